//! A distribution's files: `set` keeps each file's lines, and gives the version asked for.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::history::changes::Day;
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
        let _ = distribution.set_with(&target, &extras);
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
