//! Changes::Version, on handles: making, printing, comparing and arithmetic.

use crate::changes_version::{ChangesVersion, Fragment, Operation, pattern};
use crate::ffi::prelude::*;

/// A version as Changes::Version reads it. A call that fails leaves it as it
/// was.
#[derive(Clone)]
pub struct plver_changes(pub(super) ChangesVersion);

/// The first fragment. Any later one is named by its position too.
pub const PLVER_CHANGES_MAJOR: i64 = 1;
/// The second fragment.
pub const PLVER_CHANGES_MINOR: i64 = 2;
/// The third fragment.
pub const PLVER_CHANGES_PATCH: i64 = 3;
/// The fragment after the underscore.
pub const PLVER_CHANGES_ALPHA: i64 = -1;
/// A fragment that is kept, but neither printed nor compared.
pub const PLVER_CHANGES_BETA: i64 = -2;
/// Deprecated: the old name of `PLVER_CHANGES_MAJOR`. It is no index of a Perl::Version.
pub const PLVER_MAJOR: i64 = PLVER_CHANGES_MAJOR;
/// Deprecated: the old name of `PLVER_CHANGES_MINOR`. It is no index of a Perl::Version.
pub const PLVER_MINOR: i64 = PLVER_CHANGES_MINOR;
/// Deprecated: the old name of `PLVER_CHANGES_PATCH`. It is no index of a Perl::Version.
pub const PLVER_PATCH: i64 = PLVER_CHANGES_PATCH;
/// Deprecated: the old name of `PLVER_CHANGES_ALPHA`. It is no index of a Perl::Version.
pub const PLVER_ALPHA: i64 = PLVER_CHANGES_ALPHA;
/// Deprecated: the old name of `PLVER_CHANGES_BETA`. It is no index of a Perl::Version.
pub const PLVER_BETA: i64 = PLVER_CHANGES_BETA;

#[inline]
pub(super) fn named(fragment: i64) -> Result<Fragment, plver_status> {
    match fragment {
        PLVER_CHANGES_ALPHA => Ok(Fragment::Alpha),
        PLVER_CHANGES_BETA => Ok(Fragment::Beta),
        ..0 => Err(PLVER_UNKNOWN_FRAGMENT),
        _ => Ok(Fragment::Position(fragment.try_into().unwrap_or(usize::MAX)).checked()?),
    }
}

pub(super) fn code(fragment: Fragment) -> i64 {
    match fragment {
        Fragment::Position(position) => position as i64,
        Fragment::Alpha => PLVER_CHANGES_ALPHA,
        Fragment::Beta => PLVER_CHANGES_BETA,
    }
}

pub(super) fn operation(symbol: c_char) -> Result<Operation, plver_status> {
    match symbol as u8 {
        b'+' => Ok(Operation::Add),
        b'-' => Ok(Operation::Subtract),
        b'*' => Ok(Operation::Multiply),
        b'/' => Ok(Operation::Divide),
        _ => Err(PLVER_INVALID_ARGUMENT),
    }
}

/// Makes v0.0.0 with no fragment set, for the setters to fill in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_new(out: *mut *mut plver_changes) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_changes(ChangesVersion::default()))))
}

/// Reads a dotted or a decimal version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_parse(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_changes,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put_handle(out, || {
            ChangesVersion::parse(bytes(text, text_length)?)
                .map(plver_changes)
                .map_err(|cause| report(error, cause))
        })
    })
}

/// Makes a copy of `version`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_clone(
    version: *const plver_changes,
    out: *mut *mut plver_changes,
) -> plver_status {
    guard(|| put_handle(out, || borrow(version).cloned()))
}

/// Frees `version`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_free(version: *mut plver_changes) {
    free(version);
}

/// Makes a dotted copy, with a `v` and no pattern.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_normal(
    version: *const plver_changes,
    out: *mut *mut plver_changes,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_changes(borrow(version)?.0.normal()))))
}

/// Makes a decimal copy, with no pattern. It keeps the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_numify(
    version: *const plver_changes,
    out: *mut *mut plver_changes,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_changes(borrow(version)?.0.numify()))))
}

/// Gives the decimal form as a number, as Perl's `0+` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_to_double(
    version: *const plver_changes,
    number: *mut f64,
) -> plver_status {
    guard(|| put(number, borrow(version)?.0.to_f64()))
}

