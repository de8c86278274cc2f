//! What `set` changes, and what it only names.

use crate::Folder;

/// Raises Aa from 1.20, with one more file. There `NEW` marks what has to change, and each
/// line with 1.20 has to stay and be named.
#[track_caller]
fn raises(name: &str, text: &str) {
    raises_among(&[], name, text);
}

#[track_caller]
fn raises_among(others: &[(&str, &str)], name: &str, text: &str) {
    let folder =
        Folder::with(&[("lib/Aa.pm", "package Aa 1.20;"), ("Changes", "1.20 2024-01-01\n")]);
    others.iter().for_each(|(name, text)| folder.write(name, text));
    folder.write(name, text.replace("NEW", "1.20"));
    let (planned, done) = (folder.plver(&["set", "-n", "next"]), folder.plver(&["set", "next"]));
    assert_eq!(folder.read(name), text.replace("NEW", "1.21"), "{done:?}");

    let left = text.lines().position(|line| line.contains("1.20"));
    for report in [planned.errors, done.output] {
        let named = report.split(&format!("is still at {name}:")).nth(1);
        let named = named.and_then(|rest| rest.split([',', '\n']).next()?.parse().ok());
        assert_eq!(named, left.map(|index| index + 1), "{text}\n{report}");
    }
}

#[test]
fn only_the_build_calls_own_arguments_count() {
    for text in [
        "my $version = \"NEW\"; WriteMakefile(VERSION => $version);",
        "our $V = 'NEW';\ndie if $V =~ /_/;\nWriteMakefile VERSION => \"$V\", XS_VERSION => $V;",
        "my $v = '1.20';\n$v .= '_01' if $trial;\nWriteMakefile(VERSION => $v);",
        "my $v = '1.20';\n$v =~ s/0/1/;\nWriteMakefile(VERSION => $v);",
        "my $VERSION = '1.20';\nWriteMakefile(NAME => 'Aa', PREREQ_PM => { B => $VERSION });",
        "my @needs = ({ NAME => 'libbar', VERSION => '1.20' });\nWriteMakefile(VERSION => 'NEW');",
        "my $v = '1.20';\nWriteMakefile(VERSION => $v, PREREQ_PM => { B => $v });",
        "Some::Dist->new(dist_version => '1.20');",
        "check_lib(VERSION => '1.20');\nExtUtils::MakeMaker::WriteMakefile('VERSION', 'NEW');",
        "my %args = (\"VERSION\" => \"NEW\");\nmy %other = (VERSION => '1.20');\n&WriteMakefile(%args);",
        "my %args;\n$args{VERSION} = q{NEW};\nWriteMakefile1(%args, LIBS => ['1.20']);",
        "my $args = { VERSION => 'NEW' };\nWriteMakefile(%$args);",
        "WriteMakefile(($old ? () : (VERSION => 'NEW')), ABSTRACT => \"a 'b\nVERSION => '1.20'\");",
        "my %p = (Aa => { version => 'NEW' });\nWriteMakefile(META_ADD => { provides => \\%p });",
        "my %a = (%b); my %b = (%a, VERSION => 'NEW'); WriteMakefile(%a);",
        "print <<E;\nWriteMakefile(VERSION => '1.20');\nE\nWriteMakefile(VERSION => 'NEW');",
        "use inc::Module::Install;\nversion 'NEW';\nrequires version => '1.20';",
    ] {
        raises("Makefile.PL", text);
    }
    raises(
        "Build.PL",
        "Lib->new(version => '1.20');\nModule::Build->subclass(code => q{ ) })->new(dist_version => 'NEW');",
    );
}

#[test]
fn each_data_format_is_read_by_its_own_rules() {
    for (name, text) in [
        ("dist.ini", "  version = NEW ; ours\n [Prereqs]\nversion = 1.20\n"),
        ("dist.ini", "[Prereqs]\nversion = 1.20\n[_]\nversion=NEW\r\n"),
        (
            "minil.toml",
            "about = '''\nversion = \"1.20\"\n'''\nversion = 'NEW'\n[x]\nversion = '1.20'",
        ),
        (
            "META.json",
            "{\"a\\\"\": \"\u{e9}\", \"version\"\n:\n\"NEW\", \"x\": [{\"version\": \"1.20\"}]}",
        ),
        ("META.yml", "abstract: |\n  version: 1.20\nauthor: \u{e9}\nversion: \"NEW\"\n"),
        ("META.yml", "{ name: Aa, version: NEW }"),
        // CPAN::Meta::YAML reads these, though they are not YAML.
        ("META.yml", "--- %YAML:1.0\nabstract: *stars* \x01\nx: \"a\\@b\"\ny: [z\nversion: NEW\n"),
        (
            "META.yml",
            "%YAML:1.0\n---\nrequires:\n\tperl: 1.20\n@odd: 1\nauthor:\n  - {a\nversion: NEW\n",
        ),
    ] {
        raises(name, text);
    }
}

