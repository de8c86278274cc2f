//! `plver check DIR`

use super::Arguments;
use crate::checkout::Checkout;
use crate::findings::Findings;
use crate::git::{self, Absence};
use crate::report::{self, Failure, Output, counted};
use crate::{files, index};
use plver::history;
use plver::release::{Distribution, Evidence, Finding, Role, Rule};
use std::collections::HashSet;
use std::path::Path;

pub fn check(
    folder: &Path,
    arguments: &Arguments,
    findings: &mut Findings,
    out: &mut Output,
) -> Result<(), Failure> {
    let checkout = Checkout::new(folder);
    let distribution = checkout.load()?;
    let current = distribution.current();
    findings.version = Some(current.written.clone());

    let mut evidence = Evidence::default();
    evidence.since.clone_from(&arguments.since);
    let (tags, unread) = read_tags(&checkout, &distribution, &mut evidence);
    let index = arguments
        .index
        .as_ref()
        .map(|path| read_index(path, &distribution, &mut evidence))
        .transpose()?;
    let logged = distribution.changes().map(|(_, releases)| releases).unwrap_or_default();
    if let Some(since) = arguments.since.as_ref().filter(|&since| *since > current.version) {
        let is_known = [logged, &evidence.tags]
            .iter()
            .any(|releases| history::since(releases, since).is_some());
        is_known.then_some(()).ok_or_else(|| super::nothing_since(since))?;
    }

    let versions =
        logged.iter().chain(&evidence.tags).map(|release| release.written.trim_start_matches('v'));
    findings.releases = versions.collect::<HashSet<_>>().len().max(logged.len()) as u64;
    let name = distribution.name().map(|name| format!("{name} ")).unwrap_or_default();
    let changes = distribution.changes().map_or("none found".into(), |(path, releases)| {
        format!("{} in {}", counted(releases.len() as u64, "release"), checkout.shown(path))
    });
    let sources = [
        (
            "version",
            report::escaped(format!("{name}{}", current.written))
                + &format!(", at {}:{}", checkout.shown(&current.file), current.line),
        ),
        ("files", files_read(&distribution)),
        ("changes", changes),
        ("tags", tags),
        ("index", index.unwrap_or("none given".into())),
    ];
    findings.sources = sources.map(|(title, text)| format!("{title:<8} {text}")).into();

    for finding in distribution.check(&evidence).into_iter().chain(unread) {
        let file = finding
            .file
            .as_ref()
            .map_or_else(|| files::shown(checkout.folder()), |file| checkout.shown(file));
        findings.add(&finding, &file, out)?;
    }
    Ok(())
}

fn files_read(distribution: &Distribution) -> String {
    let count = |roles: &[Role]| {
        distribution.files().filter(|(_, role)| roles.contains(role)).count() as u64
    };
    let scripts = Some(count(&[Role::Script, Role::MaybeScript])).filter(|&count| count > 0);
    let mut read = vec![counted(count(&[Role::Module]), "module")];
    read.extend(scripts.map(|count| counted(count, "other Perl file")));
    let named = distribution.files().filter(|(_, role)| matches!(role, Role::Build | Role::Meta));
    read.extend(named.map(|(path, _)| files::shown(path)));
    read.join(", ")
}

/// Returns what to say of the tags, and a warning if there may be some that it missed.
fn read_tags(
    checkout: &Checkout,
    distribution: &Distribution,
    evidence: &mut Evidence,
) -> (String, Option<Finding>) {
    let tags = match git::tags(checkout.folder()) {
        Ok(tags) => tags,
        Err(Absence::Expected(reason)) => return (format!("none: {reason}"), None),
        Err(Absence::Failed(complaint)) => {
            let warning = Finding::new(
                Rule::NothingRead,
                format!("the tags were not read, since git said: {complaint}"),
            );
            return ("not read".into(), Some(warning));
        }
    };
    evidence.tags = distribution.tag_scheme().needs_name(!tags.is_at_top).releases(&tags.names);
    let mut text = format!(
        "{} among {}",
        counted(evidence.tags.len() as u64, "release"),
        counted(tags.names.len() as u64, "tag")
    );
    if !tags.is_at_top {
        text += "; below the top of a repository, a tag has to carry the distribution's name";
    }
    if tags.is_shallow {
        text += "; the clone is shallow, so there may be more";
    }
    (text, None)
}

fn read_index(
    path: &Path,
    distribution: &Distribution,
    evidence: &mut Evidence,
) -> Result<String, Failure> {
    let packages: HashSet<&[u8]> = distribution.packages().map(str::as_bytes).collect();
    index::read(path, |entry| {
        evidence.indexed.extend(packages.contains(entry.package).then(|| entry.into()));
        Ok(())
    })?;
    Ok(format!(
        "{} of {} in {}",
        evidence.indexed.len(),
        counted(packages.len() as u64, "package"),
        files::shown(path)
    ))
}
