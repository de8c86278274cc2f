//! Finding the place that gives a distribution its version.

use super::place::{Place, PlaceKind};
use super::role::{Role, SETTINGS, is_in_usual_place};
use super::{Current, Origin, Part, Refusal};
use plver_core::Version;
use plver_core::source::Declared;
use std::path::{Component, Path, PathBuf};

/// The values of the settings with one of `keys`, starting with the file that is believed most.
fn settings<'a>(parts: &'a [Part], keys: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let in_order = SETTINGS
        .iter()
        .filter_map(|(name, ..)| parts.iter().find(|part| part.file.path == Path::new(name)));
    in_order.flat_map(|part| keys.iter().filter_map(|key| part.settings.text(key)))
}

/// The files that the settings take the version from. A path that leads out of the distribution's
/// folder is ignored.
pub(super) fn named_files(parts: &[Part]) -> impl Iterator<Item = PathBuf> {
    let keys = &["main_module", "VERSION_FROM", "dist_version_from", "version_from", "all_from"];
    let paths = settings(parts, keys).map(|path| Path::new(path.trim_start_matches("./")));
    paths
        .filter(|path| path.components().all(|part| matches!(part, Component::Normal(_))))
        .map(Into::into)
}

/// The main module of a distribution, and where its version is declared.
pub(super) struct Main {
    /// The index of the main module among the parts.
    module: Option<usize>,
    /// The indexes of the part and the place that declare the version.
    declaration: Option<(usize, usize)>,
    /// Whether that declaration has a literal, and not code or a placeholder for the build.
    pub(super) has_real_version: bool,
    /// The names that the distribution goes by, such as `Foo-Bar`, the likeliest first.
    pub(super) names: Vec<String>,
}

impl Main {
    /// `folder` is the name of the distribution's folder. META counts only if it `is_packed`,
    /// since in a checkout it may be left from the release before.
    pub(super) fn find(parts: &[Part], folder: &str, is_packed: bool) -> Self {
        let named = named_files(parts)
            .find_map(|path| parts.iter().position(|part| part.file.path == path));
        let certain = named.or_else(|| namesake(parts));
        let module = certain.or_else(|| likeliest_module(parts, folder));

        let mut names: Vec<String> =
            settings(parts, &["DISTNAME", "dist_name", "name", "NAME", "module_name"])
                .map(Into::into)
                .collect();
        names.extend(
            module.and_then(|main| own_package(&parts[main])).map(|place| place.name.clone()),
        );
        names.iter_mut().for_each(|name| *name = name.replace("::", "-"));

        let in_module =
            module.and_then(|main| Some((main, declaring(&parts[main], named.is_some())?)));
        // Dist::Zilla writes the real version over `our $VERSION = '0.000';` as it packs a module.
        let has_placeholders = !is_packed && has_dist_ini(parts);
        let is_real = |&(part, place): &(usize, usize)| {
            parts[part].places[place]
                .version
                .value()
                .is_some_and(|version| !(has_placeholders && is_placeholder(version)))
        };
        let in_build_file = || {
            SETTINGS.iter().filter(|(_, role, _)| *role == Role::Build || is_packed).find_map(
                |(name, ..)| {
                    let index = parts.iter().position(|part| part.file.path == Path::new(name))?;
                    Some((
                        index,
                        parts[index]
                            .places
                            .iter()
                            .position(|place| place.kind == PlaceKind::Own)?,
                    ))
                },
            )
        };
        // TimeDate has no TimeDate.pm. The version in its Makefile.PL counts for more than that of
        // a module which is only the shallowest.
        let is_guess = certain.is_none() && settings(parts, NAMES).next().is_some();
        let real = match is_guess {
            true => in_build_file().or(in_module.filter(is_real)),
            false => in_module.filter(is_real).or_else(in_build_file),
        };
        Self { module, declaration: real.or(in_module), has_real_version: real.is_some(), names }
    }

    /// The version that is declared, unless there is none or it is computed.
    pub(super) fn current(&self, parts: &[Part]) -> Option<(Current, Origin)> {
        let (part, place) = self.declaration?;
        let (file, declared) = (parts[part].file.path.clone(), &parts[part].places[place]);
        let version = declared.spelled()?;
        let written = declared.invalid_text().map_or_else(|| version.to_string(), Into::into);
        Some((
            Current { version, written, file, line: declared.line },
            Origin::Declared { part, place },
        ))
    }

