//! Judging one step, from a release to the next.

use super::{Finding, Rule};
use crate::advice::fraction;
use crate::pause;
use plver_core::Level;
use plver_core::Version;
use plver_core::dpkg;
use std::cmp::Ordering;

/// What is wrong with releasing `later` after `earlier` or, if nothing is, what
/// is risky about it.
///
/// ```
/// use plver_cpan::findings::{Rule, judge};
///
/// let [finding] = &judge(&"2.6.21".parse()?, &"2.6.21_01".parse()?)[..] else { panic!() };
/// assert_eq!((finding.rule, finding.is_error), (Rule::DottedAlpha, false));
/// assert!(judge(&"0.99".parse()?, &"1.00".parse()?).is_empty());
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn judge(earlier: &Version, later: &Version) -> Vec<Finding> {
    Step { earlier, later }.findings()
}

pub(crate) struct Step<'a> {
    pub(crate) earlier: &'a Version,
    pub(crate) later: &'a Version,
}

/// Whether `version` is two or more major versions above the releases on both sides of it, as a
/// mistyped 41.19 is between 1.18 and 1.20. Such a version is no reason to advise 41.20, since a
/// version that has reached CPAN can never be lowered.
pub(crate) fn is_leap(previous: Option<&Version>, version: &Version, next: &Version) -> bool {
    let is_far_below =
        |other: &Version| u64::from(other.components()[0]) + 1 < u64::from(version.components()[0]);
    previous.is_none_or(is_far_below) && is_far_below(next)
}

pub(crate) fn movement(order: Ordering) -> &'static str {
    match order {
        Ordering::Less => "goes down",
        Ordering::Equal => "stays the same",
        Ordering::Greater => "goes up",
    }
}

impl Step<'_> {
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let order = self.order();
        let risks = self.risks(order.as_ref());
        order.into_iter().chain(risks).collect()
    }

    /// An error if the step does not go up for Perl, or a warning if it does not for dpkg.
    pub(crate) fn order(&self) -> Option<Finding> {
        let (perl, dpkg) = (self.later.cmp(self.earlier), dpkg::compare(self.later, self.earlier));
        if perl.is_le() {
            let aside = if perl == dpkg {
                String::new()
            } else {
                format!(" (it {} for dpkg)", movement(dpkg))
            };
            let reason = format!("{} for Perl{aside}: {}", movement(perl), self.why_not_higher());
            return Some(self.finding(Rule::NotHigher, reason).error());
        }
        dpkg.is_le().then(|| {
            let cause = "which reads each run of digits as a whole number";
            self.finding(
                Rule::Dpkg,
                format!("goes up for Perl, but {} for dpkg, {cause}", movement(dpkg)),
            )
        })
    }

    /// Why a step that goes up today may block or confuse a later release. `order` is what
    /// [`order`](Self::order) found, which is not said again.
    pub(crate) fn risks(&self, order: Option<&Finding>) -> Vec<Finding> {
        if order.is_some_and(|order| order.is_error) {
            return Vec::new();
        }
        let change = change_of_form(self.earlier, self.later).filter(|_| order.is_none());
        let change = change.map(|(rule, reason)| self.finding(rule, reason));
        let own = risks_of(self.later)
            .map(|risk| Finding { step: Some((self.earlier.clone(), self.later.clone())), ..risk });
        change.into_iter().chain(own).collect()
    }

    pub(crate) fn finding(&self, rule: Rule, reason: String) -> Finding {
        let step = Some((self.earlier.clone(), self.later.clone()));
        Finding { step, suggestion: self.suggestion(), ..Finding::new(rule, reason) }
    }

    fn why_not_higher(&self) -> String {
        let Self { earlier, later } = self;
        let (before, after) = (earlier.normal(), later.normal());
        if earlier == later {
            return format!("both are {before}");
        }
        let cause = match (fraction(earlier), fraction(later)) {
            _ if dpkg::compare(later, earlier).is_le() => "",
            _ if earlier.is_alpha() && earlier.is_dotted() => "the underscore is dropped, so ",
            (Some(_), Some(_)) => "a decimal is a fraction, so ",
            (Some(_), None) => "a decimal's fraction is read in threes, so ",
            _ => "",
        };
        format!("{cause}they are {before} and {after}")
    }

    /// A version to release in place of `later`. It is above `earlier` and, if possible, has no
    /// risk.
    pub(crate) fn suggestion(&self) -> Option<Version> {
        let Self { earlier, later } = *self;
        let is_trial = later.is_alpha() && !earlier.is_dotted();
        let level = match () {
            () if is_trial => Level::Trial,
            () if earlier.is_alpha() => Level::Minor,
            () => Level::Next,
        };
        let nearest = in_spelling_of(later, earlier).filter(|_| later > earlier && !is_trial);
        let raised = [level, Level::Next, Level::Major].map(|level| level.raise(earlier).ok());
        let candidates: Vec<Version> =
            nearest.into_iter().chain(raised.into_iter().flatten()).collect();
        let is_safe = |candidate: &&Version| {
            *candidate > earlier
                && dpkg::compare(candidate, earlier).is_gt()
                && change_of_form(earlier, candidate).is_none()
                && risks_of(candidate).next().is_none()
        };
        let is_higher = |candidate: &&Version| *candidate > earlier && *candidate != later;
        candidates.iter().find(is_safe).or_else(|| candidates.iter().find(is_higher)).cloned()
    }
}

