//! `plver check DIR`, and all that the check of an archive has in common with it.

use super::Arguments;
use crate::checkout::Checkout;
use crate::findings::{Findings, Shown};
use crate::loading::Depth;
use crate::report::{self, Failure, Output, counted};
use crate::settings::Settings;
use crate::{files, index_file};
use plver_cpan::distribution::{Distribution, Evidence, Role, undeclared};
use plver_cpan::findings::{Finding, Rule};
use plver_cpan::history::{self, Release};
use std::collections::HashSet;
use std::path::Path;

/// A distribution, and what is known of it from where it was found.
pub struct Subject<'a> {
    pub distribution: &'a Distribution,
    pub settings: &'a Settings,
    pub tags: Vec<Release>,
    pub tags_summary: String,
    /// The warnings that came up while it was read.
    pub findings: Vec<Finding>,
    pub shown: &'a Shown<'a>,
}

pub fn check_folder(
    folder: &Path,
    arguments: &Arguments,
    findings: &mut Findings,
    out: &mut Output,
) -> Result<(), Failure> {
    let mut checkout = Checkout::open(folder)?;
    let distribution = checkout.load(Depth::Roles)?;
    let tags = checkout.tags(&distribution);
    let subject = Subject {
        distribution: &distribution,
        settings: &checkout.settings,
        tags: tags.releases,
        tags_summary: tags.summary,
        findings: tags
            .warning
            .into_iter()
            .chain(checkout.unread())
            .chain(super::requirements::in_folder(&checkout))
            .collect(),
        shown: &|file| checkout.shown(file),
    };
    check(subject, arguments, findings, out)
}

pub fn check(
    subject: Subject<'_>,
    arguments: &Arguments,
    findings: &mut Findings,
    out: &mut Output,
) -> Result<(), Failure> {
    let Subject { distribution, settings, shown, .. } = subject;
    let current = distribution.current();
    findings.version = Some(current.written.clone());

    let mut evidence = Evidence::default();
    evidence.since = arguments.since.clone().or(settings.since.clone());
    evidence.tags = subject.tags;
    let mut index = match &arguments.index {
        Some(path) => read_index(path, distribution, settings, &mut evidence)?,
        None => "none given".into(),
    };
    // Minilla writes `unstable` in every checkout, and `stable` in every release.
    let has_minilla = distribution.files().any(|(path, _)| path == Path::new("minil.toml"));
    if distribution.is_trial() {
        index += "; PAUSE will not index this release, since it is a trial";
    } else if distribution.is_marked_as_trial() && !has_minilla {
        index += "; it is a trial, unless the build sets META's release_status to stable";
    }
    let logged = distribution.changes().map(|(_, releases)| releases).unwrap_or_default();
    if let Some(since) = evidence.since.as_ref().filter(|&since| *since > current.version) {
        let is_known = [logged, &evidence.tags]
            .iter()
            .any(|releases| history::since(releases, since).is_some());
        is_known.then_some(()).ok_or_else(|| super::nothing_since(since))?;
    }

    let logged: Vec<_> = logged.iter().filter(|release| !release.is_pending).collect();
    let versions = logged
        .iter()
        .copied()
        .chain(&evidence.tags)
        .map(|release| release.written.trim_start_matches('v'));
    findings.releases = versions.collect::<HashSet<_>>().len().max(logged.len()) as u64;
    let name = distribution.name().map(|name| format!("{name} ")).unwrap_or_default();
    let version = report::escaped(format!("{name}{}", current.written));
    let found = distribution.check(&evidence);
    let computed = undeclared::computed_at(distribution);
    let says_why = |finding: &Finding| {
        let is_there = |(file, line)| finding.file.as_deref() == Some(file) && finding.line == line;
        finding.rule == Rule::Computed && computed.is_some_and(is_there)
    };
    let origin = match undeclared::source(distribution) {
        Some(source) if found.iter().any(says_why) => {
            format!("taken from {}", report::escaped(source))
        }
        Some(source) => {
            format!("taken from {}, since no file declares one", report::escaped(source))
        }
        None => format!("at {}:{}", shown(Some(&current.file)), current.line),
    };
    let changes = distribution.changes().map_or("none found".into(), |(path, _)| {
        format!("{} in {}", counted(logged.len() as u64, "release"), shown(Some(path)))
    });
    let sources = [
        ("version", format!("{version}, {origin}")),
        ("files", files_read(distribution)),
        ("changes", changes),
        ("tags", subject.tags_summary),
        ("index", index),
    ];
    findings.sources = sources.map(|(title, text)| format!("{title:<8} {text}")).into();

    for finding in found.into_iter().chain(subject.findings) {
        if !finding.file.as_ref().is_some_and(|file| settings.ignore.is_match(file)) {
            findings.add(&finding, shown, out)?;
        }
    }
    Ok(())
}

/// The line about the files for the summary, such as `2 modules, META.json`.
fn files_read(distribution: &Distribution) -> String {
    let count = |roles: &[Role]| {
        distribution.files().filter(|(_, role)| roles.contains(role)).count() as u64
    };
    let scripts = Some(count(&[Role::Script, Role::Template])).filter(|&count| count > 0);
    let mut read = vec![counted(count(&[Role::Module]), "module")];
    read.extend(scripts.map(|count| counted(count, "other Perl file")));
    let named = distribution.files().filter(|(_, role)| matches!(role, Role::Build | Role::Meta));
    read.extend(named.map(|(path, _)| files::shown(path)));
    read.join(", ")
}

/// Adds to `evidence` the index's entries for the distribution's packages and from its releases. It
/// returns the line about the index for the summary.
fn read_index(
    path: &Path,
    distribution: &Distribution,
    settings: &Settings,
    evidence: &mut Evidence,
) -> Result<String, Failure> {
    let packages: HashSet<String> = distribution.packages().map(str::to_lowercase).collect();
    let mut found = 0;
    index_file::read(path, |entry| {
        let package = String::from_utf8_lossy(entry.package);
        let is_here = packages.contains(&package.to_lowercase());
        // A module that the settings ignore has not been read, so it must not be reported as
        // dropped.
        let is_ignored =
            || settings.ignore.is_match(format!("lib/{}.pm", package.replace("::", "/")));
        if is_here
            || distribution.is_packed_as(&String::from_utf8_lossy(entry.distribution))
                && !is_ignored()
        {
            found += u64::from(is_here);
            evidence.indexed.push(entry.into());
        }
        Ok(())
    })?;
    evidence.has_index = true;
    Ok(format!(
        "{found} of {} in {}",
        counted(packages.len() as u64, "package"),
        files::shown(path)
    ))
}
