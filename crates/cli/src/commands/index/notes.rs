//! Prints the notes on a mirror, one line for each cause, so that a large mirror stays readable.

use crate::report;
use plver_cpan::mirror::Note;
use std::collections::{BTreeMap, BTreeSet};

/// The places that have each cause. The key also says whether the cause is a warning.
#[derive(Default)]
pub struct Notes(BTreeMap<(bool, String), BTreeSet<String>>);

impl Notes {
    pub fn warn(&mut self, place: String, cause: impl Into<String>) {
        self.0.entry((true, cause.into())).or_default().insert(place);
    }

    pub fn extend(&mut self, notes: Vec<Note>) {
        for Note { place, cause } in notes {
            self.0.entry((cause.is_warning(), cause.to_string())).or_default().insert(place);
        }
    }

    /// Prints lines such as `warning: A, B, C and 2 more: CAUSE` on standard error.
    pub fn print(&self) {
        const MOST_NAMED: usize = 3;
        for ((is_warning, cause), places) in &self.0 {
            let named =
                Vec::from_iter(places.iter().take(MOST_NAMED).map(String::as_str)).join(", ");
            let more = match places.len().saturating_sub(MOST_NAMED) {
                0 => String::new(),
                count => format!(" and {count} more"),
            };
            let severity = if *is_warning { "warning: " } else { "" };
            report::note(report::escaped(format!("{severity}{named}{more}: {cause}")));
        }
    }
}
