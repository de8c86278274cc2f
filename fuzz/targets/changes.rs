//! Changes::Version's scanner, and sequences of changes.

#![no_main]

use libfuzzer_sys::fuzz_target;
use plver::Version;
use plver::changes::{ChangesVersion, Flag, Fragment, Kind, Operation};

const OPERATIONS: [Operation; 4] =
    [Operation::Add, Operation::Subtract, Operation::Multiply, Operation::Divide];
const FLAGS: [Flag; 4] = [Flag::Qv, Flag::Padded, Flag::Pretty, Flag::Compat];

fuzz_target!(|input: (Vec<(u8, u8, u64)>, &str)| {
    let (changes, text) = input;
    let Ok(mut version) = ChangesVersion::parse(text) else { return };
    assert_eq!(version.to_string(), text);
    if let Ok(perl) = Version::parse(text) {
        assert_eq!(version.is_zero(), perl.is_zero());
        let mut raised = version.clone();
        if !version.is_alpha()
            && raised.inc(Fragment::MINOR, 1).is_ok()
            && Version::parse(raised.to_string()).is_ok()
        {
            assert!(raised > version, "{version} then {raised}");
        }
        assert!(
            version.is_alpha() || version.normal() == version,
            "{version} is not {}",
            version.normal()
        );
    }

    for (action, which, value) in changes {
        let fragment = match which % 10 {
            8 => Fragment::Alpha,
            9 => Fragment::Beta,
            position => Fragment::Position(position.into()),
        };
        let before = version.to_string();
        let outcome = match action % 8 {
            0 => version.inc(fragment, value),
            1 => version.dec(fragment, value),
            2 => version.set(fragment, value.checked_sub(1)),
            3 => version
                .set_digits(fragment, format!("{value:0width$}", width = usize::from(action / 8))),
            4 => version.apply(OPERATIONS[usize::from(which) % 4], f64::from_bits(value)),
            5 => version.set_default_fragment(fragment),
            6 => {
                version.set_flag(FLAGS[usize::from(which) % 4], value % 2 == 0);
                Ok(())
            }
            _ => {
                version.set_kind(if value % 2 == 0 { Kind::Dotted } else { Kind::Decimal });
                Ok(())
            }
        };
        assert!(outcome.is_ok() || version.to_string() == before);
        assert!(version == version.clone() && version.to_f64() >= 0.0);
    }
});
