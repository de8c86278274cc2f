use crate::{Folder, support};

/// `NEW` marks what has to change. Every 1.23 has to stay.
const FILES: [(&str, &str); 12] = [
    (
        "lib/Foo.pm",
        "package Foo;\nuse Other 1.23; # since 1.23\nour $VERSION = 'NEW';\nmy $template = <<'END';\nour $VERSION = '1.23';\nEND\n__END__\n\n=head1 VERSION\n\nWith Other 1.23, this is version NEW.\n\n=head1 HISTORY\n\nVersion 1.23\n",
    ),
    (
        "lib/Foo/Forms.pm",
        "package Foo::A NEW;\r\npackage Foo::B;\r\n$Foo::B::VERSION = NEW;\r\npackage Foo::C;\r\nour $VERSION = version->new(q{NEW});",
    ),
    (
        "lib/Foo/Hidden.pm",
        "package # hidden\n  Foo::D;\nour $VERSION = 'NEW';\npackage Foo::E; our $VERSION = 'NEW';\npackage Foo::F;\nBEGIN { $VERSION = 'NEW' }\n\
         package Foo::G;\nour $VERSION = # hidden\n  'NEW';\nour $XS_VERSION = 'NEW';\n\
         package Foo::H NEW;\nmy $bit = 1<<2;\n$Foo::H::VERSION = 'NEW';\n\
         __DATA__\npackage Template;\n\n=head1 VERSION\n\n1.23\n",
    ),
    (
        "lib/Foo/Own.pm",
        "package Foo::Own;\nour $VERSION = '0.5';\npackage Foo::Run;\nour $VERSION = Foo->VERSION;\n",
    ),
    ("lib/Foo/Guide.pod", "=head1 VERSION\n\nB<vNEW>\n"),
    ("bin/foo", "#!/usr/bin/env perl\nour $VERSION = \"NEW\";\n"),
    ("bin/foo-sh", "#!/bin/sh\n$VERSION = '1.23';\n"),
    ("t/lib/Helper.pm", "package Helper 1.23;\n"),
    ("Changes", "1.23  2024-05-01\n  - First\n"),
    (
        "Makefile.PL",
        "# Don't run it\nWriteMakefile(\n  NAME => 'Foo', VERSION => 'NEW',\n  PREREQ_PM => { version => '1.23', VERSION => 1.23 },\n  META_MERGE => { provides => { Foo => { version => 'NEW' } } },\n);\n",
    ),
    (
        "META.json",
        "{\"prereqs\":{\"runtime\":{\"requires\":{\"version\":\"1.23\"}}},\n\"provides\":{\"Foo\":{\"version\":\"NEW\"},\"Foo::Own\":{\"version\":\"1.23\"}},\n\"version\" : \"NEW\"}\n",
    ),
    (
        "META.yml",
        "---\nmeta-spec:\n  version: 1.23\nprovides:\n  Foo:\n    version: NEW\nrequires:\n  version: '1.23'\nversion: 'NEW' # 1.23\n",
    ),
];

pub fn distribution() -> Folder {
    let folder = Folder::with(&[]);
    FILES.iter().for_each(|(name, text)| folder.write(name, text.replace("NEW", "1.23")));
    folder
}

#[track_caller]
pub fn is_at(folder: &Folder, version: &str) {
    for (name, text) in FILES {
        assert_eq!(folder.read(name), text.replace("NEW", version), "{name}");
    }
    assert_eq!(folder.shell("find . -name '*.plver*'").output, "");
}

#[test]
fn each_place_that_declares_the_version_changes_and_no_other_byte() {
    let folder = distribution();
    let outcome = folder.plver(&["set", "next"]);
    is_at(&folder, "1.24");
    let ending = "changed lib/Foo/Hidden.pm\n\
                  left alone Foo::Own (0.5) at lib/Foo/Own.pm:2\n\
                  left alone Foo::Run (computed) at lib/Foo/Own.pm:4\n\
                  1.23 is still at META.json:1, and on 1 more line\n\
                  1.23 is still at META.yml:3, and on 2 more lines\n\
                  1.23 is still at Makefile.PL:4\n\
                  1.23 is still at bin/foo-sh:2\n\
                  1.23 is still at lib/Foo/Hidden.pm:19\n\
                  1.23 is still at lib/Foo.pm:2, and on 3 more lines\n\
                  1.23 is still at t/lib/Helper.pm:1\n\
                  1.23 to 1.24: changed 8 files, left 2 packages alone\n";
    assert!(
        outcome.status == 0 && outcome.errors.is_empty() && outcome.output.ends_with(ending),
        "{outcome:?}"
    );

    let refused = folder.plver(&["set", "1.23"]);
    assert!(refused.status == 1 && refused.errors.contains("--force"), "{refused:?}");
    is_at(&folder, "1.24");
    assert_eq!(
        crate::plver(&["set", "--force", "1.23", folder.path("").to_str().unwrap()], "").status,
        0
    );
    is_at(&folder, "1.23");
}

