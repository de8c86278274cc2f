//! The two little languages: Changes::Version's patterns and Perl::Version's printf formats.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::ChangesVersion;
use plver::ffi::*;

fn text(bytes: &[u8]) -> plver_text {
    plver_text { text: bytes.as_ptr().cast(), length: bytes.len() }
}

fuzz_target!(|input: (i64, u8, &str, &str)| {
    let (value, fields, version, pattern) = input;
    let mut version = ChangesVersion::parse(version).unwrap_or_default();
    if let Ok(printed) = version.format(pattern) {
        assert!(pattern.contains('%') || printed == pattern);
        version.set_pattern(Some(pattern)).unwrap();
        assert_eq!(version.to_string(), printed);
        assert_eq!(version, version.clone());
    }

    let view =
        plver_perl_version_view { components: &value, count: 1, alpha: value, has_alpha: true };
    let (printf, empty) = (text(pattern.as_bytes()), text(b""));
    let format = plver_perl_version_format {
        prefix: empty,
        printfs: &printf,
        printf_count: 1,
        extend: printf,
        alpha: printf,
        suffix: empty,
        fields: fields.into(),
    };
    let (mut buffer, mut length) = ([0; 32], 0);
    // SAFETY: every pointer is to a live local of the stated size.
    let status = unsafe {
        plver_perl_version_view_stringify(
            &view,
            &format,
            buffer.as_mut_ptr(),
            buffer.len(),
            &mut length,
        )
    };
    assert_ne!(status, plver_status::PLVER_INTERNAL_ERROR);
    assert!(length <= plver::MAX_OUTPUT + 3 * plver::MAX_TEXT);
});
