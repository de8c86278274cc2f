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
    let mut next = Text::from_slice(text);
    if !pieces.is_dotted() {
        add_one(&mut next, start, text.len());
        return Ok(next);
    }

    let padded = pieces.groups().any(digits::is_zero_padded);
    let mut end = text.len();
    while let Some(point) = text[..end].iter().rposition(|&byte| byte == b'.') {
        let component = &text[point + 1..end];
        if !is_full(component) {
            add_one(&mut next, point + 1, end);
            return Ok(next);
        }
        let zero = component.iter().map(|&byte| if byte == b'_' { byte } else { b'0' });
        let width = if padded || component.contains(&b'_') { component.len() } else { 1 };
        next.drain(point + 1..end);
        next.insert_many(point + 1, zero.take(width));
        end = point;
    }
    add_one(&mut next, start, end);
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

/// Adds one to the last digit of `text[start..end]`, carrying over separators.
fn add_one(text: &mut Text, start: usize, end: usize) {
    for digit in text[start..end].iter_mut().rev().filter(|byte| byte.is_ascii_digit()) {
        if *digit < b'9' {
            *digit += 1;
            return;
        }
        *digit = b'0';
    }
    text.insert(start, b'1');
}
