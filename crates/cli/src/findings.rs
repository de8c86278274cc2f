//! Printing what `plver check` finds, as it is found, and the verdict at the end.

use crate::input::Place;
use crate::report::{self, Failure, Output, counted};
use crate::wording;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use plver_core::dpkg;
use plver_cpan::distribution::Refusal;
use plver_cpan::findings::Finding;
use serde_json::json;
use std::cmp::Ordering;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The report of one check, and its totals so far.
#[derive(Default)]
pub struct Findings {
    as_json: bool,
    is_strict: bool,
    pub errors: u64,
    warnings: u64,
    pub releases: u64,
    pub skipped: Option<u64>,
    /// The current version, or the newest release.
    pub version: Option<String>,
    /// The lines of the summary that say what was read: the version, files, change log, tags and
    /// index.
    pub sources: Vec<String>,
}

fn direction(order: Ordering) -> &'static str {
    match order {
        Ordering::Less => "down",
        Ordering::Equal => "same",
        Ordering::Greater => "up",
    }
}

/// `text` in `style`, if the stream is a terminal that wants colour.
fn painted(text: &str, style: Style, choice: ColorChoice) -> String {
    if choice == ColorChoice::Never { text.into() } else { format!("{style}{text}{style:#}") }
}

/// Gives the name to print for a file of a distribution, or for the whole.
pub type Shown<'a> = dyn Fn(Option<&Path>) -> String + 'a;

/// The message for a finding, with the first few of the other places that have the same problem.
fn described(finding: &Finding, shown: &Shown<'_>) -> String {
    const MOST_NAMED: usize = 3;
    let (text, count) =
        (report::escaped(wording::finding(finding).to_string()), finding.others.len());
    let place =
        |(file, line): &(PathBuf, u64)| Place { file: &shown(Some(file)), line: *line }.to_string();
    let named: Vec<_> = finding.others.iter().take(MOST_NAMED).map(place).collect();
    let more = if count > MOST_NAMED { ", ..." } else { "" };
    if count == 0 { text } else { format!("{text} (and {count} more: {}{more})", named.join(", ")) }
}

/// Why a distribution cannot be read or changed, with the place.
pub fn failure(refusal: &Refusal, shown: &Shown<'_>) -> Failure {
    let place = Place { file: &shown(refusal.file.as_deref()), line: refusal.line };
    Failure::Message(format!("{place}: {}", report::escaped(wording::refusal(refusal))))
}

/// Prints a warning outside a check.
pub fn warn(finding: &Finding, shown: &Shown<'_>) {
    report::note(format_args!(
        "warning: {}: {}",
        shown(finding.file.as_deref()),
        described(finding, shown)
    ));
}

impl Findings {
    pub fn start(as_json: bool, is_strict: bool, out: &mut Output) -> io::Result<Self> {
        if as_json {
            out.write_all(b"{\"findings\":[")?;
        }
        Ok(Self { as_json, is_strict, ..Self::default() })
    }

    /// Prints a finding. An error is a result of the check and goes to standard output; a warning
    /// goes to standard error.
    pub fn add(
        &mut self,
        finding: &Finding,
        shown: &Shown<'_>,
        out: &mut Output,
    ) -> io::Result<()> {
        let file = &shown(finding.file.as_deref());
        let is_first = self.errors + self.warnings == 0;
        let is_error = finding.is_error || self.is_strict;
        *(if is_error { &mut self.errors } else { &mut self.warnings }) += 1;
        let severity = if is_error { "error" } else { "warning" };

        if self.as_json {
            let step = finding.step.as_ref();
            let object = json!({
                "file": file,
                "line": finding.line,
                "others": Vec::from_iter(finding.others.iter().map(|(file, line)| json!({ "file": shown(Some(file)), "line": line }))),
                "severity": severity,
                "rule": finding.rule.name(),
                "earlier": step.map(|(earlier, _)| earlier.to_string()),
                "later": step.map(|(_, later)| later.to_string()),
                "perl": step.map(|(earlier, later)| direction(later.cmp(earlier))),
                "dpkg": step.map(|(earlier, later)| direction(dpkg::compare(later, earlier))),
                "reason": finding.reason,
                "suggestion": finding.suggestion.as_ref().map(ToString::to_string),
                "fix": wording::finding(finding).fix(),
            });
            return write!(out, "{}\n{object}", if is_first { "" } else { "," });
        }

        let (colour, choice) = match is_error {
            true => (AnsiColor::Red, AutoStream::choice(&io::stdout())),
            false => (AnsiColor::Yellow, AutoStream::choice(&io::stderr())),
        };
        let place =
            painted(&Place { file, line: finding.line }.to_string(), Style::new().bold(), choice);
        let severity = painted(severity, colour.on_default().bold(), choice);
        let message = format!("{place}: {severity}: {}", described(finding, shown));
        if is_error {
            return writeln!(out, "{message}");
        }
        out.flush()?;
        report::to_stderr(message);
        Ok(())
    }

    /// Ends the report. After bad input there is no summary, but a JSON object is still closed
    /// properly.
    pub fn finish(&self, error: Option<&str>, out: &mut Output) -> io::Result<()> {
        if self.as_json {
            let rest = json!({
                "version": self.version,
                "sources": self.sources,
                "releases": self.releases,
                "errors": self.errors,
                "warnings": self.warnings,
                "skipped": self.skipped.or(error.is_none().then_some(0)),
                "error": error,
                "ok": error.is_none() && self.errors == 0,
            });
            return writeln!(out, "\n],{}", rest.to_string().trim_start_matches('{'));
        }
        if error.is_some() {
            return Ok(());
        }
        self.sources.iter().try_for_each(|source| writeln!(out, "{source}"))?;
        let counts =
            [(self.releases, "release"), (self.errors, "error"), (self.warnings, "warning")];
        let summary = counts.map(|(count, noun)| counted(count, noun)).join(", ");
        let colour = if self.errors == 0 { AnsiColor::Green } else { AnsiColor::Red };
        writeln!(
            out,
            "{}",
            painted(&summary, colour.on_default(), AutoStream::choice(&io::stdout()))
        )
    }
}

/// Warns on standard error of all that is wrong or risky about a step.
pub fn warn_of_step(earlier: &plver_core::Version, later: &plver_core::Version) {
    for finding in plver_cpan::findings::judge(earlier, later) {
        report::note(format_args!("warning: {finding}"));
    }
}
