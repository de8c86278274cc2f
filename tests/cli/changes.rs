//! `set --changes`

use crate::folder::{distribution, findings};
use crate::support;
use plver::history::changes::Day;
use plver::release::{Distribution, Evidence, Extras, File};

#[test]
fn the_pending_entry_is_dated_in_the_style_of_the_file() {
    let cases = [
        ("Unreleased", "1.20  2024-05-01", "1.21  2025-03-02"),
        ("1.21 NEXT", "1.20 2024-05-01T12:00:00Z Author", "1.21 2025-03-02"),
        ("1.30", "1.20-TRIAL\t2024/05/01", "1.21\t2025/03/02"),
        ("1.21 - The big one", "1.20 20240501 Small", "1.21 20250302  The big one"),
        (
            "## [Unreleased]",
            "## [v1.20](https://example.org/1.20) - 2024-05-01",
            "## [v1.21] - 2025-03-02",
        ),
        (
            "Version 1.21 (not released)",
            "Version 1.20 (May 1st, 2024)",
            "Version 1.21 (Mar 2nd, 2025)",
        ),
        ("Next release", "1.20  Wed Jun  5 12:00:00 CEST 2024", "1.21  Sun Mar 2 2025"),
        ("=head2 Unreleased", "=head2 05 June 2024: Aa 1.20", "=head2 02 March 2025: Aa 1.21"),
        ("1.21  Security", "1.20 2024-05-01", "1.21 2025-03-02  Security"),
        ("1.21 2025-xx-xx", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("1.21 2025-00-00", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("TBD", "1.20 01.05.2024", "1.21 02.03.2025"),
        ("TBD", "1.20 05/13/2024", "1.21 03/02/2025"),
        ("TBD", "1.20 05/01/2024", "1.21 2025-03-02"),
        ("Unreleased", "1.20", "1.21  2025-03-02"),
        (
            "{{$NEXT}}",
            "1.20      2024-05-01 12:00:00+02:00 Europe/Oslo",
            "{{$NEXT}}\n\n1.21      2025-03-02",
        ),
    ];
    let (evidence, mut extras) = (Evidence::default(), Extras::default());
    extras.changes = Some((Day { year: 2025, month: 3, day: 2, weekday: 6 }, &evidence));
    for ((pending, model, expected), ending) in
        cases.iter().flat_map(|case| [(case, "\n"), (case, "\r\n")])
    {
        let log =
            |top| format!("History\n\n{top}\n  - New\n\n{model}\n  - Old\n").replace('\n', ending);
        let files = [("A.pm", "package A 1.20;".into()), ("Changes", log(pending))];
        let files = files.map(|(path, text)| File { path: path.into(), bytes: text.into() });
        let distribution = Distribution::new(files.into()).unwrap();
        let plan = distribution.set_with(&"1.21".parse().unwrap(), &extras).expect(pending);
        assert_eq!(String::from_utf8_lossy(&plan.rewrites[0].after), log(expected));
    }
}

#[test]
fn the_command_writes_todays_date_and_its_diff_applies() {
    let folder = distribution("'1.20'", "");
    folder.write("Changes", "{{$NEXT}}\n  - New\n\n1.20 2024-05-01\n");
    let diff = folder.plver(&["set", "--changes", "--dry-run", "next"]).output;
    let today = || folder.shell("date +%F").output;
    let (before, outcome, after) = (today(), folder.plver(&["set", "--changes", "next"]), today());
    let log = |date| format!("{{{{$NEXT}}}}\n\n1.21 {date}  - New\n\n1.20 2024-05-01\n");
    assert!([before, after].map(log).contains(&folder.read("Changes")), "{outcome:?}");
    assert_eq!(findings(&folder, &["--strict"]), "");
    assert!(diff.contains("@@ -1,4 +1,6 @@\n {{$NEXT}}\n+\n+1.21 2"), "{diff}");
}

#[test]
fn a_log_that_runs_forwards_has_its_pending_entry_at_the_bottom() {
    let (first, second) = ("1.19 2024-01-01\n  - One\n", "1.20 2024-05-01\n  - Two\n");
    for (log, is_pending) in [
        (format!("{first}\n{second}\nUnreleased\n  - Three\n"), true),
        (format!("{first}\n{second}    not yet released\n"), false),
        (format!("{first}\nUnreleased\n\n{second}"), false),
        (format!("{second}\n{first}\nUnreleased\n  - Tried out\n"), false),
    ] {
        let folder = distribution("'1.20'", "");
        folder.write("Changes", &log);
        let outcome = folder.plver(&["set", "--changes", "next"]);
        assert_eq!(outcome.status, if is_pending { 0 } else { 2 }, "{log}");
        assert_eq!(folder.read("Changes").contains("- Two\n\n1.21 2"), is_pending, "{log}");
    }
}

#[test]
fn with_no_pending_entry_nothing_changes() {
    for (releases, complaint) in
        [("1.20", "Changes: there is no pending entry"), ("", "there is no change log")]
    {
        let folder = distribution("'1.20'", releases);
        let outcome = folder.plver(&["set", "--changes", "next"]);
        assert!(outcome.status == 2 && outcome.errors.contains(complaint), "{outcome:?}");
        assert!(folder.read("lib/Foo/Bar.pm").contains("1.20"));
    }
    if support::has_program("git", "the test of a tagged entry") {
        let folder = distribution("'1.20'", "");
        folder.write("Changes", "1.20\n\n1.19 2024-01-01\n");
        folder.tag("1.20");
        assert_eq!(folder.plver(&["set", "--changes", "next"]).status, 2);
    }
}

#[test]
fn a_version_that_was_never_released_is_not_skipped_in_silence_and_can_be_dated() {
    let folder = distribution("'1.21'", "");
    folder.write("Changes", "1.21\n\n1.20 2024-05-01\n");
    let warned = folder.plver(&["set", "-n", "next"]).errors;
    assert!(
        warned.starts_with("plver: warning: 1.22 skips 1.21, which was never released"),
        "{warned}"
    );

    let dated = "changed Changes\n1.21 to 1.21: changed 1 file, left 0 packages alone\n";
    folder.plver(&["set", "--changes", "1.21"]).is(0, dated, "");
    assert_eq!(folder.plver(&["set", "next"]).errors, "");
}
