//! Finding the pending entry of a change log, and the lines that belong to each entry.

use super::notes::{self, NoteStyle};
use super::{NewRelease, Obstacle};
use crate::changelog::date;
use crate::changelog::layout::{Entry, Layout};
use crate::changelog::line::Line;
use crate::changelog::marker::{self, Placeholder};
use plver_core::Version;
use std::ops::Range;

/// What the log has for the new release.
#[derive(Clone, Copy)]
pub(super) enum Pending<'a> {
    /// An entry whose heading needs no change.
    Ready(&'a Entry<'a>),
    /// An entry whose heading has a version, and needs a date or another version.
    Numbered(&'a Entry<'a>),
    Placeholder(Line<'a>, Placeholder<'a>),
    /// Notes with no heading, which start at the line with this index.
    Headless(usize),
    Nothing,
}

/// A change log, as its lines and the places of its headings among them.
pub(super) struct Outline<'a> {
    pub(super) text: &'a [u8],
    pub(super) lines: &'a [Line<'a>],
    /// The headings, oldest first.
    pub(super) layout: Layout<'a>,
    pub(super) release: &'a NewRelease<'a>,
    /// The index of the first line of each heading, with any rule above it, in order.
    pub(super) starts: Vec<usize>,
    /// The line ending of the log.
    pub(super) ending: &'static str,
}

