//! version.pm, on handles.

use crate::Version;
use crate::ffi::prelude::*;
use crate::version::{self, Error, Warned, Warnings, print};

/// A version as version.pm reads it. It never changes.
#[derive(Clone)]
pub struct plver_version(Version);

unsafe fn put_warned(
    out: *mut *mut plver_version,
    make: impl FnOnce() -> Result<Warned<Version>, plver_status>,
) -> Outcome {
    let mut warnings = Warnings::default();
    put_handle(out, || {
        let made = make()?;
        warnings = made.warnings;
        Ok(plver_version(made.value))
    })?;
    warned(warnings)
}

unsafe fn put_read(
    text: *const c_char,
    text_length: usize,
    read: impl FnOnce(&[u8]) -> Result<Warned<Version>, Error>,
    out: *mut *mut plver_version,
    error: *mut plver_error,
) -> Outcome {
    put_warned(out, || {
        let made = read(bytes(text, text_length)?).map_err(|cause| report(error, cause))?;
        if let Err(warning) = made.warnings.check() {
            report(error, warning);
        }
        Ok(made)
    })
}

/// Reads a version. After a warning there is a handle to free too, and `error`
/// says where the warning arose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_parse(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_version,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put_read(text, text_length, |text| Version::parse_lossy(text), out, error)
    })
}

/// The same as `plver_version_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_new(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_version,
    error: *mut plver_error,
) -> plver_status {
    plver_version_parse(text, text_length, out, error)
}

/// As `plver_version_parse`, but reads `1.2` as v1.2.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_declare(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_version,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put_read(text, text_length, |text| Version::declare_lossy(text), out, error)
    })
}

/// The same as `plver_version_declare`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_qv(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_version,
    error: *mut plver_error,
) -> plver_status {
    plver_version_declare(text, text_length, out, error)
}

/// Reads a number as Perl reads a bare 1.10: to nine places, in any locale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_from_double(
    number: f64,
    out: *mut *mut plver_version,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_version(Version::from_f64(number)?))))
}

/// Makes a dotted version of exactly these components. One above 2147483647 is
/// `PLVER_OVERFLOW`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_from_tuple(
    components: *const u32,
    count: usize,
    out: *mut *mut plver_version,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_version(Version::from_tuple(array(components, count)?)?))))
}

/// Makes a copy of `version`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_clone(
    version: *const plver_version,
    out: *mut *mut plver_version,
) -> plver_status {
    guard(|| put_handle(out, || borrow(version).cloned()))
}

/// Frees `version`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_free(version: *mut plver_version) {
    free(version);
}

/// Prints the version as it was written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_stringify(
    version: *const plver_version,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(version)?.0.spelling()))
}

/// Prints the dotted form, as in `v1.2.3`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_normal(
    version: *const plver_version,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let components = borrow(version)?.0.components();
        put_printed(buffer, size, length, |out| {
            print::normal(out, components);
            Ok(())
        })
    })
}

/// Prints the decimal form, as in `1.002003`. An alpha gives
/// `PLVER_WARN_LOSSY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_numify(
    version: *const plver_version,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let decimal = borrow(version)?.0.numify();
        put_text(buffer, size, length, decimal.value.as_bytes())?;
        warned(decimal.warnings)
    })
}

/// Lists the components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_tuple(
    version: *const plver_version,
    components: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> plver_status {
    guard(|| {
        put_array(components, capacity, count, borrow(version)?.0.components().iter().copied())
    })
}

/// Makes the version that `plver_version_numify` prints, with its warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_to_decimal(
    version: *const plver_version,
    out: *mut *mut plver_version,
) -> plver_status {
    guard(|| put_warned(out, || Ok(borrow(version)?.0.to_decimal()?)))
}

/// Makes the version that `plver_version_normal` prints.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_to_dotted_decimal(
    version: *const plver_version,
    out: *mut *mut plver_version,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_version(borrow(version)?.0.to_dotted_decimal()?))))
}

/// Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_vcmp(
    left: *const plver_version,
    right: *const plver_version,
    order: *mut c_int,
) -> plver_status {
    guard(|| put(order, borrow(left)?.0.cmp(&borrow(right)?.0) as c_int))
}

/// Does the check of `use Module VERSION`: fails with `PLVER_TOO_OLD` if
/// `version` is below `wanted`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_require(
    version: *const plver_version,
    wanted: *const plver_version,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        borrow(version)?.0.require(&borrow(wanted)?.0).map_err(|cause| report(error, cause))
    })
}

/// Tells whether any component is not zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_boolean(
    version: *const plver_version,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, !borrow(version)?.0.is_zero()))
}

/// Tells whether the version was written with an underscore.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_is_alpha(
    version: *const plver_version,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.is_alpha()))
}

/// Tells whether the version is dotted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_is_qv(
    version: *const plver_version,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.is_dotted()))
}

/// Stands for arithmetic on a version: it fails with `PLVER_NOT_SUPPORTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_noop(version: *const plver_version) -> plver_status {
    guard(|| borrow(version).and(Err(PLVER_NOT_SUPPORTED)))
}

/// Tells whether `text` matches `$version::LAX`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_is_lax(
    text: *const c_char,
    text_length: usize,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, version::is_lax(bytes(text, text_length)?)))
}

/// Tells whether `text` matches `$version::STRICT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_is_strict(
    text: *const c_char,
    text_length: usize,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, version::is_strict(bytes(text, text_length)?)))
}
