//! Reads META.yml.
//!
//! CPAN's tools read it with CPAN::Meta::YAML, which lacks some of YAML, such as anchors, and
//! accepts some text that is not YAML, such as `requires: >= 1.0`. Real files do both.

use super::{DEEPEST, Fault, MASK, Masked, Node, check_limits};
use plver_core::internals::text::leading_spaces;
use saphyr_parser::{Event, Parser, ScalarStyle, Span};

/// The first document in `file`, if it is valid YAML or CPAN::Meta::YAML would accept it.
pub(crate) fn read(file: &[u8]) -> Result<Node, Fault> {
    check_limits(file)?;
    parse(&Masked::new(file), false).or_else(|_| parse(&Masked::with(file, &excused(file)), false))
}

/// The first document in `file`, only if CPAN::Meta::YAML could read it, as PAUSE has to.
pub(crate) fn read_as_cpan(file: &[u8]) -> Result<Node, Fault> {
    check_limits(file)?;
    parse(&Masked::with(file, &excused(file)), true)
}

fn parse(masked: &Masked<'_>, is_for_cpan: bool) -> Result<Node, Fault> {
    let mut builder = Builder { parser: Parser::new_from_str(&masked.text), masked, is_for_cpan };
    loop {
        match builder.next()? {
            (Event::StreamStart | Event::DocumentStart(_), _) => {}
            first => {
                let node = builder.node(first, 0)?;
                // The parser finds a stray line after the document only when it is asked for more.
                return builder.next().map(|_| node);
            }
        }
    }
}

struct Builder<'a> {
    parser: Parser<'a, saphyr_parser::StrInput<'a>>,
    masked: &'a Masked<'a>,
    is_for_cpan: bool,
}

impl<'a> Builder<'a> {
    fn next(&mut self) -> Result<(Event<'a>, Span), Fault> {
        let next = self.parser.next().unwrap_or(Ok((Event::StreamEnd, Span::default())));
        next.map_err(|error| Fault::new(error.marker().index(), "YAML", error.info()))
    }

    fn node(&mut self, (event, span): (Event<'a>, Span), depth: usize) -> Result<Node, Fault> {
        let start = span.start.index();
        let is_beyond_cpan = match &event {
            Event::Scalar(_, ScalarStyle::Literal | ScalarStyle::Folded, ..) => false,
            Event::Scalar(text, _, anchor, tag) => {
                *anchor > 0
                    || tag.is_some()
                    || text.contains(' ') && span.end.line() > span.start.line()
            }
            Event::SequenceStart(anchor, tag) | Event::MappingStart(anchor, tag) => {
                *anchor > 0 || tag.is_some()
            }
            _ => false,
        };
        Ok(match event {
            _ if is_beyond_cpan && self.is_for_cpan => {
                return Err(Fault::new(
                    start,
                    "YAML for CPAN",
                    "it has a tag, an anchor or a wrapped value",
                ));
            }
            _ if depth > DEEPEST => {
                return Err(Fault::new(start, "YAML", "it is nested too deeply"));
            }
            Event::Scalar(text, ScalarStyle::Plain, ..) if text.is_empty() || text == "~" => {
                Node::Nothing
            }
            Event::Scalar(text, ..) => Node::Scalar(self.masked.scalar(start, &text)),
            Event::SequenceStart(..) => Node::List(self.children(depth)?),
            Event::MappingStart(..) => {
                let (mut children, mut entries) = (self.children(depth)?.into_iter(), Vec::new());
                while let Some((key, value)) = children.next().zip(children.next()) {
                    entries.push((
                        if let Node::Scalar(key) = key { key.text } else { String::new() },
                        value,
                    ));
                }
                Node::Map(entries)
            }
            _ => Node::Nothing,
        })
    }

    fn children(&mut self, depth: usize) -> Result<Vec<Node>, Fault> {
        let mut children = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd, _) => {
                    return Ok(children);
                }
                child => children.push(self.node(child, depth + 1)?),
            }
        }
    }
}

/// A copy of `file` in which each byte that CPAN::Meta::YAML allows, and YAML does not, is replaced
/// with a harmless one. The copy has the same length, so its offsets are those of the file.
fn excused(file: &[u8]) -> Vec<u8> {
    let mut text = file.to_vec();
    for line in text.split_mut(|&byte| byte == b'\n' || byte == b'\r') {
        for byte in line.iter_mut().filter(|byte| byte.is_ascii_control()) {
            *byte = if *byte == b'\t' { b' ' } else { MASK };
        }
        let indent = leading_spaces(line);
        match &mut line[indent..] {
            comment @ [b'#', ..] => comment.fill(b' '),
            [percent @ b'%', b'Y', b'A', b'M', b'L', ..]
            | [b'-', b'-', b'-', b' ', percent @ b'%', ..] => *percent = b'#',
            [b'-', b' ', entry @ ..] | entry => excuse_entry(entry),
        }
    }
    text
}

/// Does the work of [`excused`] for one `key: value`, or for a value alone.
fn excuse_entry(entry: &mut [u8]) {
    let entry = after_spaces(entry);
    let is_separator =
        |&at: &usize| entry[at] == b':' && entry.get(at + 1).is_none_or(|&next| next == b' ');
    let separator = (0..entry.len()).find(is_separator).filter(|_| !entry.starts_with(b"\""));
    let (key, value) = entry.split_at_mut(separator.map_or(0, |at| at + 1));
    if let [
        first @ (b'@' | b'%' | b'`' | b'*' | b'[' | b']' | b'{' | b'}' | b',' | b'!' | b'&'),
        ..,
    ] = key
    {
        *first = MASK;
    }
    match after_spaces(value) {
        [b'{', b'}', ..] | [b'[', b']', ..] => {}
        [first @ (b'*' | b'[' | b']' | b'{' | b'}' | b',' | b'?'), ..] => *first = MASK,
        [b'>' | b'|', rest @ ..] => rest.fill(b' '),
        [b'"', rest @ ..] => {
            let mut from = 0;
            while let Some(at) = memchr::memchr(b'\\', &rest[from..]).map(|at| from + at) {
                from = rest.len().min(at + 2);
                rest[at..from].fill(MASK);
            }
        }
        _ => {}
    }
}

fn after_spaces(text: &mut [u8]) -> &mut [u8] {
    let spaces = leading_spaces(text);
    &mut text[spaces..]
}
