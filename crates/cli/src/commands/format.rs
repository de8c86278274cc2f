//! `plver format`

use crate::input::{self, Problem};
use crate::report::{self, Answer, Failure, Output};
use plver_core::Version;
use plver_core::packaging;
use plver_cpan::history::without_trial;
use std::io::Write;

/// Convert versions to another form
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  plver format normal 1.02 5.008001           # prints v1.20.0 and v5.8.1
  plver format gentoo 1.67_01                 # prints 1.670.100_rc
  plver format key < releases.txt"
)]
pub struct Arguments {
    /// The form to print
    form: Form,

    /// The versions; if there is none, one on each line of standard input
    #[arg(value_name = "V")]
    versions: Vec<String>,

    #[command(flatten)]
    input: input::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// Dotted, as in v1.2.3
    Normal,
    /// Decimal, as in 1.002003
    Numify,
    /// Dotted with no v, as in 1.2.3, for a package manager
    Dotted,
    /// Gentoo's, as in 1.670.100_rc
    Gentoo,
    /// The sort key, in hexadecimal
    Key,
}

fn convert(form: Form, text: &[u8], out: &mut Output) -> Result<(), Problem> {
    let (text, is_trial) = without_trial(text);
    let version = Version::parse(text).map_err(Problem::invalid)?;
    match form {
        Form::Normal => out.write_all(version.normal().as_bytes())?,
        Form::Dotted => out.write_all(packaging::dotted(&version).as_bytes())?,
        Form::Gentoo => out.write_all(packaging::gentoo(&version, is_trial).as_bytes())?,
        Form::Key => version.key().iter().try_for_each(|byte| write!(out, "{byte:02x}"))?,
        Form::Numify => {
            let decimal = version.numify();
            if decimal.warnings.lossy {
                report::note(format_args!(
                    "warning: {version} is an alpha, and its decimal form is not"
                ));
            } else if !plver_core::compare(&decimal.value, text).is_ok_and(|order| order.is_eq()) {
                report::note(format_args!(
                    "warning: {version} has a component above 999, so its decimal form is another version"
                ));
            }
            out.write_all(decimal.value.as_bytes())?;
        }
    }
    Ok(out.write_all(b"\n")?)
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    if arguments.versions.is_empty() {
        arguments.input.read(&[], out, |line, out| match line.is_header {
            true => Ok(out.write_all(&[line.version, b"\n"].concat())?),
            false => convert(arguments.form, line.version, out),
        })?;
    } else {
        arguments
            .input
            .read_arguments(&arguments.versions, |text| convert(arguments.form, text, out))?;
    }
    Ok(Answer::Yes)
}
