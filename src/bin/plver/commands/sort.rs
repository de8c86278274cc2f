//! `plver sort`

use crate::dialect::{Choice, Dialect};
use crate::input::{self, Problem};
use crate::report::{Answer, Failure, Output};
use crate::store::Store;
use plver::bulk::Sorter;
use std::path::PathBuf;

/// Sort lines by version, lowest first
///
/// Lines with equal versions keep their order.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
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
    if arguments.choice.dialect != Dialect::Version {
        return sort_by_comparing(arguments, out);
    }
    let mut store = Store::default();
    let mut sorter = Sorter::new().descending(arguments.reverse).unique(arguments.unique);
    arguments.input.read(&arguments.files, out, |line, _| {
        sorter.push(line.version, store.add(line.text)).map_err(Problem::invalid)
    })?;
    store.write(sorter.finish(), out)?;
    Ok(Answer::Yes)
}

/// The other dialects have no sort keys.
fn sort_by_comparing(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut store = Store::default();
    let mut entries = Vec::new();
    arguments.input.read(&arguments.files, out, |line, _| {
        let version = arguments
            .choice
            .dialect
            .parse(line.version)
            .map_err(|refusal| Problem::Invalid(refusal.cause))?;
        entries.push((version, store.add(line.text)));
        Ok(())
    })?;
    entries.sort_by(|(a, _), (b, _)| if arguments.reverse { b.cmp(a) } else { a.cmp(b) });
    if arguments.unique {
        entries.dedup_by(|(a, _), (b, _)| a == b);
    }
    store.write(entries.into_iter().map(|(_, tag)| tag), out)?;
    Ok(Answer::Yes)
}
