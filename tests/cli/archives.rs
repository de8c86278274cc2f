//! Reading archives, and `check ARCHIVE`.

use crate::{Folder, capped, feed, gzipped, support};
use std::io::{Cursor, Write};
use tar::{EntryType, Header};

pub fn header(path: &str, kind: EntryType, size: u64) -> Header {
    let mut header = Header::new_gnu();
    header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
    header.set_entry_type(kind);
    header.set_size(size);
    header.set_mode(0o644);
    header.set_cksum();
    header
}

/// A gzipped tar. A text of `-> TARGET` makes a symbolic link.
pub fn tarball(files: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, text) in files {
        match text.strip_prefix("-> ") {
            Some(target) => {
                builder.append_link(&mut header("", EntryType::Symlink, 0), path, target)
            }
            None => builder
                .append(&header(path, EntryType::Regular, text.len() as u64), text.as_bytes()),
        }
        .unwrap();
    }
    gzipped(builder.into_inner().unwrap())
}

fn bzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zipped(files: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        writer
            .start_file(
                path,
                zip::write::SimpleFileOptions::default()
                    .compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

const FILES: [(&str, &str); 3] = [
    ("Aa-1.10/META.json", r#"{"name":"Aa","version":"1.10"}"#),
    ("Aa-1.10/Changes", "1.10 2024-05-01\n\n1.09 2024-01-01\n"),
    ("Aa-1.10/lib/Aa.pm", "package Aa;\nour $VERSION = '1.10';\n"),
];

fn findings(name: &str, bytes: &[u8], indexed: Option<&str>) -> String {
    let folder = Folder::with(&[(
        "index",
        &format!("File: 02packages\n\n{}\n", indexed.unwrap_or_default()),
    )]);
    folder.write(name, bytes);
    let index: &[&str] = if indexed.is_some() { &["--index", "index"] } else { &[] };
    let outcome = folder.plver(&[&["check", "--json", name], index].concat());
    assert_eq!(outcome.json()["error"], serde_json::Value::Null);
    outcome.findings().join(", ").replace(name, "")
}

fn with(more: &[(&str, &str)]) -> Vec<u8> {
    tarball(&[&FILES, more].concat())
}

#[test]
fn an_archive_gets_the_check_of_a_folder_and_its_name_has_to_agree() {
    let meta_alone =
        r#"{"name":"Aa","version":"1.10","provides":{"Aa":{"file":"x","version":"1.10"}}}"#;
    for (name, bytes, expected) in [
        ("Aa-1.10.tar.gz", with(&[]), ""),
        ("Aa-1.10-TRIAL.tgz", with(&[]), ""),
        ("Aa-1.1.tar.gz", with(&[]), ":0 error archive-name"),
        (
            "Aa-1.10.tgz",
            with(&[(FILES[0].0, r#"{"version":"1.11"}"#)]),
            "/META.json:1 warning disagreement, :0 error archive-name",
        ),
        ("Bb-1.10.tar.gz", with(&[]), ":0 error archive-name"),
        (
            "Aa-1.10.tgz",
            with(&[(FILES[1].0, "1.9 2024-01-01\n")]),
            "/lib/Aa.pm:2 error not-higher, /Changes:1 warning missing-entry",
        ),
        (
            "Aa-1.10.tgz",
            with(&[(FILES[0].0, meta_alone), (FILES[2].0, "package Aa;\n$VERSION = f();\n")]),
            "/lib/Aa.pm:2 warning computed",
        ),
        (
            "Aa-1.10.tgz",
            with(&[("Aa-1.10/lib/Bb.pm", "-> /etc/passwd")]),
            "/lib/Bb.pm:0 warning nothing-read",
        ),
        (
            "Aa-1.10.tgz",
            with(&[
                ("Aa-1.10/lib/Bb.pm", "package Bb 1.09;"),
                ("Aa-1.10/.plver.toml", "ignore = ['Bb.pm']"),
            ]),
            "",
        ),
    ] {
        assert_eq!(findings(name, &bytes, None), expected, "{name}");
    }
}

#[test]
fn what_pause_refuses_for_its_packing_is_an_error_beside_an_index() {
    let mut writable = header("Aa-1.10/README", EntryType::Regular, 0);
    writable.set_mode(0o666);
    writable.set_cksum();
    let no_top: Vec<_> =
        FILES.iter().map(|&(path, text)| (&path["Aa-1.10/".len()..], text)).collect();
    for bytes in [
        tarball(&FILES[1..]),
        tarball(&no_top),
        with(&[("Aa-1.10/blib/x", "")]),
        with(&[(".DS_Store", "")]),
        with(&[("Aa-1.10/../x", "")]),
        with(&[("._Aa-1.10", "\0\x05\x16\x07")]),
        [gzipped(writable.as_bytes()), with(&[])].concat(),
    ] {
        assert_eq!(findings("Aa-1.10.tgz", &bytes, None), ":0 warning index");
        assert_eq!(findings("Aa-1.10.tgz", &bytes, Some("")), ":0 error index");
    }
}

#[test]
fn a_release_that_the_index_has_already_is_a_warning() {
    for (name, indexed, expected) in [
        ("Aa-1.10.tgz", "Aa 1.10 A/AB/ABC/Aa-1.10.tgz", ":0 warning index"),
        ("Aa-1.10.tgz", "Aa 1.10 X/XY/XYZ/Aa-1.10.zip", ":0 warning index"),
        ("Aa-1.10.tgz", "Aa 1.10 A/AB/ABC/Aa-1.09.tgz", ""),
        ("Aa-1.10.tgz", "Aa 1.10 A/AB/ABC/Other-1.10.tgz", ""),
    ] {
        assert_eq!(findings(name, &with(&[]), Some(indexed)), expected, "{indexed}");
    }
}

#[test]
fn the_history_and_the_index_agree_on_what_is_too_long_for_pause() {
    for (version, is_too_long) in [("v2024.1231.235959", false), ("1.2.3.4.5.6", true)] {
        let folder = Folder::with(&[
            ("lib/Aa.pm", &format!("package Aa;\nour $VERSION = '{version}';\n")),
            ("index", "File: 02packages\n\n"),
        ]);
        let found =
            folder.plver(&["check", ".", "--json", "--index", "index"]).findings().join(", ");
        assert_eq!(
            [found.contains("too-long"), found.contains("error index")],
            [is_too_long; 2],
            "{found}"
        );
    }
}

#[test]
fn archives_as_people_make_them_are_read() {
    let windows = FILES.map(|(path, text)| (path.replace('/', "\\"), text.replace('\n', "\r\n")));
    let mut plain = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(&with(&[])[..]), &mut plain).unwrap();
    let linked = [
        (FILES[2].0, "-> ../src/real"),
        ("Aa-1.10/src/real", "-> ./text"),
        ("Aa-1.10/src/text", FILES[2].1),
    ];
    for (name, bytes) in [
        ("Aa-1.10.zip", zipped(&FILES)),
        ("Aa-1.10.zip", zipped(&windows.each_ref().map(|(path, text)| (&**path, &**text)))),
        ("Aa-1.10.tar.bz2", bzipped(&plain)),
        ("Aa-1.10.tar.bz2", [bzipped(&plain[..700]), bzipped(&plain[700..]), vec![0; 99]].concat()),
        ("Aa-1.10.tgz", [with(&[]), vec![0; 999]].concat()),
        ("Aa-1.10.tgz", with(&[("./Aa-1.10/lib/._Aa.pm", "\npackage Aa 0.1;\n")])),
        ("Aa-1.10.tgz", tarball(&[&FILES[..2], &linked].concat())),
    ] {
        assert_eq!(findings(name, &bytes, Some("Aa 1.09 A/Aa-1.09.tgz")), "", "{name}");
    }
}

#[test]
fn so_are_those_that_the_real_programs_make() {
    let deep = format!("Aa-1.10/lib/{}Deep.pm", "Long/".repeat(30));
    for (program, line) in [
        ("tar", "tar --format=gnu -czf $a.tgz $a"),
        ("tar", "tar --format=pax -czf $a.tgz ./$a"),
        ("tar", "tar --format=ustar -czf $a.tgz $a"),
        ("bsdtar", "bsdtar -czf - $a | cat >$a.tgz"),
        ("bsdtar", "bsdtar -cjf - $a | cat >$a.tar.bz2"),
        ("bsdtar", "bsdtar -acf $a.zip $a"),
        ("zip", "zip -qry $a.zip $a"),
        (
            "git",
            "cd $a; git init -q; git add .; git commit -qm all; git archive --prefix=$a/ -o ../$a.tgz HEAD",
        ),
    ] {
        if support::has_program(program, "reading its archives") {
            let folder = Folder::with(&FILES);
            folder.write(&deep, "package Deep 2;\n");
            folder.write("Aa-1.10/hard", "package Hard 3;\n");
            folder.write("Aa-1.10/soft", "package Soft 4;\n");
            let script = format!(
                "a=Aa-1.10; chmod -R o-w $a; ln $a/hard $a/lib/Hard.pm; ln -s ../soft $a/lib/Soft.pm; ({line}); \
                 d=m/authors/id/A/AA/AA; mkdir -p $d; mv $a.* $d; plver check --strict $d/* >/dev/null; plver index m"
            );
            let outcome = folder.shell(&script);
            assert!(
                outcome.errors.is_empty() && outcome.output.ends_with("has 4 packages\n"),
                "{line}: {outcome:?}"
            );
        }
    }
}

#[test]
fn a_size_counts_only_where_gnu_tar_reads_contents() {
    let module = |name: &str, kind| {
        let code = format!("{:<511}\n", format!("package {name} 1;"));
        [header(&format!("A/{name}.pm"), kind, 512).as_bytes(), code.as_bytes()].concat()
    };
    for (path, kind) in [
        ("A/x", EntryType::Directory),
        ("A/x/", EntryType::Regular),
        ("A/x", EntryType::Link),
        ("A/x", EntryType::Symlink),
        ("A/x", EntryType::Fifo),
    ] {
        // 1024 bytes would hide just the next module, and the others would pass the end.
        for size in [100, 1024, 4096, 5 << 30] {
            let (next, unknown) =
                (module("Bb", EntryType::Regular), module("Cc", EntryType::new(b'Z')));
            let folder = Folder::with(&[]);
            let tar = [header(path, kind, size).as_bytes().to_vec(), next, unknown, vec![0; 1024]];
            folder.write("authors/id/A-1.tgz", gzipped(tar.concat()));
            let outcome = folder.plver(&["index", "."]);
            assert!(outcome.output.ends_with("has 2 packages\n"), "{kind:?} {size}: {outcome:?}");
        }
    }
}

#[test]
fn a_damaged_archive_is_bad_input() {
    let (whole, mut flipped, mut altered) = (with(&[]), with(&[]), zipped(&FILES));
    flipped[whole.len() - 6] ^= 1;
    let at = altered.windows(4).position(|four| four == b"2024").unwrap();
    altered[at] = b'1';
    let short = gzipped(header("Aa-1.10/x", EntryType::Regular, 999).as_bytes());
    let folder = Folder::with(&[]);
    for (name, bytes, complaint) in [
        ("Aa-1.10.tgz", &whole[..whole.len() - 9], "cut short or damaged"),
        ("Aa-1.10.tgz", &flipped, "cut short or damaged"),
        ("Aa-1.10.tgz", &short, "cut short or damaged"),
        ("Aa-1.10.tgz", b"<html>", "cut short or damaged"),
        ("Aa-1.10.tgz", &tarball(&[]), "it has no files"),
        ("Aa-1.10.tar.bz2", &whole, "cut short or damaged"),
        ("Aa-1.10.tar.bz2", &bzipped(&[0; 1024])[..30], "cut short or damaged"),
        ("Aa-1.10.zip", &altered, "cut short or damaged"),
        ("Aa-1.10.zip", &whole, "cut short or damaged"),
        ("Aa-1.10.tar.xz", &whole, "it is not text"),
    ] {
        folder.write(name, bytes);
        let outcome = folder.plver(&["check", name]);
        let is_named = outcome.errors.starts_with(&format!("plver: cannot read {name}: "));
        assert!(
            outcome.status == 2 && is_named && outcome.errors.contains(complaint),
            "{outcome:?}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn an_archive_past_a_limit_is_refused_in_little_memory() {
    let start = |path, kind, size| gzipped(header(path, kind, size).as_bytes());
    let thousand = gzipped(header("A/x", EntryType::Regular, 0).as_bytes().repeat(1000));
    let zip64 = [
        &b"PK\x06\x06"[..],
        &[0; 28],
        &2_000_000_u64.to_le_bytes(),
        &[0; 16],
        b"PK\x06\x07",
        &[0; 16],
        b"PK\x05\x06",
        &[0; 18],
    ];
    let folder = Folder::with(&[]);
    for (name, bytes, complaint) in [
        (
            "A-1.tgz",
            start("A/A.pm", EntryType::Regular, (64 << 20) + 1),
            "A/A.pm: The file is too large (the limit is 64 MiB)",
        ),
        ("A-1.tgz", start("A/data", EntryType::Regular, (4 << 30) + 1), "(the limit is 4 GiB)"),
        ("A-1.tgz", thousand.repeat(1001), "(the limit is 1,000,000)"),
        (
            "A-1.tgz",
            [start("x", EntryType::GNULongName, 1 << 30), gzipped([b'x'; 1 << 20]).repeat(1024)]
                .concat(),
            "(the limit is 1 MiB)",
        ),
        ("A-1.zip", zip64.concat(), "(the limit is 1,000,000)"),
    ] {
        let path = format!("authors/id/{name}");
        folder.write(&path, bytes);
        for arguments in [&["check", &path][..], &["index", ".", "--add", &path]] {
            let mut command = capped(60_000, arguments);
            command.current_dir(folder.path(""));
            let outcome = feed(command, b"");
            assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn a_small_archive_with_too_much_in_it_is_refused_and_the_others_are_indexed() {
    let numbers = |count| format!("{{\"x\":[{}1]}}", "1,".repeat(count));
    let numbered = |count, form: &str| -> String {
        (0..count).map(|number: u32| form.replace('#', &number.to_string())).collect()
    };
    let provides = format!("{{\"provides\":{{{}\"Z\":0}}}}", numbered(100_000, "\"P#\":0,"));
    let long_version = format!("$VERSION = '1.{}';\n", "1".repeat(60_000));
    for (path, text, limit) in [
        (
            "A/META.json",
            numbers(5_000_000),
            "A/META.json: it is too large for a META file (the limit is 8 MiB)",
        ),
        ("A/META.json", numbers(1_000_000), "keys and values (the limit is 1,000,000)"),
        ("A/META.yml", "- 1\n".repeat(1_000_001), "keys and values (the limit is 1,000,000)"),
        (
            "A/META.yml",
            format!("no_index:\n  file:\n{}", numbered(10_001, "  - f#\n")),
            "no_index (the limit is 10,000)",
        ),
        ("A/META.json", provides, "packages (the limit is 100,000)"),
        ("A/A.pm", numbered(100_001, "package P#;\n"), "packages (the limit is 100,000)"),
        ("A/A.pm", long_version + &numbered(2000, "package P#;\n"), "(the limit is 64 MiB in all)"),
    ] {
        let folder = Folder::with(&[]);
        folder.write("authors/id/A/AA/AA/A-1.tgz", tarball(&[(path, &text)]));
        folder.write("authors/id/A/AA/AA/Aa-1.10.tgz", with(&[]));
        let mut command = capped(200_000, &["index", ".", "--skip-invalid"]);
        command.current_dir(folder.path(""));
        let outcome = feed(command, b"");
        let is_named = outcome.errors.contains("A-1.tgz: ") && outcome.errors.contains(limit);
        assert!(is_named && outcome.output.ends_with("has 1 package\n"), "{limit}: {outcome:?}");
    }
}

#[test]
fn a_large_meta_file_that_pause_does_not_go_by_is_no_matter() {
    let bytes = with(&[("Aa-1.10/corpus/META.json", &" ".repeat(9 << 20))]);
    assert_eq!(findings("Aa-1.10.tgz", &bytes, Some("")), "");
}
