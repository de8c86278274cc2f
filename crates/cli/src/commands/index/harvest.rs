//! All that the archives have given so far: the rows, and what there is to say of them.

use super::release::Release;
use super::table::{Row, Table};
use crate::report::{self, Failure, Output, counted};
use crate::{files, index_file};
use plver_core::source::Declared;
use plver_cpan::pause::{Package, Reason, Refusal};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Default)]
pub struct Harvest {
    pub table: Table,
    /// The paths of those that could be read.
    read: HashSet<Arc<str>>,
    indexed: u64,
    trials: u64,
    /// Why each archive could not be read.
    pub damaged: BTreeSet<String>,
    /// For each cause, the places that have it.
    warnings: BTreeMap<String, Places>,
}

/// How many places there are, and the first few in order.
#[derive(Default)]
struct Places {
    count: usize,
    first: BTreeSet<String>,
}

impl Harvest {
    pub fn warn(&mut self, cause: &str, place: String) {
        const MOST_NAMED: usize = 3;
        let places = self.warnings.entry(cause.into()).or_default();
        places.count += 1;
        places.first.insert(place);
        if places.first.len() > MOST_NAMED {
            places.first.pop_last();
        }
    }

    pub fn add(&mut self, Release { path, refusals, packages, unread }: Release) {
        self.read.insert(path.clone());
        if refusals.contains(&Refusal::Trial) {
            self.trials += 1;
            return;
        } else if refusals.contains(&Refusal::NoModules) {
            return self.warn(&format!("left out, since {}", Refusal::NoModules), path.to_string());
        }
        // How it is packed is no reason to keep a release from its own authors' mirror.
        for refusal in refusals {
            self.warn(
                &format!("indexed, though PAUSE would not, since {refusal}"),
                path.to_string(),
            );
        }
        for (cause, file) in unread {
            self.warn(cause, format!("{file} in {path}"));
        }
        let rows: Vec<Row> =
            packages.into_iter().filter_map(|package| self.row(package, &path)).collect();
        match rows.is_empty() {
            true => self.warn("left out, since it has no package to index", path.to_string()),
            false => self.indexed += 1,
        }
        rows.into_iter().for_each(|row| _ = self.table.offer(row));
    }

    fn row(&mut self, package: Package, archive: &Arc<str>) -> Option<Row> {
        let place = || format!("{} in {archive}", report::quoted(&package.name).trim_matches('\''));
        let version = match (&package.refusal, &package.declared) {
            (Some(Reason::NoIndex | Reason::NotProvided), _) => return None,
            (None, Declared::Computed) => {
                self.warn("taken for undef, since its version is computed", place());
                package.version.clone()
            }
            // Where PAUSE would change the version or lose it, the author's own is written.
            (Some(Reason::VString), declared) => declared.to_string(),
            (None, declared) if package.is_changed() => declared.to_string(),
            (None, _) => package.version.clone(),
            (Some(reason), _) => {
                self.warn(&format!("left out, since {reason}"), place());
                return None;
            }
        };
        Some(Row {
            package: package.name.into(),
            version: version.into(),
            archive: archive.clone(),
        })
    }

    /// Adds the existing index, less all that it has from the archives that have just been read.
    pub fn merge(&mut self, index: &Path) -> Result<(), Failure> {
        let mut table = Table::default();
        match [index.into(), index.with_extension("")].iter().find(|path: &&PathBuf| path.exists())
        {
            None => report::note(format_args!(
                "there is no {} yet, so it will have only what is added",
                files::shown(index)
            )),
            Some(existing) => index_file::read(existing, |entry| {
                let [package, version, archive] =
                    [entry.package, entry.version.unwrap_or(b"undef"), entry.distribution]
                        .map(String::from_utf8_lossy);
                if !self.read.contains(&*archive) {
                    table.keep(Row {
                        package: package.into(),
                        version: version.into(),
                        archive: archive.into(),
                    });
                }
                Ok(())
            })?,
        }
        for row in std::mem::replace(&mut self.table, table).into_rows() {
            if let Some(Row { package, version, archive }) = self.table.offer(row) {
                self.warn(
                    "not taken, since the index has it from a higher release",
                    format!("{package} {version} in {archive}"),
                );
            }
        }
        Ok(())
    }

    pub fn report(&self, index: &Path, out: &mut Output) -> io::Result<()> {
        for (cause, Places { count, first }) in &self.warnings {
            let named =
                report::escaped(Vec::from_iter(first.iter().map(String::as_str)).join(", "));
            let more = if *count > first.len() {
                format!(" and {} more", count - first.len())
            } else {
                String::new()
            };
            report::note(format_args!("warning: {named}{more}: {cause}"));
        }
        let left_out = [(self.trials, "trial"), (self.damaged.len() as u64, "unreadable archive")];
        let left_out = left_out
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|&(count, noun)| format!(", left out {}", counted(count, noun)));
        let (archives, packages) =
            (counted(self.indexed, "archive"), counted(self.table.len() as u64, "package"));
        writeln!(
            out,
            "indexed {archives}{}; {} has {packages}",
            String::from_iter(left_out),
            files::shown(index)
        )
    }
}
