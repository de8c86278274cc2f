//! A cursor over the tokens of a cpanfile, which knows their lines and limits their nesting.

use crate::perl_code::lexer::{Lexer, Token};
use crate::requirements::error::Error;
use plver_core::internals::text::{LineCounter, excerpt};

/// The deepest nesting of blocks, brackets and calls. The parser recurses once for each level, so
/// this keeps it within the stack. Real files go three or four levels deep.
const DEEPEST: usize = 64;

pub(super) struct Tokens<'a> {
    pub(super) text: &'a [u8],
    lexer: Lexer<'a>,
    next: Option<Token<'a>>,
    lines: LineCounter<'a>,
    depth: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        let mut lexer = Lexer::new(text, 0..text.len());
        Self { text, next: lexer.next(), lexer, lines: LineCounter::new(text), depth: 0 }
    }

    pub(super) fn peek(&self) -> Option<Token<'a>> {
        self.next
    }

    pub(super) fn advance(&mut self) {
        // Asked again after `__END__`, the lexer would go on into the text that follows it.
        self.next = self.next.and_then(|_| self.lexer.next());
    }

    /// Whether the next token is one of these words or symbols.
    pub(super) fn is_at(&self, codes: &[&str]) -> bool {
        self.next.is_some_and(|token| token.is_any(codes))
    }

    /// Passes the next token if it is one of these words or symbols, and tells whether it was.
    pub(super) fn take(&mut self, codes: &[&str]) -> bool {
        let is_there = self.is_at(codes);
        if is_there {
            self.advance();
        }
        is_there
    }

    pub(super) fn expect(&mut self, code: &str) -> Result<(), Error> {
        if self.take(&[code]) { Ok(()) } else { Err(self.unexpected(&format!("'{code}'"))) }
    }

    /// The line of the next token, or the last line that has text if no token is left.
    pub(super) fn line(&mut self) -> u64 {
        self.lines.at(self.next.map_or(self.text.trim_ascii_end().len(), |token| token.start))
    }

    /// The error for a next token that is not the `expected` one.
    pub(super) fn unexpected(&mut self, expected: &str) -> Error {
        let found = self
            .next
            .map_or("the end of the file".into(), |token| format!("'{}'", excerpt(token.text)));
        self.error(&format!("expected {expected}, but found {found}"))
    }

    pub(super) fn error(&mut self, reason: &str) -> Error {
        Error::at(self.line(), reason)
    }

    /// Runs `parse` one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.depth == DEEPEST {
            return Err(
                self.error(&format!("the code is nested too deeply (the limit is {DEEPEST})"))
            );
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
