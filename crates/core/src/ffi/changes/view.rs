//! Changes::Version, on fields that the caller owns.

use super::fields::{from_kind, optional, or_absent, to_kind};
use super::handle::{named, operation};
use crate::Limit;
use crate::changes_version::pattern;
use crate::changes_version::print::Printer;
use crate::changes_version::state::{self, Padding, State};
use crate::ffi::prelude::*;

/// The fields of a Changes::Version. A call that fails leaves them as they were.
#[repr(C)]
pub struct plver_changes_view {
    /// The major, minor, patch, alpha and beta; each a value or `PLVER_ABSENT`.
    pub fragments: [i64; 5],
    /// The fragments after the patch.
    pub extra: *mut u64,
    /// How many there are.
    pub extra_count: usize,
    /// How many `extra` has room for. A call that needs more fails with
    /// `PLVER_BUFFER_TOO_SMALL`, and can be made again with more.
    pub extra_capacity: usize,
    /// The fewest digits in a plain decimal's minor.
    pub minor_width: usize,
    /// The fewest digits in the alpha.
    pub alpha_width: usize,
    /// The text that was parsed, or NULL.
    pub original: plver_text,
    /// The pattern to print with, or NULL.
    pub pattern: plver_text,
    /// `PLVER_DOTTED` or `PLVER_DECIMAL`.
    pub kind: c_int,
    /// 1 or 0, or `PLVER_ABSENT` to keep a decimal's zeros as written.
    pub padded: c_int,
    /// See `plver_changes_qv`.
    pub qv: bool,
    /// See `plver_changes_pretty`.
    pub pretty: bool,
    /// See `plver_changes_compat`.
    pub compat: bool,
    /// Whether anything was set since parsing, which retires `original`.
    pub changed: bool,
}

impl plver_changes_view {
    #[inline(always)]
    unsafe fn load(&self) -> Result<State, plver_status> {
        Limit::Components.check(self.extra_count)?;
        let [major, minor, patch, alpha, beta] = self.fragments;
        let mut state = State {
            named: [optional(major)?, optional(minor)?, optional(patch)?],
            alpha: optional(alpha)?,
            beta: optional(beta)?,
            minor_width: self.minor_width,
            alpha_width: self.alpha_width,
            kind: to_kind(self.kind)?,
            padding: match self.padded {
                ..0 => Padding::AsWritten,
                0 => Padding::Trimmed,
                1.. => Padding::Padded,
            },
            qv: self.qv,
            pretty: self.pretty,
            compat: self.compat,
            changed: self.changed,
            ..State::default()
        };
        if self.extra_count > 0 {
            state.extra = array(self.extra, self.extra_count)?.into();
        }
        state.check()?;
        Ok(state)
    }

    #[inline(always)]
    unsafe fn store(&mut self, state: &State) -> Outcome {
        put_items(self.extra, self.extra_capacity, state.extra.iter().copied())?;
        let [major, minor, patch] = state.named;
        *self = Self {
            fragments: [major, minor, patch, state.alpha, state.beta].map(or_absent),
            extra_count: state.extra.len(),
            minor_width: state.minor_width,
            alpha_width: state.alpha_width,
            kind: from_kind(state.kind),
            padded: match state.padding {
                Padding::AsWritten => -1,
                Padding::Trimmed => 0,
                Padding::Padded => 1,
            },
            qv: state.qv,
            pretty: state.pretty,
            compat: state.compat,
            changed: state.changed,
            ..*self
        };
        Ok(())
    }
}

#[inline(always)]
pub(super) unsafe fn change(
    view: *mut plver_changes_view,
    change: impl FnOnce(&mut State) -> Outcome,
) -> Outcome {
    let view = borrow_mut(view)?;
    let mut state = view.load()?;
    change(&mut state)?;
    view.store(&state)
}

#[inline(always)]
pub(super) unsafe fn inspect(
    view: *const plver_changes_view,
    inspect: impl FnOnce(Printer<'_>) -> Outcome,
) -> Outcome {
    let view = borrow(view)?;
    inspect(Printer {
        state: &view.load()?,
        original: view.original.bytes().ok(),
        pattern: view.pattern.bytes().ok(),
    })
}

/// Fills `out` as `plver_changes_new` would, with `extra` as its array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_new(
    extra: *mut u64,
    capacity: usize,
    out: *mut plver_changes_view,
) -> plver_status {
    guard(|| {
        let mut view = plver_changes_view {
            fragments: [0; 5],
            extra,
            extra_count: 0,
            extra_capacity: capacity,
            minor_width: 0,
            alpha_width: 0,
            original: plver_text::ABSENT,
            pattern: plver_text::ABSENT,
            kind: 0,
            padded: 0,
            qv: false,
            pretty: false,
            compat: false,
            changed: false,
        };
        view.store(&State::default())?;
        put(out, view)
    })
}

/// As `plver_changes_view_scan`, without the count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_parse(
    view: *mut plver_changes_view,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    plver_changes_view_scan(view, text, text_length, &mut 0)
}

/// As `plver_changes_parse`. `original` then points to `text`. `extra_count` gets the
/// number of extras, which is the room that it needs, even if they do not fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_scan(
    view: *mut plver_changes_view,
    text: *const c_char,
    text_length: usize,
    extra_count: *mut usize,
) -> plver_status {
    guard(|| {
        let (view, text) = (borrow_mut(view)?, bytes(text, text_length)?);
        let state = State::parse(text)?;
        put(extra_count, state.extra.len())?;
        view.store(&state)?;
        view.original = plver_text::new(text);
        Ok(())
    })
}

