//! Which files a distribution has.

use crate::files;
use crate::report::Failure;
use plver_cpan::distribution::Role;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// What a build leaves at the top, and beside any other `Makefile.PL`. Some names count only beside
/// the file that makes them: a `Makefile` without a `Makefile.PL` is the author's own.
const LEFTOVERS: [(&str, &str); 12] = [
    ("blib", ""),
    (".build", ""),
    ("_build", ""),
    ("local", ""),
    ("cover_db", ""),
    ("pm_to_blib", ""),
    ("MYMETA.json", ""),
    ("MYMETA.yml", ""),
    ("Makefile", "Makefile.PL"),
    ("Makefile.old", "Makefile.PL"),
    ("Build", "Build.PL"),
    ("target", "Cargo.toml"),
];
const VERSION_CONTROL: [&str; 5] = [".git", ".hg", ".svn", ".bzr", "CVS"];

pub struct Listing<'a> {
    top: &'a Path,
    real_top: PathBuf,
    is_ignored: &'a dyn Fn(&Path) -> bool,
    /// Each file's path from the top, and its real path once links are followed.
    files: Vec<(PathBuf, PathBuf)>,
    /// The files and folders that could not be read, each with the reason.
    pub passed_over: Vec<(PathBuf, String)>,
}

impl<'a> Listing<'a> {
    /// Takes the files that git has `listed`. Without git, it takes all in `top`. Either way it
    /// leaves out what a build has made.
    pub fn new(
        top: &'a Path,
        listed: Option<Vec<PathBuf>>,
        is_ignored: &'a dyn Fn(&Path) -> bool,
    ) -> Result<Self, Failure> {
        let real_top = top.canonicalize().map_err(|error| Failure::unreadable(top, error))?;
        let mut listing =
            Self { top, real_top, is_ignored, files: Vec::new(), passed_over: Vec::new() };
        let Some(listed) = listed else {
            listing.add_folder(Path::new(""), &listing.real_top.clone(), true)?;
            return Ok(listing);
        };
        for path in listed {
            if path.ancestors().any(|path| listing.is_built(path)) {
                continue;
            }
            match fs::symlink_metadata(top.join(&path)) {
                // Git still lists a file that has been deleted.
                Err(error)
                    if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
                Err(error) => return Err(Failure::unreadable(&top.join(path), error)),
                // Git lists a folder only if it is a submodule or another repository.
                Ok(status) if status.is_dir() => {}
                Ok(status) => {
                    listing.add(listing.real_top.join(&path), path, status.file_type(), true)?
                }
            }
        }
        Ok(listing)
    }

    /// The paths of the files, from the top. If links make several lead to one file, it keeps the
    /// one that says most about the file's role: `lib/Foo.pm`, and not a `README.pod` that links to
    /// it.
    pub fn paths(&mut self) -> Vec<PathBuf> {
        let mut best: HashMap<PathBuf, PathBuf> = HashMap::with_capacity(self.files.len());
        for (path, real) in std::mem::take(&mut self.files) {
            let rank = |path: &Path| {
                let role = Role::of(path);
                let is_link = !real.ends_with(path);
                (
                    role == Some(Role::Module),
                    role.is_some(),
                    path.starts_with("lib"),
                    Reverse((is_link, path.to_owned())),
                )
            };
            if best.get(&real).is_none_or(|known| rank(&path) > rank(known)) {
                best.insert(real, path);
            }
        }
        best.into_values().collect()
    }

    /// Whether the file or the folder at `path` is one of the [`LEFTOVERS`] of a build.
    fn is_built(&self, path: &Path) -> bool {
        let Some((folder, name)) = path.parent().zip(path.file_name()) else { return false };
        let is_beside = |maker| self.top.join(folder).join(maker).exists();
        LEFTOVERS.iter().any(|&(known, maker)| name == known && is_beside(maker))
            && (folder == Path::new("") || is_beside("Makefile.PL"))
    }

    fn pass_over(&mut self, path: PathBuf, reason: String) {
        if !(self.is_ignored)(&path) {
            self.passed_over.push((path, reason));
        }
    }

    /// Adds a file, a folder or what a link leads to. A link to a folder is not followed if it was
    /// itself reached through one, so a loop does no harm.
    fn add(
        &mut self,
        real: PathBuf,
        path: PathBuf,
        kind: fs::FileType,
        follows_links: bool,
    ) -> Result<(), Failure> {
        if kind.is_dir() {
            return self.add_folder(&path, &real, follows_links);
        } else if kind.is_file() {
            self.files.push((path, real));
            return Ok(());
        }
        match real.canonicalize() {
            Ok(target) if target.is_file() => self.files.push((path, target)),
            Ok(target) if !target.is_dir() => {
                self.pass_over(path, "it is not a regular file".into())
            }
            Ok(target) if !target.starts_with(&self.real_top) => {
                self.pass_over(path, "it links to a folder outside the distribution".into())
            }
            Ok(target) if follows_links && !real.starts_with(&target) => {
                self.add_folder(&path, &target, false)?
            }
            Ok(_) => {}
            // A broken link is listed, and becomes an error or a warning when it is read.
            Err(_) => self.files.push((path, real)),
        }
        Ok(())
    }

    fn add_folder(&mut self, path: &Path, real: &Path, follows_links: bool) -> Result<(), Failure> {
        let entries = fs::read_dir(real).and_then(|entries| {
            entries
                .map(|entry| entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?))))
                .collect()
        });
        let entries: Vec<_> = match entries {
            Ok(entries) => entries,
            Err(error) if Role::of(&path.join("Any.pm")).is_some() && !(self.is_ignored)(path) => {
                return Err(Failure::Message(files::unreadable(&self.top.join(path), error)));
            }
            Err(error) => {
                self.pass_over(path.into(), error.to_string());
                return Ok(());
            }
        };
        let is_other_repository =
            path != Path::new("") && entries.iter().any(|(name, _)| name == ".git");
        for (name, kind) in entries.into_iter().filter(|_| !is_other_repository) {
            let is_backup =
                [&b"~"[..], b".bak"].iter().any(|ending| name.as_encoded_bytes().ends_with(ending));
            let is_leftover = is_backup || self.is_built(&path.join(&name));
            if !is_leftover && !VERSION_CONTROL.iter().any(|known| name == *known) {
                self.add(real.join(&name), path.join(&name), kind, follows_links)?;
            }
        }
        Ok(())
    }
}
