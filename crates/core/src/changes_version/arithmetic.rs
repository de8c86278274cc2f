//! Arithmetic on one fragment, with the carrying and borrowing that follow.

use super::state::{Kind, MOST_PLACES, State, whole_number};
use super::{Error, Fragment};
use crate::digits;

/// An operation on one fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
}

impl Operation {
    fn on_floats(self, left: f64, right: f64) -> Result<f64, Error> {
        match self {
            _ if !(left.is_finite() && right.is_finite()) => Err(Error::NotFinite),
            Self::Add => Ok(left + right),
            Self::Subtract => Ok(left - right),
            Self::Multiply => Ok(left * right),
            Self::Divide if right == 0.0 => Err(Error::DivisionByZero),
            Self::Divide => Ok(left / right),
        }
    }

    /// The result, truncated. It is exact when the operand is a whole number.
    fn on_fragment(self, value: u64, operand: f64) -> Result<i128, Error> {
        let approximate = self.on_floats(value as f64, operand)?;
        if operand as i64 as f64 == operand {
            return self.on_integers(value, operand as i64);
        }
        // Bounded, so that carrying cannot overflow.
        Ok(approximate.clamp(-1e30, 1e30) as i128)
    }

    fn on_integers(self, value: u64, operand: i64) -> Result<i128, Error> {
        let (value, whole) = (i128::from(value), i128::from(operand));
        Ok(match self {
            Self::Add => value + whole,
            Self::Subtract => value - whole,
            Self::Multiply => value * whole,
            Self::Divide => value.checked_div(whole).ok_or(Error::DivisionByZero)?,
        })
    }
}

fn narrow(value: i128) -> Result<u64, Error> {
    i64::try_from(value).map(i64::unsigned_abs).map_err(|_| Error::TooLarge)
}

/// The number that does not fit in the digits of `value`, padded to `width`.
fn radix(value: u64, width: usize) -> i128 {
    let places = digits::count(value).max(width) as u32;
    10_u64.checked_pow(places).map_or(i128::MAX, i128::from)
}

// These may leave a state half changed when they fail, so callers work on a copy.
impl State {
    /// Adds `amount`, which may be negative.
    #[inline]
    pub(crate) fn step(&mut self, fragment: Fragment, amount: i128) -> Result<(), Error> {
        self.update(fragment, |value| Ok(i128::from(value) + amount))
    }

    pub(crate) fn apply(
        &mut self,
        fragment: Fragment,
        operation: Operation,
        operand: f64,
    ) -> Result<(), Error> {
        self.update(fragment, |value| operation.on_fragment(value, operand))
    }

    /// As [`apply`](Self::apply), for an operand that a float might not hold.
    #[cfg(feature = "capi")]
    pub(crate) fn apply_integer(
        &mut self,
        fragment: Fragment,
        operation: Operation,
        operand: i64,
    ) -> Result<(), Error> {
        self.update(fragment, |value| operation.on_integers(value, operand))
    }

    /// The value that arithmetic on `fragment` starts from.
    #[cfg(feature = "capi")]
    pub(crate) fn operand(&self, fragment: Fragment) -> Result<u64, Error> {
        let mut start = 0;
        self.clone().update(fragment, |value| {
            start = value;
            Ok(value.into())
        })?;
        Ok(start)
    }

    pub(crate) fn apply_swapped(
        &self,
        fragment: Fragment,
        operation: Operation,
        operand: f64,
    ) -> Result<f64, Error> {
        operation.on_floats(operand, self.get(fragment.checked()?).unwrap_or(0) as f64)
    }

    #[inline]
    fn update(
        &mut self,
        fragment: Fragment,
        change: impl FnOnce(u64) -> Result<i128, Error>,
    ) -> Result<(), Error> {
        let lengthens_fraction = match fragment.checked()? {
            Fragment::Position(position) if self.is_plain_decimal() => position > 2,
            Fragment::Position(position) => {
                self.kind == Kind::Decimal && self.alpha.is_some() && position > self.count()
            }
            Fragment::Alpha | Fragment::Beta => false,
        };
        if lengthens_fraction {
            self.pack_with_alpha()?;
        }
        let old = self.get(fragment).unwrap_or(0);
        let value = change(old)?;
        if self.kind == Kind::Dotted && self.alpha.is_some() && value > old.into() {
            self.absorb_alpha(fragment)?;
        }
        let unless_negative = || (value >= 0).then(|| narrow(value)).transpose();
        match fragment {
            Fragment::Position(position) => self.replace(position - 1, value)?,
            Fragment::Alpha => self.replace_alpha(unless_negative()?)?,
            Fragment::Beta => self.beta = unless_negative()?,
        }
        self.changed |= fragment != Fragment::Beta;
        Ok(())
    }

