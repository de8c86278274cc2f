//! Printing a version in its own spelling, and the value that this gives it.

use super::state::{Kind, Padding, State};
use super::{Error, pattern};
use crate::text::{self, Text};
use crate::version::Components;
use crate::version::scan::{self, Notation};
use crate::{digits, order};
use std::cmp::Ordering;

/// A version and the texts that can take over its printing.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    pub(crate) state: &'a State,
    pub(crate) original: Option<&'a [u8]>,
    pub(crate) pattern: Option<&'a [u8]>,
}

impl Printer<'_> {
    #[inline]
    pub(crate) fn print(self, out: &mut Text) -> Result<(), Error> {
        match self.pattern {
            Some(pattern) => pattern::expand(out, self.state, pattern),
            None => {
                self.print_without_pattern(out, self.state.pretty);
                Ok(())
            }
        }
    }

    #[inline]
    pub(super) fn print_without_pattern(self, out: &mut Text, pretty: bool) {
        let state = self.state;
        // A Perl program can edit a fragment in the hash, and leave `changed` unset.
        if let Some(original) =
            self.original.filter(|original| !state.changed && state.is_spelled(original))
        {
            return text::append(out, original);
        }
        match state.kind {
            Kind::Dotted => {
                if state.qv {
                    out.push(b'v');
                }
                state.print_dotted(out, 0);
            }
            Kind::Decimal => state.print_decimal(out, pretty),
        }
        state.print_alpha(out, b"_");
    }

    pub(crate) fn compare(self, other: Self) -> Ordering {
        order::compare(&self.components(), &other.components())
    }

    pub(crate) fn is_zero(self) -> bool {
        order::significant(&self.components()).is_empty()
    }

    /// The text that it is ordered by, which no pattern changes.
    pub(crate) fn canonical(self) -> Text {
        let mut text = Text::new();
        // Prettiness never changes the value, but can add a second underscore.
        self.print_without_pattern(&mut text, false);
        text
    }

    /// What version.pm makes of that text.
    pub(crate) fn components(self) -> Components {
        let text = self.canonical();
        let scan = scan::scan(&text, Notation::Inferred)
            .or_else(|_| scan::unlimited(&text, Notation::Inferred));
        scan.expect("fragments print as a version").components
    }
}

impl State {
    /// The fragments from `first` on, with points between them.
    #[inline]
    pub(super) fn print_dotted(&self, out: &mut Text, first: usize) {
        for index in first..self.count() {
            if index > first {
                out.push(b'.');
            }
            digits::print_unsigned(out, self.at(index).unwrap_or(0), 0);
        }
    }

    #[inline]
    pub(super) fn print_alpha(&self, out: &mut Text, before: &[u8]) {
        if let Some(alpha) = self.alpha {
            text::append(out, before);
            digits::print_unsigned(out, alpha, self.alpha_width);
        }
    }

    /// The minor: as written, if it is the fraction of a plain decimal.
    pub(super) fn print_minor(&self, out: &mut Text, minor: u64) {
        digits::print_unsigned(
            out,
            minor,
            if self.is_plain_decimal() { self.minor_width } else { 0 },
        );
    }

    fn print_decimal(&self, out: &mut Text, pretty: bool) {
        digits::print_unsigned(out, self.at(0).unwrap_or(0), 0);
        let fraction = self.fraction();
        let in_threes = pretty && self.alpha.is_none() && fraction.len() % 3 == 0;
        // version.pm reads no more than one underscore.
        let separated = in_threes && !(self.compat && fraction.len() > 6);
        for (index, group) in fraction.chunks(if separated { 3 } else { usize::MAX }).enumerate() {
            out.push(if index == 0 { b'.' } else { b'_' });
            text::append(out, group);
        }
    }

    pub(super) fn fraction(&self) -> Text {
        let mut fraction = Text::new();
        if !self.is_plain_decimal() {
            for index in 1..self.count() {
                digits::print_unsigned(&mut fraction, self.at(index).unwrap_or(0), 3);
            }
        } else if self.at(1).is_some() || self.alpha.is_some() {
            self.print_minor(&mut fraction, self.at(1).unwrap_or(0));
            // Zeros before a parsed alpha would lower the version.
            if self.padding == Padding::Padded && (self.alpha.is_none() || self.minor_width == 0) {
                fraction.resize(fraction.len().next_multiple_of(3), b'0');
            }
        }
        // Before an alpha the zeros have a value, so they stay.
        if self.padding == Padding::Trimmed && self.alpha.is_none() {
            fraction.truncate(
                fraction.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1),
            );
        }
        fraction
    }

    /// The decimal form, as the digits of a number.
    pub(crate) fn number(&self) -> Text {
        let mut decimal = self.clone();
        decimal.set_kind(Kind::Decimal);
        let mut text = Text::new();
        decimal.print_decimal(&mut text, false);
        decimal.print_alpha(&mut text, b"");
        text
    }

    pub(crate) fn to_f64(&self) -> f64 {
        text::to_string(&self.number()).parse().expect("digits with at most one point are a number")
    }
}
