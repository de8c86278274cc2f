//! Opening and reading files, whether or not they are gzipped.

use crate::platform;
use crate::report::{self, Failure};
use flate2::read::MultiGzDecoder;
use plver_core::{FileError, MAX_FILE};
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

const GZIP_MARK: &[u8] = b"\x1f\x8b";

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// A path as it is safe to print.
pub fn shown(path: &Path) -> String {
    match is_standard_input(path) {
        true => "<stdin>".into(),
        false => report::escaped(path.as_os_str().as_encoded_bytes()),
    }
}

pub fn unreadable(path: &Path, cause: impl Display) -> String {
    format!("cannot read {}: {}", shown(path), report::escaped(cause.to_string()))
}

impl Failure {
    pub fn unreadable(path: &Path, cause: impl Display) -> Self {
        Self::Message(unreadable(path, cause))
    }
}

/// Opens a file, or standard input for `-`. If it is gzipped, the stream gives the unzipped bytes.
pub fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    let mut source: Box<dyn Read + Send> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut start = Vec::new();
    source.by_ref().take(GZIP_MARK.len() as u64).read_to_end(&mut start)?;
    let is_gzipped = start == GZIP_MARK;
    let whole = io::Cursor::new(start).chain(source);
    Ok(if is_gzipped { Box::new(Unzipped(MultiGzDecoder::new(whole))) } else { Box::new(whole) })
}

/// A gzip decoder whose errors mention gzip, where the library says only "unexpected end of file".
struct Unzipped<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Unzipped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(format!("its gzip data is cut short or damaged ({error})")),
        })
    }
}

/// Puts the whole of a file in `bytes`, unzipped. The caller knows it to be a
/// regular file, since opening a named pipe would wait for a writer.
pub fn read_regular(path: &Path, bytes: &mut Vec<u8>) -> io::Result<()> {
    read_as_stored(path, bytes)?;
    unzip_in_place(bytes)
}

/// Replaces `bytes` with what they unzip to, if they are gzipped.
pub fn unzip_in_place(bytes: &mut Vec<u8>) -> io::Result<()> {
    if bytes.starts_with(GZIP_MARK) {
        let zipped = std::mem::take(bytes);
        read_within_limit(Unzipped(MultiGzDecoder::new(&zipped[..])), bytes)?;
    }
    Ok(())
}

/// As [`read_regular`], without unzipping.
pub fn read_as_stored(path: &Path, bytes: &mut Vec<u8>) -> io::Result<()> {
    let file = File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).ok().filter(|&size| size <= MAX_FILE);
    let size = size.ok_or_else(|| io::Error::other(FileError::TooLarge))?;
    bytes.clear();
    bytes.try_reserve_exact(size + 1)?;
    // The buffer has a byte to spare. So a read that gives exactly the file's size has reached the
    // end, and the usual second call to confirm that is saved.
    match platform::read_once(&file, bytes)? == size {
        true => Ok(()),
        false => read_within_limit(file, bytes),
    }
}

/// Adds the rest of `source` to `bytes`. It fails as soon as they pass the limit for one file.
pub fn read_within_limit(source: impl Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    let mut allowed = source.take(MAX_FILE.saturating_sub(bytes.len()) as u64);
    allowed.read_to_end(bytes)?;
    if allowed.limit() == 0 && allowed.into_inner().read(&mut [0])? > 0 {
        return Err(io::Error::other(FileError::TooLarge));
    }
    Ok(())
}

/// Fails unless `path` is a regular file, or a link to one.
pub fn check_regular(path: &Path) -> io::Result<()> {
    match fs::metadata(path)?.is_file() {
        true => Ok(()),
        false => Err(io::Error::other("it is not a regular file")),
    }
}

/// A path for JSON output. JSON has its own escapes, so ours are used only if the path is not UTF-8.
pub fn in_json(path: &Path) -> String {
    path.to_str().filter(|_| !is_standard_input(path)).map_or_else(|| shown(path), Into::into)
}