#[test]
fn code_is_told_from_what_is_quoted() {
    for code in [
        "use constant FLAG => 1<<BITS;\nour $XS_VERSION = 'NEW';\nBITS\n",
        "my $x = FLAG<<BITS;\nour $VERSION = 'NEW';",
        "class Aa::B NEW :isa(Aa);\nrole Aa::R NEW { }\nclass Aa::C NEW {",
        "print $out <<A, <<~'B';\n$VERSION = '1.20';\nA\n  package Q 1.20;\n  B\nour $VERSION = 'NEW';",
        "my $code = q{\npackage Q;\nour $VERSION = '1.20'; {}\n};\nour $VERSION = 'NEW';",
        "my $code = \"\nour \\$VERSION = '1.20';\n\";\nour $VERSION = 'NEW';",
        "s{'}\n {\"}x; $h{s} = -s $f / 2; y/'/\"/;\nsplit /'/s, $';\nour $VERSION = 'NEW'; # 1.20",
        "format OUT =\nit's\n.\nour $VERSION = 'NEW';",
        "{ package Own; our $VERSION = 5; }\nour $VERSION = 'NEW';\nour $XS_VERSION = 'NEW';",
        "our $VERSION = 5;\nour $XS_VERSION = '1.20';",
        "local $Other::VERSION = '1.20';\nmy $version = '1.20';",
    ] {
        raises("lib/Aa/Part.pm", &format!("package Aa::Part;\n{code}"));
    }
}

#[test]
fn modules_count_wherever_they_are_but_not_among_tests_and_others_code() {
    for name in ["perl/lib/Aa/B.pm", "XS/B.pm", "lib/Aa/t/B.pm", "tools/run.pl"] {
        raises_among(&[("XS/Makefile.PL", "")], name, "package Aa::B NEW;");
    }
    for name in
        ["t/lib/B.pm", "inc/B.pm", "XS/t/B.pm", "other/lib/B.pm", "built/B.pm", ".hidden/B.pm"]
    {
        raises_among(&[("other/Makefile.PL", ""), ("built/META.yml", "")], name, "package B 1.20;");
    }
    raises_among(
        &[("META.yml", "no_index:\n  directory:\n    - old\n")],
        "old/B.pm",
        "package B 1.20;",
    );
    raises("bin/aa.PL", "print <<'END';\n#!perl\nour $VERSION = 'NEW';\nEND\n");
}

#[test]
fn a_template_is_read_as_makemaker_reads_it() {
    let template = "print <DATA>;\n\n=pod\n\n$VERSION = 5;\n\n=cut\n\n__DATA__\npackage Aa;\nour $VERSION = 'NEW';\n";
    for name in ["Aa_pm.PL", "Aa.pm.in"] {
        let folder = Folder::with(&[
            ("Makefile.PL", &format!("WriteMakefile(NAME => 'Aa', VERSION_FROM => '{name}');")),
            (name, &template.replace("NEW", "1.20")),
        ]);
        assert_eq!(folder.plver(&["set", "next"]).status, 0);
        assert_eq!(folder.read(name), template.replace("NEW", "1.21"));
    }
}

#[test]
fn prose_changes_where_it_states_the_current_version() {
    for text in [
        "This is Aa version NEW.",
        "=head1 Aa version NEW",
        "# Aa vNEW\n\nThis is version NEW of `Aa`.\n\n    tar xf Aa-NEW.tar.gz",
        "VERSION\n    version NEW\n\nNOTES\n    version 1.20",
        "Version\n-------\n\nNEW, with Other::Module 1.20 and perl 1.20",
        "It needs Other 1.20, or version 1.20 of Other.",
        "Since Aa 1.20 it is fast.\nAs of Aa version 1.20, too.\n\nAa 1.20 added this.",
        "    use Aa 1.20;\n\nYou need Aa 1.20 or later, or Aa 1.20+.",
        "## Changes\n\nAa 1.20",
        "This document describes version NEW of the Aa module, released today.\n\n    cd Aa-NEW",
        "Aa 1.20 is the last for perl 5.8.\n\nAa >= 1.20\n\nAt least Aa 1.20\n\nFixed by Aa 1.20.\n\n* Aa 1.20",
        "It can be progressive. (Aa 1.20)\n\nAa 1.20 (the first with XS) was slow.\n\nAa NEW (beta)",
        "# VERSION\n\nNeeds zlib 1.20.\n\nOpenSSL 1.20 is needed.",
    ] {
        raises("README.md", text);
    }
    raises(
        "lib/Aa/B.pm",
        "package Aa::B NEW; # Aa 1.20\n\n=head1 NAME\n\nL<Aa::B> version B<NEW>\n\n=cut\n",
    );
    raises("NOTES", "This is Aa version 1.20.");
}

