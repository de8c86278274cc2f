//! The text that turns a pending entry into a release, and where that text goes.

use super::notes;
use super::outline::{Outline, Pending};
use super::style::HeadingStyle;
use super::{Obstacle, Replacement};
use crate::changelog::layout::Entry;
use crate::changelog::line::{Line, offset};
use crate::changelog::marker::{self, Placeholder};
use std::ops::Range;

impl<'a> Outline<'a> {
    /// Where `part`, which is a slice of the log, lies in it.
    fn span(&self, part: &[u8]) -> Range<usize> {
        offset(part, self.text)..offset(part, self.text) + part.len()
    }

    fn insert_above(&self, line: &Line<'_>, new: &[String]) -> Replacement {
        let start = self.span(line.whole).start;
        (start..start, new.iter().flat_map(|line| [line, self.ending]).collect())
    }

    fn insert_below(&self, line: &Line<'_>, new: &[String]) -> Replacement {
        let end = self.span(line.whole).end;
        (end..end, new.iter().flat_map(|line| [self.ending, line]).collect())
    }

    /// The replacements that turn `pending` into the release, unsorted. The `earlier` entries show
    /// the style to follow.
    pub(super) fn replacements(
        &self,
        pending: Pending<'a>,
        earlier: &[Entry<'_>],
    ) -> Result<Vec<Replacement>, Obstacle> {
        if let Pending::Ready(entry) = pending {
            return Ok(Vec::from_iter(self.add_notes_under(&entry.line)));
        }
        let style = HeadingStyle::of(self.text, earlier, self.release.today)
            .ok_or(Obstacle::DateOnAnotherLine)?;
        let version = self.release.version.to_string();
        let (mut replacements, heading) = match pending {
            Pending::Placeholder(line, Placeholder::Template) => {
                let new = [vec![String::new()], self.framed_heading(&style)].concat();
                (vec![self.insert_below(&line, &new)], line)
            }
            _ if style.has_date_line()
                && matches!(pending, Pending::Numbered(_) | Pending::Placeholder(..)) =>
            {
                return Err(Obstacle::DateOnAnotherLine);
            }
            Pending::Placeholder(line, Placeholder::Markers { has_more: false, .. })
                if !earlier.is_empty() =>
            {
                (vec![(self.span(line.whole), style.heading(&version))], line)
            }
            Pending::Placeholder(line, Placeholder::Markers { version: marker, date, .. }) => {
                let mut replacements = self.add_date(&line, marker, date, &style);
                replacements.push((self.span(marker), style.spelled(&version)));
                (replacements, line)
            }
            Pending::Numbered(entry) => {
                let (old, marker) =
                    (entry.heading.version, entry.heading.marker.map(|marker| marker.text));
                let mut replacements = self.add_date(&entry.line, old, marker, &style);
                if !self.has_new_version(entry) {
                    replacements.push((self.span(old), style.spelled(&version)));
                }
                (replacements, entry.line)
            }
            Pending::Headless(start) => return Ok(self.add_heading(start, &style)),
            Pending::Nothing | Pending::Ready(_) => return Ok(vec![self.start_entry(&style)]),
        };
        replacements.extend(self.add_notes_under(&heading));
        Ok(replacements)
    }

    /// Puts today's date in the place of `marker`, or else beside `version`.
    fn add_date(
        &self,
        line: &Line<'_>,
        version: &[u8],
        marker: Option<&[u8]>,
        style: &HeadingStyle,
    ) -> Vec<Replacement> {
        // The version may be the text of a link: `[1.23](https://example.org)`.
        let version = self.span(version);
        let after = &self.text[version.end..self.span(line.whole).end];
        let is_bracketed = self.text[..version.start].ends_with(b"[") && after.starts_with(b"]");
        let link = after.len() - marker::after_link(after).len();
        let version_end = version.end + link.max(usize::from(is_bracketed));

        let Some(marker) = marker.map(|marker| self.span(marker)) else {
            let (before, after) = style.date_insertions().unwrap_or_default();
            let start = self.span(line.text).start;
            let start = start - usize::from(self.text[..start].ends_with(b"["));
            return vec![(start..start, before), (version_end..version_end, after)];
        };
        let gap = &self.text[version_end..marker.start];
        let date = match gap.iter().any(u8::is_ascii_alphabetic) {
            true => style.date.clone(),
            false => style.worded_date(),
        };
        // In a log with no dates, the marker goes, and so do the brackets around it.
        let is_enclosed = matches!(
            (gap.last(), self.text.get(marker.end)),
            (Some(b'('), Some(b')')) | (Some(b'['), Some(b']'))
        );
        let removal = || (version_end..marker.end + usize::from(is_enclosed), String::new());
        vec![date.map_or_else(removal, |date| (marker.clone(), date))]
    }

    /// The lines of a new heading, with the same rules around it as the newest release has.
    fn framed_heading(&self, style: &HeadingStyle) -> Vec<String> {
        let heading = style.heading(&self.release.version.to_string());
        let Some(model) = self.layout.entries.last() else { return vec![heading] };
        let copy = |line: &Line<'_>| match line.number == model.line.number {
            true => Some(heading.clone()),
            false => (line.is_rule() || line.text == b"changes:")
                .then(|| String::from_utf8_lossy(line.whole).into()),
        };
        self.lines[self.frame(&model.line)].iter().filter_map(copy).collect()
    }

