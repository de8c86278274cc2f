//! Raku's scanner and ordering, on any three texts.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::RakuVersion;
use std::hash::{BuildHasher, RandomState};

fuzz_target!(|texts: [&str; 3]| {
    let mut versions = texts.map(|text| RakuVersion::parse(text).unwrap());
    for (version, text) in versions.iter().zip(texts) {
        assert!(version.accepts(version) && version.gist().ends_with(version.as_str()));
        assert!(version.parts().all(|part| !part.as_str().is_empty()));
        // A separator outside ASCII sends the same parts down the Unicode path.
        if text.is_ascii() {
            let general = RakuVersion::parse(&format!("\u{2013}{text}")).unwrap();
            assert!(
                general.parts().eq(version.parts())
                    && general.as_str() == version.as_str()
                    && general == *version
            );
        }
    }
    versions.sort();
    let [low, middle, high] = &versions;
    assert!(low <= middle && middle <= high && low <= high);
    assert_eq!(low.cmp(high), high.cmp(low).reverse());
    let hasher = RandomState::new();
    assert!(low != middle || hasher.hash_one(low) == hasher.hash_one(middle));
});
