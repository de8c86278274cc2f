//! The notes of an entry: the items under its heading that say what has changed.

use crate::changelog::line::{Line, offset};
use plver_core::internals::text;

/// How a change log writes its notes.
pub(super) struct NoteStyle {
    /// The indentation and any bullet, such as `  - `.
    prefix: String,
    /// Whether a blank line comes between a heading and its first note.
    pub(super) has_gap: bool,
}

impl NoteStyle {
    /// The style of the first of `entries` that has a note. Each is a heading and the lines
    /// under it.
    pub(super) fn of<'a>(entries: impl Iterator<Item = (Line<'a>, &'a [Line<'a>])>) -> Self {
        let mut is_pod = false;
        for (heading, body) in entries {
            is_pod |= heading.is_pod();
            let notes = || leading_notes(body, &heading).iter().filter(|line| !line.is_blank());
            let Some(first) = notes().find(|line| !is_group(line, &heading)) else { continue };
            // A line such as `Bug fixes` or `We have fixed these:` introduces the notes.
            let is_short = first.text.split(u8::is_ascii_whitespace).count() <= 3;
            let bullet = notes().find(|line| line.margin.has_bullet);
            let note = bullet.filter(|_| is_short || first.text.ends_with(b":")).unwrap_or(first);
            let body_start = offset(note.whole.trim_ascii_start(), note.whole);
            let after_bullet = &note.whole[body_start + usize::from(note.margin.has_bullet)..];
            let prefix = &note.whole[..offset(after_bullet.trim_ascii_start(), note.whole)];
            return Self { prefix: text::to_string(prefix), has_gap: body[0].is_blank() };
        }
        Self { prefix: if is_pod { "" } else { "  - " }.into(), has_gap: is_pod }
    }

    pub(super) fn has_bullets(&self) -> bool {
        !self.prefix.trim().is_empty()
    }

    /// The lines for `notes`. Without bullets, only a blank line can tell one note from the next.
    pub(super) fn lines(&self, notes: &[&str]) -> Vec<String> {
        let hanging = self.prefix.replace(|any: char| !any.is_whitespace(), " ");
        let mut lines = Vec::new();
        for note in notes {
            if !lines.is_empty() && !self.has_bullets() {
                lines.push(String::new());
            }
            let parts = note.split(['\n', '\r']).map(str::trim).filter(|part| !part.is_empty());
            let prefixes = [&self.prefix].into_iter().chain(std::iter::repeat(&hanging));
            lines.extend(prefixes.zip(parts).map(|(prefix, part)| format!("{prefix}{part}")));
        }
        lines
    }

    /// Where the notes start that stand `above` the newest `heading` with no heading of their
    /// own. Those lines also hold the log's title and any introduction, which are not notes.
    pub(super) fn without_heading(&self, above: &[Line<'_>], heading: &Line<'_>) -> Option<usize> {
        let title = above.iter().position(|line| !line.is_blank())?;
        let is_plain_note = |index: usize, line: &Line<'_>| {
            let indentation = &line.whole[..offset(line.whole.trim_ascii_start(), line.whole)];
            let is_title = index == title && line.is_title();
            !self.has_bullets() && !is_title && indentation == self.prefix.as_bytes()
        };
        let run = above.iter().rev().take_while(|line| line.is_blank() || is_note(line, heading));
        let start = (above.len() - run.count()..above.len()).find(|&index| {
            let line = &above[index];
            line.margin.has_bullet
                || is_group(line, heading) && index > title
                || !line.is_blank() && is_plain_note(index, line)
        })?;

        // A list that a sentence leads up to, or a list of links, is part of the introduction.
        let lead = above[..start].iter().rposition(|line| !line.text.is_empty());
        let is_introduced = lead.is_some_and(|lead| {
            lead > title && (lead + 1 == start || above[lead].text.ends_with(b":"))
        });
        let has_link = |line: &Line<'_>| {
            [&b"://"[..], b"](#"]
                .iter()
                .any(|sign| memchr::memmem::find(line.whole, sign).is_some())
        };
        let is_link = |line: &Line<'_>| {
            has_link(line) && line.text.split(u8::is_ascii_whitespace).count() <= 3
        };
        let are_links = above[start..].iter().all(|line| line.is_blank() || is_link(line));
        (!is_introduced && !are_links).then_some(start)
    }
}

/// The notes that `body` starts with, without any blank lines after them.
pub(super) fn leading_notes<'a>(body: &'a [Line<'a>], heading: &Line<'_>) -> &'a [Line<'a>] {
    let run = body.iter().take_while(|line| line.is_blank() || is_note(line, heading)).count();
    &body[..body[..run].iter().rposition(|line| !line.is_blank()).map_or(0, |last| last + 1)]
}

pub(super) fn is_note(line: &Line<'_>, heading: &Line<'_>) -> bool {
    line.margin.has_bullet || line.margin.depth > heading.margin.depth || is_group(line, heading)
}

/// Whether `line` names a group of notes, as `[Bug fixes]` and `### Added` do.
pub(super) fn is_group(line: &Line<'_>, heading: &Line<'_>) -> bool {
    let is_lower_heading = line.margin.level.zip(heading.margin.level);
    matches!(line.whole.trim_ascii(), [b'[', .., b']'])
        || !line.is_pod() && is_lower_heading.is_some_and(|(own, release)| own > release)
}
