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
        ("1.10 RELEASE_1.30", "", "main:2 error not-higher"),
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
fn tags_with_an_unknown_prefix_are_no_loss_if_the_log_has_the_newest() {
    let Some(folder) = tagged("1.10 R1.19 R1.20") else { return };
    for (log, expected) in
        [("1.20 2024-01-01\n", ""), ("1.19 2024-01-01\n", ".:0 warning nothing-read")]
    {
        folder.write("Changes", log);
        assert_eq!(findings(&folder, &[]), expected, "{log}");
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
    // A log that lacks the release before it too is not meant to have every one.
    for log in [
        "1.00 2020-01-01\n",
        "{{$NEXT}}\n",
        "$Revision: 1.20 $ $Date: 2024/02/01 $\n\n1.19 2024/01/01\n",
    ] {
        folder.write("Changes", log);
        assert_eq!(findings(&folder, &[]), "", "{log}");
    }

    // Nor is one that lacks most of the recent releases.
    let Some(folder) = tagged("1.17 1.18 1.19 1.20") else { return };
    folder.write("Changes", "1.19 2024-01-01\n1.00 2020-01-01\n");
    assert_eq!(findings(&folder, &[]), "");

    // The notes of a first release may have been left under the placeholder.
    let Some(folder) = tagged("1.20") else { return };
    folder.write("Changes", "{{$NEXT}}\n  - First\n");
    assert_eq!(findings(&folder, &[]), "Changes:1 warning missing-entry");
    // Dist::Zilla gives them their heading after it has made the tag.
    folder.write("dist.ini", "name = Foo-Bar\n");
    assert_eq!(findings(&folder, &[]), "");
    folder.write("Changes", "{{$NEXT}}\n\n1.19 2024-01-01\n  - Old\n");
    assert_eq!(findings(&folder, &[]), "Changes:3 warning missing-entry");

    let Some(folder) = tagged("1.19 1.19_01") else { return };
    folder.write("lib/Foo/Bar.pm", module("Foo::Bar", "'1.19_01'"));
    folder.write("Changes", "1.19 2024-01-01\n");
    assert_eq!(findings(&folder, &[]), "");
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

#[test]
fn a_hook_on_another_repository_gets_the_same_result() {
    let Some(folder) = tagged("1.30") else { return };
    let by_hand = folder.shell("plver check .");
    assert_eq!(by_hand.status, 1);
    // A pre-receive hook is also given a folder of its own for the objects that are pushed.
    let script = r#"
        top=$PWD; git init -q --bare .git/hub
        printf '#!/bin/sh\ncd "%s"; plver check . >.git/report\n' "$top" >.git/hub/hooks/pre-receive
        chmod +x .git/hub/hooks/pre-receive
        git init -q .git/other; git -C .git/other commit -q --allow-empty -m other
        git -C .git/other push -q "$top/.git/hub" HEAD:refs/heads/pushed"#;
    let pushed = folder.shell(script);
    assert!(pushed.errors.contains("hook declined"), "{pushed:?}");
    assert_eq!(folder.read(".git/report"), by_hand.output);
}

#[test]
fn a_tag_with_no_version_and_a_submodule_are_not_mentioned() {
    let Some(folder) = tagged("start before-rewrite RT-123") else { return };
    folder.write("Changes", "1.20 2024-01-01\n");
    folder.write("lib/Other/Old.pm", module("Other::Old", "f()"));
    let script = "git -C lib/Other init -q; git -C lib/Other commit -q --allow-empty -m other; \
                  git -c advice.addEmbeddedRepo=false add lib/Other 2>/dev/null";
    folder.shell(script).is(0, "", "");
    assert_eq!(findings(&folder, &[]), "");
    assert_eq!(folder.plver(&["set", "next", "--note", "More"]).errors, "");
}

#[test]
fn set_warns_of_the_highest_earlier_release() {
    let Some(folder) = tagged("5.8 5.9 5.10") else { return };
    folder.write("lib/Foo/Bar.pm", module("Foo::Bar", "'5.10'"));
    let warning = "5.11 is not above the older release 5.9 (tag 5.9), so anyone who has that will not upgrade";
    let outcome = folder.plver(&["set", "next"]);
    assert_eq!(
        (outcome.status, outcome.errors),
        (0, format!("plver: warning: {warning}; try 6.0\n"))
    );
    assert!(folder.plver(&["check", "."]).errors.contains(warning));
    folder.write(".plver.toml", "since = '5.10'");
    assert!(!folder.plver(&["set", "5.12"]).errors.contains("older release"));

    let Some(stray) = tagged("1.18 41.19 1.20") else { return };
    let errors = stray.plver(&["set", "next"]).errors;
    assert!(errors.contains("`since = \"1.20\"`") && !errors.contains("41.20"), "{errors}");
}

#[test]
fn a_word_does_not_lead_to_a_version_that_is_tagged() {
    let elsewhere = "git checkout -qb side; git commit -q --allow-empty -m side; git tag v1.21; git checkout -q -";
    for (tags, script, refusal) in [
        ("1.20 v1.21", ":", Some("1.21 is released already (tag v1.21); try 1.22, or --force")),
        ("1.20 1.21 1.22", ":", Some("(tag 1.21); try 1.23")),
        ("1.20", elsewhere, Some("(tag v1.21)")),
        ("1.20 1.21-TRIAL", ":", None),
    ] {
        let Some(folder) = tagged(tags) else { return };
        folder.shell(script).is(0, "", "");
        let outcome = folder.plver(&["set", "--dry-run", "next"]);
        assert_eq!(outcome.status, i32::from(refusal.is_some()), "{outcome:?}");
        assert!(outcome.errors.contains(refusal.unwrap_or_default()), "{outcome:?}");
        assert_eq!(folder.plver(&["set", "--dry-run", "--force", "next"]).status, 0);
        assert_eq!(folder.plver(&["set", "1.21"]).status, 0);
    }
}

#[test]
fn with_no_version_in_the_source_the_history_is_checked() {
    let (none, zero) = ("package Foo::Bar;\n", &*module("Foo::Bar", "'0.000'"));
    for (code, tags, log, version, expected) in [
        (none, "v0.23.6 v0.23.7", "", "0.23.7", ""),
        (zero, "v0.99 v1.00", "{{$NEXT}}\n\n1.00 2024-01-01\n", "1.00", ""),
        (none, "0.99 0.100", "", "0.100", "main:1 error not-higher"),
        (
            none,
            "0.99",
            "0.100 2024-02-01\n0.99 2024-01-01\n",
            "0.100",
            "Changes:1 error not-higher",
        ),
        (none, "0.99 1.00", "0.99 2024-01-01\n", "1.00", "Changes:1 warning missing-entry"),
        (&module("Foo::Bar", "f()"), "0.99 1.00", "", "1.00", "main:2 warning computed"),
    ] {
        let Some(folder) = tagged(tags) else { return };
        folder.write("lib/Foo/Bar.pm", code);
        folder.write("dist.ini", "name = Foo-Bar\n[Git::NextVersion]\n");
        if !log.is_empty() {
            folder.write("Changes", log);
        }
        assert_eq!(findings(&folder, &[]), expected, "{tags}");
        let output = folder.plver(&["check", "."]).output;
        assert!(output.contains(&format!("Foo-Bar {version}, taken from ")), "{output}");
        assert!(!output.contains("plver set"), "{output}");
        assert_eq!(folder.plver(&["set", "next"]).status, 2);
        assert_eq!(folder.read("lib/Foo/Bar.pm"), code);
    }

    let Some(folder) = tagged("v0.23.7") else { return };
    folder.write("lib/Foo/Bar.pm", none);
    let errors = folder.plver(&["set", "next"]).errors;
    assert!(errors.contains("add `our $VERSION = '0.23.7';`"), "{errors}");
}

#[test]
fn what_can_no_longer_be_mended_is_no_warning() {
    let after = |count: u32| {
        (0..count).fold("1.9".into(), |tags, step| format!("{tags} 1.{:02}", 20 - count + step))
    };
    for (tags, expected) in [
        ("1.2.0".into(), "main:2 warning spelling"),
        ("1.2.0 1.20".into(), ""),
        ("1.1".into(), "main:2 warning width"),
        ("1.1 1.20".into(), ""),
        (after(19), "main:2 warning older-is-higher"),
        (after(20), ""),
    ] {
        let tags: String = tags;
        let Some(folder) = tagged(&tags) else { return };
        assert_eq!(findings(&folder, &[]), expected, "{tags}");
    }
}

#[test]
fn a_trial_or_a_mistyped_tag_is_soon_left_behind() {
    let warning = "main:2 warning older-is-higher";
    for (tags, log, expected) in [
        ("1.9_1 1.17 1.18 1.19", "", ""),
        ("1.9-TRIAL 1.17 1.18 1.19", "", ""),
        ("1.9_1 1.18 1.19", "", warning),
        ("1.9 1.17 1.18 1.19", "", warning),
        ("1.16 1.9 1.17 1.18 1.19", "1.17 2024-02-01\n1.16 2024-01-01\n", ""),
        ("1.16 1.9 1.17 1.18 1.19", "1.19 2024-02-01\n1.16 2024-01-01\n", warning),
        ("1.9 1.17 1.18 1.19", "1.19 2024-02-01\n1.17 2024-01-01\n", warning),
    ] {
        let Some(folder) = tagged(tags) else { return };
        if !log.is_empty() {
            folder.write("Changes", log);
        }
        assert_eq!(findings(&folder, &[]), expected, "{tags} {log}");
    }
}

#[test]
fn tags_that_a_new_history_left_behind_matter_only_if_the_log_lacks_them() {
    let Some(folder) = tagged("start") else { return };
    folder.shell("git tag 1.19 $(git commit-tree -m old HEAD^{tree})").is(0, "", "");
    for (log, expected) in
        [("1.19 2024-01-01\n", ""), ("1.18 2024-01-01\n", ".:0 warning nothing-read")]
    {
        folder.write("Changes", log);
        assert_eq!(findings(&folder, &[]), expected, "{log}");
        let output = folder.plver(&["check", "."]).output;
        assert!(output.contains("; 1 release on commits that HEAD does not lead to\n"), "{output}");
    }
}

#[test]
fn tags_on_a_branch_of_builds_count_where_their_sources_are() {
    let Some(folder) = tagged("first second third") else { return };
    let script = "commit() { git commit-tree -m build \"$@\" HEAD^{tree}; }
        git tag 1.18 $(commit -p first)
        git tag 1.19 $(commit -p second -p 1.18)
        git tag 1.20 $(commit -p 1.19 -p third)
        git tag 2.00 $(commit -p HEAD -p $(commit -p second))
        git tag 3.00 $(commit -p third)";
    folder.shell(script).is(0, "", "");
    assert_eq!(findings(&folder, &[]), "");
    assert!(folder.plver(&["check", "."]).output.contains("3 releases among 6 tags"));
    folder.shell("git checkout -q second").is(0, "", "");
    assert!(folder.plver(&["check", "."]).output.contains("2 releases among 4 tags"));
}

#[test]
fn a_computed_version_is_mentioned_once_and_short_tags_are_their_entries() {
    let Some(folder) = tagged("v0.9 v0.72 v0.73") else { return };
    folder.write("lib/Foo/Bar.pm", module("Foo::Bar", "f()"));
    folder.write("Changes", "0.73.1 2024-02-01\n0.72.1 2024-01-01\n");
    let outcome = folder.plver(&["check", "."]);
    let warning =
        "is computed, so it was not checked; the newest release was judged in its place\n";
    assert!(outcome.errors.ends_with(warning), "{outcome:?}");
    assert!(outcome.output.contains("Foo-Bar 0.73.1, taken from tag v0.73\n"), "{outcome:?}");
    assert!(outcome.output.ends_with("3 releases, 0 errors, 1 warning\n"), "{outcome:?}");

    // One such tag is no habit.
    let Some(folder) = tagged("1.2") else { return };
    folder.write("lib/Foo/Bar.pm", module("Foo::Bar", "'1.2.1'"));
    folder.write("Changes", "1.2.1 2024-02-01\n");
    assert_eq!(findings(&folder, &[]), "main:2 error not-higher");
}

#[test]
fn what_a_build_has_made_is_not_named_even_if_git_does_not_ignore_it() {
    let Some(folder) = tagged("1.20") else { return };
    for name in ["MYMETA.json", "MYMETA.yml", "Makefile", "blib/x", "XS/Makefile", "doc/Makefile"] {
        folder.write(name, "1.20\n");
    }
    folder.write("Makefile.PL", "");
    folder.write("XS/Makefile.PL", "");
    let expected = "changed lib/Foo/Bar.pm\n1.20 is still at doc/Makefile:1\n1.20 to 1.21: changed 1 file, left 0 packages alone\n";
    folder.plver(&["set", "next"]).is(0, expected, "");
}

#[test]
fn tags_without_the_point_are_their_entries() {
    for (tags, expected) in [
        ("rel_099 rel_118 rel_119 rel_120", ""),
        ("rel_118 rel_119 rel_130", "main:2 error not-higher"),
    ] {
        let Some(folder) = tagged(tags) else { return };
        folder.write("Changes", "1.20 2024-03-01\n1.19 2024-02-01\n1.18 2024-01-01\n");
        assert_eq!(findings(&folder, &[]), expected, "{tags}");
    }
}

#[test]
fn a_tag_that_lost_a_zero_is_its_entry() {
    for (tags, entries, expected) in [
        ("1.9 1.19", "1.19 1.09", ""),
        ("1.08 1.9 1.19", "1.19 1.09", ""),
        ("1.9", "1.19 1.09", "main:2 error not-higher"),
        ("1.10 1.9 1.19", "1.19 1.09", "main:2 warning older-is-higher"),
    ] {
        let Some(folder) = tagged(tags) else { return };
        let log: String = entries.split(' ').map(|entry| format!("{entry} 2024-01-01\n")).collect();
        folder.write("Changes", log);
        assert_eq!(findings(&folder, &[]), expected, "{tags} with {entries}");
    }
}

#[test]
fn a_heading_that_lost_a_zero_is_one_error_and_no_reason_for_a_leap() {
    let Some(folder) = tagged("1.018 1.019") else { return };
    folder.write("lib/Foo/Bar.pm", module("Foo::Bar", "'1.019'"));
    folder.write("Changes", "1.19 2024-02-01\n1.018 2024-01-01\n");
    assert_eq!(findings(&folder, &[]), "main:2 error not-higher");
    assert!(folder.plver(&["check", "."]).output.contains("correct that heading to 1.019\n"));
}
