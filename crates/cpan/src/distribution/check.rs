//! Whether a distribution is fit to release.

use super::part::{self, Part};
use super::place::{Kind, Place, Slot};
use super::role::is_in_usual_place;
use super::settings::Format;
use super::{Current, Distribution, Indexed, Role};
use crate::findings::{Action, Finding, Rule, audit};
use crate::history::Release;
use plver_core::Version;
use plver_core::internals::text::LineCounter;
use plver_core::source::{self, Declared};
use std::collections::{BTreeMap, HashMap, HashSet};

/// What is known of a distribution's past, besides its change log.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// The releases that its [tags](Distribution::tag_scheme) mark, oldest first.
    pub tags: Vec<Release>,
    /// What a CPAN package index has for [its packages](Distribution::packages), and from
    /// its earlier releases.
    pub indexed: Vec<Indexed>,
    /// Releases [before this](crate::history::since) are forgiven.
    pub since: Option<Version>,
    /// Whether an index was consulted, even if it has none of its packages.
    pub has_index: bool,
}

/// What may be the matter with many places at once. Each gets one warning.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    StaleMeta,
    StaleBuildFile,
    Forgotten,
    Invalid,
    Computed,
    BareZero,
}

impl Distribution {
    /// What is wrong or risky about releasing the current version. Past mistakes
    /// that no longer matter are left out.
    pub fn check(&self, evidence: &Evidence) -> Vec<Finding> {
        let Current { file, line, .. } = &self.current;
        let mut own = match self.origin().invalid_text() {
            Some(written) => vec![audit::invalid(written).error()],
            None => self.against_the_past(evidence),
        };
        own.extend(self.unseen_by_installers());
        let mut findings: Vec<_> =
            own.into_iter().map(|finding| with_action(finding).at(file, *line)).collect();
        findings.extend(self.about_the_change_log(evidence));
        findings.extend(self.against_the_index(evidence));
        findings.extend(self.parts.iter().filter_map(|part| self.about_meta(part)));
        findings.extend(self.against_each_other(evidence));
        findings
    }

    fn unseen_by_installers(&self) -> Option<Finding> {
        let (part, place) = (&self.parts[self.origin.0], self.origin());
        let seen = source::read(&part.file.bytes).ok().filter(|_| part.role == Role::Module)?;
        let is_seen =
            seen.package(&place.name).is_some_and(|package| package.version == place.version);
        let reason = "Module::Metadata cannot see this version, so installers will not";
        (!is_seen)
            .then(|| Finding::new(Rule::Computed, reason).remedy("assign it on a line of its own"))
    }

    fn about_meta(&self, part: &Part) -> Option<Finding> {
        if part.role == Role::Meta && !part.places.iter().any(|place| place.kind == Kind::Own) {
            let unread = Finding::new(Rule::NothingRead, "no version can be read in this file");
            return Some(unread.remedy("generate it again").at(&part.file.path, 1));
        }
        // CPAN::Meta refuses a stable release whose version has an underscore.
        let status =
            part.settings.scalar("release_status").filter(|status| status.text == "stable")?;
        let line = LineCounter::new(&part::decoded(&part.file.path, &part.file.bytes).ok()?.text)
            .at(status.start);
        let has_it = part.places.iter().any(|place| {
            place.kind == Kind::Own && place.version.value() == Some(&self.current.version)
        });
        (has_it && self.current.version.is_alpha()).then(|| {
            let reason =
                format!("the release_status is stable, but {} is a trial", self.current.version);
            Finding::new(Rule::Disagreement, reason)
                .remedy("generate it again, or write testing")
                .at(&part.file.path, line)
        })
    }

    fn against_each_other(&self, evidence: &Evidence) -> Vec<Finding> {
        let declared = self.declared();
        let earlier =
            self.releases(evidence).filter(|version| *version < self.current.version).collect();
        // A script outside `bin/` and `script/` is the author's own tool, and is not installed.
        let is_tool = |part: &Part| {
            let path = &part.file.path;
            part.role == Role::Script && (path.iter().count() == 1 || !is_in_usual_place(path))
        };
        let mut by_cause: BTreeMap<Cause, Vec<Finding>> = BTreeMap::new();
        for (part, place) in
            self.places().filter(|(part, place)| !is_tool(part) && place.kind != Kind::Repeat)
        {
            if let Some((cause, finding)) = self.about(part, place, &declared, &earlier) {
                by_cause.entry(cause).or_default().push(finding.at(&part.file.path, place.line));
            }
        }
        by_cause.into_values().filter_map(Finding::for_all).collect()
    }

    fn about(
        &self,
        part: &Part,
        place: &Place,
        declared: &HashMap<&str, &Version>,
        earlier: &HashSet<Version>,
    ) -> Option<(Cause, Finding)> {
        if place.version == Declared::Computed {
            let reason =
                format!("the version of {} is computed, so it was not checked", place.name);
            return Some((
                Cause::Computed,
                Finding::new(Rule::Computed, reason).remedy("write it as a literal"),
            ));
        }
        if let Some(written) = place.invalid_text() {
            return (!std::ptr::eq(place, self.origin()))
                .then(|| (Cause::Invalid, audit::invalid(written)));
        }
        let (value, spelled) = (place.version.value()?, place.spelled()?);
        let expected = if place.kind == Kind::Provided {
            declared.get(&*place.name)?
        } else {
            &self.current.version
        };
        if value == expected {
            return bare_zero(place, spelled).map(|finding| (Cause::BareZero, finding));
        }

        let (cause, remedy) = match part.role {
            Role::Meta => (Cause::StaleMeta, format!("generate it again, or write {expected}")),
            Role::Build => (Cause::StaleBuildFile, format!("write {expected}")),
            // Any other version is the module's own.
            _ if !earlier.contains(value) => return None,
            _ => {
                (Cause::Forgotten, format!("write {expected}, unless it has a version of its own"))
            }
        };
        let reason = match place.kind {
            Kind::Own => format!("this file has {spelled}, but the distribution has {expected}"),
            Kind::Provided => format!(
                "this file provides {} and has {spelled}, but the code has {expected}",
                place.name
            ),
            _ => {
                let subject = if place.name == "main" { "this script" } else { &place.name };
                format!(
                    "{subject} has {spelled}, an earlier release, but the distribution has {expected}"
                )
            }
        };
        Some((cause, Finding::new(Rule::Disagreement, reason).remedy(remedy)))
    }
}

fn bare_zero(place: &Place, spelled: Version) -> Option<Finding> {
    let text =
        &place.written.as_ref().filter(|written| written.slot == Slot::Bare(Format::Perl))?.text;
    (!spelled.is_dotted() && text.contains('.') && text.ends_with('0')).then(|| {
        let printed =
            Version::parse(text.trim_end_matches('0').trim_end_matches('.')).unwrap_or(spelled);
        let reason = format!("without quotes, {text} loses its last zero and becomes {printed}");
        Finding::new(Rule::BareZero, reason).remedy(format!("write '{text}'"))
    })
}

/// A suggestion about the current version is one to give the whole distribution.
fn with_action(finding: Finding) -> Finding {
    let (Some(version), None) = (finding.suggestion.clone(), &finding.remedy) else {
        return finding;
    };
    let is_lower = finding.step.as_ref().is_some_and(|(_, current)| version <= *current);
    let is_forced = is_lower || finding.rule == Rule::Invalid;
    finding.advise(Action::Set { version, is_forced })
}
