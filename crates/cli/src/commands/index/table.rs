//! The index while it is being made: for each package, the archive that has it best.

use plver_core::Version;
use plver_cpan::archive_name::Name;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io::{self, Write};
use std::sync::Arc;

pub struct Row {
    pub package: Box<str>,
    pub version: Box<str>,
    /// Its path under `authors/id/`.
    pub archive: Arc<str>,
}

impl Row {
    /// No version, or one that is not valid, is below all others.
    fn rank(&self) -> impl Ord {
        let version = Version::parse(&*self.version).ok().filter(|version| !version.is_zero());
        (version, Name::of(&self.archive).value(), &self.archive)
    }

    /// The version ends in column 39, unless the name is too long for that.
    fn line(&self) -> String {
        let Self { package, version, archive } = self;
        let padding = match package.chars().count() {
            length @ ..=30 => 30 - length + 8_usize.saturating_sub(version.len()),
            length => 38_usize.saturating_sub(length + version.len()),
        };
        format!("{package}{:padding$} {version}  {archive}\n", "")
    }
}

#[derive(Default)]
pub struct Table {
    /// By name in lower case, since PAUSE takes names that differ only in case for one.
    rows: HashMap<Box<str>, Row>,
    /// Rows of an existing index that have such a twin there.
    twins: Vec<Row>,
}

impl Table {
    pub fn len(&self) -> usize {
        self.rows.len() + self.twins.len()
    }

    /// Adds a row of the existing index, which is never dropped for another of them.
    pub fn keep(&mut self, row: Row) {
        self.twins.extend(self.rows.insert(row.package.to_lowercase().into(), row));
    }

    /// Adds `row`, or gives it back if its package has a better one.
    pub fn offer(&mut self, row: Row) -> Option<Row> {
        let twin = self.twins.iter_mut().find(|twin| twin.package == row.package);
        let known = match (twin, self.rows.entry(row.package.to_lowercase().into())) {
            (Some(twin), _) => twin,
            (None, Entry::Occupied(known)) => known.into_mut(),
            (None, Entry::Vacant(free)) => {
                free.insert(row);
                return None;
            }
        };
        if row.rank() <= known.rank() {
            return Some(row);
        }
        *known = row;
        None
    }

    pub fn into_rows(self) -> impl Iterator<Item = Row> {
        self.rows.into_values().chain(self.twins)
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let mut lines: Vec<String> = self.rows.values().chain(&self.twins).map(Row::line).collect();
        lines.sort_unstable();
        lines.sort_by_cached_key(|line| line.to_lowercase());
        let header = [
            ("File:", "02packages.details.txt".into()),
            ("URL:", "modules/02packages.details.txt.gz".into()),
            ("Description:", "The packages of the archives under authors/id/".into()),
            ("Columns:", "package name, version, path".into()),
            ("Intended-For:", "CPAN clients".into()),
            ("Written-By:", format!("plver {}", env!("CARGO_PKG_VERSION"))),
            ("Line-Count:", lines.len().to_string()),
            ("Last-Updated:", chrono::Utc::now().format("%a, %d %b %Y %H:%M:%S GMT").to_string()),
        ];
        header.iter().try_for_each(|(field, value)| writeln!(out, "{field:<13} {value}"))?;
        writeln!(out)?;
        lines.iter().try_for_each(|line| out.write_all(line.as_bytes()))
    }
}
