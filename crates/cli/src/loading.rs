//! Making a distribution of the files in a folder or an archive, by the same rules for both.

use crate::report::Failure;
use crate::settings::{self, Settings};
use crate::{files, findings, walk};
use plver_cpan::distribution::{Distribution, File, Refusal, Role};
use std::io;
use std::path::Path;

/// How much of a distribution to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// The files that have a role, or that PAUSE would read. This is enough for a check.
    Roles,
    /// Every text file, since any may mention the version.
    Mentions,
}

/// How much of one file is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    OnlyPath,
    Bytes,
    /// Its bytes, only to tell what PAUSE would index.
    ForPause,
    /// Its bytes, if it starts like a Perl script.
    IfScript,
    /// Its bytes, if it starts like text.
    IfText,
}

impl Depth {
    /// What is needed of the file at `path`, which counts from the top of the distribution.
    pub fn need(self, path: &Path) -> Need {
        match (Role::of(path), self) {
            (None | Some(Role::MaybeScript), Self::Mentions) => Need::IfText,
            (None | Some(Role::MaybeScript), _) if Distribution::is_read_for_index(path) => {
                Need::ForPause
            }
            (None, Self::Roles) => Need::OnlyPath,
            (Some(Role::MaybeScript), Self::Roles) => Need::IfScript,
            (Some(_), _) => Need::Bytes,
        }
    }
}

/// The name to print for a `file` of the distribution at `top`, or else for the whole of it.
pub fn shown(top: &Path, file: Option<&Path>) -> String {
    files::shown(&file.map_or_else(|| walk::or_current(top).into(), |file| top.join(file)))
}

/// A folder or an archive that holds a distribution.
pub trait Container {
    /// Its path, as the user gave it. The current folder's is empty.
    fn top(&self) -> &Path;

    fn settings(&self) -> &Settings;

    /// The bytes of one more file, if it has that.
    fn read_file(&self, file: &Path) -> io::Result<Option<Vec<u8>>>;
}

/// Has `build` make a distribution of `files`, which `container` has read as far as they are
/// [needed](Depth::need).
pub fn load(
    container: &impl Container,
    mut files: Vec<File>,
    build: impl FnOnce(Vec<File>) -> Result<Distribution, Refusal>,
) -> Result<Distribution, Failure> {
    let unreadable = |file: &Path, error| Failure::unreadable(&container.top().join(file), error);
    files.retain(|file| !container.settings().leaves_out(&file.path));
    for File { path, bytes } in
        files.iter_mut().filter(|file| Role::of(&file.path) == Some(Role::Changes))
    {
        files::unzip_in_place(bytes).map_err(|error| unreadable(path, error))?;
    }

    // The file that the build takes the version from counts wherever it is, even if git ignores it.
    let is_read =
        |path: &Path| files.iter().any(|file| file.path == path && !file.bytes.is_empty());
    if let Some(path) = Distribution::version_file(&files).filter(|path| !is_read(path)) {
        refuse_if_ignored(container, &path)?;
        if let Some(bytes) = container.read_file(&path).map_err(|error| unreadable(&path, error))? {
            files.retain(|file| file.path != path);
            files.push(File { path, bytes });
        }
    }

    let distribution = build(files)
        .map_err(|refusal| findings::failure(&refusal, &|file| shown(container.top(), file)))?;
    if let Some(name) = distribution.name() {
        refuse_if_ignored(container, format!("lib/{}.pm", name.replace('-', "/")).as_ref())?;
    }
    Ok(distribution)
}

/// Fails if the settings ignore the main module, since another would be taken for it.
fn refuse_if_ignored(container: &impl Container, main_module: &Path) -> Result<(), Failure> {
    if !container.settings().ignore.is_match(main_module)
        || matches!(container.read_file(main_module), Ok(None))
    {
        return Ok(());
    }
    let [settings, module] =
        [settings::NAME.as_ref(), main_module].map(|file| shown(container.top(), Some(file)));
    Err(Failure::Message(format!(
        "{settings}: ignore matches {module}, which has the distribution's version"
    )))
}
