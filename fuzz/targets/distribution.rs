//! A distribution's files: `set` keeps each file's lines, and gives the version asked for.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::release::{Distribution, Evidence, File, Level};

const PATHS: [&str; 7] =
    ["lib/A.pm", "Makefile.PL", "META.json", "META.yml", "dist.ini", "Changes", "lib/A/B.pm"];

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
