//! `plver set`

use crate::checkout::{Checkout, Depth};
use crate::input::Place;
use crate::replace::{self, Change};
use crate::report::{self, Answer, Failure, Output, counted};
use crate::{diff, files, findings, input};
use chrono::Datelike;
use plver_core::Level;
use plver_core::Version;
use plver_core::source::Declared;
use plver_cpan::advice;
use plver_cpan::changelog::Day;
use plver_cpan::distribution::{Current, Distribution, Evidence, Extras, Plan};
use plver_cpan::history::without_trial;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Write a new version throughout a distribution
///
/// It rewrites each place that declares the current version: modules, scripts,
/// their POD, the README, the build files and META. Either every file changes, or
/// none does. Then it names each file that still has the old version; `also` and
/// `ignore` in .plver.toml say what to do with those.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver set next && plver check .
  plver set --changes --dry-run minor
  plver set next --note 'Fix a leak' --note 'Need perl 5.16'
  plver set 2.00 path/to/Foo-Bar")]
pub struct Arguments {
    /// A version, or next, major, minor, patch or trial
    target: String,

    /// The distribution's folder
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,

    /// Print a unified diff, and change nothing
    #[arg(short = 'n', long)]
    dry_run: bool,

    /// Also turn the change log's pending entry into this release, dated today
    #[arg(long)]
    changes: bool,

    /// As --changes, and add TEXT to the entry as an item, starting the entry if there is none; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    note: Vec<String>,

    /// Set a version even if it is not higher
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let _lock = replace::lock(&arguments.folder)?;
    let mut checkout = Checkout::open(&arguments.folder)?;
    let distribution = checkout.load(Depth::Mentions)?;
    let current = distribution.current();
    let edits_log = arguments.changes || !arguments.note.is_empty();
    let target = target(&arguments.target, current, arguments.force)?;
    let mut evidence = Evidence::default();
    let tags = checkout.tags(&distribution);
    evidence.tags = tags.releases;
    let is_released = distribution.is_released(&evidence);

    // `1.2.3-dev` may become 1.2.3, and a version that is not out yet may be given its date.
    let may_stay =
        Version::parse(&current.written).is_err() || edits_log && is_released != Some(true);
    let mut risks = plver_cpan::findings::judge(&current.version, &target);
    risks.retain(|_| !(may_stay && target == current.version));
    if let Some(refusal) = risks.iter().find(|risk| risk.is_error && !arguments.force) {
        report::note(format_args!("nothing was changed: {refusal}, or --force"));
        return Ok(Answer::No);
    }
    let plan =
        plan(&distribution, &target, &checkout, edits_log.then_some(&evidence), &arguments.note)
            .map_err(|failure| failure.and("nothing was changed"))?;

    risks.iter().for_each(|risk| report::note(format_args!("warning: {risk}")));
    if is_released == Some(false) && Level::named(&arguments.target).is_some() {
        let skipped = &current.version;
        report::note(format_args!(
            "warning: {target} skips {skipped}, which was never released: it has no tag, and no dated entry"
        ));
    }
    // Only tags tell a release from an entry that has no date.
    let missing_tags = tags.warning.filter(|_| edits_log || is_released == Some(false));
    checkout
        .unread()
        .iter()
        .chain(&missing_tags)
        .for_each(|unread| findings::warn(unread, &|file| checkout.shown(file)));

    let summary = Summary {
        plan: &plan,
        old: report::escaped(&current.written),
        target: &target,
        checkout: &checkout,
    };
    if arguments.dry_run {
        for rewrite in &plan.rewrites {
            diff::write(&files::shown(rewrite.path), rewrite.before, &rewrite.after, out)?;
        }
        out.flush()?;
        // Standard output is the diff alone, so that it can be applied.
        let _ = summary.write("would change", &mut io::stderr());
    } else {
        let changes = plan.rewrites.iter().map(|rewrite| Change {
            path: checkout.path(rewrite.path),
            before: rewrite.before,
            after: &rewrite.after,
        });
        replace::all(&changes.collect::<Vec<_>>())?;
        summary.write("changed", out)?;
    }
    Ok(Answer::Yes)
}

