//! Loading the distribution in a folder.

use crate::files;
use crate::input::Place;
use crate::report::{self, Failure};
use crate::walk::{self, Found};
use plver::release::{Distribution, File, Refusal, Role};
use rayon::prelude::*;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// A folder, as it was named.
pub struct Checkout(PathBuf);

impl Checkout {
    pub fn new(folder: &Path) -> Self {
        Self(if folder == Path::new(".") { PathBuf::new() } else { folder.into() })
    }

    pub fn folder(&self) -> &Path {
        walk::or_current(&self.0)
    }

    /// The path to a file of the distribution.
    pub fn path(&self, file: &Path) -> PathBuf {
        self.0.join(file)
    }

    pub fn shown(&self, file: &Path) -> String {
        files::shown(&self.path(file))
    }

    pub fn failure(&self, refusal: &Refusal) -> Failure {
        let file = refusal
            .file
            .as_ref()
            .map_or_else(|| files::shown(self.folder()), |file| self.shown(file));
        let place = Place { file: &file, line: refusal.line };
        Failure::Message(format!("{place}: {}", report::escaped(&refusal.reason)))
    }

    /// Reads every file that matters. One that cannot be read is a failure, since
    /// a check or a change without it would be wrong.
    pub fn load(&self) -> Result<Distribution, Failure> {
        walk::start_threads();
        let top = self
            .folder()
            .read_dir()
            .and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
        let top: Vec<_> =
            top.map_err(|error: io::Error| Failure::unreadable(self.folder(), error))?;
        let top = top
            .into_iter()
            .map(|name| self.0.join(name))
            .filter(|path| path.is_file() || !path.exists());
        let mut found: Vec<Found> = top.map(|path| Found { path, error: None }).collect();
        for folder in
            Role::FOLDERS.map(|name| self.0.join(name)).iter().filter(|folder| folder.is_dir())
        {
            found.extend(walk::files(folder, &|_| true));
        }

        let read: Result<Vec<_>, _> =
            found.into_par_iter().map(|found| self.read_if_wanted(found)).collect();
        let mut read: Vec<File> = read?.into_iter().flatten().collect();
        let is_missed = |path: &PathBuf| {
            self.path(path).is_file() && read.iter().all(|file| file.path != *path)
        };
        if let Some(path) = Distribution::version_file(&read).filter(is_missed) {
            read.push(self.read(path)?);
        }
        let folder = self.folder().canonicalize().unwrap_or_default();
        Distribution::in_folder(&folder.file_name().unwrap_or_default().to_string_lossy(), read)
            .map_err(|refusal| self.failure(&refusal))
    }

    fn read_if_wanted(&self, Found { path, error }: Found) -> Result<Option<File>, Failure> {
        let relative = path.strip_prefix(&self.0).unwrap_or(&path);
        let is_wanted = match (Role::of(relative), error) {
            (role, Some(error))
                if path.is_dir() || role.is_some_and(|role| role != Role::MaybeScript) =>
            {
                Err(error)
            }
            (Some(Role::MaybeScript), None) if path.exists() => is_script(&path),
            (Some(Role::MaybeScript) | None, _) => Ok(false),
            (Some(_), _) => Ok(true),
        };
        let is_wanted = is_wanted.map_err(|error| Failure::unreadable(&path, error))?;
        is_wanted.then(|| self.read(relative.into())).transpose()
    }

    fn read(&self, path: PathBuf) -> Result<File, Failure> {
        let (full, mut bytes) = (self.path(&path), Vec::new());
        let is_log = Role::of(&path) == Some(Role::Changes);
        let read = if is_log { files::read_regular } else { files::read_as_stored };
        read(&full, &mut bytes).map_err(|error| Failure::unreadable(&full, error))?;
        Ok(File { path, bytes })
    }
}

fn is_script(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    std::fs::File::open(path)?.take(256).read_to_end(&mut start)?;
    Ok(Role::is_script(&start))
}
