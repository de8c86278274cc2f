//! A unified diff of two files that have the same number of lines.

use std::io::{self, Write};

const CONTEXT: usize = 3;

pub fn write(name: &str, before: &[u8], after: &[u8], out: &mut impl Write) -> io::Result<()> {
    let [old, new] =
        [before, after].map(|file| file.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let changed: Vec<usize> = (0..old.len()).filter(|&index| old[index] != new[index]).collect();
    // `patch` takes a name to end at a space, unless a tab does.
    let end_of_name = if name.contains(' ') { "\t" } else { "" };
    writeln!(out, "--- a/{name}{end_of_name}\n+++ b/{name}{end_of_name}")?;
    for hunk in changed.chunk_by(|above, below| below - above <= 2 * CONTEXT + 1) {
        let (start, end) =
            (hunk[0].saturating_sub(CONTEXT), old.len().min(hunk[hunk.len() - 1] + CONTEXT + 1));
        writeln!(out, "@@ -{0},{1} +{0},{1} @@", start + 1, end - start)?;
        let indexes: Vec<usize> = (start..end).collect();
        for run in indexes
            .chunk_by(|&above, &below| (old[above] == new[above]) == (old[below] == new[below]))
        {
            let sides: &[_] = if old[run[0]] == new[run[0]] {
                &[(b' ', &old)]
            } else {
                &[(b'-', &old), (b'+', &new)]
            };
            for (sign, lines) in sides {
                run.iter().try_for_each(|&index| line(*sign, lines[index], out))?;
            }
        }
    }
    Ok(())
}

fn line(sign: u8, text: &[u8], out: &mut impl Write) -> io::Result<()> {
    out.write_all(&[sign])?;
    out.write_all(text)?;
    if text.ends_with(b"\n") { Ok(()) } else { out.write_all(b"\n\\ No newline at end of file\n") }
}
