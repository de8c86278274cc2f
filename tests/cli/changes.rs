//! `set --changes`

use crate::folder::{distribution, findings};
use crate::support;
use plver::history::changes::Day;
use plver::release::{Distribution, Evidence, Extras, File};
use proptest::prelude::*;
use proptest::sample::select;

/// The log of a distribution at 1.20, once it is set to 1.21 on 2 March 2025; or the refusal.
fn released(log: &str, notes: &[&str]) -> Result<String, String> {
    let notes: Vec<String> = notes.iter().map(|&note| note.into()).collect();
    let (evidence, mut extras) = (Evidence::default(), Extras::default());
    extras.changes = Some((Day { year: 2025, month: 3, day: 2, weekday: 6 }, &evidence));
    extras.notes = &notes;
    let files = [("A.pm", "package A 1.20;"), ("Changes", log)];
    let files = files.map(|(path, text)| File { path: path.into(), bytes: text.into() });
    let distribution = Distribution::new(files.into()).unwrap();
    let plan = distribution.set_with(&"1.21".parse().unwrap(), &extras);
    let rewrites = plan.map_err(|refusal| refusal.reason)?.rewrites;
    let rewrite = rewrites.into_iter().find(|rewrite| rewrite.path.ends_with("Changes"));
    Ok(rewrite.map_or(log.into(), |rewrite| String::from_utf8(rewrite.after).unwrap()))
}

/// In `log`, the text between `<` and `>` is what has to be added, with any line ending.
#[track_caller]
fn adds(log: &str, notes: &[&str]) {
    for ending in ["\n", "\r\n", "\r"] {
        let log = log.replace('\n', ending);
        let before: String = log.split(['<', '>']).step_by(2).collect();
        if before.contains(ending) || ending == "\n" {
            assert_eq!(released(&before, notes), Ok(log.replace(['<', '>'], "")));
        }
    }
}

