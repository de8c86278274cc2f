//! Perl::Version, on handles.

use crate::ffi::prelude::*;
use crate::perl_version::scan::{self, Encoding};
use crate::perl_version::{Error, Part, PerlVersion};

/// A version as Perl::Version reads it. A call that fails leaves it as it was.
#[derive(Clone)]
pub struct plver_perl_version(PerlVersion);

/// The index of the first component. Indexes count from 0 or, if negative, back from
/// the end.
pub const PLVER_PERL_VERSION_REVISION: i64 = 0;
/// The index of the second component.
pub const PLVER_PERL_VERSION_VERSION: i64 = 1;
/// The index of the third component.
pub const PLVER_PERL_VERSION_SUBVERSION: i64 = 2;
/// The index that stands for the alpha.
pub const PLVER_PERL_VERSION_ALPHA: i64 = i64::MIN;
/// Deprecated: the old name of `PLVER_PERL_VERSION_ALPHA`.
pub const PLVER_ALPHA_INDEX: i64 = PLVER_PERL_VERSION_ALPHA;

/// The groups of the patterns `MATCH` and `REGEX`. Each points into the text, and may
/// be empty.
#[repr(C)]
pub struct plver_perl_version_captures {
    /// The space before the version. Only `MATCH` has this group.
    pub leading: plver_text,
    /// A `v` or `Revision: `.
    pub prefix: plver_text,
    /// The components, with their points.
    pub numbers: plver_text,
    /// The alpha, with its underscore.
    pub alpha: plver_text,
    /// The space after the version. Only `MATCH` has this group.
    pub trailing: plver_text,
}

impl From<[&[u8]; 5]> for plver_perl_version_captures {
    fn from(groups: [&[u8]; 5]) -> Self {
        let [leading, prefix, numbers, alpha, trailing] = groups.map(plver_text::new);
        Self { leading, prefix, numbers, alpha, trailing }
    }
}

pub(super) fn part(index: i64) -> Part {
    if index == PLVER_PERL_VERSION_ALPHA { Part::Alpha } else { Part::Index(index) }
}

/// Reads a version, with any space around it and a `v` or `Revision: ` before
/// it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_new(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_perl_version,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        put_handle(out, || {
            PerlVersion::parse(bytes(text, text_length)?)
                .map(plver_perl_version)
                .map_err(|cause| report(error, cause))
        })
    })
}

/// Makes v0.0.0, as `new` does with no argument.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_new_default(
    out: *mut *mut plver_perl_version,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_perl_version(PerlVersion::default()))))
}

/// Makes a version from its components, as `new` does from a v-string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_new_vstring(
    components: *const i64,
    count: usize,
    out: *mut *mut plver_perl_version,
) -> plver_status {
    guard(|| {
        put_handle(out, || {
            Ok(plver_perl_version(PerlVersion::from_components(array(components, count)?)?))
        })
    })
}

/// Makes a copy of `version`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_clone(
    version: *const plver_perl_version,
    out: *mut *mut plver_perl_version,
) -> plver_status {
    guard(|| put_handle(out, || borrow(version).cloned()))
}

/// Frees `version`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_free(version: *mut plver_perl_version) {
    free(version);
}

/// Prints the version in the spelling that was read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_stringify(
    version: *const plver_perl_version,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, &borrow(version)?.0.stringify()?))
}

/// Prints the dotted form, as in `v5.8.7_01`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_normal(
    version: *const plver_perl_version,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(version)?.0.normal().as_bytes()))
}

/// Prints the decimal form, as in `5.008007_01`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_numify(
    version: *const plver_perl_version,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, borrow(version)?.0.numify().as_bytes()))
}

/// Sets `order` to -1, 0 or 1 as `left` is below, equal to or above `right`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_vcmp(
    left: *const plver_perl_version,
    right: *const plver_perl_version,
    order: *mut c_int,
) -> plver_status {
    guard(|| put(order, borrow(left)?.0.cmp(&borrow(right)?.0) as c_int))
}

/// Tells whether the version has an alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_is_alpha(
    version: *const plver_perl_version,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(version)?.0.is_alpha()))
}

/// Lists the components, without the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_components(
    version: *const plver_perl_version,
    components: *mut i64,
    capacity: usize,
    count: *mut usize,
) -> plver_status {
    guard(|| {
        put_array(components, capacity, count, borrow(version)?.0.components().iter().copied())
    })
}

/// Replaces the components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set_components(
    version: *mut plver_perl_version,
    components: *const i64,
    count: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_components(array(components, count)?)?))
}

/// Drops components, or adds zeros, until there are `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_resize(
    version: *mut plver_perl_version,
    count: usize,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.resize(count)?))
}

/// Finds the index that `text` spells or names, in any letter case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_index(
    text: *const c_char,
    text_length: usize,
    index: *mut i64,
) -> plver_status {
    guard(|| match Part::parse(bytes(text, text_length)?)? {
        Part::Index(found) => put(index, found),
        Part::Alpha => put(index, PLVER_PERL_VERSION_ALPHA),
    })
}

/// Gets a component, or fails with `PLVER_OUT_OF_RANGE`. A missing alpha is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_component(
    version: *const plver_perl_version,
    index: i64,
    value: *mut i64,
) -> plver_status {
    guard(|| put(value, borrow(version)?.0.component(part(index)).ok_or(PLVER_OUT_OF_RANGE)?))
}

