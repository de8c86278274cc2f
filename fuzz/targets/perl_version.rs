//! Perl::Version's scanner, and sequences of changes.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::perl_version::{Part, PerlVersion};

fuzz_target!(|input: (Vec<(u8, i8, i64)>, &[u8])| {
    let (changes, text) = input;
    let found = PerlVersion::find(text);
    let Ok(mut version) = PerlVersion::parse(text) else { return };
    assert!(found.is_some());
    assert_eq!(PerlVersion::parse(version.normal()).as_ref(), Ok(&version));

    for (action, index, value) in changes {
        let part = if index == i8::MIN { Part::Alpha } else { Part::Index(index.into()) };
        let before = version.clone();
        let outcome = match action % 3 {
            0 => version.increment(part).map(|()| assert!(version > before)),
            1 => version.set_component(part, value),
            _ => version.resize(value as usize % 40),
        };
        assert!(outcome.is_ok() || version.to_string() == before.to_string() && version == before);
        assert!(!version.numify().is_empty());
    }
});
