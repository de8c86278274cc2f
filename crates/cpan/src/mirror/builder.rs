//! Gathers the releases of a mirror, and the rows of an existing index, into a new index.

use super::claim::{Contest, Home};
use super::note::{Cause, Note};
use super::release::Release;
use crate::index::{Entry, Row, Text};
use std::collections::{HashMap, HashSet, hash_map};
use std::fmt;
use std::sync::Arc;

/// An index in the making. The result does not depend on the order in which releases are added.
#[derive(Debug, Default)]
pub struct IndexBuilder {
    /// By the package's name in lower case, since PAUSE takes names that differ only in case for
    /// one package.
    contests: HashMap<Box<str>, Contest>,
    /// The paths of the releases that have been added.
    added: HashSet<Arc<str>>,
    /// The rows of an existing index that an added release lays claim to, by the same key.
    contested: HashMap<Box<str>, Row>,
    index: Index,
}

/// A finished index.
#[derive(Debug, Default)]
pub struct Index {
    rows: Vec<Row>,
    /// How many of the added releases have a package that can be indexed.
    pub releases: u64,
    /// How many of the added releases are trials.
    pub trials: u64,
    /// What was left out or let in against PAUSE's rules, in no particular order.
    pub notes: Vec<Note>,
}

impl IndexBuilder {
    /// Takes the packages of one archive.
    pub fn add(&mut self, release: Release) {
        self.index.releases += u64::from(!release.claims.is_empty());
        self.index.trials += u64::from(release.is_trial);
        self.index.notes.extend(release.notes);
        self.added.insert(release.path);
        for claim in release.claims {
            match self.contests.entry(claim.row.package.to_lowercase().into()) {
                hash_map::Entry::Occupied(contest) => contest.into_mut().enter(claim),
                hash_map::Entry::Vacant(free) => _ = free.insert(Contest::new(claim)),
            }
        }
    }

    /// Takes a row of an existing index. Call it only after every release has been added, since a
    /// release that is added again replaces all its old rows.
    pub fn keep(&mut self, entry: Entry<'_>) {
        let [package, version, archive] =
            [entry.package, entry.version.unwrap_or(b"undef"), entry.distribution]
                .map(String::from_utf8_lossy);
        let key = package.to_lowercase();
        if self.added.contains(&*archive) {
            if !self.contests.contains_key(&*key) {
                self.index.notes.push(Note::on_part(&package, &archive, Cause::Dropped));
            }
            return;
        }
        let mut row =
            Row { package: package.into(), version: version.into(), archive: archive.into() };
        let Some(contest) = self.contests.get(&*key) else { return self.index.rows.push(row) };
        // An old index may have both `Foo` and `FOO`. A new `Foo` contests only the first of those.
        match self.contested.entry(key.into()) {
            hash_map::Entry::Vacant(free) => _ = free.insert(row),
            hash_map::Entry::Occupied(mut twin) => {
                if contest.has_spelling(&row.package) {
                    row = twin.insert(row);
                }
                self.index.rows.push(row);
            }
        }
    }

    /// Gives each package to one archive.
    ///
    /// If an added release and a kept row are of different distributions, which of them wins may
    /// depend on the files of the row's archive. `read` is then called with that archive's path,
    /// once. If it returns `None`, the names of the two distributions decide.
    pub fn finish(self, mut read: impl FnMut(&str) -> Option<Release>) -> Index {
        let Self { contests, contested, mut index, .. } = self;
        let mut rivals: HashMap<Arc<str>, Option<Release>> = HashMap::new();
        let mut is_at_home = |row: &Row| {
            let rival = rivals.entry(row.archive.clone()).or_insert_with(|| read(&row.archive));
            let claim =
                rival.as_ref()?.claims.iter().find(|claim| claim.row.package == row.package)?;
            Some(claim.home == Home::Here)
        };
        index.rows.reserve_exact(contests.len());
        for (key, contest) in contests {
            index.rows.push(match contested.get(&key) {
                Some(indexed) => contest.settle_against(indexed, &mut is_at_home, &mut index.notes),
                None => contest.settle(&mut index.notes),
            });
        }
        index.rows.sort_unstable_by(Row::order);
        index
    }
}

impl Index {
    /// How many packages it lists.
    pub fn packages(&self) -> u64 {
        self.rows.len() as u64
    }

    /// The text of `02packages.details.txt`. `updated` is the time for its header, such as
    /// `Wed, 01 May 2024 12:00:00 GMT`.
    pub fn text<'a>(&'a self, updated: &'a str) -> impl fmt::Display + 'a {
        Text { rows: &self.rows, updated }
    }
}
