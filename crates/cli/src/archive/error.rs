//! The limits on an archive, and the wording of the errors from reading one.

use std::fmt::{self, Display};
use std::io;

const MOST_MEMBERS: u64 = 1_000_000;
pub const MOST_BYTES: u64 = 4 << 30;

/// Fails if an archive with so many members, or so many unpacked bytes, is past a limit.
pub fn check_limits(members: u64, bytes: u64) -> io::Result<()> {
    if members > MOST_MEMBERS {
        Err(explained("it has too many members (the limit is 1,000,000)"))
    } else if bytes > MOST_BYTES {
        Err(explained("it is too large unpacked (the limit is 4 GiB)"))
    } else {
        Ok(())
    }
}

/// An error whose `cause` is ready to be shown, and which [`blame_the_archive`] leaves alone.
pub fn explained(cause: impl Display) -> io::Error {
    io::Error::other(Explained(cause.to_string()))
}

/// The error for a damaged archive. The `cause` is cut short, since it may quote the archive.
pub fn damaged(cause: impl Display) -> io::Error {
    let cause: String = cause.to_string().chars().take(200).collect();
    explained(format_args!("it is cut short or damaged ({cause})"))
}

/// Rewords a decoder's error, such as "unexpected end of file", to say that the archive is at
/// fault. The operating system's errors and our own stay as they are.
pub fn blame_the_archive(error: io::Error) -> io::Error {
    let is_explained = error.get_ref().is_some_and(|cause| cause.is::<Explained>());
    if is_explained || error.raw_os_error().is_some() { error } else { damaged(error) }
}

#[derive(Debug)]
struct Explained(String);

impl Display for Explained {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Explained {}
