//! `plver index --cpan-pm`, and the real clients on the mirror that it makes.

use crate::index::installable;
use crate::{Folder, support};

const ME: &str = "cpan/authors/id/M/ME/ME";
const INDEX: &str = "plver index cpan --cpan-pm >/dev/null";

/// A mirror in `cpan/`, where one author's PlverApp needs another's PlverPart.
fn mirror() -> Folder {
    let folder = Folder::with(&[]);
    folder.write(
        &format!("{ME}/PlverApp-1.0.tar.gz"),
        installable("PlverApp", "1.0", "PlverPart => 2"),
    );
    folder.write(
        "cpan/authors/id/Y/YO/YOU/sub/PlverPart-2.5.tar.gz",
        installable("PlverPart", "2.5", ""),
    );
    folder
}

fn has_module(folder: &Folder, module: &str, package: &str) -> bool {
    support::has(
        folder.shell(&format!("perl -M{module} -e1")).status == 0,
        package,
        "the test of CHECKSUMS",
    )
}

/// The names in ME's CHECKSUMS as perl reads it, each with whether its entry is true.
fn entries(folder: &Folder) -> String {
    let program = r#"$all = do "./CHECKSUMS" or die;
        for (sort keys %$all) {
            $true = -f && $all->{$_}{sha256} eq Digest::SHA->new(256)->addfile($_)->hexdigest
                && $all->{$_}{size} == -s && $all->{$_}{cpan_path} eq "M/ME/ME";
            print $_, $true ? " true\n" : " false\n";
        }"#;
    let outcome = folder.shell(&format!("cd {ME}; perl -MDigest::SHA -e '{program}'"));
    assert_eq!(outcome.errors, "");
    outcome.output
}

#[test]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn cpan_pm_installs_from_it_and_refuses_an_archive_that_was_changed() {
    let folder = mirror();
    let has_client = folder.shell("perl -MCPAN -e1 && command -v make").status == 0;
    if !support::has(has_client, "CPAN.pm and make", "installing with CPAN.pm") {
        return;
    }
    // Every setting is given, so that it asks nothing, and it has no address but this mirror's.
    let program = r#"
        require CPAN;
        my $home = $ENV{HOME};
        $CPAN::Config = {
            (map { $_ => '' } keys %CPAN::HandleConfig::keys),
            (map { $_ => "$home/$_" } qw(cpan_home build_dir keep_source_where prefs_dir)),
            urllist => ["file://$ARGV[0]"], pushy_https => 0, connect_to_internet_ok => 0,
            makepl_arg => "INSTALL_BASE=$home/local", make => 'make', make_install_make_command => 'make',
            prerequisites_policy => 'follow', build_requires_install_policy => 'yes',
            build_cache => 100, index_expire => 1, scan_cache => 'never', inactivity_timeout => 0,
            dontload_list => [qw(LWP LWP::UserAgent HTTP::Tiny Net::FTP Net::Ping)], dontload_hash => {},
            plugin_list => [], commands_quote => undef, randomize_urllist => 0, yaml_module => 'YAML',
        };
        $INC{'CPAN/MyConfig.pm'} = "$home/MyConfig.pm";
        die 'it would configure itself' if CPAN::HandleConfig->missing_config_data;
        @CPAN::Defaultsites = ();
        CPAN::Shell->install('PlverApp');"#;
    folder.write("install.pl", program);
    let install = |home: &str| {
        folder.shell(&format!(
            "mkdir -p {home}/cpan_home; export HOME=$PWD/{home} PERL_MM_USE_DEFAULT=1; \
             PERL5LIB=$HOME/local/lib/perl5 perl install.pl $PWD/cpan 2>&1"
        ))
    };
    // The list of authors is written only once, so it lacks an author who comes later.
    folder
        .shell(&format!("mv cpan/authors/id/Y .; {INDEX}; mv Y cpan/authors/id; {INDEX}"))
        .is(0, "", "");
    let said = install("first").output;
    let checked =
        said.lines().filter(|line| line.starts_with("Checksum for ") && line.ends_with(" ok"));
    assert!(checked.count() == 2, "{said}");
    assert_eq!(folder.shell("ls first/local/lib/perl5/*.pm | wc -l").output.trim(), "2", "{said}");

    folder.write(&format!("{ME}/PlverApp-1.0.tar.gz"), installable("PlverApp", "1.0", ""));
    assert!(install("second").output.contains("Checksum mismatch"));
    assert!(!folder.path("second/local").exists());
}

