//! Changes::Version, on handles: the accessors.

use super::handle::*;
use crate::changes_version::{Flag, Kind, property};
use crate::ffi::prelude::*;

/// The value of a fragment that is not there.
pub const PLVER_ABSENT: i64 = -1;

/// The type of `v1.2.3`.
pub const PLVER_DOTTED: c_int = 0;
/// The type of `1.002003`.
pub const PLVER_DECIMAL: c_int = 1;

#[inline]
pub(super) fn optional(value: i64) -> Result<Option<u64>, plver_status> {
    if value == PLVER_ABSENT {
        Ok(None)
    } else {
        value.try_into().map(Some).map_err(|_| PLVER_NOT_WHOLE_NUMBER)
    }
}

#[inline]
pub(super) fn or_absent(value: Option<u64>) -> i64 {
    value.map_or(PLVER_ABSENT, |value| value as i64)
}

#[inline]
pub(super) fn to_kind(code: c_int) -> Result<Kind, plver_status> {
    match code {
        PLVER_DOTTED => Ok(Kind::Dotted),
        PLVER_DECIMAL => Ok(Kind::Decimal),
        _ => Err(PLVER_INVALID_ARGUMENT),
    }
}

#[inline]
pub(super) fn from_kind(kind: Kind) -> c_int {
    if kind == Kind::Dotted { PLVER_DOTTED } else { PLVER_DECIMAL }
}

unsafe fn unless_empty<'a>(
    text: *const c_char,
    length: usize,
) -> Result<Option<&'a str>, plver_status> {
    Ok(Some(utf8(text, length)?).filter(|text| !text.is_empty()))
}

/// Gets a fragment, or `PLVER_ABSENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_get(
    version: *const plver_changes,
    fragment: i64,
    value: *mut i64,
) -> plver_status {
    guard(|| put(value, or_absent(borrow(version)?.0.get(named(fragment)?))))
}

/// Sets one fragment and no other. `PLVER_ABSENT` removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set(
    version: *mut plver_changes,
    fragment: i64,
    value: i64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set(named(fragment)?, optional(value)?)?))
}

/// As `plver_changes_set`, from digits, so that an alpha or a fraction can have
/// leading zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_digits(
    version: *mut plver_changes,
    fragment: i64,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_digits(named(fragment)?, bytes(text, text_length)?)?))
}

/// `plver_changes_get` on the major.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_major(
    version: *const plver_changes,
    value: *mut i64,
) -> plver_status {
    plver_changes_get(version, PLVER_CHANGES_MAJOR, value)
}

/// `plver_changes_set` on the major.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_major(
    version: *mut plver_changes,
    value: i64,
) -> plver_status {
    plver_changes_set(version, PLVER_CHANGES_MAJOR, value)
}

/// `plver_changes_get` on the minor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_minor(
    version: *const plver_changes,
    value: *mut i64,
) -> plver_status {
    plver_changes_get(version, PLVER_CHANGES_MINOR, value)
}

/// `plver_changes_set` on the minor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_minor(
    version: *mut plver_changes,
    value: i64,
) -> plver_status {
    plver_changes_set(version, PLVER_CHANGES_MINOR, value)
}

/// `plver_changes_get` on the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_patch(
    version: *const plver_changes,
    value: *mut i64,
) -> plver_status {
    plver_changes_get(version, PLVER_CHANGES_PATCH, value)
}

/// `plver_changes_set` on the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_patch(
    version: *mut plver_changes,
    value: i64,
) -> plver_status {
    plver_changes_set(version, PLVER_CHANGES_PATCH, value)
}

/// `plver_changes_get` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_alpha(
    version: *const plver_changes,
    value: *mut i64,
) -> plver_status {
    plver_changes_get(version, PLVER_CHANGES_ALPHA, value)
}

/// `plver_changes_set` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_alpha(
    version: *mut plver_changes,
    value: i64,
) -> plver_status {
    plver_changes_set(version, PLVER_CHANGES_ALPHA, value)
}

/// `plver_changes_get` on the beta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_beta(
    version: *const plver_changes,
    value: *mut i64,
) -> plver_status {
    plver_changes_get(version, PLVER_CHANGES_BETA, value)
}

/// `plver_changes_set` on the beta.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_beta(
    version: *mut plver_changes,
    value: i64,
) -> plver_status {
    plver_changes_set(version, PLVER_CHANGES_BETA, value)
}

/// Lists the fragments after the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_extra(
    version: *const plver_changes,
    extra: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> plver_status {
    guard(|| put_array(extra, capacity, count, borrow(version)?.0.extra().iter().copied()))
}

/// Replaces the fragments after the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_extra(
    version: *mut plver_changes,
    extra: *const u64,
    count: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_extra(array(extra, count)?)?))
}

