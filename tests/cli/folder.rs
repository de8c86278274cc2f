use crate::{Folder, support};

pub fn module(name: &str, version: &str) -> String {
    format!("package {name};\nour $VERSION = {version};\n")
}

/// Foo-Bar at `version`, with a Changes file of `releases`, newest first.
pub fn distribution(version: &str, releases: &str) -> Folder {
    let entry =
        |(release, age): (&str, u32)| format!("{release}  {}-01-01\n  - Work\n", 2024 - age);
    let log: String = releases.split_whitespace().zip(0..).map(entry).collect();
    let folder = Folder::with(&[("lib/Foo/Bar.pm", &module("Foo::Bar", version))]);
    if !log.is_empty() {
        folder.write("Changes", log);
    }
    folder
}

pub fn findings(folder: &Folder, options: &[&str]) -> String {
    let outcome = folder.plver(&[&["check", "--json", "."], options].concat());
    assert_eq!(outcome.status, i32::from(outcome.json()["errors"] != 0), "{outcome:?}");
    outcome.findings().join(", ").replace("lib/Foo/Bar.pm", "main")
}

#[test]
fn the_current_version_is_judged_against_the_change_log() {
    let cases = [
        ("'1.00'", "0.99 0.98", ""),
        ("'1.00'", "1.00 0.99", ""),
        ("'1.00'", "1.00 1.00-TRIAL 0.99", ""),
        ("'1.00'", "v0.99", ""),
        ("'1.2.4'", "v1.2.3", ""),
        ("'v1.10.0'", "v1.9", ""),
        ("'v1.10'", "v1.9", "main:2 warning index"),
        ("v1.10.0", "v1.9", "main:2 warning index"),
        ("'2.00'", "1.99 0.100 0.99", ""),
        ("'0.100'", "0.99", "main:2 error not-higher"),
        ("'0.100'", "0.100 0.99", "main:2 error not-higher"),
        ("'0.98'", "0.99 0.98", "main:2 error not-higher"),
        ("'1.0-beta'", "0.9", "main:2 error invalid"),
        ("'0.11'", "0.10 0.9", "main:2 warning older-is-higher"),
        ("'1.55'", "1.54 1.53 1.52 1.51 19990112", "main:2 warning older-is-higher"),
        ("'1.56'", "1.55 1.54 1.53 1.52 1.51 19990112", ""),
        ("'0.16'", "0.15 0.14 0.13 0.12 0.11 0.9", "main:2 warning older-is-higher"),
        ("'1.791'", "1.76", "main:2 warning width"),
        ("1.10", "1.09", "main:2 warning bare-zero"),
        ("'1.00'", "", "main:2 warning nothing-read"),
        ("'1.2.3_1'", "1.2.3_1", "main:2 warning dotted-alpha"),
        ("'1.00'", "1.1x 0.99", "Changes:1 warning invalid"),
    ];
    for (version, releases, expected) in cases {
        assert_eq!(
            findings(&distribution(version, releases), &[]),
            expected,
            "{version} after {releases}"
        );
    }
    assert_eq!(findings(&distribution("'0.11'", "0.10 0.9"), &["--since", "0.10"]), "");

    let folder = distribution("1.10", "");
    folder.write("Changes", "1.11 (unreleased)\n\n1.10 2024-01-01\n");
    assert_eq!(findings(&folder, &["--strict"]), "main:2 error bare-zero");
    assert_eq!(folder.plver(&["check", "--json", "."]).json()["version"], "1.10");
}

#[test]
fn a_change_of_form_that_is_the_authors_habit_is_no_warning() {
    for (version, releases, expected) in [
        ("'12.11'", "12.1 11.11 11.1", ""),
        ("'12.11'", "12.11 12.1 11.2 11.1", "main:2 warning width"),
        ("'12.01'", "12.0", ""),
        ("'1.2.5'", "0.01", ""),
        ("'0.101'", "0.1 0.09", "main:2 warning width"),
        ("'1.0'", "0.01", ""),
        ("'1.0'", "0.02", "main:2 warning width"),
        ("'0.000011'", "0.0.11 0.0.10", ""),
        ("'0.000011'", "0.000011 0.0.10", "main:2 warning spelling"),
        ("'0.000011'", "0.0.10", "main:2 warning spelling"),
    ] {
        assert_eq!(findings(&distribution(version, releases), &[]), expected, "{releases}");
    }
}

