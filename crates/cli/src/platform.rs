//! All that differs from one operating system to another.

#[cfg(not(unix))]
pub use other::*;
#[cfg(unix)]
pub use unix::*;

#[cfg(unix)]
mod unix {
    use rustix::fs::{FlockOperation, flock};
    use rustix::io::{Errno, retry_on_intr};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use std::ffi::OsStr;
    use std::fs::{File, Metadata, OpenOptions};
    use std::io;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    use std::path::{Path, PathBuf};

    /// The signals that ask a process to end.
    pub const INTERRUPTS: &[i32] = &[SIGHUP, SIGINT, SIGQUIT, SIGTERM];

    /// The signals that would end the process when a write fails, as under `ulimit -f`. Catching
    /// them makes the write return an error instead.
    pub const WRITE_SIGNALS: &[i32] = &[SIGXFSZ];

    /// The path in the `bytes` that another program, such as git, has printed.
    pub fn path_from(bytes: &[u8]) -> PathBuf {
        OsStr::from_bytes(bytes).into()
    }

    /// Reads into the spare capacity of `bytes` with one system call, and returns the count.
    pub fn read_once(file: &File, bytes: &mut Vec<u8>) -> io::Result<usize> {
        let read = || rustix::io::read(file, rustix::buffer::spare_capacity(bytes));
        Ok(retry_on_intr(read)?)
    }

    /// Locks `folder` for as long as the result lives. If another process has the lock, it calls
    /// `before_waiting` and then waits its turn.
    pub fn lock_folder(folder: &Path, before_waiting: impl FnOnce()) -> io::Result<Option<File>> {
        let handle = File::open(folder)?;
        let mut locked = flock(&handle, FlockOperation::NonBlockingLockExclusive);
        if locked == Err(Errno::WOULDBLOCK) {
            before_waiting();
            locked = retry_on_intr(|| flock(&handle, FlockOperation::LockExclusive));
        }
        // Some network file systems have no locks, which is no reason to refuse.
        Ok(locked.is_ok().then_some(handle))
    }

    /// Waits until the renames in `folder` are on the disk, if its file system supports that.
    pub fn flush_folder(folder: &Path) -> io::Result<()> {
        use io::ErrorKind::{InvalidInput, Unsupported};
        match File::open(folder)?.sync_all() {
            Err(error) if matches!(error.kind(), InvalidInput | Unsupported) => Ok(()),
            flushed => flushed,
        }
    }

    /// The device and inode of a file that has several hard links, which identify it by any name.
    pub fn hard_link_of(file: &Metadata) -> Option<(u64, u64)> {
        (file.nlink() > 1).then(|| (file.dev(), file.ino()))
    }

    /// Gives `new` the group of the `old` file, and returns whether it now has that group. Only
    /// root may keep another user's ownership, but any member of a group may keep the group.
    pub fn keep_group(new: &File, old: &Metadata) -> io::Result<bool> {
        let _ = fchown(new, None, Some(old.gid()));
        Ok(new.metadata()?.gid() == old.gid())
    }

    /// A new file that no other user can read yet.
    pub fn create_private(path: &Path) -> io::Result<File> {
        OpenOptions::new().write(true).create_new(true).mode(0o600).open(path)
    }
}

#[cfg(not(unix))]
mod other {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use std::fs::{File, Metadata};
    use std::io::{self, Read};
    use std::path::{Path, PathBuf};

    pub const INTERRUPTS: &[i32] = &[SIGINT, SIGTERM];
    pub const WRITE_SIGNALS: &[i32] = &[];

    pub fn path_from(bytes: &[u8]) -> PathBuf {
        String::from_utf8_lossy(bytes).into_owned().into()
    }

    pub fn read_once(file: &File, bytes: &mut Vec<u8>) -> io::Result<usize> {
        file.take((bytes.capacity() - bytes.len()) as u64).read_to_end(bytes)
    }

    /// This system cannot open a folder as a file, so a folder is neither locked nor flushed.
    pub fn lock_folder(folder: &Path, _: impl FnOnce()) -> io::Result<Option<File>> {
        folder.read_dir().map(|_| None)
    }

    pub fn flush_folder(_: &Path) -> io::Result<()> {
        Ok(())
    }

    pub fn hard_link_of(_: &Metadata) -> Option<(u64, u64)> {
        None
    }

    pub fn keep_group(_: &File, _: &Metadata) -> io::Result<bool> {
        Ok(true)
    }

    pub fn create_private(path: &Path) -> io::Result<File> {
        File::create_new(path)
    }
}

#[cfg(not(target_os = "linux"))]
pub use elsewhere::*;
#[cfg(target_os = "linux")]
pub use linux::*;

#[cfg(target_os = "linux")]
mod linux {
    use rustix::buffer::spare_capacity;
    use rustix::fs::{self, CWD, RenameFlags, XattrFlags};
    use rustix::io::Errno;
    use std::fs::File;
    use std::io;
    use std::os::unix::fs::{MetadataExt, fchown};
    use std::path::Path;

    /// Gives `new` the owner, mode, ACL and other attributes of `old`, and returns
    /// whether the two now agree in all of them.
    pub fn make_alike(new: &File, old: &File) -> io::Result<bool> {
        let (wanted, status) = (attributes(old)?, old.metadata()?);
        // The system may refuse any of these steps. The comparison at the end shows whether it did.
        let _ = fchown(new, Some(status.uid()), Some(status.gid()));
        for (name, _) in attributes(new)?.iter().filter(|inherited| !wanted.contains(inherited)) {
            let _ = fs::fremovexattr(new, &name[..]);
        }
        // In reverse order of name, `user.*` is set before the ACL in `system.*`, which might
        // forbid setting it.
        for (name, value) in wanted.iter().rev() {
            let _ = fs::fsetxattr(new, &name[..], value, XattrFlags::empty());
        }
        let _ = new.set_permissions(status.permissions());

        let access = |status: std::fs::Metadata| (status.uid(), status.gid(), status.mode());
        Ok(access(new.metadata()?) == access(status) && attributes(new)? == wanted)
    }

    /// The extended attributes, in order of name. The ACL is one of them.
    fn attributes(file: &File) -> io::Result<Vec<(Vec<u8>, Vec<u8>)>> {
        // Linux's limit, both for the list of names and for one value.
        const LONGEST: usize = 1 << 16;
        let mut names = Vec::with_capacity(LONGEST);
        match fs::flistxattr(file, spare_capacity(&mut names)) {
            Err(Errno::NOTSUP) => return Ok(Vec::new()),
            listed => listed?,
        };
        let mut found = Vec::new();
        for name in names.split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
            let mut value = Vec::with_capacity(LONGEST);
            fs::fgetxattr(file, name, spare_capacity(&mut value))?;
            found.push((name.to_vec(), value));
        }
        found.sort();
        Ok(found)
    }

    /// Swaps two files in one step. It returns `false` if their file system cannot do that.
    pub fn swap(one: &Path, other: &Path) -> io::Result<bool> {
        match fs::renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE) {
            Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP) => Ok(false),
            swapped => Ok(swapped.map(|()| true)?),
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod elsewhere {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    /// Copies the mode. It always returns `false`, since ACLs cannot be read on this system, and so
    /// the old file may have one that the new file lacks.
    pub fn make_alike(new: &File, old: &File) -> io::Result<bool> {
        new.set_permissions(old.metadata()?.permissions()).map(|()| false)
    }

    pub fn swap(_: &Path, _: &Path) -> io::Result<bool> {
        Ok(false)
    }
}
