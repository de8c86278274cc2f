//! version.pm's ordering, straight on texts.

use crate::bulk::{self, Sorter};
use crate::ffi::prelude::*;
use crate::{Version, packaging, version};
use std::cmp::Ordering;

/// Sets `order` to -1, 0 or 1 as `a` is below, equal to or above `b` for Perl.
/// After a warning, `order` is set too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_compare(
    a: *const c_char,
    a_len: usize,
    b: *const c_char,
    b_len: usize,
    order: *mut c_int,
) -> plver_status {
    guard(|| {
        let (a, b) = (bytes(a, a_len)?, bytes(b, b_len)?);
        match version::compare_short(a, b) {
            Some(ordering) => put(order, ordering as c_int),
            None => compare_any(a, b, order),
        }
    })
}

#[cold]
#[inline(never)]
unsafe fn compare_any(a: &[u8], b: &[u8], order: *mut c_int) -> Outcome {
    let compared = version::compare_lossy(a, b)?;
    put(order, compared.value as c_int)?;
    warned(compared.warnings)
}

unsafe fn put_extreme(
    items: *const plver_text,
    count: usize,
    beyond: Ordering,
    index: *mut usize,
    error: *mut plver_error,
) -> Outcome {
    let found =
        bulk::extreme(texts(items, count)?, beyond).map_err(|cause| report(error, cause))?;
    put(index, found.ok_or(PLVER_EMPTY_LIST)?)
}

/// Makes the sort key of `text`: bytes whose `memcmp` order is the version
/// order. It is not a string, and may hold NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_key(
    text: *const c_char,
    text_length: usize,
    key: *mut u8,
    capacity: usize,
    key_length: *mut usize,
) -> plver_status {
    guard(|| {
        put_array(
            key,
            capacity,
            key_length,
            Version::parse(bytes(text, text_length)?)?.key().into_iter(),
        )
    })
}

/// Prints the safe next release: spelled like `text`, and always greater.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_next(
    text: *const c_char,
    text_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        put_text(
            buffer,
            size,
            length,
            Version::parse(bytes(text, text_length)?)?.next()?.spelling(),
        )
    })
}

/// Prints `text` as a packager writes it, so that dpkg or rpm orders it as Perl
/// does: the normal form without its `v`. So 0.037 is printed as 0.37.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_dotted(
    text: *const c_char,
    text_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let version = Version::parse(bytes(text, text_length)?)?;
        put_text(buffer, size, length, packaging::dotted(&version).as_bytes())
    })
}

/// Prints Gentoo's form of `text`, which is that of `plver_dotted` with `_rc` after
/// an alpha. Set `is_trial` to add `_rc` for a release whose archive is named -TRIAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_gentoo(
    text: *const c_char,
    text_length: usize,
    is_trial: bool,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let version = Version::parse(bytes(text, text_length)?)?;
        put_text(buffer, size, length, packaging::gentoo(&version, is_trial).as_bytes())
    })
}

/// Fills `indexes`, which has room for `count`, with the indexes of `items`
/// from the lowest version to the highest. Equal versions keep their order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_sort(
    items: *const plver_text,
    count: usize,
    indexes: *mut usize,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        let sorted =
            bulk::sorted_indexes(texts(items, count)?).map_err(|cause| report(error, cause))?;
        put_items(indexes, count, sorted.into_iter())
    })
}

/// Finds the highest of `items`; the first, if several are equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_max(
    items: *const plver_text,
    count: usize,
    index: *mut usize,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || put_extreme(items, count, Ordering::Greater, index, error))
}

/// Finds the lowest of `items`; the first, if several are equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_min(
    items: *const plver_text,
    count: usize,
    index: *mut usize,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || put_extreme(items, count, Ordering::Less, index, error))
}

/// Sorts versions that arrive one at a time, as arrays of components and not as texts.
#[derive(Clone)]
pub struct plver_sorter(Sorter);

/// Makes an empty sorter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_sorter_new(out: *mut *mut plver_sorter) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_sorter(Sorter::new()))))
}

/// Makes a copy of `sorter`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_sorter_clone(
    sorter: *const plver_sorter,
    out: *mut *mut plver_sorter,
) -> plver_status {
    guard(|| put_handle(out, || borrow(sorter).cloned()))
}

/// Frees `sorter`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_sorter_free(sorter: *mut plver_sorter) {
    free(sorter);
}

/// Adds a version by its components, such as 1 and 100 for 1.10. Its index is the
/// number of versions that were added before it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_sorter_push(
    sorter: *mut plver_sorter,
    components: *const i64,
    count: usize,
) -> plver_status {
    guard(|| {
        let sorter = &mut borrow_mut(sorter)?.0;
        sorter.push_components(unsigned(components, count)?, sorter.len() as u64);
        Ok(())
    })
}

/// Lists the indexes as `plver_sort` does and, if they fit, empties the sorter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_sorter_finish(
    sorter: *mut plver_sorter,
    indexes: *mut usize,
    capacity: usize,
    count: *mut usize,
) -> plver_status {
    guard(|| {
        let sorter = &mut borrow_mut(sorter)?.0;
        // Any failure has to come before the sorter is emptied.
        put_array(indexes, capacity, count, 0..sorter.len())?;
        put_items(indexes, capacity, std::mem::take(sorter).finish().map(|index| index as usize))
    })
}
