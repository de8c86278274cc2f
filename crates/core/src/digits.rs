//! Reading and printing runs of ASCII digits.

use crate::text::Text;

/// Splits `text` after its leading digits.
#[inline]
pub fn split(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

/// Whether `text` is one or more digits and nothing else.
#[inline]
pub fn is_run(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// The value of a run of digits, or `None` above `i64::MAX`.
#[inline]
pub fn value(digits: &[u8]) -> Option<i64> {
    digits
        .iter()
        .try_fold(0_i64, |sum, digit| sum.checked_mul(10)?.checked_add(i64::from(digit - b'0')))
}

#[inline]
pub(crate) fn without_leading_zeros(digits: &[u8]) -> &[u8] {
    &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]
}

/// Whether a run of digits was padded, as `07` is and `0` is not.
#[inline]
pub(crate) fn is_zero_padded(digits: &[u8]) -> bool {
    matches!(digits, [b'0', _, ..])
}

/// The components that a decimal fraction stands for: three digits each, the
/// last filled with zeros on the right.
pub fn thousandths<'a>(fraction: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = u32> {
    let mut digits = fraction.map(|digit| u32::from(digit - b'0'));
    std::iter::from_fn(move || {
        let hundreds = digits.next()?;
        let tens = digits.next().unwrap_or(0);
        Some(hundreds * 100 + tens * 10 + digits.next().unwrap_or(0))
    })
}

/// How many digits `value` prints as.
#[inline]
pub(crate) fn count(value: u64) -> usize {
    value.checked_ilog10().map_or(1, |log| log as usize + 1)
}

/// Appends `value` as printf's `%0*d` would: a sign counts towards `width`.
#[inline(always)]
pub(crate) fn print(out: &mut Text, value: i64, width: usize) {
    if value < 0 {
        out.push(b'-');
    }
    let width = width.saturating_sub(usize::from(value < 0));
    print_unsigned(out, value.unsigned_abs(), width);
}

/// Appends `value`, padded with zeros to `width` digits.
#[inline(always)]
pub(crate) fn print_unsigned(out: &mut Text, value: u64, width: usize) {
    if value >= 1000 || width > 3 {
        print_thousands(out, value / 1000, width.saturating_sub(3));
    }
    let low = (value % 1000) as u32;
    if value >= 100 || width >= 3 {
        out.push(b'0' + (low / 100) as u8);
    }
    if value >= 10 || width >= 2 {
        out.push(b'0' + (low / 10 % 10) as u8);
    }
    out.push(b'0' + (low % 10) as u8);
}

#[cold]
#[inline(never)]
fn print_thousands(out: &mut Text, thousands: u64, width: usize) {
    out.resize(out.len() + width.saturating_sub(count(thousands)), b'0');
    print_unsigned(out, thousands, 0);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_as_printf_does() {
        for value in [0, 7, -7, 10, 99, 100, 999, 1000, 1001, -1000, 20_240_101, i64::MAX, i64::MIN]
        {
            for width in [0, 1, 2, 3, 4, 5, 9, 25] {
                let mut out = Text::new();
                print(&mut out, value, width);
                assert_eq!(out.as_slice(), format!("{value:0width$}").as_bytes());
            }
        }
    }
}
