//! The sort behind every other sort: it orders integers, not versions.

use crate::order::Component;
use crate::text::Text;
use crate::version::{Error, key, scan::scan_clean, short};
use std::cmp::Reverse;

/// Sorts versions that arrive one at a time, keeping 16 bytes for most.
///
/// Each version comes with a *tag*, such as its index or its offset in a file,
/// and the tags come back in version order. Equal versions keep the order in which
/// they came.
///
/// ```
/// let mut sorter = plver::bulk::Sorter::new().descending(true).unique(true);
/// for (tag, text) in (0..).zip(["1.10", "1.9", "1.1"]) {
///     sorter.push(text, tag)?;
/// }
/// assert_eq!(sorter.finish().collect::<Vec<_>>(), [1, 0]);
/// # Ok::<(), plver::version::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Sorter {
    entries: Vec<Entry>,
    /// The keys of more than eight bytes, which are rare.
    long: Vec<LongKey>,
    tails: Vec<u8>,
    descending: bool,
    unique: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    /// The first eight bytes of the sort key.
    head: u64,
    /// The tag or, for a long key, an index into [`Sorter::long`].
    tag: u64,
}

impl Entry {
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
        match short::read(text) {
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
            Some(head) => Entry { head, tag },
            None => self.entry_from_bytes(components, tag),
        };
        self.entries.push(entry);
    }

    fn entry_from_bytes(&mut self, components: &[impl Component], tag: u64) -> Entry {
        let mut key = Text::new();
        key::write(&mut key, components);
        let head = key.iter().take(8).zip((0..8).rev());
        let head = head.fold(0, |head, (&byte, place)| head | u64::from(byte) << (place * 8));
        if key.len() <= 8 {
            return Entry { head, tag };
        }
        let start = self.tails.len();
        self.tails.extend_from_slice(&key[7..]);
        self.long.push(LongKey { tail: start..self.tails.len(), tag });
        // Merging a last byte of 0 with 1 keeps the order: the tail has that byte.
        Entry {
            head: if head as u8 == 0 { head + 1 } else { head },
            tag: self.long.len() as u64 - 1,
        }
    }

    /// The tags, in the order of their versions.
    pub fn finish(self) -> impl ExactSizeIterator<Item = u64> {
        let Self { mut entries, long, tails, descending, unique } = self;
        if descending {
            entries.sort_by_key(|entry| Reverse(entry.head));
        } else {
            entries.sort_by_key(|entry| entry.head);
        }

        let tail = |entry: &Entry| &tails[long[entry.tag as usize].tail.clone()];
        let tag =
            |entry: &Entry| if entry.is_long() { long[entry.tag as usize].tag } else { entry.tag };
        if !long.is_empty() {
            for tied in
                entries.chunk_by_mut(|a, b| a.head == b.head).filter(|tied| tied[0].is_long())
            {
                tied.sort_by(
                    |a, b| if descending { tail(b).cmp(tail(a)) } else { tail(a).cmp(tail(b)) },
                );
            }
        }
        if unique {
            entries.dedup_by(|a, b| a.head == b.head && (!a.is_long() || tail(a) == tail(b)));
        }
        if !long.is_empty() {
            entries.iter_mut().for_each(|entry| entry.tag = tag(entry));
        }
        entries.into_iter().map(|entry| entry.tag)
    }
}
