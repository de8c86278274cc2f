//! The tuned scanner for short versions with large components, such as dates.
//!
//! These have too many shapes for [a table of them](super::short). Instead, the
//! points are found all at once, and their places say which bytes to shuffle into
//! each component's eight columns. It too has no loop over the text.

use super::kernel;
use super::short::{LANES, gather};

const COLUMNS: usize = 8;

/// Four components, each with a digit in every byte. It orders as the version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide([u128; 2]);

/// Reads up to 16 bytes with no alpha: four components of up to eight digits, or
/// as many and a fraction of up to nine.
#[inline(always)]
pub(crate) fn read(text: &[u8]) -> Option<Wide> {
    let has_v = text.first() == Some(&b'v');
    let text = &text[usize::from(has_v)..];
    let length = text.len();
    let (digits, points) = kernel::in_order(gather(text)?, IN_ORDER[length])?;

    // Each component ends at a point, or else at the end of the text.
    let mut ends = points | 1 << length;
    let has_empty_component = (points << 1 | 1) & ends != 0;
    let is_decimal = !has_v & (points & points.wrapping_sub(1) == 0);
    let mut start = 0;
    let mut widest = 0;
    let picks: [u64; 4] = std::array::from_fn(
        #[inline(always)]
        |index| {
            let end = (ends.trailing_zeros() as usize).min(length);
            // A fraction is cut in threes, and the lanes past the text are zeros.
            let width = if is_decimal && index > 0 { 3 } else { end.saturating_sub(start) };
            let pick = PICKS[start % STARTS][width.min(COLUMNS)];
            (start, widest) =
                (start + width + usize::from(!is_decimal || index == 0), widest.max(width));
            ends &= ends.wrapping_sub(1);
            pick
        },
    );
    let is_whole = start >= length + usize::from(!is_decimal);
    if has_empty_component | !is_whole | (widest > COLUMNS) {
        return None;
    }
    let pair =
        |high: u64, low: u64| kernel::shuffle(digits, u128::from(high) << 64 | u128::from(low));
    Some(Wide([pair(picks[0], picks[1]), pair(picks[2], picks[3])]))
}

impl Wide {
    /// The components. Those that were not written are zeros.
    #[inline(always)]
    pub(crate) fn components(self) -> [u32; 4] {
        let [first, second] = self.0;
        [first >> 64, first, second >> 64, second].map(|columns| eight_digits(columns as u64))
    }
}

/// The value of eight digits, one in each byte.
#[inline(always)]
fn eight_digits(bytes: u64) -> u32 {
    const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
    const LOW_PAIRS: u64 = 0x0000_ffff_0000_ffff;
    let pairs = (bytes >> 8 & LOW_BYTES) * 10 + (bytes & LOW_BYTES);
    let fours = (pairs >> 16 & LOW_PAIRS) * 100 + (pairs & LOW_PAIRS);
    (fours >> 32) as u32 * 10_000 + fours as u32
}

const STARTS: usize = 32;

/// For each start and width, the lanes of a component's columns, units first.
static PICKS: [[u64; COLUMNS + 1]; STARTS] = {
    let mut picks = [[0; COLUMNS + 1]; STARTS];
    let mut case = 0;
    while case < STARTS * (COLUMNS + 1) {
        let (start, width) = (case / (COLUMNS + 1), case % (COLUMNS + 1));
        let mut lanes = [kernel::ZERO; COLUMNS];
        let mut column = 0;
        while column < width {
            let lane = start + width - 1 - column;
            lanes[column] = if lane < LANES { lane as u8 } else { kernel::ZERO };
            column += 1;
        }
        picks[start][width] = u64::from_le_bytes(lanes);
        case += 1;
    }
    picks
};

/// For each length, the lane in which [`gather`] leaves each byte of the text.
static IN_ORDER: [u128; LANES + 1] = {
    let numbered = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    let mut table = [0; LANES + 1];
    let mut length = 1;
    while length <= LANES {
        let offset_in = gather(numbered.split_at(length).0).unwrap().to_le_bytes();
        let (mut lanes, mut lane) = ([kernel::ZERO; LANES], 0);
        while lane < LANES {
            lanes[offset_in[lane] as usize] = lane as u8;
            lane += 1;
        }
        table[length] = u128::from_le_bytes(lanes);
        length += 1;
    }
    table
};
