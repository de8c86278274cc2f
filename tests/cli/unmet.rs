//! `plver unmet`

use crate::archives::tarball;
use crate::{Folder, Outcome, capped, command, feed, gzipped, support};
use serde_json::json;

const CPANFILE: &str = "\
requires 'Old', '1.9';
requires 'Absent';
requires 'Met', '>= 1, < 3';
requires 'Plain', '0.01';
recommends 'Recommended';
on test => sub { requires 'Met', '!= 2.5'; requires 'Old', '< 3' };
on develop => sub { requires 'Developed' };
on configure => sub { requires 'Configured' };
feature extra => sub { requires 'Featured'; requires 'Met', '2.1' };
conflicts 'Met';
";

const UNMET: &str = "\
Absent\t0\tmissing\tcpanfile:2
Old\t>= 1.9, < 3\t1.10\tcpanfile:1
Plain\t0.01\tundef\tcpanfile:4
";

const SNAPSHOT: &str = "\
# carton snapshot format: version 1.0
DISTRIBUTIONS
  App-1.0
    pathname: A/AU/AUTHOR/App-1.0.tar.gz
    provides:
      App 1.0
    requirements:
      Part >= 2, < 9
      perl 6
      strict 0
  Part-1.5
    provides:
      Part 1.5
    requirements:
      App 0
      Gone 0
  Part-Fork-3
    provides:
      Part 3
    requirements:
      Unreached 0
";

fn project() -> Folder {
    Folder::with(&[
        ("cpanfile", CPANFILE),
        ("local/lib/perl5/Met.pm", "package Met 2;"),
        ("local/lib/perl5/Old.pm", "package Old 1.10;"),
        ("local/lib/perl5/Plain.pm", "package Plain;\npackage Other 9;"),
        ("newer/Old.pm", "package Old 2;"),
    ])
}

fn has_perl() -> bool {
    support::has_program("perl", "plver unmet")
}

