//! The modules that a project requires, from its cpanfile or its META file.
//!
//! The crate `plver` re-exports the types at the top of this module, and has an example. The
//! rest is for the command:
//!
//! | Module | Job |
//! | --- | --- |
//! | [`cpanfile`], [`meta`] | Read one kind of file |
//! | [`file`](mod@file) | Chooses the file, and its reader |
//! | [`reading`] | Turns a file's declarations into requirements and doubts |
//! | [`doubts`] | Spots a declaration that does not say what its author meant |
//! | [`warnings`] | Turns the doubts into findings for the check of a distribution |
//! | [`verdict`] | Judges installed versions against the requirements |

pub mod cpanfile;
pub mod doubts;
pub mod file;
pub mod meta;
pub mod reading;
pub mod verdict;
pub mod warnings;

mod error;
mod number;
mod requirement;

pub use error::Error;
pub use requirement::{Phase, Relation, Requirement, Wanted};

use plver_core::Version;

/// The requirements that one file declares.
#[derive(Clone, Debug)]
pub struct Requirements {
    all: Vec<Requirement>,
    features: Vec<String>,
    is_dynamic: bool,
}

impl Requirements {
    /// Reads a cpanfile without running it.
    ///
    /// The file may have conditions on `$]`, `$^V` and `$^O`. They are decided for the release
    /// `perl`, such as `5.036`, on the operating system `system`, such as `linux` or `MSWin32`.
    /// Any other code is an error at its line.
    pub fn from_cpanfile(
        file: impl AsRef<[u8]>,
        perl: &Version,
        system: &str,
    ) -> Result<Self, Error> {
        let target = cpanfile::Target { perl: Some(perl), system: Some(system) };
        of(cpanfile::read(file.as_ref(), target)?)
    }

    /// Reads a `META.json` or a `MYMETA.json`, by any version of CPAN::Meta::Spec.
    pub fn from_meta_json(file: impl AsRef<[u8]>) -> Result<Self, Error> {
        of(meta::read(file.as_ref(), meta::Format::Json)?)
    }

    /// Reads a `META.yml` or a `MYMETA.yml`, by any version of CPAN::Meta::Spec.
    pub fn from_meta_yaml(file: impl AsRef<[u8]>) -> Result<Self, Error> {
        of(meta::read(file.as_ref(), meta::Format::Yaml)?)
    }

    /// Every requirement, in the order of the file. If the file declares a module twice with the
    /// same phase, relation and feature, only the last declaration is here, as for the installers.
    pub fn all(&self) -> &[Requirement] {
        &self.all
    }

    /// The names of the optional features, sorted.
    pub fn features(&self) -> &[String] {
        &self.features
    }

    /// Whether the build may ask for more than is listed. That is so for a META file, unless it
    /// turns `dynamic_config` off.
    pub fn is_dynamic(&self) -> bool {
        self.is_dynamic
    }

    /// Merges the requirements that `counts` picks, into one range for each module. The modules
    /// are sorted by name. If no version can meet all of a module's ranges, the error has the
    /// lines that contradict each other.
    pub fn merged(&self, counts: impl Fn(&Requirement) -> bool) -> Result<Vec<Wanted<'_>>, Error> {
        Wanted::merge(self.all.iter().filter(|requirement| counts(requirement)))
    }
}

/// The requirements in a reading. It fails if one of them would stop an installer.
pub fn of(reading: reading::Reading) -> Result<Requirements, Error> {
    let reading::Reading { requirements, features, is_dynamic, doubts, .. } = reading;
    match doubts.iter().find(|doubt| doubt.effect == doubts::Effect::Stops) {
        Some(doubt) => Err(Error::at(doubt.line, doubt)),
        None => Ok(Requirements { all: requirements, features, is_dynamic }),
    }
}
