//! The `plver` command, run as a user runs it.

#![cfg(feature = "cli")]

mod check;
mod commands;
mod files;
#[path = "../support/mod.rs"]
mod support;

use std::io::Write;
use std::process::{Command, Stdio};

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    output: String,
    errors: String,
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_plver"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn feed(mut command: Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let finished = std::thread::scope(|scope| {
        // The command may stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    let [output, errors] = [finished.stdout, finished.stderr]
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Outcome { status: finished.status.code().expect("no signal ends it"), output, errors }
}

fn plver(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    feed(command(arguments), input.as_ref())
}

impl Outcome {
    #[track_caller]
    fn is(&self, status: i32, output: &str, errors: &str) {
        assert_eq!((self.status, &*self.output, &*self.errors), (status, output, errors));
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.output).unwrap()
    }
}
