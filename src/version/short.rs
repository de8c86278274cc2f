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
//! The *narrow* columns are `MMMM aaa bbb ccc ddd`. A decimal's fraction fills them
//! from the left, and a dotted component fills its three from the right, so `1.02`
//! and `v1.20.0` both become `0001 020 000 000 000`. Read as one integer, the
//! columns order exactly as the versions do. Dates and build numbers need the *wide*
//! columns, which are twice as many.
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

impl Short {
    #[inline(always)]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        kernel::compare([self.lanes, other.lanes], [&self.shape.wide, &other.shape.wide])
    }

    /// Five components, of which those that were not written are zeros.
    #[inline(always)]
    pub(crate) fn components(self) -> [u32; 5] {
        if !self.shape.is_narrow {
            return self.wide_components();
        }
        let columns = kernel::arrange(self.lanes, self.shape.narrow);
        let (high, low) = ((columns >> 64) as u64, columns as u64);
        [
            four_digits((high >> 32) as u32),
            four_digits((high >> 8) as u32 & 0xff_ffff),
            four_digits((columns >> 48) as u32 & 0xff_ffff),
            four_digits((low >> 24) as u32 & 0xff_ffff),
            four_digits(low as u32 & 0xff_ffff),
        ]
    }

    fn wide_components(self) -> [u32; 5] {
        let [high, low] = self.shape.wide.map(|sources| kernel::arrange(self.lanes, sources));
        let last = low as u64;
        [(high >> 64) as u64, high as u64, (low >> 64) as u64, last >> 24, last & 0xff_ffff]
            .map(|digits| four_digits((digits >> 32) as u32) * 10_000 + four_digits(digits as u32))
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

/// The value of four digits, one in each byte.
#[inline(always)]
fn four_digits(bytes: u32) -> u32 {
    let pairs = (bytes >> 8 & 0x00ff_00ff) * 10 + (bytes & 0x00ff_00ff);
    (pairs >> 16) * 100 + (pairs & 0xffff)
}
