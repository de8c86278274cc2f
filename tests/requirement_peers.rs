//! `plver::requirements` and `plver unmet` beside the toolchain, on generated files.
//! `PLVER_SEED` picks other files.

mod support;

use plver::requirements::{Error, Requirements};
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

/// The answers for one case, or `None` if its files are refused.
type Answers = Option<BTreeSet<String>>;

/// Has the Perl module `peer` answer for up to `count` generated cases of a `kind`, and compares each
/// answer with `ours`. Where the peer dies, `may_answer` says whether plver need not.
fn compare(kind: &str, peer: &str, count: u32, may_answer: bool, ours: impl Fn(&Path) -> Answers) {
    let perl = || {
        let mut perl = Command::new("perl");
        perl.env_remove("PERL5OPT").env_remove("PERL_UNICODE").env_remove("PERLIO").arg("-It/lib");
        perl
    };
    let has_peer =
        perl().args([&format!("-M{peer}"), "-e1"]).output().is_ok_and(|run| run.status.success());
    let needed = format!("a checkout, and {peer}");
    if !support::has(
        has_peer && Path::new("t/lib").exists(),
        &needed,
        &format!("the comparison with {peer}"),
    ) {
        return;
    }
    // With fewer cases, too few might have an answer.
    let count = support::run_length(count).max(20);
    let folder = tempfile::tempdir().unwrap();
    let output = perl()
        .args(["t/observe/requirements.pl", kind])
        .arg(folder.path())
        .arg(count.to_string())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let mut with_answers = 0;
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let mut fields = line.split('\t');
        let path = Path::new(fields.next().unwrap());
        let theirs = Some(fields.map(without_zero_minimum).collect::<BTreeSet<_>>())
            .filter(|all| !all.contains("!"));
        let ours = ours(path);
        with_answers += usize::from(theirs.as_ref().is_some_and(|all| !all.is_empty()));
        if ours != theirs && !(may_answer && theirs.is_none()) {
            let kept = folder.keep();
            panic!(
                "{} differs; {} is kept\n ours: {ours:?}\ntheirs: {theirs:?}",
                path.display(),
                kept.display()
            );
        }
    }
    assert!(
        with_answers > count as usize / 3,
        "only {with_answers} of {count} cases have an answer"
    );
}

/// CPAN::Meta::Requirements 2.140 keeps a `>= 0` beside other clauses, as plver does, and 2.144 drops
/// it. The range accepts the same versions either way.
fn without_zero_minimum(answer: &str) -> String {
    answer.replace(" >= 0, ", " ")
}

fn listed(read: Result<Requirements, Error>) -> Answers {
    let read = read.ok()?;
    let requirements = read.all().iter().map(|one| {
        let (feature, phase) = (one.feature.as_deref().unwrap_or("-"), one.phase.name());
        let (relation, module) = (one.relation.name(), &one.module);
        without_zero_minimum(&format!("{feature} {phase} {relation} {module} {}", one.range))
    });
    let features = read.features().iter().map(|name| format!("feature {name}"));
    Some(requirements.chain(features).chain(read.is_dynamic().then(|| "dynamic".into())).collect())
}

#[test]
fn a_cpanfile_is_read_as_module_cpanfile_reads_it() {
    compare("cpanfile", "Module::CPANfile", 2500, false, |path| {
        // The file is in PERL/SYSTEM/, which says what its conditions were decided for.
        let mut folders = path.iter().rev().skip(1).map(|name| name.to_str().unwrap());
        let (system, perl) = (folders.next().unwrap(), folders.next().unwrap().parse().unwrap());
        listed(Requirements::from_cpanfile(std::fs::read(path).unwrap(), &perl, system))
    });
}

/// CPAN::Meta cannot convert some old files that have a list where a map belongs. plver reads them.
#[test]
fn a_meta_file_is_read_as_cpan_meta_reads_it() {
    compare("meta", "CPAN::Meta", 750, true, |path| {
        let file = std::fs::read(path).unwrap();
        listed(match path.ends_with("META.json") {
            true => Requirements::from_meta_json(file),
            false => Requirements::from_meta_yaml(file),
        })
    });
}

/// The modules that `plver unmet . PLACES` lists in the project at `path`.
#[cfg(feature = "cli")]
fn unmet(path: &Path, places: &[&str]) -> Answers {
    let program = std::env::var("PLVER_COMMAND").unwrap_or(env!("CARGO_BIN_EXE_plver").into());
    let run =
        Command::new(program).current_dir(path).args(["unmet", "."]).args(places).output().unwrap();
    let rows = String::from_utf8(run.stdout).unwrap();
    let modules: BTreeSet<_> =
        rows.lines().map(|row| row.split('\t').next().unwrap().into()).collect();
    (run.status.code() == Some(i32::from(!modules.is_empty()))).then_some(modules)
}

#[test]
#[cfg(feature = "cli")]
fn folders_get_the_verdict_of_cpan_meta_check() {
    compare("folders", "CPAN::Meta::Check", 200, false, |path| unmet(path, &["one", "two"]));
}

/// Carton dies if two distributions contradict each other, where plver lists the one that loses.
#[test]
#[cfg(feature = "cli")]
fn a_snapshot_gets_the_verdict_of_carton_check() {
    compare("snapshot", "Carton::CLI", 100, true, |path| unmet(path, &["cpanfile.snapshot"]));
}
