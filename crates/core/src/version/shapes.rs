//! The table of shapes for [the tuned scanner](super::short), built at compile time.

use super::kernel::{self, ZERO};

pub(super) const LANES: usize = 16;

/// The column at which each of five components ends.
const ENDS: [usize; 5] = [8, 16, 24, 29, 32];

const SLOTS: usize = 1 << 14;
const MOST_SHAPES: usize = 1 << 11;

/// It fills one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Shape {
    /// [`kernel::separators`] of any text of this shape.
    separators: u128,
    /// For each column, the lane that holds its digit, or [`ZERO`].
    pub(super) sources: [u128; 2],
    pub(super) length: u8,
    pub(super) components: u8,
    /// The digits between the point and the underscore; 0 without one.
    pub(super) alpha_after: u8,
    pub(super) dotted: bool,
}

/// The shape of the text of `length` bytes that [`gather`] made `lanes` of.
#[inline(always)]
pub(super) fn find(lanes: u128, length: usize) -> Option<&'static Shape> {
    let slot = slot(lanes, length);
    let shape = TABLE.at(slot);
    if shape.fits(lanes, length) { Some(shape) } else { find_after(slot, lanes, length) }
}

/// A shape whose slot was taken has the next free one.
#[cold]
#[inline(never)]
fn find_after(slot: usize, lanes: u128, length: usize) -> Option<&'static Shape> {
    let shapes = (slot..).map(|slot| TABLE.at(slot));
    shapes.take_while(|shape| shape.length != 0).find(|shape| shape.fits(lanes, length))
}

impl Shape {
    #[inline(always)]
    fn fits(&self, lanes: u128, length: usize) -> bool {
        usize::from(self.length) == length && kernel::has_separators(lanes, self.separators)
    }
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

#[inline(always)]
const fn slot(lanes: u128, length: usize) -> usize {
    // These two bits are the same in every digit, and differ in `.`, `_` and `v`.
    const CLASS: u64 = 0x5050_5050_5050_5050;
    const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
    let classes = (lanes as u64 & CLASS) | ((lanes >> 64) as u64 & CLASS) >> 3;
    ((classes + length as u64).wrapping_mul(MIX) >> (64 - SLOTS.ilog2())) as usize
}

/// A shape being written out, one character at a time.
#[derive(Clone, Copy)]
struct Draft {
    text: [u8; 2 * LANES],
    length: usize,
    /// For each column, the offset of its digit in `text`, or [`ZERO`].
    offsets: [u8; 2 * LANES],
}

impl Draft {
    const EMPTY: Self = Self { text: [b'0'; 2 * LANES], length: 0, offsets: [ZERO; 2 * LANES] };

    const fn separator(mut self, byte: u8) -> Self {
        self.text[self.length] = byte;
        self.length += 1;
        self
    }

    const fn digit(&mut self, column: usize) {
        self.offsets[column] = self.length as u8;
        self.length += 1;
    }

    /// Adds `width` digits, which fill a component's columns from the right.
    const fn component(mut self, index: usize, mut width: usize) -> Self {
        while width > 0 {
            self.digit(ENDS[index] - width);
            width -= 1;
        }
        self
    }

    /// Adds the digits of a fraction from `place` up to `end`, three to a component.
    const fn fraction(mut self, mut place: usize, end: usize) -> Self {
        while place < end {
            self.digit(ENDS[1 + place / 3] - 3 + place % 3);
            place += 1;
        }
        self
    }

