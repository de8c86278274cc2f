//! An earlier release as a tag or a change log records it, and whether it still matters.

use crate::advice::fraction;
use crate::findings::{Finding, Rule, step};
use crate::history::{self, Release};
use plver_core::Version;

/// A release before the current one.
pub(super) struct Past {
    pub(super) version: Version,
    pub(super) record: Record,
    /// The releases on either side of it, in the same history.
    pub(super) previous: Option<Version>,
    pub(super) next: Option<Version>,
    /// Whether it may never have been in CPAN's index: it is a trial, or a tag that the change log
    /// lacks though it has those on both sides.
    pub(super) is_doubtful: bool,
    /// Whether the author has [left it behind](mark_abandoned) for good.
    pub(super) is_abandoned: bool,
}

/// Where a release is recorded.
#[derive(Clone, Debug)]
pub(super) enum Record {
    Tag(String),
    /// The line of its heading in the change log.
    Entry(u64),
}

impl Record {
    pub(super) fn of(release: &Release) -> Self {
        release.tag.clone().map_or(Self::Entry(release.line), Self::Tag)
    }
}

/// Marks each release that its author has left behind for good, and can do no more about.
/// Either many later releases are below it, or several are whole major versions below it, as
/// 1.51 to 1.55 are below 19990112. A few are enough for a doubtful record.
pub(super) fn mark_abandoned(history: &mut [Past]) {
    const FEW: usize = 3;
    const SEVERAL: usize = 5;
    const MANY: usize = 20;
    // The lowest versions among the later releases, in order.
    let mut lowest: Vec<Version> = Vec::new();
    for past in history.iter_mut().rev() {
        let lower = lowest.partition_point(|low| *low < past.version);
        let is_far_above = |low: &Version| step::is_leap(None, &past.version, low);
        past.is_abandoned = lower >= if past.is_doubtful { FEW } else { MANY }
            || lowest.get(SEVERAL - 1).is_some_and(is_far_above);
        lowest.insert(lower, past.version.clone());
        lowest.truncate(MANY);
    }
}

/// Whether `finding` is about a change of form that the `histories` show to be harmless or usual.
///
/// | The step | Example |
/// | --- | --- |
/// | It is from a first release, whose form a template chose. | 0.01 to 1.2.5 |
/// | It widens a fraction of 0, which dpkg takes for 00 as well. | 1.0 to 1.01 |
/// | The author has changed the width in just that way before. | 2.1 to 2.11, after 1.1 and 1.11 |
/// | The history spells every version otherwise than the code. | 0.0.10 to 0.000011, logged as 0.0.11 |
pub(super) fn is_usual(finding: &Finding, histories: &[Vec<Past>]) -> bool {
    let Some((earlier, later)) = &finding.step else { return false };
    let releases = || histories.iter().flatten();
    let mut steps = releases().filter_map(|past| Some((&past.version, past.next.as_ref()?)));
    let is_from_first =
        history::is_first(earlier) && releases().all(|past| past.version >= *earlier);
    let width = |version: &Version| fraction(version).map(|digits| digits.len());
    match finding.rule {
        Rule::Width | Rule::Spelling if is_from_first => true,
        Rule::Width if fraction(earlier).is_some_and(|digits| digits == "0") => true,
        Rule::Width => steps.any(|(from, to)| {
            to != later && (width(from), width(to)) == (width(earlier), width(later))
        }),
        Rule::Spelling => steps.any(|(from, to)| {
            to == later && to.is_dotted() != later.is_dotted() && to.is_dotted() == from.is_dotted()
        }),
        _ => false,
    }
}

/// The highest release in `histories` that still matters, if it is not below `version`. Of two
/// records of it, the first is taken.
pub(super) fn highest_from<'a>(histories: &'a [Vec<Past>], version: &Version) -> Option<&'a Past> {
    let all = histories.iter().flatten().rev();
    all.filter(|past| past.version >= *version && !past.is_abandoned)
        .max_by_key(|past| &past.version)
}

impl Past {
    /// Whether no other tag or entry has its version.
    pub(super) fn is_alone_in(&self, histories: &[Vec<Past>]) -> bool {
        histories.iter().flatten().filter(|other| other.version == self.version).count() == 1
    }

    pub(super) fn leaps_over(&self, current: &Version) -> bool {
        step::is_leap(self.previous.as_ref(), &self.version, current)
    }
}
