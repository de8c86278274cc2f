//! What the name of an archive says. It is public for the command's sake.

use crate::history::without_trial;
use plver_core::Version;

/// The ways in which a release is packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// A gzipped tar.
    Gzip,
    /// A tar under bzip2.
    Bzip2,
    /// A zip.
    Zip,
}

/// Every ending that a release's name may have. Those with no packing are found on CPAN or in
/// download links, but plver cannot read such a file.
const ENDINGS: [(&str, Option<Packing>); 10] = [
    (".tar.gz", Some(Packing::Gzip)),
    (".tgz", Some(Packing::Gzip)),
    (".tar_gz", Some(Packing::Gzip)),
    (".tar-gz", Some(Packing::Gzip)),
    (".tar.bz2", Some(Packing::Bzip2)),
    (".tbz", Some(Packing::Bzip2)),
    (".zip", Some(Packing::Zip)),
    (".tar.xz", None),
    (".tar.Z", None),
    (".pm.gz", None),
];

/// Splits a known ending off `name`: `Foo-1.20.tgz` gives `Foo-1.20` and [`Packing::Gzip`].
pub(crate) fn split_ending(name: &str) -> Option<(&str, Option<Packing>)> {
    ENDINGS.iter().find_map(|&(ending, packing)| Some((name.strip_suffix(ending)?, packing)))
}

/// Whether `text`, which follows a version in prose, makes that version part of an archive's
/// name. A plain `.tar` counts, since instructions often unzip an archive and then untar it.
pub(crate) fn starts_with_ending(text: &str) -> bool {
    text.starts_with(".tar") || ENDINGS.iter().any(|(ending, _)| text.starts_with(ending))
}

/// A name such as `Foo-Bar-1.20-TRIAL.tar.gz`, in its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name<'a> {
    /// `Foo-Bar`
    pub distribution: &'a str,
    /// `1.20`, or nothing.
    pub version: &'a str,
    /// Whether it has a `-TRIAL`, or an underscore in its version.
    pub is_trial: bool,
    /// What its ending says, if that is a known one.
    pub packing: Option<Packing>,
}

impl<'a> Name<'a> {
    /// Splits the last part of `path`.
    pub fn of(path: &'a str) -> Self {
        let name = path.rsplit('/').next().unwrap_or(path);
        let (stem, packing) = split_ending(name).unwrap_or((name, None));
        // PAUSE adds this to an archive that it has packed again.
        let stem = stem.trim_end_matches("-withoutworldwriteables");
        let (before_trial, has_trial) = without_trial(stem.as_bytes());
        let stem = &stem[..before_trial.len()];

        // The name may have a number of its own, as in `Acme-24-0.04`.
        let is_number = |&dash: &usize| {
            stem[dash + 1..]
                .trim_start_matches('v')
                .starts_with(|first: char| first.is_ascii_digit())
        };
        let mut dashes = stem.match_indices('-').map(|(at, _)| at).filter(is_number);
        let has_point = |&dash: &usize| {
            stem[dash + 1..].split('-').next().is_some_and(|word| word.contains('.'))
        };
        let dash = dashes.clone().find(has_point).or(dashes.next_back());
        let (distribution, version) =
            dash.map_or((stem, ""), |dash| (&stem[..dash], &stem[dash + 1..]));

        let is_alpha = stem.match_indices('_').any(|(at, _)| {
            let before = stem[..at].trim_end_matches(|last: char| last.is_ascii_digit());
            let has_fraction =
                before.len() < at && matches!(before.as_bytes(), [.., b'0'..=b'9', b'.']);
            has_fraction && stem[at + 1..].starts_with(|first: char| first.is_ascii_digit())
        });
        let distribution = distribution.trim_end_matches(".pm");
        Self { distribution, version, is_trial: has_trial || is_alpha, packing }
    }

    /// Its version in Perl's order, repaired if need be.
    pub fn value(&self) -> Option<Version> {
        plver_core::internals::repair(self.version.as_bytes()).filter(|_| !self.version.is_empty())
    }
}