#[test]
fn a_mention_is_the_whole_number_in_a_text_file() {
    let folder = Folder::with(&[
        ("lib/Aa.pm", "package Aa 1.20;"),
        ("none", "11.20 1.20.3 1.200 5.1.20 1.20_01"),
        ("binary", "\0 1.20"),
        ("debian/changelog", "aa (1.20-1)"),
        ("blib/lib/Aa.pm", "package Aa 1.20;"),
        ("MYMETA.yml", "version: 1.20"),
        ("Aa.c", "\nchar *v = \"v1.20\", *w = \"1.20\";\nlibaa1.20.so\n1.20."),
    ]);
    folder.write("wide", Vec::from_iter("\u{feff}1.20".encode_utf16().flat_map(u16::to_le_bytes)));
    let expected = "changed lib/Aa.pm\n1.20 is still at Aa.c:2, and on 2 more lines\n1.20 is still at wide:1\n\
                    1.20 to 1.21: changed 1 file, left 0 packages alone\n";
    folder.plver(&["set", "next"]).is(0, expected, "");
}

#[test]
fn the_settings_say_what_else_changes_and_what_to_ignore() {
    let config =
        [(".plver.toml", "also = ['*.spec', '/Makefile.PL']\nignore = ['lib/Old/', 'META.*']")];
    raises_among(&config, "rpm/aa.spec", "Version: NEW\nSource: Aa-vNEW.tgz\n");
    raises_among(
        &config,
        "Makefile.PL",
        "print 'NEW';\nWriteMakefile(PREREQ_PM => { B => '1.20' });",
    );
    raises_among(&config, "sub/Makefile.PL", "print '1.20';");

    let folder = crate::folder::distribution("'1.20'", "1.20 1.19");
    let ignored = [("lib/Old/A.pm", "package A 1.20;\npackage B 1.19;"), ("META.json", "1.20 <")];
    config.iter().chain(&ignored).for_each(|(name, text)| folder.write(name, text));
    assert_eq!(crate::folder::findings(&folder, &[]), "");
    let expected = "changed lib/Foo/Bar.pm\n1.20 to 1.21: changed 1 file, left 0 packages alone\n";
    folder.plver(&["set", "next"]).is(0, expected, "");
}

#[test]
fn a_link_is_followed_inside_and_otherwise_named() {
    let outside = Folder::with(&[("B.pm", "package B 1.20;")]);
    let folder =
        Folder::with(&[("share/perl/Aa.pm", "package Aa 1.20;\n\n=head1 VERSION\n\n1.20\n")]);
    let links = format!(
        "ln -s share/perl lib; ln -s lib/Aa.pm README.pod; ln -s . loop; ln -s {} out",
        outside.path("").display()
    );
    folder.shell(&links).is(0, "", "");
    folder.plver(&["set", "next"]).is(
        0,
        "changed lib/Aa.pm\n1.20 to 1.21: changed 1 file, left 0 packages alone\n",
        "plver: warning: out: not read, since it links to a folder outside the distribution; \
         `ignore` in .plver.toml accepts that\n",
    );
    assert_eq!(folder.read("README.pod"), "package Aa 1.21;\n\n=head1 VERSION\n\n1.21\n");
    assert_eq!(outside.read("B.pm"), "package B 1.20;");
}

#[test]
fn a_repaired_version_may_be_set_to_its_repair() {
    let folder = Folder::with(&[("A.pm", "package A;\n$VERSION = '1.2.3-dev';")]);
    assert_eq!(folder.plver(&["set", "1.2.3"]).status, 0);
    assert_eq!(folder.read("A.pm"), "package A;\n$VERSION = '1.2.3';");
    assert_eq!(folder.plver(&["set", "1.2.3"]).status, 1);
}

#[test]
fn pod_may_state_the_version_under_the_name_of_what_it_documents() {
    let describes = |name: &str, version: &str| {
        format!("=head1 VERSION\n\nThis document describes {name} version {version}\n")
    };
    raises("lib/Aa/Guide.pod", &describes("Aa::Guide", "NEW"));
    raises("lib/Aa/Guide.pod", &describes("Other::Guide", "1.20"));
    raises(
        "doc/intro.pod",
        &format!("=head1 NAME\n\nAa::Intro - a start\n\n{}", describes("L<Aa::Intro>", "NEW")),
    );
    raises("lib/Aa/Bare.pm", &format!("package Aa::Bare;\n\n{}", describes("Aa::Bare", "NEW")));
    raises("bin/aa-tool", &format!("#!perl\n\n{}", describes("aa-tool", "NEW")));
    let own = [("lib/Aa/Own.pm", "package Aa::Own 0.5;")];
    raises_among(&own, "lib/Aa/Own.pod", &describes("Aa::Own", "1.20"));
}

#[test]
fn a_name_is_never_judged_by_a_part_of_it() {
    raises("README.md", "# Exchange rates\n\nThis is Aa version NEW.");
    raises(
        "Makefile.PL",
        "WriteMakefile(META_ADD => { provides => { 'Aa::Requires' => { version => 'NEW' } } });",
    );
}

#[test]
fn a_placeholder_for_dist_zilla_is_not_the_version() {
    let module = "package Aa;\nour $VERSION = '0.000'; # VERSION\n";
    let folder = Folder::with(&[("lib/Aa.pm", module), ("dist.ini", "version = 1.20\n")]);
    assert_eq!(folder.plver(&["set", "next"]).status, 0);
    assert_eq!([folder.read("lib/Aa.pm"), folder.read("dist.ini")], [module, "version = 1.21\n"]);
}
