//! A distribution's files: `set` keeps each file's lines, gives the version asked for, and
//! loses no release from the change log.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::history::changes::{self, Day};
use plver::release::{Distribution, Evidence, Extras, File, Level};

const PATHS: [&str; 10] = [
    "lib/A.pm",
    "Makefile.PL",
    "META.json",
    "META.yml",
    "dist.ini",
    "Changes",
    "lib/A/B.pm",
    "README",
    "A_pm.PL",
    "minil.toml",
];

/// The versions that a change log records as released, oldest first, without any `v`.
fn released(log: &[u8]) -> Vec<String> {
    let releases = changes::read(log).unwrap().into_iter().filter(|release| !release.is_pending);
    releases.map(|release| release.written.trim_start_matches('v').into()).collect()
}

fuzz_target!(|data: &[u8]| {
    let pieces = PATHS.iter().zip(data.split(|&byte| byte == b'|'));
    let files: Vec<File> =
        pieces.map(|(path, bytes)| File { path: path.into(), bytes: bytes.into() }).collect();
    let Ok(distribution) = Distribution::new(files.clone()) else { return };
    let current = distribution.current();
    let _ = distribution.check(&Evidence::default());

    for level in [Level::Next, Level::Major, Level::Minor, Level::Patch, Level::Trial] {
        let Ok(target) = level.raise(&current.version) else { continue };
        assert!(target > current.version);
        let (evidence, mut extras) = (Evidence::default(), Extras::default());
        extras.changes = Some((Day { year: 2025, month: 3, day: 2, weekday: 6 }, &evidence));
        let notes = ["A note".to_owned()];
        extras.notes = &notes[..data.len() % 2];
        let rewrites =
            distribution.set_with(&target, &extras).into_iter().flat_map(|plan| plan.rewrites);
        for log in rewrites.filter(|rewrite| rewrite.path.ends_with("Changes")) {
            assert!(released(&log.after).starts_with(&released(log.before)));
        }
        let Ok(plan) = distribution.set(&target) else { continue };
        let mut files = files.clone();
        for rewrite in plan.rewrites {
            let lines = |bytes: &[u8]| bytes.split_inclusive(|&byte| byte == b'\n').count();
            assert_eq!(lines(rewrite.before), lines(&rewrite.after));
            files.iter_mut().find(|file| file.path == rewrite.path).unwrap().bytes = rewrite.after;
        }
        assert_eq!(Distribution::new(files).unwrap().current().version, target);
    }
});
