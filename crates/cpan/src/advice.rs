//! What to tell an author about one version: its traps, and what to write instead.

use crate::archive_name::split_ending;
use crate::history::without_trial;
use plver_core::Version;
use plver_core::version::is_lax;

/// Another name for [`guess`].
pub use guess as repair;

/// The digits after the point of a decimal version, without any underscore: `2301` for `1.23_01`.
pub(crate) fn fraction(version: &Version) -> Option<String> {
    let text = version.to_string();
    let (_, fraction) = text.split_once('.').filter(|_| !version.is_dotted() && text != "v.Inf")?;
    Some(fraction.replace('_', ""))
}

/// The ways in which `version` is likely to surprise its author.
///
/// ```
/// let traps = plver_cpan::advice::traps(&"1.10".parse()?);
/// assert_eq!(traps[0], "It is a decimal fraction, so it is below 1.9.");
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn traps(version: &Version) -> Vec<String> {
    let (text, normal) = (version.to_string(), version.normal());
    let mut traps = Vec::new();

    if let Some(fraction) = fraction(version).filter(|_| !version.is_alpha()) {
        let whole = text.split('.').next().unwrap_or_default();
        if fraction.len() > 1 && !fraction.starts_with(['0', '9']) {
            traps.push(format!("It is a decimal fraction, so it is below {whole}.9."));
        }
        if (1..3).contains(&fraction.len()) && fraction.bytes().any(|digit| digit != b'0') {
            traps.push(format!("It is {normal}, so it is above {text}.1, which is dotted."));
        }
        let is_full = !fraction.is_empty() && fraction.bytes().all(|digit| digit == b'9');
        if let Some(next) = version.next().ok().filter(|_| is_full) {
            traps.push(format!(
                "The next release is {next}; {whole}.1{} would be lower.",
                "0".repeat(fraction.len())
            ));
        }
        let bare = text.parse().ok().and_then(|number| Version::from_f64(number).ok());
        if let Some(bare) = bare.filter(|bare| !bare.to_string().ends_with(&fraction)) {
            traps.push(format!("Without quotes in Perl code it becomes {bare}."));
        }
    }
    if version.is_alpha() && version.is_dotted() {
        traps.push(format!("The underscore is dropped, so it sorts as {normal}."));
    } else if version.is_alpha() {
        traps.push(format!(
            "The underscore only marks a trial release; it equals {}.",
            text.replace('_', "")
        ));
    }
    if version.components().iter().skip(1).any(|&component| component > 999) {
        traps.push("A component is above 999, so its decimal form is another version.".into());
    }
    if matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) {
        traps.push("Without quotes in Perl code, a leading zero makes it octal.".into());
    }
    if !is_lax(&text) && text != "v.Inf" {
        traps.push("Perl reads it, but it is not even lax, so other tools may refuse it.".into());
    }
    traps
}

/// The version that the author most likely meant by a text that is not one.
///
/// There is no guess for a [pre-release](is_prerelease) such as `1.0-RC1`. Perl has no version that
/// sorts just below 1.0, and only the author knows which lower numbers are still free.
///
/// ```
/// use plver_cpan::advice::guess;
///
/// assert_eq!(guess("2.00-04").unwrap().to_string(), "2.00_04");
/// assert_eq!(guess("1e-05").unwrap().to_string(), "0.00001");
/// assert_eq!(guess("1.0-RC1"), None);
/// ```
pub fn guess(text: &str) -> Option<Version> {
    let text = without_ending(text);
    if is_prerelease(text) || text.to_ascii_lowercase().starts_with("0x") {
        return None;
    }
    // Perl prints a small number with an exponent, as in 1e-05.
    if let Some(number) = text.parse::<f64>().ok().filter(|_| text.contains(['e', 'E'])) {
        return Version::parse(number.abs().to_string()).ok();
    }

    // In Digest-SHA1-2.13 the first digit belongs to the name.
    let mut digits =
        text.match_indices(|character: char| character.is_ascii_digit()).map(|(offset, _)| offset);
    let starts_word = |&offset: &usize| {
        !text[..offset].trim_end_matches(['v', 'V']).ends_with(char::is_alphanumeric)
    };
    let first_digit = digits.clone().find(starts_word).or(digits.next())?;
    let prefix = if text[..first_digit].ends_with(['v', 'V']) { "v" } else { "" };
    let body = text[first_digit..].replace(',', ".");
    let (head, tail) = body.split_at(
        body.find(|character: char| !character.is_ascii_digit() && character != '.')
            .unwrap_or(body.len()),
    );
    let mut numbers: Vec<&str> = head.split('.').filter(|digits| !digits.is_empty()).collect();
    let later = tail
        .split(|character: char| !character.is_ascii_digit())
        .filter(|digits| !digits.is_empty());

    // Numbers after a suffix become a decimal's alpha part, so `2.00-04` is 2.00_04. A dotted
    // version gets more components instead, since Perl would read 1.2.3_4 as v1.2.34.
    let guessed = if prefix.is_empty() && numbers.len() == 2 {
        let alpha: String = later.collect();
        format!("{}{}{alpha}", numbers.join("."), if alpha.is_empty() { "" } else { "_" })
    } else {
        numbers.extend(later);
        format!("{prefix}{}", numbers.join("."))
    };
    Version::parse(guessed).ok()
}

/// `text` without what an archive's name puts after the version, such as `-TRIAL.tar.gz`.
fn without_ending(text: &str) -> &str {
    let text = split_ending(text).map_or(text, |(stem, _)| stem);
    &text[..without_trial(text.as_bytes()).0.len()]
}

/// Whether `text` seems to be meant to come before the version that it starts
/// with, as `1.0-rc1` and `1.0b2` are. `1.0-TRIAL` is no pre-release, since its version is 1.0.
pub fn is_prerelease(text: &str) -> bool {
    let text = without_ending(text).to_ascii_lowercase();
    let suffix = text.trim_start_matches(|character: char| !character.is_ascii_digit());
    let words = ["alpha", "beta", "dev", "pre", "rc", "trial", "snapshot", "nightly", "~"];
    let is_short_form = |three: &[u8]| {
        matches!(three, [b'0'..=b'9' | b'-' | b'.' | b'_', b'a' | b'b' | b'm', b'0'..=b'9'])
    };
    words.iter().any(|word| suffix.contains(word))
        || suffix.as_bytes().windows(3).any(is_short_form)
}
