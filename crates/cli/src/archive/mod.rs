//! The files in an archive, as a stream. Nothing is unpacked to disk, and no path or link
//! in one is ever followed there.

mod tar;
mod zip;

use plver_core::{FileError, MAX_FILE};
use plver_cpan::archive_name::{Name, Packing};
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Read};
use std::path::Path;

const MOST_MEMBERS: u64 = 1_000_000;
const MOST_BYTES: u64 = 4 << 30;

/// One entry, as its header describes it.
struct Member {
    path: String,
    kind: Kind,
    size: u64,
    is_world_writable: bool,
}

enum Kind {
    File,
    Folder,
    /// To this path, from the top of the archive.
    Link(String),
}

/// Is given each member, and its contents.
type Visit<'a> = dyn FnMut(Member, &mut dyn Read) -> io::Result<()> + 'a;

/// What there is to say of an archive, besides its files.
#[derive(Default)]
pub struct Remarks {
    /// The first file or folder that anyone may write to.
    pub world_writable: Option<String>,
    /// The first file in which macOS has put attributes, beside the top folder.
    pub apple_double: Option<String>,
    /// The wanted links that lead to no file in the archive.
    pub broken_links: Vec<String>,
}

pub fn is_named(path: &Path) -> bool {
    Name::of(&path.to_string_lossy()).packing.is_some()
}

/// Gives `take` each file's path, and its bytes if it `is_wanted`. A link has the bytes of
/// the file that it leads to. Only `Ok` says that the archive was whole.
pub fn read(
    path: &Path,
    is_wanted: &dyn Fn(&str) -> bool,
    take: &mut dyn FnMut(&str, &[u8]),
) -> io::Result<Remarks> {
    let (mut remarks, mut links, mut bytes, mut has_file) =
        (Remarks::default(), BTreeMap::new(), Vec::new(), false);
    members(path, &mut |member, contents| {
        if is_apple_double(&member.path) {
            let is_beside_top =
                member.path.starts_with("._") || member.path.starts_with("__MACOSX");
            remarks.apple_double =
                remarks.apple_double.take().or(is_beside_top.then_some(member.path));
            return Ok(());
        }
        if member.is_world_writable
            && !matches!(member.kind, Kind::Link(_))
            && !member.path.is_empty()
        {
            remarks.world_writable.get_or_insert_with(|| member.path.clone());
        }
        match member.kind {
            Kind::Folder => {}
            Kind::Link(target) => _ = links.insert(member.path, target),
            Kind::File => {
                has_file = true;
                links.remove(&member.path);
                bytes.clear();
                if is_wanted(&member.path) {
                    read_whole(&member, contents, &mut bytes)?;
                }
                take(&member.path, &bytes);
            }
        }
        Ok(())
    })?;
    if !has_file {
        return Err(io::Error::other("it has no files"));
    }

    // A link's file may have gone by already, so the few archives that need it are read again.
    let mut linked: HashMap<&str, Vec<&str>> = HashMap::new();
    for link in links.keys() {
        match is_wanted(link) {
            true => linked.entry(end_of(link, &links)).or_default().push(link),
            false => take(link, b""),
        }
    }
    if !linked.is_empty() {
        members(path, &mut |member, contents| {
            if let (Kind::File, Some(links)) = (&member.kind, linked.remove(&*member.path)) {
                bytes.clear();
                read_whole(&member, contents, &mut bytes)?;
                links.iter().for_each(|link| take(link, &bytes));
            }
            Ok(())
        })?;
    }
    remarks.broken_links = linked.into_values().flatten().map(Into::into).collect();
    remarks.broken_links.sort();
    Ok(remarks)
}

/// Visits the members, as long as they keep within the limits.
fn members(path: &Path, visit: &mut Visit<'_>) -> io::Result<()> {
    let (mut count, mut total) = (0, 0_u64);
    let mut limited = |member: Member, contents: &mut dyn Read| {
        (count, total) = (count + 1, total.saturating_add(member.size));
        check_limits(count, total)?;
        let (path, size) = (member.path.clone(), member.size);
        let mut contents = contents.take(size);
        visit(member, &mut contents)?;
        io::copy(&mut contents, &mut io::sink())?;
        // Reading past the end is what makes a zip check its sum.
        match (contents.limit(), contents.into_inner().read(&mut [0])?) {
            (0, 0) => Ok(()),
            _ => Err(damaged(format_args!("{path} does not have the size that its header gives"))),
        }
    };
    // Opening a named pipe would wait for a writer.
    if !path.metadata()?.is_file() {
        return Err(Refused::error("it is not a regular file"));
    }
    let file = std::fs::File::open(path)?;
    let outcome = match Name::of(&path.to_string_lossy()).packing {
        Some(Packing::Gzip) => tar::gzipped(file, &mut limited),
        Some(Packing::Bzip2) => tar::bzipped(file, &mut limited),
        Some(Packing::Zip) => zip::members(file, &mut limited),
        None => Err(Refused::error("its name does not end in .tar.gz, .tgz, .tar.bz2 or .zip")),
    };
    // The decoders' own words do not say that the archive is at fault.
    outcome.map_err(|error| {
        match error.raw_os_error().is_some()
            || error.get_ref().is_some_and(|cause| cause.is::<Refused>())
        {
            true => error,
            false => damaged(error),
        }
    })
}

fn check_limits(members: u64, bytes: u64) -> io::Result<()> {
    match () {
        () if members > MOST_MEMBERS => {
            Err(Refused::error("it has too many members (the limit is 1,000,000)"))
        }
        () if bytes > MOST_BYTES => {
            Err(Refused::error("it is too large unpacked (the limit is 4 GiB)"))
        }
        () => Ok(()),
    }
}

fn read_whole(member: &Member, contents: &mut dyn Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    let size = usize::try_from(member.size).ok().filter(|&size| size <= MAX_FILE);
    let size = size
        .ok_or_else(|| Refused::error(format_args!("{}: {}", member.path, FileError::TooLarge)))?;
    bytes.try_reserve(size).map_err(Refused::error)?;
    contents.read_to_end(bytes).map(drop)
}

/// An error that is already in the words to show.
#[derive(Debug)]
struct Refused(String);

impl Refused {
    fn error(cause: impl std::fmt::Display) -> io::Error {
        io::Error::other(Self(cause.to_string()))
    }
}

impl std::fmt::Display for Refused {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Refused {}

fn damaged(cause: impl std::fmt::Display) -> io::Error {
    let cause: String = cause.to_string().chars().take(200).collect();
    Refused::error(format_args!("it is cut short or damaged ({cause})"))
}

/// Whether `path` is one of the files in which macOS keeps another's attributes.
fn is_apple_double(path: &str) -> bool {
    path.starts_with("__MACOSX")
        || path.rsplit('/').next().is_some_and(|name| name.starts_with("._"))
}

/// A path without `./`, or a slash at either end.
fn tidy(path: &[u8]) -> String {
    let path = String::from_utf8_lossy(path);
    path.split('/').filter(|&part| !part.is_empty() && part != ".").collect::<Vec<_>>().join("/")
}

/// The path that a symbolic `link` to `target` means. It is empty if that is outside the archive.
fn resolved(link: &str, target: &[u8]) -> String {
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

/// Where a chain of links ends, or has got to after a few.
fn end_of<'a>(link: &'a str, links: &'a BTreeMap<String, String>) -> &'a str {
    (0..8).fold(link, |path, _| links.get(path).map_or(path, String::as_str))
}