impl<'a> Outline<'a> {
    pub(super) fn new(text: &'a [u8], lines: &'a [Line<'a>], release: &'a NewRelease<'a>) -> Self {
        let ending = match &text[lines[0].whole.len()..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ => "\n",
        };
        let layout = crate::changelog::oldest_first(text);
        let mut outline = Self { text, lines, layout, release, starts: Vec::new(), ending };
        outline.starts =
            outline.layout.entries.iter().map(|entry| outline.frame(&entry.line).start).collect();
        outline.starts.sort_unstable();
        outline
    }

    pub(super) fn older_entries(&self) -> &[Entry<'a>] {
        self.layout.entries.split_last().map_or(&[], |(_, older)| older)
    }

    /// Whether the newest release is at the bottom of the file.
    pub(super) fn runs_forwards(&self) -> bool {
        matches!(&self.layout.entries[..], [oldest, .., newest] if oldest.line.number < newest.line.number)
    }

    /// Finds the pending entry, by the rules in [the parent module](super).
    pub(super) fn pending(&'a self) -> Result<Pending<'a>, Obstacle> {
        let newest = self.layout.entries.last();
        let placeholder = (self.layout.placeholder)
            .and_then(|line| Some(Pending::Placeholder(line, Placeholder::read(line.text)?)));
        let headless = || self.headless_notes().map(Pending::Headless);

        if newest.is_some_and(|entry| entry.date.is_none() && marker::opens(entry.line.text)) {
            return Err(Obstacle::MarkerFirst);
        }
        if let Some(entry) = newest.filter(|entry| self.has_new_version(entry)) {
            let has_notes_above = match self.layout.placeholder {
                Some(line) => self.body(&line).iter().any(|line| !line.is_blank()),
                // Some authors keep notes at the top that they copy into every entry.
                None => entry.release.is_trial && headless().is_some(),
            };
            // A note for the release does not belong in the entry of a trial that has gone out.
            let follows_trial = entry.release.is_trial
                && !self.release.notes.is_empty()
                && (self.release.is_tagged)(&entry.release);
            match (entry.release.is_pending, has_notes_above || follows_trial) {
                (true, _) => return Ok(Pending::Numbered(entry)),
                (false, false) => return Ok(Pending::Ready(entry)),
                // A trial may be followed by a release of the same version.
                (false, true) if entry.release.is_trial => {}
                (false, true) => return Err(Obstacle::VersionIsTaken),
            }
        }
        // An author may plan a later release above the one that is being made.
        let below_plan = self.older_entries().last().filter(|entry| {
            newest.is_some_and(|newest| newest.release.is_pending)
                && !entry.release.is_trial
                && self.has_new_version(entry)
        });
        if let Some(entry) = below_plan {
            let is_ready = !entry.release.is_pending && entry.heading.marker.is_none();
            return is_ready.then_some(Pending::Ready(entry)).ok_or(Obstacle::NotProved);
        }
        let renumbered = newest.filter(|entry| self.may_renumber(entry)).map(Pending::Numbered);
        if placeholder.or(renumbered).is_none() && self.has_unread_heading() {
            return Err(newest.map_or(Obstacle::NotUnderstood, |_| Obstacle::UnreadHeading));
        }
        match placeholder.or(renumbered).or_else(headless) {
            Some(pending) => Ok(pending),
            None if self.release.notes.is_empty() => Err(Obstacle::NoEntry),
            None if newest.is_none() && !self.is_only_a_title() => Err(Obstacle::NotUnderstood),
            None => Ok(Pending::Nothing),
        }
    }

    pub(super) fn has_new_version(&self, entry: &Entry<'_>) -> bool {
        let version = self.release.version;
        entry.release.as_released(Some(version)).as_ref() == Some(version)
    }

    /// Whether the version of `entry` was only a guess at the next one. A missing date does
    /// not show that, since authors forget to date their releases. Either the heading has to
    /// say so for certain, or the distribution must never have reached that version.
    fn may_renumber(&self, entry: &Entry<'_>) -> bool {
        let NewRelease { current, is_tagged, today, .. } = self.release;
        let version = entry.release.as_released(Some(current));
        let is_next = |version: &Version| {
            version > current && version.components()[0].abs_diff(current.components()[0]) <= 1
        };
        // A number on a line of its own may be anything, such as the oldest perl that works.
        let is_like_heading = || {
            let before = self.older_entries().last();
            entry.heading.remark.is_empty()
                && before.is_some_and(|before| entry.line.stands_like(&before.line))
        };
        let is_guess = match entry.heading.marker {
            Some(marker) if marker.is_certain && !marker.is_vague_date(&today.year.to_string()) => {
                version.is_none_or(|version| version >= **current)
            }
            marker => {
                version.as_ref().is_some_and(is_next) && (marker.is_some() || is_like_heading())
            }
        };
        is_guess && entry.release.is_pending && !is_tagged(&entry.release)
    }

    /// Whether a log with no release is a new one, and not one in a form that cannot be read.
    fn is_only_a_title(&self) -> bool {
        const LONGEST_INTRODUCTION: usize = 6;
        let is_prose =
            |line: &&Line<'_>| !line.text.is_empty() && !notes::is_note(line, &Line::default());
        let prose = || self.lines.iter().filter(is_prose);
        prose().count() <= LONGEST_INTRODUCTION && prose().all(|line| line.date().is_none())
    }

    /// Whether notes above the newest release stand under a line that may be a heading of an unknown
    /// form, such as `The big one (1.20)`. Such notes may have been released already.
    fn has_unread_heading(&self) -> bool {
        let newest = self.layout.entries.last().map(|entry| entry.line).unwrap_or_default();
        let above = &self.lines[..self.starts.first().copied().unwrap_or(self.lines.len())];
        let may_be_heading = |line: &Line<'_>| {
            let is_point = |three: &[u8]| matches!(three, [b'0'..=b'9', b'.', b'0'..=b'9']);
            let has_link = memchr::memmem::find(line.text, b"://").is_some();
            let has_version = line.text.windows(3).any(is_point) && !has_link && !line.is_title();
            !notes::is_note(line, &newest) && (has_version || date::is_anywhere_in(line.text))
        };
        let texts = Vec::from_iter(above.iter().filter(|line| !line.text.is_empty()));
        !self.runs_forwards()
            && texts
                .windows(2)
                .any(|pair| may_be_heading(pair[0]) && notes::is_note(pair[1], &newest))
    }

    /// The index of the line where notes with no heading start, above the newest release.
    fn headless_notes(&self) -> Option<usize> {
        let (above, heading) = match self.layout.entries.last() {
            // At the bottom of a log, such notes could not be told from the last entry's own.
            Some(_) if self.runs_forwards() => return None,
            Some(newest) => (&self.lines[..self.starts[0]], newest.line),
            None => (Some(self.lines).filter(|_| self.is_only_a_title())?, Line::default()),
        };
        self.note_style(None).without_heading(above, &heading)
    }

    /// The indexes of the lines of a heading, with the rules above and below it, and with
    /// YAML's `date:` and `changes:`.
    pub(super) fn frame(&self, heading: &Line<'_>) -> Range<usize> {
        let index = heading.number as usize - 1;
        // A rule directly under the first line is the underline of the title.
        let has_rule_above = index > 0 && index != 2 && self.lines[index - 1].is_rule();
        let is_below = |line: &&Line<'_>| {
            let is_only_date = line.date().is_some_and(|date| line.text.ends_with(date.written));
            line.is_rule()
                || is_only_date
                || line.text.starts_with(b"date:")
                || line.text == b"changes:"
        };
        let below = self.lines[index + 1..].iter().take_while(is_below).count();
        index - usize::from(has_rule_above)..index + 1 + below
    }

    /// The lines from a heading to the next.
    pub(super) fn body(&self, heading: &Line<'_>) -> &'a [Line<'a>] {
        self.lines_until_heading(self.frame(heading).end)
    }

    pub(super) fn lines_until_heading(&self, start: usize) -> &'a [Line<'a>] {
        let next = self.starts.get(self.starts.partition_point(|&heading| heading < start));
        &self.lines[start..next.copied().unwrap_or(self.lines.len())]
    }

    /// The style of the notes of the `pending` entry, or else of the newest release that has any.
    pub(super) fn note_style(&self, pending: Option<(Line<'a>, &'a [Line<'a>])>) -> NoteStyle {
        let released =
            self.layout.entries.iter().rev().map(|entry| (entry.line, self.body(&entry.line)));
        NoteStyle::of(pending.into_iter().chain(released))
    }
}
