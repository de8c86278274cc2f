//! One package of a release, and whether it is indexed.

use super::order;
use plver_core::internals::text;
use plver_core::source::Declared;
use plver_core::version::is_lax;
use std::fmt;

/// A package that a release declares.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Package {
    /// Its name.
    pub name: String,
    /// What PAUSE writes for its version: `1.002003` for 1.2.3, and `undef` for none.
    /// It is `undef` here too if the version is computed, which PAUSE would run.
    pub version: String,
    /// The version as the author declared it, from which PAUSE made [`version`](Self::version).
    pub declared: Declared,
    /// The file that gives it that version, from the top of the distribution.
    pub file: String,
    /// The line of that file which gives the version, or else names the package, counted from 1.
    pub line: u64,
    /// Why it is not indexed, if it is not.
    pub refusal: Option<Reason>,
    /// Whether its file is named for it, as `Bar.pm` is for `Foo::Bar`, or META provides it.
    pub(crate) is_at_home: bool,
}

/// Why a package is not indexed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Its file is in a folder that is never indexed, such as `t/`, or META has it under `no_index`.
    NoIndex,
    /// META has a `provides` that lacks it, or gives it no file.
    NotProvided,
    /// Its name is not a valid name for a package.
    BadName,
    /// The version of its file has an underscore.
    Trial,
    /// The version of its file is a v-string without quotes, which PAUSE loses.
    VString,
    /// Its version is not valid.
    BadVersion,
    /// The version that PAUSE would write for it has more than 16 characters.
    TooLong,
    /// The index has it at this version, which is higher.
    Lower(String),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoIndex => "its folder or `no_index` leaves it out",
            Self::NotProvided => "`provides` does not give it a file",
            Self::BadName => "that is not a package's name",
            Self::Trial => "the version of its file has an underscore",
            Self::VString => "PAUSE loses a v-string that has no quotes",
            Self::BadVersion => "its version is not valid",
            Self::TooLong => "its version has more than 16 characters",
            Self::Lower(indexed) => {
                return write!(f, "the index has {}", text::excerpt(indexed.as_bytes()));
            }
        })
    }
}

impl Package {
    /// Whether PAUSE writes a version of another value than the one declared, as it does when it
    /// turns `v2031.1` into 2031.100.
    pub fn is_changed(&self) -> bool {
        self.declared.value().is_some_and(|declared| {
            plver_core::Version::parse(&self.version).is_ok_and(|written| written != *declared)
        })
    }

    /// Whether the author has kept it out of the index, so that PAUSE does not even look at it.
    pub(crate) fn is_left_out(&self) -> bool {
        matches!(self.refusal, Some(Reason::NoIndex | Reason::NotProvided))
    }

    /// Why PAUSE refuses this file's claim to the package, if it does. If the package `is_known` to
    /// the index already, its version has to be lax too. It must not be below the `indexed`
    /// version, which is that of an earlier release.
    fn fault(&self, is_known: bool, indexed: Option<&str>) -> Option<Reason> {
        let is_braced = self.version.starts_with('{') && self.version.ends_with('}');
        let is_lower = |indexed: &&str| {
            self.declared != Declared::Computed && order::compare(&self.version, indexed).is_lt()
        };
        match () {
            () if self.refusal.is_some() => self.refusal.clone(),
            () if !is_sane(&self.name) => Some(Reason::BadName),
            () if self.version.is_empty()
                || is_braced
                || !self.version.bytes().all(|byte| byte.is_ascii_graphic()) =>
            {
                Some(Reason::BadVersion)
            }
            () if is_known && !is_lax(&self.version) => Some(Reason::BadVersion),
            () if is_too_long(&self.version) => Some(Reason::TooLong),
            () => indexed.filter(is_lower).map(|indexed| Reason::Lower(indexed.into())),
        }
    }
}

/// The most characters that PAUSE's database takes for a version.
pub(crate) const LONGEST_VERSION: usize = 16;

/// Whether PAUSE refuses the version that it has `written` for a package, for its length.
pub(super) fn is_too_long(written: &str) -> bool {
    written.len() > LONGEST_VERSION
}

/// Whether `name` is words joined by `::` or by `'`, which is all that PAUSE asks of it.
fn is_sane(name: &str) -> bool {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    name.starts_with(is_word)
        && name.ends_with(is_word)
        && name.split("::").all(|part| {
            !part.is_empty()
                && part.chars().all(|character| is_word(character) || character == '\'')
        })
}

/// Chooses among the `claims` that the files of one release make to one package, given in the
/// order of their paths.
///
/// The last claim that passes wins, even with a lower version, except that no other file displaces
/// the one that is named for the package. If none passes, the result is the refusal that the author
/// most needs to hear of: one in a file that PAUSE looked at, and best in the package's own file.
pub(super) fn settle(claims: Vec<Package>, indexed: Option<&str>) -> Option<Package> {
    let (mut winner, mut loser): (Option<Package>, Option<Package>) = (None, None);
    for mut claim in claims {
        claim.refusal = claim
            .fault(indexed.is_some() || winner.is_some(), indexed.filter(|_| winner.is_none()));
        let weight = |claim: &Package| (!claim.is_left_out(), claim.is_at_home);
        if claim.refusal.is_some() {
            loser = loser.filter(|loser| weight(loser) >= weight(&claim)).or(Some(claim));
        } else {
            winner = winner.filter(|winner| winner.is_at_home && !claim.is_at_home).or(Some(claim));
        }
    }
    winner.or(loser)
}
