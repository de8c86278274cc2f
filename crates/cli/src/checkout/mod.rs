//! A distribution's folder: its files, its settings, and what git knows of it.

mod git;
mod listing;
mod tags;

use crate::loading::{self, Container, Depth, Need};
use crate::report::Failure;
use crate::settings::{self, Settings};
use crate::walk;
use crate::{files, findings};
use git::Repository;
use listing::Listing;
use plver_cpan::distribution::{Distribution, File, Refusal, Role, undeclared};
use plver_cpan::findings::{Finding, Rule};
use rayon::prelude::*;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const NAME_THE_TOP: &str = "name the folder that contains lib/";

/// The folder of a distribution.
pub struct Checkout {
    /// Its path as the user gave it. The current folder's is empty, so that it adds nothing to the
    /// names of files.
    folder: PathBuf,
    pub settings: Settings,
    /// The repository that the folder is in, if any; or what went wrong with git.
    repository: Result<Option<Repository>, String>,
    /// The paths of its files, including those that the settings ignore.
    paths: Vec<PathBuf>,
    /// The files and folders that could not be read, each with the reason.
    passed_over: Vec<(PathBuf, String)>,
}

impl Checkout {
    pub fn open(top: &Path) -> Result<Self, Failure> {
        let folder = if top == Path::new(".") { PathBuf::new() } else { top.into() };
        let settings = Settings::read(&folder.join(settings::NAME))?;
        let found = Repository::find(top).and_then(|repository| {
            repository.map(|repository| Ok((repository.files()?, repository))).transpose()
        });
        let (listed, repository) = match found {
            // Git lists nothing in a folder that it ignores whole, such as an unpacked archive. The
            // folder is then walked.
            Ok(Some((listed, repository))) => {
                (Some(listed).filter(|listed| !listed.is_empty()), Ok(Some(repository)))
            }
            Ok(None) => (None, Ok(None)),
            Err(complaint) => (None, Err(complaint)),
        };
        let is_ignored = |path: &Path| settings.ignore.is_match(path);
        let mut listing = Listing::new(top, listed, &is_ignored)?;
        let (paths, passed_over) = (listing.paths(), listing.passed_over);
        Ok(Self { folder, settings, repository, paths, passed_over })
    }

    /// The path to a file of the distribution.
    pub fn path(&self, file: &Path) -> PathBuf {
        self.folder.join(file)
    }

    /// The name to print for a file of the distribution, or else for the folder.
    pub fn shown(&self, file: Option<&Path>) -> String {
        loading::shown(&self.folder, file)
    }

    pub fn failure(&self, refusal: &Refusal) -> Failure {
        findings::failure(refusal, &|file| self.shown(file))
    }

    /// One warning for each reason why something was not read.
    pub fn unread(&self) -> Vec<Finding> {
        let mut passed_over: Vec<_> = self.passed_over.iter().collect();
        passed_over.sort_by_key(|(path, reason)| (reason, path));
        let warning = |alike: &[&(PathBuf, String)]| {
            let mut finding =
                Finding::new(Rule::NothingRead, format!("not read, since {}", alike[0].1));
            finding.file = Some(alike[0].0.clone());
            finding.others = alike[1..].iter().map(|(path, _)| (path.clone(), 0)).collect();
            finding.remedy = Some(format!("`ignore` in {} accepts that", settings::NAME));
            finding
        };
        let warnings = passed_over.chunk_by(|one, other| one.1 == other.1).map(warning);
        warnings.chain(self.only_lib()).collect()
    }

    /// A warning if the folder is only the `lib/` of a distribution.
    fn only_lib(&self) -> Option<Finding> {
        let is_for_top = |path: &PathBuf| {
            matches!(Role::of(path), Some(Role::Build | Role::Meta | Role::Changes))
        };
        (self.name() == "lib" && !self.paths.iter().any(is_for_top)).then(|| {
            let reason = "any build file, META or change log beside this folder was not read";
            let mut finding = Finding::new(Rule::NothingRead, reason);
            finding.remedy = Some(NAME_THE_TOP.into());
            finding
        })
    }

    /// The folder's own name, even if it was given as `.`.
    fn name(&self) -> String {
        let whole = walk::or_current(&self.folder).canonicalize().unwrap_or_default();
        whole.file_name().unwrap_or_default().to_string_lossy().into()
    }

    /// Adds a hint to a refusal for which no file is at fault, since the folder has no distribution.
    fn with_hint(&self, mut refusal: Refusal) -> Refusal {
        if refusal.file.is_none() {
            let modules = self.paths.iter().filter(|path| Role::of(path) == Some(Role::Module));
            let libs =
                modules.flat_map(|path| path.ancestors()).filter(|path| path.ends_with("lib"));
            let top = libs.filter_map(Path::parent).min_by_key(|top| (top.iter().count(), *top));
            let example = top.map(|top| format!(", such as {}", self.shown(Some(top))));
            refusal.reason += &format!("; {NAME_THE_TOP}{}", example.unwrap_or_default());
        }
        refusal
    }

    /// Reads the distribution. It fails if a file with a role cannot be read, since a check or a
    /// change without that file would be wrong. Any other is only [warned of](Self::unread).
    pub fn load(&mut self, depth: Depth) -> Result<Distribution, Failure> {
        walk::start_threads();
        let is_wanted = |path: &&PathBuf| !self.settings.leaves_out(path);
        let read: Vec<_> = self
            .paths
            .par_iter()
            .filter(is_wanted)
            .map(|path| (path.clone(), self.bytes_of(path, depth)))
            .collect();
        let mut files = Vec::with_capacity(read.len());
        for (path, bytes) in read {
            match bytes {
                Ok(bytes) => files.push(File { path, bytes }),
                Err(error) if Role::of(&path).is_some_and(|role| role != Role::MaybeScript) => {
                    return Err(Failure::unreadable(&self.path(&path), error));
                }
                // A check does not judge a script that is not installed, such as `sandbox/try`.
                Err(_)
                    if depth.need(&path) == Need::IfScript
                        && !Role::FOLDERS.iter().any(|folder| path.starts_with(folder)) => {}
                Err(error) => {
                    self.passed_over.push((path, format!("it cannot be opened: {error}")))
                }
            }
        }

        let tags = |scheme| self.tags_by(scheme, &[]).releases;
        loading::load(self, files, |files| {
            undeclared::read(&self.name(), files, &tags).map_err(|refusal| self.with_hint(refusal))
        })
    }

    /// The bytes of a file; or none, if only its path is needed.
    fn bytes_of(&self, path: &Path, depth: Depth) -> io::Result<Vec<u8>> {
        let is_needed = match depth.need(path) {
            Need::OnlyPath => false,
            Need::Bytes | Need::ForPause => true,
            Need::IfScript => Role::is_script(&self.start_of(path)?),
            Need::IfText => Role::is_text(&self.start_of(path)?),
        };
        if is_needed { self.read(path) } else { Ok(Vec::new()) }
    }

    fn start_of(&self, path: &Path) -> io::Result<Vec<u8>> {
        const SAMPLE: usize = 8000;
        let mut start = Vec::with_capacity(SAMPLE);
        std::fs::File::open(self.path(path))?.take(SAMPLE as u64).read_to_end(&mut start)?;
        Ok(start)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        files::read_as_stored(&self.path(path), &mut bytes).map(|()| bytes)
    }
}

impl Container for Checkout {
    fn top(&self) -> &Path {
        &self.folder
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn read_file(&self, file: &Path) -> io::Result<Option<Vec<u8>>> {
        self.path(file).is_file().then(|| self.read(file)).transpose()
    }
}
