//! The text that version.pm reads for a Perl value that is not a string.

use super::MAX_COMPONENT;
use crate::digits;
use crate::text::{self, Text};

/// Spells an integer, and says whether it had to be clamped. Unlike an
/// overflowing string, it does not become `v.Inf`.
pub(crate) fn integer(out: &mut Text, value: i64) -> bool {
    let most = i64::from(MAX_COMPONENT);
    digits::print(out, value.min(most), 0);
    value > most
}

/// Spells a float to nine places, less any trailing zeros, in every locale.
pub(crate) fn float(out: &mut Text, value: f64) {
    const BILLION: u64 = 1_000_000_000;
    if value.is_sign_negative() {
        out.push(b'-');
    }
    let Some(billionths) = billionths(value.abs()) else {
        // Too large to be a component, so only the scanner's verdict matters.
        return printed_float(out, format!("{:.9}", value.abs()).as_bytes());
    };
    digits::print_unsigned(out, billionths / BILLION, 0);
    let (mut fraction, mut width) = (billionths % BILLION, 9);
    if fraction > 0 {
        while fraction % 10 == 0 {
            (fraction, width) = (fraction / 10, width - 1);
        }
        out.push(b'.');
        digits::print_unsigned(out, fraction, width);
    }
}

/// As [`float`], for one of any width that has been printed to nine places.
pub(crate) fn printed_float(out: &mut Text, printed: &[u8]) {
    let zeros = printed.iter().rev().take_while(|&&byte| byte == b'0').count();
    let kept = &printed[..printed.len() - if printed.contains(&b'.') { zeros } else { 0 }];
    text::append(out, kept.strip_suffix(b".").unwrap_or(kept));
}

/// `value * 1e9` for `0 <= value < 2^32`, rounded exactly as printf rounds:
/// to the nearest, and a tie to the even.
fn billionths(value: f64) -> Option<u64> {
    const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    if value < 1e-10 {
        return Some(0);
    }
    if value.is_nan() || value >= 4_294_967_296.0 {
        return None;
    }
    let bits = value.to_bits();
    let mantissa = bits & ((1 << MANTISSA_BITS) - 1) | 1 << MANTISSA_BITS;
    let shift = 1023 + MANTISSA_BITS - (bits >> MANTISSA_BITS) as u32;
    let scaled = u128::from(mantissa) * 1_000_000_000;
    let is_odd = scaled >> shift & 1;
    Some(((scaled + (1 << (shift - 1)) - 1 + is_odd) >> shift) as u64)
}

/// Spells a v-string from its literal: with a `v`, and without the first
/// underscore, so that the bare `1.2.3_4` is `v1.2.34` and no alpha.
pub(crate) fn vstring(out: &mut Text, literal: &[u8]) {
    if literal.first().is_some_and(u8::is_ascii_digit) {
        out.push(b'v');
    }
    for piece in literal.splitn(2, |&byte| byte == b'_') {
        out.extend_from_slice(piece);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_round_as_printf_does() {
        // Odd multiples of 2^-10 are exact ties at the ninth place.
        let ties = (0..3000).map(|n| f64::from(n) / 1024.0);
        let ordinary = (0..3000).map(|n| f64::from(n) * 0.003_700_000_5);
        let edges = [4e-10, 5e-10, 6e-10, 0.999_999_999_6, 4_294_967_295.5, 1e22, -0.0, -1.5];
        for value in ties.chain(ordinary).chain(edges) {
            let mut out = Text::new();
            float(&mut out, value);
            let printed = format!("{value:.9}");
            assert_eq!(text::to_string(&out), printed.trim_end_matches('0').trim_end_matches('.'));
        }
    }
}
