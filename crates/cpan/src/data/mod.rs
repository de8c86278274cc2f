//! Reads JSON, YAML, TOML and INI into one kind of tree.
//!
//! Each value in the tree knows where it is written in the file. So a finding can name its line,
//! and a version can be replaced without changing any other byte.

pub(crate) mod ini;
pub(crate) mod json;
pub(crate) mod toml;
pub(crate) mod yaml;

use crate::limits;
use plver_core::internals::text;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Scalar(Scalar),
    /// Keys and their values, in the order of the file.
    Map(Vec<(String, Node)>),
    List(Vec<Node>),
    /// A null, a JSON boolean, or Perl code whose value is not a constant.
    Nothing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scalar {
    pub(crate) text: String,
    /// The offset of its first byte, past any quote.
    pub(crate) start: usize,
    /// Where `text` stands in the file. It is `None` if the file spells it differently, with an
    /// escape or over several lines.
    pub(crate) span: Option<Range<usize>>,
    pub(crate) is_quoted: bool,
}

/// Why a file does not parse, and the offset at which the parser stopped.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) offset: usize,
    pub(crate) reason: String,
}

impl Fault {
    fn new(offset: usize, format: &str, cause: impl std::fmt::Display) -> Self {
        Self { offset, reason: format!("it is not valid {format}: {cause}") }
    }
}

/// Fails if `file` is past a limit for a META file.
fn check_limits(file: &[u8]) -> Result<(), Fault> {
    limits::check_meta(file).map_err(|exceeded| Fault { offset: 0, reason: exceeded.to_string() })
}

impl Node {
    /// The value of `key`. If the key comes twice the last counts, as in a Perl hash.
    pub(crate) fn get(&self, key: &str) -> Option<&Self> {
        self.entries().iter().rfind(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub(crate) fn entries(&self) -> &[(String, Self)] {
        if let Self::Map(entries) = self { entries } else { &[] }
    }

    pub(crate) fn scalar(&self, key: &str) -> Option<&Scalar> {
        if let Self::Scalar(scalar) = self.get(key)? { Some(scalar) } else { None }
    }

    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        self.scalar(key).map(|scalar| &*scalar.text)
    }

    /// Visits each scalar, with the keys that lead to it.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&[&'a str], &'a Scalar)) {
        self.walk_from(&mut Vec::new(), visit);
    }

    fn walk_from<'a>(
        &'a self,
        keys: &mut Vec<&'a str>,
        visit: &mut impl FnMut(&[&'a str], &'a Scalar),
    ) {
        match self {
            Self::Scalar(scalar) => visit(keys, scalar),
            Self::List(items) => items.iter().for_each(|item| item.walk_from(keys, visit)),
            Self::Map(entries) => {
                for (key, value) in entries {
                    keys.push(key);
                    value.walk_from(keys, visit);
                    keys.pop();
                }
            }
            Self::Nothing => {}
        }
    }
}

/// The deepest nesting that is read. No real META file comes near it, and the stack can take it.
const DEEPEST: usize = 64;

/// The character that replaces a byte which a parser would refuse. It has no special meaning in
/// any of the formats.
const MASK: u8 = b'^';

/// A file, and the copy of it that a parser is given, in which each byte outside ASCII is [`MASK`].
///
/// The parsers want UTF-8, which old files often are not, and the YAML parser gives positions in
/// characters. In the copy a character is a byte, so each position is an offset in the file too.
struct Masked<'a> {
    file: &'a [u8],
    text: Cow<'a, str>,
}

impl<'a> Masked<'a> {
    fn new(file: &'a [u8]) -> Self {
        match std::str::from_utf8(file) {
            Ok(text) if text.is_ascii() => Self { file, text: text.into() },
            _ => Self::with(file, file),
        }
    }

    /// Masks `stand_in`, which is `file` with some bytes replaced already.
    fn with(file: &'a [u8], stand_in: &[u8]) -> Self {
        let masked = |&byte: &u8| char::from(if byte.is_ascii() { byte } else { MASK });
        Self { file, text: stand_in.iter().map(masked).collect() }
    }

    /// The scalar for a `value` that the parser found at `start`, which may be its opening quote.
    /// Its text is taken from the file where that is possible, so that it has no masks.
    fn scalar(&self, start: usize, value: &str) -> Scalar {
        let is_quoted = matches!(self.file.get(start), Some(b'"' | b'\''));
        let start = start + usize::from(is_quoted);
        let span = Some(start..start + value.len())
            .filter(|span| self.text.get(span.clone()) == Some(value));
        let text = span.clone().map_or(value.into(), |span| text::to_string(&self.file[span]));
        Scalar { text, start, span, is_quoted }
    }
}
