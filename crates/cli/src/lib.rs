//! The `plver` command: its arguments, and all that touches files, archives, git and the terminal.
//!
//! To install the command, install the crate `plver`.

mod archive;
mod checkout;
mod columns;
mod commands;
mod dialect;
mod diff;
mod files;
mod findings;
mod index_file;
mod input;
mod installed;
mod lines;
mod loading;
#[cfg(test)]
mod manual;
mod perl;
mod pinned;
mod places;
mod platform;
mod replace;
mod report;
mod settings;
mod unjudged;
mod walk;
mod wording;

use clap::{CommandFactory, Parser, Subcommand};
use commands::{
    bump, check, compare, explain, filter, format, index, next, outdated, scan, set, sort, unmet,
};
use report::{Answer, Failure, Output};
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Read, compare, sort and raise version numbers exactly as Perl does.
#[derive(Parser)]
#[command(
    name = "plver",
    version,
    after_help = "\
Examples:
  plver explain 1.10
  plver compare 0.100 gt 0.99 || echo 'installers will keep 0.99'
  plver set next && plver check .
  plver scan lib
  plver unmet . local

Exit status:
  0  yes, or success
  1  no, or a failed check
  2  bad input or usage"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Explain(explain::Arguments),
    Compare(compare::Arguments),
    Sort(sort::Arguments),
    Filter(filter::Arguments),
    Format(format::Arguments),
    Next(next::Arguments),
    Bump(bump::Arguments),
    Check(check::Arguments),
    Set(set::Arguments),
    Scan(scan::Arguments),
    Outdated(outdated::Arguments),
    Unmet(unmet::Arguments),
    Index(index::Arguments),
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  source <(plver completions bash)
  plver completions fish > ~/.config/fish/completions/plver.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn run(command: Command, out: &mut Output) -> Result<Answer, Failure> {
    match command {
        Command::Explain(arguments) => explain::run(&arguments, out),
        Command::Compare(arguments) => compare::run(&arguments, out),
        Command::Sort(arguments) => sort::run(&arguments, out),
        Command::Filter(arguments) => filter::run(&arguments, out),
        Command::Format(arguments) => format::run(&arguments, out),
        Command::Next(arguments) => next::run(&arguments, out),
        Command::Bump(arguments) => bump::run(&arguments, out),
        Command::Check(arguments) => check::run(&arguments, out),
        Command::Set(arguments) => set::run(&arguments, out),
        Command::Scan(arguments) => scan::run(&arguments, out),
        Command::Outdated(arguments) => outdated::run(&arguments, out),
        Command::Unmet(arguments) => unmet::run(&arguments, out),
        Command::Index(arguments) => index::run(&arguments, out),
        Command::Completions { shell } => {
            // clap_complete panics if a write fails, as to a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "plver", &mut script);
            out.write_all(&script)?;
            Ok(Answer::Yes)
        }
    }
}

/// Runs the command on the arguments of this process, and returns its exit status.
pub fn main() -> ExitCode {
    let command = match Cli::try_parse() {
        Ok(cli) => cli.command,
        // clap repeats a bad argument in its message, control characters and all, so escape them.
        Err(usage) if usage.use_stderr() => {
            usage.to_string().lines().for_each(|line| report::to_stderr(report::escaped(line)));
            return ExitCode::from(2);
        }
        Err(help) => help.exit(),
    };

    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = run(command, &mut out);
    let failure = match (outcome, out.flush().map_err(Failure::from)) {
        (Err(Failure::Message(message)), _) | (_, Err(Failure::Message(message))) => message,
        (Ok(Answer::Incomplete), _) => return ExitCode::from(2),
        (Ok(Answer::No), _) => return ExitCode::from(1),
        (Ok(Answer::Yes) | Err(Failure::ClosedPipe), _) => return ExitCode::SUCCESS,
    };
    report::note(failure);
    ExitCode::from(2)
}
