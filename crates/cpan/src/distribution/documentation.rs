//! The version that a distribution's POD and README state, as in `This is Foo version 1.20`.

use super::mention;
use super::part::{self, Part};
use super::place::PlaceKind;
use super::prose::{self, Statement};
use super::{Distribution, Role};
use crate::findings::{Finding, Rule};
use plver_core::Version;
use plver_core::internals::pod::Pod;
use plver_core::internals::text::{self, LineCounter};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// Tells which mentions of a version in a distribution's documentation are statements of it.
pub(super) struct Documentation<'a> {
    distribution: &'a Distribution,
    declared: &'a HashMap<&'a str, &'a Version>,
}

impl<'a> Documentation<'a> {
    /// `declared` has the version of each package that has one.
    pub(super) fn new(
        distribution: &'a Distribution,
        declared: &'a HashMap<&'a str, &'a Version>,
    ) -> Self {
        Self { distribution, declared }
    }

    /// Those of the `mentions` in `text`, the decoded text of `part`, that state the version
    /// of the distribution. In a file of code, only the POD counts.
    pub(super) fn statements(
        &self,
        part: &Part,
        text: &[u8],
        mut mentions: Vec<Range<usize>>,
    ) -> Vec<Statement> {
        if mentions.is_empty() || !part.has_code() && part.role != Role::Readme {
            return Vec::new();
        }
        let mut subjects = Vec::new();
        if part.has_code() {
            let sections = own_pod(part, text).sections;
            mentions.retain(|mention| {
                let section = sections.partition_point(|(_, body)| body.end <= mention.start);
                sections.get(section).is_some_and(|(_, body)| body.start <= mention.start)
            });
            if mentions.is_empty() {
                return Vec::new();
            }
            subjects = subjects_of(part, text, &sections);
            subjects.retain(|name| !self.has_own_version(part, name));
        }
        let names = self.distribution.names.iter().chain(&subjects);
        prose::statements(
            text,
            mentions,
            &names.map(|name| name.replace("::", "-").to_lowercase()).collect(),
        )
    }

    /// Whether the package or the script called `name` is not at the distribution's version.
    fn has_own_version(&self, part: &Part, name: &str) -> bool {
        let in_file = |name: &str| {
            let place = part
                .places
                .iter()
                .find(|place| place.kind == PlaceKind::Package && place.name == name);
            place?.version.value()
        };
        let version =
            in_file(name).or(self.declared.get(name).copied()).or_else(|| in_file("main"));
        version.is_some_and(|version| *version != self.distribution.current.version)
    }

    /// A warning if the POD of `part` still states one of the `earlier` releases, which are
    /// given by their texts without a `v`. It comes with the version that is stated.
    pub(super) fn stale_statement(
        &self,
        part: &Part,
        earlier: &HashSet<String>,
    ) -> Option<(Version, Finding)> {
        let text =
            part::decoded(&part.file.path, &part.file.bytes).ok().filter(|_| part.has_code())?.text;
        let digits = |span: &Range<usize>| {
            String::from_utf8_lossy(&text[span.clone()]).trim_start_matches('v').to_owned()
        };
        let mentions =
            mention::of_any_version(&text).filter(|span| earlier.contains(&digits(span)));
        let statements = self.statements(part, &text, mentions.collect()).into_iter();
        let stated =
            Vec::from_iter(statements.filter(|stated| stated.is_label).map(|stated| stated.span));
        let (first, version) = stated.first().map(|first| (first, digits(first)))?;

        // POD that states several old versions is a list of releases. A module with a numbering
        // of its own states that one, and so may a `.pod` file that documents such a module.
        let is_history = stated.iter().any(|other| digits(other) != version);
        let subjects = subjects_of(part, &text, &own_pod(part, &text).sections);
        if is_history || subjects.iter().any(|name| self.has_own_version(part, name)) {
            return None;
        }
        let current = &self.distribution.current.version;
        let reason = format!(
            "the POD says {version}, an earlier release, but the distribution has {current}"
        );
        let finding = Finding::new(Rule::Disagreement, reason).remedy(format!("write {current}"));
        let line = LineCounter::new(&text).at(first.start);
        Some((Version::parse(&version).ok()?, finding.at(&part.file.path, line)))
    }
}

/// The POD of a file, without any that belongs to a module quoted after its `__DATA__`.
fn own_pod<'a>(part: &Part, text: &'a [u8]) -> Pod<'a> {
    let data = memchr::memmem::find(text, b"\n__DATA__").filter(|_| part.role != Role::Template);
    let quoted = data.filter(|&data| memchr::memmem::find(&text[data..], b"\npackage ").is_some());
    Pod::of(&text[..quoted.unwrap_or(text.len())])
}

/// The names by which the POD of `part` may speak of what it documents: the packages in the
/// file, the name that its path gives it, and the first word of its NAME section.
fn subjects_of(part: &Part, text: &[u8], sections: &[(&[u8], Range<usize>)]) -> Vec<String> {
    let packages = part.places.iter().filter(|place| place.name != "main");
    let mut names: Vec<String> = packages.map(|place| place.name.clone()).collect();

    let path = part.file.path.with_extension("");
    let below_lib = path.iter().rev().take_while(|&name| name != "lib").count();
    let length = if below_lib < path.iter().count() { below_lib } else { 1 };
    let words = path.iter().skip(path.iter().count().saturating_sub(length));
    names.push(Vec::from_iter(words.map(|word| word.to_string_lossy())).join("::"));
    names.extend(part.file.path.file_name().map(|name| name.to_string_lossy().into()));

    let section =
        sections.iter().find(|(heading, _)| heading.trim_ascii().eq_ignore_ascii_case(b"name"));
    let first_word = section.and_then(|(_, body)| {
        text[body.clone()].trim_ascii().split(u8::is_ascii_whitespace).next()
    });
    names.extend(first_word.map(|word| {
        let word = text::to_string(word);
        word.rsplit('<').next().unwrap_or_default().trim_end_matches(['>', ',']).to_owned()
    }));
    names
}
