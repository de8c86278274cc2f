//! What is known of one package.

use crate::Version;
use std::fmt;
use std::ops::Range;

/// A package, or a class, in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Package {
    /// The name, as written.
    pub name: String,
    /// Its version.
    pub version: Declared,
    /// The line that gives the version or, if none does, that of the package's
    /// first statement. Lines are counted from 1.
    pub line: usize,
    /// Where the version is written. One that is cut out of a CVS keyword has no
    /// literal of its own.
    pub literal: Option<Literal>,
}

/// What a file says of a package's version.
///
/// It prints as the version, `undef` or `?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declared {
    /// Nothing.
    None,
    /// This version, repaired if need be: `1.23-alpha` is `1.23`.
    Value(Version),
    /// Something that only running the line would tell.
    Computed,
}

impl Declared {
    /// The version, if it is known.
    pub fn value(&self) -> Option<&Version> {
        if let Self::Value(version) = self { Some(version) } else { None }
    }

    /// Whether no version is declared.
    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }
}

impl fmt::Display for Declared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.pad("undef"),
            Self::Value(version) => version.fmt(f),
            Self::Computed => f.pad("?"),
        }
    }
}

/// A version as it stands in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Literal {
    /// The bytes of the file that it takes, without any quotes.
    pub span: Range<usize>,
    /// Those bytes as text. For a bare `1.10` this keeps the zero that Perl drops.
    pub text: String,
    /// How it is written.
    pub form: Form,
}

impl Literal {
    pub(super) fn new(line: &[u8], span: Range<usize>, form: Form) -> Self {
        Self { text: crate::text::to_string(&line[span.clone()]), span, form }
    }
}

/// The ways to write a version, which differ in what they can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A string, as in `$VERSION = '1.10'`. It can hold any version.
    Quoted,
    /// A number or a v-string, as in `$VERSION = 1.10`.
    Bare,
    /// Part of `package Name 1.10`, which takes only a strict version.
    Statement,
}
