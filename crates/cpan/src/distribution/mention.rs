//! Where a text has a version as a whole number.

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
            let has_v = before
                .strip_suffix(b"v")
                .is_some_and(|before| !before.last().is_some_and(u8::is_ascii_alphanumeric));
            let is_part = !has_v && is_joined(before.last())
                || is_joined(after.first())
                || matches!(before, [.., b'0'..=b'9', b'.'])
                || matches!(after, [b'.' | b'_', b'0'..=b'9', ..]);
            (!is_part).then(|| at - usize::from(has_v)..at + digits.len())
        })
    }
}

/// `1.2.3` for 1.002003, and the reverse. Files for other languages write it so.
pub(super) fn other_notation(version: &Version) -> Option<String> {
    let decimal = version.numify().value;
    let has_three = !version.is_alpha() && decimal.split_once('.')?.1.len() == 6;
    has_three.then(|| if version.is_dotted() { decimal } else { version.normal() })
}
