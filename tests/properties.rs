//! Laws that hold for all versions, checked on seeded samples.

use plver::bulk::{self, Sorter};
use plver::changes::{Flag, Fragment, Kind};
use plver::{ChangesVersion, PerlVersion, RakuVersion, Version};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash, RandomState};

/// Few digits, so that equal and neighbouring versions are common.
const CLOSE: &str = r"v?[01](\.[019]{1,2}){0,3}|[01]\.[019]{1,7}(_[09]{1,2})?|[01](\.[01]){2}_[01]";
/// Components of every size, so that keys have every length.
const WIDE: &str = r"v?[0-9]{1,9}(\.[0-9]{1,9}){0,2}|v1(\.(0|1|239|240|256|496|2287|2288|65536)){1,9}|[09]{0,3}\.[09]{1,20}(_9{1,3})?";

fn text() -> impl Strategy<Value = String> {
    prop_oneof![CLOSE, WIDE]
}

fn check_total_order<T: Ord + Hash + Debug>(versions: &[T]) {
    let hasher = RandomState::new();
    for a in versions {
        for b in versions {
            assert_eq!(a.cmp(b), b.cmp(a).reverse(), "{a:?} {b:?}");
            assert!(a != b || hasher.hash_one(a) == hasher.hash_one(b), "{a:?} {b:?}");
            assert!(versions.iter().all(|c| !(a <= b && b <= c) || a <= c), "{a:?} {b:?}");
        }
    }
}

fn parsed<T: std::str::FromStr<Err: Debug>>(texts: &[String]) -> Vec<T> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: if std::env::var_os("PLVER_LONG").is_some() { 400 } else { 40 }, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_dialect_is_totally_ordered(texts in vec(CLOSE, 8), raku in vec(r"[01*aé٠.]{0,4}[+-]?", 8)) {
        check_total_order::<Version>(&parsed(&texts));
        check_total_order::<PerlVersion>(&parsed(&texts));
        check_total_order::<ChangesVersion>(&parsed(&texts));
        check_total_order::<RakuVersion>(&parsed(&raku));
    }

    #[test]
    fn keys_and_texts_order_as_versions(texts in vec(text(), 10)) {
        let versions: Vec<Version> = parsed(&texts);
        for (a, a_text) in versions.iter().zip(&texts) {
            for (b, b_text) in versions.iter().zip(&texts) {
                prop_assert_eq!(a.key().cmp(&b.key()), a.cmp(b));
                prop_assert_eq!(b.key().starts_with(&a.key()), a == b);
                prop_assert_eq!(plver::compare(a_text, b_text), Ok(a.cmp(b)));
            }
        }
    }

    #[test]
    fn the_next_version_is_always_greater(texts in vec(prop_oneof![text(), r"v?[09]{1,3}(\.(9|99|999|0999|000)){2,3}(_9?)?"], 10)) {
        for version in parsed::<Version>(&texts) {
            let next = version.next().unwrap();
            prop_assert!(next > version, "{} then {}", version, next);
            let skeleton = |version: &Version| version.to_string().replace(|character: char| character.is_ascii_digit(), "");
            prop_assert_eq!(skeleton(&next), skeleton(&version));
        }
    }

    #[test]
    fn a_raised_decimal_never_goes_down(text in r"[09]{1,2}\.([089]{1,9}|[089]{1,5}_[09]{1,2})", position in 1..5_usize, amount in 1..2000_u64) {
        let before = ChangesVersion::parse(text).unwrap();
        let mut after = before.clone();
        after.inc(Fragment::Position(position), amount).unwrap();
        prop_assert!(after > before, "{} then {}", before, after);
    }

    #[test]
    fn raising_goes_up(
        texts in vec(r"[09]{1,2}(\.[089]{1,9}(_[09]{1,3})?)?|v[19](\.[089]{1,3}){0,4}|v?[19](\.[089]{1,3}){2,3}_[09]{1,2}|v1\.[09]_[09]", 20),
        steps in vec((0..6_usize, 1..2000_u64, 0..6), 1..4),
    ) {
        for mut version in parsed::<ChangesVersion>(&texts) {
            for &(position, amount, setting) in &steps {
                match setting {
                    0 => version.set_pattern(Some("%R.%M")).unwrap(),
                    1 => version.set_flag(Flag::Padded, amount % 2 == 0),
                    2 => version = version.numify(),
                    _ => {}
                }
                let before = version.clone();
                version.inc(if position == 0 { Fragment::Alpha } else { Fragment::Position(position) }, amount % 11 + amount / 1900 * amount + 1).unwrap();

                // The manual has v1.2.3_4, which is v1.2.34, raised to v1.2.4.
                let mut plain = before.clone();
                plain.set_pattern(None).unwrap();
                let text = plain.to_string();
                let loses_own_alpha = before.kind() == Kind::Dotted && before.is_alpha() && position == text.matches('.').count() + 1;
                prop_assert!(version > before || loses_own_alpha, "{} at {}, then {:?}", text, position, version);
            }
        }
    }

    #[test]
    fn a_declared_version_has_a_next(text in r"[09]{0,2}\.[09]{1,3}|[09]{1,2}\.?") {
        let version = Version::declare(text).unwrap();
        prop_assert!(version.next().unwrap() > version);
    }

    #[test]
    fn bulk_operations_agree_with_a_stable_sort(texts in vec(text(), 0..60), descending: bool, unique: bool) {
        let versions: Vec<Version> = parsed(&texts);
        let mut expected: Vec<usize> = (0..texts.len()).collect();
        expected.sort_by_key(|&index| &versions[index]);
        let mut sorted = texts.clone();
        bulk::sort(&mut sorted).unwrap();
        prop_assert!(sorted.iter().eq(expected.iter().map(|&index| &texts[index])));
        prop_assert_eq!(bulk::min(&texts).unwrap(), sorted.first());

        let mut falling = expected.clone();
        falling.sort_by_key(|&index| std::cmp::Reverse(&versions[index]));
        prop_assert_eq!(bulk::max(&texts).unwrap(), falling.first().map(|&index| &texts[index]));

        let mut expected = if descending { falling } else { expected };
        if unique {
            expected.dedup_by_key(|index| &versions[*index]);
        }
        let mut sorter = Sorter::new().descending(descending).unique(unique);
        (0..).zip(&texts).for_each(|(tag, text)| sorter.push(text, tag).unwrap());
        prop_assert_eq!(&sorter.finish().map(|tag| tag as usize).collect::<Vec<_>>(), &expected);

        let mut parts = vec![Sorter::new().descending(descending).unique(unique); 5];
        (0..).zip(&texts).for_each(|(tag, text)| parts[tag as usize / 13].push(text, tag).unwrap());
        let parts: Vec<_> = parts.into_iter().map(Sorter::sort).collect();
        prop_assert_eq!(bulk::merge(&parts).map(|tag| tag as usize).collect::<Vec<_>>(), expected);
    }
}
