//! Numbers and v-strings, as Perl reads them in code.

use super::value::Value;
use crate::text;

/// The literal at the start of `text`, and its length.
pub(super) fn read(text: &[u8]) -> Option<(Value, usize)> {
    let (value, length) = match text {
        [b'v', b'0'..=b'9', ..] => vstring(text, 1),
        [b'0', b'x' | b'X', ..] => integer(text, 2, 16),
        [b'0', b'b' | b'B', ..] => integer(text, 2, 2),
        [b'0', b'0'..=b'9' | b'_', ..] => integer(text, 0, 8),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => decimal(text),
        _ => None,
    }?;
    let runs_on = |next: &u8| next.is_ascii_alphanumeric() || b"_.:'".contains(next);
    (length <= crate::MAX_TEXT && !text.get(length).is_some_and(runs_on)).then_some((value, length))
}

/// The end of the digits that start at `at`, which may have underscores between them.
fn end_of_digits(text: &[u8], mut at: usize, radix: u32) -> usize {
    let is_digit = |at: usize| text.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    while is_digit(at) {
        at += if text.get(at + 1) == Some(&b'_') && is_digit(at + 2) { 2 } else { 1 };
    }
    at
}

fn joined(digits: &[u8]) -> String {
    text::to_string(digits).replace('_', "")
}

fn integer(text: &[u8], start: usize, radix: u32) -> Option<(Value, usize)> {
    let end = end_of_digits(text, start, radix);
    Some((Value::Integer(i64::from_str_radix(&joined(&text[start..end]), radix).ok()?), end))
}

fn vstring(text: &[u8], start: usize) -> Option<(Value, usize)> {
    let mut end = end_of_digits(text, start, 10);
    while let [b'.', b'0'..=b'9', ..] = text[end..] {
        end = end_of_digits(text, end + 1, 10);
    }
    Some((Value::VString(text[..end].to_vec()), end))
}

fn decimal(text: &[u8]) -> Option<(Value, usize)> {
    let whole = end_of_digits(text, 0, 10);
    let mut end = whole;
    if text.get(end) == Some(&b'.') {
        end = end_of_digits(text, end + 1, 10);
        if whole > 0 && end > whole + 1 && matches!(text[end..], [b'.', b'0'..=b'9', ..]) {
            return vstring(text, 0);
        }
    }
    end = match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => end_of_digits(text, end + 1, 10),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end_of_digits(text, end + 2, 10),
        _ => end,
    };
    if end == whole {
        integer(text, 0, 10)
    } else {
        Some((Value::Float(joined(&text[..end])), end))
    }
}
