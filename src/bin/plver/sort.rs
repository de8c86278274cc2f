//! `plver sort`

use crate::dialect::{Choice, Dialect};
use crate::input::{self, Problem};
use crate::lines::LONGEST_LINE;
use crate::report::{Answer, Failure, Output};
use plver::bulk::Sorter;
use std::io::Write;
use std::path::PathBuf;

/// Sort lines by version, lowest first
///
/// Lines with equal versions keep their order.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  git tag | plver sort --skip-invalid | tail -n 1
  gzip -dc 02packages.details.txt.gz | plver sort --field 2 --skip-invalid")]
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

/// The lines, end to end. A line's tag holds its offset and its length, so
/// tags rise in the order of the input.
#[derive(Default)]
struct Store(Vec<u8>);

impl Store {
    const LENGTH_BITS: u32 = LONGEST_LINE.ilog2() + 1;

    #[inline]
    fn add(&mut self, line: &[u8]) -> u64 {
        let tag = (self.0.len() as u64) << Self::LENGTH_BITS | (line.len() + 1) as u64;
        self.0.extend_from_slice(line);
        self.0.push(b'\n');
        tag
    }

    fn write(&self, tags: impl Iterator<Item = u64>, out: &mut Output) -> Result<Answer, Failure> {
        for tag in tags {
            let (start, length) = (tag >> Self::LENGTH_BITS, tag & ((1 << Self::LENGTH_BITS) - 1));
            out.write_all(&self.0[start as usize..][..length as usize])?;
        }
        Ok(Answer::Yes)
    }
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
    store.write(sorter.finish(), out)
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
    store.write(entries.into_iter().map(|(_, tag)| tag), out)
}
