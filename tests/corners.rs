//! Rules that few inputs reach, through the Rust types.

use plver::bulk::Sorter;
use plver::changes::{Flag, Fragment};
use plver::perl_version::Part;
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

#[test]
fn a_v_string_passes_on_its_alpha_format() {
    let mut version = PerlVersion::parse("1.2_003").unwrap();
    version.set(&PerlVersion::from_components(&[4, 5]).unwrap());
    version.set_component(Part::Alpha, 1).unwrap();
    assert_eq!(version.to_string(), "4.5_01");
}

#[test]
fn extras_and_the_beta_are_fragments_too() {
    let mut version = ChangesVersion::parse("v1.02.3.4.5.6").unwrap();
    version.set("beta".parse().unwrap(), Some(7)).unwrap();
    assert_eq!((version.get(Fragment::Beta), &*version.to_string()), (Some(7), "v1.02.3.4.5.6"));
    version.set(Fragment::Position(4), Some(9)).unwrap();
    assert_eq!((version.extra(), &*version.to_string()), (&[9, 5, 6][..], "v1.2.3.9.5.6"));
    version.set(Fragment::Beta, None).unwrap();
    version.set(Fragment::Position(5), None).unwrap();
    version.set(Fragment::Position(6), None).unwrap();
    assert_eq!(version.to_string(), "v1.2.3.9.0");
}

#[test]
fn an_original_text_leaves_the_beta_and_compat() {
    let mut version = ChangesVersion::parse("1.2").unwrap();
    version.set(Fragment::Beta, Some(7)).unwrap();
    version.set_flag(Flag::Compat, true);
    version.set_original(Some("v3.4.5")).unwrap();
    assert_eq!(format!("{version:?}"), "ChangesVersion(v3.4.5)");
    assert_eq!((version.get(Fragment::Beta), version.flag(Flag::Compat)), (Some(7), true));
}

#[test]
fn zero_has_many_spellings() {
    let answers =
        ["0", "0.000", "v0.0.0", "0.0_1"].map(|text| Version::parse(text).unwrap().is_zero());
    assert_eq!(answers, [true, true, true, false]);
}

#[test]
fn a_sorter_knows_whether_it_is_empty() {
    let mut sorter = Sorter::new();
    assert!(sorter.is_empty());
    sorter.push("1.2", 0).unwrap();
    assert!(!sorter.is_empty());
}
