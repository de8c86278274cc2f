//! The tuned scanner, which reads a short version without a loop.
//!
//! Nearly every real version has one of a few hundred *shapes*, such as
//! `0.00_00` or `v0.00.0`, where each `0` stands for any digit. So instead of
//! walking the text, this scanner
//!
//! 1. gathers it into 16 bytes, with four loads that may overlap;
//! 2. hashes the bits that tell digits from separators, to look up its shape;
//! 3. checks all 16 bytes against that shape at once;
//! 4. shuffles the digits into fixed columns, `MMMM aaa bbb ccc ddd`.
//!
//! A decimal's fraction fills the columns from the left, and a dotted
//! component fills its three from the right, so `1.02` and `v1.20.0` both
//! become `0001 020 000 000 000`. Read as one integer, the columns order
//! exactly as the versions do.
//!
//! The table of shapes is built at compile time. A text with any other shape
//! is left to the other scanners.

use super::{Components, Scan, Warnings, kernel};

pub(super) const LANES: usize = 16;
const MAJOR_COLUMNS: usize = 4;
const FRACTION_COLUMNS: usize = LANES - MAJOR_COLUMNS;

/// A version that the tuned scanner could read.
#[derive(Clone, Copy)]
pub(crate) struct Short {
    /// One digit in each byte, most significant first. Orders as the version.
    pub(crate) columns: u128,
    shape: &'static Shape,
}

#[inline(always)]
pub(crate) fn read(text: &[u8]) -> Option<Short> {
    let lanes = gather(text)?;
    let shape = &TABLE.shapes[TABLE.slots[slot(lanes, text.len())] as usize % MOST_SHAPES];
    if usize::from(shape.length) != text.len() {
        return None;
    }
    let columns = kernel::arrange(lanes, shape.separators, shape.sources)?;
    Some(Short { columns, shape })
}

impl Short {
    /// The five components that the columns hold, and how many were written.
    #[inline(always)]
    pub(crate) fn components(self) -> ([u32; 5], usize) {
        let (high, low) = ((self.columns >> 64) as u64, self.columns as u64);
        let components = [
            four_digits((high >> 32) as u32),
            four_digits((high >> 8) as u32 & 0xff_ffff),
            four_digits((self.columns >> 48) as u32 & 0xff_ffff),
            four_digits((low >> 24) as u32 & 0xff_ffff),
            four_digits(low as u32 & 0xff_ffff),
        ];
        (components, usize::from(self.shape.components))
    }

    /// Whether the fourth and fifth components are zero.
    #[inline(always)]
    pub(crate) fn ends_by_third(self) -> bool {
        self.columns.trailing_zeros() >= 48
    }

