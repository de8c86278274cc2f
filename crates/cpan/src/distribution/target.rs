//! Which versions a distribution may be given.

use super::{Distribution, Evidence};
use crate::advice;
use crate::findings::{self, Finding, Rule};
use crate::history::{Release, without_trial};
use plver_core::internals::text;
use plver_core::version::{self, is_lax};
use plver_core::{Level, NoSuchLevel, Version};
use std::fmt;

/// The version that an author asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// A word such as `next` or `minor`, which says how far to raise the current version.
    Level(Level),
    /// A version that is written out.
    Version(Version),
}

/// Why a target gives no version.
#[derive(Clone, Debug)]
pub enum BadTarget {
    /// It is neither a version nor a level.
    Unknown,
    /// It is not a version, for the given cause, but looks like a misspelling of one.
    Misspelled(version::Error, Version),
    /// It ends in `-TRIAL`.
    Trial,
    /// Perl reads it, as it does `undef` and `1.2.3_`, but other tools do not.
    Odd,
    /// It is a level, and the current version is too broken to be raised.
    InvalidCurrent,
    /// It is a level that the current version does not have, such as the patch of 1.23.
    NoSuchLevel(NoSuchLevel),
}

impl fmt::Display for BadTarget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unknown => "it has to be a version, or next, major, minor, patch or trial",
            Self::Misspelled(cause, guess) => return write!(f, "{cause}; try {guess}"),
            Self::Trial => "-TRIAL belongs to the archive's name, and not to the version",
            Self::Odd => "other tools would not take it for a version",
            Self::InvalidCurrent => "the current version is not valid, so name the new one",
            Self::NoSuchLevel(cause) => return cause.fmt(f),
        })
    }
}

impl std::error::Error for BadTarget {}

/// What a target is judged by, besides the distribution's own files.
pub struct Circumstances<'a> {
    /// The releases that lead up to this checkout.
    pub evidence: &'a Evidence,
    /// The releases that are tagged on other branches. Their versions are taken too.
    pub other_tags: &'a [Release],
    /// Whether the change log is to get its entry, which is a reason to keep the same version.
    pub dates_entry: bool,
}

/// The version that a target comes to, and what is wrong or risky about it.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The version to write.
    pub version: Version,
    /// An error among these is a reason not to write it, unless the author insists.
    pub findings: Vec<Finding>,
    /// Whether the findings take the current version for unreleased, which missing tags
    /// would make untrue.
    pub relies_on_tags: bool,
}

impl Target {
    /// Reads a level or a version. Spellings that are lax but treacherous, such as `.5`, `1.`
    /// and `01.2`, are taken only if the author `insists`.
    pub fn parse(written: &[u8], insists: bool) -> Result<Self, BadTarget> {
        let text = text::to_string(written);
        if let Some(level) = Level::named(&text) {
            return Ok(Self::Level(level));
        }
        let version = Version::parse(written).map_err(|cause| match advice::guess(&text) {
            _ if without_trial(written).1 => BadTarget::Trial,
            Some(guess) => BadTarget::Misspelled(cause, guess),
            None => BadTarget::Unknown,
        })?;
        let is_treacherous = matches!(written, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..]);
        match is_writable(&version) && version.to_string() == text && (insists || !is_treacherous) {
            true => Ok(Self::Version(version)),
            false => Err(BadTarget::Odd),
        }
    }

    /// Judges the step from the current version of `distribution` to this target.
    pub fn judge(
        &self,
        distribution: &Distribution,
        circumstances: &Circumstances<'_>,
    ) -> Result<Verdict, BadTarget> {
        let Circumstances { evidence, other_tags, dates_entry } = *circumstances;
        let current = &distribution.current.version;
        let is_repaired = Version::parse(&distribution.current.written).is_err();
        let version = match self {
            Self::Level(_) if is_repaired => return Err(BadTarget::InvalidCurrent),
            Self::Level(level) => level.raise(current).map_err(BadTarget::NoSuchLevel)?,
            Self::Version(version) => version.clone(),
        };

        // `1.2.3-dev` may become 1.2.3, and a version that is not tagged may be given its entry.
        // One with a finished entry may be out, and so has to keep its spelling too.
        let is_released = distribution.is_released(evidence);
        // A tag for a trial does not count, since the release may follow it under the same version.
        let is_its_tag =
            |tag: &Release| !tag.is_trial && distribution.version_of(tag).as_ref() == Some(current);
        let is_open = is_released != Some(true)
            || !evidence.tags.iter().any(is_its_tag) && version.to_string() == current.to_string();
        let may_stay = is_repaired || dates_entry && is_open;
        let mut findings = match may_stay && version == *current {
            true => Vec::new(),
            false => findings::judge(current, &version),
        };
        // An author who names a tagged version may be one who tags first. A word is more likely
        // to come from someone who has overlooked the tag.
        let is_level = matches!(self, Self::Level(_));
        let tags = || evidence.tags.iter().chain(other_tags);
        findings.extend(is_level.then(|| already_tagged(distribution, &version, tags())).flatten());
        if !findings.iter().any(|finding| finding.is_error) {
            findings.extend(distribution.below_an_earlier_release(&version, evidence));
        }

        let relies_on_tags = is_released == Some(false);
        if is_level && relies_on_tags {
            let reason = format!(
                "{version} skips {current}, which was never released: it has no tag, and no dated entry"
            );
            findings.push(Finding::new(Rule::MissingEntry, reason));
        }
        Ok(Verdict { version, findings, relies_on_tags })
    }
}

/// Whether every tool would read `version` back from a file.
pub(super) fn is_writable(version: &Version) -> bool {
    is_lax(version.to_string())
}

/// An error if `version` is tagged. It suggests the first version after it that is not.
fn already_tagged<'a>(
    distribution: &Distribution,
    version: &Version,
    tags: impl Iterator<Item = &'a Release>,
) -> Option<Finding> {
    // A trial may be followed by a release of the same version.
    let tagged: std::collections::HashMap<Version, &str> = tags
        .filter(|release| !release.is_trial)
        .filter_map(|release| Some((distribution.version_of(release)?, release.tag.as_deref()?)))
        .collect();
    let reason = format!("{version} is released already (tag {})", tagged.get(version)?);
    let mut later = std::iter::successors(version.next().ok(), |version| version.next().ok());
    let suggestion = later.find(|version| !tagged.contains_key(version));
    Some(Finding { suggestion, ..Finding::new(Rule::NotHigher, reason).error() })
}
