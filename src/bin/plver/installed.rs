//! Finding a module's file in a list of folders, as `require` does in `@INC`.
//!
//! An index names far more modules than are installed. So each folder is listed
//! once, when a name first leads into it, and no name costs a system call.

use crate::platform;
use crate::report::Failure;
use std::collections::HashMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// What the folders hold under one prefix, such as `Foo::Bar::`.
pub struct Namespace {
    /// The prefix's folder in each place that has it, first place first.
    unlisted: Vec<PathBuf>,
    children: HashMap<Vec<u8>, Child>,
}

#[derive(Default)]
struct Child {
    module: Option<PathBuf>,
    below: Option<Box<Namespace>>,
}

impl Namespace {
    pub fn new(folders: Vec<PathBuf>) -> Self {
        Self { unlisted: folders, children: HashMap::new() }
    }

    /// The first file for the module `name`.
    pub fn find(&mut self, name: &[u8]) -> Result<Option<&Path>, Failure> {
        let (mut namespace, mut rest) = (self, name);
        loop {
            if !namespace.unlisted.is_empty() {
                namespace.list()?;
            }
            let (word, after) = rest.split_at(memchr::memchr(b':', rest).unwrap_or(rest.len()));
            let Some(child) = namespace.children.get_mut(word) else { return Ok(None) };
            match (after, &mut child.below) {
                ([], _) => return Ok(child.module.as_deref()),
                ([b':', b':', after @ ..], Some(below)) => (namespace, rest) = (below, after),
                _ => return Ok(None),
            }
        }
    }

    #[cold]
    fn list(&mut self) -> Result<(), Failure> {
        for folder in std::mem::take(&mut self.unlisted) {
            let entries = match fs::read_dir(&folder) {
                Ok(entries) => entries,
                // A link need not lead to a folder.
                Err(error) if error.kind() != ErrorKind::PermissionDenied && !folder.is_dir() => {
                    continue;
                }
                Err(error) => return Err(Failure::unreadable(&folder, error)),
            };
            for entry in entries {
                let entry = entry.map_err(|error| Failure::unreadable(&folder, error))?;
                self.add(&entry).map_err(|error| Failure::unreadable(&entry.path(), error))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, entry: &fs::DirEntry) -> std::io::Result<()> {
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

/// The `@INC` of the first perl on the path.
pub fn perls_folders() -> Result<Vec<PathBuf>, Failure> {
    let failure = |cause: String| {
        Failure::Message(format!("cannot ask perl for @INC ({cause}); name the folders instead"))
    };
    let output = Command::new("perl")
        .args(["-e", r#"binmode STDOUT; print map { ref $_ ? () : "$_\0" } @INC"#])
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| failure(error.to_string()))?;
    if !output.status.success() {
        return Err(failure(output.status.to_string()));
    }
    let folders = output.stdout.split(|&byte| byte == 0).filter(|folder| !folder.is_empty());
    Ok(folders.map(platform::path_from).collect())
}
