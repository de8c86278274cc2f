//! The vector step of the [tuned scanner](super::short): check 16 bytes and
//! shuffle them. There is an SSSE3 form and a portable one.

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

/// If `lanes` has the `expected` [`separators`], the values of its digits, with
/// byte `n` taken from the lane that byte `n` of `sources` names.
#[inline(always)]
pub(super) fn arrange(lanes: u128, expected: u128, sources: u128) -> Option<u128> {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("ssse3") {
        #[allow(unsafe_code)]
        // SAFETY: the processor has SSSE3.
        return unsafe { ssse3(lanes, expected, sources) };
    }
    portable(lanes, expected, sources)
}

#[cfg_attr(target_arch = "x86_64", cold)]
fn portable(lanes: u128, expected: u128, sources: u128) -> Option<u128> {
    let bytes = lanes.to_le_bytes();
    let digit = |lane: u8| bytes.get(usize::from(lane)).map_or(0, |byte| byte - b'0');
    (separators(lanes) == expected).then(|| u128::from_le_bytes(sources.to_le_bytes().map(digit)))
}

/// # Safety
///
/// The processor must have SSSE3.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[inline(always)]
unsafe fn ssse3(lanes: u128, expected: u128, sources: u128) -> Option<u128> {
    use std::arch::x86_64::{
        __m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8, _mm_sub_epi8, _mm_subs_epu8,
    };
    use std::mem::transmute;

    // SAFETY: `u128` and `__m128i` are both any 16 bytes. The intrinsics are
    // SSE2, which every x86-64 has, and the caller vouches for `pshufb`.
    unsafe {
        let [lanes, expected, sources] =
            transmute::<[u128; 3], [__m128i; 3]>([lanes, expected, sources]);
        let mut digits = _mm_sub_epi8(lanes, _mm_set1_epi8(b'0' as i8));
        let separators = _mm_subs_epu8(digits, _mm_set1_epi8(9));
        if _mm_movemask_epi8(_mm_cmpeq_epi8(separators, expected)) != 0xffff {
            return None;
        }
        // The intrinsic cannot be inlined into code built without SSSE3, and
        // a call would cost as much as the rest of the scan.
        std::arch::asm!(
            "pshufb {digits}, {sources}",
            digits = inout(xmm_reg) digits,
            sources = in(xmm_reg) sources,
            options(nomem, nostack, preserves_flags),
        );
        Some(transmute::<__m128i, u128>(digits))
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
        assert_eq!(portable(u128::from_le_bytes(sample), expected, sources), Some(columns));

        for (lane, byte) in (0..16).flat_map(|lane| (0..=u8::MAX).map(move |byte| (lane, byte))) {
            let mut bytes = sample;
            bytes[lane] = byte;
            let lanes = u128::from_le_bytes(bytes);
            assert_eq!(arrange(lanes, expected, sources), portable(lanes, expected, sources));
        }
    }
}
