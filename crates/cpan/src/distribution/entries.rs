//! Whether the change log can be read, and has an entry for the current release.

use super::{Distribution, Evidence};
use crate::findings::{Finding, Rule, audit};
use crate::history::Release;
use plver_core::Version;

impl Distribution {
    /// Warnings of a change log that cannot be read in full, or that lacks the current release.
    pub(super) fn about_the_change_log(&self, evidence: &Evidence) -> Vec<Finding> {
        let Some((file, log)) = &self.log else { return Vec::new() };
        let current = &self.current.version;
        let add_entry = format!("start an entry with a line like `{current}  YYYY-MM-DD`");
        let is_logged = |version: &Version| {
            log.releases.iter().any(|release| self.version_of(release).as_ref() == Some(version))
        };
        // If the release before has no entry either, the log is not meant to have them all. It
        // may be a NEWS file of highlights, or the build may write it from the commits.
        let is_current = |tag: &&Release| self.version_of(tag).as_ref() == Some(current);
        let tag_before =
            evidence.tags.iter().take_while(|tag| !is_current(tag)).filter(|tag| !tag.is_trial);
        let tag_before = tag_before
            .filter_map(|tag| self.version_of(tag))
            .filter(|version| !version.is_alpha())
            .last();
        let has_all = tag_before.is_none_or(|version| is_logged(&version));
        let needs_entry = self.is_packed || self.has_tag(current, evidence) && has_all;
        let newest = match log.releases.last() {
            None if log.has_placeholder && !needs_entry => None,
            None => Some(
                Finding::new(Rule::NothingRead, "no release can be read in this file")
                    .remedy(add_entry)
                    .at(&file.path, 1),
            ),
            Some(newest) if newest.version.is_err() && !newest.is_pending => {
                Some(audit::invalid(&newest.written).at(&file.path, newest.line))
            }
            Some(newest) if needs_entry && !is_logged(current) => {
                let reason = format!(
                    "{current} is {}, but has no entry",
                    if self.is_packed { "packed" } else { "tagged" }
                );
                Some(
                    Finding::new(Rule::MissingEntry, reason)
                        .remedy(add_entry)
                        .at(&file.path, newest.line),
                )
            }
            Some(_) => None,
        };
        let doubts = audit::doubts(log, evidence.since.as_ref(), &file.path);
        newest.into_iter().chain(doubts).collect()
    }
}
