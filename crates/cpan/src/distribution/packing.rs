//! The archive that a distribution came in, or that its folder would make.

use super::manifest::{self, Manifest};
use super::part::Part;
use super::place::{Place, PlaceKind};
use super::{Distribution, File, Role, role, settings};
use crate::archive_name::Name;
use crate::findings::{Finding, Rule};
use crate::pause::{self, Upload};
use std::path::Path;

impl Distribution {
    /// Whether the contents of the file at `path` affect what PAUSE would index, as those of a
    /// `MANIFEST` do. Such a file has to be read even if it has no [`Role`].
    pub fn is_read_for_index(path: &Path) -> bool {
        Upload::reads(&path.to_string_lossy())
            || path == Path::new("MANIFEST")
            || path == Path::new("MANIFEST.SKIP")
    }

    /// The archive; or for a folder, the files that its MANIFEST or MANIFEST.SKIP would put in one.
    pub(super) fn upload(&self) -> &Upload {
        self.upload.get_or_init(|| {
            let manifest = self.manifest();
            let inner = role::inner_distributions(self.all_files().map(|file| &*file.path));
            let mut upload = Upload::new(&format!("Any-{}", self.current.written));
            for File { path, bytes } in self.all_files() {
                let is_inner =
                    !inner.is_empty() && path.ancestors().any(|folder| inner.contains(folder));
                // A MANIFEST that lists a file overrules the signs of an inner distribution.
                let is_packed =
                    || manifest.ships(path) && (!is_inner || matches!(manifest, Manifest::Only(_)));
                // The build adds META to the MANIFEST by itself.
                let is_meta = || Role::of(path) == Some(Role::Meta);
                let path = manifest::with_slashes(path);
                if Upload::reads(&path) && (is_meta() || is_packed()) {
                    upload.add(&format!("top/{path}"), bytes);
                }
            }
            let build_files = self.parts.iter().filter(|part| part.role == Role::Build);
            for (kind, entry) in build_files.flat_map(|part| settings::no_index(&part.settings)) {
                upload.leave_out(kind, entry);
            }
            upload
        })
    }

    fn all_files(&self) -> impl Iterator<Item = &File> + Clone {
        self.parts.iter().map(|part| &part.file).chain(&self.others)
    }

    fn manifest(&self) -> &Manifest {
        self.manifest.get_or_init(|| Manifest::among(self.all_files()))
    }

    /// Whether `part` reaches the distribution's users, or has a say in what does. The file
    /// with the current version always counts.
    pub(super) fn ships(&self, part: &Part) -> bool {
        let path = &part.file.path;
        self.is_packed
            || !part.has_code()
            || *path == self.current.file
            || self.manifest().ships(path)
    }

    /// A warning of the lines of a folder's MANIFEST.SKIP that could not be followed.
    pub(super) fn about_the_manifest(&self) -> Option<Finding> {
        let Manifest::AllBut { unread, .. } = self.manifest() else { return None };
        let warn = |&line| {
            Finding::new(
                Rule::NothingRead,
                "only perl can follow this line, so what it skips was judged too",
            )
            .remedy("write a MANIFEST, or check the archive")
            .at("MANIFEST.SKIP".as_ref(), line)
        };
        Finding::for_all(unread.iter().map(warn).collect())
    }

    pub(super) fn about_the_packing(&self, has_index: bool) -> Vec<Finding> {
        let refusals = self
            .upload()
            .refusals()
            .into_iter()
            .filter(|&refusal| refusal != pause::Refusal::Trial);
        let refused = refusals.map(|refusal| {
            let cause = self.upload().cause_of(refusal);
            let mut finding = Finding::new(
                Rule::Index,
                format!("PAUSE will not index this archive, since {cause}"),
            );
            finding.is_error = has_index;
            self.upload().remedy_for(refusal).into_iter().fold(finding, Finding::remedy)
        });
        let unread = self.upload().unread_meta().map(|file| {
            let reason =
                "PAUSE cannot read this file, and will do without its `provides` and `no_index`";
            Finding::new(Rule::Index, reason).remedy("generate it again").at(file.as_ref(), 1)
        });
        refused.chain(unread).collect()
    }

    /// An error if the name of the `archive`, such as `Foo-1.20.tar.gz`, has another distribution
    /// or another version than the contents.
    pub fn against_the_name(&self, archive: &str) -> Vec<Finding> {
        let name = Name::of(archive);
        let in_meta = self
            .parts
            .iter()
            .filter(|part| part.role == Role::Meta)
            .find_map(|part| part.settings.text("name"));
        let own_name = in_meta.map(|name| name.replace("::", "-"));
        let is_its_name =
            own_name.as_ref().map_or(self.names.is_empty() || self.is_packed_as(archive), |own| {
                own == name.distribution
            });
        // A version of 1.10 without quotes is packed as 1.1, and v1.2.3 may be packed as 1.002003.
        let agrees = |place: &&Place| {
            let spellings = [place.spelled(), place.version.value().cloned()];
            spellings.iter().flatten().any(|own| {
                own.to_string().trim_start_matches('v') == name.version.trim_start_matches('v')
                    || name
                        .value()
                        .is_some_and(|value| value == *own && value.is_dotted() != own.is_dotted())
            })
        };
        let metas = self
            .places()
            .filter(|(part, place)| part.role == Role::Meta && place.kind == PlaceKind::Own);
        let other = self
            .origin()
            .into_iter()
            .chain(metas)
            .map(|(_, place)| place)
            .find(|place| !agrees(place));
        let other_version = other.and_then(Place::spelled).map(|version| version.to_string());

        let own_name = own_name.as_deref().or(self.name()).unwrap_or(name.distribution);
        let wrong = [
            (is_its_name, name.distribution, own_name),
            (other.is_none(), name.version, other_version.as_deref().unwrap_or_default()),
        ];
        let wrong = wrong.into_iter().filter(|(is_right, ..)| !is_right).map(|(_, named, own)| {
            let reason = format!(
                "its name says {}, but its contents say {own}",
                if named.is_empty() { "no version" } else { named }
            );
            Finding::new(Rule::ArchiveName, reason).error().remedy("build it again")
        });
        wrong.collect()
    }
}
