use crate::{Folder, capped, command, feed, gzipped};
use serde_json::json;

const ENTRIES: &str = "\
Behind        1.9    A/AU/AUTHOR/Behind-1.9.tar.gz
Behind::Part  1.9    A/AU/AUTHOR/Behind-1.9.tar.gz
Computed      2      A/AU/AUTHOR/Computed-2.tar.gz
Core          9      P/PU/PUMPKIN/perl-5.40.0.tar.gz
Current       1.10   A/AU/AUTHOR/Current-1.10.tar.gz
Missing       1      A/AU/AUTHOR/Missing-1.tar.gz
Odd           1.0x   A/AU/AUTHOR/Odd-1.tar.gz
Shadowed      2      A/AU/AUTHOR/perl-ldap-2.tar.gz
Unversioned   undef  A/AU/AUTHOR/Unversioned-1.tar.gz
";
const BEHIND: &str = "Behind\t1.10\t1.9\tA/AU/AUTHOR/Behind-1.9.tar.gz\n";

fn index() -> String {
    format!("File:         02packages.details.txt\nLine-Count:   9\n\n{ENTRIES}")
}

fn installation() -> Folder {
    let folder = Folder::with(&[
        ("site/Behind.pm", "package Behind 1.10;"),
        ("site/Shadowed.pm", "package Shadowed 2;"),
        ("core/Behind/Part.pm", "package Behind::Part 1.10;"),
        ("core/Computed.pm", "package Computed;\n$VERSION = f();"),
        ("core/Core.pm", "package Core 1;"),
        ("core/Current.pm", "package Current 1.9;"),
        ("core/Odd.pm", "package Odd 0;"),
        ("core/Shadowed.pm", "$Shadowed::VERSION = 1;"),
        ("core/Unversioned.pm", "package Unversioned;"),
    ]);
    folder.write("index", index());
    folder
}

#[test]
fn each_distribution_that_is_behind_gets_one_line() {
    let folder = installation();
    let unjudged = "plver: could not judge 2 modules: 1 with a computed version (Computed); \
                    1 with an invalid version in the index (Odd)\n";
    let forms = [
        index().into_bytes(),
        gzipped(index()),
        [gzipped(&index()[..99]), gzipped(&index()[99..])].concat(),
        index().replace('\n', "\r\n").into(),
        index().trim_end().into(),
    ];
    for form in forms {
        folder.write("index", form);
        folder.plver(&["outdated", "index", "site", "core"]).is(0, BEHIND, unjudged);
    }
    assert_eq!(
        folder.plver(&["outdated", "--json", "index", "core", "site"]).json_lines()[1],
        json!({ "package": "Shadowed", "installed": "1", "latest": "2",
                "distribution": "A/AU/AUTHOR/perl-ldap-2.tar.gz", "file": "core/Shadowed.pm" })
    );
}

#[test]
fn with_no_folder_perl_is_asked() {
    let folder = installation();
    if crate::support::has_program("perl", "asking for @INC") {
        let mut outdated = command(&["outdated", "-"]);
        outdated.env("PERL5LIB", folder.path("site"));
        assert_eq!(feed(outdated, index().as_bytes()).output, BEHIND);
    }

    let mut outdated = command(&["outdated", "-"]);
    outdated.env("PATH", folder.path("site"));
    let outcome = feed(outdated, index().as_bytes());
    assert!(outcome.status == 2 && outcome.errors.contains("cannot ask perl"), "{outcome:?}");
    assert_eq!(folder.plver(&["outdated", "index", "site", "typo"]).status, 2);
}

