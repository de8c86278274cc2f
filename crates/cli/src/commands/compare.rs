//! `plver compare`

use crate::dialect::Choice;
use crate::input;
use crate::report::{Answer, Failure, Output};
use std::cmp::Ordering;
use std::io::Write;

/// Compare two versions
///
/// With two versions, it prints <, = or >. With an operator between them (lt,
/// le, eq, ne, ge or gt), it prints nothing and answers by its exit status.
#[derive(clap::Args)]
#[command(
    override_usage = "plver compare [OPTIONS] <A> <B>\n       plver compare [OPTIONS] <A> <OP> <B>",
    allow_negative_numbers = true,
    after_help = "\
Examples:
  plver compare 1.10 1.9                      # prints <
  plver compare --dialect raku 1.10 1.9       # prints >
  plver compare \"$new\" gt \"$old\" || exit 1"
)]
pub struct Arguments {
    /// The first version
    a: String,

    /// The second version; or an operator, which the second version then follows
    #[arg(value_name = "B|OP")]
    second: String,

    /// The second version, after an operator
    b: Option<String>,

    #[command(flatten)]
    choice: Choice,
}

fn relation(operator: &str) -> Result<fn(Ordering) -> bool, Failure> {
    Ok(match operator {
        "lt" => Ordering::is_lt,
        "le" => Ordering::is_le,
        "eq" => Ordering::is_eq,
        "ne" => Ordering::is_ne,
        "ge" => Ordering::is_ge,
        "gt" => Ordering::is_gt,
        _ => return Err(Failure::of(operator, "the operator has to be lt, le, eq, ne, ge or gt")),
    })
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let parse = |text| {
        let text = input::argument(text);
        arguments.choice.dialect.parse(text).map_err(|invalid| Failure::of(text, invalid.cause))
    };
    let Arguments { a, second, b, .. } = arguments;
    match b {
        Some(b) => Ok(relation(second)?(parse(a)?.cmp(&parse(b)?)).into()),
        None if relation(second).is_ok() => {
            Err(Failure::of(second, "a second version has to follow the operator"))
        }
        None => {
            let symbol = match parse(a)?.cmp(&parse(second)?) {
                Ordering::Less => '<',
                Ordering::Equal => '=',
                Ordering::Greater => '>',
            };
            writeln!(out, "{symbol}")?;
            Ok(Answer::Yes)
        }
    }
}