/// Gets the fragment that `plver_changes_apply` works on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_default_frag(
    version: *const plver_changes,
    fragment: *mut i64,
) -> plver_status {
    guard(|| put(fragment, code(borrow(version)?.0.default_fragment())))
}

/// Sets the fragment that `plver_changes_apply` works on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_default_frag(
    version: *mut plver_changes,
    fragment: i64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_default_fragment(named(fragment)?)?))
}

/// Gets `PLVER_DOTTED` or `PLVER_DECIMAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_type(
    version: *const plver_changes,
    kind: *mut c_int,
) -> plver_status {
    guard(|| put(kind, from_kind(borrow(version)?.0.kind())))
}

/// Changes the type. It keeps the value, unless there is an alpha or a
/// fragment above 999. `qv` follows the type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_type(
    version: *mut plver_changes,
    kind: c_int,
) -> plver_status {
    guard(|| {
        borrow_mut(version)?.0.set_kind(to_kind(kind)?);
        Ok(())
    })
}

/// Tells whether a dotted version starts with a `v`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_qv(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.flag(Flag::Qv)))
}

/// Sets whether a dotted version starts with a `v`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_qv(
    version: *mut plver_changes,
    on: bool,
) -> plver_status {
    guard(|| borrow_mut(version).map(|version| version.0.set_flag(Flag::Qv, on)))
}

/// Tells whether a decimal keeps its trailing zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_padded(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.flag(Flag::Padded)))
}

/// Sets whether a decimal keeps its trailing zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_padded(
    version: *mut plver_changes,
    on: bool,
) -> plver_status {
    guard(|| borrow_mut(version).map(|version| version.0.set_flag(Flag::Padded, on)))
}

/// Tells whether a decimal has underscores between groups of three.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_pretty(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.flag(Flag::Pretty)))
}

/// Sets whether a decimal has underscores between groups of three.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_pretty(
    version: *mut plver_changes,
    on: bool,
) -> plver_status {
    guard(|| borrow_mut(version).map(|version| version.0.set_flag(Flag::Pretty, on)))
}

/// Tells whether `pretty` gives way where version.pm could not read it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_compat(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.flag(Flag::Compat)))
}

/// Sets whether `pretty` gives way where version.pm could not read it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_compat(
    version: *mut plver_changes,
    on: bool,
) -> plver_status {
    guard(|| borrow_mut(version).map(|version| version.0.set_flag(Flag::Compat, on)))
}

/// The same as `plver_changes_qv`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_is_qv(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    plver_changes_qv(version, result)
}

/// Tells whether the version has an alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_is_alpha(
    version: *const plver_changes,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.is_alpha()))
}

/// Prints the pattern that the version prints with, or nothing if there is
/// none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_pattern(
    version: *const plver_changes,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        put_text(buffer, size, length, borrow(version)?.0.pattern().unwrap_or_default().as_bytes())
    })
}

/// Sets the pattern that the version prints with. Empty text removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_pattern(
    version: *mut plver_changes,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_pattern(unless_empty(text, text_length)?)?))
}

/// Prints the text that was parsed, or nothing if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_original(
    version: *const plver_changes,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        put_text(buffer, size, length, borrow(version)?.0.original().unwrap_or_default().as_bytes())
    })
}

/// Sets the text that was parsed. Empty text removes it. If it is a version and
/// nothing has been changed, the version becomes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_original(
    version: *mut plver_changes,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_original(unless_empty(text, text_length)?)?))
}

/// Prints the release candidate, or nothing if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_rc(
    version: *const plver_changes,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(version)?.0.rc().unwrap_or_default().as_bytes()))
}

/// Sets the release candidate. Empty text removes it. It is neither printed nor
/// compared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_rc(
    version: *mut plver_changes,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_rc(unless_empty(text, text_length)?)?))
}

/// Prints the target, which is always `perl`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_target(
    version: *const plver_changes,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        borrow(version).and_then(|_| put_text(buffer, size, length, property::TARGET.as_bytes()))
    })
}

/// Fails for any target but `perl`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_target(
    version: *mut plver_changes,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| {
        borrow(version)?;
        Ok(property::check_target(bytes(text, text_length)?)?)
    })
}

/// Gets the debugging level, which has no effect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_debug(
    version: *const plver_changes,
    level: *mut i32,
) -> plver_status {
    guard(|| put(level, borrow(version)?.0.debug()))
}

/// Sets the debugging level.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_set_debug(
    version: *mut plver_changes,
    level: i32,
) -> plver_status {
    guard(|| borrow_mut(version).map(|version| version.0.set_debug(level)))
}

/// Stops the version from printing its original text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_reset(version: *mut plver_changes) -> plver_status {
    guard(|| borrow_mut(version).map(|version| version.0.reset()))
}
