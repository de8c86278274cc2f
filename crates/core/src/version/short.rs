//! The tuned scanner, which reads a short version without a loop.
//!
//! Nearly every real version has one of two thousand *shapes*, such as
//! `0.00_00` or `v0.00.0`, where each `0` stands for any digit. So instead of
//! walking the text, this scanner
//!
//! 1. gathers it into 16 bytes, with four loads that may overlap;
//! 2. hashes the bits that tell digits from separators, to look up its shape;
//! 3. checks all 16 bytes against that shape at once;
//! 4. shuffles the digits into fixed columns.
//!
//! The columns are `MMMMMMMM aaaaaaaa bbbbbbbb ccccc ddd`. A component fills its own
//! from the right, and a decimal's fraction gives each three digits, so `1.02` and
//! `v1.20.0` both become `1 020 000 000 000`, with more zeros. Read as one integer,
//! the columns order exactly as the versions do.
//!
//! A text with any other shape is left to the general scanner.

use super::shapes::{self, Shape};
use super::{Components, Scan, Warnings, kernel};
use std::cmp::Ordering;

/// A version that the tuned scanner could read.
#[derive(Clone, Copy)]
pub(crate) struct Short {
    lanes: u128,
    shape: &'static Shape,
}

#[inline(always)]
pub(crate) fn read(text: &[u8]) -> Option<Short> {
    let lanes = shapes::gather(text)?;
    Some(Short { lanes, shape: shapes::find(lanes, text.len())? })
}

/// As [`read`], for a caller that wants the components. Without vector instructions the
/// general scanner gives those sooner, though comparing is still quicker here.
#[inline(always)]
pub(crate) fn read_for_components(text: &[u8]) -> Option<Short> {
    if kernel::HAS_VECTORS { read(text) } else { None }
}

impl Short {
    #[inline(always)]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        kernel::compare([self.lanes, other.lanes], [&self.shape.sources, &other.shape.sources])
    }

    /// Five components, of which those that were not written are zeros.
    #[inline(always)]
    pub(crate) fn components(self) -> [u32; 5] {
        let [major, a, b, rest] = kernel::values(self.lanes, &self.shape.sources);
        [major, a, b, rest / 1000, rest % 1000]
    }

    /// How many components it has.
    #[inline(always)]
    pub(crate) fn count(self) -> usize {
        usize::from(self.shape.components)
    }

    #[inline(always)]
    pub(crate) fn scan(self) -> Scan {
        let [major, a, b, c, d] = self.components();
        Scan {
            components: Components::from_buf_and_len([major, a, b, c, d, 0], self.count()),
            dotted: self.shape.dotted,
            alpha: self.shape.alpha_after != 0,
            width: Some(self.shape.alpha_after).filter(|width| (1..3).contains(width)),
            prefix: c"",
            span: 0..usize::from(self.shape.length),
            warnings: Warnings::default(),
        }
    }
}
