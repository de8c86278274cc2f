//! Writes generated files, such as an index, that others may be reading at that moment.
//!
//! Unlike an author's own files, these are never written in place, and their old contents do not
//! matter. A reader gets either the old file or the new one.

use super::{Interrupt, NOTHING_CHANGED, Spare, failure, flush, overlapped};
use crate::report::{self, Failure};
use crate::{files, platform};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Replaces or creates each path with its bytes, in order. Every new file is on the disk before
/// the first one is renamed into place, so a full disk or an interrupt changes nothing.
pub fn whole(new_files: &[(PathBuf, Vec<u8>)]) -> Result<(), Failure> {
    let interrupt = Interrupt::watch()?;
    let target_of = |path: &PathBuf| fs::canonicalize(path).unwrap_or_else(|_| path.clone());
    let targets: Vec<_> = new_files.iter().map(|(path, _)| target_of(path)).collect();
    let folders: BTreeSet<_> = targets.iter().filter_map(|target| target.parent()).collect();
    folders.iter().copied().for_each(Spare::remove_stale);

    let mut spares = Vec::new();
    for ((path, bytes), target) in new_files.iter().zip(&targets) {
        let written =
            write_spare(target, bytes).and_then(|spare| interrupt.check().map(|()| spare));
        spares.push((path, written.map_err(|error| failure(path, error, NOTHING_CHANGED))?));
    }
    for (done, ((path, spare), target)) in spares.iter().zip(&targets).enumerate() {
        let outcome = match done {
            0 => NOTHING_CHANGED,
            _ => "some other files were written, and running it again will finish the rest",
        };
        fs::rename(spare.path(), target).map_err(|error| failure(path, error, outcome))?;
    }
    overlapped(folders.into_iter().collect(), flush)
}

/// Writes `bytes` beside `target`, with as much of the old file's owner, group, mode and
/// attributes as this user may give it.
fn write_spare(target: &Path, bytes: &[u8]) -> io::Result<Spare> {
    target.parent().map_or(Ok(()), fs::create_dir_all)?;
    let (spare, mut file) = Spare::new(target, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    if let Ok(old) = fs::metadata(target) {
        if old.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if !platform::keep_group(&file, &old)? {
            let target = files::shown(target);
            report::note(format_args!(
                "warning: {target} cannot keep its group, since you are not a member of it"
            ));
        }
        match File::open(target) {
            Ok(old) => _ = platform::make_alike(&file, &old)?,
            Err(_) => file.set_permissions(old.permissions())?,
        }
    }
    file.sync_all()?;
    Ok(spare)
}
