//! The constants in a cpanfile: strings, numbers and v-strings.

use super::tokens::Tokens;
use crate::perl_code::lexer::{Kind, Token};
use crate::requirements::error::Error;
use crate::requirements::number;
use plver_core::internals::{digits, text};

#[derive(Clone, Debug, Default)]
pub(super) struct Literal {
    /// The value as an installer gets it. For `undef` it is empty.
    pub(super) text: String,
    /// The number as it was typed, if the literal is one.
    pub(super) bare: Option<String>,
    /// Whether it is a v-string such as `v1.2` or `1.2.3`. Then `text` is the version that it spells.
    pub(super) is_vstring: bool,
}

impl Literal {
    pub(super) fn string(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    /// Whether perl takes it for true.
    pub(super) fn is_true(&self) -> bool {
        !matches!(&*self.text, "" | "0")
    }

    /// Takes the string or the number that comes next. If something else does, the error says
    /// that `expected` was.
    pub(super) fn parse(tokens: &mut Tokens<'_>, expected: &str) -> Result<Self, Error> {
        // The lexer gives `.5` as a point and a number.
        let point = tokens.peek().filter(|token| {
            token.is(".") && tokens.text.get(token.start + 1).is_some_and(u8::is_ascii_digit)
        });
        if point.is_some() {
            tokens.advance();
        }
        let literal = match tokens.peek() {
            Some(token @ Token { kind: Kind::Number, .. }) => {
                let start = point.unwrap_or(token).start;
                Self::number(text::to_string(&tokens.text[start..token.span().end]))
            }
            Some(token @ Token { kind: Kind::String | Kind::Interpolated, .. }) => {
                Some(Self::string(unquoted(tokens, token)?))
            }
            _ => None,
        };
        let literal = literal.ok_or_else(|| tokens.unexpected(expected))?;
        tokens.advance();
        Ok(literal)
    }

    fn number(written: String) -> Option<Self> {
        let parts = written.strip_prefix('v').unwrap_or(&written).split('.');
        if !written.starts_with('v') && parts.clone().count() <= 2 {
            return Some(Self {
                text: number::printed(&written)?,
                bare: Some(written),
                is_vstring: false,
            });
        }
        let is_valid =
            parts.flat_map(|part| part.split('_')).all(|run| digits::is_run(run.as_bytes()));
        is_valid.then_some(Self { text: written, bare: None, is_vstring: true })
    }
}

/// The value of the quotation `token`, which is the next of `tokens`.
pub(super) fn unquoted(tokens: &mut Tokens<'_>, token: Token<'_>) -> Result<String, Error> {
    let Some(&close) = tokens.text.get(token.span().end) else {
        return Err(tokens.error("a string starts here, and never ends"));
    };
    let (open, interpolates) = (tokens.text[token.start - 1], token.kind == Kind::Interpolated);
    let (mut value, mut rest) = (Vec::new(), token.text);
    loop {
        let (byte, length) = match *rest {
            [] => return Ok(text::to_string(&value)),
            [b'\\', next, ..] if [b'\\', open, close].contains(&next) => (next, 2),
            [byte, ..] if !interpolates => (byte, 1),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', next, ..] if !next.is_ascii_alphanumeric() => (next, 2),
            [b'@', b' ', ..] | [b'@'] => (b'@', 1),
            [b'\\' | b'$' | b'@', ..] => {
                return Err(tokens.unexpected("a string with nothing to interpolate"));
            }
            [byte, ..] => (byte, 1),
        };
        value.push(byte);
        rest = &rest[length..];
    }
}
