//! Reading one line that may be the heading of a release. Whether it really is one also depends on
//! the lines around it, which is for [`layout`](super::layout) to judge.

use super::date::{self, Date};
use super::marker::{self, Marker};
use plver_core::internals::digits;

/// What follows the version, in order of how strongly it suggests a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tail {
    /// Words, which may be a title or the rest of a sentence.
    Words,
    /// Nothing, or a remark that is set apart by punctuation or a wide gap.
    Nothing,
    /// A date, or a word that stands in for one, such as `unreleased`.
    Date,
}

/// What comes before the version, apart from the margin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lead {
    Nothing,
    /// Words such as `Version` or `Changes in`.
    Keyword,
    Date,
    /// The name of the distribution, as in `Foo-Bar 1.23`.
    Name,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Heading<'a> {
    pub(super) version: &'a [u8],
    pub(super) lead: Lead,
    pub(super) tail: Tail,
    pub(super) date: Option<Date<'a>>,
    /// What follows the version and any date after it.
    pub(super) remark: &'a [u8],
    /// What stands in the place of the date, if the heading says that it is not released.
    pub(super) marker: Option<Marker<'a>>,
}

impl Heading<'_> {
    /// Whether the remark calls the release a trial, as in `1.23 2024-05-01 (TRIAL RELEASE)` and
    /// `2.00 beta 1`.
    pub(super) fn is_called_trial(&self) -> bool {
        self.remark.split(|byte| !byte.is_ascii_alphabetic()).any(|word| word == b"TRIAL")
            || is_among(first_word(self.remark).0, &["alpha", "beta", "rc"])
    }

    /// Whether the words after the version carry on a sentence, as in `1.5 was too slow`.
    pub(super) fn is_sentence(&self) -> bool {
        const LINKS: &str = "is was are were has had have and or of to in for as with will would can could may might \
            should must does did didn't doesn't now which that where when but broke introduced added changed support";
        let remark = self.remark.trim_ascii_start();
        let remark = remark.strip_prefix(b")").unwrap_or(remark).trim_ascii_start();
        let word = remark.split(u8::is_ascii_whitespace).next().unwrap_or_default();
        self.marker.is_none()
            && self.tail != Tail::Nothing
            && LINKS.split_whitespace().any(|link| link.as_bytes() == word)
    }
}

/// The words that announce a version, as in `Release 1.23`.
const KEYWORDS: [&str; 8] =
    ["version", "release", "released", "revision", "ver", "rel", "rev", "v"];
/// The words of openings such as `What's new in 1.23` and `Overview of changes in Foo 1.23`.
const OPENINGS: [&str; 12] = [
    "changes",
    "changelog",
    "new",
    "what's",
    "for",
    "in",
    "with",
    "of",
    "overview",
    "summary",
    "noteworthy",
    "notable",
];
/// Words that take the place of the date in the heading of a real release: `1.23 Unknown`.
const UNDATED: [&str; 6] = ["unknown", "??", "xxx", "trial", "developer", "development"];

/// Reads `text`, a line without its margin.
pub(super) fn read(text: &[u8]) -> Option<Heading<'_>> {
    match date::read(text) {
        // `2024.05.01` is a version, and not a date, if another date follows it.
        Some((date, rest)) => after_date(date, rest).or_else(|| {
            at_version(text, Lead::Nothing)
                .filter(|heading| heading.date.is_some() && heading.version.contains(&b'.'))
        }),
        None => {
            at_version(text, Lead::Nothing).or_else(|| after_words(text)).or_else(|| mistyped(text))
        }
    }
}

/// Whether `text` starts with a word that announces a version, such as `Release`.
pub(super) fn has_keyword_first(text: &[u8]) -> bool {
    is_among(first_word(text).0, &KEYWORDS)
}

