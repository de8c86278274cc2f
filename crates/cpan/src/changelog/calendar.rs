//! Writing today's date as a change log writes its other dates.

use super::date::{self, MONTHS, WEEKDAYS};
use super::layout::Entry;
use plver_core::internals::text;

/// A day of the calendar, with which to date a release. The library never reads the clock.
#[derive(Clone, Copy, Debug)]
pub struct Day {
    /// The year, in four digits.
    pub year: i32,
    /// The month, where January is 1.
    pub month: u32,
    /// The day of the month.
    pub day: u32,
    /// The day of the week, where Monday is 0.
    pub weekday: u32,
}

/// `today`, written like the date `model`. If neither that nor the dates of `all` the entries
/// show the order of the day and the month, as with `05/01/2024`, it is written in ISO 8601.
pub(super) fn written_like(model: &[u8], today: Day, all: &[Entry<'_>]) -> String {
    let model = text::to_string(model);
    let written = match model.contains(|letter: char| letter.is_ascii_alphabetic()) {
        true => in_words(&model, today),
        false => in_digits(&model, today, all),
    };
    written.unwrap_or_else(|| today.iso())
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
    // Only a number above 12 shows whether the day or the month comes first. Failing that,
    // points mean that the day does, as in 01.05.2024.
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

/// Replaces the weekday, day, month and year in `model` with today's, and drops a time and its
/// zone. It is `None` unless `model` has a day, a month and a year.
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
    pub(super) fn iso(self) -> String {
        format!("{}-{:02}-{:02}", self.year, self.month, self.day)
    }

    fn ordinal_ending(self) -> &'static str {
        match self.day {
            1 | 21 | 31 => "st",
            2 | 22 => "nd",
            3 | 23 => "rd",
            _ => "th",
        }
    }
}
