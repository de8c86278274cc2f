//! What the integration tests share.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::io::Write;
use std::process::Command;

/// Whether `program` is installed. If not, it says what is skipped.
pub fn has_program(program: &str, needed_for: &str) -> bool {
    // Under qemu, a program that is not there seems to start, and then fails.
    let output = Command::new(program).arg("--version").output();
    has(output.is_ok_and(|output| output.status.success()), program, needed_for)
}

/// Passes on whether `what` was `found`. If not, it says what is skipped; CI forbids that.
pub fn has(found: bool, what: &str, needed_for: &str) -> bool {
    if !found {
        assert!(std::env::var_os("PLVER_NO_SKIP").is_none(), "{needed_for} needs {what}");
        // The test harness would hide `eprintln!`.
        let _ = writeln!(std::io::stderr(), "skipped {needed_for}: it needs {what}");
    }
    found
}

/// How many generated inputs a run takes: `all` under PLVER_LONG, and otherwise a twentieth.
pub fn run_length(all: u32) -> u32 {
    if std::env::var_os("PLVER_LONG").is_some() { all } else { all / 20 }
}

/// The rows of a tab-separated table, without its comments.
pub fn rows(table: &str) -> Vec<Vec<&str>> {
    table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').collect())
        .collect()
}

pub fn real_versions() -> impl Iterator<Item = &'static str> {
    include_str!("../../t/data/real-versions.txt").lines()
}
