//! The settings in a build file or a META file.

use super::build_call;
use crate::data::{Fault, Node, ini, json, toml, yaml};
use crate::pause::Unindexed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Perl,
    Json,
    Yaml,
    Toml,
    Ini,
}

impl Format {
    pub(super) fn read(self, text: &[u8]) -> Result<Node, Fault> {
        match self {
            Self::Perl => Ok(build_call::arguments(text)),
            Self::Json => json::read(text),
            Self::Yaml => yaml::read(text),
            Self::Toml => toml::read(text),
            Self::Ini => ini::read(text),
        }
    }
}

/// Whether the setting under `keys` is a version of something that the distribution needs.
pub(super) fn is_prerequisite(keys: &[&str]) -> bool {
    // Under `provides` the keys are packages, which may have names such as Test::Requires.
    let words = ["prereq", "requires", "recommends", "suggests", "conflicts"];
    !keys.contains(&"provides")
        && keys.iter().any(|key| words.iter().any(|word| key.to_ascii_lowercase().contains(word)))
}

/// The entries that keep files and packages out of the index: those under META's `no_index`, or
/// those that a build tool will write there.
pub(super) fn no_index(settings: &Node) -> Vec<(Unindexed, &str)> {
    let mut rules = Vec::new();
    settings.walk(&mut |keys, entry| {
        let kind = match keys {
            ["no_index", kind]
            | ["META_MERGE" | "META_ADD" | "meta_merge" | "meta_add", "no_index", kind] => kind,
            [section, kind] if section.starts_with("[MetaNoIndex") => kind,
            _ => return,
        };
        // `dir`, `folder`, `class` and `module` are Dist::Zilla's names for the same things.
        let kind = match *kind {
            "file" => Unindexed::File,
            "directory" | "dir" | "folder" => Unindexed::Directory,
            "package" | "class" | "module" => Unindexed::Package,
            "namespace" => Unindexed::Namespace,
            _ => return,
        };
        rules.push((kind, &*entry.text));
    });
    rules
}
