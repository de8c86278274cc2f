//! What version.pm refuses, and what it only warns of.

use crate::Limit;
use std::ffi::CStr;
use std::fmt;

/// Why version.pm refuses a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// There is no text.
    VersionRequired,
    /// A character that no version has, as in `1.2a`.
    NonNumericData,
    /// A minus sign, as in `-1`.
    Negative,
    /// A `v` with no digit after it.
    BareV,
    /// A point with something other than a digit after it, as in `1.x`.
    FractionRequired,
    /// A point at the end of a dotted version, as in `1.2.`.
    TrailingDecimal,
    /// An underscore in a whole number, as in `1_2`.
    AlphaWithoutDecimal,
    /// An underscore with no digit after it, as in `1.2_`.
    MisplacedUnderscore,
    /// A second underscore, as in `1.2_3_4`.
    MultipleUnderscores,
    /// A point after the underscore, as in `1.2_3.4`.
    UnderscoreBeforeDecimal,
}

impl Fault {
    pub(crate) fn message(self) -> &'static CStr {
        match self {
            Self::VersionRequired => c"Invalid version format (version required)",
            Self::NonNumericData => c"Invalid version format (non-numeric data)",
            Self::Negative => c"Invalid version format (negative version number)",
            Self::BareV => {
                c"Invalid version format (dotted-decimal versions require at least three parts)"
            }
            Self::FractionRequired => c"Invalid version format (fractional part required)",
            Self::TrailingDecimal => c"Invalid version format (trailing decimal)",
            Self::AlphaWithoutDecimal => c"Invalid version format (alpha without decimal)",
            Self::MisplacedUnderscore => c"Invalid version format (misplaced underscore)",
            Self::MultipleUnderscores => c"Invalid version format (multiple underscores)",
            Self::UnderscoreBeforeDecimal => c"Invalid version format (underscores before decimal)",
        }
    }

    pub(super) fn at(self, offset: usize) -> Error {
        Error::Invalid { fault: self, offset }
    }
}

/// Prints the message that Perl dies with.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

/// Why a text is not a [`Version`](super::Version). Offsets count bytes.
///
/// ```
/// use plver_core::version::{Error, Fault, Version};
///
/// let error = Version::parse("1.02a").unwrap_err();
/// assert_eq!(error, Error::Invalid { fault: Fault::NonNumericData, offset: 4 });
/// assert_eq!(error.to_string(), "Invalid version format (non-numeric data)");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Perl dies on this text.
    Invalid {
        /// What is wrong.
        fault: Fault,
        /// Where.
        offset: usize,
    },
    /// Perl would warn, and ignore the rest of the text.
    IgnoredText {
        /// Where the ignored text starts.
        offset: usize,
    },
    /// Perl would warn, and clamp a component to 2,147,483,647.
    Overflow {
        /// Where that component starts.
        offset: usize,
    },
    /// Perl would warn that a decimal form loses the alpha.
    Lossy,
    /// The input is too large.
    Limit(Limit),
}

impl Error {
    /// Where the text went wrong, if the error has a place.
    pub fn offset(&self) -> Option<usize> {
        match *self {
            Self::Invalid { offset, .. }
            | Self::IgnoredText { offset }
            | Self::Overflow { offset } => Some(offset),
            Self::Lossy | Self::Limit(_) => None,
        }
    }

    pub(crate) fn message(self) -> &'static CStr {
        match self {
            Self::Invalid { fault, .. } => fault.message(),
            Self::IgnoredText { .. } => c"Version string contains invalid data after the version",
            Self::Overflow { .. } => c"Integer overflow in version",
            Self::Lossy => c"alpha->numify() is lossy",
            Self::Limit(limit) => limit.message(),
        }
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

/// A version that is below the one [required](super::Version::require).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooOld {
    pub(super) wanted: String,
    pub(super) found: String,
}

impl fmt::Display for TooOld {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "version {} required--this is only version {}", self.wanted, self.found)
    }
}

impl std::error::Error for TooOld {}

/// What Perl warns of and then carries on from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warnings {
    /// The offset of a component that was clamped to 2,147,483,647.
    pub overflow: Option<usize>,
    /// The offset of text after the version that was ignored.
    pub ignored_text: Option<usize>,
    /// An alpha version was turned into a decimal, which has no underscore.
    pub lossy: bool,
}

impl Warnings {
    /// The first warning, as an error.
    #[inline]
    pub fn check(self) -> Result<(), Error> {
        match self {
            Self { overflow: Some(offset), .. } => Err(Error::Overflow { offset }),
            Self { ignored_text: Some(offset), .. } => Err(Error::IgnoredText { offset }),
            Self { lossy: true, .. } => Err(Error::Lossy),
            _ => Ok(()),
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            overflow: self.overflow.or(other.overflow),
            ignored_text: self.ignored_text.or(other.ignored_text),
            lossy: self.lossy || other.lossy,
        }
    }
}

/// The result that Perl gives, with the warnings that it prints.
///
/// ```
/// use plver_core::Version;
///
/// let read = Version::parse_lossy("1.2; # old")?;
/// assert_eq!(read.value.to_string(), "1.2");
/// assert_eq!(read.warnings.ignored_text, Some(3));
/// assert!(read.clean().is_err());
/// # Ok::<(), plver_core::version::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Warned<T> {
    /// The result.
    pub value: T,
    /// What was lost on the way to it.
    pub warnings: Warnings,
}

impl<T> Warned<T> {
    /// The value, unless there was a warning.
    #[inline]
    pub fn clean(self) -> Result<T, Error> {
        self.warnings.check().map(|()| self.value)
    }
}
