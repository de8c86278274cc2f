//! `plver index`

use crate::archives::{header, tarball};
use crate::{Folder, gzipped, support};
use std::io::Read;

const INDEX: &str = "modules/02packages.details.txt.gz";

/// Adds an archive with a META.json, and with one module that has `code`.
pub fn upload(folder: &Folder, path: &str, code: &str) {
    folder.write(
        &format!("authors/id/{path}"),
        tarball(&[("A/META.json", "{}"), ("A/lib/Aa.pm", &format!("{code}\n"))]),
    );
}

fn text(folder: &Folder) -> String {
    let (mut text, file) = (String::new(), std::fs::File::open(folder.path(INDEX)).unwrap());
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    text
}

pub fn rows(folder: &Folder) -> Vec<String> {
    let text = text(folder);
    let rows = text.split_once("\n\n").unwrap().1.lines();
    rows.map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_index_has_pauses_format_and_order() {
    let folder =
        Folder::with(&[("authors/id/A/CHECKSUMS", ""), ("authors/id/A/AA/AA/Aa-1.meta", "")]);
    let long = format!("Aa::{}", "L".repeat(28));
    upload(
        &folder,
        "A/AA/AA/Aa-1.tar.gz",
        &format!("package aB;\npackage Aa 1.5;\npackage Ac;\npackage {long};"),
    );
    folder.plver(&["index", "."]).is(
        0,
        &format!("indexed 1 archive; ./{INDEX} has 4 packages\n"),
        "",
    );

    let text = text(&folder);
    let (header, rows) = text.split_once("\n\n").unwrap();
    assert!(header.starts_with("File:         02packages.details.txt\n"), "{header}");
    assert!(
        header.contains("\nLine-Count:   4\nLast-Updated: ") && header.ends_with(" GMT"),
        "{header}"
    );
    let expected =
        ["Aa", &long, "aB", "Ac"].map(|name| format!("{name:<35} 1.5  A/AA/AA/Aa-1.tar.gz\n"));
    assert_eq!(rows, expected.concat());
}

#[test]
fn the_highest_version_wins_then_the_name_then_the_path() {
    for (winner, loser) in [
        (("A/Aa-1.tgz", "'1.9'"), ("B/Aa-2.tgz", "'1.10'")),
        (("A/Aa-1.tgz", "'1.2.1000'"), ("B/Aa-2.tgz", "'1.2.999'")),
        (("A/Aa-1.tgz", "'0.01'"), ("B/Aa-2.tgz", "''")),
        (("A/Aa-1.9.tgz", "'1.1'"), ("B/Aa-1.10.tgz", "'1.10'")),
        (("B/Aa-1.tgz", "1"), ("A/Aa-1.tgz", "1")),
        (("A/Aa-1.tgz", "1"), ("A/Aa-2-TRIAL.tgz", "2")),
        (("A/Aa-1.tgz", "1"), ("A/Aa-2.0_1.tgz", "2")),
    ] {
        let (whole, added) = (Folder::with(&[]), Folder::with(&[]));
        for (path, version) in [winner, loser] {
            for folder in [&whole, &added] {
                upload(folder, path, &format!("package Aa;\n$VERSION = {version};"));
            }
            assert_eq!(added.plver(&["index", ".", "--add", path]).status, 0);
            std::fs::remove_file(added.path(&format!("authors/id/{path}"))).unwrap();
        }
        assert_eq!(whole.plver(&["index", "."]).status, 0);
        assert!(rows(&whole)[0].ends_with(winner.0) && rows(&whole) == rows(&added), "{winner:?}");
    }
}

#[test]
fn a_version_is_as_pause_writes_it_unless_that_changes_its_value() {
    for (version, expected, warning) in [
        ("'1.2.3'", "1.002003", ""),
        ("'v2031.1'", "v2031.1", ""),
        ("'1.2.1000'", "1.2.1000", ""),
        ("v1.2.3", "v1.2.3", ""),
        (
            "`touch ran`",
            "undef",
            "plver: warning: Aa in A/AA/AA/Aa-1.tgz: taken for undef, since its version is computed\n",
        ),
    ] {
        let folder = Folder::with(&[]);
        upload(&folder, "A/AA/AA/Aa-1.tgz", &format!("package Aa;\n$VERSION = {version};"));
        assert_eq!(folder.plver(&["index", "."]).errors, warning);
        assert_eq!(rows(&folder), [format!("Aa {expected} A/AA/AA/Aa-1.tgz")]);
        assert_eq!(folder.shell("ls").output, "authors\nmodules\n");
    }
}

#[test]
fn nothing_in_an_archive_can_add_a_line_or_a_column() {
    let provides = r#"{"provides":{"Good":{"file":"x","version":"1"},"A\nB":{"file":"x"},"C D":{"file":"x"},"E\u2028":{"file":"x"},
        "F":{"file":"x","version":"1 X\nG 9"},"H":{"file":"x","version":""},"I":{"file":"x","version":"1\u00a0"}}}"#;
    let folder = Folder::with(&[]);
    folder.write("authors/id/A/AA/AA/Aa-1.tgz", tarball(&[("A/META.json", provides)]));
    upload(&folder, "Bb 2\nCc-1.tgz", "package Bb;");
    let outcome = folder.plver(&["index", ".", "--skip-invalid"]);
    assert_eq!(
        (rows(&folder), outcome.errors.lines().count()),
        (vec!["Good 1 A/AA/AA/Aa-1.tgz".into()], 3),
        "{outcome:?}"
    );
}

