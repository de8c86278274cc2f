//! Reading change logs and tags.

use plver::history::tags::Scheme;
use plver::history::{Release, changes};

fn written(releases: Vec<Release>) -> String {
    releases.into_iter().map(|release| release.written).collect::<Vec<_>>().join(" ")
}

fn logged(log: impl AsRef<[u8]>) -> String {
    written(changes::read(log).unwrap())
}

/// `$` is the version.
const HEADINGS: [&str; 33] = [
    "Overview of changes in Foo $\n=====\n",
    "Noteworthy changes in release $ (2024-05-01)",
    "$:\n$ - May 1 2024",
    "$",
    "$:",
    "$  2024-05-01",
    "$-TRIAL  2024-05-01",
    "$-TRIAL2",
    "$, 2024-05-01",
    "$ -- Wed May  1 12:00:00 CEST 2024",
    "$\t1st May, 2024",
    "$ (01.05.2024)",
    "$ UNRELEASED",
    "$ This release has a title",
    "version $; 2024-05-01",
    "version $ at 2024-05-01 12:00:00 +0000",
    "Version $  (released May 1, 2024)",
    "revision $",
    "2024-05-01  Foo-Bar $",
    "2024-05-01T12:00:00Z $",
    "May. 1, 2024 - Version $",
    "2024-05-01  A. Author <author@example.org>\n\n\t* Release $ -- with a remark",
    "Foo-Bar-$, 2024.05.01",
    "foo-bar ($) unstable; urgency=medium",
    "[Changes for $ - 2024-05-01]",
    "=head2 Changes in Foo $\n",
    "=item $  (1 May 2024)\n",
    "## [$] - 2024-05-01",
    "#-------\n# Version $ - 1st May 2024\n#-------",
    "**** $ May 1, 2024",
    "---\nversion: $\ndate: 2024-05-01\nchanges:",
    "- version: '$'",
    "$ \u{2014} 2024-05-01",
];

/// Each line of this is like a heading in some way.
const ENTRY: &str = "\
\x20   - Fixed what
      1.5 broke. The oldest perl is now
      5.010
    - 2.0 compatibility
    - Version 3.1 of Other is needed
    - 2019-01-01 is no longer special, and nor is
      2020
    4. A numbered item
";

#[test]
fn the_headings_that_authors_write_are_read() {
    for heading in HEADINGS {
        let entry = |version: &str| format!("{}\n{ENTRY}\n", heading.replace('$', version));
        let [old, middle, new] = ["1.21", "1.22_01", "1.23"].map(entry);
        let newest_first = format!("Revision history for Foo-Bar\n\n{new}{middle}{old}");
        let indented: String = newest_first.lines().map(|line| format!("  {line}\n")).collect();
        let mut logs = vec![
            format!("{old}{middle}{new}"),
            newest_first.replace('\n', "\r\n"),
            newest_first.replace('\n', "\r"),
        ];
        logs.extend((!heading.contains("title")).then_some(indented));
        for log in logs {
            assert_eq!(logged(&log), "1.21 1.22_01 1.23", "{log}");
            assert!(changes::looks_like(&log), "{log}");
        }
    }
}

#[test]
fn text_is_no_release() {
    let logs = [
        ("{{$NEXT}}\n  - 2.0 2024-06-01 is planned\n\n1.0 2024-05-01\n", "1.0"),
        (
            "## [Unreleased]\n- More\n## [1.0]\n1.5 is the new default\n```\n2.0\n```\n[1.0]: https://example.org/1.0\n",
            "1.0",
        ),
        (
            "1.1 2024-05-01\nNow works with perl\n5.8 and later, unlike\n1.0.\n2023 was slow\n\n1.0 2023-01-01\n",
            "1.0 1.1",
        ),
        ("Written for perl\n    5.8.1\n\n1.0 2024-05-01\n", "1.0"),
        ("2024-05-01\n  - Needs Other 1.5\n2024.04.01\n01.03.2024\n20 May 2023\n", ""),
        ("From: A\n\nMIME-Version: 1.0\nSubject: A\n", ""),
        ("Foo-Version: 1.0 2024-05-01\n", "1.0"),
        ("2024-05-01 Fixed a crash on perl 5.8\n", ""),
        ("1,01 2024-06-01\n  - x\n1.O0 2024-01-01\n", "1.O0 1,01"),
        ("2.001 2024-06-01\nv1.84 2020-01-01\n", "1.84 2.001"),
        ("1.1-2024-05-01\n1.0-2 2024-01-01\n", "1.0-2 1.1"),
        // A change of style.
        (
            "1.2 2024-05-01\n  - New\n\n2020-01-01  Author\n\n  Release 1.1\n\n  Text\n\n   1.0 1 May 2019\n",
            "1.0 1.1 1.2",
        ),
        (
            "20240501 2024-05-01\n  - New\n2023.01.02 2023-01-02\n  - Old\n7 2020-01-01\n",
            "7 2023.01.02 20240501",
        ),
    ];
    for (log, expected) in logs {
        assert_eq!(logged(log), expected, "{log}");
    }
}

