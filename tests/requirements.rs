//! `plver::requirements`: what is read, what is refused, and how ranges are merged.

use plver::requirements::{Error, Phase, Relation, Requirement, Requirements};

fn cpanfile(text: impl AsRef<[u8]>) -> Result<Requirements, Error> {
    Requirements::from_cpanfile(text, &"5.036".parse().unwrap(), "linux")
}

/// Each requirement as `LINE MODULE RANGE`, and then whatever is not the default about it.
fn brief(read: Result<Requirements, Error>) -> String {
    let one = |Requirement { module, range, phase, relation, feature, line, .. }: &Requirement| {
        let mut words = vec![format!("{line} {module} {range}")];
        words.extend((*phase != Phase::Runtime).then(|| phase.name().into()));
        words.extend((*relation != Relation::Requires).then(|| relation.name().into()));
        words.extend(feature.clone());
        words.join(" ")
    };
    read.unwrap().all().iter().map(one).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn assert_refused(read: Result<Requirements, Error>, lines: &[u64], complaint: &str) {
    let error = read.expect_err(complaint);
    assert!(
        error.lines() == lines && error.to_string().contains(complaint),
        "{complaint}: {error:?}"
    );
}

#[test]
fn declarations_keep_their_lines() {
    for (text, expected) in [
        ("", ""),
        ("requires 'A';\n\n# requires 'B';\nrequires C => '>= 1, < 2'", "1 A 0; 4 C >= 1, < 2"),
        ("recommends 'A', 1;\r\nconflicts('B', '< 1');", "1 A 1 recommends; 2 B < 1 conflicts"),
        (
            "on test => sub {\n  suggests 'A';\n  author_requires 'B';\n};",
            "2 A 0 test suggests; 3 B 0 develop",
        ),
        ("feature 'f', 'F' => sub { on build => sub { requires 'A' } };", "1 A 0 build f"),
        ("requires 'A', 2, git => 'git@host:a', ref => 'v2'; mirror 'file:///m';", "1 A 2"),
        (
            "use strict; use warnings FATAL => 'all';\n=pod\n\nrun;\n\n=cut\nrequires 'A';\n__END__\nrun;",
            "7 A 0",
        ),
        ("requires('A'), requires('B');", "1 A 0; 1 B 0"),
        ("requires 'A', 2;\nrequires 'A', 1;", "2 A 1"),
        ("requires 'A', 'replaced';\nrequires 'A';", "2 A 0"),
        ("requires 'A', '>= 1.04', '< 2.0';", "1 A 0"),
        ("on development => sub { requires 'A'; test_requires 'B' };", "1 B 0 test"),
        ("requires 'A';\nrequires 'B',\nrequires 'C';", "1 A 0; 2 B 2; 3 C 0"),
    ] {
        assert_eq!(brief(cpanfile(text)), expected, "{text}");
    }
}

#[test]
fn a_bare_number_is_what_perl_prints() {
    for (written, read) in [
        ("1.10", "1.1"),
        ("1.000", "1"),
        ("5.008_001", "5.008001"),
        ("010", "8"),
        (".50", "0.5"),
        ("0.0001", "0.0001"),
        ("1.2345678901234567", "1.23456789012346"),
        ("1.2.3", "v1.2.3"),
        ("v5.10", "v5.10.0"),
        ("undef", "0"),
    ] {
        assert_eq!(brief(cpanfile(format!("requires 'A', {written};"))), format!("1 A {read}"));
    }
    assert_refused(
        cpanfile("\nrequires 'A', 0.000028;"),
        &[2],
        "as 2.8e-05, which is not a version",
    );
}

#[test]
fn conditions_are_decided_for_the_perl_that_is_named() {
    let text = "\
        if ($^O eq 'MSWin32') { requires 'Windows' }
        elsif ($^O =~ /^(darwin|freebsd)$/) { requires 'Bsd' }
        else { requires 'Other' }
        requires 'Old' if $] < 5.010;
        requires 'Middle' unless \"$]\" lt '5.010' || $^V ge v5.20.0;";
    for (perl, system, expected) in [
        ("5.008009", "MSWin32", "1 Windows 0; 4 Old 0"),
        ("v5.10.0", "darwin", "2 Bsd 0; 5 Middle 0"),
        ("5.020", "linux", "3 Other 0"),
    ] {
        assert_eq!(
            brief(Requirements::from_cpanfile(text, &perl.parse().unwrap(), system)),
            expected
        );
    }
}

