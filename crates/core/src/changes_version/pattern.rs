//! Patterns such as `%R%d%A`. They are data, and never reach a printf.

use super::Error;
use super::state::State;
use crate::text::{self, Text};
use crate::{Limit, digits};

const DIRECTIVES: &[u8] = b"AaDdMmNnPRUu";

pub(crate) fn check(pattern: &[u8]) -> Result<(), Error> {
    Limit::Text.check(pattern.len())?;
    if pattern.is_empty() { Err(Error::EmptyPattern) } else { Ok(()) }
}

/// Joins the elements of a pattern in array form, where a directive may leave
/// out its `%`.
#[cfg(feature = "capi")]
pub(crate) fn join(out: &mut Text, elements: &[impl AsRef<[u8]>]) -> Result<(), Error> {
    for element in elements.iter().map(AsRef::as_ref) {
        Limit::Text.check(out.len() + element.len())?;
        if matches!(element, [letter] if DIRECTIVES.contains(letter)) {
            out.push(b'%');
        }
        out.extend_from_slice(element);
    }
    check(out)
}

/// Appends `pattern` with its directives replaced. All else is literal.
pub(crate) fn expand(out: &mut Text, state: &State, mut pattern: &[u8]) -> Result<(), Error> {
    check(pattern)?;
    // 1.02 is 1.20.0 when dotted, and 1.020000 when packed.
    let mut packed = state.clone();
    if packed.at(1).is_some() {
        packed.pack();
    }
    loop {
        match pattern {
            [] => return Ok(()),
            [b'%', letter, rest @ ..] if DIRECTIVES.contains(letter) => {
                directive(out, *letter, state, &packed);
                pattern = rest;
            }
            [byte, rest @ ..] => {
                out.push(*byte);
                pattern = rest;
            }
        }
        Limit::Output.check(out.len())?;
    }
}

fn directive(out: &mut Text, letter: u8, state: &State, packed: &State) {
    let point: &[u8] = if letter.is_ascii_lowercase() { b"." } else { b"" };
    let [major, minor, patch] = state.named;
    match (letter, major, minor, patch) {
        (b'A', ..) => state.print_alpha(out, b"_"),
        (b'a', ..) => state.print_alpha(out, b""),
        (b'R', Some(value), _, _) | (b'P', _, _, Some(value)) => {
            digits::print_unsigned(out, value, 0)
        }
        (b'M' | b'm', _, Some(minor), _) => {
            text::append(out, point);
            state.print_minor(out, minor);
        }
        (b'D' | b'd', ..) => {
            text::append(out, point);
            packed.print_dotted(out, 1);
        }
        (b'N' | b'n' | b'U' | b'u', ..) if minor.or(patch).is_some() => {
            text::append(out, point);
            digits::print_unsigned(out, packed.at(1).unwrap_or(0), 3);
            if letter.eq_ignore_ascii_case(&b'U') {
                out.push(b'_');
            }
            digits::print_unsigned(out, packed.at(2).unwrap_or(0), 3);
        }
        // A missing fragment prints nothing.
        _ => {}
    }
}
