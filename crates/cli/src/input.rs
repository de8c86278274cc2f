//! Finding the version on each line of the input, and reporting the lines
//! that have none.

use crate::lines::{self, LONGEST_LINE, Lines};
use crate::report::{self, Failure, Output};
use crate::{columns, files};
use std::fmt::{self, Display};
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

// The flags that say where on each line the version is, for every command that reads a list.
#[derive(clap::Args)]
pub struct Options {
    /// Read the version from column N, counted from 1
    #[arg(short = 'k', long, value_name = "N", value_parser = column_number)]
    field: Option<NonZeroUsize>,

    /// Split columns at this character, with quotes as in CSV, instead of at white space
    #[arg(short = 't', long, value_name = "CHAR", requires = "field", value_parser = one_byte)]
    separator: Option<u8>,

    /// Take the first line of each file for a header, and print the first of them on top
    #[arg(long)]
    header: bool,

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

/// The version in an argument, without any space or CR that a script has left around it.
pub fn argument(text: &str) -> &[u8] {
    lines::trim(text.as_bytes(), None)
}

/// A file and a line in it, printed as `list.txt:3`. Line 0 means the file as a whole.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: u64,
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.file)?;
        if self.line > 0 { write!(f, ":{}", self.line) } else { Ok(()) }
    }
}

/// One row of the input, as a command is given it.
pub struct Line<'a> {
    pub place: Place<'a>,
    /// The whole line, trimmed.
    pub text: &'a [u8],
    /// The part of the line that should be a version: all of it, or the column of `--field`.
    pub version: &'a [u8],
    /// Whether the line is the first file's header row. `version` is then the column's title.
    pub is_header: bool,
}

/// Why a command could not handle a line: the line is bad, or the result could not be written.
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

