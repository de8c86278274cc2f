//! What PAUSE would index of a distribution, given what a CPAN package index has already.

use super::{Distribution, Evidence, Indexed, Role, main_module};
use crate::archive_name::Name;
use crate::findings::{Action, Finding, Rule};
use crate::pause::{self, Package, Reason, Upload};
use plver_core::internals::text;
use plver_core::source::Declared;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;

/// The problems, short of an error, that many packages may have at once. Each gets one warning.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Changed,
    Lost,
    Trial,
    Computed,
}

impl Distribution {
    /// Whether the archive at `path`, such as `A/AB/ABC/Foo-1.20.tar.gz`, is named as a release of
    /// this distribution.
    pub fn is_packed_as(&self, path: &str) -> bool {
        self.names.iter().any(|name| path.contains(name) && Name::of(path).distribution == name)
    }

    /// Whether it is marked as a trial, by its name, its version or the `release_status` in META.
    /// PAUSE indexes no trial.
    pub fn is_marked_as_trial(&self) -> bool {
        self.upload().refusals().contains(&pause::Refusal::Trial)
    }

    /// Whether it is certain to be released as a trial. In a checkout, `release_status` does not
    /// show that: it may be left from the release before, and Minilla always writes `unstable`
    /// there.
    pub fn is_trial(&self) -> bool {
        (self.is_packed || self.current.version.is_alpha()) && self.is_marked_as_trial()
    }

    pub(super) fn against_the_index(&self, evidence: &Evidence) -> Vec<Finding> {
        let has_index = evidence.has_index || !evidence.indexed.is_empty();
        let mut findings = match self.is_packed {
            true => self.about_the_packing(has_index),
            false => Vec::from_iter(has_index.then(|| self.about_the_manifest()).flatten()),
        };
        findings.extend(self.indexed_already(&evidence.indexed));
        if self.is_trial() {
            return findings;
        }
        let indexed: HashMap<String, &Indexed> =
            evidence.indexed.iter().map(|entry| (entry.package.to_lowercase(), entry)).collect();
        let entry_of = |name: &str| indexed.get(&name.to_lowercase()).copied();
        let packages = self.upload().packages(|name| entry_of(name).map(|entry| &*entry.version));
        if has_index && self.is_versioned_by_its_build(&packages) {
            let reason = "the build writes this distribution's versions, so its checkout does not show what PAUSE will index";
            return vec![Finding::new(Rule::Index, reason).advise(Action::CheckArchive)];
        }

        if let Some(limit) = self.upload().exceeded_limit() {
            let reason = format!("not all of it was judged as PAUSE would: {limit}");
            findings.push(Finding::new(Rule::NothingRead, reason));
        }

        let mut by_cause: BTreeMap<Cause, Vec<Finding>> = BTreeMap::new();
        for package in &packages {
            let place = |finding: Finding| finding.at(package.file.as_ref(), package.line);
            if let Some(error) =
                self.refusal_of(package, entry_of(&package.name)).filter(|_| has_index)
            {
                findings.push(place(error.error()));
            } else if let Some((cause, warning)) = self.risk_of(package, has_index) {
                by_cause.entry(cause).or_default().push(place(warning));
            }
        }
        findings.extend(by_cause.into_values().filter_map(Finding::for_all));
        findings.extend(self.dropped(&packages, &evidence.indexed));
        findings
    }

    /// A warning if this is an archive, and the index has a release of the same name.
    fn indexed_already(&self, indexed: &[Indexed]) -> Option<Finding> {
        let mut archives = indexed.iter().map(|entry| &entry.distribution);
        let same =
            archives.find(|archive| self.is_packed && self.upload().is_same_release(archive))?;
        let reason = format!(
            "the index already has this release, as {same}, and PAUSE never takes one name twice"
        );
        Some(Finding::new(Rule::Index, reason).remedy("raise the version, and build it again"))
    }

    /// Whether the checkout lacks versions that the archive will have. Dist::Zilla may add one to
    /// each module as it packs them, and a `.PL` template only becomes a module in the build.
    fn is_versioned_by_its_build(&self, packages: &[Package]) -> bool {
        let Some((origin, _)) = self.origin() else { return true };
        let has_dzil = main_module::has_dist_ini(&self.parts);
        let has_lost_it = |package: &Package| {
            package.version == "undef" && matches!(package.refusal, Some(Reason::Lower(_)))
        };
        let is_unseen =
            origin.role == Role::Template && !Upload::reads(&origin.file.path.to_string_lossy());
        !self.is_packed
            && (is_unseen
                || has_dzil && (origin.role == Role::Build || packages.iter().any(has_lost_it)))
    }

