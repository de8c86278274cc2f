//! Giving a distribution another version.

use super::place::{self, Kind, Place, Slot, Written};
use super::settings::Format;
use super::{Distribution, File, Part, Refusal, Role};
use crate::Version;
use crate::encoding::Decoded;
use crate::source::Declared;
use crate::version::is_strict;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// All that it takes to give a distribution another version. Nothing is written yet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan<'a> {
    /// The files that change. The one with the [current version](Distribution::current)
    /// is last, so if they are written in order and that is cut short, doing it
    /// all again finishes the job.
    pub rewrites: Vec<Rewrite<'a>>,
    /// The packages whose versions stay as they are.
    pub kept: Vec<Kept>,
}

/// The new bytes of one file. It keeps its number of lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite<'a> {
    /// Its path from the top.
    pub path: &'a Path,
    /// What it has now.
    pub before: &'a [u8],
    /// What it is to have.
    pub after: Vec<u8>,
}

/// A package with a version of its own, or with one that is not a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// Its name; or nothing, for the distribution's own version in a build file or META.
    pub package: String,
    /// Its version.
    pub version: Declared,
    /// The file that declares it.
    pub file: PathBuf,
    /// The line that does.
    pub line: u64,
}

impl Distribution {
    /// Plans to write `target` in each place that declares the current version, and
    /// to keep every other byte. It fails if any of them cannot take it. Whether
    /// `target` is wise is for [`judge`](crate::release::judge) to say.
    pub fn set(&self, target: &Version) -> Result<Plan<'_>, Refusal> {
        let mut plan = Plan { rewrites: Vec::new(), kept: Vec::new() };
        let declared = self.declared();
        for part in &self.parts {
            let (raised, others): (Vec<&Place>, Vec<_>) =
                part.places.iter().partition(|place| self.declares_it(part, place, &declared));
            let names: HashSet<&str> = raised.iter().map(|place| &*place.name).collect();
            let is_raised =
                |place: &Place| place.version == Declared::Computed && names.contains(&*place.name);
            let is_kept = |place: &&Place| {
                matches!(place.kind, Kind::Package | Kind::Hidden | Kind::Own)
                    && !place.version.is_none()
                    && !is_raised(place)
            };
            plan.kept.extend(others.into_iter().filter(is_kept).map(|place| Kept {
                package: place.name.clone(),
                version: place.spelled().map_or(Declared::Computed, Declared::Value),
                file: part.file.path.clone(),
                line: place.line,
            }));
            let after = self.rewritten(part, &raised, target)?;
            if after != part.file.bytes {
                plan.rewrites.push(Rewrite {
                    path: &part.file.path,
                    before: &part.file.bytes,
                    after,
                });
            }
        }
        plan.rewrites.sort_by_key(|rewrite| rewrite.path == self.current.file);
        Ok(plan)
    }

    fn declares_it(&self, part: &Part, place: &Place, declared: &HashMap<&str, &Version>) -> bool {
        let follows_package = matches!(place.kind, Kind::Provided | Kind::Repeat);
        if follows_package
            && declared.get(&*place.name).is_some_and(|&own| *own != self.current.version)
        {
            return false;
        }
        let is_origin = part.file.path == self.current.file && place.line == self.current.line;
        place.version.value() == Some(&self.current.version)
            && (place.written.is_some() || is_origin)
    }

    fn rewritten(
        &self,
        part: &Part,
        raised: &[&Place],
        target: &Version,
    ) -> Result<Vec<u8>, Refusal> {
        let refusal = |line, reason: String| Refusal::at(&part.file.path, line, reason);
        let decoded =
            Decoded::new(&part.file.bytes).map_err(|cause| refusal(0, cause.to_string()))?;
        let mut edits = Vec::new();
        let mut spellings = vec![&*self.current.written];
        for place in raised {
            let no_literal = || {
                refusal(
                    place.line,
                    "the version comes from a CVS keyword; write it as a literal".into(),
                )
            };
            let written = place.written.as_ref().ok_or_else(no_literal)?;
            edits.push((
                written.span.clone(),
                self.replacement(written, target).map_err(|why| refusal(place.line, why))?,
            ));
            spellings.push(&written.text);
        }
        if !matches!(part.role, Role::Build | Role::Meta) {
            spellings.sort_unstable();
            spellings.dedup();
            let mentions = place::in_pod(&decoded.text, &spellings).into_iter();
            edits.extend(
                mentions.map(|mention| (mention.span.clone(), self.spelling(&mention, target))),
            );
        }
        let after = edited(&part.file.bytes, &decoded, edits);

        // Read it back, since a constructor or an `eval` may make something else of it.
        if !raised.is_empty() {
            let reread =
                Part::new(File { path: part.file.path.clone(), bytes: after.clone() }, part.role)?;
            let has_it = reread.places.iter().filter(|place| place.version.value() == Some(target));
            let has_it: HashSet<u64> = has_it.map(|place| place.line).collect();
            if let Some(place) = raised.iter().find(|place| !has_it.contains(&place.line)) {
                return Err(refusal(
                    place.line,
                    format!("this line would make another version of {target}; change it by hand"),
                ));
            }
        }
        Ok(after)
    }

    /// `target`, with a `v` added or dropped if this place does that to the current version.
    fn spelling(&self, written: &Written, target: &Version) -> String {
        let (text, old) = (target.to_string(), &written.text);
        let bare = text.trim_start_matches('v');
        let points = |text: &str| text.matches('.').count();
        let is_same_form = target.is_dotted() == self.current.version.is_dotted()
            && (points(bare) > 1 || points(bare) == points(old));
        match (self.current.written.starts_with('v'), old.starts_with('v')) {
            (false, true) if is_same_form => format!("v{bare}"),
            (true, false) if is_same_form => bare.into(),
            _ => text,
        }
    }

    fn replacement(&self, written: &Written, target: &Version) -> Result<String, String> {
        let text = self.spelling(written, target);
        match written.slot {
            Slot::Free => Ok(text),
            Slot::Bare(format) if survives_bare(&text, &written.text, format) => Ok(text),
            Slot::Bare(Format::Json) => Ok(format!("\"{text}\"")),
            Slot::Bare(_) => Ok(format!("'{text}'")),
            Slot::Statement => {
                let text = if target.is_dotted() {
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
}

/// Whether `text` keeps its spelling without quotes, in the place of `old`.
fn survives_bare(text: &str, old: &str, format: Format) -> bool {
    let is_dotted = |text: &str| text.starts_with('v') || text.matches('.').count() > 1;
    let printed = text.parse().ok().and_then(|number| Version::from_f64(number).ok());
    match format {
        _ if text.contains('_') => false,
        _ if !is_dotted(text) => printed.is_some_and(|printed| printed.to_string() == text),
        // A bare 1.2.3 is a v-string, and gains a `v`, which is no news if it was one before.
        Format::Perl => text.starts_with('v') || is_dotted(old),
        Format::Json => false,
        Format::Yaml | Format::Ini => true,
    }
}

/// `file` with each span of its decoded text replaced.
fn edited(file: &[u8], decoded: &Decoded<'_>, mut edits: Vec<(Range<usize>, String)>) -> Vec<u8> {
    edits.sort_by_key(|(span, _)| span.start);
    edits.dedup_by_key(|(span, _)| span.start);
    let (mut after, mut copied, mut in_file) =
        (Vec::with_capacity(file.len()), 0, decoded.file_offsets());
    for (span, text) in edits {
        after.extend_from_slice(&file[copied..in_file(span.start)]);
        after.extend(decoded.encode(&text));
        copied = in_file(span.end);
    }
    after.extend_from_slice(&file[copied..]);
    after
}
