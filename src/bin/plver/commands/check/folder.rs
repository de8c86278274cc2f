//! `plver check DIR`

use super::Arguments;
use crate::checkout::{Checkout, Depth};
use crate::findings::Findings;
use crate::report::{self, Failure, Output, counted};
use crate::{files, index};
use plver::history;
use plver::release::{Distribution, Evidence, Role};
use std::collections::HashSet;
use std::path::Path;

pub fn check(
    folder: &Path,
    arguments: &Arguments,
    findings: &mut Findings,
    out: &mut Output,
) -> Result<(), Failure> {
    let mut checkout = Checkout::open(folder)?;
    let distribution = checkout.load(Depth::Roles)?;
    let current = distribution.current();
    findings.version = Some(current.written.clone());

    let mut evidence = Evidence::default();
    evidence.since = arguments.since.clone().or(checkout.config.since.clone());
    let tags = checkout.tags(&distribution);
    evidence.tags = tags.releases;
    let index = arguments
        .index
        .as_ref()
        .map(|path| read_index(path, &distribution, &mut evidence))
        .transpose()?;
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
    let changes = distribution.changes().map_or("none found".into(), |(path, _)| {
        format!("{} in {}", counted(logged.len() as u64, "release"), checkout.shown(Some(path)))
    });
    let sources = [
        (
            "version",
            report::escaped(format!("{name}{}", current.written))
                + &format!(", at {}:{}", checkout.shown(Some(&current.file)), current.line),
        ),
        ("files", files_read(&distribution)),
        ("changes", changes),
        ("tags", tags.summary),
        ("index", index.unwrap_or("none given".into())),
    ];
    findings.sources = sources.map(|(title, text)| format!("{title:<8} {text}")).into();

    for finding in
        distribution.check(&evidence).into_iter().chain(tags.warning).chain(checkout.unread())
    {
        findings.add(&finding, &|file| checkout.shown(file), out)?;
    }
    Ok(())
}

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