#[test]
fn a_cut_or_damaged_index_gives_no_list() {
    let folder = installation();
    let (whole, zipped) = (index().into_bytes(), gzipped(index()));
    let mut flipped = zipped.clone();
    flipped[zipped.len() - 6] ^= 1;
    let uncounted = index().replace("Line-Count", "Columns");
    let cases: [(&[u8], &str); 10] = [
        (b"", "index:1: not a CPAN package index"),
        (ENTRIES.as_bytes(), "index:1: not a CPAN package index"),
        (&whole[..40], "index:2: the index has a damaged header"),
        (&whole[..53], "index:2: the index is cut short"),
        (&whole[..whole.len() - 55], "its Line-Count is 9, but it has 8"),
        (&whole[..whole.len() - 4], "index:12: the index is cut short"),
        (&uncounted.as_bytes()[..uncounted.len() - 40], "index:12: the index is damaged"),
        (&index().replace("Odd ", "O\0d ").into_bytes(), "index:10: the index is damaged"),
        (&zipped[..zipped.len() - 9], "gzip data is cut short or damaged"),
        (&flipped, "gzip data is cut short or damaged"),
    ];
    for (index, complaint) in cases {
        folder.write("index", index);
        let outcome = folder.plver(&["outdated", "index", "site"]);
        assert!(outcome.errors.contains(complaint), "{complaint}: {outcome:?}");
        assert_eq!((outcome.status, &*outcome.output), (2, ""));
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn the_index_is_streamed() {
    let folder = installation();
    let filler: String =
        (0..300_000).map(|n| format!("Not::Here{n:<150} 1 X/X-1.tar.gz\n")).collect();
    let index = format!("File: 02packages\n\n{filler}{ENTRIES}");
    let outdated = capped(40_000, &["outdated", "-", folder.path("site").to_str().unwrap()]);
    feed(outdated, index.as_bytes()).is(0, BEHIND, "");
}

#[test]
fn a_superseded_release_is_never_listed() {
    let cases = [
        ("1.2", "Aa 1.2 A/Aa-1.2.tgz", ""),
        ("1.0", "Aa 1.2 A/Aa-1.2.tgz", "A/Aa-1.2.tgz"),
        ("1.2", "Aa 1.1 A/Aa-1.1.tgz", ""),
        ("1.2", "Aa 1.2 B/Renamed-0.1.tgz", ""),
        ("1.2", "Not::Installed 1 B/Aa-1.2.tgz", ""),
        ("1.0", "Aa 1.1 A/Aa-1.1.tgz\nStray 1 A/Aa-9.tgz", "A/Aa-1.1.tgz"),
        ("1.0", "Left 1 A/Aa-1.09.tgz\nOver 1 A/Aa-20050101.tgz", "A/Aa-1.1.tgz"),
        ("1.0", "Aa::Plugin 9 A/Aa-Plugin-9.tgz", "A/Aa-1.1.tgz"),
    ];
    for (installed, entries, expected) in cases {
        let folder = Folder::with(&[
            ("lib/Aa.pm", &format!("package Aa {installed};")),
            ("lib/Aa/Gone.pm", "package Aa::Gone 1.01;"),
            ("index", &format!("File: 02packages\n\nAa::Gone 1.1 A/Aa-1.1.tgz\n{entries}\n")),
        ]);
        let outcome = folder.shell("plver outdated index lib | cut -f4");
        assert_eq!(outcome.output.trim_end(), expected, "{entries}");
        assert_eq!(
            outcome.errors.contains("1 superseded release"),
            expected != "A/Aa-1.1.tgz",
            "{outcome:?}"
        );
    }
}

#[test]
fn a_local_lib_is_searched_as_perl_searches_it() {
    for inner in ["x86_64-linux-gnu-thread-multi", "darwin", "MSWin32-x64"] {
        let folder = Folder::with(&[
            (&format!("local/lib/perl5/{inner}/Behind.pm"), "package Behind 1.10;"),
            (&format!("local/lib/perl5/{inner}/auto/.exists"), ""),
            ("local/lib/perl5/Behind.pm", "package Behind 9;"),
            ("index", &index()),
        ]);
        for named in ["local", "local/lib/perl5"] {
            folder.plver(&["outdated", "index", named]).is(0, BEHIND, "");
        }
    }

    // Among the folders of several perls, those of the one on the path count.
    let folder = Folder::with(&[
        ("local/5.10.0/Behind.pm", "package Behind 9;"),
        ("local/5.36.0/an-arch/Behind.pm", "package Behind 9;"),
        ("local/5.36.0/the-arch/Behind.pm", "package Behind 1.10;"),
        ("index", &index()),
    ]);
    let perl = r#"mkdir bin; printf '%s\n' '#!/bin/sh' 'printf "%s\0" 5.36.0 the-arch' >bin/perl; chmod +x bin/perl"#;
    folder
        .shell(&format!("{perl}; PATH=$PWD/bin:$PATH plver outdated index local"))
        .is(0, BEHIND, "");
    assert!(folder.shell("PATH=$0 plver outdated index local").errors.contains("for another perl"));
}

#[test]
#[cfg(target_os = "linux")]
fn an_unreadable_folder_is_reported_and_the_rest_is_listed() {
    let folder = installation();
    // Root can read any folder, so as root the command runs without that capability.
    let as_user =
        "$(test $(id -u) != 0 || echo setpriv --bounding-set -dac_override,-dac_read_search)";
    if crate::support::has(
        folder.shell(&format!("{as_user} true")).status == 0,
        "setpriv",
        "the test of an unreadable folder",
    ) {
        let outcome =
            folder.shell(&format!("mkdir -m 0 shut; {as_user} plver outdated index shut site"));
        assert!(outcome.errors.starts_with("plver: cannot read shut: "), "{outcome:?}");
        assert_eq!((outcome.status, &*outcome.output), (2, BEHIND));
    }
}

#[test]
fn a_snapshot_or_another_index_stands_in_for_a_folder() {
    let snapshot = "# carton snapshot format: version 1.0\nDISTRIBUTIONS\n  Behind-1.10\n    pathname: A/Behind-1.10.tar.gz\n    \
                    provides:\n      Behind 1.10\n      Current 1.10\n    requirements:\n      Missing 0\n      Core >= 1, < 2\n";
    let folder = installation();
    for text in [
        snapshot.into(),
        format!("\u{feff}{}", snapshot.replace('\n', "\r\n")),
        "File: 02packages\n\nBehind 1.10 A/B-1.tgz\n".into(),
    ] {
        for bytes in [gzipped(&text), text.into()] {
            folder.write("pinned", bytes);
            folder.plver(&["outdated", "index", "pinned"]).is(0, BEHIND, "");
        }
    }
    for (text, complaint) in [
        (snapshot.replace("Current 1.10", "Current"), "pinned:7: the snapshot is damaged"),
        (format!("{snapshot}<<<<<<< HEAD\n"), "pinned:11: the snapshot is damaged"),
        ("requires 'Behind';\n".into(), "it has to be a folder, a cpanfile.snapshot or an index"),
    ] {
        folder.write("pinned", text);
        let outcome = folder.plver(&["outdated", "index", "pinned"]);
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
    }
    assert_eq!(folder.plver(&["outdated", "index", "site", "index"]).status, 2);
}

#[test]
fn the_first_distribution_that_provides_a_package_wins() {
    let folder = installation();
    for (first, second, expected) in [("1.10", "1.9", BEHIND), ("1.9", "1.10", "")] {
        let release =
            |name, version| format!("  {name}-1\n    provides:\n      Behind {version}\n");
        let releases = release("One", first) + &release("Two", second);
        folder.write(
            "pinned",
            format!("# carton snapshot format: version 1.0\nDISTRIBUTIONS\n{releases}"),
        );
        folder.plver(&["outdated", "index", "pinned"]).is(0, expected, "");
    }
}
