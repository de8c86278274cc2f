//! Ranges, on components that the caller owns.

use super::plver_range;
use crate::ffi::prelude::*;
use crate::range::clause::{self, Operator};

/// As `plver_range_accepts`, for a version that is already read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_view_accepts(
    range: *const plver_range,
    components: *const i64,
    count: usize,
    result: *mut bool,
) -> plver_status {
    guard(|| put(result, borrow(range)?.0.accepts_components(limited(components, count)?)))
}

/// As `plver_range_view_accepts`, straight from the text of a range. It tests
/// each clause in turn, so for `>2,<1`, which `plver_range_new` refuses, it gives false.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_range_view_holds(
    text: *const c_char,
    text_length: usize,
    components: *const i64,
    count: usize,
    result: *mut bool,
) -> plver_status {
    guard(|| {
        put(
            result,
            clause::all_hold(
                bytes(text, text_length)?,
                Operator::AtLeast,
                limited(components, count)?,
            )?,
        )
    })
}
