//! The releases in a change log.
//!
//! CPAN::Changes::Spec has one form of heading, and authors have dozens. These rules
//! tell a heading from the text of an entry:
//!
//! 1. A heading starts with a version, perhaps after markup, a date, a name or a word
//!    such as `Version`. It is not a sentence (`1.5 was too slow`), and not fenced code.
//! 2. A line that is set deeper than the heading above it is that entry's text, unless it
//!    opens a paragraph and has a date.
//! 3. A line with no date has to open a paragraph, or be a bare version in the style of the
//!    heading above it. Above the first dated heading, it must not be set deeper than that.
//! 4. In Markdown and POD, the releases stand at one level.
//! 5. The newest entry is pending if it has no date where the others have, or says so.
//! 6. A first heading with no date must not stand among bullets, nor be a bullet such as
//!    `- New in 2.6: tabs`. So if the real headings have an unknown form, the notes under them are
//!    not taken for releases.
//! 7. A heading that is said again in another form, with no text between, is one heading.
//!
//! Two cases cannot be decided by these rules: a dated heading below the level of the releases, and
//! a line such as `5.38 notes` that is out of order among dated headings. Such a line is left out
//! of the releases, and listed in [`Log::doubts`].
//!
//! A file may have its newest release at the top or at the bottom. The dates say which, or else the
//! direction of most of the steps does. If neither settles it, the newest is at the top.
//!
//! ```
//! let log = "\
//! Revision history for Tool
//!
//! {{$NEXT}}
//!     - Nothing yet
//!
//! 1.10  2024-05-01
//!     - The oldest perl that works is now
//!       5.010
//!
//! Version 1.09-TRIAL, 2 March 2024
//!     - First release
//! ";
//! let releases = plver_cpan::changelog::read(log)?;
//! let found: Vec<_> = releases.iter().map(|release| (&*release.written, release.line)).collect();
//! assert_eq!(found, [("1.09", 10), ("1.10", 6)]);
//! # Ok::<(), plver_core::FileError>(())
//! ```

mod calendar;
mod date;
mod heading;
mod layout;
mod line;
mod marker;
pub(crate) mod pending;

use crate::history::Release;
use layout::{Entry, Layout};
use plver_core::FileError;
use plver_core::dpkg;
use plver_core::internals::Decoded;
use std::cmp::Ordering;

pub use calendar::Day;

/// The releases in a change log, oldest first, whichever way the file runs. It
/// may be in UTF-16, or in any encoding that agrees with ASCII.
pub fn read(file: impl AsRef<[u8]>) -> Result<Vec<Release>, FileError> {
    Log::read(file.as_ref()).map(|log| log.releases)
}

/// A change log's releases, and what else was noticed while they were [`read`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Log {
    /// The releases, oldest first.
    pub releases: Vec<Release>,
    /// The lines that may be the headings of releases, and were left out for lack of certainty.
    pub doubts: Vec<Release>,
    /// Whether the newest heading is one with no version, such as `{{$NEXT}}` or `Unreleased`.
    pub has_placeholder: bool,
    /// Whether there is any text under that heading.
    pub(crate) has_pending_notes: bool,
}

impl Log {
    /// Reads the bytes of a whole change log. It fails only if they are too many, or in UTF-32.
    pub fn read(file: &[u8]) -> Result<Self, FileError> {
        let decoded = Decoded::new(file)?;
        let Layout { entries, doubts, placeholder, .. } = oldest_first(&decoded.text);
        let has_pending_notes = placeholder.is_some_and(|heading| {
            let mut below = line::lines(&decoded.text).skip(heading.number as usize);
            let first = below.find(|line| !line.text.is_empty());
            first.is_some_and(|first| entries.iter().all(|entry| entry.line.number != first.number))
        });
        let mut releases: Vec<Release> = entries.into_iter().map(|entry| entry.release).collect();
        let newest = releases.iter().rev().find_map(|release| release.version.clone().ok());
        releases.iter_mut().for_each(|release| release.settle(newest.as_ref()));
        Ok(Self { releases, doubts, has_placeholder: placeholder.is_some(), has_pending_notes })
    }
}

