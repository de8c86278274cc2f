//! The outcome of a command, which decides its exit status, and the messages on standard error.

use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, StdoutLock, Write};

/// Standard output, where the results go.
pub type Output = BufWriter<StdoutLock<'static>>;

/// How a command that ran to its end came out.
pub enum Answer {
    /// Success, or a true answer: status 0.
    Yes,
    /// A false answer, or a failed check: status 1.
    No,
    /// Some of the input could not be read, and that has been reported: status 2.
    Incomplete,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Why a command stopped early.
pub enum Failure {
    /// Bad input or a failed write: the message is printed, and the status is 2.
    Message(String),
    /// The program that reads our output has closed the pipe, as `head` does. That is no error.
    ClosedPipe,
}

impl Failure {
    /// An error about a text that the user gave, as in `'1.x': Invalid version format`.
    pub fn of(text: impl AsRef<[u8]>, cause: impl Display) -> Self {
        Self::Message(format!("{}: {cause}", quoted(text)))
    }

    /// Adds a second clause, such as a hint, to the message.
    pub fn and(self, more: &str) -> Self {
        if let Self::Message(message) = self {
            Self::Message(format!("{message}; {more}"))
        } else {
            self
        }
    }
}

/// This is for errors in writing the output. An error in reading has to name its file, so it
/// is made with [`Failure::unreadable`] and not with `?`.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

pub fn to_stderr(line: impl Display) {
    // If standard error cannot be written, there is nowhere else to say so.
    let _ = writeln!(io::stderr(), "{line}");
}

/// Prints a message on standard error, after `plver: `.
pub fn note(message: impl Display) {
    to_stderr(format_args!("plver: {message}"));
}

/// A count with its noun, as in `1 error` and `2 errors`.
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
