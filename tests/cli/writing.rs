use crate::set::{distribution, is_at};
use crate::{Folder, command, support};
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

#[test]
fn modes_links_and_encodings_are_kept() {
    let wide = |version| {
        format!("\u{feff}# \u{e9}\npackage W {version};")
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>()
    };
    let latin = |version| [b"# \xe9\n", format!("package L {version};").as_bytes()].concat();
    let folder = Folder::with(&[
        ("lib/A.pm", "package A 9.9;"),
        ("src/S.pm", "package S 9.9;"),
        ("src/H.pm", "package H 9.9; # tail"),
    ]);
    folder.write("lib/W.pm", wide("9.9"));
    folder.write("lib/L.pm", latin("9.9"));
    fs::set_permissions(folder.path("lib/A.pm"), fs::Permissions::from_mode(0o541)).unwrap();
    symlink("../src/S.pm", folder.path("lib/S.pm")).unwrap();
    symlink("S.pm", folder.path("lib/Twice.pm")).unwrap();
    fs::hard_link(folder.path("src/H.pm"), folder.path("lib/H.pm")).unwrap();

    for version in ["10.0", "10.1", "9.9"] {
        assert_eq!(folder.plver(&["set", "--force", version]).status, 0);
        assert_eq!(fs::metadata(folder.path("lib/A.pm")).unwrap().mode() & 0o777, 0o541);
        assert!(folder.path("lib/S.pm").is_symlink());
        assert_eq!(
            folder.read("src/S.pm") + &folder.read("src/H.pm"),
            format!("package S {version};package H {version}; # tail")
        );
        assert_eq!(
            ["lib/W.pm", "lib/L.pm"].map(|name| fs::read(folder.path(name)).unwrap()),
            [wide(version), latin(version)]
        );
    }
}

#[test]
fn a_failed_write_changes_nothing() {
    let folder = distribution();
    folder.write("lib/Foo/Big.pm", format!("package Foo::Big 1.23;\n{}", "#\n".repeat(9000)));
    let too_large = folder.shell("ulimit -f 8; plver set next");
    assert!(
        too_large.status == 2 && too_large.errors.contains("cannot write lib/Foo/Big.pm"),
        "{too_large:?}"
    );
    is_at(&folder, "1.23");

    folder.write("bin/.foo.plver~/in the way", "");
    assert!(folder.plver(&["set", "next"]).errors.ends_with("nothing was changed\n"));
    fs::remove_dir_all(folder.path("bin/.foo.plver~")).unwrap();
    is_at(&folder, "1.23");
}

#[test]
fn a_kill_leaves_every_file_whole_and_a_second_run_finishes() {
    let text = |index: usize, version: &str| {
        format!("package M{index} {version};\n{}", "# filler\n".repeat(500))
    };
    let names: Vec<_> = (0..400).map(|index| format!("lib/M{index}.pm")).collect();
    // It is killed once it has begun to write, and again once it has begun to rename.
    let signs: [fn(&Folder) -> bool; 2] = [
        |folder| folder.path("lib/.M1.pm.plver~").exists(),
        |folder| folder.read("lib/M1.pm").contains("1.24"),
    ];
    for has_begun in signs {
        let was_cut_short = (0..20).any(|_| {
            let folder = Folder::with(&[]);
            names
                .iter()
                .enumerate()
                .for_each(|(index, name)| folder.write(name, text(index, "1.23")));
            let mut child = command(&["set", "next"]).current_dir(folder.path("")).spawn().unwrap();
            while !has_begun(&folder) && child.try_wait().unwrap().is_none() {}
            child.kill().and_then(|()| child.wait()).unwrap();

            let count = |version| {
                names
                    .iter()
                    .enumerate()
                    .filter(|&(index, name)| folder.read(name) == text(index, version))
                    .count()
            };
            assert_eq!(count("1.23") + count("1.24"), names.len());
            let is_unfinished = count("1.23") > 0;
            if is_unfinished {
                assert_eq!(folder.plver(&["set", "next"]).status, 0);
                assert_eq!(
                    (count("1.24"), fs::read_dir(folder.path("lib")).unwrap().count()),
                    (400, 400)
                );
            }
            is_unfinished
        });
        assert!(was_cut_short);
    }
}

/// A distribution that takes a while to write.
fn many_modules() -> Folder {
    let folder = Folder::with(&[]);
    (0..400).for_each(|n| folder.write(&format!("lib/M{n}.pm"), format!("package M{n} 1.23;\n")));
    folder
}

/// Runs `set next` until it has begun to write, and stops it there to run `script`, in
/// which `$pid` is its process. It is `None` if that came too late.
fn meddled_with(folder: &Folder, script: &str) -> Option<std::process::Output> {
    let mut child = command(&["set", "next"]).current_dir(folder.path("")).spawn().unwrap();
    while !folder.path("lib/.M1.pm.plver~").exists() && child.try_wait().unwrap().is_none() {}
    let meddled = folder.shell(&format!(
        "pid={}; kill -STOP $pid; trap 'kill -CONT $pid' EXIT; \
         test ! -e lib/.M0.pm.plver~; grep -q 1.23 lib/M1.pm; {script}",
        child.id()
    ));
    Some(child.wait_with_output().unwrap()).filter(|_| meddled.status == 0)
}

