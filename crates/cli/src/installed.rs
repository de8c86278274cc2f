//! Finding a module's file in a list of folders, as `require` does in `@INC`.
//!
//! An index names far more modules than are installed. So each folder is listed
//! once, when a name first leads into it, and no name costs a system call.

use crate::report::{self, Failure};
use crate::{files, platform};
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

    /// The first file for the module `name`. What cannot be read on the way is added to `unread`.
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
                // A link need not lead to a folder.
                Err(error) if error.kind() != ErrorKind::PermissionDenied && !folder.is_dir() => {}
                Err(error) => unread.push(files::unreadable(&folder, error)),
            }
        }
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

/// The folders that perl looks in when it is given `folder`, or the `lib/perl5` in it: first
/// those for a release of perl, such as `5.36.0`, and for an architecture, which has the XS modules.
pub fn expanded(folder: &Path) -> Vec<PathBuf> {
    let library = Some(folder.join("lib").join("perl5")).filter(|library| library.is_dir());
    let library = library.unwrap_or_else(|| folder.into());
    let releases = subfolders(&library, |name, _| name.starts_with("5."));
    let mut inner = Vec::new();
    for release in &releases {
        inner.extend(architectures(release).into_iter().chain([release.clone()]));
    }
    inner.extend(architectures(&library));

    // They may be for several perls, of which the one on the path is meant.
    if inner.len() > 1 || !releases.is_empty() {
        let own = ask_perl(r"use Config; print qq($Config{$_}\0) for qw(version archname)")
            .unwrap_or_default();
        let is_own = |path: &PathBuf| {
            path.strip_prefix(&library)
                .is_ok_and(|parts| parts.iter().all(|part| own.iter().any(|own| own == part)))
        };
        if inner.iter().any(is_own) {
            inner.retain(is_own);
        } else {
            report::note(format_args!(
                "warning: {} has folders for another perl than the one on the path; all were read",
                files::shown(&library)
            ));
        }
    }
    inner.into_iter().chain([library]).collect()
}

/// No package has a name like `x86_64-linux`, but an architecture may be just `darwin`.
fn architectures(folder: &Path) -> Vec<PathBuf> {
    subfolders(folder, |name, path| {
        name.contains('-') || name.starts_with(char::is_lowercase) && path.join("auto").is_dir()
    })
}

fn subfolders(folder: &Path, is_wanted: fn(&str, &Path) -> bool) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let wanted =
        entries.filter(|entry| is_wanted(&entry.file_name().to_string_lossy(), &entry.path()));
    let mut found: Vec<_> = wanted.map(|entry| entry.path()).filter(|path| path.is_dir()).collect();
    found.sort();
    found
}

/// The `@INC` of the first perl on the path.
pub fn perls_folders() -> Result<Vec<PathBuf>, Failure> {
    ask_perl(r#"binmode STDOUT; print map { ref $_ ? () : "$_\0" } @INC"#).map_err(|cause| {
        Failure::Message(format!("cannot ask perl for @INC ({cause}); name the folders instead"))
    })
}

/// The paths that `program` prints, each with a NUL after it.
fn ask_perl(program: &str) -> Result<Vec<PathBuf>, String> {
    let output = Command::new("perl")
        .args(["-e", program])
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| error.to_string())?;
    if !output.status.success() {
        return Err(output.status.to_string());
    }
    let paths = output.stdout.split(|&byte| byte == 0).filter(|path| !path.is_empty());
    Ok(paths.map(platform::path_from).collect())
}
