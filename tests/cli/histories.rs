use crate::{Folder, gzipped, plver};

fn findings(options: &[&str], releases: &str) -> Vec<String> {
    let found =
        plver(&[&["check", "--json"], options].concat(), releases.replace(' ', "\n")).findings();
    found.iter().map(|finding| finding.replace("<stdin>:", "")).collect()
}

#[test]
fn lists_and_tags_are_judged() {
    let cases: [(&[&str], &str, &[&str]); 14] = [
        (&[], "4.0.9 4.0.10-TRIAL 4.0.11", &[]),
        (&[], "1.0-TRIAL 1.0-TRIAL2 1.0", &[]),
        (&[], "1.0 1.0-TRIAL", &["2 error not-higher"]),
        (&[], "v0.98 v0.99 v0.100", &["3 warning ambiguous-v"]),
        (&["--tags"], "v0.98 v0.99 other v0.100", &["4 error not-higher"]),
        (&["--tags"], "1.2.3 v1.2.4", &[]),
        (&["--tags", "--name", "Foo"], "1.1 Foo-1.0", &["2 error not-higher"]),
        (&["--strict"], "2.6.21 2.6.21_01", &["2 error dotted-alpha"]),
        (&[], "1.76 1.791", &["2 warning width"]),
        (&[], "1.76 1.791 1.792", &[]),
        (&["--since", "0.10"], "0.1 0.9 0.10 0.11", &[]),
        (&["--since", "0.5"], "0.1 0.9 0.10 0.11", &["3 error not-higher"]),
        (&[], "", &["0 warning nothing-read"]),
        (&["--strict", "--tags"], "", &["0 error nothing-read"]),
    ];
    for (options, releases, expected) in cases {
        assert_eq!(findings(options, releases), expected, "{options:?} {releases}");
    }
    assert_eq!(plver(&["check", "--json"], "1.0\n1.10-TRIAL\n").json()["version"], "1.10");
}

#[test]
fn what_was_not_understood_is_no_pass() {
    let folder = Folder::with(&[
        ("Changes", "Revision history\n\n{{$NEXT}}\n  - Soon\n"),
        ("tags", "start\n"),
        ("list", "rel-1.0\n"),
        ("old", "1.0\n"),
    ]);
    let cases: [(&[&str], &str); 6] = [
        (&["Changes"], "no line is the heading of a release"),
        (&["--tags", "tags"], "no tag is a version"),
        (&["list"], "--tags reads tag names"),
        (&["--since", "2", "old"], "no release is that or higher"),
        (&["--index", "old", "old"], "--index is for a folder"),
        (&["."], "no distribution is here"),
    ];
    for (arguments, complaint) in cases {
        let outcome = folder.plver(&[&["check"], arguments].concat());
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
    }
}

#[test]
fn a_change_log_is_known_by_its_name_or_its_content() {
    let log = "0.100  2024-05-01\n  - More\n\n0.99  2024-04-01\n  - Some\n\n0.9a\n  - Few\n";
    let folder = Folder::with(&[
        ("notes", log),
        ("ChangeLog", "0.100\n0.99\n"),
        ("CHANGES.md", "## 1.0b\n## 0.9\n"),
    ]);
    folder.write("changelog.gz", gzipped(log));
    for name in ["notes", "changelog.gz"] {
        let outcome = folder.plver(&["check", "--json", name]);
        assert_eq!(
            outcome.findings(),
            [format!("{name}:7 warning invalid"), format!("{name}:1 error not-higher")]
        );
        assert_eq!((outcome.status, &outcome.json()["version"]), (1, &"0.100".into()));
    }
    assert_eq!(plver(&["check"], log).status, 1);
    assert_eq!(
        folder.plver(&["check", "--json", "ChangeLog"]).findings(),
        ["ChangeLog:1 error not-higher"]
    );
    assert_eq!(
        folder.plver(&["check", "--json", "CHANGES.md"]).findings(),
        ["CHANGES.md:1 error invalid"]
    );
}

#[test]
fn next_and_bump_warn_before_the_damage() {
    let warned = plver(&["bump", "alpha", "2.6.21"], "");
    assert_eq!((warned.status, &*warned.output), (0, "2.6.21_01\n"));
    assert!(
        warned.errors.contains("Perl reads it as v2.6.2101, which blocks 2.6.22"),
        "{warned:?}"
    );
    assert!(plver(&["next", "2.6.21_01"], "").errors.contains("dotted alpha"));
    plver(&["bump", "alpha", "1.23"], "").is(0, "1.23_01\n", "");

    let prerelease = plver(&["explain", "1.0-RC1"], "").errors;
    assert!(prerelease.contains("no pre-releases") && !prerelease.contains("try"), "{prerelease}");
    let trial = plver(&["explain", "1.0-TRIAL"], "").errors;
    assert!(
        trial.ends_with("not to the version\ntry 1.0\n") && !trial.contains("pre-release"),
        "{trial}"
    );
}
