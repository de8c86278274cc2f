//! What Perl::Version refuses.

use crate::Limit;
use std::ffi::CStr;
use std::fmt;

/// Why a [`PerlVersion`](super::PerlVersion) could not be read or changed.
///
/// ```
/// use plver_core::perl_version::{Error, PerlVersion};
///
/// assert_eq!(PerlVersion::parse("1.2-TRIAL"), Err(Error::Illegal { offset: 3 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a version.
    Illegal {
        /// The offset of the first byte that has no place.
        offset: usize,
    },
    /// A component would be above `i64::MAX`.
    TooLarge,
    /// The text is neither an index nor a component's name.
    UnknownComponent,
    /// There is no such component.
    OutOfRange {
        /// Its index. One that was negative has had `count` added.
        index: i64,
        /// How many components there are.
        count: usize,
    },
    /// A version cannot be cut down to no components.
    NoComponents,
    /// A Perl object's `format` has something other than one integer directive.
    Format,
    /// The input is too large.
    Limit(Limit),
}

impl Error {
    /// Where the text went wrong, if the error has a place.
    pub fn offset(&self) -> Option<usize> {
        if let Self::Illegal { offset } = *self { Some(offset) } else { None }
    }

    pub(crate) fn message(self) -> &'static CStr {
        match self {
            Self::Illegal { .. } => c"Illegal version string",
            Self::TooLarge => c"Version component is too large (the limit is 9223372036854775807)",
            Self::UnknownComponent => c"Unknown component name",
            Self::OutOfRange { .. } => c"Component is out of range",
            Self::NoComponents => c"Can't set the number of components to 0",
            Self::Format => {
                c"Invalid Perl::Version format (each field needs one integer directive, at most 65536 wide)"
            }
            Self::Limit(limit) => limit.message(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::OutOfRange { index, count } => {
                write!(f, "Component {index} is out of range 0..{}", count as i64 - 1)
            }
            _ => f.write_str(&self.message().to_string_lossy()),
        }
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
