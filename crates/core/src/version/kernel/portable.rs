//! The steps without vector instructions, which the other forms are tested against.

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
