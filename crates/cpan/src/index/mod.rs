//! A CPAN package index, `02packages.details.txt`, read a line at a time.
//!
//! ```
//! use plver_cpan::index::Reader;
//!
//! let mut reader = Reader::new();
//! for line in ["File: 02packages.details.txt", "Line-Count: 1", ""] {
//!     assert_eq!(reader.line(line.as_bytes())?, None);
//! }
//! let entry = reader.line(b"Tool  1.20  A/AU/AUTHOR/Tool-1.20.tar.gz")?.unwrap();
//! assert_eq!((entry.package, entry.version), (&b"Tool"[..], Some(&b"1.20"[..])));
//! reader.finish()?;
//! # Ok::<(), plver_cpan::index::Error>(())
//! ```

mod write;

pub(crate) use write::{Row, Text};

use crate::archive_name;
use plver_core::internals::{digits, text};
use std::fmt;

/// One line of an index: a package, and the archive that clients install it from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// The package's name.
    pub package: &'a [u8],
    /// Its version as it is written, or `None` for `undef`. Some old packages on CPAN have a text
    /// here that is not a valid version.
    pub version: Option<&'a [u8]>,
    /// The path of its distribution, as in `A/AU/AUTHOR/Tool-1.20.tar.gz`.
    pub distribution: &'a [u8],
    /// The line of the index, counted from 1.
    pub line: u64,
}

impl Entry<'_> {
    /// Whether the distribution is perl itself, which a CPAN client will not install.
    pub fn is_in_perl(&self) -> bool {
        let name = self.distribution.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
        let rest = name.strip_prefix(b"perl").unwrap_or_default();
        matches!(rest.strip_prefix(b"-").unwrap_or(rest), [b'5', b'.', b'0'..=b'9', ..])
    }
}

/// Why a text is not a whole index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    line: u64,
    fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    NoHeader,
    BadHeader(String),
    BadEntry(String),
    Cut,
    Count { promised: u64, found: u64 },
}

impl Error {
    /// The line at fault, counted from 1.
    pub fn line(&self) -> u64 {
        self.line.max(1)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.fault {
            Fault::NoHeader => f.write_str("not a CPAN package index: it has no header"),
            Fault::BadHeader(line) => write!(f, "the index has a damaged header: '{line}'"),
            Fault::BadEntry(line) => {
                write!(f, "the index is damaged: '{line}' is not a package, a version and a path")
            }
            Fault::Cut => f.write_str("the index is cut short"),
            Fault::Count { promised, found } => write!(
                f,
                "the index is cut short or damaged: its Line-Count is {promised}, but it has {found}"
            ),
        }
    }
}

impl std::error::Error for Error {}

/// Checks and splits the lines of an index. It keeps none of them, so its memory is constant.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    line: u64,
    is_past_header: bool,
    promised: Option<u64>,
    found: u64,
}

impl Reader {
    /// A reader at the start of an index.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next line, without its ending, and gives the entry on it, if any.
    #[inline]
    pub fn line<'a>(&mut self, line: &'a [u8]) -> Result<Option<Entry<'a>>, Error> {
        self.line += 1;
        if !self.is_past_header {
            return self.header(line).map(|()| None);
        }
        let (package, rest) = column(line);
        let (version, rest) = column(rest);
        let (distribution, rest) = column(rest);
        if !rest.trim_ascii().is_empty() || distribution.is_empty() && !line.trim_ascii().is_empty()
        {
            return Err(self.error(Fault::BadEntry(text::excerpt(line))));
        }
        let version = (version != b"undef").then_some(version);
        let entry = Entry { package, version, distribution, line: self.line };
        self.found += u64::from(!package.is_empty());
        Ok((!package.is_empty()).then_some(entry))
    }

    /// As [`line`](Self::line), for a last line that has no line feed. If its path does not end
    /// as an archive's name does, the index was cut short in that line, which is an error.
    pub fn last_line<'a>(&mut self, line: &'a [u8]) -> Result<Option<Entry<'a>>, Error> {
        let entry = self.line(line)?;
        let is_whole = |entry: Entry<'_>| {
            archive_name::split_ending(&text::to_string(entry.distribution)).is_some()
        };
        if entry.is_none_or(is_whole) { Ok(entry) } else { Err(self.error(Fault::Cut)) }
    }

    /// Checks that the index was whole: that its header ended, and that it had as many entries as
    /// its `Line-Count` says.
    pub fn finish(self) -> Result<(), Error> {
        let found = self.found;
        match self.promised {
            _ if self.line == 0 => Err(self.error(Fault::NoHeader)),
            _ if !self.is_past_header => Err(self.error(Fault::Cut)),
            Some(promised) if promised != found => {
                Err(self.error(Fault::Count { promised, found }))
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn header(&mut self, line: &[u8]) -> Result<(), Error> {
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii();
        let (name, value) = line.split_at(line.iter().position(|&byte| byte == b':').unwrap_or(0));
        let is_name = name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let is_field = is_name && !name.is_empty() && !value.starts_with(b"::");
        self.is_past_header = line.is_empty();
        let damaged = || Fault::BadHeader(text::excerpt(line));
        if self.line == 1 && !is_field {
            return Err(self.error(Fault::NoHeader));
        } else if !is_field && !line.is_empty() {
            return Err(self.error(damaged()));
        } else if name.eq_ignore_ascii_case(b"Line-Count") {
            let count = Some(value[1..].trim_ascii()).filter(|count| digits::is_run(count));
            let count = count.and_then(digits::value).ok_or_else(|| self.error(damaged()))?;
            self.promised = Some(count.unsigned_abs());
        }
        Ok(())
    }

    fn error(&self, fault: Fault) -> Error {
        Error { line: self.line, fault }
    }
}

/// Splits `text` into its first column and the rest. A control character ends a column, but is
/// not skipped before the next as a space is. So a line that has one does not parse.
#[inline(always)]
fn column(text: &[u8]) -> (&[u8], &[u8]) {
    const ONES: u64 = u64::MAX / 0xff;
    let word = |at: usize| {
        text.get(at..at + 8).and_then(|word| word.try_into().ok()).map(u64::from_le_bytes)
    };
    // Names are long and so is the padding, so both loops take eight bytes at a time. The test in
    // the second is true if none of the eight is a space or a control character.
    let mut start = 0;
    while word(start) == Some(ONES * 0x20) {
        start += 8;
    }
    start += text[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let mut end = start;
    while word(end).is_some_and(|word| word.wrapping_sub(ONES * 0x21) & !word & (ONES * 0x80) == 0)
    {
        end += 8;
    }
    end += text[end..].iter().take_while(|&&byte| byte > b' ').count();
    (&text[start..end], &text[end..])
}
