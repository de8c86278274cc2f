//! Which releases must not be installed, though the index still lists a package from them.
//!
//! When a distribution drops a package, PAUSE keeps that package in the index, with the last
//! release that had it. If Foo-2.0 dropped `Foo::Old`, the index still sends `Foo::Old` to
//! Foo-1.9. Installing Foo-1.9 to update that one package would downgrade all the others.

use crate::archive_name::Name;
use plver_core::{Version, dpkg};
use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

/// A package that is both installed and in the index.
#[derive(Clone, Copy, Debug)]
pub struct Installed<'a> {
    /// The package's name.
    pub package: &'a str,
    /// The path of the archive that the index has for the package.
    pub archive: &'a str,
    /// The installed version, if it is known.
    pub version: Option<&'a Version>,
    /// How the installed version compares with the indexed one, if both are known.
    pub order: Option<Ordering>,
}

/// The paths of all the archives that are known to exist.
#[derive(Debug, Default)]
pub struct Archives {
    /// Each path, with a newline after it.
    paths: Vec<u8>,
    /// The offset in `paths` of the path that was added last.
    last: usize,
}

impl Archives {
    /// Records an archive's path, unless it is the same as the previous one. An index lists most
    /// of a distribution's packages side by side, so this removes most repeats without a hash.
    #[inline]
    pub fn note(&mut self, path: &[u8]) {
        if self.paths[self.last..].strip_suffix(b"\n") != Some(path) {
            self.last = self.paths.len();
            self.paths.extend_from_slice(path);
            self.paths.push(b'\n');
        }
    }

    /// The archives that would update an installed package, but that a later release has replaced.
    pub fn superseded<'a>(&self, installed: &[Installed<'a>]) -> HashSet<&'a str> {
        let archives_where = |order| -> HashSet<&'a str> {
            let packages = installed.iter().filter(|package| package.order == Some(order));
            packages.map(|package| package.archive).collect()
        };
        let (updating, downgrading) =
            (archives_where(Ordering::Less), archives_where(Ordering::Greater));
        let releases = self.releases_of(&updating);
        let by_name: HashMap<&str, _> =
            installed.iter().map(|package| (package.package, package)).collect();

        let is_superseded = |path: &&str| {
            let name = Name::of(path);
            let has_later = |own: Version| {
                releases[name.distribution].iter().any(|other| is_plainly_later(other, &own))
            };
            // The main package, such as Foo::Bar for Foo-Bar, is the best evidence. The versions
            // in archives' names come last, since an author may have released 0.10 after 0.9.
            match by_name.get(&*name.distribution.replace('-', "::")) {
                Some(main) if main.archive == *path => {
                    main.order != Some(Ordering::Less) && downgrading.contains(path)
                }
                Some(main) if Name::of(main.archive).distribution == name.distribution => true,
                Some(main) if main.version > name.value().as_ref() => true,
                _ => downgrading.contains(path) || name.value().is_some_and(has_later),
            }
        };
        updating.into_iter().filter(is_superseded).collect()
    }

    /// For the distribution of each of `archives`, the versions of all its known releases.
    fn releases_of<'a>(&self, archives: &HashSet<&'a str>) -> HashMap<&'a str, Vec<Version>> {
        let mut releases: HashMap<&str, Vec<Version>> =
            archives.iter().map(|path| (Name::of(path).distribution, Vec::new())).collect();
        // Splitting every archive's name would take longer than reading the index did, so most
        // names are ruled out by their first word.
        let first_words: HashSet<&str> =
            releases.keys().filter_map(|name| name.split('-').next()).collect();
        for path in String::from_utf8_lossy(&self.paths).lines() {
            let file = &path[memchr::memrchr(b'/', path.as_bytes()).map_or(0, |slash| slash + 1)..];
            if file.split(['-', '.']).next().is_some_and(|word| first_words.contains(word)) {
                let name = Name::of(file);
                if let Some(known) = releases.get_mut(name.distribution) {
                    known.extend(name.value());
                }
            }
        }
        releases
    }
}

/// Whether the release `one` surely came after `other`. PAUSE does not require the versions in
/// archives' names to rise in Perl's order, so dpkg's order has to agree. A version that is a
/// date, such as 20050101, says nothing about its place beside an ordinary one such as 1.1.
fn is_plainly_later(one: &Version, other: &Version) -> bool {
    let is_date = |version: &Version| version.components()[0] > 1990;
    one > other && dpkg::compare(one, other).is_gt() && is_date(one) == is_date(other)
}
