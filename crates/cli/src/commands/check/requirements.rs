//! The part of `plver check` that looks at a distribution's cpanfile or META file.

use crate::loading::Container;
use plver_cpan::distribution::File;
use plver_cpan::findings::Finding;
use plver_cpan::requirements::warnings::{self, FILES};
use std::path::Path;

/// The warnings for the distribution in a folder.
pub fn in_folder(folder: &impl Container) -> Vec<Finding> {
    let warnings_for = |path: &Path| match folder.read_file(path) {
        Ok(bytes) => Some(warnings::of(path, &bytes?)),
        Err(error) => Some(vec![warnings::unread(path, None, &error)]),
    };
    FILES.iter().find_map(|name| warnings_for(name.as_ref())).unwrap_or_default()
}

/// Whether [`among`] needs the bytes of the file at `path`.
pub fn reads(path: &Path) -> bool {
    FILES.iter().any(|name| path == Path::new(name))
}

/// The warnings for a distribution whose `files` have been read already. An archive is checked this
/// way, since each further file would mean unpacking it again.
pub fn among(files: &[File]) -> Vec<Finding> {
    let first =
        FILES.iter().find_map(|name| files.iter().find(|file| file.path == Path::new(name)));
    first.map_or(Vec::new(), |file| warnings::of(&file.path, &file.bytes))
}
