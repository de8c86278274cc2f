//! How a command ends, and how it speaks on standard error.

use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, StdoutLock, Write};

pub type Output = BufWriter<StdoutLock<'static>>;

pub enum Answer {
    Yes,
    No,
    /// Some of the input could not be read, and that has been reported.
    Incomplete,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub enum Failure {
    Message(String),
    /// The reader has all that it wants, which is not an error.
    ClosedPipe,
}

impl Failure {
    /// A refusal of `text`.
    pub fn of(text: impl AsRef<[u8]>, cause: impl Display) -> Self {
        Self::Message(format!("{}: {cause}", quoted(text)))
    }

    /// The same, with one more thing said.
    pub fn and(self, more: &str) -> Self {
        if let Self::Message(message) = self {
            Self::Message(format!("{message}; {more}"))
        } else {
            self
        }
    }
}

/// For errors in writing the output. Those in reading name their file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

pub fn to_stderr(line: impl Display) {
    // There is nowhere left to report a failure to report.
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn note(message: impl Display) {
    to_stderr(format_args!("plver: {message}"));
}

/// `1 error`, `2 errors`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Text that is safe on a terminal: what does not print is escaped.
pub fn escaped(text: impl AsRef<[u8]>) -> String {
    let mut safe = String::with_capacity(text.as_ref().len());
    for chunk in text.as_ref().utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                ' '..='~' => safe.push(character),
                _ => safe.extend(character.escape_debug()),
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(safe, "\\x{byte:02x}");
        }
    }
    safe
}

/// The start of `text`, escaped and in quotes.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 60;
    let text = text.as_ref();
    let (shown, rest) = text.split_at(text.len().min(LONGEST));
    format!("'{}{}'", escaped(shown), if rest.is_empty() { "" } else { "..." })
}
