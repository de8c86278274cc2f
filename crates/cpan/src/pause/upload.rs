//! A whole release as PAUSE sees it: which of its files count, and whether it is indexed at all.

use super::meta::{Meta, NoIndex, Unindexed};
use super::{Package, Reason, package, pmfile};
use crate::archive_name::Name;
use crate::limits::{Exceeded, META_NAMES, PackageCount};
use plver_core::internals::text;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// Why no package of a release is indexed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Refusal {
    /// Its name has `-TRIAL` or an underscore, or its `release_status` is not `stable`.
    Trial,
    /// It is named like perl, is for Raku, or has the `distribution_type` of a script.
    NoModules,
    /// It has no META.json or META.yml.
    NoMeta,
    /// Its files are not all in one folder.
    NoTopFolder,
    /// A path in it has `..`.
    LeadsOutside,
    /// It has a `blib/`.
    Blib,
    /// Anyone may write to a file or folder in it. See [`Upload::add_mode`].
    WorldWritable,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Trial => "it is a trial",
            Self::NoModules => "it is perl itself, a script or for Raku",
            Self::NoMeta => "it has no META.json or META.yml",
            Self::NoTopFolder => "its files are not all in one folder",
            Self::LeadsOutside => "a path in it has `..`",
            Self::Blib => "it has a blib/",
            Self::WorldWritable => "anyone may write to a file in it",
        })
    }
}

/// The folders at the top whose modules are never indexed.
const NEVER_INDEXED: [&str; 11] =
    ["t", "xt", "inc", "local", "perl5", "fatlib", "example", "examples", "ex", "eg", "demo"];

/// A release, which is given one file at a time. It keeps the packages that it finds in a module,
/// and not the module's text, so a large release takes little memory.
#[derive(Clone, Debug, Default)]
pub struct Upload {
    /// The name of the archive.
    archive: String,
    /// The refusals that its name and its paths have caused, each with the first path at fault.
    refusals: BTreeMap<Refusal, String>,
    /// The top folder, going by the first path that was added.
    top: Option<String>,
    /// Whether the archive has no top folder at all, as a `Makefile.PL` or `lib/` at its root shows.
    is_bare: bool,
    /// Each module's packages, by its path in the archive. If a path comes twice the later file
    /// counts, as it would after unpacking.
    modules: BTreeMap<String, Vec<Package>>,
    /// The META.json and the META.yml that have the shortest paths.
    metas: [Option<Meta>; 2],
    /// For a checkout, the entries that its build will put under `no_index` in META.
    planned: NoIndex,
    count: PackageCount,
    /// The limit that its modules have passed. No more of them are read after that.
    exceeded: Option<Exceeded>,
}

impl Upload {
    /// A release that is packed under this name, such as `Tool-1.20.tar.gz`.
    pub fn new(archive: &str) -> Self {
        let name = Name::of(archive);
        let mut upload = Self { archive: archive.into(), ..Self::default() };
        upload.refuse_if(name.is_trial, Refusal::Trial, archive);
        upload.refuse_if(
            name.distribution == "perl" && !name.version.is_empty(),
            Refusal::NoModules,
            archive,
        );
        upload
    }

    /// Whether [`add`](Self::add) needs the bytes of this file. Of the others, the path is enough.
    pub fn reads(path: &str) -> bool {
        is_module(path) || meta_slot(path).is_some()
    }

    /// Takes a file. Its `path` is as in the archive, such as `Tool-1.20/lib/Tool.pm`.
    pub fn add(&mut self, path: &str, bytes: &[u8]) {
        // macOS may put its file before the top folder, for which it must not be taken.
        if is_from_macos(path) {
            return self.refuse_if(true, Refusal::NoTopFolder, path);
        }
        let (top, inside) = path.split_once('/').unwrap_or((path, ""));
        let is_beside = *self.top.get_or_insert_with(|| top.into()) != top;
        self.is_bare |=
            ["Makefile.PL", "Build.PL", "META.json", "META.yml"].contains(&path) || top == "lib";
        self.refuse_if(is_beside || inside.is_empty(), Refusal::NoTopFolder, path);
        self.refuse_if(path.split('/').any(|part| part == ".."), Refusal::LeadsOutside, path);
        self.refuse_if(top == "blib" || inside.starts_with("blib/"), Refusal::Blib, path);
        self.refuse_if(inside == "META6.json", Refusal::NoModules, path);

        if is_module(path) {
            self.add_module(path, bytes);
        } else if let Some(slot) = meta_slot(path) {
            let is_better = |known: &Meta| (path.len(), &*known.path) <= (known.path.len(), path);
            if self.metas[slot].as_ref().is_none_or(is_better) {
                self.metas[slot] = Some(Meta::new(path, bytes));
            }
        }
    }

