//! Finding and reading the file that has a project's requirements.

use crate::files;
use crate::report::{self, Failure};
use plver_cpan::requirements::cpanfile::Target;
use plver_cpan::requirements::doubts::Effect;
use plver_cpan::requirements::reading::Reading;
use plver_cpan::requirements::{self, Error, Requirements, file};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub struct Project {
    pub requirements: Requirements,
    /// False if a condition could not be decided, so that some requirements may be left out.
    pub is_complete: bool,
}

/// The file to read for `path`, which names either that file or the project's folder.
pub fn find(path: &Path) -> Result<PathBuf, Failure> {
    if !path.is_dir() {
        return Ok(path.into());
    }
    let folder = if path == Path::new(".") { Path::new("") } else { path };
    // A broken link counts as there. It is then reported, and not passed over for an older file.
    let mut candidates = file::NAMES.iter().map(|name| folder.join(name));
    candidates.find(|file| file.symlink_metadata().is_ok()).ok_or_else(|| {
        Failure::Message(format!(
            "{} has no {}; name the project first, as in `plver unmet . local`",
            files::shown(path),
            file::NAMES.join(" or ")
        ))
    })
}

/// `error` as a message, with each of its lines as a place in the file at `path`.
pub fn failure(path: &Path, error: &Error) -> Failure {
    let file = files::shown(path);
    let places: Vec<_> = error.lines().iter().map(|line| format!("{file}:{line}")).collect();
    let place = if places.is_empty() { file } else { places.join(" and ") };
    Failure::Message(format!("{place}: {}", report::escaped(error.to_string())))
}

/// The project's file, read while perl is still starting, and so for no perl in particular. Most
/// files have no condition, and then this reading is the final one.
pub struct Draft {
    bytes: Vec<u8>,
    /// `None` if the file has to be read again for the right perl.
    reading: Option<Reading>,
}

impl Draft {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let bytes = bytes_of(path).map_err(|error| Failure::unreadable(path, error))?;
        let reading = file::read(path, &bytes, Target::default())
            .ok()
            .filter(|reading| reading.undecided.is_empty());
        Ok(Self { bytes, reading })
    }
}

impl Project {
    /// Decides the file's conditions for `target`, and warns of whatever will not be judged.
    pub fn new(path: &Path, draft: Draft, target: Target<'_>) -> Result<Self, Failure> {
        let reading = draft.reading.map_or_else(|| file::read(path, &draft.bytes, target), Ok);
        let reading = reading.map_err(|error| failure(path, &error))?;
        let file = files::shown(path);
        for doubt in reading.doubts.iter().filter(|doubt| doubt.effect == Effect::Drops) {
            let text = report::escaped(doubt.to_string());
            report::note(format_args!("warning: {file}:{}: {text}", doubt.line));
        }
        for line in &reading.undecided {
            report::note(format_args!(
                "{file}:{line}: could not judge what depends on this condition, since there is no perl to ask"
            ));
        }
        let is_complete = reading.undecided.is_empty();
        let requirements = requirements::of(reading).map_err(|error| failure(path, &error))?;
        if requirements.is_dynamic() {
            report::note(format_args!(
                "warning: {file} does not turn dynamic_config off, so the build may ask for more"
            ));
        }
        Ok(Self { requirements, is_complete })
    }

    /// Fails if the project lacks one of the features that were asked for.
    pub fn check_features(&self, named: &[String]) -> Result<(), Failure> {
        let known = self.requirements.features();
        let Some(unknown) = named.iter().find(|name| !known.contains(name)) else { return Ok(()) };
        let known =
            if known.is_empty() { "none".into() } else { report::escaped(known.join(", ")) };
        Err(Failure::Message(format!(
            "there is no feature {}; the project has {known}",
            report::quoted(unknown)
        )))
    }
}

/// The bytes of the file. The readers have exact limits; this stops early on a file far past them.
fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    const MORE_THAN_ANY_LIMIT: u64 = (8 << 20) + 8;
    let mut bytes = Vec::new();
    files::open(path)?.take(MORE_THAN_ANY_LIMIT).read_to_end(&mut bytes)?;
    match bytes.len() as u64 {
        MORE_THAN_ANY_LIMIT => Err(io::Error::other(
            "it is too large (the limit is 1 MiB for a cpanfile, and 8 MiB for META)",
        )),
        _ => Ok(bytes),
    }
}
