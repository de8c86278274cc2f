//! Which releases must not be installed, though the index still lists a package from them.
//!
//! PAUSE keeps a package that a distribution has dropped, with the last release that had it.
//! Installing that release would take all its other packages back.

use super::{Candidate, Verdict};
use plver_core::Version;
use plver_core::dpkg;
use plver_cpan::archive_name::Name;
use std::collections::{HashMap, HashSet};

/// The archives that have been met, one to a line.
#[derive(Default)]
pub struct Archives {
    paths: Vec<u8>,
    last: usize,
}

impl Archives {
    /// An index has a distribution's packages mostly side by side, so few are kept twice.
    #[inline]
    pub fn note(&mut self, path: &[u8]) {
        if self.paths[self.last..].strip_suffix(b"\n") != Some(path) {
            self.last = self.paths.len();
            self.paths.extend_from_slice(path);
            self.paths.push(b'\n');
        }
    }

    /// Those of the candidates' archives that seem to be due, and are superseded.
    pub fn superseded<'a>(&self, judged: &'a [(Candidate, Verdict)]) -> HashSet<&'a str> {
        let behind = judged.iter().filter(|(_, verdict)| matches!(verdict, Verdict::Behind(_)));
        let due: HashSet<&str> = behind.map(|(candidate, _)| &*candidate.distribution).collect();
        let mut releases: HashMap<&str, Vec<Version>> =
            due.iter().map(|path| (Name::of(path).distribution, Vec::new())).collect();
        // Splitting every name would take longer than reading the index did.
        let first_words: HashSet<&str> =
            releases.keys().filter_map(|name| name.split('-').next()).collect();
        for path in String::from_utf8_lossy(&self.paths).lines() {
            let file = &path[memchr::memrchr(b'/', path.as_bytes()).map_or(0, |slash| slash + 1)..];
            if file.split(['-', '.']).next().is_some_and(|word| first_words.contains(word)) {
                let name = Name::of(file);
                releases
                    .get_mut(name.distribution)
                    .into_iter()
                    .for_each(|known| known.extend(name.value()));
            }
        }

        let by_package: HashMap<&str, _> =
            judged.iter().map(|judged| (&*judged.0.package, judged)).collect();
        let ahead = judged.iter().filter(|(_, verdict)| matches!(verdict, Verdict::Ahead(_)));
        let ahead: HashSet<&str> = ahead.map(|(candidate, _)| &*candidate.distribution).collect();
        let is_superseded = |path: &&str| {
            let name = Name::of(path);
            let has_later = |own: Version| {
                releases[name.distribution].iter().any(|other| is_plainly_later(other, &own))
            };
            // The package that it is named for tells best, since 0.10 may have followed 0.9.
            match by_package.get(&*name.distribution.replace('-', "::")) {
                Some((main, Verdict::Behind(_))) if main.distribution == *path => false,
                Some((main, _)) if main.distribution == *path => ahead.contains(path),
                Some((main, _))
                    if Name::of(&main.distribution).distribution == name.distribution =>
                {
                    true
                }
                Some((_, verdict)) if verdict.installed() > name.value().as_ref() => true,
                _ => ahead.contains(path) || name.value().is_some_and(has_later),
            }
        };
        due.into_iter().filter(is_superseded).collect()
    }
}

/// Nothing holds the names of archives to Perl's order, so dpkg's has to agree. Nor does a
/// date tell anything beside a plain version.
fn is_plainly_later(one: &Version, other: &Version) -> bool {
    let is_date = |version: &Version| version.components()[0] > 1990;
    one > other && dpkg::compare(one, other).is_gt() && is_date(one) == is_date(other)
}
