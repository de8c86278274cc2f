//! What PAUSE would index. Each expectation is what its own indexer gives.

use plver::history::archive::Name;
use plver::pause::{Reason, Refusal, Upload};
use plver::source::Declared;

fn upload(files: &[(&str, &str)]) -> Upload {
    let mut upload = Upload::new("Aa-1.0.tar.gz");
    files.iter().for_each(|(path, text)| upload.add(&format!("Aa-1.0/{path}"), text.as_bytes()));
    upload
}

/// Each package with its version, `?` if that is computed, or the reason why it is refused.
fn listing(files: &[(&str, &str)], indexed: Option<&str>) -> String {
    let packages = upload(files).packages(|_| indexed).into_iter();
    let packages = packages.map(|package| match package.refusal {
        Some(reason) => format!("{} {reason:?}", package.name),
        None if package.declared == Declared::Computed => format!("{} ?", package.name),
        None => format!("{} {}", package.name, package.version),
    });
    packages.collect::<Vec<_>>().join(", ")
}

#[test]
fn a_version_line_is_read_as_in_pauses_sandbox() {
    for (line, expected) in [
        ("our $VERSION = '1.10';", "1.10"),
        ("our $VERSION = 1.10 # no semicolon", "1.1"),
        ("our $VERSION = '1.2.3';", "1.002003"),
        ("our $VERSION = '1.0.0';", "1.0"),
        ("our $VERSION = '1.2.1000';", "1.0021000"),
        ("our $VERSION = 'v2031.1';", "2031.100"),
        ("our $VERSION = version->new('1.5');", "1.500"),
        ("use version; our $VERSION = qv('1.2.3');", "1.002003"),
        ("use strict; our $VERSION = 1; # was = 2", "2"),
        ("$Other::VERSION = 7;", "7"),
        ("our $VERSION = '1.2_3'; $VERSION = eval $VERSION;", "1.23"),
        ("our $VERSION = sprintf '%d.%02d', q$Revision: 2.4 $ =~ /(\\d+)/g;", "2.04"),
        ("my $VERSION = 1;", "undef"),
        ("BEGIN { $VERSION = 1 }", "undef"),
        ("our $VERSION = '';", "undef"),
        ("our $XS_VERSION = 1;", "undef"),
        ("die if $VERSION == 1;", "undef"),
        ("=\n$VERSION = 1;\n=cutting\n$VERSION = 2;", "2"),
        ("__END__ here\n$VERSION = 1;", "undef"),
        ("our $VERSION = f();", "?"),
        ("$x = 1 if $Other::VERSION; $y = 2;\nour $VERSION = 1;", "?"),
        ("our $VERSION = '1.2_3';", "Trial"),
        ("our $VERSION = v1.2.3;", "VString"),
        ("our $VERSION = '1.0b';", "BadVersion"),
        ("our $VERSION = '1.000000000000001';", "TooLong"),
    ] {
        assert_eq!(
            listing(&[("lib/Aa.pm", &format!("package Aa;\n{line}\n"))], None),
            format!("Aa {expected}"),
            "{line}"
        );
    }
}

#[test]
fn a_file_has_one_version_which_its_packages_share() {
    for (text, expected) in [
        ("package Aa;\n$VERSION = 2;\npackage Bb;\n", "Aa 2, Bb 2"),
        ("package Bb;\n$VERSION = 0.01;\npackage Aa;\n$VERSION = '1.10';\n", "Aa 0.01, Bb 0.01"),
        ("package Bb 1;\npackage Aa 2;\npackage Cc 3;\n", "Aa 2, Bb 1, Cc 1"),
        ("package Bb 3;\npackage Aa 2;\n", "Aa 3, Bb 3"),
        ("package Aa v1.2.3 {\n", "Aa 1.002003"),
        ("package Aa 1\n{\n", "Aa undef"),
        ("\u{feff}=pod\n\npackage Aa;\n", ""),
        ("package Aa; $VERSION = 1;\n", "Aa undef"),
        ("package Aa; $Aa::VERSION = 1;\n", "Aa 1"),
        ("package Aa;\n$VERSION = 1.25", "Aa 1.2"),
        ("\u{feff}package Aa;\n", "Aa undef"),
        (
            "package # hidden\n Aa;\npackage DB;\npackage main;\npackage _Bb;\npackage Local::Cc;\n",
            "",
        ),
        ("package Aa'Bb'Cc;\n", "Aa::Bb'Cc undef"),
        ("class Aa 1;\n", ""),
        ("use feature 'class';\nclass Aa 1 :isa(Zz);\nrole Bb;\n", "Aa 1"),
        ("use Object::Pad;\nclass Aa:isa(Zz);\nrole Bb {\n", "Aa undef, Bb undef"),
    ] {
        assert_eq!(listing(&[("lib/Aa.pm", text)], None), expected, "{text}");
    }
}

