//! `plver outdated`: the installed distributions that an index has a later release of.

use crate::installed::{self, Namespace};
use crate::perl::Question;
use crate::places::{self, Places};
use crate::report::{self, Answer, Failure, Output};
use crate::{files, index_file, pinned, unjudged, walk};
use plver_core::Version;
use plver_core::source::Declared;
use plver_cpan::index::Entry;
use plver_cpan::superseded::{Archives, Installed};
use rayon::prelude::*;
use serde_json::json;
use std::cell::LazyCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// List the installed distributions that a CPAN package index has a higher version of
///
/// It prints PACKAGE, INSTALLED, LATEST and the distribution's path, with tabs
/// between, once for each distribution, and never one that a later release has
/// superseded. It runs no module, and uses no network.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver outdated 02packages.details.txt.gz
  plver outdated 02packages.details.txt.gz local | cut -f4 | cpanm -l local
  plver outdated 02packages.details.txt.gz cpanfile.snapshot")]
pub struct Arguments {
    /// 02packages.details.txt, plain or gzipped; - for standard input
    index: PathBuf,

    /// Where modules are installed, in the order of @INC; perl's own if there is none. Or
    /// one file: a cpanfile.snapshot, or another index
    #[arg(value_name = "DIR|FILE")]
    folders: Vec<PathBuf>,

    /// Print one JSON object on each line
    #[arg(long)]
    json: bool,
}

/// A package that is both in the index and installed, and so may be out of date.
struct Candidate {
    package: String,
    latest: String,
    distribution: String,
    file: PathBuf,
    /// The installed version as written, if `file` is a snapshot or an index and not a module.
    pinned: Option<String>,
}

/// How an installed version compares with the one in the index.
enum Verdict {
    Behind(Version),
    Current(Option<Version>),
    Ahead(Version),
    /// The two cannot be compared. The text names what is in the way, as in "a computed version".
    Unknown(&'static str),
    Unreadable(io::Error),
}

impl Candidate {
    fn as_installed<'a>(&'a self, verdict: &'a Verdict) -> Installed<'a> {
        let (version, order) = match verdict {
            Verdict::Behind(version) => (Some(version), Some(Ordering::Less)),
            Verdict::Ahead(version) => (Some(version), Some(Ordering::Greater)),
            Verdict::Current(version) => (version.as_ref(), Some(Ordering::Equal)),
            Verdict::Unknown(_) | Verdict::Unreadable(_) => (None, None),
        };
        Installed { package: &self.package, archive: &self.distribution, version, order }
    }
}

/// The result of one pass over the index.
#[derive(Default)]
struct Survey {
    candidates: Vec<Candidate>,
    archives: Archives,
    /// A message for each folder that could not be listed.
    unread: Vec<String>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    // The whole index is read before anything is printed, so that a damaged index cannot pass for
    // a short list.
    let Survey { candidates, archives, unread } = match Places::of(&arguments.folders)? {
        Places::File(file) => survey_file(&arguments.index, file)?,
        Places::Perls => {
            let perl = places::inc(Question::all_folders(), "name the folders instead")?;
            survey_folders(&arguments.index, perl.folders)?
        }
        Places::Folders(folders) => {
            let perl = LazyCell::new(|| Question::core_folders().answer().ok());
            let folders =
                folders.iter().flat_map(|folder| places::expanded(folder, || perl.as_ref()));
            survey_folders(&arguments.index, folders.collect())?
        }
    };
    unread.iter().for_each(report::note);
    if candidates.is_empty() {
        report::note("warning: no package of the index was found there");
    }
    walk::start_threads();
    let judged: Vec<_> = candidates
        .into_par_iter()
        .map_init(Vec::new, |bytes, candidate| {
            let verdict = judge(bytes, &candidate);
            (candidate, verdict)
        })
        .collect();
    let installed: Vec<_> =
        judged.iter().map(|(candidate, verdict)| candidate.as_installed(verdict)).collect();
    let superseded = archives.superseded(&installed);

