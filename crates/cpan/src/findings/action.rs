//! The remedies that a program can act on, as facts and not as sentences.

use plver_core::Version;
use std::fmt;

/// What an author can do about a finding or a refusal.
///
/// It prints as advice that suits any program. One that has a command or an option for the
/// action can word it in those terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Give the distribution another version.
    Set {
        /// The version to give it.
        version: Version,
        /// Whether that is no step up from the version that it has, and so has to be insisted on.
        is_forced: bool,
    },
    /// Give the distribution the version of the newest entry in its change log, which is ahead.
    CatchUp {
        /// The version of that entry.
        entry: Version,
        /// The version to use if that entry has been released already.
        if_released: Version,
    },
    /// Judge only the releases from this one on.
    ForgiveBefore(Version),
    /// Say which prefix the tags of releases have.
    NameTagPrefix,
    /// Write a decimal without its `v`, or have the list read as the names of tags.
    DropV,
    /// Build the distribution, and judge the archive in place of the checkout.
    CheckArchive,
    /// Supply the notes for a new entry in the change log.
    WriteNotes,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set { version, .. } => write!(f, "try {version}"),
            Self::CatchUp { entry, if_released } => {
                write!(f, "try {entry}, or {if_released} if that is out already")
            }
            Self::ForgiveBefore(first) => write!(
                f,
                "if that was a mistake or no longer matters, judge only the releases since {first}"
            ),
            Self::NameTagPrefix => {
                f.write_str("if such tags are not its releases, name the prefix of those that are")
            }
            Self::DropV => f.write_str("drop the v from a decimal, or read these as tags"),
            Self::CheckArchive => f.write_str("build it, and check the archive"),
            Self::WriteNotes => f.write_str("give the notes for a new entry"),
        }
    }
}

/// Gives the [`Action`] behind a message. It is a trait so that the types in the crate `plver`
/// do not have to promise the method.
pub trait Actionable {
    /// The action, if the remedy is one that a program can act on.
    fn action(&self) -> Option<&Action>;
}
