//! `plver set`

use crate::checkout::Checkout;
use crate::replace::{self, Change};
use crate::report::{self, Answer, Failure, Output, counted};
use crate::{diff, files, findings, input};
use plver::Version;
use plver::history::without_trial;
use plver::release::{self, Current, Level, Plan, advice};
use plver::source::Declared;
use std::io::{self, Write};
use std::path::PathBuf;

/// Write a new version throughout a distribution
///
/// It rewrites each place that declares the current version: modules, scripts,
/// their POD, the build files and META. Either every file changes, or none does.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver set next && plver check .
  plver set --dry-run minor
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

    /// Set a version even if it is not higher
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let checkout = Checkout::new(&arguments.folder);
    let _lock = replace::lock(checkout.folder())?;
    let distribution = checkout.load()?;
    let current = distribution.current();
    let target = target(&arguments.target, current, arguments.force)?;

    let refusal =
        release::judge(&current.version, &target).into_iter().find(|finding| finding.is_error);
    if let Some(refusal) = refusal.filter(|_| !arguments.force) {
        report::note(format_args!("nothing was changed: {refusal}, or --force"));
        return Ok(Answer::No);
    }
    let plan = distribution
        .set(&target)
        .map_err(|refusal| checkout.failure(&refusal).and("nothing was changed"))?;
    findings::warn_of_step(&current.version, &target);

    let step = report::escaped(format!("{} to {target}", current.written));
    if arguments.dry_run {
        for rewrite in &plan.rewrites {
            diff::write(&files::shown(rewrite.path), rewrite.before, &rewrite.after, out)?;
        }
        out.flush()?;
        // Standard output is the diff alone, so that it can be applied.
        let _ = summarise(&plan, &step, "would change", &checkout, &mut io::stderr());
    } else {
        let changes = plan.rewrites.iter().map(|rewrite| Change {
            path: checkout.path(rewrite.path),
            before: rewrite.before,
            after: &rewrite.after,
        });
        replace::all(&changes.collect::<Vec<_>>())?;
        summarise(&plan, &step, "changed", &checkout, out)?;
    }
    Ok(Answer::Yes)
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
    let version = Version::parse(bytes).map_err(|cause| match advice::repair(text) {
        _ if without_trial(bytes).1 => {
            Failure::of(text, "-TRIAL belongs to the archive's name, and not to the version")
        }
        Some(repaired) => Failure::of(text, format_args!("{cause}; try {repaired}")),
        None => Failure::of(text, "it has to be a version, or next, major, minor, patch or trial"),
    })?;
    // Perl reads a few more, such as `undef` and `1.2.3_`, which no file should be given.
    let is_odd = matches!(bytes, [b'.', ..] | [.., b'.'] | [b'0', b'0'..=b'9', ..]) && !is_forced;
    let is_fit =
        !is_odd && plver::version::is_lax(bytes) && version.to_string().as_bytes() == bytes;
    is_fit
        .then_some(version)
        .ok_or_else(|| Failure::of(text, "other tools would not take it for a version"))
}

fn summarise(
    plan: &Plan<'_>,
    step: &str,
    verb: &str,
    checkout: &Checkout,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut changed: Vec<String> =
        plan.rewrites.iter().map(|rewrite| checkout.shown(rewrite.path)).collect();
    changed.sort();
    changed.iter().try_for_each(|file| writeln!(out, "{verb} {file}"))?;
    for kept in &plan.kept {
        let version = if kept.version == Declared::Computed {
            "computed".into()
        } else {
            kept.version.to_string()
        };
        let (package, file) = (report::escaped(&kept.package), checkout.shown(&kept.file));
        let package = if package.is_empty() { "the version" } else { &package };
        writeln!(out, "left alone {package} ({version}) at {file}:{}", kept.line)?;
    }
    let packages = plan.kept.iter().filter(|kept| !kept.package.is_empty()).count();
    let (files, kept) =
        (counted(changed.len() as u64, "file"), counted(packages as u64, "package"));
    writeln!(out, "{step}: {verb} {files}, left {kept} alone")
}
