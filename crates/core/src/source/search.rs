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
pub struct Line<'a> {
    /// The bytes of the line.
    pub text: &'a [u8],
    /// Its offset in the file's text.
    pub start: usize,
    /// Counted from 1.
    pub number: usize,
}

/// A set of rules for reading the lines. The provided methods follow Module::Metadata.
pub trait Visitor<'a> {
    /// Whether the next line matters, whatever it says.
    fn wants_any_line(&self) -> bool;

    /// Takes the next line that has a clue, or that was asked for.
    fn line(&mut self, line: &Line<'a>);

    /// The words that make a line worth a look. There may be six at most.
    fn clues() -> &'static [Clue] {
        static CLUES: LazyLock<[Clue; 4]> = LazyLock::new(|| {
            [
                Clue::anywhere("VERSION"),
                Clue::keyword("package"),
                Clue::keyword("class"),
                Clue::anywhere("\n__"),
            ]
        });
        &*CLUES
    }

    /// The start of the first POD from the line at `at` on, or the end of the text.
    fn pod_start(text: &[u8], at: usize) -> usize {
        pod::next_command(text, at)
    }

    /// Where the code resumes after the POD that starts at `at`.
    fn pod_end(text: &[u8], at: usize) -> usize {
        pod::skip(text, at)
    }

    /// Whether `line` ends the code.
    fn ending(&self, line: &[u8]) -> Option<Ending> {
        match line {
            b"__END__" => Some(Ending::End),
            b"__DATA__" => Some(Ending::Data),
            _ => None,
        }
    }
}

/// Shows `visitor` each line that may have a package statement or a `$VERSION`,
/// and gives `pod` the POD. Returns where the data starts after `__DATA__`.
pub fn visit<'a, V: Visitor<'a>>(
    text: &'a [u8],
    visitor: &mut V,
    mut pod: Option<&mut Pod<'a>>,
) -> Option<usize> {
    let mut code = Code { text, lines: LineCounter::new(text) };
    let (mut at, mut has_ended) = (0, false);
    while at < text.len() {
        let pod_start = V::pod_start(text, at);
        if !has_ended {
            match code.visit(at, pod_start, visitor) {
                Some((Ending::Data, start)) => return Some(start),
                Some((Ending::End, _)) if pod.is_none() => break,
                Some((Ending::End, _)) => has_ended = true,
                None => {}
            }
        }
        at = match &mut pod {
            Some(pod) => pod.read(text, pod_start),
            None => V::pod_end(text, pod_start),
        };
    }
    None
}

/// A line that ends the code of a file.
pub enum Ending {
    /// `__END__`, which POD may still follow.
    End,
    /// `__DATA__`, after which nothing is read.
    Data,
}

/// A word that makes a line worth a look.
pub struct Clue {
    finder: Finder<'static>,
    /// Whether it counts only as the first word of a line.
    is_keyword: bool,
}

const MOST_CLUES: usize = 6;

impl Clue {
    /// A word that counts wherever it stands on a line, such as `VERSION`.
    pub fn anywhere(word: &'static str) -> Self {
        Self { finder: Finder::new(word), is_keyword: false }
    }

    /// A word that counts only at the start of a line, such as `package`.
    pub fn keyword(word: &'static str) -> Self {
        Self { finder: Finder::new(word), is_keyword: true }
    }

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
pub fn is_preamble(byte: u8) -> bool {
    is_space(byte) || byte == b'{' || byte == b';'
}

struct Code<'a> {
    text: &'a [u8],
    lines: LineCounter<'a>,
}

impl<'a> Code<'a> {
    /// Returns any ending that it meets, and the start of the line after that.
    fn visit<V: Visitor<'a>>(
        &mut self,
        mut at: usize,
        end: usize,
        visitor: &mut V,
    ) -> Option<(Ending, usize)> {
        let code = &self.text[..end];
        // Where each clue is next. One is searched for again only once it is passed.
        let (clues, mut sightings) = (V::clues(), [0; MOST_CLUES]);
        let sightings = &mut sightings[..clues.len()];
        while at < end {
            let line_end = memchr(b'\n', &code[at..]).map_or(end, |length| at + length);
            let text = &code[at..line_end];
            if let Some(ending) = visitor.ending(text) {
                return Some((ending, end.min(line_end + 1)));
            }
            if text.iter().find(|&&byte| !is_space(byte)) != Some(&b'#') {
                visitor.line(&Line { text, start: at, number: self.lines.at(at) as usize });
            }
            at = line_end + 1;
            if at < end && !visitor.wants_any_line() {
                for (sighting, clue) in sightings.iter_mut().zip(clues) {
                    if *sighting < at {
                        *sighting = clue.find(code, line_end);
                    }
                }
                let nearest = sightings.iter().copied().min().filter(|&offset| offset < end)?;
                at += memrchr(b'\n', &code[at..nearest]).map_or(0, |offset| offset + 1);
            }
        }
        None
    }
}