    #[inline(always)]
    pub(crate) fn scan(self) -> Scan {
        let ([major, a, b, c, d], count) = self.components();
        Scan {
            components: Components::from_buf_and_len([major, a, b, c, d, 0], count),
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

/// Every byte of a text of 1 to 16 bytes, in lanes that depend on the length
/// alone. It reads nothing outside the text.
#[inline(always)]
pub(super) const fn gather(text: &[u8]) -> Option<u128> {
    let length = text.len();
    let [a, b, c, d] = match length {
        4..=LANES => {
            let step = if length >= 8 { 4 } else { 0 };
            [word(text, 0), word(text, step), word(text, length - 4 - step), word(text, length - 4)]
        }
        1..=3 => [u32::from_le_bytes([text[0], text[length / 2], text[length - 1], text[0]]); 4],
        _ => return None,
    };
    Some(a as u128 | (b as u128) << 32 | (c as u128) << 64 | (d as u128) << 96)
}

#[inline(always)]
const fn word(text: &[u8], at: usize) -> u32 {
    match text.split_at(at).1.first_chunk() {
        Some(bytes) => u32::from_le_bytes(*bytes),
        None => 0,
    }
}

const SLOT_BITS: u32 = 12;
const MOST_SHAPES: usize = 512;

#[inline(always)]
const fn slot(lanes: u128, length: usize) -> usize {
    // These two bits are the same in every digit, and differ in `.`, `_` and `v`.
    const CLASS: u64 = 0x5050_5050_5050_5050;
    const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
    let classes = (lanes as u64 & CLASS) | ((lanes >> 64) as u64 & CLASS) >> 3;
    ((classes + length as u64).wrapping_mul(MIX) >> (64 - SLOT_BITS)) as usize
}

#[derive(Clone, Copy)]
struct Shape {
    /// [`kernel::separators`] of any text of this shape.
    separators: u128,
    /// For each column, the lane that holds its digit, or [`kernel::ZERO`].
    sources: u128,
    length: u8,
    components: u8,
    /// The digits between the point and the underscore; 0 without one.
    alpha_after: u8,
    dotted: bool,
}

/// A shape being written out, one character at a time.
#[derive(Clone, Copy)]
struct Draft {
    text: [u8; 2 * LANES],
    length: usize,
    /// For each column, the offset of its digit in `text`, or [`kernel::ZERO`].
    offsets: [u8; LANES],
}

impl Draft {
    const EMPTY: Self = Self { text: [b'0'; 2 * LANES], length: 0, offsets: [kernel::ZERO; LANES] };

    const fn separator(mut self, byte: u8) -> Self {
        self.text[self.length] = byte;
        self.length += 1;
        self
    }

    /// Adds `count` digits, whose columns end just before column `end`.
    const fn digits(mut self, mut count: usize, end: usize) -> Self {
        while count > 0 {
            self.offsets[end - count] = self.length as u8;
            self.length += 1;
            count -= 1;
        }
        self
    }

    /// [`Shape::sources`]: where [`gather`] puts each column's digit.
    const fn sources(&self) -> u128 {
        let numbered = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        let offset_in = gather(numbered.split_at(self.length).0).unwrap().to_le_bytes();
        let mut sources = [kernel::ZERO; LANES];
        let mut pair = 0;
        while pair < LANES * LANES {
            let (column, lane) = (pair / LANES, pair % LANES);
            if offset_in[lane] == self.offsets[column] {
                sources[column] = lane as u8;
            }
            pair += 1;
        }
        u128::from_be_bytes(sources)
    }
}

struct Table {
    /// Indexes into `shapes`. Shape 0 has no length, so it matches no text.
    slots: [u16; 1 << SLOT_BITS],
    shapes: [Shape; MOST_SHAPES],
    used: usize,
}

static TABLE: Table = Table::build();

impl Table {
    const fn build() -> Self {
        let none = Shape {
            separators: 0,
            sources: 0,
            length: 0,
            components: 0,
            alpha_after: 0,
            dotted: false,
        };
        let mut table = Self { slots: [0; 1 << SLOT_BITS], shapes: [none; MOST_SHAPES], used: 1 };
        // The commonest shapes go in first, as they keep a slot that two want.
        let mut major = 1;
        while major <= MAJOR_COLUMNS {
            let bare = Draft::EMPTY.digits(major, MAJOR_COLUMNS);
            let with_v = Draft::EMPTY.separator(b'v').digits(major, MAJOR_COLUMNS);
            table.add_decimals(bare);
            let most_points = if major == 1 { 3 } else { 2 };
            table.add_dotted(bare, 0, 2, most_points);
            table.add_dotted(with_v, 0, 0, most_points);
            major += 1;
        }
        table
    }

    const fn add_decimals(&mut self, major: Draft) {
        self.add(major, 1, 0, false);
        let point = major.separator(b'.');
        let mut total = 1;
        while total <= FRACTION_COLUMNS {
            let (end, components) = (MAJOR_COLUMNS + total, 1 + total.div_ceil(3));
            self.add(point.digits(total, end), components, 0, false);
            let mut before = 1;
            while before < total {
                let stable = point.digits(before, MAJOR_COLUMNS + before);
                let alpha = stable.separator(b'_').digits(total - before, end);
                self.add(alpha, components, before, false);
                before += 1;
            }
            total += 1;
        }
    }

    /// Adds every continuation of `draft` that has `fewest..=most` points.
    const fn add_dotted(&mut self, draft: Draft, points: usize, fewest: usize, most: usize) {
        if points >= fewest {
            self.add(draft, if points < 2 { 3 } else { points + 1 }, 0, true);
        }
        let mut count = 1;
        while points < most && count <= 3 {
            let longer = draft.separator(b'.').digits(count, MAJOR_COLUMNS + 3 * (points + 1));
            self.add_dotted(longer, points + 1, fewest, most);
            count += 1;
        }
    }

    const fn add(&mut self, draft: Draft, components: usize, alpha_after: usize, dotted: bool) {
        let Some(lanes) = gather(draft.text.split_at(draft.length).0) else {
            return;
        };
        let slot = slot(lanes, draft.length);
        if self.slots[slot] == 0 {
            self.slots[slot] = self.used as u16;
            self.shapes[self.used] = Shape {
                separators: kernel::separators(lanes),
                sources: draft.sources(),
                length: draft.length as u8,
                components: components as u8,
                alpha_after: alpha_after as u8,
                dotted,
            };
            self.used += 1;
        }
    }
}

/// How many shapes the table has.
#[cfg(test)]
pub(super) fn shape_count() -> usize {
    TABLE.used - 1
}
