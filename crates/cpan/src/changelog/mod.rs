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
//!
//! Where they cannot decide, the line is left out and `plver check` warns of it: a dated
//! heading below the releases' level, and `5.38 notes` among dated headings, out of order.
//!
//! The dates say which way the file runs, or else most of the steps do. If neither
//! settles it, the newest release is at the top.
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

/// All that is read in a change log. It is public for the command's sake.
#[doc(hidden)]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Log {
    /// Oldest first.
    pub releases: Vec<Release>,
    /// The lines that may be releases, and were left out.
    pub doubts: Vec<Release>,
    /// Whether its newest heading is one such as `{{$NEXT}}`.
    pub has_placeholder: bool,
}

impl Log {
    pub fn read(file: &[u8]) -> Result<Self, FileError> {
        let decoded = Decoded::new(file)?;
        let Layout { entries, doubts, placeholder, .. } = oldest_first(&decoded.text);
        let mut releases: Vec<Release> = entries.into_iter().map(|entry| entry.release).collect();
        let newest = releases.iter().rev().find_map(|release| release.version.clone().ok());
        releases.iter_mut().for_each(|release| release.settle(newest.as_ref()));
        Ok(Self { releases, doubts, has_placeholder: placeholder.is_some() })
    }
}

fn oldest_first(text: &[u8]) -> Layout<'_> {
    let mut layout = Layout::of(text);
    if is_oldest_first(&layout.entries) {
        layout.placeholder = layout.closing_placeholder.or(layout.placeholder);
    } else {
        layout.entries.reverse();
    }
    if let [older @ .., newest] = &mut layout.entries[..] {
        let dated = older.iter().rev().take(3).filter(|entry| entry.date.is_some()).count();
        // A date that cannot be read, as in another language, still has its year.
        let remark = newest.heading.remark;
        let is_undated =
            newest.date.is_none() && !date::has_year(remark) && !date::is_anywhere_in(remark);
        let has_marker = newest.heading.marker.is_some();
        newest.release.is_pending |= has_marker || is_undated && 2 * dated > older.len().min(3);
    }
    layout
}

/// Whether a file's name, such as `Changes` or `CHANGELOG.md`, is a change log's.
#[doc(hidden)]
pub fn is_named(name: &str) -> bool {
    rank(name).is_some()
}

/// Orders the names of change logs, the likeliest first.
pub(crate) fn rank(name: &str) -> Option<(usize, usize)> {
    let name = name.to_ascii_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let stems = ["changes", "changelog", "change_log", "history", "news"];
    let extensions = ["", "md", "pod", "txt", "markdown", "mkdn", "rst", "yml", "yaml"];
    let position = |known: &[&str], text| known.iter().position(|&known| known == text);
    // A history.txt is as likely to be a plain list.
    position(&stems, stem).zip(position(&extensions, extension)).filter(|_| name != "history.txt")
}

/// Whether a file that starts with `start` is a change log, and not a list.
///
/// ```
/// use plver_cpan::changelog::looks_like;
///
/// assert!(looks_like("1.01\n  - Fixed it\n1.00\n  - Made it\n"));
/// assert!(!looks_like("1.00\n1.01\noops\n"));
/// ```
#[doc(hidden)]
pub fn looks_like(start: impl AsRef<[u8]>) -> bool {
    Decoded::new(start.as_ref()).is_ok_and(|decoded| is_change_log(&decoded.text))
}

/// Whether there is a title, or releases with more than a list would have.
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

/// Goes by the dates, or else by the steps on which Perl and a reader would agree:
/// `0.100` above `0.99` is a mistake to be caught, and no sign of the direction.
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
