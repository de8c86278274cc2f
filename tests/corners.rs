//! Rules that few inputs reach, through the Rust types.

use plver::changes::Flag;
use plver::{ChangesVersion, PerlVersion, Version};

#[test]
fn next_carries_only_from_a_full_component() {
    let steps = [
        ("v1.2.999", "v1.3.0"),
        ("v1.2.0999", "v1.2.1000"),
        ("v1.999.999", "v2.0.0"),
        ("v1.2.1000", "v1.2.1001"),
    ];
    for (text, next) in steps {
        assert_eq!(Version::parse(text).unwrap().next().unwrap().to_string(), next, "{text}");
    }
}

#[test]
fn a_declared_fraction_has_a_next() {
    let version = Version::declare(".5").unwrap();
    assert_eq!(version.next().unwrap().normal(), "v0.6.0");
}

#[test]
fn perl_version_set_drops_an_alpha_of_zero() {
    let mut version = PerlVersion::parse("1.2_3").unwrap();
    version.set(&PerlVersion::parse("2.5_0").unwrap());
    assert!(!version.is_alpha());
    assert_eq!(version.to_string(), "2.5");
}

#[test]
fn a_conversion_drops_the_pattern() {
    let mut version = ChangesVersion::parse("v1.2.3").unwrap();
    version.set_pattern(Some("%R")).unwrap();
    assert_eq!(version.to_string(), "1");
    assert_eq!(version.normal().to_string(), "v1.2.3");
    assert_eq!(version.numify().to_string(), "1.002003");
}

#[test]
fn compat_leaves_the_original_text() {
    let mut version = ChangesVersion::parse("v1.02.03").unwrap();
    version.set_flag(Flag::Compat, true);
    assert_eq!(version.to_string(), "v1.02.03");
    version.set_flag(Flag::Pretty, true);
    assert_eq!(version.to_string(), "v1.2.3");
}
