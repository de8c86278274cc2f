//! Changes::Version's accessors by name, on a view.

use super::plver_changes_view;
use super::view::{change, inspect};
use crate::changes_version::Error;
use crate::changes_version::property::{BadProperty, PROPERTIES, Property};
use crate::ffi::prelude::*;
use crate::{Limit, text};

unsafe fn property(name: *const c_char, length: usize) -> Result<Property, plver_status> {
    Property::named(bytes(name, length)?).ok_or(PLVER_INVALID_ARGUMENT)
}

/// Gives the name of the accessor at `index`, which is static. They come in the
/// order in which a constructor has to apply its options. Past the last, the
/// status is `PLVER_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_property_name(
    index: usize,
    name: *mut plver_text,
) -> plver_status {
    guard(|| {
        put(name, plver_text::new(PROPERTIES.get(index).ok_or(PLVER_OUT_OF_RANGE)?.0.to_bytes()))
    })
}

/// Prints what the accessor `name` gives, or nothing for no value. A flag is `1`
/// or `0`, and the extras have points between them. For a text that the caller
/// keeps, such as `default_frag`, it prints the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_property(
    view: *const plver_changes_view,
    name: *const c_char,
    name_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    guard(|| {
        let property = property(name, name_length)?;
        inspect(view, |printer| {
            put_printed(buffer, size, length, |out| {
                property.print(printer.state, out);
                Ok(())
            })
        })
    })
}

/// Does what the accessor `name` does with `text`. Empty text is no value, and
/// turns a flag off. A text that the caller keeps is only checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_set_property(
    view: *mut plver_changes_view,
    name: *const c_char,
    name_length: usize,
    text: *const c_char,
    text_length: usize,
) -> plver_status {
    guard(|| {
        change(
            view,
            |state| Ok(property(name, name_length)?.set(state, bytes(text, text_length)?)?),
        )
    })
}

/// Prints the message for a `plver_changes_` status, with `text` in it as the
/// input that was refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plver_changes_view_refusal(
    status: c_int,
    text: *const c_char,
    text_length: usize,
    buffer: *mut c_char,
    size: usize,
    length: *mut usize,
) -> plver_status {
    let errors = [Error::Invalid { offset: 0 }, Error::TooLarge, Error::UnknownFragment];
    let limits = [Limit::Text, Limit::Components, Limit::Output].map(Error::Limit);
    let mut refusals = errors
        .into_iter()
        .chain(limits)
        .map(BadProperty::Value)
        .chain([BadProperty::Kind, BadProperty::Target]);
    guard(|| {
        let input = text::to_string(bytes(text, text_length)?);
        let message = match refusals.find(|&refusal| plver_status::from(refusal) as c_int == status)
        {
            Some(refusal) => refusal.wording().about(&input),
            None => format!("{}: {input}", crate::ffi::status::message(status).to_string_lossy()),
        };
        put_text(buffer, size, length, message.as_bytes())
    })
}
