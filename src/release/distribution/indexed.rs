//! What PAUSE would do with a distribution, beside what a CPAN package index has.

use super::place::{Kind, Place};
use super::{Distribution, Evidence, File, Role};
use crate::history::archive::Name;
use crate::history::index::Entry;
use crate::pause::{self, Package, Reason, Upload};
use crate::release::{Finding, Rule};
use crate::source::Declared;
use crate::text;
use regex_lite::Regex;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;

/// A package's entry in a CPAN package index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indexed {
    package: String,
    version: String,
    distribution: String,
}

impl From<Entry<'_>> for Indexed {
    fn from(entry: Entry<'_>) -> Self {
        Self {
            package: text::to_string(entry.package),
            version: text::to_string(entry.version.unwrap_or(b"undef")),
            distribution: text::to_string(entry.distribution),
        }
    }
}

/// What may be the matter with many packages at once, short of an error.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Changed,
    Lost,
    Trial,
    Computed,
}

impl Distribution {
    /// Whether the bytes of a file with no role matter for what is indexed.
    #[doc(hidden)]
    pub fn is_read_for_index(path: &Path) -> bool {
        Upload::reads(&path.to_string_lossy())
            || path == Path::new("MANIFEST")
            || path == Path::new("MANIFEST.SKIP")
    }

    /// Whether the archive at `path` is a release of this distribution.
    #[doc(hidden)]
    pub fn is_packed_as(&self, path: &str) -> bool {
        self.names.iter().any(|name| path.contains(name) && Name::of(path).distribution == name)
    }

    /// Whether PAUSE would index none of it, since it is a trial.
    #[doc(hidden)]
    pub fn is_trial(&self) -> bool {
        self.upload().refusals().contains(&pause::Refusal::Trial)
    }

    /// The archive; or for a folder, the files that its MANIFEST or MANIFEST.SKIP would put in one.
    pub(super) fn upload(&self) -> &Upload {
        self.upload.get_or_init(|| {
            let files = || self.parts.iter().map(|part| &part.file).chain(&self.others);
            let text_of = |name| {
                files()
                    .find(|file| file.path == Path::new(name))
                    .map(|file| text::to_string(&file.bytes))
            };
            let (manifest, skip) = (text_of("MANIFEST"), text_of("MANIFEST.SKIP"));
            let listed: Option<HashSet<_>> = manifest
                .as_deref()
                .map(|text| first_words(text).map(|path| path.trim_start_matches("./")).collect());
            let skipped: Vec<_> = skip
                .iter()
                .flat_map(|text| first_words(text))
                .filter_map(|pattern| Regex::new(pattern).ok())
                .collect();

            let inner = super::role::inner_distributions(files().map(|file| &*file.path));

            let mut upload = Upload::new(&format!("Any-{}", self.current.written));
            for File { path, bytes } in files() {
                let is_inner =
                    !inner.is_empty() && path.ancestors().any(|folder| inner.contains(folder));
                let path = path.to_string_lossy().replace('\\', "/");
                let is_packed = || match &listed {
                    Some(listed) => listed.contains(&*path),
                    None => !is_inner && !skipped.iter().any(|pattern| pattern.is_match(&path)),
                };
                // The build adds META to the MANIFEST by itself.
                if Upload::reads(&path) && (path.starts_with("META.") || is_packed()) {
                    upload.add(&format!("top/{path}"), bytes);
                }
            }
            upload
        })
    }

