//! Which files of a distribution matter, and what each is.

use super::settings::Format;
use crate::history::changes;
use std::path::Path;

/// What a file is to a distribution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A `.pm` file.
    Module,
    /// Other Perl source, or POD.
    Script,
    /// A script if [its first line](Role::is_script) says so.
    MaybeScript,
    /// `Makefile.PL`, `Build.PL`, `dist.ini` or `minil.toml`.
    Build,
    /// `META.json` or `META.yml`.
    Meta,
    /// A change log.
    Changes,
}

/// In the order in which they are believed.
pub(super) const SETTINGS: [(&str, Role, Format); 6] = [
    ("dist.ini", Role::Build, Format::Ini),
    ("minil.toml", Role::Build, Format::Ini),
    ("Makefile.PL", Role::Build, Format::Perl),
    ("Build.PL", Role::Build, Format::Perl),
    ("META.json", Role::Meta, Format::Json),
    ("META.yml", Role::Meta, Format::Yaml),
];

impl Role {
    /// The folders whose files matter, besides the top.
    pub const FOLDERS: [&str; 3] = ["lib", "bin", "script"];

    /// The role of the file at `path`, which counts from the top of the distribution.
    ///
    /// ```
    /// use plver::release::Role;
    ///
    /// assert_eq!(Role::of("lib/Foo.pm".as_ref()), Some(Role::Module));
    /// assert_eq!(Role::of("t/lib/Helper.pm".as_ref()), None);
    /// ```
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy();
        let is_at_top = path.iter().count() == 1;
        let is_within = is_at_top || Self::FOLDERS.iter().any(|folder| path.starts_with(folder));
        let is_hidden = path.iter().any(|part| part.as_encoded_bytes().starts_with(b"."));
        let settings = SETTINGS.iter().find(|(known, ..)| is_at_top && *known == name);
        match name.rsplit_once('.').map(|(_, extension)| extension) {
            _ if !is_within || is_hidden || name.ends_with('~') => None,
            _ if settings.is_some() => settings.map(|&(_, role, _)| role),
            _ if is_at_top && changes::is_named(&name) => Some(Self::Changes),
            Some("pm") => Some(Self::Module),
            Some("pod") if changes::is_named(&name) => None,
            Some("pl" | "pod" | "plx" | "cgi" | "psgi") => Some(Self::Script),
            None => Some(Self::MaybeScript),
            Some(_) => None,
        }
    }

    /// Whether a file that starts with these bytes is a Perl script.
    pub fn is_script(start: &[u8]) -> bool {
        let start = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
        let first_line = start.split(|&byte| byte == b'\n').next().unwrap_or_default();
        start.starts_with(b"#!") && memchr::memmem::find(first_line, b"perl").is_some()
    }
}
