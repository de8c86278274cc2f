//! The tuned scanner against the general one, which is its oracle.

use super::shapes::{self, LANES};
use super::short::read;
use crate::version::grammar::Pieces;
use crate::version::scan::{Notation, general};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Whether the table took `text`, having checked what the tuned scanner made of it.
fn agrees(text: &[u8]) -> bool {
    let short = read(text);
    if let Some(short) = short {
        assert!(Pieces::split(text).is_ok_and(|pieces| pieces.is_lax()));
        assert_eq!(Ok(short.scan()), general(text, Notation::Inferred), "{}", text.escape_ascii());
    }
    short.is_some()
}

#[test]
fn reads_nearly_every_real_version() {
    // The list belongs to the whole project, so a packaged copy of this crate does not have it.
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../t/data/real-versions.txt");
    let real = std::fs::read_to_string(path).expect("this test runs in a checkout of the project");
    let real: Vec<_> = real.lines().collect();
    let taken = real.iter().filter(|text| agrees(text.as_bytes())).count();
    assert!(taken * 100 >= real.len() * 98, "only {taken} of {}", real.len());
}

#[test]
fn agrees_on_every_arrangement_of_separators() {
    let mut taken = 0;
    for length in 1..=LANES {
        // Any one lane may hold `_`; each of the others a point or a digit.
        for (points, underscore) in (0..1_u32 << length)
            .filter(|points| points.count_ones() <= 4)
            .flat_map(|points| (0..=length).map(move |underscore| (points, underscore)))
            .filter(|(points, underscore)| points >> underscore & 1 == 0)
        {
            let text: Vec<u8> = (0..length)
                .map(|at| match at {
                    _ if at == underscore => {
                        if at == 0 {
                            b'v'
                        } else {
                            b'_'
                        }
                    }
                    _ if points >> at & 1 == 1 => b'.',
                    _ => b'1' + (at % 9) as u8,
                })
                .collect();
            taken += usize::from(agrees(&text));
        }
    }
    assert_eq!(taken, shapes::count(), "every shape in the table was tried");
}

#[test]
fn dates_and_large_components_are_read_without_a_loop() {
    for text in [
        "20240101",
        "20240101.001",
        "20240101.1234567",
        "v20240101.1",
        "1.20240101.0",
        "5.1000.20000.7",
        "20240101.1_2",
    ] {
        assert!(agrees(text.as_bytes()), "{text}");
    }
}

#[test]
fn agrees_when_any_one_byte_is_replaced() {
    for sample in ["1", "1.2", "0.997", "v1.22.333", "5.20170715_24", "2005.08240000001"] {
        assert!(agrees(sample.as_bytes()), "{sample}");
        for at in 0..sample.len() {
            for byte in u8::MIN..=u8::MAX {
                let mut text = sample.as_bytes().to_vec();
                text[at] = byte;
                agrees(&text);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn columns_order_as_the_components_do(
        texts in prop::array::uniform2("v?[0-2](\\.[019]{1,3}){0,3}|[0-2]\\.[019]{1,12}(_[019]{1,3})?|v?0{0,7}[01](\\.[01]{1,8}){0,3}"),
    ) {
        let [left, right] = texts.each_ref().map(|text| text.as_bytes());
        if agrees(left) && agrees(right) {
            let [left, right] = [left, right].map(|text| read(text).unwrap());
            let expected = crate::order::compare(&left.scan().components, &right.scan().components);
            prop_assert_eq!(left.compare(right), expected);
        }
    }
}