    fn add_module(&mut self, path: &str, bytes: &[u8]) {
        if self.exceeded.is_some() {
            return;
        }
        match pmfile::read(path, bytes, &mut self.count) {
            Ok(packages) if packages.is_empty() => _ = self.modules.remove(path),
            Ok(packages) => _ = self.modules.insert(path.into(), packages),
            Err(exceeded) => self.exceeded = Some(exceeded),
        }
    }

    /// Takes the Unix mode of a file or a folder, such as `0o644`. Leave out symbolic links,
    /// whose modes mean nothing.
    ///
    /// ```
    /// use plver_cpan::pause::{Refusal, Upload};
    ///
    /// let mut upload = Upload::new("Tool-1.20.tar.gz");
    /// upload.add_mode("Tool-1.20/README", 0o666);
    /// assert!(upload.refusals().contains(&Refusal::WorldWritable));
    /// ```
    pub fn add_mode(&mut self, path: &str, mode: u32) {
        const OTHERS_MAY_WRITE: u32 = 0o002;
        self.refuse_if(mode & OTHERS_MAY_WRITE != 0, Refusal::WorldWritable, path);
    }

    /// Takes an entry that the build will put under `no_index`.
    pub(crate) fn leave_out(&mut self, kind: Unindexed, entry: &str) {
        self.planned.add(kind, entry);
    }

    /// If the release is too large to be judged, a message that names the limit, such as 8 MiB
    /// for its META or 100,000 packages. Its [packages](Self::packages) are then incomplete.
    pub fn exceeded_limit(&self) -> Option<String> {
        self.exceeded.map(|exceeded| exceeded.to_string()).or_else(|| {
            let meta = self.meta()?;
            meta.check_limits().err().map(|exceeded| format!("{}: {exceeded}", meta.path))
        })
    }

    /// Why PAUSE would index none of it. There is usually no such reason.
    pub fn refusals(&self) -> Vec<Refusal> {
        let says = |key| self.meta().and_then(|meta| meta.text(key));
        let mut refusals = Vec::from_iter(self.refusals.keys().copied());
        refusals.extend(self.meta().is_none().then_some(Refusal::NoMeta));
        refusals
            .extend((says("distribution_type") == Some("script")).then_some(Refusal::NoModules));
        refusals.extend(
            says("release_status").filter(|&status| status != "stable").map(|_| Refusal::Trial),
        );
        refusals.sort();
        refusals.dedup();
        refusals
    }

    /// The file that causes `refusal`, where the author would not see it in a list of the files:
    /// one that anyone may write to, or one that macOS has added and its own tar hides.
    pub(crate) fn hidden_culprit(&self, refusal: Refusal) -> Option<&str> {
        let path = self.refusals.get(&refusal)?;
        (refusal == Refusal::WorldWritable || is_from_macos(path)).then_some(path)
    }

    /// One of the [refusals](Self::refusals) in words, with the file or the setting at fault.
    pub(crate) fn cause_of(&self, refusal: Refusal) -> String {
        let status = self.meta().and_then(|meta| meta.text("release_status"));
        match (refusal, self.hidden_culprit(refusal), status) {
            (Refusal::WorldWritable, Some(path), _) => format!("anyone may write to {path}"),
            (Refusal::NoTopFolder, Some(path), _) => format!("{path} is beside its top folder"),
            (Refusal::Trial, _, Some(status)) if status != "stable" => {
                let status = text::excerpt(status.as_bytes());
                format!("the release_status in its META is '{status}', and not 'stable'")
            }
            _ => refusal.to_string(),
        }
    }

