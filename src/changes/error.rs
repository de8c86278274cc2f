//! What Changes::Version refuses.

use crate::Limit;
use std::ffi::CStr;
use std::fmt;

/// Why a [`ChangesVersion`](super::ChangesVersion) could not be read or changed.
///
/// ```
/// use plver::changes::{ChangesVersion, Error};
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

    pub(crate) fn message(self) -> &'static CStr {
        match self {
            Self::Invalid { .. } => c"Invalid version",
            Self::TooLarge => c"Version fragment is too large (the limit is 9223372036854775807, or 18 decimal places)",
            Self::UnknownFragment => {
                c"Unsupported version fragment (use major, minor, patch, alpha, beta or a position from 1)"
            }
            Self::NotWholeNumber => c"Value must be an integer, not below zero",
            Self::NotFinite => c"Operand is not a finite number",
            Self::DivisionByZero => c"Illegal division by zero",
            Self::EmptyPattern => c"No pattern was provided to format this version",
            Self::Limit(limit) => limit.message(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for Error {}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