/// Sets a component, adding zeros before it if need be. An alpha of 0 removes
/// the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set_component(
    version: *mut plver_perl_version,
    index: i64,
    value: i64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.set_component(part(index), value)?))
}

/// Adds one to a component, zeroes those after it and drops the alpha; or adds
/// one to the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_increment(
    version: *mut plver_perl_version,
    index: i64,
) -> plver_status {
    guard(|| Ok(borrow_mut(version)?.0.increment(part(index))?))
}

/// Takes the value and the alpha width of `other`, which may be the same
/// handle, and otherwise keeps its spelling.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set(
    version: *mut plver_perl_version,
    other: *const plver_perl_version,
) -> plver_status {
    guard(|| {
        let other = borrow(other)?.0.clone();
        borrow_mut(version).map(|version| version.0.set(&other))
    })
}

/// `plver_perl_version_component` on index 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_revision(
    version: *const plver_perl_version,
    value: *mut i64,
) -> plver_status {
    plver_perl_version_component(version, PLVER_PERL_VERSION_REVISION, value)
}

/// `plver_perl_version_set_component` on index 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set_revision(
    version: *mut plver_perl_version,
    value: i64,
) -> plver_status {
    plver_perl_version_set_component(version, PLVER_PERL_VERSION_REVISION, value)
}

/// `plver_perl_version_increment` on index 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_inc_revision(
    version: *mut plver_perl_version,
) -> plver_status {
    plver_perl_version_increment(version, PLVER_PERL_VERSION_REVISION)
}

/// `plver_perl_version_component` on index 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_version(
    version: *const plver_perl_version,
    value: *mut i64,
) -> plver_status {
    plver_perl_version_component(version, PLVER_PERL_VERSION_VERSION, value)
}

/// `plver_perl_version_set_component` on index 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set_version(
    version: *mut plver_perl_version,
    value: i64,
) -> plver_status {
    plver_perl_version_set_component(version, PLVER_PERL_VERSION_VERSION, value)
}

/// `plver_perl_version_increment` on index 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_inc_version(
    version: *mut plver_perl_version,
) -> plver_status {
    plver_perl_version_increment(version, PLVER_PERL_VERSION_VERSION)
}

/// `plver_perl_version_component` on index 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_subversion(
    version: *const plver_perl_version,
    value: *mut i64,
) -> plver_status {
    plver_perl_version_component(version, PLVER_PERL_VERSION_SUBVERSION, value)
}

/// `plver_perl_version_set_component` on index 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set_subversion(
    version: *mut plver_perl_version,
    value: i64,
) -> plver_status {
    plver_perl_version_set_component(version, PLVER_PERL_VERSION_SUBVERSION, value)
}

/// `plver_perl_version_increment` on index 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_inc_subversion(
    version: *mut plver_perl_version,
) -> plver_status {
    plver_perl_version_increment(version, PLVER_PERL_VERSION_SUBVERSION)
}

/// `plver_perl_version_component` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_alpha(
    version: *const plver_perl_version,
    value: *mut i64,
) -> plver_status {
    plver_perl_version_component(version, PLVER_PERL_VERSION_ALPHA, value)
}

/// `plver_perl_version_set_component` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_set_alpha(
    version: *mut plver_perl_version,
    value: i64,
) -> plver_status {
    plver_perl_version_set_component(version, PLVER_PERL_VERSION_ALPHA, value)
}

/// `plver_perl_version_increment` on the alpha.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_inc_alpha(
    version: *mut plver_perl_version,
) -> plver_status {
    plver_perl_version_increment(version, PLVER_PERL_VERSION_ALPHA)
}

/// Tells whether all of `text` is a version, as the pattern `MATCH` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_match(
    text: *const c_char,
    text_length: usize,
    result: *mut bool,
) -> plver_status {
    guard(|| match scan::scan(bytes(text, text_length)?, Encoding::Utf8) {
        Err(Error::Limit(limit)) => Err(limit.into()),
        scanned => put(result, scanned.is_ok()),
    })
}

/// Finds the first version within `text`, as the pattern `REGEX` does. `found`
/// points into `text`, or is NULL if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_regex(
    text: *const c_char,
    text_length: usize,
    found: *mut plver_text,
) -> plver_status {
    guard(|| {
        let text = bytes(text, text_length)?;
        put(
            found,
            PerlVersion::find(text).map_or(plver_text::ABSENT, |span| plver_text::new(&text[span])),
        )
    })
}

/// As `plver_perl_version_match`, giving the groups; or `PLVER_ILLEGAL_VERSION`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_match_captures(
    text: *const c_char,
    text_length: usize,
    captures: *mut plver_perl_version_captures,
) -> plver_status {
    guard(|| {
        let text = bytes(text, text_length)?;
        put(captures, scan::scan(text, Encoding::Utf8)?.captures(text).into())
    })
}

/// As `plver_perl_version_regex`, giving the groups; or `PLVER_ILLEGAL_VERSION`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_perl_version_regex_captures(
    text: *const c_char,
    text_length: usize,
    captures: *mut plver_perl_version_captures,
) -> plver_status {
    guard(|| {
        let text = bytes(text, text_length)?;
        let (start, found) = scan::find(text).ok_or(PLVER_ILLEGAL_VERSION)?;
        let [leading, prefix, numbers, alpha, rest] = found.captures(&text[start..]);
        put(captures, [leading, prefix, numbers, alpha, &rest[..0]].into())
    })
}
