//! A distribution as a whole: finding its version, checking it, and planning to change it.
//!
//! Each file that may declare a version is read as a *part*, and each declaration in it is a
//! *place*. One place is the origin of the current version, and the others are judged against it.

mod agreement;
mod build_call;
mod check;
mod computed;
mod documentation;
mod edit;
mod entries;
mod evidence;
mod indexed;
mod main_module;
mod manifest;
mod mention;
mod packing;
mod part;
mod past;
mod place;
mod prose;
mod record;
mod refusal;
mod role;
mod set;
mod settings;
mod target;
pub mod undeclared;

pub use evidence::{Evidence, Indexed};
pub use refusal::Refusal;
pub use role::Role;
pub use set::{Extras, Kept, Mention, Plan, Rewrite};
pub use target::{BadTarget, Circumstances, Target, Verdict};

use crate::changelog::{self, Log};
use crate::history::Release;
use crate::pause::{Unindexed, Upload};
use crate::tags::Scheme;
use main_module::Main;
use manifest::Manifest;
use part::Part;
use place::{Place, PlaceKind};
use plver_core::Version;
use record::Record;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// One file of a distribution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// Its path from the top, such as `lib/Foo.pm`.
    pub path: PathBuf,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// A distribution's version, and where it is declared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Current {
    /// The version as Perl's toolchain takes it, in its author's spelling.
    pub version: Version,
    /// The version as text. If the file has an invalid one that had to be repaired, such as
    /// `1.2.3-dev`, this is the invalid text.
    pub written: String,
    /// The file that declares it.
    pub file: PathBuf,
    /// The line of the declaration, counted from 1.
    pub line: u64,
}

/// A Perl distribution: its modules, scripts, build files, META and change log.
/// None of them is ever run.
///
/// ```
/// use plver_core::Level;
/// use plver_cpan::distribution::{Distribution, Evidence, File};
///
/// let file = |path: &str, text: &str| File { path: path.into(), bytes: text.into() };
/// let distribution = Distribution::new(vec![
///     file("lib/Tool.pm", "package Tool;\nour $VERSION = 0.99;\n"),
///     file("Changes", "0.99  2024-05-01\n  - Faster\n\n0.98  2024-03-02\n  - First\n"),
/// ])?;
/// assert!(distribution.check(&Evidence::default()).is_empty());
///
/// let plan = distribution.set(&Level::Next.raise(&distribution.current().version)?)?;
/// assert_eq!(plan.rewrites[0].after, b"package Tool;\nour $VERSION = '1.00';\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Distribution {
    parts: Vec<Part>,
    current: Current,
    origin: Origin,
    /// The names that it goes by, such as `Foo-Bar`, the likeliest first.
    names: Vec<String>,
    log: Option<(File, Log)>,
    /// The text files that have no role.
    others: Vec<File>,
    /// Whether the files are those of an archive, and so of a release.
    is_packed: bool,
    manifest: OnceLock<Manifest>,
    /// What PAUSE would be given. For a checkout it is worked out on first use.
    upload: OnceLock<Upload>,
    /// The names of the packages that PAUSE would consider.
    packages: OnceLock<Vec<String>>,
    computed: OnceLock<computed::Lines>,
}

/// Where the current version comes from.
#[derive(Clone, Debug)]
enum Origin {
    /// A file declares it, at these indexes in the parts and in that part's places.
    Declared { part: usize, place: usize },
    /// It is [that of the newest release](undeclared), and so cannot be changed.
    Recorded(Record, Refusal),
}

/// What there is to go by besides the files.
enum Surroundings<'a> {
    Nothing,
    /// Gives the releases that the tags mark.
    Checkout(&'a dyn Fn(Scheme) -> Vec<Release>),
    Archive(Box<Upload>),
}

