//! Perl::Version, on components and formats that the caller owns.

use super::handle::part;
use crate::ffi::prelude::*;
use crate::perl_version::format::{Format, NORMAL, NUMERIC};
use crate::perl_version::printf::Field;
use crate::perl_version::scan::{self, Encoding};
use crate::perl_version::{self, value};

/// The value of a Perl::Version.
#[repr(C)]
pub struct plver_perl_version_view {
    /// The components.
    pub components: *const i64,
    /// How many there are.
    pub count: usize,
    /// The alpha, if `has_alpha`.
    pub alpha: i64,
    /// Whether there is an alpha.
    pub has_alpha: bool,
}

/// The spelling of a Perl::Version: the six keys of its `format`.
#[repr(C)]
pub struct plver_perl_version_format {
    /// The text before the components.
    pub prefix: plver_text,
    /// A printf format for each component.
    pub printfs: *const plver_text,
    /// How many of those there are.
    pub printf_count: usize,
    /// The printf format of any further components.
    pub extend: plver_text,
    /// The printf format of the alpha.
    pub alpha: plver_text,
    /// The text at the end.
    pub suffix: plver_text,
    /// The fewest components to print.
    pub fields: usize,
}

/// A short printf format.
#[repr(C)]
pub struct plver_printf {
    /// Its text, ending in NUL.
    pub text: [c_char; 11],
    /// The length of that.
    pub length: u8,
}

/// What `plver_perl_version_view_scan` finds, besides the arrays.
#[repr(C)]
pub struct plver_perl_version_scan {
    /// The value, whose components are the caller's array.
    pub view: plver_perl_version_view,
    /// The prefix, within the text.
    pub prefix: plver_text,
    /// The suffix, within the text.
    pub suffix: plver_text,
    /// The format of further components. It is set only along with `printfs`.
    pub extend: plver_printf,
    /// The format of the alpha. It is set only along with `printfs`.
    pub alpha: plver_printf,
}

impl From<Field> for plver_printf {
    fn from(field: Field) -> Self {
        Self { text: field.bytes.map(|byte| byte as c_char), length: field.length }
    }
}

#[inline]
unsafe fn value_of<'a>(
    view: *const plver_perl_version_view,
) -> Result<(&'a [i64], Option<i64>), plver_status> {
    let view = borrow(view)?;
    Ok((limited(view.components, view.count)?, view.has_alpha.then_some(view.alpha)))
}

#[inline(always)]
unsafe fn put_formatted(
    view: *const plver_perl_version_view,
    format: &Format<'_, impl AsRef<[u8]>>,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> Outcome {
    let (components, alpha) = value_of(view)?;
    put_printed(buffer, size, length, |out| Ok(format.print(out, components, alpha)?))
}

/// Reads a version into `components` and `out`, and its spelling into
/// `printfs`, unless that is NULL. If `capacity` is too small,
/// `out->view.count` is what each array needs. Unicode's spaces count only if
/// `is_utf8`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_scan(
    text: *const c_char,
    text_length: usize,
    is_utf8: bool,
    components: *mut i64,
    printfs: *mut plver_printf,
    capacity: usize,
    out: *mut plver_perl_version_scan,
) -> plver_status {
    guard(|| {
        let scan = scan::scan(
            bytes(text, text_length)?,
            if is_utf8 { Encoding::Utf8 } else { Encoding::Bytes },
        )?;
        let (values, alpha) = (scan.components()?, scan.alpha()?);
        let fields = (!printfs.is_null()).then(|| scan.fields());
        let (extend, alpha_format) =
            fields.as_ref().map(|fields| (fields.extend, fields.alpha)).unwrap_or_default();
        let found = plver_perl_version_scan {
            view: plver_perl_version_view {
                components,
                count: values.len(),
                alpha: alpha.unwrap_or(0),
                has_alpha: alpha.is_some(),
            },
            prefix: plver_text::new(scan.prefix),
            suffix: plver_text::new(scan.suffix),
            extend: extend.into(),
            alpha: alpha_format.into(),
        };
        put(out, found)?;
        put_items(components, capacity, values.iter().copied())?;
        fields.map_or(Ok(()), |fields| {
            put_items(printfs, capacity, fields.printf.iter().map(|&field| field.into()))
        })
    })
}

