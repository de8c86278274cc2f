//! `plver set`

use crate::checkout::Checkout;
use crate::input::Place;
use crate::loading::Depth;
use crate::replace::{self, Change};
use crate::report::{self, Answer, Failure, Output, counted};
use crate::{diff, files, findings, input, wording};
use chrono::Datelike;
use plver_core::Version;
use plver_core::source::Declared;
use plver_cpan::changelog::Day;
use plver_cpan::distribution::{
    BadTarget, Circumstances, Evidence, Extras, Plan, Target, Verdict, undeclared,
};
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

    /// Set a version even if it is not higher, or is tagged already
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let _lock = replace::lock(&arguments.folder)?;
    let mut checkout = Checkout::open(&arguments.folder)?;
    let distribution = checkout.load(Depth::Mentions)?;
    undeclared::require_declared(&distribution).map_err(|refusal| checkout.failure(&refusal))?;
    let (current, tags) = (distribution.current(), checkout.tags(&distribution));
    let mut evidence = Evidence::default();
    (evidence.tags, evidence.since) = (tags.releases, checkout.settings.since.clone());

    let dates_entry = arguments.changes || !arguments.note.is_empty();
    let circumstances =
        Circumstances { evidence: &evidence, other_tags: &tags.elsewhere, dates_entry };
    let Verdict { version: target, findings: risks, relies_on_tags } =
        Target::parse(input::argument(&arguments.target), arguments.force)
            .and_then(|target| target.judge(&distribution, &circumstances))
            .map_err(|cause| match cause {
                BadTarget::NoSuchLevel(_) => Failure::Message(cause.to_string()),
                BadTarget::InvalidCurrent => Failure::of(&current.written, cause),
                _ => Failure::of(&arguments.target, cause),
            })?;
    if let Some(error) = risks.iter().find(|risk| risk.is_error && !arguments.force) {
        report::note(format_args!("nothing was changed: {}, or --force", wording::for_set(error)));
        return Ok(Answer::No);
    }

    let also = |path: &Path| checkout.settings.also.is_match(path);
    let mut extras = Extras::default();
    extras.also = Some(&also);
    extras.changes = dates_entry.then(|| (today(), &evidence));
    extras.notes = &arguments.note;
    let plan = distribution
        .set_with(&target, &extras)
        .map_err(|refusal| checkout.failure(&refusal).and("nothing was changed"))?;

    risks.iter().for_each(|risk| report::note(format_args!("warning: {}", wording::for_set(risk))));
    // Missing tags matter where they would have told a release from an entry with no date.
    let missing_tags = tags.warning.filter(|_| dates_entry || relies_on_tags);
    for unread in checkout.unread().iter().chain(&missing_tags) {
        findings::warn(unread, &|file| checkout.shown(file));
    }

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

fn today() -> Day {
    let now = chrono::Local::now();
    Day {
        year: now.year(),
        month: now.month(),
        day: now.day(),
        weekday: now.weekday().num_days_from_monday(),
    }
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