impl Distribution {
    /// Reads a distribution from all its files. Those with no [`Role`] are only searched
    /// for [mentions](Plan::mentions). It fails if a META or settings file does not
    /// parse, or if there is no current version.
    pub fn new(files: Vec<File>) -> Result<Self, Refusal> {
        Self::in_folder("", files)
    }

    /// As [`new`](Self::new). If nothing names the main module, and several are
    /// equally shallow, the one that `folder` is named for is taken.
    pub fn in_folder(folder: &str, files: Vec<File>) -> Result<Self, Refusal> {
        Self::read(folder, files, Surroundings::Nothing)
    }

    /// As [`in_folder`](Self::in_folder), for the files of an archive of the distribution called
    /// `name`. The same files must have been added to `upload`. If no module or build file declares
    /// the version, the one in META counts.
    pub fn in_archive(name: &str, files: Vec<File>, upload: Upload) -> Result<Self, Refusal> {
        Self::read(name, files, Surroundings::Archive(upload.into()))
    }

    fn read(
        folder: &str,
        mut files: Vec<File>,
        surroundings: Surroundings<'_>,
    ) -> Result<Self, Refusal> {
        let is_packed = matches!(surroundings, Surroundings::Archive(_));
        files.sort_by(|left, right| left.path.as_os_str().cmp(right.path.as_os_str()));
        let version_file = Self::version_file(&files);
        let inner = role::inner_distributions(files.iter().map(|file| &*file.path));
        let inner: HashSet<PathBuf> = inner.into_iter().map(Into::into).collect();

        let (mut parts, mut logs, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for file in files {
            let is_inner =
                !inner.is_empty() && file.path.ancestors().any(|folder| inner.contains(folder));
            match Role::of(&file.path).filter(|_| !is_inner) {
                Some(Role::Changes) => logs.push(file),
                Some(role @ (Role::Build | Role::Meta)) => parts.push(Part::new(file, role)?),
                _ if version_file.as_ref() == Some(&file.path) => {
                    parts.push(Part::named_for_version(file)?)
                }
                Some(Role::MaybeScript) if Role::is_script(&file.bytes) => {
                    parts.push(Part::new(file, Role::Script)?)
                }
                Some(Role::MaybeScript) | None => others.extend(Some(file).filter(is_searched)),
                Some(role) => parts.push(Part::new(file, role)?),
            }
        }

        // A folder under `no_index` may hold other people's code, unless it is one such as `lib/`.
        let unindexed: Vec<PathBuf> = parts
            .iter()
            .flat_map(|part| settings::no_index(&part.settings))
            .filter(|(kind, _)| *kind == Unindexed::Directory)
            .map(|(_, folder)| folder.into())
            .collect();
        let (parts, aside): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|Part { file, .. }| {
                role::is_in_usual_place(&file.path)
                    || version_file.as_ref() == Some(&file.path)
                    || !unindexed.iter().any(|folder| file.path.starts_with(folder))
            });
        others.extend(aside.into_iter().map(|part| part.file));

        let (main, log) = (Main::find(&parts, folder, is_packed), first_log(logs));
        let recorded = match (&surroundings, &log) {
            (Surroundings::Checkout(tags), Ok(log)) if !main.has_real_version => {
                let refusal = |newest: &Version| main.refusal(&parts, Some(newest));
                undeclared::newest(tags(tag_scheme(&main.names)), log.as_ref(), refusal)
            }
            _ => None,
        };
        let (current, origin) =
            recorded.or_else(|| main.current(&parts)).ok_or_else(|| main.refusal(&parts, None))?;
        let upload = match surroundings {
            Surroundings::Archive(upload) => OnceLock::from(*upload),
            _ => OnceLock::new(),
        };
        Ok(Self {
            parts,
            current,
            origin,
            names: main.names,
            log: log?,
            others,
            is_packed,
            manifest: OnceLock::new(),
            upload,
            packages: OnceLock::new(),
            computed: OnceLock::new(),
        })
    }