#[test]
fn a_doubtful_line_is_judged_by_its_neighbours() {
    let logs = [
        // A preamble is set deeper than the first dated heading, and than no later one.
        ("Needs:\n\n    5.8\n\n1.1 2024-05-01\n\n1.0 2024-01-01\n", "1.0 1.1"),
        ("   1.2 2024-06-01\n\n1.1 2024-05-01\n", "1.1 1.2"),
        ("   1.5\n\n   1.4\n\n   1.3\n\n   1.2\n\n1.1 2024-05-01\n", "1.1 1.2 1.3 1.4 1.5"),
        (" 1.2\n\n1.1 2024-05-01\n", "1.1 1.2"),
        ("   Version 1.2\n\n1.1 2024-05-01\n", "1.1 1.2"),
        // A sentence about a version.
        ("1.1 Faster\n\n1.0 was too slow\n\n0.9 First\n", "0.9 1.1"),
        ("0.9 is no longer supported\n\n1.0 2024-01-01\n", "1.0"),
        ("1.1 2024-05-01\n\nThe Other Module 2.0 2020-01-01\n", "1.1"),
        ("1.1 2024-05-01\n\n2020-01-01 Fixed for 2.0\n", "1.1"),
        // A little deeper, only what is dressed alike is a heading.
        ("1.1 2024-05-01\n\n 1.0\n", "1.0 1.1"),
        ("1.1 2024-05-01\n\n Version 3.0\n", "1.1"),
        // A keyword opens an entry in GNU's style only under a date.
        ("1.1 2024-05-01\n  - Needs\n\n    Version 3.0\n", "1.1"),
        ("1.1 2024-05-01\n\n\n\n2020-01-01 Author\n  * Needs\n    Version 3.0\n", "1.1"),
        ("1.1\nFaster\n1.0\nFirst\n", "1.0 1.1"),
        ("Version 1.1 2024-05-01\nFaster\nVersion 1.0\nFirst\n", "1.0 1.1"),
        // A whole number needs a keyword, a date or eight digits.
        ("Version 3\n\nVersion 2\n", "2 3"),
        ("Version 3 files are read\n\n1.0\n", "1.0"),
        ("20240501\n\n20240401\n\n20240301 files are read\n\n12\n", "20240401 20240501"),
        ("1.1 2024-05-01\n\n1_000 2024-01-01\n\n3rd 2023-01-01\n", "1.1"),
    ];
    for (log, expected) in logs {
        assert_eq!(logged(log), expected, "{log}");
    }
}

#[test]
fn a_list_is_no_change_log() {
    for list in
        ["1.0\n1.1\n", " 1.0\n 1.1\n", "1.0 2024-05-01\n1.1\n", "1.0\nno version\n", "Changes\n"]
    {
        assert!(!changes::looks_like(list), "{list}");
    }
    for log in [
        "1.0\n  Fixed it\n",
        "1.0\n- Fixed\n",
        "Changes\n1.0\n",
        "1.0 1 May 2023\n1.1 1 May 2024\n",
    ] {
        assert!(changes::looks_like(log), "{log}");
    }
}

#[test]
fn each_way_to_write_a_date_tells_the_direction() {
    let dates = [
        ("2024-05-31", "2024-05-30"),
        ("2024/5/2", "2024/4/30"),
        ("31.01.2024", "31.12.2023"),
        ("20240502", "20240501"),
        ("20240501", "20240430"),
        ("2024", "2023"),
        ("May 2nd, 2024", "1st May 2024"),
        ("Mon Jan  1 09:00:00 CET 2024", "Sun Dec 31 23:00:00 CET 2023"),
    ];
    for (newer, older) in dates {
        assert_eq!(logged(format!("1.0 {newer}\n2.0 {older}\n")), "2.0 1.0", "{newer}");
        assert_eq!(logged(format!("2.0 {older}\n1.0 {newer}\n")), "2.0 1.0", "{newer}");
    }
}

#[test]
fn the_dates_give_the_direction_or_else_the_steps() {
    assert_eq!(logged("1.0 2024-05-01\n2.0 2024-04-30\n3.0 1 May 2023\n"), "3.0 2.0 1.0");
    assert_eq!(logged("2.0 2023-05-01\n1.0 2024-05-01\n"), "2.0 1.0");
    assert_eq!(logged("1.0\n1.1\n1.3\n1.2\n"), "1.0 1.1 1.3 1.2");
    // Perl would take this for a rise, in a file that runs the other way.
    assert_eq!(logged("0.100\n0.99\n"), "0.99 0.100");
}

#[test]
fn any_encoding_will_do() {
    assert_eq!(logged(b"1.1 2024-05-01 Andr\xe9\n  - \xe9\n1.0\n"), "1.0 1.1");
    let wide: Vec<u8> = "\u{feff}1.1\n1.0\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(logged(wide), "1.0 1.1");
}

