//! The changes to a version's value, on components that anyone may own.

use super::{Error, Part, part};

/// The alpha that setting `value` leaves: 0 removes it.
#[inline]
pub(crate) fn alpha(value: i64) -> Option<i64> {
    (value != 0).then_some(value)
}

/// Raises a part, and gives the alpha that follows. Raising a component zeroes
/// those after it, and drops the alpha.
#[inline]
pub(crate) fn raise(
    components: &mut [i64],
    old_alpha: Option<i64>,
    part: Part,
) -> Result<Option<i64>, Error> {
    match part {
        Part::Index(index) => part::increment(components, index).map(|()| None),
        Part::Alpha => part::raised(old_alpha.unwrap_or(0)).map(alpha),
    }
}

/// What `set` takes from another version. All else stays as it is.
pub(crate) struct Taken<'a, F> {
    pub(crate) components: &'a [i64],
    pub(crate) alpha: Option<i64>,
    /// The format of the alpha, if there is one to pass on.
    pub(crate) alpha_format: Option<F>,
}

impl<'a, F> Taken<'a, F> {
    /// `format` is the other's alpha format, unless it was made from nothing.
    pub(crate) fn from(components: &'a [i64], other_alpha: Option<i64>, format: Option<F>) -> Self {
        Self { components, alpha: other_alpha.and_then(alpha), alpha_format: format }
    }
}
