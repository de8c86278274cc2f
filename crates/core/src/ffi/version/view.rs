//! version.pm, on components that the caller owns.

use crate::ffi::prelude::*;
use crate::text::Text;
use crate::version::scan::{self, Notation};
use crate::version::{self, Scan, Version, Warnings, key, print, scalar, short};
use crate::{Limit, order};

/// A version that has been read.
#[repr(C)]
pub struct plver_version_view {
    /// The components.
    pub components: *const i64,
    /// How many there are.
    pub count: usize,
    /// What it prints as.
    pub spelling: plver_text,
    /// Whether it is dotted.
    pub qv: bool,
}

/// What `plver_version_view_scan` finds, besides the components.
#[repr(C)]
pub struct plver_version_scan {
    /// The number of components.
    pub count: usize,
    /// The version prints as this static string, and then the text from
    /// `start` to `end`.
    pub prefix: *const c_char,
    /// See `prefix`.
    pub start: usize,
    /// See `prefix`.
    pub end: usize,
    /// Where ignored text starts, or else the length of the text.
    pub ignored: usize,
    /// The digits before a decimal's underscore, if 1 or 2; otherwise 0.
    pub width: u8,
    /// Whether it is dotted.
    pub qv: bool,
    /// Whether it has an underscore.
    pub alpha: bool,
    /// Whether a component overflowed.
    pub vinf: bool,
}

impl plver_version_scan {
    #[inline(always)]
    fn new(scan: &Scan, text: &[u8]) -> Self {
        Self {
            count: scan.components.len(),
            prefix: scan.prefix.as_ptr(),
            start: scan.span.start,
            end: scan.span.end,
            ignored: scan.warnings.ignored_text.unwrap_or(text.len()),
            width: scan.width.unwrap_or(0),
            qv: scan.dotted,
            alpha: scan.alpha,
            vinf: scan.warnings.overflow.is_some(),
        }
    }
}

#[inline(always)]
unsafe fn put_form(
    components: *const i64,
    count: usize,
    form: impl FnOnce(&mut Text, &[i64]),
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> Outcome {
    put_printed(buffer, size, length, |out| {
        limited(components, count).map(|components| form(out, components))
    })
}

/// Reads a version into `components` and `out`, as dotted if `declare`. If
/// `capacity` is too small, `out->count` is what it needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_scan(
    text: *const c_char,
    text_length: usize,
    declare: bool,
    components: *mut i64,
    capacity: usize,
    out: *mut plver_version_scan,
) -> plver_status {
    guard(|| {
        let text = bytes(text, text_length)?;
        if let Some(short) = short::read_for_components(text).filter(|_| !declare) {
            put(out, plver_version_scan::new(&short.scan(), text))?;
            // Storing all five costs less than a loop whose length is hard to predict.
            let (padded, count) = (short.components(), short.count());
            if capacity >= padded.len() {
                return put(components.cast(), padded.map(i64::from));
            }
            return put_items(
                components,
                capacity,
                padded[..count].iter().map(|&value| value.into()),
            );
        }
        let scan = scan::scan(text, if declare { Notation::Dotted } else { Notation::Inferred })?;
        put(out, plver_version_scan::new(&scan, text))?;
        put_items(components, capacity, scan.components.iter().map(|&value| value.into()))?;
        warned(scan.warnings)
    })
}

/// As `plver_version_vcmp`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_vcmp(
    left: *const i64,
    left_count: usize,
    right: *const i64,
    right_count: usize,
    order: *mut c_int,
) -> plver_status {
    guard(|| {
        put(
            order,
            order::compare(limited(left, left_count)?, limited(right, right_count)?) as c_int,
        )
    })
}

/// As `plver_version_normal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_normal(
    components: *const i64,
    count: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_form(components, count, print::normal, buffer, size, length))
}

/// As `plver_version_numify`, with no warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_numify(
    components: *const i64,
    count: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_form(components, count, print::numify, buffer, size, length))
}

/// Prints the spelling that `plver_version_from_tuple` gives. That function refuses
/// a component above 2147483647, which a handle cannot hold. A Perl array can, so this
/// one prints it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_from_tuple(
    components: *const i64,
    count: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_form(components, count, print::tuple, buffer, size, length))
}

/// Prints why `found` fails the check of `use Module VERSION`, as in `version 2
/// required--this is only version 1`; or nothing, if it passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_require(
    found: *const plver_version_view,
    wanted: *const plver_version_view,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let (found, wanted) = (borrow(found)?, borrow(wanted)?);
        let parts = |view: &plver_version_view| -> Result<_, plver_status> {
            Ok((limited(view.components, view.count)?, view.spelling.bytes()?))
        };
        let failure = version::require(parts(found)?, parts(wanted)?, wanted.qv).err();
        put_text(
            buffer,
            size,
            length,
            failure.map(|why| why.to_string()).unwrap_or_default().as_bytes(),
        )
    })
}

/// As `plver_next`, for the version that prints as `text`, and is dotted if `qv`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_next(
    text: *const c_char,
    text_length: usize,
    qv: bool,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        put_text(buffer, size, length, Version::after(bytes(text, text_length)?, qv)?.spelling())
    })
}

/// As `plver_key`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_view_key(
    components: *const i64,
    count: usize,
    key: *mut u8,
    capacity: usize,
    key_length: *mut usize,
) -> plver_status {
    guard(|| {
        let mut bytes = Text::new();
        key::write(&mut bytes, unsigned(components, count)?);
        put_array(key, capacity, key_length, bytes.iter().copied())
    })
}

/// Prints the text that version.pm reads for a Perl integer. A large one is
/// clamped, with `PLVER_WARN_OVERFLOW`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_spell_integer(
    number: i64,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let mut text = Text::new();
        let overflow = scalar::integer(&mut text, number).then_some(0);
        put_text(buffer, size, length, &text)?;
        warned(Warnings { overflow, ..Warnings::default() })
    })
}

/// Prints the text that version.pm reads for a Perl float.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_spell_double(
    number: f64,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let mut text = Text::new();
        scalar::float(&mut text, number);
        put_text(buffer, size, length, &text)
    })
}

/// As `plver_version_spell_double`, for a wider float. `text` is that number as
/// `%.9f` prints it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_spell_printed(
    text: *const c_char,
    text_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        put_printed(buffer, size, length, |out| {
            bytes(text, text_length).map(|text| scalar::printed_float(out, text))
        })
    })
}

/// Prints the text that version.pm reads for the v-string literal `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_version_spell_vstring(
    text: *const c_char,
    text_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        Limit::Text.check(text_length)?;
        let mut spelled = Text::new();
        scalar::vstring(&mut spelled, bytes(text, text_length)?);
        put_text(buffer, size, length, &spelled)
    })
}
