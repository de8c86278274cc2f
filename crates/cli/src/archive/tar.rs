//! A compressed tar, in any of its dialects.

use super::error::{MOST_BYTES, check_limits, explained};
use super::member::{Member, MemberType, Visit, resolve, tidy};
use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::GzDecoder;
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use tar::EntryType;

const BUFFER_SIZE: usize = 1 << 16;

/// The most that one member's headers may take. The tar reader keeps them all in memory.
const LONGEST_HEADERS: u64 = 1 << 20;

pub fn gzipped(file: File, visit: &mut Visit<'_>) -> io::Result<()> {
    members(Gunzip(Some(GzDecoder::new(BufReader::with_capacity(BUFFER_SIZE, file)))), visit)
}

pub fn bzipped(file: File, visit: &mut Visit<'_>) -> io::Result<()> {
    members(MultiBzDecoder::new(BufReader::with_capacity(BUFFER_SIZE, file)), visit)
}

fn members(unpacked: impl Read, visit: &mut Visit<'_>) -> io::Result<()> {
    let allowance = Cell::new(LONGEST_HEADERS);
    let source = BufReader::with_capacity(BUFFER_SIZE, unpacked);
    let mut archive = tar::Archive::new(Metered { source, total: 0, allowance: &allowance });
    for entry in archive.entries()? {
        let mut entry = entry?;
        let (path, target) =
            (tidy(&entry.path_bytes()), entry.link_name_bytes().unwrap_or_default());
        let member_type = match entry.header().entry_type() {
            EntryType::Symlink => MemberType::Link(resolve(&path, &target)),
            EntryType::Link => MemberType::Link(tidy(&target)),
            // The oldest tars mark a folder only by its slash.
            EntryType::Regular if entry.path_bytes().ends_with(b"/") => MemberType::Other,
            EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => MemberType::File,
            // Nor has a device, or git's note of its commit, anything to read.
            _ => MemberType::Other,
        };
        let has_mode = !entry.header().entry_type().is_pax_global_extensions()
            && !matches!(member_type, MemberType::Link(_));
        let mode = entry.header().mode().ok().filter(|_| has_mode);
        allowance.set(u64::MAX);
        visit(Member { path, member_type, size: entry.size(), mode }, &mut entry)?;
        allowance.set(LONGEST_HEADERS);
    }
    // The checksum is at the very end.
    allowance.set(u64::MAX);
    io::copy(&mut archive.into_inner(), &mut io::sink()).map(drop)
}

/// Holds the unpacked stream to its limit, and each stretch of it to an allowance.
struct Metered<'a, R> {
    source: R,
    total: u64,
    allowance: &'a Cell<u64>,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.total += count as u64;
        // The members' own sizes are checked exactly. This has room for their headers too.
        check_limits(0, self.total.saturating_sub(MOST_BYTES / 2))?;
        let left = self.allowance.get().checked_sub(count as u64);
        self.allowance.set(
            left.ok_or_else(|| explained("a member's header is too long (the limit is 1 MiB)"))?,
        );
        Ok(count)
    }
}

/// Reads each gzip stream in a file. Like gzip, it passes over the zeros that BSD's tar pads one with.
struct Gunzip(Option<GzDecoder<BufReader<File>>>);

impl Read for Gunzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.0 {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = decoder.get_mut().fill_buf()?.first().is_some_and(|&first| first != 0);
            self.0 =
                self.0.take().filter(|_| has_more).map(|ended| GzDecoder::new(ended.into_inner()));
        }
        Ok(0)
    }
}