    /// The reason, if PAUSE would refuse `package`, whose `entry` in the index is given.
    fn refusal_of(&self, package: &Package, entry: Option<&Indexed>) -> Option<Finding> {
        let Package { name, version, .. } = package;
        // A module may add to a package of another distribution. Its author does not expect that
        // package to be indexed here.
        if entry.is_some_and(|entry| !package.is_at_home && !self.is_packed_as(&entry.distribution))
        {
            return None;
        }
        let (reason, remedy) = match package.refusal.as_ref()? {
            Reason::Lower(indexed) => {
                let has = match &package.declared {
                    Declared::Value(declared) if declared.to_string() != *version => {
                        format!("{declared}, which PAUSE takes for {version}, below")
                    }
                    Declared::Value(_) => format!("{version}, which for PAUSE is below"),
                    _ => "no version for PAUSE, but had".into(),
                };
                let source = match package.is_at_home {
                    true if is_meta(&package.file) => "under `provides` ",
                    true => "",
                    false => "with the first version in its file, ",
                };
                let reason = format!(
                    "{source}{name} has {has} {indexed} in the index ({}), so PAUSE will not index it",
                    entry?.distribution
                );
                (reason, format!("give it a version of at least {indexed}"))
            }
            reason @ (Reason::BadName | Reason::BadVersion | Reason::TooLong) => {
                let (name, version) =
                    (text::excerpt(name.as_bytes()), text::excerpt(version.as_bytes()));
                (
                    format!("PAUSE will not index {name} '{version}', since {reason}"),
                    "correct it, or put it under `no_index`".into(),
                )
            }
            _ => return None,
        };
        Some(Finding::new(Rule::Index, reason).remedy(remedy))
    }

    /// A warning if PAUSE would lose or change the version of `package`, or it cannot be known.
    fn risk_of(&self, package: &Package, has_index: bool) -> Option<(Cause, Finding)> {
        let Package { name, version, declared, .. } = package;
        let is_reported = || self.computed_in(Path::new(&package.file)).is_some();
        let (cause, rule, reason, remedy) = match &package.refusal {
            Some(Reason::VString) => (
                Cause::Lost,
                Rule::Index,
                format!("PAUSE loses {version} without its quotes, and will not index {name}"),
                format!("write '{version}'"),
            ),
            Some(Reason::Trial) if has_index => {
                let reason = format!(
                    "PAUSE will not index {name}, since its file has the trial version {version}"
                );
                (Cause::Trial, Rule::Index, reason, "drop the underscore".into())
            }
            None if package.is_changed() => {
                let reason = format!(
                    "PAUSE will index {name} {declared} as {version}, which is another version"
                );
                (
                    Cause::Changed,
                    Rule::Index,
                    reason,
                    "write three components below 1000, in quotes; or list it under `provides`"
                        .into(),
                )
            }
            None if has_index && *declared == Declared::Computed && !is_reported() => {
                let reason = format!(
                    "PAUSE will run a line of this file for the version of {name}, so that was not checked"
                );
                (
                    Cause::Computed,
                    Rule::Computed,
                    reason,
                    "set the version first, on a line of its own".into(),
                )
            }
            _ => return None,
        };
        Some((cause, Finding::new(rule, reason).remedy(remedy)))
    }

    /// A warning of the packages that the last indexed release has, and this one has not.
    fn dropped(&self, packages: &[Package], indexed: &[Indexed]) -> Option<Finding> {
        const MOST_NAMED: usize = 3;
        let kept: HashSet<_> = packages
            .iter()
            .filter(|package| !package.is_left_out())
            .map(|package| package.name.to_lowercase())
            .collect();
        let ours = || indexed.iter().filter(|entry| self.is_packed_as(&entry.distribution));
        let last = &ours().max_by_key(|entry| Name::of(&entry.distribution).value())?.distribution;
        let dropped = ours().filter(|entry| {
            entry.distribution == *last && !kept.contains(&entry.package.to_lowercase())
        });
        let dropped: Vec<_> = dropped.map(|entry| &*entry.package).collect();

        let named = dropped[..dropped.len().min(MOST_NAMED)].join(", ");
        let more = dropped
            .len()
            .checked_sub(MOST_NAMED + 1)
            .map(|beyond| format!(" and {} more", beyond + 1))
            .unwrap_or_default();
        let reason = format!("this release drops {named}{more}, which keeps {last} in the index");
        let is_still_here = self.places().any(|(_, place)| dropped.first() == Some(&&*place.name));
        let remedy = match is_still_here {
            true => "see whether MANIFEST, `provides` or `no_index` leaves it out by mistake",
            false => "keep a stub for each, or delete that release once this one is out",
        };
        (!dropped.is_empty()).then(|| Finding::new(Rule::Dropped, reason).remedy(remedy))
    }
}

/// Whether the file at `path` is a META file, at any depth. `lib/Foo/META.pm` is a module.
fn is_meta(path: &str) -> bool {
    Path::new(path).file_name().is_some_and(|name| Role::of(name.as_ref()) == Some(Role::Meta))
}
