//! The accessors by name, for a binding that has a version's settings as texts.

use super::fragment::DEFAULT_FRAGMENT;
use super::state::{self, Flag, Kind, State};
use super::{Error, Fragment, pattern};
use crate::text::{self, Text};
use crate::wording::{Wording, wording};
use crate::{Limit, digits};
use std::ffi::CStr;

/// The only target that there is.
pub(crate) const TARGET: &str = "perl";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Property {
    Kind,
    Fragment(Fragment),
    Extra,
    Flag(Flag),
    Original,
    Pattern,
    DefaultFragment,
    Target,
    /// Kept, with no effect. It has this default.
    Inert(Option<&'static str>),
}

/// In the order in which a constructor applies them. The type resets `qv`, so it
/// is first. A patch or an extra decides what a decimal's minor means, so those
/// precede it. An original text counts only if nothing else was set, so it is late.
pub(crate) const PROPERTIES: [(&CStr, Property); 17] = [
    (c"type", Property::Kind),
    (c"major", Property::Fragment(Fragment::MAJOR)),
    (c"patch", Property::Fragment(Fragment::PATCH)),
    (c"extra", Property::Extra),
    (c"minor", Property::Fragment(Fragment::MINOR)),
    (c"alpha", Property::Fragment(Fragment::Alpha)),
    (c"beta", Property::Fragment(Fragment::Beta)),
    (c"qv", Property::Flag(Flag::Qv)),
    (c"padded", Property::Flag(Flag::Padded)),
    (c"pretty", Property::Flag(Flag::Pretty)),
    (c"compat", Property::Flag(Flag::Compat)),
    (c"original", Property::Original),
    (c"pattern", Property::Pattern),
    (c"default_frag", Property::DefaultFragment),
    (c"rc", Property::Inert(None)),
    (c"target", Property::Target),
    (c"debug", Property::Inert(Some("0"))),
];

/// Why a property does not take a value.
#[derive(Clone, Copy)]
pub(crate) enum BadProperty {
    Value(Error),
    Kind,
    Target,
}

impl BadProperty {
    pub(crate) fn wording(self) -> Wording {
        match self {
            Self::Value(error) => error.wording(),
            Self::Kind => wording!("Unsupported version type", " ", " (use dotted or decimal)"),
            Self::Target => wording!("Unsupported target", " ", " (the only one is perl)"),
        }
    }
}

impl<E: Into<Error>> From<E> for BadProperty {
    fn from(error: E) -> Self {
        Self::Value(error.into())
    }
}

impl Property {
    pub(crate) fn named(name: &[u8]) -> Option<Self> {
        PROPERTIES.iter().find(|(known, _)| known.to_bytes() == name).map(|&(_, property)| property)
    }

    /// Applies `value` to the numbers. One that is kept as text is only checked.
    /// Empty text is no value, a flag is on unless it has none, and the extras
    /// have points between them.
    pub(crate) fn set(self, state: &mut State, value: &[u8]) -> Result<(), BadProperty> {
        if self != Self::Extra {
            Limit::Text.check(value.len())?;
        }
        match (self, value) {
            (Self::Kind, b"dotted") => state.set_kind(Kind::Dotted),
            (Self::Kind, b"decimal") => state.set_kind(Kind::Decimal),
            (Self::Kind, _) => return Err(BadProperty::Kind),
            (Self::Flag(flag), _) => state.set_flag(flag, !value.is_empty()),
            (Self::Fragment(fragment), b"") => state.set(fragment, None)?,
            (Self::Fragment(fragment), _) => state.set_digits(fragment, value)?,
            (Self::Extra, b"") => state.set_extra(&[])?,
            (Self::Extra, _) => {
                let extra = value.split(|&byte| byte == b'.').map(state::whole_number);
                state.set_extra(&extra.collect::<Result<Vec<_>, _>>()?)?;
            }
            (Self::Inert(_), _) | (_, b"") => {}
            (Self::Original, _) => state.adopt(value),
            (Self::Pattern, _) => pattern::expand(&mut Text::new(), state, value)?,
            (Self::DefaultFragment, _) => Fragment::parse(value).map(drop)?,
            (Self::Target, _) => check_target(value)?,
        }
        Ok(())
    }

    /// Prints the value, or nothing if there is none. For one that is kept as
    /// text, that is its default.
    pub(crate) fn print(self, state: &State, out: &mut Text) {
        let word = match self {
            Self::Fragment(fragment) => {
                return state.get(fragment).into_iter().for_each(|value| match fragment {
                    // The fraction of 1.02 is "02".
                    Fragment::MINOR => state.print_minor(out, value),
                    _ => digits::print_unsigned(out, value, 0),
                });
            }
            Self::Extra => return state.print_dotted(out, state.named.len()),
            Self::Kind if state.kind == Kind::Dotted => "dotted",
            Self::Kind => "decimal",
            Self::Flag(flag) => ["0", "1"][usize::from(state.flag(flag))],
            Self::DefaultFragment => DEFAULT_FRAGMENT.0,
            Self::Target => TARGET,
            Self::Inert(default) => default.unwrap_or_default(),
            Self::Original | Self::Pattern => "",
        };
        text::append(out, word.as_bytes());
    }
}

pub(crate) fn check_target(target: &[u8]) -> Result<(), BadProperty> {
    if target == TARGET.as_bytes() { Ok(()) } else { Err(BadProperty::Target) }
}
