//! Where `plver sort` keeps its lines, each known by a 64-bit tag.
//!
//! Fetching lines back in sorted order misses the cache on every one, and that
//! costs more than sorting them. So a line that is just a short version is not
//! stored at all: it is packed into its tag, four bits to a character.

use crate::lines::LONGEST_LINE;
use crate::report::Output;
use std::io::{self, Write};

const LENGTH_BITS: u32 = LONGEST_LINE.ilog2() + 1;
const IS_PACKED: u64 = 1 << 63;
const HAS_V: u64 = 1 << 62;
const PACKED_LENGTH_SHIFT: u32 = 48;

/// The lines that do not fit in a tag, end to end. Such a line's tag holds its
/// offset and its length.
#[derive(Default)]
pub struct Store(Vec<u8>);

impl Store {
    /// Keeps a line, and returns the tag that fetches it back.
    #[inline(always)]
    pub fn add(&mut self, line: &[u8]) -> u64 {
        pack(line).unwrap_or_else(|| {
            let start = self.0.len() as u64;
            self.0.extend_from_slice(line);
            start << LENGTH_BITS | line.len() as u64
        })
    }

    /// Writes the lines with these tags.
    pub fn write(&self, tags: impl Iterator<Item = u64>, out: &mut Output) -> io::Result<()> {
        let mut block = vec![0; out.capacity() + LONGEST_LINE + 1];
        let mut used = 0;
        for tag in tags {
            used += if tag & IS_PACKED != 0 {
                unpack(tag, &mut block[used..])
            } else {
                let length = (tag & ((1 << LENGTH_BITS) - 1)) as usize;
                block[used..][..length]
                    .copy_from_slice(&self.0[(tag >> LENGTH_BITS) as usize..][..length]);
                length
            };
            block[used] = b'\n';
            used += 1;
            if used >= out.capacity() {
                out.write_all(&block[..std::mem::take(&mut used)])?;
            }
        }
        out.write_all(&block[..used])
    }
}

/// The offsets of three four-byte words that together cover a text of 4 to 12 bytes. They
/// overlap if it is shorter than 12, which lets a text of any length be copied with no loop.
#[inline(always)]
fn word_offsets(length: usize) -> [usize; 3] {
    [0, length / 2 - 2, length - 4]
}

const ONES: u64 = u64::MAX / 0xff;

/// Turns the low four bits of each of eight bytes into the character that they stand for: a
/// digit, `.` for 14 or `_` for 15.
#[inline(always)]
fn characters(bytes: u64) -> u64 {
    let nibbles = bytes & (ONES * 0x0f);
    let is_separator = (nibbles + ONES * 2) >> 4 & ONES;
    nibbles + ONES * 0x30 - is_separator * 0x10 + (is_separator & nibbles) * 0x30
}

/// Packs a line into a tag, if it is up to 12 digits, points and underscores, after any `v`.
#[inline(always)]
fn pack(line: &[u8]) -> Option<u64> {
    let has_v = line.first() == Some(&b'v');
    let text = &line[usize::from(has_v)..];
    let word = |at: usize| Some(u64::from(u32::from_le_bytes(*text.get(at..)?.first_chunk()?)));
    let [first, middle, last] = match text.len() {
        length @ 4..=12 => word_offsets(length).map(word),
        length @ 1..=3 => {
            [Some(u32::from_le_bytes([text[0], text[length / 2], text[length - 1], b'0']).into());
                3]
        }
        _ => return None,
    };
    let (front, back) = (first? | middle? << 32, last? * 0x1_0000_0001);
    if front != characters(front) || back != characters(back) {
        return None;
    }
    let (front, back) = (front & (ONES * 0x0f), back & (ONES * 0x0f));
    let nibbles =
        u64::from((front | front >> 28) as u32) | u64::from((back | back >> 12) as u16) << 32;
    Some(
        IS_PACKED
            | (u64::from(has_v) * HAS_V)
            | (text.len() as u64) << PACKED_LENGTH_SHIFT
            | nibbles,
    )
}

/// Writes a packed line at the start of `out`, and returns its length.
#[inline(always)]
fn unpack(tag: u64, out: &mut [u8]) -> usize {
    let (start, length) =
        (usize::from(tag & HAS_V != 0), (tag >> PACKED_LENGTH_SHIFT) as usize & 0xf);
    let (front, back) = (u64::from(tag as u32), u64::from((tag >> 32) as u16));
    let (front, back) =
        (characters(front | (front >> 4) << 32), characters(back | (back >> 4) << 16));
    let out = &mut out[..16];
    out[0] = b'v';
    for (at, word) in word_offsets(length.max(4)).into_iter().zip([front, front >> 32, back]) {
        out[start + at..][..4].copy_from_slice(&(word as u32).to_le_bytes());
    }
    start + length
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_is_packed_comes_back_the_same() {
        let sample = b"v1.234_56789.01";
        for line in
            (0..2).flat_map(|start| (start..=sample.len()).map(move |end| &sample[start..end]))
        {
            let digits = line.strip_prefix(b"v").unwrap_or(line).len();
            assert_eq!(pack(line).is_some(), (1..=12).contains(&digits));
            for (at, byte) in
                (0..line.len()).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte)))
            {
                let mut line = line.to_vec();
                line[at] = byte;
                if let Some(tag) = pack(&line) {
                    let mut out = [0; 16];
                    let length = unpack(tag, &mut out);
                    assert_eq!(out[..length], line);
                }
            }
        }
    }
}
