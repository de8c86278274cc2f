//! Reads the members of a zip, whether it was made on Unix or on Windows.

use super::error::{check_limits, explained};
use super::member::{Member, MemberType, Visit, resolve, tidy};
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use zip::result::ZipError;
use zip::{HasZipMetadata, ZipArchive};

pub fn members(mut file: File, visit: &mut Visit<'_>) -> io::Result<()> {
    check_limits(promised_members(&mut file)?, 0)?;
    let mut archive = ZipArchive::new(BufReader::new(file)).map_err(to_io_error)?;
    check_limits(
        0,
        archive.decompressed_size().map_or(0, |size| size.try_into().unwrap_or(u64::MAX)),
    )?;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(to_io_error)?;
        // Some programs on Windows write backslashes, though the format asks for slashes.
        let name = entry.name().replace('\\', "/");
        let (path, mut size) = (tidy(name.as_bytes()), entry.size());
        let member_type = if entry.is_symlink() {
            // A link's contents are its target.
            const LONGEST_PATH: u64 = 4096;
            let mut target = Vec::new();
            size = size
                .saturating_sub(entry.by_ref().take(LONGEST_PATH).read_to_end(&mut target)? as u64);
            MemberType::Link(resolve(&path, &target))
        } else if name.ends_with('/') {
            MemberType::Other
        } else {
            MemberType::File
        };
        // Only a zip from Unix has modes.
        const UNIX: u8 = 3;
        let has_mode = u8::from(entry.get_metadata().system) == UNIX && !entry.is_symlink();
        let mode = entry.unix_mode().filter(|_| has_mode);
        visit(Member { path, member_type, size, mode }, &mut entry)?;
    }
    Ok(())
}

fn to_io_error(error: ZipError) -> io::Error {
    match error {
        ZipError::Io(error) => error,
        ZipError::InvalidArchive(cause) => io::Error::other(cause.into_owned()),
        unsupported => explained(unsupported),
    }
}

/// How many members the zip says that it has, or 0 if it has no Zip64 end record. Any zip with
/// more than 65,535 members has that record. The count is read here because the zip reader lists
/// all the members in memory before it tells how many there are.
fn promised_members(file: &mut File) -> io::Result<u64> {
    const LONGEST_END: u64 = (1 << 16) + 128;
    const COUNT_AT: usize = 32;
    let mut end = Vec::new();
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LONGEST_END)))?;
    file.read_to_end(&mut end)?;
    // A member's data may look like the record, so go by the locator that follows the real one.
    let locator = memchr::memmem::rfind(&end, b"PK\x06\x07")
        .filter(|&at| end.get(at + 20..).is_some_and(|rest| rest.starts_with(b"PK\x05\x06")));
    let record = locator.and_then(|at| memchr::memmem::rfind(&end[..at], b"PK\x06\x06"));
    Ok(record
        .and_then(|at| end.get(at + COUNT_AT..)?.first_chunk())
        .map_or(0, |&count| u64::from_le_bytes(count)))
}
