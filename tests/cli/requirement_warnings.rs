//! What `plver check` says about a distribution's requirements.

use crate::Folder;
use crate::archives::tarball;

const FILES: [(&str, &str); 2] = [
    ("lib/Aa.pm", "package Aa;\nour $VERSION = '1.00';\n"),
    ("Changes", "1.00  2024-01-01\n  - First\n"),
];

/// The warnings of a check that passes, for a distribution that also has the file `name`.
fn warnings(name: &str, text: &str) -> Vec<String> {
    let folder = Folder::with(&FILES);
    folder.write(name, text);
    let outcome = folder.plver(&["check", "."]);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome.errors.lines().map(|line| line.replace(" warning:", "")).collect()
}

#[test]
fn a_requirement_that_does_not_say_what_was_meant_is_a_warning() {
    for (text, line, parts) in [
        ("requires perl => '5.20';", 1, ["means perl 5.200", "write 5.020"]),
        ("requires 'perl', 5.10;", 1, ["means perl 5.100", "write 5.010"]),
        ("requires 'perl', '>= 5.006, < 5.8';", 1, ["means perl 5.800", "write 5.008"]),
        ("requires 'Foo', 0.000028;", 1, ["as 2.8e-05", "'0.000028'"]),
        ("requires 'Foo', '=> 1';", 1, ["'=> 1' is not a valid range", "write it like"]),
        ("requires 'Foo', '>= 1.04', '< 2.0';", 1, ["taken for an option", "in one string"]),
        ("requires qw(Foo Bar Baz);", 1, ["'Bar' and 'Baz'", "a statement of its own"]),
        ("requires 'Foo', '0.010';\nrequires 'Foo';", 2, ["'0' replaces the '0.010'", "line 1"]),
        ("requires 'Foo', '< 3';\nrequires 'Foo', 1;", 2, ["'1' replaces the '< 3'", "line 1"]),
        ("requires 'Foo', 2 if $] < 5.010;\nrequires 'Foo';", 2, ["replaces the '2'", "line 1"]),
        (
            "\non development => sub { requires 'Foo' };",
            2,
            ["no phase 'development'", "write 'develop'"],
        ),
        ("on install => sub {};", 1, ["no phase 'install'", "the phases are"]),
        ("requires 'Foo',\nrequires 'Bar';", 1, ["asks for version 1", "semicolon"]),
        ("requires 'Foo', 2,\nrequires 'Bar';", 1, ["asks for version 0", "semicolon"]),
        ("requires 'Foo', '>= 2.2.2, < 2.3';", 1, ["means v2.300.0", "write v2.3.0"]),
        ("requires 'Foo', '>= 1.5, < 1.900.0';", 1, ["means v1.500.0", "write v1.5.0"]),
        ("if ($^O eq 'vms') {}\nelse { requires perl => 5.14 }", 2, ["5.140", "write 5.014"]),
        ("requires 'Foo', 2;\ntest_requires 'Foo', '< 1';", 2, ["no version of Foo", "cpanfile:1"]),
        ("\u{feff}requires 'Foo';", 1, ["byte-order mark", "plain UTF-8"]),
        ("requires perl => 5.20;\nrequires $_ for @all;\nrun();", 2, ["not checked", "found '$_'"]),
    ] {
        let [warning] = &warnings("cpanfile", text)[..] else { panic!("{text}: not one warning") };
        assert!(warning.starts_with(&format!("cpanfile:{line}: ")), "{warning}");
        assert!(parts.iter().all(|part| warning.contains(part)), "{warning}");
    }
}

#[test]
fn one_that_is_only_unusual_is_not() {
    let cpanfile = "
        requires 'Bare', 1.10;
        requires 'perl', '5.020'; test_requires 'perl', '5.20.1'; build_requires 'perl', 5.01;
        requires 'Twice'; requires 'Twice', '1.10'; requires 'Twice', '1.1'; requires 'Twice', '>= 2, < 3';
        requires 'Phases', 2; test_requires 'Phases';
        if ($^O eq 'MSWin32') { requires 'Either', 2 } else { requires 'Either' }
        requires 'Lowered', 2; requires 'Lowered', 1 if $] < 5.010;
        requires 'Forked', 1, git => 'git://host/forked', ref => 'v2';
        requires 'Mixed', '>= 0.25, != 1.002003, < v2.0.0'; requires 'Whole', '>= 2.2.2, < 3.0';
        on x_own => sub { requires 'Own' };
        feature old => sub { requires 'Phases', '< 2' };
    ";
    assert_eq!(warnings("cpanfile", cpanfile), [""; 0]);
}

#[test]
fn meta_and_archives_are_checked_too() {
    let meta = "---\nname: Aa\nversion: '1.00'\nrequires:\n  perl: 5.8\n";
    let warning = "META.yml:5: perl 5.8 means perl 5.800, which no one has; write 5.008";
    assert_eq!(warnings("META.yml", meta), [warning]);

    let files = [FILES[0], FILES[1], ("META.yml", meta), ("cpanfile", "\nrequires perl => '5.8';")];
    let folder = Folder::with(&files);
    let packed = files.map(|(path, text)| (format!("Aa-1.00/{path}"), text));
    folder.write(
        "out/Aa-1.00.tar.gz",
        tarball(&packed.each_ref().map(|(path, text)| (&**path, *text))),
    );
    for (path, top) in [(".", ""), ("out/Aa-1.00.tar.gz", "out/Aa-1.00.tar.gz/")] {
        let findings = folder.plver(&["check", "--json", path]).findings();
        assert_eq!(findings, [format!("{top}cpanfile:2 warning requirement")]);
    }
    folder.write(".plver.toml", "ignore = ['cpanfile']\n");
    assert_eq!(folder.plver(&["check", "--strict", "."]).status, 0);
}
