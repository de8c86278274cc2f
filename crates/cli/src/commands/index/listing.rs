//! Finds the archives under a mirror's `authors/id`.
//!
//! Links are followed, since an author's folder may be on another disk. Each archive is listed
//! once: by its real path if that is under `authors/id`, and otherwise through a link to it.

use crate::report::Failure;
use crate::{archive, files};
use plver_cpan::mirror::layout;
use std::collections::{BTreeSet, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// The files under `authors/id`, by their paths from there, in order.
#[derive(Default)]
pub struct Listing {
    pub archives: BTreeSet<PathBuf>,
    /// The files that may be releases, but do not have the name of an archive that can be read.
    pub others: BTreeSet<PathBuf>,
}

pub fn list(authors: &Path) -> Result<Listing, Failure> {
    let real_authors =
        authors.canonicalize().map_err(|error| Failure::unreadable(authors, error))?;
    let mut walker = Walker {
        authors,
        listing: Listing::default(),
        seen: HashSet::new(),
        links: BTreeSet::new(),
    };
    walker.walk(Path::new(""), &real_authors)?;
    // Links wait until everything real has been seen, so that a real path is always preferred.
    while let Some((_, link)) = walker.links.pop_first() {
        let whole = authors.join(&link);
        match whole.canonicalize() {
            // A link to a folder above would lead through the rest of the disk, and back here.
            Ok(real) if real_authors.starts_with(&real) => {}
            Ok(real) => walker.walk(&link, &real)?,
            // Reading it will fail, as for any one archive that is damaged.
            Err(_) if archive::is_named(&link) => _ = walker.listing.archives.insert(link),
            Err(error) => return Err(broken_link(&whole, &error)),
        }
    }
    Ok(walker.listing)
}

/// Whether `name` is that of a hidden file, such as an upload that rsync has not finished.
pub fn is_hidden(name: &std::ffi::OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

struct Walker<'a> {
    authors: &'a Path,
    listing: Listing,
    /// The real paths of the folders and archives that have been listed.
    seen: HashSet<PathBuf>,
    /// The links that are still to be followed. Those that clients can use as a path come first.
    links: BTreeSet<(bool, PathBuf)>,
}

impl Walker<'_> {
    /// Lists the file or folder that is at `start` in the mirror, and at `real_start` on the disk.
    fn walk(&mut self, start: &Path, real_start: &Path) -> Result<(), Failure> {
        let in_mirror = |real: &Path| -> PathBuf {
            start.iter().chain(real.strip_prefix(real_start).unwrap_or(real)).collect()
        };
        let mut entries = WalkDir::new(real_start)
            .into_iter()
            .filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.file_name()));
        while let Some(entry) = entries.next() {
            let entry = entry.map_err(|error| {
                let path = self.authors.join(in_mirror(error.path().unwrap_or(real_start)));
                Failure::unreadable(
                    &path,
                    error.io_error().map_or(error.to_string(), io::Error::to_string),
                )
            })?;
            let path = in_mirror(entry.path());
            if entry.file_type().is_symlink() {
                let is_misplaced = layout::author_of(&format!("{}/", path.display())).is_none();
                self.links.insert((is_misplaced, path));
            } else if entry.file_type().is_dir() {
                if !self.seen.insert(entry.into_path()) {
                    entries.skip_current_dir();
                }
            } else if archive::is_named(&path) {
                if self.seen.insert(entry.into_path()) {
                    self.listing.archives.insert(path);
                }
            } else if !layout::is_companion(&path.to_string_lossy())
                && !self.seen.contains(entry.path())
            {
                self.listing.others.insert(path);
            }
        }
        Ok(())
    }
}

/// Such a link may have been a whole folder of archives, on a disk that is not mounted now. Going
/// on would drop all their packages from the index.
fn broken_link(link: &Path, error: &io::Error) -> Failure {
    let target = files::shown(&link.read_link().unwrap_or_default());
    let cause = format!("it is a broken link to {target} ({error}), so mend it or remove it");
    Failure::unreadable(link, cause)
}
