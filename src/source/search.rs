//! Finding the few lines that matter.
//!
//! A file is stretches of code between stretches of POD. In each stretch of code
//! a handful of words are searched for with vector instructions, and only the
//! lines that have one are looked at.

use super::pod::{self, Pod};
use crate::text::{LineCounter, is_space};
use memchr::memmem::Finder;
use memchr::{memchr, memrchr};
use std::sync::LazyLock;

/// A line of code that is not a comment, without its line feed.
pub(super) struct Line<'a> {
    pub(super) text: &'a [u8],
    /// Its offset in the file's text.
    pub(super) start: usize,
    /// Counted from 1.
    pub(super) number: usize,
}

pub(super) trait Visitor<'a> {
    /// Whether the next line matters, whatever it says.
    fn wants_any_line(&self) -> bool;

    fn line(&mut self, line: &Line<'a>);
}

/// Shows `visitor` each line that may have a package statement or a `$VERSION`,
/// and gives `pod` the POD. Returns where the data starts after `__DATA__`.
pub(super) fn visit<'a>(
    text: &'a [u8],
    visitor: &mut impl Visitor<'a>,
    mut pod: Option<&mut Pod<'a>>,
) -> Option<usize> {
    let mut code = Code { text, lines: LineCounter::new(text) };
    let (mut at, mut has_ended) = (0, false);
    while at < text.len() {
        let pod_start = pod::next_command(text, at);
        if !has_ended {
            match code.visit(at, pod_start, visitor) {
                Some(Stop::Data(start)) => return Some(start),
                Some(Stop::End) if pod.is_none() => break,
                Some(Stop::End) => has_ended = true,
                None => {}
            }
        }
        at = match &mut pod {
            Some(pod) => pod.read(text, pod_start),
            None => pod::skip(text, pod_start),
        };
    }
    None
}

enum Stop {
    /// POD may follow `__END__`.
    End,
    Data(usize),
}

/// A word that makes a line worth a look.
struct Clue {
    finder: Finder<'static>,
    /// Whether it counts only as the first word of a line.
    is_keyword: bool,
}

static CLUES: LazyLock<[Clue; 4]> = LazyLock::new(|| {
    [("VERSION", false), ("package", true), ("class", true), ("\n__", false)]
        .map(|(word, is_keyword)| Clue { finder: Finder::new(word), is_keyword })
});

impl Clue {
    /// An offset in the first line after the line feed at `from` that has it.
    fn find(&self, code: &[u8], mut from: usize) -> usize {
        while let Some(found) = self.finder.find(&code[from..]).map(|offset| from + offset) {
            // Anything beyond ASCII might be white space.
            let is_barrier = |byte: u8| byte == b'\n' || byte.is_ascii() && !is_preamble(byte);
            let before = code[..found].iter().rfind(|&&byte| is_barrier(byte));
            if !self.is_keyword || before == Some(&b'\n') {
                return found + 1;
            }
            from = found + self.finder.needle().len();
        }
        code.len()
    }
}

/// What may come before `package` on its line.
pub(super) fn is_preamble(byte: u8) -> bool {
    is_space(byte) || byte == b'{' || byte == b';'
}

struct Code<'a> {
    text: &'a [u8],
    lines: LineCounter<'a>,
}

impl<'a> Code<'a> {
    fn visit(&mut self, mut at: usize, end: usize, visitor: &mut impl Visitor<'a>) -> Option<Stop> {
        let code = &self.text[..end];
        // Where each clue is next. One is searched for again only once it is passed.
        let mut sightings = [0; 4];
        while at < end {
            let line_end = memchr(b'\n', &code[at..]).map_or(end, |length| at + length);
            match &code[at..line_end] {
                b"__END__" => return Some(Stop::End),
                b"__DATA__" => return Some(Stop::Data(end.min(line_end + 1))),
                text if text.iter().find(|&&byte| !is_space(byte)) == Some(&b'#') => {}
                text => visitor.line(&Line { text, start: at, number: self.lines.at(at) as usize }),
            }
            at = line_end + 1;
            if at < end && !visitor.wants_any_line() {
                for (sighting, clue) in sightings.iter_mut().zip(&*CLUES) {
                    if *sighting < at {
                        *sighting = clue.find(code, line_end);
                    }
                }
                let nearest = sightings.into_iter().min().filter(|&offset| offset < end)?;
                at += memrchr(b'\n', &code[at..nearest]).map_or(0, |offset| offset + 1);
            }
        }
        None
    }
}
