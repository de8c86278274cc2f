//! The markers that stand in for a version or a date until an entry is released, such as
//! `Unreleased`, `NEXT` and `X.XX XXXX-XX-XX`.
//!
//! A marker is the only text in a change log that may be written over, so the rules here are
//! narrow. It has to be whole words, and must not be the start of a title: `1.01 - Nextcloud
//! support` and `1.01 - Pending requests are sent` have no marker.

use super::date::{self, MONTHS, WEEKDAYS};

#[derive(Clone, Copy, Debug)]
pub(super) struct Marker<'a> {
    pub(super) text: &'a [u8],
    /// Whether it can only mean "not released". `Development` may also describe a release.
    pub(super) is_certain: bool,
}

impl Marker<'_> {
    /// Whether it is words, and not a blank date. An old release has a blank date if its
    /// author has forgotten the real one, so only the newest entry is pending for that reason.
    pub(super) fn is_in_words(&self) -> bool {
        in_words(self.text).is_some()
    }

    /// Whether it tells anything but that it is `this_year`, as `2024-05-00` and `?? May 2024` do.
    /// Such a date may be that of a release whose day has been forgotten.
    pub(super) fn is_vague_date(&self, this_year: &str) -> bool {
        let is_known = |field: &[u8]| {
            field.iter().any(|byte| matches!(byte, b'1'..=b'9'))
                || date::named(field, &MONTHS).is_some()
        };
        let mut fields = self.text.split(|byte| !byte.is_ascii_alphanumeric());
        fields.any(|field| field != this_year.as_bytes() && is_known(field))
    }
}

/// A phrase comes before any shorter one that it starts with.
const CERTAIN: [&str; 12] = [
    "not yet released",
    "not released yet",
    "not released",
    "to be released",
    "to be determined",
    "to be announced",
    "unreleased changes",
    "unreleased version",
    "unreleased yet",
    "unreleased",
    "tbd",
    "tba",
];

/// Ordinary words, which are markers only if nothing but punctuation follows them. `NEXT` and
/// `vNEXT`, in capitals, count as certain.
const LIKELY: [&str; 20] = [
    "next release",
    "next version",
    "next changes",
    "next",
    "vnext",
    "upcoming release",
    "upcoming version",
    "upcoming changes",
    "upcoming",
    "pending release",
    "pending changes",
    "pending",
    "not yet",
    "work in progress",
    "in progress",
    "in development",
    "under development",
    "development",
    "head",
    "master",
];

/// The marker that `text` starts with, where `text` is what follows the version in a heading.
pub(super) fn for_date(text: &[u8]) -> Option<Marker<'_>> {
    let marker = in_words(text).or_else(|| blank_date(text))?;
    let rest = &text[marker.text.len()..];
    let stands_alone = is_only_punctuation(rest) || marker.is_certain && starts_title(rest);
    (stands_alone && !date::is_anywhere_in(rest)).then_some(marker)
}

/// Whether a heading opens with a marker, before its version, as `Unreleased (1.21)` does.
pub(super) fn opens(heading: &[u8]) -> bool {
    in_words(heading).is_some_and(|marker| marker.is_certain)
}

/// A heading with a marker in the place of its version.
#[derive(Clone, Copy, Debug)]
pub(super) enum Placeholder<'a> {
    /// `{{$NEXT}}`, which Dist::Zilla and Minilla need again for the release after this one.
    Template,
    Markers {
        version: &'a [u8],
        date: Option<&'a [u8]>,
        /// Whether the heading also has a title or a link, which has to stay.
        has_more: bool,
    },
}

impl<'a> Placeholder<'a> {
    /// Reads `text`, a line without its margin.
    pub(super) fn read(text: &'a [u8]) -> Option<Self> {
        if text.starts_with(b"{{") {
            return Some(Self::Template);
        }
        let keyword = ["version", "release"].iter().find_map(|word| starting_phrase(text, word));
        let text = skip_punctuation(&text[keyword.map_or(0, <[u8]>::len)..]);
        let version = in_words(text).or_else(|| blank_version(text))?;

        let after_version = &text[version.text.len()..];
        let rest = after_link(after_version);
        let has_link = rest.len() < after_version.len();
        let date = for_date(skip_punctuation(rest)).map(|date| date.text);
        let rest = date.map_or(rest, |date| &skip_punctuation(rest)[date.len()..]);
        let has_title = !is_only_punctuation(rest);
        let is_heading = !has_title || (version.is_certain || date.is_some()) && starts_title(rest);
        (is_heading && !date::is_anywhere_in(rest)).then_some(Self::Markers {
            version: version.text,
            date,
            has_more: has_link || has_title,
        })
    }
}

/// What follows the target of a Markdown link, as in `](https://example.org) - 2024-05-01`.
pub(super) fn after_link(text: &[u8]) -> &[u8] {
    let target = text
        .strip_prefix(b"](")
        .and_then(|target| Some(&target[memchr::memchr(b')', target)? + 1..]));
    target.unwrap_or(text)
}

