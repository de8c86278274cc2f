//! Which archive `plver index` gives a package to, when several have it.

use crate::Folder;
use crate::archives::tarball;
use crate::index::rows;

/// An archive's name without its ending, and the name and code of its one file.
type Release = (&'static str, &'static str, &'static str);

const LOG: Release = ("Log-1.1", "Log.pm", "package Log 1.1;");
const PATCH: Release = ("App-2.0", "App.pm", "package App;\n$VERSION = '2.0';\npackage Log;");
const FORK: Release = ("Fork-3.0", "Log.pm", "package Log 3.0;");
const OLD_COPY: Release = ("Old-9.0", "Log.pm", "package Log 0.5;");
const MERGED: Release = ("Log-1.2", "All.pm", "package Log;\n$VERSION = '1.2';");
const PROVIDER: Release =
    ("New-1.0", "META.json", r#"{"provides":{"Log":{"file":"New.pm","version":"4"}}}"#);

fn upload(folder: &Folder, (name, file, code): Release) -> String {
    let path = format!("authors/id/M/ME/ME/{name}.tgz");
    let files = [("A/META.json", "{}"), (&format!("A/{file}"), &format!("{code}\n"))];
    folder.write(&path, tarball(&files));
    path
}

/// The name of the archive that has Log.
fn holder(folder: &Folder) -> String {
    let row = rows(folder).into_iter().find(|row| row.starts_with("Log ")).unwrap();
    row.rsplit('/').next().unwrap().replace(".tgz", "")
}

/// Standard error, without the words that are the same in every line.
fn warnings(folder: &Folder, arguments: &[&str]) -> String {
    let outcome = folder.plver(arguments);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    ["plver: warning: ", "M/ME/ME/", ".tgz"]
        .iter()
        .fold(outcome.errors.trim_end().into(), |text: String, common| text.replace(common, ""))
}

#[test]
fn a_full_run_prefers_the_file_that_is_named_for_the_package() {
    const BUNDLE: Release = ("App-1.0", "Log.pm", "package Log 1.0;");
    let named = |winner| {
        format!(
            "Log 2.0 in App-2.0: not taken, since {winner} has it in a file that is named for it"
        )
    };
    let lower = |loser, winner| {
        format!("{loser}: not taken, since the index has it from a higher release, {winner}")
    };
    for (releases, winner, warning) in [
        (&[LOG, PATCH][..], "Log-1.1", named("Log-1.1")),
        (&[LOG, PATCH, BUNDLE], "Log-1.1", named("Log-1.1")),
        (&[LOG, MERGED], "Log-1.2", String::new()),
        (&[LOG, MERGED, PATCH], "Log-1.2", "Log 2.0 in App-2.0: not taken, since Log-1.2 is from the distribution that had a file named for it".into()),
        (&[PATCH], "App-2.0", String::new()),
        (&[PATCH, MERGED], "App-2.0", lower("Log 1.2 in Log-1.2", "App-2.0")),
        (&[LOG, FORK], "Fork-3.0", lower("Log 1.1 in Log-1.1", "Fork-3.0")),
        (&[LOG, PROVIDER], "New-1.0", lower("Log 1.1 in Log-1.1", "New-1.0")),
    ] {
        let folder = Folder::with(&[]);
        releases.iter().for_each(|&release| _ = upload(&folder, release));
        assert_eq!((warnings(&folder, &["index", "."]), &*holder(&folder)), (warning, winner));
    }
}

#[test]
fn an_added_archive_takes_a_package_only_with_a_file_that_is_named_for_it() {
    const MISNAMED: Release = ("Tools-1.1", "Log.pm", "package Log 1.1;");
    const NOT_NAMED: &str = "and its file here is not named for it";
    // The last column has the results with the first archive on the disk, and without it.
    for (first, second, expected) in [
        (LOG, PATCH, [("Log-1.1", NOT_NAMED); 2]),
        (MERGED, PATCH, [("Log-1.2", NOT_NAMED); 2]),
        (PATCH, LOG, [("Log-1.1", "Log 1.1 in Log-1.1: taken over from App-2.0"); 2]),
        (LOG, FORK, [("Fork-3.0", "taken over from Log-1.1"); 2]),
        (LOG, PROVIDER, [("New-1.0", "taken over from Log-1.1"); 2]),
        (LOG, OLD_COPY, [("Log-1.1", "from a higher release, Log-1.1"); 2]),
        (LOG, MERGED, [("Log-1.2", ""); 2]),
        (PATCH, MISNAMED, [("Tools-1.1", "taken over"), ("App-2.0", "from a higher release")]),
        (FORK, LOG, [("Fork-3.0", "from a higher release"), ("Log-1.1", "taken over")]),
    ] {
        for (is_kept, (winner, warning)) in [true, false].into_iter().zip(expected) {
            let folder = Folder::with(&[]);
            let path = upload(&folder, first);
            assert_eq!(warnings(&folder, &["index", "."]), "");
            if !is_kept {
                std::fs::remove_file(folder.path(&path)).unwrap();
            }
            let said = warnings(&folder, &["index", ".", "--add", &upload(&folder, second)]);
            assert_eq!(holder(&folder), winner, "{said}");
            assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{said}");
        }
    }
}

#[test]
fn a_package_that_is_lost_to_one_in_another_case_is_named() {
    const UPPER: Release = ("Loud-2.0", "LOG.pm", "package LOG 2.0;");
    const BOTH: Release = ("Log-1.1", "Log.pm", "package Log 1.1;\npackage LOG;");
    let lost = "Log 1.1 in Log-1.1: left out, since it differs only in case from LOG in Loud-2.0";

    let folder = Folder::with(&[]);
    upload(&folder, BOTH);
    let inside = "LOG in Log-1.1: left out, since it differs only in case from Log in Log-1.1";
    assert_eq!(warnings(&folder, &["index", "."]), inside);

    let [log, upper] = [LOG, UPPER].map(|release| upload(&folder, release));
    assert!(warnings(&folder, &["index", ".", "--add", &upper]).contains(lost));
    assert_eq!(warnings(&folder, &["index", ".", "--add", &log]), lost);
    assert_eq!(warnings(&folder, &["index", "."]), lost);
    assert_eq!(rows(&folder), ["LOG 2.0 M/ME/ME/Loud-2.0.tgz"]);
}
