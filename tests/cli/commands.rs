use crate::{command, feed, plver};
use serde_json::json;

#[test]
fn compare_prints_the_order() {
    plver(&["compare", "1.10", "1.9"], "").is(0, "<\n", "");
    plver(&["compare", "5.008001", " 5.8.1\r"], "").is(0, "=\n", "");
    for (dialect, order) in
        [("version", "<\n"), ("Perl::Version", ">\n"), ("changes", "<\n"), ("raku", ">\n")]
    {
        plver(&["compare", "--dialect", dialect, "1.10", "1.9"], "").is(0, order, "");
    }
}

#[test]
fn compare_answers_by_status() {
    let table = [
        ("lt", [0, 1, 1]),
        ("le", [0, 0, 1]),
        ("eq", [1, 0, 1]),
        ("ne", [0, 1, 0]),
        ("ge", [1, 0, 0]),
        ("gt", [1, 1, 0]),
    ];
    for (operator, statuses) in table {
        for (left, status) in ["1.10", "1.50", "1.9"].into_iter().zip(statuses) {
            plver(&["compare", left, operator, "1.5"], "").is(status, "", "");
        }
    }
    plver(&["compare", "1", "is", "1"], "").is(
        2,
        "",
        "plver: 'is': the operator has to be lt, le, eq, ne, ge or gt\n",
    );
    plver(&["compare", "1", "lt", "2x"], "").is(
        2,
        "",
        "plver: '2x': Invalid version format (non-numeric data)\n",
    );
}

#[test]
fn sort_is_stable_in_both_directions() {
    let input = "1.50\n1.9\n1.5\n1.10\n1.500\n";
    for dialect in ["version", "changes"] {
        let sort = |flags: &[&str]| plver(&[&["sort", "-d", dialect], flags].concat(), input);
        sort(&[]).is(0, "1.10\n1.50\n1.5\n1.500\n1.9\n", "");
        sort(&["-r"]).is(0, "1.9\n1.50\n1.5\n1.500\n1.10\n", "");
        sort(&["-u"]).is(0, "1.10\n1.50\n1.9\n", "");
        sort(&["-ru"]).is(0, "1.9\n1.50\n1.10\n", "");
    }
    plver(&["sort", "--dialect", "raku"], "1.0\n1.0-rc1\n1.*\n").is(0, "1.*\n1.0-rc1\n1.0\n", "");
    plver(&["sort"], "").is(0, "", "");
}

#[test]
fn sort_agrees_with_the_library_on_the_real_strings() {
    let mut valid: Vec<_> = crate::support::real_versions()
        .filter(|text| plver::Version::parse(text).is_ok())
        .collect();
    // Enough for three parts.
    let input = (valid.join("\n") + "\n").repeat(110);
    let version = |text: &&str| plver::Version::parse(text).unwrap();
    valid.sort_by_cached_key(version);
    // The sort is stable, so the spellings of one version come round in their order each time.
    let equals = valid.chunk_by(|one, other| version(one) == version(other));
    let sorted: String = equals.map(|texts| (texts.join("\n") + "\n").repeat(110)).collect();
    plver(&["sort"], input).is(0, &sorted, "");
}

#[test]
fn fields_pick_a_column() {
    let index = "File:  02packages.details.txt\nLine-Count:  3\n\nA::B  1.9  X/a.tgz\nC  undef  X/c.tgz\nD\t1.10\tX/d.tgz\n";
    plver(&["sort", "--field", "2"], index).is(
        0,
        "C  undef  X/c.tgz\nD\t1.10\tX/d.tgz\nA::B  1.9  X/a.tgz\n",
        "",
    );
    plver(&["filter", "-k2", "-t,", "1.5"], "a b, 1.9\n,1.10\n").is(0, "a b, 1.9\n", "");
    plver(&["sort", "--field", "3"], "a 1\n").is(
        2,
        "",
        "plver: <stdin>:1: 'a 1': there is no field 3\n",
    );
}

#[test]
fn filter_works_like_grep() {
    plver(&["filter", ">= 1.2, != 1.5"], "1.10\n1.50\n1.9\n").is(0, "1.9\n", "");
    plver(&["filter", "3"], "1\n").is(1, "", "");
    plver(&["filter", "> 2, < 1"], "").is(
        2,
        "",
        "plver: No version can meet both '> 2' and '< 1'\n",
    );
}

#[test]
fn format_converts_arguments_or_else_input() {
    plver(&["format", "normal", "1.02", "5.008001"], "9\n").is(0, "v1.20.0\nv5.8.1\n", "");
    plver(&["format", "key"], "v1.2.3\n0\n").is(0, "02030400\n00\n", "");
    plver(&["format", "numify", "1.2_3"], "").is(
        0,
        "1.230\n",
        "plver: warning: 1.2_3 is an alpha, and its decimal form is not\n",
    );
    assert!(plver(&["format", "numify", "1.1000.0"], "").errors.contains("above 999"));
}

