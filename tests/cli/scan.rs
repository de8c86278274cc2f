use crate::{Folder, capped, gzipped, plver};
use serde_json::json;
use std::os::unix::fs::symlink;
use std::process::Command;

#[test]
fn a_folder_is_its_modules_in_order_of_path() {
    let folder = Folder::with(&[
        ("lib/A/B.pm", "package A::B;\nour $VERSION = $A::VERSION;\npackage A::C;\n"),
        ("lib/A.pm", "use strict;\npackage A;\nour $VERSION = '1.10';\n"),
        ("lib/A-1/Z.pm", "package Z 2;\n"),
        ("lib/A.pod", "package Pod 1;\n"),
        ("tool", "#!perl\nour $VERSION = 3;\n"),
    ]);
    let rows = "Z\t2\tlib/A-1/Z.pm:1\nA\t1.10\tlib/A.pm:3\nA::B\t?\tlib/A/B.pm:2\nA::C\tundef\tlib/A/B.pm:3\n";
    folder.plver(&["scan"]).is(0, rows, "");
    folder.plver(&["scan", "tool", "lib"]).is(0, &format!("main\t3\ttool:2\n{rows}"), "");
    plver(&["scan", "-"], gzipped("package In 4;")).is(0, "In\t4\t<stdin>:1\n", "");

    assert_eq!(
        folder.plver(&["scan", "--json", "lib/A.pm", "lib/A"]).json_lines()[..2],
        [
            json!({ "package": "A", "version": "1.10", "computed": false, "file": "lib/A.pm", "line": 3, "span": [39, 43] }),
            json!({ "package": "A::B", "version": null, "computed": true, "file": "lib/A/B.pm", "line": 2, "span": null }),
        ]
    );
}

#[test]
fn nothing_is_run() {
    let line = "package A;\nour $VERSION = do { open my $f, '>', 'ran'; 1 };\n";
    let folder = Folder::with(&[("A.pm", line), ("index", "File: 02packages\n\nA 2 A-2.tar.gz\n")]);
    folder.plver(&["scan"]).is(0, "A\t?\tA.pm:2\n", "");
    assert_eq!(folder.plver(&["outdated", "index", "."]).output, "");
    assert!(!folder.path("ran").exists());

    // Run by perl, the same line does make the file, so the check above could have failed.
    if crate::support::has_program("perl", "running a version line") {
        folder.shell("perl A.pm").is(0, "", "");
        assert!(folder.path("ran").exists());
    }
}

#[test]
fn odd_files_stop_nothing_else() {
    let folder = Folder::with(&[("lib/A\t\x1b.pm", "package A 1;"), ("text", "package Z 2;")]);
    symlink("..", folder.path("lib/loop")).unwrap();
    symlink("../text", folder.path("lib/Z.pm")).unwrap();
    assert!(Command::new("mkfifo").arg(folder.path("lib/Pipe.pm")).status().unwrap().success());
    let rows = "A\t1\tlib/A\\t\\u{1b}.pm:1\nZ\t2\tlib/Z.pm:1\n";
    folder.plver(&["scan", "lib"]).is(0, rows, "");

    symlink("Self.pm", folder.path("lib/Self.pm")).unwrap();
    folder.write("lib/Wide.pm", b"\xff\xfe\0\0");
    let outcome = folder.plver(&["scan", "gone", "lib/Pipe.pm", "lib"]);
    assert_eq!((outcome.status, &*outcome.output), (2, rows));
    let complaints = [
        "gone: No such",
        "lib/Pipe.pm: it is not a regular",
        "lib/Self.pm: ",
        "lib/Wide.pm: The file is in UTF-32",
    ];
    assert_eq!(outcome.errors.lines().count(), complaints.len());
    for (line, complaint) in outcome.errors.lines().zip(complaints) {
        assert!(line.starts_with(&format!("plver: cannot read {complaint}")), "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = Folder::with(&[("A.pm", "package A 1;")]);
    std::fs::File::create(folder.path("Big.pm")).unwrap().set_len((64 << 20) + 1).unwrap();
    let mut scan = capped(40_000, &["scan"]);
    scan.current_dir(folder.path(""));
    let complaint = "plver: cannot read Big.pm: The file is too large (the limit is 64 MiB)\n";
    crate::feed(scan, b"").is(2, "A\t1\tA.pm:1\n", complaint);

    folder.write("Big.pm", gzipped(vec![b' '; (64 << 20) + 1]));
    folder.plver(&["scan"]).is(2, "A\t1\tA.pm:1\n", complaint);
}

#[test]
fn a_module_is_found_by_its_name_as_perl_would_find_it() {
    if !crate::support::has_program("perl", "asking for @INC") {
        return;
    }
    let folder = Folder::with(&[
        ("one/Aa/Bb.pm", "package Aa::Helper 9;\npackage Aa::Bb 1.10;\n"),
        ("two/Aa/Bb.pm", "package Aa::Bb 2;\n"),
        ("two/Cc.pm", "1;\n"),
    ]);
    let scan = |names| folder.shell(&format!("PERL5LIB=one:two plver scan --module {names}"));
    let row = "Aa::Bb\t1.10\tone/Aa/Bb.pm:2\n";
    scan("Aa::Bb Cc").is(0, &format!("{row}Cc\tundef\ttwo/Cc.pm:1\n"), "");
    scan("Aa::Gone Aa::Bb").is(1, row, "plver: Aa::Gone is not installed\n");
    scan("../two/Cc").is(1, "", "plver: ../two/Cc is not installed\n");
    assert_eq!(scan("Aa::Bb --json").json()["version"], "1.10");
}
