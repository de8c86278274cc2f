//! The requirements in a META file, by version 2 of CPAN::Meta::Spec or by one of 1.0 to 1.4.

use super::doubts::Doubt;
use super::error::Error;
use super::number;
use super::reading::{self, Branch, Collector, Reading, Subject, Written};
use super::requirement::{Phase, Relation};
use crate::data::{Node, json, yaml};
use plver_core::internals::Decoded;
use plver_core::internals::text::{LineCounter, excerpt};
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// The formats that a META file comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `META.json`
    Json,
    /// `META.yml`
    Yaml,
}

/// The keys that list modules in versions 1.x, which have no `prereqs`.
const OLD_KEYS: [(&str, Phase, Relation); 5] = [
    ("requires", Phase::Runtime, Relation::Requires),
    ("recommends", Phase::Runtime, Relation::Recommends),
    ("conflicts", Phase::Runtime, Relation::Conflicts),
    ("build_requires", Phase::Build, Relation::Requires),
    ("configure_requires", Phase::Configure, Relation::Requires),
];

/// Reads a META file.
pub fn read(file: &[u8], format: Format) -> Result<Reading, Error> {
    let text = &*Decoded::new(file).map_err(Error::of_file)?.text;
    let mut lines = LineCounter::new(text);
    let root = match format {
        Format::Json => json::read(text),
        Format::Yaml => yaml::read(text),
    };
    let root = root.map_err(|fault| Error::at(lines.at(fault.offset), fault.reason).malformed())?;
    let has_prereqs = has_prereqs(&root)?;

    let mut reader = Reader {
        text,
        lines,
        passed: 0,
        vain_searches_left: 16,
        format,
        has_prereqs,
        collector: Collector::default(),
    };
    reader.owner(&root, None)?;
    // Versions 1.0 to 1.3 have a list of maps, each with one feature.
    let features = root.get("optional_features");
    if let Some(features) = features {
        reader.passed = 0;
        reader.line_of("optional_features", features);
    }
    let maps = match features {
        Some(Node::List(maps)) => &maps[..],
        features => features.map_or(&[][..], std::slice::from_ref),
    };
    for map in maps {
        for (name, feature) in reader.entries("optional_features", map)? {
            let line = reader.line_of(name, feature);
            reader.collector.add_feature(name, line)?;
            reader.owner(feature, Some(name))?;
        }
    }
    Ok(reader.collector.finish(is_dynamic(&root, text), Vec::new()))
}

/// Whether the file follows version 2 of the specification, where all is under `prereqs`.
fn has_prereqs(root: &Node) -> Result<bool, Error> {
    let version = root.get("meta-spec").and_then(|spec| spec.text("version"));
    let keys = ["name", "version", "prereqs"].into_iter().chain(OLD_KEYS.map(|(key, ..)| key));
    match version.and_then(|version| version.split('.').next()) {
        Some("1") => Ok(false),
        Some("2") => Ok(true),
        Some(_) => {
            let version = excerpt(version.unwrap_or_default().as_bytes());
            Err(Error::of_file(format!(
                "it follows CPAN::Meta::Spec {version}, which is not known"
            )))
        }
        None if keys.into_iter().any(|key| root.get(key).is_some()) => {
            Ok(root.get("prereqs").is_some())
        }
        None if matches!(root, Node::Map(entries) if entries.is_empty()) => Ok(false),
        None => {
            Err(Error::of_file("it is not a META file: it has no name, version or requirements"))
        }
    }
}

/// Whether `dynamic_config` is on. The specification says that it is, unless the file says otherwise.
fn is_dynamic(root: &Node, text: &[u8]) -> bool {
    match root.get("dynamic_config") {
        Some(Node::Scalar(flag)) => !matches!(&*flag.text, "" | "0"),
        // The tree does not tell JSON's `false` from its `true`.
        Some(Node::Nothing) => {
            let text = String::from_utf8_lossy(text);
            let fields =
                serde_json::from_str::<BTreeMap<String, &RawValue>>(&text).unwrap_or_default();
            fields.get("dynamic_config").is_none_or(|flag| flag.get() != "false")
        }
        _ => true,
    }
}

struct Reader<'a> {
    text: &'a [u8],
    lines: LineCounter<'a>,
    /// The offset up to which requirements have been read.
    passed: usize,
    /// A search for a key fails if the key is written with escapes, and then it has read the rest
    /// of the file. Allowing only a few such searches keeps the time linear.
    vain_searches_left: u32,
    format: Format,
    has_prereqs: bool,
    collector: Collector,
}

