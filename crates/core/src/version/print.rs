//! The printed forms of a list of components.

use crate::digits;
use crate::order::{self, Component};
use crate::text::{self, Text};

/// `v1.2.3`, with at least `fewest` components.
#[inline]
fn dotted(out: &mut Text, components: &[impl Component], fewest: usize) {
    for index in 0..components.len().max(fewest) {
        out.push(if index == 0 { b'v' } else { b'.' });
        digits::print(out, order::at(components, index), 0);
    }
}

/// `v1.2.0`. Only a Perl object can have no components, and it prints nothing.
#[inline]
pub(crate) fn normal(out: &mut Text, components: &[impl Component]) {
    dotted(out, components, if components.is_empty() { 0 } else { 3 });
}

/// `v1.2`, as `from_tuple` spells it.
pub(crate) fn tuple(out: &mut Text, components: &[impl Component]) {
    dotted(out, components, 0);
}

/// `1.002003`. As in Perl, a component above 999 spills into the next one's
/// digits.
#[inline]
pub(crate) fn numify(out: &mut Text, components: &[impl Component]) {
    if components.is_empty() {
        return text::append(out, b"0");
    }
    digits::print_unsigned(out, order::at(components, 0).unsigned_abs(), 0);
    out.push(b'.');
    for index in 1..components.len().max(2) {
        digits::print(out, order::at(components, index), 3);
    }
}
