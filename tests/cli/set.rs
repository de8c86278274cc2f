use crate::{Folder, command, support};
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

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

fn distribution() -> Folder {
    let folder = Folder::with(&[]);
    FILES.iter().for_each(|(name, text)| folder.write(name, text.replace("NEW", "1.23")));
    folder
}

#[track_caller]
fn is_at(folder: &Folder, version: &str) {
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
    for (line, complaint) in
        [("qv('1.2.3')", "another version"), ("(qw$Revision: 1.5 $)[1]", "CVS")]
    {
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

#[test]
fn modes_links_and_encodings_are_kept() {
    let wide = |version| {
        format!("\u{feff}# \u{e9}\npackage W {version};")
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>()
    };
    let latin = |version| [b"# \xe9\n", format!("package L {version};").as_bytes()].concat();
    let folder = Folder::with(&[
        ("lib/A.pm", "package A 9.9;"),
        ("src/S.pm", "package S 9.9;"),
        ("src/H.pm", "package H 9.9; # tail"),
    ]);
    folder.write("lib/W.pm", wide("9.9"));
    folder.write("lib/L.pm", latin("9.9"));
    fs::set_permissions(folder.path("lib/A.pm"), fs::Permissions::from_mode(0o541)).unwrap();
    symlink("../src/S.pm", folder.path("lib/S.pm")).unwrap();
    symlink("S.pm", folder.path("lib/Twice.pm")).unwrap();
    fs::hard_link(folder.path("src/H.pm"), folder.path("lib/H.pm")).unwrap();

    for version in ["10.0", "10.1", "9.9"] {
        assert_eq!(folder.plver(&["set", "--force", version]).status, 0);
        assert_eq!(fs::metadata(folder.path("lib/A.pm")).unwrap().mode() & 0o777, 0o541);
        assert!(folder.path("lib/S.pm").is_symlink());
        assert_eq!(
            folder.read("src/S.pm") + &folder.read("src/H.pm"),
            format!("package S {version};package H {version}; # tail")
        );
        assert_eq!(
            ["lib/W.pm", "lib/L.pm"].map(|name| fs::read(folder.path(name)).unwrap()),
            [wide(version), latin(version)]
        );
    }
}

#[test]
fn a_failed_write_changes_nothing() {
    let folder = distribution();
    folder.write("lib/Foo/Big.pm", format!("package Foo::Big 1.23;\n{}", "#\n".repeat(9000)));
    let too_large = folder.shell("ulimit -f 8; plver set next");
    assert!(
        too_large.status == 2 && too_large.errors.contains("cannot write lib/Foo/Big.pm"),
        "{too_large:?}"
    );
    is_at(&folder, "1.23");

    folder.write("bin/.foo.plver~/in the way", "");
    assert!(folder.plver(&["set", "next"]).errors.ends_with("nothing was changed\n"));
    fs::remove_dir_all(folder.path("bin/.foo.plver~")).unwrap();
    is_at(&folder, "1.23");
}

#[test]
fn a_kill_leaves_every_file_whole_and_a_second_run_finishes() {
    let text = |index: usize, version: &str| {
        format!("package M{index} {version};\n{}", "# filler\n".repeat(500))
    };
    let names: Vec<_> = (0..400).map(|index| format!("lib/M{index}.pm")).collect();
    // It is killed once it has begun to write, and again once it has begun to rename.
    let signs: [fn(&Folder) -> bool; 2] = [
        |folder| folder.path("lib/.M1.pm.plver~").exists(),
        |folder| folder.read("lib/M1.pm").contains("1.24"),
    ];
    for has_begun in signs {
        let was_cut_short = (0..20).any(|_| {
            let folder = Folder::with(&[]);
            names
                .iter()
                .enumerate()
                .for_each(|(index, name)| folder.write(name, text(index, "1.23")));
            let mut child = command(&["set", "next"]).current_dir(folder.path("")).spawn().unwrap();
            while !has_begun(&folder) && child.try_wait().unwrap().is_none() {}
            child.kill().and_then(|()| child.wait()).unwrap();

            let count = |version| {
                names
                    .iter()
                    .enumerate()
                    .filter(|&(index, name)| folder.read(name) == text(index, version))
                    .count()
            };
            assert_eq!(count("1.23") + count("1.24"), names.len());
            let is_unfinished = count("1.23") > 0;
            if is_unfinished {
                assert_eq!(folder.plver(&["set", "next"]).status, 0);
                assert_eq!(
                    (count("1.24"), fs::read_dir(folder.path("lib")).unwrap().count()),
                    (400, 400)
                );
            }
            is_unfinished
        });
        assert!(was_cut_short);
    }
}

/// A distribution that takes a while to write.
fn many_modules() -> Folder {
    let folder = Folder::with(&[]);
    (0..400).for_each(|n| folder.write(&format!("lib/M{n}.pm"), format!("package M{n} 1.23;\n")));
    folder
}

/// Runs `set next` until it has begun to write, and stops it there to run `script`, in
/// which `$pid` is its process. It is `None` if that came too late.
fn meddled_with(folder: &Folder, script: &str) -> Option<std::process::Output> {
    let mut child = command(&["set", "next"]).current_dir(folder.path("")).spawn().unwrap();
    while !folder.path("lib/.M1.pm.plver~").exists() && child.try_wait().unwrap().is_none() {}
    let meddled = folder.shell(&format!(
        "pid={}; kill -STOP $pid; trap 'kill -CONT $pid' EXIT; \
         test ! -e lib/.M0.pm.plver~; grep -q 1.23 lib/M1.pm; {script}",
        child.id()
    ));
    Some(child.wait_with_output().unwrap()).filter(|_| meddled.status == 0)
}

#[test]
fn an_interrupt_or_an_edit_stops_it_and_nothing_is_left_behind() {
    for (script, complaint) in [
        ("kill -INT $pid", "interrupted"),
        ("kill -TERM $pid", "interrupted"),
        ("echo '# mine' >>lib/M1.pm", "lib/M1.pm: it has changed since it was read"),
    ] {
        let attempt = |_| {
            let folder = many_modules();
            meddled_with(&folder, script).map(|output| (folder, output))
        };
        let (folder, output) = (0..50).find_map(attempt).expect("it is caught once");
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(errors.ends_with(&format!("{complaint}; nothing was changed\n")), "{errors}");
        assert_eq!(
            folder.shell("ls -A lib | wc -l; grep -l 1.23 lib/* | wc -l").output,
            "400\n400\n"
        );
        assert_eq!(folder.read("lib/M1.pm").contains("mine"), script.contains("mine"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn acls_and_attributes_are_kept_and_none_is_gained() {
    let folder = Folder::with(&[("lib/A.pm", "package A 1.0;"), ("lib/B.pm", "package B 1.0;")]);
    let dressed = folder.shell(
        "setfattr -n user.note -v kept lib/A.pm; chmod 440 lib/A.pm; setfacl -m u:12345:rw lib/A.pm; \
         setfacl -d -m g:12345:rw lib",
    );
    if support::has(dressed.status == 0, "acl and attr, on a disk that has both", "the ACL test") {
        let look = || folder.shell("getfacl lib/*; getfattr -d lib/*");
        let before = look();
        assert_eq!(folder.plver(&["set", "next"]).status, 0);
        assert_eq!((look(), folder.read("lib/A.pm")), (before, "package A 1.1;".into()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn another_users_file_is_written_in_place_or_not_at_all() {
    let folder = Folder::with(&[("lib/A.pm", "package A 1.0;"), ("lib/B.pm", "package B 1.0;")]);
    // Without these capabilities, root is a user like any other.
    let as_user = "setpriv --bounding-set -chown,-dac_override,-fowner";
    let can_pretend = folder.shell(&format!("chown 12345 lib/B.pm; {as_user} true")).status == 0;
    if support::has(can_pretend, "root and setpriv", "the test of owners") {
        let refused = folder.shell(&format!("chmod 644 lib/B.pm; {as_user} plver set next"));
        assert!(refused.status == 2 && refused.errors.contains("lib/B.pm"), "{refused:?}");
        assert_eq!(folder.read("lib/A.pm"), "package A 1.0;");

        assert_eq!(
            folder.shell(&format!("chmod 666 lib/B.pm; {as_user} plver set next")).status,
            0
        );
        assert_eq!(folder.read("lib/B.pm"), "package B 1.1;");
        assert_eq!(fs::metadata(folder.path("lib/B.pm")).unwrap().uid(), 12345);
    }
}
