//! The one error of reading and merging requirements.

use std::fmt;

/// Why requirements cannot be read or merged. It prints as a sentence, without its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    lines: Vec<u64>,
    reason: String,
    /// Whether the file is not JSON or YAML at all, whatever requirements it may have.
    pub(super) is_malformed: bool,
}

impl Error {
    /// The lines at fault, counted from 1. There is one for a fault in the file's text, several
    /// for requirements that contradict each other, and none if the whole file is at fault.
    pub fn lines(&self) -> &[u64] {
        &self.lines
    }

    pub(super) fn new(lines: Vec<u64>, reason: impl fmt::Display) -> Self {
        Self { lines, reason: reason.to_string(), is_malformed: false }
    }

    pub(super) fn at(line: u64, reason: impl fmt::Display) -> Self {
        Self::new(vec![line], reason)
    }

    pub(super) fn malformed(self) -> Self {
        Self { is_malformed: true, ..self }
    }

    pub(super) fn of_file(reason: impl fmt::Display) -> Self {
        Self::new(Vec::new(), reason)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for Error {}
