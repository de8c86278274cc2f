//! What a distribution is judged against, from outside its own files.

use crate::history::Release;
use crate::index::Entry;
use plver_core::Version;
use plver_core::internals::text;

/// What is known of a distribution's past, besides its change log.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// The releases that its [tags](super::Distribution::tag_scheme) mark, oldest first.
    pub tags: Vec<Release>,
    /// What a CPAN package index has for [its packages](super::Distribution::packages), and from
    /// its earlier releases.
    pub indexed: Vec<Indexed>,
    /// Releases [before this](crate::history::since) are forgiven.
    pub since: Option<Version>,
    /// Whether an index was consulted, even if it has none of its packages.
    pub has_index: bool,
}

/// A package's entry in a CPAN package index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indexed {
    pub(super) package: String,
    pub(super) version: String,
    /// The path of the archive, such as `A/AB/ABC/Tool-1.20.tar.gz`.
    pub(super) distribution: String,
}

impl From<Entry<'_>> for Indexed {
    fn from(entry: Entry<'_>) -> Self {
        Self {
            package: text::to_string(entry.package),
            version: text::to_string(entry.version.unwrap_or(b"undef")),
            distribution: text::to_string(entry.distribution),
        }
    }
}
