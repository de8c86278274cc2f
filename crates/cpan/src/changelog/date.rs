//! Reading dates, in the many ways that authors write them.
//!
//! A date is needed only to tell a heading from a sentence, and to see which way a file runs. So an
//! ambiguous part, such as the day and the month of `05/01/2024`, is left as unknown.

use plver_core::internals::digits;

/// A year, a month and a day. A part that is not known is 0.
type Parts = [i64; 3];

#[derive(Clone, Copy, Debug)]
pub(super) struct Date<'a> {
    pub(super) parts: Parts,
    pub(super) written: &'a [u8],
}

impl<'a> Date<'a> {
    /// The date that takes up `text` as far as `rest`, paired with `rest`.
    fn before(rest: &'a [u8], text: &'a [u8], parts: Parts) -> (Self, &'a [u8]) {
        (Self { parts, written: &text[..text.len() - rest.len()] }, rest)
    }
}

pub(super) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
pub(super) const WEEKDAYS: [&str; 9] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday", "thr", "weds"];

/// The date at the start of `text`, and what follows it.
pub(super) fn read(text: &[u8]) -> Option<(Date<'_>, &[u8])> {
    let after_weekday = named(text, &WEEKDAYS).map_or(text, |(_, rest)| skip_gap(rest));
    let (parts, rest) = in_digits(after_weekday).or_else(|| in_words(after_weekday))?;
    Some(Date::before(rest, text, parts))
}

/// The value of the digits that `text` starts with, how many they are, and what follows them.
fn number(text: &[u8]) -> Option<(i64, usize, &[u8])> {
    let (run, rest) = digits::split(text);
    Some((digits::value(run).filter(|_| !run.is_empty())?, run.len(), rest))
}

fn is_year(value: i64) -> bool {
    (1980..2100).contains(&value)
}

/// The index of the name that `text` starts with, and what follows it. The name may be cut to three
/// letters or more, as in `Sept`.
pub(super) fn named<'a>(text: &'a [u8], names: &[&str]) -> Option<(usize, &'a [u8])> {
    let (word, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    let starts = |name: &&str| {
        name.as_bytes().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    Some((names.iter().position(starts).filter(|_| word.len() >= 3)?, rest))
}

fn skip_gap(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| b" \t,.-/".contains(byte)).count()..]
}

/// `2024-05-01`, `2024/5/1`, `01.05.2024`, `5/1/24` or `2024-05`.
fn in_digits(text: &[u8]) -> Option<(Parts, &[u8])> {
    let (first, _, rest) = number(text)?;
    let (&separator, rest) = rest.split_first().filter(|(byte, _)| b"-/. ".contains(byte))?;
    let (second, _, rest) = number(rest)?;
    let Some((third, width, rest)) = rest.strip_prefix(&[separator]).and_then(number) else {
        return (is_year(first) && separator == b'-').then_some(([first, second, 0], rest));
    };
    let date = match () {
        () if matches!(rest, [b'.' | b'_', b'0'..=b'9', ..]) => return None,
        () if is_year(first) && second <= 31 && third <= 31 => [first, second, third],
        () if first > 31 && separator == b'.' || second > 31 => return None,
        () if is_year(third) && first > 0 && second > 0 => [third, 0, 0],
        () if width == 2 && b"-/".contains(&separator) => [0; 3],
        () => return None,
    };
    Some((date, rest))
}

/// `1 May 2024`, `May 1st, 2024`, `2024 May 1` or `May 1 12:00:00 CEST 2024`.
fn in_words(text: &[u8]) -> Option<(Parts, &[u8])> {
    let (mut date, mut rest) = ([0; 3], text);
    let mut end = rest;
    for _ in 0..6 {
        if let Some((month, after)) = named(rest, &MONTHS).filter(|_| date[1] == 0) {
            (date[1], rest) = (month as i64 + 1, after);
        } else if let Some((value, _, after)) = number(rest) {
            let part = usize::from(!is_year(value)) * 2;
            let is_time = matches!(after, [b':', b'0'..=b'9', ..]) && date[1] > 0;
            let is_version = matches!(after, [b'.', b'0'..=b'9', ..]);
            if is_time && date[0] == 0 {
                // A time and its zone may come before the year.
                rest = after_word(rest);
                let zone =
                    skip_gap(rest).iter().take_while(|byte| byte.is_ascii_uppercase()).count();
                rest = &skip_gap(rest)[zone..];
            } else if date[part] == 0 && !is_time && !is_version && (part == 0 || value <= 31) {
                date[part] = value;
                rest = [b"st", b"nd", b"rd", b"th"]
                    .iter()
                    .find_map(|suffix| after.strip_prefix(*suffix))
                    .unwrap_or(after);
            } else {
                break;
            }
        } else {
            break;
        }
        (end, rest) = (rest, skip_gap(rest));
    }
    (date[1] > 0 && (date[0] > 0 || date[2] > 0)).then_some((date, end))
}

fn after_word(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| !byte.is_ascii_whitespace()).count()..]
}

/// Reads `2024` or `20240501`. These could be any number, so they count as dates only where one is
/// expected, after a version.
pub(super) fn compact(text: &[u8]) -> Option<(Date<'_>, &[u8])> {
    let (value, width, rest) = number(text)?;
    let date =
        if width == 8 { [value / 10_000, value / 100 % 100, value % 100] } else { [value, 0, 0] };
    (is_year(date[0]) && !matches!(rest, [b'.', b'0'..=b'9', ..]))
        .then(|| Date::before(rest, text, date))
}

/// Whether a word of `text` is a year.
pub(super) fn has_year(text: &[u8]) -> bool {
    text.split(|byte| !byte.is_ascii_digit()).any(|run| digits::value(run).is_some_and(is_year))
}

/// Whether a date stands anywhere in `text`, as in `Development release, 2024-06-01`.
pub(super) fn is_anywhere_in(text: &[u8]) -> bool {
    let starts_word = |&at: &usize| at == 0 || !text[at - 1].is_ascii_alphanumeric();
    (0..text.len()).filter(starts_word).any(|at| {
        read(&text[at..]).is_some()
            || compact(&text[at..]).is_some_and(|(date, _)| date.written.len() == 8)
    })
}
