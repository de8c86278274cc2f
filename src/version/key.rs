//! Sort keys: bytes whose `memcmp` order is the version order.
//!
//! Users store these, so the format never changes. `docs/sort-keys.md`
//! specifies it.

use crate::order::{self, Component};
use crate::text::Text;

const ONE_BYTE_END: u64 = 240;
const TWO_BYTE_END: u64 = ONE_BYTE_END + 8 * 256;

/// The code of a component below [`TWO_BYTE_END`], and its length in bits.
#[inline(always)]
fn small_code(value: u64) -> (u64, u32) {
    if value < ONE_BYTE_END { (value + 1, 8) } else { (0xf100 + (value - ONE_BYTE_END), 16) }
}

/// Appends the key of `components`, none of which may be negative.
pub(crate) fn write(out: &mut Text, components: &[impl Component]) {
    for &component in order::significant(components) {
        let value = component.into().unsigned_abs();
        let (code, bits) = if value < TWO_BYTE_END {
            small_code(value)
        } else {
            let bytes = value.ilog2() / 8 + 1;
            out.push(0xf7 + bytes as u8);
            (value, bytes * 8)
        };
        for byte in (0..bits / 8).rev() {
            out.push((code >> (byte * 8)) as u8);
        }
    }
    out.push(0);
}

/// The key as a big-endian integer, if that is quick to make. Most are.
#[inline(always)]
pub(crate) fn packed(components: &[impl Component]) -> Option<u64> {
    // `kept` lags behind `key` over zeros, so that trailing ones are dropped.
    let (mut key, mut kept, mut free) = (0, 0, 64_u32);
    for &component in components {
        let value = component.into().unsigned_abs();
        let (code, bits) = small_code(value);
        // The last byte has to stay free for the terminator.
        if value >= TWO_BYTE_END || free < bits + 8 {
            return None;
        }
        free -= bits;
        key |= code << free;
        kept = if value == 0 { kept } else { key };
    }
    Some(kept)
}
