//! Which of a project's files has its requirements, and which reader that file needs.

use super::cpanfile::{self, Target};
use super::error::Error;
use super::meta::{self, Format};
use super::reading::Reading;
use plver_core::internals::Decoded;
use std::path::Path;

/// The files that can have a project's requirements. The first that exists counts. `MYMETA.json`
/// is what a build wrote for this very machine, so it is better than the META that was shipped.
pub const NAMES: [&str; 4] = ["cpanfile", "MYMETA.json", "META.json", "META.yml"];

/// Reads a cpanfile or a META file. The ending of `path` says which it is. If it has no telling
/// ending, as for a pipe, the first bytes say.
pub fn read(path: &Path, file: &[u8], target: Target<'_>) -> Result<Reading, Error> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let start = Decoded::new(&file[..file.len().min(256)]).map_err(Error::of_file)?;
    match (&*ending, start.text.trim_ascii_start()) {
        ("json", _) => meta::read(file, Format::Json),
        ("yml" | "yaml", _) => meta::read(file, Format::Yaml),
        _ if crate::snapshot::is_snapshot(&start.text) => {
            Err(Error::of_file("it is a snapshot, and not a cpanfile or a META file"))
        }
        _ if path.ends_with("cpanfile") => cpanfile::read(file, target),
        (_, [b'{', ..]) => meta::read(file, Format::Json),
        (_, [b'-', b'-', b'-', ..]) => meta::read(file, Format::Yaml),
        _ => cpanfile::read(file, target),
    }
}
