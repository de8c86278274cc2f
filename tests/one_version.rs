//! The crate, the header, every module and the change log are of one release.

use plver::Version;
use std::path::{Path, PathBuf};

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn modules_under(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| modules_under(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(
            path.extension().is_some_and(|ending| ending == "pm").then(|| path.into()),
        ),
    }
}

#[test]
fn every_module_has_the_crates_version() {
    let modules = modules_under(Path::new("perl/lib"));
    assert!(modules.len() >= 8);
    for path in modules {
        let source = plver::source::read(std::fs::read(&path).unwrap()).unwrap();
        let version = source.packages()[0].version.value();
        assert_eq!(version, Some(&Version::parse(VERSION).unwrap()), "{}", path.display());
    }
}

#[test]
fn so_has_the_header() {
    let definition = format!("#define PLVER_VERSION_STRING \"{VERSION}\"\n");
    assert!(include_str!("../include/plver.h").contains(&definition));
}

#[test]
fn so_has_the_newest_release_in_the_change_log() {
    let releases = plver::history::changes::read(include_str!("../Changes")).unwrap();
    let newest = releases.iter().rfind(|release| !release.is_pending).unwrap();
    assert_eq!(newest.version, Version::parse(VERSION));
}
