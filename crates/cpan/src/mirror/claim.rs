//! Which archive gets a package that several have.
//!
//! Among the releases of one distribution, the highest version wins. Between distributions, the
//! version says little: App 2.0 may patch Log with a `package Log;` in `lib/App.pm`, which PAUSE
//! reads as Log 2.0. So, as in PAUSE, a file that is named for the package comes first.

use super::note::{Cause, Note};
use crate::archive_name::Name;
use crate::index::Row;
use plver_core::Version;
use std::cmp::Ordering;

/// The row that one archive would have in the index.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub(super) row: Row,
    pub(super) home: Home,
}

/// Whether a distribution is the home of a package: whether it has the package in a file that is
/// named for it, or under `provides`. The weakest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Home {
    Never,
    /// A lower release of the distribution had such a file, and this release has not.
    Formerly,
    Here,
}

/// The order of rows by version alone: the package's, and then the one in the archive's name. The
/// path settles a tie. A version that is missing, zero or invalid is below all others.
fn compare(one: &Row, other: &Row) -> Ordering {
    let version =
        |row: &Row| Version::parse(&*row.version).ok().filter(|version| !version.is_zero());
    let in_name = |row: &Row| Name::of(&row.archive).value();
    version(one)
        .cmp(&version(other))
        .then_with(|| in_name(one).cmp(&in_name(other)))
        .then_with(|| one.archive.cmp(&other.archive))
}

fn is_same_distribution(one: &Row, other: &Row) -> bool {
    Name::of(&one.archive).distribution == Name::of(&other.archive).distribution
}

/// The claims to one package. Of each distribution only the highest is kept, or the highest for
/// each spelling, if the package's name has been written in several cases.
#[derive(Clone, Debug)]
pub(super) struct Contest(Vec<Claim>);

impl Contest {
    pub(super) fn new(claim: Claim) -> Self {
        Self(vec![claim])
    }

    pub(super) fn enter(&mut self, mut claim: Claim) {
        let is_sibling = |known: &&mut Claim| {
            known.row.package == claim.row.package && is_same_distribution(&known.row, &claim.row)
        };
        let Some(best) = self.0.iter_mut().find(is_sibling) else { return self.0.push(claim) };
        if compare(&claim.row, &best.row).is_gt() {
            std::mem::swap(best, &mut claim);
        }
        best.home = best.home.max(claim.home.min(Home::Formerly));
    }

    /// Whether one of the claims spells the package just as `package` does.
    pub(super) fn has_spelling(&self, package: &str) -> bool {
        self.0.iter().any(|claim| &*claim.row.package == package)
    }

    /// The row that wins. Each claim that loses is added to `notes`.
    pub(super) fn settle(self, notes: &mut Vec<Note>) -> Row {
        let mut claims = self.strongest_first().into_iter();
        let winner = claims.next().expect("a contest starts with a claim");
        for loser in claims {
            let rival = winner.row.archive.clone();
            let cause = match winner.home {
                home if home == loser.home => Cause::Lower(rival),
                Home::Here => Cause::NamedElsewhere(rival),
                _ => Cause::FormerlyNamed(rival),
            };
            notes.push(loss(&loser.row, &winner.row, cause));
        }
        winner.row
    }

    /// As [`settle`](Self::settle), for a package that an existing index has in the row `indexed`.
    ///
    /// An index does not say which file a package is in. That matters only if another distribution
    /// has a file named for the package, with a lower version. `is_at_home` is then asked about the
    /// row, and may not know.
    pub(super) fn settle_against(
        self,
        indexed: &Row,
        is_at_home: &mut dyn FnMut(&Row) -> Option<bool>,
        notes: &mut Vec<Note>,
    ) -> Row {
        let mut claims = self.strongest_first();
        claims.sort_by_key(|claim| !is_same_distribution(&claim.row, indexed));
        let (mut holder, mut holder_home) = (indexed, None);
        for Claim { row, home } in &claims {
            let is_higher = compare(row, holder).is_gt();
            let mut is_holder_at_home = || {
                let known =
                    holder_home.map(|home| home == Home::Here).or_else(|| is_at_home(holder));
                known.unwrap_or_else(|| likeness(holder) >= likeness(row))
            };
            let wins = match is_same_distribution(row, holder) {
                true => is_higher,
                false => *home == Home::Here && (is_higher || !is_holder_at_home()),
            };
            if wins {
                (holder, holder_home) = (row, Some(*home));
            }
        }

        for Claim { row, home } in claims.iter().filter(|claim| claim.row.archive != holder.archive)
        {
            let cause = match *home == Home::Here || is_same_distribution(row, holder) {
                true => Cause::Lower(holder.archive.clone()),
                false => Cause::NotNamed(holder.archive.clone()),
            };
            notes.push(loss(row, holder, cause));
        }
        if !is_same_distribution(holder, indexed) {
            notes.push(note_on(holder, Cause::Moved(indexed.archive.clone())));
        }
        if holder.package != indexed.package {
            notes.push(note_on(indexed, other_case(holder)));
        }
        holder.clone()
    }

    fn strongest_first(mut self) -> Vec<Claim> {
        self.0.sort_by(|one, other| {
            other.home.cmp(&one.home).then_with(|| compare(&other.row, &one.row))
        });
        self.0
    }
}

/// How much of the package's name its distribution's name spells out, as a heuristic for where the
/// package is at home. For `Log::File::Lock` that is 8 bytes in Log-File, 3 in Log and 0 in App.
fn likeness(row: &Row) -> usize {
    let distribution = Name::of(&row.archive).distribution;
    let package = format!("{}-", row.package.replace("::", "-"));
    let is_prefix = package.strip_prefix(distribution).is_some_and(|rest| rest.starts_with('-'));
    if is_prefix { distribution.len() } else { 0 }
}

/// The note on a row that has lost. A difference in case is the more surprising cause, and so
/// takes the place of the given one.
fn loss(loser: &Row, winner: &Row, cause: Cause) -> Note {
    note_on(loser, if loser.package == winner.package { cause } else { other_case(winner) })
}

fn other_case(winner: &Row) -> Cause {
    Cause::OtherCase(format!("{} in {}", winner.package, winner.archive))
}

fn note_on(row: &Row, cause: Cause) -> Note {
    Note::on_part(&format!("{} {}", row.package, row.version), &row.archive, cause)
}