    /// Makes room for a later fragment in a decimal. Its alpha is part of its
    /// value, so 1.2_3 plus one patch is 1.230001.
    #[cold]
    pub(super) fn pack_with_alpha(&mut self) -> Result<(), Error> {
        if self.alpha.is_some() && self.alpha_width > MOST_PLACES {
            return Err(Error::TooLarge);
        }
        let mut fraction = self.fraction();
        self.print_alpha(&mut fraction, b"");
        self.pack_fraction(&fraction);
        Ok(())
    }

    /// Perl reads a dotted alpha as more digits of the last fragment that is written.
    /// They join that fragment before a later one is raised: `v1.2_3` is `v1.23`.
    #[cold]
    fn absorb_alpha(&mut self, fragment: Fragment) -> Result<(), Error> {
        let last = (0..self.count()).rfind(|&index| self.at(index).is_some()).unwrap_or(0);
        let is_short = !self.changed && last < 2;
        let last = if is_short { last } else { self.count() - 1 };
        let is_later = match fragment {
            Fragment::Position(position) => position > last + 1,
            other => other == Fragment::Alpha && is_short,
        };
        if let Some(alpha) = self.alpha.filter(|_| is_later) {
            let joined = i128::from(self.at(last).unwrap_or(0))
                .saturating_mul(radix(alpha, self.alpha_width));
            self.put(last, narrow(joined.saturating_add(alpha.into()))?);
        }
        Ok(())
    }

    /// On a decimal a longer alpha would be a lower version, so it carries:
    /// 0.12_99 is raised to 0.13_00, and 1.002003_9 to 1.002004_0.
    fn replace_alpha(&mut self, mut alpha: Option<u64>) -> Result<(), Error> {
        if let Some((old, new)) = self.alpha.zip(alpha).filter(|_| self.kind == Kind::Decimal) {
            let (new, radix) = (i128::from(new), radix(old, self.alpha_width));
            if new >= radix && self.is_plain_decimal() && self.minor_width == 0 {
                // Its padding has a value before an alpha, and the carry has to land after that.
                self.adopt_fraction()?;
            }
            self.alpha_width = self.alpha_width.max(digits::count(old));
            let last = if self.is_plain_decimal() { 1 } else { self.count() - 1 };
            if new >= radix {
                self.replace(last, i128::from(self.at(last).unwrap_or(0)) + new / radix)?;
            }
            alpha = Some(narrow(new % radix)?);
        }
        self.alpha = alpha;
        Ok(())
    }

    /// Makes the fraction of a plain decimal, as it prints, its minor.
    #[cold]
    fn adopt_fraction(&mut self) -> Result<(), Error> {
        let fraction = self.fraction();
        (self.named[1], self.minor_width) =
            (Some(whole_number(&fraction)?), fraction.len().min(MOST_PLACES));
        Ok(())
    }

    /// Stores `value` at `index`, zeroes what is below it and drops the alpha.
    #[inline]
    fn replace(&mut self, mut index: usize, mut value: i128) -> Result<(), Error> {
        if index >= self.count() {
            // A fragment that does not exist has nothing to be lowered from.
            value = value.max(0);
        }
        let radix = self.freeze_radix();
        self.alpha = None;
        self.zero_from(index + 1);

        // A decimal has no room to grow, so it carries. A dotted one only borrows.
        let carries = self.kind == Kind::Decimal;
        while index > 0 && (value < 0 || carries && value >= radix) {
            self.put(index, narrow(value.rem_euclid(radix))?);
            index -= 1;
            value = i128::from(self.at(index).unwrap_or(0)) + value.div_euclid(radix);
        }
        if value < 0 {
            self.zero_from(1);
        }
        self.put(index, narrow(value.max(0))?);
        Ok(())
    }

    /// The base in which fragments borrow. A plain decimal's comes from the
    /// width of its fraction, which is recorded so that 1.10 less one is 1.09.
    #[inline]
    fn freeze_radix(&mut self) -> i128 {
        match self.kind {
            Kind::Dotted => 10,
            Kind::Decimal if !self.is_plain_decimal() => 1000,
            Kind::Decimal => {
                let minor = self.at(1).unwrap_or(0);
                self.minor_width = self.minor_width.max(digits::count(minor)).min(MOST_PLACES);
                radix(minor, self.minor_width)
            }
        }
    }

    /// Zeroes the fragments from `index` on. A plain decimal gains none.
    #[inline]
    fn zero_from(&mut self, index: usize) {
        let is_plain = self.is_plain_decimal();
        for named in self.named.iter_mut().skip(index).filter(|named| named.is_some() || !is_plain)
        {
            *named = Some(0);
        }
        self.extra.iter_mut().skip(index.saturating_sub(3)).for_each(|extra| *extra = 0);
    }
}
