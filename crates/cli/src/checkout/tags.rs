//! The releases that a checkout's tags mark, and what may have been missed.

use super::{Checkout, config};
use crate::report::counted;
use plver_cpan::distribution::Distribution;
use plver_cpan::findings::{Finding, Rule};
use plver_cpan::history::Release;
use plver_cpan::tags::Scheme;

#[derive(Default)]
pub struct Tagged {
    /// Oldest first.
    pub releases: Vec<Release>,
    /// What to say of them in the summary.
    pub summary: String,
    /// Why there may be more.
    pub warning: Option<Finding>,
}

impl Checkout {
    /// `scheme`, with any prefix that the author has named.
    pub fn with_prefix(&self, scheme: Scheme) -> Scheme {
        self.config.tag_prefix.iter().fold(scheme, |scheme, prefix| scheme.prefix(prefix))
    }

    pub fn tags(&self, distribution: &Distribution) -> Tagged {
        let warning = |reason: String, remedy: &str| {
            let mut finding = Finding::new(Rule::NothingRead, reason);
            finding.remedy = Some(remedy.into()).filter(|remedy: &String| !remedy.is_empty());
            finding
        };
        let failed = |complaint: &str| Tagged {
            releases: Vec::new(),
            summary: format!("not read: {}", crate::report::escaped(complaint)),
            warning: Some(warning(format!("the tags were not read, since {complaint}"), "")),
        };
        let (repository, tags) = match self.repository.as_ref().map(Option::as_ref) {
            Ok(None) => {
                return Tagged {
                    summary: "none: not in a git repository".into(),
                    ..Tagged::default()
                };
            }
            Ok(Some(repository)) => match repository.tags() {
                Ok(tags) => (repository, tags),
                Err(complaint) => return failed(&complaint),
            },
            Err(complaint) => return failed(complaint),
        };

        let scheme = self.with_prefix(distribution.tag_scheme()).needs_name(!repository.is_at_top);
        let releases = scheme.releases(&tags.names);
        // The author may have changed to a prefix that is not a usual one.
        let later =
            &tags.names[releases.iter().map(|release| release.line as usize).max().unwrap_or(0)..];
        let is_odd = |tag: &&String| scheme.releases(&[tag]).is_empty();
        let passed_over = scheme
            .releases(&Vec::from_iter(later.iter().filter(is_odd)))
            .pop()
            .and_then(|release| release.tag);
        let mut summary = format!(
            "{} among {}",
            counted(releases.len() as u64, "release"),
            counted(tags.names.len() as u64, "tag")
        );
        if !repository.is_at_top && self.config.tag_prefix.is_none() {
            summary +=
                "; below the top of a repository, a tag has to carry the distribution's name";
        }
        let warning = match passed_over.as_ref().or(tags.names.last()) {
            _ if repository.is_shallow => Some(warning(
                "the clone is shallow, so tags may be missing".into(),
                "fetch them all with `git fetch --unshallow --tags`",
            )),
            _ if tags.count == 0 || !releases.is_empty() && passed_over.is_none() => None,
            Some(newest) => Some(warning(
                format!("the newest tags, such as {newest}, were not read as releases"),
                &format!("name their `tag-prefix` in {}", config::NAME),
            )),
            None => Some(warning(
                "no tag was read, since HEAD leads to none of the repository's".into(),
                "",
            )),
        };
        Tagged { releases, summary, warning }
    }
}
