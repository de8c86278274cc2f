//! The parts of the engine that `plver-cpan` and `plver-cli` build on. **They are not promised.**
//!
//! Anything here may change or go in any release, so those two crates depend on the exact
//! release of this one. PAUSE reads a module by other rules than Module::Metadata does, but it
//! looks for the same lines and needs the same constants worked out, so the helpers are shared.

use crate::source::{Declared, Literal, Package};

pub use crate::encoding::{Decoded, Encoding};
pub use crate::source::repair::{numeric, repair};

/// Runs of ASCII digits.
pub mod digits {
    pub use crate::digits::{is_run, split, thousandths, value};
}

/// The value of a version line, worked out without running it.
pub mod fold {
    pub use crate::source::fold::{Effect, Printed, Reading, assignment, effect, line, statement};
}

/// Where POD starts and ends, and its headings.
pub mod pod {
    pub use crate::source::pod::{Pod, loosely, next_command, skip};
}

/// The search for the few lines of a file that may declare a package or a version.
pub mod search {
    pub use crate::source::search::{Clue, Ending, Line, Visitor, is_preamble, visit};
}

/// Bytes that are text, and Perl's white space.
pub mod text {
    pub use crate::text::{LineCounter, excerpt, is_space, leading_spaces, to_string, trim};
}

/// Makes a [`Package`] for a reader of source in another crate, which cannot name all its fields.
pub fn package(name: String, version: Declared, line: usize, literal: Option<Literal>) -> Package {
    Package { name, version, line, literal }
}
