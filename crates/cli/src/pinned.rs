//! Reading a file that stands in for an installation: a `cpanfile.snapshot` or a package index.

use crate::lines::Lines;
use crate::report::Failure;
use crate::{files, index_file};
use plver_cpan::index::Entry;
use plver_cpan::snapshot::{self, Snapshot};
use std::io::{self, Read};
use std::path::Path;

/// Reads either kind of file, which it tells apart by their first bytes. An index has a quarter
/// of a million packages, so only the entries that pass `is_wanted` are kept.
pub fn read(path: &Path, is_wanted: impl Fn(&Entry<'_>) -> bool) -> Result<Snapshot, Failure> {
    const SAMPLE: u64 = 128;
    let unreadable = |error| Failure::unreadable(path, error);
    let (mut rest, mut start) = (files::open(path).map_err(unreadable)?, Vec::new());
    rest.by_ref().take(SAMPLE).read_to_end(&mut start).map_err(unreadable)?;
    let is_snapshot = snapshot::is_snapshot(&start);
    let whole = io::Cursor::new(start).chain(rest);
    if is_snapshot {
        return read_snapshot(path, Lines::new(whole).map_err(unreadable)?);
    }
    let (mut snapshot, mut has_entries) = (Snapshot::default(), false);
    let read = index_file::read_stream(path, whole, |entry| {
        has_entries = true;
        if is_wanted(&entry) {
            snapshot.add_indexed(entry);
        }
        Ok(())
    });
    match read {
        Err(failure) if !has_entries => {
            Err(failure.and("it has to be a folder, a cpanfile.snapshot or an index"))
        }
        read => read.map(|()| snapshot),
    }
}

fn read_snapshot(path: &Path, mut lines: Lines) -> Result<Snapshot, Failure> {
    let mut reader = snapshot::Reader::default();
    while lines.fill().map_err(|error| Failure::unreadable(path, error))? {
        lines.drain(|line| reader.line(line)).map_err(|error| {
            Failure::Message(format!("{}:{}: {error}", files::shown(path), error.line))
        })?;
    }
    Ok(reader.finish())
}
