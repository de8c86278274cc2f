//! `plver index`: reads a mirror's archives from the disk, and writes its index. The rules are in
//! [`plver_cpan::mirror`].

mod cpan_pm;
mod listing;
mod mirror;
mod notes;

use crate::report::{self, Answer, Failure, Output, counted};
use crate::{archive, files, index_file, replace, walk};
use flate2::Compression;
use flate2::write::GzEncoder;
use indicatif::{ProgressBar, ProgressStyle};
use mirror::Mirror;
use notes::Notes;
use plver_cpan::mirror::{Index, IndexBuilder};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// Write the package index of a private CPAN mirror
///
/// It reads the archives under MIRROR/authors/id by PAUSE's rules, and writes
/// MIRROR/modules/02packages.details.txt.gz. It unpacks nothing and runs nothing,
/// and the index is replaced whole or not at all.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver index /srv/cpan
  plver index /srv/cpan --cpan-pm
  plver index /srv/cpan --add /srv/cpan/authors/id/M/ME/ME/Foo-1.20.tar.gz")]
pub struct Arguments {
    /// The folder that has authors/ in it
    mirror: PathBuf,

    /// Merge this archive, which is under authors/id, into the index, and keep the other rows
    #[arg(long, value_name = "ARCHIVE")]
    add: Vec<PathBuf>,

    /// Also write what CPAN.pm needs: each author's CHECKSUMS, and the lists of authors and modules
    #[arg(long)]
    cpan_pm: bool,

    /// Name each archive that cannot be read, and go on without it
    #[arg(long)]
    skip_invalid: bool,
}

const UNCHANGED: &str = "the index was not changed";
const LAYOUT: &str = "name the mirror's top folder, and put the archives below it in a folder such as authors/id/A/AB/ABC/";

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let _lock = replace::lock(&arguments.mirror)?;
    let (mirror, mut notes) = (Mirror::new(&arguments.mirror), Notes::default());
    let mut archives = archives_to_read(&mirror, &arguments.add, &mut notes)?;

    let (mut builder, unreadable) = read_all(&mirror, &archives);
    for (path, error) in &unreadable {
        report::note(files::unreadable(&mirror.authors.join(path), error));
    }
    if !unreadable.is_empty() && !arguments.skip_invalid {
        let advice = "--skip-invalid goes on without such archives";
        return Err(Failure::Message(format!("{UNCHANGED}; {advice}")));
    }
    archives.retain(|path| !unreadable.contains_key(path));
    // A mirror that is kept with --add need not have its archives on this machine. A full run
    // there must not empty its index.
    if archives.is_empty() {
        notes.print();
        let authors = files::shown(&mirror.authors);
        return Err(Failure::Message(format!(
            "no archive under {authors} could be read; {UNCHANGED}"
        )));
    }
    if !arguments.add.is_empty() {
        keep_existing_rows(&mirror.index, &mut builder)
            .map_err(|failure| failure.and(UNCHANGED))?;
    }
    let mut index = builder.finish(|rival| mirror.read(rival.as_ref()).ok());
    notes.extend(std::mem::take(&mut index.notes));
    if index.packages() == 0 && mirror.index.exists() {
        notes.print();
        return Err(Failure::Message(format!("no archive has a package to index; {UNCHANGED}")));
    }

    let unzipped = mirror.index.with_extension("");
    if unzipped.exists() {
        notes
            .warn(unzipped.display().to_string(), "not written, and so out of date now; remove it");
    }
    let now = chrono::Utc::now().format("%a, %d %b %Y %H:%M:%S GMT").to_string();
    let mut new_files = Vec::new();
    if arguments.cpan_pm {
        let run = cpan_pm::Run {
            mirror: &mirror,
            read: &archives,
            unreadable: unreadable.keys().collect(),
            is_partial: !arguments.add.is_empty(),
        };
        new_files = run.new_files(&now, &mut notes).map_err(|failure| failure.and(UNCHANGED))?;
    }
    // The index comes last, so that no client learns of an archive before its checksum is there.
    new_files.push((mirror.index.clone(), gzipped(index.text(&now))));
    replace::whole(&new_files)?;
    notes.print();
    summarize(&index, unreadable.len(), &mirror.index, out)?;
    Ok(Answer::Yes)
}

/// The `added` archives, or all of them if none is added, by their paths below `authors/id`.
fn archives_to_read(
    mirror: &Mirror,
    added: &[PathBuf],
    notes: &mut Notes,
) -> Result<BTreeSet<PathBuf>, Failure> {
    if !added.is_empty() {
        return added.iter().map(|path| mirror.place_of(path)).collect();
    }
    let with_hint = |failure: Failure| match mirror.authors.try_exists() {
        Ok(false) => failure.and(LAYOUT),
        _ => failure,
    };
    let listing =
        listing::list(&mirror.authors).map_err(|failure| with_hint(failure).and(UNCHANGED))?;
    for path in listing.others {
        notes.warn(
            path.display().to_string(),
            format!("not read, since it is no {}", archive::ENDINGS),
        );
    }
    Ok(listing.archives)
}

/// Reads the archives on all cores. It returns the error for each one that cannot be read.
fn read_all(
    mirror: &Mirror,
    archives: &BTreeSet<PathBuf>,
) -> (IndexBuilder, BTreeMap<PathBuf, io::Error>) {
    const NO_PANIC: &str = "adding a release does not panic";
    walk::start_threads();
    // The bar is drawn only on a terminal.
    let progress = ProgressBar::new(archives.len() as u64);
    progress.set_style(
        ProgressStyle::with_template("{pos} of {len} archives, {eta} left")
            .expect("the template is valid"),
    );
    let builder = Mutex::new(IndexBuilder::default());
    let read = |path: &PathBuf| {
        let added = mirror.read(path).map(|release| builder.lock().expect(NO_PANIC).add(release));
        progress.inc(1);
        added.err().map(|error| (path.clone(), error))
    };
    // Archives differ a thousandfold in size, so a thread takes only one at a time.
    let unreadable =
        Vec::from_iter(archives).into_par_iter().with_max_len(1).filter_map(read).collect();
    progress.finish_and_clear();
    (builder.into_inner().expect(NO_PANIC), unreadable)
}

/// Gives `builder` the rows of the index at `path`, or else those of an unzipped one beside it.
fn keep_existing_rows(path: &Path, builder: &mut IndexBuilder) -> Result<(), Failure> {
    let Some(existing) =
        [path.into(), path.with_extension("")].into_iter().find(|path| path.exists())
    else {
        let path = files::shown(path);
        report::note(format_args!("there is no {path} yet, so it will have only what is added"));
        return Ok(());
    };
    index_file::read(&existing, |entry| {
        builder.keep(entry);
        Ok(())
    })
}

fn gzipped(text: impl Display) -> Vec<u8> {
    let mut out = BufWriter::new(GzEncoder::new(Vec::new(), Compression::default()));
    write!(out, "{text}")
        .and_then(|()| out.into_inner()?.finish())
        .expect("a vector can always grow")
}

fn summarize(index: &Index, unreadable: usize, path: &Path, out: &mut Output) -> io::Result<()> {
    write!(out, "indexed {}", counted(index.releases, "archive"))?;
    for (count, noun) in [(index.trials, "trial"), (unreadable as u64, "unreadable archive")] {
        if count > 0 {
            write!(out, ", left out {}", counted(count, noun))?;
        }
    }
    writeln!(out, "; {} has {}", files::shown(path), counted(index.packages(), "package"))
}
