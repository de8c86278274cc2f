//! The folders of a mirror: its archives, and its index.

use crate::report::Failure;
use crate::{archive, files};
use std::fs;
use std::path::{Path, PathBuf};

pub struct Mirror {
    /// `authors/id`
    pub authors: PathBuf,
    pub index: PathBuf,
}

/// What is under `authors/id/`, by paths from there.
#[derive(Default)]
pub struct Contents {
    pub archives: Vec<PathBuf>,
    /// What may be a release, and cannot be read as one.
    pub others: Vec<PathBuf>,
}

/// CPAN keeps these beside the archives.
const COMPANIONS: [&str; 5] = ["CHECKSUMS", ".meta", ".readme", ".sig", ".asc"];

impl Mirror {
    pub fn new(top: &Path) -> Self {
        Self {
            authors: top.join("authors").join("id"),
            index: top.join("modules").join("02packages.details.txt.gz"),
        }
    }

    pub fn contents(&self) -> Result<Contents, Failure> {
        let mut contents = Contents::default();
        self.list(Path::new(""), &mut Vec::new(), &mut contents)?;
        contents.archives.sort();
        contents.others.sort();
        Ok(contents)
    }

    /// A link to a folder is followed, unless it leads to one `above`.
    fn list(
        &self,
        folder: &Path,
        above: &mut Vec<PathBuf>,
        contents: &mut Contents,
    ) -> Result<(), Failure> {
        let whole = self.authors.join(folder);
        let unreadable = |error| Failure::unreadable(&whole, error);
        let real = whole.canonicalize().map_err(unreadable)?;
        if above.contains(&real) {
            return Ok(());
        }
        above.push(real);
        for entry in fs::read_dir(&whole).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let (name, kind) = (entry.file_name(), entry.file_type().map_err(unreadable)?);
            let (path, name) = (folder.join(&name), name.to_string_lossy());
            if name.starts_with('.') || COMPANIONS.iter().any(|ending| name.ends_with(ending)) {
                continue;
            } else if kind.is_dir() || kind.is_symlink() && entry.path().is_dir() {
                self.list(&path, above, contents)?;
            } else if archive::is_named(&path) {
                contents.archives.push(path);
            } else {
                contents.others.push(path);
            }
        }
        above.pop();
        Ok(())
    }

    /// The path from `authors/id/` of an archive that was named from there, or from here.
    pub fn place_of(&self, archive: &Path) -> Result<PathBuf, Failure> {
        let whole = if archive.exists() { archive.into() } else { self.authors.join(archive) };
        files::check_regular(&whole).map_err(|error| Failure::unreadable(archive, error))?;
        // The archive itself may be a link to anywhere.
        let inside = || {
            let folder = crate::walk::or_current(whole.parent()?).canonicalize().ok()?;
            Some(
                folder
                    .strip_prefix(self.authors.canonicalize().ok()?)
                    .ok()?
                    .join(whole.file_name()?),
            )
        };
        // So may a folder on the way to it.
        let as_named = || {
            let [whole, authors] = [&whole, &self.authors].map(std::path::absolute);
            let path = whole.ok()?.strip_prefix(authors.ok()?).ok()?.to_owned();
            Some(path).filter(|path| path.iter().all(|part| part != ".."))
        };
        as_named().or_else(inside).ok_or_else(|| {
            let (archive, authors) = (files::shown(archive), files::shown(&self.authors));
            Failure::Message(format!("{archive} is not under {authors}, where clients will look for it; copy it there first"))
        })
    }
}