/// What a command does with each line.
pub trait Visit: FnMut(&Line<'_>, &mut Output) -> Result<(), Problem> {}
impl<F: FnMut(&Line<'_>, &mut Output) -> Result<(), Problem>> Visit for F {}

impl Options {
    /// Whether the flags say that the input is a table, with columns or a header row.
    pub fn is_for_table(&self) -> bool {
        self.field.is_some() || self.header
    }

    pub fn skips_invalid(&self) -> bool {
        self.skip_invalid
    }

    /// Visits each line of `files` that is not blank, and returns how many were
    /// skipped. No file, or `-`, means standard input.
    pub fn read(
        &self,
        files: &[PathBuf],
        out: &mut Output,
        mut visit: impl FnMut(&Line<'_>, &mut Output) -> Result<(), Problem>,
    ) -> Result<u64, Failure> {
        let standard_input = [PathBuf::from("-")];
        let mut tally = Tally::default();
        for path in if files.is_empty() { &standard_input } else { files } {
            let stream = files::open(path).map_err(|error| Failure::unreadable(path, error))?;
            self.read_file(path, stream, out, &mut tally, &mut visit)?;
        }
        tally.close("line")
    }

    /// As [`read`](Self::read), for one file that is open already.
    pub fn read_stream(
        &self,
        path: &Path,
        stream: impl Read + 'static,
        out: &mut Output,
        mut visit: impl FnMut(&Line<'_>, &mut Output) -> Result<(), Problem>,
    ) -> Result<u64, Failure> {
        let mut tally = Tally::default();
        self.read_file(path, stream, out, &mut tally, &mut visit)?;
        tally.close("line")
    }

    fn read_file(
        &self,
        path: &Path,
        stream: impl Read + 'static,
        out: &mut Output,
        tally: &mut Tally,
        visit: &mut impl Visit,
    ) -> Result<(), Failure> {
        let unreadable = |error| Failure::unreadable(path, error);
        let mut lines = Lines::new(stream).map_err(unreadable)?;
        let file = files::shown(path);
        let mut rows = Rows {
            options: self,
            place: Place { file: &file, line: 0 },
            stage: Stage::First,
            open: Vec::new(),
            open_since: 0,
            tally,
        };
        while lines.fill().map_err(unreadable)? {
            lines.drain(
                #[inline(always)]
                |raw| rows.line(raw, out, visit),
            )?;
            // The next read may wait, and results should not.
            out.flush()?;
        }
        rows.finish()
    }

    /// Visits each of `arguments` as if it were a line.
    pub fn read_arguments(
        &self,
        arguments: &[String],
        mut visit: impl FnMut(&[u8]) -> Result<(), Problem>,
    ) -> Result<(), Failure> {
        let mut tally = Tally::default();
        for text in arguments.iter().map(|text| argument(text)) {
            match self.version_in(text, text.len()).and_then(&mut visit) {
                Ok(()) => tally.has_valid = true,
                Err(problem) => self.settle(problem, &report::quoted(text), "", &mut tally)?,
            }
        }
        tally.close("argument").map(drop)
    }

    #[inline(always)]
    fn version_in<'a>(&self, text: &'a [u8], untrimmed_length: usize) -> Result<&'a [u8], Problem> {
        if untrimmed_length > LONGEST_LINE {
            return Err(Problem::invalid(format_args!(
                "the line is longer than {LONGEST_LINE} bytes"
            )));
        }
        let Some(field) = self.field else { return Ok(text) };
        columns::nth(text, self.separator, field.get() - 1)
            .ok_or_else(|| Problem::invalid(format_args!("there is no field {field}")))
    }

    /// Counts an invalid line under `--skip-invalid`. Any other problem ends the command.
    #[cold]
    fn settle(
        &self,
        problem: Problem,
        subject: &str,
        hint: &str,
        tally: &mut Tally,
    ) -> Result<(), Failure> {
        let message = match problem {
            Problem::Output(error) => return Err(error.into()),
            Problem::Invalid(cause) => format!("{subject}: {cause}{hint}"),
        };
        if !self.skip_invalid {
            return Err(Failure::Message(message));
        }
        tally.skipped += 1;
        tally.first_skipped.get_or_insert(message);
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// No row has been read.
    First,
    /// A CPAN package index opens with a header, up to a blank line.
    IndexHeader,
    Body,
}

/// Turns the lines of one file into rows.
struct Rows<'a> {
    options: &'a Options,
    place: Place<'a>,
    stage: Stage,
    /// A CSV row that goes on over several lines, and the number of the line that it started on.
    open: Vec<u8>,
    open_since: u64,
    tally: &'a mut Tally,
}

impl Rows<'_> {
    #[inline(always)]
    fn line(
        &mut self,
        raw: &[u8],
        out: &mut Output,
        visit: &mut impl Visit,
    ) -> Result<(), Failure> {
        self.place.line += 1;
        match self.options.separator {
            None => self.row(raw, self.place.line, out, visit),
            Some(separator) => self.csv_line(raw, separator, out, visit),
        }
    }

    #[inline(never)]
    fn csv_line(
        &mut self,
        raw: &[u8],
        separator: u8,
        out: &mut Output,
        visit: &mut impl Visit,
    ) -> Result<(), Failure> {
        let was_open = !self.open.is_empty();
        let is_open =
            columns::ends_in_quotes(lines::trim(raw, Some(separator)), separator, was_open);
        if !was_open {
            self.open_since = self.place.line;
        }
        self.open.extend(was_open.then_some(b'\n').iter().chain(raw));
        if is_open {
            return if self.open.len() > LONGEST_LINE { self.finish() } else { Ok(()) };
        }
        let mut row = std::mem::take(&mut self.open);
        self.row(&row, self.open_since, out, visit)?;
        row.clear();
        self.open = row;
        Ok(())
    }

    #[inline(always)]
    fn row(
        &mut self,
        raw: &[u8],
        line: u64,
        out: &mut Output,
        visit: &mut impl Visit,
    ) -> Result<(), Failure> {
        let text = lines::trim(raw, self.options.separator);
        let is_first = self.stage == Stage::First;
        if self.stage != Stage::Body && self.passes_over(text) || text.is_empty() {
            return Ok(());
        }
        let (place, is_header) = (Place { line, ..self.place }, is_first && self.options.header);
        let (culprit, outcome) = match self.options.version_in(text, raw.len()) {
            Ok(version) => (version, visit(&Line { place, text, version, is_header }, out)),
            Err(_) if is_header && raw.len() <= LONGEST_LINE => {
                (text, visit(&Line { place, text, version: b"", is_header }, out))
            }
            Err(problem) => (text, Err(problem)),
        };
        self.tally.has_valid |= outcome.is_ok() && !is_header;
        outcome.or_else(|problem| self.settle(problem, culprit, place, is_first))
    }

    /// Whether to pass over a line at the top of a file: the header of a CPAN package index, or
    /// the header row of a later file, since only the first file's is printed.
    #[cold]
    fn passes_over(&mut self, text: &[u8]) -> bool {
        let opens_index = self.place.line == 1
            && self.options.field.is_some()
            && text.starts_with(b"File:")
            && String::from_utf8_lossy(text).contains("02packages");
        let is_index = opens_index || self.stage == Stage::IndexHeader;
        match (is_index, text.is_empty()) {
            (true, false) => self.stage = Stage::IndexHeader,
            (false, true) => return true,
            _ => self.stage = Stage::Body,
        }
        is_index || self.options.header && std::mem::replace(&mut self.tally.has_header, true)
    }

    #[cold]
    fn settle(
        &mut self,
        problem: Problem,
        text: &[u8],
        place: Place<'_>,
        is_first: bool,
    ) -> Result<(), Failure> {
        let has_columns = self.options.field.is_none() && text.iter().any(u8::is_ascii_whitespace);
        let hint = match (
            has_columns && !self.options.skip_invalid,
            is_first && !text.iter().any(u8::is_ascii_digit),
        ) {
            (true, true) => "; --field N reads one column, and --header keeps a header row",
            (true, false) => "; --field N reads one column",
            (false, true) => "; if this is a header row, --header keeps it",
            (false, false) => "",
        };
        self.options.settle(
            problem,
            &format!("{place}: {}", report::quoted(text)),
            hint,
            self.tally,
        )
    }

    /// Fails if a quote is still open, even under `--skip-invalid`: the rest of the file would
    /// count as one bad row, and all the rows in it would be lost.
    fn finish(&self) -> Result<(), Failure> {
        let place = Place { line: self.open_since, ..self.place };
        match self.open.is_empty() {
            true => Ok(()),
            false => Err(Failure::Message(format!(
                "{place}: {}: a quote is not closed",
                report::quoted(&self.open)
            ))),
        }
    }
}

/// The counts of valid and skipped lines, over all the files.
#[derive(Default)]
struct Tally {
    has_valid: bool,
    has_header: bool,
    skipped: u64,
    first_skipped: Option<String>,
}

impl Tally {
    /// Reports what was skipped. If that was everything, the input was not understood.
    fn close(self, noun: &str) -> Result<u64, Failure> {
        let Some(first) = self.first_skipped else { return Ok(0) };
        let count = report::counted(self.skipped, &format!("invalid {noun}"));
        report::note(format_args!(
            "skipped {count}{} {first}",
            if self.skipped == 1 { ":" } else { ", starting with" }
        ));
        match self.has_valid {
            true => Ok(self.skipped),
            false => Err(Failure::Message(format!("no {noun} has a valid version"))),
        }
    }
}
