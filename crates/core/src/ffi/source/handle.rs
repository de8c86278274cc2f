//! Perl source, on handles.

use crate::ffi::prelude::*;
use crate::source::{self, Declared, Package, Source};

/// What a file of Perl source declares. It never changes.
pub struct plver_source(pub(super) Source);

/// What a file says of a package's version.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum plver_source_kind {
    /// Nothing.
    PLVER_SOURCE_NONE = 0,
    /// A version.
    PLVER_SOURCE_VALUE = 1,
    /// Something that only running the line would tell.
    PLVER_SOURCE_COMPUTED = 2,
}

/// One package. Its texts last as long as the handle that gave it.
#[repr(C)]
pub struct plver_source_package {
    /// The name.
    pub name: plver_text,
    /// Whether it has a version.
    pub kind: plver_source_kind,
    /// The version as Perl prints it, or no bytes.
    pub version: plver_text,
    /// The line that gives the version, or else the package's first; from 1.
    pub line: usize,
    /// The offset in the file of the version's literal, after any quote.
    pub literal_offset: usize,
    /// The length in bytes of that literal, or 0 if there is none.
    pub literal_length: usize,
}

impl From<&Package> for plver_source_package {
    fn from(package: &Package) -> Self {
        let (kind, version) = match &package.version {
            Declared::None => (plver_source_kind::PLVER_SOURCE_NONE, &b""[..]),
            Declared::Value(value) => (plver_source_kind::PLVER_SOURCE_VALUE, value.spelling()),
            Declared::Computed => (plver_source_kind::PLVER_SOURCE_COMPUTED, &b""[..]),
        };
        let span = package.literal.as_ref().map_or(0..0, |literal| literal.span.clone());
        Self {
            name: plver_text::new(package.name.as_bytes()),
            kind,
            version: plver_text::new(version),
            line: package.line,
            literal_offset: span.start,
            literal_length: span.len(),
        }
    }
}

/// Reads the bytes of a file of Perl source as Module::Metadata would, but runs
/// none of it. The handle does not need `text` afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_read(
    text: *const c_char,
    text_length: usize,
    out: *mut *mut plver_source,
) -> plver_status {
    guard(|| put_handle(out, || Ok(plver_source(source::read(bytes(text, text_length)?)?))))
}

/// Frees `source`. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_free(source: *mut plver_source) {
    free(source);
}

/// Gives the number of packages. `main` is among them only if it has a version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_count(
    source: *const plver_source,
    count: *mut usize,
) -> plver_status {
    guard(|| put(count, borrow(source)?.0.packages().len()))
}

/// Gives the package at `index`, counted from 0 in the order of the file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_get(
    source: *const plver_source,
    index: usize,
    package: *mut plver_source_package,
) -> plver_status {
    guard(|| {
        put(package, borrow(source)?.0.packages().get(index).ok_or(PLVER_NO_SUCH_PACKAGE)?.into())
    })
}

/// Gives the package called `text`, even if all that the file has of it is a
/// qualified `$Name::VERSION`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_source_find(
    source: *const plver_source,
    text: *const c_char,
    text_length: usize,
    package: *mut plver_source_package,
) -> plver_status {
    guard(|| {
        let found = borrow(source)?.0.package(utf8(text, text_length)?);
        put(package, found.ok_or(PLVER_NO_SUCH_PACKAGE)?.into())
    })
}
