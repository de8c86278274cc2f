//! Ranges, on handles.

use crate::Range;
use crate::ffi::prelude::*;
use crate::version::scan::scan_clean;

/// A range such as `>= 1.2, != 1.5, < 3`. It never changes.
#[derive(Clone)]
pub struct plver_range(pub(super) Range);

/// Reads a range. A bare version means `>=`. If no version can meet it, `error`
/// names the two clauses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_new(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_range,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put_handle(out, || {
            Range::parse(bytes(text, text_length)?)
                .map(plver_range)
                .map_err(|cause| report(error, cause))
        })
    })
}

/// Makes a copy of `range`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_clone(
    range: *const plver_range,
    out: *mut *mut plver_range,
) -> plver_status {
    guard(|| put_handle(out, || borrow(range).cloned()))
}

/// Frees `range`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_free(range: *mut plver_range) {
    free(range);
}

/// Tells whether the version `text` meets every clause.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_accepts(
    range: *const plver_range,
    text: *const c_char,
    text_length: usize,
    result: *mut bool,
) -> plver_status {
    guard(|| {
        put(
            result,
            borrow(range)?.0.accepts_components(&scan_clean(bytes(text, text_length)?)?.components),
        )
    })
}

/// Fills `indexes`, which has room for `count`, with the indexes of the items
/// that the range accepts, and sets `accepted` to their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_filter(
    range: *const plver_range,
    items: *const plver_text,
    count: usize,
    indexes: *mut usize,
    accepted: *mut usize,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        let found = borrow(range)?
            .0
            .accepted_indexes(texts(items, count)?)
            .map_err(|cause| report(error, cause))?;
        put_array(indexes, count, accepted, found.into_iter())
    })
}

/// Makes the range that accepts what both do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_intersect(
    range: *const plver_range,
    other: *const plver_range,
    out: *mut *mut plver_range,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put_handle(out, || {
            borrow(range)?
                .0
                .intersect(&borrow(other)?.0)
                .map(plver_range)
                .map_err(|cause| report(error, cause))
        })
    })
}

/// Prints the range as CPAN::Meta::Requirements does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_as_string(
    range: *const plver_range,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(range)?.0.to_string().as_bytes()))
}
