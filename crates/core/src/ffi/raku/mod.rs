//! Raku's `Version`.

use crate::RakuVersion;
use crate::ffi::prelude::*;
use crate::raku::Part;

/// A version as Raku reads it. It never changes.
#[derive(Clone)]
pub struct plver_raku(RakuVersion);

/// The kinds of part.
#[repr(C)]
pub enum plver_raku_kind {
    /// An integer of any length, in ASCII digits without leading zeros.
    PLVER_RAKU_NUMBER,
    /// A run of letters and underscores, in UTF-8.
    PLVER_RAKU_WORD,
    /// A `*`.
    PLVER_RAKU_WHATEVER,
}

/// One part of a version.
#[repr(C)]
pub struct plver_raku_part {
    /// What it is.
    pub kind: plver_raku_kind,
    /// Its text, which lives until the version is freed.
    pub text: plver_text,
}

impl From<Part<'_>> for plver_raku_part {
    fn from(part: Part<'_>) -> Self {
        let kind = match part {
            Part::Number(_) => plver_raku_kind::PLVER_RAKU_NUMBER,
            Part::Word(_) => plver_raku_kind::PLVER_RAKU_WORD,
            Part::Whatever => plver_raku_kind::PLVER_RAKU_WHATEVER,
        };
        Self { kind, text: plver_text::new(part.as_str().as_bytes()) }
    }
}

/// Reads any UTF-8 text as a version. Leave off the `v` of a Raku literal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_new(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_raku,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_raku(RakuVersion::parse(utf8(text, text_length)?)?))))
}

/// Makes a copy of `version`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_clone(
    version: *const plver_raku,
    out: *mut *mut plver_raku,
) -> plver_status {
    guard(|| put_handle(out, || borrow(version).cloned()))
}

/// Frees `version`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_free(version: *mut plver_raku) {
    free(version);
}

/// Lists the parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_parts(
    version: *const plver_raku,
    parts: *mut plver_raku_part,
    capacity: usize,
    count: *mut usize,
) -> plver_status {
    guard(|| put_array(parts, capacity, count, borrow(version)?.0.parts().map(Into::into)))
}

/// Tells whether the version ends in `+`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_plus(
    version: *const plver_raku,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.plus()))
}

/// Tells whether the version ends in `-`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_minus(
    version: *const plver_raku,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.minus()))
}

/// Tells whether any part is a `*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_whatever(
    version: *const plver_raku,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.whatever()))
}

/// Prints the parts as written, joined by points, and then the sign.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_str(
    version: *const plver_raku,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(version)?.0.as_str().as_bytes()))
}

/// As `plver_raku_str`, after a `v`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_gist(
    version: *const plver_raku,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(version)?.0.gist().as_bytes()))
}

/// Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_cmp(
    left: *const plver_raku,
    right: *const plver_raku,
    order: *mut c_int,
) -> plver_status {
    guard(|| put(order, borrow(left)?.0.cmp(&borrow(right)?.0) as c_int))
}

/// Does Raku's smartmatch, `version ~~ pattern`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_accepts(
    pattern: *const plver_raku,
    version: *const plver_raku,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(pattern)?.0.accepts(&borrow(version)?.0)))
}

/// Fails with `PLVER_CANNOT_CAPTURE`, as Raku's `Capture` throws.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_raku_capture(version: *const plver_raku) -> plver_status {
    guard(|| borrow(version).and(Err(PLVER_CANNOT_CAPTURE)))
}