/// Reads a dated heading whose version is mistyped, such as `1,01 2024-05-01`, so that the mistake
/// can be reported.
fn mistyped(text: &[u8]) -> Option<Heading<'_>> {
    let (version, rest) = text.split_at(text.iter().position(u8::is_ascii_whitespace)?);
    let (date, remark) = date::read(skip_gap(rest))?;
    let is_near = matches!(version, [b'0'..=b'9', .., b'0'..=b'9'])
        && version.iter().any(|byte| b".,".contains(byte));
    let (lead, tail) = (Lead::Nothing, Tail::Date);
    is_near.then_some(Heading { version, lead, tail, date: Some(date), remark, marker: None })
}

/// Reads a heading with words before its version: `Version 1.23`, `Changes in Foo 1.23` or
/// `Foo-Bar-1.23`.
fn after_words(text: &[u8]) -> Option<Heading<'_>> {
    let (mut rest, mut names, mut has_keyword) = (text, 0, false);
    for _ in 0..6 {
        let (word, after) = first_word(rest);
        let is_keyword = is_among(word, &KEYWORDS);
        let is_opening = is_among(word, &OPENINGS)
            && (has_keyword || word.len() > 2 && !is_among(word, &["for", "with"]));
        has_keyword |= is_keyword || is_opening;
        names += usize::from(!is_keyword && !is_opening);
        let lead =
            if has_keyword && (names == 0 || !is_keyword) { Lead::Keyword } else { Lead::Name };
        if word.is_empty() || names > 1 {
            break;
        }
        rest = skip_gap(after);
        if let Some(heading) = at_version(rest, lead) {
            // `MIME-Version: 1.0` is a field of a mail that the log quotes.
            let is_field = word.ends_with(b"-Version") && after.starts_with(b":");
            if is_field && heading.tail != Tail::Date {
                return None;
            }
            // `Perl 5.8 is needed` starts like `Foo 1.23`, so no words may follow a name's version.
            return (lead == Lead::Keyword && names == 0 || heading.tail > Tail::Words)
                .then_some(heading);
        }
    }
    None
}

/// Reads the rest of a heading that starts with its date, as `2024-05-01 Foo-Bar 1.23` does. A
/// time, or an author and a keyword, may come before the version.
fn after_date<'a>(date: Date<'a>, text: &'a [u8]) -> Option<Heading<'a>> {
    let (mut rest, mut names) = (text, 0);
    for _ in 0..12 {
        rest = skip_gap(rest);
        let heading =
            at_version(rest, Lead::Date).filter(|heading| heading.version.contains(&b'.'));
        if let Some(heading) = heading {
            let is_heading = names == 0 || names == 1 && heading.tail > Tail::Words;
            return is_heading.then_some(Heading { date: Some(date), tail: Tail::Date, ..heading });
        }
        let (word, after) = first_word(rest);
        let length = rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        let is_time = matches!(rest, [b'0'..=b'9' | b'+', ..] | [b'T', b'0'..=b'9', ..])
            || is_among(word, &["am", "pm", "utc", "gmt"]);
        let is_address = rest[..length].contains(&b'@');
        names =
            if is_address || is_among(word, &KEYWORDS) { 0 } else { names + usize::from(!is_time) };
        rest = if word.is_empty() || is_time || is_address { &rest[length..] } else { after };
    }
    None
}

