//! The numbers of a version, and the settings that decide how they print.

use super::{Error, Fragment};
use crate::text::Text;
use crate::version::grammar::Pieces;
use crate::{Limit, digits};
use smallvec::SmallVec;

/// The widest fraction whose carry still fits a fragment.
pub(super) const MOST_PLACES: usize = 18;

/// Whether a version prints as `v1.2.3` or as `1.002003`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `v1.2.3`
    Dotted,
    /// `1.002003` or `1.2`
    Decimal,
}

/// An on-or-off setting of a [`ChangesVersion`](super::ChangesVersion).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flag {
    /// A dotted version starts with a `v`.
    Qv,
    /// A decimal keeps its trailing zeros, and fills its last group of three.
    Padded,
    /// A decimal with no alpha has underscores between groups of three.
    Pretty,
    /// [`Pretty`](Self::Pretty) gives way where version.pm could not read it.
    Compat,
}

/// What becomes of the zeros at the end of a decimal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Padding {
    /// They stay as they were parsed.
    AsWritten,
    /// They fill the last group of three.
    Padded,
    Trimmed,
}

/// A decimal is *packed* if it has a patch or an extra, and then each fragment
/// takes three digits. Otherwise it is *plain*, and the minor is its fraction.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct State {
    /// The major, the minor and the patch.
    pub(crate) named: [Option<u64>; 3],
    pub(crate) extra: SmallVec<[u64; 4]>,
    pub(crate) alpha: Option<u64>,
    pub(crate) beta: Option<u64>,
    /// The fewest digits in a plain decimal's minor, and in the alpha.
    pub(crate) minor_width: usize,
    pub(crate) alpha_width: usize,
    pub(crate) kind: Kind,
    pub(crate) padding: Padding,
    pub(crate) qv: bool,
    pub(crate) pretty: bool,
    pub(crate) compat: bool,
    /// Whether anything was set since parsing, which retires the original text.
    pub(crate) changed: bool,
}

impl Default for State {
    #[inline]
    fn default() -> Self {
        Self {
            named: [None; 3],
            extra: SmallVec::new(),
            alpha: None,
            beta: None,
            minor_width: 0,
            alpha_width: 0,
            kind: Kind::Dotted,
            padding: Padding::Padded,
            qv: true,
            pretty: false,
            compat: false,
            changed: false,
        }
    }
}

/// The value of a fragment's digits.
#[inline]
pub(crate) fn whole_number(digits: &[u8]) -> Result<u64, Error> {
    if !digits::is_run(digits) {
        return Err(Error::NotWholeNumber);
    }
    digits::value(digits).map(i64::unsigned_abs).ok_or(Error::TooLarge)
}

pub(super) fn check_value(value: u64) -> Result<u64, Error> {
    i64::try_from(value).map(|_| value).map_err(|_| Error::TooLarge)
}

impl State {
    #[inline]
    pub(crate) fn parse(text: &[u8]) -> Result<Self, Error> {
        Limit::Text.check(text.len())?;
        let pieces = Pieces::split(text).map_err(|offset| Error::Invalid { offset })?;
        // The lax grammar also lets an alpha follow `1` or `1.`; version.pm does not.
        let dangling_alpha = pieces.alpha.is_some() && pieces.groups().all(<[u8]>::is_empty);
        if !pieces.is_lax() || dangling_alpha {
            return Err(Error::Invalid { offset: text.len() });
        }

        let mut state = Self { qv: pieces.has_v, ..Self::default() };
        state.named[0] =
            Some(if pieces.major.is_empty() { 0 } else { whole_number(pieces.major)? });
        if let Some(alpha) = pieces.alpha {
            (state.alpha, state.alpha_width) = (Some(whole_number(alpha)?), alpha.len());
        }
        if pieces.is_dotted() {
            for (index, group) in pieces.groups().enumerate() {
                state.put(index + 1, whole_number(group)?);
            }
            Limit::Components.check(state.count())?;
        } else {
            state.read_fraction(pieces.groups().next().unwrap_or_default())?;
        }
        Ok(state)
    }

