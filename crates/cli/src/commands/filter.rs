//! `plver filter`

use crate::input::{self, Problem};
use crate::report::{self, Answer, Failure, Output};
use plver_core::{Range, Version, range};
use std::io::Write;
use std::path::PathBuf;

/// Print the lines that a range accepts
///
/// As with grep, the exit status is 1 if there is none.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver filter '>= 1.2, != 1.5, < 3' releases.txt
  plver filter --field 2 '1.0 .. 2.0' modules.txt")]
pub struct Arguments {
    /// Clauses between commas, as in CPAN metadata; a bare version means >=
    range: String,

    /// The files to read; standard input if there is none, or for -
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    input: input::Options,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let range = Range::parse(&arguments.range).map_err(|error| {
        let is_syntax = matches!(error, range::Error::Clause { .. });
        let hint =
            if is_syntax { "; a range looks like '>= 1.2, != 1.5, < 3' or '1 .. 2'" } else { "" };
        Failure::Message(report::escaped(error.to_string()) + hint)
    })?;
    let mut any = false;
    arguments.input.read(&arguments.files, out, |line, out| {
        if line.is_header || range.accepts(&Version::parse(line.version).map_err(Problem::invalid)?)
        {
            any |= !line.is_header;
            out.write_all(line.text)?;
            out.write_all(b"\n")?;
        }
        Ok(())
    })?;
    Ok(any.into())
}
