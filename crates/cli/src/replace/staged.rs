//! One file's change, ready to be made and to be taken back.

use super::{Change, Spare};
use crate::platform;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

pub struct Staged<'a> {
    pub change: &'a Change<'a>,
    /// The real path of the file, with symbolic links resolved.
    target: PathBuf,
    /// The new file. There is none if a new file could not have the old one's owner, attributes or
    /// hard links. The old file is then written in place.
    spare: Option<Spare>,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    Untouched,
    /// The old file now has the spare's name.
    Swapped,
    /// The old bytes are gone, or some of them are.
    Overwritten,
}

impl<'a> Staged<'a> {
    pub fn new(change: &'a Change<'a>, target: PathBuf) -> io::Result<Self> {
        let spare = spare_for(&target, change.after)?;
        if spare.is_none() {
            OpenOptions::new().write(true).open(&target)?;
        }
        Ok(Self { change, target, spare, state: State::Untouched })
    }

    /// Flushes the spare to the disk. It is opened again for that, since a distribution may have
    /// more files than a process can keep open.
    pub fn flush(&self) -> io::Result<()> {
        self.spare.as_ref().map_or(Ok(()), |spare| File::open(spare.path())?.sync_all())
    }

    /// The folder that has to be flushed after the rename, unless the file is written in place.
    pub fn folder(&self) -> Option<PathBuf> {
        self.spare.as_ref().and(self.target.parent()).map(Into::into)
    }

    pub fn check_unchanged(&self) -> io::Result<()> {
        check_holds(&self.target, self.change.before)
    }

    pub fn put_in_place(&mut self) -> io::Result<()> {
        match &self.spare {
            Some(spare) if platform::swap(spare.path(), &self.target)? => {
                // The old file is checked after the swap. A check before it would leave a moment in
                // which someone could save an edit that we would then lose.
                self.state = State::Swapped;
                check_holds(spare.path(), self.change.before)
            }
            Some(spare) => {
                self.check_unchanged()?;
                fs::rename(spare.path(), &self.target)?;
                self.state = State::Overwritten;
                Ok(())
            }
            None => {
                self.check_unchanged()?;
                self.state = State::Overwritten;
                overwrite(&self.target, self.change.after)
            }
        }
    }

    pub fn undo(&self) -> io::Result<()> {
        match (self.state, &self.spare) {
            (State::Untouched, _) => Ok(()),
            (State::Swapped, Some(spare)) => {
                check_holds(&self.target, self.change.after)?;
                fs::rename(spare.path(), &self.target)
            }
            _ => overwrite(&self.target, self.change.before),
        }
    }
}

/// A file with `bytes` that can take the place of `target`, if one can be made.
fn spare_for(target: &Path, bytes: &[u8]) -> io::Result<Option<Spare>> {
    let old = File::open(target)?;
    let (spare, mut file) = match Spare::private(target) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => return Ok(None),
        made => made?,
    };
    // The spare is written even if it will be dropped, to show that the disk has room.
    file.write_all(bytes)?;
    if platform::hard_link_of(&old.metadata()?).is_some() || !platform::make_alike(&file, &old)? {
        return Ok(None);
    }
    Ok(Some(spare))
}

fn check_holds(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match fs::read(path)? == bytes {
        true => Ok(()),
        false => Err(io::Error::other("it has changed since it was read")),
    }
}

/// Changes a file in place. Only the bytes that differ are written, in one call, so that a kill is
/// unlikely to leave it half done. For a version of the same length that is just a few bytes.
fn overwrite(path: &Path, new: &[u8]) -> io::Result<()> {
    let old = fs::read(path)?;
    let is_same = |(old, new): &(&u8, &u8)| old == new;
    let start = old.iter().zip(new).take_while(is_same).count();
    let kept = match old.len() == new.len() {
        true => old[start..].iter().zip(&new[start..]).rev().take_while(is_same).count(),
        false => 0,
    };
    let mut file = OpenOptions::new().write(true).open(path)?;
    file.seek(SeekFrom::Start(start as u64))?;
    file.write_all(&new[start..new.len() - kept])?;
    file.set_len(new.len() as u64)?;
    file.sync_all()
}
