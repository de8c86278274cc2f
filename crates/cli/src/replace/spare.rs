//! A spare is the temporary file in which new contents are written, beside the file that they will
//! replace. The spare for `lib/Foo.pm` is `lib/.Foo.pm.plver~`.

use crate::platform;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// The end of a spare's name. MakeMaker and MANIFEST.SKIP pass over a name that ends in
/// `~`, so one that a kill leaves behind is not shipped.
const ENDING: &str = ".plver~";

/// The path of a spare. Dropping this removes whatever file is still at that path.
pub struct Spare(PathBuf);

impl Spare {
    /// Makes the spare for `target`, with `create`.
    pub fn new(target: &Path, create: fn(&Path) -> io::Result<File>) -> io::Result<(Self, File)> {
        let mut name = OsString::from(".");
        name.extend([target.file_name().unwrap_or_default(), ENDING.as_ref()]);
        let path = target.with_file_name(name);
        create(&path).map(|file| (Self(path), file))
    }

    /// Removes the spares that a killed run left in `folder`. The caller holds the [lock](super::lock).
    pub fn remove_stale(folder: &Path) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let name = entry.file_name().into_encoded_bytes();
            if name.starts_with(b".") && name.ends_with(ENDING.as_bytes()) {
                let _ = fs::remove_file(entry.path());
            }
        }
    }

    /// Makes a spare that no other user can read until it is given a mode.
    pub fn private(target: &Path) -> io::Result<(Self, File)> {
        Self::new(target, platform::create_private)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Spare {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}