#[test]
fn next_and_bump_raise() {
    plver(&["next", "0.99"], "").is(0, "1.00\n", "");
    assert_eq!(plver(&["next", "2147483647"], "").status, 2);
    plver(&["bump", "version", "v1.02.03"], "").is(0, "v1.03.00\n", "");
    plver(&["bump", "-1", "1.2.3"], "").is(0, "1.2.4\n", "");
    let warning = "plver: warning: for Perl, 0.100 (v0.100.0) is not higher than 0.99 (v0.990.0); 1.00 would be\n";
    plver(&["bump", "minor", "0.99"], "").is(0, "0.100\n", warning);
    plver(&["bump", "subversion", "1.2"], "").is(
        2,
        "",
        "plver: '1.2': there is no such part to raise; it has only 2\n",
    );
}

#[test]
fn explain_names_each_trap() {
    let traps = [
        ("1.10", "below 1.9"),
        ("2.2", "above 2.2.1"),
        ("0.99", "0.100 would be lower"),
        ("1.50", "becomes 1.5"),
        ("v1.2.3_4", "sorts as v1.2.34"),
        ("1.23_01", "equals 1.2301"),
        ("1.1000.0", "above 999"),
        ("010", "octal"),
        ("1.2.3_", "not even lax"),
        ("1.2;x", "ignores ';x'"),
        ("20240101120000", "overflows"),
    ];
    for (version, trap) in traps {
        let outcome = plver(&["explain", version], "");
        assert!(outcome.status == 0 && outcome.output.contains(trap), "{outcome:?}");
    }
    assert_eq!(
        plver(&["explain", "--json", "v1.2.3"], "").json(),
        json!({
            "version": "v1.2.3", "dialect": "version", "valid": true, "type": "dotted", "components": [1, 2, 3],
            "normal": "v1.2.3", "numify": "1.002003", "alpha": false, "lax": true, "strict": true, "next": "v1.2.4", "traps": [],
        }),
    );
    assert_eq!(
        plver(&["explain", "--json", "-d", "perl-version", "1.10"], "").json()["traps"],
        json!(["Perl itself reads it as v1.100.0."])
    );
    assert_eq!(plver(&["explain", "--json", "-d", "changes", "5.006_001"], "").json()["patch"], 1);
    assert_eq!(
        plver(&["explain", "--json", "-d", "raku", "1b*"], "").json()["parts"],
        json!(["1", "b", "*"])
    );
}

#[test]
fn explain_points_at_a_fault_and_suggests_a_fix() {
    plver(&["explain", "2.00-04"], "").is(
        2,
        "",
        "plver: Invalid version format (non-numeric data)\n  2.00-04\n      ^\ntry 2.00_04\n",
    );
    for (text, fix) in [
        ("1_2", "1.2"),
        ("V1.2.3", "v1.2.3"),
        ("1,5", "1.5"),
        ("1.2.", "1.2"),
        ("1.2.3-4", "1.2.3.4"),
        ("-1", "1"),
        ("Digest-SHA1-2.13.tar.gz", "2.13"),
    ] {
        let outcome = plver(&["explain", "--json", text], "");
        assert_eq!((outcome.status, &outcome.json()["suggestion"]), (2, &json!(fix)));
    }
}

#[test]
fn mistakes_get_a_hint() {
    let hints: [(&[&str], &str, &str); 6] = [
        (&["explain", "1.0-rc1"], "", "Perl has no pre-releases"),
        (&["filter", ">= 1 < 2"], "", "a range looks like"),
        (&["filter", "1.9 .. 1.10"], "", "both '>= 1.9' and '<= 1.10'"),
        (&["check"], "1.23 2024-01-01", "--field N"),
        (&["sort", "--field", "0"], "", "counted from 1"),
        (&["compare", "1.10", "lt"], "", "a second version"),
    ];
    for (arguments, input, hint) in hints {
        let outcome = plver(arguments, input);
        assert!(outcome.status == 2 && outcome.errors.contains(hint), "{outcome:?}");
    }
    assert_eq!(
        plver(&["explain", "--json", "20240101120000"], "").json()["traps"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
}

#[test]
fn usage_is_helpful() {
    for name in [
        "explain",
        "compare",
        "sort",
        "filter",
        "format",
        "next",
        "bump",
        "check",
        "set",
        "scan",
        "outdated",
        "index",
        "completions",
    ] {
        let help = plver(&[name, "--help"], "");
        assert!(help.status == 0 && help.output.contains("Examples:"), "{help:?}");
    }
    assert!(plver(&["completions", "bash"], "").output.contains("--skip-invalid"));
    let refused = plver(&["sort", "--\x07"], "");
    assert!(
        refused.status == 2 && refused.output.is_empty() && !refused.errors.contains('\x07'),
        "{refused:?}"
    );
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let input = "2\n1\n".repeat(50_000);
    for (arguments, status) in [
        (&["sort"][..], 0),
        (&["filter", "0"], 0),
        (&["format", "key"], 0),
        (&["completions", "zsh"], 0),
        (&["check"], 1),
    ] {
        let mut reader =
            std::process::Command::new("true").stdin(std::process::Stdio::piped()).spawn().unwrap();
        let mut closed = command(arguments);
        closed.stdout(reader.stdin.take().unwrap());
        reader.wait().unwrap();
        feed(closed, input.as_bytes()).is(status, "", "");
    }
}