#[test]
fn whatever_is_left_out_or_let_in_against_pause_is_named() {
    let folder = Folder::with(&[("authors/id/Aa-1.tar.xz", "")]);
    folder.write(
        "authors/id/Bb-1.tgz",
        tarball(&[("lib/Bb.pm", "package Bb 1;\n"), ("META.yml", "'")]),
    );
    folder.write(
        "authors/id/Cc-1.tgz",
        tarball(&[("stray", ""), ("C/Cc.pm", "package Cc 1.0;\n"), ("C/t/T.pm", "package T;\n")]),
    );
    upload(&folder, "Dd-1.tgz", "package Dd;\n$VERSION = '1.0_1';");
    let errors = folder.plver(&["index", "."]).errors;
    assert_eq!(rows(&folder), ["Bb 1 Bb-1.tgz", "Cc 1.0 Cc-1.tgz"]);
    for expected in [
        "Aa-1.tar.xz: not read",
        "Bb-1.tgz, Cc-1.tgz: indexed, though PAUSE would not, since its files are not all in one folder",
        "META.yml in Bb-1.tgz: indexed without its META",
        "Dd in Dd-1.tgz: left out, since the version of its file has an underscore",
    ] {
        assert!(errors.contains(expected), "{expected}: {errors}");
    }
}

#[test]
fn packing_that_check_warns_of_is_named_here_too() {
    let mut writable = header("A/README", tar::EntryType::Regular, 0);
    writable.set_mode(0o666);
    writable.set_cksum();
    let files = [("._A", ""), ("A/META.json", "{}"), ("A/Aa.pm", "package Aa 1;\n")];
    let folder = Folder::with(&[]);
    folder.write(
        "authors/id/A/AA/AA/Aa-1.tgz",
        [gzipped(writable.as_bytes()), tarball(&files)].concat(),
    );
    assert_eq!(
        folder.plver(&["index", "."]).errors,
        "plver: warning: A/README in A/AA/AA/Aa-1.tgz: indexed, though PAUSE would not, since anyone may write to a file in it\n\
         plver: warning: ._A in A/AA/AA/Aa-1.tgz: indexed, though PAUSE would not, since its files are not all in one folder\n"
    );
}

#[test]
fn an_archive_outside_an_authors_folder_is_named() {
    for (place, is_named) in [
        ("A/AB/ABC/", false),
        ("A/AB/AB-2/old/", false),
        ("", true),
        ("ABC/", true),
        ("A/AB/", true),
        ("A/AB/XYZ/", true),
        ("a/ab/abc/", true),
        ("A/AB/ABC_D/", true),
    ] {
        let folder = Folder::with(&[]);
        upload(&folder, &format!("{place}Aa-1.tgz"), "package Aa 1;");
        let errors = folder.plver(&["index", "."]).errors;
        assert_eq!(errors.contains("cpanm may not find it"), is_named, "{place}: {errors}");
    }
}

