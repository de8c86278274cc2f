//! The size limits that every dialect shares.

use crate::wording::{Wording, wording};
use std::fmt;

/// The longest text that is read, in bytes.
pub const MAX_TEXT: usize = 65_536;

/// The most components that a version may have.
pub const MAX_COMPONENTS: usize = 32_768;

/// The longest text that a pattern or a printf format may produce, in bytes.
/// The largest version fits, with every component at its widest.
pub const MAX_OUTPUT: usize = 1_048_576;

/// The largest source file or change log that is read, in bytes.
pub const MAX_FILE: usize = 67_108_864;

/// A size limit that some input exceeded.
///
/// ```
/// use plver_core::{Limit, Version, version::Error};
///
/// let huge = "1".repeat(plver_core::MAX_TEXT + 1);
/// assert_eq!(Version::parse(huge), Err(Error::Limit(Limit::Text)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// More than [`MAX_TEXT`] bytes.
    Text,
    /// More than [`MAX_COMPONENTS`] components.
    Components,
    /// More than [`MAX_OUTPUT`] bytes of formatted text.
    Output,
}

impl Limit {
    #[inline]
    pub(crate) fn check(self, size: usize) -> Result<(), Self> {
        let most = match self {
            Self::Text => MAX_TEXT,
            Self::Components => MAX_COMPONENTS,
            Self::Output => MAX_OUTPUT,
        };
        if size <= most { Ok(()) } else { Err(self) }
    }

    pub(crate) fn wording(self) -> Wording {
        match self {
            Self::Text => wording!("Version text is too long", ": ", " (the limit is 65536 bytes)"),
            Self::Components => {
                wording!("Version has too many components", ": ", " (the limit is 32768)")
            }
            Self::Output => {
                wording!("Formatted version is too long", ": ", " (the limit is 1048576 bytes)")
            }
        }
    }

    pub(crate) fn message(self) -> &'static std::ffi::CStr {
        self.wording().whole
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for Limit {}
