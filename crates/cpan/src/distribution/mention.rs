//! Finding the mentions of a version in text, where it is not just a part of a longer number.

use memchr::memmem::Finder;
use plver_core::Version;
use std::ops::Range;

/// Looks for one spelling of a version, with or without a `v`.
pub(super) struct Search {
    digits: Finder<'static>,
}

impl Search {
    pub(super) fn new(spelling: &str) -> Self {
        Self { digits: Finder::new(spelling.trim_start_matches('v')).into_owned() }
    }

    /// The span of each mention, with its `v`. `11.20`, `1.20.3` and `1.20_01` do not
    /// mention 1.20, and `utf8` does not mention 8.
    pub(super) fn in_text<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = Range<usize>> + 'a {
        let digits = self.digits.needle();
        let is_joined = move |beside: Option<&u8>| {
            beside.is_some_and(|byte| {
                byte.is_ascii_digit() || byte.is_ascii_alphabetic() && !digits.contains(&b'.')
            })
        };
        self.digits.find_iter(text).filter_map(move |at| {
            let (before, after) = (&text[..at], &text[at + digits.len()..]);
            let has_v = ends_in_v(before);
            let is_part = !has_v && is_joined(before.last())
                || is_joined(after.first())
                || matches!(before, [.., b'0'..=b'9', b'.'])
                || matches!(after, [b'.' | b'_', b'0'..=b'9', ..]);
            (!is_part).then(|| at - usize::from(has_v)..at + digits.len())
        })
    }
}

/// The span of each number in `text` that has a point, and so may be a version, with any `v`.
pub(super) fn of_any_version(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_digit_at = |index: usize| text.get(index).is_some_and(u8::is_ascii_digit);
    let mut end = 0;
    memchr::memchr_iter(b'.', text).filter_map(move |point| {
        if point <= end || !is_digit_at(point - 1) || !is_digit_at(point + 1) {
            return None;
        }
        let start =
            point - text[..point].iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        end = point;
        while is_digit_at(end) || matches!(text.get(end), Some(b'.' | b'_')) && is_digit_at(end + 1)
        {
            end += 1;
        }
        Some(start - usize::from(ends_in_v(&text[..start]))..end)
    })
}

/// Whether `text` ends in a `v` that is not the last letter of a word.
fn ends_in_v(text: &[u8]) -> bool {
    text.strip_suffix(b"v")
        .is_some_and(|before| !before.last().is_some_and(u8::is_ascii_alphanumeric))
}

/// The same version in the other notation: `v1.2.3` for 1.002003, and the reverse. A file for
/// another language or a packager may have it that way.
pub(super) fn other_notation(version: &Version) -> Option<String> {
    let decimal = version.numify().value;
    let has_three = !version.is_alpha() && decimal.split_once('.')?.1.len() == 6;
    has_three.then(|| if version.is_dotted() { decimal } else { version.normal() })
}
