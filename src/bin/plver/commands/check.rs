//! `plver check`

use crate::input::{self, Place, Problem};
use crate::report::{self, Answer, Failure, Output, counted};
use crate::{advice, dpkg};
use plver::Version;
use serde_json::json;
use std::cmp::Ordering;
use std::io::{self, Write};
use std::path::PathBuf;

/// Check that a list of releases always goes up
///
/// It reads one release on each line, oldest first, and fails on each step that
/// does not go up for Perl. It warns where dpkg would order a step differently.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  git tag --sort=creatordate | plver check
  plver check --strict --json releases.txt
  grep '^v\\?[0-9]' Changes | tac | plver check --field 1")]
pub struct Arguments {
    /// The file to read; standard input if there is none, or for -
    file: Option<PathBuf>,

    /// Fail too where dpkg would order a step differently
    #[arg(long)]
    strict: bool,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: input::Options,
}

/// A step that does not go up, for Perl or for dpkg.
struct Finding<'a> {
    earlier: &'a Version,
    later: &'a Version,
    /// The highest release so far, which a suggestion has to pass.
    highest: &'a Version,
    perl: Ordering,
    dpkg: Ordering,
}

fn direction(order: Ordering) -> &'static str {
    match order {
        Ordering::Less => "down",
        Ordering::Equal => "same",
        Ordering::Greater => "up",
    }
}

fn movement(order: Ordering) -> String {
    format!("{} {}", if order.is_eq() { "stays the" } else { "goes" }, direction(order))
}

impl<'a> Finding<'a> {
    fn of(earlier: &'a Version, later: &'a Version, highest: &'a Version) -> Option<Self> {
        let (perl, dpkg) = (later.cmp(earlier), dpkg::compare(later, earlier));
        (perl.is_le() || dpkg.is_le()).then_some(Self { earlier, later, highest, perl, dpkg })
    }

    fn reason(&self) -> String {
        let (perl, dpkg) = (movement(self.perl), movement(self.dpkg));
        if self.perl.is_gt() {
            return format!(
                "{perl} for Perl, but {dpkg} for dpkg, which reads each run of digits as a whole number"
            );
        }
        let aside =
            if self.perl == self.dpkg { String::new() } else { format!(" (it {dpkg} for dpkg)") };
        format!("{perl} for Perl{aside}: {}", advice::why_not_higher(self.earlier, self.later))
    }

    fn suggestion(&self) -> Option<String> {
        let suggest =
            if self.later > self.highest { advice::higher_for_dpkg } else { advice::higher_than };
        suggest(self.highest, self.later).map(|version| version.to_string())
    }
}

#[derive(Default)]
struct Tally {
    releases: u64,
    errors: u64,
    warnings: u64,
}

impl Tally {
    /// Reports a finding as it is found, so that nothing piles up.
    fn record(
        &mut self,
        arguments: &Arguments,
        finding: &Finding<'_>,
        place: Place<'_>,
        out: &mut Output,
    ) -> io::Result<()> {
        let is_first = self.errors + self.warnings == 0;
        let is_error = finding.perl.is_le() || arguments.strict;
        *(if is_error { &mut self.errors } else { &mut self.warnings }) += 1;
        let severity = if is_error { "error" } else { "warning" };
        let Finding { earlier, later, .. } = finding;

        if arguments.json {
            let object = json!({
                "file": place.file,
                "line": place.line,
                "severity": severity,
                "earlier": earlier.to_string(),
                "later": later.to_string(),
                "perl": direction(finding.perl),
                "dpkg": direction(finding.dpkg),
                "reason": finding.reason(),
                "suggestion": finding.suggestion(),
            });
            return write!(out, "{}\n{object}", if is_first { "" } else { "," });
        }
        let instead =
            finding.suggestion().map(|version| format!("; try {version}")).unwrap_or_default();
        let message =
            format!("{place}: {severity}: {earlier} to {later} {}{instead}", finding.reason());
        if is_error {
            return writeln!(out, "{message}");
        }
        out.flush()?;
        report::to_stderr(message);
        Ok(())
    }

    fn summary(&self) -> String {
        [
            counted(self.releases, "release"),
            counted(self.errors, "error"),
            counted(self.warnings, "warning"),
        ]
        .join(", ")
    }
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let mut tally = Tally::default();
    match check(arguments, &mut tally, out) {
        // A reader that leaves early must not turn a failed check into a pass.
        Ok(()) | Err(Failure::ClosedPipe) => Ok((tally.errors == 0).into()),
        Err(failure) => Err(failure),
    }
}

fn check(arguments: &Arguments, tally: &mut Tally, out: &mut Output) -> Result<(), Failure> {
    if arguments.json {
        out.write_all(b"{\"findings\":[")?;
    }
    // The last release, and the highest.
    let mut history: Option<(Version, Version)> = None;
    let mut outcome = arguments.input.read(arguments.file.as_slice(), out, |line, out| {
        let later = Version::parse(line.version).map_err(Problem::invalid)?;
        tally.releases += 1;
        if let Some(finding) =
            history.as_ref().and_then(|(last, highest)| Finding::of(last, &later, highest))
        {
            tally.record(arguments, &finding, line.place, out)?;
        }
        let highest = history.take().map(|(_, highest)| highest).filter(|highest| *highest > later);
        history = Some((later.clone(), highest.unwrap_or(later)));
        Ok(())
    });
    if matches!(outcome, Ok(1..)) && tally.releases == 0 {
        outcome =
            Err(Failure::Message("no line has a valid version, so nothing was checked".into()));
    }

    if arguments.json {
        // Bad input still gets a whole document.
        let error =
            if let Err(Failure::Message(message)) = &outcome { Some(message) } else { None };
        let rest = json!({
            "releases": tally.releases,
            "errors": tally.errors,
            "warnings": tally.warnings,
            "skipped": outcome.as_ref().ok(),
            "error": error,
            "ok": outcome.is_ok() && tally.errors == 0,
        });
        writeln!(out, "\n],{}", rest.to_string().trim_start_matches('{'))?;
    } else if outcome.is_ok() {
        writeln!(out, "{}", tally.summary())?;
    }
    outcome.map(drop)
}
