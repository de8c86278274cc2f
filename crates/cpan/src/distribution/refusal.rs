//! The error for a distribution that cannot be read or changed.

use crate::findings::{Action, Actionable};
use std::fmt;
use std::path::{Path, PathBuf};

/// Why a distribution cannot be read, or cannot take a version.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The file at fault, if one is.
    pub file: Option<PathBuf>,
    /// The line at fault, or 0.
    pub line: u64,
    /// What is wrong, and what to do.
    pub reason: String,
    /// Another way forward than the one in the reason.
    pub(super) action: Option<Box<Action>>,
}

impl Refusal {
    /// A refusal for which no one file is at fault.
    pub(super) fn new(reason: impl ToString) -> Self {
        Self { file: None, line: 0, reason: reason.to_string(), action: None }
    }

    pub(super) fn at(file: &Path, line: u64, reason: impl ToString) -> Self {
        Self { file: Some(file.into()), line, ..Self::new(reason) }
    }
}

/// Prints the reason, without the place.
impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for Refusal {}

impl Actionable for Refusal {
    fn action(&self) -> Option<&Action> {
        self.action.as_deref()
    }
}
