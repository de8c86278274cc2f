//! Sort keys: bytes whose `memcmp` order is the version order.
//!
//! Users store these, so the format never changes. `docs/sort-keys.md`
//! specifies it.

use crate::order::{self, Component};
use crate::text::Text;

const ONE_BYTE_END: u64 = 240;
const TWO_BYTE_END: u64 = ONE_BYTE_END + 8 * 256;

/// The code of a component, and its length in bits. Only a large one takes a branch.
#[inline(always)]
fn code(value: u64) -> (u128, u32) {
    if value >= TWO_BYTE_END {
        let bytes = value.ilog2() / 8 + 1;
        return (u128::from(0xf7 + bytes) << (bytes * 8) | u128::from(value), bytes * 8 + 8);
    }
    let is_long = value >= ONE_BYTE_END;
    let code = value + 1 + u64::from(is_long) * (0xf100 - ONE_BYTE_END - 1);
    (code.into(), 8 << u32::from(is_long))
}

/// Appends the key of `components`, none of which may be negative.
pub(crate) fn write(out: &mut Text, components: &[impl Component]) {
    for &component in order::significant(components) {
        let (code, bits) = code(component.into().unsigned_abs());
        for byte in (0..bits / 8).rev() {
            out.push((code >> (byte * 8)) as u8);
        }
    }
    out.push(0);
}

/// The key as a big-endian integer, if it fits. Most do.
///
/// Components are too varied to predict, so nothing here branches on a small one.
#[inline(always)]
pub(crate) fn packed(components: &[impl Component]) -> Option<u64> {
    // `kept` lags behind `key` over zeros, so that trailing ones are dropped.
    let (mut key, mut kept, mut free, mut fits) = (0, 0, 64_i32, true);
    for &component in components {
        let value = component.into().unsigned_abs();
        let (code, bits) = code(value);
        free -= bits as i32;
        key |= (code as u64).wrapping_shl(free as u32);
        kept |= key & u64::from(value != 0).wrapping_neg();
        // The last byte has to stay free for the terminator.
        fits &= (value == 0) | (free >= 8);
    }
    fits.then_some(kept)
}
