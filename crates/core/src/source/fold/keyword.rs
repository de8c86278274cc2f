//! The string functions that cut a version out of `$Revision: 1.23 $`.

use super::cursor::Quoted;
use super::value::Scalar;
use crate::digits;
use crate::source::repair;
use regex_lite::{Regex, RegexBuilder};

/// The longest string, and the longest list, that is worked on.
pub(super) const LONGEST: usize = 256;

/// Whether a literal has one of the keywords of CVS or Subversion.
pub(super) fn is_in(quoted: &Quoted<'_>) -> bool {
    let keywords = ["Revision:", "Rev:", "Id:", "Header:", "LastChangedRevision:"];
    let text = quoted.raw.trim_ascii_start();
    let text = text.strip_prefix(b"\\").unwrap_or(text);
    let text = text.strip_prefix(b"$").unwrap_or(text);
    keywords.iter().any(|keyword| text.starts_with(keyword.as_bytes()))
}

/// `text`, if it is short and printable, so that no two engines differ on it.
pub(super) fn subject(text: &[u8]) -> Option<&str> {
    let is_simple = text.len() <= LONGEST && text.iter().all(|byte| matches!(byte, b' '..=b'~'));
    std::str::from_utf8(text).ok().filter(|_| is_simple)
}

/// A regular expression that means here what it means to Perl.
pub(super) struct Pattern {
    regex: Regex,
    is_global: bool,
}

impl Pattern {
    pub(super) fn new(quoted: &Quoted<'_>, flags: &[u8]) -> Option<Self> {
        let source = subject(quoted.raw).filter(|source| (1..=64).contains(&source.len()))?;
        // The flag `x` makes Perl ignore spaces, so it changes nothing in a pattern that has none.
        let is_known =
            |flag: &u8| b"gimos".contains(flag) || *flag == b'x' && !source.contains(' ');
        let is_understood =
            b"/!#{".contains(&quoted.open) && flags.iter().all(is_known) && is_portable(quoted.raw);
        let mut builder = RegexBuilder::new(is_understood.then_some(source)?);
        let regex = builder.case_insensitive(flags.contains(&b'i')).build().ok()?;
        Some(Self { regex, is_global: flags.contains(&b'g') })
    }

    /// What a match gives in list context.
    pub(super) fn matches(&self, text: &[u8]) -> Option<Vec<Scalar>> {
        let groups = self.regex.captures_len() - 1;
        if groups == 0 && !self.is_global {
            return None;
        }
        let mut found = Vec::new();
        for captures in self.regex.captures_iter(subject(text)?).take(self.most_matches()) {
            captures.get(0).filter(|whole| !whole.is_empty())?;
            for group in captures.iter().skip(groups.min(1)) {
                found.push(Scalar::text(group?.as_str()));
            }
        }
        Some(found)
    }

    /// `s/PATTERN//`
    pub(super) fn remove_from(&self, text: &[u8]) -> Option<String> {
        let text = subject(text)?;
        // Perl would try a longer match where an empty one was.
        let has_empty_match = self.regex.find_iter(text).any(|found| found.is_empty());
        (!has_empty_match).then(|| self.regex.replacen(text, self.most_matches(), "").into_owned())
    }

    fn most_matches(&self) -> usize {
        if self.is_global { LONGEST } else { 1 }
    }
}

/// Whether a pattern keeps to classes, groups, anchors and simple quantifiers.
fn is_portable(pattern: &[u8]) -> bool {
    let mut rest = pattern.strip_prefix(b"^").unwrap_or(pattern);
    while !matches!(rest, [] | [b'$']) {
        if let [b'(', b'?', b':', after @ ..] | [b'(' | b')', after @ ..] = rest {
            // The engines differ on a repeated group that can be empty. This one cannot.
            let repeated = after.strip_prefix(br"\.\d+)").filter(|_| rest[0] == b'(');
            rest = repeated.map_or(after, after_quantifier);
            continue;
        }
        let Some(after) = after_class(rest).or(after_character(rest)) else { return false };
        rest = after_quantifier(after);
    }
    true
}

fn after_character(pattern: &[u8]) -> Option<&[u8]> {
    match pattern {
        [b'\\', escaped, rest @ ..] => b"dDsSwW.$: ".contains(escaped).then_some(rest),
        [byte, rest @ ..] if byte.is_ascii_alphanumeric() || b"_ ,:.".contains(byte) => Some(rest),
        _ => None,
    }
}

fn after_class(pattern: &[u8]) -> Option<&[u8]> {
    let mut rest = pattern.strip_prefix(b"[^").or(pattern.strip_prefix(b"["))?;
    loop {
        let range = [b"0-9", b"a-z", b"A-Z"].into_iter().find_map(|range| rest.strip_prefix(range));
        rest = range.or(after_character(rest).filter(|_| !rest.starts_with(b":")))?;
        if let [b']', after @ ..] = rest {
            return Some(after);
        }
    }
}

fn after_quantifier(pattern: &[u8]) -> &[u8] {
    match pattern {
        [b'+' | b'*' | b'?', b'?', rest @ ..] | [b'+' | b'*' | b'?', rest @ ..] => rest,
        _ => pattern,
    }
}

pub(super) fn sprintf(format: &[u8], items: &[Vec<u8>]) -> Option<Vec<u8>> {
    let mut pieces = format.split(|&byte| byte == b'%');
    let mut text = pieces.next()?.to_vec();
    let mut items = items.iter();
    for piece in pieces {
        let (width, item) = (digits::split(piece), items.next()?);
        match width {
            (b"", [b's', ..]) => text.extend(item),
            (b"" | [b'0', _], [b'd', ..]) => {
                let number = repair::numeric(item).filter(|&number| number < 1e9)? as u32;
                text.extend(format!("{number:00$}", digits::value(width.0)? as usize).bytes());
            }
            _ => return None,
        }
        text.extend(&width.1[1..]);
    }
    Some(text)
}

/// Only for a part that lies within `text`.
pub(super) fn substr(text: &[u8], offset: i64, length: Option<i64>) -> Option<&[u8]> {
    let from_either_end = |count: i64, size: usize| {
        usize::try_from(if count < 0 { size as i64 + count } else { count }).ok()
    };
    let rest = subject(text)?.as_bytes().get(from_either_end(offset, text.len())?..)?;
    rest.get(..length.map_or(Some(rest.len()), |length| from_either_end(length, rest.len()))?)
}
