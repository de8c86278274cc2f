//! `plver index --cpan-pm`: makes the files that CPAN.pm needs beside the index.

use super::mirror::{self, Mirror};
use super::notes::Notes;
use super::{gzipped, listing};
use crate::report::{self, Failure};
use crate::{archive, files};
use plver_cpan::mirror::{Checksums, cpan_pm};
use rayon::prelude::*;
use sha2::{Digest, Sha256};
use std::collections::{BTreeSet, HashSet};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// What this run has read of a mirror. The paths are below `authors/id`.
pub struct Run<'a> {
    pub mirror: &'a Mirror,
    pub read: &'a BTreeSet<PathBuf>,
    pub unreadable: BTreeSet<&'a PathBuf>,
    /// Whether it has only added some archives, so that others may be on another machine.
    pub is_partial: bool,
}

impl Run<'_> {
    /// The path and the bytes of each file that is missing or out of date.
    pub fn new_files(
        &self,
        now: &str,
        notes: &mut Notes,
    ) -> Result<Vec<(PathBuf, Vec<u8>)>, Failure> {
        let folders: BTreeSet<_> = self.read.iter().filter_map(|path| path.parent()).collect();
        let updates: Vec<_> =
            folders.into_par_iter().map(|folder| self.checksums(folder)).collect();
        let mut new_files = Vec::new();
        for update in updates {
            let Some(Update { path, text, warning }) = update? else { continue };
            if let Some(warning) = warning {
                notes.warn(path.display().to_string(), warning);
            }
            new_files.push((path, text));
        }

        let [authors, modules] =
            [cpan_pm::AUTHOR_LIST, cpan_pm::MODULE_LIST].map(|path| self.mirror.top.join(path));
        if !authors.exists() {
            let archives: Vec<_> =
                self.read.iter().filter_map(|path| mirror::as_listed(path)).collect();
            new_files.push((
                authors,
                gzipped(cpan_pm::author_list(archives.iter().map(String::as_str))),
            ));
        }
        if !modules.exists() {
            if self.is_partial && self.mirror.index.exists() {
                report::note(
                    "warning: with --add, only the added archives' folders get a CHECKSUMS; run it once without --add for the rest",
                );
            }
            new_files.push((modules, gzipped(cpan_pm::module_list(now))));
        }
        Ok(new_files)
    }

    /// The new CHECKSUMS of `folder`, unless the one that it has is still true.
    fn checksums(&self, folder: &Path) -> Result<Option<Update>, Failure> {
        let whole_folder = self.mirror.authors.join(folder);
        let path = whole_folder.join(Checksums::NAME);
        let listed = mirror::as_listed(folder).unwrap_or_default();
        let mut text = Vec::new();
        let old = match files::check_regular(&path)
            .and_then(|()| files::read_as_stored(&path, &mut text))
        {
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(Failure::unreadable(&path, error));
            }
            _ => Checksums::read(&listed, &text),
        };

        let mut new = old.clone().unwrap_or_else(|| Checksums::new(&listed));
        let names =
            names_in(&whole_folder).map_err(|error| Failure::unreadable(&whole_folder, error))?;
        for name in names.iter().filter(|name| !listing::is_hidden(name)) {
            let (file, whole_file) = (folder.join(name), whole_folder.join(name));
            let is_trusted = self.is_partial
                && !self.read.contains(&file)
                && new.digest_of(name.as_encoded_bytes()).is_some();
            if archive::is_named(&file)
                && !is_trusted
                && !self.unreadable.contains(&file)
                && whole_file.is_file()
            {
                let (digest, size) = digest_and_size(&whole_file)
                    .map_err(|error| Failure::unreadable(&whole_file, error))?;
                new.record(name.as_encoded_bytes(), &digest, size);
            }
        }
        // A partial copy of CPAN has signed entries for files that it lacks. They do no harm, and
        // are not worth the signature.
        if !self.is_partial && !new.is_signed() {
            let names: HashSet<_> = names.iter().map(|name| name.as_encoded_bytes()).collect();
            new.retain(|name| names.contains(name));
        }

        let warning = match old {
            Some(old) if old == new => return Ok(None),
            Some(old) => {
                old.is_signed().then_some("out of date, and so written again without its signature")
            }
            None => Some("not in the form that CPAN.pm reads, and so written anew"),
        };
        Ok(Some(Update { path, text: new.text(), warning }))
    }
}

/// A CHECKSUMS file to write.
struct Update {
    path: PathBuf,
    text: Vec<u8>,
    /// What is lost with the old file.
    warning: Option<&'static str>,
}

fn names_in(folder: &Path) -> io::Result<BTreeSet<OsString>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
}

/// A file's SHA-256 digest in hexadecimal, and its size.
fn digest_and_size(path: &Path) -> io::Result<(String, u64)> {
    let mut hasher = Sha256::new();
    let size = io::copy(&mut File::open(path)?, &mut hasher)?;
    Ok((format!("{:x}", hasher.finalize()), size))
}
