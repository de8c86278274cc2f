//! The steps on x86-64.
//!
//! # Safety
//!
//! The unsafe functions need a processor with SSSE3, for `pshufb`. The intrinsics are
//! SSE2, which every x86-64 has, and a `u128` and a `__m128i` are both any 16 bytes.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m128i, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_madd_epi16, _mm_movemask_epi8, _mm_mullo_epi16,
    _mm_packs_epi32, _mm_set1_epi8, _mm_set1_epi16, _mm_set1_epi32, _mm_srli_epi16, _mm_sub_epi8,
    _mm_sub_epi16, _mm_subs_epu8,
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
        let eights = _mm_madd_epi16(_mm_packs_epi32(low, high), _mm_set1_epi32(10_000 << 16 | 1));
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
            right_bits = right_bits << 16 | _mm_movemask_epi8(_mm_cmpgt_epi8(right, left)) as u32;
        }
    }
    left_bits.cmp(&right_bits)
}
