//! Writes a package index in PAUSE's format and order.

use std::fmt::Write;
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
    /// The version ends in column 39, unless the name or the version is too long for that.
    fn line(&self) -> String {
        let Self { package, version, archive } = self;
        let padding = match package.chars().count() {
            length @ ..=30 => 30 - length + 8_usize.saturating_sub(version.len()),
            length => 38_usize.saturating_sub(length + version.len()),
        };
        format!("{package}{:padding$} {version}  {archive}\n", "")
    }
}

/// The text of an index with `rows`. `updated` is a time such as `Wed, 01 May 2024 12:00:00 GMT`.
pub(crate) fn write(rows: &[Row], updated: &str) -> String {
    // Some clients find a package by a binary search that ignores case. The first sort settles
    // the order of names that differ only in case.
    let mut lines: Vec<String> = rows.iter().map(Row::line).collect();
    lines.sort_unstable();
    lines.sort_by_cached_key(|line| line.to_lowercase());

    let mut text = String::new();
    for (field, value) in [
        ("File:", "02packages.details.txt"),
        ("URL:", "modules/02packages.details.txt.gz"),
        ("Description:", "The packages of the archives under authors/id/"),
        ("Columns:", "package name, version, path"),
        ("Intended-For:", "CPAN clients"),
        ("Written-By:", concat!("plver ", env!("CARGO_PKG_VERSION"))),
        ("Line-Count:", &lines.len().to_string()),
        ("Last-Updated:", updated),
    ] {
        writeln!(text, "{field:<13} {value}").expect("a string can always grow");
    }
    text.push('\n');
    text.extend(lines);
    text
}
