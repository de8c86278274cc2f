//! The sort behind every other sort: it orders integers, not versions.

use crate::order::Component;
use crate::text::Text;
use crate::version::{Error, key, scan::scan_clean, short};
use std::cmp::{Ordering, Reverse};

/// Sorts versions that arrive one at a time, keeping 16 bytes for most.
///
/// Each version comes with a *tag*, such as its index or its offset in a file,
/// and the tags come back in version order. Equal versions keep the order in which
/// they came.
///
/// ```
/// let mut sorter = plver_core::bulk::Sorter::new().descending(true).unique(true);
/// for (tag, text) in (0..).zip(["1.10", "1.9", "1.1"]) {
///     sorter.push(text, tag)?;
/// }
/// assert_eq!(sorter.finish().collect::<Vec<_>>(), [1, 0]);
/// # Ok::<(), plver_core::version::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Sorter {
    entries: Vec<KeyedTag>,
    /// The keys of more than eight bytes, which are rare.
    long: Vec<LongKey>,
    tails: Vec<u8>,
    descending: bool,
    unique: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct KeyedTag {
    /// The first eight bytes of the sort key.
    head: u64,
    /// The tag or, for a long key, an index into [`Sorter::long`].
    tag: u64,
}

impl KeyedTag {
    /// A key that fits ends in its zero terminator, or in padding. The head of a
    /// longer one is given a last byte that is not zero.
    fn is_long(self) -> bool {
        self.head as u8 != 0
    }
}

#[derive(Clone, Debug)]
struct LongKey {
    /// Where the key, from its eighth byte on, lies in [`Sorter::tails`].
    tail: std::ops::Range<usize>,
    tag: u64,
}

impl Sorter {
    /// An empty sorter, for ascending order.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty sorter with room for `capacity` versions.
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: Vec::with_capacity(capacity), ..Self::default() }
    }

    /// Whether to put the highest version first. Equal versions still keep
    /// their order.
    #[must_use]
    pub fn descending(self, descending: bool) -> Self {
        Self { descending, ..self }
    }

    /// Whether to keep only the first of equal versions.
    #[must_use]
    pub fn unique(self, unique: bool) -> Self {
        Self { unique, ..self }
    }

    /// How many versions have been added.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether none has.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Adds a version. On an error, the sorter is left as it was.
    #[inline]
    pub fn push(&mut self, text: impl AsRef<[u8]>, tag: u64) -> Result<(), Error> {
        let text = text.as_ref();
        match short::read_for_components(text) {
            // Most end by the third component, and the rest need not be converted.
            Some(short) if short.count() <= 3 => {
                self.push_components(&short.components()[..3], tag)
            }
            Some(short) => self.push_components(&short.components(), tag),
            None => self.push_components(&scan_clean(text)?.components, tag),
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push_components(&mut self, components: &[impl Component], tag: u64) {
        let entry = match key::packed(components) {
            Some(head) => KeyedTag { head, tag },
            None => self.entry_from_bytes(components, tag),
        };
        self.entries.push(entry);
    }

    fn entry_from_bytes(&mut self, components: &[impl Component], tag: u64) -> KeyedTag {
        let mut key = Text::new();
        key::write(&mut key, components);
        let head = key.iter().take(8).zip((0..8).rev());
        let head = head.fold(0, |head, (&byte, place)| head | u64::from(byte) << (place * 8));
        if key.len() <= 8 {
            return KeyedTag { head, tag };
        }
        let start = self.tails.len();
        self.tails.extend_from_slice(&key[7..]);
        self.long.push(LongKey { tail: start..self.tails.len(), tag });
        // Merging a last byte of 0 with 1 keeps the order: the tail has that byte.
        KeyedTag {
            head: if head as u8 == 0 { head + 1 } else { head },
            tag: self.long.len() as u64 - 1,
        }
    }

    /// The tags, in the order of their versions.
    pub fn finish(self) -> impl ExactSizeIterator<Item = u64> {
        let Sorted(sorted) = self.sort();
        (0..sorted.len()).map(move |index| sorted.tag(sorted.entries[index]))
    }

    /// Sorts one part of a list, for [`merge`](super::merge) to join with the others.
    pub fn sort(mut self) -> Sorted {
        let mut entries = std::mem::take(&mut self.entries);
        if self.descending {
            entries.sort_by_key(|entry| Reverse(entry.head));
        } else {
            entries.sort_by_key(|entry| entry.head);
        }
        if !self.long.is_empty() {
            for tied in
                entries.chunk_by_mut(|a, b| a.head == b.head).filter(|tied| tied[0].is_long())
            {
                tied.sort_by(|&a, &b| self.directed(self.tail(a).cmp(self.tail(b))));
            }
        }
        if self.unique {
            entries.dedup_by(|a, b| a.head == b.head && self.tail(*a) == self.tail(*b));
        }
        Sorted(Self { entries, ..self })
    }

    #[inline]
    fn tag(&self, entry: KeyedTag) -> u64 {
        if entry.is_long() { self.long[entry.tag as usize].tag } else { entry.tag }
    }

    #[inline]
    fn tail(&self, entry: KeyedTag) -> &[u8] {
        if entry.is_long() { &self.tails[self.long[entry.tag as usize].tail.clone()] } else { &[] }
    }

    fn directed(&self, order: Ordering) -> Ordering {
        if self.descending { order.reverse() } else { order }
    }
}

/// A [`Sorter`] that has been sorted.
#[derive(Clone, Debug)]
pub struct Sorted(Sorter);

impl Sorted {
    /// The head of the key at `index`, which rises with the index in either direction.
    #[inline]
    pub(super) fn rank(&self, index: usize) -> Option<u64> {
        Some(self.0.entries.get(index)?.head ^ u64::from(self.0.descending).wrapping_neg())
    }

    #[inline]
    pub(super) fn tags(&self, indexes: std::ops::Range<usize>) -> impl Iterator<Item = u64> {
        self.0.entries[indexes].iter().map(|&entry| self.0.tag(entry))
    }

    /// The index after `index`, or after more versions that are plainly equal to it.
    #[inline]
    pub(super) fn end_of_equals(&self, index: usize) -> usize {
        let (first, rest) = (self.0.entries[index], &self.0.entries[index + 1..]);
        index
            + 1
            + rest.iter().take_while(|next| next.head == first.head && !first.is_long()).count()
    }

    /// The order of two versions that have the same rank.
    #[inline]
    pub(super) fn break_tie(&self, index: usize, other: &Self, other_index: usize) -> Ordering {
        let (own, others) = (self.0.entries[index], other.0.entries[other_index]);
        match own.is_long() {
            true => self.0.directed(self.0.tail(own).cmp(other.0.tail(others))),
            false => Ordering::Equal,
        }
    }

    pub(super) fn is_unique(&self) -> bool {
        self.0.unique
    }
}
