//! The constant settings in a build file or a META file, and where each is written.
//!
//! None of these is parsed in full. A span is needed to change one value and keep
//! every other byte, and `Makefile.PL` is a program, which is never run.

use crate::text;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Perl,
    Json,
    Yaml,
    /// `dist.ini` and `minil.toml`, of which only the top section is read.
    Ini,
}

#[derive(Clone, Debug)]
pub(super) struct Setting {
    /// The keys that it is nested in, and then its own.
    pub(super) keys: Vec<String>,
    pub(super) value: String,
    /// Without any quotes.
    pub(super) span: Range<usize>,
    pub(super) is_quoted: bool,
    pub(super) line: u64,
}

/// Deeper settings are of no use here.
const DEEPEST: usize = 8;

pub(super) fn read(text: &[u8], format: Format) -> Vec<Setting> {
    let mut reader =
        Reader { text, format, line: 0, open: Vec::new(), pending: Vec::new(), found: Vec::new() };
    let (mut start, mut is_in_pod) = (0, false);
    let mut indents: Vec<usize> = Vec::new();
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let span = start..start + line.trim_ascii_end().len();
        (start, reader.line) = (start + line.len(), reader.line + 1);
        match (format, line.trim_ascii_end()) {
            (Format::Perl, b"__END__" | b"__DATA__") | (Format::Ini, [b'[', ..]) => break,
            (Format::Perl, [b'=', b'a'..=b'z', ..]) => is_in_pod = !line.starts_with(b"=cut"),
            _ if is_in_pod => {}
            (Format::Yaml, _) => reader.yaml_line(span, &mut indents),
            (Format::Ini, _) => reader.ini_line(span),
            _ => reader.tokens(span),
        }
    }
    reader.token(Token::End);
    reader.found
}

#[derive(Clone)]
enum Token {
    /// A word, a number or a string: its span, and whether it has quotes.
    Text(Range<usize>, bool),
    /// `=>`, or `:`.
    Arrow,
    Open,
    Close,
    /// `,` or `;`.
    End,
    Other,
}

struct Reader<'a> {
    text: &'a [u8],
    format: Format,
    line: u64,
    /// The key of each bracket that is open, if it has one.
    open: Vec<Option<String>>,
    /// The tokens since the last bracket or comma, each with its line.
    pending: Vec<(Token, u64)>,
    found: Vec<Setting>,
}

