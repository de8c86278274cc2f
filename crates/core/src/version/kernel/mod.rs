//! The vector steps of the tuned scanner: check 16 bytes, shuffle them, and compare
//! the results. Each has an SSSE3 form, a NEON form and a portable one.

#[cfg(neon)]
mod neon;
#[cfg(any(test, not(neon)))]
mod portable;
#[cfg(target_arch = "x86_64")]
mod ssse3;

use std::cmp::Ordering;

/// Whether this kind of processor has a vector form.
pub(super) const HAS_VECTORS: bool = cfg!(any(target_arch = "x86_64", neon));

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
        #[cfg(neon)]
        return neon::$step($($argument),*);
        #[cfg(not(neon))]
        return portable::$step($($argument),*);
    }};
}

/// Whether `lanes` has the `expected` [`separators`].
#[inline(always)]
pub(super) fn has_separators(lanes: u128, expected: u128) -> bool {
    #[cfg(target_arch = "x86_64")]
    return ssse3::has_separators(lanes, expected);
    #[cfg(neon)]
    return neon::has_separators(lanes, expected);
    #[cfg(not(any(target_arch = "x86_64", neon)))]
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

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    #[test]
    fn the_vector_form_agrees_with_the_portable_one() {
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

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn they_agree_on_every_column(
            digits in any::<[[u8; 16]; 2]>(),
            columns in any::<[[u8; 16]; 2]>(),
            alike in 0..16_usize,
        ) {
            let [left, mut right] = digits.map(|digits| digits.map(|digit| b'0' + digit % 10));
            right[..alike].copy_from_slice(&left[..alike]);
            let [left, right] = [left, right].map(u128::from_le_bytes);
            let source = |lane: u8| if lane < 200 { lane % 16 } else { ZERO };
            let sources = columns.map(|half| u128::from_le_bytes(half.map(source)));
            prop_assert_eq!(values(left, &sources), portable::values(left, &sources));
            let expected = portable::compare(left, &sources, right, &sources);
            prop_assert_eq!(compare([left, right], [&sources; 2]), expected);
        }
    }
}