    /// [`Shape::sources`], given the lane of each offset.
    const fn sources(&self, lane_of: &[u8; LANES]) -> [u128; 2] {
        let (mut sources, mut column) = ([0; 2], 0);
        while column < 2 * LANES {
            let offset = self.offsets[column];
            let lane = if offset == ZERO { ZERO } else { lane_of[offset as usize] };
            sources[column / LANES] = sources[column / LANES] << 8 | lane as u128;
            column += 1;
        }
        sources
    }
}

/// For each length, the lane in which [`gather`] leaves each byte of the text.
const LANE_OF: [[u8; LANES]; LANES + 1] = {
    let numbered = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    let mut table = [[0; LANES]; LANES + 1];
    let mut case = LANES;
    while case < LANES * (LANES + 1) {
        let (length, lane) = (case / LANES, case % LANES);
        let offset_in = gather(numbered.split_at(length).0).unwrap().to_le_bytes();
        table[length][offset_in[lane] as usize] = lane as u8;
        case += 1;
    }
    table
};

struct Table {
    /// Indexes into `shapes`. Shape 0 has no length, so it matches no text.
    slots: [u16; SLOTS],
    shapes: [Shape; MOST_SHAPES],
    used: usize,
}

static TABLE: Table = Table::build();

impl Table {
    #[inline(always)]
    fn at(&self, slot: usize) -> &Shape {
        &self.shapes[usize::from(self.slots[slot % SLOTS]) % MOST_SHAPES]
    }

    const fn build() -> Self {
        let none = Shape {
            separators: 0,
            sources: [0; 2],
            length: 0,
            components: 0,
            alpha_after: 0,
            dotted: false,
        };
        let mut table = Self { slots: [0; SLOTS], shapes: [none; MOST_SHAPES], used: 1 };
        // The commonest shapes go in first, as they keep a slot that two want.
        let mut major = 1;
        while major <= ENDS[0] {
            let bare = Draft::EMPTY.component(0, major);
            table.add_decimals(bare);
            table.add_dotted(bare, 1, 3, major);
            table.add_dotted(Draft::EMPTY.separator(b'v').component(0, major), 1, 1, major);
            major += 1;
        }
        table
    }

    const fn add_decimals(&mut self, major: Draft) {
        self.add(major, 1, 0, false);
        let point = major.separator(b'.');
        let mut total = 1_usize;
        while total <= 3 * (ENDS.len() - 1) {
            let components = 1 + total.div_ceil(3);
            self.add(point.fraction(0, total), components, 0, false);
            let mut before = 1;
            while before < total && point.length + total < LANES {
                let alpha = point.fraction(0, before).separator(b'_').fraction(before, total);
                self.add(alpha, components, before, false);
                before += 1;
            }
            total += 1;
        }
    }

    /// Adds `draft`, which has `count` components, if that is at least `fewest`, and
    /// its continuations. They have up to three of eight digits, or four of five.
    const fn add_dotted(&mut self, draft: Draft, count: usize, fewest: usize, widest: usize) {
        if count >= fewest {
            self.add(draft, if count < 3 { 3 } else { count }, 0, true);
        }
        let most = match count {
            1 | 2 => 8,
            3 if widest <= 5 => 5,
            _ => 0,
        };
        let mut width = 1;
        while width <= most && draft.length + width < LANES {
            let longer = draft.separator(b'.').component(count, width);
            self.add_dotted(longer, count + 1, fewest, if width > widest { width } else { widest });
            width += 1;
        }
    }

    const fn add(&mut self, draft: Draft, components: usize, alpha_after: usize, dotted: bool) {
        let Some(lanes) = gather(draft.text.split_at(draft.length).0) else {
            return;
        };
        let mut slot = slot(lanes, draft.length);
        while self.slots[slot] != 0 {
            slot = (slot + 1) % SLOTS;
        }
        self.slots[slot] = self.used as u16;
        self.shapes[self.used] = Shape {
            separators: kernel::separators(lanes),
            sources: draft.sources(&LANE_OF[draft.length]),
            length: draft.length as u8,
            components: components as u8,
            alpha_after: alpha_after as u8,
            dotted,
        };
        self.used += 1;
    }
}

/// How many shapes the table has.
#[cfg(test)]
pub(super) fn count() -> usize {
    TABLE.used - 1
}
