//! The README and the docs show what the command really prints.

use crate::Folder;
use crate::support::has_program;
use regex_lite::Regex;

/// Runs the commands in a page's console blocks, in turn, and expects what they show. A `cd`
/// holds for the commands after it, and any date stands for any other.
fn replay(page: &str, folder: &Folder) {
    let blocks = page.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
    let exchanges: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(exchanges.len() >= 2);
    let date = Regex::new(r"\d{4}-\d\d-\d\d").unwrap();
    let mut setup = String::from("exec 2>&1; export HOME=\"$PWD\";");
    for exchange in exchanges {
        let (line, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        if line.starts_with("cd ") {
            setup += &format!("{line};");
        } else if !line.contains("-MVersion::Native") {
            // The lines that load the backend are run by t/native/guide.t.
            let output = folder.shell(&format!("{setup} {line}")).output;
            let [output, expected] =
                [output.trim_end(), expected].map(|text| date.replace_all(text, "DATE"));
            assert_eq!(output, expected, "{line}");
        }
    }
}

/// Writes each file that a page introduces with "Save this as `PATH`:".
fn save_files(page: &str, folder: &Folder) {
    let listing = Regex::new(r"(?s)Save this as `([^`]+)`:\n\n```\w*\n(.*?)```").unwrap();
    listing.captures_iter(page).for_each(|found| folder.write(&found[1], &found[2]));
}

#[test]
fn the_guide_shows_real_output() {
    let needed = ["git", "gzip", "tar", "perl", "make", "cpanm"];
    if needed.iter().all(|program| has_program(program, "the guide's transcript")) {
        let (page, folder) = (include_str!("../../docs/guide.md"), Folder::with(&[]));
        save_files(page, &folder);
        replay(page, &folder);
    }
}

#[test]
fn the_readme_shows_real_output() {
    replay(include_str!("../../README.md"), &Folder::with(&[]));
}

#[test]
fn the_page_on_releasing_shows_real_output() {
    if !has_program("git", "the guide's transcript") {
        return;
    }
    let folder = Folder::with(&[
        ("Makefile.PL", "WriteMakefile(NAME => 'Foo::Bar', VERSION_FROM => 'lib/Foo/Bar.pm');\n"),
        ("META.json", "{ \"name\": \"Foo-Bar\", \"version\": \"0.99\" }\n"),
        ("foo-bar.spec", "Version: 0.99\n"),
        ("Changes", "0.99  2024-05-01\n  - Faster\n\n0.98  2024-03-02\n  - First release\n"),
        ("lib/Foo/Bar.pm", "package Foo::Bar;\nour $VERSION = '0.99';\n"),
        ("lib/Foo/Bar/Util.pm", "package Foo::Bar::Util;\nour $VERSION = '0.99';\n"),
    ]);
    folder.tag("v0.98 v0.99");
    replay(include_str!("../../docs/releasing.md"), &folder);
}

#[test]
fn the_page_on_a_private_mirror_shows_real_output() {
    let folder = Folder::with(&[("app/local/lib/perl5/Shop.pm", "package Shop 1.00;\n")]);
    for (place, name, version) in [
        ("cpan/authors/id/M/ME/ME/", "Shop", "1.00"),
        ("cpan/authors/id/M/ME/ME/", "Till", "0.50"),
        ("", "Shop", "1.01"),
    ] {
        folder.write(
            &format!("{place}{name}-{version}.tar.gz"),
            crate::index::installable(name, version, ""),
        );
    }
    if has_program("gzip", "the guide's transcript") {
        replay(include_str!("../../docs/mirror.md"), &folder);
    }
}

#[test]
fn the_pages_on_source_and_on_requirements_show_real_output() {
    if has_program("perl", "the transcripts of scan and unmet") {
        for page in
            [include_str!("../../docs/source.md"), include_str!("../../docs/requirements.md")]
        {
            let folder = Folder::with(&[]);
            save_files(page, &folder);
            replay(page, &folder);
        }
    }
}
