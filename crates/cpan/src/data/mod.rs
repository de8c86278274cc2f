//! The data files of a distribution, as trees whose values know where they are written.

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
    /// In the order of the file.
    Map(Vec<(String, Node)>),
    List(Vec<Node>),
    /// A null, or whatever has no constant value.
    Nothing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scalar {
    pub(crate) text: String,
    /// The offset of its first byte, past any quote.
    pub(crate) start: usize,
    /// Where `text` is written, unless that takes an escape or several lines.
    pub(crate) span: Option<Range<usize>>,
    pub(crate) is_quoted: bool,
}

/// Why a file does not parse, and the offset at which it stops.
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
    /// The value of `key`. Of two the last counts, as in a Perl hash.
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

/// Deeper than any META file, and shallow enough for the stack.
const DEEPEST: usize = 64;

/// What stands in for a byte that a parser would refuse. It is plain text in every format.
const MASK: u8 = b'^';

/// A file beside the text that its parser is given, which has the same length. Old files
/// are in any encoding, and YAML's parser counts characters, so that text is all ASCII.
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

    fn with(file: &'a [u8], stand_in: &[u8]) -> Self {
        let masked = |&byte: &u8| char::from(if byte.is_ascii() { byte } else { MASK });
        Self { file, text: stand_in.iter().map(masked).collect() }
    }

    /// The value that the parser found at `start`, where there may be a quote.
    fn scalar(&self, start: usize, value: &str) -> Scalar {
        let is_quoted = matches!(self.file.get(start), Some(b'"' | b'\''));
        let start = start + usize::from(is_quoted);
        let span = Some(start..start + value.len())
            .filter(|span| self.text.get(span.clone()) == Some(value));
        let text = span.clone().map_or(value.into(), |span| text::to_string(&self.file[span]));
        Scalar { text, start, span, is_quoted }
    }
}
