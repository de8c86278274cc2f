//! Which modules, scripts and POD `check` takes to have been left behind.

use crate::Folder;
use crate::folder::{distribution, findings, module};

/// Foo-Bar at 1.84, with so many more modules at that version.
fn with_modules_in_step(count: usize) -> Folder {
    let folder = distribution("'1.84'", "1.84 1.83 1.82 0.01");
    for number in 0..count {
        folder.write(&format!("lib/Foo/Bar/M{number}.pm"), module(&format!("M{number}"), "'1.84'"));
    }
    folder
}

#[test]
fn a_module_is_forgotten_if_it_is_one_release_behind_or_the_rest_are_in_step() {
    for (version, in_step, is_forgotten) in [
        ("'1.83'", 0, true),
        ("'1.82'", 0, false),
        ("'0.01'", 2, false),
        ("'0.01'", 3, true),
        ("'0.02'", 9, false),
    ] {
        let folder = with_modules_in_step(in_step);
        folder.write("lib/Foo/Bar/Old.pm", module("Old", version));
        folder.write("lib/Foo/Bar/None.pm", "package Foo::Bar::None;\n");
        let expected = if is_forgotten { "lib/Foo/Bar/Old.pm:2 warning disagreement" } else { "" };
        assert_eq!(findings(&folder, &[]), expected, "{version} among {in_step}");
    }
}

#[test]
fn a_script_that_is_far_behind_has_a_version_of_its_own() {
    let (long, short) = ("1.84 1.83 1.82 1.81 1.80 1.01 1.00", "1.84 1.83 1.00");
    let pod = "\n=head1 VERSION\n\nVersion 1.00\n";
    for (path, text, releases, is_reported) in [
        ("bin/tool", "our $VERSION = '1.00';".into(), long, false),
        ("bin/tool", "our $VERSION = '1.00';".into(), short, true),
        ("bin/tool", "our $VERSION = '1.01';".into(), long, true),
        ("bin/tool", pod.into(), long, false),
        ("bin/tool", format!("our $VERSION = '1.84';\n{pod}"), long, true),
        ("lib/Foo/Guide.pod", pod.into(), long, true),
    ] {
        let folder = distribution("'1.84'", releases);
        folder.write(path, format!("#!perl\n{text}\n"));
        assert_eq!(findings(&folder, &[]).starts_with(path), is_reported, "{path} {text}");
    }
}

#[test]
fn what_is_not_shipped_causes_no_warning() {
    let files = [("bin/tool", "#!perl\n"), ("sandbox/Try.pm", "package Try;\n")];
    for ((path, start), version) in
        files.into_iter().flat_map(|file| ["'1.83'", "f()", "'1-x'"].map(|version| (file, version)))
    {
        for (name, text, is_shipped) in [
            ("MANIFEST", "lib/Foo/Bar.pm\n", false),
            ("MANIFEST", "lib/Foo/Bar.pm\nbin/tool\nsandbox/Try.pm\n", true),
            ("MANIFEST.SKIP", "^bin/\n\\bsandbox\\b\n", false),
            ("MANIFEST.SKIP", "^maint/\n", true),
        ] {
            let folder = with_modules_in_step(0);
            folder.write(path, format!("{start}our $VERSION = {version};\n"));
            folder.write(name, text);
            assert_eq!(findings(&folder, &[]).starts_with(path), is_shipped, "{version} {text}");
        }
    }
}

#[test]
fn a_broken_link_is_a_warning_only_where_a_script_would_be_installed() {
    for (path, expected) in [("bin/tool", "bin/tool:0 warning nothing-read"), ("sandbox/tool", "")]
    {
        let folder = with_modules_in_step(0);
        folder.write(&format!("{path}.txt"), "");
        std::os::unix::fs::symlink("gone", folder.path(path)).unwrap();
        assert_eq!(findings(&folder, &[]), expected);
    }
}

#[test]
fn a_version_that_is_copied_or_not_set_yet_cannot_fall_behind() {
    for (code, expected) in [
        ("$Foo::Bar::VERSION", ""),
        ("Foo::Bar->VERSION", ""),
        ("''", ""),
        ("undef", ""),
        ("'0.00' unless defined $VERSION", ""),
        ("$Other::VERSION", "lib/Foo/Bar/Copy.pm:2 warning computed"),
        ("$Foo::Bar::VERSION + 1", "lib/Foo/Bar/Copy.pm:2 warning computed"),
    ] {
        let folder = with_modules_in_step(0);
        folder.write("lib/Foo/Bar/Copy.pm", module("Copy", code));
        assert_eq!(findings(&folder, &[]), expected, "{code}");
    }
}

