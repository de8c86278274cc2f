//! Tables of inputs and values: the golden keys, where errors point, and the
//! table of dialects in the docs.

mod support;

use plver::version::{Error, Fault};
use plver::{ChangesVersion, Limit, PerlVersion, RakuVersion, Range, Version};
use std::str::FromStr;

#[test]
fn sort_keys_never_change() {
    for row in support::rows(include_str!("../t/data/sort-keys.tsv")) {
        let hex: String = Version::parse(row[0])
            .unwrap()
            .key()
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        assert_eq!(hex, row[1], "{}", row[0]);
    }
}

#[test]
fn errors_point_at_the_fault() {
    let faults = [
        ("", Fault::VersionRequired, 0),
        (" -1", Fault::Negative, 1),
        ("version", Fault::BareV, 1),
        ("1.2a", Fault::NonNumericData, 3),
        ("1.2 beta", Fault::NonNumericData, 4),
        ("1.x", Fault::FractionRequired, 2),
        ("1.2.", Fault::TrailingDecimal, 3),
        ("1_2", Fault::AlphaWithoutDecimal, 1),
        ("1.2_", Fault::MisplacedUnderscore, 3),
        ("1.2_3_4", Fault::MultipleUnderscores, 5),
        ("1.2_3.4", Fault::UnderscoreBeforeDecimal, 3),
    ];
    for (text, fault, offset) in faults {
        assert_eq!(Version::parse(text), Err(Error::Invalid { fault, offset }), "{text}");
    }
    assert_eq!(Version::parse("1.2\0x"), Err(Error::IgnoredText { offset: 3 }));
    assert_eq!(Version::parse("v1.2147483648"), Err(Error::Overflow { offset: 3 }));
    assert_eq!(Version::from_tuple(&[1, u32::MAX]), Err(Error::Overflow { offset: 3 }));
    assert!(matches!(
        Range::parse(">= 1, < x"),
        Err(plver::range::Error::Clause { offset: 6, .. })
    ));
}

#[test]
fn the_limits_are_exact() {
    let most = "1".to_owned() + &".1".repeat(plver::MAX_COMPONENTS - 1);
    assert_eq!(Version::parse(&most).unwrap().components().len(), plver::MAX_COMPONENTS);
    assert_eq!(PerlVersion::parse(&most).unwrap().to_string(), most);
    assert_eq!(ChangesVersion::parse(&most).unwrap().to_string(), most);
    assert_eq!(RakuVersion::parse(&most).unwrap().as_str(), most);

    let one_more = ".1".repeat(plver::MAX_COMPONENTS);
    assert_eq!(Version::parse(&one_more), Err(Limit::Components.into()));
    assert_eq!(ChangesVersion::parse(&one_more), Err(Limit::Components.into()));
    assert_eq!(RakuVersion::parse(&"*".repeat(plver::MAX_COMPONENTS + 1)), Err(Limit::Components));
    assert_eq!(PerlVersion::parse(most + "11"), Err(Limit::Text.into()));
}

/// A cell of the table: how `left` is read, and how it orders against `right`.
fn cell<T: FromStr + Ord>(left: &str, right: &str, reading: fn(&T) -> String) -> String {
    let (Ok(left), Ok(right)) = (left.parse::<T>(), right.parse::<T>()) else {
        return "invalid".into();
    };
    let symbol = ['<', '=', '>'][(left.cmp(&right) as i8 + 1) as usize];
    format!("`{}` {symbol} `{}`", reading(&left), reading(&right))
}

#[test]
fn the_table_of_dialects_is_true() {
    let rows: Vec<_> = include_str!("../docs/dialects.md")
        .lines()
        .filter(|line| line.starts_with("| `"))
        .collect();
    assert!(rows.len() >= 10);
    for row in rows {
        let inputs: Vec<_> = row.split('`').collect();
        let (left, right) = (inputs[1], inputs[3]);
        let cells = [
            cell(left, right, Version::normal),
            cell(left, right, PerlVersion::normal),
            cell(left, right, |version: &ChangesVersion| version.normal().to_string()),
            cell(left, right, |version: &RakuVersion| {
                version.parts().map(|part| part.as_str()).collect::<Vec<_>>().join(" ")
            }),
        ];
        assert_eq!(row, format!("| `{left}` | `{right}` | {} |", cells.join(" | ")));
    }
}
