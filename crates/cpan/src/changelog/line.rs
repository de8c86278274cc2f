//! The lines of a change log, each split into its margin and its text.

use super::date::{self, Date};

/// What a line has before its first word.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Margin {
    /// The column that the line starts in. A bullet counts as one column deeper.
    pub(super) depth: usize,
    /// The first character of any markup, such as that of `## `, `=head2 ` or `[`.
    pub(super) mark: Option<u8>,
    pub(super) has_bullet: bool,
    /// The level of a heading in Markdown or POD.
    pub(super) level: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Line<'a> {
    /// The number of the line, counted from 1.
    pub(super) number: u64,
    /// The whole line, without its ending.
    pub(super) whole: &'a [u8],
    pub(super) margin: Margin,
    /// What follows the margin, cut to a length that any heading fits in.
    pub(super) text: &'a [u8],
}

/// The lines of `text`, which may end in LF, CRLF or CR.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = Line<'_>> {
    let lines =
        text.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    lines.flat_map(|line| line.split(|&byte| byte == b'\r')).zip(1..).map(Line::new)
}

/// Where `part` starts in `whole`, of which it has to be a slice.
pub(super) fn offset(part: &[u8], whole: &[u8]) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

impl<'a> Line<'a> {
    fn new((whole, number): (&'a [u8], u64)) -> Self {
        const LONGEST: usize = 200;
        /// The level of POD's `=item`, which ranks below every `=head`.
        const ITEM_LEVEL: usize = 7;

        let body = whole.trim_ascii_start();
        let indent = &whole[..whole.len() - body.len()];
        let column = indent
            .iter()
            .fold(0, |column, &byte| if byte == b'\t' { column / 8 * 8 + 8 } else { column + 1 });
        let has_bullet = matches!(body, [b'-' | b'*' | b'+' | b'o', b' ' | b'\t', ..]);
        let (level, after_command) = match body {
            [b'=', b'h', b'e', b'a', b'd', digit, rest @ ..] => {
                (Some(usize::from(digit % 16)), rest)
            }
            [b'=', b'i', b't', b'e', b'm', rest @ ..] => (Some(ITEM_LEVEL), rest),
            [b'#', ..] => (Some(body.iter().take_while(|&&byte| byte == b'#').count()), body),
            // RCS and CVS keep the newest heading up to date in a keyword: `$Revision: 1.23 $`.
            _ if body.starts_with(b"$Revision:") => (None, &body[1..]),
            _ => (None, &body[usize::from(has_bullet)..]),
        };
        let markup = after_command.iter().take_while(|byte| b" \t#=*-+[_~|".contains(byte)).count();
        let text = &after_command[markup..];
        let mark = body.first().copied().filter(|_| text.len() < body.len());
        let margin = Margin { depth: column + usize::from(has_bullet), mark, has_bullet, level };
        Self { number, whole, margin, text: text[..text.len().min(LONGEST)].trim_ascii_end() }
    }

    /// The date that the line starts with, as GNU's headings and YAML's `date:` do.
    pub(super) fn date(&self) -> Option<Date<'a>> {
        let text = self.text.strip_prefix(b"date:").unwrap_or(self.text).trim_ascii_start();
        date::read(text.strip_prefix(b"'").unwrap_or(text)).map(|(date, _)| date)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.whole.trim_ascii().is_empty()
    }

    /// Whether it is a rule of dashes or the like, above or below a heading.
    pub(super) fn is_rule(&self) -> bool {
        self.text.is_empty() && self.whole.trim_ascii().len() > 2 && !self.is_pod()
    }

    /// Whether it is a command of POD, such as `=head2`.
    pub(super) fn is_pod(&self) -> bool {
        matches!(self.whole, [b'=', b'a'..=b'z', ..])
    }

    /// Whether it reads like the title of a change log.
    pub(super) fn is_title(&self) -> bool {
        const TITLES: [&str; 6] = [
            "revision history",
            "release history",
            "change log",
            "changelog",
            "changes",
            "{{$next}}",
        ];
        let text = String::from_utf8_lossy(self.text).to_lowercase();
        TITLES.iter().any(|known| text.contains(known))
    }

    /// Whether it opens or closes a block of code in Markdown.
    pub(super) fn is_fence(&self) -> bool {
        self.text.starts_with(b"```") && self.text.iter().filter(|&&byte| byte == b'`').count() == 3
    }

    /// Whether it has the depth and the level of `other`.
    pub(super) fn stands_like(&self, other: &Self) -> bool {
        (self.margin.depth, self.margin.level) == (other.margin.depth, other.margin.level)
    }

    /// Whether this line may carry on the text of the line `above`.
    pub(super) fn continues(&self, above: &Self) -> bool {
        let is_text =
            !above.text.is_empty() && matches!(above.margin.mark, None | Some(b'-' | b'*' | b'+'));
        // Wrapped text stays at its depth, or goes deeper under a bullet.
        is_text && self.margin.mark.is_none() && self.margin.depth >= above.margin.depth
    }
}
