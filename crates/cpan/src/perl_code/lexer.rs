//! The tokens of Perl source: enough to tell code from strings, patterns, here-documents,
//! comments and POD.
//!
//! Only perl can always do that, since it knows which subroutines have been declared. A `/` may
//! divide or open a pattern, and a `<<` may shift or open a here-document. This lexer decides such
//! cases by the previous token, which is a heuristic. Its callers allow for that. When a version
//! is raised, one that a wrong guess hides is still reported as a mention, and a cpanfile with a
//! token that is not expected is refused.

use memchr::{memchr, memchr2, memchr3};
use plver_core::internals::pod;
use plver_core::internals::text::{is_space, leading_spaces};
use std::ops::Range;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, which may have `::` in it.
    Word,
    /// A name with its sigil.
    Variable,
    /// A number or a v-string.
    Number,
    /// The inside of `'...'` or `q{...}`.
    String,
    /// The inside of `"..."` or `qq{...}`.
    Interpolated,
    /// The inside of `qw(...)`.
    Words,
    /// The first half of `s///` or `tr///`.
    Substitution,
    /// The inside of a pattern or of a command in backticks, or the marker of a here-document.
    Quoted,
    /// An operator or a bracket.
    Symbol,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a [u8],
    /// The offset of `text` in the source. For a quotation, that is just past the opening delimiter.
    pub(crate) start: usize,
}

impl Token<'_> {
    /// Whether the token is the word, variable or symbol `code`. A string is never code, so
    /// `'sub'` in quotes is not `sub`.
    pub(crate) fn is(&self, code: &str) -> bool {
        self.text == code.as_bytes()
            && matches!(self.kind, Kind::Word | Kind::Variable | Kind::Symbol)
    }

    pub(crate) fn is_any(&self, codes: &[&str]) -> bool {
        codes.iter().any(|code| self.is(code))
    }

    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

pub(crate) struct Lexer<'a> {
    text: &'a [u8],
    at: usize,
    /// The previous token, which decides what an ambiguous `/` or `<<` means.
    last: Token<'a>,
    /// Where the code resumes after this line, if here-documents have been opened on it.
    after_documents: Option<usize>,
    /// A search for the end of a here-document that never ends reads the rest of the source.
    /// Allowing only a few such searches keeps the time linear.
    vain_searches_left: u32,
}

/// After these words a `/` opens a pattern.
const BEFORE_PATTERNS: [&str; 16] = [
    "and", "elsif", "grep", "if", "join", "map", "not", "or", "print", "return", "scalar", "split",
    "unless", "until", "when", "while",
];

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_gaps();
        self.last = self.token()?;
        Some(self.last)
    }
}

