//! Lines from a file as people save one: in UTF-8 or UTF-16, with any line ending.

use encoding_rs_io::DecodeReaderBytes;
use plver_core::internals::Encoding;
use std::io::{self, BufRead, BufReader, Read};

/// The most that is kept of a line, so that memory stays bounded.
pub const LONGEST_LINE: usize = 1 << 20;

const BUFFER_SIZE: usize = 1 << 16;

/// Splits a stream into lines a block at a time, so that a long list is never held whole.
pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    /// The start of a line that the last block ended in the middle of.
    unfinished: Vec<u8>,
    after_carriage_return: bool,
}

impl Lines {
    pub fn new(mut source: impl Read + 'static) -> io::Result<Self> {
        let start = read_start(&mut source)?;
        let encoding = encoding_of(&start)?;
        let whole = io::Cursor::new(start).chain(source);
        let decoded: Box<dyn Read> = match encoding {
            (Encoding::Utf16 { is_big_endian }, mark_length) => {
                // The decoder goes by the byte-order mark, so a file that has none is given one.
                let mark: &[u8] = if is_big_endian { &[0xfe, 0xff] } else { &[0xff, 0xfe] };
                Box::new(DecodeReaderBytes::new(mark[mark_length..].chain(whole)))
            }
            _ => Box::new(whole),
        };
        Ok(Self {
            reader: BufReader::with_capacity(BUFFER_SIZE, decoded),
            unfinished: Vec::new(),
            after_carriage_return: false,
        })
    }

    /// Waits for more input, and tells whether any line is left.
    pub fn fill(&mut self) -> io::Result<bool> {
        Ok(!self.reader.fill_buf()?.is_empty() || !self.unfinished.is_empty())
    }

    /// Whether all that is left is a line with no ending.
    pub fn is_at_unfinished_line(&self) -> bool {
        self.reader.buffer().is_empty()
    }

    /// Hands over each line that the last [`fill`](Self::fill) completed. One
    /// that is too long is cut just past [`LONGEST_LINE`].
    #[inline]
    pub fn drain<E>(&mut self, mut visit: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        let block = self.reader.buffer();
        if block.is_empty() {
            return visit(&std::mem::take(&mut self.unfinished));
        }
        let mut start = 0;
        for end in line_ends(block) {
            let line = &block[start..end];
            let completes_crlf =
                self.after_carriage_return && line.is_empty() && block[end] == b'\n';
            (start, self.after_carriage_return) = (end + 1, block[end] == b'\r');
            if !self.unfinished.is_empty() {
                extend_within_limit(&mut self.unfinished, line);
                visit(&std::mem::take(&mut self.unfinished))?;
            } else if !completes_crlf {
                visit(line)?;
            }
        }
        extend_within_limit(&mut self.unfinished, &block[start..]);
        self.reader.consume(block.len());
        Ok(())
    }
}

/// The first bytes of a stream: two, or four where those may be the start of UTF-16 or UTF-32.
/// Always reading four would leave a program that sends `1` and a newline waiting for its answer.
fn read_start(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    source.take(2).read_to_end(&mut start)?;
    if start.contains(&0) || start.contains(&0xff) {
        source.take(2).read_to_end(&mut start)?;
    }
    Ok(start)
}

/// The encoding of a list, and the length of its byte-order mark.
fn encoding_of(start: &[u8]) -> io::Result<(Encoding, usize)> {
    let detect = |start: &[u8]| {
        Encoding::of(start)
            .map_err(|_| io::Error::other("it is in UTF-32; save it as UTF-8 or UTF-16"))
    };
    match (detect(start)?, start) {
        // Perl source needs two ASCII characters to count as UTF-16. No version has a NUL, so in
        // a list the first character is enough, and it is judged as if it came twice.
        ((Encoding::Bytes, _), &[first, second, ..]) => detect(&[first, second, first, second]),
        (found, _) => Ok(found),
    }
}

/// The offset of each CR and LF. Lines here are too short for `memchr` to pay
/// for its start, so this marks 64 bytes at a time, in a loop that vectorizes.
#[inline(always)]
fn line_ends(block: &[u8]) -> impl Iterator<Item = usize> {
    let mut chunks = block.chunks(64).enumerate();
    let (mut start, mut marks) = (0, 0_u64);
    std::iter::from_fn(move || {
        while marks == 0 {
            let (index, chunk) = chunks.next()?;
            (start, marks) = (index * 64, line_end_marks(chunk));
        }
        let end = start + marks.trailing_zeros() as usize;
        marks &= marks - 1;
        Some(end)
    })
}

fn line_end_marks(chunk: &[u8]) -> u64 {
    // Multiplying by this gathers the low bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; 64];
    for (flag, &byte) in flags.iter_mut().zip(chunk) {
        *flag = u8::from(byte == b'\n' || byte == b'\r');
    }
    let words = flags.chunks_exact(8).rev().filter_map(|word| word.first_chunk());
    words.fold(0, |marks, &word| marks << 8 | u64::from_le_bytes(word).wrapping_mul(GATHER) >> 56)
}

fn extend_within_limit(line: &mut Vec<u8>, more: &[u8]) {
    line.extend_from_slice(&more[..more.len().min(LONGEST_LINE + 1 - line.len())]);
}

/// `text` without the white space and byte-order marks around it, apart from
/// the `separator` of its fields.
#[inline(always)]
pub fn trim(text: &[u8], separator: Option<u8>) -> &[u8] {
    if let [b'!'..=b'~', .., b'!'..=b'~'] = text { text } else { trim_blanks(text, separator) }
}

fn trim_blanks(mut text: &[u8], separator: Option<u8>) -> &[u8] {
    // After ASCII's come the no-break space, the zero-width space and the mark.
    let blanks = [" ", "\t", "\n", "\r", "\x0b", "\x0c", "\u{a0}", "\u{200b}", "\u{feff}"]
        .map(str::as_bytes);
    let blanks = || blanks.iter().copied().filter(|blank| Some(blank[0]) != separator);
    while let Some(rest) =
        blanks().find_map(|blank| text.strip_prefix(blank).or(text.strip_suffix(blank)))
    {
        text = rest;
    }
    text
}
