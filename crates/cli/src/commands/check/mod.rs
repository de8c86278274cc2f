//! `plver check`

mod archive;
mod distribution;
mod history;
mod requirements;

use crate::findings::Findings;
use crate::input;
use crate::report::{Answer, Failure, Output};
use crate::settings::release_named;
use plver_core::Version;
use plver_cpan::distribution::Role;
use std::path::{Path, PathBuf};

/// Check a distribution before its release, or a history of releases
///
/// For a folder or an archive, it judges the current version against the tags, the change log
/// and the other modules. For a change log, tags or a list (oldest first), it
/// fails on each step that does not go up for Perl. Either way it warns of a step
/// that will cause trouble later.
#[derive(clap::Args)]
#[command(mut_arg("header", |header| header.help("Pass over the first line of a list, which is its header")), after_help = "\
Examples:
  plver check .
  plver check Foo-1.20.tar.gz --index 02packages.details.txt.gz
  plver check Changes --since 1.00
  git tag --merged HEAD --sort=creatordate | plver check --tags
  plver check --strict --json releases.txt")]
pub struct Arguments {
    /// A distribution's folder or archive, a change log or a list; standard input if there is none, or for -
    #[arg(value_name = "DIR|ARCHIVE|FILE")]
    path: Option<PathBuf>,

    /// Read tag names, and pass over those that are not releases
    #[arg(long)]
    tags: bool,

    /// The distribution's name, for tags such as NAME-1.23
    #[arg(long, requires = "tags")]
    name: Option<String>,

    /// Forgive what came before release V
    #[arg(long, value_name = "V", value_parser = release_named)]
    since: Option<Version>,

    /// Judge a distribution against this CPAN package index too, as PAUSE will
    #[arg(long, value_name = "FILE")]
    index: Option<PathBuf>,

    /// Fail on warnings too
    #[arg(long)]
    strict: bool,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: input::Options,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut findings = Findings::start(arguments.json, arguments.strict, out)?;
    let outcome = check(arguments, &mut findings, out);
    let error = if let Err(Failure::Message(message)) = &outcome { Some(&**message) } else { None };
    let finished = findings.finish(error, out).map_err(Failure::from);
    match outcome.and(finished) {
        // A reader that leaves early must not turn a failed check into a pass.
        Ok(()) | Err(Failure::ClosedPipe) => Ok((findings.errors == 0).into()),
        Err(failure) => Err(failure),
    }
}

fn check(arguments: &Arguments, findings: &mut Findings, out: &mut Output) -> Result<(), Failure> {
    let path = arguments.path.as_deref().unwrap_or(Path::new("-"));
    let misuse = |message: &str| Err(Failure::Message(message.into()));
    match path.is_dir() || crate::archive::is_named(path) {
        true if arguments.tags => {
            misuse("--tags is for a list of tags; a checkout's own are read without it")
        }
        true if arguments.input.is_for_table() => {
            misuse("--field and --header are for a list, not a distribution")
        }
        true if path.is_dir() => distribution::check_folder(path, arguments, findings, out),
        true => archive::check(path, arguments, findings, out),
        false if arguments.index.is_some() => {
            misuse("--index is for a folder or an archive, as in `plver check . --index FILE`")
        }
        false if is_code(path) => {
            misuse("that is one file of a distribution; name its folder, as in `plver check .`")
        }
        false => history::check(path, arguments, findings, out),
    }
}

fn is_code(path: &Path) -> bool {
    let role = path.file_name().and_then(|name| Role::of(name.as_ref()));
    matches!(role, Some(Role::Module | Role::Build | Role::Meta))
}

/// The failure for a `--since` that would forgive every release.
fn nothing_since(since: &Version) -> Failure {
    Failure::Message(format!(
        "--since {since}: no release is that or higher, so nothing was checked"
    ))
}
