//! Tags that leave out a part of the version.
//!
//! Some authors tag the release 0.73.1 as `v0.73`, and others tag 0.23 as `rel_023`. On its own,
//! each of those tags would be read as another and far higher version. So would 0.5, where a zero of
//! 0.05 was left out by mistake.

use super::Release;
use plver_core::{Version, dpkg};
use std::collections::{HashMap, HashSet};

/// What an author leaves out of a tag.
#[derive(Clone, Copy)]
enum Omission {
    /// The third part of a dotted version, which is often a build number.
    LastPart,
    /// The point of a decimal.
    Point,
}

impl Omission {
    /// How many points such a tag has. Its version has one more.
    fn points(self) -> usize {
        match self {
            Self::LastPart => 1,
            Self::Point => 0,
        }
    }

    fn shorten(self, version: &str) -> Option<String> {
        let (start, end) = version.rsplit_once('.')?;
        Some(match self {
            Self::LastPart => start.into(),
            Self::Point => format!("{start}{end}"),
        })
    }

    /// The version for a `tag` that has no entry, going by the `model` of another that has one.
    fn guess(self, tag: &str, model: &str) -> Option<String> {
        match self {
            Self::LastPart => Some(format!("{tag}.0")),
            Self::Point => {
                let (whole, fraction) = tag.split_at_checked(model.find('.')?)?;
                Some(format!("{whole}.{fraction}"))
            }
        }
    }
}

/// Gives each short tag its version in full, if the `logged` releases show that the author tags so.
///
/// That takes two or more tags, and most of those with as many points, that have no entry of their
/// own and shorten an untagged one. A single 1.2 before 1.2.1 is a step down, and no habit.
pub fn spell_out(tags: &mut [Release], logged: &[Release]) {
    restore(Omission::LastPart, tags, logged);
    restore(Omission::Point, tags, logged);
    restore_zeros(tags, logged);
}

/// Gives a tag with no entry the version of an entry with no tag, if only zeros tell them apart.
/// The newest entry does not count, since there the mistake may be the entry's, and can be mended.
fn restore_zeros(tags: &mut [Release], logged: &[Release]) {
    let versions = |releases: &[Release]| -> HashSet<Version> {
        releases.iter().filter_map(|release| release.version.clone().ok()).collect()
    };
    let (tagged, entries) = (versions(tags), versions(logged));
    let older = logged.iter().rev().filter(|entry| !entry.is_pending).skip(1);
    let untagged: Vec<&Version> = older
        .filter_map(|entry| entry.version.as_ref().ok())
        .filter(|version| !tagged.contains(version))
        .collect();
    for tag in tags {
        let own = tag.version.as_ref().ok().filter(|own| !entries.contains(own));
        // dpkg reads each run of digits as a whole number, and so ignores its leading zeros.
        let meant =
            own.and_then(|own| untagged.iter().find(|entry| dpkg::compare(entry, own).is_eq()));
        if let Some(&meant) = meant {
            (tag.written, tag.version) = (meant.to_string(), Ok(meant.clone()));
        }
    }
}

fn restore(omission: Omission, tags: &mut [Release], logged: &[Release]) {
    let is_short = |tag: &Release| tag.bare().matches('.').count() == omission.points();
    let entries: HashSet<&str> = logged.iter().map(Release::bare).collect();
    let tagged: HashSet<&str> = tags.iter().map(Release::bare).collect();
    // Of several entries with one short form, the oldest is kept.
    let in_full: HashMap<String, &str> = logged
        .iter()
        .rev()
        .filter(|entry| !entry.is_pending && !tagged.contains(entry.bare()))
        .filter_map(|entry| Some((omission.shorten(entry.bare())?, entry.bare())))
        .filter(|(short, _)| !entries.contains(&**short))
        .collect();
    let short = || tags.iter().filter(|tag| is_short(tag));
    let matched: Vec<&str> = short().filter_map(|tag| in_full.get(tag.bare()).copied()).collect();
    let [mut model, _, ..] = matched[..] else { return };
    if 2 * matched.len() <= short().count() {
        return;
    }
    for tag in tags.iter_mut().filter(|tag| is_short(tag) && !entries.contains(tag.bare())) {
        let known = in_full.get(tag.bare()).copied();
        model = known.unwrap_or(model);
        let full = known.map(String::from).or_else(|| omission.guess(tag.bare(), model));
        if let Some((Ok(version), full)) = full.map(|full| (Version::parse(&full), full)) {
            (tag.written, tag.version) = (full, Ok(version));
        }
    }
}
