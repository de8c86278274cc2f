//! dpkg's ordering of a Perl version, as a packager would carry it over: the
//! `v` dropped, and `_` read as a point.

use crate::Version;
use std::cmp::Ordering;

/// To dpkg each run of digits is a whole number, and one more run is higher.
///
/// ```
/// assert!(plver_core::dpkg::compare(&"1.813".parse()?, &"1.9".parse()?).is_gt());
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn compare(left: &Version, right: &Version) -> Ordering {
    key(&left.to_string()).cmp(&key(&right.to_string()))
}

fn key(text: &str) -> (bool, Vec<(usize, &str)>) {
    let text = text.trim_start_matches('v');
    let numbers = text.split(['.', '_']).map(|digits| digits.trim_start_matches('0'));
    // dpkg compares what comes before the first digit first.
    (text.starts_with('.'), numbers.map(|digits| (digits.len(), digits)).collect())
}
