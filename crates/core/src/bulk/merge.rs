//! Joining the parts of a list that were sorted apart, as on several threads.

use super::Sorted;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

/// The tags that one [`Sorter`](super::Sorter) would give for all of `parts` in turn.
/// Their sorters need to have had the same settings.
///
/// ```
/// use plver_core::bulk::{Sorter, merge};
///
/// let (mut first, mut second) = (Sorter::new(), Sorter::new());
/// first.push("1.9", 0)?;
/// first.push("1.1", 1)?;
/// second.push("1.10", 2)?;
/// assert_eq!(merge(&[first.sort(), second.sort()]).collect::<Vec<_>>(), [1, 2, 0]);
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn merge(parts: &[Sorted]) -> impl Iterator<Item = u64> {
    let starts = parts
        .iter()
        .enumerate()
        .filter_map(|(number, part)| Some(Cursor { rank: part.rank(0)?, part, number, index: 0 }));
    let mut cursors: BinaryHeap<_> = starts.collect();
    let mut last: Option<Cursor<'_>> = None;
    // Equal versions in one part go together, which spares the heap.
    let stretches = std::iter::from_fn(move || {
        let mut first = cursors.peek_mut()?;
        let taken = *first;
        let end = taken.part.end_of_equals(taken.index);
        match taken.part.rank(end) {
            Some(rank) => (first.rank, first.index) = (rank, end),
            None => drop(PeekMut::pop(first)),
        }
        let is_repeat = taken.part.is_unique()
            && last.replace(taken).is_some_and(|last| last.by_version(&taken).is_eq());
        Some(taken.part.tags(taken.index..if is_repeat { taken.index } else { end }))
    });
    stretches.flatten()
}

/// The next version of one part. The greatest cursor is the one to take first.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    rank: u64,
    part: &'a Sorted,
    number: usize,
    index: usize,
}

impl Cursor<'_> {
    #[inline]
    fn by_version(&self, other: &Self) -> Ordering {
        self.rank
            .cmp(&other.rank)
            .then_with(|| self.part.break_tie(self.index, other.part, other.index))
    }
}

impl Ord for Cursor<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.by_version(self).then(other.number.cmp(&self.number))
    }
}

impl PartialOrd for Cursor<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cursor<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cursor<'_> {}