    /// Why there is no version to change, in a distribution with this `newest` release.
    pub(super) fn refusal(&self, parts: &[Part], newest: Option<&Version>) -> Refusal {
        let declaration =
            self.declaration.map(|(part, place)| (&parts[part], &parts[part].places[place]));
        if let Some((part, place)) =
            declaration.filter(|(_, place)| place.version == Declared::Computed)
        {
            let reason = "the version is computed, and plver runs no code; write it as a literal";
            return Refusal::at(&part.file.path, place.line, reason);
        }
        let build_file = || parts.iter().find(|part| part.role == Role::Build && newest.is_some());
        let Some(main) = self.module.map(|main| &parts[main]).or_else(build_file) else {
            return Refusal::new(
                "no distribution is here: there is no module at the top or under lib/, and no build file with a version",
            );
        };
        let reason = match (has_dist_ini(parts), newest) {
            (true, Some(newest)) => format!(
                "neither the main module nor dist.ini has a version to change; the newest release is {newest}, and if the build counts on from that, it needs none"
            ),
            (true, None) => "neither the main module nor dist.ini has a version, and no tag or change log has a release; if the build writes the version, check the archive".into(),
            (false, _) => format!(
                "the main module declares no version; add `our $VERSION = '{}';` on a line of its own",
                newest.map_or("0.01".into(), Version::to_string)
            ),
        };
        Refusal::at(&main.file.path, own_package(main).map_or(0, |place| place.line), reason)
    }
}

/// Whether `version` is one that no release has: all zeros, or all nines as in 9999.99.99_99.
fn is_placeholder(version: &Version) -> bool {
    let text = version.to_string();
    let is_all = |digit: char| text.chars().all(|any| any == digit || !any.is_ascii_digit());
    is_all('0') || is_all('9') && version.components()[0] >= 999
}

pub(super) fn has_dist_ini(parts: &[Part]) -> bool {
    parts.iter().any(|part| part.file.path == Path::new("dist.ini"))
}

/// The settings that name a distribution or its main module.
const NAMES: &[&str] = &["module_name", "NAME", "name", "DISTNAME", "dist_name"];

/// The index of the module that has the distribution's name.
fn namesake(parts: &[Part]) -> Option<usize> {
    settings(parts, NAMES).find_map(|name| {
        let name = name.replace('-', "::");
        let has_it = |part: &Part| own_package(part).is_some_and(|place| place.name == name);
        let modules = parts.iter().enumerate().filter(|(_, part)| is_module(part) && has_it(part));
        let best =
            modules.min_by_key(|(_, part)| (!is_in_usual_place(&part.file.path), depth(part)));
        best.map(|(index, _)| index)
    })
}

/// The index of the likeliest main module, where the settings name none.
fn likeliest_module(parts: &[Part], folder: &str) -> Option<usize> {
    let is_candidate = |part: &Part| is_module(part) && is_in_usual_place(&part.file.path);
    let modules = parts.iter().enumerate().filter(|(_, part)| is_candidate(part));
    modules.min_by_key(|(_, part)| likelihood(part, folder)).map(|(index, _)| index)
}

/// Whether `part` is a module, or the template of one.
fn is_module(part: &Part) -> bool {
    part.role == Role::Module || part.role == Role::Template && own_package(part).is_some()
}

/// A key that sorts modules, the likeliest main module first. That is the shallowest and, among
/// equals, the one that `folder` is named for.
fn likelihood(part: &Part, folder: &str) -> impl Ord + use<> {
    let name = own_package(part).map(|place| place.name.replace("::", "-").to_lowercase());
    // The name has to be whole words of the folder's: `p5-Foo-Bar` is not named for Foo::B.
    let words =
        format!("-{}-", folder.to_lowercase().replace(|any: char| !any.is_alphanumeric(), "-"));
    let is_namesake =
        name.is_some_and(|name| words.contains(&format!("-{}-", name.replace('_', "-"))));
    (depth(part), !is_namesake, declaring(part, false).is_none(), part.file.path.as_os_str().len())
}

fn depth(part: &Part) -> usize {
    part.file.path.strip_prefix("lib").unwrap_or(&part.file.path).iter().count()
}

/// The package that a module's file is named for: Foo::Bar in `lib/Foo/Bar.pm`.
pub(super) fn own_package(part: &Part) -> Option<&Place> {
    let path = part.file.path.to_string_lossy();
    let stem = [".pm.PL", "_pm.PL"].iter().find_map(|ending| path.strip_suffix(ending));
    let stem = stem.map_or_else(|| part.file.path.with_extension(""), Into::into);
    let is_named_for = |place: &&Place| {
        let name = PathBuf::from(place.name.replace("::", "/"));
        stem.ends_with(&name) || depth(part) == 1 && name.file_name() == stem.file_name()
    };
    part.places
        .iter()
        .filter(|place| place.kind == PlaceKind::Package)
        .filter(is_named_for)
        .min_by_key(|place| std::cmp::Reverse(place.name.len()))
}

/// The index of the place that declares the version of the package that `part` is named for. Any
/// package will do if there is no such package, or if the file `is_picked` by a build file as the
/// source of the version.
fn declaring(part: &Part, is_picked: bool) -> Option<usize> {
    let own = own_package(part).map(|place| &place.name);
    let best = |name: Option<&String>| {
        let places = part.places.iter().enumerate();
        let places = places.filter(|(_, place)| {
            place.kind != PlaceKind::Repeat
                && !place.version.is_none()
                && name.is_none_or(|name| place.name == *name)
        });
        places
            .min_by_key(|(_, place)| (place.line, place.version.value().is_none()))
            .map(|(index, _)| index)
    };
    best(own).or_else(|| best(None).filter(|_| is_picked))
}
