//! A zip, from Unix or from Windows.

use super::{Kind, Member, Refused, Visit, check_limits, resolved, tidy};
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use zip::result::ZipError;
use zip::{HasZipMetadata, ZipArchive};

pub fn members(mut file: File, visit: &mut Visit<'_>) -> io::Result<()> {
    check_limits(promised_members(&mut file)?, 0)?;
    let mut archive = ZipArchive::new(BufReader::new(file)).map_err(explained)?;
    check_limits(
        0,
        archive.decompressed_size().map_or(0, |size| size.try_into().unwrap_or(u64::MAX)),
    )?;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(explained)?;
        // Some programs on Windows write their own separator.
        let name = entry.name().replace('\\', "/");
        let (path, mut size) = (tidy(name.as_bytes()), entry.size());
        let kind = if entry.is_symlink() {
            const LONGEST_PATH: u64 = 4096;
            let mut target = Vec::new();
            size = size
                .saturating_sub(entry.by_ref().take(LONGEST_PATH).read_to_end(&mut target)? as u64);
            Kind::Link(resolved(&path, &target))
        } else if name.ends_with('/') {
            Kind::Folder
        } else {
            Kind::File
        };
        // Only a zip from Unix has modes.
        const UNIX: u8 = 3;
        let has_mode = u8::from(entry.get_metadata().system) == UNIX;
        let is_world_writable = has_mode && entry.unix_mode().is_some_and(|mode| mode & 0o002 != 0);
        visit(Member { path, kind, size, is_world_writable }, &mut entry)?;
    }
    Ok(())
}

fn explained(error: ZipError) -> io::Error {
    match error {
        ZipError::Io(error) => error,
        ZipError::InvalidArchive(cause) => io::Error::other(cause.into_owned()),
        unsupported => Refused::error(unsupported),
    }
}

/// The count in a Zip64 end record, which any zip of more than 65,535 members has. The zip
/// reader lists them all in memory before it tells how many there are.
fn promised_members(file: &mut File) -> io::Result<u64> {
    const LONGEST_END: u64 = (1 << 16) + 128;
    const COUNT_AT: usize = 32;
    let mut end = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LONGEST_END)))?;
    file.read_to_end(&mut end)?;
    // The record's locator follows it, which tells it from a member's data.
    let locator = memchr::memmem::rfind(&end, b"PK\x06\x07")
        .filter(|&at| end.get(at + 20..).is_some_and(|rest| rest.starts_with(b"PK\x05\x06")));
    let record = locator.and_then(|at| memchr::memmem::rfind(&end[..at], b"PK\x06\x06"));
    Ok(record
        .and_then(|at| end.get(at + COUNT_AT..)?.first_chunk())
        .map_or(0, |&count| u64::from_le_bytes(count)))
}
