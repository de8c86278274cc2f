//! Small text buffers, and the white space that Perl skips.

use smallvec::SmallVec;
use std::fmt;

/// Text under construction. An ordinary version never leaves the stack.
pub(crate) type Text = SmallVec<[u8; 48]>;

/// Appends `bytes`. For the byte or two that is usual here, a loop beats a
/// call to `memcpy`.
#[inline]
pub(crate) fn append(out: &mut Text, bytes: &[u8]) {
    for &byte in bytes {
        out.push(byte);
    }
}

/// The text as a string, with a replacement character for each byte that is not UTF-8.
pub fn to_string(text: &[u8]) -> String {
    String::from_utf8_lossy(text).into_owned()
}

pub(crate) fn display(text: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(&String::from_utf8_lossy(text))
}

/// Untrusted text as a message may show it: short, with control characters
/// escaped.
pub fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 64;
    let mut shown = String::new();
    for character in String::from_utf8_lossy(text).chars() {
        if shown.len() >= LONGEST {
            return shown + "...";
        }
        if character.is_control() {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Perl's ASCII white space. Unlike Rust's, it has the vertical tab.
#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The number of white-space bytes at the start of `text`.
#[inline]
pub fn leading_spaces(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| is_space(byte)).count()
}

/// The text without white space at either end.
pub fn trim(text: &[u8]) -> &[u8] {
    let text = &text[leading_spaces(text)..];
    let trailing = text.iter().rev().take_while(|&&byte| is_space(byte));
    &text[..text.len() - trailing.count()]
}

/// Finds the lines that offsets are on, quickly if each is near the last.
pub struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: u64,
}

impl<'a> LineCounter<'a> {
    /// A counter at the start of `text`.
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    /// The line that `offset` is on, counted from 1.
    pub fn at(&mut self, offset: usize) -> u64 {
        let offset = offset.min(self.text.len());
        let between = &self.text[offset.min(self.offset)..offset.max(self.offset)];
        let passed = memchr::memchr_iter(b'\n', between).count() as u64;
        self.line = if offset < self.offset { self.line - passed } else { self.line + passed };
        self.offset = offset;
        self.line
    }
}