impl<'a> Lexer<'a> {
    /// The tokens in the part `span` of `text`, up to any `__END__` or `__DATA__`.
    pub(crate) fn new(text: &'a [u8], span: Range<usize>) -> Self {
        let last = Token { kind: Kind::Symbol, text: b";", start: span.start };
        Self {
            text: &text[..span.end],
            at: span.start,
            last,
            after_documents: None,
            vain_searches_left: 16,
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    fn line_end(&self, from: usize) -> usize {
        memchr(b'\n', &self.text[from..]).map_or(self.text.len(), |length| from + length)
    }

    /// Passes white space, comments, POD and the bodies of here-documents.
    fn skip_gaps(&mut self) {
        loop {
            self.at = match self.rest() {
                [b'\n', ..] => self.after_documents.take().unwrap_or(0).max(self.at + 1),
                [byte, ..] if is_space(*byte) => self.at + 1,
                [b'#', ..] => self.line_end(self.at),
                [b'=', b'a'..=b'z' | b'A'..=b'Z', ..]
                    if self.at == 0 || self.text[self.at - 1] == b'\n' =>
                {
                    pod::skip(self.text, self.at)
                }
                _ => return,
            };
        }
    }

    fn take(&mut self, kind: Kind, length: usize) -> Token<'a> {
        let token = Token { kind, text: &self.rest()[..length], start: self.at };
        self.at += length;
        token
    }

    /// Whether a value has just ended, so that an operator comes next.
    fn follows_value(&self) -> bool {
        match self.last.kind {
            Kind::Symbol => matches!(self.last.text, b")" | b"]" | b"}" | b"++" | b"--"),
            Kind::Word => !self.last.is_any(&BEFORE_PATTERNS),
            _ => true,
        }
    }

    fn token(&mut self) -> Option<Token<'a>> {
        let rest = self.rest();
        Some(match *rest {
            [] => return None,
            [b'0'..=b'9', ..] | [b'v', b'0'..=b'9', ..] => {
                let length = rest.iter().take_while(|&&byte| is_word(byte) || byte == b'.').count();
                self.take(Kind::Number, length)
            }
            [first, ..] if is_word(first) => return self.word(),
            [b'\'', ..] => self.quotation(Kind::String),
            [b'"', ..] => self.quotation(Kind::Interpolated),
            [b'`', ..] => self.quotation(Kind::Quoted),
            [b'/', ..] if !self.follows_value() => self.quotation(Kind::Quoted),
            [b'$', b'#', ..] => self.take(Kind::Variable, 2 + name_length(&rest[2..])),
            [b'$' | b'@' | b'%' | b'&' | b'*', ..] if name_length(&rest[1..]) > 0 => {
                self.take(Kind::Variable, 1 + name_length(&rest[1..]))
            }
            // Perl's own variables, such as `$^O` and `$"`, and globs such as `*"`.
            [b'$', b'^', b'A'..=b'Z', ..] => self.take(Kind::Variable, 3),
            [b'$', b'"' | b'\'' | b'`' | b'/' | b'<' | b'(' | b'[' | b']' | b';', ..] => {
                self.take(Kind::Variable, 2)
            }
            [b'*', b'"' | b'\'' | b'`' | b'/' | b'#', ..] if !self.follows_value() => {
                self.take(Kind::Variable, 2)
            }
            [b'<', b'<', ..] => self.here_document().unwrap_or_else(|| self.take(Kind::Symbol, 2)),
            [b'/', b'/', b'=', ..] | [b'|', b'|', b'=', ..] | [b'&', b'&', b'=', ..] => {
                self.take(Kind::Symbol, 3)
            }
            [b'=', b'>' | b'~' | b'=', ..]
            | [b'-', b'>' | b'-', ..]
            | [b'+', b'+', ..]
            | [b'/', b'/', ..]
            | [b'&', b'&', ..]
            | [b'|', b'|', ..]
            | [b'!', b'~', ..]
            | [b'!' | b'<' | b'>' | b'.' | b'+' | b'-' | b'*' | b'/', b'=', ..] => {
                self.take(Kind::Symbol, 2)
            }
            _ => self.take(Kind::Symbol, 1),
        })
    }

