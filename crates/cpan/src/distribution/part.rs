//! One file of a distribution, and what has been read in it.

use super::place::{self, Place};
use super::role::{Role, SETTINGS};
use super::{File, Refusal};
use crate::data::Node;
use crate::perl_code::declarations;
use plver_core::Version;
use plver_core::internals::Decoded;
use plver_core::internals::text::LineCounter;
use std::path::Path;

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) file: File,
    pub(super) role: Role,
    pub(super) places: Vec<Place>,
    /// The settings of a build file or META. Any other file has none.
    pub(super) settings: Node,
}

impl Part {
    pub(super) fn new(file: File, role: Role) -> Result<Self, Refusal> {
        let (places, settings) = read(&file.path, &file.bytes, role)?;
        Ok(Self { file, role, places, settings })
    }

    /// Reads the file that a build file takes the version from. MakeMaker treats every line of that
    /// file as code, even in a here-document. So if its real code has no version, it is read as a
    /// template.
    pub(super) fn named_for_version(file: File) -> Result<Self, Refusal> {
        let role =
            Role::of(&file.path).filter(|role| matches!(role, Role::Script | Role::Template));
        let part = Self::new(file, role.unwrap_or(Role::Module))?;
        if part.places.iter().any(|place| !place.version.is_none()) {
            return Ok(part);
        }
        Self::new(part.file, Role::Template)
    }

    /// The versions that are known among those that it declares.
    pub(super) fn versions(&self) -> impl Iterator<Item = &Version> {
        self.places.iter().filter_map(|place| place.version.value())
    }

    pub(super) fn has_code(&self) -> bool {
        matches!(self.role, Role::Module | Role::Script | Role::Template)
    }
}

pub(super) fn decoded<'a>(path: &Path, bytes: &'a [u8]) -> Result<Decoded<'a>, Refusal> {
    Decoded::new(bytes).map_err(|cause| Refusal::at(path, 0, cause))
}

/// Reads the declarations of a version in a file, and its settings.
pub(super) fn read(path: &Path, bytes: &[u8], role: Role) -> Result<(Vec<Place>, Node), Refusal> {
    let text = decoded(path, bytes)?.text;
    let Some(&(.., format)) = SETTINGS.iter().find(|(name, ..)| path == Path::new(name)) else {
        let places = match role {
            Role::Module | Role::Script => place::in_source(declarations::in_code(&text)),
            Role::Template => place::in_source(declarations::in_template(&text)),
            _ => Vec::new(),
        };
        return Ok((places, Node::Nothing));
    };
    let settings = format.read(&text).map_err(|fault| {
        Refusal::at(path, LineCounter::new(&text).at(fault.offset), fault.reason)
    })?;
    Ok((place::in_settings(&settings, format, &text), settings))
}