    /// The file that a build file among `files` takes the version from, as with `VERSION_FROM`.
    ///
    /// It may have no [`Role`]. A caller that reads only the files with a role has to read this one
    /// too.
    pub fn version_file(files: &[File]) -> Option<PathBuf> {
        let build = files.iter().filter(|file| Role::of(&file.path) == Some(Role::Build));
        let parts: Vec<Part> =
            build.filter_map(|file| Part::new(file.clone(), Role::Build).ok()).collect();
        main_module::named_files(&parts).next()
    }

    /// The version of the main module; or, if that declares none, the one in
    /// `dist.ini` or another build file.
    pub fn current(&self) -> &Current {
        &self.current
    }

    /// Its name, such as `Foo-Bar`, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.names.first().map(String::as_str)
    }

    /// How to read its tags.
    pub fn tag_scheme(&self) -> Scheme {
        tag_scheme(&self.names).version(&self.current.version)
    }

    /// The change log's path and its releases, oldest first.
    pub fn changes(&self) -> Option<(&Path, &[Release])> {
        self.log.as_ref().map(|(file, log)| (&*file.path, &*log.releases))
    }

    /// The files that have a role, apart from the change log.
    pub fn files(&self) -> impl Iterator<Item = (&Path, Role)> {
        self.parts.iter().map(|part| (&*part.file.path, part.role))
    }

    /// The names of the packages that [PAUSE](crate::pause) would consider.
    pub fn packages(&self) -> impl Iterator<Item = &str> {
        let names = || {
            let packages = self.upload().packages(|_| None).into_iter();
            let considered = packages.filter(|package| !package.is_left_out());
            considered.map(|package| package.name).collect()
        };
        self.packages.get_or_init(names).iter().map(String::as_str)
    }

    fn places(&self) -> impl Iterator<Item = (&Part, &Place)> {
        self.parts.iter().flat_map(|part| part.places.iter().map(move |place| (part, place)))
    }

    /// The version of each module's package that has one.
    fn declared(&self) -> HashMap<&str, &Version> {
        let packages = self.places().filter(|(part, place)| {
            matches!(part.role, Role::Module | Role::Template)
                && place.kind == PlaceKind::Package
                && place.name != "main"
        });
        packages.filter_map(|(_, place)| Some((&*place.name, place.version.value()?))).collect()
    }

    /// The lines of `file` whose [computed] version is worth a warning, if it has any.
    fn computed_in(&self, file: &Path) -> Option<&HashSet<u64>> {
        self.computed.get_or_init(|| computed::lines_in(&self.parts)).get(file)
    }

    /// The file and the place that declare the current version, if any does.
    fn origin(&self) -> Option<(&Part, &Place)> {
        let Origin::Declared { part, place } = self.origin else { return None };
        Some((&self.parts[part], &self.parts[part].places[place]))
    }
}

fn tag_scheme(names: &[String]) -> Scheme {
    names.iter().fold(Scheme::new(), |scheme, name| scheme.name(name))
}

/// Whether a file with no role is searched for mentions of the old version. It has to be text, and
/// not a change log, where old versions belong.
fn is_searched(File { path, bytes }: &File) -> bool {
    let is_log = path.file_name().is_some_and(|name| changelog::is_named(&name.to_string_lossy()));
    Role::is_text(bytes) && (!is_log || bytes.starts_with(b"#!"))
}

/// The likeliest change log that has a release, or else the likeliest.
fn first_log(mut files: Vec<File>) -> Result<Option<(File, Log)>, Refusal> {
    files.sort_by_key(|file| changelog::rank(&file.path.to_string_lossy()));
    let mut first = None;
    for file in files {
        let log = Log::read(&file.bytes).map_err(|cause| Refusal::at(&file.path, 0, cause))?;
        if !log.releases.is_empty() {
            return Ok(Some((file, log)));
        }
        first.get_or_insert((file, log));
    }
    Ok(first)
}
