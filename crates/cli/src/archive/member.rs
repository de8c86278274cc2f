//! One member of an archive, in the same terms for a tar and a zip.

use std::io::{self, Read};

/// A member, as its header describes it.
pub struct Member {
    /// Its path from the top of the archive, as [`tidy`] gives it.
    pub path: String,
    pub member_type: MemberType,
    /// How many bytes of contents follow the header.
    pub size: u64,
    /// Its Unix mode, unless it has none that means anything.
    pub mode: Option<u32>,
}

#[derive(PartialEq, Eq)]
pub enum MemberType {
    File,
    /// A hard or symbolic link to this path, which is from the top of the archive.
    Link(String),
    /// A folder, a device, or anything else that has no contents to read.
    Other,
}

/// A function that is called with each member, and with a reader of its contents.
pub type Visit<'a> = dyn FnMut(Member, &mut dyn Read) -> io::Result<()> + 'a;

impl Member {
    /// Whether macOS made it to hold another file's attributes, as `._Foo.pm` does for `Foo.pm`.
    pub fn holds_macos_attributes(&self) -> bool {
        self.path.starts_with("__MACOSX")
            || self.path.rsplit('/').next().is_some_and(|name| name.starts_with("._"))
    }
}

/// `path` without `./` and without spare slashes: `./Foo//lib/` becomes `Foo/lib`.
pub fn tidy(path: &[u8]) -> String {
    let path = String::from_utf8_lossy(path);
    path.split('/').filter(|&part| !part.is_empty() && part != ".").collect::<Vec<_>>().join("/")
}

/// Where the symbolic link at the path `link` leads, from the top of the archive: `Foo/lib/A.pm`
/// with the target `../src/A.pm` leads to `Foo/src/A.pm`. It is empty if the link leads outside.
pub fn resolve(link: &str, target: &[u8]) -> String {
    let (mut parts, steps): (Vec<_>, _) = (link.split('/').collect(), tidy(target));
    parts.pop();
    for step in steps.split('/') {
        match step {
            _ if target.starts_with(b"/") => return String::new(),
            ".." if parts.pop().is_none() => return String::new(),
            ".." => {}
            name => parts.push(name),
        }
    }
    parts.join("/")
}
