//! Which computed versions are worth a warning.
//!
//! These are not, since they cannot fall behind when the distribution is released:
//!
//! | The version | Example |
//! | --- | --- |
//! | A copy of another in the distribution | `$VERSION = $Foo::VERSION`, `*VERSION = \$Foo::VERSION` |
//! | None, or a fallback for running from a checkout | `$VERSION = undef`, `$VERSION = 0 unless $VERSION` |
//! | That of another author's package | `$Exception::Base::VERSION = $saved` |

use super::main_module::own_package;
use super::part::{self, Part};
use super::place::{Place, PlaceKind};
use plver_core::source::Declared;
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

/// For each file that has any, the lines whose computed version is worth a warning.
pub(super) type Lines = HashMap<PathBuf, HashSet<u64>>;

pub(super) fn lines_in(parts: &[Part]) -> Lines {
    let places = parts.iter().flat_map(|part| &part.places);
    let packages: HashSet<&str> =
        places.filter(|place| place.kind == PlaceKind::Package).map(|place| &*place.name).collect();
    let has_any =
        |part: &&Part| part.places.iter().any(|place| place.version == Declared::Computed);
    let by_file =
        parts.iter().filter(has_any).map(|part| (part.file.path.clone(), in_part(part, &packages)));
    by_file.filter(|(_, lines)| !lines.is_empty()).collect()
}

/// `packages` are the names of all those in the distribution.
fn in_part(part: &Part, packages: &HashSet<&str>) -> HashSet<u64> {
    let decoded = part::decoded(&part.file.path, &part.file.bytes);
    let text =
        decoded.as_ref().map(|decoded| String::from_utf8_lossy(&decoded.text)).unwrap_or_default();
    let lines: Vec<&str> = text.lines().collect();
    let (has_literal, own) = (part.versions().next().is_some(), own_package(part));

    let is_foreign = |place: &Place| {
        !place.is_stated && place.name != "main" && own.is_none_or(|own| own.name != place.name)
    };
    let is_harmless = |place: &Place| {
        let line = lines.get(place.line.saturating_sub(1) as usize);
        let Some(value) = line.and_then(|line| assigned(line)) else { return false };
        let variable = value.trim_start_matches('\\').strip_prefix(['$', '*']);
        let copied = variable.and_then(|name| name.strip_suffix("::VERSION"));
        let copied = copied.or(value.strip_suffix("->VERSION"));
        copied.is_some_and(|package| package != place.name && packages.contains(package))
            || variable == Some("VERSION") && has_literal
            || value == "undef"
            || value.ends_with("unless defined $VERSION")
            || value.ends_with("unless $VERSION")
    };
    let computed = part.places.iter().filter(|place| place.version == Declared::Computed);
    computed
        .filter(|place| !is_foreign(place) && !is_harmless(place))
        .map(|place| place.line)
        .collect()
}

/// The expression that `line` assigns to a version.
fn assigned(line: &str) -> Option<&str> {
    let (_, value) = line.split_once("VERSION")?.1.split_once('=')?;
    Some(value.split_once(';')?.0.trim().trim_end_matches("()"))
}
