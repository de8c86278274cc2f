//! Every dereference of a caller's pointer. Each function here relies on the
//! [contract](super), and turns NULL into an error.

use super::status::Outcome;
use super::status::plver_status::{
    self, PLVER_BUFFER_TOO_SMALL, PLVER_INVALID_UTF8, PLVER_NULL_POINTER,
};
use crate::text::Text;
use libc::c_char;
use std::ptr;

/// Borrowed text, which need not end in NUL.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct plver_text {
    /// The first byte.
    pub text: *const c_char,
    /// The number of bytes.
    pub length: usize,
}

impl plver_text {
    pub(super) const ABSENT: Self = Self { text: ptr::null(), length: 0 };

    pub(super) const fn new(bytes: &[u8]) -> Self {
        Self { text: bytes.as_ptr().cast(), length: bytes.len() }
    }

    #[inline]
    pub(super) unsafe fn bytes<'a>(self) -> Result<&'a [u8], plver_status> {
        bytes(self.text, self.length)
    }
}

/// A `plver_text` that [`texts`] has found not to be NULL.
#[repr(transparent)]
pub(super) struct CheckedText(plver_text);

impl AsRef<[u8]> for CheckedText {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        // SAFETY: it is not NULL, and the caller's text outlives the call.
        unsafe { std::slice::from_raw_parts(self.0.text.cast(), self.0.length) }
    }
}

#[inline]
pub(super) unsafe fn borrow<'a, T>(pointer: *const T) -> Result<&'a T, plver_status> {
    // SAFETY: unless NULL, it points to a `T` that outlives the call.
    unsafe { pointer.as_ref() }.ok_or(PLVER_NULL_POINTER)
}

#[inline]
pub(super) unsafe fn borrow_mut<'a, T>(pointer: *mut T) -> Result<&'a mut T, plver_status> {
    // SAFETY: as for `borrow`, and nothing else uses what a call changes.
    unsafe { pointer.as_mut() }.ok_or(PLVER_NULL_POINTER)
}

/// An array. An empty one may be NULL.
#[inline]
pub(super) unsafe fn array<'a, T>(first: *const T, count: usize) -> Result<&'a [T], plver_status> {
    if first.is_null() {
        return if count == 0 { Ok(&[]) } else { Err(PLVER_NULL_POINTER) };
    }
    // SAFETY: it is not NULL, so it points to `count` items.
    Ok(unsafe { std::slice::from_raw_parts(first, count) })
}

#[inline]
pub(super) unsafe fn array_mut<'a, T>(
    first: *mut T,
    count: usize,
) -> Result<&'a mut [T], plver_status> {
    if first.is_null() {
        return if count == 0 { Ok(&mut []) } else { Err(PLVER_NULL_POINTER) };
    }
    // SAFETY: as for `array`, and nothing else uses what a call changes.
    Ok(unsafe { std::slice::from_raw_parts_mut(first, count) })
}

/// The components, within the limit.
#[inline]
pub(super) unsafe fn limited<'a>(
    components: *const i64,
    count: usize,
) -> Result<&'a [i64], plver_status> {
    crate::Limit::Components.check(count)?;
    array(components, count)
}

/// The components, for a use in which a negative one has no meaning.
#[inline]
pub(super) unsafe fn unsigned<'a>(
    components: *const i64,
    count: usize,
) -> Result<&'a [i64], plver_status> {
    let components = limited(components, count)?;
    if components.iter().any(|&component| component < 0) {
        Err(plver_status::PLVER_NEGATIVE)
    } else {
        Ok(components)
    }
}

/// A text. Even an empty one may not be NULL.
#[inline]
pub(super) unsafe fn bytes<'a>(
    text: *const c_char,
    length: usize,
) -> Result<&'a [u8], plver_status> {
    if text.is_null() { Err(PLVER_NULL_POINTER) } else { array(text.cast(), length) }
}

pub(super) unsafe fn utf8<'a>(text: *const c_char, length: usize) -> Result<&'a str, plver_status> {
    crate::Limit::Text.check(length)?;
    std::str::from_utf8(bytes(text, length)?).map_err(|_| PLVER_INVALID_UTF8)
}

#[inline]
pub(super) unsafe fn texts<'a>(
    first: *const plver_text,
    count: usize,
) -> Result<&'a [CheckedText], plver_status> {
    if array(first, count)?.iter().any(|item| item.text.is_null()) {
        return Err(PLVER_NULL_POINTER);
    }
    array(first.cast(), count)
}

#[inline]
pub(super) unsafe fn put<T>(out: *mut T, value: T) -> Outcome {
    if out.is_null() {
        return Err(PLVER_NULL_POINTER);
    }
    // SAFETY: it is not NULL, so it has room for a `T`. The old one is not read.
    unsafe { out.write(value) };
    Ok(())
}

/// Stores all of `items` or, if `capacity` is too small, none.
#[inline]
pub(super) unsafe fn put_items<T>(
    out: *mut T,
    capacity: usize,
    items: impl ExactSizeIterator<Item = T>,
) -> Outcome {
    if out.is_null() && capacity > 0 {
        return Err(PLVER_NULL_POINTER);
    }
    if items.len() > capacity {
        return Err(PLVER_BUFFER_TOO_SMALL);
    }
    for (index, item) in (0..capacity).zip(items) {
        // SAFETY: `out` has room for `capacity` items, and `index` is below that.
        unsafe { out.add(index).write(item) };
    }
    Ok(())
}

/// As [`put_items`], and reports how many there are, even if they do not fit.
#[inline]
pub(super) unsafe fn put_array<T>(
    out: *mut T,
    capacity: usize,
    count: *mut usize,
    items: impl ExactSizeIterator<Item = T>,
) -> Outcome {
    put(count, items.len())?;
    put_items(out, capacity, items)
}

/// Stores text as `snprintf` does: cut to fit, and always ending in NUL.
#[inline]
pub(super) unsafe fn put_text(
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
    text: &[u8],
) -> Outcome {
    if buffer.is_null() && size > 0 {
        return Err(PLVER_NULL_POINTER);
    }
    // The length is optional.
    let _ = put(length, text.len());
    let kept = text.len().min(size.checked_sub(1).ok_or(PLVER_BUFFER_TOO_SMALL)?);
    // SAFETY: the buffer has `size` bytes, and `kept` is below that.
    unsafe {
        ptr::copy(text.as_ptr(), buffer.cast(), kept);
        buffer.add(kept).write(0);
    }
    if kept == text.len() { Ok(()) } else { Err(PLVER_BUFFER_TOO_SMALL) }
}

/// As [`put_text`], for text that `print` produces.
#[inline(always)]
pub(super) unsafe fn put_printed(
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
    print: impl FnOnce(&mut Text) -> Outcome,
) -> Outcome {
    let mut text = Text::new();
    print(&mut text)?;
    put_text(buffer, size, length, &text)
}

/// Stores a handle for what `make` gives, or NULL if it fails.
#[inline]
pub(super) unsafe fn put_handle<T>(
    out: *mut *mut T,
    make: impl FnOnce() -> Result<T, plver_status>,
) -> Outcome {
    put(out, ptr::null_mut())?;
    put(out, Box::into_raw(Box::new(make()?)))
}

pub(super) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: `put_handle` made it from a box, and it is freed only once.
        drop(unsafe { Box::from_raw(handle) });
    }
}