impl Reader<'_> {
    fn tokens(&mut self, line: Range<usize>) {
        let mut at = line.start;
        while at < line.end {
            let rest = &self.text[at..line.end];
            let (token, length) = match rest {
                [b'#', ..] if !self.text[..at].ends_with(b"$") => break,
                [byte, ..] if byte.is_ascii_whitespace() => {
                    at += 1;
                    continue;
                }
                [b'=', b'>', ..] => (Token::Arrow, 2),
                [b':', ..] if self.format != Format::Perl => (Token::Arrow, 1),
                [b'(' | b'{' | b'[', ..] => (Token::Open, 1),
                [b')' | b'}' | b']', ..] => (Token::Close, 1),
                [b',' | b';', ..] => (Token::End, 1),
                _ => self.text_at(at, rest).unwrap_or((Token::Other, 1)),
            };
            self.token(token);
            at += length;
        }
    }

    /// A string has to end on its line, so that a stray quote in a here-document
    /// or a pattern misleads no further.
    fn text_at(&self, at: usize, rest: &[u8]) -> Option<(Token, usize)> {
        const LONGEST: usize = 4096;
        let (opening, close) = match *rest {
            [quote @ (b'\'' | b'"'), ..] => (1, quote),
            [b'q', open @ (b'{' | b'[' | b'<'), ..] => (2, open + 2),
            [b'q', b'(', ..] => (2, b')'),
            [b'q', b'/', ..] => (2, b'/'),
            _ => {
                let is_in_word = |&at: &usize| match rest[at..] {
                    [b':', b':', ..] => true,
                    [b':', ..] => rest[..at].ends_with(b":"),
                    _ => rest[at].is_ascii_alphanumeric() || b"_.$@%".contains(&rest[at]),
                };
                let length = (0..rest.len()).take_while(is_in_word).count();
                return (length > 0).then_some((Token::Text(at..at + length, false), length));
            }
        };
        let mut end = opening;
        while *rest.get(end).filter(|_| end < LONGEST)? != close {
            end += if rest[end] == b'\\' { 2 } else { 1 };
        }
        Some((Token::Text(at + opening..at + end, true), end + 1))
    }

    fn token(&mut self, token: Token) {
        if !matches!(token, Token::Open | Token::Close | Token::End) {
            return self.pending.push((token, self.line));
        }
        let pending = std::mem::take(&mut self.pending);
        let word = |span: &Range<usize>| text::to_string(&self.text[span.clone()]);
        match (&token, &pending[..]) {
            (Token::Open, [.., (Token::Text(key, _), _), (Token::Arrow, _)]) => {
                self.open.push(Some(word(key)))
            }
            // `my %prereqs = (` and `all_from(` name what follows too.
            (
                Token::Open,
                [.., (Token::Text(key, false), _), (Token::Other, _)]
                | [.., (Token::Text(key, false), _)],
            ) => {
                self.open.push(Some(word(key)).filter(|_| self.format == Format::Perl));
            }
            (Token::Open, _) => self.open.push(None),
            (
                _,
                [
                    ..,
                    (Token::Text(key, _), _),
                    (Token::Arrow, _),
                    (Token::Text(value, is_quoted), line),
                ],
            ) => {
                self.add(Some(word(key)), value.clone(), *is_quoted, *line);
            }
            // Module::Install has `version '1.2';` and `version('1.2');`.
            (Token::End, [(Token::Text(key, false), _), (Token::Text(value, true), line)]) => {
                self.add(Some(word(key) + "()"), value.clone(), true, *line);
            }
            (Token::Close, [(Token::Text(value, true), line)]) if self.open.len() == 1 => {
                let key = self.open[0].take().map(|key| key + "()");
                self.add(key, value.clone(), true, *line);
            }
            _ => {}
        }
        if let Token::Close = token {
            self.open.pop();
        }
    }

    fn add(&mut self, key: Option<String>, span: Range<usize>, is_quoted: bool, line: u64) {
        let value = text::to_string(&self.text[span.clone()]);
        let is_constant = self.format != Format::Perl || !value.contains(['$', '@']);
        if key.is_some() && is_constant && self.open.len() <= DEEPEST {
            let keys = self.open.iter().flatten().cloned().chain(key).collect();
            self.found.push(Setting { keys, value, span, is_quoted, line });
        }
    }

    fn yaml_line(&mut self, line: Range<usize>, indents: &mut Vec<usize>) {
        let body = self.text[line.clone()].trim_ascii_start();
        let indent = line.len() - body.len();
        let is_colon =
            |&at: &usize| body[at] == b':' && body.get(at + 1).is_none_or(u8::is_ascii_whitespace);
        let Some(colon) = (0..body.len()).find(is_colon).filter(|_| !body.starts_with(b"#")) else {
            return;
        };
        indents.truncate(indents.partition_point(|&outer| outer < indent));
        self.open.truncate(indents.len());

        let key = text::to_string(&body[..colon]).trim_matches(['\'', '"', ' ']).to_owned();
        let value = self.trimmed(line.start + indent + colon + 1..line.end, b'#');
        if self.text[value.clone()].starts_with(b"{") {
            self.tokens(line.start + indent..line.end);
        } else {
            self.scalar(key.clone(), value);
        }
        self.open.resize(indents.len(), None);
        self.open.push(Some(key));
        indents.push(indent);
    }

    fn ini_line(&mut self, line: Range<usize>) {
        let body = &self.text[line.clone()];
        if let Some(equals) = body.iter().position(|&byte| byte == b'=') {
            let value = self.trimmed(line.start + equals + 1..line.end, b';');
            self.scalar(text::to_string(body[..equals].trim_ascii()), self.trimmed(value, b'#'));
        }
    }

    /// `span` without the space around it, or a comment that starts with `comment`.
    fn trimmed(&self, span: Range<usize>, comment: u8) -> Range<usize> {
        let text = &self.text[span.clone()];
        let is_comment = |pair: &[u8]| pair[0].is_ascii_whitespace() && pair[1] == comment;
        let text =
            text[..text.windows(2).position(is_comment).unwrap_or(text.len())].trim_ascii_end();
        span.start + text.len() - text.trim_ascii_start().len()..span.start + text.len()
    }

    fn scalar(&mut self, key: String, span: Range<usize>) {
        match self.text[span.clone()] {
            [] => {}
            [b'\'', .., b'\''] | [b'"', .., b'"'] => {
                self.add(Some(key), span.start + 1..span.end - 1, true, self.line)
            }
            _ => self.add(Some(key), span, false, self.line),
        }
    }
}
