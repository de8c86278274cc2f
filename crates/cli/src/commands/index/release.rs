//! What one archive has for the index.

use super::mirror::Mirror;
use crate::archive;
use plver_cpan::archive_name::Name;
use plver_cpan::pause::{Package, Refusal, Upload};
use std::io;
use std::path::Path;
use std::sync::Arc;

pub struct Release {
    pub path: Arc<str>,
    pub refusals: Vec<Refusal>,
    pub packages: Vec<Package>,
    /// Each is a cause, and a file.
    pub unread: Vec<(&'static str, String)>,
}

impl Release {
    /// The `path` is below `authors/id`.
    pub fn read(mirror: &Mirror, path: &Path) -> io::Result<Self> {
        let parts: Option<Vec<_>> = path.iter().map(|part| part.to_str()).collect();
        let listed = parts
            .map(|parts| parts.join("/"))
            .filter(|path| !path.contains(|odd: char| odd.is_whitespace() || odd.is_control()));
        let listed = listed.ok_or_else(|| {
            io::Error::other("an index cannot list a path with such a character in it")
        })?;

        let (mut upload, mut unread) = (Upload::new(&listed), Vec::new());
        if !Name::of(&listed).is_trial {
            let read = archive::read_upload(&mirror.authors.join(path))?;
            upload = read.upload;
            unread.extend(
                read.broken_links
                    .into_iter()
                    .map(|link| ("not read, since it links to no file in its archive", link)),
            );
        }
        unread.extend(
            upload
                .unread_meta()
                .map(|file| ("indexed without its META, which does not parse", file.into())),
        );
        Ok(Self {
            path: listed.into(),
            refusals: upload.refusals(),
            packages: upload.packages(|_| None),
            unread,
        })
    }
}
