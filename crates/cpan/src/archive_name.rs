//! What the name of a release's archive says: its distribution, its version, and its packing.
//!
//! ```
//! use plver_cpan::archive_name::{Name, Packing};
//!
//! let name = Name::of("A/AB/ABC/Foo-Bar-1.20-TRIAL.tar.gz");
//! assert_eq!((name.distribution, name.version), ("Foo-Bar", "1.20"));
//! assert_eq!((name.is_trial, name.packing), (true, Some(Packing::Gzip)));
//! ```

use crate::history::without_trial;
use plver_core::Version;

/// The ways in which a release is packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// A gzipped tar.
    Gzip,
    /// A tar compressed with bzip2.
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
    /// The name of the distribution, such as `Foo-Bar`.
    pub distribution: &'a str,
    /// The version as it is written, such as `1.20`. It is empty if the name has none.
    pub version: &'a str,
    /// Whether it has a `-TRIAL`, or an underscore in its version.
    pub is_trial: bool,
    /// How it is packed, going by its ending, if that is a packing which plver can read.
    pub packing: Option<Packing>,
}

impl<'a> Name<'a> {
    /// Splits the file's name in `path`. Any folders before it are ignored.
    pub fn of(path: &'a str) -> Self {
        let name = path.rsplit('/').next().unwrap_or(path);
        let (stem, packing) = split_ending(name).unwrap_or((name, None));
        // PAUSE adds this suffix when it packs an archive again to mend the modes of its files.
        let stem = stem.trim_end_matches("-withoutworldwriteables");
        let (before_trial, has_trial) = without_trial(stem.as_bytes());
        let stem = &stem[..before_trial.len()];

        // The distribution's name may have a number in it, as in `Acme-24-0.04`. So the version
        // starts at the first number that has a point, or else at the last number.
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

        // For PAUSE an underscore marks a trial only after a fraction, as in 1.20_01.
        let is_alpha = stem.match_indices('_').any(|(at, _)| {
            let before = stem[..at].trim_end_matches(|last: char| last.is_ascii_digit());
            let has_fraction =
                before.len() < at && matches!(before.as_bytes(), [.., b'0'..=b'9', b'.']);
            has_fraction && stem[at + 1..].starts_with(|first: char| first.is_ascii_digit())
        });
        // `CGI.pm-3.65` is a release of CGI.
        let distribution = distribution.trim_end_matches(".pm");
        Self { distribution, version, is_trial: has_trial || is_alpha, packing }
    }

    /// Its version, for comparing in Perl's order. One that is not valid, such as `1.20b`, is
    /// repaired as Module::Metadata would repair it.
    pub fn value(&self) -> Option<Version> {
        plver_core::internals::repair(self.version.as_bytes()).filter(|_| !self.version.is_empty())
    }
}