    pub(super) fn against_the_index(&self, evidence: &Evidence) -> Vec<Finding> {
        let has_index = evidence.has_index || !evidence.indexed.is_empty();
        let mut findings =
            if self.is_packed { self.about_the_packing(has_index) } else { Vec::new() };
        // In a checkout, META's status may be left over from the release before.
        if self.is_trial() && (self.is_packed || self.current.version.is_alpha()) {
            return findings;
        }
        let indexed: HashMap<String, &Indexed> =
            evidence.indexed.iter().map(|entry| (entry.package.to_lowercase(), entry)).collect();
        let entry_of = |name: &str| indexed.get(&name.to_lowercase()).copied();
        let packages = self.upload().packages(|name| entry_of(name).map(|entry| &*entry.version));
        if has_index && self.is_versioned_by_its_build(&packages) {
            let reason = "the build writes this distribution's versions, so its checkout does not show what PAUSE will index";
            let remedy = "build it, and check the archive: `plver check ARCHIVE --index FILE`";
            return vec![Finding::new(Rule::Index, reason).remedy(remedy)];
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

    fn about_the_packing(&self, has_index: bool) -> Vec<Finding> {
        let refusals = self
            .upload()
            .refusals()
            .into_iter()
            .filter(|&refusal| refusal != pause::Refusal::Trial);
        let refused = refusals.map(|refusal| Finding {
            is_error: has_index,
            ..Finding::new(
                Rule::Index,
                format!("PAUSE will not index this archive, since {refusal}"),
            )
        });
        let unread = self.upload().unread_meta().map(|file| {
            let reason =
                "PAUSE cannot read this file, and will do without its `provides` and `no_index`";
            Finding::new(Rule::Index, reason).remedy("generate it again").at(file.as_ref(), 1)
        });
        refused.chain(unread).collect()
    }

    /// Dist::Zilla may add a version to each module as it packs them, and a template is no module yet.
    fn is_versioned_by_its_build(&self, packages: &[Package]) -> bool {
        let origin = &self.parts[self.origin.0];
        let has_dzil = self.parts.iter().any(|part| part.file.path == Path::new("dist.ini"));
        let has_lost_it = |package: &Package| {
            package.version == "undef" && matches!(package.refusal, Some(Reason::Lower(_)))
        };
        let is_unseen =
            origin.role == Role::Template && !Upload::reads(&origin.file.path.to_string_lossy());
        !self.is_packed
            && (is_unseen
                || has_dzil && (origin.role == Role::Build || packages.iter().any(has_lost_it)))
    }

    fn refusal_of(&self, package: &Package, entry: Option<&Indexed>) -> Option<Finding> {
        let Package { name, version, .. } = package;
        // A module may reach into another's package, which PAUSE would not give it anyway.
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
                    true if package.file.contains("META.") => "under `provides` ",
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

    fn risk_of(&self, package: &Package, has_index: bool) -> Option<(Cause, Finding)> {
        let Package { name, version, declared, .. } = package;
        let is_reported = || {
            self.places().any(|(part, place)| {
                place.version == Declared::Computed && part.file.path == Path::new(&package.file)
            })
        };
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

    /// An error for each way in which the name of an archive is not that of its contents.
    #[doc(hidden)]
    pub fn against_the_name(&self, archive: &str) -> Vec<Finding> {
        let name = Name::of(archive);
        let in_meta = self
            .parts
            .iter()
            .filter(|part| part.role == Role::Meta)
            .find_map(|part| part.settings.text("name"));
        let own_name = in_meta.map(|name| name.replace("::", "-"));
        let is_its_name =
            own_name.as_ref().map_or(self.names.is_empty() || self.is_packed_as(archive), |own| {
                own == name.distribution
            });
        // A bare 1.10 is packed as 1.1, and v1.2.3 may be as 1.002003.
        let agrees = |place: &&Place| {
            let spellings = [place.spelled(), place.version.value().cloned()];
            spellings.iter().flatten().any(|own| {
                own.to_string().trim_start_matches('v') == name.version.trim_start_matches('v')
                    || name
                        .value()
                        .is_some_and(|value| value == *own && value.is_dotted() != own.is_dotted())
            })
        };
        let metas = self
            .places()
            .filter(|(part, place)| part.role == Role::Meta && place.kind == Kind::Own);
        let other = [self.origin()]
            .into_iter()
            .chain(metas.map(|(_, place)| place))
            .find(|place| !agrees(place));
        let other_version = other.and_then(Place::spelled).map(|version| version.to_string());

        let own_name = own_name.as_deref().or(self.name()).unwrap_or(name.distribution);
        let wrong = [
            (is_its_name, name.distribution, own_name),
            (other.is_none(), name.version, other_version.as_deref().unwrap_or_default()),
        ];
        let wrong = wrong.into_iter().filter(|(is_right, ..)| !is_right).map(|(_, named, own)| {
            let reason = format!(
                "its name says {}, but its contents say {own}",
                if named.is_empty() { "no version" } else { named }
            );
            Finding::new(Rule::ArchiveName, reason).error().remedy("build it again")
        });
        wrong.collect()
    }
}

/// The first word of each line that is no comment, without any quotes.
fn first_words(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim).filter(|line| !line.starts_with('#'));
    lines.filter_map(|line| {
        line.strip_prefix('\'')
            .map_or(line.split_whitespace().next(), |quoted| quoted.split('\'').next())
    })
}
