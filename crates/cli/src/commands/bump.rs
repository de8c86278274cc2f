//! `plver bump`

use crate::report::{self, Answer, Failure, Output};
use crate::{findings, input};
use plver_core::perl_version::{Error, Part};
use plver_core::{PerlVersion, Version};
use std::io::Write;

/// Raise one part as Perl::Version does, keeping the format
///
/// It warns if Perl would not see the result as higher, or if the step is risky.
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  plver bump version v1.02.03                 # prints v1.03.00
  plver bump alpha 1.23_01                    # prints 1.23_02"
)]
pub struct Arguments {
    /// revision, version, subversion (or major, minor, patch), alpha, or an index from 0
    #[arg(value_parser = part)]
    part: Part,

    /// The version to raise
    #[arg(value_name = "V")]
    version: String,
}

fn part(name: &str) -> Result<Part, &'static str> {
    match name {
        "major" => Ok(Part::REVISION),
        "minor" => Ok(Part::VERSION),
        "patch" => Ok(Part::SUBVERSION),
        _ => name
            .parse()
            .map_err(|_: Error| "it has to be revision, version, subversion, major, minor, patch, alpha or an index"),
    }
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let text = input::argument(&arguments.version);
    let mut version = PerlVersion::parse(text).map_err(|cause| Failure::of(text, cause))?;
    version.increment(arguments.part).map_err(|cause| match cause {
        Error::OutOfRange { count, .. } => {
            Failure::of(text, format_args!("there is no such part to raise; it has only {count}"))
        }
        _ => Failure::of(text, cause),
    })?;
    let bumped = version.to_string();

    match (Version::parse(text), Version::parse(&bumped)) {
        (Ok(before), Ok(after)) if after <= before => {
            let instead =
                before.next().map(|next| format!("; {next} would be")).unwrap_or_default();
            report::note(format_args!(
                "warning: for Perl, {after} ({}) is not higher than {before} ({}){instead}",
                after.normal(),
                before.normal(),
            ));
        }
        (Ok(before), Ok(after)) => findings::warn_of_step(&before, &after),
        (_, Err(cause)) => report::note(format_args!(
            "warning: Perl cannot read {}: {cause}",
            report::quoted(&bumped)
        )),
        _ => {}
    }
    writeln!(out, "{bumped}")?;
    Ok(Answer::Yes)
}
