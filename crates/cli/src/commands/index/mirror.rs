//! A mirror on the disk: the paths of its files, and the reading of its archives.

use super::listing;
use crate::report::Failure;
use crate::{archive, files, walk};
use plver_cpan::mirror::{Release, layout};
use std::io;
use std::path::{Component, Path, PathBuf};

pub struct Mirror {
    /// The folder that has all the rest.
    pub top: PathBuf,
    /// Its folder `authors/id`.
    pub authors: PathBuf,
    /// Its package index.
    pub index: PathBuf,
}

impl Mirror {
    pub fn new(top: &Path) -> Self {
        Self { top: top.into(), authors: top.join(layout::AUTHORS), index: top.join(layout::INDEX) }
    }

    /// Reads the archive at `path`, which is below `authors/id`.
    pub fn read(&self, path: &Path) -> io::Result<Release> {
        let listed = as_listed(path).ok_or_else(|| {
            io::Error::other("an index cannot list a path with such a character in it")
        })?;
        if let Some(release) = Release::unread(&listed) {
            return Ok(release);
        }
        let read = archive::read_upload(&self.authors.join(path))?;
        Ok(Release::new(&listed, &read.upload, &read.broken_links))
    }

    /// The path below `authors/id` of an archive that the user has named, either from there or from
    /// the current folder. It is the real path if that is in the mirror, as in a full listing.
    pub fn place_of(&self, archive: &Path) -> Result<PathBuf, Failure> {
        let whole = if archive.exists() { archive.into() } else { self.authors.join(archive) };
        files::check_regular(&whole).map_err(|error| Failure::unreadable(archive, error))?;
        let real_below_authors = |path: &Path| {
            let [real, authors] = [path, &self.authors].map(|path| path.canonicalize().ok());
            let path = real?.strip_prefix(authors?).ok()?.to_owned();
            Some(path).filter(|path| !path.iter().any(listing::is_hidden))
        };
        let real = || real_below_authors(&whole).filter(|path| archive::is_named(path));
        // The archive may be a link from the mirror to somewhere else.
        let in_real_folder = || {
            Some(real_below_authors(walk::or_current(whole.parent()?))?.join(whole.file_name()?))
        };
        // So may a folder on the way to it.
        let as_named = || {
            let [whole, authors] = [&whole, &self.authors].map(std::path::absolute);
            Some(whole.ok()?.strip_prefix(authors.ok()?).ok()?.to_owned())
                .filter(|path| stays_below(path))
        };
        real().or_else(in_real_folder).or_else(as_named).ok_or_else(|| {
            let (archive, authors) = (files::shown(archive), files::shown(&self.authors));
            Failure::Message(format!("{archive} is not under {authors}, where clients will look for it; copy it there first"))
        })
    }
}

/// `path` as an index lists it, with slashes on every system, if an index can list it at all.
pub fn as_listed(path: &Path) -> Option<String> {
    let parts: Vec<_> = path.iter().map(|part| part.to_str()).collect::<Option<_>>()?;
    Some(parts.join("/")).filter(|listed| stays_below(path) && layout::is_listable(listed))
}

/// Whether `path` is relative and has no `..`.
fn stays_below(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_)))
}