/// With `evidence` of what is released, the plan dates the pending entry too.
fn plan<'a>(
    distribution: &'a Distribution,
    target: &Version,
    checkout: &Checkout,
    evidence: Option<&Evidence>,
    notes: &[String],
) -> Result<Plan<'a>, Failure> {
    let zipped = distribution
        .changes()
        .filter(|(path, _)| path.extension().is_some_and(|ending| ending == "gz"));
    if let Some((path, _)) = zipped.filter(|_| evidence.is_some()) {
        return Err(Failure::Message(format!(
            "{}: a gzipped change log cannot be edited",
            checkout.shown(Some(path))
        )));
    }
    let also = |path: &Path| checkout.config.also.is_match(path);
    let mut extras = Extras::default();
    extras.notes = notes;
    extras.also = Some(&also);
    extras.changes = evidence.map(|evidence| (today(), evidence));
    distribution.set_with(target, &extras).map_err(|refusal| checkout.failure(&refusal))
}

fn today() -> Day {
    let now = chrono::Local::now();
    Day {
        year: now.year(),
        month: now.month(),
        day: now.day(),
        weekday: now.weekday().num_days_from_monday(),
    }
}

fn target(text: &str, current: &Current, is_forced: bool) -> Result<Version, Failure> {
    if let Some(level) = Level::named(text) {
        if Version::parse(&current.written).is_err() {
            return Err(Failure::of(
                &current.written,
                "the current version is not valid, so name the new one",
            ));
        }
        return level.raise(&current.version).map_err(|cause| Failure::Message(cause.to_string()));
    }
    let bytes = input::argument(text);
    let version = Version::parse(bytes).map_err(|cause| match advice::guess(text) {
        _ if without_trial(bytes).1 => {
            Failure::of(text, "-TRIAL belongs to the archive's name, and not to the version")
        }
        Some(guessed) => Failure::of(text, format_args!("{cause}; try {guessed}")),
        None => Failure::of(text, "it has to be a version, or next, major, minor, patch or trial"),
    })?;
    // Perl reads a few more, such as `undef` and `1.2.3_`, which no file should be given.
    let is_odd = matches!(bytes, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..]) && !is_forced;
    let is_fit =
        !is_odd && plver_core::version::is_lax(bytes) && version.to_string().as_bytes() == bytes;
    is_fit
        .then_some(version)
        .ok_or_else(|| Failure::of(text, "other tools would not take it for a version"))
}

struct Summary<'a> {
    plan: &'a Plan<'a>,
    old: String,
    target: &'a Version,
    checkout: &'a Checkout,
}

impl Summary<'_> {
    fn write(&self, verb: &str, out: &mut impl Write) -> io::Result<()> {
        let Self { plan, old, target, checkout } = self;
        let shown = |file| checkout.shown(Some(file));
        let mut changed: Vec<String> =
            plan.rewrites.iter().map(|rewrite| shown(rewrite.path)).collect();
        changed.sort();
        changed.iter().try_for_each(|file| writeln!(out, "{verb} {file}"))?;
        for kept in &plan.kept {
            let version = if kept.version == Declared::Computed {
                "computed".into()
            } else {
                kept.version.to_string()
            };
            let package = if kept.package.is_empty() {
                "the version".into()
            } else {
                report::escaped(&kept.package)
            };
            writeln!(
                out,
                "left alone {package} ({version}) at {}:{}",
                shown(&kept.file),
                kept.line
            )?;
        }
        for mention in &plan.mentions {
            let place = Place { file: &shown(mention.path), line: mention.lines[0] };
            match mention.lines.len() as u64 - 1 {
                0 => writeln!(out, "{old} is still at {place}")?,
                more => writeln!(
                    out,
                    "{old} is still at {place}, and on {}",
                    counted(more, "more line")
                )?,
            }
        }
        let packages = plan.kept.iter().filter(|kept| !kept.package.is_empty()).count();
        let (files, kept) =
            (counted(changed.len() as u64, "file"), counted(packages as u64, "package"));
        writeln!(out, "{old} to {target}: {verb} {files}, left {kept} alone")
    }
}
