//! Whether a distribution is fit to release.

use super::part::{self, Part};
use super::place::PlaceKind;
use super::{Current, Distribution, Evidence, Role, agreement};
use crate::findings::{Action, Finding, Rule, audit};
use plver_core::internals::text::LineCounter;
use plver_core::source;

impl Distribution {
    /// What is wrong or risky about releasing the current version. Past mistakes
    /// that no longer matter are left out.
    pub fn check(&self, evidence: &Evidence) -> Vec<Finding> {
        let Current { file, line, .. } = &self.current;
        let mut own = match self.origin().and_then(|(_, place)| place.invalid_text()) {
            Some(written) => vec![audit::invalid(written).error()],
            None => self.against_the_past(evidence),
        };
        own.extend(self.unseen_by_installers());
        if self.origin().is_some() {
            own = own.into_iter().map(with_action).collect();
        }
        let mut findings: Vec<_> = own.into_iter().map(|finding| finding.at(file, *line)).collect();
        findings.extend(self.about_the_change_log(evidence));
        findings.extend(self.against_the_index(evidence));
        findings.extend(self.parts.iter().filter_map(|part| self.about_meta(part)));
        findings.extend(agreement::check(self, evidence));
        findings
    }

    /// A warning if Module::Metadata, which reads one line at a time, would miss the current
    /// version.
    fn unseen_by_installers(&self) -> Option<Finding> {
        let (part, place) = self.origin()?;
        let seen = source::read(&part.file.bytes).ok().filter(|_| part.role == Role::Module)?;
        let is_seen =
            seen.package(&place.name).is_some_and(|package| package.version == place.version);
        let reason = "Module::Metadata cannot see this version, so installers will not";
        (!is_seen)
            .then(|| Finding::new(Rule::Computed, reason).remedy("assign it on a line of its own"))
    }

    /// A warning if a META file has no version, or calls a trial stable.
    fn about_meta(&self, part: &Part) -> Option<Finding> {
        if part.role == Role::Meta && !part.places.iter().any(|place| place.kind == PlaceKind::Own)
        {
            let unread = Finding::new(Rule::NothingRead, "no version can be read in this file");
            return Some(unread.remedy("generate it again").at(&part.file.path, 1));
        }
        // CPAN::Meta refuses a stable release whose version has an underscore.
        let status =
            part.settings.scalar("release_status").filter(|status| status.text == "stable")?;
        let line = LineCounter::new(&part::decoded(&part.file.path, &part.file.bytes).ok()?.text)
            .at(status.start);
        let has_it = part.places.iter().any(|place| {
            place.kind == PlaceKind::Own && place.version.value() == Some(&self.current.version)
        });
        (has_it && self.current.version.is_alpha()).then(|| {
            let reason =
                format!("the release_status is stable, but {} is a trial", self.current.version);
            Finding::new(Rule::Disagreement, reason)
                .remedy("generate it again, or write testing")
                .at(&part.file.path, line)
        })
    }
}

/// Turns a suggested version into the advice to give the whole distribution that version.
fn with_action(finding: Finding) -> Finding {
    let (Some(version), None) = (finding.suggestion.clone(), &finding.remedy) else {
        return finding;
    };
    let is_lower = finding.step.as_ref().is_some_and(|(_, current)| version <= *current);
    let is_forced = is_lower || finding.rule == Rule::Invalid;
    finding.advise(Action::Set { version, is_forced })
}
