//! The tokens of one line of Perl.

use crate::text::leading_spaces;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    line: &'a [u8],
    /// Never at white space.
    at: usize,
}

/// What stands between a pair of delimiters.
pub(super) struct Quoted<'a> {
    pub(super) raw: &'a [u8],
    pub(super) span: Range<usize>,
    pub(super) open: u8,
    pub(super) close: u8,
}

/// A variable's sigil and name.
pub(super) type Written<'a> = (u8, &'a [u8]);

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl<'a> Cursor<'a> {
    pub(super) fn new(line: &'a [u8], start: usize) -> Self {
        Self { line, at: start + leading_spaces(&line[start..]) }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.line[self.at..]
    }

    /// Passes `length` bytes and the space after them, and returns their span.
    pub(super) fn advance(&mut self, length: usize) -> Range<usize> {
        let span = self.at..self.at + length;
        *self = Self::new(self.line, span.end);
        span
    }

    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.rest().starts_with(symbol.as_bytes());
        if is_there {
            self.advance(symbol.len());
        }
        is_there
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Option<()> {
        self.eat(symbol).then_some(())
    }

    /// Eats `symbol`, unless one of `unless_before` makes it another operator.
    pub(super) fn eat_operator(&mut self, symbol: &str, unless_before: &[u8]) -> bool {
        !self.rest().get(symbol.len()).is_some_and(|next| unless_before.contains(next))
            && self.eat(symbol)
    }

    /// The next word, without any qualifier's separator that may follow it.
    pub(super) fn word(&self) -> &'a [u8] {
        let rest = self.rest();
        &rest[..rest.iter().take_while(|&&byte| is_word(byte)).count()]
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let after = self.rest().get(word.len()..).unwrap_or_default();
        self.word() == word.as_bytes() && !after.starts_with(b"::") && self.eat(word)
    }

    /// A variable with one of `sigils`.
    pub(super) fn variable(&mut self, sigils: &[u8]) -> Option<Written<'a>> {
        let (&sigil, rest) =
            self.rest().split_first().filter(|(sigil, _)| sigils.contains(sigil))?;
        let mut length = 0;
        loop {
            length += match rest[length..] {
                [b':', b':', next, ..] if is_word(next) => 2,
                [b'\'', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => 1,
                [byte, ..] if is_word(byte) => 1,
                _ => break,
            };
        }
        rest[..length].first().filter(|first| !first.is_ascii_digit())?;
        self.advance(1 + length);
        Some((sigil, &rest[..length]))
    }

    /// Eats the operator `name`, if there is one, and the delimited text after it.
    pub(super) fn quoted_after(&mut self, name: &str) -> Option<Quoted<'a>> {
        if self.word() != name.as_bytes() {
            return None;
        }
        let after = Self::new(self.line, self.at + name.len());
        let is_comment = after.rest().starts_with(b"#") && after.at > self.at + name.len();
        let quoted = self.quoted_at(after.at).filter(|_| !is_comment)?;
        *self = Self::new(self.line, quoted.span.end + 1);
        Some(quoted)
    }

    /// Eats the second half of `s///` or `tr///`, whose first is `first`.
    pub(super) fn second_half(&mut self, first: &Quoted<'a>) -> Option<Quoted<'a>> {
        let is_bracketed = first.open != first.close;
        let second = self.quoted_at(if is_bracketed { self.at } else { first.span.end })?;
        *self = Self::new(self.line, second.span.end + 1);
        (second.open == first.open).then_some(second)
    }

    /// Eats the flags that stand right after `quoted`.
    pub(super) fn flags(&mut self, quoted: &Quoted<'a>) -> &'a [u8] {
        let flags = if self.at == quoted.span.end + 1 { self.word() } else { &[] };
        self.advance(flags.len());
        flags
    }

    fn quoted_at(&self, start: usize) -> Option<Quoted<'a>> {
        let (open, close) = match self.line[start..] {
            [b'=', b'>', ..] | [b'\\' | b'_', ..] => return None,
            [b'(', ..] => (b'(', b')'),
            [open @ (b'[' | b'{' | b'<'), ..] => (open, open + 2),
            [open, ..] if open.is_ascii_punctuation() => (open, open),
            _ => return None,
        };
        let (mut end, mut depth) = (start + 1, 0_usize);
        loop {
            match *self.line.get(end)? {
                b'\\' => end += 1,
                byte if byte == close && depth == 0 => break,
                byte if byte == close => depth -= 1,
                byte if byte == open => depth += 1,
                _ => {}
            }
            end += 1;
        }
        let span = start + 1..end;
        (span.len() <= crate::MAX_TEXT).then(|| Quoted {
            raw: &self.line[span.clone()],
            span,
            open,
            close,
        })
    }
}

impl Quoted<'_> {
    /// The string, as in `'...'`.
    pub(super) fn single(&self) -> Vec<u8> {
        let mut text = Vec::with_capacity(self.raw.len());
        let mut bytes = self.raw.iter().copied().peekable();
        while let Some(byte) = bytes.next() {
            let is_escaped =
                |next: &u8| byte == b'\\' && [b'\\', self.open, self.close].contains(next);
            text.push(bytes.next_if(is_escaped).unwrap_or(byte));
        }
        text
    }

    /// The string, as in `"..."`, if it has no variable, and escapes only punctuation.
    pub(super) fn double(&self) -> Option<Vec<u8>> {
        let mut text = Vec::with_capacity(self.raw.len());
        let mut bytes = self.raw.iter().copied();
        while let Some(byte) = bytes.next() {
            text.push(match byte {
                b'$' | b'@' => return None,
                // Perl unescapes the delimiter first, so `qq$\$x$` interpolates.
                b'\\' if b"$@".contains(&self.open) => return None,
                b'\\' => bytes.next().filter(u8::is_ascii_punctuation)?,
                _ => byte,
            });
        }
        Some(text)
    }
}