#[test]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn cpan_mini_copies_a_mirror_with_or_without_it() {
    for flag in ["", "--cpan-pm"] {
        let folder = mirror();
        if has_module(&folder, "CPAN::Mini", "libcpan-mini-perl") {
            let copy = "CPAN::Mini->update_mirror(remote => shift, local => q(copy), log_level => q(fatal))";
            let outcome = folder.shell(&format!(
                "plver index cpan {flag}; HOME=$PWD perl -MCPAN::Mini -e '{copy}' file://$PWD/cpan/"
            ));
            assert!(
                folder.path("copy/authors/id/M/ME/ME/PlverApp-1.0.tar.gz").exists(),
                "{outcome:?}"
            );
        }
    }
}

#[test]
fn checksums_follow_the_archives_and_adding_keeps_those_that_are_elsewhere() {
    let folder = mirror();
    if !has_module(&folder, "Digest::SHA", "perl") {
        return;
    }
    folder.write(&format!("{ME}/It's\\-2-TRIAL.tgz"), "not read");
    folder.write(&format!("{ME}/Bad-1.tgz"), "<html>");
    assert_eq!(folder.shell(INDEX).status, 2);
    assert!(!folder.path(&format!("{ME}/CHECKSUMS")).exists());
    assert_eq!(folder.shell(&format!("{INDEX} --skip-invalid; rm {ME}/Bad-1.tgz")).status, 0);
    assert_eq!(entries(&folder), "It's\\-2-TRIAL.tgz true\nPlverApp-1.0.tar.gz true\n");

    for needs in ["", "Changed => 1"] {
        folder.write(&format!("{ME}/New-1.tar.gz"), installable("New", "1", needs));
        folder.shell(&format!("rm -f {ME}/It*; {INDEX} --add M/ME/ME/New-1.tar.gz")).is(0, "", "");
        assert_eq!(
            entries(&folder),
            "It's\\-2-TRIAL.tgz false\nNew-1.tar.gz true\nPlverApp-1.0.tar.gz true\n"
        );
    }
    folder.shell(INDEX).is(0, "", "");
    assert_eq!(entries(&folder), "New-1.tar.gz true\nPlverApp-1.0.tar.gz true\n");

    folder.write(&format!("{ME}/CHECKSUMS"), "$cksum = { system('touch ran') };");
    assert!(folder.shell(INDEX).errors.contains("CHECKSUMS: not in the form that CPAN.pm reads"));
    assert_eq!(entries(&folder), "New-1.tar.gz true\nPlverApp-1.0.tar.gz true\n");
}

#[test]
fn the_files_of_a_copy_of_cpan_stay_while_they_are_true() {
    let (folder, path) = (mirror(), format!("{ME}/CHECKSUMS"));
    if !has_module(&folder, "CPAN::Checksums", "libcpan-checksums-perl") {
        return;
    }
    let lists = ["cpan/authors/01mailrc.txt.gz", "cpan/modules/03modlist.data.gz"];
    lists.iter().for_each(|list| folder.write(list, "theirs"));
    folder.write(&format!("{ME}/Absent-1.meta"), "");
    let write = format!(
        "perl -MCPAN::Checksums -e 'CPAN::Checksums::updatedir(shift, shift)' $PWD/{ME} $PWD/cpan/authors/id"
    );
    folder.shell(&format!("{write}; rm {ME}/Absent-1.meta; chmod u+w {path}")).is(0, "", "");
    let signed = format!(
        "0&&<<'';\n-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n{}__END__\n-----BEGIN PGP SIGNATURE-----\n",
        folder.read(&path)
    );
    for text in [signed.replace('\n', "\r\n"), signed] {
        folder.write(&path, &text);
        folder.shell(INDEX).is(0, "", "");
        assert_eq!(folder.read(&path), text);
    }
    assert_eq!(lists.map(|list| folder.read(list)), ["theirs"; 2]);

    folder.write(&format!("{ME}/New-1.tar.gz"), installable("New", "1", ""));
    assert!(folder.shell(INDEX).errors.ends_with("written again without its signature\n"));
    assert!(entries(&folder).ends_with("New-1.tar.gz true\nPlverApp-1.0.tar.gz true\n"));
    assert!(folder.read(&path).contains("'md5'"));
}

#[test]
fn nothing_more_is_written_without_the_flag_or_after_a_failure() {
    let folder = mirror();
    let count = || folder.shell("find cpan -type f | wc -l").output.trim().to_owned();
    assert_eq!((folder.shell("plver index cpan").status, count()), (0, "3".into()));

    folder.write("cpan/modules/.02packages.details.txt.gz.plver~/in the way", "");
    assert!(folder.shell(INDEX).errors.ends_with("nothing was changed\n"));
    assert_eq!(count(), "4");
}
