//! Changing several files, all or nothing.
//!
//! Each new file is first written in full beside the old one, and flushed to the
//! disk. Only then are they renamed into place, so whatever fails or is killed,
//! every file is whole, and after a failure every file is as it was.

use crate::files;
use crate::report::Failure;
use rustix::fs::{FlockOperation, flock};
use rustix::process::{Resource, getrlimit};
use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::{FileExt, MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

pub struct Change<'a> {
    pub path: PathBuf,
    pub before: &'a [u8],
    pub after: &'a [u8],
}

/// Keeps another `plver set` out of `folder` for as long as the result lives.
pub fn lock(folder: &Path) -> Result<File, Failure> {
    let handle = File::open(folder).map_err(|error| Failure::unreadable(folder, error))?;
    // Some network file systems have no locks, which is no reason to refuse.
    let _ = flock(&handle, FlockOperation::LockExclusive);
    Ok(handle)
}

/// Makes the changes, in order.
pub fn all(changes: &[Change<'_>]) -> Result<(), Failure> {
    let staged = stage(changes)?;
    // Most of a rename's time goes to freeing the old file. While that is open, it waits.
    let most = getrlimit(Resource::Nofile).current.map_or(usize::MAX, |limit| limit as usize / 2);
    let mut old: Vec<_> =
        staged.iter().take(most).map(|file| File::open(&file.target).ok()).collect();
    commit(&staged)?;
    overlapped(&mut old, |file| {
        *file = None;
        Ok(())
    })
}

fn failure(change: &Change<'_>, error: io::Error, outcome: &str) -> Failure {
    Failure::Message(format!("cannot write {}: {error}; {outcome}", files::shown(&change.path)))
}

fn stage<'a>(changes: &'a [Change<'a>]) -> Result<Vec<Staged<'a>>, Failure> {
    let (mut staged, mut seen) = (Vec::new(), HashSet::new());
    for change in changes.iter().rev() {
        let mut stage = || {
            let target = fs::canonicalize(&change.path)?;
            let original = fs::metadata(&target)?;
            // Two paths may lead to one file. It is written at the later one's turn.
            let is_new = seen.insert((original.dev(), original.ino()));
            is_new.then(|| Staged::new(change, target, original)).transpose()
        };
        staged.extend(stage().map_err(|error| failure(change, error, "nothing was changed"))?);
    }
    staged.reverse();
    flush(&mut staged).map_err(|(change, error)| failure(change, error, "nothing was changed"))?;

    Ok(staged)
}

fn commit(staged: &[Staged<'_>]) -> Result<(), Failure> {
    for (index, next) in staged.iter().enumerate() {
        if let Err(error) = next.put_in_place() {
            // One that is written in place may have been changed in part.
            let touched = &staged[..index + usize::from(next.in_place.is_some())];
            let stuck: Vec<_> = touched
                .iter()
                .filter(|done| done.undo().is_err())
                .map(|done| files::shown(&done.change.path))
                .collect();
            let outcome = match stuck.is_empty() {
                true => "nothing was changed".into(),
                false => format!("and these could not be changed back: {}", stuck.join(", ")),
            };
            return Err(failure(next.change, error, &outcome));
        }
    }
    Ok(())
}

fn flush<'a>(staged: &mut [Staged<'a>]) -> Result<(), (&'a Change<'a>, io::Error)> {
    overlapped(staged, |file| {
        File::open(&file.spare.0)
            .and_then(|spare| spare.sync_all())
            .map_err(|error| (file.change, error))
    })
}

/// Does `work` that waits for the disk, on many threads, so that the waits overlap.
fn overlapped<T: Send, E: Send>(
    items: &mut [T],
    work: impl Fn(&mut T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    const THREADS: usize = 16;
    let helpers = THREADS.min(items.len() / 4);
    let queue = Mutex::new(items.iter_mut());
    let next = || queue.lock().expect("taking an item does not panic").next();
    let drain = || std::iter::from_fn(next).try_for_each(&work);
    std::thread::scope(|scope| {
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, drain).ok();
        let helpers: Vec<_> = (0..helpers).map_while(start).collect();
        drain()?;
        helpers.into_iter().try_for_each(|helper| helper.join().expect("the work does not panic"))
    })
}

struct Staged<'a> {
    change: &'a Change<'a>,
    /// The file itself, past any symbolic link.
    target: PathBuf,
    original: Metadata,
    spare: Spare,
    /// A rename would part a file from its hard links, so one that has any is open here.
    in_place: Option<File>,
}

