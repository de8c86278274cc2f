//! Writing another version in one place, and proving that nothing else has changed.

use super::part::{self, Part};
use super::place::{Place, Slot, Written};
use super::settings::Format;
use super::{Current, Refusal};
use crate::data::Node;
use plver_core::Version;
use plver_core::internals::Decoded;
use plver_core::version::is_strict;
use std::collections::BTreeMap;
use std::ops::Range;

/// New texts for spans of a file's decoded text.
#[derive(Default)]
pub(super) struct Edits(BTreeMap<usize, (usize, String)>);

impl Edits {
    /// Adds an edit, unless it overlaps one that was added before.
    pub(super) fn add(&mut self, span: Range<usize>, text: String) {
        if !self.touches(&span) {
            self.0.insert(span.start, (span.end, text));
        }
    }

    pub(super) fn touches(&self, span: &Range<usize>) -> bool {
        self.0.range(..span.end).next_back().is_some_and(|(_, &(end, _))| end > span.start)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn apply(&self, file: &[u8], decoded: &Decoded<'_>) -> Vec<u8> {
        let (mut after, mut copied, mut in_file) =
            (Vec::with_capacity(file.len() + 16), 0, decoded.file_offsets());
        for (&start, (end, text)) in &self.0 {
            after.extend_from_slice(&file[copied..in_file(start)]);
            after.extend(decoded.encode(text));
            copied = in_file(*end);
        }
        after.extend_from_slice(&file[copied..]);
        after
    }
}

/// The change from the current version to another.
pub(super) struct Step<'a> {
    pub(super) current: &'a Current,
    pub(super) target: &'a Version,
}

impl Step<'_> {
    /// The text to write in the place of `old`. If `old` adds a `v` to the current version or drops
    /// one, the same is done to the target.
    pub(super) fn in_place_of(&self, old: &str) -> String {
        let text = self.target.to_string();
        let bare = text.trim_start_matches('v');
        let points = |text: &str| text.matches('.').count();
        let is_same_form = self.target.is_dotted() == self.current.version.is_dotted()
            && (points(bare) > 1 || points(bare) == points(old));
        match (self.current.written.starts_with('v'), old.starts_with('v')) {
            (false, true) if is_same_form => format!("v{bare}"),
            (true, false) if is_same_form => bare.into(),
            _ => text,
        }
    }

    /// What to write for a literal, or why it cannot take the target.
    pub(super) fn literal(&self, written: &Written) -> Result<String, String> {
        let text = self.in_place_of(&written.text);
        match written.slot {
            // A lost quote makes the next lines of code look like a part of the version.
            _ if written.text.contains('\n') => {
                Err("this version runs over several lines; change it by hand".into())
            }
            Slot::Free => Ok(text),
            Slot::Bare(format) if survives_bare(&text, &written.text, format) => Ok(text),
            Slot::Bare(Format::Json) => Ok(format!("\"{text}\"")),
            Slot::Bare(_) => Ok(format!("'{text}'")),
            Slot::Statement => {
                let text = if self.target.is_dotted() {
                    format!("v{}", text.trim_start_matches('v'))
                } else {
                    text
                };
                let refusal = format!(
                    "`package NAME {text}` does not compile, since it takes only a strict version; use `our $VERSION` there, or another version"
                );
                Some(text).filter(|text| is_strict(text)).ok_or(refusal)
            }
        }
    }

    /// Reads `after`, the result of making the `edits` to `part`. It fails unless the edited values
    /// have become the target and all others are unchanged. Code around a literal can spoil that:
    /// `qv('2.5')` is v2.5.0, and not 2.5.
    pub(super) fn verify(&self, part: &Part, edits: &Edits, after: &[u8]) -> Result<(), Refusal> {
        let (places, settings) = part::read(&part.file.path, after, part.role)?;
        let is_edited = |span: Option<&Range<usize>>| span.is_some_and(|span| edits.touches(span));
        let is_right = |old: &Place, new: &Place| match is_edited(
            old.written.as_ref().map(|written| &written.span),
        ) {
            true => new.version.value() == Some(self.target),
            false => new.version == old.version,
        };
        let wrong = (0..)
            .zip(&part.places)
            .find(|&(index, old)| !places.get(index).is_some_and(|new| is_right(old, new)));
        if let Some((_, place)) = wrong {
            let reason = format!(
                "this line would make another version of {}; change it by hand",
                self.target
            );
            return Err(Refusal::at(&part.file.path, place.line, reason));
        }

        let (old, new) = (leaves(&part.settings), leaves(&settings));
        let is_kept = old.len() == new.len()
            && old.iter().zip(&new).all(|(old, new)| {
                old.0 == new.0 && (old.1.text == new.1.text || is_edited(old.1.span.as_ref()))
            });
        match is_kept && places.len() == part.places.len() {
            true => Ok(()),
            false => Err(Refusal::at(
                &part.file.path,
                0,
                "more than its version would change; change it by hand",
            )),
        }
    }
}

/// Each single value in `settings`, with the keys that lead to it.
fn leaves(settings: &Node) -> Vec<(Vec<&str>, &crate::data::Scalar)> {
    let mut leaves = Vec::new();
    settings.walk(&mut |keys, scalar| leaves.push((keys.to_vec(), scalar)));
    leaves
}

/// Whether `text` can be written without quotes in the place of `old`. `1.10` cannot, as it would
/// be read as the number 1.1.
fn survives_bare(text: &str, old: &str, format: Format) -> bool {
    let is_dotted = |text: &str| text.starts_with('v') || text.matches('.').count() > 1;
    let printed = text.parse().ok().and_then(|number| Version::from_f64(number).ok());
    match format {
        _ if text.contains('_') => false,
        _ if !is_dotted(text) => printed.is_some_and(|printed| printed.to_string() == text),
        // Without quotes, 1.2.3 is a v-string and gains a `v`. That changes nothing if `old` was
        // one too.
        Format::Perl => text.starts_with('v') || is_dotted(old),
        Format::Json | Format::Toml => false,
        Format::Yaml | Format::Ini => true,
    }
}
