//! The vector steps of the tuned scanner: check 16 bytes, shuffle them, and compare
//! the results. Each has an SSSE3 form and a portable one.

use std::cmp::Ordering;

/// A source lane that yields the digit zero.
pub(super) const ZERO: u8 = 0x80;

/// Zero in each lane that holds a digit. Any other byte maps to a value of its
/// own, so two texts have the same separators exactly when this is the same.
pub(super) const fn separators(lanes: u128) -> u128 {
    let mut bytes = lanes.to_le_bytes();
    let mut lane = 0;
    while lane < bytes.len() {
        bytes[lane] = bytes[lane].wrapping_sub(b'0').saturating_sub(9);
        lane += 1;
    }
    u128::from_le_bytes(bytes)
}

/// Calls the fastest form of a step that this processor has.
macro_rules! dispatch {
    ($step:ident($($argument:expr),*)) => {{
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("ssse3") {
            #[allow(unsafe_code)]
            // SAFETY: the processor has SSSE3.
            return unsafe { ssse3::$step($($argument),*) };
        }
        portable::$step($($argument),*)
    }};
}

/// Whether `lanes` has the `expected` [`separators`].
#[inline(always)]
pub(super) fn has_separators(lanes: u128, expected: u128) -> bool {
    #[cfg(target_arch = "x86_64")]
    return ssse3::has_separators(lanes, expected);
    #[cfg(not(target_arch = "x86_64"))]
    return separators(lanes) == expected;
}

/// The value of each eight of 32 columns. Byte `n` of `sources` names the lane that has
/// the digit for column `n`, counted from the right of its half.
#[inline(always)]
pub(super) fn values(lanes: u128, sources: &[u128; 2]) -> [u32; 4] {
    dispatch!(values(lanes, sources))
}

/// The order of two texts, each put in 32 columns as for [`values`].
#[inline(always)]
pub(super) fn compare(lanes: [u128; 2], sources: [&[u128; 2]; 2]) -> Ordering {
    dispatch!(compare(lanes[0], sources[0], lanes[1], sources[1]))
}

mod portable {
    use std::cmp::Ordering;

    fn arrange(lanes: u128, sources: u128) -> u128 {
        let digits = lanes.to_le_bytes().map(|byte| byte.wrapping_sub(b'0'));
        let digit = |lane: u8| digits.get(usize::from(lane)).copied().unwrap_or(0);
        u128::from_le_bytes(sources.to_le_bytes().map(digit))
    }

    #[cfg_attr(target_arch = "x86_64", cold)]
    pub(super) fn values(lanes: u128, sources: &[u128; 2]) -> [u32; 4] {
        let columns = sources.map(|sources| arrange(lanes, sources).to_be_bytes());
        std::array::from_fn(|index| {
            let digits = &columns[index / 2][index % 2 * 8..][..8];
            digits.iter().fold(0, |value, &digit| value * 10 + u32::from(digit))
        })
    }

    #[cfg_attr(target_arch = "x86_64", cold)]
    pub(super) fn compare(left: u128, from: &[u128; 2], right: u128, to: &[u128; 2]) -> Ordering {
        let half = |half: usize| arrange(left, from[half]).cmp(&arrange(right, to[half]));
        half(0).then_with(|| half(1))
    }
}

