//! Reads the members of a compressed tar, as GNU tar would extract them.

use super::error::{MOST_BYTES, check_limits, explained};
use super::member::{Member, MemberType, Visit, resolve, tidy};
use super::streams::{Decoder, Streams};
use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufReader, Read};
use tar::{Archive, Entry, EntryType};

const SMALLEST_BUFFER: u64 = 1 << 13;
const LARGEST_BUFFER: u64 = 1 << 16;

/// The most bytes that one member's headers may take. The tar reader keeps them all in memory.
const LONGEST_HEADERS: u64 = 1 << 20;

/// Visits the members of a tar that `D` decompresses. The `file` has `length` bytes.
pub fn members<D: Decoder>(file: File, length: u64, visit: &mut Visit<'_>) -> io::Result<()> {
    // Most archives on CPAN are small, and clearing full-sized buffers for each would be a large
    // part of the work. Perl code unpacks to about four times its size.
    let [packed, unpacked] = [length, length.saturating_mul(4)]
        .map(|size| size.clamp(SMALLEST_BUFFER, LARGEST_BUFFER) as usize);
    let source = Streams::<D>::new(Box::new(BufReader::with_capacity(packed, file)));
    let source = BufReader::with_capacity(unpacked, source);
    let allowance = Cell::new(LONGEST_HEADERS);
    let mut source = Metered { source, total: 0, allowance: &allowance };
    'restart: loop {
        for entry in Archive::new(&mut source).entries()? {
            let mut entry = entry?;
            let member = describe(&entry);
            let has_false_size = member.size != entry.size();
            allowance.set(u64::MAX);
            visit(member, &mut entry.by_ref().take(if has_false_size { 0 } else { u64::MAX }))?;
            allowance.set(LONGEST_HEADERS);
            // The tar reader would now skip that many bytes, and the next members with them.
            // A new reader starts where this one is, which is at the next header.
            if has_false_size {
                continue 'restart;
            }
        }
        break;
    }
    // Read on past the last member, since the checksum is at the very end of the stream.
    allowance.set(u64::MAX);
    io::copy(&mut source, &mut io::sink()).map(drop)
}

fn describe(entry: &Entry<'_, impl Read>) -> Member {
    let (written_path, header) = (entry.path_bytes(), entry.header());
    let (path, target) = (tidy(&written_path), entry.link_name_bytes().unwrap_or_default());
    let mode = header.mode().ok();
    // Some programs give a folder or a link the size that it had on the disk, though no contents
    // follow its header. GNU tar ignores that size.
    let (member_type, size, mode) = match header.entry_type() {
        EntryType::Symlink => (MemberType::Link(resolve(&path, &target)), 0, None),
        EntryType::Link => (MemberType::Link(tidy(&target)), 0, None),
        EntryType::Directory | EntryType::Char | EntryType::Block | EntryType::Fifo => {
            (MemberType::Other, 0, mode)
        }
        // The oldest tars mark a folder only by the slash after its name.
        EntryType::Regular | EntryType::Continuous if written_path.ends_with(b"/") => {
            (MemberType::Other, 0, mode)
        }
        other => match other.as_byte() {
            // A folder of an incremental backup, whose contents are a list of its files.
            b'D' => (MemberType::Other, entry.size(), mode),
            // Notes on the archive, such as git's record of its commit, or the label of a volume.
            b'g' | b'x' | b'X' | b'K' | b'L' | b'M' | b'V' => {
                (MemberType::Other, entry.size(), None)
            }
            // POSIX says that a type which a reader does not know is an ordinary file.
            _ => (MemberType::File, entry.size(), mode),
        },
    };
    Member { path, member_type, size, mode }
}

/// Counts the unpacked bytes, and fails if the archive or one member's headers have too many.
struct Metered<'a, R> {
    source: R,
    total: u64,
    /// How many more bytes may be read. It is unlimited while a member's contents are read.
    allowance: &'a Cell<u64>,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.total += count as u64;
        // The caller holds the members' contents to the exact limit. This check is for endless
        // headers or padding, and so allows half as much again.
        check_limits(0, self.total.saturating_sub(MOST_BYTES / 2))?;
        let left = self.allowance.get().checked_sub(count as u64);
        self.allowance.set(
            left.ok_or_else(|| explained("a member's header is too long (the limit is 1 MiB)"))?,
        );
        Ok(count)
    }
}
