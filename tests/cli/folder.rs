use crate::{Folder, support};

fn module(name: &str, version: &str) -> String {
    format!("package {name};\nour $VERSION = {version};\n")
}

/// Foo-Bar at `version`, with a Changes file of `releases`, newest first.
fn distribution(version: &str, releases: &str) -> Folder {
    let entry =
        |(release, age): (&str, u32)| format!("{release}  {}-01-01\n  - Work\n", 2024 - age);
    let log: String = releases.split_whitespace().zip(0..).map(entry).collect();
    let folder = Folder::with(&[("lib/Foo/Bar.pm", &module("Foo::Bar", version))]);
    if !log.is_empty() {
        folder.write("Changes", log);
    }
    folder
}

fn findings(folder: &Folder, options: &[&str]) -> String {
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
        ("'v1.10'", "v1.9", ""),
        ("'2.00'", "1.99 0.100 0.99", ""),
        ("'0.100'", "0.99", "main:2 error not-higher"),
        ("'0.100'", "0.100 0.99", "main:2 error not-higher"),
        ("'0.98'", "0.99 0.98", "main:2 error not-higher"),
        ("'1.0-beta'", "0.9", "main:2 error invalid"),
        ("'0.11'", "0.10 0.9", "main:2 warning older-is-higher"),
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
    assert_eq!(
        findings(&folder, &["--strict"]),
        "Changes:1 error disagreement, main:2 error bare-zero"
    );
    assert_eq!(folder.plver(&["check", "--json", "."]).json()["version"], "1.10");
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
    folder.write("bin/foo", "#!perl\nour $VERSION = '0.06';\n");
    folder.write("lib/Foo/Part.pm", module("Foo::Part", "'0.05'"));
    let outcome = folder.plver(&["check", "."]);
    for expected in [
        "so those who have that will not upgrade; try `plver set 1.00`",
        "this file has 0.08, but the distribution has 0.11; write 0.11\n",
        "this file provides Foo::Bar and has 0.07, but the code has 0.11; generate it again, or write 0.11\n",
        "this script has 0.06, but the distribution has 0.11; write 0.11, unless",
        "Foo::Part has 0.05, but the distribution has 0.11; write 0.11, unless",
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
    folder.write("META.json", "<html>");
    let expected = [
        "META.json:1 warning nothing-read",
        "META.yml:1 warning disagreement",
        "META.yml:4 warning disagreement",
        "lib/Foo/Bar/Old.pm:2 warning disagreement",
        "lib/Foo/Bar/Old.pm:4 warning computed",
    ];
    assert_eq!(findings(&folder, &[]), expected.join(", "));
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
        ("p5-Foo-Bar/lib/Foo/A.pm", &module("Foo::A", "'3.0'")),
        ("p5-Foo-Bar/lib/Foo/Bar.pm", &module("Foo::Bar", "'1.0_1'")),
        ("p5-Foo-Bar/META.json", "{\"version\":\"1.0_1\",\n\"release_status\":\"stable\"}"),
    ]);
    let outcome = folder.plver(&["check", "--json", "p5-Foo-Bar"]);
    assert_eq!(outcome.json()["version"], "1.0_1");
    assert!(outcome.findings().contains(&"p5-Foo-Bar/META.json:2 warning disagreement".into()));
}
