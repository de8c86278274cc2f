//! `plver index`

mod harvest;
mod mirror;
mod release;
mod table;

use crate::report::{self, Answer, Failure, Output};
use crate::{files, replace, walk};
use flate2::Compression;
use flate2::write::GzEncoder;
use harvest::Harvest;
use indicatif::{ProgressBar, ProgressStyle};
use mirror::Mirror;
use rayon::prelude::*;
use release::Release;
use std::collections::BTreeSet;
use std::io::{self, BufWriter};
use std::path::PathBuf;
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

const UNCHANGED: &str = "the index was not changed";

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let _lock = replace::lock(&arguments.mirror)?;
    let (mirror, mut harvest) = (Mirror::new(&arguments.mirror), Harvest::default());
    let archives = match &arguments.add[..] {
        [] => {
            let contents = mirror.contents()?;
            for path in &contents.others {
                harvest.warn(
                    &format!("not read, since it is no {}", crate::archive::ENDINGS),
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
        harvest.merge(&mirror.index).map_err(|failure| failure.and(UNCHANGED))?;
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
    replace::whole(&[(mirror.index.clone(), zipped)])?;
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
        let read = Release::read(mirror, path);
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
