//! Giving a change log its entry for a new release.
//!
//! The pending entry is the first of these that the log has:
//!
//! 1. The newest entry, if it has the new version already.
//! 2. A heading with a [marker](super::marker) for its version, such as `Unreleased`.
//! 3. The newest entry, if it has another version that cannot have been released.
//! 4. Notes above the newest release, with no heading.
//!
//! Nothing but a marker, and the version of case 3, is ever replaced. All else is an insertion.
//! The result is then read again, and is refused unless every earlier release and every other
//! line is still there.

mod notes;
mod outline;
mod style;
mod write;

use super::calendar::Day;
use super::layout::Entry;
use super::line::{self, Line};
use crate::history::Release;
use outline::{Outline, Pending};
use plver_core::Version;
use std::fmt;
use std::ops::Range;

/// The release that the change log is to record.
pub(crate) struct NewRelease<'a> {
    pub(crate) version: &'a Version,
    /// The version that the distribution has until now.
    pub(crate) current: &'a Version,
    pub(crate) today: Day,
    /// Items to add to the entry.
    pub(crate) notes: &'a [String],
    pub(crate) is_tagged: &'a dyn Fn(&Release) -> bool,
}

/// Why a change log cannot be given the entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NoEntry,
    NotUnderstood,
    UnreadHeading,
    MarkerFirst,
    VersionIsTaken,
    DateOnAnotherLine,
    EmptyNote,
    NotText,
    NotUtf8,
    NotProved,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoEntry => "there is no pending entry; start one with a line that says `Unreleased` or `{{$NEXT}}`",
            Self::NotUnderstood => "no release can be read in it, so write this entry by hand",
            Self::UnreadHeading => "its first notes are under a line with a version or a date that cannot be read as a heading; write that line as the other headings are written",
            Self::MarkerFirst => "its newest heading is marked as pending before its version; put the marker where the date will go",
            Self::VersionIsTaken => "its newest release has that version already, and more notes are pending above it",
            Self::DateOnAnotherLine => "its dates are not on the lines of its versions, so write this one by hand",
            Self::EmptyNote => "a note is empty",
            Self::NotText => "it has a NUL byte, so it is not text",
            Self::NotUtf8 => "it is not in UTF-8, so a note for it has to be in ASCII",
            Self::NotProved => "with the entry, it would not read as the same releases and then the new one; write the entry by hand",
        })
    }
}

/// A span of the log, and the text to put there. An empty span is an insertion.
type Replacement = (Range<usize>, String);

/// The replacements that give `text` its entry for `release`, in order. There are none if the
/// entry is ready.
pub(crate) fn release(text: &[u8], release: &NewRelease<'_>) -> Result<Vec<Replacement>, Obstacle> {
    if release.notes.iter().any(|note| note.trim().is_empty()) {
        return Err(Obstacle::EmptyNote);
    } else if text.contains(&0) {
        return Err(Obstacle::NotText);
    } else if !release.notes.iter().all(|note| note.is_ascii())
        && std::str::from_utf8(text).is_err()
    {
        return Err(Obstacle::NotUtf8);
    }
    let lines: Vec<Line<'_>> = line::lines(text).collect();
    let log = Outline::new(text, &lines, release);
    let pending = log.pending()?;
    let earlier = match pending {
        Pending::Numbered(_) => log.older_entries(),
        _ => &log.layout.entries[..],
    };
    let replacements = joined(log.replacements(pending, earlier)?);

    let heading = match pending {
        Pending::Numbered(entry) => Some(entry.line.number),
        Pending::Placeholder(line, _) => Some(line.number),
        _ => None,
    };
    let other_lines = lines.iter().filter(|line| Some(line.number) != heading);
    let new_version = Some(release.version).filter(|_| !matches!(pending, Pending::Ready(_)));
    match is_proved(&applied(text, &replacements), other_lines, earlier, new_version) {
        true => Ok(replacements),
        false => Err(Obstacle::NotProved),
    }
}

/// Whether `after` has all the `kept` lines in order, and reads as the `earlier` entries
/// followed by the release of any `new_version`.
fn is_proved<'a>(
    after: &[u8],
    mut kept: impl Iterator<Item = &'a Line<'a>>,
    earlier: &[Entry<'_>],
    new_version: Option<&Version>,
) -> bool {
    let mut new_lines = line::lines(after);
    let mut entries = super::oldest_first(after).entries;
    let ends_in_release = new_version.is_none_or(|version| {
        entries.pop().is_some_and(|Entry { release, .. }| {
            !release.is_pending && release.as_released(Some(version)).as_ref() == Some(version)
        })
    });
    ends_in_release
        && entries
            .iter()
            .map(|entry| entry.line.whole)
            .eq(earlier.iter().map(|entry| entry.line.whole))
        && kept.all(|old| old.whole.is_empty() || new_lines.any(|new| new.whole == old.whole))
}

fn applied(text: &[u8], replacements: &[Replacement]) -> Vec<u8> {
    let (mut after, mut copied) = (Vec::new(), 0);
    for (span, new) in replacements {
        after.extend([&text[copied..span.start], new.as_bytes()].concat());
        copied = span.end;
    }
    after.extend(&text[copied..]);
    after
}

/// Sorts `replacements`, and makes one of any two that touch.
fn joined(mut replacements: Vec<Replacement>) -> Vec<Replacement> {
    replacements.retain(|(span, text)| !span.is_empty() || !text.is_empty());
    replacements.sort_by_key(|(span, _)| (span.start, span.end));
    replacements.dedup_by(|(span, text), (first_span, first_text)| {
        let touches = first_span.end == span.start;
        if touches {
            first_span.end = span.end;
            first_text.push_str(text);
        }
        touches
    });
    replacements
}
