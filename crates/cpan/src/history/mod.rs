//! One release in the history of a distribution, as a change log or a tag records it.

pub mod short_tags;
mod spelling;

use plver_core::Version;
use plver_core::internals::text;
use plver_core::version::Error;

/// One release in a history.
///
/// ```
/// let release = plver_cpan::history::Release::new("4.0.10-TRIAL2", 1);
/// assert!(release.is_trial);
/// assert_eq!(release.version?.to_string(), "4.0.10");
/// # Ok::<(), plver_core::version::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Release {
    /// The version as it is written, without any `-TRIAL`.
    pub written: String,
    /// The version that Perl reads in that text, or why it reads none.
    pub version: Result<Version, Error>,
    /// Whether it is marked as a trial, as by `-TRIAL`.
    pub is_trial: bool,
    /// Whether the history says that it is not out yet.
    pub is_pending: bool,
    /// The name of its tag, if it was read from one.
    pub tag: Option<String>,
    /// The line that it is on, counted from 1.
    pub line: u64,
}

impl Release {
    /// The release that `text` names, on `line`.
    pub fn new(text: impl AsRef<[u8]>, line: u64) -> Self {
        let (version, is_trial) = without_trial(text.as_ref());
        let (written, version) = (text::to_string(version), Version::parse(version));
        Self { written, version, is_trial, is_pending: false, tag: None, line }
    }
}

/// `text` without a last `-TRIAL` or `-TRIAL2`, and whether it had one.
pub fn without_trial(text: &[u8]) -> (&[u8], bool) {
    let digits = text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    text[..text.len() - digits].strip_suffix(b"-TRIAL").map_or((text, false), |rest| (rest, true))
}

/// Whether `version` is one that only a first release has, such as 0.01, 0.001 or v0.1.0.
pub(crate) fn is_first(version: &Version) -> bool {
    let text = version.to_string();
    version.components()[0] == 0
        && text.trim_end_matches(".0").trim_start_matches(['v', '.', '0']) == "1"
}

/// The part of `releases` that begins at `start`.
///
/// That is the release which is spelled like `start`, so that 0.10 is not mistaken for 0.1. Failing
/// that, it is one of equal value, or else the first higher one. The result is `None` if all are
/// lower.
///
/// ```
/// use plver_cpan::history::{Release, since};
///
/// let releases = ["0.1", "0.9", "0.10", "0.11"].map(|text| Release::new(text, 1));
/// assert_eq!(since(&releases, &"0.10".parse()?), Some(&releases[2..]));
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn since<'a>(releases: &'a [Release], start: &Version) -> Option<&'a [Release]> {
    let text = start.to_string();
    let is_written_so = |release: &Release| release.bare() == text.trim_start_matches('v');
    let index = (releases.iter().rposition(is_written_so))
        .or_else(|| releases.iter().rposition(|release| release.version.as_ref() == Ok(start)))
        .or_else(|| {
            releases
                .iter()
                .position(|release| release.version.as_ref().is_ok_and(|version| version > start))
        })?;
    Some(&releases[index..])
}