/// Prints the version: by its pattern, as it was written, or from its
/// fragments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_as_string(
    version: *const plver_changes,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        put_printed(buffer, size, length, |out| Ok(borrow(version)?.0.printer().print(out)?))
    })
}

/// The same as `plver_changes_as_string`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_stringify(
    version: *const plver_changes,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    plver_changes_as_string(version, buffer, size, length)
}

/// Prints the pattern `text`, such as `%R%d%A`, with its directives replaced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_format(
    version: *const plver_changes,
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
            borrow(version)?.0.format(utf8(text, text_length)?)?.as_bytes(),
        )
    })
}

/// Prints the pattern that an array of elements stands for. An element that is
/// just a directive's letter gains its `%`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_join_pattern(
    items: *const plver_text,
    count: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_printed(buffer, size, length, |out| Ok(pattern::join(out, texts(items, count)?)?)))
}

/// Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_vcmp(
    left: *const plver_changes,
    right: *const plver_changes,
    order: *mut c_int,
) -> plver_status {
    guard(|| put(order, borrow(left)?.0.cmp(&borrow(right)?.0) as c_int))
}

/// Tells whether the version is above 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_boolean(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, !borrow(version)?.0.is_zero()))
}

/// Tells whether the version meets `text`: a range in which a bare version
/// means `==`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_satisfy(
    version: *const plver_changes,
    text: *const c_char,
    text_length: usize,
    result: *mut bool,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put(
            result,
            borrow(version)?
                .0
                .satisfy(bytes(text, text_length)?)
                .map_err(|cause| report(error, cause))?,
        )
    })
}

/// Finds the fragment that `text` names, such as `minor` or `5`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_fragment(
    text: *const c_char,
    text_length: usize,
    fragment: *mut i64,
) -> plver_status {
    guard(|| put(fragment, code(Fragment::parse(bytes(text, text_length)?)?)))
}

/// Raises a fragment, zeroes those below it and drops the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_inc(
    version: *mut plver_changes,
    fragment: i64,
    amount: u64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.inc(named(fragment)?, amount)?))
}

/// Lowers a fragment as `plver_changes_inc` raises one. Below zero it borrows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_dec(
    version: *mut plver_changes,
    fragment: i64,
    amount: u64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.dec(named(fragment)?, amount)?))
}

/// Applies `+`, `-`, `*` or `/` to the default fragment, as `$v += 2` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_apply(
    version: *mut plver_changes,
    symbol: c_char,
    operand: f64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.apply(operation(symbol)?, operand)?))
}

/// Gives the number that Perl gives with the version on the right, as in `3 +
/// $v`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_apply_swapped(
    version: *const plver_changes,
    symbol: c_char,
    operand: f64,
    number: *mut f64,
) -> plver_status {
    guard(|| put(number, borrow(version)?.0.apply_swapped(operation(symbol)?, operand)?))
}

/// `plver_changes_inc` on the major.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_inc_major(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_inc(version, PLVER_CHANGES_MAJOR, amount)
}

/// `plver_changes_inc` on the minor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_inc_minor(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_inc(version, PLVER_CHANGES_MINOR, amount)
}

/// `plver_changes_inc` on the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_inc_patch(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_inc(version, PLVER_CHANGES_PATCH, amount)
}

/// `plver_changes_inc` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_inc_alpha(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_inc(version, PLVER_CHANGES_ALPHA, amount)
}

/// `plver_changes_inc` on the beta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_inc_beta(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_inc(version, PLVER_CHANGES_BETA, amount)
}

/// `plver_changes_dec` on the major.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_dec_major(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_dec(version, PLVER_CHANGES_MAJOR, amount)
}

/// `plver_changes_dec` on the minor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_dec_minor(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_dec(version, PLVER_CHANGES_MINOR, amount)
}

/// `plver_changes_dec` on the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_dec_patch(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_dec(version, PLVER_CHANGES_PATCH, amount)
}

/// `plver_changes_dec` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_dec_alpha(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_dec(version, PLVER_CHANGES_ALPHA, amount)
}

/// `plver_changes_dec` on the beta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_dec_beta(
    version: *mut plver_changes,
    amount: u64,
) -> plver_status {
    plver_changes_dec(version, PLVER_CHANGES_BETA, amount)
}
