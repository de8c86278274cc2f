//! A unified diff of two files, as `patch` and `git apply` take it.
//!
//! The lines are split and printed here, and not by `similar`, since its own printer takes a
//! lone carriage return for the end of a line and needs the text to be UTF-8.

use similar::{Algorithm, ChangeTag};
use std::io::{self, Write};
use std::ops::Range;
use std::time::{Duration, Instant};

/// The number of unchanged lines to show around each change.
const CONTEXT: usize = 3;

/// If a huge file changes throughout, the search for the shortest diff is given up after this
/// long. The diff is then longer, and still right.
const PATIENCE: Duration = Duration::from_secs(1);

pub fn write(name: &str, before: &[u8], after: &[u8], out: &mut impl Write) -> io::Result<()> {
    let [old, new] =
        [before, after].map(|file| Vec::from_iter(file.split_inclusive(|&byte| byte == b'\n')));
    let deadline = Some(Instant::now() + PATIENCE);
    let operations = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);

    // `patch` takes a name to end at the first space, unless a tab ends it.
    let end_of_name = if name.contains(' ') { "\t" } else { "" };
    writeln!(out, "--- a/{name}{end_of_name}\n+++ b/{name}{end_of_name}")?;
    for hunk in similar::group_diff_ops(operations, CONTEXT) {
        let (first, last) = (hunk[0], hunk[hunk.len() - 1]);
        let old_lines = range(first.old_range().start..last.old_range().end);
        let new_lines = range(first.new_range().start..last.new_range().end);
        writeln!(out, "@@ -{old_lines} +{new_lines} @@")?;
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            let sign = match change.tag() {
                ChangeTag::Equal => b" ",
                ChangeTag::Delete => b"-",
                ChangeTag::Insert => b"+",
            };
            let line: &[u8] = change.value();
            let ending: &[u8] =
                if line.ends_with(b"\n") { b"" } else { b"\n\\ No newline at end of file\n" };
            out.write_all(&[sign, line, ending].concat())?;
        }
    }
    Ok(())
}

/// `START,COUNT`, counted from 1. An empty range is given by the line before it.
fn range(lines: Range<usize>) -> String {
    format!("{},{}", lines.start + usize::from(!lines.is_empty()), lines.len())
}