fn in_words(text: &[u8]) -> Option<Marker<'_>> {
    let find = |phrases: &[&str]| phrases.iter().find_map(|phrase| starting_phrase(text, phrase));
    let certain = find(&CERTAIN);
    let text = certain.or_else(|| find(&LIKELY))?;
    let is_certain = certain.is_some() || text == b"NEXT" || text == b"vNEXT";
    Some(Marker { text, is_certain })
}

/// The start of `text`, if that is the whole words of `phrase`, as `To-be-released` is.
fn starting_phrase<'a>(text: &'a [u8], phrase: &str) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(phrase.len())?;
    let is_same = |(&byte, wanted): (&u8, u8)| {
        byte.eq_ignore_ascii_case(&wanted) || wanted == b' ' && b"-_".contains(&byte)
    };
    let ends_word = !rest.first().is_some_and(u8::is_ascii_alphanumeric);
    (ends_word && start.iter().zip(phrase.bytes()).all(is_same)).then_some(start)
}

/// `X.XX`, `1.xx`, `vX.Y.Z` or `?.??`.
fn blank_version(text: &[u8]) -> Option<Marker<'_>> {
    let is_blank = |byte: &u8| b"xXyYzZ?".contains(byte);
    let is_in_version = |byte: &&u8| is_blank(byte) || byte.is_ascii_digit() || **byte == b'.';
    let v = usize::from(text.starts_with(b"v"));
    let (text, rest) = text.split_at(v + text[v..].iter().take_while(is_in_version).count());
    let blanks = text.iter().filter(|byte| is_blank(byte)).count();
    let is_certain = text.contains(&b'.') && !text.ends_with(b".");
    // `2.x` on its own is more often the heading of a series of releases.
    (blanks > 1 && !rest.first().is_some_and(u8::is_ascii_alphanumeric))
        .then_some(Marker { text, is_certain })
}

/// A date that is still to be filled in: `2024-xx-xx`, `YYYY-MM-DD`, `2024-05-00`,
/// `?? May 2024`, `Mon May ?? 2024` or `2024-NEXT`.
fn blank_date(text: &[u8]) -> Option<Marker<'_>> {
    let is_in_field = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'?';
    let starts_with_year = text.get(..4).is_some_and(date::has_year);
    let weekday = date::named(text, &WEEKDAYS).map_or(0, |(_, rest)| text.len() - rest.len());
    let (mut end, mut fields, mut has_blank) = (weekday, 0, false);
    while fields < 3 {
        let gap = text[end..].iter().take_while(|byte| b" ,-/.".contains(byte)).count();
        let rest = &text[end + gap..];
        let field = &rest[..rest.iter().take_while(is_in_field).count()];
        let letters = &field[field.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
        let is_joined_to_year = starts_with_year && text[end..].starts_with(b"-");
        let is_blank = !letters.is_empty() && letters.iter().all(|byte| b"xX?".contains(byte))
            || [&b"yyyy"[..], b"mm", b"dd"].iter().any(|name| field.eq_ignore_ascii_case(name))
            || starts_with_year && field == b"00"
            || is_joined_to_year && (field == b"NEXT" || field == b"TBD");
        let is_known = letters.is_empty() || date::named(field, &MONTHS).is_some();
        if field.len() < 2 && !is_known || field.is_empty() || !is_blank && !is_known {
            break;
        }
        (end, fields, has_blank) = (end + gap + field.len(), fields + 1, has_blank || is_blank);
    }
    // On its own, `20xx` is a year, but `10x` is a title.
    let is_title = fields == 1 && text[0].is_ascii_digit() && end < 4;
    (has_blank && !is_title).then(|| Marker { text: &text[..end], is_certain: fields > 1 })
}

fn skip_punctuation(text: &[u8]) -> &[u8] {
    let is_skipped = |byte: &&u8| !byte.is_ascii_alphanumeric() && **byte != b'?';
    &text[text.iter().take_while(is_skipped).count()..]
}

/// A byte beyond ASCII may be a letter, so it does not count as punctuation.
fn is_only_punctuation(text: &[u8]) -> bool {
    text.iter().all(|byte| byte.is_ascii_punctuation() || byte.is_ascii_whitespace())
}

/// Whether `rest` is set apart from the marker before it, as ` - The big one` is, or is an
/// author's ID in capitals. In `Unreleased locks are freed` it only carries on a sentence.
fn starts_title(rest: &[u8]) -> bool {
    match rest {
        [b' ', b'A'..=b'Z', b'A'..=b'Z', ..] => !rest.iter().any(u8::is_ascii_lowercase),
        [b' ' | b'-' | b'_' | b'.' | b'\'', next, ..] => !next.is_ascii_alphanumeric(),
        [b':', b':', ..] => false,
        _ => true,
    }
}
