//! A `cpanfile.snapshot`, in which Carton records the releases that a project has installed.
//!
//! ```
//! use plver_cpan::snapshot::Reader;
//!
//! let text = "\
//! ## carton snapshot format: version 1.0
//! DISTRIBUTIONS
//!   Tool-1.20
//!     pathname: A/AU/AUTHOR/Tool-1.20.tar.gz
//!     provides:
//!       Tool 1.20
//!     requirements:
//!       Carp 0";
//! let mut reader = Reader::default();
//! text.lines().try_for_each(|line| reader.line(line.as_bytes()))?;
//! let snapshot = reader.finish();
//!
//! let (distribution, version) = snapshot.provider("Tool").unwrap();
//! assert_eq!((&*distribution.name, version), ("Tool-1.20", "1.20"));
//! assert_eq!(distribution.needs[0].module, "Carp");
//! # Ok::<(), plver_cpan::snapshot::Error>(())
//! ```

use crate::index;
use plver_core::internals::text;
use plver_core::{FileError, MAX_FILE};
use std::collections::HashMap;
use std::fmt;

/// Whether a file that starts with these bytes is a snapshot. The file may be in UTF-16, and may
/// have a byte-order mark.
pub fn is_snapshot(start: &[u8]) -> bool {
    let ascii: Vec<u8> =
        start.iter().copied().filter(|&byte| byte != 0 && byte.is_ascii()).collect();
    ascii.trim_ascii_start().starts_with(b"# carton snapshot format: version ")
}

/// One release in a snapshot.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Distribution {
    /// Its name with its version, such as `Tool-1.20`.
    pub name: String,
    /// The path of its archive on CPAN.
    pub archive: String,
    /// The modules that it requires.
    pub needs: Vec<Need>,
}

/// A module that a distribution in a snapshot requires.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Need {
    /// The module's name.
    pub module: String,
    /// The range of versions, as written.
    pub range: String,
    /// The line of the snapshot, counted from 1.
    pub line: u64,
}

/// A set of releases, and the packages that they provide.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    distributions: Vec<Distribution>,
    /// For each package, its provider's position in `distributions`, and its version as written.
    providers: HashMap<String, (usize, String)>,
}

impl Snapshot {
    /// The distributions, in the order of the file.
    pub fn distributions(&self) -> &[Distribution] {
        &self.distributions
    }

    /// The distribution that provides `package`, and the package's version as written, which may
    /// be `undef`. If several provide it, the first in the file wins, as it does in Carton.
    pub fn provider(&self, package: &str) -> Option<(&Distribution, &str)> {
        let (position, version) = self.providers.get(package)?;
        Some((&self.distributions[*position], version))
    }

    /// Adds a package from a CPAN index. An index serves as a snapshot whose distributions
    /// require nothing.
    pub fn add_indexed(&mut self, entry: index::Entry<'_>) {
        let archive = String::from_utf8_lossy(entry.distribution);
        if self.distributions.last().is_none_or(|last| last.archive != archive) {
            self.distributions.push(Distribution { archive: archive.into(), ..Default::default() });
        }
        let version = entry.version.unwrap_or(b"undef");
        self.provide(text::to_string(entry.package), text::to_string(version));
    }

    /// Records that the last distribution provides `package`.
    fn provide(&mut self, package: String, version: String) {
        self.providers.entry(package).or_insert((self.distributions.len() - 1, version));
    }
}

/// Why a text is not a snapshot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The line at fault, counted from 1.
    pub line: u64,
    reason: String,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for Error {}

/// The lists that a distribution has under it.
#[derive(Clone, Copy, Debug)]
enum List {
    Provides,
    Requirements,
    /// A list that a later release of Carton may add, which says nothing about versions.
    Other,
}

/// Takes the lines of a snapshot, one at a time.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    snapshot: Snapshot,
    list: Option<List>,
    line: u64,
    size: usize,
}

impl Reader {
    /// Takes the next line, without its ending.
    pub fn line(&mut self, line: &[u8]) -> Result<(), Error> {
        self.line += 1;
        self.size += line.len() + 1;
        let reason = if self.size > MAX_FILE {
            FileError::TooLarge.to_string()
        } else if self.take(String::from_utf8_lossy(line).trim_start_matches('\u{feff}')).is_none()
        {
            format!("the snapshot is damaged: '{}'", text::excerpt(line.trim_ascii()))
        } else {
            return Ok(());
        };
        Err(Error { line: self.line, reason })
    }

    /// The snapshot that the lines make up.
    pub fn finish(self) -> Snapshot {
        self.snapshot
    }

    /// Adds what a line says, or returns `None` if it has no place in a snapshot. The depth of its
    /// indentation tells a distribution (2) from a field (4) and from an item of a list (6).
    fn take(&mut self, line: &str) -> Option<()> {
        let indent = line.len() - line.trim_start().len();
        let (first, rest) =
            line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let rest = rest.trim_start();
        let is_one_word = !rest.is_empty() && !rest.contains(char::is_whitespace);
        let distributions = &mut self.snapshot.distributions;
        match (indent, first, rest) {
            (_, "", _) | (0, "#", _) | (0, "DISTRIBUTIONS", "") => {}
            (2, name, "") => {
                distributions.push(Distribution { name: name.into(), ..Default::default() });
                self.list = None;
            }
            (4, "pathname:", path) if is_one_word => {
                distributions.last_mut()?.archive = path.into()
            }
            (4, title, "") if !distributions.is_empty() => {
                self.list = Some(match title.strip_suffix(':')? {
                    "provides" => List::Provides,
                    "requirements" => List::Requirements,
                    _ => List::Other,
                });
            }
            (6, module, _) => match self.list? {
                List::Provides if is_one_word => self.snapshot.provide(module.into(), rest.into()),
                List::Provides => return None,
                List::Requirements => {
                    let need = Need { module: module.into(), range: rest.into(), line: self.line };
                    distributions.last_mut()?.needs.push(need);
                }
                List::Other => {}
            },
            _ => return None,
        }
        Some(())
    }
}
