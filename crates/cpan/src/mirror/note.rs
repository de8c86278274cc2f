//! What the keeper of a mirror should know about its index.

use crate::pause::{Reason, Refusal};
use std::fmt;
use std::sync::Arc;

/// Something that was left out of the index, or let in although PAUSE would not take it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// An archive, or a package or file in one, such as `Log in A/AB/ABC/App-2.0.tar.gz`.
    pub place: String,
    /// What happened to it. Many notes may have the same cause.
    pub cause: Cause,
}

impl Note {
    pub(super) fn on_archive(archive: &str, cause: Cause) -> Self {
        Self { place: archive.into(), cause }
    }

    /// A note on a package or a file in `archive`.
    pub(super) fn on_part(part: &str, archive: &str, cause: Cause) -> Self {
        Self { place: format!("{part} in {archive}"), cause }
    }
}

/// What happened, and why. An archive that a variant holds is the rival of the note's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The archive's name has `-TRIAL`, or an underscore in its version.
    TrialByName,
    /// The archive's META calls it a trial, as this text says.
    TrialByMeta(String),
    /// The archive is perl itself, a script or for Raku.
    NoModules,
    /// None of the archive's packages can be indexed, or it has none.
    NoPackages,
    /// The archive is indexed, though PAUSE would refuse the way that it is packed.
    Packing(Refusal),
    /// The archive is indexed, but is not in an author's folder.
    Misplaced,
    /// The file is a link to no file in its archive.
    BrokenLink,
    /// The META file does not parse.
    UnreadMeta,
    /// The package is indexed as `undef`, since only running its code would give its version.
    Computed,
    /// PAUSE would refuse the package.
    Refused(Reason),
    /// The package is left out for this one, whose name differs only in case.
    OtherCase(String),
    /// This archive has the package at a higher version, or has a higher version itself.
    Lower(Arc<str>),
    /// This archive has the package in a file that is named for it.
    NamedElsewhere(Arc<str>),
    /// An earlier release of this archive's distribution had a file that is named for the package.
    FormerlyNamed(Arc<str>),
    /// The existing index has the package from this archive, and the new file is not named for it.
    NotNamed(Arc<str>),
    /// The package has moved here from this archive, which is of another distribution.
    Moved(Arc<str>),
    /// The existing index had the package from an archive that was added again, and now offers none.
    Dropped,
}

impl Cause {
    /// Whether it may call for action. An author who names an archive as a trial means it.
    pub fn is_warning(&self) -> bool {
        *self != Self::TrialByName
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TrialByName => f.write_str("left out, since its name marks it as a trial"),
            Self::TrialByMeta(cause) => write!(f, "left out as a trial, since {cause}"),
            Self::NoModules => write!(f, "left out, since {}", Refusal::NoModules),
            Self::NoPackages => f.write_str("left out, since it has no package to index"),
            Self::Packing(refusal) => write!(f, "indexed, though PAUSE would not, since {refusal}"),
            Self::Misplaced => f.write_str(
                "indexed, but cpanm may not find it outside an author's folder, such as A/AB/ABC/",
            ),
            Self::BrokenLink => f.write_str("not read, since it links to no file in its archive"),
            Self::UnreadMeta => f.write_str("indexed without its META, which does not parse"),
            Self::Computed => f.write_str("taken for undef, since its version is computed"),
            Self::Refused(reason) => write!(f, "left out, since {reason}"),
            Self::OtherCase(other) => {
                write!(f, "left out, since it differs only in case from {other}")
            }
            Self::Lower(rival) => {
                write!(f, "not taken, since the index has it from a higher release, {rival}")
            }
            Self::NamedElsewhere(rival) => {
                write!(f, "not taken, since {rival} has it in a file that is named for it")
            }
            Self::FormerlyNamed(rival) => write!(
                f,
                "not taken, since {rival} is from the distribution that had a file named for it"
            ),
            Self::NotNamed(rival) => write!(
                f,
                "not taken, since the index has it from {rival}, and its file here is not named for it"
            ),
            Self::Dropped => f.write_str(
                "dropped from the index, since that archive no longer gives it; a full run would look for it in the others",
            ),
            Self::Moved(rival) => {
                write!(f, "taken over from {rival}, which is another distribution")
            }
        }
    }
}
