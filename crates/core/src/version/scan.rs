//! The general scanner: any bytes to what version.pm makes of them.
//!
//! [`Layout`] finds where the pieces are, or the fault. [`Layout::evaluate`]
//! then turns the pieces into numbers.

use super::error::{Error, Fault, Warnings};
use super::{Components, MAX_COMPONENT, Scan, short};
use crate::text::leading_spaces;
use crate::{Limit, digits};

use std::ops::Range;

/// How to read a version with a single point and no `v`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// As a decimal, like `version->parse`.
    Inferred,
    /// As dotted, like `version->declare`.
    Dotted,
}

#[inline(always)]
pub(crate) fn scan(text: &[u8], notation: Notation) -> Result<Scan, Error> {
    match short::read_for_components(text).filter(|_| notation == Notation::Inferred) {
        Some(short) => Ok(short.scan()),
        None => general(text, notation),
    }
}

/// Scans text that Perl reads without a warning.
#[inline(always)]
pub(crate) fn scan_clean(text: &[u8]) -> Result<Scan, Error> {
    let scan = scan(text, Notation::Inferred)?;
    scan.warnings.check()?;
    Ok(scan)
}

pub(super) fn general(text: &[u8], notation: Notation) -> Result<Scan, Error> {
    Limit::Text.check(text.len())?;
    let scan = unlimited(text, notation)?;
    Limit::Components.check(scan.components.len())?;
    Ok(scan)
}

/// Scans text of any size. It is for text that this crate printed itself.
pub(crate) fn unlimited(text: &[u8], notation: Notation) -> Result<Scan, Error> {
    let mut cursor = Cursor { text, at: 0 };
    cursor.skip_spaces();
    if let [b'u', b'n', b'd', b'e', b'f'] | [b'u', b'n', b'd', b'e', b'f', 0, ..] = cursor.rest() {
        return Ok(undef(text, cursor.at + "undef".len(), notation));
    }
    Ok(Layout::find(cursor, notation)?.evaluate(text))
}

/// The word `undef` is version zero, because MakeMaker reports a missing
/// version that way.
fn undef(text: &[u8], end: usize, notation: Notation) -> Scan {
    let dotted = notation == Notation::Dotted;
    Scan {
        // Perl pads a dotted one to three components, and then adds the zero.
        components: Components::from_elem(0, if dotted { 4 } else { 1 }),
        dotted,
        alpha: false,
        width: None,
        prefix: c"0",
        span: 0..0,
        warnings: Warnings {
            ignored_text: (end < text.len()).then_some(end),
            ..Warnings::default()
        },
    }
}

struct Cursor<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The next byte. The end reads as NUL, since Perl stops at either.
    fn peek(&self) -> u8 {
        self.text.get(self.at).copied().unwrap_or(0)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        // Not `+= usize::from(found)`, which Rust 1.85 optimizes wrongly here.
        if found {
            self.at += 1;
        }
        found
    }

    fn eat_digits(&mut self) -> bool {
        let count = digits::split(self.rest()).0.len();
        self.at += count;
        count > 0
    }

    fn skip_spaces(&mut self) {
        self.at += leading_spaces(self.rest());
    }

    /// Whether a version may end here, as it does in `package Foo 1 {`.
    fn at_boundary(&self) -> bool {
        matches!(self.peek(), 0 | b';' | b'{' | b'}') || crate::text::is_space(self.peek())
    }
}

/// Where the pieces of a valid version lie in its text.
struct Layout {
    /// The offset of the `v`, or else the same as `numbers.start`.
    start: usize,
    /// The digits, points and underscore.
    numbers: Range<usize>,
    points: usize,
    underscore: Option<usize>,
    dotted: bool,
    /// The offset of whatever follows the version and the spaces after it.
    next: usize,
}

impl Layout {
    fn find(mut cursor: Cursor<'_>, notation: Notation) -> Result<Self, Error> {
        let start = cursor.at;
        let has_v = cursor.eat(b'v');
        let first = cursor.at;
        let has_major = cursor.eat_digits();
        if has_v && !has_major {
            return Err(Fault::BareV.at(cursor.at));
        }
        let marked = has_v || notation == Notation::Dotted;
        // Even when declared, `.5` has to pass the checks on a decimal.
        let decimal_rules = !(marked && has_major);
        if decimal_rules {
            check_after_major(&cursor, has_major)?;
        }

        let mut points = 0;
        while cursor.eat(b'.') {
            points += 1;
            if !cursor.eat_digits() {
                if decimal_rules && points == 1 && !cursor.at_boundary() {
                    return Err(Fault::FractionRequired.at(cursor.at));
                }
                break;
            }
        }
        let ends_in_point = cursor.text[..cursor.at].ends_with(b".");
        let underscore =
            (points > 0 && !ends_in_point && cursor.peek() == b'_').then_some(cursor.at);
        if underscore.is_some() {
            eat_alpha(&mut cursor, decimal_rules && points == 1)?;
        }

        let end = cursor.at;
        cursor.skip_spaces();
        if !matches!(cursor.peek(), 0 | b'0'..=b'9' | b';' | b':' | b'{' | b'}') {
            return Err(Fault::NonNumericData.at(cursor.at));
        }
        // A space hides the trailing point from Perl, so `1.2. ` is v1.2.0.
        if points > 1 && ends_in_point && cursor.at == end {
            return Err(Fault::TrailingDecimal.at(end - 1));
        }
        Ok(Self {
            start,
            numbers: first..end,
            points,
            underscore,
            dotted: marked || points > 1,
            next: cursor.at,
        })
    }

