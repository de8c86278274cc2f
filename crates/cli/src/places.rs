//! The arguments that say where modules are installed, and the folders that they stand for.

use crate::files;
use crate::perl::{Perl, Question};
use crate::report::{self, Failure};
use std::fs;
use std::path::{Path, PathBuf};

/// What a list of `DIR|FILE` arguments names.
#[derive(Clone, Copy)]
pub enum Places<'a> {
    /// Nothing is named, which means perl's own `@INC`.
    Perls,
    /// Folders of modules, or the roots of a local::lib, in the order in which they are searched.
    Folders(&'a [PathBuf]),
    /// A snapshot or an index.
    File(&'a Path),
}

impl<'a> Places<'a> {
    pub fn of(paths: &'a [PathBuf]) -> Result<Self, Failure> {
        let is_file = |path: &Path| match files::is_standard_input(path) {
            true => Ok(true),
            false => path
                .metadata()
                .map(|status| !status.is_dir())
                .map_err(|error| Failure::unreadable(path, error)),
        };
        match paths {
            [] => return Ok(Self::Perls),
            [path] if is_file(path)? => return Ok(Self::File(path)),
            _ => {}
        }
        for path in paths {
            if is_file(path)? {
                return Err(Failure::Message(format!(
                    "{} is a file, which has to be the only place named",
                    files::shown(path)
                )));
            }
        }
        Ok(Self::Folders(paths))
    }
}

/// Waits for perl's `@INC`, for a command that cannot do without it. If there is no answer, the
/// message ends with `remedy`.
pub fn inc(question: Question, remedy: &str) -> Result<Perl, Failure> {
    question
        .answer()
        .map_err(|cause| Failure::Message(format!("cannot ask perl for @INC ({cause}); {remedy}")))
}

/// The folders that perl searches when it is given `folder`, or the `lib/perl5` inside it.
///
/// The subfolders for a release of perl (`5.36.0`) and for an architecture (`x86_64-linux`, which
/// holds the XS modules) come before the folder itself. Several perls may share one folder.
/// `perl` is called only in that case, to say which subfolders count.
pub fn expanded<'a>(folder: &Path, perl: impl FnOnce() -> Option<&'a Perl>) -> Vec<PathBuf> {
    let library = Some(folder.join("lib").join("perl5")).filter(|library| library.is_dir());
    let library = library.unwrap_or_else(|| folder.into());
    let releases = subfolders(&library, |name, _| name.starts_with("5."));
    let mut inner = Vec::new();
    for release in &releases {
        inner.extend(architectures(release).into_iter().chain([release.clone()]));
    }
    inner.extend(architectures(&library));

    if inner.len() > 1 || !releases.is_empty() {
        let own = perl().map_or(Vec::new(), |perl| vec![&*perl.release, &*perl.architecture]);
        let is_own = |path: &PathBuf| {
            path.strip_prefix(&library)
                .is_ok_and(|parts| parts.iter().all(|part| own.iter().any(|own| *own == part)))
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

/// The subfolders that are named for an architecture. Most such names have a hyphen, which no
/// package's name can. One that is a single word, such as `darwin`, is known by the `auto` folder
/// in which perl keeps compiled XS code.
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
