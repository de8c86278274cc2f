//! What `check` and `set` take from git.

use crate::folder::{distribution, findings, module};
use crate::{Folder, support};

/// Foo-Bar at 1.20 with these tags, if there is a git to make them.
fn tagged(tags: &str) -> Option<Folder> {
    let folder = distribution("'1.20'", "");
    support::has_program("git", "the tests of a repository").then(|| folder.tag(tags))?;
    Some(folder)
}

#[test]
fn tags_are_in_the_order_of_their_commits() {
    let Some(folder) = tagged("start 1.19 1.20") else { return };
    folder
        .shell(
            "git tag -am late 1.18 start; git -c advice.nestedTag=false tag -am later v1.18 1.18",
        )
        .is(0, "", "");
    assert_eq!(findings(&folder, &[]), "");
    assert_eq!(folder.plver(&["check", "--json", "."]).json()["releases"], 3);
}

#[test]
fn one_stray_tag_is_a_warning_that_since_settles() {
    for tags in ["1.18 41.19 1.20", "1.18 1.91 1.20"] {
        let Some(folder) = tagged(tags) else { return };
        assert_eq!(findings(&folder, &[]), "main:2 warning older-is-higher");
        assert!(folder.plver(&["check", "."]).errors.ends_with("use `--since 1.20`\n"));
        folder.write(".plver.toml", "since = '1.20'");
        assert_eq!(findings(&folder, &[]), "");
    }
}

#[test]
fn a_prefix_is_found_or_named_and_otherwise_a_warning() {
    for (tags, config, expected) in [
        ("release/1.30", "", "main:2 error not-higher"),
        ("cpan-1.29 cpan-1.30", "", "main:2 error not-higher"),
        ("cpan-1.30", "", "main:2 warning nothing-read, .:0 warning nothing-read"),
        ("1.10 cpan-1.29 cpan-1.30", "", ".:0 warning nothing-read"),
        ("cpan-1.30 1.19", "tag-prefix = 'cpan-'", "main:2 error not-higher"),
    ] {
        let Some(folder) = tagged(tags) else { return };
        folder.write(".plver.toml", config);
        assert_eq!(findings(&folder, &[]), expected, "{tags}");
    }
}

#[test]
fn a_guessed_prefix_is_no_ground_for_a_leap() {
    let Some(folder) = tagged("perl-5.10 perl-5.12") else { return };
    let output = folder.plver(&["check", "."]).output;
    assert!(output.contains("`tag-prefix`") && !output.contains("plver set"), "{output}");
}

#[test]
fn a_tagged_version_needs_its_entry() {
    let Some(folder) = tagged("1.19 1.20") else { return };
    folder.write("Changes", "1.19 2024-01-01\n");
    assert_eq!(findings(&folder, &[]), "Changes:1 warning missing-entry");
}

#[test]
fn a_shallow_clone_and_a_failure_of_git_are_warnings() {
    let Some(folder) = tagged("1.19 1.20") else { return };
    folder.shell("git clone -q --depth 1 file://$PWD shallow; git clone -q . damaged; echo [ >damaged/.git/config").is(0, "", "");
    for (script, complaint) in [
        ("plver check --strict shallow", "the clone is shallow"),
        ("plver check --strict damaged", "git said: fatal: bad config"),
        ("PATH=$0 plver check --strict .", "the tags were not read"),
    ] {
        let outcome = folder.shell(script);
        assert!(outcome.status == 1 && outcome.output.contains(complaint), "{outcome:?}");
    }
}

#[test]
fn a_hook_in_a_linked_worktree_gets_the_same_result() {
    let Some(folder) = tagged("9.00") else { return };
    folder.write("sub/lib/Other.pm", module("Other", "'1.1'"));
    folder.tag("Other-1.0");
    folder.shell("git worktree add -q linked").is(0, "", "");
    let by_hand = folder.shell("cd linked; plver check sub");
    assert!(by_hand.output.ends_with("1 release, 0 errors, 0 warnings\n"), "{by_hand:?}");
    assert_eq!(
        folder.shell("cd linked; GIT_DIR=$(git rev-parse --absolute-git-dir) plver check sub"),
        by_hand
    );
}

#[test]
fn the_files_are_those_that_git_tracks_or_does_not_ignore() {
    let Some(folder) = tagged("1.20") else { return };
    folder
        .shell("echo 1.20 | tee gone new made >/dev/null; git add gone; rm gone; echo made >.gitignore; \
                git config core.fsmonitor 'touch ran'")
        .is(0, "", "");
    let expected = "changed lib/Foo/Bar.pm\n1.20 is still at new:1\n1.20 to 1.21: changed 1 file, left 0 packages alone\n";
    folder.plver(&["set", "next"]).is(0, expected, "");
    assert!(!folder.path("ran").exists());

    // A folder that is ignored whole, as an unpacked archive may be, still has its files.
    folder.write("made2/lib/A.pm", "package A 1;");
    folder.write(".gitignore", "made*");
    assert_eq!(folder.plver(&["check", "--json", "made2"]).json()["version"], "1");
}