/// The layout of `text`, with its entries put oldest first and the newest marked if it is pending.
fn oldest_first(text: &[u8]) -> Layout<'_> {
    let mut layout = Layout::of(text);
    if is_oldest_first(&layout.entries) {
        layout.placeholder = layout.closing_placeholder.or(layout.placeholder);
    } else {
        layout.entries.reverse();
    }
    if let [older @ .., newest] = &mut layout.entries[..] {
        let dated = older.iter().rev().take(3).filter(|entry| entry.date.is_some()).count();
        // A date in another language cannot be read, but its year shows that it is one.
        let remark = newest.heading.remark;
        let is_undated =
            newest.date.is_none() && !date::has_year(remark) && !date::is_anywhere_in(remark);
        let has_marker = newest.heading.marker.is_some();
        newest.release.is_pending |= has_marker || is_undated && 2 * dated > older.len().min(3);
    }
    layout
}

/// Whether a file's name, such as `Changes` or `CHANGELOG.md`, is a change log's.
pub fn is_named(name: &str) -> bool {
    rank(name).is_some()
}

/// A key that sorts the names of change logs, the likeliest first; or `None` for any other name.
pub(crate) fn rank(name: &str) -> Option<(usize, usize)> {
    let name = name.to_ascii_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let stems = ["changes", "changelog", "change_log", "history", "news"];
    let extensions = ["", "md", "pod", "txt", "markdown", "mkdn", "rst", "yml", "yaml"];
    let position = |known: &[&str], text| known.iter().position(|&known| known == text);
    // A file called history.txt is as likely to be a plain list of versions.
    position(&stems, stem).zip(position(&extensions, extension)).filter(|_| name != "history.txt")
}

/// Whether a file that starts with `start` is a change log, and not a plain list of versions.
///
/// ```
/// use plver_cpan::changelog::looks_like;
///
/// assert!(looks_like("1.01\n  - Fixed it\n1.00\n  - Made it\n"));
/// assert!(!looks_like("1.00\n1.01\noops\n"));
/// ```
pub fn looks_like(start: impl AsRef<[u8]>) -> bool {
    Decoded::new(start.as_ref()).is_ok_and(|decoded| is_change_log(&decoded.text))
}

/// Whether `text` has releases, and also something that a list would not: a title, several dates,
/// or notes.
fn is_change_log(text: &[u8]) -> bool {
    let has_title =
        line::lines(text).filter(|line| !line.text.is_empty()).take(3).any(|line| line.is_title());
    let is_prose = |line: line::Line<'_>| {
        let is_set_off =
            line.margin.has_bullet || line.margin.depth > 0 && line.text.contains(&b' ');
        is_set_off
            && line.text.iter().any(u8::is_ascii_alphabetic)
            && heading::read(line.text).is_none()
    };
    let entries = Layout::of(text).entries;
    let dated = entries.iter().filter(|entry| entry.date.is_some()).count();
    !entries.is_empty() && (has_title || dated > 1 || line::lines(text).any(is_prose))
}

/// Whether the file runs from old to new, by its dates or else by its steps. A step counts only if
/// Perl and a reader would agree on its direction: `0.100` above `0.99` is a mistake to be caught,
/// and says nothing of the file's order.
fn is_oldest_first(entries: &[Entry<'_>]) -> bool {
    let dates: Vec<_> = entries
        .iter()
        .filter_map(|entry| Some(entry.date?.parts))
        .filter(|date| date[0] > 0)
        .collect();
    let by_dates = dates.windows(2).map(|pair| {
        let known =
            pair[1].iter().zip(pair[0]).take_while(|&(&later, earlier)| later > 0 && earlier > 0);
        known
            .map(|(later, earlier)| later.cmp(&earlier))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    });
    let versions: Vec<_> =
        entries.iter().filter_map(|entry| entry.release.version.as_ref().ok()).collect();
    let by_steps =
        versions.windows(2).map(|pair| (pair[1].cmp(pair[0]), dpkg::compare(pair[1], pair[0])));
    let by_steps = by_steps.filter(|(perl, dpkg)| perl == dpkg).map(|(order, _)| order);
    majority(by_dates).then(majority(by_steps)).is_gt()
}

fn majority(votes: impl Iterator<Item = Ordering>) -> Ordering {
    votes.map(|vote| vote as i64).sum::<i64>().cmp(&0)
}
