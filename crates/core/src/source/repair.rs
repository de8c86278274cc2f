//! What Module::Metadata makes of a string that version.pm refuses.

use crate::text::{self, leading_spaces};
use crate::{Version, digits};

/// The version that `text` is taken for, or `None` where the module gives up.
pub fn repair(text: &[u8]) -> Option<Version> {
    let parse = |text: &[u8]| Version::parse_lossy(text).ok().map(|read| read.value);

    // `1.23-alpha` and `1.23b` lose their endings.
    let starts_ending = |pair: &[u8]| {
        pair[0].is_ascii_digit() && (pair[1].is_ascii_alphabetic() || pair[1] == b'-')
    };
    let text = text.windows(2).position(starts_ending).map_or(text, |at| &text[..=at]);

    // `1.23_45_01` loses its underscores.
    let count = |wanted| memchr::memchr_iter(wanted, text).count();
    let is_crowded = !text.starts_with(b"v") && count(b'.') < 2 && count(b'_') > 1;
    let joined: Vec<u8> =
        text.iter().copied().filter(|&byte| !is_crowded || byte != b'_').collect();

    parse(text).or_else(|| parse(&joined)).or_else(|| Version::from_f64(numeric(&joined)?).ok())
}

/// The number at the start of `text`, as Perl's `0 + $text` finds it. A sign, an
/// exponent, an infinity and a NaN are all left to Perl.
pub fn numeric(text: &[u8]) -> Option<f64> {
    let text = &text[leading_spaces(text)..];
    let (whole, rest) = digits::split(text);
    let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), digits::split);
    let lowered = rest[..rest.len().min(4)].to_ascii_lowercase();
    let special: &[&str] = match rest.len() == text.len() {
        true => &["+", "-", "inf", "nan", "qnan", "snan"],
        false => &["e", "#"],
    };
    if special.iter().any(|start| lowered.starts_with(start.as_bytes())) {
        return None;
    }
    format!("0{}.{}0", text::to_string(whole), text::to_string(fraction)).parse().ok()
}
