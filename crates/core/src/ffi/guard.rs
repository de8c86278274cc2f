//! The guard around every exported function, and the details of a failure.

use super::pointer::put;
use super::status::Outcome;
use super::status::plver_status::{self, *};
use crate::changes_version::Error as ChangesError;
use crate::perl_version::Error as PerlVersionError;
use crate::version::{Error as VersionError, TooOld};
use crate::{bulk, range};
use libc::c_char;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The details of a failure or a warning, for the functions that take one.
#[repr(C)]
pub struct plver_error {
    /// In a list, the index of the bad item; otherwise 0.
    pub index: usize,
    /// The offset of the byte where the text went wrong, or 0.
    pub offset: usize,
    /// What went wrong, ending in NUL.
    pub message: [c_char; 256],
}

/// Runs the body of an exported function, and keeps a panic from reaching C.
#[inline(always)]
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> plver_status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(outcome) => outcome.err().unwrap_or(PLVER_OK),
        Err(_) => PLVER_INTERNAL_ERROR,
    }
}

/// As [`guard`], for a function with an `error`. The body reports faults in the
/// input, and this the failures that have no more to say than their status.
#[inline(always)]
pub(super) unsafe fn guard_reporting(
    error: *mut plver_error,
    body: impl FnOnce() -> Outcome,
) -> plver_status {
    match guard(body) {
        status @ (PLVER_NULL_POINTER
        | PLVER_BUFFER_TOO_SMALL
        | PLVER_INTERNAL_ERROR
        | PLVER_EMPTY_LIST) => report(error, status),
        status => status,
    }
}

/// An error that can fill in a [`plver_error`].
pub(super) trait Detail: Display + Into<plver_status> {
    /// The index and the offset.
    fn place(&self) -> (usize, usize) {
        (0, 0)
    }
}

/// Describes `error` in `out`, unless that is NULL, and gives its status.
#[cold]
pub(super) unsafe fn report(out: *mut plver_error, error: impl Detail) -> plver_status {
    let (index, offset) = error.place();
    let mut details = plver_error { index, offset, message: [0; 256] };
    let mut message = error.to_string();
    while message.len() >= details.message.len() {
        message.pop();
    }
    for (to, from) in details.message.iter_mut().zip(message.bytes()) {
        *to = from as c_char;
    }
    let _ = put(out, details);
    error.into()
}

impl Detail for TooOld {}

impl Detail for plver_status {}

impl Detail for VersionError {
    fn place(&self) -> (usize, usize) {
        (0, self.offset().unwrap_or(0))
    }
}

impl Detail for PerlVersionError {
    fn place(&self) -> (usize, usize) {
        (0, self.offset().unwrap_or(0))
    }
}

impl Detail for ChangesError {
    fn place(&self) -> (usize, usize) {
        (0, self.offset().unwrap_or(0))
    }
}

impl Detail for range::Error {
    fn place(&self) -> (usize, usize) {
        if let range::Error::Clause { offset, .. } = *self { (0, offset) } else { (0, 0) }
    }
}

impl Detail for bulk::Error {
    fn place(&self) -> (usize, usize) {
        (self.index, self.cause.offset().unwrap_or(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("a bug")), PLVER_INTERNAL_ERROR);

        let mut error = plver_error { index: 1, offset: 1, message: [0; 256] };
        // SAFETY: `error` is a live local.
        let status = unsafe { guard_reporting(&mut error, || panic!("a bug")) };
        assert_eq!((status, error.index, error.message[0] as u8), (PLVER_INTERNAL_ERROR, 0, b'I'));
    }
}
