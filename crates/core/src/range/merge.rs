//! Folding clauses into a [`Range`], to the text that CPAN::Meta::Requirements
//! would give.

use super::clause::{Clause, Operator};
use super::{Error, Range};
use crate::{Version, text};
use std::collections::HashSet;

/// A version that a range names, and the clause that named it.
#[derive(Clone, Debug)]
pub(super) struct Bound {
    pub(super) version: Version,
    clause: String,
}

fn check_between(
    bound: &Bound,
    floor: Option<&Bound>,
    ceiling: Option<&Bound>,
) -> Result<(), Error> {
    let crossed = floor
        .filter(|floor| bound.version < floor.version)
        .or(ceiling.filter(|ceiling| bound.version > ceiling.version));
    crossed.map_or(Ok(()), |earlier| Err(conflict(earlier, bound)))
}

fn conflict(first: &Bound, second: &Bound) -> Error {
    Error::Unsatisfiable { first: first.clause.clone(), second: second.clause.clone() }
}

/// The clauses so far. `> 1` is kept as a minimum and an exclusion.
#[derive(Clone, Debug, Default)]
pub(super) struct Bounds {
    pub(super) minimum: Option<Bound>,
    pub(super) maximum: Option<Bound>,
    pub(super) exclusions: Vec<Bound>,
}

impl Bounds {
    /// The one version that is left, once the minimum meets the maximum.
    pub(super) fn exact(&self) -> Option<&Version> {
        let (minimum, maximum) = (self.minimum.as_ref()?, self.maximum.as_ref()?);
        (minimum.version == maximum.version).then_some(&minimum.version)
    }

    pub(super) fn add(&mut self, clause: Clause<'_>) -> Result<(), Error> {
        let version = canonical(Version::from_scan(clause.version, clause.version_text));
        // Each end of `A .. B` is named as the comparison that it stands for.
        let name = match clause.source {
            Some(source) => text::excerpt(source),
            None => format!("{} {}", clause.operator.symbol(), text::excerpt(clause.version_text)),
        };
        let bound = Bound { version, clause: name };
        match clause.operator {
            Operator::AtLeast | Operator::Above => self.raise_minimum(&bound)?,
            Operator::AtMost | Operator::Below => self.lower_maximum(&bound)?,
            Operator::Equal => self.pin(&bound)?,
            Operator::NotEqual => {}
        }
        if matches!(clause.operator, Operator::NotEqual | Operator::Above | Operator::Below) {
            self.exclusions.push(bound);
        }
        Ok(())
    }

    pub(super) fn add_all(&mut self, other: &Self) -> Result<(), Error> {
        match (&other.minimum, other.exact()) {
            (Some(minimum), Some(_)) => return self.pin(minimum),
            (Some(minimum), None) => self.raise_minimum(minimum)?,
            (None, _) => {}
        }
        if let Some(maximum) = &other.maximum {
            self.lower_maximum(maximum)?;
        }
        self.exclusions.extend_from_slice(&other.exclusions);
        Ok(())
    }

    fn raise_minimum(&mut self, bound: &Bound) -> Result<(), Error> {
        // A plain `0` means "any version", and is kept only if it comes first.
        let is_first =
            self.minimum.is_none() && self.maximum.is_none() && self.exclusions.is_empty();
        if bound.version.spelling() == b"0" && !is_first {
            return Ok(());
        }
        check_between(bound, None, self.maximum.as_ref())?;
        // Of two spellings of one bound the later wins, until it is exact.
        if self.exact().is_none()
            && self.minimum.as_ref().is_none_or(|old| bound.version >= old.version)
        {
            self.minimum = Some(bound.clone());
        }
        Ok(())
    }

    fn lower_maximum(&mut self, bound: &Bound) -> Result<(), Error> {
        check_between(bound, self.minimum.as_ref(), None)?;
        if self.exact().is_none()
            && self.maximum.as_ref().is_none_or(|old| bound.version <= old.version)
        {
            self.maximum = Some(bound.clone());
        }
        Ok(())
    }

    fn pin(&mut self, bound: &Bound) -> Result<(), Error> {
        check_between(bound, self.minimum.as_ref(), self.maximum.as_ref())?;
        if self.exact().is_none() {
            (self.minimum, self.maximum) = (Some(bound.clone()), Some(bound.clone()));
        }
        Ok(())
    }

    /// Drops the exclusions that do nothing, and fails if one leaves nothing.
    pub(super) fn finish(mut self) -> Result<Range, Error> {
        let (minimum, maximum) = (self.minimum.as_ref(), self.maximum.as_ref());
        let mut seen = HashSet::new();
        self.exclusions.retain(|excluded| {
            minimum.is_none_or(|minimum| excluded.version >= minimum.version)
                && maximum.is_none_or(|maximum| excluded.version <= maximum.version)
                && seen.insert(excluded.version.spelling().to_vec())
        });
        let excluded = self.exclusions.first().filter(|_| self.exact().is_some());
        if let (Some(minimum), Some(maximum), Some(excluded)) = (minimum, maximum, excluded) {
            let other = if minimum.clause == excluded.clause { maximum } else { minimum };
            return Err(conflict(other, excluded));
        }
        let mut excluded: Vec<_> =
            self.exclusions.iter().map(|bound| bound.version.clone()).collect();
        excluded.sort_unstable();
        Ok(Range { bounds: self, excluded })
    }
}

/// The spelling that a requirement keeps: dotted versions in normal form, and
/// a zero before a leading point.
fn canonical(version: Version) -> Version {
    let respelled = match version.spelling() {
        _ if version.is_dotted() => version.to_dotted_decimal(),
        spelling @ [b'.', ..] => Version::parse([b"0", spelling].concat()),
        _ => return version,
    };
    // Respelling fails only by growing past the limit on text.
    respelled.unwrap_or(version)
}
