//! The files under a folder, found on all cores.

use rayon::prelude::*;
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

/// A regular file; or whatever could not be looked at, and why.
pub struct Found {
    pub path: PathBuf,
    pub error: Option<io::Error>,
}

/// Starts the threads. If the system allows none, this one does all the work.
pub fn start_threads() {
    let builder = || rayon::ThreadPoolBuilder::new().use_current_thread();
    if builder().build_global().is_err() {
        // A thread that is in a pool of its own never asks for the global one.
        std::mem::forget(builder().num_threads(1).build());
    }
}

/// The files under `folder` whose names pass `is_wanted`, in order of path. The
/// empty path is the current folder. A link to a file counts, and a link to a
/// folder is not followed, so a loop does no harm.
pub fn files(folder: &Path, is_wanted: &(impl Fn(&[u8]) -> bool + Sync)) -> Vec<Found> {
    let mut entries = match entries(folder) {
        Ok(entries) => entries,
        Err(error) => return vec![Found { path: or_current(folder).into(), error: Some(error) }],
    };
    entries.retain(|entry| entry.is_folder() || is_wanted(&entry.key));
    entries.sort_unstable_by(|left, right| left.key.cmp(&right.key));

    let (folders, plain): (Vec<_>, Vec<_>) = entries.iter().partition(|entry| entry.is_folder());
    let below: Vec<_> = folders.par_iter().map(|entry| files(&entry.path, is_wanted)).collect();
    let mut found = Vec::with_capacity(plain.len() + below.iter().map(Vec::len).sum::<usize>());
    let mut below = below.into_iter();
    for entry in entries {
        match entry.is_folder() {
            true => found.extend(below.next().into_iter().flatten()),
            false => found.extend(entry.into_file()),
        }
    }
    found
}

pub fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

struct Entry {
    /// The name, with a slash after a folder's so that it sorts as its paths do.
    key: Vec<u8>,
    path: PathBuf,
    kind: fs::FileType,
}

fn entries(folder: &Path) -> io::Result<Vec<Entry>> {
    let entry = |entry: io::Result<DirEntry>| {
        let entry = entry?;
        let (name, kind) = (entry.file_name(), entry.file_type()?);
        let path = folder.join(&name);
        let mut key = name.into_encoded_bytes();
        key.extend(kind.is_dir().then_some(b'/'));
        Ok(Entry { key, path, kind })
    };
    fs::read_dir(or_current(folder))?.map(entry).collect()
}

impl Entry {
    fn is_folder(&self) -> bool {
        self.kind.is_dir()
    }

    fn into_file(self) -> Option<Found> {
        let is_file = match self.kind.is_symlink() {
            true => fs::metadata(&self.path).map(|target| target.is_file()),
            false => Ok(self.kind.is_file()),
        };
        (!matches!(is_file, Ok(false))).then(|| Found { path: self.path, error: is_file.err() })
    }
}
