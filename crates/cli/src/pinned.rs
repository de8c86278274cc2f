//! The versions that a file has, in place of an installation: a `cpanfile.snapshot` or an index.

use crate::lines::Lines;
use crate::report::{self, Failure};
use crate::{files, index_file};
use std::collections::HashMap;
use std::io::{self, Read};
use std::path::Path;

/// For each package, its version as written and its archive.
pub type Pinned = HashMap<Vec<u8>, (String, String)>;

const SNAPSHOT_MARK: &[u8] = b"# carton snapshot format: version ";

pub fn read(path: &Path) -> Result<Pinned, Failure> {
    const SAMPLE: u64 = 128;
    let unreadable = |error| Failure::unreadable(path, error);
    let (mut rest, mut start) = (files::open(path).map_err(unreadable)?, Vec::new());
    rest.by_ref().take(SAMPLE).read_to_end(&mut start).map_err(unreadable)?;
    let text: Vec<u8> =
        start.iter().copied().filter(|&byte| byte != 0 && byte.is_ascii()).collect();
    let whole = io::Cursor::new(start).chain(rest);
    if text.trim_ascii_start().starts_with(SNAPSHOT_MARK) {
        return snapshot(path, Lines::new(whole).map_err(unreadable)?);
    }
    let mut pinned = Pinned::new();
    let read = index_file::read_stream(path, whole, |entry| {
        let [version, archive] = [entry.version.unwrap_or(b"undef"), entry.distribution]
            .map(|text| String::from_utf8_lossy(text).into());
        pinned.insert(entry.package.into(), (version, archive));
        Ok(())
    });
    match read {
        Err(failure) if pinned.is_empty() => {
            Err(failure.and("it has to be a folder, a cpanfile.snapshot or an index"))
        }
        read => read.map(|()| pinned),
    }
}

/// Under each distribution are its `pathname:`, and lists of which one is `provides:`.
fn snapshot(path: &Path, mut lines: Lines) -> Result<Pinned, Failure> {
    let (mut pinned, mut archive, mut list, mut number) = (Pinned::new(), String::new(), None, 0);
    while lines.fill().map_err(|error| Failure::unreadable(path, error))? {
        lines.drain(|line| {
            number += 1;
            let text = String::from_utf8_lossy(line);
            let text = text.trim_start_matches('\u{feff}');
            let words: Vec<_> = text.split_whitespace().collect();
            match (text.len() - text.trim_start().len(), &words[..], list) {
                (_, [], _) | (0, ["#", ..] | ["DISTRIBUTIONS"], _) => {}
                (2, [_], _) => (archive, list) = (String::new(), None),
                (4, ["pathname:", pathname], _) => archive = (*pathname).into(),
                (4, [title], _) if title.ends_with(':') => list = Some(*title == "provides:"),
                (6, [package, version], Some(true)) => {
                    _ = pinned
                        .insert(package.as_bytes().into(), ((*version).into(), archive.clone()))
                }
                (6, _, Some(false)) => {}
                _ => {
                    let line = report::quoted(line.trim_ascii());
                    return Err(Failure::Message(format!(
                        "{}:{number}: the snapshot is damaged: {line}",
                        files::shown(path)
                    )));
                }
            }
            Ok(())
        })?;
    }
    Ok(pinned)
}