#[test]
fn nor_can_an_alias_or_the_version_of_another_authors_package() {
    for (code, is_reported) in [
        ("*VERSION = \\$Foo::Bar::VERSION;", false),
        ("*Copy::VERSION = *Foo::Bar::VERSION;", false),
        ("our $VERSION = '1.84';\npackage Alias;\n$Alias::VERSION = $VERSION;", false),
        ("package Alias;\n$Alias::VERSION = $VERSION;", true),
        ("$Other::VERSION = $saved;", false),
        ("package Other::Part;\n$Other::VERSION = $saved;", false),
        ("package # hidden\n Other;\n$Other::VERSION = $saved;", true),
        ("*UNIVERSAL::VERSION = \\&check;", false),
        ("$Copy::VERSION = $saved;", true),
        ("$Copy::VERSION = $Copy::VERSION;", true),
    ] {
        let folder = with_modules_in_step(0);
        folder.write("lib/Copy.pm", format!("package Copy;\n{code}\n"));
        assert_eq!(findings(&folder, &[]).ends_with("warning computed"), is_reported, "{code}");
    }
    let folder = with_modules_in_step(0);
    folder.write("lib/Bare.pm", "$Bare::VERSION = f();\n");
    assert_eq!(findings(&folder, &[]), "lib/Bare.pm:1 warning computed");
}

#[test]
fn pod_that_states_an_earlier_release_is_a_warning() {
    let (own, in_step) = (module("Foo::Part", "'0.01'"), module("Foo::Part", "'1.84'"));
    for (name, code, pod, line) in [
        (
            "Part.pod",
            "",
            "=head1 VERSION\n\nThis document describes Foo::Part version 1.82.",
            Some(4),
        ),
        ("Part.pm", &*in_step, "=head1 VERSION\n\nVersion v0.01", Some(6)),
        ("Part.pm", &in_step, "=head1 VERSION\n\nVersion 1.84", None),
        ("Part.pm", &in_step, "=head1 VERSION\n\nVersion 1.50", None),
        ("Part.pm", &in_step, "=head1 NOTES\n\nThis is new since Foo::Bar 1.82.", None),
        ("Part.pm", &in_step, "=head1 PAST\n\nFoo::Bar 1.83\n\nFoo::Bar 1.82", None),
        ("Part.pm", &in_step, "=head1 HISTORY\n\n=head2 Early days\n\nFoo::Bar 1.82", None),
        ("Part.pm", &in_step, "=head1 INSTALL\n\n    tar xf Foo-Bar-1.82.tgz", None),
        ("Part.pm", &in_step, "=head1 ABOUT\n\nThis is Foo::Bar 1.82.", Some(6)),
        ("Part.pm", &own, "=head1 VERSION\n\nVersion 0.01", None),
    ] {
        let (folder, path) = (with_modules_in_step(0), format!("lib/Foo/{name}"));
        folder.write(&path, format!("{code}\n{pod}\n"));
        let expected = line.map(|line| format!("{path}:{line} warning disagreement"));
        assert_eq!(findings(&folder, &[]), expected.unwrap_or_default(), "{pod}");
    }
}

#[test]
fn what_dist_zilla_will_generate_again_may_lag_behind() {
    let stale = "META.json:1 warning disagreement";
    for (version, maker, expected) in
        [("1.83", "Dist::Zilla", ""), ("1.83", "hand", stale), ("1.9", "Dist::Zilla", stale)]
    {
        let folder = with_modules_in_step(0);
        folder.write("dist.ini", "name = Foo-Bar\n");
        folder.write("META.json", format!(r#"{{"version":"{version}","generated_by":"{maker}"}}"#));
        assert_eq!(findings(&folder, &[]), expected, "{version} by {maker}");
    }
}

#[test]
fn a_generated_meta_that_a_release_went_without_is_disused() {
    let stale = "META.yml:1 warning disagreement";
    for (version, maker, expected) in [
        ("0.01", "generated_by: Module::Build", ""),
        ("0.02", "generated_by: Module::Build", ""),
        ("1.82", "generated_by: Module::Build", ""),
        ("1.83", "generated_by: Module::Build", stale),
        ("0.01", "generated_by: hand", stale),
        ("0.01", "", stale),
    ] {
        let folder = with_modules_in_step(0);
        folder.write("META.yml", format!("version: {version}\n{maker}\n"));
        assert_eq!(findings(&folder, &[]), expected, "{version} {maker}");
    }
}

#[test]
fn a_build_file_that_is_ahead_is_not_told_to_go_back() {
    let folder = with_modules_in_step(0);
    folder.write("dist.ini", "name = Foo-Bar\nversion = 1.85\n");
    let errors = folder.plver(&["check", "."]).errors;
    assert!(errors.contains("has 1.84; write 1.85 in lib/Foo/Bar.pm too"), "{errors}");
}

#[test]
fn a_module_is_not_called_a_script() {
    let folder = with_modules_in_step(0);
    folder.write("lib/Foo/Early.pm", "$VERSION = '1.83';\npackage Foo::Early;\n");
    let errors = folder.plver(&["check", "."]).errors;
    assert!(errors.contains("this file has 1.83, an earlier release"), "{errors}");
}