#[test]
fn the_pending_entry_is_dated_in_the_style_of_the_file() {
    let cases = [
        ("Unreleased", "1.20  2024-05-01", "1.21  2025-03-02"),
        ("1.21 NEXT", "1.20 2024-05-01T12:00:00Z Author", "1.21 2025-03-02"),
        ("1.30", "1.20-TRIAL\t2024/05/01", "1.21\t2025/03/02"),
        ("1.21 - The big one", "1.20 20240501 Small", "1.21 20250302 - The big one"),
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
        ("1.20 2025-xx-xx", "1.19 2024-05-01", "1.21 2025-03-02"),
        ("1.30 2024-12-xx", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("1.21 Mon XXX XX 2025", "1.20 Wed May 1 2024", "1.21 Sun Mar 2 2025"),
        ("1.21 Mon Jan ?? 2025", "1.20 Wed May 1 2024", "1.21 Sun Mar 2 2025"),
        ("1.21 - 10x", "1.20 2024-05-01", "1.21 2025-03-02 - 10x"),
        ("1.21 2025-00-00", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("TBD", "1.20 01.05.2024", "1.21 02.03.2025"),
        ("TBD", "1.20 05/13/2024", "1.21 03/02/2025"),
        ("TBD", "1.20 05/01/2024", "1.21 2025-03-02"),
        ("Unreleased", "1.20", "1.21"),
        ("1.21 (unreleased) Faster", "1.20", "1.21 Faster"),
        ("### Unreleased", "### 1.20", "### 1.21"),
        ("X.XX XXXX-XX-XX", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("vX.Y.Z  YYYY-MM-DD", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("Version ?.??", "Version 1.20 2024-05-01", "Version 1.21 2025-03-02"),
        ("1.21   2025-NEXT", "1.20 2024-05-01", "1.21   2025-03-02"),
        ("1.21 ?? May 2025", "1.20 1 May 2024", "1.21 2 Mar 2025"),
        ("1.21 to-be-released", "1.20 2024-05-01", "1.21 2025-03-02"),
        ("1.21 TBD AUTHOR", "1.20 2024-05-01 AUTHOR", "1.21 2025-03-02 AUTHOR"),
        ("1.30 Unreleased - The big one", "1.20 2024-05-01", "1.21 2025-03-02 - The big one"),
        ("Unreleased: the big one", "1.20 2024-05-01", "1.21 2025-03-02: the big one"),
        (
            "## [Unreleased](https://a.example)",
            "## [1.20] - 2024-05-01",
            "## [1.21](https://a.example) - 2025-03-02",
        ),
        ("## [1.21]", "## [1.20] - 2024-05-01", "## [1.21] - 2025-03-02"),
        ("Aa 1.21", "2024-05-01 Aa 1.20", "2025-03-02 Aa 1.21"),
        ("1.21 (unreleased)", "1.20 (released 2024-05-01)", "1.21 (released 2025-03-02)"),
        ("1.21 - Nextcloud support", "1.20 2024-05-01", "1.21 2025-03-02 - Nextcloud support"),
        ("NEXT", "1.20 Mittwoch, der 1. Mai 2024", "1.21  2025-03-02"),
        (
            "{{$NEXT}}",
            "1.20      2024-05-01 12:00:00+02:00 Europe/Oslo",
            "{{$NEXT}}\n\n1.21      2025-03-02",
        ),
    ];
    for ((pending, model, expected), ending) in
        cases.iter().flat_map(|case| [(case, "\n"), (case, "\r\n")])
    {
        let log =
            |top| format!("History\n\n{top}\n  - New\n\n{model}\n  - Old\n").replace('\n', ending);
        assert_eq!(released(&log(pending), &[]), Ok(log(expected)));
    }
}

#[test]
fn a_release_is_never_taken_for_the_pending_entry() {
    for heading in [
        "1.20 - Nextcloud support",
        "1.20 - Next generation",
        "1.20 - Pending requests are sent",
        "1.20 - Unreleased locks are freed",
        "1.20  Development release, 2024-06-01",
        "1.20  Development",
        "1.20  Unreleased, 2024-06-01",
        "1.20  NEXT::DISTINCT works",
        "1.20  Upcoming",
        "1.20  ???",
        "1.20  2024?",
        "1.20  2024-05-00",
        "1.20  2024-xx-xx",
        "1.20  ?? Jan 2025",
        "1.20  01/06/00",
        "1.20",
        "1.19_01 Not released",
        "1.30 - A title",
        "5.010",
    ] {
        let log = format!("{heading}\n  - Newer\n\n1.19  2024-01-01\n  - Older\n");
        assert!(released(&log, &[]).unwrap_err().contains("no pending entry"), "{heading}");
        let with_note = released(&log, &["New"]).unwrap();
        assert!(with_note.starts_with("1.21  ") && with_note.ends_with(&log), "{with_note}");
    }
}

#[test]
fn notes_with_no_heading_get_one() {
    for log in [
        "Changes for A\n\n<1.21 - 2025-03-02\n>  - New,\n    wrapped\n\n1.20 - 2024-05-01\n  - Old\n",
        "<1.21 2025-03-02\n>- Call the\n  next\n\n1.20 2024-05-01\n- Old\n",
        "Changes for A:\n<\n1.21 2025-03-02\n>\t* New\n1.20 2024-05-01\n\t* Old\n",
        "\n<### 1.21\n\n>- New\n\n### 1.20\n\n- Old\n",
        "# Changelog\n\nAn introduction.\n\n<## 1.21 2025-03-02\n>### Added\n- New\n\n## 1.20 2024-05-01\n- Old\n",
        "<1.21\t2025-03-02\n>    New.\n\n1.20\t2024-05-01\n    Old.\n",
        "Changes\n\n<1.21  2025-03-02\n>  - First\n",
    ] {
        adds(log, &[]);
    }
    for introduction in [
        "        Revision history for A\n",
        "Changes\n\nReport bugs at\n\n    https://a.example\n",
        "Changes\n=======\n- home: https://a.example\n",
        "Changes\n\nThe marks mean:\n\n  - a fix\n  + a feature\n",
    ] {
        let log = format!("{introduction}\n1.20 2024-05-01\n  - Old\n");
        assert!(released(&log, &[]).unwrap_err().contains("no pending entry"), "{log}");
    }
}

#[test]
fn notes_under_a_heading_that_cannot_be_read_are_not_taken_for_new_ones() {
    for (log, complaint) in [
        ("Changes\n\nVersi\u{f3}n 1.20  2024-01-01\n\n  - Old\n", "no release can be read"),
        ("The big one (1.20)\n\n  - Old\n\n1.19 2023-01-01\n", "cannot be read as a heading"),
        (
            "Changes\n\nThe big one, 2024-01-01\n  - Old\n\n1.19 2023-01-01\n",
            "cannot be read as a heading",
        ),
        (
            "Changes\n\n2025-xx-xx 1.21\n\n  - New\n\n2024-01-01 1.20\n",
            "cannot be read as a heading",
        ),
    ] {
        for notes in [&[][..], &["New"]] {
            let outcome = released(log, notes);
            assert!(
                outcome.as_ref().is_err_and(|reason| reason.contains(complaint)),
                "{outcome:?}"
            );
        }
    }
    adds(
        "Changes\n\nSee https://a.example/2.0.0\n\n<1.21 2025-03-02\n>- New\n\n1.20 2024-05-01\n",
        &[],
    );
}

#[test]
fn an_entry_that_is_ready_stays() {
    for log in [
        "1.21 2025-01-01 AUTHOR\n  - New\n\n1.20 2024-05-01\n",
        "{{$NEXT}}\n\n1.21-TRIAL 2025-01-01\n\n1.20 2024-05-01\n",
        "1.30\n  - Planned\n\n1.21 2025-01-01\n  - New\n\n1.20 2024-05-01\n",
        "  * Tested by hand\n\n1.21 2025-01-01\n  * New\n\n1.20 2024-05-01\n",
        "1.21\n  - New\n\n1.20\n  - Old\n",
    ] {
        adds(log, &[]);
    }
    adds("{{$NEXT}}<\n\n1.21 2025-03-02>\n  - More\n\n1.21-TRIAL 2025-01-01\n", &[]);
    let taken = released("Unreleased\n  - More\n\n1.21 2025-01-01\n", &[]);
    assert!(taken.unwrap_err().contains("has that version already"));
}

#[test]
fn a_note_is_written_as_the_others_are() {
    for log in [
        "Changes\n\n<1.21 2025-03-02\n\t* A\n\t* B\n\n>1.20 2024-05-01\n\t* Old\n",
        "<1.21 2025/03/02\n- A\n- B\n>1.20 2024/05/01\n- Old\n1.19 2024/01/01\n",
        "1.19 2024-01-01\n o Old\n\n1.20 2024-05-01\n o Old<\n\n1.21 2025-03-02\n o A\n o B>",
        "{{$NEXT}}<\n\n1.21 2025-03-02>\n + New,\n   wrapped<\n + A\n + B>\n\n1.20 2024-05-01\n - Old\n",
        "{{$NEXT}}<\n\n1.21 2025-03-02\n - A\n - B>\n\n1.20 2024-05-01\n - Old\n",
        "1.21 2025-01-01\n  - A<\n  - B>\n\n1.20 2024-05-01\n",
        "1.21 2025-01-01<\n  - A\n  - B>\n  [Fixes]\n  - New\n\n1.20 2024-05-01\n",
        "<1.21 2025-03-02\n>- New<\n- A\n- B>\n\n1.20 2024-05-01\n",
        "<1.21 2025-03-02\n    A\n\n    B\n\n>1.20 2024-05-01\n    Old.\n",
        "<1.21 2025-03-02\n  * A\n  * B\n\n>1.20 2024-05-01\n  FIXES\n  * Old\n",
        "<v1.21\n-----\n\n* A\n* B\n\n>v1.20\n-----\n\n* Old\n",
        "<=head2 1.21 2025-03-02\n\nA\n\nB\n\n>=head2 1.20 2024-05-01\n\n=over\n\n=item Old\n",
        "<---\nversion: 1.21\ndate: 2025-03-02\nchanges:\n- A\n- B\n>---\nversion: 1.20\ndate: 2024-05-01\nchanges:\n- Old\n\
         ---\nversion: 1.19\ndate: 2024-01-01\n",
        "Revision history for A<\n\n1.21  2025-03-02\n  - A\n  - B>\n",
        "<1.21  2025-03-02\n  - A\n  - B\n>",
    ] {
        adds(log, &["A", "B"]);
    }
    adds("<1.21 2025-03-02\n- A\n\n>1.20 2024-05-01\n- Old\n", &["A", "A"]);
    adds("<1.21 2025-03-02\n\t- Two\n\t  lines\n\n>1.20 2024-05-01\n\t- Old\n", &["Two\nlines"]);

    let gnu = "2024-05-01  Author\n\n\t* Release 1.20\n";
    let unread = "2024-05-01  Author\n\n\t* Faster\n";
    for (log, note, complaint) in [
        ("1.20 2024-05-01\n", " ", "a note is empty"),
        ("\0\0\0", "New", "not text"),
        (gnu, "New", "not on the lines of its versions"),
        ("Unreleased (1.21)\n\n1.20 2024-05-01\n", "New", "before its version"),
        ("Unreleased - 1.21\n\n1.20\n", "New", "before its version"),
        (unread, "New", "no release can be read"),
        ("=head1 1.20 2024-05-01\n", "1.30 2025-01-01", "would not read as the same releases"),
    ] {
        let outcome = released(log, &[note]);
        assert!(outcome.as_ref().is_err_and(|reason| reason.contains(complaint)), "{outcome:?}");
    }
}

/// What may follow a version in a heading. Only the first four say that it is not released.
const REMARKS: [&str; 14] = [
    " Unreleased",
    " (not released) - A title",
    "  NEXT",
    " 2025-xx-xx",
    "",
    " 2024-06-01",
    " - Nextcloud support",
    " - Next generation",
    "  Development",
    "  Development release, 2024-06-01",
    " Pending requests are sent",
    " TBD, 1 June 2024",
    "-TRIAL",
    " \u{2014} caf\u{e9}",
];
const OTHER_LINES: [&str; 14] = [
    "",
    "",
    "  - A note",
    "- Next",
    "\tnext time",
    "Unreleased locks are freed",
    "Revision history",
    "-----",
    "[Fixes]",
    "{{$NEXT}}",
    "Unreleased",
    "## [Unreleased]",
    "X.XX XXXX-XX-XX",
    "    5.010",
];

proptest! {
    #![proptest_config(ProptestConfig::with_cases(crate::support::run_length(4000)))]

    #[test]
    fn every_earlier_release_and_every_other_line_survives(
        entries in prop::collection::vec(
            (select(&REMARKS[..]), prop::collection::vec(select(&OTHER_LINES[..]), 0..4)),
            1..5,
        ),
        newest in 19..23,
        margin in select(&["", "## ", "Version ", " "][..]),
        runs_forwards: bool,
        has_note: bool,
    ) {
        let mut entries: Vec<Vec<String>> = (0..).zip(entries).map(|(age, (remark, above))| {
            let heading = format!("{margin}1.{}{remark}", newest - age);
            above.into_iter().map(String::from).chain([heading]).collect()
        }).collect();
        if runs_forwards {
            entries.reverse();
        }
        let (lines, notes) = (entries.concat(), if has_note { &["New"][..] } else { &[] });
        let before = lines.join("\n");
        let Ok(after) = released(&before, notes) else { return Ok(()) };

        // One line may change: a placeholder, or a heading that is not that of a release.
        let is_pending = |line: &str| {
            OTHER_LINES[10..13].contains(&line)
                || REMARKS[..4].iter().any(|marker| line.ends_with(marker)) && !line.contains("1.1")
                || line.contains("1.21")
                || line.contains("1.22")
        };
        let keeps_all_but = |changed: Option<usize>| {
            let mut new = after.split('\n');
            let mut kept = lines.iter().enumerate().filter(|&(index, _)| Some(index) != changed);
            kept.all(|(_, old)| new.any(|new| new == old))
        };
        let changed = (0..lines.len()).find(|&index| is_pending(&lines[index]) && keeps_all_but(Some(index)));
        prop_assert!(keeps_all_but(None) || changed.is_some(), "{before}\n=>\n{after}");
        for title in ["A title", "Nextcloud support", "generation", "are sent", "caf\u{e9}"] {
            prop_assert_eq!(before.matches(title).count(), after.matches(title).count());
        }

        let versions = |log: &str| {
            let releases = plver::history::changes::read(log).unwrap().into_iter();
            Vec::from_iter(releases.filter(|release| !release.is_pending).map(|release| release.written))
        };
        let (old, new) = (versions(&before), versions(&after));
        prop_assert!(new.starts_with(&old) && new.last().unwrap() == "1.21", "{before}\n=>\n{after}");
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
fn a_diff_with_several_insertions_applies() {
    if !support::has_program("git", "applying a diff") {
        return;
    }
    let notes = "  - New\n".repeat(9);
    for log in [
        format!("Unreleased\n{notes}\n1.20\n"),
        format!("{{{{$NEXT}}}}\n{notes}  - Last"),
        String::new(),
    ] {
        let folder = distribution("'1.20'", "");
        folder.write("Changes", &log);
        folder.shell("plver set -n next --note More 2>/dev/null | git apply").is(0, "", "");
        let applied = folder.read("Changes");
        assert!(applied.contains("1.21") && applied.contains("  - More"), "{applied}");
        assert_eq!(applied.matches("- New").count(), log.matches("- New").count());
    }
}

#[test]
fn the_command_takes_notes_and_can_be_run_again() {
    let folder = distribution("'1.20'", "1.20");
    assert_eq!(
        folder.plver(&["set", "next", "--note", "-w is gone", "--note", "Faster"]).status,
        0
    );
    let log = folder.read("Changes");
    assert!(
        log.starts_with("1.21  2") && log.contains("\n  - -w is gone\n  - Faster\n\n1.20"),
        "{log}"
    );
    let unchanged = "1.21 to 1.21: changed 0 files, left 0 packages alone\n";
    folder.plver(&["set", "1.21", "--note", "Faster"]).is(0, unchanged, "");
    assert_eq!(folder.plver(&["set", "1.210", "--changes"]).status, 1);

    folder.write("Changes", b"1.21 2024-01-01\n  - Caf\xe9\n");
    let refused = folder.plver(&["set", "next", "--note", "Na\u{ef}ve"]);
    assert!(refused.status == 2 && refused.errors.contains("not in UTF-8"), "{refused:?}");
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
    for (releases, complaint) in [
        ("1.20", "Changes: there is no pending entry"),
        ("1.20", "--note TEXT"),
        ("", "there is no change log"),
    ] {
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

#[test]
fn the_advice_for_a_missing_change_log_works() {
    let (folder, arguments) = (distribution("'1.20'", ""), ["set", "next", "--note", "First"]);
    let errors = folder.plver(&arguments).errors;
    assert!(errors.contains("a file named Changes with a line that says `Unreleased`"), "{errors}");
    folder.write("Changes", "Unreleased\n");
    assert_eq!(folder.plver(&arguments).status, 0);
    let log = folder.read("Changes");
    assert!(log.starts_with("1.21") && log.contains("First"), "{log}");
}

#[test]
fn a_note_starts_a_new_entry_above_a_trial_that_is_tagged() {
    if !support::has_program("git", "the tests of a repository") {
        return;
    }
    let (folder, trial) = (distribution("'1.21'", ""), "1.21-TRIAL 2024-05-01\n  - Tried\n");
    folder.write("Changes", trial);
    folder.tag("v1.21-TRIAL");
    assert_eq!(folder.plver(&["set", "1.21", "--note", "Stable"]).status, 0);
    let log = folder.read("Changes");
    assert!(log.starts_with("1.21 ") && log.ends_with(&format!("  - Stable\n\n{trial}")), "{log}");
}
