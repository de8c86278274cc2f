//! Predicates: ranges in which a bare version means `==`.

use super::print::Printer;
use crate::Limit;
use crate::range::Error;
use crate::range::clause::{self, Operator};
use crate::text::{self, Text};

impl Printer<'_> {
    pub(crate) fn satisfy(self, predicate: &[u8]) -> Result<bool, Error> {
        Limit::Text.check(predicate.len()).map_err(Error::Limit)?;
        // The manual lets a space fall anywhere, even within an operator.
        let predicate: Text =
            predicate.iter().copied().filter(|&byte| !text::is_space(byte)).collect();
        clause::all_hold(&predicate, Operator::Equal, &self.components())
    }
}
