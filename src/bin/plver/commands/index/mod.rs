//! `plver index`

mod mirror;
mod table;

use crate::report::{self, Answer, Failure, Output, counted};
use crate::{archive, files, index_file, replace, walk};
use flate2::Compression;
use flate2::write::GzEncoder;
use indicatif::{ProgressBar, ProgressStyle};
use mirror::Mirror;
use plver::history::archive::Name;
use plver::pause::{Package, Reason, Refusal, Upload};
use plver::source::Declared;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use table::{Row, Table};

/// Write the package index of a private CPAN mirror
///
/// It reads the archives under MIRROR/authors/id by PAUSE's rules, and writes
/// MIRROR/modules/02packages.details.txt.gz. It unpacks nothing and runs nothing,
/// and the index is replaced whole or not at all.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver index /srv/cpan
  plver index /srv/cpan --add /srv/cpan/authors/id/M/ME/ME/Foo-1.20.tar.gz")]
pub struct Arguments {
    /// The folder that has authors/ in it
    mirror: PathBuf,

    /// Merge this archive, which is under authors/id, into the index, and read no other
    #[arg(long, value_name = "ARCHIVE")]
    add: Vec<PathBuf>,

    /// Name each archive that cannot be read, and go on without it
    #[arg(long)]
    skip_invalid: bool,
}

/// All that the archives have given so far.
#[derive(Default)]
struct Harvest {
    table: Table,
    /// The paths of those that could be read.
    read: HashSet<Arc<str>>,
    indexed: u64,
    trials: u64,
    /// Why each archive could not be read.
    damaged: BTreeSet<String>,
    /// For each cause, the places that have it.
    warnings: BTreeMap<String, Places>,
}

/// How many places there are, and the first few in order.
#[derive(Default)]
struct Places {
    count: usize,
    first: BTreeSet<String>,
}

const UNCHANGED: &str = "the index was not changed";

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let _lock = replace::lock(&arguments.mirror)?;
    let (mirror, mut harvest) = (Mirror::new(&arguments.mirror), Harvest::default());
    let archives = match &arguments.add[..] {
        [] => {
            let contents = mirror.contents()?;
            for path in &contents.others {
                harvest.warn(
                    "not read, since it is no .tar.gz, .tgz, .tar.bz2 or .zip",
                    files::shown(path),
                );
            }
            contents.archives
        }
        added => {
            let added: BTreeSet<_> =
                added.iter().map(|path| mirror.place_of(path)).collect::<Result<_, _>>()?;
            added.into_iter().collect()
        }
    };
    let mut harvest = read_all(&mirror, &archives, harvest);
    harvest.damaged.iter().for_each(report::note);
    if !harvest.damaged.is_empty() && !arguments.skip_invalid {
        return Err(Failure::Message(format!(
            "{UNCHANGED}; --skip-invalid goes on without such archives"
        )));
    }
    // An index may outlive its archives, as it does for --add, and is not to be emptied for that.
    if archives.len() == harvest.damaged.len() {
        return Err(Failure::Message(format!(
            "no archive under {} could be read; {UNCHANGED}",
            files::shown(&mirror.authors)
        )));
    }
    if !arguments.add.is_empty() {
        merge(&mirror.index, &mut harvest).map_err(|failure| failure.and(UNCHANGED))?;
    }

    if harvest.table.len() == 0 && mirror.index.exists() {
        return Err(Failure::Message(format!("no archive has a package to index; {UNCHANGED}")));
    }
    let unzipped = mirror.index.with_extension("");
    if unzipped.exists() {
        harvest.warn("not written, and so out of date now; remove it", files::shown(&unzipped));
    }

    let mut zipped = BufWriter::new(GzEncoder::new(Vec::new(), Compression::default()));
    harvest.table.write(&mut zipped)?;
    let zipped = zipped.into_inner().map_err(io::Error::from)?.finish()?;
    replace::whole(&mirror.index, &zipped)?;
    harvest.report(&mirror.index, out)?;
    Ok(Answer::Yes)
}

fn read_all(mirror: &Mirror, archives: &[PathBuf], harvest: Harvest) -> Harvest {
    walk::start_threads();
    // It shows only on a terminal.
    let progress = ProgressBar::new(archives.len() as u64);
    progress.set_style(
        ProgressStyle::with_template("{pos} of {len} archives, {eta} left")
            .expect("the template is valid"),
    );
    let harvest = Mutex::new(harvest);
    archives.par_iter().with_max_len(1).for_each(|path| {
        let read = read(mirror, path);
        let mut harvest = harvest.lock().expect("adding a release does not panic");
        match read {
            Ok(release) => harvest.add(release),
            Err(error) => {
                _ = harvest.damaged.insert(files::unreadable(&mirror.authors.join(path), error))
            }
        }
        progress.inc(1);
    });
    progress.finish_and_clear();
    harvest.into_inner().expect("adding a release does not panic")
}

