//! Reads the files in a release's archive, as a stream. Nothing is unpacked to disk, and no path
//! or link in an archive is ever followed on the disk.

mod error;
mod member;
mod streams;
mod tar;
mod zip;

use bzip2::bufread::BzDecoder;
use error::{check_limits, damaged, explained};
use flate2::bufread::GzDecoder;
use member::{Member, MemberType};
use plver_core::{FileError, MAX_FILE};
use plver_cpan::archive_name::{Name, Packing};
use plver_cpan::limits;
use plver_cpan::pause::Upload;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Read};
use std::path::Path;

/// The usual endings of the archives that can be read, for messages.
pub const ENDINGS: &str = ".tar.gz, .tgz, .tar.bz2 or .zip";

/// Whether `path` has the name of an archive that can be read.
pub fn is_named(path: &Path) -> bool {
    Name::of(&path.to_string_lossy()).packing.is_some()
}

/// An archive as PAUSE sees it.
pub struct Uploaded {
    pub upload: Upload,
    /// The modules and META files that are links to no file in the archive, in order of path.
    pub broken_links: Vec<String>,
}

/// Reads what PAUSE's rules need from the archive at `path`.
pub fn read_upload(path: &Path) -> io::Result<Uploaded> {
    let mut upload = Upload::new(&path.file_name().unwrap_or_default().to_string_lossy());
    let broken_links = read_members(path, &Upload::reads, &mut |member, bytes| {
        if let Some(mode) = member.mode.filter(|_| !member.path.is_empty()) {
            upload.add_mode(&member.path, mode);
        }
        if member.member_type != MemberType::Other {
            upload.add(&member.path, bytes);
        }
    })?;
    match upload.exceeded_limit() {
        Some(limit) => Err(explained(limit)),
        None => Ok(Uploaded { upload, broken_links }),
    }
}

/// Calls `take` with the path of each file, and with its bytes if the path `is_wanted`. A link
/// has the bytes of the file that it leads to. The archive is known to be whole only once this
/// has returned `Ok`.
pub fn read(
    path: &Path,
    is_wanted: &dyn Fn(&str) -> bool,
    take: &mut dyn FnMut(&str, &[u8]),
) -> io::Result<()> {
    let mut take_file = |member: &Member, bytes: &[u8]| {
        if member.member_type != MemberType::Other && !member.holds_macos_attributes() {
            take(&member.path, bytes);
        }
    };
    read_members(path, is_wanted, &mut take_file).map(drop)
}

/// Calls `take` with each member, and with the bytes of those that are wanted. Links come last.
/// It returns the wanted links that lead to no file, for which `take` is not called.
fn read_members(
    path: &Path,
    is_wanted: &dyn Fn(&str) -> bool,
    take: &mut dyn FnMut(&Member, &[u8]),
) -> io::Result<Vec<String>> {
    let is_wanted = |member: &Member| !member.holds_macos_attributes() && is_wanted(&member.path);
    let (mut links, mut bytes, mut has_file) = (BTreeMap::new(), Vec::new(), false);
    visit_members(path, &mut |member, contents| {
        bytes.clear();
        match member.member_type {
            MemberType::Other => take(&member, b""),
            MemberType::Link(_) => _ = links.insert(member.path.clone(), member),
            MemberType::File => {
                has_file |= !member.holds_macos_attributes();
                links.remove(&member.path);
                if is_wanted(&member) {
                    read_contents(&member, contents, &mut bytes)?;
                }
                take(&member, &bytes);
            }
        }
        Ok(())
    })?;
    if !has_file {
        return Err(io::Error::other("it has no files"));
    }

    // The file that a link leads to may have gone by already, so the few archives that have a
    // wanted link are read a second time.
    let mut links_to: HashMap<&str, Vec<&Member>> = HashMap::new();
    for link in links.values() {
        match is_wanted(link) {
            true => links_to.entry(final_target(&link.path, &links)).or_default().push(link),
            false => take(link, b""),
        }
    }
    if !links_to.is_empty() {
        visit_members(path, &mut |member, contents| {
            let is_file = member.member_type == MemberType::File;
            if let Some(links) = is_file.then(|| links_to.remove(&*member.path)).flatten() {
                bytes.clear();
                read_contents(&member, contents, &mut bytes)?;
                links.iter().for_each(|link| take(link, &bytes));
            }
            Ok(())
        })?;
    }
    let mut broken: Vec<_> = links_to.values().flatten().map(|link| link.path.clone()).collect();
    broken.sort();
    Ok(broken)
}

/// Visits the members in the archive's order, and checks their sizes and the limits on the way.
fn visit_members(path: &Path, visit: &mut member::Visit<'_>) -> io::Result<()> {
    let (mut count, mut total) = (0, 0_u64);
    let mut checked = |member: Member, contents: &mut dyn Read| {
        (count, total) = (count + 1, total.saturating_add(member.size));
        check_limits(count, total)?;
        let (path, size) = (member.path.clone(), member.size);
        let mut contents = contents.take(size);
        visit(member, &mut contents)?;
        // `copy` clears a buffer first, which is wasted on a member that has been read whole.
        if contents.limit() > 0 {
            io::copy(&mut contents, &mut io::sink())?;
        }
        // The zip reader compares a member's checksum only when it is read past its end.
        match (contents.limit(), contents.into_inner().read(&mut [0])?) {
            (0, 0) => Ok(()),
            _ => Err(damaged(format_args!("{path} does not have the size that its header gives"))),
        }
    };
    // Opening a named pipe would wait for a writer.
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(explained("it is not a regular file"));
    }
    let file = std::fs::File::open(path)?;
    let outcome = match Name::of(&path.to_string_lossy()).packing {
        Some(Packing::Gzip) => tar::members::<GzDecoder<_>>(file, metadata.len(), &mut checked),
        Some(Packing::Bzip2) => tar::members::<BzDecoder<_>>(file, metadata.len(), &mut checked),
        Some(Packing::Zip) => zip::members(file, &mut checked),
        None => Err(explained(format_args!("its name does not end in {ENDINGS}"))),
    };
    outcome.map_err(error::blame_the_archive)
}

fn read_contents(member: &Member, contents: &mut dyn Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    let wanted = limits::meta_bytes_to_read(&member.path).unwrap_or(u64::MAX).min(member.size);
    let size = usize::try_from(wanted).ok().filter(|&size| size <= MAX_FILE);
    let size =
        size.ok_or_else(|| explained(format_args!("{}: {}", member.path, FileError::TooLarge)))?;
    bytes.try_reserve(size).map_err(explained)?;
    contents.take(wanted).read_to_end(bytes).map(drop)
}

/// The path at which a chain of links ends. It gives up after a few steps, since links may loop.
fn final_target<'a>(link: &'a str, links: &'a BTreeMap<String, Member>) -> &'a str {
    const MOST_STEPS: usize = 8;
    (0..MOST_STEPS).fold(link, |path, _| match links.get(path).map(|link| &link.member_type) {
        Some(MemberType::Link(target)) => target,
        _ => path,
    })
}
