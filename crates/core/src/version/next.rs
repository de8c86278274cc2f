//! The safe next release: the same spelling, one step up.

use super::grammar::Pieces;
use super::{Error, MAX_COMPONENT};
use crate::digits;
use crate::text::Text;

/// The successor of `text`, which is the spelling of a valid version.
pub(super) fn successor(text: &[u8]) -> Result<Text, Error> {
    // Of all spellings, only `v.Inf` does not split.
    let pieces = Pieces::split(text).map_err(|_| Error::Overflow { offset: 0 })?;
    let start = usize::from(pieces.has_v);
    if !pieces.is_dotted() {
        return Ok(plus_one(text, start));
    }

    // The components at the end that are full become zeros, and carry.
    let mut head = text;
    let last_point = |head: &[u8]| head.iter().rposition(|&byte| byte == b'.');
    while let Some(point) = last_point(head).filter(|point| is_full(&head[point + 1..])) {
        head = &head[..point];
    }
    let mut next = plus_one(head, last_point(head).map_or(start, |point| point + 1));
    let is_padded = pieces.groups().any(digits::is_zero_padded);
    for full in text[head.len()..].split(|&byte| byte == b'.').skip(1) {
        let width = if is_padded || full.contains(&b'_') { full.len() } else { 1 };
        next.push(b'.');
        next.extend(full[..width].iter().map(|&byte| if byte == b'_' { byte } else { b'0' }));
    }
    Ok(next)
}

/// Whether a dotted component has to carry. 1000 would have no decimal form.
/// One that is already past that, such as a date, counts on until it overflows.
fn is_full(component: &[u8]) -> bool {
    let joined: Text = component.iter().copied().filter(u8::is_ascii_digit).collect();
    match digits::value(&joined) {
        Some(999) => component.len() == 3,
        value => value == Some(MAX_COMPONENT.into()),
    }
}

/// Adds one to the number that runs from `start` to the end, carrying over any
/// point or underscore in it.
fn plus_one(text: &[u8], start: usize) -> Text {
    let mut sum = Text::from_slice(text);
    for digit in sum[start..].iter_mut().rev().filter(|byte| byte.is_ascii_digit()) {
        if *digit < b'9' {
            *digit += 1;
            return sum;
        }
        *digit = b'0';
    }
    sum.insert(start, b'1');
    sum
}
