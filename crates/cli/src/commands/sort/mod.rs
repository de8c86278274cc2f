//! `plver sort`

mod parts;
mod store;

use crate::dialect::{Choice, Dialect};
use crate::input::{self, Problem};
use crate::report::{Answer, Failure, Output};
use parts::Parts;
use plver_core::bulk::{self, Sorter};
use std::path::PathBuf;
use store::Store;

/// Sort lines by version, lowest first
///
/// Lines with equal versions keep their order.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver sort --header -t , -k 2 modules.csv
  git tag | plver sort --skip-invalid | tail -n 1
  plver sort --field 2 --skip-invalid 02packages.details.txt.gz")]
pub struct Arguments {
    /// The files to read; standard input if there is none, or for -
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Put the highest first
    #[arg(short, long)]
    reverse: bool,

    /// Keep only the first of lines whose versions are equal
    #[arg(short, long)]
    unique: bool,

    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    input: input::Options,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut store = Store::default();
    if arguments.choice.dialect != Dialect::Version {
        return sort_by_comparing(arguments, store, out);
    }
    let mut parts = Parts::new(|size| {
        Sorter::with_capacity(size).descending(arguments.reverse).unique(arguments.unique)
    });
    let header = read(arguments, &mut store, out, |version, tag| {
        parts.push(version, tag).map_err(Problem::invalid)
    })?;
    store.write(header.into_iter().chain(bulk::merge(&parts.finish())), out)?;
    Ok(Answer::Yes)
}

/// Puts each line in the store, and calls `add` with the line's version and the tag that will
/// fetch the line back. Returns the tag of the header row, if there is one.
fn read(
    arguments: &Arguments,
    store: &mut Store,
    out: &mut Output,
    mut add: impl FnMut(&[u8], u64) -> Result<(), Problem>,
) -> Result<Option<u64>, Failure> {
    let mut header = None;
    arguments.input.read(&arguments.files, out, |line, _| {
        let tag = store.add(line.text);
        if line.is_header {
            header = Some(tag);
            return Ok(());
        }
        add(line.version, tag)
    })?;
    Ok(header)
}

/// Sorts by comparing parsed versions. Only version.pm's dialect has sort keys, which are faster.
fn sort_by_comparing(
    arguments: &Arguments,
    mut store: Store,
    out: &mut Output,
) -> Result<Answer, Failure> {
    let mut entries = Vec::new();
    let header = read(arguments, &mut store, out, |version, tag| {
        let version = arguments.choice.dialect.parse(version);
        entries.push((version.map_err(|invalid| Problem::Invalid(invalid.cause))?, tag));
        Ok(())
    })?;
    entries.sort_by(|(a, _), (b, _)| if arguments.reverse { b.cmp(a) } else { a.cmp(b) });
    if arguments.unique {
        entries.dedup_by(|(a, _), (b, _)| a == b);
    }
    store.write(header.into_iter().chain(entries.into_iter().map(|(_, tag)| tag)), out)?;
    Ok(Answer::Yes)
}
