//! What to tell an author: the traps in a version, why a step went wrong, and
//! what to write instead.

use crate::dpkg;
use plver::Version;
use plver::version::is_lax;

/// A decimal's whole part, and its fraction without the underscore.
fn decimal(version: &Version) -> Option<(String, String)> {
    let text = version.to_string();
    let (whole, fraction) =
        text.split_once('.').filter(|_| !version.is_dotted() && text != "v.Inf")?;
    Some((whole.to_owned(), fraction.replace('_', "")))
}

/// The ways in which `version` is likely to surprise its author.
pub fn traps(version: &Version) -> Vec<String> {
    let (text, normal) = (version.to_string(), version.normal());
    let mut traps = Vec::new();

    if let Some((whole, fraction)) = decimal(version).filter(|_| !version.is_alpha()) {
        if fraction.len() > 1 && !fraction.starts_with(['0', '9']) {
            traps.push(format!("It is a decimal fraction, so it is below {whole}.9."));
        }
        if (1..3).contains(&fraction.len()) && fraction.bytes().any(|digit| digit != b'0') {
            traps.push(format!("It is {normal}, so it is above {text}.1, which is dotted."));
        }
        if let Ok(next) = version.next()
            && !fraction.is_empty()
            && fraction.bytes().all(|digit| digit == b'9')
        {
            traps.push(format!(
                "The next release is {next}; {whole}.1{} would be lower.",
                "0".repeat(fraction.len())
            ));
        }
        if let Some(bare) = text.parse().ok().and_then(|number| Version::from_f64(number).ok())
            && !fraction.is_empty()
            && !bare.to_string().ends_with(&fraction)
        {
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

/// The likeliest meaning of a text that is not a version.
pub fn repair(text: &str) -> Option<Version> {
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

    // Later numbers become a decimal's alpha. On a dotted version that would be a trap.
    let repaired = if prefix.is_empty() && numbers.len() == 2 {
        let alpha: String = later.collect();
        format!("{}{}{alpha}", numbers.join("."), if alpha.is_empty() { "" } else { "_" })
    } else {
        numbers.extend(later);
        format!("{prefix}{}", numbers.join("."))
    };
    Version::parse(repaired).ok()
}

/// Whether `text` seems to be meant to come before the version that it starts with.
pub fn is_prerelease(text: &str) -> bool {
    let suffix =
        text.trim_start_matches(|character: char| !character.is_ascii_digit()).to_ascii_lowercase();
    ["alpha", "beta", "dev", "pre", "rc", "trial"].iter().any(|word| suffix.contains(word))
}

/// Why Perl does not see `later` as above `earlier`.
pub fn why_not_higher(earlier: &Version, later: &Version) -> String {
    let (before, after) = (earlier.normal(), later.normal());
    if earlier == later {
        return format!("both are {before}");
    }
    let cause = match (decimal(earlier), decimal(later)) {
        _ if dpkg::compare(later, earlier).is_le() => "",
        _ if earlier.is_alpha() && earlier.is_dotted() => "the underscore is dropped, so ",
        (Some(_), Some(_)) => "a decimal is a fraction, so ",
        (Some(_), None) => "a decimal's fraction is read in threes, so ",
        _ => "",
    };
    format!("{cause}they are {before} and {after}")
}

/// A version to release instead of `later`, which is not above `earlier`.
pub fn higher_than(earlier: &Version, later: &Version) -> Option<Version> {
    let text = earlier.to_string();
    let Some((stable, _)) = text.split_once('_').filter(|_| !later.is_alpha()) else {
        return earlier.next().ok();
    };
    // A stable release was meant, so step past all of the trial's digits.
    match stable.rsplit_once('.').filter(|_| earlier.is_dotted()) {
        Some((parent, _)) => {
            let next = format!("{}.0", Version::declare(parent).ok()?.next().ok()?);
            Version::parse(
                next.trim_start_matches(|letter| letter == 'v' && !text.starts_with('v')),
            )
            .ok()
        }
        None => Version::parse(stable).ok()?.next().ok(),
    }
}

/// A version to release instead of `later`, which dpkg too sees as above `earlier`.
pub fn higher_for_dpkg(earlier: &Version, later: &Version) -> Option<Version> {
    let widened = decimal(earlier).zip(decimal(later)).and_then(|((_, before), (whole, after))| {
        Version::parse(format!("{whole}.{after:0<0$}", before.len().min(u16::MAX.into()))).ok()
    });
    let candidates =
        widened.filter(|_| !later.is_alpha()).into_iter().chain(higher_than(earlier, later));
    candidates.into_iter().find(|candidate| dpkg::compare(candidate, earlier).is_gt())
}
