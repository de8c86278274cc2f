//! Naming a fragment.

use super::Error;
use crate::{Limit, digits};
use std::str::FromStr;

/// One of the numbers in a version.
///
/// ```
/// use plver_core::changes_version::Fragment;
///
/// assert_eq!("patch".parse(), Ok(Fragment::PATCH));
/// assert_eq!("3".parse(), Ok(Fragment::PATCH));
/// assert!("0".parse::<Fragment>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    /// Counted from 1. Those from 4 on are the *extra* fragments.
    Position(usize),
    /// The number after the underscore.
    Alpha,
    /// A number that is kept, but neither printed nor compared.
    Beta,
}

impl Fragment {
    /// The first fragment.
    pub const MAJOR: Self = Self::Position(1);
    /// The second fragment.
    pub const MINOR: Self = Self::Position(2);
    /// The third fragment.
    pub const PATCH: Self = Self::Position(3);

    pub(crate) fn parse(text: &[u8]) -> Result<Self, Error> {
        match text {
            b"major" => Ok(Self::MAJOR),
            b"minor" => Ok(Self::MINOR),
            b"patch" => Ok(Self::PATCH),
            b"alpha" => Ok(Self::Alpha),
            b"beta" => Ok(Self::Beta),
            _ if digits::is_run(text) => {
                let position = digits::value(text).and_then(|position| position.try_into().ok());
                Self::Position(position.unwrap_or(usize::MAX)).checked()
            }
            _ => Err(Error::UnknownFragment),
        }
    }

    #[inline]
    pub(crate) fn checked(self) -> Result<Self, Error> {
        match self {
            Self::Position(0) => Err(Error::UnknownFragment),
            Self::Position(position) => Ok(Limit::Components.check(position).map(|()| self)?),
            Self::Alpha | Self::Beta => Ok(self),
        }
    }
}

impl FromStr for Fragment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes())
    }
}

/// The fragment that the operators work on, until another is named.
pub(super) const DEFAULT_FRAGMENT: (&str, Fragment) = ("minor", Fragment::MINOR);
