//! Finds the files under a folder, on all cores and in order of path.
//!
//! The crate `walkdir` uses one thread, and the parallel walker of `ignore` gives no order.

use rayon::prelude::*;
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

/// A regular file, or else a path that could not be examined, with the error.
pub struct Found {
    pub path: PathBuf,
    pub error: Option<io::Error>,
}

/// Starts rayon's threads. If the system allows none, the calling thread does all the work.
pub fn start_threads() {
    let builder = || rayon::ThreadPoolBuilder::new().use_current_thread();
    if builder().build_global().is_err() {
        // Rayon would panic on finding no global pool. A thread that belongs to another pool never
        // looks for it, so this thread gets a pool of one, which lives as long as the process.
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

/// `folder`, or `.` for the empty path, which the operating system does not accept.
pub fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// A file, folder or link in a folder.
struct Child {
    /// Its name. A folder's has a slash after it, so that `Foo.pm` sorts before `Foo/Bar.pm`.
    key: Vec<u8>,
    path: PathBuf,
    file_type: fs::FileType,
}

fn entries(folder: &Path) -> io::Result<Vec<Child>> {
    let entry = |entry: io::Result<DirEntry>| {
        let entry = entry?;
        let (name, file_type) = (entry.file_name(), entry.file_type()?);
        let path = folder.join(&name);
        let mut key = name.into_encoded_bytes();
        key.extend(file_type.is_dir().then_some(b'/'));
        Ok(Child { key, path, file_type })
    };
    fs::read_dir(or_current(folder))?.map(entry).collect()
}

impl Child {
    fn is_folder(&self) -> bool {
        self.file_type.is_dir()
    }

    fn into_file(self) -> Option<Found> {
        let is_file = match self.file_type.is_symlink() {
            true => fs::metadata(&self.path).map(|target| target.is_file()),
            false => Ok(self.file_type.is_file()),
        };
        (!matches!(is_file, Ok(false))).then(|| Found { path: self.path, error: is_file.err() })
    }
}
