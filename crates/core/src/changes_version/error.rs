//! What Changes::Version refuses.

use crate::Limit;
use crate::wording::{Wording, wording};
use std::ffi::CStr;
use std::fmt;

/// Why a [`ChangesVersion`](super::ChangesVersion) could not be read or changed.
///
/// ```
/// use plver_core::changes_version::{ChangesVersion, Error};
///
/// assert_eq!(ChangesVersion::parse("1.2.x"), Err(Error::Invalid { offset: 4 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a version.
    Invalid {
        /// The offset of the first byte that has no place, or the length of a
        /// text that lacks a piece.
        offset: usize,
    },
    /// A fragment would be above `i64::MAX`, or a plain decimal's fraction
    /// would have more than 18 digits.
    TooLarge,
    /// The text is neither a fragment's name nor a position from 1.
    UnknownFragment,
    /// A fragment's value is not a run of digits.
    NotWholeNumber,
    /// An operand is infinite or not a number.
    NotFinite,
    /// The divisor is zero.
    DivisionByZero,
    /// The pattern is empty.
    EmptyPattern,
    /// The input is too large.
    Limit(Limit),
}

impl Error {
    /// Where the text went wrong, if the error has a place.
    pub fn offset(&self) -> Option<usize> {
        if let Self::Invalid { offset } = *self { Some(offset) } else { None }
    }

    pub(crate) fn wording(self) -> Wording {
        match self {
            Self::Invalid { .. } => wording!("Invalid version", " ", ""),
            Self::TooLarge => wording!(
                "Version fragment is too large",
                ": ",
                " (the limit is 9223372036854775807, or 18 decimal places)"
            ),
            Self::UnknownFragment => wording!(
                "Unsupported version fragment",
                " ",
                " (use major, minor, patch, alpha, beta or a position from 1)"
            ),
            Self::NotWholeNumber => wording!("Value must be an integer, not below zero", ": ", ""),
            Self::NotFinite => wording!("Operand is not a finite number", ": ", ""),
            Self::DivisionByZero => wording!("Illegal division by zero", ": ", ""),
            Self::EmptyPattern => {
                wording!("No pattern was provided to format this version", ": ", "")
            }
            Self::Limit(limit) => limit.wording(),
        }
    }

    pub(crate) fn message(self) -> &'static CStr {
        self.wording().whole
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Self::Limit(limit) = self { Some(limit) } else { None }
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