#[test]
fn trials_and_plans_are_marked() {
    let releases =
        changes::read("1.2 Not yet released\n1.1 2024-05-01 (TRIAL RELEASE)\n1.0b 2024-01-01\n")
            .unwrap();
    let marks: Vec<_> =
        releases.iter().map(|r| (r.version.is_ok(), r.is_trial, r.is_pending)).collect();
    assert_eq!(marks, [(false, false, false), (true, true, false), (true, false, true)]);
}

#[test]
fn a_tag_is_a_version_after_a_known_prefix() {
    let (plain, named) = (Scheme::new(), Scheme::new().name("Foo::Bar"));
    let cases = [
        (
            &plain,
            "0.1 v0.2 release-0.3 release_0.4 rel-v0.5.0 v6 v7.0-TRIAL",
            "0.1 0.2 0.3 0.4 v0.5.0 6 7.0",
        ),
        (&plain, "start RT-123 Other-1.5 v1.0-rc1 undef .5 version 1.0", "1.0"),
        (&plain, "v1.0-TRIAL v1.0 1.0 v1.1 release-1.0 v2.0.0 2.0.0", "1.0 1.1 v2.0.0"),
        (&plain, "0.1 0.9 0.10", "0.1 0.9 0.10"),
        (&plain, "Foo-Bar-1.0 Foo-Bar-1.1-TRIAL RT-123", "1.0 1.1"),
        (&plain, "Foo-1.0 Bar-1.1", ""),
        (&named, "release/1.30 release/v1.31", "1.30 1.31"),
        (&named, "cpan/1.30 upstream_2.0 cpan/v1.31 RT-1 RT-2 RT-3", "1.30 1.31"),
        (&named, "cpan/1.30", ""),
        (&named.clone().needs_name(true), "cpan/1.30 cpan/1.31", ""),
        (&named.clone().prefix("cpan/"), "1.0 cpan/1.30 Foo-Bar-1.31", "1.30"),
        (&named, "1.0 Foo-Bar-1.1 Foo-Bar-Baz-1.2 Foo-1.3", "1.0 1.1"),
        (&named.clone().needs_name(true), "1.0 Foo-Bar-v1.1", "1.1"),
        (&plain.clone().version(&"v1.9".parse().unwrap()), "v1.9 v1.10", "v1.9 v1.10"),
    ];
    for (scheme, tags, expected) in cases {
        assert_eq!(
            written(scheme.releases(&tags.split(' ').collect::<Vec<_>>())),
            expected,
            "{tags}"
        );
    }
}

#[test]
fn trial_is_a_whole_word_and_an_undated_entry_is_pending_only_at_the_top_of_dated_ones() {
    let marks = |log: &str| {
        let releases = changes::read(log).unwrap();
        Vec::from_iter(releases.iter().map(|release| (release.is_trial, release.is_pending)))
    };
    let (plain, pending) = ((false, false), (false, true));
    assert_eq!(marks("1.1 2024-05-01 INDUSTRIAL\n"), [plain]);
    assert_eq!(marks("1.2\n\n1.1 2024-05-01\n\n1.0 2024-01-01\n"), [plain, plain, pending]);
    assert_eq!(marks("1.2 2024-05-01\n\n1.1\n\n1.0 2024-01-01\n"), [plain; 3]);
    assert_eq!(marks("1.2 3 mars 2025\n\n1.1 2024-05-01\n"), [plain; 2]);
    assert_eq!(marks("1.2 2025-??-??\n\n1.1 2024-05-01\n"), [plain, pending]);
    assert_eq!(marks("1.2\n\n1.1\n"), [plain; 2]);
}

#[test]
fn notes_under_headings_of_an_unknown_form_are_no_releases() {
    for notes in [
        "* Additions:\n  - New objects in 2.6: Combo, Progress\n",
        "* New in 2.6: Combo\n",
        "- Faster\n- Version 2.6\n",
        "  - Needs\n\n    2.6\n",
    ] {
        assert_eq!(logged(format!("All that is different about 1.2\n\n{notes}")), "", "{notes}");
    }
}

#[test]
fn a_version_with_two_entries_is_two_releases() {
    for log in ["1.0 2024-02-01\n1.0 2024-01-01\n", "1.0:\n  - More\n1.0 2024-01-01\n"] {
        assert_eq!(logged(log), "1.0 1.0", "{log}");
    }
}

#[test]
fn an_underscore_stands_for_the_point_only_where_no_tag_has_a_release_without_that() {
    for (tags, expected) in [
        ("v1_368 v1_370", "1.368 1.370"),
        ("REL_0_0030 Foo-0_0040", "0.0030 0.0040"),
        ("release-1_23 1.24", "1.24"),
        ("v1_22 1.23 version-1.24 Foo/1.25", "1.23 1.24 1.25"),
        ("release-1_02_01 fix_12 RT-1_2 2024_05_01 11_02 v1_", ""),
    ] {
        let tags: Vec<&str> = tags.split(' ').collect();
        let releases = Scheme::new().name("Foo").releases(&tags);
        assert!(releases.iter().all(|release| tags.contains(&release.tag.as_deref().unwrap())));
        assert_eq!(written(releases), expected, "{tags:?}");
    }
}
