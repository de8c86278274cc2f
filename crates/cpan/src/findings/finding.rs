//! What a check reports: one thing that is wrong or risky, where it is, and what to do about it.

use super::{Action, Actionable};
use plver_core::Version;
use std::fmt;
use std::path::{Path, PathBuf};

/// The kinds of [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// A step does not go up for Perl.
    NotHigher,
    /// A step goes up for Perl, but not for dpkg.
    Dpkg,
    /// A step would go another way if `v1.67` meant the decimal 1.67.
    AmbiguousV,
    /// A dotted version has an underscore.
    DottedAlpha,
    /// A decimal's fraction changes its width.
    Width,
    /// A step goes between decimal and dotted, or adds or drops the `v`.
    Spelling,
    /// A version is too long for PAUSE.
    TooLong,
    /// A number without quotes loses its last zero.
    BareZero,
    /// A text is not a version.
    Invalid,
    /// A module or its POD has the version of an earlier release, or a build file or META has
    /// another version than the distribution.
    Disagreement,
    /// A version cannot be known without running code.
    Computed,
    /// An older release, which later ones ignored, is not below the current version.
    OlderIsHigher,
    /// PAUSE would not index a package or a release as it is meant.
    Index,
    /// Something could not be read or understood, so a check was not made.
    NothingRead,
    /// A version that is tagged or packed has no entry in the change log.
    MissingEntry,
    /// A package that the last indexed release has is gone.
    Dropped,
    /// An archive's name is not that of its contents.
    ArchiveName,
    /// A requirement in a cpanfile or a META file does not say what its author meant.
    Requirement,
}

impl Rule {
    /// A name for programs to go by, such as `not-higher`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NotHigher => "not-higher",
            Self::Dpkg => "dpkg",
            Self::AmbiguousV => "ambiguous-v",
            Self::DottedAlpha => "dotted-alpha",
            Self::Width => "width",
            Self::Spelling => "spelling",
            Self::TooLong => "too-long",
            Self::BareZero => "bare-zero",
            Self::Invalid => "invalid",
            Self::Disagreement => "disagreement",
            Self::Computed => "computed",
            Self::OlderIsHigher => "older-is-higher",
            Self::Index => "index",
            Self::NothingRead => "nothing-read",
            Self::MissingEntry => "missing-entry",
            Self::Dropped => "dropped",
            Self::ArchiveName => "archive-name",
            Self::Requirement => "requirement",
        }
    }
}

/// One thing that is wrong or risky. It prints as a sentence, without its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The rule that it breaks.
    pub rule: Rule,
    /// Whether it is wrong, and not just risky.
    pub is_error: bool,
    /// The file of a distribution that it is in.
    pub file: Option<PathBuf>,
    /// The line, counted from 1; or 0 if there is none.
    pub line: u64,
    /// The files and lines of any other places with the same cause.
    pub others: Vec<(PathBuf, u64)>,
    /// The step that it is about, if it is: the earlier version and the later.
    pub step: Option<(Version, Version)>,
    /// What is wrong. For a step, it carries on from the words `A to B`, as in `goes down for
    /// Perl`.
    pub reason: String,
    /// A version to release instead.
    pub suggestion: Option<Version>,
    /// What to do about it, in plain words. Without one, the advice is to use the suggestion.
    pub remedy: Option<String>,
    /// The fact behind the remedy, if a program can act on it.
    pub(crate) action: Option<Action>,
}

impl Finding {
    /// A warning, with no place yet.
    pub fn new(rule: Rule, reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self {
            rule,
            is_error: false,
            file: None,
            line: 0,
            others: Vec::new(),
            step: None,
            reason,
            suggestion: None,
            remedy: None,
            action: None,
        }
    }

    /// The remedy, or else the advice to try the suggestion.
    pub fn fix(&self) -> Option<String> {
        self.remedy.clone().or_else(|| Some(format!("try {}", self.suggestion.as_ref()?)))
    }

    /// Merges findings with one cause into the first, which lists the places of the others.
    pub(crate) fn for_all(findings: Vec<Self>) -> Option<Self> {
        let mut findings = findings.into_iter();
        let first = findings.next()?;
        Some(Self {
            others: findings.filter_map(|other| Some((other.file?, other.line))).collect(),
            ..first
        })
    }

    pub(crate) fn error(self) -> Self {
        Self { is_error: true, ..self }
    }

    pub(crate) fn remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// Makes `action` the remedy.
    pub(crate) fn advise(self, action: Action) -> Self {
        Self { remedy: Some(action.to_string()), action: Some(action), ..self }
    }

    pub(crate) fn at(self, file: &Path, line: u64) -> Self {
        Self { file: Some(file.into()), line, ..self }
    }
}

impl Actionable for Finding {
    fn action(&self) -> Option<&Action> {
        self.action.as_ref()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((earlier, later)) = &self.step {
            write!(f, "{earlier} to {later} ")?;
        }
        f.write_str(&self.reason)?;
        self.fix().map_or(Ok(()), |fix| write!(f, "; {fix}"))
    }
}