    /// How to pack the release again without this refusal, where that is not obvious.
    pub(crate) fn remedy_for(&self, refusal: Refusal) -> Option<&'static str> {
        self.hidden_culprit(refusal).map(|_| match refusal {
            Refusal::WorldWritable => "pack it after `chmod -R o-w`",
            _ => "pack it with COPYFILE_DISABLE=1 set",
        })
    }

    /// Whether the archive at `path`, such as `A/AB/ABC/Tool-1.20.tgz`, has the distribution and
    /// the version that this one has, whoever uploaded it and however it is packed.
    pub(crate) fn is_same_release(&self, path: &str) -> bool {
        let [own, other] = [&*self.archive, path].map(Name::of);
        Name { packing: own.packing, ..other } == own
    }

    /// Its packages in order of name, each with its own outcome. That takes no account of the
    /// [refusals](Self::refusals) of the whole release.
    ///
    /// `indexed` gives the version that the index has for a package, as written there.
    pub fn packages<'a>(&self, indexed: impl Fn(&str) -> Option<&'a str>) -> Vec<Package> {
        let settle = |claims: Vec<Package>| {
            let indexed = indexed(&claims[0].name);
            package::settle(claims, indexed)
        };
        self.claims().filter_map(settle).collect()
    }

    /// The packages for an empty index. With each are the names that PAUSE drops in its favour,
    /// since they differ from its name only in case.
    pub(crate) fn packages_and_other_spellings(&self) -> Vec<(Package, BTreeSet<String>)> {
        let settle = |claims: Vec<Package>| {
            let rivals = claims.iter().filter(|claim| claims.len() > 1 && !claim.is_left_out());
            let mut spellings: BTreeSet<_> = rivals.map(|claim| claim.name.clone()).collect();
            let package = package::settle(claims, None)?;
            spellings.remove(&package.name);
            Some((package, spellings))
        };
        self.claims().filter_map(settle).collect()
    }

    /// For each package in order of name, every file's claim to it, and then that of `provides`.
    /// PAUSE takes two names that differ only in case for one package.
    fn claims(&self) -> impl Iterator<Item = Vec<Package>> {
        let meta = self.meta().filter(|meta| meta.check_limits().is_ok());
        let provided = meta.and_then(|meta| meta.provides(self.inside(&meta.path)));
        let in_file = |package: &Package| {
            let file = self.inside(&package.file);
            let refusal = if is_never_indexed(file) {
                Some(Reason::NoIndex)
            } else if provided.is_some() {
                Some(Reason::NotProvided)
            } else {
                package.refusal.clone()
            };
            Package { file: file.into(), refusal, ..package.clone() }
        };
        let mut packages: Vec<_> = self.modules.values().flatten().map(in_file).collect();
        match (provided, meta.and_then(Meta::content)) {
            (Some(provided), _) => packages.extend(provided),
            (None, Some(meta)) => self.planned.clone().with_those_of(meta).apply(&mut packages),
            (None, None) => self.planned.apply(&mut packages),
        }

        let mut claims: BTreeMap<String, Vec<Package>> = BTreeMap::new();
        for package in packages {
            claims.entry(package.name.to_lowercase()).or_default().push(package);
        }
        claims.into_values()
    }

    /// The path of the META file that PAUSE goes by, if that file does not parse. PAUSE then
    /// indexes the release without its `provides` and `no_index`.
    pub fn unread_meta(&self) -> Option<&str> {
        self.meta().filter(|meta| meta.content().is_none()).map(|meta| self.inside(&meta.path))
    }

    /// `path` without the top folder: `lib/Tool.pm` for `Tool-1.20/lib/Tool.pm`. If the files
    /// that were added have no top folder, it is `path` itself.
    pub fn inside<'a>(&self, path: &'a str) -> &'a str {
        path.split_once('/').filter(|_| !self.is_bare).map_or(path, |(_, inside)| inside)
    }

    /// The META file that PAUSE goes by: META.json, unless a META.yml is nearer the top.
    fn meta(&self) -> Option<&Meta> {
        let [json, yaml] = self.metas.each_ref().map(Option::as_ref);
        json.filter(|json| yaml.is_none_or(|yaml| json.path.len() <= yaml.path.len() + 1)).or(yaml)
    }

    fn refuse_if(&mut self, holds: bool, refusal: Refusal, path: &str) {
        if holds {
            self.refusals.entry(refusal).or_insert_with(|| path.into());
        }
    }
}

/// Whether macOS has added `path` beside the top folder, to hold the attributes of other files.
fn is_from_macos(path: &str) -> bool {
    path.starts_with("._") || path.starts_with("__MACOSX")
}

/// Whether `file`, a path below the top folder, is in a folder whose modules PAUSE ignores.
fn is_never_indexed(file: &str) -> bool {
    file.split_once('/').is_some_and(|(folder, _)| NEVER_INDEXED.contains(&folder))
        || file.split('/').any(|part| part == "blib")
}

fn is_module(path: &str) -> bool {
    let ends_in = |ending: &str| {
        path.as_bytes()[path.len().saturating_sub(ending.len())..]
            .eq_ignore_ascii_case(ending.as_bytes())
    };
    ends_in(".pm") || ends_in(".pm.PL")
}

/// The place in [`META_NAMES`] of the file at `path`. PAUSE ignores a META file under `t/`.
fn meta_slot(path: &str) -> Option<usize> {
    let name = path.rsplit('/').next()?;
    META_NAMES.iter().position(|&known| known == name).filter(|_| !path.contains("/t/"))
}
