//! version.pm's scanner, keys, sort and next release, on lines of any bytes.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::version::{self, Error, Version};

fn check_one(text: &[u8]) -> Option<Version> {
    // Perl skips a leading space, and the tuned scanner has no shape with one.
    let general = Version::parse_lossy([b" ", text].concat());
    let read = Version::parse_lossy(text);
    let facts = |version: &Version| {
        (
            version.components().to_vec(),
            version.to_string(),
            version.is_alpha(),
            version.is_dotted(),
        )
    };
    assert_eq!(
        read.as_ref().ok().map(|read| facts(&read.value)),
        general.as_ref().ok().map(|read| facts(&read.value))
    );
    assert!(!version::is_strict(text) || version::is_lax(text) && read.is_ok());
    assert!(read.as_ref().err().and_then(Error::offset).is_none_or(|offset| offset <= text.len()));
    let _ = Version::declare_lossy(text);

    let version = read.ok()?.clean().ok()?;
    assert_eq!(Version::parse(version.normal()).as_ref(), Ok(&version));
    match version.next() {
        Ok(next) => assert!(
            next > version && next.is_dotted() == version.is_dotted(),
            "{version} then {next}"
        ),
        Err(_) => {
            assert!(version.components()[0] == version::MAX_COMPONENT, "nothing after {version}")
        }
    }
    Some(version)
}

fuzz_target!(|data: &[u8]| {
    let mut valid: Vec<_> = data
        .split(|&byte| byte == b'|')
        .filter_map(|text| Some((check_one(text)?, text)))
        .collect();
    for pair in valid.windows(2) {
        let ((left, left_text), (right, right_text)) = (&pair[0], &pair[1]);
        assert_eq!(left.key().cmp(&right.key()), left.cmp(right));
        assert_eq!(plver::compare(left_text, right_text), Ok(left.cmp(right)));
    }
    let mut texts: Vec<_> = valid.iter().map(|&(_, text)| text).collect();
    plver::bulk::sort(&mut texts).unwrap();
    valid.sort_by(|(left, _), (right, _)| left.cmp(right));
    assert!(texts.iter().eq(valid.iter().map(|(_, text)| text)));
});
