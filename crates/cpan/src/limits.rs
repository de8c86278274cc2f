//! The limits on what is kept of one release.
//!
//! An archive of a few kilobytes can unpack to a META file with millions of values, or to a module
//! with millions of packages. Each limit is far above anything on CPAN, and keeps such an archive
//! from taking all the memory.

use plver_core::MAX_FILE;
use std::fmt;

const LARGEST_META: usize = 8 << 20;
const MOST_META_VALUES: usize = 1_000_000;
const MOST_PACKAGES: usize = 100_000;
const MOST_NO_INDEX_ENTRIES: usize = 10_000;

/// The names of the META files that PAUSE reads, with the one that it prefers first.
pub(crate) const META_NAMES: [&str; 2] = ["META.json", "META.yml"];

/// A limit that a release has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    MetaSize,
    MetaValues,
    NoIndexEntries,
    Packages,
    PackageText,
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MetaSize => "it is too large for a META file (the limit is 8 MiB)",
            Self::MetaValues => "it has too many keys and values (the limit is 1,000,000)",
            Self::NoIndexEntries => "it has too many entries under no_index (the limit is 10,000)",
            Self::Packages => "it has too many packages (the limit is 100,000)",
            Self::PackageText => {
                "the paths and versions of its packages are too long (the limit is 64 MiB in all)"
            }
        })
    }
}

/// How many bytes are worth reading of the file at `path` in an archive, if it is a META file.
/// That is one more than the limit, which is enough to show that the file is too large.
pub fn meta_bytes_to_read(path: &str) -> Option<u64> {
    let name = path.rsplit('/').next()?;
    META_NAMES.contains(&name).then_some(LARGEST_META as u64 + 1)
}

/// Checks a META file in JSON or YAML before it is parsed, since a parsed value takes some fifty
/// times the memory of the `1,` that it came from.
pub(crate) fn check_meta(file: &[u8]) -> Result<(), Exceeded> {
    // In both formats a key or a value comes after punctuation. Counting that is an estimate
    // which errs on the high side, since the punctuation in strings counts too.
    let starts_value = |pair: &&[u8]| {
        matches!(pair, [b',' | b'[' | b'{', _] | [b'-' | b':' | b'?', b' ' | b'\t' | b'\r' | b'\n'])
    };
    match file.len() {
        ..=MOST_META_VALUES => Ok(()),
        length if length > LARGEST_META => Err(Exceeded::MetaSize),
        _ if file.windows(2).filter(starts_value).count() > MOST_META_VALUES => {
            Err(Exceeded::MetaValues)
        }
        _ => Ok(()),
    }
}

/// Checks the number of entries under `no_index`, each of which is matched against every package.
pub(crate) fn check_no_index(entries: usize) -> Result<(), Exceeded> {
    if entries > MOST_NO_INDEX_ENTRIES { Err(Exceeded::NoIndexEntries) } else { Ok(()) }
}

/// A running count of the packages in one release.
#[derive(Clone, Debug, Default)]
pub(crate) struct PackageCount {
    packages: usize,
    bytes: usize,
}

impl PackageCount {
    /// Whether one file with so many `packages` is past the limit by itself.
    pub(crate) fn is_too_many(packages: usize) -> bool {
        packages > MOST_PACKAGES
    }

    /// Counts the `packages` of one file. Each has its own copy of the file's path and version,
    /// which take `bytes_each`.
    pub(crate) fn add(&mut self, packages: usize, bytes_each: usize) -> Result<(), Exceeded> {
        self.packages = self.packages.saturating_add(packages);
        self.bytes = self.bytes.saturating_add(packages.saturating_mul(bytes_each));
        if Self::is_too_many(self.packages) {
            Err(Exceeded::Packages)
        } else if self.bytes > MAX_FILE {
            Err(Exceeded::PackageText)
        } else {
            Ok(())
        }
    }
}