impl<'a> Staged<'a> {
    fn new(change: &'a Change<'a>, target: PathBuf, original: Metadata) -> io::Result<Self> {
        if fs::read(&target)? != change.before {
            return Err(io::Error::other("it has changed since it was read"));
        }
        let in_place = (original.nlink() > 1)
            .then(|| OpenOptions::new().write(true).open(&target))
            .transpose()?;
        let spare = Spare::new(&target, change.after, &original)?;
        Ok(Self { change, target, original, spare, in_place })
    }

    fn put_in_place(&self) -> io::Result<()> {
        match &self.in_place {
            Some(file) => overwrite(file, self.change.before, self.change.after),
            None => fs::rename(&self.spare.0, &self.target),
        }
    }

    fn undo(&self) -> io::Result<()> {
        match &self.in_place {
            Some(file) => overwrite(file, self.change.after, self.change.before),
            None => fs::rename(
                &Spare::new(&self.target, self.change.before, &self.original)?.0,
                &self.target,
            ),
        }
    }
}

/// Writes only what differs, in one call, which for a version of the same length is a few bytes.
fn overwrite(file: &File, old: &[u8], new: &[u8]) -> io::Result<()> {
    let is_same = |(old, new): &(&u8, &u8)| old == new;
    let start = old.iter().zip(new).take_while(is_same).count();
    let kept = if old.len() == new.len() {
        old[start..].iter().zip(&new[start..]).rev().take_while(is_same).count()
    } else {
        0
    };
    file.write_all_at(&new[start..new.len() - kept], start as u64)?;
    file.set_len(new.len() as u64)?;
    file.sync_all()
}

/// A file beside its target, which is removed unless it has been renamed. Its name
/// is always the same, so the next run clears up after one that was killed.
struct Spare(PathBuf);

impl Spare {
    fn new(target: &Path, bytes: &[u8], like: &Metadata) -> io::Result<Self> {
        // Past this limit, a write would end the process.
        if getrlimit(Resource::Fsize).current.is_some_and(|limit| bytes.len() as u64 > limit) {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let mut name = OsString::from(".");
        name.extend([target.file_name().unwrap_or_default(), ".plver".as_ref()]);
        let spare = Self(target.with_file_name(name));
        let _ = fs::remove_file(&spare.0);

        let mut file =
            OpenOptions::new().write(true).create_new(true).mode(0o600).open(&spare.0)?;
        file.write_all(bytes)?;
        // Only root may give a file away, but anyone may pick among their own groups.
        let _ = fchown(&file, Some(like.uid()), Some(like.gid()))
            .or_else(|_| fchown(&file, None, Some(like.gid())));
        file.set_permissions(like.permissions())?;
        Ok(spare)
    }
}

impl Drop for Spare {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_rename_puts_back_the_files_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["plain", "linked", "failing"].map(|name| folder.path().join(name));
        paths.iter().for_each(|path| fs::write(path, "old").unwrap());
        fs::hard_link(&paths[1], folder.path().join("link")).unwrap();
        let changes = paths.clone().map(|path| Change { path, before: b"old", after: b"newer" });

        let Ok(staged) = stage(&changes) else { panic!("they cannot be staged") };
        fs::remove_file(&staged[2].spare.0).unwrap();
        assert!(
            matches!(commit(&staged), Err(Failure::Message(text)) if text.ends_with("nothing was changed"))
        );
        assert_eq!(paths.map(|path| fs::read_to_string(path).unwrap()), ["old"; 3]);
    }
}
