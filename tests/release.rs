//! Steps, levels and advice.

mod support;

use plver::Version;
use plver::release::{Distribution, Evidence, File, Level, advice, judge};

fn version(text: &str) -> Version {
    text.parse().unwrap()
}

#[test]
fn a_risky_step_is_named() {
    let steps = [
        ("0.99 1.00", ""),
        ("1.23 1.23_01", ""),
        ("1.23_01 1.24", ""),
        ("0.42_35 0.4236", ""),
        ("v1.2.9 v1.2.10", ""),
        ("0.99 0.100", "not-higher 1.00"),
        ("1.2.3_1 1.2.3_0", "not-higher 1.3.0"),
        ("1.24 1.23_01", "not-higher 1.24_01"),
        ("1.813 1.9", "dpkg 1.900"),
        ("1.76 1.791", "width 1.80"),
        ("1.99 2.0", "width 2.00"),
        ("2.6.21 2.6.21_01", "dotted-alpha"),
        ("1.02 2.0.0", "spelling 2.00"),
        ("v1.2.3 1.2.4", "spelling v1.2.4"),
        ("1.00000000000001 1.00000000000002", ""),
        ("1.000000000000001 1.000000000000002", "too-long"),
        ("v2024.1231.235958 v2024.1231.235959", ""),
        ("1.2.3.4.5.5 1.2.3.4.5.6", "too-long"),
        ("1.000000000000002 1.000000000000001", "not-higher 1.000000000000003"),
    ];
    for (step, expected) in steps {
        let (earlier, later) = step.split_once(' ').unwrap();
        let found = judge(&version(earlier), &version(later)).into_iter().map(|finding| {
            let suggestion = finding.suggestion.map(|version| format!(" {version}"));
            finding.rule.name().to_owned() + &suggestion.unwrap_or_default()
        });
        assert_eq!(found.collect::<Vec<_>>().join(", "), expected, "{step}");
    }
}

#[test]
fn a_step_down_names_its_cause() {
    let steps = [
        ("v1.2.3_4", "v1.2.4", "the underscore is dropped"),
        ("0.99_1", "0.100", "a decimal is a fraction"),
        ("2.2", "2.2.1", "fraction is read in threes"),
        ("1.5", "1.50", "both are v1.500.0"),
    ];
    for (earlier, later, cause) in steps {
        let finding = &judge(&version(earlier), &version(later))[0];
        assert!(finding.reason.contains(cause), "{}", finding.reason);
    }
}

#[test]
fn levels_keep_the_spelling() {
    // Next, major, minor, patch and trial; a dash where there is none.
    let table = [
        ("1.23", "1.24 2.00 1.24 - 1.23_01"),
        ("0.999", "1.000 1.000 1.000 - 0.999_01"),
        ("1.0054", "1.0055 2.0000 1.0060 1.0055 1.0054_01"),
        ("1.002003", "1.002004 2.000000 1.003000 1.002004 1.002003_01"),
        ("1.23_01", "1.23_02 2.00 1.24 - 1.23_02"),
        ("2.005_002", "2.005_003 3.000000 2.006000 2.005003 2.005_003"),
        ("9", "10 10 - - -"),
        ("1.2.3", "1.2.4 2.0.0 1.3.0 1.2.4 -"),
        ("v9.02.09", "v9.02.10 v10.00.00 v9.03.00 v9.02.10 -"),
        ("v1.999.999", "v2.0.0 v2.0.0 v2.0.0 v2.0.0 -"),
        ("v1.2", "v1.3 v2.0 v1.3 v1.2.1 -"),
        ("1.2.3.4", "1.2.3.5 2.0.0.0 1.3.0.0 1.2.4.0 -"),
        ("v1.2.3_4", "v1.2.3_5 v2.0.0 v1.3.0 v1.2.35 v1.2.3_5"),
        ("2147483647.0.0", "2147483647.0.1 - 2147483647.1.0 2147483647.0.1 -"),
    ];
    for (text, expected) in table {
        let raised = LEVELS.map(|level| {
            level.raise(&version(text)).map_or("-".into(), |raised| raised.to_string())
        });
        assert_eq!(raised.join(" "), expected, "{text}");
    }
}

const LEVELS: [Level; 5] = [Level::Next, Level::Major, Level::Minor, Level::Patch, Level::Trial];

#[test]
fn on_real_versions_levels_go_up_and_suggestions_are_sound() {
    let real: Vec<Version> =
        support::real_versions().filter_map(|text| text.parse().ok()).collect();
    for (index, earlier) in real.iter().enumerate() {
        assert!(Level::Major.raise(earlier).is_ok(), "{earlier}");
        for raised in LEVELS.iter().filter_map(|level| level.raise(earlier).ok()) {
            assert!(
                raised > *earlier && raised.is_dotted() == earlier.is_dotted(),
                "{earlier} {raised}"
            );
        }
        for later in [1, 2, 7, 500].map(|offset| &real[(index + offset) % real.len()]) {
            for suggestion in
                judge(earlier, later).into_iter().filter_map(|finding| finding.suggestion)
            {
                let again = judge(earlier, &suggestion);
                assert!(
                    again.is_empty() || earlier.to_string().len() > 15,
                    "{earlier} to {later}: {again:?}"
                );
            }
        }
    }
}

#[test]
fn a_repair_never_changes_the_meaning() {
    let repairs = [
        ("1e-05", Some("0.00001")),
        ("1.5E+3", Some("1500")),
        ("1e99", None),
        ("0x10", None),
        ("1.23-TRIAL2", Some("1.23")),
        ("Foo-1.23-TRIAL.tar.bz2", Some("1.23")),
        ("1.0-RC1", None),
        ("1.0.0-beta.2", None),
        ("1.0b2", None),
        ("1.0~1", None),
        ("2.0-SNAPSHOT", None),
    ];
    for (text, expected) in repairs {
        assert_eq!(
            advice::repair(text).map(|version| version.to_string()).as_deref(),
            expected,
            "{text}"
        );
    }
}

#[test]
fn the_library_gives_advice_that_suits_any_program() {
    for (current, log, remedy) in [
        ("0.100", "0.99", "try 1.00"),
        ("1.20", "1.21\n1.20", "try 1.21, or 1.22 if that is out already"),
        ("0.11", "0.10\n0.9\n0.8", "judge only the releases since 0.10"),
    ] {
        let files = [("A.pm", format!("package A {current};")), ("Changes", log.into())];
        let files = files.map(|(path, text)| File { path: path.into(), bytes: text.into() });
        let distribution = Distribution::new(files.into()).unwrap();
        let finding = &distribution.check(&Evidence::default())[0];
        assert!(finding.remedy.as_ref().is_some_and(|own| own.ends_with(remedy)), "{finding}");
        assert!(finding.to_string().ends_with(remedy), "{finding}");
        assert!(distribution.set(&version("1.2.3_")).unwrap_err().reason.contains("other tools"));
    }
}
