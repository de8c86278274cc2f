//! Judging what is installed against what is asked for.

use super::error::Error;
use super::reading::parse_range;
use super::requirement::{Requirement, Wanted};
use crate::snapshot::{Distribution, Snapshot};
use plver_core::internals::text::excerpt;
use plver_core::source::Declared;
use plver_core::{Range, Version};
use std::collections::HashSet;
use std::fmt;

/// The most comparisons in the ranges of a snapshot that are reached. A large one has about 5,000.
const MOST_COMPARISONS: usize = 500_000;

/// What an installation has of a module. It prints as the version, `undef`, `?` or `missing`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Found {
    /// The module is there, and declares this.
    Present(Declared),
    /// The module is not there.
    Missing,
    /// It is not known whether the module is there.
    Unknown,
}

impl Found {
    /// A module for which a snapshot, an index or Module::CoreList has the version `written`.
    /// Like Carton, this leaves off any letters at the end, so `1.02b` is `1.02`.
    pub fn listed(written: &str) -> Self {
        let is_beyond = |character| !matches!(character, 'v' | '0'..='9' | '.' | '_');
        let version = written.split(is_beyond).next().filter(|version| !version.is_empty());
        Self::Present(match version.map(Version::parse) {
            _ if written == "undef" => Declared::None,
            Some(Ok(version)) => Declared::Value(version),
            _ => Declared::Computed,
        })
    }

    /// Whether it meets `range`, or `None` if that cannot be known. A module without a version
    /// counts as version 0. One whose version is computed meets only a range that takes any.
    pub fn meets(&self, range: &Range) -> Option<bool> {
        match self {
            Self::Present(Declared::Value(version)) => Some(range.accepts(version)),
            Self::Present(Declared::None) => {
                Version::parse("0").ok().map(|zero| range.accepts(&zero))
            }
            Self::Present(Declared::Computed) => accepts_any(range).then_some(true),
            Self::Missing => Some(false),
            Self::Unknown => None,
        }
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Present(declared) => declared.fmt(f),
            Self::Missing => f.pad("missing"),
            Self::Unknown => f.pad("?"),
        }
    }
}

/// Whether `range` is just a minimum of zero, such as `0` or `>= 0.0`.
pub fn accepts_any(range: &Range) -> bool {
    // A range that is only a minimum prints as that version.
    Version::parse(range.to_string()).is_ok_and(|minimum| minimum.is_zero())
}

/// Who asks for a module.
#[derive(Clone, Copy, Debug)]
pub enum Asker<'a> {
    /// The project, in these requirements.
    Project(&'a [&'a Requirement]),
    /// A distribution in the snapshot.
    Distribution(&'a Distribution),
}

/// One asker's range for one module.
#[derive(Clone, Debug)]
pub struct Demand<'a> {
    /// The module's name.
    pub module: &'a str,
    /// The versions that the asker takes.
    pub range: Range,
    /// Who asks.
    pub asker: Asker<'a>,
}

impl<'a> From<&'a Wanted<'a>> for Demand<'a> {
    fn from(wanted: &'a Wanted<'a>) -> Self {
        Self {
            module: wanted.module,
            range: wanted.range.clone(),
            asker: Asker::Project(&wanted.requirements),
        }
    }
}

/// The line to show for a module that does not meet the merged `range` of `requirements`.
///
/// It is the line of a requirement that `found` fails. If there are several, one that states the
/// whole range is best, since the reader will find there what the report says is wanted.
pub fn line_to_blame(requirements: &[&Requirement], range: &Range, found: &Found) -> u64 {
    let whole = range.to_string();
    let rank = |requirement: &&&Requirement| {
        (found.meets(&requirement.range) == Some(true), requirement.range.to_string() != whole)
    };
    requirements.iter().min_by_key(rank).map_or(0, |requirement| requirement.line)
}

/// Adds to `demands` those of each distribution in `snapshot` that they lead to, however
/// indirectly. A distribution that nothing leads to is not judged, as in `carton check`.
///
/// An error has a line of the snapshot.
pub fn add_reached<'a>(demands: &mut Vec<Demand<'a>>, snapshot: &'a Snapshot) -> Result<(), Error> {
    let (mut reached, mut next, mut comparisons) = (HashSet::new(), 0, 0);
    while let Some(demand) = demands.get(next) {
        next += 1;
        let provider = snapshot.provider(demand.module).map(|(distribution, _)| distribution);
        let Some(distribution) = provider.filter(|provider| reached.insert(&provider.name)) else {
            continue;
        };
        for need in &distribution.needs {
            comparisons += need.range.split(',').count();
            if comparisons > MOST_COMPARISONS {
                let reason = format!(
                    "there are too many requirements (the limit is {MOST_COMPARISONS} comparisons)"
                );
                return Err(Error::at(need.line, reason));
            }
            let range = parse_range(&need.range).map_err(|cause| {
                let module = excerpt(need.module.as_bytes());
                Error::at(
                    need.line,
                    format!("the snapshot has an invalid range for {module} ({cause})"),
                )
            })?;
            demands.push(Demand {
                module: &need.module,
                range,
                asker: Asker::Distribution(distribution),
            });
        }
    }
    Ok(())
}
