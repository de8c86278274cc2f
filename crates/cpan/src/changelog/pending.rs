//! Turning the pending entry into a release, in the style of the release before it.

use super::date::{self, MONTHS, WEEKDAYS};
use super::layout::Entry;
use super::line::Line;
use plver_core::internals::text;
use std::ops::Range;

/// A day of the calendar.
#[derive(Clone, Copy, Debug)]
pub struct Day {
    /// In four digits.
    pub year: i32,
    /// January is 1.
    pub month: u32,
    /// The day of the month.
    pub day: u32,
    /// Monday is 0.
    pub weekday: u32,
}

/// What to replace in `text`, and by what, so that its pending entry is the release of
/// `version`. An entry that `is_released` for all that it has no date is not pending.
pub(crate) fn release_pending(
    text: &[u8],
    version: &str,
    today: Day,
    is_released: impl Fn(&crate::history::Release) -> bool,
) -> Result<(Range<usize>, String), &'static str> {
    let layout = super::oldest_first(text);
    let numbered = layout
        .entries
        .last()
        .filter(|entry| entry.release.is_pending && !is_released(&entry.release));
    let pending = layout.placeholder.or(numbered.map(|entry| entry.line)).ok_or(
        "there is no pending entry; start one with a line that says `Unreleased` or `{{$NEXT}}`",
    )?;

    let mut heading = match layout.entries.iter().rfind(|entry| entry.date.is_some()) {
        Some(model) => like(model, version, today, &layout.entries)
            .ok_or("its dates are not on the lines of its versions, so write this one by hand")?,
        None => {
            let model = layout.entries.last().map_or(pending, |entry| entry.line);
            format!("{}{version}  {}", margin_of(&model).trim_end_matches('['), iso(today))
        }
    };
    // A title that the author gave it stays; a word that stood in for the date goes.
    let title = numbered.filter(|entry| {
        entry.line.number == pending.number && entry.heading.tail < super::heading::Tail::Date
    });
    if let Some(title) = title
        .map(|entry| entry.heading.remark)
        .filter(|title| !title.is_empty() && !date::has_blanks(pending.text))
    {
        heading = format!(
            "{heading}  {}",
            text::to_string(&pending.whole[offset(title, pending.whole)..])
        );
    }

    let start = offset(pending.whole, text);
    let end = start + pending.whole.len();
    if !pending.text.starts_with(b"{{") {
        return Ok((start..end, heading));
    }
    // Dist::Zilla and Minilla need their placeholder for the release after this.
    let ending = match text[end..] {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    };
    Ok((end..end, format!("{ending}{ending}{heading}")))
}

/// Where `part` starts in `whole`, of which it is a slice.
fn offset(part: &[u8], whole: &[u8]) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

fn margin_of(line: &Line<'_>) -> String {
    text::to_string(&line.whole[..offset(line.text, line.whole)])
}

/// The heading of `model` with another version and date, and without its time, link or title.
fn like(model: &Entry<'_>, version: &str, today: Day, all: &[Entry<'_>]) -> Option<String> {
    let (line, old_version, old_date) =
        (model.line.whole, model.heading.version, model.heading.date?.written);
    let bare = version.trim_start_matches('v');
    let version = if old_version.starts_with(b"v") {
        format!("v{bare}")
    } else if bare.matches('.').count() > 1 {
        bare.into()
    } else {
        version.into()
    };
    let mut fields = [(old_version, version), (old_date, dated_like(old_date, today, all))];
    fields.sort_by_key(|(old, _)| offset(old, line));
    let [(first, new_first), (second, new_second)] = fields;

    let between =
        text::to_string(line.get(offset(first, line) + first.len()..offset(second, line))?);
    let between = match between.split_once("](").and_then(|(_, link)| link.split_once(')')) {
        Some((_, after_link)) => format!("]{after_link}"),
        None if between.contains(|first: char| first.is_ascii_digit()) => "  ".into(),
        None => between,
    };
    let heading = format!(
        "{}{new_first}{between}{new_second}",
        text::to_string(&line[..offset(first, line)])
    );
    let unclosed = [('(', ')'), ('[', ']')]
        .into_iter()
        .filter(|&(open, close)| heading.matches(open).count() > heading.matches(close).count());
    Some(heading.chars().chain(unclosed.map(|(_, close)| close)).collect())
}

