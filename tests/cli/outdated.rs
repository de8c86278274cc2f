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
