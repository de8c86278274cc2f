//! The releases in a change log.
//!
//! CPAN::Changes::Spec has one form of heading, and authors have dozens. So any
//! line that starts with a version, perhaps after a word or a date, may be one,
//! and where it stands among the others decides.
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
//! let releases = plver::history::changes::read(log)?;
//! let found: Vec<_> = releases.iter().map(|release| (&*release.written, release.line)).collect();
//! assert_eq!(found, [("1.09", 10), ("1.10", 6)]);
//! # Ok::<(), plver::FileError>(())
//! ```

mod date;
mod heading;
mod layout;

use super::Release;
use crate::FileError;
use crate::encoding::Decoded;
use crate::release::dpkg;
use layout::Entry;
use std::cmp::Ordering;

/// The releases in a change log, oldest first, whichever way the file runs. It
/// may be in UTF-16, or in any encoding that agrees with ASCII.
pub fn read(file: impl AsRef<[u8]>) -> Result<Vec<Release>, FileError> {
    let mut entries = layout::entries(&Decoded::new(file.as_ref())?.text);
    if !is_oldest_first(&entries) {
        entries.reverse();
    }
    let mut releases: Vec<Release> = entries.into_iter().map(|entry| entry.release).collect();

    // In a log that has come to write 2.001, an older `v1.84` was the decimal too.
    if releases
        .last()
        .is_some_and(|newest| newest.version.as_ref().is_ok_and(|version| !version.is_dotted()))
    {
        releases.iter_mut().for_each(Release::make_decimal);
    }
    Ok(releases)
}

/// Whether a file's name, such as `Changes` or `CHANGELOG.md`, is a change log's.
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
/// use plver::history::changes::looks_like;
///
/// assert!(looks_like("1.01\n  - Fixed it\n1.00\n  - Made it\n"));
/// assert!(!looks_like("1.00\n1.01\noops\n"));
/// ```
pub fn looks_like(start: impl AsRef<[u8]>) -> bool {
    Decoded::new(start.as_ref()).is_ok_and(|decoded| layout::is_change_log(&decoded.text))
}

/// Goes by the dates, or else by the steps on which Perl and a reader would agree:
/// `0.100` above `0.99` is a mistake to be caught, and no sign of the direction.
fn is_oldest_first(entries: &[Entry]) -> bool {
    let dates: Vec<_> =
        entries.iter().filter_map(|entry| entry.date).filter(|date| date[0] > 0).collect();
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