/// As `plver_changes_set_original`, but leaves it to the caller to keep `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_set_original(
    view: *mut plver_changes_view,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| {
        Limit::Text.check(text_length)?;
        change(view, |state| bytes(text, text_length).map(|text| state.adopt(text)))
    })
}

/// As `plver_changes_set_digits`. Empty text removes the fragment.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_set(
    view: *mut plver_changes_view,
    fragment: i64,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| {
        change(view, |state| match bytes(text, text_length)? {
            [] => Ok(state.set(named(fragment)?, None)?),
            digits => Ok(state.set_digits(named(fragment)?, digits)?),
        })
    })
}

/// As `plver_changes_set_type`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_set_type(
    view: *mut plver_changes_view,
    kind: c_int,
) -> plver_status {
    guard(|| change(view, |state| to_kind(kind).map(|kind| state.set_kind(kind))))
}

/// Makes the view what `plver_changes_normal` or `plver_changes_numify` would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_convert(
    view: *mut plver_changes_view,
    kind: c_int,
) -> plver_status {
    guard(|| {
        let mut pattern = Some(borrow(view)?.pattern);
        change(view, |state| to_kind(kind).map(|kind| state.convert(kind, &mut pattern)))?;
        borrow_mut(view).map(|view| view.pattern = pattern.unwrap_or(plver_text::ABSENT))
    })
}

/// As `plver_changes_reset`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_reset(view: *mut plver_changes_view) -> plver_status {
    guard(|| {
        change(view, |state| {
            state.reset();
            Ok(())
        })
    })
}

/// As `plver_changes_inc` or, with a negative `amount`, `plver_changes_dec`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_inc(
    view: *mut plver_changes_view,
    fragment: i64,
    amount: i64,
) -> plver_status {
    guard(|| change(view, |state| Ok(state.step(named(fragment)?, amount.into())?)))
}

/// As `plver_changes_apply`, on `fragment`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_apply(
    view: *mut plver_changes_view,
    fragment: i64,
    symbol: c_char,
    operand: f64,
) -> plver_status {
    guard(|| {
        change(view, |state| Ok(state.apply(named(fragment)?, operation(symbol)?, operand)?))
    })
}

/// As `plver_changes_view_apply`, exactly, for an operand that a double might not hold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_apply_integer(
    view: *mut plver_changes_view,
    fragment: i64,
    symbol: c_char,
    operand: i64,
) -> plver_status {
    guard(|| {
        change(view, |state| {
            Ok(state.apply_integer(named(fragment)?, operation(symbol)?, operand)?)
        })
    })
}

/// Gives the value that `plver_changes_view_apply` starts from. A binding with wider
/// floats can work out the result itself, and then add the difference.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_operand(
    view: *const plver_changes_view,
    fragment: i64,
    value: *mut i64,
) -> plver_status {
    guard(|| put(value, borrow(view)?.load()?.operand(named(fragment)?)? as i64))
}

/// As `plver_changes_apply_swapped`, on `fragment`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_apply_swapped(
    view: *const plver_changes_view,
    fragment: i64,
    symbol: c_char,
    operand: f64,
    number: *mut f64,
) -> plver_status {
    guard(|| {
        put(
            number,
            borrow(view)?.load()?.apply_swapped(named(fragment)?, operation(symbol)?, operand)?,
        )
    })
}

/// As `plver_changes_as_string`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_as_string(
    view: *const plver_changes_view,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        inspect(view, |printer| put_printed(buffer, size, length, |out| Ok(printer.print(out)?)))
    })
}

/// As `plver_changes_format`, in any encoding that extends ASCII.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_format(
    view: *const plver_changes_view,
    text: *const c_char,
    text_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let state = borrow(view)?.load()?;
        put_printed(buffer, size, length, |out| {
            Ok(pattern::expand(out, &state, bytes(text, text_length)?)?)
        })
    })
}

/// As `plver_changes_to_double`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_to_double(
    view: *const plver_changes_view,
    number: *mut f64,
) -> plver_status {
    guard(|| put(number, borrow(view)?.load()?.to_f64()))
}

/// Prints the digits of the number that `plver_changes_to_double` rounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_to_digits(
    view: *const plver_changes_view,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| put_text(buffer, size, length, &borrow(view)?.load()?.number()))
}

/// As `plver_changes_vcmp`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_vcmp(
    left: *const plver_changes_view,
    right: *const plver_changes_view,
    order: *mut c_int,
) -> plver_status {
    guard(|| inspect(left, |left| inspect(right, |right| put(order, left.compare(right) as c_int))))
}

/// As `plver_changes_boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_boolean(
    view: *const plver_changes_view,
    result: *mut bool,
) -> plver_status {
    guard(|| inspect(view, |printer| put(result, !printer.is_zero())))
}

/// As `plver_changes_satisfy`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_satisfy(
    view: *const plver_changes_view,
    text: *const c_char,
    text_length: usize,
    result: *mut bool,
    error: *mut plver_error,
) -> plver_status {
    guard_reporting(error, || {
        borrow(view)?.load().map_err(|status| report(error, status))?;
        inspect(view, |printer| {
            put(
                result,
                printer.satisfy(bytes(text, text_length)?).map_err(|cause| report(error, cause))?,
            )
        })
    })
}

/// Reads the digits of a fragment or an amount.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_number(
    text: *const c_char,
    text_length: usize,
    value: *mut i64,
) -> plver_status {
    guard(|| put(value, state::whole_number(bytes(text, text_length)?)? as i64))
}