/// Prints `view` in `format`. The printf formats are read as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_stringify(
    view: *const plver_perl_version_view,
    format: *const plver_perl_version_format,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let format = borrow(format)?;
        let format = Format {
            prefix: format.prefix.bytes()?,
            printf: texts(format.printfs, format.printf_count)?,
            extend: format.extend.bytes()?,
            alpha: format.alpha.bytes()?,
            suffix: format.suffix.bytes()?,
            fields: format.fields,
        };
        put_formatted(view, &format, buffer, size, length)
    })
}

/// As `plver_perl_version_normal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_normal(
    view: *const plver_perl_version_view,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_formatted(view, &NORMAL, buffer, size, length))
}

/// As `plver_perl_version_numify`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_numify(
    view: *const plver_perl_version_view,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_formatted(view, &NUMERIC, buffer, size, length))
}

/// Gives the spelling of the normal form. All that it points to is static.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_normal_format(
    out: *mut plver_perl_version_format,
) -> plver_status {
    guard(|| {
        const PRINTFS: &[plver_text] = &[plver_text::new(NORMAL.printf[0])];
        let format = plver_perl_version_format {
            prefix: plver_text::new(NORMAL.prefix),
            printfs: PRINTFS.as_ptr(),
            printf_count: PRINTFS.len(),
            extend: plver_text::new(NORMAL.extend),
            alpha: plver_text::new(NORMAL.alpha),
            suffix: plver_text::new(NORMAL.suffix),
            fields: NORMAL.fields,
        };
        put(out, format)
    })
}

/// As `plver_perl_version_vcmp`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_vcmp(
    left: *const plver_perl_version_view,
    right: *const plver_perl_version_view,
    order: *mut c_int,
) -> plver_status {
    guard(|| put(order, perl_version::compare(value_of(left)?, value_of(right)?) as c_int))
}

/// Finds where `index` lies among `count` components. To `assign`, it may lie
/// past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_locate(
    index: i64,
    count: usize,
    assign: bool,
    position: *mut usize,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        let found = if assign {
            perl_version::part::assignable(index, count)
        } else {
            perl_version::part::existing(index, count)
        };
        put(position, found.map_err(|cause| report(error, cause))?)
    })
}

/// Checks a new number of components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_resize(count: usize) -> plver_status {
    guard(|| Ok(perl_version::part::check_count(count)?))
}

/// Adds one to the first of `components`, and zeroes the rest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_increment(
    components: *mut i64,
    count: usize,
) -> plver_status {
    guard(|| Ok(perl_version::part::increment(array_mut(components, count)?, 0)?))
}

/// As `plver_perl_version_increment`. `alpha` is the alpha before and after, with 0
/// for none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_raise(
    components: *mut i64,
    count: usize,
    index: i64,
    alpha: *mut i64,
) -> plver_status {
    guard(|| {
        let alpha = borrow_mut(alpha)?;
        *alpha =
            value::raise(array_mut(components, count)?, Some(*alpha), part(index))?.unwrap_or(0);
        Ok(())
    })
}

/// Tells whether a version has an alpha after that is set to `value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_keeps_alpha(
    value: i64,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, value::alpha(value).is_some()))
}

/// Gives what `plver_perl_version_set` takes from `other`: the value, whose components
/// are `other`'s own, and whether the format of the alpha comes too. `has_format` is
/// false if `other` was made from nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_view_set(
    other: *const plver_perl_version_view,
    has_format: bool,
    taken: *mut plver_perl_version_view,
    takes_format: *mut bool,
) -> plver_status {
    guard(|| {
        let (components, alpha) = value_of(other)?;
        let value::Taken { components, alpha, alpha_format } =
            value::Taken::from(components, alpha, has_format.then_some(()));
        let (count, has_alpha) = (components.len(), alpha.is_some());
        put(takes_format, alpha_format.is_some())?;
        put(
            taken,
            plver_perl_version_view {
                components: components.as_ptr(),
                count,
                alpha: alpha.unwrap_or(0),
                has_alpha,
            },
        )
    })
}