#[test]
fn an_interrupt_or_an_edit_stops_it_and_nothing_is_left_behind() {
    for (script, complaint) in [
        ("kill -INT $pid", "interrupted"),
        ("kill -TERM $pid", "interrupted"),
        ("echo '# mine' >>lib/M1.pm", "lib/M1.pm: it has changed since it was read"),
    ] {
        let attempt = |_| {
            let folder = many_modules();
            meddled_with(&folder, script).map(|output| (folder, output))
        };
        let (folder, output) = (0..50).find_map(attempt).expect("it is caught once");
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(errors.ends_with(&format!("{complaint}; nothing was changed\n")), "{errors}");
        assert_eq!(
            folder.shell("ls -A lib | wc -l; grep -l 1.23 lib/* | wc -l").output,
            "400\n400\n"
        );
        assert_eq!(folder.read("lib/M1.pm").contains("mine"), script.contains("mine"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn acls_and_attributes_are_kept_and_none_is_gained() {
    let folder = Folder::with(&[("lib/A.pm", "package A 1.0;"), ("lib/B.pm", "package B 1.0;")]);
    let dressed = folder.shell(
        "setfattr -n user.note -v kept lib/A.pm; chmod 440 lib/A.pm; setfacl -m u:12345:rw lib/A.pm; \
         setfacl -d -m g:12345:rw lib",
    );
    if support::has(dressed.status == 0, "acl and attr, on a disk that has both", "the ACL test") {
        let look = || folder.shell("getfacl lib/*; getfattr -d lib/*");
        let before = look();
        assert_eq!(folder.plver(&["set", "next"]).status, 0);
        assert_eq!((look(), folder.read("lib/A.pm")), (before, "package A 1.1;".into()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn another_users_file_is_written_in_place_or_not_at_all() {
    let folder = Folder::with(&[("lib/A.pm", "package A 1.0;"), ("lib/B.pm", "package B 1.0;")]);
    // Without these capabilities, root is a user like any other.
    let as_user = "setpriv --bounding-set -chown,-dac_override,-fowner";
    let can_pretend = folder.shell(&format!("chown 12345 lib/B.pm; {as_user} true")).status == 0;
    if support::has(can_pretend, "root and setpriv", "the test of owners") {
        let refused = folder.shell(&format!("chmod 644 lib/B.pm; {as_user} plver set next"));
        assert!(refused.status == 2 && refused.errors.contains("lib/B.pm"), "{refused:?}");
        assert_eq!(folder.read("lib/A.pm"), "package A 1.0;");

        assert_eq!(
            folder.shell(&format!("chmod 666 lib/B.pm; {as_user} plver set next")).status,
            0
        );
        assert_eq!(folder.read("lib/B.pm"), "package B 1.1;");
        assert_eq!(fs::metadata(folder.path("lib/B.pm")).unwrap().uid(), 12345);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn it_says_when_it_waits_for_the_lock() {
    use std::io::{BufRead, BufReader};
    if !support::has_program("flock", "the test of the lock") {
        return;
    }
    let folder = Folder::with(&[("lib/A.pm", "package A 1.0;")]);
    crate::index::upload(&folder, "A/AA/AA/Aa-1.tgz", "package Aa 1;");
    for arguments in [["set", "next"], ["index", "."]] {
        // This holds the lock until its input is closed.
        let mut holder = crate::isolated("flock");
        holder.arg(folder.path("")).args(["sh", "-c", "echo held; cat"]);
        let (mut holder, mut line) = (holder.spawn().unwrap(), String::new());
        BufReader::new(holder.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();

        let mut waiter = command(&arguments).current_dir(folder.path("")).spawn().unwrap();
        BufReader::new(waiter.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert_eq!(line, "held\nplver: waiting for the lock on ., which another process holds\n");
        assert!(waiter.try_wait().unwrap().is_none());
        assert!(holder.wait().unwrap().success() && waiter.wait().unwrap().success());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_index_that_a_group_shares_keeps_its_group() {
    let (folder, index) = (Folder::with(&[]), "modules/02packages.details.txt.gz");
    crate::index::upload(&folder, "A/AA/AA/Aa-1.tgz", "package Aa 1;");
    let shared = format!("plver index .; chown 12345:23456 {index}; chmod 660 {index}");
    // Without this capability, root may give a file only to a group that it is in.
    let in_groups = |groups| format!("setpriv --bounding-set -chown --groups {groups}");
    let can_pretend = folder.shell(&format!("{shared}; {} true", in_groups(1))).status == 0;
    if support::has(can_pretend, "root and setpriv", "the test of groups") {
        let member = folder.shell(&format!("{} plver index .", in_groups(23456)));
        let status = fs::metadata(folder.path(index)).unwrap();
        assert_eq!((&*member.errors, status.gid(), status.mode() & 0o777), ("", 23456, 0o660));

        let stranger = folder.shell(&format!("{} plver index .", in_groups(1)));
        assert!(stranger.errors.contains("cannot keep its group"), "{stranger:?}");
    }
}
