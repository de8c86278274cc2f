//! A release for PAUSE: whatever is indexed can stand in a column, and is on its line.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::history::archive::Name;
use plver::pause::Upload;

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
});
