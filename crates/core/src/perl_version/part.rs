//! Naming, finding and raising a component.

use super::Error;
use crate::{Limit, digits};
use std::str::FromStr;

/// A component, or the alpha.
///
/// It parses from an index, or from a name in any letter case:
///
/// ```
/// use plver_core::perl_version::Part;
///
/// assert_eq!("SubVersion".parse(), Ok(Part::SUBVERSION));
/// assert_eq!("-1".parse(), Ok(Part::Index(-1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Counted from 0 or, if negative, back from the end.
    Index(i64),
    /// The number after the underscore.
    Alpha,
}

impl Part {
    /// The first component.
    pub const REVISION: Self = Self::Index(0);
    /// The second component.
    pub const VERSION: Self = Self::Index(1);
    /// The third component.
    pub const SUBVERSION: Self = Self::Index(2);

    pub(crate) fn parse(text: &[u8]) -> Result<Self, Error> {
        const NAMES: [(&[u8], Part); 4] = [
            (b"revision", Part::REVISION),
            (b"version", Part::VERSION),
            (b"subversion", Part::SUBVERSION),
            (b"alpha", Part::Alpha),
        ];
        // The original's pattern for an index lets one newline follow it.
        let number = text.strip_suffix(b"\n").unwrap_or(text);
        let (sign, magnitude) = number.strip_prefix(b"-").map_or((1, number), |rest| (-1, rest));
        if digits::is_run(magnitude) {
            return Ok(Self::Index(sign * digits::value(magnitude).unwrap_or(i64::MAX)));
        }
        let named = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        named.map(|&(_, part)| part).ok_or(Error::UnknownComponent)
    }
}

impl FromStr for Part {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes())
    }
}

fn from_end(index: i64, count: usize) -> i64 {
    if index < 0 { index.saturating_add_unsigned(count as u64) } else { index }
}

/// Where the component at `index` is, among `count`.
pub(crate) fn existing(index: i64, count: usize) -> Result<usize, Error> {
    let index = from_end(index, count);
    let position = usize::try_from(index).ok().filter(|&position| position < count);
    position.ok_or(Error::OutOfRange { index, count })
}

/// Where to store the component at `index`, which may be past the end.
pub(crate) fn assignable(index: i64, count: usize) -> Result<usize, Error> {
    // The original counts back from the end, and then Perl does so again.
    let index = from_end(index, count);
    let position =
        usize::try_from(from_end(index, count)).map_err(|_| Error::OutOfRange { index, count })?;
    Limit::Components.check(position.saturating_add(1))?;
    Ok(position)
}

/// Checks a new number of components.
pub(crate) fn check_count(count: usize) -> Result<(), Error> {
    if count == 0 {
        return Err(Error::NoComponents);
    }
    Ok(Limit::Components.check(count)?)
}

/// `value + 1`. Nothing carries, so 0.99 is raised to 0.100.
pub(crate) fn raised(value: i64) -> Result<i64, Error> {
    value.checked_add(1).ok_or(Error::TooLarge)
}

/// Raises the component at `index` and zeroes those after it.
pub(crate) fn increment(components: &mut [i64], index: i64) -> Result<(), Error> {
    let position = existing(index, components.len())?;
    components[position] = raised(components[position])?;
    components[position + 1..].fill(0);
    Ok(())
}