/// The lowest version that is not below `version`, in the spelling of `model`: 1.791 in the
/// spelling of 1.76 is 1.80.
fn in_spelling_of(version: &Version, model: &Version) -> Option<Version> {
    let model_text = model.to_string();
    if model.is_dotted() {
        let prefix = if model_text.starts_with('v') { "v" } else { "" };
        let text = if version.is_dotted() { version.to_string() } else { version.normal() };
        return Version::parse(format!("{prefix}{}", text.trim_start_matches('v'))).ok();
    }
    let decimal = version.to_decimal().ok()?.value;
    let (width, digits) =
        (widths(model)?[0], fraction(if version.is_dotted() { &decimal } else { version })?);
    let digits: String = digits.chars().chain(std::iter::repeat('0')).take(width).collect();
    let cut = Version::parse(format!("{}.{digits}", version.components()[0])).ok()?;
    if cut < *version { cut.next().ok() } else { Some(cut) }
}

/// The number of digits in a decimal's fraction, before any underscore and in all: 2 and 4 for
/// 1.23_01.
fn widths(version: &Version) -> Option<[usize; 2]> {
    let text = version.to_string();
    let stable = text.split_once('.')?.1.split('_').next()?.len();
    Some([stable, fraction(version)?.len()])
}

/// The rule and the reason, if `later` is written in another form than `earlier`.
fn change_of_form(earlier: &Version, later: &Version) -> Option<(Rule, String)> {
    let has_v = |version: &Version| version.to_string().starts_with('v');
    if earlier.is_dotted() != later.is_dotted() {
        let (from, to) =
            if later.is_dotted() { ("decimal", "dotted") } else { ("dotted", "decimal") };
        let (before, after) = (earlier.normal(), later.normal());
        let reason = format!(
            "changes from {from} to {to}, which other tools will not order as Perl does: {before} to {after}"
        );
        return Some((Rule::Spelling, reason));
    }
    if has_v(earlier) != has_v(later) {
        let verb = if has_v(later) { "adds" } else { "drops" };
        return Some((
            Rule::Spelling,
            format!("{verb} the v, which upsets tools that compare file names"),
        ));
    }

    // 1.23 to 1.23_01 keeps its width, and so does 0.42_35 to 0.4236.
    let (before, after) = (widths(earlier)?, widths(later)?);
    if before.iter().any(|width| after.contains(width)) {
        return None;
    }
    let (before, after) = (before[0], after[0]);
    let digits = if before == 1 { "digit" } else { "digits" };
    let next = in_spelling_of(later, earlier)
        .and_then(|next| if next == *later { next.next().ok() } else { Some(next) });
    let reason = match next.filter(|next| dpkg::compare(later, next).is_gt()) {
        _ if after < before => {
            format!(
                "narrows the fraction from {before} {digits} to {after}, so it will run out of digits sooner"
            )
        }
        Some(next) => format!(
            "widens the fraction from {before} {digits} to {after}, so dpkg will rank it above {next}"
        ),
        None => format!(
            "widens the fraction from {before} {digits} to {after}, so dpkg will need that width from now on"
        ),
    };
    Some((Rule::Width, reason))
}

/// The risks that a version has whatever came before it.
pub(crate) fn risks_of(version: &Version) -> impl Iterator<Item = Finding> + use<> {
    let text = version.to_string();
    let stable = text.split_once('_').filter(|_| version.is_dotted());
    let alpha = stable.and_then(|(stable, _)| Version::parse(stable).ok()?.next().ok()).map(|next| {
        let blocked = if next <= *version { format!(", which blocks {next}") } else { String::new() };
        let reason = format!("makes a dotted alpha: Perl reads it as {}{blocked}", version.normal());
        let remedy = "for a trial, use a version with no underscore, and add -TRIAL to the archive's name";
        Finding::new(Rule::DottedAlpha, reason).remedy(remedy)
    });
    let long = pause::too_long(version).map(|written| {
        let form = if written == text { String::new() } else { format!(" as {written}") };
        let reason = format!(
            "makes a version of {} characters{form}, and PAUSE refuses more than {}",
            written.len(),
            pause::LONGEST_VERSION
        );
        Finding::new(Rule::TooLong, reason).remedy("use a shorter one")
    });
    alpha.into_iter().chain(long)
}

/// The risks of a version with no release before it, worded to stand without a step.
pub(crate) fn risks_alone(version: &Version) -> Vec<Finding> {
    risks_of(version)
        .map(|risk| Finding { reason: format!("{version} {}", risk.reason), ..risk })
        .collect()
}
