//! Judging every step of a history of releases.

use super::step::{self, Step, movement};
use super::{Action, Finding, Rule};
use crate::advice;
use crate::changelog::Log;
use crate::history::Release;
use plver_core::Version;
use plver_core::internals::text;
use std::path::Path;

/// Judges releases as they come, oldest first, in constant memory.
///
/// Each step has to go up. Only the newest is also judged for its risks, since
/// it is too late for the others.
///
/// ```
/// use plver_cpan::history::Release;
/// use plver_cpan::findings::Audit;
///
/// let mut audit = Audit::new();
/// assert!(audit.push(Release::new("0.99", 1)).is_empty());
/// assert!(audit.push(Release::new("0.100", 2))[0].is_error);
/// assert!(audit.finish().is_empty());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// The valid release before `last`.
    before: Option<(Release, Version)>,
    /// The newest valid release.
    last: Option<(Release, Version)>,
    /// The highest version before `last`, apart from any [leap](step::is_leap). A suggestion has to
    /// be above it.
    highest: Option<Version>,
    /// The warning for the newest release, if its version is invalid. It becomes an error if no
    /// other release follows.
    invalid: Option<Finding>,
}

impl Audit {
    /// An audit that has seen no release.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next release, and returns the findings about the step to it.
    pub fn push(&mut self, release: Release) -> Vec<Finding> {
        let mut findings = Vec::from_iter(self.invalid.take());
        let Ok(version) = release.version.clone() else {
            self.invalid = Some(Finding { line: release.line, ..invalid(&release.written) });
            return findings;
        };
        // A trial may be followed by another trial, or by the real release, of the same version.
        if let Some((last, _)) =
            self.last.as_mut().filter(|last| last.0.is_trial && last.1 == version)
        {
            *last = release;
            return findings;
        }

        let line = release.line;
        let previous = std::mem::replace(&mut self.before, self.last.replace((release, version)));
        let Some(step) = self.step() else { return findings };
        let is_stray =
            step::is_leap(previous.as_ref().map(|(_, version)| version), step.earlier, step.later);
        let order = step.order().map(|order| match is_stray {
            true => Finding { suggestion: None, ..order }
                .advise(Action::ForgiveBefore(step.later.clone())),
            false => self.above_all(order),
        });
        findings.extend(
            order
                .into_iter()
                .chain(self.ambiguity(&step))
                .map(|finding| Finding { line, ..finding }),
        );
        self.highest = self.highest.clone().max((!is_stray).then(|| step.earlier.clone()));
        findings
    }

    /// Returns the findings that only the newest release gets: its risks, or that it is invalid.
    pub fn finish(self) -> Vec<Finding> {
        if let Some(invalid) = self.invalid {
            return vec![invalid.error()];
        }
        let Some((last, version)) = &self.last else { return Vec::new() };
        let mut risks = match self.step() {
            Some(step) => step.risks(step.order().as_ref()),
            None => step::risks_alone(version),
        };
        // The `v` of a tag is no part of the version, so adding or dropping it is no risk.
        let is_about_v = |risk: &Finding| {
            risk.rule == Rule::Spelling
                && risk.step.as_ref().is_some_and(|(a, b)| a.is_dotted() == b.is_dotted())
        };
        risks.retain(|risk| last.tag.is_none() || !is_about_v(risk));
        risks.into_iter().map(|risk| Finding { line: last.line, ..self.above_all(risk) }).collect()
    }

    /// `finding`, with its suggestion raised if an earlier release is at least as high.
    fn above_all(&self, finding: Finding) -> Finding {
        match (&self.highest, &finding.step, &finding.suggestion) {
            (Some(earlier), Some((_, later)), Some(suggestion)) if suggestion <= earlier => {
                Finding { suggestion: Step { earlier, later }.suggestion(), ..finding }
            }
            _ => finding,
        }
    }

    fn step(&self) -> Option<Step<'_>> {
        Some(Step { earlier: &self.before.as_ref()?.1, later: &self.last.as_ref()?.1 })
    }

    /// A warning if the step would go the other way, were `v0.100` meant as the decimal 0.100.
    fn ambiguity(&self, step: &Step<'_>) -> Option<Finding> {
        let (before, last) =
            (&self.before.as_ref()?.0, &self.last.as_ref().filter(|last| last.0.tag.is_none())?.0);
        let (earlier, later) = (before.as_released(None)?, last.as_released(None)?);
        let (as_written, as_decimal) = (step.later.cmp(step.earlier), later.cmp(&earlier));
        (as_written.is_gt() != as_decimal.is_gt()).then(|| {
            let (as_written, as_decimal) = (movement(as_written), movement(as_decimal));
            let reason = format!(
                "{as_written} as written, but {as_decimal} if it stands for {earlier} to {later}"
            );
            let finding = Finding { suggestion: None, ..step.finding(Rule::AmbiguousV, reason) };
            finding.advise(Action::DropV)
        })
    }
}

/// A finding for `written`, which is not a version.
pub(crate) fn invalid(written: &str) -> Finding {
    let cause = Version::parse(written).err().map(|cause| format!(": {cause}")).unwrap_or_default();
    let reason =
        format!("'{}' is not a version for Perl{cause}", text::excerpt(written.as_bytes()));
    match advice::guess(written) {
        Some(guessed) => {
            Finding { suggestion: Some(guessed), ..Finding::new(Rule::Invalid, reason) }
        }
        None => Finding::new(Rule::Invalid, reason).remedy("write it in digits and points"),
    }
}

/// One warning for the lines of a change log that may be releases and were left out,
/// apart from those that are older than `since`.
pub fn doubts(log: &Log, since: Option<&Version>, path: &Path) -> Option<Finding> {
    let judged = since
        .map_or(Some(&log.releases[..]), |since| crate::history::since(&log.releases, since))?;
    let (oldest, newest) = (judged.first()?.line, judged.last()?.line);
    let matters = |doubt: &&Release| since.is_none() || (doubt.line < oldest) == (newest <= oldest);
    let finding = |doubt: &Release| {
        let reason = format!(
            "{} may be a release, but does not stand as the others do, so it was left out",
            doubt.written
        );
        Finding::new(Rule::NothingRead, reason)
            .remedy("write it as a heading like them, or as text")
            .at(path, doubt.line)
    };
    Finding::for_all(log.doubts.iter().filter(matters).map(finding).collect())
}
