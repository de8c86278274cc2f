//! How a change log writes its headings, so that a new heading can look like the others.

use crate::changelog::calendar::{self, Day};
use crate::changelog::date;
use crate::changelog::layout::Entry;
use crate::changelog::line::offset;
use plver_core::internals::text;

/// The heading of an earlier release, taken apart and given today's date. It has lost any
/// time, link and title, which belong to that release alone.
pub(super) struct HeadingStyle {
    /// What comes before the version and the date, such as `## [`.
    before: String,
    /// What comes between them, such as `] - `.
    between: String,
    after: String,
    is_date_first: bool,
    has_v: bool,
    /// Today, as the log writes its dates; or `None` in a log that has no dates.
    pub(super) date: Option<String>,
}

/// How many of the newest releases show the style. An author's habits may have changed since
/// the older ones.
const RECENT: usize = 3;

impl HeadingStyle {
    /// The style of the `released` entries of `log`, which are oldest first. It is `None` if
    /// their dates are on lines that cannot be copied, as in GNU's style, which names an author.
    pub(super) fn of(log: &[u8], released: &[Entry<'_>], today: Day) -> Option<Self> {
        let recent = || released.iter().rev().take(RECENT);
        let model = recent()
            .find(|entry| entry.heading.date.is_some())
            .or_else(|| recent().find(|entry| entry.date.is_some()))
            .or(released.last());
        let mut style = Self {
            before: String::new(),
            between: "  ".into(),
            after: String::new(),
            is_date_first: false,
            has_v: model.is_some_and(|model| model.heading.version.starts_with(b"v")),
            date: Some(today.iso()),
        };
        let Some(model) = model else { return Some(style) };

        let (line, version) = (model.line.whole, model.heading.version);
        let span = |part: &[u8]| offset(part, log)..offset(part, log) + part.len();
        let (mut first, mut last) = (span(version), span(version));
        if let Some(date) = model.date {
            let is_below = span(date.written).start > span(line).end;
            if model.heading.date.is_none() && !is_below {
                return None;
            }
            style.is_date_first = span(date.written).start < first.start;
            *(if style.is_date_first { &mut first } else { &mut last }) = span(date.written);
            style.between = separator(&text::to_string(log.get(first.end..last.start)?));
            style.date = Some(calendar::written_like(date.written, today, released));
        } else if !recent().any(|entry| date::has_year(entry.heading.remark)) {
            (style.date, style.between) = (None, String::new());
        } else if line[..offset(version, line)].ends_with(b"[") {
            style.between.insert(0, ']');
        }

        style.before = text::to_string(&log[span(line).start..first.start]);
        let tail = log.get(last.end..span(line).end).unwrap_or_default().trim_ascii_end();
        style.after = match tail.iter().all(|byte| byte.is_ascii_punctuation() || *byte == b' ') {
            true if !tail.is_empty() => text::to_string(tail),
            _ => closing_brackets(&[&*style.before, &style.between].concat()),
        };
        Some(style)
    }

    /// `version`, with a `v` if the other headings have one.
    pub(super) fn spelled(&self, version: &str) -> String {
        let bare = version.trim_start_matches('v');
        match self.has_v {
            true => format!("v{bare}"),
            false if bare.matches('.').count() > 1 => bare.into(),
            false => version.into(),
        }
    }

    /// A whole heading for `version`.
    pub(super) fn heading(&self, version: &str) -> String {
        let Self { before, between, after, .. } = self;
        let (version, date) = (self.spelled(version), self.date.as_deref().unwrap_or_default());
        match self.is_date_first {
            true => format!("{before}{date}{between}{version}{after}"),
            false => format!("{before}{version}{between}{date}{after}"),
        }
    }

    /// Whether the date has a line of its own, as after `version: 1.23` in YAML.
    pub(super) fn has_date_line(&self) -> bool {
        self.between.contains(['\n', '\r'])
    }

    /// Today's date with any words that lead up to it, as in `released May 1, 2024`.
    pub(super) fn worded_date(&self) -> Option<String> {
        let words = self.between.trim_start_matches(|first: char| !first.is_ascii_alphabetic());
        Some(format!("{}{}", if self.is_date_first { "" } else { words }, self.date.as_ref()?))
    }

    /// What to add to a heading that has no date: before its text, and after its version.
    pub(super) fn date_insertions(&self) -> Option<(String, String)> {
        let date = self.date.as_ref()?;
        if self.is_date_first {
            let gap = self.between.split(|next: char| next.is_alphanumeric() || next == '[').next();
            return Some((format!("{date}{}", gap.unwrap_or(" ")), String::new()));
        }
        let gap = self.between.trim_start_matches(']');
        Some((String::new(), format!("{gap}{date}{}", closing_brackets(gap))))
    }
}

/// The text between a version and a date, without a link, a time or a broken character.
fn separator(between: &str) -> String {
    match between.split_once("](").and_then(|(_, link)| link.split_once(')')) {
        Some((_, after_link)) => format!("]{after_link}"),
        None if between.contains(|any: char| any.is_ascii_digit() || any == '\u{fffd}') => {
            "  ".into()
        }
        None => between.into(),
    }
}

/// The brackets that close those left open in `text`.
fn closing_brackets(text: &str) -> String {
    let is_open =
        |&(open, close): &(char, char)| text.matches(open).count() > text.matches(close).count();
    [('(', ')'), ('[', ']')].into_iter().filter(is_open).map(|(_, close)| close).collect()
}
