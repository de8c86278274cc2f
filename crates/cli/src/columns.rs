//! The columns of a line: between spaces, or between separators as in CSV.

use crate::lines;

/// The column at `index`, counted from 0, without its quotes.
pub fn nth(line: &[u8], separator: Option<u8>, index: usize) -> Option<&[u8]> {
    let column = match separator {
        Some(separator) => Fields { rest: Some(line), separator }.nth(index)?.text,
        None => line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).nth(index)?,
    };
    Some(lines::trim(column, None))
}

/// Whether `line` ends inside quotes, so that its row goes on in the next line. `is_open` says
/// that the line before ended inside quotes too.
pub fn ends_in_quotes(line: &[u8], separator: u8, is_open: bool) -> bool {
    let rest = match is_open.then(|| closing_quote(line)) {
        Some(None) => return true,
        Some(Some(end)) => after_separator(&line[end..], separator),
        None => Some(line),
    };
    line.contains(&b'"') && Fields { rest, separator }.last().is_some_and(|field| field.is_open)
}

struct Field<'a> {
    text: &'a [u8],
    is_open: bool,
}

/// A quote is special only at the start of a field, so `5" disk` is plain text.
struct Fields<'a> {
    rest: Option<&'a [u8]>,
    separator: u8,
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    fn next(&mut self) -> Option<Field<'a>> {
        let (field, separator) = (self.rest.take()?, self.separator);
        let padding = field.iter().take_while(|&&byte| byte == b' ' && byte != separator).count();
        let quoted = field[padding..].strip_prefix(b"\"").filter(|_| separator != b'"');
        let (inside, tail) = match quoted.map(|quoted| (quoted, closing_quote(quoted))) {
            Some((_, None)) => return Some(Field { text: field, is_open: true }),
            Some((quoted, Some(end))) => (Some(&quoted[..end]), &quoted[end + 1..]),
            None => (None, field),
        };
        self.rest = after_separator(tail, separator);
        let after = self.rest.map_or(0, |rest| rest.len() + 1);
        // With text after its quotes, a field is taken as it stands.
        let inside = inside.filter(|_| tail[..tail.len() - after].trim_ascii().is_empty());
        Some(Field { text: inside.unwrap_or(&field[..field.len() - after]), is_open: false })
    }
}

/// The offset of the first quote that is not doubled.
fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr(b'"', &text[at..])?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

fn after_separator(text: &[u8], separator: u8) -> Option<&[u8]> {
    text.iter().position(|&byte| byte == separator).map(|at| &text[at + 1..])
}
