//! Reads a CPAN package index from a file, gzipped or not, without holding it all in memory.

use crate::files;
use crate::lines::Lines;
use crate::report::Failure;
use plver_cpan::index::{Entry, Error, Reader};
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};

/// Visits each entry. The index is known to be whole only once this has returned `Ok`.
pub fn read(
    path: &Path,
    visit: impl FnMut(Entry<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    read_stream(path, files::open(path).map_err(|error| Failure::unreadable(path, error))?, visit)
}

/// As [`read`], for a file that is open already.
pub fn read_stream(
    path: &Path,
    stream: impl Read + Send + 'static,
    mut visit: impl FnMut(Entry<'_>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let unreadable = |error| Failure::unreadable(path, error);
    let damaged = |error: Error| {
        Failure::Message(format!("{}:{}: {error}", files::shown(path), error.line()))
    };
    let ahead = ReadAhead::new(stream).map_err(unreadable)?;
    let mut lines = Lines::new(ahead).map_err(unreadable)?;
    let mut reader = Reader::new();
    while lines.fill().map_err(unreadable)? {
        let is_cut = lines.is_at_unfinished_line();
        lines.drain(|line| {
            let entry = if is_cut { reader.last_line(line) } else { reader.line(line) };
            entry.map_err(damaged)?.map_or(Ok(()), &mut visit)
        })?;
    }
    reader.finish().map_err(damaged)
}

/// Reads its source a few blocks ahead on another thread, so that unzipping an index overlaps
/// with parsing it.
struct ReadAhead {
    blocks: Receiver<io::Result<Vec<u8>>>,
    block: io::Cursor<Vec<u8>>,
}

impl ReadAhead {
    fn new(mut source: impl Read + Send + 'static) -> io::Result<Self> {
        const BLOCK: usize = 1 << 17;
        let (sender, blocks) = sync_channel(8);
        std::thread::Builder::new().stack_size(BLOCK * 2).spawn(move || {
            loop {
                let mut block = Vec::with_capacity(BLOCK);
                let read = source.by_ref().take(BLOCK as u64).read_to_end(&mut block);
                let is_last = !matches!(read, Ok(BLOCK));
                if sender.send(read.map(|_| block)).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(Self { blocks, block: io::Cursor::default() })
    }
}

impl Read for ReadAhead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.position() == self.block.get_ref().len() as u64 {
            self.block = io::Cursor::new(self.blocks.recv().unwrap_or(Ok(Vec::new()))?);
        }
        self.block.read(buffer)
    }
}