#[test]
fn each_place_keeps_its_own_spelling() {
    let cases = [
        ("$VERSION = 1.09;", "next", "$VERSION = '1.10';"),
        ("$VERSION = 1.10;", "next", "$VERSION = 1.11;"),
        ("$VERSION = 1.23;", "trial", "$VERSION = '1.23_01';"),
        ("$VERSION = 1.23;", "2.0.0", "$VERSION = '2.0.0';"),
        ("$VERSION = 1.2.3;", "minor", "$VERSION = 1.3.0;"),
        ("$VERSION = qv('1.9');", "next", "$VERSION = qv('1.10');"),
        ("$VERSION = qv(1.9);", "next", "$VERSION = qv('1.10');"),
        ("$VERSION = '1.0-beta';", "1.1", "$VERSION = '1.1';"),
        (
            "$VERSION = '1.2.3';\npackage B v1.2.3;",
            "patch",
            "$VERSION = '1.2.4';\npackage B v1.2.4;",
        ),
        (
            "$VERSION = 'v1.2.3';\npackage B;\n$VERSION = '1.2.3';",
            "major",
            "$VERSION = 'v2.0.0';\npackage B;\n$VERSION = '2.0.0';",
        ),
    ];
    for (before, target, after) in cases {
        let folder = Folder::with(&[("A.pm", &format!("package A;\n{before}"))]);
        assert_eq!(folder.plver(&["set", target]).status, 0, "{before}");
        assert_eq!(folder.read("A.pm"), format!("package A;\n{after}"));
    }

    let files = ["dist.ini", "META.json", "META.yml"];
    let folder = Folder::with(&[
        (files[0], "version = 1.9\n[P]\nversion = 1.9"),
        (files[1], "{\"version\":1.9}"),
        (files[2], "version: 1.9"),
    ]);
    assert_eq!(folder.plver(&["set", "next"]).status, 0);
    assert_eq!(
        files.map(|name| folder.read(name)),
        ["version = 2.0\n[P]\nversion = 1.9", "{\"version\":\"2.0\"}", "version: '2.0'"]
    );
}

#[test]
fn what_cannot_be_done_changes_nothing() {
    let folder = distribution();
    let refusals = [
        ("trial", "lib/Foo/Forms.pm:1: `package NAME 1.23_01` does not compile"),
        ("patch", "it has no patch"),
        ("1.24-TRIAL", "-TRIAL belongs to"),
        ("undef", "other tools"),
        ("nxet", "next, major"),
    ];
    for (target, complaint) in refusals {
        let outcome = folder.plver(&["set", target]);
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
        is_at(&folder, "1.23");
    }
    for (line, complaint) in [
        ("qv('1.2.3')", "another version"),
        ("'1.2;\nf();\n'", "several lines"),
        ("(qw$Revision: 1.5 $)[1]", "CVS"),
    ] {
        let outcome = Folder::with(&[("A.pm", &format!("package A;\n$VERSION = {line};"))])
            .plver(&["set", "2.5"]);
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
    }
}

#[test]
fn a_dry_run_is_a_diff_that_applies() {
    let folder = distribution();
    let outcome = folder.plver(&["set", "--dry-run", "1.241"]);
    is_at(&folder, "1.23");
    assert!(
        outcome.errors.contains("dpkg will rank it above 1.25")
            && outcome.errors.contains("would change 8 files")
    );
    if support::has_program("git", "applying a diff") {
        folder.write("diff.txt", outcome.output);
        assert_eq!(folder.shell("git apply --whitespace=nowarn diff.txt").status, 0);
        is_at(&folder, "1.241");
    }
}