#[test]
fn which_files_count_and_which_of_them_wins() {
    let (one, two) = ("package Aa 1;\n", "package Aa 2;\n");
    let rules = r#"{"no_index":{"directory":"x/","file":["lib/F.pm"],"package":["Pp"],"namespace":["Nn::"]}}"#;
    let cases: [(&[(&str, &str)], &str); 9] = [
        (&[("src/deep/Aa.pm", one), ("Aa.pl", two)], "Aa 1"),
        (&[("t/Aa.pm", one), ("eg/B.pm", "package Bb;\n")], "Aa NoIndex, Bb NoIndex"),
        (
            &[
                ("Aa.pm.PL", "print <DATA>;\n__DATA__\npackage Aa;\n$VERSION = 1;\n"),
                ("Bb_pm.PL", "package Bb;\n"),
            ],
            "Aa undef",
        ),
        (&[("lib/Aa.pm", one), ("lib/Zz.pm", two)], "Aa 1"),
        (&[("b/Aa.pm", one), ("a/Aa.pm", two)], "Aa 1"),
        (&[("lib/Aa.pm", one), ("lib/aa.pm", "package aa 2;\n")], "aa 2"),
        (
            &[("META.json", rules), ("x/Aa.pm", one), ("lib/F.pm", "package Ff;\n")],
            "Aa NoIndex, Ff NoIndex",
        ),
        (
            &[("META.json", rules), ("N.pm", "package Nn 1;\npackage Nn::A;\npackage Pp;\n")],
            "Nn 1, Nn::A NoIndex, Pp NoIndex",
        ),
        (&[("META.yml", "private:\n  directory:\n    - lib\n"), ("lib/Aa.pm", one)], "Aa NoIndex"),
    ];
    for (files, expected) in cases {
        assert_eq!(listing(files, None), expected, "{files:?}");
    }
}

