//! Which of the lines that could be headings are, going by their neighbours.
//!
//! The text of an entry is set deeper than its heading, or marked with bullets,
//! or at least not dressed like it. A line there needs far better looks to count.

use super::date::{self, Date};
use super::heading::{self, Heading, Lead, Strength};
use crate::history::Release;

pub(super) struct Entry {
    pub(super) release: Release,
    pub(super) date: Option<Date>,
}

/// What a line has before its first word.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Margin {
    /// The column that it starts in. A bullet puts it one deeper.
    depth: usize,
    /// The first character of its markup, as in `## `, `=head2 ` or `[`.
    mark: Option<u8>,
    has_bullet: bool,
}

struct Line<'a> {
    margin: Margin,
    /// The start of what follows the margin.
    text: &'a [u8],
    is_heading: bool,
}

impl<'a> Line<'a> {
    fn new(line: &'a [u8]) -> Self {
        const LONGEST: usize = 200;
        let body = line.trim_ascii_start();
        let indent = &line[..line.len() - body.len()];
        let column = indent
            .iter()
            .fold(0, |column, &byte| if byte == b'\t' { column / 8 * 8 + 8 } else { column + 1 });
        let has_bullet = matches!(body, [b'-' | b'*' | b'+' | b'o', b' ' | b'\t', ..]);
        let after_command = match body {
            [b'=', b'h', b'e', b'a', b'd', _, rest @ ..]
            | [b'=', b'i', b't', b'e', b'm', rest @ ..] => rest,
            _ => &body[usize::from(has_bullet)..],
        };
        let markup = after_command.iter().take_while(|byte| b" \t#=*-+[_~|".contains(byte)).count();
        let text = &after_command[markup..];
        let mark = body.first().copied().filter(|_| text.len() < body.len());
        let margin = Margin { depth: column + usize::from(has_bullet), mark, has_bullet };
        Self { margin, text: text[..text.len().min(LONGEST)].trim_ascii_end(), is_heading: false }
    }

    /// Whether it heads what is not released yet, and has no version.
    fn is_placeholder(&self) -> bool {
        let word = self.text.strip_suffix(b"]").unwrap_or(self.text);
        self.text.starts_with(b"{{")
            || word.eq_ignore_ascii_case(b"unreleased")
            || word.eq_ignore_ascii_case(b"next")
    }

    /// The date that it starts with, as GNU's headings and YAML's `date:` do.
    fn date(&self) -> Option<Date> {
        let text = self.text.strip_prefix(b"date:").unwrap_or(self.text).trim_ascii_start();
        date::read(text.strip_prefix(b"'").unwrap_or(text)).map(|(date, _)| date)
    }
}

/// How the last heading looked.
#[derive(Clone, Copy)]
struct Style {
    margin: Margin,
    lead: Lead,
    strength: Strength,
}

/// Lines end in LF, CRLF or CR.
fn lines(text: &[u8]) -> impl Iterator<Item = Line<'_>> {
    let lines =
        text.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    lines.flat_map(|line| line.split(|&byte| byte == b'\r')).map(Line::new)
}

/// The releases, in the order of the file.
pub(super) fn entries(text: &[u8]) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut last: Option<Style> = None;
    let mut above = Line::new(b"");
    // A date on a line of its own belongs to the heading just before it, or else the next.
    let mut loose_date = None;
    let (mut is_fenced, mut is_sure) = (false, false);
    for (line, number) in lines(text).zip(1..) {
        is_fenced ^= line.text.starts_with(b"```")
            && line.text.iter().filter(|&&byte| byte == b'`').count() == 3;
        let heading = heading::read(line.text).filter(|heading| {
            !is_fenced
                && (is_heading(heading, &line, &above, last)
                    || loose_date.is_some() && is_gnu(heading, &above))
        });
        if let Some(heading @ Heading { version, lead, strength, date, is_pending, .. }) = heading {
            // What seemed to be headings, deeper than the first dated one, were a preamble.
            if !is_sure
                && strength == Strength::Dated
                && last.is_some_and(|last| {
                    last.margin.depth > line.margin.depth + 1 && last.lead != Lead::Keyword
                })
            {
                entries.clear();
            }
            is_sure |= strength == Strength::Dated || entries.len() > 2;
            let mut release = Release { is_pending, ..Release::new(version, number) };
            release.is_trial |= heading.is_called_trial();
            entries.push(Entry { release, date: date.or(loose_date.take()) });
            last = Some(Style { margin: line.margin, lead, strength });
        } else if last.is_none() && line.is_placeholder() {
            last =
                Some(Style { margin: line.margin, lead: Lead::Nothing, strength: Strength::Bare });
        } else if let Some(date) = line.date() {
            match entries
                .last_mut()
                .filter(|entry| entry.release.line + 2 >= number && entry.date.is_none())
            {
                Some(entry) => entry.date = Some(date),
                None => loose_date = Some(date).filter(|_| line.margin.depth <= 1),
            }
        }
        above = Line { is_heading: heading.is_some(), ..line };
    }
    entries
}

