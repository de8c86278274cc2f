//! The current version, against the releases that the tags and the change log record.

use super::{Distribution, Evidence};
use crate::findings::step::{self, Step};
use crate::findings::{Finding, Rule, audit};
use crate::history::{self, Release};
use plver_core::Version;
use plver_core::dpkg;

/// A release before the current one.
struct Past {
    version: Version,
    /// Where it is recorded, as in `tag v1.2`.
    record: String,
    /// The releases on either side of it, in the same history.
    previous: Option<Version>,
    next: Option<Version>,
}

impl Distribution {
    /// The versions of all the recorded releases, in no order.
    pub(super) fn releases<'a>(
        &'a self,
        evidence: &'a Evidence,
    ) -> impl Iterator<Item = Version> + 'a {
        let logged = self.logged().iter().filter(|release| !release.is_pending);
        logged.chain(&evidence.tags).filter_map(|release| self.version_of(release))
    }

    /// Whether the current version has been released, if any release is recorded.
    #[doc(hidden)]
    pub fn is_released(&self, evidence: &Evidence) -> Option<bool> {
        self.releases(evidence).map(|version| version == self.current.version).max()
    }

    pub(super) fn is_tagged(&self, release: &Release, evidence: &Evidence) -> bool {
        self.version_of(release).is_some_and(|version| self.has_tag(&version, evidence))
    }

    fn has_tag(&self, version: &Version, evidence: &Evidence) -> bool {
        evidence.tags.iter().any(|tag| self.version_of(tag).as_ref() == Some(version))
    }

    fn version_of(&self, release: &Release) -> Option<Version> {
        release.as_released(Some(&self.current.version))
    }

    fn logged(&self) -> &[Release] {
        self.changes().map(|(_, releases)| releases).unwrap_or_default()
    }

    pub(super) fn against_the_past(&self, evidence: &Evidence) -> Vec<Finding> {
        let current = &self.current.version;
        if self.logged().iter().all(|release| release.is_pending)
            && evidence.tags.is_empty()
            && evidence.indexed.is_empty()
        {
            let reason = format!(
                "{current} was compared with nothing, since no tag or change log has a release"
            );
            let nothing = Finding::new(Rule::NothingRead, reason)
                .remedy("record the releases in a Changes file, or fetch the tags");
            return step::risks_alone(current).into_iter().chain([nothing]).collect();
        }

        let histories =
            [&evidence.tags[..], self.logged()].map(|releases| self.past(releases, evidence));
        let all = || histories.iter().flatten();
        let is_tagged = self.has_tag(current, evidence);
        let is_alone =
            |past: &Past| all().filter(|other| other.version == past.version).count() == 1;
        // One record, such as a mistyped tag, that the current version has already passed by.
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

        let higher = all().filter(|past| past.version >= *current).max_by_key(|past| &past.next);
        if let Some(Past { version, record, next: Some(_), .. }) =
            higher.filter(|_| !findings.iter().any(|finding| finding.is_error))
        {
            let reason = format!(
                "{current} is not above the older release {version} ({record}), so anyone who has that will not upgrade"
            );
            let after_last = histories.iter().filter_map(|history| {
                history.iter().rfind(|past| past.version >= *current)?.next.as_ref()
            });
            findings.push(
                Finding::new(Rule::OlderIsHigher, reason)
                    .remedy(step::forgive(after_last.max().unwrap_or(current))),
            );
        }
        findings
    }

    fn step_from(&self, before: &Past, evidence: &Evidence, is_alone: bool) -> Vec<Finding> {
        let current = &self.current.version;
        let is_tagged = self.has_tag(current, evidence);
        let is_from_odd_tag = before
            .record
            .strip_prefix("tag ")
            .is_some_and(|tag| self.tag_scheme().releases(&[tag]).is_empty());
        // Many authors write the entry first, and raise the version after.
        let is_entry_ahead = before.previous.as_ref() == Some(current)
            && before.next.is_none()
            && !self.has_tag(&before.version, evidence);
        let mut findings = Step { earlier: &before.version, later: current }.findings();
        for finding in &mut findings {
            finding.reason += &format!(" ({} is {})", before.version, before.record);
            let Some(suggestion) = finding.suggestion.clone() else { continue };
            let instead = match () {
                () if is_from_odd_tag && step::is_leap(None, &before.version, current) => {
                    "if such tags are not its releases, name the right `tag-prefix` in .plver.toml"
                        .into()
                }
                () if is_alone && before.leaps_over(current) => step::forgive(current),
                () if is_entry_ahead && finding.is_error => {
                    format!(
                        "try `plver set {}`, or `plver set {suggestion}` if that is out already",
                        before.version
                    )
                }
                () if is_tagged && suggestion <= *current => {
                    "it is tagged already, so keep to this form".into()
                }
                () if suggestion < *current => "keep to this form from now on".into(),
                () => continue,
            };
            (finding.suggestion, finding.remedy) = (None, Some(instead));
        }
        findings
    }

    /// The releases before the current one, as the distribution would spell them.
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

        let log = self.changes().map(|(path, _)| path.to_string_lossy()).unwrap_or_default();
        let version_at = |index: usize| out.get(index).map(|(_, version)| version.clone());
        let past = out.iter().enumerate().map(|(index, (release, version))| Past {
            version: version.clone(),
            record: release
                .tag
                .as_ref()
                .map_or_else(|| format!("at {log}:{}", release.line), |tag| format!("tag {tag}")),
            previous: index.checked_sub(1).and_then(version_at),
            next: version_at(index + 1).or(last.clone()),
        });
        past.collect()
    }

    pub(super) fn about_the_change_log(&self, evidence: &Evidence) -> Vec<Finding> {
        let Some((file, log)) = &self.log else { return Vec::new() };
        let current = &self.current.version;
        let add_entry = format!("start an entry with a line like `{current}  YYYY-MM-DD`");
        let is_out = self.is_packed || self.has_tag(current, evidence);
        let has_entry =
            log.releases.iter().any(|release| self.version_of(release).as_ref() == Some(current));
        let newest = match log.releases.last() {
            None if log.has_placeholder && !is_out => None,
            None => Some(
                Finding::new(Rule::NothingRead, "no release can be read in this file")
                    .remedy(add_entry)
                    .at(&file.path, 1),
            ),
            Some(newest) if newest.version.is_err() && !newest.is_pending => {
                Some(audit::invalid(&newest.written).at(&file.path, newest.line))
            }
            Some(newest) if is_out && !has_entry => {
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

impl Past {
    fn leaps_over(&self, current: &Version) -> bool {
        step::is_leap(self.previous.as_ref(), &self.version, current)
    }
}
