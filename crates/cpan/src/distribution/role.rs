//! Which files of a distribution matter, and what each is.

use super::settings::Format;
use crate::changelog;
use plver_core::internals::Decoded;
use std::collections::HashSet;
use std::path::Path;

/// What a file is to a distribution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A `.pm` file.
    Module,
    /// Other Perl source, or POD.
    Script,
    /// A file with no ending, which is a script if its first line [says so](Self::is_script).
    MaybeScript,
    /// `Makefile.PL`, `Build.PL`, `dist.ini` or `minil.toml`.
    Build,
    /// `META.json` or `META.yml`.
    Meta,
    /// A change log.
    Changes,
    /// A `.PL` file, which prints a module or a script.
    Template,
    /// A README at the top.
    Readme,
}

/// The files that have settings. If two disagree, the earlier in this list is believed.
pub(super) const SETTINGS: [(&str, Role, Format); 6] = [
    ("dist.ini", Role::Build, Format::Ini),
    ("minil.toml", Role::Build, Format::Toml),
    ("Makefile.PL", Role::Build, Format::Perl),
    ("Build.PL", Role::Build, Format::Perl),
    ("META.json", Role::Meta, Format::Json),
    ("META.yml", Role::Meta, Format::Yaml),
];

/// Folders of tests, examples, others' code and copies. A version in one may equal the
/// distribution's by chance.
const NOT_ITS_OWN: &str = "t xt test tests corpus fixtures share eg ex example examples demo \
    testlib bench benchmark benchmarks contrib bundled third_party third-party \
    inc local perl5 fatlib extlib vendor blib _build";

impl Role {
    /// The folders that modules and scripts are installed from. All in them is the distribution's
    /// own.
    pub const FOLDERS: [&str; 3] = ["lib", "bin", "script"];

    /// The role of the file at `path`, which counts from the top of the distribution.
    ///
    /// ```
    /// use plver_cpan::distribution::Role;
    ///
    /// assert_eq!(Role::of("lib/Foo.pm".as_ref()), Some(Role::Module));
    /// assert_eq!(Role::of("t/lib/Helper.pm".as_ref()), None);
    /// ```
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy();
        let is_at_top = path.iter().count() == 1;
        // Under `lib/`, a folder called `test` or `local` is just a part of a package's name.
        let mut folders = path.parent()?.iter().take_while(|&folder| folder != "lib");
        let is_others = !is_in_usual_place(path)
            && folders.any(|folder| NOT_ITS_OWN.split(' ').any(|known| folder == known));
        let is_hidden = path.iter().any(|part| part.as_encoded_bytes().starts_with(b"."));
        let settings = SETTINGS.iter().find(|(known, ..)| *known == name);
        match name.rsplit_once('.').map(|(_, extension)| extension) {
            _ if is_others || is_hidden || name.ends_with('~') => None,
            _ if settings.is_some() => settings.filter(|_| is_at_top).map(|&(_, role, _)| role),
            _ if is_at_top && changelog::is_named(&name) => Some(Self::Changes),
            Some("pm") => Some(Self::Module),
            Some("PL") => Some(Self::Template),
            _ if is_at_top && is_readme(&name) => Some(Self::Readme),
            Some("pod") if changelog::is_named(&name) => None,
            Some("pl" | "pod" | "plx" | "cgi" | "psgi") => Some(Self::Script),
            None => Some(Self::MaybeScript),
            Some(_) => None,
        }
    }

    /// Whether a file is a Perl script, judged by the `#!` line in its first bytes.
    pub fn is_script(start: &[u8]) -> bool {
        let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
        let first_line = start.split(|&byte| byte == b'\n').next().unwrap_or_default();
        start.starts_with(b"#!") && memchr::memmem::find(first_line, b"perl").is_some()
    }

    /// Whether a file is text, judged by its first bytes. Like git, this takes a NUL among them for
    /// a sign that it is not.
    pub fn is_text(start: &[u8]) -> bool {
        Decoded::new(&start[..start.len().min(8000)]).is_ok_and(|start| !start.text.contains(&0))
    }
}

fn is_readme(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let endings = ["", ".md", ".markdown", ".mkdn", ".pod", ".txt", ".rst"];
    name.strip_prefix("readme").is_some_and(|ending| endings.contains(&ending))
}

/// Whether `path` is at the top, or in one of [`Role::FOLDERS`].
pub(super) fn is_in_usual_place(path: &Path) -> bool {
    path.iter().count() == 1 || Role::FOLDERS.iter().any(|folder| path.starts_with(folder))
}

/// The folders that hold another distribution, as their build file or META shows. A `Makefile.PL`
/// counts only beside a `lib/`, since MakeMaker also uses one to build a part of a distribution,
/// such as an XS library.
pub(super) fn inner_distributions<'a>(
    paths: impl Iterator<Item = &'a Path> + Clone,
) -> HashSet<&'a Path> {
    let elsewhere = paths.filter(|path| !is_in_usual_place(path));
    let with_lib: HashSet<_> = elsewhere
        .clone()
        .flat_map(Path::ancestors)
        .filter(|folder| folder.ends_with("lib"))
        .map(Path::parent)
        .collect();
    let is_sign = |path: &&Path| match path.ends_with("Makefile.PL") {
        true => with_lib.contains(&path.parent()),
        false => SETTINGS.iter().any(|(name, ..)| path.ends_with(name)),
    };
    elsewhere.filter(is_sign).filter_map(Path::parent).collect()
}
