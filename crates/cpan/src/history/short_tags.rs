//! Tags that leave out the last part of the version.
//!
//! Some authors end a dotted version in a build number, and tag the release 0.73.1 as `v0.73`. On
//! its own, such a tag would be read as the decimal 0.73, which is another and far higher version.

use super::Release;
use plver_core::Version;
use std::collections::{HashMap, HashSet};

/// Gives each short tag its version in full, if the `logged` releases show that the author tags so.
///
/// That takes two or more tags, and most of those with one point, that have no entry of their own
/// and are the start of an untagged one. A single 1.2 before 1.2.1 is a step down, and no habit.
pub fn spell_out(tags: &mut [Release], logged: &[Release]) {
    let is_short = |release: &Release| release.bare().matches('.').count() == 1;
    let entries: HashSet<&str> = logged.iter().map(Release::bare).collect();
    let tagged: HashSet<&str> = tags.iter().map(Release::bare).collect();
    // Of several entries with one start, the oldest is kept.
    let in_full: HashMap<&str, &str> = logged
        .iter()
        .rev()
        .filter(|entry| !entry.is_pending && !tagged.contains(entry.bare()))
        .filter_map(|entry| Some((entry.bare().rsplit_once('.')?.0, entry.bare())))
        .filter(|(start, _)| !entries.contains(start))
        .collect();
    let short = || tags.iter().filter(|tag| is_short(tag));
    let matched = short().filter(|tag| in_full.contains_key(tag.bare())).count();
    if matched < 2 || 2 * matched <= short().count() {
        return;
    }
    for tag in tags.iter_mut().filter(|tag| is_short(tag) && !entries.contains(tag.bare())) {
        let full = in_full.get(tag.bare()).map(|&full| full.into());
        let full = full.unwrap_or_else(|| format!("{}.0", tag.bare()));
        if let Ok(version) = Version::parse(&full) {
            (tag.written, tag.version) = (full, Ok(version));
        }
    }
}