#[test]
fn other_code_is_an_error_at_its_line() {
    for (statement, complaint) in [
        ("my $v = 1;", "but found 'my'"),
        ("requires $_ for qw(A B);", "but found '$_'"),
        ("requires 'A' . 'B';", "expected a semicolon"),
        ("requires 'A', version();", "but found 'version'"),
        ("requires \"A::$name\";", "nothing to interpolate"),
        ("requires 'A', git => \"@{[ run ]}\";", "nothing to interpolate"),
        ("requires 'A', `run`;", "but found 'run'"),
        ("requires A::B => 1;", "A::B needs quotes"),
        ("requires'A';", "needs a space"),
        ("requires 'A B';", "not a module's name"),
        ("requires;", "names no module"),
        ("requires 'A' requires 'B';", "expected a semicolon"),
        ("requires 'A', 'latest';", "not a valid range"),
        ("requires 'A', '1 .. 2';", "not a valid range"),
        ("requires 'A', '> 2, < 1';", "No version can meet both"),
        ("requires 'A;", "never ends"),
        ("use Config;", "no module is loaded"),
        ("on 'test';", "expected a call like"),
        ("on test => sub { requires 'A';", "the end of the file"),
        ("}", "but found '}'"),
        ("if ($ENV{CI}) { requires 'A' }", "but found '$ENV'"),
        ("if ($^O eq 'vms') { run() }", "but found 'run'"),
        ("requires 'A' if $^O eq 'vms' && run();", "but found 'run'"),
        ("requires 'A' if $^O =~ /$name/;", "a simple pattern"),
        ("requires 'A' if $^O =~ `linux`;", "a simple pattern"),
        ("requires 'A' if ! $^O eq 'vms';", "expected '('"),
        ("requires 'A' if $] > v5.10;", "only $^V"),
        ("# old\rrequires 'A';", "carriage return"),
    ] {
        assert_refused(cpanfile(format!("requires 'First';\n{statement}\n")), &[2], complaint);
    }
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let nested = |depth| "on test => sub {".repeat(depth) + &"}".repeat(depth);
    assert!(cpanfile(nested(64)).is_ok() && cpanfile(" ".repeat(1 << 20)).is_ok());
    assert_refused(cpanfile(" ".repeat((1 << 20) + 1)), &[], "the limit is 1 MiB");
    for (text, complaint) in [
        (nested(65), "the limit is 64"),
        ("requires 'A', ".repeat(50_000), "the limit is 64"),
        (format!("requires {}", "(".repeat(500_000)), "the limit is 64"),
        (format!("requires 'A' if {}", "not !(".repeat(100_000)), "the limit is 64"),
        (format!("requires qw({});", "a ".repeat(257)), "the limit is 256"),
        (format!("requires 'A', '{}';", "1,".repeat(500)).repeat(100), "the limit is 50000"),
        (format!("requires 'A' if $^O =~ /{}/;", "a".repeat(1025)), "a simple pattern"),
        ("requires 'A';".repeat(50_001), "the limit is 50000"),
        (format!("requires '{}';", "A".repeat(256)), "the limit is 255 bytes"),
        (format!("feature '{}' => sub {{}};", "A".repeat(256)), "the limit is 255 bytes"),
        (format!("requires 'A', '{}';", "1,".repeat(513)), "the limit is 1024 bytes"),
    ] {
        assert_refused(cpanfile(text), &[1], complaint);
    }
}

#[test]
fn ranges_are_merged_and_a_contradiction_names_its_lines() {
    let read = cpanfile(
        "requires 'B', '>= 1';
         test_requires 'B', '<= 1';
         requires 'A';
         author_requires 'B', '!= 1';
         feature f => sub { requires 'B', 2 };",
    )
    .unwrap();
    let merged = read.merged(|one| one.line <= 3).unwrap();
    let merged: Vec<_> = merged
        .iter()
        .map(|one| (one.module, one.range.to_string(), one.requirements.len()))
        .collect();
    assert_eq!(merged, [("A", "0".into(), 1), ("B", "== 1".into(), 2)]);

    let pair = read.merged(|one| one.phase != Phase::Develop).unwrap_err();
    assert_eq!(
        (pair.lines(), &*pair.to_string()),
        (&[2, 5][..], "no version of B meets both '<= 1' and '2'")
    );
    assert_eq!(read.merged(|one| one.feature.is_none()).unwrap_err().lines(), [1, 2, 4]);
}

#[test]
fn meta_of_either_specification_keeps_its_lines() {
    let json = r#"{
        "dynamic_config": false, "meta-spec": { "version": 2 },
        "optional_features": { "f": { "prereqs": { "test": { "requires": {
            "A": null } } } } },
        "prereqs": { "runtime": { "requires": {
            "A": "1.10",
            "B": 1.10 } }, "x_own": { "requires": { "C": "0" } } },
        "provides": { "A": { "version": "9" } }
    }"#;
    assert_eq!(brief(Requirements::from_meta_json(json)), "4 A 0 test f; 6 A 1.10; 7 B 1.1");
    assert!(!Requirements::from_meta_json(json).unwrap().is_dynamic());
    assert!(Requirements::from_meta_json(json.replace("false", "true")).unwrap().is_dynamic());

    let yaml = "name: A\nprovides:\n  B: ~\nrequires:\n  A::B: 1.10\n  B:\nbuild_requires:\n  - C\n\
                optional_features:\n  - f:\n      requires:\n        D: '>= 1, < 2'\n";
    assert_eq!(
        brief(Requirements::from_meta_yaml(yaml)),
        "5 A::B 1.10; 6 B 0; 8 C 0 build; 12 D >= 1, < 2 f"
    );
    assert!(Requirements::from_meta_yaml(yaml).unwrap().is_dynamic());

    for (text, lines, complaint) in [
        ("name: A\nrequires:\n  A: latest\n", &[3][..], "not a valid range"),
        ("name: A\nrequires:\n  A:\n    B: 1\n", &[3], "expected a version for A"),
        ("name: A\nprereqs: all\n", &[2], "expected a map under 'prereqs'"),
        ("meta-spec:\n  version: 3\n", &[], "Spec 3"),
        ("just text\n", &[], "not a META file"),
    ] {
        assert_refused(Requirements::from_meta_yaml(text), lines, complaint);
    }
    assert_refused(Requirements::from_meta_json("{\n\"name\": }"), &[2], "not valid JSON");
}
