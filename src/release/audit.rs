//! Every step of a history.

use super::step::{self, Step, movement};
use super::{Finding, Rule, advice};
use crate::history::Release;
use crate::{Version, text};

/// Judges releases as they come, oldest first, in constant memory.
///
/// Each step has to go up. Only the newest is also judged for its risks, since
/// it is too late for the others.
///
/// ```
/// use plver::history::Release;
/// use plver::release::Audit;
///
/// let mut audit = Audit::new();
/// assert!(audit.push(Release::new("0.99", 1)).is_empty());
/// assert!(audit.push(Release::new("0.100", 2))[0].is_error);
/// assert!(audit.finish().is_empty());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// The last two that are valid.
    before: Option<(Release, Version)>,
    last: Option<(Release, Version)>,
    /// The highest before the last.
    highest: Option<Version>,
    /// The newest, if it is not valid. That is an error only if it stays the newest.
    invalid: Option<Finding>,
}

impl Audit {
    /// An audit that has seen no release.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next release, and gives what has been found so far.
    pub fn push(&mut self, release: Release) -> Vec<Finding> {
        let mut findings = Vec::from_iter(self.invalid.take());
        let Ok(version) = release.version.clone() else {
            self.invalid = Some(Finding { line: release.line, ..invalid(&release.written) });
            return findings;
        };
        // A trial may be released again, or for good, under the same version.
        if let Some((last, _)) =
            self.last.as_mut().filter(|last| last.0.is_trial && last.1 == version)
        {
            *last = release;
            return findings;
        }

        let line = release.line;
        self.before = self.last.replace((release, version));
        self.highest = self.highest.take().max(self.before.as_ref().map(|before| before.1.clone()));
        let found = self.step().into_iter().flat_map(|step| [step.order(), self.ambiguity(&step)]);
        findings.extend(found.flatten().map(|finding| Finding { line, ..finding }));
        findings
    }

    /// Gives what is left to say about the newest release.
    pub fn finish(self) -> Vec<Finding> {
        if let Some(invalid) = self.invalid {
            return vec![invalid.error()];
        }
        let Some((last, version)) = &self.last else { return Vec::new() };
        let mut risks = match self.step() {
            Some(step) => step.risks(step.order().as_ref()),
            None => step::risks_alone(version),
        };
        // The `v` of a tag is not the version's.
        let is_about_v = |risk: &Finding| {
            risk.rule == Rule::Spelling
                && risk.step.as_ref().is_some_and(|(a, b)| a.is_dotted() == b.is_dotted())
        };
        risks.retain(|risk| last.tag.is_none() || !is_about_v(risk));
        risks.into_iter().map(|risk| Finding { line: last.line, ..risk }).collect()
    }

    fn step(&self) -> Option<Step<'_>> {
        Some(Step {
            earlier: &self.before.as_ref()?.1,
            later: &self.last.as_ref()?.1,
            highest: self.highest.as_ref()?,
        })
    }

    /// A warning if the step turns round when `v0.100` is taken for the tag of 0.100.
    fn ambiguity(&self, step: &Step<'_>) -> Option<Finding> {
        let (before, last) =
            (&self.before.as_ref()?.0, &self.last.as_ref().filter(|last| last.0.tag.is_none())?.0);
        let (earlier, later) = (before.as_decimal(), last.as_decimal());
        let (earlier, later) =
            (earlier.as_ref().unwrap_or(step.earlier), later.as_ref().unwrap_or(step.later));
        let (as_written, as_decimal) = (step.later.cmp(step.earlier), later.cmp(earlier));
        (as_written.is_gt() != as_decimal.is_gt()).then(|| {
            let (as_written, as_decimal) = (movement(as_written), movement(as_decimal));
            let reason = format!(
                "{as_written} as written, but {as_decimal} if it stands for {earlier} to {later}"
            );
            let finding = Finding { suggestion: None, ..step.finding(Rule::AmbiguousV, reason) };
            finding.remedy("drop the v from a decimal, or read tags with --tags")
        })
    }
}

/// A finding for `written`, which is not a version.
pub(super) fn invalid(written: &str) -> Finding {
    let cause = Version::parse(written).err().map(|cause| format!(": {cause}")).unwrap_or_default();
    let reason =
        format!("'{}' is not a version for Perl{cause}", text::excerpt(written.as_bytes()));
    match advice::repair(written) {
        Some(repaired) => {
            Finding { suggestion: Some(repaired), ..Finding::new(Rule::Invalid, reason) }
        }
        None => Finding::new(Rule::Invalid, reason).remedy("write it in digits and points"),
    }
}
