//! `plver check ARCHIVE`: loads a distribution from its archive, and checks it as a folder is checked.

use super::Arguments;
use super::distribution::{self, Subject};
use crate::archive::{self, Uploaded};
use crate::files;
use crate::findings::{self, Findings};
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
    let shown =
        |file: Option<&Path>| files::shown(&file.map_or(path.into(), |file| path.join(file)));
    let unreadable = |error| Failure::unreadable(path, error);

    // The archive is read for PAUSE first. That keeps no module's text, so an archive that is past
    // a limit is refused before it has taken much memory.
    let Uploaded { upload, broken_links } = archive::read_upload(path).map_err(unreadable)?;
    let mut files = read_files(path, &upload, None).map_err(unreadable)?;
    if let Some(named) = Distribution::version_file(&files)
        .filter(|named| Role::of(named).is_none_or(|role| role == Role::MaybeScript))
    {
        files = read_files(path, &upload, Some(&named)).map_err(unreadable)?;
    }

    let settings = files.iter().find(|file| file.path == Path::new(settings::NAME));
    let settings = settings
        .map(|file| Settings::parse(&path.join(&file.path), file.bytes.clone()))
        .transpose()?
        .unwrap_or_default();
    files.retain(|file| !settings.ignore.is_match(&file.path));
    let mut found = Vec::from_iter(about_broken_links(&broken_links, &upload));
    let distribution = Distribution::in_archive(Name::of(&name).distribution, files, upload)
        .map_err(|refusal| findings::failure(&refusal, &shown))?;
    found.splice(0..0, distribution.against_the_name(&name));

    let tags_summary = "none: an archive has none".into();
    let subject = Subject {
        distribution: &distribution,
        settings: &settings,
        tags: Vec::new(),
        tags_summary,
        findings: found,
        shown: &shown,
    };
    distribution::check(subject, arguments, findings, out)
}

/// All the files, by their paths below the top folder. The bytes are read only of those that have
/// a role, and of the file that a build file has `named` as the source of the version.
fn read_files(archive: &Path, upload: &Upload, named: Option<&Path>) -> io::Result<Vec<File>> {
    let is_wanted = |path: &str| {
        let path = Path::new(upload.inside(path));
        // A file with no ending may be any size, so it is taken for a script only where scripts are.
        let may_be_script = || Role::FOLDERS.iter().any(|folder| path.starts_with(folder));
        Role::of(path).is_some_and(|role| role != Role::MaybeScript || may_be_script())
            || path == Path::new(settings::NAME)
            || Some(path) == named
    };
    let mut files: BTreeMap<PathBuf, Vec<u8>> = BTreeMap::new();
    archive::read(archive, &is_wanted, &mut |path, bytes| {
        _ = files.insert(upload.inside(path).into(), bytes.into())
    })?;
    Ok(files.into_iter().map(|(path, bytes)| File { path, bytes }).collect())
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
