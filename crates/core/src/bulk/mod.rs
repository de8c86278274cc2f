//! Sorting and searching many versions at once, in version.pm's order.
//!
//! These work on texts and build no [`Version`](crate::Version). A text that
//! [`Version::parse`](crate::Version::parse) refuses is an [`Error`].

mod merge;
mod sorter;

pub use merge::merge;
pub use sorter::{Sorted, Sorter};

use crate::version::{self, Components, scan::scan_clean};
use crate::{order, text};
use std::cmp::Ordering;
use std::fmt;

/// An item of a list that is not a version.
///
/// ```
/// let error = plver_core::bulk::max(&["1.0", "1.0b"]).unwrap_err();
/// assert_eq!(error.index, 1);
/// assert_eq!(error.to_string(), "Invalid version format (non-numeric data): '1.0b' at index 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The item's position, from 0.
    pub index: usize,
    /// The start of the item's text, with control characters escaped.
    pub text: String,
    /// What is wrong with it.
    pub cause: version::Error,
}

impl Error {
    #[cold]
    pub(crate) fn new(index: usize, item: &[u8], cause: version::Error) -> Self {
        Self { index, text: text::excerpt(item), cause }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: '{}' at index {}", self.cause, self.text, self.index)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.cause)
    }
}

/// The components of the item at `index`.
#[inline]
pub(crate) fn components(index: usize, item: &[u8]) -> Result<Components, Error> {
    scan_clean(item).map(|scan| scan.components).map_err(|cause| Error::new(index, item, cause))
}

/// The indexes of `items`, from the lowest version to the highest. Equal
/// versions keep their order.
///
/// ```
/// assert_eq!(plver_core::bulk::sorted_indexes(&["1.9", "1.10", "1.1"])?, [1, 2, 0]);
/// # Ok::<(), plver_core::bulk::Error>(())
/// ```
pub fn sorted_indexes<T: AsRef<[u8]>>(items: &[T]) -> Result<Vec<usize>, Error> {
    let mut sorter = Sorter::new();
    for (index, item) in items.iter().map(T::as_ref).enumerate() {
        sorter.push(item, index as u64).map_err(|cause| Error::new(index, item, cause))?;
    }
    Ok(sorter.finish().map(|index| index as usize).collect())
}

/// Sorts `items` in place, stably. On an error they are left as they were.
///
/// ```
/// let mut releases = ["0.99", "0.100", "v0.99.1"];
/// plver_core::bulk::sort(&mut releases)?;
/// assert_eq!(releases, ["v0.99.1", "0.100", "0.99"]);
/// # Ok::<(), plver_core::bulk::Error>(())
/// ```
pub fn sort<T: AsRef<[u8]>>(items: &mut [T]) -> Result<(), Error> {
    let mut sources = sorted_indexes(items)?;
    // Walk each cycle of the permutation, marking a place once it is settled.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
    Ok(())
}

/// The highest of `items`; the first, if several are equal.
///
/// ```
/// assert_eq!(plver_core::bulk::max(&["1.813", "1.9", "1.90"])?, Some(&"1.9"));
/// # Ok::<(), plver_core::bulk::Error>(())
/// ```
pub fn max<T: AsRef<[u8]>>(items: &[T]) -> Result<Option<&T>, Error> {
    Ok(extreme(items, Ordering::Greater)?.map(|index| &items[index]))
}

/// The lowest of `items`; the first, if several are equal.
///
/// ```
/// assert_eq!(plver_core::bulk::min(&["2.2", "2.2.1"])?, Some(&"2.2.1"));
/// # Ok::<(), plver_core::bulk::Error>(())
/// ```
pub fn min<T: AsRef<[u8]>>(items: &[T]) -> Result<Option<&T>, Error> {
    Ok(extreme(items, Ordering::Less)?.map(|index| &items[index]))
}

/// The index of the first item that no other lies `beyond`.
pub(crate) fn extreme<T: AsRef<[u8]>>(
    items: &[T],
    beyond: Ordering,
) -> Result<Option<usize>, Error> {
    let mut best: Option<(usize, Components)> = None;
    for (index, item) in items.iter().enumerate() {
        let candidate = components(index, item.as_ref())?;
        if best.as_ref().is_none_or(|(_, best)| order::compare(&candidate, best) == beyond) {
            best = Some((index, candidate));
        }
    }
    Ok(best.map(|(index, _)| index))
}
