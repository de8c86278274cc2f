//! Whether the change log can be read, and has an entry for the current release.

use super::{Distribution, Evidence, main_module};
use crate::changelog::Log;
use crate::findings::{Finding, Rule, audit};
use plver_core::Version;

impl Distribution {
    /// Warnings of a change log that cannot be read in full, or that lacks the current release.
    pub(super) fn about_the_change_log(&self, evidence: &Evidence) -> Vec<Finding> {
        let Some((file, log)) = &self.log else { return Vec::new() };
        let current = &self.current.version;
        let add_entry = format!("start an entry with a line like `{current}  YYYY-MM-DD`");
        // Dist::Zilla tags the commit that has the notes under `{{$NEXT}}`, and writes their heading
        // afterwards. Many authors give a trial no entry of its own.
        let may_lack_entry =
            log.has_pending_notes && main_module::has_dist_ini(&self.parts) || current.is_alpha();
        let needs_entry = self.is_packed
            || self.has_tag(current, evidence)
                && !may_lack_entry
                && self.logs_every_release(evidence);
        let missing = |line| {
            let state = if self.is_packed { "packed" } else { "tagged" };
            Finding::new(Rule::MissingEntry, format!("{current} is {state}, but has no entry"))
                .remedy(&add_entry)
                .at(&file.path, line)
        };
        let is_slip = |entry| {
            self.version_of(entry)
                .is_some_and(|version| self.is_slip_for_current(&version, evidence))
        };
        let newest = match log.releases.last() {
            None if log.has_placeholder => needs_entry.then(|| missing(1)),
            None => Some(
                Finding::new(Rule::NothingRead, "no release can be read in this file")
                    .remedy(&add_entry)
                    .at(&file.path, 1),
            ),
            Some(newest) if newest.version.is_err() && !newest.is_pending => {
                Some(audit::invalid(&newest.written).at(&file.path, newest.line))
            }
            // That is an error already, as a step down.
            Some(newest) if !newest.is_pending && is_slip(newest) => None,
            Some(newest) if needs_entry && !self.is_logged(current) => Some(missing(newest.line)),
            Some(_) => None,
        };
        let doubts =
            audit::doubts(&without_old_doubts(log, current), evidence.since.as_ref(), &file.path);
        newest.into_iter().chain(doubts).collect()
    }

    /// Whether the change log has a heading for `version`.
    pub(super) fn is_logged(&self, version: &Version) -> bool {
        self.logged().iter().any(|release| self.version_of(release).as_ref() == Some(version))
    }

    /// Whether the change log is meant to have every release. It is if it has the stable release
    /// that was tagged before the current one, and most of the last few. Otherwise it may be a NEWS
    /// file of highlights, or the build may write it from the commits.
    fn logs_every_release(&self, evidence: &Evidence) -> bool {
        const FEW: usize = 5;
        let tags = evidence.tags.iter().filter(|tag| !tag.is_trial);
        let tagged = tags.filter_map(|tag| self.version_of(tag));
        let before = tagged.take_while(|version| *version != self.current.version);
        let stable: Vec<Version> = before.filter(|version| !version.is_alpha()).collect();
        let recent = &stable[stable.len().saturating_sub(FEW)..];
        let logged = recent.iter().filter(|version| self.is_logged(version)).count();
        recent.last().is_none_or(|last| self.is_logged(last) && 2 * logged >= recent.len())
    }
}

/// `log` without the doubtful lines that could not affect the `current` version even if they were
/// releases, since they are below all the recent ones.
fn without_old_doubts(log: &Log, current: &Version) -> Log {
    const RECENT: usize = 10;
    let recent = log.releases.iter().rev().take(RECENT).filter(|_| log.releases.len() > RECENT);
    let lowest = recent.filter_map(|release| release.version.as_ref().ok()).min();
    let is_old = |version: &Version| lowest.is_some_and(|lowest| version < lowest.min(current));
    let mut log = log.clone();
    log.doubts.retain(|doubt| !doubt.version.as_ref().is_ok_and(is_old));
    log
}
