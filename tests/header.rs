//! The committed header is the one that the source calls for.

#![cfg(feature = "header")]

#[test]
fn the_header_is_not_stale() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/plver.h"));
    assert!(
        generated == include_str!("../include/plver.h"),
        "include/plver.h is stale; run scripts/header"
    );
}
