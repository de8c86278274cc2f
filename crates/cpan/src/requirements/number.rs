//! The text that perl makes of a number without quotes.
//!
//! An installer sees that text, and never the digits that the author typed. So `1.10` asks for
//! version 1.1, and `0.000028` asks for `2.8e-05`, which is no version at all.

/// What perl prints for the numeric literal `written`, or `None` if that is not a literal.
pub(super) fn printed(written: &str) -> Option<String> {
    let digits = written.replace('_', "");
    let integer = |digits, radix| Some(u64::from_str_radix(digits, radix).ok()?.to_string());
    match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => integer(&digits[2..], 16),
        [b'0', b'b' | b'B', ..] => integer(&digits[2..], 2),
        [b'0', b'0'..=b'9', ..] => integer(&digits, 8),
        [b'0'..=b'9' | b'.', ..] => integer(&digits, 10).or_else(|| float(digits.parse().ok()?)),
        _ => None,
    }
}

/// Perl prints a float as C's `%.15g` does: to 15 significant digits, with no zeros at the end,
/// and with an exponent if the number is below 0.0001 or has more than 15 digits before the point.
fn float(number: f64) -> Option<String> {
    let rounded = format!("{number:.14e}");
    let (mantissa, exponent) = rounded.split_once('e')?;
    Some(match exponent.parse::<i32>().ok()? {
        -4..15 => rounded.parse::<f64>().ok()?.to_string(),
        exponent => {
            format!("{}e{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.'))
        }
    })
}
