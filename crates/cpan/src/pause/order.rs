//! The order in which PAUSE holds versions, which is CPAN.pm's and not Perl's: 1.1 is
//! below 1.10, and v1.2 below v1.2.0.

use plver_core::internals::numeric;
use std::cmp::Ordering;

/// Compares two versions as they are written in an index. Underscores are ignored, and two
/// decimals that are equal as numbers are compared as text.
pub(super) fn compare(left: &str, right: &str) -> Ordering {
    let [left, right] =
        [left, right].map(|text| if text == "undef" { "0".into() } else { text.replace('_', "") });
    if is_dotted(&left) || is_dotted(&right) {
        return components(&left).cmp(&components(&right));
    }
    number(&left).total_cmp(&number(&right)).then_with(|| left.cmp(&right))
}

/// The number that Perl makes of `text`, as in `0 + $text`: 1.2 for `1.2.3`, and 0 for `undef`.
pub(super) fn number(text: &str) -> f64 {
    numeric(text.as_bytes()).or_else(|| text.parse().ok()).unwrap_or(0.0)
}

fn is_dotted(text: &str) -> bool {
    text.starts_with('v') || text.matches('.').count() > 1
}

/// The components by which CPAN.pm compares a version when either side is dotted.
fn components(text: &str) -> Vec<u64> {
    if is_dotted(text) {
        return text
            .trim_start_matches('v')
            .trim_end_matches('.')
            .split('.')
            .map(|part| number(part) as u64)
            .collect();
    }
    const MOST_DIGITS: usize = 12;
    let fraction = text.split_once('.').map_or("", |(_, fraction)| fraction).as_bytes();
    let fraction =
        plver_core::internals::digits::split(&fraction[..fraction.len().min(MOST_DIGITS)]).0;
    let mut rest: Vec<u64> = plver_core::internals::digits::thousandths(
        if fraction.is_empty() { b"0" } else { fraction }.iter(),
    )
    .map(u64::from)
    .collect();
    // CPAN.pm shrinks the first run of zero components to one, even in the middle of a version.
    // So it takes 1.000000005, which is v1.0.0.5, for v1.0.5.
    if let Some(first) = rest.iter().position(|&part| part == 0) {
        let length = rest[first..].iter().take_while(|&&part| part == 0).count();
        rest.drain(first + 1..first + length);
    }
    [number(text) as u64].into_iter().chain(rest).collect()
}
