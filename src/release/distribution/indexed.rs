//! Whether a distribution's packages are above those in a CPAN package index.

use super::main_module::own_package;
use super::place::Place;
use super::{Distribution, Part};
use crate::history::index::Entry;
use crate::release::{Finding, Rule};
use crate::source::Declared;
use crate::{Version, text};
use std::collections::HashMap;

/// A package's entry in a CPAN package index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indexed {
    package: String,
    version: Option<Version>,
    distribution: String,
}

impl From<Entry<'_>> for Indexed {
    fn from(entry: Entry<'_>) -> Self {
        Self {
            package: text::to_string(entry.package),
            version: entry.version.and_then(|text| Version::parse(text).ok()),
            distribution: text::to_string(entry.distribution),
        }
    }
}

impl Distribution {
    /// PAUSE indexes a package only if its version has not gone down.
    pub(super) fn against_the_index(&self, indexed: &[Indexed]) -> Vec<Finding> {
        let mut best: HashMap<&str, (&Part, &Place)> = HashMap::new();
        for (part, place) in self.indexable() {
            let known = best.entry(&place.name).or_insert((part, place));
            if known.1.version.is_none() && !place.version.is_none() {
                *known = (part, place);
            }
        }
        // Where dist.ini has the version, the build gives it to each package.
        let added = Some(&self.current.version).filter(|_| self.current.file.ends_with("dist.ini"));
        let judge = |Indexed { package, version: indexed, distribution }: &Indexed| {
            let (&(part, place), indexed) = (best.get(&**package)?, indexed.as_ref()?);
            let has = match (&place.version, added) {
                (Declared::Value(version), _) | (Declared::None, Some(version))
                    if version < indexed =>
                {
                    format!("{version}, which is below")
                }
                (Declared::None, None)
                    if !indexed.is_zero() && self.owns(part, place, distribution) =>
                {
                    "no version, but had".into()
                }
                _ => return None,
            };
            let reason = format!(
                "{package} has {has} {indexed} in the index ({distribution}), so PAUSE will not index it"
            );
            let remedy = format!("give it a version of at least {indexed}");
            Some(
                Finding::new(Rule::Index, reason)
                    .error()
                    .remedy(remedy)
                    .at(&part.file.path, place.line),
            )
        };
        indexed.iter().filter_map(judge).collect()
    }

    /// Whether a package is ours, and not another's that a module reaches into.
    fn owns(&self, part: &Part, place: &Place, archive: &str) -> bool {
        let name = archive.rsplit('/').next().unwrap_or(archive);
        let is_ours = |own: &String| {
            let version = name.strip_prefix(own).and_then(|rest| rest.strip_prefix('-'));
            version.is_some_and(|version| {
                version.trim_start_matches('v').starts_with(|first: char| first.is_ascii_digit())
            })
        };
        self.names.iter().any(is_ours)
            || own_package(part).is_some_and(|own| own.name == place.name)
    }
}
