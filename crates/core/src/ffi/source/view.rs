//! All that Module::Metadata keeps of a file, for the binding that stands in for it.

use super::{plver_source, plver_source_package};
use crate::ffi::prelude::*;
use crate::source::module_metadata::outline::{self, Outline};

/// Holds what a `plver_source_view` points to.
pub struct plver_source_outline {
    _outline: Outline<'static>,
    packages: Vec<plver_source_package>,
    headings: Vec<plver_text>,
    sections: Vec<plver_source_section>,
}

/// The POD under one heading.
#[repr(C)]
pub struct plver_source_section {
    /// The heading, or no bytes.
    pub heading: plver_text,
    /// The offset of its lines.
    pub offset: usize,
    /// Their length.
    pub length: usize,
}

/// A file as Module::Metadata sees it. It points into the text and the outline.
#[repr(C)]
pub struct plver_source_view {
    /// The packages that have a statement, and then those with only a version.
    pub packages: *const plver_source_package,
    /// How many there are.
    pub package_count: usize,
    /// How many have a statement. Opening code counts as one for `main`.
    pub listed_count: usize,
    /// Whether `main` has code. If it has no version, it then has an empty one.
    pub main_has_begun: bool,
    /// The POD's headings.
    pub headings: *const plver_text,
    /// How many there are.
    pub heading_count: usize,
    /// The POD's text.
    pub sections: *const plver_source_section,
    /// How many there are.
    pub section_count: usize,
    /// The name in the last `=encoding`, or no bytes.
    pub encoding: plver_text,
    /// How many bytes the module reads: through `__DATA__`, or else all.
    pub bytes_read: usize,
    /// How many lines that is.
    pub lines_read: usize,
}

/// Reads `text` with no decoding, as one release of Module::Metadata does. `release`
/// is its number without the point, such as 1000040. Each version is what
/// `version->new` makes of its text; where a line could do more than that, such as
/// warn, the status is `PLVER_NEEDS_PERL`. Keep `text` until `out` is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_view_read_as(
    text: *const c_char,
    text_length: usize,
    release: u32,
    result: *mut plver_source_view,
    out: *mut *mut plver_source_outline,
) -> plver_status {
    guard(|| {
        put_handle(out, || {
            let outline = outline::read(bytes(text, text_length)?, release);
            let (kept, view) = lay_out(outline.ok_or(PLVER_NEEDS_PERL)?);
            put(result, view).map(|()| kept)
        })
    })
}

/// As `plver_source_view_read_as`, for release 1.000038 if `has_class` is true, and
/// otherwise for 1.000037.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_view_read(
    text: *const c_char,
    text_length: usize,
    has_class: bool,
    result: *mut plver_source_view,
    out: *mut *mut plver_source_outline,
) -> plver_status {
    let release = if has_class { 1_000_038 } else { 1_000_037 };
    plver_source_view_read_as(text, text_length, release, result, out)
}

/// The view points only to the heap, so it stays true as its keeper moves.
fn lay_out(outline: Outline<'static>) -> (plver_source_outline, plver_source_view) {
    let Outline { listed, main_has_begun, bytes_read, lines_read, ref pod, .. } = outline;
    let encoding = plver_text::new(pod.encoding.unwrap_or_default());
    let sections = pod.sections.iter().map(|(heading, span)| plver_source_section {
        heading: plver_text::new(heading),
        offset: span.start,
        length: span.len(),
    });
    let kept = plver_source_outline {
        packages: outline.packages.iter().map(Into::into).collect(),
        headings: pod.headings.iter().map(|heading| plver_text::new(heading)).collect(),
        sections: sections.collect(),
        _outline: outline,
    };
    let view = plver_source_view {
        packages: kept.packages.as_ptr(),
        package_count: kept.packages.len(),
        listed_count: listed,
        main_has_begun,
        headings: kept.headings.as_ptr(),
        heading_count: kept.headings.len(),
        sections: kept.sections.as_ptr(),
        section_count: kept.sections.len(),
        encoding,
        bytes_read,
        lines_read,
    };
    (kept, view)
}

/// Frees `outline`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_outline_free(outline: *mut plver_source_outline) {
    free(outline);
}

/// As `plver_source_get`, but after the last package come those
/// that only `plver_source_find` would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_view_get(
    source: *const plver_source,
    index: usize,
    package: *mut plver_source_package,
) -> plver_status {
    guard(|| {
        put(package, borrow(source)?.0.packages.get(index).ok_or(PLVER_NO_SUCH_PACKAGE)?.into())
    })
}
