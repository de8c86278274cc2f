//! The two kinds of line that Module::Metadata recognises. Neither is judged as
//! Perl would judge it: one inside a here-document counts like any other.

use crate::encoding::Decoded;
use crate::source::search::is_preamble;
use crate::text::is_space;
use std::ops::Range;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

// Releases of Module::Metadata, without the point. The ones that are followed differ only in
// which `class` statements start a package.
/// The first release that reads `class K 1.2;`.
const READS_CLASS: u32 = 1_000_038;
/// The first release that reads `class K 1.2 :isa(J);`.
const READS_ATTRIBUTES: u32 = 1_000_039;
const NEWEST: u32 = 1_000_040;

#[derive(Clone, Copy)]
pub(crate) struct Syntax {
    /// The release of Module::Metadata to follow, without the point.
    pub(super) release: u32,
    /// Whether words and space go beyond ASCII, as they do in a decoded file.
    pub(super) is_unicode: bool,
}

/// `package NAME VERSION;`
pub(crate) struct Statement<'a> {
    pub(super) name: &'a [u8],
    pub(super) version: Option<Range<usize>>,
}

/// A `$VERSION` that is being assigned to.
pub(crate) struct Variable<'a> {
    /// As written, without the sigil.
    pub(super) name: &'a [u8],
}

impl<'a> Variable<'a> {
    /// The package that it names, if it is qualified.
    pub(crate) fn package(&self) -> Option<&'a [u8]> {
        match self.name.strip_suffix(b"VERSION")? {
            // Module::Metadata takes the name `0` for false.
            b"" | b"0::" => None,
            b"::" => Some(b"main"),
            qualifier => Some(qualifier.strip_suffix(b"::").unwrap_or(qualifier)),
        }
    }
}

impl Syntax {
    pub(crate) fn of(decoded: &Decoded<'_>) -> Self {
        Self { release: NEWEST, is_unicode: decoded.is_unicode() }
    }

    pub(crate) fn statement(self, line: &[u8]) -> Option<Statement<'_>> {
        let mut rest = line;
        while let [first, after @ ..] = self.after_space(rest) {
            if !is_preamble(*first) {
                break;
            }
            rest = after;
        }
        let rest = self.after_space(rest);
        let class = rest.strip_prefix(b"class").filter(|_| self.release >= READS_CLASS);
        let after_keyword = rest.strip_prefix(b"package").or(class)?;
        let name = self.after_space(after_keyword);
        let after_name = self.after_name(name).filter(|_| name.len() < after_keyword.len())?;

        let version = self.after_space(after_name);
        let numbers = version.strip_prefix(b"v").unwrap_or(version);
        let length = numbers.iter().take_while(|byte| b"0123456789._".contains(byte)).count();
        let after_version = if length > 0 { &numbers[length..] } else { version };
        let end = self.after_space(after_version);

