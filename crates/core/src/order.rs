//! Ordering of component lists, and the traits that follow from an ordering.

use std::cmp::Ordering;

/// A component of any width. The types here hold `u32`; a Perl array can
/// hold any integer.
pub(crate) trait Component: Copy + Into<i64> {}

impl Component for u32 {}
impl Component for i64 {}

/// Compares from the left. A missing component counts as zero.
#[inline]
pub(crate) fn compare(left: &[impl Component], right: &[impl Component]) -> Ordering {
    (0..left.len().max(right.len()))
        .map(|index| at(left, index).cmp(&at(right, index)))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

/// The component at `index`, or zero past the end.
#[inline]
pub(crate) fn at(components: &[impl Component], index: usize) -> i64 {
    components.get(index).map_or(0, |&component| component.into())
}

/// The components without trailing zeros, which equal versions share.
#[inline]
pub(crate) fn significant<C: Component>(components: &[C]) -> &[C] {
    let last = components.iter().rposition(|&component| component.into() != 0);
    &components[..last.map_or(0, |last| last + 1)]
}

/// Implements `PartialOrd`, `PartialEq` and `Eq` from a type's `Ord`.
macro_rules! ordered_by_cmp {
    ($type:ty) => {
        impl PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $type {}
    };
}
pub(crate) use ordered_by_cmp;