    fn evaluate(&self, text: &[u8]) -> Scan {
        let mut components = Components::new();
        let mut overflow = None;
        let mut width = None;
        let mut offset = self.numbers.start;
        for (index, piece) in text[self.numbers.clone()].split(|&byte| byte == b'.').enumerate() {
            if index > 0 && !self.dotted {
                // A bare point, as in `1.`, still counts as a fraction of zero.
                let fraction = if piece.is_empty() { b"0" } else { piece };
                components.extend(digits::thousandths(without_underscore(fraction)));
                break;
            }
            // Perl forgives leading zeros except in the first component, where
            // eleven digits overflow whatever their value.
            let significant = if index > 0 { digits::without_leading_zeros(piece) } else { piece };
            let value = component(significant);
            components.push(value.unwrap_or(MAX_COMPONENT));
            if value.is_none() {
                overflow = Some(offset);
                break;
            }
            offset += piece.len() + 1;
        }
        if self.dotted {
            components.resize(components.len().max(3), 0);
        } else if let Some(underscore) = self.underscore {
            let before = text[..underscore].iter().rev().take_while(|byte| byte.is_ascii_digit());
            width = u8::try_from(before.count()).ok().filter(|&count| count < 3);
        }

        let (prefix, span, end) = match overflow {
            Some(_) => (c"v.Inf", 0..0, self.next),
            None => {
                // Without a `v`, a dotted `1.2` would read back as a decimal.
                let needs_v = self.dotted && self.points == 1 && self.start == self.numbers.start;
                let prefix = if needs_v { c"v" } else { c"" };
                (prefix, self.start..self.numbers.end, self.numbers.end)
            }
        };
        Scan {
            components,
            dotted: self.dotted,
            alpha: self.underscore.is_some(),
            width,
            prefix,
            span,
            warnings: Warnings {
                overflow,
                ignored_text: (end < text.len()).then_some(end),
                lossy: false,
            },
        }
    }
}

/// Checks what follows the whole part of a decimal.
fn check_after_major(cursor: &Cursor<'_>, has_major: bool) -> Result<(), Error> {
    let fault = match (has_major, cursor.rest()) {
        (_, [b'.', ..]) => return Ok(()),
        (true, _) if cursor.at_boundary() => return Ok(()),
        (false, _) if cursor.at_boundary() => Fault::VersionRequired,
        (false, [b'-', ..]) => Fault::Negative,
        (true, [b'_', b'0'..=b'9', ..]) => Fault::AlphaWithoutDecimal,
        (true, [b'_', ..]) => Fault::MisplacedUnderscore,
        _ => Fault::NonNumericData,
    };
    Err(fault.at(cursor.at))
}

/// Steps over an underscore and its digits. Only a decimal has to have any:
/// `1.2.3_` parses.
fn eat_alpha(cursor: &mut Cursor<'_>, needs_digits: bool) -> Result<(), Error> {
    let underscore = cursor.at;
    cursor.at += 1;
    match (cursor.eat_digits(), cursor.peek()) {
        (false, _) if needs_digits => Err(Fault::MisplacedUnderscore.at(underscore)),
        (true, b'_') => Err(Fault::MultipleUnderscores.at(cursor.at)),
        (true, b'.') => Err(Fault::UnderscoreBeforeDecimal.at(underscore)),
        _ => Ok(()),
    }
}

// Perl drops the underscore, so 1.2.3_4 sorts as v1.2.34, above v1.2.5.
fn without_underscore(piece: &[u8]) -> impl Iterator<Item = &u8> {
    piece.iter().filter(|&&byte| byte != b'_')
}

/// The value of one whole-number piece, or `None` if it overflows.
fn component(piece: &[u8]) -> Option<u32> {
    const MOST_DIGITS: usize = 10;
    let mut digits = without_underscore(piece);
    let leading = digits.by_ref().take(MOST_DIGITS);
    let value = leading.fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
    let fits = digits.next().is_none() && value <= u64::from(MAX_COMPONENT);
    fits.then_some(value as u32)
}