impl Reader<'_> {
    /// Reads the requirements of the distribution itself, or of one of its features.
    fn owner(&mut self, owner: &Node, feature: Option<&str>) -> Result<(), Error> {
        for (key, value) in self.entries(feature.unwrap_or_default(), owner)? {
            self.line_of(key, value);
            let old = OLD_KEYS.iter().find(|(name, ..)| name == key);
            match old {
                _ if self.has_prereqs && key == "prereqs" => self.prereqs(value, feature)?,
                // A feature is chosen after configuring, so it can require nothing for that.
                Some((_, Phase::Configure, _)) if feature.is_some() => {}
                Some(&(_, phase, relation)) if !self.has_prereqs => {
                    self.modules(value, phase, relation, feature)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn prereqs(&mut self, prereqs: &Node, feature: Option<&str>) -> Result<(), Error> {
        for (phase_name, relations) in self.entries("prereqs", prereqs)? {
            let line = self.line_of(phase_name, relations);
            let Some(phase) = Phase::named(phase_name) else {
                self.collector.doubt(Doubt::unknown_phase(line, phase_name));
                continue;
            };
            for (name, modules) in self.entries(phase_name, relations)? {
                let line = self.line_of(name, modules);
                if let Some(relation) = Relation::named(name) {
                    self.modules(modules, phase, relation, feature)?;
                } else {
                    self.collector.doubt(Doubt::unknown_relation(line, name));
                }
            }
        }
        Ok(())
    }

    /// Reads a map from modules to ranges. Some old files have just a name, or a list of names.
    fn modules(
        &mut self,
        modules: &Node,
        phase: Phase,
        relation: Relation,
        feature: Option<&str>,
    ) -> Result<(), Error> {
        let add = |reader: &mut Self, module: &str, written: Written| {
            reading::check_module(module, written.line)?;
            let subject = Subject {
                module: module.into(),
                phase: phase.name().into(),
                relation,
                feature: feature.map(Into::into),
            };
            reader.collector.add(subject, written, Branch::Certain)
        };
        let names = match modules {
            Node::List(names) => &names[..],
            Node::Scalar(name) if !name.text.is_empty() => std::slice::from_ref(modules),
            _ => &[],
        };
        for node in names {
            let line = self.line_of("", node);
            let Node::Scalar(name) = node else {
                return Err(Error::at(line, "expected a module's name"));
            };
            add(self, &name.text, Written { range: "0".into(), bare: None, line })?;
        }
        for (module, range) in modules.entries() {
            let written = self.range(module, range)?;
            add(self, module, written)?;
        }
        Ok(())
    }

    fn range(&mut self, module: &str, range: &Node) -> Result<Written, Error> {
        let line = self.line_of(module, range);
        let (text, is_number) = match range {
            Node::Scalar(range) => {
                (range.text.trim(), !range.is_quoted && self.format == Format::Json)
            }
            Node::Nothing => ("", false),
            _ => {
                return Err(Error::at(
                    line,
                    format!("expected a version for {}", excerpt(module.as_bytes())),
                ));
            }
        };
        Ok(match number::printed(text).filter(|_| is_number) {
            Some(range) => Written { range, bare: Some(text.into()), line },
            None if matches!(text, "" | "undef" | "<undef>") => {
                Written { range: "0".into(), bare: None, line }
            }
            None => Written { range: text.into(), bare: None, line },
        })
    }

    /// The entries of the map under `key`. An empty value counts as an empty map.
    fn entries<'n>(&mut self, key: &str, map: &'n Node) -> Result<&'n [(String, Node)], Error> {
        match map {
            Node::Map(_) | Node::Nothing => Ok(map.entries()),
            Node::List(items) if items.is_empty() => Ok(&[]),
            _ => Err(Error::at(
                self.line_of(key, map),
                format!("expected a map under '{}'", excerpt(key.as_bytes())),
            )),
        }
    }

    /// Moves on to the entry `key`, and returns its line. The tree has positions only for scalars,
    /// so for any other value this searches for the key, onward from the previous entry.
    fn line_of(&mut self, key: &str, value: &Node) -> u64 {
        let rest = &self.text[self.passed..];
        let is_whole_key = |&at: &usize| {
            let after = &rest[at + key.len()..];
            let after = after.strip_prefix(b"\"").or(after.strip_prefix(b"'")).unwrap_or(after);
            let is_in_word = rest[..at]
                .last()
                .is_some_and(|&byte| byte.is_ascii_alphanumeric() || b":_".contains(&byte));
            !is_in_word
                && matches!(after, [b':', ..] | [b' ', b':', ..])
                && !after.starts_with(b"::")
        };
        self.passed = match value {
            Node::Scalar(scalar) => scalar.start.min(self.text.len()),
            _ if self.vain_searches_left == 0 => self.passed,
            _ => {
                let found = memchr::memmem::find_iter(rest, key).find(is_whole_key);
                self.vain_searches_left -= u32::from(found.is_none());
                self.passed + found.unwrap_or(0)
            }
        };
        self.lines.at(self.passed)
    }
}