/// What one archive has.
struct Release {
    path: Arc<str>,
    refusals: Vec<Refusal>,
    packages: Vec<Package>,
    /// Each is a cause, and a file.
    unread: Vec<(&'static str, String)>,
}

fn read(mirror: &Mirror, path: &Path) -> io::Result<Release> {
    let parts: Option<Vec<_>> = path.iter().map(|part| part.to_str()).collect();
    let listed = parts
        .map(|parts| parts.join("/"))
        .filter(|path| !path.contains(|odd: char| odd.is_whitespace() || odd.is_control()));
    let listed = listed.ok_or_else(|| {
        io::Error::other("an index cannot list a path with such a character in it")
    })?;

    let (mut upload, mut unread) = (Upload::new(&listed), Vec::new());
    if !Name::of(&listed).is_trial {
        let remarks =
            archive::read(&mirror.authors.join(path), &Upload::reads, &mut |path, bytes| {
                upload.add(path, bytes)
            })?;
        unread.extend(
            remarks
                .broken_links
                .into_iter()
                .map(|link| ("not read, since it links to no file in its archive", link)),
        );
    }
    unread.extend(
        upload
            .unread_meta()
            .map(|file| ("indexed without its META, which does not parse", file.into())),
    );
    Ok(Release {
        path: listed.into(),
        refusals: upload.refusals(),
        packages: upload.packages(|_| None),
        unread,
    })
}

/// Adds the existing index, less all that it has from the archives that have just been read.
fn merge(index: &Path, harvest: &mut Harvest) -> Result<(), Failure> {
    let mut table = Table::default();
    match [index.into(), index.with_extension("")].iter().find(|path: &&PathBuf| path.exists()) {
        None => report::note(format_args!(
            "there is no {} yet, so it will have only what is added",
            files::shown(index)
        )),
        Some(existing) => index_file::read(existing, |entry| {
            let [package, version, archive] =
                [entry.package, entry.version.unwrap_or(b"undef"), entry.distribution]
                    .map(String::from_utf8_lossy);
            if !harvest.read.contains(&*archive) {
                table.keep(Row {
                    package: package.into(),
                    version: version.into(),
                    archive: archive.into(),
                });
            }
            Ok(())
        })?,
    }
    for row in std::mem::replace(&mut harvest.table, table).into_rows() {
        if let Some(Row { package, version, archive }) = harvest.table.offer(row) {
            harvest.warn(
                "not taken, since the index has it from a higher release",
                format!("{package} {version} in {archive}"),
            );
        }
    }
    Ok(())
}

impl Harvest {
    fn warn(&mut self, cause: &str, place: String) {
        const MOST_NAMED: usize = 3;
        let places = self.warnings.entry(cause.into()).or_default();
        places.count += 1;
        places.first.insert(place);
        if places.first.len() > MOST_NAMED {
            places.first.pop_last();
        }
    }

    fn add(&mut self, Release { path, refusals, packages, unread }: Release) {
        self.read.insert(path.clone());
        if refusals.contains(&Refusal::Trial) {
            self.trials += 1;
            return;
        } else if refusals.contains(&Refusal::NoModules) {
            return self.warn(&format!("left out, since {}", Refusal::NoModules), path.to_string());
        }
        // How it is packed is no reason to keep a release from its own authors' mirror.
        for refusal in refusals {
            self.warn(
                &format!("indexed, though PAUSE would not, since {refusal}"),
                path.to_string(),
            );
        }
        for (cause, file) in unread {
            self.warn(cause, format!("{file} in {path}"));
        }
        let rows: Vec<Row> =
            packages.into_iter().filter_map(|package| self.row(package, &path)).collect();
        match rows.is_empty() {
            true => self.warn("left out, since it has no package to index", path.to_string()),
            false => self.indexed += 1,
        }
        rows.into_iter().for_each(|row| _ = self.table.offer(row));
    }

    fn row(&mut self, package: Package, archive: &Arc<str>) -> Option<Row> {
        let place = || format!("{} in {archive}", report::quoted(&package.name).trim_matches('\''));
        let version = match (&package.refusal, &package.declared) {
            (Some(Reason::NoIndex | Reason::NotProvided), _) => return None,
            (None, Declared::Computed) => {
                self.warn("taken for undef, since its version is computed", place());
                package.version.clone()
            }
            // Where PAUSE would change the version or lose it, the author's own is written.
            (Some(Reason::VString), declared) => declared.to_string(),
            (None, declared) if package.is_changed() => declared.to_string(),
            (None, _) => package.version.clone(),
            (Some(reason), _) => {
                self.warn(&format!("left out, since {reason}"), place());
                return None;
            }
        };
        Some(Row {
            package: package.name.into(),
            version: version.into(),
            archive: archive.clone(),
        })
    }

    fn report(&self, index: &Path, out: &mut Output) -> io::Result<()> {
        for (cause, Places { count, first }) in &self.warnings {
            let named =
                report::escaped(Vec::from_iter(first.iter().map(String::as_str)).join(", "));
            let more = if *count > first.len() {
                format!(" and {} more", count - first.len())
            } else {
                String::new()
            };
            report::note(format_args!("warning: {named}{more}: {cause}"));
        }
        let left_out = [(self.trials, "trial"), (self.damaged.len() as u64, "unreadable archive")];
        let left_out = left_out
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|&(count, noun)| format!(", left out {}", counted(count, noun)));
        let (archives, packages) =
            (counted(self.indexed, "archive"), counted(self.table.len() as u64, "package"));
        writeln!(
            out,
            "indexed {archives}{}; {} has {packages}",
            String::from_iter(left_out),
            files::shown(index)
        )
    }
}
