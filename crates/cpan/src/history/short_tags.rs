//! Tags that leave out a part of the version.
//!
//! Some authors tag the release 0.73.1 as `v0.73`, and others tag 0.23 as `rel_023`. On its own,
//! each of those tags would be read as another and far higher version. So would 0.5, where a zero of
//! 0.05 was left out by mistake.

use super::Release;
use plver_core::Version;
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

/// Reads the tag 0.5 as 0.05 if the log has only the latter, and the tags on either side show that
/// it belongs there. The newest tag is never changed, since it may be a real leap.
fn restore_zeros(tags: &mut [Release], logged: &[Release]) {
    let without_zeros = |release: &Release| {
        let numbers = release.bare().split('.').map(|number| number.trim_start_matches('0'));
        Vec::from_iter(numbers).join(".")
    };
    let texts: HashSet<&str> = logged.iter().map(Release::bare).collect();
    let entries: HashMap<String, &Release> =
        logged.iter().map(|entry| (without_zeros(entry), entry)).collect();
    for index in 1..tags.len() {
        let ([before @ .., tag], [next, ..]) = tags.split_at_mut(index) else { continue };
        let entry = entries.get(&without_zeros(tag)).filter(|_| !texts.contains(tag.bare()));
        let (Some(entry), Ok(own), Ok(next)) = (entry, &tag.version, &next.version) else {
            continue;
        };
        let previous = before.last().and_then(|previous| previous.version.as_ref().ok());
        if entry
            .version
            .as_ref()
            .is_ok_and(|meant| previous < Some(meant) && meant < next && next < own)
        {
            (tag.written, tag.version) = (entry.written.clone(), entry.version.clone());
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
