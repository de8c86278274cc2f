//! The settings in a build file or a META file.

use super::build_call;
use crate::data::{Fault, Node, ini, json, toml, yaml};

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
    let words = ["prereq", "requires", "recommends", "suggests", "conflicts"];
    keys.first() != Some(&"provides")
        && keys.iter().any(|key| words.iter().any(|word| key.to_ascii_lowercase().contains(word)))
}
