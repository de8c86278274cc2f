//! The encodings that perl reads a file in, and the way back to the file's bytes.

use std::borrow::Cow;
use std::fmt;

/// Why a file cannot be read at all.
///
/// ```
/// let utf32 = b"\xff\xfe\0\0p\0\0\0";
/// assert_eq!(plver_core::source::read(utf32).unwrap_err(), plver_core::FileError::Utf32);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileError {
    /// It has more than [`MAX_FILE`](crate::MAX_FILE) bytes.
    TooLarge,
    /// It is in UTF-32, which perl refuses too.
    Utf32,
}

impl FileError {
    pub(crate) fn message(self) -> &'static std::ffi::CStr {
        match self {
            Self::TooLarge => c"The file is too large (the limit is 64 MiB)",
            Self::Utf32 => c"The file is in UTF-32; save it as UTF-8 or UTF-16",
        }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().to_string_lossy())
    }
}

impl std::error::Error for FileError {}

/// The encoding of a file, as far as its first bytes show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Anything that agrees with ASCII, and has no mark to say what it is.
    Bytes,
    /// UTF-8 with a byte-order mark.
    Utf8,
    /// UTF-16, with a byte-order mark or without.
    Utf16 {
        /// Whether the high byte of each unit comes first.
        is_big_endian: bool,
    },
}

impl Encoding {
    /// The encoding of a file that starts with these bytes, and the length of its byte-order
    /// mark. No more than four bytes are looked at.
    pub fn of(start: &[u8]) -> Result<(Self, usize), FileError> {
        let utf16 = |is_big_endian| Self::Utf16 { is_big_endian };
        Ok(match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(FileError::Utf32),
            [1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, ..] => return Err(FileError::Utf32),
            [0xef, 0xbb, 0xbf, ..] => (Self::Utf8, 3),
            [0xff, 0xfe, ..] => (utf16(false), 2),
            [0xfe, 0xff, ..] => (utf16(true), 2),
            // Like perl, take two ASCII characters with NULs beside them for UTF-16.
            [1..=255, 0, 1..=255, 0, ..] => (utf16(false), 0),
            [0, 1..=255, 0, 1..=255, ..] => (utf16(true), 0),
            _ => (Self::Bytes, 0),
        })
    }
}

/// The text of a file, in bytes that agree with ASCII.
pub struct Decoded<'a> {
    /// The text, without any byte-order mark.
    pub text: Cow<'a, [u8]>,
    encoding: Encoding,
    /// The length of the byte-order mark.
    mark: usize,
}

impl<'a> Decoded<'a> {
    /// Decodes the bytes of a whole file.
    pub fn new(file: &'a [u8]) -> Result<Self, FileError> {
        if file.len() > crate::MAX_FILE {
            return Err(FileError::TooLarge);
        }
        let (encoding, mark) = Encoding::of(file)?;
        let text = match encoding {
            Encoding::Utf16 { is_big_endian } => from_utf16(&file[mark..], is_big_endian).into(),
            _ => file[mark..].into(),
        };
        Ok(Self { text, encoding, mark })
    }

    /// Whether the text is known to be UTF-8.
    pub fn is_unicode(&self) -> bool {
        self.encoding != Encoding::Bytes
    }

    /// `text` as the file would have it.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            Encoding::Utf16 { is_big_endian } => {
                let bytes = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                text.encode_utf16().flat_map(bytes).collect()
            }
            _ => text.into(),
        }
    }

    /// Turns offsets in the text into offsets in the file. Give them in order.
    pub fn file_offsets(&self) -> impl FnMut(usize) -> usize {
        let (mut in_text, mut in_file) = (0, self.mark);
        move |offset| {
            let passed = &self.text[in_text..offset];
            in_file += match self.encoding {
                Encoding::Utf16 { .. } => passed.iter().map(|&byte| utf16_size(byte)).sum(),
                _ => passed.len(),
            };
            in_text = offset;
            in_file
        }
    }
}

/// A broken surrogate becomes one replacement character, so offsets still agree.
fn from_utf16(bytes: &[u8], is_big_endian: bool) -> Vec<u8> {
    let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let characters = char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
    characters.collect::<String>().into_bytes()
}

/// The size in UTF-16 of the character that starts with this byte of UTF-8.
fn utf16_size(byte: u8) -> usize {
    match byte {
        0x80..=0xbf => 0,
        0xf0.. => 4,
        _ => 2,
    }
}
