//! Perl source: spans are true, encodings agree, and the binding's view is the reader's.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::{ffi, source};
use std::mem::MaybeUninit;

fn facts(file: &[u8]) -> Vec<(String, String, usize)> {
    let source = source::read(file).unwrap();
    let packages = source.packages().iter();
    packages
        .map(|package| (package.name.clone(), package.version.to_string(), package.line))
        .collect()
}

fuzz_target!(|data: &[u8]| {
    let _ = source::read(data);
    // This start keeps the rest from being taken for UTF-16, and reaches the folding soon.
    let file = [b"package A;\n", data].concat();
    let source = source::read(&file).unwrap();
    for package in source.packages() {
        if let Some(literal) = &package.literal {
            assert_eq!(String::from_utf8_lossy(&file[literal.span.clone()]), literal.text);
            let line = file[..literal.span.start].split(|&byte| byte == b'\n').count();
            assert_eq!(line, package.line);
        }
    }

    if let Ok(text) = std::str::from_utf8(&file) {
        let marked = format!("\u{feff}{text}");
        let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!(facts(&wide), facts(marked.as_bytes()));
    }

    let (mut view, mut outline) = (MaybeUninit::uninit(), std::ptr::null_mut());
    // SAFETY: the pointers are to live locals, and the view is read only after it is filled.
    unsafe {
        ffi::plver_source_view_read_as(
            file.as_ptr().cast(),
            file.len(),
            1_000_040,
            view.as_mut_ptr(),
            &mut outline,
        );
        if !outline.is_null() {
            let view = view.assume_init();
            assert!(
                view.listed_count - source.packages().len() <= 1 && view.bytes_read <= file.len()
            );
            for section in std::slice::from_raw_parts(view.sections, view.section_count) {
                assert!(section.length > 0 && section.offset + section.length <= view.bytes_read);
            }
        }
        ffi::plver_source_outline_free(outline);
    }
});