        let offset = |rest: &[u8]| line.len() - rest.len();
        let name = &line[offset(name)..offset(after_name)];
        let version = (length > 0).then(|| offset(version)..offset(after_version));
        let may_have_attributes = class.is_some() && self.release >= READS_ATTRIBUTES;
        match end {
            [b';' | b'{', ..] => Some(Statement { name, version }),
            [b':', ..] if may_have_attributes => Some(Statement { name, version }),
            _ if may_have_attributes => before_last_colons(name),
            _ => None,
        }
    }

    fn after_name(self, text: &[u8]) -> Option<&[u8]> {
        let mut rest = text.strip_prefix(b"::").unwrap_or(text);
        rest.first().filter(|&&first| first.is_ascii_alphabetic() || first == b'_')?;
        loop {
            rest = self.after_word(rest);
            let mut next = rest.strip_prefix(b"'").unwrap_or(rest);
            if next.len() == rest.len() {
                while let Some(after) = next.strip_prefix(b"::") {
                    next = after;
                }
            }
            if self.after_one(next, is_word).is_none() {
                return Some(rest.strip_prefix(b"::").unwrap_or(rest));
            }
            rest = next;
        }
    }

    /// The first `$VERSION =`, `*VERSION =` or `($VERSION) =`, qualified or not.
    pub(crate) fn variable(self, line: &[u8]) -> Option<Variable<'_>> {
        const WORD: &[u8] = b"VERSION";
        if line.starts_with(WORD) {
            return None;
        }
        let mut sightings =
            memchr::memchr_iter(b'V', line).filter(|&at| line[at..].starts_with(WORD));
        sightings.find_map(|at| {
            let end = at + WORD.len();
            let after = self.after_space(&line[end..]);
            let closed = after.strip_prefix(b")").map(|rest| self.after_space(rest));
            let [b'=', next, ..] = closed.unwrap_or(after) else { return None };

            let sigil = line[..at].iter().rposition(|&byte| !may_qualify(byte))?;
            let is_opened = || {
                let gap = line[..sigil].iter().rev().take_while(|&&byte| byte != b'(');
                let start = sigil - gap.take_while(|&&byte| is_space(byte) || byte > 127).count();
                line[..start].ends_with(b"(") && self.after_space(&line[start..sigil]).is_empty()
            };
            let is_assigned = !b"=~>".contains(next)
                && b"$*".contains(&line[sigil])
                && self.is_qualifier(&line[sigil + 1..at])
                && (closed.is_none() || is_opened());
            is_assigned.then(|| Variable { name: &line[sigil + 1..end] })
        })
    }

    /// Whether `text` is like `Foo::Bar::`, `::`, `Foo'` or nothing.
    fn is_qualifier(self, text: &[u8]) -> bool {
        fn after_separator(text: &[u8]) -> Option<&[u8]> {
            text.strip_prefix(b"::").or(text.strip_prefix(b"'"))
        }
        let mut rest = after_separator(text).unwrap_or(text);
        while let Some(word) = self.after_one(rest, is_word) {
            let Some(next) = after_separator(self.after_word(word)) else { return false };
            rest = next;
        }
        rest.is_empty()
    }

    /// Whether `line` has a word, and is not a comment after wide space.
    pub(crate) fn has_code(self, line: &[u8]) -> bool {
        !self.after_space(line).starts_with(b"#")
            && (0..line.len()).any(|at| self.after_one(&line[at..], is_word).is_some())
    }

    fn after_space(self, text: &[u8]) -> &[u8] {
        self.after_all(text, char::is_whitespace)
    }

    fn after_word(self, text: &[u8]) -> &[u8] {
        self.after_all(text, is_word)
    }

    #[inline]
    fn after_all(self, mut text: &[u8], test: fn(char) -> bool) -> &[u8] {
        while let Some(rest) = self.after_one(text, test) {
            text = rest;
        }
        text
    }

    #[inline]
    fn after_one(self, text: &[u8], test: fn(char) -> bool) -> Option<&[u8]> {
        let first = match *text.first()? {
            ascii @ ..128 => char::from(ascii),
            _ if !self.is_unicode => return None,
            _ => text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()?,
        };
        test(first).then(|| &text[first.len_utf8()..])
    }
}

/// Module::Metadata takes any colon for the start of an attribute. So where a `class` statement
/// does not end on its line, as in `class Foo::Bar`, it finds a class `Foo`.
fn before_last_colons(name: &[u8]) -> Option<Statement<'_>> {
    let last = name.iter().rposition(|&byte| byte == b':')?;
    let first = name[..last].iter().rposition(|&byte| byte != b':')? + 1;
    // A name may end in one `::`, if another colon follows that.
    let kept = if last - first >= 2 { 2 } else { 0 };
    Some(Statement { name: &name[..first + kept], version: None })
}

fn may_qualify(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'\'' | 128..)
}

/// Perl's `\w`.
#[inline]
fn is_word(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }
    character.is_alphabetic()
        || character.general_category_group() == GeneralCategoryGroup::Mark
        || matches!(character, '\u{200c}' | '\u{200d}')
        || matches!(
            character.general_category(),
            GeneralCategory::DecimalNumber | GeneralCategory::ConnectorPunctuation
        )
}