fn iso(Day { year, month, day, .. }: Day) -> String {
    format!("{year}-{month:02}-{day:02}")
}

/// `today`, written as the date `model` is. Where that does not show how, it is ISO 8601.
fn dated_like(model: &[u8], today: Day, all: &[Entry<'_>]) -> String {
    let model = text::to_string(model);
    let written = match model.contains(|letter: char| letter.is_ascii_alphabetic()) {
        true => in_words(&model, today),
        false => in_digits(&model, today, all),
    };
    written.unwrap_or_else(|| iso(today))
}

fn in_digits(model: &str, Day { year, month, day, .. }: Day, all: &[Entry<'_>]) -> Option<String> {
    let Some(separator) = model.chars().find(|character| !character.is_ascii_digit()) else {
        return (model.len() == 8).then(|| format!("{year}{month:02}{day:02}"));
    };
    let numbers = |date: &str| -> Option<[u32; 3]> {
        date.split(separator)
            .map(|number| number.parse().ok())
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    };
    // Only a number above 12 shows which comes first, but no one writes the month first with points.
    let dates = all.iter().rev().filter_map(|entry| numbers(&text::to_string(entry.date?.written)));
    let shown = dates
        .filter(|date| date[2] > 31)
        .find_map(|date| (date[0].max(date[1]) > 12).then_some(date[0] > 12));
    let [first, second] = match numbers(model)? {
        [(1000..), ..] => return Some(format!("{year}{separator}{month:02}{separator}{day:02}")),
        [_, _, 0..1000] => return None,
        _ if shown.or((separator == '.').then_some(true))? => [day, month],
        _ => [month, day],
    };
    Some(format!("{first:02}{separator}{second:02}{separator}{year}"))
}

/// Replaces each word of `model` with today's, and drops a time and its zone.
fn in_words(model: &str, today: Day) -> Option<String> {
    let name = |names: &[&str], index: u32, old: &str| {
        let name = names[index as usize];
        let is_whole = old.len() > 3 && names.contains(&&*old.to_lowercase());
        name[..1].to_uppercase() + &name[1..if is_whole { name.len() } else { 3 }]
    };
    let (mut written, mut fields) = (String::new(), 0);
    for piece in model.split_inclusive([' ', '\t', ',', '.', '-', '/']) {
        let word = piece.trim_end_matches([' ', '\t', ',', '.', '-', '/']);
        let digits = word.trim_end_matches(|last: char| last.is_ascii_alphabetic());
        let new = match digits.parse::<u32>() {
            // A day of one digit may have been padded with a space.
            _ if word.is_empty() && written.ends_with(piece) => continue,
            _ if word.is_empty() => String::new(),
            _ if date::named(word.as_bytes(), &WEEKDAYS).is_some() => {
                name(&WEEKDAYS[..7], today.weekday, word)
            }
            _ if date::named(word.as_bytes(), &MONTHS).is_some() => {
                fields |= 0b010;
                name(&MONTHS, today.month - 1, word)
            }
            Ok(1000..) => {
                fields |= 0b100;
                today.year.to_string()
            }
            Ok(_) => {
                fields |= 0b001;
                let width = if digits.starts_with('0') { 2 } else { 1 };
                format!(
                    "{:0width$}{}",
                    today.day,
                    if digits == word { "" } else { today.ordinal_ending() }
                )
            }
            Err(_) => continue,
        };
        written = written + &new + &piece[word.len()..];
    }
    (fields == 0b111).then_some(written)
}

impl Day {
    fn ordinal_ending(self) -> &'static str {
        match self.day {
            1 | 21 | 31 => "st",
            2 | 22 => "nd",
            3 | 23 => "rd",
            _ => "th",
        }
    }
}
