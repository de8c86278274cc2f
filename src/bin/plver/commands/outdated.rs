//! `plver outdated`

use crate::installed::{self, Namespace};
use crate::report::{self, Answer, Failure, Output};
use crate::{files, index, walk};
use plver::Version;
use plver::history::index::Entry;
use plver::source::{self, Declared};
use rayon::prelude::*;
use serde_json::json;
use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};
use std::path::PathBuf;

/// List the installed distributions that a CPAN package index has a higher version of
///
/// It prints PACKAGE, INSTALLED, LATEST and the distribution's path, with tabs
/// between, once for each distribution. It runs no module, and uses no network.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver outdated 02packages.details.txt.gz
  plver outdated 02packages.details.txt.gz local/lib/perl5 | cut -f4 | cpanm")]
pub struct Arguments {
    /// 02packages.details.txt, plain or gzipped; - for standard input
    index: PathBuf,

    /// Where modules are installed, in the order of @INC; perl's own if there is none
    #[arg(value_name = "DIR")]
    folders: Vec<PathBuf>,

    /// Print one JSON object on each line
    #[arg(long)]
    json: bool,
}

/// An indexed package that is installed.
struct Candidate {
    package: String,
    latest: String,
    distribution: String,
    file: PathBuf,
}

enum Verdict {
    Current,
    Behind(Version),
    /// Why there is no telling.
    Unknown(&'static str),
    Unreadable(io::Error),
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let candidates = candidates(arguments)?;
    walk::start_threads();
    let verdicts: Vec<_> = candidates.par_iter().map_init(Vec::new, judge).collect();

    let mut answer = Answer::Yes;
    let mut printed = HashSet::new();
    let mut unknown: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (candidate, verdict) in candidates.iter().zip(verdicts) {
        match verdict {
            Verdict::Behind(installed) if printed.insert(&candidate.distribution) => {
                print(candidate, &installed, arguments.json, out)?;
            }
            Verdict::Behind(_) | Verdict::Current => {}
            Verdict::Unknown(reason) => unknown.entry(reason).or_default().push(&candidate.package),
            Verdict::Unreadable(error) => {
                report::note(files::unreadable(&candidate.file, error));
                unknown.entry("an unreadable file").or_default().push(&candidate.package);
                answer = Answer::Incomplete;
            }
        }
    }
    out.flush()?;
    report_unknown(&unknown);
    Ok(answer)
}

/// Nothing is printed before the whole index is read, so a damaged one gives no list.
fn candidates(arguments: &Arguments) -> Result<Vec<Candidate>, Failure> {
    for folder in &arguments.folders {
        folder.read_dir().map_err(|error| Failure::unreadable(folder, error))?;
    }
    let mut installed = Namespace::new(match &arguments.folders[..] {
        [] => installed::perls_folders()?,
        folders => folders.to_vec(),
    });
    let mut candidates = Vec::new();
    index::read(&arguments.index, |entry: Entry<'_>| {
        let file = installed.find(entry.package)?.filter(|_| !entry.is_in_perl());
        candidates.extend(file.zip(entry.version).map(|(file, latest)| Candidate {
            package: String::from_utf8_lossy(entry.package).into(),
            latest: String::from_utf8_lossy(latest).into(),
            distribution: report::escaped(entry.distribution),
            file: file.into(),
        }));
        Ok(())
    })?;
    Ok(candidates)
}

fn judge(bytes: &mut Vec<u8>, candidate: &Candidate) -> Verdict {
    let Ok(latest) = Version::parse(&candidate.latest) else {
        return Verdict::Unknown("an invalid version in the index");
    };
    let read = files::read_regular(&candidate.file, bytes);
    let source = match read.and_then(|()| source::read(bytes).map_err(io::Error::other)) {
        Ok(source) => source,
        Err(error) => return Verdict::Unreadable(error),
    };
    match source.package(&candidate.package).map(|package| &package.version) {
        Some(Declared::Value(installed)) if *installed < latest => {
            Verdict::Behind(installed.clone())
        }
        Some(Declared::Value(_)) => Verdict::Current,
        _ if latest.is_zero() => Verdict::Current,
        Some(Declared::Computed) => Verdict::Unknown("a computed version"),
        Some(Declared::None) | None => Verdict::Unknown("no version"),
    }
}

fn print(
    candidate: &Candidate,
    installed: &Version,
    as_json: bool,
    out: &mut Output,
) -> io::Result<()> {
    let Candidate { package, latest, distribution, file } = candidate;
    if !as_json {
        return writeln!(out, "{package}\t{installed}\t{latest}\t{distribution}");
    }
    let object = json!({
        "package": package,
        "installed": installed.to_string(),
        "latest": latest,
        "distribution": distribution,
        "file": files::in_json(file),
    });
    writeln!(out, "{object}")
}

fn report_unknown(unknown: &BTreeMap<&str, Vec<&str>>) {
    const MOST_NAMED: usize = 3;
    let group = |(reason, packages): (&&str, &Vec<&str>)| {
        let named = report::escaped(packages[..packages.len().min(MOST_NAMED)].join(", "));
        let more = if packages.len() > MOST_NAMED { ", ..." } else { "" };
        format!("{} with {reason} ({named}{more})", packages.len())
    };
    if !unknown.is_empty() {
        let count = report::counted(unknown.values().map(Vec::len).sum::<usize>() as u64, "module");
        let groups: Vec<_> = unknown.iter().map(group).collect();
        report::note(format_args!("could not judge {count}: {}", groups.join("; ")));
    }
}
