use crate::{capped, feed, gzipped, plver};

const READERS: [&[&str]; 4] = [&["sort"], &["filter", "1"], &["format", "normal"], &["check"]];

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let clean = "1.9\n1.10\nv2.0.1\n";
    let windows = clean.replace('\n', "\r\n");
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        gzipped(clean),
        gzipped(utf16(&windows, u16::to_le_bytes)),
        windows.into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.trim_end().into(),
        "  1.9\t\n\u{a0}1.10 \nv2.0.1\n \n\n".into(),
    ];
    for arguments in READERS {
        let expected = plver(arguments, clean);
        for variant in &variants {
            assert_eq!(
                plver(arguments, variant),
                expected,
                "{arguments:?} on {}",
                variant.escape_ascii()
            );
        }
    }
}

#[test]
fn a_bad_line_is_named_with_its_place_and_cause() {
    let folder = tempfile::tempdir().unwrap();
    let (good, bad) = (folder.path().join("good"), folder.path().join("bad"));
    std::fs::write(&good, "3\n").unwrap();
    // The CRLFs straddle the boundaries between blocks, and still count once.
    std::fs::write(&bad, "1\r\n".repeat(50_000) + "1.0\x1b[2J\r\n2;\r\n").unwrap();
    let (good, bad) = (good.to_str().unwrap(), bad.to_str().unwrap());

    let cause =
        format!("{bad}:50001: '1.0\\u{{1b}}[2J': Invalid version format (non-numeric data)\n");
    plver(&["sort", good, bad], "").is(2, "", &format!("plver: {cause}"));
    plver(&["sort", "-u", "--skip-invalid", good, "-", bad], "2\n").is(
        0,
        "1\n2\n3\n",
        &format!("plver: skipped 2 invalid lines, starting with {cause}"),
    );
    plver(&["format", "normal"], b"1\n\xff\n").is(
        2,
        "v1.0.0\n",
        "plver: <stdin>:2: '\\xff': Invalid version format (non-numeric data)\n",
    );
}

#[test]
fn an_unreadable_file_is_named() {
    assert!(
        plver(&["sort", "no/such/file"], "")
            .errors
            .starts_with("plver: cannot read no/such/file: ")
    );
    let cut = plver(&["sort"], &gzipped("1\n2\n")[..14]);
    assert_eq!((cut.status, &*cut.output), (2, ""));
    assert!(cut.errors.starts_with("plver: cannot read <stdin>: its gzip data is cut short"));
}

/// Runs with less address space than the input takes.
#[test]
#[cfg(target_os = "linux")]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn streams_keep_to_constant_memory() {
    let padded_line = format!("{:500}\n", "1.5");
    let input = padded_line.repeat(60_000) + &"9".repeat(30_000_000) + "\n2\n";
    for arguments in &READERS[1..] {
        let outcome =
            feed(capped(24_000, &[arguments, &["--skip-invalid"][..]].concat()), input.as_bytes());
        assert!(outcome.output.lines().count() >= 60_000, "{arguments:?}: {}", outcome.errors);
        assert!(
            outcome.errors.contains("<stdin>:60001: ")
                && outcome.errors.contains("longer than 1048576 bytes"),
            "{}",
            outcome.errors
        );
    }
}
