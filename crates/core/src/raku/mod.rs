//! Raku's `Version`: numbers, words and wildcards, with a final `+` or `-`.

mod scan;

use crate::{Limit, order, text};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::str::FromStr;
use unicode_segmentation::UnicodeSegmentation;

/// A version as Raku reads it.
///
/// Any text is one. Its parts are the runs of digits, the runs of letters and
/// each `*`; everything else separates them.
///
/// ```
/// use plver_core::RakuVersion;
///
/// let beta: RakuVersion = "1.2-beta3".parse()?;
/// assert_eq!(beta.to_string(), "1.2.beta.3");
/// assert!(beta < "1.2".parse()?);
/// assert!(RakuVersion::parse("1.*")?.accepts(&beta));
/// # Ok::<(), plver_core::Limit>(())
/// ```
#[derive(Clone)]
pub struct RakuVersion {
    /// The printed text, and then any numbers that had to be put in ASCII.
    text: SmallVec<[u8; 24]>,
    printed: usize,
    slots: SmallVec<[Slot; 4]>,
    /// `Greater` for a final `+`, and `Less` for a `-`.
    sign: Ordering,
}

/// The kinds of part, in the order in which they sort.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum PartKind {
    Whatever,
    Word,
    Number,
}

/// Where a part lies in the text. A number's span has no leading zeros, so
/// that of zero is empty.
#[derive(Clone)]
struct Slot {
    kind: PartKind,
    span: Range<u32>,
}

/// One part of a [`RakuVersion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part<'a> {
    /// An integer of any length, in ASCII digits without leading zeros.
    Number(&'a str),
    /// A run of letters and underscores.
    Word(&'a str),
    /// A `*`.
    Whatever,
}

impl<'a> Part<'a> {
    /// The number, the word or `*`.
    pub fn as_str(self) -> &'a str {
        match self {
            Self::Number(text) | Self::Word(text) => text,
            Self::Whatever => "*",
        }
    }
}

/// A part, ready to be compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Value<'a>(PartKind, &'a [u8]);

impl Value<'_> {
    const ZERO: Self = Self(PartKind::Number, b"");

    #[inline]
    fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self(PartKind::Number, left), Self(PartKind::Number, right)) => {
                left.len().cmp(&right.len()).then_with(|| left.iter().cmp(right))
            }
            (Self(PartKind::Word, left), Self(PartKind::Word, right)) => compare_words(left, right),
            _ => self.0.cmp(&other.0),
        }
    }
}

fn compare_words(left: &[u8], right: &[u8]) -> Ordering {
    if left.is_ascii() && right.is_ascii() {
        return left.cmp(right);
    }
    as_str(left).graphemes(true).cmp(as_str(right).graphemes(true))
}

fn as_str(text: &[u8]) -> &str {
    std::str::from_utf8(text).expect("parts are whole graphemes")
}

impl RakuVersion {
    /// Reads a version, as `Version.new` does. It fails only on size. The `v`
    /// of a Raku literal is not part of the text, and here it would be a word.
    pub fn parse(text: &str) -> Result<Self, Limit> {
        scan::scan(text)
    }

    /// The parts, from the left.
    ///
    /// ```
    /// use plver_core::raku::{Part, RakuVersion};
    ///
    /// let version = RakuVersion::parse("007b.*+")?;
    /// assert!(version.parts().eq([Part::Number("7"), Part::Word("b"), Part::Whatever]));
    /// # Ok::<(), plver_core::Limit>(())
    /// ```
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> {
        self.slots.iter().map(|slot| match (slot.kind, self.bytes(slot)) {
            (PartKind::Number, []) => Part::Number("0"),
            (PartKind::Number, digits) => Part::Number(as_str(digits)),
            (PartKind::Word, word) => Part::Word(as_str(word)),
            (PartKind::Whatever, _) => Part::Whatever,
        })
    }

