//! Finding a module's file in a list of folders, as `require` does in `@INC`.
//!
//! There are two ways to search, with the same answer. [`find`] tries one name in each folder, which
//! is quickest for the few hundred names of a project. An index names far more modules than are
//! installed, so for that a [`Namespace`] lists each folder once, and no name costs a system call.

use crate::files;
use plver_core::source::{self, Declared};
use std::collections::HashMap;
use std::fs;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

/// The file that perl would load for the module `name`. For each folder that cannot be searched, a
/// message is added to `unread`.
pub fn find(folders: &[PathBuf], name: &str, unread: &mut Vec<String>) -> Option<PathBuf> {
    // A name such as `../Foo` is a path, and must not lead out of the folders.
    if name.split("::").any(|word| word.is_empty() || word.contains(['/', '\\', '.', ':'])) {
        return None;
    }
    let relative = name.replace("::", std::path::MAIN_SEPARATOR_STR) + ".pm";
    folders.iter().map(|folder| folder.join(&relative)).find(|path| match fs::metadata(path) {
        Ok(status) => status.is_file(),
        Err(error) => {
            if error.kind() == ErrorKind::PermissionDenied {
                unread.push(files::unreadable(path, error));
            }
            false
        }
    })
}

/// The modules that the folders hold under one prefix, such as `Foo::Bar::`. The root has no prefix.
pub struct Namespace {
    /// The folders for this prefix that have not been listed yet, in the order of the search.
    unlisted: Vec<PathBuf>,
    children: HashMap<Vec<u8>, Child>,
}

/// What one word under a prefix names: for `Bar`, the file `Bar.pm` and the folder `Bar/`.
#[derive(Default)]
struct Child {
    module: Option<PathBuf>,
    below: Option<Box<Namespace>>,
}

impl Namespace {
    pub fn new(folders: Vec<PathBuf>) -> Self {
        Self { unlisted: folders, children: HashMap::new() }
    }

    /// As the function [`find`].
    pub fn find(&mut self, name: &[u8], unread: &mut Vec<String>) -> Option<&Path> {
        let (mut namespace, mut rest) = (self, name);
        loop {
            if !namespace.unlisted.is_empty() {
                namespace.list(unread);
            }
            let (word, after) = rest.split_at(memchr::memchr(b':', rest).unwrap_or(rest.len()));
            let child = namespace.children.get_mut(word)?;
            match (after, &mut child.below) {
                ([], _) => return child.module.as_deref(),
                ([b':', b':', after @ ..], Some(below)) => (namespace, rest) = (below, after),
                _ => return None,
            }
        }
    }

    #[cold]
    fn list(&mut self, unread: &mut Vec<String>) {
        for folder in std::mem::take(&mut self.unlisted) {
            match fs::read_dir(&folder)
                .and_then(|mut entries| entries.try_for_each(|entry| self.add(&entry?)))
            {
                Ok(()) => {}
                // `add` takes every link for a folder, and this one leads to a file or to nothing.
                Err(error) if error.kind() != ErrorKind::PermissionDenied && !folder.is_dir() => {}
                Err(error) => unread.push(files::unreadable(&folder, error)),
            }
        }
    }

    fn add(&mut self, entry: &fs::DirEntry) -> io::Result<()> {
        let (name, kind) = (entry.file_name().into_encoded_bytes(), entry.file_type()?);
        if let Some(stem) = name.strip_suffix(b".pm") {
            if kind.is_file() || entry.path().is_file() {
                self.children.entry(stem.into()).or_default().module.get_or_insert(entry.path());
            }
        } else if !kind.is_file() {
            let below = &mut self.children.entry(name).or_default().below;
            below.get_or_insert_with(|| Self::new(Vec::new()).into()).unlisted.push(entry.path());
        }
        Ok(())
    }
}

/// The version that the module `name` declares in `file`. The file is read into `bytes`, so that
/// a caller with many files can reuse one buffer.
pub fn version_in(file: &Path, name: &str, bytes: &mut Vec<u8>) -> io::Result<Declared> {
    // A package keeps the first version that it gets, and that is nearly always near the top. So
    // the rest of the file is read only if the lines at its start give none.
    const START: usize = 4096;
    bytes.resize(START, 0);
    let length = fs::File::open(file)?.read(bytes)?;
    let whole_lines = memchr::memrchr(b'\n', &bytes[..length]).map_or(0, |end| end + 1);
    let early = declared(&bytes[..whole_lines], name)?;
    if !early.is_none() {
        return Ok(early);
    }
    files::read_regular(file, bytes)?;
    declared(bytes, name)
}

fn declared(code: &[u8], name: &str) -> io::Result<Declared> {
    let source = source::read(code).map_err(io::Error::other)?;
    Ok(source.package(name).map_or(Declared::None, |package| package.version.clone()))
}