    fn read_fraction(&mut self, fraction: &[u8]) -> Result<(), Error> {
        self.kind = Kind::Decimal;
        match (fraction.len(), self.alpha_width) {
            (0, _) => self.padding = Padding::AsWritten,
            // In 5.006_001 the underscore only separates; there is no alpha.
            (3, 3) => {
                self.named[1] = Some(whole_number(fraction)?);
                (self.named[2], self.alpha_width, self.pretty) = (self.alpha.take(), 0, true);
            }
            (6, _) => {
                self.named[1] = Some(whole_number(&fraction[..3])?);
                self.named[2] = Some(whole_number(&fraction[3..])?);
            }
            (width @ ..=MOST_PLACES, _) => {
                self.named[1] = Some(whole_number(fraction)?);
                (self.minor_width, self.padding) = (width, Padding::AsWritten);
            }
            _ => return Err(Error::TooLarge),
        }
        Ok(())
    }

    /// Whether `text` parses to these very numbers and spelling.
    #[inline]
    pub(super) fn is_spelled(&self, text: &[u8]) -> bool {
        Self::parse(text)
            .is_ok_and(|parsed| *self == Self { beta: self.beta, compat: self.compat, ..parsed })
    }

    /// Takes on the version that `original` spells, unless it has been changed.
    pub(crate) fn adopt(&mut self, original: &[u8]) {
        if let (false, Ok(parsed)) = (self.changed, Self::parse(original)) {
            *self = Self { beta: self.beta, compat: self.compat, ..parsed };
        }
    }

    /// How many fragments print in dotted form.
    #[inline]
    pub(super) fn count(&self) -> usize {
        self.named.len() + self.extra.len()
    }

    #[inline]
    pub(super) fn is_plain_decimal(&self) -> bool {
        self.kind == Kind::Decimal && self.named[2].is_none() && self.extra.is_empty()
    }

    /// The fragment at `index`, counted from 0.
    #[inline]
    pub(super) fn at(&self, index: usize) -> Option<u64> {
        match self.named.get(index) {
            Some(&named) => named,
            None => self.extra.get(index - self.named.len()).copied(),
        }
    }

    #[inline]
    pub(super) fn put(&mut self, index: usize, value: u64) {
        match index.checked_sub(self.named.len()) {
            None => self.named[index] = Some(value),
            Some(index) => {
                self.extra.resize(self.extra.len().max(index + 1), 0);
                self.extra[index] = value;
            }
        }
    }

    #[inline]
    pub(crate) fn get(&self, fragment: Fragment) -> Option<u64> {
        match fragment {
            Fragment::Position(position) => self.at(position.checked_sub(1)?),
            Fragment::Alpha => self.alpha,
            Fragment::Beta => self.beta,
        }
    }

    /// Changes the value of one fragment and no other. An extra cannot leave a gap, so
    /// removing one zeroes it, unless it is the last.
    pub(crate) fn set(&mut self, fragment: Fragment, value: Option<u64>) -> Result<(), Error> {
        value.map(check_value).transpose()?;
        if value.is_some() && matches!(fragment.checked()?, Fragment::Position(3..)) {
            self.make_room_for_patch()?;
        }
        match (fragment.checked()?, value) {
            (Fragment::Alpha, _) => self.alpha = value,
            (Fragment::Beta, _) => self.beta = value,
            (Fragment::Position(position @ ..=3), _) => self.named[position - 1] = value,
            (Fragment::Position(position), None) if position >= self.count() => {
                self.extra.truncate(position - 4)
            }
            (Fragment::Position(position), _) => self.put(position - 1, value.unwrap_or(0)),
        }
        self.changed |= fragment != Fragment::Beta;
        Ok(())
    }

