//! Requirement ranges, as CPAN metadata writes them: `>= 1.2, != 1.5, < 3`.

pub(crate) mod clause;
mod merge;

use crate::order::{self, Component};
use crate::{Limit, Version, bulk, version};
use clause::Operator;
use merge::Bounds;
use std::fmt;
use std::str::FromStr;

/// Why a text is not a [`Range`].
///
/// ```
/// let error = plver_core::Range::parse(">= 2, != 2.5, < 1").unwrap_err();
/// assert_eq!(error.to_string(), "No version can meet both '>= 2' and '< 1'");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There is no clause.
    Empty,
    /// A clause has no valid version.
    Clause {
        /// The clause.
        clause: String,
        /// The offset of its first byte.
        offset: usize,
        /// What is wrong with its version.
        cause: version::Error,
    },
    /// Two clauses contradict each other.
    Unsatisfiable {
        /// One clause.
        first: String,
        /// The other.
        second: String,
    },
    /// The input is too large.
    Limit(Limit),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("The range is empty; 0 accepts any version"),
            Self::Clause { clause, cause, .. } => write!(f, "Bad predicate '{clause}': {cause}"),
            Self::Unsatisfiable { first, second } => {
                write!(f, "No version can meet both '{first}' and '{second}'")
            }
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Clause { cause, .. } => Some(cause),
            Self::Limit(limit) => Some(limit),
            Self::Empty | Self::Unsatisfiable { .. } => None,
        }
    }
}

/// A set of versions, which agrees with CPAN::Meta::Requirements.
///
/// Clauses are separated by commas, and all must hold. Each is a version after
/// `==`, `!=`, `>=`, `<=`, `>` or `<`; a bare version, which means `>=`; or
/// `A .. B`, which includes both ends. It prints in canonical form:
///
/// ```
/// let range: plver_core::Range = "1.2.3 .. 3, != 3, != 4".parse()?;
/// assert_eq!(range.to_string(), ">= v1.2.3, < 3");
/// # Ok::<(), plver_core::range::Error>(())
/// ```
#[derive(Clone)]
pub struct Range {
    bounds: Bounds,
    /// The exclusions again, sorted for searching.
    excluded: Vec<Version>,
}

impl Range {
    /// Reads a range. One that no version can meet is an error.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let mut bounds = Bounds::default();
        clause::each(text.as_ref(), Operator::AtLeast, |clause| bounds.add(clause))?;
        bounds.finish()
    }

    /// Whether `version` meets every clause.
    ///
    /// ```
    /// let range = plver_core::Range::parse(">= 1.2, != 1.5")?;
    /// assert!(range.accepts(&"1.9".parse()?));
    /// assert!(!range.accepts(&"1.10".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn accepts(&self, version: &Version) -> bool {
        self.accepts_components(version.components())
    }

    #[inline]
    pub(crate) fn accepts_components(&self, components: &[impl Component]) -> bool {
        let against = |bound: &Version| order::compare(bound.components(), components);
        self.bounds.minimum.as_ref().is_none_or(|minimum| against(&minimum.version).is_le())
            && self.bounds.maximum.as_ref().is_none_or(|maximum| against(&maximum.version).is_ge())
            && self.excluded.binary_search_by(against).is_err()
    }

    /// The texts among `items` that it accepts, in their order.
    ///
    /// ```
    /// let range = plver_core::Range::parse("< 1.5")?;
    /// assert_eq!(range.filter(&["1.10", "1.9", "v1.9"])?, [&"1.10", &"v1.9"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn filter<'a, T: AsRef<[u8]>>(&self, items: &'a [T]) -> Result<Vec<&'a T>, bulk::Error> {
        Ok(self.accepted_indexes(items)?.into_iter().map(|index| &items[index]).collect())
    }

    pub(crate) fn accepted_indexes<T: AsRef<[u8]>>(
        &self,
        items: &[T],
    ) -> Result<Vec<usize>, bulk::Error> {
        let mut accepted = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if self.accepts_components(&bulk::components(index, item.as_ref())?) {
                accepted.push(index);
            }
        }
        Ok(accepted)
    }

    /// The range that accepts what both do.
    ///
    /// ```
    /// # use plver_core::Range;
    /// let both = Range::parse("1.2")?.intersect(&Range::parse("<= 1.20")?)?;
    /// assert_eq!(both.to_string(), "== 1.2");
    /// # Ok::<(), plver_core::range::Error>(())
    /// ```
    pub fn intersect(&self, other: &Self) -> Result<Self, Error> {
        let mut bounds = self.bounds.clone();
        bounds.add_all(&other.bounds)?;
        let both = bounds.finish()?;
        // Whatever prints has to read back.
        Limit::Text.check(both.to_string().len()).map_err(Error::Limit)?;
        Ok(both)
    }

    /// The canonical clauses. An excluded bound becomes `>` or `<`.
    fn clauses(&self) -> Vec<(Operator, &Version)> {
        if let Some(version) = self.bounds.exact() {
            return vec![(Operator::Equal, version)];
        }
        let ends = [
            (&self.bounds.minimum, Operator::AtLeast, Operator::Above),
            (&self.bounds.maximum, Operator::AtMost, Operator::Below),
        ];
        let mut clauses = Vec::new();
        for (bound, closed, open) in ends {
            if let Some(bound) = bound {
                let is_open = self.excluded.binary_search(&bound.version).is_ok();
                clauses.push((if is_open { open } else { closed }, &bound.version));
            }
        }
        let ends = clauses.len();
        for excluded in &self.bounds.exclusions {
            if clauses[..ends].iter().all(|(_, end)| **end != excluded.version) {
                clauses.push((Operator::NotEqual, &excluded.version));
            }
        }
        clauses
    }
}

impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clauses = self.clauses();
        if let [(Operator::AtLeast, version)] = clauses[..] {
            return version.fmt(f);
        }
        let clauses =
            clauses.iter().map(|(operator, version)| format!("{} {version}", operator.symbol()));
        f.pad(&clauses.collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Range({self})")
    }
}
