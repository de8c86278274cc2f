//! Computed versions that need no warning, since they cannot fall behind a release.

use super::Distribution;
use super::part::{self, Part};
use super::place::{Place, PlaceKind};

/// Whether the computed version at `place` needs no attention when `distribution` is released.
///
/// | It is | Example |
/// | --- | --- |
/// | A copy of another of the distribution's versions | `$VERSION = $Foo::VERSION`, `*VERSION = \$Foo::VERSION` |
/// | None at all, or a default for a checkout | `$VERSION = undef`, `$VERSION = 0 unless $VERSION` |
/// | That of a package which the file does not declare | `$Exception::Base::VERSION = $saved` |
pub(super) fn cannot_fall_behind(distribution: &Distribution, part: &Part, place: &Place) -> bool {
    let Ok(decoded) = part::decoded(&part.file.path, &part.file.bytes) else { return false };
    let text = String::from_utf8_lossy(&decoded.text);
    let line = text.lines().nth(place.line.saturating_sub(1) as usize).unwrap_or_default();
    let is_ours = |package: &str| {
        let mut places = distribution.places().map(|(_, other)| other);
        places.any(|other| {
            other.kind == PlaceKind::Package && other.name == package && package != place.name
        })
    };
    let has_literal = || part.versions().next().is_some();
    let is_harmless = |value: &str| {
        let variable = value.trim_start_matches('\\').strip_prefix(['$', '*']);
        let package = variable.and_then(|name| name.strip_suffix("::VERSION"));
        package.or(value.strip_suffix("->VERSION")).is_some_and(is_ours)
            || variable == Some("VERSION") && has_literal()
            || value == "undef"
            || value.ends_with("unless defined $VERSION")
            || value.ends_with("unless $VERSION")
    };
    assigned(line).is_some_and(is_harmless) || is_foreign(&text, line, &place.name)
}

/// The expression that `line` assigns to a version.
fn assigned(line: &str) -> Option<&str> {
    let (_, value) = line.split_once("VERSION")?.1.split_once('=')?;
    Some(value.split_once(';')?.0.trim().trim_end_matches("()"))
}

/// Whether `line` names `package` in full, and the file's `text` has no statement that declares it.
fn is_foreign(text: &str, line: &str, package: &str) -> bool {
    let is_declaration = |(start, _): (usize, &str)| {
        let (before, after) = (text[..start].trim_end(), &text[start + package.len()..]);
        ["package", "class", "role"].iter().any(|word| before.ends_with(word))
            && !after.starts_with(|next: char| next.is_alphanumeric() || "_:".contains(next))
    };
    package != "main"
        && line.contains(&format!("{package}::VERSION"))
        && !text.match_indices(package).any(is_declaration)
}
