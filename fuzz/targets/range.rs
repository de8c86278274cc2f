//! Ranges: the canonical text, intersection and the streaming check all agree.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::{Range, Version, ffi};

fuzz_target!(|data: &[u8]| {
    let mut pieces = data.split(|&byte| byte == b'|');
    let (Some(text), Some(other)) = (pieces.next(), pieces.next()) else { return };
    let Ok(range) = Range::parse(text) else { return };
    let reread = Range::parse(range.to_string()).unwrap();
    let other = Range::parse(other).ok().map(|other| (range.intersect(&other), other));

    for version in pieces.filter_map(|text| Version::parse(text).ok()) {
        let accepted = range.accepts(&version);
        assert_eq!(reread.accepts(&version), accepted);
        if let Some((both, other)) = &other {
            assert_eq!(
                both.as_ref().is_ok_and(|both| both.accepts(&version)),
                accepted && other.accepts(&version)
            );
        }
        let components: Vec<i64> =
            version.components().iter().map(|&component| component.into()).collect();
        let mut holds = !accepted;
        // SAFETY: every pointer is to a live local of the stated size.
        unsafe {
            ffi::plver_range_view_holds(
                text.as_ptr().cast(),
                text.len(),
                components.as_ptr(),
                components.len(),
                &mut holds,
            )
        };
        assert_eq!(holds, accepted);
    }
});
