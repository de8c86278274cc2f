//! Changing several files, all or nothing.
//!
//! Each new file is first written in full beside the old one, and flushed to the disk.
//! Only then are they swapped into place. So every file is whole whatever is killed,
//! and after a failure or an interrupt every file is as it was.

mod spare;
mod staged;
mod whole;

pub use whole::whole;

use crate::report::{self, Failure};
use crate::{files, platform};
use spare::Spare;
use staged::Staged;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

/// The new bytes for a file, with the bytes that it had when it was read.
pub struct Change<'a> {
    pub path: PathBuf,
    pub before: &'a [u8],
    pub after: &'a [u8],
}

/// Keeps another plver from writing in `folder` for as long as the result lives.
pub fn lock(folder: &Path) -> Result<Option<File>, Failure> {
    let say_so = || {
        let folder = files::shown(folder);
        report::note(format_args!("waiting for the lock on {folder}, which another process holds"));
    };
    platform::lock_folder(folder, say_so).map_err(|error| Failure::unreadable(folder, error))
}

/// Records a signal such as Ctrl-C instead of ending the process, so that the spare files can be
/// removed first.
struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    fn watch() -> Result<Self, Failure> {
        let has_come = Arc::new(AtomicBool::new(false));
        let interrupts = platform::INTERRUPTS.iter().map(|signal| (signal, has_come.clone()));
        let unheeded = platform::WRITE_SIGNALS.iter().map(|signal| (signal, Arc::default()));
        for (&signal, flag) in interrupts.chain(unheeded) {
            signal_hook::flag::register(signal, flag)
                .map_err(|error| Failure::Message(format!("cannot catch interrupts: {error}")))?;
        }
        Ok(Self(has_come))
    }

    fn check(&self) -> io::Result<()> {
        match self.0.load(Ordering::Relaxed) {
            true => Err(io::Error::other("interrupted")),
            false => Ok(()),
        }
    }
}

const NOTHING_CHANGED: &str = "nothing was changed";

fn failure(path: &Path, error: io::Error, outcome: &str) -> Failure {
    Failure::Message(format!("cannot write {}: {error}; {outcome}", files::shown(path)))
}

/// Makes the changes, in order. An interrupt stops it only until the first file has been replaced.
pub fn all(changes: &[Change<'_>]) -> Result<(), Failure> {
    let interrupt = Interrupt::watch()?;
    let mut staged = stage(changes, &interrupt)?;
    commit(&mut staged)?;

    let folders: BTreeSet<_> = staged.iter().filter_map(Staged::folder).collect();
    // Dropping a staged change removes its old file, which waits for the disk as a flush does.
    overlapped(staged, |_removed| Ok(()))?;
    overlapped(folders.into_iter().collect(), |folder| flush(&folder))
}

fn flush(folder: &Path) -> Result<(), Failure> {
    let outcome = "the change is made, but may not be on the disk yet";
    platform::flush_folder(folder).map_err(|error| failure(folder, error, outcome))
}

/// Writes and flushes a spare for each change, and leaves the files themselves alone.
fn stage<'a>(changes: &'a [Change<'a>], interrupt: &Interrupt) -> Result<Vec<Staged<'a>>, Failure> {
    let (mut targets, mut seen) = (Vec::new(), HashMap::new());
    for change in changes.iter().rev() {
        let unwritable = |error| failure(&change.path, error, NOTHING_CHANGED);
        let target = fs::canonicalize(&change.path).map_err(unwritable)?;
        let link = platform::hard_link_of(&fs::metadata(&target).map_err(unwritable)?);
        // Two paths may be links to one file. That file is written once, in the later path's turn.
        match seen.insert(link.ok_or_else(|| target.clone()), change) {
            None => targets.push((change, target)),
            Some(twin) if twin.after == change.after => {}
            Some(twin) => {
                let reason = format!(
                    "it is also {}, which would change otherwise",
                    files::shown(&twin.path)
                );
                return Err(unwritable(io::Error::other(reason)));
            }
        }
    }
    targets.reverse();
    let folders: HashSet<_> = targets.iter().filter_map(|(_, target)| target.parent()).collect();
    folders.into_iter().for_each(Spare::remove_stale);

    let mut staged = Vec::new();
    for (change, target) in targets {
        staged.push(prepare(change, interrupt, || Staged::new(change, target))?);
    }
    // All the spares are written before any is flushed, so that the file system can put many of
    // them on the disk at once.
    overlapped(staged.iter().collect(), |file| prepare(file.change, interrupt, || file.flush()))?;
    // Flushing may have taken long enough for someone to save one of the files in an editor.
    for file in &staged {
        prepare(file.change, interrupt, || file.check_unchanged())?;
    }
    Ok(staged)
}

/// Runs one `step` of staging, unless an interrupt has come. A failure here has changed nothing.
fn prepare<T>(
    change: &Change<'_>,
    interrupt: &Interrupt,
    step: impl FnOnce() -> io::Result<T>,
) -> Result<T, Failure> {
    let result = interrupt.check().and_then(|()| step());
    result.map_err(|error| failure(&change.path, error, NOTHING_CHANGED))
}

/// Puts each staged file in place. If one fails, it puts the old files back.
fn commit(staged: &mut [Staged<'_>]) -> Result<(), Failure> {
    for index in 0..staged.len() {
        if let Err(error) = staged[index].put_in_place() {
            let stuck = staged[..=index].iter().filter(|done| done.undo().is_err());
            let stuck: Vec<_> = stuck.map(|done| files::shown(&done.change.path)).collect();
            let outcome = match stuck.is_empty() {
                true => NOTHING_CHANGED.into(),
                false => format!("and these could not be changed back: {}", stuck.join(", ")),
            };
            return Err(failure(&staged[index].change.path, error, &outcome));
        }
    }
    Ok(())
}

/// Does `work` that waits for the disk, on many threads so that the waits overlap.
fn overlapped<T: Send>(
    items: Vec<T>,
    work: impl Fn(T) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    const THREADS: usize = 16;
    let helpers = THREADS.min(items.len() / 4);
    let queue = Mutex::new(items.into_iter());
    let next = || queue.lock().expect("taking an item does not panic").next();
    let drain = || std::iter::from_fn(next).try_for_each(&work);
    std::thread::scope(|scope| {
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, drain).ok();
        let helpers: Vec<_> = (0..helpers).map_while(start).collect();
        drain()?;
        helpers.into_iter().try_for_each(|helper| helper.join().expect("the work does not panic"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_at_the_last_moment_is_kept_and_the_files_before_it_are_put_back() {
        for is_edited_in_place in [false, true] {
            let folder = tempfile::tempdir().unwrap();
            let paths = ["plain", "linked", "edited"].map(|name| folder.path().join(name));
            paths.iter().for_each(|path| fs::write(path, "old").unwrap());
            fs::hard_link(&paths[1], folder.path().join("link")).unwrap();
            if is_edited_in_place {
                fs::hard_link(&paths[2], folder.path().join("other link")).unwrap();
            }
            let changes =
                paths.clone().map(|path| Change { path, before: b"old", after: b"newer" });

            let Ok(mut staged) = stage(&changes, &Interrupt(Arc::default())) else { panic!() };
            fs::write(&paths[2], "mine").unwrap();
            let Err(Failure::Message(text)) = commit(&mut staged) else { panic!("it was lost") };
            assert!(text.ends_with("changed since it was read; nothing was changed"), "{text}");
            assert_eq!(paths.map(|path| fs::read_to_string(path).unwrap()), ["old", "old", "mine"]);
        }
    }
}