/// Reads the rest of a heading from its version on, where `lead` is what came before that.
fn at_version(text: &[u8], lead: Lead) -> Option<Heading<'_>> {
    let (version, rest) = version_in(text)?;
    let spaced = rest.trim_ascii_start();
    let is_set_apart = !matches!(spaced, [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'.' | b',' | b')', ..] | [b'/' | b'&' | b'=' | b'>' | b'<' | b'%', ..])
        || rest.starts_with(b"  ")
        || rest.starts_with(b"\t");
    let mut remark = skip_gap(marker::after_link(rest));
    for _ in 0..2 {
        let (word, after) = first_word(remark);
        if is_among(word, &["released", "release", "on", "at", "date", "from"]) {
            remark = skip_gap(after);
        }
    }
    let starts_with = |words: &[&str]| {
        words.iter().any(|word| {
            remark
                .get(..word.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
        })
    };
    let marker = marker::for_date(remark).filter(|_| lead != Lead::Date);
    let dated = date::read(remark).or_else(|| date::compact(remark)).filter(|_| marker.is_none());
    let tail = match () {
        () if dated.is_some()
            || marker.is_some()
            || starts_with(&UNDATED)
            || mentions(rest, "urgency=") =>
        {
            Tail::Date
        }
        () if remark.is_empty() && !spaced.starts_with(b",") || is_set_apart => Tail::Nothing,
        () => Tail::Words,
    };

    // A number with no point is far more often a count or a year than a version, so it needs more
    // evidence.
    let is_whole = digits::is_run(version);
    let is_credible = lead == Lead::Keyword && tail > Tail::Words
        || lead == Lead::Nothing
            && (dated.is_some() && date::compact(remark).is_none_or(|(_, rest)| !rest.is_empty())
                || marker.is_some_and(|marker| marker.is_certain)
                || version.len() >= 8 && tail > Tail::Words);
    let (date, remark) = dated.map_or((None, remark), |(date, remark)| (Some(date), remark));
    (!is_whole || is_credible).then_some(Heading { version, lead, tail, date, remark, marker })
}

/// The version that `text` starts with, whether or not Perl would take it, and what follows it.
fn version_in(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let text = if let [b'V', b'0'..=b'9', ..] = text { &text[1..] } else { text };
    let mut end = usize::from(text.starts_with(b"v"));
    text.get(end).filter(|first| first.is_ascii_digit())?;
    loop {
        end += match text[end..] {
            [b'0'..=b'9', ..] => 1,
            [b'.' | b'_', b'0'..=b'9', ..] => 2,
            _ => break,
        };
    }
    let has_point = text[..end].contains(&b'.');
    let suffix = match text[end..] {
        [b'-' | b'_' | b'~' | b'+' | b'.', b'a'..=b'z' | b'A'..=b'Z', ..] => 1,
        [b'-', b'0'..=b'9', ..] if date::read(&text[end + 1..]).is_none() => 1,
        _ => 0,
    };
    let length = end
        + suffix
        + text[end + suffix..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    let (version, rest) = text.split_at(length);
    let is_number =
        crate::history::without_trial(version).0.len() == end && !version[..end].contains(&b'_');
    (has_point || is_number).then_some((version, rest))
}

/// The word or the name that `text` starts with, and what follows it. A dash before a digit ends
/// the name, as in `Foo-Bar-1.23`.
fn first_word(text: &[u8]) -> (&[u8], &[u8]) {
    let mut end = 0;
    loop {
        end += match text[end..] {
            [b'-', b'v', b'0'..=b'9', ..] => break,
            [b'a'..=b'z' | b'A'..=b'Z', ..] => 1,
            [b'0'..=b'9' | b'_', ..] if end > 0 && !is_among(&text[..end], &KEYWORDS) => 1,
            [b'-' | b'\'' | b'.', b'a'..=b'z' | b'A'..=b'Z', ..] if end > 0 => 1,
            [b':', b':', ..] if end > 0 => 2,
            _ => break,
        };
    }
    text.split_at(end)
}

fn mentions(text: &[u8], word: &str) -> bool {
    text.windows(word.len()).any(|window| window == word.as_bytes())
}

fn is_among(word: &[u8], words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known.as_bytes()))
}

/// Skips space, punctuation, and anything beyond ASCII, such as a long dash.
fn skip_gap(text: &[u8]) -> &[u8] {
    let is_gap = |byte: &&u8| !byte.is_ascii_alphanumeric() && !b"?+<".contains(byte);
    &text[text.iter().take_while(is_gap).count()..]
}
