//! A unified diff of two files that differ in some lines, or by lines added in one place.

use std::io::{self, Write};

const CONTEXT: usize = 3;

/// A line as it was and as it will be. An added one was nothing.
type Row<'a> = [&'a [u8]; 2];

pub fn write(name: &str, before: &[u8], after: &[u8], out: &mut impl Write) -> io::Result<()> {
    let [mut old, new] =
        [before, after].map(|file| file.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let same = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    old.splice(same..same, vec![&b""[..]; new.len().saturating_sub(old.len())]);
    let rows: Vec<Row<'_>> = old.into_iter().zip(new).map(Into::into).collect();
    let is_same = |[old, new]: &Row<'_>| old == new;
    let changed: Vec<usize> = (0..rows.len()).filter(|&index| !is_same(&rows[index])).collect();

    // `patch` takes a name to end at a space, unless a tab does.
    let end_of_name = if name.contains(' ') { "\t" } else { "" };
    writeln!(out, "--- a/{name}{end_of_name}\n+++ b/{name}{end_of_name}")?;
    for hunk in changed.chunk_by(|above, below| below - above <= 2 * CONTEXT + 1) {
        let start = hunk[0].saturating_sub(CONTEXT);
        let rows = &rows[start..rows.len().min(hunk[hunk.len() - 1] + CONTEXT + 1)];
        let old_count = rows.iter().filter(|[old, _]| !old.is_empty()).count();
        writeln!(out, "@@ -{0},{old_count} +{0},{1} @@", start + 1, rows.len())?;
        for run in rows.chunk_by(|above, below| is_same(above) == is_same(below)) {
            let signs: &[u8] = if is_same(&run[0]) { b" " } else { b"-+" };
            for (side, &sign) in signs.iter().enumerate() {
                run.iter().try_for_each(|row| line(sign, row[side], out))?;
            }
        }
    }
    Ok(())
}

fn line(sign: u8, text: &[u8], out: &mut impl Write) -> io::Result<()> {
    match text {
        [] => Ok(()),
        [.., b'\n'] => out.write_all(&[&[sign], text].concat()),
        _ => out.write_all(&[&[sign], text, b"\n\\ No newline at end of file\n"].concat()),
    }
}
