//! Combing a text for its parts.
//!
//! Raku reads graphemes in normal form C, and classes each by its first
//! character. In ASCII, which is nearly always the case, those are bytes.

use super::{PartKind, RakuVersion, Slot};
use crate::{Limit, digits};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_segmentation::UnicodeSegmentation;

pub(super) fn scan(text: &str) -> Result<RakuVersion, Limit> {
    Limit::Text.check(text.len())?;
    let mut version = RakuVersion {
        text: SmallVec::new(),
        printed: 0,
        slots: SmallVec::new(),
        sign: Ordering::Equal,
    };
    if text.is_ascii() {
        version.comb(text.as_bytes().chunks(1).map(|byte| (ascii_kind(byte[0]), byte)));
    } else {
        let text: String = text.nfc().collect();
        version.comb(text.graphemes(true).map(|grapheme| (kind(grapheme), grapheme.as_bytes())));
        version.transcribe_numbers();
    }
    // Rakudo reads a bare `*` as `*-`, the lowest of all versions, and still prints it as `*`.
    if text == "*" {
        version.sign = Ordering::Less;
    }
    Limit::Components.check(version.slots.len())?;
    Ok(version)
}

/// What kind of part a byte belongs to; `None` for a separator.
#[inline]
fn ascii_kind(byte: u8) -> Option<PartKind> {
    match byte {
        b'0'..=b'9' => Some(PartKind::Number),
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(PartKind::Word),
        b'*' => Some(PartKind::Whatever),
        _ => None,
    }
}

fn kind(grapheme: &str) -> Option<PartKind> {
    match grapheme.chars().next()? {
        '*' => (grapheme == "*").then_some(PartKind::Whatever),
        first if is_digit(first) => Some(PartKind::Number),
        first if first == '_' || first.general_category_group() == GeneralCategoryGroup::Letter => {
            Some(PartKind::Word)
        }
        _ => None,
    }
}

fn is_digit(character: char) -> bool {
    character.general_category() == GeneralCategory::DecimalNumber
}

/// Unicode lays out every script's digits in runs from zero to nine.
fn ascii_digit(digit: char) -> u8 {
    b'0' + ((('\0'..digit).rev().take_while(|&earlier| is_digit(earlier)).count()) % 10) as u8
}

fn span(range: Range<usize>) -> Range<u32> {
    range.start as u32..range.end as u32
}

impl RakuVersion {
    #[inline]
    fn comb<'a>(&mut self, graphemes: impl Iterator<Item = (Option<PartKind>, &'a [u8])>) {
        let (mut open, mut last): (_, &[u8]) = (None, b"");
        let mut start = 0;
        for (kind, grapheme) in graphemes {
            if kind != open || kind == Some(PartKind::Whatever) {
                self.close(open, start);
                if kind.is_some() && !self.slots.is_empty() {
                    self.text.push(b'.');
                }
                (open, start) = (kind, self.text.len());
            }
            if kind.is_some() {
                grapheme.iter().for_each(|&byte| self.text.push(byte));
            }
            last = grapheme;
        }
        self.close(open, start);

        self.sign = match last {
            b"+" => Ordering::Greater,
            b"-" => Ordering::Less,
            _ => Ordering::Equal,
        };
        // A lone sign takes effect, but does not print.
        if self.sign.is_ne() && !self.slots.is_empty() {
            self.text.push(last[0]);
        }
        self.printed = self.text.len();
    }

    /// Records the part that runs from `start` to the end of the text so far.
    #[inline]
    fn close(&mut self, kind: Option<PartKind>, start: usize) {
        if let Some(kind) = kind {
            self.slots.push(self.slot(kind, start));
        }
    }

    #[inline]
    fn slot(&self, kind: PartKind, start: usize) -> Slot {
        let mut part = &self.text[start..];
        if kind == PartKind::Number {
            part = digits::without_leading_zeros(part);
        }
        Slot { kind, span: span(self.text.len() - part.len()..self.text.len()) }
    }

    /// Writes each number again in ASCII, after the printed text.
    fn transcribe_numbers(&mut self) {
        for index in 0..self.slots.len() {
            if self.slots[index].kind == PartKind::Number {
                let written = String::from_utf8_lossy(self.bytes(&self.slots[index])).into_owned();
                let start = self.text.len();
                // Rakudo stops converting at a digit that carries a mark.
                let unmarked =
                    written.graphemes(true).map_while(|grapheme| grapheme.parse::<char>().ok());
                self.text.extend(unmarked.take_while(|&digit| is_digit(digit)).map(ascii_digit));
                self.slots[index] = self.slot(PartKind::Number, start);
            }
        }
    }
}