#[test]
fn trials_are_named_with_their_cause_even_if_nothing_is_left() {
    let folder = Folder::with(&[]);
    let files =
        [("A/META.json", r#"{"release_status":"unstable"}"#), ("A/Aa.pm", "package Aa 1;\n")];
    (1..=5)
        .for_each(|number| folder.write(&format!("authors/id/Aa-{number}.tgz"), tarball(&files)));
    upload(&folder, "Aa-6-TRIAL.tgz", "package Aa 6;");
    let causes = "plver: Aa-6-TRIAL.tgz: left out, since its name marks it as a trial\n\
        plver: warning: Aa-1.tgz, Aa-2.tgz, Aa-3.tgz and 2 more: left out as a trial, \
        since the release_status in its META is 'unstable', and not 'stable'\n";
    let summary = format!("indexed 0 archives, left out 6 trials; ./{INDEX} has 0 packages\n");
    folder.plver(&["index", "."]).is(0, &summary, causes);
    let refusal = "plver: no archive has a package to index; the index was not changed\n";
    folder.plver(&["index", "."]).is(2, "", &format!("{causes}{refusal}"));
}

#[test]
#[cfg(unix)]
fn an_archive_is_listed_once_however_many_links_lead_to_it() {
    let folder = Folder::with(&[]);
    upload(&folder, "M/ME/ME/Aa-1.tgz", "package Aa 1;");
    folder.write("disk/Bb-1.tar.gz", installable("Bb", "1", ""));
    folder.write("blob", installable("Cc", "1", ""));
    let links = "top=$PWD; cd authors/id; mkdir -p Y/YO; ln -s M/ME/ME Zed; ln -s Aa-1.tgz M/ME/ME/Aa-9.tgz; \
        ln -s $top/disk Alias; ln -s $top/disk Y/YO/YOU; ln -s $top/blob M/ME/ME/Cc-1.tgz; \
        ln -s . $top/disk/loop; ln -s $top up; ln -s gone .hidden";
    folder.shell(links).is(0, "", "");
    let summary = format!("indexed 3 archives; ./{INDEX} has 3 packages\n");
    folder.plver(&["index", "."]).is(0, &summary, "");
    let expected = ["Aa 1 M/ME/ME/Aa-1.tgz", "Bb 1 Y/YO/YOU/Bb-1.tar.gz", "Cc 1 M/ME/ME/Cc-1.tgz"];
    assert_eq!(rows(&folder), expected);

    let add = "plver index . --add Zed/Aa-9.tgz --add Y/YO/YOU/Bb-1.tar.gz --add Zed/Cc-1.tgz";
    folder.shell(add).is(0, &summary, "");
    assert_eq!(rows(&folder), expected);

    folder.shell("rm -r disk authors/id/Alias").is(0, "", "");
    for line in ["plver index .", "plver index . --skip-invalid"] {
        let outcome = folder.shell(line);
        let is_named = outcome.errors.contains("authors/id/Y/YO/YOU: it is a broken link to ");
        assert!(outcome.status == 2 && is_named, "{outcome:?}");
        assert_eq!(rows(&folder), expected);
    }

    // A link to one archive is skipped like any other archive that cannot be read.
    assert_eq!(folder.shell("rm blob authors/id/Y/YO/YOU; plver index .").status, 2);
    assert!(folder.plver(&["index", ".", "--skip-invalid"]).errors.contains("Cc-1.tgz"));
    assert_eq!(rows(&folder), expected[..1]);
}

#[test]
fn adding_keeps_the_rest_and_replaces_what_the_same_archive_had() {
    let folder = Folder::with(&[]);
    folder.write(
        INDEX,
        gzipped("File: 02packages\n\nGone 1 Aa-1.tgz\nOdd 1.0x Z-1.tgz\nODD undef Y-1.tgz\n"),
    );
    upload(&folder, "Aa-1.tgz", "package Aa 1;");
    let outcome = folder.plver(&["index", ".", "--add", "authors/id/Aa-1.tgz"]);
    assert!(
        outcome.status == 0 && outcome.errors.contains("Gone in Aa-1.tgz: dropped"),
        "{outcome:?}"
    );
    assert_eq!(rows(&folder), ["Aa 1 Aa-1.tgz", "Odd 1.0x Z-1.tgz", "ODD undef Y-1.tgz"]);

    upload(&folder, "Aa-2.tgz", "package Aa 0.5;");
    assert!(
        folder
            .plver(&["index", ".", "--add", "Aa-2.tgz"])
            .errors
            .contains("Aa 0.5 in Aa-2.tgz: not taken")
    );
}

#[test]
fn after_any_failure_the_index_is_as_it_was() {
    let folder = Folder::with(&[("Outside-1.tgz", ""), ("authors/id/Bad-1.tgz", "<html>")]);
    let old = gzipped("File: 02packages\nLine-Count: 2\n\nOld 1 Old-1.tgz\n");
    folder.write(INDEX, &old);
    let fails = |line: &str, complaint: &str| {
        let outcome = folder.shell(line);
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
        assert_eq!(std::fs::read(folder.path(INDEX)).unwrap(), old);
        assert_eq!(std::fs::read_dir(folder.path("modules")).unwrap().count(), 1);
    };
    fails("plver index . --skip-invalid", "no archive under ./authors/id could be read");
    upload(&folder, "Aa-0-TRIAL.tgz", "package Aa 1;");
    fails("plver index . --skip-invalid", "no archive has a package to index");
    upload(&folder, "Aa-1.tgz", "package Aa 1;");
    fails("plver index .", "cannot read ./authors/id/Bad-1.tgz: it is cut short or damaged");
    fails("plver index . --add Outside-1.tgz", "copy it there first");
    fails("plver index . --add Aa-1.tgz", "its Line-Count is 2, but it has 1");
    fails("plver index modules", "cannot read modules/authors/id");

    // With no room at all, an emulator could not start the command.
    let many: String = (0..5000).map(|number| format!("package P{number};\n")).collect();
    upload(&folder, "Many-1.tgz", &many);
    fails("ulimit -f 8; plver index . --skip-invalid", "cannot write");
    std::fs::remove_file(folder.path("authors/id/Many-1.tgz")).unwrap();

    let skipped = folder.plver(&["index", ".", "--skip-invalid"]);
    assert!(skipped.status == 0 && skipped.errors.contains("Bad-1.tgz"), "{skipped:?}");
    assert_eq!(rows(&folder), ["Aa 1 Aa-1.tgz"]);
}

#[test]
#[cfg(target_os = "linux")]
fn progress_shows_on_a_terminal() {
    let folder = Folder::with(&[]);
    upload(&folder, "Aa-1.tgz", "package Aa 1;");
    if support::has(
        folder.shell("script -qec true /dev/null").status == 0,
        "script, and a pseudo-terminal",
        "the test of progress",
    ) {
        assert!(
            folder
                .shell("TERM=xterm script -qec 'plver index .' /dev/null")
                .output
                .contains("1 of 1 archives")
        );
    }
}

/// The archive of a distribution that can be installed.
pub fn installable(name: &str, version: &str, needs: &str) -> Vec<u8> {
    let files = [
        (
            "Makefile.PL",
            format!(
                "use ExtUtils::MakeMaker;\nWriteMakefile(NAME => '{name}', VERSION => '{version}', PREREQ_PM => {{ {needs} }});"
            ),
        ),
        (
            "META.json",
            format!(
                r#"{{"name":"{name}","version":"{version}","dynamic_config":1,"meta-spec":{{"version":2}}}}"#
            ),
        ),
        ("Changes", format!("{version}  2024-05-01\n  - Faster\n")),
        (&format!("lib/{name}.pm"), format!("package {name};\nour $VERSION = '{version}';\n1;\n")),
    ];
    let files = files.map(|(path, text)| (format!("{name}-{version}/{path}"), text));
    tarball(&files.each_ref().map(|(path, text)| (&**path, &**text)))
}

#[test]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn real_clients_read_it() {
    let folder = Folder::with(&[]);
    folder.write(
        "authors/id/M/ME/ME/PlverApp-1.0.tar.gz",
        installable("PlverApp", "1.0", "PlverPart => 2"),
    );
    folder.write("authors/id/M/ME/ME/PlverPart-2.5.tar.gz", installable("PlverPart", "2.5", ""));
    assert_eq!(folder.plver(&["index", "."]).status, 0);

    if support::has(
        folder.shell("command -v cpanm && command -v make").status == 0,
        "cpanm",
        "installing from a mirror",
    ) {
        let outcome =
            folder.shell("HOME=$PWD cpanm --mirror-only --mirror file://$PWD -l local PlverApp");
        assert!(outcome.output.contains("2 distributions installed"), "{outcome:?}");
        folder.plver(&["outdated", INDEX, "local"]).is(0, "", "");
    }
    if support::has(
        folder.shell("perl -MParse::CPAN::Packages -e1").status == 0,
        "libparse-cpan-packages-perl",
        "parsing the index",
    ) {
        let program = "$p = Parse::CPAN::Packages->new(shift); $m = $p->package(q(PlverPart)); print $p->line_count, q( ), $m->version, q( ), $m->distribution->dist";
        folder.shell(&format!("perl -MParse::CPAN::Packages -e '{program}' {INDEX}")).is(
            0,
            "2 2.5 PlverPart",
            "",
        );
    }
}

#[test]
fn a_folder_that_is_no_mirror_gets_a_hint() {
    let outcome = Folder::with(&[("Aa-1.tgz", "")]).plver(&["index", "."]);
    let hint = "name the mirror's top folder, and put the archives below it in a folder such as authors/id/A/AB/ABC/";
    assert!(outcome.status == 2 && outcome.errors.contains(hint), "{outcome:?}");
}