/// # Safety
///
/// The unsafe functions need a processor with SSSE3, for `pshufb`. The intrinsics are
/// SSE2, which every x86-64 has, and a `u128` and a `__m128i` are both any 16 bytes.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod ssse3 {
    use std::arch::x86_64::{
        __m128i, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_madd_epi16, _mm_movemask_epi8,
        _mm_mullo_epi16, _mm_packs_epi32, _mm_set1_epi8, _mm_set1_epi16, _mm_set1_epi32,
        _mm_srli_epi16, _mm_sub_epi8, _mm_sub_epi16, _mm_subs_epu8,
    };
    use std::cmp::Ordering;
    use std::mem::transmute;

    #[inline(always)]
    fn digits(lanes: u128) -> __m128i {
        // SAFETY: see the module.
        unsafe { _mm_sub_epi8(transmute::<u128, __m128i>(lanes), _mm_set1_epi8(b'0' as i8)) }
    }

    #[inline(always)]
    pub(super) fn has_separators(lanes: u128, expected: u128) -> bool {
        // SAFETY: see the module.
        unsafe {
            let separators = _mm_subs_epu8(digits(lanes), _mm_set1_epi8(9));
            let expected = transmute::<u128, __m128i>(expected);
            _mm_movemask_epi8(_mm_cmpeq_epi8(separators, expected)) == 0xffff
        }
    }

    #[inline(always)]
    unsafe fn shuffled(lanes: u128, sources: u128) -> __m128i {
        let mut digits = digits(lanes);
        // SAFETY: see the module.
        unsafe {
            // The intrinsic cannot be inlined into code built without SSSE3, and
            // a call would cost as much as the rest of the scan.
            std::arch::asm!(
                "pshufb {digits}, {sources}",
                digits = inout(xmm_reg) digits,
                sources = in(xmm_reg) transmute::<u128, __m128i>(sources),
                options(nomem, nostack, preserves_flags),
            );
        }
        digits
    }

    #[inline(always)]
    pub(super) unsafe fn values(lanes: u128, sources: &[u128; 2]) -> [u32; 4] {
        // SAFETY: see the module.
        unsafe {
            // Neighbours join into numbers of two digits, then four, then eight.
            let [high, low] = sources.map(|sources| {
                let digits = shuffled(lanes, sources);
                let excess = _mm_mullo_epi16(_mm_srli_epi16(digits, 8), _mm_set1_epi16(256 - 10));
                _mm_madd_epi16(_mm_sub_epi16(digits, excess), _mm_set1_epi32(100 << 16 | 1))
            });
            let eights =
                _mm_madd_epi16(_mm_packs_epi32(low, high), _mm_set1_epi32(10_000 << 16 | 1));
            let [fourth, third, second, first] = transmute::<__m128i, [u32; 4]>(eights);
            [first, second, third, fourth]
        }
    }

    /// A side has a bit for each column in which it is higher, so the higher side has the top bit.
    #[inline(always)]
    pub(super) unsafe fn compare(
        left: u128,
        from: &[u128; 2],
        right: u128,
        to: &[u128; 2],
    ) -> Ordering {
        let (mut left_bits, mut right_bits) = (0_u32, 0_u32);
        for half in 0..2 {
            // SAFETY: see the module.
            unsafe {
                let (left, right) = (shuffled(left, from[half]), shuffled(right, to[half]));
                left_bits = left_bits << 16 | _mm_movemask_epi8(_mm_cmpgt_epi8(left, right)) as u32;
                right_bits =
                    right_bits << 16 | _mm_movemask_epi8(_mm_cmpgt_epi8(right, left)) as u32;
            }
        }
        left_bits.cmp(&right_bits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_agree() {
        let sample = *b"v12.345_67890123";
        let whole = u128::from_le_bytes(sample);
        let sources =
            u128::from_le_bytes([15, ZERO, 1, 2, 4, 5, 6, 8, 9, 10, ZERO, 11, 12, 13, 14, 1]);

        // Each half has eight of the columns.
        let zeros = u128::from(u64::from_le_bytes([ZERO; 8]));
        let halves = [sources >> 64 << 64 | zeros, sources << 64 | zeros];
        assert_eq!(portable::values(whole, &halves), [12_109_087, 0, 65_432_103, 0]);
        for (lane, byte) in (0..16).flat_map(|lane| (0..=u8::MAX).map(move |byte| (lane, byte))) {
            let mut bytes = sample;
            bytes[lane] = byte;
            let lanes = u128::from_le_bytes(bytes);
            let is_alike = separators(lanes) == separators(whole);
            assert_eq!(has_separators(lanes, separators(whole)), is_alike);
            if is_alike {
                assert_eq!(values(lanes, &halves), portable::values(lanes, &halves));
                let expected = portable::compare(lanes, &halves, whole, &halves);
                assert_eq!(expected, byte.cmp(&sample[lane]));
                assert_eq!(compare([lanes, whole], [&halves; 2]), expected);
            }
        }
    }
}
