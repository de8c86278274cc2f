//! Unpacks a file that has several compressed streams in a row, as gzip and bzip2 do.
//!
//! Both programs also ignore zeros after the last stream. BSD's tar adds them when it writes to a
//! pipe, and the libraries' own readers of several streams would call that damage.

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use std::cell::Cell;
use std::io::{self, BufRead, Read};

/// The compressed bytes.
pub type Source = Box<dyn BufRead>;

/// A decoder that stops at the end of one stream.
pub trait Decoder: Read {
    fn start(source: Source) -> Self;
    fn into_source(self) -> Source;
}

thread_local! {
    /// The gzip decoder that this thread last finished with. Its state is a large aligned block,
    /// and glibc seldom uses such a block again once it is freed. A new decoder for each archive
    /// of a mirror more than doubles the memory that is needed.
    static SPARE: Cell<Option<GzDecoder<Source>>> = const { Cell::new(None) };
}

impl Decoder for GzDecoder<Source> {
    fn start(source: Source) -> Self {
        let Some(mut decoder) = SPARE.take() else { return Self::new(source) };
        decoder.reset(source);
        decoder
    }

    fn into_source(mut self) -> Source {
        let source = self.reset(Box::new(io::empty()));
        SPARE.set(Some(self));
        source
    }
}

impl Decoder for BzDecoder<Source> {
    fn start(source: Source) -> Self {
        Self::new(source)
    }

    fn into_source(self) -> Source {
        self.into_inner()
    }
}

/// Reads one stream after another. It has no decoder once the last has ended.
pub struct Streams<D>(Option<D>);

impl<D: Decoder> Streams<D> {
    pub fn new(source: Source) -> Self {
        Self(Some(D::start(source)))
    }
}

impl<D: Decoder> Read for Streams<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.0 {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut source) = self.0.take().map(D::into_source) {
                let has_more = source.fill_buf()?.first().is_some_and(|&first| first != 0);
                self.0 = has_more.then(|| D::start(source));
            }
        }
        Ok(0)
    }
}
