//! Looking up the modules that are asked for, in folders or in a snapshot.

use crate::perl::{self, Perl};
use crate::places::{self, Places};
use crate::report::{self, Failure};
use crate::{files, installed, pinned};
use plver_core::Version;
use plver_core::source::Declared;
use plver_cpan::requirements::Wanted;
use plver_cpan::requirements::verdict::Found;
use plver_cpan::snapshot::Snapshot;
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::thread;

pub enum Installation<'a> {
    /// Folders of modules, in the order of the search.
    Folders { folders: Vec<PathBuf>, has_core: bool },
    /// A snapshot or an index.
    Listed { snapshot: Snapshot, path: &'a Path },
}

/// What the installation has of one module.
pub struct Module {
    pub found: Found,
    /// The module's own file, or the snapshot or index that lists it.
    pub file: Option<PathBuf>,
    /// If `found` prints as `?`, what stands in the way, as in "a computed version".
    pub obstacle: String,
}

impl Module {
    fn new(found: Found, file: Option<&Path>, obstacle: impl Into<String>) -> Self {
        Self { found, file: file.map(Into::into), obstacle: obstacle.into() }
    }

    fn known(found: Found) -> Self {
        Self::new(found, None, "")
    }

    fn unknown(obstacle: impl Into<String>) -> Self {
        Self::new(Found::Unknown, None, obstacle)
    }
}

/// The modules that were looked up.
#[derive(Default)]
pub struct Survey<'a> {
    pub modules: HashMap<&'a str, Module>,
    /// A message for each file or folder that could not be read.
    pub problems: Vec<String>,
}

impl<'a> Installation<'a> {
    /// `perl` has all of `@INC` if no place is named, and otherwise its core folders.
    pub fn open(
        places: Places<'a>,
        perl: Option<&Perl>,
        wanted: &[Wanted<'_>],
    ) -> Result<Self, Failure> {
        let named = match places {
            Places::Perls => &[],
            Places::Folders(named) => named,
            Places::File(path) => {
                let names: HashSet<_> =
                    wanted.iter().map(|wanted| wanted.module.as_bytes()).collect();
                // No client installs a module from perl's own archive, so it has to be core.
                let snapshot = pinned::read(path, |entry| {
                    names.contains(entry.package) && !entry.is_in_perl()
                })?;
                return Ok(Self::Listed { snapshot, path });
            }
        };
        let named = named.iter().flat_map(|folder| places::expanded(folder, || perl));
        let perls = perl.into_iter().flat_map(|perl| perl.folders.iter().cloned());
        Ok(Self::Folders { folders: named.chain(perls).collect(), has_core: perl.is_some() })
    }

    /// Looks up each of `names`. `release` is the release of perl that the verdict is for.
    pub fn survey<'n>(
        &self,
        names: impl Iterator<Item = &'n str>,
        release: Option<&Version>,
    ) -> Survey<'n> {
        let mut names: Vec<_> = names.collect();
        names.dedup();
        match self {
            Self::Folders { folders, has_core } => {
                let survey = in_folders(&names, folders, release);
                if !has_core && survey.modules.values().any(|module| module.found == Found::Missing)
                {
                    report::note(
                        "warning: could not judge whether a missing module comes with perl",
                    );
                }
                survey
            }
            Self::Listed { snapshot, path } => in_snapshot(&names, snapshot, path, release),
        }
    }
}

const NO_PERL: &str = "no perl to ask";

fn in_folders<'n>(names: &[&'n str], folders: &[PathBuf], release: Option<&Version>) -> Survey<'n> {
    // Half of a usual @INC does not exist, and need not be tried for every name.
    let exists = |folder: &&PathBuf| !matches!(folder.try_exists(), Ok(false));
    let folders: Vec<_> = folders.iter().filter(exists).cloned().collect();
    let look_up = |names: &[&'n str]| {
        let (mut survey, mut bytes) = (Survey::default(), Vec::new());
        for &name in names {
            let module = match name {
                "perl" => perl_itself(release),
                _ => in_first_folder(name, &folders, &mut bytes, &mut survey.problems),
            };
            survey.modules.insert(name, module);
        }
        survey
    };
    // The work takes a few milliseconds, which is too short for a pool of threads to pay. One more
    // thread takes half of the names, if the system allows one.
    let (first, second) = names.split_at(names.len() / 2);
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, || look_up(second));
        let mut survey = look_up(first);
        let rest =
            helper.ok().and_then(|helper| helper.join().ok()).unwrap_or_else(|| look_up(second));
        survey.modules.extend(rest.modules);
        survey.problems.extend(rest.problems);
        survey
    })
}

/// Perl's version is shown as a decimal, such as 5.036000, as `$]` has it.
fn perl_itself(release: Option<&Version>) -> Module {
    match release.and_then(|release| release.to_decimal().ok()) {
        Some(decimal) => Module::known(Found::Present(Declared::Value(decimal.value))),
        None => Module::unknown(NO_PERL),
    }
}

fn in_first_folder(
    name: &str,
    folders: &[PathBuf],
    bytes: &mut Vec<u8>,
    problems: &mut Vec<String>,
) -> Module {
    let Some(file) = &installed::find(folders, name, problems) else {
        return Module::known(Found::Missing);
    };
    match installed::version_in(file, name, bytes) {
        Ok(declared) => Module::new(Found::Present(declared), Some(file), "a computed version"),
        Err(error) => {
            problems.push(files::unreadable(file, error));
            Module::new(Found::Unknown, Some(file), "an unreadable file")
        }
    }
}

fn in_snapshot<'n>(
    names: &[&'n str],
    snapshot: &Snapshot,
    path: &Path,
    release: Option<&Version>,
) -> Survey<'n> {
    // Loading Module::CoreList takes far longer than all the rest, so it waits until it is needed.
    let core = LazyCell::new(|| release.map(perl::core_modules));
    let mut survey = Survey::default();
    for &name in names {
        let listed =
            |version, file| Module::new(Found::listed(version), file, "an invalid version");
        let module = match snapshot.provider(name) {
            Some((_, version)) => listed(version, Some(path)),
            None => match &*core {
                Some(Ok(core)) => core
                    .get(name)
                    .map_or(Module::known(Found::Missing), |version| listed(version, None)),
                Some(Err(cause)) => {
                    survey.problems =
                        vec![format!("cannot ask perl which modules are core: {cause}")];
                    Module::unknown("no list of core modules")
                }
                None => Module::unknown(NO_PERL),
            },
        };
        survey.modules.insert(name, module);
    }
    survey
}