    /// A name, or the quotation that a word such as `q` or `s` opens. It is `None` at `__END__`.
    fn word(&mut self) -> Option<Token<'a>> {
        let word = self.take(Kind::Word, name_length(self.rest()));
        let ahead = &self.rest()[leading_spaces(self.rest())..];
        // In `->s`, `s => 1`, `$h{s}` and `-s $file`, the `s` is only a name.
        let is_name = || {
            self.last.is_any(&["->", "sub"])
                || ahead.starts_with(b"=>")
                || ahead.starts_with(b"}")
                || word.text == b"s" && self.text[..word.start].ends_with(b"-")
        };
        let kind = match word.text {
            b"q" => Kind::String,
            b"qq" => Kind::Interpolated,
            b"qw" => Kind::Words,
            b"qx" | b"qr" | b"m" => Kind::Quoted,
            b"s" | b"tr" | b"y" => Kind::Substitution,
            b"__END__" | b"__DATA__" if !is_name() => return None,
            b"format" if self.last.is_any(&[";", "{", "}"]) => return Some(self.format(word)),
            _ => return Some(word),
        };
        if is_name() {
            return Some(word);
        }
        self.skip_to_delimiter();
        Some(self.quotation(kind))
    }

    /// Passes the gap between a word such as `q` and its delimiter. In `q#text#` the `#` is the
    /// delimiter, but in `q #text` it starts a comment.
    fn skip_to_delimiter(&mut self) {
        if self.rest().first().is_some_and(|&first| is_space(first)) {
            self.skip_gaps();
        }
    }

    /// Takes a quotation. One such as `s/a/b/` has two parts, and its token is only the first.
    fn quotation(&mut self, kind: Kind) -> Token<'a> {
        let is_bracketed = matches!(self.rest(), [b'(' | b'[' | b'{' | b'<', ..]);
        let inside = self.delimited();
        if kind == Kind::Substitution && self.at < self.text.len() {
            if is_bracketed {
                self.skip_to_delimiter()
            } else {
                self.at -= 1
            }
            self.delimited();
        }
        if matches!(kind, Kind::Quoted | Kind::Substitution) {
            // Pass the flags, or the `s` of `/a/s` would be taken for the start of a substitution.
            self.at += self.rest().iter().take_while(|byte| byte.is_ascii_lowercase()).count();
        }
        Token { kind, text: &self.text[inside.clone()], start: inside.start }
    }

    /// Passes a pair of delimiters, and returns the span between them. If the closing delimiter is
    /// missing, the span runs to the end of the source.
    fn delimited(&mut self) -> Range<usize> {
        let end = self.text.len();
        let (open, close) = match *self.rest() {
            [] => return end..end,
            [b'(', ..] => (b'(', b')'),
            [open @ (b'[' | b'{' | b'<'), ..] => (open, open + 2),
            [open, ..] => (open, open),
        };
        self.at += 1;
        let (start, mut depth) = (self.at, 0_usize);
        while let Some(offset) = memchr3(close, open, b'\\', self.rest()) {
            self.at += offset + 1;
            match self.text[self.at - 1] {
                byte if byte == close && depth == 0 => return start..self.at - 1,
                byte if byte == close => depth -= 1,
                byte if byte == open => depth += 1,
                _ => self.at = end.min(self.at + 1),
            }
        }
        self.at = end;
        start..end
    }

    /// Takes the marker of a here-document, such as `<<END`. It is `None` if the `<<` is a shift,
    /// which it is after a number or a closing bracket, or if no later line is `END`.
    fn here_document(&mut self) -> Option<Token<'a>> {
        if self.last.kind == Kind::Number || self.last.is_any(&[")", "]"]) {
            return None;
        }
        let marker = &self.rest()[2..];
        let is_indented = marker.starts_with(b"~");
        let marker = &marker[usize::from(is_indented)..];
        let (ending, after) = match marker.trim_ascii_start() {
            [quote @ (b'\'' | b'"' | b'`'), quoted @ ..] => {
                let length = memchr2(*quote, b'\n', quoted)?;
                (&quoted[..length], &quoted[length + 1..])
            }
            _ => {
                let bare = marker.strip_prefix(b"\\").unwrap_or(marker);
                let length = bare.iter().take_while(|&&byte| is_word(byte)).count();
                bare[..length].first().filter(|first| !first.is_ascii_digit())?;
                bare.split_at(length)
            }
        };
        self.open_document(ending, is_indented)?;
        Some(self.take(Kind::Quoted, self.rest().len() - after.len()))
    }

    /// After `format NAME =` come the lines of a report's layout, up to one that is just a point.
    /// They are not code, so they are skipped as a here-document is.
    fn format(&mut self, word: Token<'a>) -> Token<'a> {
        let name = self.rest().iter().take_while(|&&byte| is_word(byte) || byte == b' ').count();
        if let [b'=', b'\r' | b'\n', ..] = self.rest()[name..] {
            self.open_document(b".", false);
        }
        word
    }

    /// Arranges to skip the lines after the current one, up to and including the line `ending`. It
    /// is `None` if there is no such line.
    fn open_document(&mut self, ending: &[u8], is_indented: bool) -> Option<()> {
        self.vain_searches_left.checked_sub(1)?;
        let mut start = self.after_documents.unwrap_or_else(|| self.line_end(self.at) + 1);
        while start < self.text.len() {
            let end = self.line_end(start);
            let line = &self.text[start..end];
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            start = end + 1;
            if line == ending || is_indented && line.trim_ascii_start() == ending {
                self.after_documents = Some(start.min(self.text.len()));
                return Some(());
            }
        }
        self.vain_searches_left -= 1;
        None
    }
}

/// The length of the name that `text` starts with.
fn name_length(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match text[length..] {
            [byte, ..] if is_word(byte) => 1,
            [b':', b':', ..] => 2,
            // `'` is the old form of `::`, as in `$Foo'VERSION`. Capitals on both sides tell that
            // from the start of a string, as in `print'x'`.
            [b'\'', b'A'..=b'Z', ..] if length > 0 && text[0].is_ascii_uppercase() => 1,
            _ => return length,
        };
    }
}