    /// As [`set`](Self::set), but leading zeros give the minor or the alpha a width.
    pub(crate) fn set_digits(&mut self, fragment: Fragment, digits: &[u8]) -> Result<(), Error> {
        Limit::Text.check(digits.len())?;
        let is_padded = digits::is_zero_padded(digits);
        if is_padded && fragment == Fragment::MINOR && digits.len() > MOST_PLACES {
            return Err(Error::TooLarge);
        }
        self.set(fragment, Some(whole_number(digits)?))?;
        match fragment {
            Fragment::MINOR if is_padded => self.minor_width = digits.len(),
            Fragment::Alpha if is_padded => self.alpha_width = digits.len(),
            _ => {}
        }
        Ok(())
    }

    pub(crate) fn set_extra(&mut self, extra: &[u64]) -> Result<(), Error> {
        Limit::Components.check(self.named.len() + extra.len())?;
        extra.iter().try_for_each(|&value| check_value(value).map(drop))?;
        if !extra.is_empty() {
            self.make_room_for_patch()?;
        }
        (self.extra, self.changed) = (extra.into(), true);
        Ok(())
    }

    /// A patch would turn 0.99 into 0.099001, so the fraction is packed first.
    fn make_room_for_patch(&mut self) -> Result<(), Error> {
        if self.is_plain_decimal() && self.named[1].is_some() {
            self.pack_with_alpha()
        } else {
            Ok(())
        }
    }

    /// What `normal` and `numify` do to a copy: its kind changes, and its pattern goes.
    pub(crate) fn convert<P>(&mut self, kind: Kind, pattern: &mut Option<P>) {
        self.set_kind(kind);
        *pattern = None;
    }

    /// Retires the original text.
    pub(crate) fn reset(&mut self) {
        self.changed = true;
    }

    pub(crate) fn flag(&self, flag: Flag) -> bool {
        match flag {
            Flag::Qv => self.qv,
            Flag::Padded => self.padding != Padding::Trimmed,
            Flag::Pretty => self.pretty,
            Flag::Compat => self.compat,
        }
    }

    pub(crate) fn set_flag(&mut self, flag: Flag, on: bool) {
        match flag {
            Flag::Qv => self.qv = on,
            Flag::Padded => self.padding = if on { Padding::Padded } else { Padding::Trimmed },
            Flag::Pretty => self.pretty = on,
            Flag::Compat => self.compat = on,
        }
        self.changed |= flag != Flag::Compat;
    }

    /// Changes the kind and keeps the value, so 1.02 becomes v1.20.0.
    pub(crate) fn set_kind(&mut self, kind: Kind) {
        if kind == Kind::Dotted && self.named[1].is_some() {
            self.pack();
        } else if self.kind == Kind::Dotted && self.named[1].is_some() {
            self.named[2].get_or_insert(0);
        }
        (self.kind, self.qv, self.changed) = (kind, kind == Kind::Dotted, true);
    }

    /// Cuts a plain decimal's fraction into the fragments that it stands for.
    pub(super) fn pack(&mut self) {
        if !self.is_plain_decimal() {
            return;
        }
        let mut fraction = Text::new();
        digits::print_unsigned(&mut fraction, self.named[1].unwrap_or(0), self.minor_width);
        self.pack_fraction(&fraction);
    }

    pub(super) fn pack_fraction(&mut self, fraction: &[u8]) {
        (self.named[2], self.minor_width) = (Some(0), 0);
        for (index, value) in digits::thousandths(fraction.iter()).enumerate() {
            self.put(index + 1, value.into());
        }
    }

    /// Checks a state that was put together from outside.
    #[cfg(feature = "capi")]
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Error> {
        Limit::Components.check(self.count())?;
        Limit::Text.check(self.alpha_width)?;
        let optional = self.named.iter().chain([&self.alpha, &self.beta]).flatten();
        check_value(optional.chain(&self.extra).fold(0, |bits, value| bits | value))?;
        if self.minor_width > MOST_PLACES { Err(Error::TooLarge) } else { Ok(()) }
    }
}
