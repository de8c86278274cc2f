use crate::{plver, support};
use plver::Version;
use std::process::Command;

fn steps() -> Vec<Vec<&'static str>> {
    support::rows(include_str!("../../t/data/release-steps.tsv"))
}

#[test]
fn real_mistakes_are_caught() {
    for row in steps() {
        let (earlier, later, perl, dpkg) = (row[0], row[1], row[2], row[3]);
        let input = format!("{earlier}\n{later}\n");
        let outcome = plver(&["check", "--json"], &input);
        let finding = &outcome.json()["findings"][0];
        assert_eq!(
            (finding["perl"].as_str(), finding["dpkg"].as_str()),
            (Some(perl), Some(dpkg)),
            "{row:?}"
        );
        assert_eq!(outcome.status, i32::from(perl != "up"), "{row:?}");
        assert_eq!(plver(&["check", "--strict"], &input).status, 1, "{row:?}");

        let suggestion = finding["suggestion"].as_str().unwrap();
        plver(&["check", "--strict"], format!("{earlier}\n{suggestion}\n")).is(
            0,
            "2 releases, 0 errors, 0 warnings\n",
            "",
        );
    }
}

fn dpkg_direction(earlier: &str, later: &str) -> &'static str {
    let [earlier, later] =
        [earlier, later].map(|text| text.trim_start_matches('v').replace('_', "."));
    let holds = |operator| {
        Command::new("dpkg")
            .args(["--compare-versions", &later, operator, &earlier])
            .output()
            .unwrap()
            .status
            .success()
    };
    [("gt", "up"), ("eq", "same")]
        .into_iter()
        .find(|(operator, _)| holds(operator))
        .map_or("down", |(_, direction)| direction)
}

#[test]
fn the_dpkg_verdicts_are_dpkgs() {
    if !support::has_program("dpkg", "the comparison with dpkg") {
        return;
    }
    let real: Vec<_> =
        support::real_versions().filter(|text| Version::parse(text).is_ok()).step_by(12).collect();
    let odd = ["1", "1.", "1.0", "1.0.0", "1.00", ".5", "0.5", "v1.2.3_", "1.2.3.0", "01.2", "1.2"];
    let releases: Vec<_> =
        steps().iter().flat_map(|row| [row[0], row[1]]).chain(real).chain(odd).collect();
    let report = plver(&["check", "--json"], releases.join("\n")).json();
    for (line, step) in (2..).zip(releases.windows(2)) {
        let finding =
            report["findings"].as_array().unwrap().iter().find(|finding| finding["line"] == line);
        let ours = finding.map_or("up", |finding| finding["dpkg"].as_str().unwrap());
        assert_eq!(ours, dpkg_direction(step[0], step[1]), "{step:?}");
    }
}

#[test]
fn failures_are_results_and_warnings_are_messages() {
    let warned = plver(&["check"], "1.813\n1.9\n");
    assert_eq!((warned.status, &*warned.output), (0, "2 releases, 0 errors, 1 warning\n"));
    assert!(
        warned.errors.starts_with(
            "<stdin>:2: warning: 1.813 to 1.9 goes up for Perl, but goes down for dpkg"
        )
    );

    let error = "<stdin>:3: error: 2 to 1 goes down for Perl: they are v2.0.0 and v1.0.0; try 3\n";
    plver(&["check"], "2\n\n1\n").is(1, &format!("{error}2 releases, 1 error, 0 warnings\n"), "");
}

#[test]
fn json_is_whole_even_after_bad_input() {
    let outcome = plver(&["check", "--json"], "2\n1\nx\n");
    let report = outcome.json();
    assert_eq!((outcome.status, &report["ok"], &report["errors"]), (2, &false.into(), &1.into()));
    assert!(report["error"].as_str().unwrap().starts_with("<stdin>:3: 'x'"));
    assert_eq!(plver(&["check", "--json", "--skip-invalid"], "1\nx\n2\n").json()["skipped"], 1);
}

#[test]
fn a_suggestion_passes_every_release_so_far() {
    for (releases, suggestion) in
        [("1.03 1.02 1.01", "1.04"), ("2.0 1.1 1.2 1.1", "2.1"), ("1.2.3_1 1.2.4", "1.3.0")]
    {
        let report = plver(&["check", "--json"], releases.replace(' ', "\n")).json();
        assert_eq!(
            report["findings"].as_array().unwrap().last().unwrap()["suggestion"],
            suggestion
        );
    }
}

#[test]
fn skipping_every_line_is_no_pass() {
    let outcome = plver(&["check", "--skip-invalid"], "Foo-1.9\nFoo-1.10\n");
    assert!(outcome.status == 2 && outcome.errors.contains("nothing was checked"), "{outcome:?}");
}
