//! `plver::pause` beside Parse::PMFile, which is an older copy of PAUSE's reader of modules.

mod support;

use plver::pause::{Package, Upload};
use plver::source::Declared;
use regex_lite::Regex;
use std::process::Command;
use std::sync::OnceLock;

fn packages(path: &str, bytes: &[u8]) -> Vec<Package> {
    let mut upload = Upload::new("Any-1.0.tar.gz");
    upload.add(&format!("top/lib/{}", path.rsplit('/').next().unwrap()), bytes);
    upload.packages(|_| None)
}

/// Whether the file has something that the copy reads otherwise than PAUSE does. We follow
/// PAUSE, and `tests/pause.rs` has a case for each.
fn is_read_otherwise(text: &str) -> bool {
    let cases = [
        // PAUSE passes a byte-order mark, knows classes and their attributes, and leaves out Local.
        r"^\x{feff}|:isa|\buse\s+(Object::Pad|Feature::Compat|(feature|experimental)\b.*(class|all))|package\s+Local\b",
        // The copy gets a version out of these lines, and PAUSE gets none.
        r"package[^\n]*;[^\n]*VERSION|(my|BEGIN)\W[^\n]*VERSION|XS_VERSION|sub Version",
        r"[^\s{;]package|package[^\n;{]* v?\d[^\n;{]*(\n|$)|VERSION[^\n]*(q=|\d;\d)",
        // When a line dies, the copy tries what follows its first `=`, and PAUSE its last.
        r"(use|no|require|qv)\W[^\n]*=[^\n]*=|VERSION[^\n]*qv[^\n]*=",
        // PAUSE drops the last byte of a last line, and changes only the first `'` of a name.
        r"VERSION[^\n]*$|package[^\n]*'[^\n]*'",
    ];
    static PATTERN: OnceLock<Regex> = OnceLock::new();
    PATTERN.get_or_init(|| Regex::new(&cases.join("|")).unwrap()).is_match(text)
}

#[test]
fn no_package_or_version_differs() {
    let mut perl = Command::new("perl");
    perl.env_remove("PERL5OPT").env_remove("PERL_UNICODE").env_remove("PERLIO").arg("-It/lib");
    let has_it = std::path::Path::new("t/lib").exists()
        && Command::new("perl")
            .args(["-MParse::PMFile", "-e1"])
            .output()
            .is_ok_and(|output| output.status.success());
    if !support::has(
        has_it,
        "a checkout, and libparse-pmfile-perl",
        "the comparison with Parse::PMFile",
    ) {
        return;
    }
    let (count, one_installed_in) =
        if std::env::var_os("PLVER_LONG").is_some() { (6000, 1) } else { (300, 20) };
    let folder = tempfile::tempdir().unwrap();
    let output = perl
        .arg("t/observe/pmfile.pl")
        .arg(folder.path())
        .args([count, one_installed_in].map(|number| number.to_string()))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let (mut differences, mut compared) = (Vec::new(), 0);
    for (index, line) in String::from_utf8_lossy(&output.stdout).lines().enumerate() {
        let (path, theirs) = line.split_once('\t').unwrap_or((line, ""));
        let bytes = std::fs::read(path).unwrap();
        let (found, text) = (packages(path, &bytes), String::from_utf8_lossy(&bytes));
        if found.iter().any(|package| package.declared == Declared::Computed) {
            continue;
        }
        let indexed = found.iter().filter(|package| package.refusal.is_none());
        let mut ours: Vec<_> =
            indexed.map(|package| format!("{} {}", package.name, package.version)).collect();
        ours.sort();
        if ours.join("\t") == theirs {
            compared += usize::from(index < count && !theirs.is_empty());
        } else if !is_read_otherwise(&text) {
            differences.push(format!(
                "{}: {ours:?} for {theirs:?}",
                if index < count { format!("{text:?}") } else { path.into() }
            ));
        }
    }
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
    assert!(compared > count / 5, "only {compared} generated files with a package agree");
}
