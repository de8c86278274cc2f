//! Finding the version on each line of the input, and reporting the lines
//! that have none.

use crate::files;
use crate::lines::{self, LONGEST_LINE, Lines};
use crate::report::{self, Failure, Output};
use std::fmt::{self, Display};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Options {
    /// Read the version from column N, counted from 1
    #[arg(short = 'k', long, value_name = "N", value_parser = column_number)]
    field: Option<NonZeroUsize>,

    /// Split columns at this character, instead of at white space
    #[arg(short = 't', long, value_name = "CHAR", requires = "field", value_parser = one_byte)]
    separator: Option<u8>,

    /// Pass over lines that have no valid version, and count them
    #[arg(long)]
    skip_invalid: bool,
}

fn column_number(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "columns are counted from 1")
}

fn one_byte(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        &[byte] => Ok(byte),
        b"\\t" => Ok(b'\t'),
        _ => Err("it has to be one ASCII character"),
    }
}

/// An argument as a version: a script may have left a space or a CR on it.
pub fn argument(text: &str) -> &[u8] {
    lines::trim(text.as_bytes(), None)
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: u64,
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

pub struct Line<'a> {
    pub place: Place<'a>,
    /// The whole line, trimmed.
    pub text: &'a [u8],
    /// The part of it that should be a version.
    pub version: &'a [u8],
}

/// Why a line was not dealt with.
pub enum Problem {
    Invalid(String),
    Output(io::Error),
}

impl Problem {
    pub fn invalid(cause: impl Display) -> Self {
        Self::Invalid(cause.to_string())
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Options {
    /// Visits each line of `files` that is not blank, and returns how many were
    /// skipped. No file, or `-`, means standard input.
    pub fn read(
        &self,
        files: &[PathBuf],
        out: &mut Output,
        mut visit: impl FnMut(&Line<'_>, &mut Output) -> Result<(), Problem>,
    ) -> Result<u64, Failure> {
        let standard_input = [PathBuf::from("-")];
        let mut skipped = Skipped::default();
        for path in if files.is_empty() { &standard_input } else { files } {
            self.read_file(path, out, &mut skipped, &mut visit)?;
        }
        skipped.report("line");
        Ok(skipped.count)
    }

    fn read_file(
        &self,
        path: &Path,
        out: &mut Output,
        skipped: &mut Skipped,
        visit: &mut impl FnMut(&Line<'_>, &mut Output) -> Result<(), Problem>,
    ) -> Result<(), Failure> {
        let file = files::shown(path);
        let unreadable = |error| Failure::unreadable(path, error);
        let mut lines = files::open(path).and_then(Lines::new).map_err(unreadable)?;

        let mut place = Place { file: &file, line: 0 };
        let mut in_header = false;
        while lines.fill().map_err(unreadable)? {
            lines.drain(
                #[inline(always)]
                |raw| {
                    place.line += 1;
                    let text = lines::trim(raw, self.separator);
                    // A CPAN package index opens with a header, up to a blank line.
                    in_header = (in_header || place.line == 1 && self.is_index_header(text))
                        && !text.is_empty();
                    if in_header || text.is_empty() {
                        return Ok(());
                    }
                    let version = self.version_in(text, raw.len());
                    let (culprit, outcome) = match version {
                        Ok(version) => (version, visit(&Line { place, text, version }, out)),
                        Err(problem) => (text, Err(problem)),
                    };
                    outcome.or_else(|problem| self.settle(problem, culprit, Some(place), skipped))
                },
            )?;
            // The next read may wait, and results should not.
            out.flush()?;
        }
        Ok(())
    }

    /// Visits each of `arguments` as if it were a line.
    pub fn read_arguments(
        &self,
        arguments: &[String],
        mut visit: impl FnMut(&[u8]) -> Result<(), Problem>,
    ) -> Result<(), Failure> {
        let mut skipped = Skipped::default();
        for text in arguments.iter().map(|text| argument(text)) {
            let outcome = self.version_in(text, text.len()).and_then(&mut visit);
            outcome.or_else(|problem| self.settle(problem, text, None, &mut skipped))?;
        }
        skipped.report("argument");
        Ok(())
    }

    #[inline(always)]
    fn version_in<'a>(&self, text: &'a [u8], untrimmed_length: usize) -> Result<&'a [u8], Problem> {
        if untrimmed_length > LONGEST_LINE {
            return Err(Problem::invalid(format_args!(
                "the line is longer than {LONGEST_LINE} bytes"
            )));
        }
        if let Some(field) = self.field { self.column(text, field) } else { Ok(text) }
    }

    fn column<'a>(&self, text: &'a [u8], field: NonZeroUsize) -> Result<&'a [u8], Problem> {
        let found = match self.separator {
            Some(separator) => text.split(|&byte| byte == separator).nth(field.get() - 1),
            None => text
                .split(u8::is_ascii_whitespace)
                .filter(|column| !column.is_empty())
                .nth(field.get() - 1),
        };
        found
            .map(|column| lines::trim(column, None))
            .ok_or_else(|| Problem::invalid(format_args!("there is no field {field}")))
    }

    fn is_index_header(&self, line: &[u8]) -> bool {
        self.field.is_some()
            && line.starts_with(b"File:")
            && String::from_utf8_lossy(line).contains("02packages")
    }

    /// Counts a problem if it can be skipped, and otherwise fails with it.
    #[cold]
    fn settle(
        &self,
        problem: Problem,
        text: &[u8],
        place: Option<Place<'_>>,
        skipped: &mut Skipped,
    ) -> Result<(), Failure> {
        let cause = match problem {
            Problem::Output(error) => return Err(error.into()),
            Problem::Invalid(cause) => cause,
        };
        let message = || {
            let place = place.map(|place| format!("{place}: ")).unwrap_or_default();
            format!("{place}{}: {cause}", report::quoted(text))
        };
        if !self.skip_invalid {
            let has_columns = self.field.is_none() && text.iter().any(u8::is_ascii_whitespace);
            let hint =
                if has_columns && place.is_some() { "; --field N reads one column" } else { "" };
            return Err(Failure::Message(message() + hint));
        }
        skipped.count += 1;
        skipped.first.get_or_insert_with(message);
        Ok(())
    }
}

#[derive(Default)]
struct Skipped {
    count: u64,
    first: Option<String>,
}

impl Skipped {
    fn report(&self, noun: &str) {
        match (&self.first, self.count) {
            (Some(only), 1) => report::note(format_args!("skipped 1 invalid {noun}: {only}")),
            (Some(first), count) => {
                report::note(format_args!("skipped {count} invalid {noun}s, starting with {first}"))
            }
            (None, _) => {}
        }
    }
}
