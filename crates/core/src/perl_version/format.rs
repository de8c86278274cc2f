//! Printing components in a recorded spelling.

use super::{Error, printf};
use crate::text::{self, Text};
use crate::{Limit, order};

/// A spelling, with the meaning of the six keys of a Perl object's `format`.
pub(crate) struct Format<'a, F> {
    pub(crate) prefix: &'a [u8],
    /// A printf format for each component.
    pub(crate) printf: &'a [F],
    /// The format of any further components.
    pub(crate) extend: &'a [u8],
    pub(crate) alpha: &'a [u8],
    pub(crate) suffix: &'a [u8],
    /// The fewest components to print.
    pub(crate) fields: usize,
}

pub(crate) const NORMAL: Format<'static, &[u8]> = Format {
    prefix: b"v",
    printf: &[b"%d"],
    extend: b".%d",
    alpha: b"_%02d",
    suffix: b"",
    fields: 3,
};

pub(crate) const NUMERIC: Format<'static, &[u8]> =
    Format { prefix: b"", printf: &[b"%d", b".%03d"], extend: b"%03d", fields: 2, ..NORMAL };

impl<F: AsRef<[u8]>> Format<'_, F> {
    #[inline(always)]
    pub(crate) fn print(
        &self,
        out: &mut Text,
        components: &[i64],
        alpha: Option<i64>,
    ) -> Result<(), Error> {
        let count = components.len().max(self.fields);
        Limit::Components.check(count)?;
        Limit::Text.check(self.prefix.len() + self.suffix.len())?;
        text::append(out, self.prefix);
        for index in 0..count {
            let format = self.printf.get(index).map_or(self.extend, F::as_ref);
            printf::print(out, format, order::at(components, index))?;
            Limit::Output.check(out.len())?;
        }
        if let Some(alpha) = alpha {
            printf::print(out, self.alpha, alpha)?;
        }
        // The original puts the suffix before the alpha, and prints `1.2 _3`.
        text::append(out, self.suffix);
        Ok(())
    }
}