    /// Gives a heading to the notes that start at the line with the index `start`.
    fn add_heading(&self, start: usize, style: &HeadingStyle) -> Vec<Replacement> {
        let mut heading = self.framed_heading(style);
        heading.extend(self.note_style(None).has_gap.then(String::new));
        if start > 0 && !self.lines[start - 1].is_blank() {
            heading.insert(0, String::new());
        }
        let model = self.layout.entries.last().map(|entry| entry.line).unwrap_or_default();
        let body = self.lines_until_heading(start);
        let mut replacements = vec![self.insert_above(&body[0], &heading)];
        replacements.extend(self.add_notes(&model, body, &|new| {
            self.insert_above(&body[0], &[new, &[String::new()]].concat())
        }));
        replacements
    }

    fn add_notes_under(&self, heading: &Line<'a>) -> Option<Replacement> {
        let (last_of_heading, body) =
            (&self.lines[self.frame(heading).end - 1], self.body(heading));
        self.add_notes(heading, body, &|new| {
            let gap = self.note_style(Some((*heading, body))).has_gap.then(String::new);
            self.insert_below(last_of_heading, &Vec::from_iter(gap.into_iter().chain(new.to_vec())))
        })
    }

    /// Adds the notes that `body` lacks, after its own. If it has none, or has them in groups
    /// such as `[Bug fixes]` to which a new note may not belong, they go `at_top`.
    fn add_notes(
        &self,
        heading: &Line<'a>,
        body: &'a [Line<'a>],
        at_top: &dyn Fn(&[String]) -> Replacement,
    ) -> Option<Replacement> {
        let style = self.note_style(Some((*heading, body)));
        // A note may be there already if an earlier run was cut short.
        let is_there = |note: &str| {
            let lines = style.lines(&[note]);
            body.windows(lines.len())
                .any(|own| own.iter().map(|line| line.whole).eq(lines.iter().map(String::as_bytes)))
        };
        let missing: Vec<&str> =
            self.release.notes.iter().map(String::as_str).filter(|note| !is_there(note)).collect();
        let mut new = Some(style.lines(&missing)).filter(|new| !new.is_empty())?;

        let own = notes::leading_notes(body, heading);
        let Some(last) =
            own.last().filter(|_| !own.iter().any(|line| notes::is_group(line, heading)))
        else {
            return Some(at_top(&new));
        };
        if !style.has_bullets() {
            new.insert(0, String::new());
        }
        Some(self.insert_below(last, &new))
    }

    /// A whole new entry, at the end of the log where the newest release is.
    fn start_entry(&self, style: &HeadingStyle) -> Replacement {
        let note_style = self.note_style(None);
        let mut entry = self.framed_heading(style);
        entry.extend(note_style.has_gap.then(String::new));
        entry.extend(
            note_style.lines(&Vec::from_iter(self.release.notes.iter().map(String::as_str))),
        );

        let blanks_above = |&start: &usize| {
            self.lines[..start].iter().rev().take_while(|line| line.is_blank()).count()
        };
        let spacing = vec![String::new(); self.starts.get(1).map_or(1, blanks_above)];
        if let Some(&first) = self.starts.first().filter(|_| !self.runs_forwards()) {
            return self.insert_above(&self.lines[first], &[entry, spacing].concat());
        }
        let is_link_target = |line: &Line<'_>| {
            line.whole.starts_with(b"[") && line.text.windows(2).any(|pair| pair == b"]:")
        };
        let is_last =
            |line: &&Line<'_>| !line.is_blank() && line.whole != b"=cut" && !is_link_target(line);
        match self.lines.iter().rfind(is_last) {
            Some(last) => self.insert_below(last, &[spacing, entry].concat()),
            None => self.insert_above(&self.lines[0], &entry),
        }
    }
}
