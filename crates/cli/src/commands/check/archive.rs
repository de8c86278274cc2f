//! `plver check ARCHIVE`: loads a distribution from its archive, and checks it as a folder is checked.

use super::Arguments;
use super::distribution::{self, Subject};
use crate::archive::{self, Uploaded};
use crate::findings::Findings;
use crate::loading::{self, Container, Depth, Need};
use crate::report::{Failure, Output};
use crate::settings::{self, Settings};
use plver_cpan::archive_name::Name;
use plver_cpan::distribution::{Distribution, File, Role};
use plver_cpan::findings::{Finding, Rule};
use plver_cpan::pause::Upload;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

pub fn check(
    path: &Path,
    arguments: &Arguments,
    findings: &mut Findings,
    out: &mut Output,
) -> Result<(), Failure> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let unreadable = |error| Failure::unreadable(path, error);

    // The archive is read for PAUSE first. That keeps no module's text, so an archive that is past
    // a limit is refused before it has taken much memory.
    let Uploaded { upload, broken_links } = archive::read_upload(path).map_err(unreadable)?;
    let (archive, files) = Archive::open(path, &upload)?;
    let mut found = Vec::from_iter(about_broken_links(&broken_links, &upload));
    found.extend(super::requirements::among(&files));
    let folder = Name::of(&name).distribution;
    let build = |files| Distribution::in_archive(folder, files, upload.clone());
    let distribution = loading::load(&archive, files, build)?;
    found.splice(0..0, distribution.against_the_name(&name));

    let tags_summary = "none: an archive has none".into();
    let subject = Subject {
        distribution: &distribution,
        settings: &archive.settings,
        tags: Vec::new(),
        tags_summary,
        findings: found,
        shown: &|file| loading::shown(path, file),
    };
    distribution::check(subject, arguments, findings, out)
}

struct Archive<'a> {
    path: &'a Path,
    /// What PAUSE has made of it, which shows whether it has a top folder.
    upload: &'a Upload,
    settings: Settings,
}

impl<'a> Archive<'a> {
    /// The archive with its settings, and its files as far as a check needs them.
    fn open(path: &'a Path, upload: &'a Upload) -> Result<(Self, Vec<File>), Failure> {
        let mut archive = Self { path, upload, settings: Settings::default() };
        let is_needed = |file: &Path| match Depth::Roles.need(file) {
            Need::Bytes => true,
            _ if super::requirements::reads(file) => true,
            // A member is read whole or not at all, and a file with no ending may be of any size.
            // So it is read only in the folders that scripts are installed from.
            Need::IfScript => Role::FOLDERS.iter().any(|folder| file.starts_with(folder)),
            // The archive has been read for PAUSE already.
            Need::OnlyPath | Need::ForPause | Need::IfText => file == Path::new(settings::NAME),
        };
        let files =
            archive.read_files(&is_needed).map_err(|error| Failure::unreadable(path, error))?;
        if let Some(bytes) = files.get(Path::new(settings::NAME)) {
            archive.settings = Settings::parse(&path.join(settings::NAME), bytes.clone())?;
        }
        Ok((archive, files.into_iter().map(|(path, bytes)| File { path, bytes }).collect()))
    }

    /// Every file, by its path below the top folder. It has its bytes only if it `is_needed`.
    fn read_files(
        &self,
        is_needed: &dyn Fn(&Path) -> bool,
    ) -> io::Result<BTreeMap<PathBuf, Vec<u8>>> {
        let mut files = BTreeMap::new();
        let is_wanted = |path: &str| is_needed(self.upload.inside(path).as_ref());
        archive::read(self.path, &is_wanted, &mut |path, bytes| {
            files.insert(self.upload.inside(path).into(), bytes.into());
        })?;
        Ok(files)
    }
}

impl Container for Archive<'_> {
    fn top(&self) -> &Path {
        self.path
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn read_file(&self, file: &Path) -> io::Result<Option<Vec<u8>>> {
        Ok(self.read_files(&|path| path == file)?.remove(file))
    }
}

/// One warning for all the links that lead to no file in the archive.
fn about_broken_links(links: &[String], upload: &Upload) -> Option<Finding> {
    let (first, others) = links.split_first()?;
    let mut finding =
        Finding::new(Rule::NothingRead, "not read, since it links to no file in the archive");
    finding.file = Some(upload.inside(first).into());
    finding.others = others.iter().map(|link| (upload.inside(link).into(), 0)).collect();
    Some(finding)
}