    /// Whether it ends in `+`, and so accepts higher versions.
    pub fn plus(&self) -> bool {
        self.sign.is_gt()
    }

    /// Whether it ends in `-`, and so accepts lower versions. A bare `*` counts as `*-`.
    pub fn minus(&self) -> bool {
        self.sign.is_lt()
    }

    /// Whether any part is a `*`.
    pub fn whatever(&self) -> bool {
        self.slots.iter().any(|slot| slot.kind == PartKind::Whatever)
    }

    /// Raku's `Str`: the parts as written, joined by points, and then the sign.
    pub fn as_str(&self) -> &str {
        as_str(&self.text[..self.printed])
    }

    /// Raku's `gist`: the same after a `v`.
    pub fn gist(&self) -> String {
        format!("v{self}")
    }

    /// Raku's smartmatch, `version ~~ self`. Only as many parts count as this
    /// pattern has, and a `*` on either side matches any part.
    ///
    /// ```
    /// # use plver_core::RakuVersion;
    /// let version = RakuVersion::parse("1.2.3")?;
    /// for (pattern, accepted) in [("1", true), ("1.*.3", true), ("1.1+", true), ("1.1-", false)] {
    ///     assert_eq!(RakuVersion::parse(pattern)?.accepts(&version), accepted);
    /// }
    /// # Ok::<(), plver_core::Limit>(())
    /// ```
    pub fn accepts(&self, version: &Self) -> bool {
        let mut orders =
            (0..self.slots.len()).map(|index| match (version.value(index), self.value(index)) {
                (Value(PartKind::Whatever, _), _) | (_, Value(PartKind::Whatever, _)) => {
                    Ordering::Equal
                }
                // Rakudo matches a word against a number as text, so here alone
                // the word is the higher: 1.2+ accepts 1.a.
                (given, wanted) if given.0 != wanted.0 => given.compare(wanted).reverse(),
                (given, wanted) => given.compare(wanted),
            });
        orders.find(|order| order.is_ne()).is_none_or(|order| order == self.sign)
    }

    /// A text that reads back as an equal version. The printed text of a lone sign is empty, and
    /// that of `*.` is a bare `*`, so those two do not.
    #[cfg(feature = "serde")]
    pub(crate) fn to_stored(&self) -> &str {
        match (self.as_str(), self.sign) {
            ("", Ordering::Greater) => "+",
            ("", Ordering::Less) => "-",
            ("*", Ordering::Equal) => "*.",
            (printed, _) => printed,
        }
    }

    #[inline]
    fn bytes(&self, slot: &Slot) -> &[u8] {
        &self.text[slot.span.start as usize..slot.span.end as usize]
    }

    /// The part at `index`, or zero past the end.
    #[inline]
    fn value(&self, index: usize) -> Value<'_> {
        self.slots.get(index).map_or(Value::ZERO, |slot| Value(slot.kind, self.bytes(slot)))
    }
}

impl FromStr for RakuVersion {
    type Err = Limit;

    fn from_str(text: &str) -> Result<Self, Limit> {
        Self::parse(text)
    }
}

impl fmt::Display for RakuVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::display(&self.text[..self.printed], f)
    }
}

impl fmt::Debug for RakuVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RakuVersion({self})")
    }
}

/// Part by part, with `*` below a word and a word below a number. A missing
/// part is 0. The sign breaks a tie.
impl Ord for RakuVersion {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (0..self.slots.len().max(other.slots.len()))
            .map(|index| self.value(index).compare(other.value(index)))
            .find(|order| order.is_ne())
            .unwrap_or(self.sign.cmp(&other.sign))
    }
}

order::ordered_by_cmp!(RakuVersion);

impl Hash for RakuVersion {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let values = (0..self.slots.len()).rev().map(|index| self.value(index));
        values.skip_while(|&value| value == Value::ZERO).for_each(|value| value.hash(state));
        self.sign.hash(state);
    }
}
