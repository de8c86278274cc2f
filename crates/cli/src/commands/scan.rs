//! `plver scan`: the packages and versions that Perl source declares.

use crate::perl::Question;
use crate::report::{self, Answer, Failure, Output};
use crate::walk::{self, Found};
use crate::{files, installed, places};
use plver_core::internals;
use plver_core::source::{self, Declared, Package};
use rayon::prelude::*;
use serde_json::json;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// List the packages and versions in Perl source, without running it
///
/// It prints PACKAGE, VERSION and FILE:LINE, with tabs between. The version is
/// `undef` if none is declared, and `?` if only running the line would tell.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver scan lib
  plver scan --module JSON::PP List::Util
  plver scan --json bin/tool lib
  plver scan /usr/share/perl5 | plver sort --field 2 --skip-invalid")]
pub struct Arguments {
    /// Files, and folders to search for .pm files; the current folder if there is none
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Print one line for each module, from the file that the perl on the path would load
    #[arg(long = "module", value_name = "NAME", num_args = 1.., conflicts_with = "paths")]
    modules: Vec<String>,

    /// Print one JSON object on each line
    #[arg(long)]
    json: bool,
}

/// Files are read a batch at a time, so that output starts early and memory stays bounded.
const BATCH: usize = 4096;

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    if !arguments.modules.is_empty() {
        return scan_modules(arguments, out);
    }
    walk::start_threads();
    let current = [PathBuf::new()];
    let paths = if arguments.paths.is_empty() { &current[..] } else { &arguments.paths };
    let found: Vec<Found> = paths.par_iter().flat_map_iter(|path| files_at(path)).collect();

    let mut answer = Answer::Yes;
    for batch in found.chunks(BATCH) {
        let rows = |bytes: &mut _, file| rows(file, None, bytes, arguments.json);
        for outcome in batch.par_iter().map_init(Vec::new, rows).collect::<Vec<_>>() {
            match outcome {
                Ok(rows) => out.write_all(&rows)?,
                Err(message) => {
                    out.flush()?;
                    report::note(message);
                    answer = Answer::Incomplete;
                }
            }
        }
    }
    Ok(answer)
}

/// The answer is no if a module is not installed.
fn scan_modules(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let folders = places::inc(Question::all_folders(), "name the file instead")?.folders;
    let (mut unread, mut missing, mut bytes) = (Vec::new(), Vec::new(), Vec::new());
    for name in &arguments.modules {
        let Some(path) = installed::find(&folders, name, &mut unread) else {
            missing.push(format!("{} is not installed", report::escaped(name)));
            continue;
        };
        let file = Found { path, error: None };
        match rows(&file, Some(name), &mut bytes, arguments.json) {
            Ok(rows) => out.write_all(&rows)?,
            Err(message) => unread.push(message),
        }
    }
    out.flush()?;
    missing.iter().chain(&unread).for_each(report::note);
    Ok(if unread.is_empty() { missing.is_empty().into() } else { Answer::Incomplete })
}

/// The files that one argument stands for.
fn files_at(path: &Path) -> Vec<Found> {
    if files::is_standard_input(path) {
        vec![Found { path: path.into(), error: None }]
    } else if walk::or_current(path).is_dir() {
        walk::files(path, &|name| name.ends_with(b".pm"))
    } else {
        vec![Found { path: path.into(), error: files::check_regular(path).err() }]
    }
}

/// What to print for one file, which is read into `bytes`: a row for each of its packages, or only
/// the row for `module`.
fn rows(
    file: &Found,
    module: Option<&str>,
    bytes: &mut Vec<u8>,
    as_json: bool,
) -> Result<Vec<u8>, String> {
    let Found { path, error } = file;
    if let Some(error) = error {
        return Err(files::unreadable(path, error));
    }
    let mut print = || -> io::Result<Vec<u8>> {
        if files::is_standard_input(path) {
            bytes.clear();
            files::read_within_limit(files::open(path)?, bytes)?;
        } else {
            files::read_regular(path, bytes)?;
        }
        let (mut rows, shown) = (Vec::new(), files::shown(path));
        let source = source::read(&bytes).map_err(io::Error::other)?;
        // A file that perl loads for a module need not declare a package of that name.
        let undeclared = |name: &str| internals::package(name.into(), Declared::None, 1, None);
        let own =
            module.map(|name| source.package(name).cloned().unwrap_or_else(|| undeclared(name)));
        for package in own.as_ref().map_or(source.packages(), std::slice::from_ref) {
            let Package { name, version, line, .. } = package;
            match as_json {
                true => writeln!(rows, "{}", object(package, path))?,
                false => writeln!(rows, "{name}\t{version}\t{shown}:{line}")?,
            }
        }
        Ok(rows)
    };
    print().map_err(|error| files::unreadable(path, error))
}

fn object(package: &Package, path: &Path) -> serde_json::Value {
    json!({
        "package": package.name,
        "version": package.version.value().map(ToString::to_string),
        "computed": package.version == Declared::Computed,
        "file": files::in_json(path),
        "line": package.line,
        "span": package.literal.as_ref().map(|literal| [literal.span.start, literal.span.end]),
    })
}
