//! The steps on 64-bit ARM.
//!
//! # Safety
//!
//! The intrinsics need only NEON, without which this module is not compiled. A `u128`,
//! a `[u32; 4]` and a vector are all any 16 bytes, and little-endian, so that lane 0
//! is the lowest.

#![allow(unsafe_code)]

use std::arch::aarch64::{
    uint8x16_t, vdupq_n_u8, veorq_u8, vmaxvq_u32, vmlaq_n_u32, vmlsq_n_u16, vmlsq_n_u32, vqsubq_u8,
    vqtbl1q_u8, vreinterpretq_u16_u8, vreinterpretq_u32_u8, vreinterpretq_u32_u16, vshrq_n_u16,
    vshrq_n_u32, vsliq_n_u8, vsubq_u8, vuzp1q_u8, vuzp1q_u32, vuzp2q_u8, vuzp2q_u32,
};
use std::cmp::Ordering;
use std::mem::transmute;

#[inline(always)]
fn vector(lanes: u128) -> uint8x16_t {
    // SAFETY: see the module.
    unsafe { transmute::<u128, uint8x16_t>(lanes) }
}

#[inline(always)]
fn digits(lanes: u128) -> uint8x16_t {
    // SAFETY: see the module.
    unsafe { vsubq_u8(vector(lanes), vdupq_n_u8(b'0')) }
}

/// The high columns and the low ones. A source beyond the 16 lanes gives zero.
#[inline(always)]
fn shuffled(lanes: u128, sources: &[u128; 2]) -> [uint8x16_t; 2] {
    // SAFETY: see the module.
    sources.map(|sources| unsafe { vqtbl1q_u8(digits(lanes), vector(sources)) })
}

#[inline(always)]
pub(super) fn has_separators(lanes: u128, expected: u128) -> bool {
    // SAFETY: see the module.
    unsafe {
        let separators = vqsubq_u8(digits(lanes), vdupq_n_u8(9));
        vmaxvq_u32(vreinterpretq_u32_u8(veorq_u8(separators, vector(expected)))) == 0
    }
}

#[inline(always)]
pub(super) fn values(lanes: u128, sources: &[u128; 2]) -> [u32; 4] {
    // SAFETY: see the module.
    unsafe {
        // Neighbours join into numbers of two digits, then four, then eight.
        let [high, low] = shuffled(lanes, sources).map(|digits| {
            let pairs = vreinterpretq_u16_u8(digits);
            let twos = vreinterpretq_u32_u16(vmlsq_n_u16(pairs, vshrq_n_u16::<8>(pairs), 256 - 10));
            vmlsq_n_u32(twos, vshrq_n_u32::<16>(twos), 65_536 - 100)
        });
        let eights = vmlaq_n_u32(vuzp1q_u32(low, high), vuzp2q_u32(low, high), 10_000);
        let [fourth, third, second, first]: [u32; 4] = transmute(eights);
        [first, second, third, fourth]
    }
}

/// All 32 columns as one integer, at four bits each.
#[inline(always)]
fn packed(lanes: u128, sources: &[u128; 2]) -> u128 {
    let [high, low] = shuffled(lanes, sources);
    // SAFETY: see the module.
    unsafe {
        transmute::<uint8x16_t, u128>(vsliq_n_u8::<4>(vuzp1q_u8(low, high), vuzp2q_u8(low, high)))
    }
}

#[inline(always)]
pub(super) fn compare(left: u128, from: &[u128; 2], right: u128, to: &[u128; 2]) -> Ordering {
    packed(left, from).cmp(&packed(right, to))
}
