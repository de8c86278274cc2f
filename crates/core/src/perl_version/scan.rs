//! Reading a version, and working out how it was spelled.

use super::printf::Field;
use super::{Components, Error};
use crate::{Limit, digits, text};
use smallvec::SmallVec;

/// How to read bytes outside ASCII. Perl's patterns know Unicode's spaces and
/// letter cases only in a character string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Bytes,
    Utf8,
}

/// The numbers in a text, and the places of its other pieces.
pub(crate) struct Scan<'a> {
    /// Leading space, and a `v` or `Revision: `.
    pub(crate) prefix: &'a [u8],
    major: &'a [u8],
    /// The rest of the components, as in `2.3`.
    tail: &'a [u8],
    alpha: Option<&'a [u8]>,
    /// Trailing space.
    pub(crate) suffix: &'a [u8],
}

#[inline]
pub(crate) fn scan(text: &[u8], encoding: Encoding) -> Result<Scan<'_>, Error> {
    Limit::Text.check(text.len())?;
    let illegal = |rest: &[u8]| Error::Illegal { offset: text.len() - rest.len() };
    let body = after_prefix(after_spaces(text, encoding), encoding);
    let scan = numbers(text, body).ok_or(illegal(body))?;
    match after_spaces(scan.suffix, encoding) {
        [] => Ok(scan),
        unexpected => Err(illegal(unexpected)),
    }
}

/// The first version within `text`, and its offset. Its suffix is all that follows.
pub(crate) fn find(text: &[u8]) -> Option<(usize, Scan<'_>)> {
    (0..text.len()).find_map(|start| {
        Some((start, numbers(&text[start..], after_prefix(&text[start..], Encoding::Utf8))?))
    })
}

/// Reads the numbers at the start of `body`, which is the end of `text`.
/// Whatever follows them is taken as the suffix.
#[inline]
fn numbers<'a>(text: &'a [u8], body: &'a [u8]) -> Option<Scan<'a>> {
    let (major, after_major) = digits::split(body);
    if major.is_empty() {
        return None;
    }
    let mut rest = after_major;
    while let [b'.', b'0'..=b'9', ..] = rest {
        rest = digits::split(&rest[1..]).1;
    }
    let tail = after_major.get(1..after_major.len() - rest.len()).unwrap_or_default();
    let mut alpha = None;
    if let [b'_', b'0'..=b'9', ..] = rest {
        let (digits, after) = digits::split(&rest[1..]);
        (alpha, rest) = (Some(digits), after);
    }
    Some(Scan { prefix: &text[..text.len() - body.len()], major, tail, alpha, suffix: rest })
}

#[inline]
fn after_prefix(text: &[u8], encoding: Encoding) -> &[u8] {
    match text {
        [b'v', rest @ ..] => rest,
        [b'R' | b'r', ..] => after_cvs_keyword(text, encoding).unwrap_or(text),
        _ => text,
    }
}

#[cold]
fn after_cvs_keyword(text: &[u8], encoding: Encoding) -> Option<&[u8]> {
    // Unicode folds the long s to an s.
    let long_s = (encoding == Encoding::Utf8).then_some("reviſion:");
    let rest = ["revision:"].into_iter().chain(long_s).find_map(|keyword| {
        let (start, rest) = text.split_at_checked(keyword.len())?;
        start.eq_ignore_ascii_case(keyword.as_bytes()).then_some(rest)
    })?;
    Some(after_spaces(rest, encoding)).filter(|after| after.len() < rest.len())
}

#[inline]
fn after_spaces(text: &[u8], encoding: Encoding) -> &[u8] {
    let rest = &text[text::leading_spaces(text)..];
    if encoding == Encoding::Bytes || rest.first().is_none_or(u8::is_ascii) {
        return rest;
    }
    let valid = rest.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    &rest[valid.len() - valid.trim_start().len()..]
}

/// The width to keep for `digits`: none, unless they start with a zero.
#[inline]
fn padding(digits: &[u8]) -> usize {
    if digits::is_zero_padded(digits) { digits.len() } else { 0 }
}

#[inline]
fn value(digits: &[u8]) -> Result<i64, Error> {
    digits::value(digits).ok_or(Error::TooLarge)
}

impl<'a> Scan<'a> {
    /// The five groups of the pattern `MATCH`, given the text that was scanned:
    /// space, the prefix, the numbers, the alpha with its underscore, and the suffix.
    #[cfg(feature = "capi")]
    pub(crate) fn captures(&self, text: &'a [u8]) -> [&'a [u8]; 5] {
        let prefix = after_spaces(self.prefix, Encoding::Utf8);
        let body = &text[self.prefix.len()..text.len() - self.suffix.len()];
        let (numbers, alpha) =
            body.split_at(body.len() - self.alpha.map_or(0, |digits| digits.len() + 1));
        [&self.prefix[..self.prefix.len() - prefix.len()], prefix, numbers, alpha, self.suffix]
    }

    /// Whether the tail is one long fraction, to be cut in threes. Unlike in
    /// version.pm a short group is not filled, so 5.11 equals 5.011.
    #[inline]
    fn is_packed(&self) -> bool {
        self.tail.len() >= 3 && !self.tail.contains(&b'.')
    }

    /// The digits of each component after the first.
    #[inline]
    fn groups(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let (mut rest, is_packed) = (self.tail, self.is_packed());
        std::iter::from_fn(move || {
            let (group, after) =
                if is_packed { rest.split_at(rest.len().min(3)) } else { digits::split(rest) };
            rest = after.strip_prefix(b".").unwrap_or(after);
            (!group.is_empty()).then_some(group)
        })
    }

    #[inline]
    pub(crate) fn components(&self) -> Result<Components, Error> {
        let mut components = Components::new();
        components.push(value(self.major)?);
        for group in self.groups() {
            components.push(value(group)?);
        }
        Ok(components)
    }

    #[inline]
    pub(crate) fn alpha(&self) -> Result<Option<i64>, Error> {
        self.alpha.map(value).transpose()
    }

    #[inline]
    pub(crate) fn fields(&self) -> Fields {
        let is_packed = self.is_packed();
        // In 1.10.03 the 10 is taken to be padded too, as it is as wide as the 03.
        let widest = self.groups().map(padding).max().unwrap_or(0);
        let is_uniform = !is_packed && self.groups().all(|group| group.len() == widest);

        // The first component never keeps its leading zeros.
        let mut printf = SmallVec::new();
        printf.push(Field::new(None, 0));
        let mut width = 0;
        for (index, group) in self.groups().enumerate() {
            width = if is_uniform { widest } else { padding(group) };
            printf.push(Field::new((index == 0 || !is_packed).then_some(b'.'), width));
        }
        Fields {
            printf,
            extend: if is_packed { Field::new(None, 3) } else { Field::new(Some(b'.'), width) },
            alpha: Field::new(Some(b'_'), self.alpha.map_or(2, padding)),
        }
    }
}

/// The printf formats that print the numbers as they were written.
#[derive(Clone)]
pub(crate) struct Fields {
    pub(crate) printf: SmallVec<[Field; 6]>,
    pub(crate) extend: Field,
    pub(crate) alpha: Field,
}
