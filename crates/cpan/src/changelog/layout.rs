//! Which lines are headings, by the rules in [the parent module](super).

use super::date::Date;
use super::heading::{self, Heading, Lead, Tail};
use super::line::{self, Line};
use super::marker::Placeholder;
use crate::history::Release;

/// The heading of one release.
pub(super) struct Entry<'a> {
    pub(super) release: Release,
    /// The date, from the heading's own line or from one just above or below it.
    pub(super) date: Option<Date<'a>>,
    pub(super) line: Line<'a>,
    pub(super) heading: Heading<'a>,
}

impl Entry<'_> {
    /// Whether `heading`, on the next `line` with any text, only says this one again in another
    /// form, as `2.03 - April 9 2015` does under `2.03:`.
    fn is_repeated_by(&self, heading: &Heading<'_>, line: &Line<'_>) -> bool {
        let own = &self.heading;
        own.version == heading.version
            && self.line.whole != line.whole
            && (self.date.is_none() || heading.date.is_none())
            && own.marker.or(heading.marker).is_none()
            && own.is_called_trial() == heading.is_called_trial()
    }
}

#[derive(Default)]
pub(super) struct Layout<'a> {
    /// The headings, in the order of the file until the parent module puts them oldest first.
    pub(super) entries: Vec<Entry<'a>>,
    /// The lines that may be headings, and were left out.
    pub(super) doubts: Vec<Release>,
    /// A line such as `{{$NEXT}}` above all the entries.
    pub(super) placeholder: Option<Line<'a>>,
    /// Such a line below all the entries, which is where a file that runs from old to new has it.
    pub(super) closing_placeholder: Option<Line<'a>>,
    /// The depth of the first bullet that has been read.
    first_bullet: Option<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(text: &'a [u8]) -> Self {
        let mut layout = Self::default();
        layout.find_headings(text);
        layout.drop_preamble();
        layout.keep_one_level();
        layout.doubt_titles();
        layout
    }

    /// Collects the lines that look like headings and stand out from the text (rules 1 to 3).
    fn find_headings(&mut self, text: &'a [u8]) {
        let (mut above, mut is_fenced) = (Line::default(), false);
        // GNU's style has the date on a line of its own, before the version.
        let mut date_above = None;
        // The number of the last line that has any text.
        let mut last_text = 0;
        for line in line::lines(text) {
            is_fenced ^= line.is_fence();
            let heading = heading::read(line.text)
                .filter(|heading| !is_fenced && may_be_heading(heading, &line));
            let entry_above = self.entries.last_mut().filter(|last| last.line.number == last_text);
            if let Some((entry, heading)) = entry_above
                .zip(heading)
                .filter(|(entry, heading)| entry.is_repeated_by(heading, &line))
            {
                entry.date = entry.date.or(heading.date);
            } else if let Some(heading) = heading
                .filter(|heading| self.stands_out(heading, &line, &above, date_above.is_some()))
            {
                let mut release = Release {
                    is_pending: heading.marker.is_some_and(|marker| marker.is_in_words()),
                    ..Release::new(heading.version, line.number)
                };
                release.is_trial |= heading.is_called_trial();
                self.closing_placeholder = None;
                self.entries.push(Entry {
                    release,
                    date: heading.date.or(date_above.take()),
                    line,
                    heading,
                });
            } else if let Some(date) = line.date() {
                let is_near = |entry: &&mut Entry<'_>| {
                    entry.line.number + 2 >= line.number && entry.date.is_none()
                };
                match self.entries.last_mut().filter(is_near) {
                    Some(entry) => entry.date = Some(date),
                    None => date_above = Some(date).filter(|_| line.margin.depth <= 1),
                }
            } else if !is_fenced && is_placeholder(&line, &above) {
                match self.entries.last() {
                    None if self.is_among_bullets(&line) => {}
                    None => self.placeholder = self.placeholder.or(Some(line)),
                    Some(last) if line.stands_like(&last.line) => {
                        self.closing_placeholder = Some(line);
                    }
                    Some(_) => {}
                }
            }
            if !line.text.is_empty() {
                last_text = line.number;
                if line.margin.has_bullet && self.first_bullet.is_none() {
                    self.first_bullet = Some(line.margin.depth);
                }
            }
            above = line;
        }
    }

    fn is_among_bullets(&self, line: &Line<'_>) -> bool {
        self.first_bullet.is_some_and(|depth| line.margin.depth >= depth)
    }

    /// Whether `line` is placed like a heading, and not like the text of the entry above it.
    fn stands_out(
        &self,
        heading: &Heading<'_>,
        line: &Line<'_>,
        above: &Line<'_>,
        is_under_date: bool,
    ) -> bool {
        let last = self.entries.last();
        let last_line = last.map(|last| &last.line).or(self.placeholder.as_ref());
        let is_alike = last.is_some_and(|last| {
            last.line.margin.mark == line.margin.mark && last.heading.lead == heading.lead
        });
        let is_dated = heading.tail == Tail::Date;
        let follows_gap = above.text.is_empty();

        let opens_gnu_entry = is_under_date && (follows_gap || above.date().is_some());
        if opens_gnu_entry && heading.lead == Lead::Keyword && heading.tail > Tail::Words {
            return true;
        }
        // With no heading above it to compare with, only the bullets show what is a note (rule 6).
        let is_note = self.is_among_bullets(line)
            || line.margin.has_bullet
                && !heading.remark.is_empty()
                && !heading::has_keyword_first(line.text);
        if last.is_none() && !is_dated && is_note {
            return false;
        }
        // A deeper line is usually a note. One column is forgiven, since authors often slip by one.
        if last_line
            .is_some_and(|last| line.margin.depth > last.margin.depth + usize::from(is_alike))
        {
            return heading.date.is_some()
                && follows_gap
                && !line.margin.has_bullet
                && heading.lead != Lead::Name;
        }
        let opens_paragraph =
            !line.continues(above) || last_line.is_some_and(|last| last.number == above.number);
        let is_whole_line = heading.tail == Tail::Nothing && !line.text.ends_with(b".");
        // A note may also start with a bullet or a name, or have words after a number. Such a line
        // is a heading only if the last one looked the same, or it is the first and at the margin.
        let is_plain =
            !line.margin.has_bullet && heading.lead != Lead::Name && heading.tail > Tail::Words;
        let is_first_at_margin =
            last.is_none() && (line.margin.depth == 0 || heading.lead == Lead::Keyword);
        let has_model = is_alike || is_first_at_margin;
        is_dated || has_model && (opens_paragraph || is_whole_line) || is_plain && opens_paragraph
    }

    /// Drops one or two indented numbers above the first dated heading (rule 3). They belong to an
    /// introduction, which may name the oldest perl that works.
    fn drop_preamble(&mut self) {
        let Some(first) =
            self.entries.iter().take(3).position(|entry| entry.heading.tail == Tail::Date)
        else {
            return;
        };
        let depth = self.entries[first].line.margin.depth;
        let is_aside = |entry: &Entry<'_>| {
            entry.line.margin.depth > depth + 1 && entry.heading.lead != Lead::Keyword
        };
        if self.entries[..first].iter().all(is_aside) {
            self.entries.drain(..first);
        }
    }

    /// In Markdown and POD, drops the headings that are not at the level of the releases (rule 4).
    /// That is the level of the first dated heading, or else the highest.
    fn keep_one_level(&mut self) {
        let marked =
            || self.entries.iter().filter_map(|entry| Some((entry.line.margin.level?, entry.date)));
        let dated = marked().find(|(_, date)| date.is_some()).map(|(level, _)| level);
        let Some(level) = dated.or_else(|| marked().map(|(level, _)| level).min()) else { return };
        self.entries.retain(|entry| match entry.line.margin.level {
            Some(own) if own > level => {
                self.doubts.extend(entry.date.map(|_| entry.release.clone()));
                false
            }
            // Plain headings may be left from before the file had markup.
            own => {
                own == Some(level)
                    || entry.date.is_some()
                    || own.is_none() && entry.heading.tail > Tail::Words
            }
        });
    }

    /// Doubts a line such as `5.38 notes` between two dated headings, unless its number lies
    /// between their versions.
    fn doubt_titles(&mut self) {
        let is_out_of_order = |three: &[Entry<'_>]| {
            let is_title = three.iter().map(|entry| entry.date.is_some()).eq([true, false, true])
                && three[1].heading.tail == Tail::Words;
            let versions: Vec<_> =
                three.iter().filter_map(|entry| entry.release.version.as_ref().ok()).collect();
            is_title && !versions.is_sorted() && !versions.iter().rev().is_sorted()
        };
        let doubted = self.entries.windows(3).filter(|three| is_out_of_order(three));
        let doubted: Vec<Release> = doubted.map(|three| three[1].release.clone()).collect();
        self.entries.retain(|entry| {
            doubted.binary_search_by_key(&entry.line.number, |release| release.line).is_err()
        });
        self.doubts.extend(doubted);
    }
}

/// Whether `line` is a heading such as `Unreleased`, and not the last word of a wrapped note.
fn is_placeholder(line: &Line<'_>, above: &Line<'_>) -> bool {
    let is_wrapped = || line.continues(above) && (above.margin.has_bullet || above.number > 1);
    !line.margin.has_bullet
        && Placeholder::read(line.text).is_some_and(|placeholder| {
            matches!(placeholder, Placeholder::Template) || !is_wrapped()
        })
}

/// Whether a line that starts with a version is neither a sentence nor a link (rule 1).
fn may_be_heading(heading: &Heading<'_>, line: &Line<'_>) -> bool {
    // Markdown lists its links as `[1.23]: https://...`.
    let is_link = line.margin.mark == Some(b'[') && heading.remark.starts_with(b"http");
    let is_dated_at_margin = heading.date.is_some() && line.margin.depth == 0;
    !is_link && (is_dated_at_margin || !heading.is_sentence())
}