fn modules(outcome: &Outcome) -> String {
    outcome.output.lines().map(|row| row.split('\t').next().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn what_is_not_met_is_listed_by_name() {
    if !has_perl() {
        return;
    }
    let folder = project();
    folder.plver(&["unmet", ".", "local"]).is(1, UNMET, "");
    folder.shell("PERL5LIB=local/lib/perl5 plver unmet").is(1, UNMET, "");
    folder.plver(&["unmet", "--cpanm", ".", "local"]).is(
        1,
        "Absent\nOld~>=1.9,<3\nPlain~0.01\n",
        "",
    );
    assert_eq!(
        folder.plver(&["unmet", "--json", ".", "local"]).json_lines()[..2],
        [
            json!({ "module": "Absent", "wanted": "0", "found": "missing", "asked_by": "cpanfile:2", "file": null }),
            json!({ "module": "Old", "wanted": ">= 1.9, < 3", "found": "1.10", "asked_by": "cpanfile:1",
                    "file": "local/lib/perl5/Old.pm" }),
        ]
    );
    for (options, expected) in [
        (". newer local", "Absent Plain"),
        (". local newer", "Absent Old Plain"),
        ("--recommends . local", "Absent Old Plain Recommended"),
        ("--feature extra . local", "Absent Featured Met Old Plain"),
        ("--phase develop,configure . local", "Configured Developed"),
        ("--phase test --phase develop . local", "Developed"),
    ] {
        assert_eq!(
            modules(&folder.shell(&format!("plver unmet {options}"))),
            expected,
            "{options}"
        );
    }
    folder.plver(&["unmet", "--phase", "test", ".", "local"]).is(0, "", "");
}

#[test]
fn named_folders_are_followed_by_perls_core_folders_alone() {
    if has_perl() {
        let folder = project();
        folder.write(
            "cpanfile",
            "requires 'strict'; requires 'List::Util', 1; requires 'perl', 5.008; requires 'Met';",
        );
        folder.shell("PERL5LIB=local/lib/perl5 plver unmet . newer").is(
            1,
            "Met\t0\tmissing\tcpanfile:1\n",
            "",
        );
    }
}

#[test]
fn a_version_is_found_wherever_it_is_in_its_file() {
    if !has_perl() {
        return;
    }
    // The file's first 4,096 bytes are read on their own. They end on each byte of the version's line.
    let (folder, mut cpanfile) = (Folder::with(&[]), String::new());
    for padding in (4040..4100).chain([0, 100_000]) {
        let (name, comment) = (format!("M{padding}"), "#".repeat(padding));
        let code =
            format!("package {name};\n{comment}\n$VERSION = 1.2345;\n${name}::VERSION = 9;\n");
        folder.write(&format!("lib/{name}.pm"), code);
        cpanfile += &format!("requires '{name}', '== 1.2345';\n");
    }
    folder.write("cpanfile", cpanfile);
    folder.plver(&["unmet", ".", "lib"]).is(0, "", "");
}

#[test]
fn perl_itself_is_judged_and_never_given_to_cpanm() {
    if !has_perl() {
        return;
    }
    let folder = Folder::with(&[(
        "cpanfile",
        "requires 'perl', '5.020';\nrequires 'Shim' if $] < 5.012;\n",
    )]);
    let rows = "Shim\t0\tmissing\tcpanfile:2\nperl\t5.020\t5.010001\tcpanfile:1\n";
    folder.plver(&["unmet", "--perl", "5.10.1", ".", "."]).is(1, rows, "");
    let note = "plver: the project wants perl 5.020, which cpanm cannot install\n";
    folder.plver(&["unmet", "--cpanm", "--perl", "5.010", ".", "."]).is(1, "Shim\n", note);
    assert!(folder.plver(&["unmet", "--perl", "5.40"]).errors.contains("write 5.040"));
}

#[test]
fn cpanm_is_given_no_path_or_url() {
    if has_perl() {
        let folder = Folder::with(&[("cpanfile", "requires 'A';\nrequires './B';\n")]);
        let note = "plver: cpanfile:2: left out './B', which is not a module's name\n";
        folder.plver(&["unmet", "--cpanm"]).is(1, "A\n", note);
    }
}

#[test]
fn a_computed_version_meets_only_zero_and_nothing_is_run() {
    if !has_perl() {
        return;
    }
    let folder = Folder::with(&[
        ("cpanfile", "requires 'A';"),
        ("lib/A.pm", "package A;\nour $VERSION = do { mkdir 'ran'; 1 };\n"),
    ]);
    folder.plver(&["unmet", ".", "lib"]).is(0, "", "");
    folder.write("cpanfile", "requires 'A', 1;");
    let note = "plver: could not judge 1 module: 1 with a computed version (A)\n";
    folder.plver(&["unmet", ".", "lib"]).is(2, "A\t1\t?\tcpanfile:1\n", note);

    folder.write("cpanfile", "requires 'B';\nmkdir 'ran';");
    let outcome = folder.plver(&["unmet", ".", "lib"]);
    assert!(outcome.errors.starts_with("plver: cpanfile:2: "), "{outcome:?}");
    assert_eq!((outcome.status, &*outcome.output, folder.path("ran").exists()), (2, "", false));
}

#[test]
fn the_project_is_its_first_file_of_requirements() {
    if !has_perl() {
        return;
    }
    let json = |module| {
        format!(r#"{{"dynamic_config":0,"prereqs":{{"runtime":{{"requires":{{"{module}":0}}}}}}}}"#)
    };
    let folder = Folder::with(&[("p/META.yml", "---\nname: A\nrequires:\n  Yaml: 0\n")]);
    let dynamic = "plver: warning: p/META.yml does not turn dynamic_config off, so the build may ask for more\n";
    folder.plver(&["unmet", "p"]).is(1, "Yaml\t0\tmissing\tp/META.yml:4\n", dynamic);
    for (name, text, module) in [
        ("p/META.json", json("Shipped"), "Shipped"),
        ("p/MYMETA.json", json("Built"), "Built"),
        ("p/cpanfile", "requires 'Declared';".into(), "Declared"),
    ] {
        folder.write(name, text);
        folder.plver(&["unmet", "p"]).is(1, &format!("{module}\t0\tmissing\t{name}:1\n"), "");
    }
    for (name, module) in [("META.yml", "Yaml"), ("META.json", "Shipped"), ("cpanfile", "Declared")]
    {
        assert_eq!(modules(&folder.plver(&["unmet", &format!("p/{name}")])), module);
        assert_eq!(modules(&folder.shell(&format!("plver unmet - <p/{name}"))), module);
    }
}

#[test]
fn a_snapshot_counts_the_distributions_that_are_reached() {
    if !has_perl() {
        return;
    }
    let folder = Folder::with(&[("cpanfile", "author_requires 'App';\nrequires 'Part', '< 5';\n")]);
    for bytes in [gzipped(SNAPSHOT), SNAPSHOT.replace('\n', "\r\n").into(), SNAPSHOT.into()] {
        folder.write("snapshot", bytes);
        let rows = "Gone\t0\tmissing\tPart-1.5\nPart\t>= 2, < 9\t1.5\tApp-1.0\n";
        folder.plver(&["unmet", ".", "snapshot"]).is(1, rows, "");
    }
    folder.plver(&["unmet", "--cpanm", ".", "snapshot"]).is(1, "Gone\nPart~>=2,<5\n", "");

    folder.write("cpanfile", "requires 'App'; requires 'Part', '< 2';");
    let outcome = folder.plver(&["unmet", "--cpanm", ".", "snapshot"]);
    assert!(outcome.errors.contains("App-1.0: no version of Part meets both"), "{outcome:?}");
    assert_eq!((outcome.status, &*outcome.output), (2, ""));

    folder.write("snapshot", SNAPSHOT.replace("Gone 0", "Gone new"));
    assert!(folder.plver(&["unmet", ".", "snapshot"]).errors.starts_with("plver: snapshot:16: "));
}

#[test]
fn what_a_snapshot_or_an_index_lacks_may_be_core() {
    if !has_perl() {
        return;
    }
    let index = "File: 02packages\n\nApp 1.0 A/App-1.0.tar.gz\nCGI 9 P/perl-5.20.0.tar.gz\n";
    let folder = Folder::with(&[
        ("cpanfile", "requires 'App', 2;\nrequires 'CGI';\nrequires 'perl', '5.016';\n"),
        ("index", index),
    ]);
    let app = "App\t2\t1.0\tcpanfile:1\n";
    // CGI left the core after perl 5.20.
    folder.plver(&["unmet", ".", "index"]).is(
        1,
        &format!("{app}CGI\t0\tmissing\tcpanfile:2\n"),
        "",
    );
    folder.plver(&["unmet", "--perl", "5.020", ".", "index"]).is(1, app, "");
    let warning = "plver: warning: the project wants perl 5.016, and this is judged for v5.10.1\n";
    folder.plver(&["unmet", "--perl", "v5.10.1", ".", "index"]).is(1, app, warning);

    let outcome = folder.plver(&["unmet", "--perl", "5.058", ".", "index"]);
    assert!(outcome.errors.contains("does not know perl 5.058"), "{outcome:?}");
    assert_eq!((outcome.status, outcome.output), (2, format!("{app}CGI\t0\t?\tcpanfile:2\n")));
}

#[test]
fn with_no_perl_it_says_what_it_could_not_judge() {
    let folder = project();
    let without_perl = |arguments: &[&str]| {
        let mut unmet = command(arguments);
        unmet.env("PATH", folder.path("newer")).current_dir(folder.path(""));
        feed(unmet, b"")
    };
    let outcome = without_perl(&["unmet", ".", "local"]);
    assert!(outcome.errors.contains("whether a missing module comes with perl"), "{outcome:?}");
    assert_eq!((outcome.status, &*outcome.output), (1, UNMET));
    assert!(without_perl(&["unmet"]).errors.contains("name the folders instead"));

    folder.write("snapshot", SNAPSHOT);
    for (cpanfile, place, output, complaint) in [
        (
            "requires 'perl', 5.008;",
            "local",
            "perl\t5.008\t?\tcpanfile:1\n",
            "no perl to ask (perl)",
        ),
        (
            "requires 'Met';\nrequires 'A' if $^O eq 'vms';",
            "local",
            "",
            "cpanfile:2: could not judge",
        ),
        ("requires 'strict';", "snapshot", "strict\t0\t?\tcpanfile:1\n", "no perl to ask (strict)"),
    ] {
        folder.write("cpanfile", cpanfile);
        let outcome = without_perl(&["unmet", ".", place]);
        assert!(outcome.errors.contains(complaint), "{outcome:?}");
        assert_eq!((outcome.status, &*outcome.output), (2, output));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_module_that_cannot_be_read_is_never_a_pass() {
    let folder = project();
    folder.write("cpanfile", "requires 'Met';");
    // Root can read any file, so as root the command runs without that capability.
    let as_user =
        "$(test $(id -u) != 0 || echo setpriv --bounding-set -dac_override,-dac_read_search)";
    let can_give_up = folder.shell(&format!("{as_user} true")).status == 0;
    if has_perl() && support::has(can_give_up, "setpriv", "the test of an unreadable module") {
        for (setup, output) in [
            ("mkdir -m 0 shut", ""),
            ("chmod 700 shut; : >shut/Met.pm; chmod 0 shut/Met.pm", "Met\t0\t?\tcpanfile:1\n"),
        ] {
            let outcome = folder.shell(&format!("{setup}; {as_user} plver unmet . shut local"));
            assert!(outcome.errors.starts_with("plver: cannot read shut/Met.pm: "), "{outcome:?}");
            assert_eq!((outcome.status, &*outcome.output), (2, output));
        }
    }
}

#[test]
fn what_an_installer_would_drop_is_named() {
    if has_perl() {
        let folder = Folder::with(&[("cpanfile", "on development => sub { requires 'A' };")]);
        let warning = "plver: warning: cpanfile:1: there is no phase 'development', so installers drop all \
                       that is in it; write 'develop'\n";
        folder.plver(&["unmet"]).is(0, "", warning);
    }
}

#[test]
fn bad_input_names_its_cause_and_lists_nothing() {
    let folder = project();
    folder.write("snapshot", SNAPSHOT);
    folder.write("clash", "requires 'A', 2;\n\ntest_requires 'A', '< 1';\n");
    for (arguments, complaint) in [
        ("local", "local has no cpanfile or"),
        ("typo local", "cannot read typo"),
        (". typo", "cannot read typo"),
        (". local snapshot", "the only place named"),
        (". cpanfile", "it has to be a folder, a cpanfile.snapshot or an index"),
        ("snapshot local", "it is a snapshot"),
        ("--feature typo . local", "no feature 'typo'; the project has extra"),
        ("--phase typo . local", "possible values"),
        ("clash local", "clash:1 and clash:3: no version of A meets both '2' and '< 1'"),
    ] {
        let outcome = folder.shell(&format!("plver unmet {arguments}"));
        assert!(outcome.errors.contains(complaint), "{arguments}: {outcome:?}");
        assert_eq!((outcome.status, &*outcome.output), (2, ""));
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn a_file_past_a_limit_is_refused_in_little_memory() {
    let folder = Folder::with(&[]);
    for (text, complaint) in [
        (vec![b' '; 200 << 20], "the limit is 1 MiB"),
        ("on a => sub {".repeat(80_000).into(), "the limit is 64"),
        ("requires 'A';".repeat(80_000).into(), "the limit is 50000"),
        (format!("requires qw({});", "a ".repeat(500_000)).into(), "the limit is 256"),
    ] {
        folder.write("cpanfile", gzipped(text));
        let mut unmet = capped(100_000, &["unmet", ".", "."]);
        unmet.current_dir(folder.path(""));
        let outcome = feed(unmet, b"");
        assert!(
            outcome.status == 2 && outcome.errors.contains(complaint),
            "{complaint}: {outcome:?}"
        );
    }
}

#[test]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn a_snapshot_past_its_limit_is_refused() {
    let needs = format!("      Part {}1\n", "1,".repeat(999)).repeat(501);
    let snapshot = SNAPSHOT.replace("      perl 6\n", &needs);
    let folder = Folder::with(&[("cpanfile", "requires 'App';"), ("snapshot", &snapshot)]);
    let outcome = folder.plver(&["unmet", ".", "snapshot"]);
    assert!(outcome.status == 2 && outcome.errors.contains("the limit is 500000"), "{outcome:?}");
}

#[test]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn cpanm_installs_what_is_listed_and_then_nothing_is() {
    let folder = Folder::with(&[
        (
            "cpanfile",
            "requires 'PlverOne', '>= 1.5, < 3';\nrequires 'PlverTwo';\nrequires 'Carp';\n",
        ),
        ("local/lib/perl5/PlverOne.pm", "package PlverOne 1.0;\n1;\n"),
    ]);
    let has_cpanm = folder.shell("command -v cpanm && command -v make").status == 0;
    if !support::has(has_cpanm, "cpanm", "installing what is unmet") {
        return;
    }
    for name in ["PlverOne", "PlverTwo"] {
        let build = format!(
            "use ExtUtils::MakeMaker; WriteMakefile(NAME => '{name}', VERSION => '2.0');\n"
        );
        let archive = tarball(&[
            (&format!("{name}-2.0/Makefile.PL"), &build),
            (
                &format!("{name}-2.0/lib/{name}.pm"),
                &format!("package {name};\nour $VERSION = '2.0';\n1;\n"),
            ),
        ]);
        folder.write(&format!("mirror/authors/id/A/AU/AUTHOR/{name}-2.0.tar.gz"), archive);
    }
    assert_eq!(folder.plver(&["index", "mirror"]).status, 0);
    folder.plver(&["unmet", ".", "mirror/modules/02packages.details.txt.gz"]).is(0, "", "");
    assert_eq!(modules(&folder.plver(&["unmet", ".", "local"])), "PlverOne PlverTwo");

    let cpanm = "HOME=$PWD cpanm --mirror-only --mirror file://$PWD/mirror --notest -L local";
    let outcome = folder.shell(&format!("plver unmet --cpanm . local | {cpanm}"));
    assert!(outcome.output.contains("2 distributions installed"), "{outcome:?}");
    folder.plver(&["unmet", ".", "local"]).is(0, "", "");
}
