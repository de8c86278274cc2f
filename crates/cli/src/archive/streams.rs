//! Unpacks a file that has several compressed streams in a row, as gzip and bzip2 do.
//!
//! Both programs also ignore zeros after the last stream. BSD's tar adds them when it writes to a
//! pipe, and the libraries' own readers of several streams would call that damage.

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, Read};

/// A decoder that stops at the end of one stream.
pub trait Decoder: Read {
    type Source: BufRead;
    fn start(source: Self::Source) -> Self;
    fn into_source(self) -> Self::Source;
}

impl<R: BufRead> Decoder for GzDecoder<R> {
    type Source = R;

    fn start(source: R) -> Self {
        Self::new(source)
    }

    fn into_source(self) -> R {
        self.into_inner()
    }
}

impl<R: BufRead> Decoder for BzDecoder<R> {
    type Source = R;

    fn start(source: R) -> Self {
        Self::new(source)
    }

    fn into_source(self) -> R {
        self.into_inner()
    }
}

/// Reads one stream after another. It has no decoder once the last has ended.
pub struct Streams<D>(Option<D>);

impl<D: Decoder> Streams<D> {
    pub fn new(source: D::Source) -> Self {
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