fn is_heading(
    heading: &Heading<'_>,
    line: &Line<'_>,
    above: &Line<'_>,
    last: Option<Style>,
) -> bool {
    let Heading { lead, strength, .. } = *heading;
    let margin = line.margin;
    let follows_gap = above.text.is_empty();
    // Markdown lists its links as `[1.23]: https://...`.
    if margin.mark == Some(b'[') && heading.remark.starts_with(b"http") {
        return false;
    }
    // Text that is wrapped goes on at the same depth, or deeper under a bullet.
    let may_be_wrapped = !follows_gap
        && margin.mark.is_none()
        && above.margin.depth <= margin.depth
        && matches!(above.margin.mark, None | Some(b'-' | b'*' | b'+'))
        && !above.is_heading
        && !(above.margin.has_bullet && margin.depth == 0);
    let Some(last) = last else {
        return match strength {
            Strength::Dated => true,
            Strength::Bare => {
                let is_flush = margin.depth == 0;
                lead == Lead::Keyword
                    || is_flush
                    || !margin.has_bullet && !may_be_wrapped && lead != Lead::Name
            }
            Strength::Worded => {
                !may_be_wrapped
                    && !is_sentence(heading)
                    && (margin.depth == 0 || lead == Lead::Keyword)
            }
        };
    };

    let is_alike = margin.mark == last.margin.mark && lead == last.lead;
    if margin.depth > last.margin.depth + usize::from(is_alike) {
        // Only a change of style, which stands out.
        let is_plainly_dated =
            heading.date.is_some() && !is_sentence(heading) && lead != Lead::Name;
        return is_plainly_dated && follows_gap && !margin.has_bullet;
    }
    match strength {
        Strength::Dated => {
            is_alike
                || !is_sentence(heading)
                    && (margin.mark.is_some() || !may_be_wrapped || heading.date.is_some())
        }
        Strength::Bare if is_alike => {
            !may_be_wrapped
                || lead != Lead::Nothing
                || last.strength == Strength::Bare
                    && heading.remark.is_empty()
                    && !line.text.ends_with(b".")
        }
        Strength::Bare => !may_be_wrapped && lead != Lead::Name && !margin.has_bullet,
        Strength::Worded => {
            is_alike
                && !may_be_wrapped
                && (margin.mark.is_some() && !margin.has_bullet || !is_sentence(heading))
        }
    }
}

/// GNU's style has a date and an author, and then, set in, `Release 1.23`.
fn is_gnu(heading: &Heading<'_>, above: &Line<'_>) -> bool {
    let opens_entry = above.text.is_empty() || above.date().is_some();
    opens_entry && heading.lead == Lead::Keyword && heading.strength > Strength::Worded
}

/// Whether the words after a version carry on a sentence about it.
fn is_sentence(heading: &Heading<'_>) -> bool {
    const LINKS: &str = "is was are were has had have and or of to in for as with will would can could may might \
        should must does did didn't doesn't now which that where when but broke introduced added changed support";
    let remark = heading.remark.trim_ascii_start();
    let remark = remark.strip_prefix(b")").unwrap_or(remark).trim_ascii_start();
    let word = remark.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    LINKS.split_whitespace().any(|link| link.as_bytes() == word)
}

/// Whether there is a title, or releases with more than a list would have.
pub(super) fn is_change_log(text: &[u8]) -> bool {
    let has_title = lines(text).filter(|line| !line.text.is_empty()).take(3).any(|line| {
        let title = line.text.to_ascii_lowercase();
        let titles = [
            "revision history",
            "release history",
            "change log",
            "changelog",
            "changes",
            "{{$next}}",
        ];
        titles.iter().any(|known| memchr::memmem::find(&title, known.as_bytes()).is_some())
    });
    let entries = entries(text);
    let is_prose = |line: Line<'_>| {
        let is_set_off =
            line.margin.has_bullet || line.margin.depth > 0 && line.text.contains(&b' ');
        is_set_off
            && line.text.iter().any(u8::is_ascii_alphabetic)
            && heading::read(line.text).is_none()
    };
    let dated = entries.iter().filter(|entry| entry.date.is_some()).count();
    !entries.is_empty() && (has_title || dated > 1 || lines(text).any(is_prose))
}