#[test]
fn provides_overrules_the_files() {
    for (name, meta, expected) in [
        (
            "META.json",
            r#"{"provides":{"Aa":{"file":"x","version":"v1.2.3"},"Bb":{"file":"x"}}}"#,
            "Aa v1.2.3, Bb undef",
        ),
        (
            "META.json",
            r#"{"provides":{"Aa":{"file":"x","version":1.10},"Bb":{}}}"#,
            "Aa 1.1, Bb NotProvided",
        ),
        (
            "META.json",
            r#"{"provides":{"A a":{"file":"x"},"Aa":{"file":"x","version":"1\n2"}}}"#,
            "A a BadName, Aa BadVersion",
        ),
        ("META.json", r#"{"provides":{}}"#, "Aa NotProvided"),
        ("META.yml", "generated_by: Module::Build version 0.25\nprovides: {}\n", "Aa 5"),
        ("META.yml", "provides:\n  Aa:\n    file: x\n    version: 1.10\n", "Aa 1.10"),
        // PAUSE cannot read these, or does not look there.
        ("META.yml", "provides: { Aa: { file: x } }\n", "Aa 5"),
        ("META.yml", "a: !!str b\nprovides: {}\n", "Aa 5"),
        ("t/META.json", r#"{"provides":{}}"#, "Aa 5"),
    ] {
        assert_eq!(
            listing(&[(name, meta), ("lib/Aa.pm", "package Aa 5;\n")], None),
            expected,
            "{meta}"
        );
    }
}

#[test]
fn a_version_must_not_be_below_the_indexed_one_in_cpans_order() {
    for (version, indexed, is_refused) in [
        ("'1.1'", "1.10", true),
        ("'1.10'", "1.1", false),
        ("'1.10'", "1.10", false),
        ("'1.2.1000'", "1.002999", true),
        ("'1.002003'", "v1.2.3", false),
        ("'1.002'", "v1.2.0", true),
        ("''", "0.01", true),
        ("''", "undef", false),
        ("f()", "9", false),
    ] {
        let packages = upload(&[("Aa.pm", &format!("package Aa;\n$VERSION = {version};\n"))])
            .packages(|_| Some(indexed));
        assert_eq!(
            packages[0].refusal,
            is_refused.then(|| Reason::Lower(indexed.into())),
            "{version}"
        );
    }
}

#[test]
fn some_releases_are_not_indexed_at_all() {
    let meta = ("A/META.json", "{}");
    let cases: [(_, &[_], &[_]); 10] = [
        ("Aa-1.0.tar.gz", &[meta], &[]),
        ("Aa-1.0_1.tar.gz", &[meta], &[Refusal::Trial]),
        ("Aa-1.0-TRIAL2.tgz", &[meta], &[Refusal::Trial]),
        ("Aa-1.0.zip", &[("A/META.json", r#"{"release_status":"testing"}"#)], &[Refusal::Trial]),
        ("Aa-1.0.zip", &[("A/META.yml", "distribution_type: script")], &[Refusal::NoModules]),
        ("perl-5.40.0.tar.gz", &[meta], &[Refusal::NoModules]),
        ("Aa-1.0.zip", &[("A/Aa.pm", "")], &[Refusal::NoMeta]),
        ("Aa-1.0.zip", &[meta, ("README", "")], &[Refusal::NoTopFolder]),
        ("Aa-1.0.zip", &[meta, ("A/../../x", "")], &[Refusal::LeadsOutside]),
        ("Aa-1.0.zip", &[meta, ("A/blib/lib/.exists", "")], &[Refusal::Blib]),
    ];
    for (name, files, expected) in cases {
        let mut upload = Upload::new(name);
        files.iter().for_each(|(path, text)| upload.add(path, text.as_bytes()));
        assert_eq!(upload.refusals(), expected, "{name} {files:?}");
    }
}

#[test]
fn an_archives_name_has_a_distribution_and_a_version() {
    for (path, expected) in [
        ("A/AU/AUTHOR/Foo-Bar-1.20.tar.gz", ("Foo-Bar", "1.20")),
        ("Foo-v1.2.3-TRIAL.tar.bz2", ("Foo", "v1.2.3")),
        ("Acme-24-0.04.zip", ("Acme-24", "0.04")),
        ("Foo-3D-7.tgz", ("Foo-3D", "7")),
        ("Foo-1.2-3-withoutworldwriteables.tar.gz", ("Foo", "1.2-3")),
        ("CGI.pm-3.65.tar.gz", ("CGI", "3.65")),
        ("Foo.tar.gz", ("Foo", "")),
    ] {
        assert_eq!((Name::of(path).distribution, Name::of(path).version), expected);
    }
}

#[test]
fn every_reader_of_a_name_knows_the_same_endings() {
    for ending in [".tar.gz", ".tgz", ".tar_gz", ".tar.bz2", ".tbz", ".zip", ".tar.xz", ".tar.Z"] {
        let name = format!("Aa-1.20{ending}");
        assert_eq!(Name::of(&name).version, "1.20", "{name}");
        assert_eq!(plver::release::advice::guess(&name).unwrap().to_string(), "1.20", "{name}");

        let mut reader = plver::history::index::Reader::new();
        assert!(reader.line(b"File: 02packages").and(reader.line(b"")).is_ok());
        assert!(reader.last_line(format!("Aa 1.20 {name}").as_bytes()).is_ok(), "{name}");
    }
}