#[test]
fn a_first_release_needs_no_history() {
    let warning = "main:2 warning nothing-read";
    for (version, expected) in [
        ("'0.01'", ""),
        ("'v0.1.0'", ""),
        ("'0.02'", warning),
        ("'0.10'", warning),
        ("'1.00'", warning),
    ] {
        assert_eq!(findings(&distribution(version, ""), &[]), expected, "{version}");
    }
}

#[test]
fn a_finding_says_who_disagrees_and_what_to_write() {
    let folder = distribution("'0.11'", "0.10 0.9");
    folder.write("NEWS", "Nothing to report\n");
    folder.write(
        "Makefile.PL",
        "my $VERSION = '0.08';\nWriteMakefile( NAME => 'Foo::Bar', VERSION => $VERSION );\n",
    );
    folder.write("META.json", r#"{"version":"0.11","provides":{"Foo::Bar":{"version":"0.07"}}}"#);
    folder.write("bin/foo", "#!perl\nour $VERSION = '0.10';\n");
    folder.write("lib/Foo/Part.pm", module("Foo::Part", "'0.10'"));
    let outcome = folder.plver(&["check", "."]);
    for expected in [
        "will not upgrade; if that was a mistake or no longer matters, use `--since 0.10`\n",
        "this file has 0.08, but the distribution has 0.11; write 0.11\n",
        "this file provides Foo::Bar and has 0.07, but the code has 0.11; generate it again, or write 0.11\n",
        "this script has 0.10, an earlier release, but the distribution has 0.11; write 0.11, unless",
        " of its own (and 1 more: lib/Foo/Part.pm:2)\n",
    ] {
        assert!(
            format!("{}{}", outcome.output, outcome.errors).contains(expected),
            "{expected}: {outcome:?}"
        );
    }
}

#[test]
fn the_change_log_is_the_likeliest_file_that_has_a_release() {
    let folder = distribution("'0.100'", "");
    folder.write("Changes", "See NEWS.\n");
    folder.write("NEWS", "0.99 2024-01-01\n");
    assert_eq!(findings(&folder, &[]), "main:2 error not-higher");
}

#[test]
fn the_tags_are_those_that_head_leads_to() {
    if !support::has_program("git", "the tests of tags") {
        return;
    }
    let folder = distribution("'0.100'", "");
    folder.tag("v0.98 start Foo-Bar-0.99 v0.100");
    assert_eq!(findings(&folder, &[]), "main:2 error not-higher");
    assert!(
        folder
            .plver(&["check", "."])
            .output
            .contains("(0.99 is tag Foo-Bar-0.99); try `plver set 1.00`")
    );

    folder.shell("git checkout -qb side; git commit -q --allow-empty -m side; git tag -am side v9.00; git checkout -q -").is(0, "", "");
    folder.write("lib/Foo/Bar.pm", module("Foo::Bar", "'1.000'"));
    assert_eq!(findings(&folder, &[]), "");

    // Below the top, only the tags with its name are its own.
    folder.write("sub/lib/Foo/Bar.pm", module("Foo::Bar", "'0.98'"));
    let below = folder.plver(&["check", "--json", "sub"]);
    assert_eq!(
        (below.findings(), &below.json()["releases"]),
        (vec!["sub/lib/Foo/Bar.pm:2 error not-higher".into()], &1.into())
    );

    let without_git = folder.shell("PATH=$0 plver check .");
    assert!(
        without_git.status == 0 && without_git.output.contains("git is not installed"),
        "{without_git:?}"
    );
}

#[test]
fn each_build_tool_names_its_main_module() {
    let layouts = [
        (
            "Makefile.PL",
            "system 'touch ran';\nWriteMakefile(\n  'NAME' => 'A', VERSION_FROM => q{lib/Z/Deep.pm},\n);",
            "2.0",
        ),
        ("Makefile.PL", "my %args = ( NAME => \"Z::Deep\", VERSION_FROM => $file );", "2.0"),
        ("Makefile.PL", "use inc::Module::Install;\nall_from 'lib/Z/Deep.pm';", "2.0"),
        ("Makefile.PL", "WriteMakefile( VERSION_FROM => 'src/Elsewhere.pm' );", "3.0"),
        ("Makefile.PL", "WriteMakefile( NAME => 'None', VERSION => '4.0' );", "4.0"),
        ("Makefile.PL", "WriteMakefile( NAME => 'Bundle', VERSION => '4.0' );", "4.0"),
        ("Makefile.PL", "WriteMakefile( NAME => 'Bundle' );", "1.0"),
        (
            "Build.PL",
            "Module::Build->new(\n  module_name => 'Z::Deep', # not 'A'\n)->create_build_script;",
            "2.0",
        ),
        ("dist.ini", "name = Z-Deep\nversion = 5.0\n", "2.0"),
        (
            "dist.ini",
            "main_module = lib/None.pm\nversion = 5.0 ; ours\n[Prereqs]\nversion = 0.77\n",
            "5.0",
        ),
        ("minil.toml", "name = \"Z-Deep\"\n", "2.0"),
        ("META.json", "{\"meta-spec\":{\"name\":\"A\",\"version\":2},\"name\":\"Z-Deep\"}", "2.0"),
        ("META.yml", "---\nauthor:\n  name: A\nname: Z-Deep\n", "2.0"),
        ("README", "", "1.0"),
    ];
    for (name, text, expected) in layouts {
        let folder = Folder::with(&[
            (name, text),
            ("lib/A.pm", &module("A", "'1.0'")),
            ("lib/None.pm", "package None;\n"),
            ("lib/Z/Deep.pm", &(module("Z::Helper", "9") + &module("Z::Deep", "'2.0'"))),
            ("src/Elsewhere.pm", &module("Elsewhere", "'3.0'")),
        ]);
        assert_eq!(folder.plver(&["check", "--json", "."]).json()["version"], expected, "{text}");
        assert!(!folder.path("ran").exists());
    }
}

#[test]
fn beside_a_dist_ini_zeros_or_nines_are_a_placeholder() {
    for (version, expected) in
        [("'0.000'", "1.20"), ("'9999.99.99_99'", "1.20"), ("'9.99'", "9.99")]
    {
        let folder = distribution(version, "1.20");
        folder.write("dist.ini", "name = Foo-Bar\n");
        assert_eq!(folder.plver(&["check", "--json", "."]).json()["version"], expected);
    }
}

#[test]
fn with_no_current_version_nothing_passes() {
    for (text, complaint) in [
        ("package A;\n", "A.pm:1: the main module declares no"),
        (&module("A", "f()"), "A.pm:2: the version is computed"),
    ] {
        let outcome = Folder::with(&[("A.pm", text)]).plver(&["check", "."]);
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
    }
    let folder = distribution("1", "0");
    folder.write("lib/Foo/Bar.pm", "package Foo::Bar; our $VERSION = 1;\n");
    assert_eq!(findings(&folder, &[]), "main:1 warning computed");
    std::os::unix::fs::symlink("gone", folder.path("lib/Lost.pm")).unwrap();
    assert_eq!(folder.plver(&["check", "."]).status, 2);
}

#[test]
fn modules_and_meta_that_disagree_are_reported() {
    let folder = distribution("'1.50'", "1.49");
    folder.write(
        "lib/Foo/Bar/Same.pm",
        module("Foo::Bar::Same", "'1.5'") + "package Foo::Bar::None;\n",
    );
    folder.write(
        "lib/Foo/Bar/Old.pm",
        module("Foo::Bar::Old", "'1.49'") + &module("Foo::Bar::Run", "f()"),
    );
    folder.write("t/lib/Helper.pm", module("Helper", "7"));
    folder.write("tool.pl", "our $VERSION = 7;\n");
    folder.write("META.yml", "version: 1.49\nprovides:\n  Foo::Bar:\n    version: '1.49'\n  Foo::Bar::Old: { version: 1.49 }\n");
    folder.write("META.json", "{}");
    let expected = [
        "META.json:1 warning nothing-read",
        "META.yml:1 warning disagreement",
        "lib/Foo/Bar/Old.pm:2 warning disagreement",
        "lib/Foo/Bar/Old.pm:4 warning computed",
    ];
    assert_eq!(findings(&folder, &[]), expected.join(", "));
    let others = &folder.plver(&["check", "--json", "."]).json()["findings"][1]["others"];
    assert_eq!(*others, serde_json::json!([{ "file": "META.yml", "line": 4 }]));
}

#[test]
fn the_index_is_how_pause_will_judge_it() {
    let folder = distribution("'1.10'", "1.09");
    folder.write("lib/Foo/Bar/Lost.pm", "package Foo::Bar::Lost;\npackage Others;\n");
    let index = |version| {
        format!(
            "File: 02packages\n\nFoo::Bar {version} A/Foo-Bar-1.09.tgz\nFoo::Bar::Lost {version} A/Foo-Bar-1.09.tgz\nOthers 9 B/Others-9.tgz\n"
        )
    };
    let lost = "lib/Foo/Bar/Lost.pm:1 error index";
    for (indexed, expected) in [
        ("undef", String::new()),
        ("1.1", lost.into()),
        ("1.9", format!("main:2 error index, {lost}")),
    ] {
        folder.write("index.txt", index(indexed));
        assert_eq!(findings(&folder, &["--index", "index.txt"]), expected);
    }
    // A package is ours if the index says so, or if it is the one that its file is named for.
    folder.write(
        "index.txt",
        "File: 02packages\n\nFoo::Bar 2 B/Old-Name-2.tgz\nOthers 9 A/Foo-Bar-1.09.tgz\n",
    );
    assert_eq!(
        findings(&folder, &["--index", "index.txt"]),
        "main:2 error index, lib/Foo/Bar/Lost.pm:2 error index"
    );
    folder.write("index.txt", &index("1.1")[..40]);
    assert_eq!(folder.plver(&["check", ".", "--index", "index.txt"]).status, 2);
}

#[test]
fn a_module_called_meta_is_no_meta_file() {
    let folder = distribution("'1.10'", "1.09");
    folder.write(
        "index",
        "File: 02packages\n\nFoo::META 2 A/Foo-Bar-1.09.tgz\nMETA 2 B/META-2.tgz\n",
    );
    folder.write("lib/Foo/META.pm", module("Foo::META", "'1.10'"));
    folder.write("dist.ini", "name = Foo-Bar");
    folder.write("META.pm", module("META", "'1.10'"));
    folder.write("MANIFEST", "lib/Foo/Bar.pm\nlib/Foo/META.pm\n");
    assert_eq!(findings(&folder, &["--index", "index"]), "lib/Foo/META.pm:2 error index");
    assert!(!folder.plver(&["check", ".", "--index", "index"]).output.contains("provides"));
}

#[test]
fn a_folder_and_its_archive_are_read_alike() {
    if !support::has_program("tar", "the comparison of a folder with its archive") {
        return;
    }
    let inside = |name: &str| format!("Foo-Bar-0.100/{name}");
    let folder = Folder::with(&[
        (
            &inside("Makefile.PL"),
            "WriteMakefile(NAME => 'Foo::Bar', VERSION_FROM => 'src/version');",
        ),
        (&inside("src/version"), "$VERSION = '0.100';\n"),
        (&inside("META.yml"), "name: Foo-Bar\nversion: '0.100'\n"),
        (&inside("bin/old"), "#!perl\n$VERSION = '0.99';\n"),
    ]);
    folder.write(&inside("Changes.gz"), crate::gzipped("0.100 2024-02-01\n0.99 2024-01-01\n"));
    for (settings, status) in [("", 1), ("since = '0.100'", 0), ("ignore = ['src/']", 2)] {
        folder.write(&inside(".plver.toml"), settings);
        folder.shell("chmod -R o-w .; tar czf Foo-Bar-0.100.tar.gz Foo-Bar-0.100").is(0, "", "");
        let [unpacked, packed] = ["Foo-Bar-0.100", "Foo-Bar-0.100.tar.gz"]
            .map(|path| folder.plver(&["check", "--json", path]));
        assert_eq!((unpacked.status, packed.status), (status, status), "{packed:?}");
        assert_eq!(
            unpacked.findings().join(", "),
            packed.findings().join(", ").replace(".tar.gz", "")
        );
    }
}

#[test]
fn what_the_build_will_keep_from_the_index_is_not_judged() {
    let make = |rule| format!("WriteMakefile(META_MERGE => {{ no_index => {{ {rule} }} }});");
    let build = |rule| format!("Module::Build->new(module_name => 'Foo::Bar', {rule});");
    let install = |rule| format!("use inc::Module::Install;\nno_index {rule};\n");
    for (name, text, is_left_out) in [
        ("Makefile.PL", make("directory => [qw(t\n  corpus)]"), true),
        ("Makefile.PL", make("file => ['x', 'corpus/Other.pm']"), true),
        ("Makefile.PL", make("package => ['Other']"), true),
        ("Makefile.PL", make("namespace => ['Other']"), false),
        ("Makefile.PL", make("directory => [qw(corp)]"), false),
        ("Makefile.PL", install("directory => 't', 'corpus'"), true),
        ("Makefile.PL", install("'package' => qw(Other)"), true),
        ("Build.PL", build("no_index => { directory => ['corpus'] }"), true),
        ("Build.PL", build("meta_merge => { no_index => { package => ['Other'] } }"), true),
        ("dist.ini", "[MetaNoIndex]\ndir = corpus\ndir = t\n".into(), true),
        ("dist.ini", "[PruneFiles]\npackage = Other\n".into(), false),
        ("minil.toml", "[no_index]\ndirectory = ['corpus']\n".into(), true),
    ] {
        let folder = distribution("'1.10'", "1.09");
        folder.write("index", "File: 02packages\n\nOther 2 A/Other-2.tgz\n");
        folder.write("corpus/Other.pm", module("Other", "1"));
        folder.write(name, &text);
        let expected = if is_left_out { "" } else { "corpus/Other.pm:2 error index" };
        assert_eq!(findings(&folder, &["--index", "index"]), expected, "{text}");
    }
}

#[test]
fn the_verdict_is_pauses_and_not_module_metadatas() {
    let main = |code: &str| ("lib/Foo/Bar.pm", format!("{code}{}", module("Foo::Bar", "'1.10'")));
    let meta = |rest: &str| ("META.json", format!("{{\"version\":\"1.10\",\n{rest}}}"));
    let index = "File: 02packages\n\nFoo::Bar 1.09 A/Foo-Bar-1.09.tgz\nFoo::Old 1.00 A/Foo-Bar-1.00.tgz\nMinor 1.09 A/Foo-Bar-1.09.tgz\n";
    let minor = ("lib/Foo/Bar/Minor.pm", module("Minor", "'1.10'"));
    let cases = [
        (vec![("lib/Foo/Bar.pm", module("Foo::Bar", "'1.10'") + "package Minor;\n")], ""),
        (vec![main(&module("Minor", "0.01"))], "main:2 error index, main:1 error index"),
        (vec![], ".:0 warning dropped"),
        (vec![minor.clone(), ("MANIFEST", "lib/Foo/Bar.pm\n".into())], ".:0 warning dropped"),
        (vec![minor.clone(), ("MANIFEST.SKIP", "Minor\n".into())], ".:0 warning dropped"),
        (
            vec![minor.clone(), ("MANIFEST.SKIP", "# All but\n^(?!lib/)\n".into())],
            "MANIFEST.SKIP:2 warning nothing-read",
        ),
        (
            vec![minor.clone(), ("MANIFEST.SKIP", "#!include_default\n#!include ../skip\n".into())],
            "MANIFEST.SKIP:2 warning nothing-read",
        ),
        (vec![minor.clone(), meta(r#""no_index":{"package":["Minor"]}"#)], ".:0 warning dropped"),
        (
            vec![
                minor.clone(),
                meta(
                    r#""provides":{"Foo::Bar":{"file":"x"},"Minor":{"file":"x","version":"1.10"}}"#,
                ),
            ],
            "META.json:2 error index",
        ),
        (vec![("corpus/Minor.pm", module("Minor", "1"))], "corpus/Minor.pm:2 error index"),
        (vec![(minor.0, module("Minor", "'1.10_1'"))], "lib/Foo/Bar/Minor.pm:2 warning index"),
        (
            vec![(minor.0, "package Minor;\nif ($Other::VERSION) { $x = 1 }\n".into())],
            "lib/Foo/Bar/Minor.pm:2 warning computed",
        ),
        (
            vec![(minor.0, "package Minor;\n".into()), ("dist.ini", "[PkgVersion]\n".into())],
            ".:0 warning index",
        ),
        (vec![meta(r#""release_status":"testing""#)], ".:0 warning dropped"),
        (
            vec![minor.clone(), ("MANIFEST", format!("./lib/Foo/Bar.pm\n{} A comment\n", minor.0))],
            "",
        ),
        (
            vec![
                minor.clone(),
                ("built/META.yml", String::new()),
                ("built/lib/Foo/Old.pm", module("Foo::Old", "0.5")),
            ],
            "",
        ),
    ];
    for (files, expected) in cases {
        let folder = distribution("'1.10'", "1.09");
        folder.write("index", index);
        files.iter().for_each(|(name, text)| folder.write(name, text));
        assert_eq!(findings(&folder, &["--index", "index"]), expected, "{files:?}");
    }
    let trial = distribution("'1.10_01'", "1.10").plver(&["check", "--strict", "."]);
    assert!(
        trial.status == 0
            && trial.output.contains("will not index this release, since it is a trial"),
        "{trial:?}"
    );

    let minilla = distribution("'1.10'", "1.09");
    minilla.write("META.json", r#"{"version":"1.10","release_status":"unstable"}"#);
    let output = minilla.plver(&["check", "."]).output;
    assert!(output.contains("unless the build sets") && !output.contains("will not"), "{output}");
    minilla.write("minil.toml", "name = 'Foo-Bar'\n");
    let output = minilla.plver(&["check", "."]).output;
    assert!(output.contains("index    none given\n"), "{output}");
}

#[test]
#[cfg(target_os = "linux")]
fn colour_is_for_a_terminal_that_wants_it() {
    let folder = distribution("'0.100'", "0.99");
    let has_terminal = folder.shell("script -qec true /dev/null").status == 0;
    if !support::has(has_terminal, "script, and a pseudo-terminal", "the test of colour") {
        return;
    }
    let has_colour = |line: &str| {
        let outcome = folder.shell(&format!("export TERM=xterm; {line}"));
        assert!(outcome.output.contains("0.99 to 0.100"), "{outcome:?}");
        outcome.output.contains('\x1b')
    };
    assert!(has_colour("script -qec 'plver check .' /dev/null"));
    assert!(!has_colour("NO_COLOR=1 script -qec 'plver check .' /dev/null"));
    assert!(!has_colour("plver check ."));
}

#[test]
fn the_folders_name_settles_a_tie() {
    let folder = Folder::with(&[
        ("p5-Foo-Bar/lib/Foo/B.pm", &module("Foo::B", "'3.0'")),
        ("p5-Foo-Bar/lib/Foo/Bar.pm", &module("Foo::Bar", "'1.0_1'")),
        ("p5-Foo-Bar/META.json", "{\"version\":\"1.0_1\",\n\"release_status\":\"stable\"}"),
    ]);
    let outcome = folder.plver(&["check", "--json", "p5-Foo-Bar"]);
    assert_eq!(outcome.json()["version"], "1.0_1");
    assert!(outcome.findings().contains(&"p5-Foo-Bar/META.json:2 warning disagreement".into()));
}

#[test]
fn a_module_with_a_numbering_of_its_own_is_no_alarm_and_each_cause_has_one() {
    let folder = distribution("'1.20'", "1.19 1.18");
    for (n, version) in ["'0.5'", "'7.00'", "'1.17'"].iter().cycle().take(9).enumerate() {
        folder.write(&format!("lib/Foo/Bar/Own{n}.pm"), module(&format!("Own{n}"), version));
    }
    assert_eq!(findings(&folder, &["--strict"]), "");

    for (n, version) in ["'1.19'", "f()"].iter().cycle().take(12).enumerate() {
        folder.write(&format!("lib/Foo/Bar/M{n:02}.pm"), module(&format!("M{n}"), version));
    }
    assert_eq!(
        findings(&folder, &[]),
        "lib/Foo/Bar/M00.pm:2 warning disagreement, lib/Foo/Bar/M01.pm:2 warning computed"
    );
    let errors = folder.plver(&["check", "."]).errors;
    assert!(
        errors.contains(
            "(and 5 more: lib/Foo/Bar/M02.pm:2, lib/Foo/Bar/M04.pm:2, lib/Foo/Bar/M06.pm:2, ...)\n"
        ),
        "{errors}"
    );
}

#[test]
fn what_is_no_release_raises_no_alarm() {
    for log in [
        "1.21 NEXT\n  - More\n\n1.20 2024-03-01\n",
        "1.21\n  - More\n\n1.20 2024-03-01\n",
        "{{$NEXT}}\n  - More\n\n1.19 2024-01-01\n",
        "## 1.20 - 2024-03-01\n\n### 5.38 support\n\n## 1.19 - 2024-01-01\n",
        "## Unreleased\n\n### 5.38\n\n## 1.20 - 2024-03-01\n",
        "=head1 1.20\n\n=head2 5.38 support\n\n=head1 1.19\n",
    ] {
        let folder = distribution("'1.20'", "");
        folder.write("Changes", log);
        assert_eq!(findings(&folder, &[]), "", "{log}");
    }
}

#[test]
fn a_heading_that_the_rules_cannot_decide_is_a_warning() {
    let folder = distribution("'1.20'", "");
    for (log, line) in [
        ("1.20 2024-03-01\n\n5.38 notes\n\n1.19 2024-01-01\n", 3),
        ("## 1.20 - 2024-03-01\n### 5.38 - 2024-02-01\n## 1.19 - 2024-01-01\n", 2),
    ] {
        folder.write("Changes", log);
        let expected = format!("Changes:{line} warning nothing-read");
        assert_eq!(findings(&folder, &[]), expected);
        assert_eq!(folder.plver(&["check", "--json", "Changes"]).findings(), [expected]);
        assert_eq!(findings(&folder, &["--since", "1.20"]), "");
    }
}

#[test]
fn such_a_heading_is_no_matter_if_it_is_below_ten_later_releases() {
    let warning = "Changes:1 warning nothing-read";
    for (doubt, count, expected) in [("0.90", 11, ""), ("0.90", 10, warning), ("5.38", 11, warning)]
    {
        let entry = |minor| format!("## 1.{minor} 2024-01-{minor}\n");
        let entries: String = (21 - count..=20).rev().map(entry).collect();
        let folder = distribution("'1.20'", "");
        folder.write("Changes", format!("{entries}### {doubt} 2020-01-01\n"));
        let expected = expected.replace(":1 ", &format!(":{} ", count + 1));
        assert_eq!(findings(&folder, &[]), expected, "{doubt} under {count}");
    }
}

#[test]
fn advice_is_never_a_leap_or_a_step_down() {
    for (version, releases, advice) in [
        ("'1.20'", "1.20 41.19 1.18", "use `--since 1.20`"),
        ("'1.21'", "1.20 41.19 1.18", "use `--since 1.20`"),
        ("'1.20'", "41.19 1.18", "use `--since 1.20`"),
        ("'1.00'", "5.01 5.00", "try `plver set 5.02`"),
        ("'1.20'", "1.21 1.20", "try `plver set 1.21`, or `plver set 1.22` if that is out already"),
        ("'2.0.0'", "1.99", "try `plver set --force 2.00`"),
    ] {
        let folder = distribution(version, releases);
        let fix = folder.plver(&["check", "--json", "."]).json()["findings"][0]["fix"].to_string();
        assert!(fix.ends_with(&format!("{advice}\"")), "{version} after {releases}: {fix}");
        if advice.contains("since") {
            assert_eq!(findings(&folder, &["--since", "1.20"]), "");
        }
    }
    let listed = crate::plver(&["check"], "1.18\n41.19\n1.20\n1.19\n").output;
    assert!(
        listed.contains("`--since 1.20`")
            && listed.contains("try 1.21")
            && !listed.contains("41.20"),
        "{listed}"
    );
}

#[test]
fn a_file_that_does_not_parse_is_bad_input() {
    for (name, text, complaint) in [
        ("META.json", "{\n\"version\": \"1.0\",\n}", "META.json:3: it is not valid JSON"),
        ("META.json", "", "META.json:1: it is not valid JSON"),
        ("META.yml", "name: A\nversion: '1.0\n", "META.yml:2: it is not valid YAML"),
        ("META.yml", &"- ".repeat(200), "nested too deeply"),
        ("minil.toml", "name = \"A\"\nversion 1.0\n", "minil.toml:2: it is not valid TOML"),
        ("dist.ini", "name = A\n[Prereqs\n", "dist.ini:2: it is not valid INI"),
        (".plver.toml", "\nalos = []\n", ".plver.toml:2: alos: there is no such key"),
        (".plver.toml", "also = \"*.spec\"", "also: it has to be a list of globs"),
        (".plver.toml", "ignore = [\"[\"]", "ignore: unclosed"),
        (".plver.toml", "since = 1.0", "since: it has to be a string"),
        (".plver.toml", "since = \"x\"", "since: Invalid version"),
        (".plver.toml", "since", ".plver.toml:1: it is not valid TOML"),
        (".plver.toml", "ignore = [\"Bar.pm\"]", "which has the distribution's version"),
    ] {
        let folder = distribution("'1.0'", "1.0");
        folder.write("Makefile.PL", "WriteMakefile(VERSION_FROM => 'lib/Foo/Bar.pm')");
        folder.write(name, text);
        for arguments in [["check", "."], ["set", "next"]] {
            let outcome = folder.plver(&arguments);
            assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
        }
    }
}

#[test]
fn plver_releases_itself() {
    // The crate's own package lacks the Perl build file.
    if !support::has(std::path::Path::new("MANIFEST").exists(), "a checkout", "releasing plver") {
        return;
    }
    let (folder, manifest) = (Folder::with(&[]), std::fs::read_to_string("MANIFEST").unwrap());
    let names = || manifest.lines().filter_map(|line| line.split_whitespace().next());
    names().for_each(|name| folder.write(name, std::fs::read(name).unwrap()));
    assert_eq!(findings(&folder, &["--strict"]), "");

    let output = folder.plver(&["set", "next"]).output;
    for module in names().filter(|name| name.starts_with("perl/") && name.ends_with(".pm")) {
        assert!(output.contains(&format!("changed {module}\n")), "{module}: {output}");
    }
    for follower in ["Cargo.toml", "Cargo.lock", "include/plver.h"] {
        assert!(output.contains(&format!("is still at {follower}:")), "{follower}: {output}");
    }
}

#[test]
fn the_wrong_folder_gets_a_hint() {
    let code = module("Foo", "'1.0'");
    let folder = Folder::with(&[("one/lib/Foo/Bar.pm", &code), ("two/lib/Foo.pm", &code)]);
    for (path, status, ending) in
        [(".", 2, ", such as one\n"), ("one/lib", 2, "\n"), ("two/lib", 0, "\n")]
    {
        let outcome = folder.plver(&["check", path]);
        let hint = format!("; name the folder that contains lib/{ending}");
        assert!(outcome.status == status && outcome.errors.ends_with(&hint), "{outcome:?}");
    }
}

#[test]
fn a_word_in_a_note_does_not_excuse_a_log_that_cannot_be_read() {
    let folder = distribution("'1.20'", "");
    folder.write("Changes", "Spring edition\n\n  - This is now indented:\n\n        next\n");
    assert!(findings(&folder, &[]).ends_with("Changes:1 warning nothing-read"));
}
