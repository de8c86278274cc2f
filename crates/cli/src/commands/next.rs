//! `plver next`

use crate::report::{Answer, Failure, Output};
use crate::{findings, input};
use plver_core::Version;
use std::io::Write;

/// Print the safe next release
///
/// It has the same spelling and width, and Perl always sees it as higher. It
/// warns if the step is risky all the same.
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  plver next 0.99                             # prints 1.00
  plver next v1.2.999                         # prints v1.3.0"
)]
pub struct Arguments {
    /// The last release
    #[arg(value_name = "V")]
    version: String,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let text = input::argument(&arguments.version);
    let last = Version::parse(text).map_err(|cause| Failure::of(text, cause))?;
    let next = last
        .next()
        .map_err(|cause| Failure::of(text, format_args!("there is no next version: {cause}")))?;
    findings::warn_of_step(&last, &next);
    writeln!(out, "{next}")?;
    Ok(Answer::Yes)
}
