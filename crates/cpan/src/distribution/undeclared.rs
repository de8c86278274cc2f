//! A checkout whose files declare no version.
//!
//! Dist::Zilla often takes the version from the newest tag, and writes it into the modules only
//! as it packs them. The history of such a distribution can still be checked, with its newest
//! release as the current version. It cannot be given another version, as there is no place
//! to write one.

use super::record::Record;
use super::{Current, Distribution, File, Origin, Refusal, Surroundings};
use crate::changelog::Log;
use crate::history::{Release, short_tags};
use crate::tags::Scheme;
use plver_core::Version;
use plver_core::source::Declared;
use std::path::Path;

/// As [`Distribution::in_folder`]; but if no file declares the version, the newest release in
/// the change log or among the `tags` is the current one. `tags` is called only in that case,
/// with the scheme by which to read them, and gives the releases oldest first.
pub fn read(
    folder: &str,
    files: Vec<File>,
    tags: &dyn Fn(Scheme) -> Vec<Release>,
) -> Result<Distribution, Refusal> {
    Distribution::read(folder, files, Surroundings::Checkout(tags))
}

/// If no file declares the current version, the tag or the entry that it was taken from:
/// `tag v1.2`, or `the entry at Changes:3`.
pub fn source(distribution: &Distribution) -> Option<String> {
    let Origin::Recorded(record, _) = &distribution.origin else { return None };
    let article = if matches!(record, Record::Entry(_)) { "the entry " } else { "" };
    Some(format!("{article}{}", distribution.cited(record)))
}

/// The file and the line that compute the version, if that is why it was taken from a release.
pub fn computed_at(distribution: &Distribution) -> Option<(&Path, u64)> {
    let Origin::Recorded(_, refusal) = &distribution.origin else { return None };
    let spot = (refusal.file.as_deref()?, refusal.line);
    let mut computed =
        distribution.places().filter(|(_, place)| place.version == Declared::Computed);
    computed.any(|(part, place)| (&*part.file.path, place.line) == spot).then_some(spot)
}

/// Fails, with the reason, unless a file declares the current version.
pub fn require_declared(distribution: &Distribution) -> Result<(), Refusal> {
    match &distribution.origin {
        Origin::Declared { .. } => Ok(()),
        Origin::Recorded(_, refusal) => Err(refusal.clone()),
    }
}

/// The newest release, as the current version. `refusal` says why a file cannot be changed
/// from that version, and where the version is missing.
pub(super) fn newest(
    mut tags: Vec<Release>,
    log: Option<&(File, Log)>,
    refusal: impl Fn(&Version) -> Refusal,
) -> Option<(Current, Origin)> {
    let logged = log.map_or(&[][..], |(_, log)| &log.releases);
    short_tags::spell_out(&mut tags, logged);
    let entry = logged.iter().rfind(|entry| !entry.is_pending && entry.version.is_ok());
    let spelling = entry.and_then(|entry| entry.version.as_ref().ok());
    let version_of = |release: &Release| release.as_released(spelling);
    let is_among = |release: &Release, others: &[Release]| {
        others.iter().any(|other| version_of(other) == version_of(release))
    };
    // An entry is written before its release is tagged, so it may be the newer of the two.
    let release = match (entry, tags.last()) {
        (Some(entry), Some(tag)) => {
            let is_later = is_among(tag, logged) || version_of(entry) > version_of(tag);
            if is_later && !is_among(entry, &tags) { entry } else { tag }
        }
        (entry, tag) => entry.or(tag)?,
    };

    let (version, record) = (version_of(release)?, Record::of(release));
    let refusal = refusal(&version);
    let (file, line) = match record {
        Record::Entry(line) => (log?.0.path.clone(), line),
        Record::Tag(_) => (refusal.file.clone()?, refusal.line),
    };
    let current = Current { written: version.to_string(), version, file, line };
    refusal.file.is_some().then_some((current, Origin::Recorded(record, refusal)))
}
