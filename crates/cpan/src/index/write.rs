//! Writes a package index in PAUSE's format and order.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// One line of an index.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) package: Box<str>,
    /// The version as it is written, which is `undef` for none.
    pub(crate) version: Box<str>,
    /// The archive's path below `authors/id/`.
    pub(crate) archive: Arc<str>,
}

impl Row {
    /// The order of an index. Some clients find a package by a binary search that ignores case.
    /// Between names that differ only in case, the rest of the line decides.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        fn folded(row: &Row) -> impl Iterator<Item = u8> {
            row.package.bytes().map(|byte| byte.to_ascii_lowercase())
        }
        let whole = |row: &Row| (row.to_string().to_lowercase(), row.to_string());
        folded(self).cmp(folded(other)).then_with(|| whole(self).cmp(&whole(other)))
    }
}

impl fmt::Display for Row {
    /// The version ends in column 39, unless the name or the version is too long for that.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { package, version, archive } = self;
        let padding = match package.chars().count() {
            length @ ..=30 => 30 - length + 8_usize.saturating_sub(version.len()),
            length => 38_usize.saturating_sub(length + version.len()),
        };
        write!(f, "{package}{:padding$} {version}  {archive}", "")
    }
}

/// The text of an index. It is made as it is displayed, so that it can be compressed without ever
/// being in memory as a whole.
pub(crate) struct Text<'a> {
    /// The rows, which must be in [order](Row::order).
    pub(crate) rows: &'a [Row],
    /// A time such as `Wed, 01 May 2024 12:00:00 GMT`.
    pub(crate) updated: &'a str,
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (field, value) in [
            ("File:", "02packages.details.txt"),
            ("URL:", "modules/02packages.details.txt.gz"),
            ("Description:", "The packages of the archives under authors/id/"),
            ("Columns:", "package name, version, path"),
            ("Intended-For:", "CPAN clients"),
            ("Written-By:", concat!("plver ", env!("CARGO_PKG_VERSION"))),
            ("Line-Count:", &self.rows.len().to_string()),
            ("Last-Updated:", self.updated),
        ] {
            writeln!(f, "{field:<13} {value}")?;
        }
        writeln!(f)?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{row}"))
    }
}
