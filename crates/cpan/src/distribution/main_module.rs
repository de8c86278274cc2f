//! Finding the place that gives a distribution its version.

use super::place::{Kind, Place};
use super::role::{Role, SETTINGS, is_in_usual_place};
use super::{Part, Refusal};
use std::path::{Component, Path, PathBuf};

/// The values of the settings with one of `keys`, the most believed first.
fn settings<'a>(parts: &'a [Part], keys: &'a [&str]) -> impl Iterator<Item = &'a str> {
    let in_order = SETTINGS
        .iter()
        .filter_map(|(name, ..)| parts.iter().find(|part| part.file.path == Path::new(name)));
    in_order.flat_map(|part| keys.iter().filter_map(|key| part.settings.text(key)))
}

/// The files that the settings say have the version. None leads out of the folder.
pub(super) fn named_files(parts: &[Part]) -> impl Iterator<Item = PathBuf> {
    let keys = &["main_module", "VERSION_FROM", "dist_version_from", "version_from", "all_from"];
    let paths = settings(parts, keys).map(|path| Path::new(path.trim_start_matches("./")));
    paths
        .filter(|path| path.components().all(|part| matches!(part, Component::Normal(_))))
        .map(Into::into)
}

/// The indexes of the part and the place, and the names that the distribution goes by.
pub(super) fn find(
    parts: &[Part],
    folder: &str,
    is_packed: bool,
) -> Result<((usize, usize), Vec<String>), Refusal> {
    let named =
        named_files(parts).find_map(|path| parts.iter().position(|part| part.file.path == path));
    let modules = || (0..parts.len()).filter(|&index| is_module(&parts[index]));
    let with_package = |name: &str| {
        let name = name.replace('-', "::");
        let has_it =
            |&index: &usize| own_package(&parts[index]).is_some_and(|place| place.name == name);
        modules().filter(has_it).min_by_key(|&index| {
            (!is_in_usual_place(&parts[index].file.path), depth(&parts[index]))
        })
    };
    let main = named
        .or_else(|| {
            settings(parts, &["module_name", "NAME", "name", "DISTNAME", "dist_name"])
                .find_map(with_package)
        })
        .or_else(|| {
            let usual = modules().filter(|&index| is_in_usual_place(&parts[index].file.path));
            usual.min_by_key(|&index| likelihood(&parts[index], folder))
        });

    let mut names: Vec<String> =
        settings(parts, &["DISTNAME", "dist_name", "name", "NAME", "module_name"])
            .map(Into::into)
            .collect();
    names.extend(main.and_then(|main| own_package(&parts[main])).map(|place| place.name.clone()));
    names.iter_mut().for_each(|name| *name = name.replace("::", "-"));

    let in_module = main.and_then(|main| Some((main, declaring(&parts[main], named.is_some())?)));
    let is_known =
        |&(part, place): &(usize, usize)| parts[part].places[place].version.value().is_some();
    let in_build_file = || {
        SETTINGS.iter().filter(|(_, role, _)| *role == Role::Build || is_packed).find_map(
            |(name, ..)| {
                let index = parts.iter().position(|part| part.file.path == Path::new(name))?;
                Some((index, parts[index].places.iter().position(|place| place.kind == Kind::Own)?))
            },
        )
    };
    match in_module.filter(is_known).or_else(in_build_file).or(in_module) {
        Some(origin) => Ok((origin, names)),
        None => Err(no_version(parts, main)),
    }
}

/// Whether `part` is a module, or the template of one.
fn is_module(part: &Part) -> bool {
    part.role == Role::Module || part.role == Role::Template && own_package(part).is_some()
}

/// Orders modules, the likeliest first. Among the shallowest, the folder's name decides.
fn likelihood(part: &Part, folder: &str) -> impl Ord + use<> {
    let name = own_package(part).map(|place| place.name.replace("::", "-").to_lowercase());
    let is_namesake = name.is_some_and(|name| folder.to_lowercase().contains(&name));
    (depth(part), !is_namesake, declaring(part, false).is_none(), part.file.path.as_os_str().len())
}

fn depth(part: &Part) -> usize {
    part.file.path.strip_prefix("lib").unwrap_or(&part.file.path).iter().count()
}

/// The package that a module is named for.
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
        .filter(|place| place.kind == Kind::Package)
        .filter(is_named_for)
        .min_by_key(|place| std::cmp::Reverse(place.name.len()))
}

/// The place with the version of the package that `part` is named for. If there is
/// no such package, or a build file has picked the file, any package will do.
fn declaring(part: &Part, is_picked: bool) -> Option<usize> {
    let own = own_package(part).map(|place| &place.name);
    let best = |name: Option<&String>| {
        let places = part.places.iter().enumerate();
        let places = places.filter(|(_, place)| {
            place.kind != Kind::Repeat
                && !place.version.is_none()
                && name.is_none_or(|name| place.name == *name)
        });
        places
            .min_by_key(|(_, place)| (place.line, place.version.value().is_none()))
            .map(|(index, _)| index)
    };
    best(own).or_else(|| best(None).filter(|_| is_picked))
}

fn no_version(parts: &[Part], main: Option<usize>) -> Refusal {
    let Some(main) = main.map(|main| &parts[main]) else {
        let reason = "no distribution is here: there is no module at the top or under lib/, and no build file with a version";
        return Refusal::new(reason);
    };
    let is_built = parts.iter().any(|part| part.file.path == Path::new("dist.ini"));
    let reason = match is_built {
        true => {
            "neither the main module nor dist.ini has a version; if the build writes it, check the archive"
        }
        false => {
            "the main module declares no version; add `our $VERSION = '0.01';` on a line of its own"
        }
    };
    Refusal::at(&main.file.path, own_package(main).map_or(0, |place| place.line), reason)
}
