//! The current version, against the releases that the tags and the change log record.

use super::record::{Past, Record, highest_from, is_usual, mark_abandoned};
use super::{Distribution, Evidence};
use crate::findings::step::{self, Step};
use crate::findings::{Action, Finding, Rule};
use crate::history::{self, Release};
use plver_core::Version;
use plver_core::dpkg;
use std::collections::HashSet;

impl Distribution {
    /// The versions of all the recorded releases, in no order.
    pub(super) fn releases<'a>(
        &'a self,
        evidence: &'a Evidence,
    ) -> impl Iterator<Item = Version> + 'a {
        let logged = self.logged().iter().filter(|release| !release.is_pending);
        logged.chain(&evidence.tags).filter_map(|release| self.version_of(release))
    }

    /// Whether a tag or a finished entry in the change log records the current version. It is
    /// `None` if they record no release at all.
    pub fn is_released(&self, evidence: &Evidence) -> Option<bool> {
        self.releases(evidence).map(|version| version == self.current.version).max()
    }

    pub(super) fn is_tagged(&self, release: &Release, evidence: &Evidence) -> bool {
        self.version_of(release).is_some_and(|version| self.has_tag(&version, evidence))
    }

    pub(super) fn has_tag(&self, version: &Version, evidence: &Evidence) -> bool {
        evidence.tags.iter().any(|tag| self.version_of(tag).as_ref() == Some(version))
    }

    /// Whether a heading's `version` is evidently the current one with a zero left out, as 1.19 is
    /// where only 1.019 has been tagged.
    pub(super) fn is_slip_for_current(&self, version: &Version, evidence: &Evidence) -> bool {
        let current = &self.current.version;
        version > current
            && dpkg::compare(version, current).is_eq()
            && self.has_tag(current, evidence)
            && !self.has_tag(version, evidence)
    }

    /// The version of `release`, as this distribution would spell it.
    pub(super) fn version_of(&self, release: &Release) -> Option<Version> {
        release.as_released(Some(&self.current.version))
    }

    /// A record as a message cites it: `tag v1.2`, or `at Changes:12`.
    pub(super) fn cited(&self, record: &Record) -> String {
        let log = self.changes().map(|(path, _)| path.to_string_lossy()).unwrap_or_default();
        match record {
            Record::Tag(tag) => format!("tag {tag}"),
            Record::Entry(line) => format!("at {log}:{line}"),
        }
    }

    pub(super) fn logged(&self) -> &[Release] {
        self.changes().map(|(_, releases)| releases).unwrap_or_default()
    }

    /// Judges the step from the newest earlier release, and warns if an older one is higher still.
    pub(super) fn against_the_past(&self, evidence: &Evidence) -> Vec<Finding> {
        let current = &self.current.version;
        if self.logged().iter().all(|release| release.is_pending)
            && evidence.tags.is_empty()
            && evidence.indexed.is_empty()
        {
            // A first release has nothing before it to be compared with.
            let is_first = history::is_first(current);
            let reason = format!(
                "{current} was compared with nothing, since no tag or change log has a release"
            );
            let nothing = Finding::new(Rule::NothingRead, reason)
                .remedy("record the releases in a Changes file, or fetch the tags");
            return step::risks_alone(current)
                .into_iter()
                .chain((!is_first).then_some(nothing))
                .collect();
        }

        let histories = self.histories(evidence);
        let is_tagged = self.has_tag(current, evidence);
        let is_alone = |past: &Past| past.is_alone_in(&histories);
        // A stray is a single record, such as a mistyped tag, that is above the releases on both
        // sides of it. The step to judge is then the one from the release before the stray.
        let is_stray = |past: &Past| {
            let is_out_of_line = dpkg::compare(current, &past.version).is_lt()
                && past.previous.as_ref() < Some(current);
            past.next.is_some()
                && is_out_of_line
                && (is_tagged || past.leaps_over(current))
                && is_alone(past)
        };
        let newest = histories.iter().filter_map(|history| match &history[..] {
            [older @ .., newest] if is_stray(newest) => older.last(),
            _ => history.last(),
        });
        let mut findings = match newest.rev().max_by_key(|past| &past.version) {
            Some(before) => self.step_from(before, evidence, is_alone(before)),
            None => step::risks_alone(current),
        };

        findings.retain(|finding| !is_usual(finding, &histories));

        let higher = highest_from(&histories, current);
        if let Some(higher) = higher.filter(|_| !findings.iter().any(|finding| finding.is_error)) {
            let after_last = histories.iter().filter_map(|history| {
                history.iter().rfind(|past| past.version >= *current)?.next.as_ref()
            });
            let first = after_last.max().unwrap_or(current).clone();
            findings.push(self.not_above(higher, current).advise(Action::ForgiveBefore(first)));
        }
        findings
    }

    /// A warning if a recorded release is higher than `target`, which is yet to be released.
    pub(super) fn below_an_earlier_release(
        &self,
        target: &Version,
        evidence: &Evidence,
    ) -> Option<Finding> {
        let histories = self.histories(evidence);
        let higher = highest_from(&histories, target).filter(|higher| higher.version > *target)?;
        let finding = self.not_above(higher, target);
        // A version that has reached CPAN can never be lowered, so a mistyped tag such as 41.19
        // among 1.18 and 1.20 is no reason to advise 41.20.
        if higher.is_alone_in(&histories) && higher.leaps_over(target) {
            let first = higher.next.as_ref().unwrap_or(target);
            return Some(finding.advise(Action::ForgiveBefore(first.clone())));
        }
        Some(Finding {
            suggestion: Step { earlier: &higher.version, later: target }.suggestion(),
            ..finding
        })
    }

    fn not_above(&self, older: &Past, version: &Version) -> Finding {
        let reason = format!(
            "{version} is not above the older release {} ({}), so anyone who has that will not upgrade",
            older.version,
            self.cited(&older.record)
        );
        Finding::new(Rule::OlderIsHigher, reason)
    }

    /// Judges the step from `before` to the current version. Where the usual suggestion would
    /// do harm, it gives other advice.
    fn step_from(&self, before: &Past, evidence: &Evidence, is_alone: bool) -> Vec<Finding> {
        let current = &self.current.version;
        let is_tagged = self.has_tag(current, evidence);
        // Once a version is tagged, it is too late to write it in another form.
        let is_too_late = |finding: &Finding| {
            let is_about_form = matches!(finding.rule, Rule::Width | Rule::Spelling)
                || finding.suggestion.as_ref().is_some_and(|other| other <= current);
            is_tagged && !finding.is_error && is_about_form
        };
        // Such a tag has no usual prefix. It was read only because other tags share its prefix,
        // which is a guess.
        let is_from_odd_tag = matches!(&before.record, Record::Tag(tag) if self.tag_scheme().releases(&[tag]).is_empty());
        // Many authors write the entry first, and raise the version after.
        let is_entry_ahead = before.previous.as_ref() == Some(current)
            && before.next.is_none()
            && !self.has_tag(&before.version, evidence);
        let is_mistyped = matches!(before.record, Record::Entry(_))
            && self.is_slip_for_current(&before.version, evidence);
        let advised = |mut finding: Finding| {
            finding.reason += &format!(" ({} is {})", before.version, self.cited(&before.record));
            let Some(suggestion) = finding.suggestion.take() else { return finding };
            match () {
                () if is_mistyped => finding.remedy(format!("correct that heading to {current}")),
                () if is_from_odd_tag && step::is_leap(None, &before.version, current) => {
                    finding.advise(Action::NameTagPrefix)
                }
                () if is_alone && before.leaps_over(current) => {
                    finding.advise(Action::ForgiveBefore(current.clone()))
                }
                () if is_entry_ahead && finding.is_error => finding.advise(Action::CatchUp {
                    entry: before.version.clone(),
                    if_released: suggestion,
                }),
                () if suggestion < *current => finding.remedy("keep to this form from now on"),
                () => Finding { suggestion: Some(suggestion), ..finding },
            }
        };
        let findings = Step { earlier: &before.version, later: current }.findings().into_iter();
        findings.filter(|finding| !is_too_late(finding)).map(advised).collect()
    }

    /// The releases before the current one by the tags, and by the change log, each oldest first.
    fn histories(&self, evidence: &Evidence) -> [Vec<Past>; 2] {
        [&evidence.tags[..], self.logged()].map(|releases| self.past(releases, evidence))
    }

    /// The release just before the current one, by each history that has one.
    pub(super) fn previous_releases(&self, evidence: &Evidence) -> Vec<Version> {
        let newest = |mut history: Vec<Past>| Some(history.pop()?.version);
        self.histories(evidence).into_iter().filter_map(newest).collect()
    }

    /// The earlier releases in one history. It leaves out the current one, a pending entry, and
    /// those that `since` forgives.
    fn past(&self, releases: &[Release], evidence: &Evidence) -> Vec<Past> {
        let current = &self.current.version;
        let has_current =
            releases.iter().any(|release| self.version_of(release).as_ref() == Some(current));
        let releases = match &evidence.since {
            Some(since) if since == current && !has_current => &[],
            Some(since) => history::since(releases, since).unwrap_or_default(),
            None => releases,
        };
        let out = releases
            .iter()
            .filter(|release| !release.is_pending || self.is_tagged(release, evidence));
        let mut out: Vec<_> =
            out.filter_map(|release| Some((release, self.version_of(release)?))).collect();
        let last = out.last().map(|(_, newest)| newest.clone()).filter(|newest| newest == current);
        out.truncate(out.len() - usize::from(last.is_some()));
        out.retain(|(release, version)| !(release.is_trial && version == current));

        let logged: HashSet<Version> =
            self.logged().iter().filter_map(|entry| self.version_of(entry)).collect();
        let version_at = |index: usize| out.get(index).map(|(_, version)| version.clone());
        let is_logged =
            |index: usize| out.get(index).is_some_and(|(_, version)| logged.contains(version));
        let is_unconfirmed = |index: usize| {
            index > 0 && is_logged(index - 1) && !is_logged(index) && is_logged(index + 1)
        };
        let past = out.iter().enumerate().map(|(index, (release, version))| Past {
            version: version.clone(),
            record: Record::of(release),
            previous: index.checked_sub(1).and_then(version_at),
            next: version_at(index + 1).or(last.clone()),
            is_doubtful: release.is_trial || version.is_alpha() || is_unconfirmed(index),
            is_abandoned: false,
        });
        let mut past: Vec<Past> = past.collect();
        mark_abandoned(&mut past);
        past
    }
}
