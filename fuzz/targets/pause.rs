//! PAUSE's rules and a mirror's files. Each package that is indexed can stand in a column of the
//! index, and names a line that exists. An index or a CHECKSUMS that is written can be read again.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::history::archive::Name;
use plver::history::index::Reader;
use plver::pause::Upload;
use plver_cpan::mirror::{Checksums, IndexBuilder, Release};

const PATHS: [&str; 4] = ["A/lib/A.pm", "A/META.yml", "A/META.json", "A/B.pm.PL"];

fuzz_target!(|data: &[u8]| {
    let mut pieces = data.split(|&byte| byte == b'|');
    let files: Vec<_> = PATHS.into_iter().zip(&mut pieces).collect();
    let other = String::from_utf8_lossy(pieces.next().unwrap_or_default());
    let _ = Name::of(&other).value();

    let mut upload = Upload::new(&other);
    files.iter().for_each(|(path, bytes)| upload.add(path, bytes));
    let _ = (upload.refusals(), upload.packages(|_| Some(&other)));
    for package in upload.packages(|_| None).iter().filter(|package| package.refusal.is_none()) {
        for column in [&package.name, &package.version] {
            assert!(
                !column.is_empty()
                    && !column.contains(|odd: char| odd.is_whitespace() || odd.is_control())
            );
        }
        let (_, bytes) = files.iter().find(|(path, _)| path[2..] == package.file).unwrap();
        assert!(bytes.split(|&byte| byte == b'\n').nth(package.line as usize - 1).is_some());
    }

    let mut builder = IndexBuilder::default();
    builder.add(Release::new("A/AB/ABC/A-1.tgz", &upload, &[]));
    let mut reader = Reader::new();
    for line in builder.finish(|_| None).text("now").to_string().lines() {
        reader.line(line.as_bytes()).unwrap();
    }
    reader.finish().unwrap();

    let read = Checksums::read("A", &[b"$cksum = {", data].concat());
    let mut checksums = read.unwrap_or(Checksums::new("A"));
    checksums.record(data, "00", 1);
    assert_eq!(Checksums::read("A", &checksums.text()), Some(checksums));
});
