//! The vector steps of the tuned scanners: check 16 bytes, and shuffle them. Each
//! has an SSSE3 form and a portable one.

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

/// If `lanes` has the `expected` [`separators`], the values of its digits,
/// [shuffled](shuffle).
#[inline(always)]
pub(super) fn arrange(lanes: u128, expected: u128, sources: u128) -> Option<u128> {
    dispatch!(arrange(lanes, expected, sources))
}

/// The values of the digits in `lanes`, [shuffled](shuffle), and a bit for each
/// lane that then holds a point. It is `None` if any holds something else.
#[inline(always)]
pub(super) fn in_order(lanes: u128, sources: u128) -> Option<(u128, u32)> {
    dispatch!(in_order(lanes, sources))
}

/// Byte `n` is taken from the lane that byte `n` of `sources` names.
#[inline(always)]
pub(super) fn shuffle(lanes: u128, sources: u128) -> u128 {
    dispatch!(shuffle(lanes, sources))
}

/// A point, less `0`.
const POINT: u8 = b'.'.wrapping_sub(b'0');

mod portable {
    fn digits(lanes: u128) -> u128 {
        u128::from_le_bytes(lanes.to_le_bytes().map(|byte| byte.wrapping_sub(b'0')))
    }

    #[cfg_attr(target_arch = "x86_64", cold)]
    pub(super) fn arrange(lanes: u128, expected: u128, sources: u128) -> Option<u128> {
        (super::separators(lanes) == expected).then(|| shuffle(digits(lanes), sources))
    }

    #[cfg_attr(target_arch = "x86_64", cold)]
    pub(super) fn in_order(lanes: u128, sources: u128) -> Option<(u128, u32)> {
        let digits = shuffle(digits(lanes), sources);
        let points = digits.to_be_bytes().into_iter().try_fold(0, |points, byte| {
            (byte <= 9 || byte == super::POINT).then_some(points << 1 | u32::from(byte > 9))
        });
        Some((digits, points?))
    }

    #[cfg_attr(target_arch = "x86_64", cold)]
    pub(super) fn shuffle(lanes: u128, sources: u128) -> u128 {
        let bytes = lanes.to_le_bytes();
        let byte = |lane: u8| bytes.get(usize::from(lane)).copied().unwrap_or(0);
        u128::from_le_bytes(sources.to_le_bytes().map(byte))
    }
}

/// # Safety
///
/// Each function needs a processor with SSSE3, for `pshufb`. The intrinsics are
/// SSE2, which every x86-64 has, and a `u128` and a `__m128i` are both any 16 bytes.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod ssse3 {
    use std::arch::x86_64::{
        __m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8, _mm_setzero_si128, _mm_sub_epi8,
        _mm_subs_epu8,
    };
    use std::mem::transmute;

    #[inline(always)]
    pub(super) unsafe fn arrange(lanes: u128, expected: u128, sources: u128) -> Option<u128> {
        // SAFETY: see the module.
        unsafe {
            let [lanes, expected] = transmute::<[u128; 2], [__m128i; 2]>([lanes, expected]);
            let digits = _mm_sub_epi8(lanes, _mm_set1_epi8(b'0' as i8));
            let separators = _mm_subs_epu8(digits, _mm_set1_epi8(9));
            if _mm_movemask_epi8(_mm_cmpeq_epi8(separators, expected)) != 0xffff {
                return None;
            }
            Some(shuffle(transmute::<__m128i, u128>(digits), sources))
        }
    }

    #[inline(always)]
    pub(super) unsafe fn in_order(lanes: u128, sources: u128) -> Option<(u128, u32)> {
        // SAFETY: see the module.
        unsafe {
            let digits = _mm_sub_epi8(transmute::<u128, __m128i>(lanes), _mm_set1_epi8(b'0' as i8));
            let ordered = shuffle(transmute::<__m128i, u128>(digits), sources);
            let digits = transmute::<u128, __m128i>(ordered);
            let are_digits =
                _mm_cmpeq_epi8(_mm_subs_epu8(digits, _mm_set1_epi8(9)), _mm_setzero_si128());
            let points =
                _mm_movemask_epi8(_mm_cmpeq_epi8(digits, _mm_set1_epi8(super::POINT as i8)));
            (_mm_movemask_epi8(are_digits) | points == 0xffff).then_some((ordered, points as u32))
        }
    }

    #[inline(always)]
    pub(super) unsafe fn shuffle(lanes: u128, sources: u128) -> u128 {
        // SAFETY: see the module.
        unsafe {
            let [mut lanes, sources] = transmute::<[u128; 2], [__m128i; 2]>([lanes, sources]);
            // The intrinsic cannot be inlined into code built without SSSE3, and
            // a call would cost as much as the rest of the scan.
            std::arch::asm!(
                "pshufb {lanes}, {sources}",
                lanes = inout(xmm_reg) lanes,
                sources = in(xmm_reg) sources,
                options(nomem, nostack, preserves_flags),
            );
            transmute::<__m128i, u128>(lanes)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_agree() {
        let sample = *b"v12.345_67890123";
        let expected = separators(u128::from_le_bytes(sample));
        let sources =
            u128::from_le_bytes([15, ZERO, 1, 2, 4, 5, 6, 8, 9, 10, ZERO, 11, 12, 13, 14, 1]);
        let columns = u128::from_le_bytes([3, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 9, 0, 1, 2, 1]);
        assert_eq!(
            portable::arrange(u128::from_le_bytes(sample), expected, sources),
            Some(columns)
        );

        for (lane, byte) in (0..16).flat_map(|lane| (0..=u8::MAX).map(move |byte| (lane, byte))) {
            let mut bytes = sample;
            bytes[lane] = byte;
            let lanes = u128::from_le_bytes(bytes);
            assert_eq!(
                arrange(lanes, expected, sources),
                portable::arrange(lanes, expected, sources)
            );
            assert_eq!(in_order(lanes, sources), portable::in_order(lanes, sources));
        }
    }
}
