//! The releases that a checkout's tags mark, and what may have been missed.

use super::Checkout;
use crate::report::counted;
use crate::settings;
use plver_cpan::distribution::Distribution;
use plver_cpan::findings::{Finding, Rule};
use plver_cpan::history::{Release, short_tags};
use plver_cpan::tags::Scheme;

/// What the tags of a checkout say.
#[derive(Default)]
pub struct Tagged {
    /// The releases that `HEAD` leads to, oldest first.
    pub releases: Vec<Release>,
    /// The releases that `HEAD` does not lead to.
    pub elsewhere: Vec<Release>,
    /// The line about the tags in the summary of a check.
    pub summary: String,
    /// A warning, if there may be releases whose tags were not read.
    pub warning: Option<Finding>,
}

impl Checkout {
    /// `scheme`, with any prefix that the author has named.
    pub fn with_prefix(&self, scheme: Scheme) -> Scheme {
        self.settings.tag_prefix.iter().fold(scheme, |scheme, prefix| scheme.prefix(prefix))
    }

    pub fn tags(&self, distribution: &Distribution) -> Tagged {
        let logged = distribution.changes().map(|(_, releases)| releases).unwrap_or_default();
        let mut tagged = self.tags_by(distribution.tag_scheme(), logged);
        short_tags::spell_out(&mut tagged.releases, logged);
        tagged
    }

    /// Reads the tags by `scheme`. The `logged` releases only decide whether there is a warning.
    pub(super) fn tags_by(&self, scheme: Scheme, logged: &[Release]) -> Tagged {
        let warning = |reason: String, remedy: &str| {
            let mut finding = Finding::new(Rule::NothingRead, reason);
            finding.remedy = Some(remedy.into()).filter(|remedy: &String| !remedy.is_empty());
            finding
        };
        let failed = |complaint: &str| Tagged {
            summary: format!("not read: {}", crate::report::escaped(complaint)),
            warning: Some(warning(format!("the tags were not read, since {complaint}"), "")),
            ..Tagged::default()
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
                Err(complaint) => return failed(complaint),
            },
            Err(complaint) => return failed(complaint),
        };

        let scheme = self.with_prefix(scheme).needs_name(!repository.is_at_top);
        let releases = scheme.releases(&tags.reachable);
        // If the tags after the newest release share another prefix, the author may have changed to
        // that one.
        let later = &tags.reachable
            [releases.iter().map(|release| release.line as usize).max().unwrap_or(0)..];
        let is_odd = |tag: &&String| scheme.releases(&[tag]).is_empty();
        // A tag that was not read is no loss if the change log has its release.
        let is_logged = |tag: &Release| logged.iter().any(|entry| entry.version == tag.version);
        let passed_over = scheme.releases(&Vec::from_iter(later.iter().filter(is_odd))).pop();
        let mut summary = format!(
            "{} among {}",
            counted(releases.len() as u64, "release"),
            counted(tags.reachable.len() as u64, "tag")
        );
        if !repository.is_at_top && self.settings.tag_prefix.is_none() {
            summary +=
                "; below the top of a repository, a tag has to carry the distribution's name";
        }
        // A tag with no version in it, such as `before-rewrite`, is no sign of a missed release.
        let by_any_prefix = |tag: &String| Scheme::new().releases(&[tag]).pop();
        let unread =
            || tags.reachable.iter().rev().find_map(by_any_prefix).filter(|_| releases.is_empty());
        let missed = passed_over.or_else(unread).filter(|newest| !is_logged(newest));
        let elsewhere = scheme.releases(&tags.others);
        // A history that has been rewritten leaves its old tags behind.
        let beyond_reach = elsewhere.last().filter(|_| releases.is_empty());
        if beyond_reach.is_some() {
            let count = counted(elsewhere.len() as u64, "release");
            summary += &format!("; {count} on commits that HEAD does not lead to");
        }
        let warning = match missed.and_then(|newest| newest.tag) {
            _ if repository.is_shallow => Some(warning(
                "the clone is shallow, so tags may be missing".into(),
                "fetch them all with `git fetch --unshallow --tags`",
            )),
            Some(newest) => Some(warning(
                format!("the newest tags, such as {newest}, were not read as releases"),
                &format!("name their `tag-prefix` in {}", settings::NAME),
            )),
            None if beyond_reach.is_none_or(is_logged) => None,
            None => Some(warning(
                "no tag was read, since HEAD leads to none of the repository's releases".into(),
                "",
            )),
        };
        Tagged { releases, elsewhere, summary, warning }
    }
}