    let mut answer = if unread.is_empty() { Answer::Yes } else { Answer::Incomplete };
    // Each distribution is printed once, and a superseded one is treated as printed already.
    let mut printed: HashSet<&str> = superseded.clone();
    let mut unknown: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (candidate, verdict) in &judged {
        match verdict {
            Verdict::Behind(installed) if printed.insert(&candidate.distribution) => {
                print(candidate, installed, arguments.json, out)?;
            }
            Verdict::Behind(_) | Verdict::Current(_) | Verdict::Ahead(_) => {}
            Verdict::Unknown(reason) => unknown.entry(reason).or_default().push(&candidate.package),
            Verdict::Unreadable(error) => {
                report::note(files::unreadable(&candidate.file, error));
                unknown.entry("an unreadable file").or_default().push(&candidate.package);
                answer = Answer::Incomplete;
            }
        }
    }
    out.flush()?;
    unjudged::note(&unknown);
    if !superseded.is_empty() {
        let count = report::counted(superseded.len() as u64, "superseded release");
        let named = unjudged::first_few(&Vec::from_iter(BTreeSet::from_iter(superseded)));
        report::note(format_args!("left out {count}, which would downgrade a module: {named}"));
    }
    Ok(answer)
}

impl Survey {
    /// Reads the index, and makes a candidate of each package that is installed. For such a
    /// package `find` gives its file, and also its version if the file is a snapshot or an index.
    fn read(
        &mut self,
        index: &Path,
        mut find: impl FnMut(&[u8], &mut Vec<String>) -> Option<(PathBuf, Option<String>)>,
    ) -> Result<(), Failure> {
        index_file::read(index, |entry: Entry<'_>| {
            self.archives.note(entry.distribution);
            let found = find(entry.package, &mut self.unread).filter(|_| !entry.is_in_perl());
            self.candidates.extend(found.zip(entry.version).map(|((file, pinned), latest)| {
                Candidate {
                    package: String::from_utf8_lossy(entry.package).into(),
                    latest: String::from_utf8_lossy(latest).into(),
                    distribution: report::escaped(entry.distribution),
                    file,
                    pinned,
                }
            }));
            Ok(())
        })
    }
}

fn survey_folders(index: &Path, folders: Vec<PathBuf>) -> Result<Survey, Failure> {
    let mut installed = Namespace::new(folders);
    let mut survey = Survey::default();
    survey.read(index, |package, unread| Some((installed.find(package, unread)?.into(), None)))?;
    Ok(survey)
}

fn survey_file(index: &Path, file: &Path) -> Result<Survey, Failure> {
    let (snapshot, mut survey) = (pinned::read(file, |_| true)?, Survey::default());
    for distribution in snapshot.distributions() {
        survey.archives.note(distribution.archive.as_bytes());
    }
    survey.read(index, |package, _| {
        let (_, version) = snapshot.provider(&String::from_utf8_lossy(package))?;
        Some((file.into(), Some(version.into())))
    })?;
    Ok(survey)
}

fn judge(bytes: &mut Vec<u8>, candidate: &Candidate) -> Verdict {
    let Ok(latest) = Version::parse(&candidate.latest) else {
        return Verdict::Unknown("an invalid version in the index");
    };
    let declared = match candidate.pinned.as_deref().map(|text| (text, Version::parse(text))) {
        Some(("undef", _)) => Declared::None,
        Some((_, Ok(version))) => Declared::Value(version),
        Some((_, Err(_))) => return Verdict::Unknown("an invalid version"),
        None => match installed::version_in(&candidate.file, &candidate.package, bytes) {
            Ok(declared) => declared,
            Err(error) => return Verdict::Unreadable(error),
        },
    };
    match declared {
        Declared::Value(installed) if installed < latest => Verdict::Behind(installed),
        Declared::Value(installed) if installed > latest => Verdict::Ahead(installed),
        Declared::Value(installed) => Verdict::Current(Some(installed)),
        _ if latest.is_zero() => Verdict::Current(None),
        Declared::Computed => Verdict::Unknown("a computed version"),
        Declared::None => Verdict::Unknown("no version"),
    }
}

fn print(
    candidate: &Candidate,
    installed: &Version,
    as_json: bool,
    out: &mut Output,
) -> io::Result<()> {
    let Candidate { package, latest, distribution, file, .. } = candidate;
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
