//! POD: where it starts and ends, its headings, and the text under each.

use crate::text::leading_spaces;
use memchr::memchr;
use memchr::memmem::Finder;
use std::ops::Range;
use std::sync::LazyLock;

static COMMAND: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("\n="));
static CUT: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("\n=cut"));

/// The start of the first line that passes `test`, from the one at `at` on, or
/// else the end of the text. `finder` looks for a line feed and what follows.
#[inline]
fn find_line(text: &[u8], mut at: usize, finder: &Finder<'_>, test: fn(&[u8]) -> bool) -> usize {
    while !test(&text[at..]) {
        match finder.find(&text[at..]) {
            Some(offset) => at += offset + 1,
            None => return text.len(),
        }
    }
    at
}

fn is_cut(line: &[u8]) -> bool {
    line.starts_with(b"=cut") && !line.get(4).is_some_and(u8::is_ascii_alphabetic)
}

/// The line at `at` without its line feed, and the start of the next.
fn line_at(text: &[u8], at: usize) -> (&[u8], usize) {
    let end = memchr(b'\n', &text[at..]).map_or(text.len(), |length| at + length);
    (&text[at..end], text.len().min(end + 1))
}

/// The start of the next line that is a POD command, or the end of the text.
pub fn next_command(text: &[u8], at: usize) -> usize {
    find_line(text, at, &COMMAND, |line| matches!(line, [b'=', b'a'..=b'z' | b'A'..=b'Z', ..]))
}

/// Where the code resumes after the POD that starts at `at`.
pub fn skip(text: &[u8], at: usize) -> usize {
    line_at(text, find_line(text, at, &CUT, is_cut)).1
}

/// As [`next_command`] and [`skip`], for PAUSE. It takes any line that starts with `=` for
/// POD, and any that starts with `=cut` for its end.
pub mod loosely {
    use super::{COMMAND, CUT, find_line, line_at};

    /// The start of the next line that begins with `=`, or the end of the text.
    pub fn next_command(text: &[u8], at: usize) -> usize {
        find_line(text, at, &COMMAND, |line| line.starts_with(b"="))
    }

    /// Where the code resumes after the POD that starts at `at`.
    pub fn skip(text: &[u8], at: usize) -> usize {
        line_at(text, find_line(text, at, &CUT, |line| line.starts_with(b"=cut"))).1
    }
}

/// The POD of a file.
#[derive(Default)]
pub struct Pod<'a> {
    /// The text of each heading, in order.
    pub headings: Vec<&'a [u8]>,
    /// Each heading that has text, and where that is. Text that follows no
    /// heading has an empty one.
    pub sections: Vec<(&'a [u8], Range<usize>)>,
    /// The name in the last `=encoding`.
    pub encoding: Option<&'a [u8]>,
}

impl<'a> Pod<'a> {
    /// All the POD in `text`, even after `__DATA__`, as a POD reader finds it.
    pub fn of(text: &'a [u8]) -> Self {
        let (mut pod, mut at) = (Self::default(), 0);
        while at < text.len() {
            at = pod.read(text, next_command(text, at));
        }
        pod
    }

    /// As [`skip`], keeping what it passes.
    pub(super) fn read(&mut self, text: &'a [u8], mut at: usize) -> usize {
        let (mut heading, mut body_start): (&[u8], _) = (b"", at);
        loop {
            let (line, next) = line_at(text, at);
            let title = title_of(line);
            let is_last = at == text.len() || is_cut(line);
            if (is_last || title.is_some()) && body_start < at {
                self.sections.push((heading, body_start..at));
            }
            if is_last {
                return next;
            }
            if let Some(title) = title {
                self.headings.push(title);
                (heading, body_start) = (title, next);
            }
            self.encoding = encoding_of(line).or(self.encoding);
            at = next_command(text, next);
        }
    }
}

/// Trailing space is part of a title, and a blank title is its last space.
fn title_of(line: &[u8]) -> Option<&[u8]> {
    let [b'1'..=b'4', rest @ ..] = line.strip_prefix(b"=head")? else { return None };
    let gap = leading_spaces(rest).min(rest.len().checked_sub(1)?);
    (gap > 0).then(|| &rest[gap..])
}

fn encoding_of(line: &[u8]) -> Option<&[u8]> {
    let rest = line.strip_prefix(b"=encoding ")?;
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-".contains(byte);
    Some(&rest[..rest.iter().take_while(is_in_name).count()]).filter(|name| !name.is_empty())
}
