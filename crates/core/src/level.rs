//! Raising a version by name.

use crate::version::grammar::Pieces;
use crate::{Version, text};
use std::fmt;

/// How far to raise a version.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// As little as can be: see [`Version::next`].
    Next,
    /// The first component.
    Major,
    /// The second. In a decimal, that is the first three digits of the fraction.
    Minor,
    /// The third. In a decimal, that is the next three.
    Patch,
    /// A decimal's alpha, which it gains if it has none.
    Trial,
}

/// Why a version cannot be raised so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NoSuchLevel(String);

impl fmt::Display for NoSuchLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for NoSuchLevel {}

impl Level {
    /// The level that is called `name`: `next`, `major`, `minor`, `patch` or `trial`.
    pub fn named(name: &str) -> Option<Self> {
        let levels = [Self::Next, Self::Major, Self::Minor, Self::Patch, Self::Trial];
        ["next", "major", "minor", "patch", "trial"]
            .iter()
            .position(|&known| known == name)
            .map(|at| levels[at])
    }

    /// A higher version in the same spelling. What is full carries, what is lower
    /// becomes zero, and only `Next` and `Trial` keep an alpha.
    ///
    /// ```
    /// use plver_core::Level;
    ///
    /// assert_eq!(Level::Minor.raise(&"v1.02.03".parse()?)?.to_string(), "v1.03.00");
    /// assert_eq!(Level::Minor.raise(&"0.99".parse()?)?.to_string(), "1.00");
    /// assert_eq!(Level::Trial.raise(&"0.99".parse()?)?.to_string(), "0.99_01");
    /// assert!(Level::Patch.raise(&"0.99".parse()?).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn raise(self, version: &Version) -> Result<Version, NoSuchLevel> {
        let text = version.to_string();
        let raised = match self {
            Self::Next => Ok(version.next().ok()),
            Self::Trial => trial(version, &text),
            Self::Major | Self::Minor | Self::Patch => {
                let index = self as usize - Self::Major as usize;
                if version.is_dotted() { Ok(dotted(&text, index)) } else { decimal(&text, index) }
            }
        };
        let raised = raised.map_err(|why| NoSuchLevel(format!("{version} {why}")))?;
        let overflow = || NoSuchLevel(format!("{version} cannot be raised without an overflow"));
        raised.filter(|raised| raised > version).ok_or_else(overflow)
    }
}

fn trial(version: &Version, text: &str) -> Result<Option<Version>, &'static str> {
    match () {
        () if version.is_alpha() => Ok(version.next().ok()),
        () if version.is_dotted() => {
            Err("is dotted, and Perl would read an underscore in it as more digits; \
            raise the patch, and add -TRIAL to the archive's name")
        }
        () if text.ends_with('.') || !text.contains('.') => {
            Err("has no fraction to put an underscore in; \
            raise it, and add -TRIAL to the archive's name")
        }
        () => Ok(Version::parse(format!("{text}_01")).ok()),
    }
}

fn dotted(text: &str, index: usize) -> Option<Version> {
    // The underscore goes, and its digits stay, since Perl reads 3_4 as 34.
    let joined = text.replace('_', "");
    let mut components: Vec<&str> = joined.split('.').collect();
    components.resize(components.len().max(index + 1), "0");
    let (head, lower) = components.split_at(index + 1);

    // With a `v`, even one point or none is read as dotted.
    let head = format!("v{}", head.join(".").trim_start_matches('v'));
    let raised = Version::parse(head).ok()?.next().ok()?.to_string();

    let is_padded =
        components[1..].iter().any(|digits| digits.len() > 1 && digits.starts_with('0'));
    let stable = text.split('_').next()?.split('.').skip(index + 1);
    let zeros = stable
        .zip(lower)
        .map(|(digits, _)| format!(".{}", "0".repeat(if is_padded { digits.len() } else { 1 })));
    let raised = if text.starts_with('v') { &raised } else { &raised[1..] };
    Version::parse(format!("{raised}{}", zeros.collect::<String>())).ok()
}

fn decimal(text: &str, index: usize) -> Result<Option<Version>, &'static str> {
    let Ok(pieces) = Pieces::split(text.as_bytes()) else { return Ok(None) };
    let mut fraction = text::to_string(pieces.groups().next().unwrap_or_default());
    // 2.005_002 is a trial of 2.005003, and not of 2.006.
    if let Some(alpha) = pieces.alpha.filter(|alpha| alpha.len() == 3 && fraction.len() == 3) {
        fraction += &text::to_string(alpha);
    }
    if index > 0 && fraction.len() <= 3 * (index - 1) {
        return Err(match fraction.is_empty() {
            true => "is a whole number, so it has only a major; use major or next",
            false => {
                "is a decimal with three digits or fewer, so it has no patch; use minor or next"
            }
        });
    }
    let (kept, lower) = fraction.split_at(fraction.len().min(3 * index));
    let head = Version::parse(format!(
        "{}.{kept}",
        if pieces.major.is_empty() { "0".into() } else { text::to_string(pieces.major) }
    ));
    let raised = head
        .ok()
        .and_then(|head| head.next().ok())
        .map(|head| format!("{head}{}", "0".repeat(lower.len())));
    Ok(raised.and_then(|raised| Version::parse(raised.trim_end_matches('.')).ok()))
}
