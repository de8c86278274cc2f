//! Giving a distribution another version.

use super::documentation::Documentation;
use super::edit::{Edits, Step};
use super::mention::{self, Search};
use super::part::{self, Part};
use super::place::{Place, PlaceKind};
use super::prose::Statement;
use super::target::{self, BadTarget};
use super::{Distribution, Evidence, File, Refusal, settings, undeclared};
use crate::changelog::Day;
use crate::changelog::pending::{self, NewRelease, Obstacle};
use crate::findings::Action;
use plver_core::Version;
use plver_core::internals::Decoded;
use plver_core::internals::text::{self, LineCounter};
use plver_core::source::Declared;
use std::collections::{BTreeSet, HashMap};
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
    /// The files that will still have the old version, apart from change logs.
    pub mentions: Vec<Mention<'a>>,
}

/// A file that has the old version where it cannot be proved to be the distribution's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention<'a> {
    /// Its path from the top.
    pub path: &'a Path,
    /// The lines that have it, counted from 1.
    pub lines: Vec<u64>,
}

/// What [`Distribution::set_with`] may do beyond changing the declarations.
#[derive(Default)]
#[non_exhaustive]
pub struct Extras<'a> {
    /// Says whether every mention of the old version is to change in the file at a path.
    pub also: Option<&'a dyn Fn(&Path) -> bool>,
    /// Turns the change log's pending entry into the release, dated on this day. An entry that is
    /// tagged, by the evidence, is never taken for pending.
    pub changes: Option<(Day, &'a Evidence)>,
    /// With `changes`, items to add to the entry. They start the entry if there is none.
    pub notes: &'a [String],
}

/// The new contents of one file. Apart from a change log, it keeps its number of lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite<'a> {
    /// Its path from the top.
    pub path: &'a Path,
    /// Its contents now.
    pub before: &'a [u8],
    /// Its new contents.
    pub after: Vec<u8>,
}

/// A package with a version of its own, or with one that is not a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// The name of the package. It is empty for the distribution's own version in a build file or
    /// META.
    pub package: String,
    /// Its version.
    pub version: Declared,
    /// The file that declares it.
    pub file: PathBuf,
    /// The line of the declaration, counted from 1.
    pub line: u64,
}

impl Distribution {
    /// Plans to write `target` in each place that declares the current version, and to keep every
    /// other byte.
    ///
    /// It fails if any of those places cannot take `target`, or if other tools would not read that
    /// as a version, as with `1.2.3_`. Whether the step is wise is for
    /// [`judge`](crate::findings::judge) to say.
    pub fn set(&self, target: &Version) -> Result<Plan<'_>, Refusal> {
        self.set_with(target, &Extras::default())
    }

    /// As [`set`](Self::set), with `extras`. If they ask for the change log's entry, it also fails
    /// if that cannot be written without risk to the rest of the log.
    pub fn set_with(&self, target: &Version, extras: &Extras<'_>) -> Result<Plan<'_>, Refusal> {
        undeclared::require_declared(self)?;
        if !target::is_writable(target) {
            return Err(Refusal::new(format!("{target}: {}", BadTarget::Odd)));
        }
        let mut planner = Planner::new(self, target, extras);
        for part in &self.parts {
            planner.add_part(part)?;
        }
        for file in &self.others {
            let decoded = part::decoded(&file.path, &file.bytes)?;
            planner.add(file, &decoded, Edits::default(), &Edits::default());
        }
        let mut plan = planner.plan;
        if let Some((today, evidence)) = extras.changes {
            plan.rewrites.extend(self.release_pending(target, today, evidence, extras.notes)?);
        }
        plan.rewrites.sort_by_key(|rewrite| rewrite.path == self.current.file);
        plan.mentions.sort_by_key(|mention| mention.path);
        Ok(plan)
    }

    /// The change log with an entry for `target`; or `None` if it needs no change.
    fn release_pending(
        &self,
        target: &Version,
        today: Day,
        evidence: &Evidence,
        notes: &[String],
    ) -> Result<Option<Rewrite<'_>>, Refusal> {
        let no_log = || {
            Refusal::new(
                "there is no change log; start a file named Changes with a line that says `Unreleased`",
            )
        };
        let (File { path, bytes }, _) = self.log.as_ref().ok_or_else(no_log)?;
        if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz")) {
            return Err(Refusal::at(path, 0, "a gzipped change log cannot be edited"));
        }
        let decoded = part::decoded(path, bytes)?;
        let is_tagged = &|release: &_| self.is_tagged(release, evidence);
        let current = &self.current.version;
        let mut seen = BTreeSet::new();
        let notes = &Vec::from_iter(notes.iter().filter(|&note| seen.insert(note)).cloned());
        let release = NewRelease { version: target, current, today, notes, is_tagged };
        let replacements =
            pending::release(&decoded.text, &release).map_err(|obstacle| Refusal {
                action: (obstacle == Obstacle::NoEntry).then(|| Action::WriteNotes.into()),
                ..Refusal::at(path, 0, obstacle)
            })?;
        let mut edits = Edits::default();
        replacements.into_iter().for_each(|(span, text)| edits.add(span, text));
        let rewrite = || Rewrite { path, before: bytes, after: edits.apply(bytes, &decoded) };
        Ok((!edits.is_empty()).then(rewrite))
    }
}

struct Planner<'a, 'b> {
    distribution: &'a Distribution,
    step: Step<'b>,
    also: Option<&'b dyn Fn(&Path) -> bool>,
    declared: HashMap<&'a str, &'a Version>,
    /// A search for each way in which the distribution writes its current version.
    searches: Vec<Search>,
    /// A search for the current version in the other notation, such as 1.2.3 for 1.002003. Those
    /// mentions are reported, but never changed.
    other_notation: Option<Search>,
    plan: Plan<'a>,
}

impl<'a: 'b, 'b> Planner<'a, 'b> {
    fn new(distribution: &'a Distribution, target: &'b Version, extras: &Extras<'b>) -> Self {
        let current = &distribution.current;
        // META has 1.1 where the module has a bare 1.10.
        let printed = distribution
            .origin()
            .map_or(current.written.clone(), |(_, place)| place.version.to_string());
        let spellings =
            BTreeSet::from([&current.written, &printed].map(|text| text.trim_start_matches('v')));
        Self {
            distribution,
            step: Step { current, target },
            also: extras.also,
            declared: distribution.declared(),
            searches: spellings.into_iter().map(Search::new).collect(),
            other_notation: mention::other_notation(&current.version).as_deref().map(Search::new),
            plan: Plan { rewrites: Vec::new(), kept: Vec::new(), mentions: Vec::new() },
        }
    }

    /// Whether `place` declares the distribution's current version, and so has to change.
    fn declares_it(&self, part: &Part, place: &Place, prerequisites: &Edits) -> bool {
        let current = self.step.current;
        let follows_package = matches!(place.kind, PlaceKind::Provided | PlaceKind::Repeat);
        if follows_package
            && self.declared.get(&*place.name).is_some_and(|&own| *own != current.version)
        {
            return false;
        }
        // A build file may pass one variable both as its version and as a prerequisite's, which
        // must not change.
        let is_own =
            place.written.as_ref().is_some_and(|written| !prerequisites.touches(&written.span));
        let is_origin = part.file.path == current.file && place.line == current.line;
        place.version.value() == Some(&current.version) && (is_own || is_origin)
    }

    fn add_part(&mut self, part: &'a Part) -> Result<(), Refusal> {
        let File { path, bytes } = &part.file;
        let decoded = part::decoded(path, bytes)?;
        let mut prerequisites = Edits::default();
        part.settings.walk(&mut |keys, scalar| {
            if let Some(span) = scalar.span.clone().filter(|_| settings::is_prerequisite(keys)) {
                prerequisites.add(span, String::new());
            }
        });
        let (raised, others): (Vec<&Place>, Vec<_>) =
            part.places.iter().partition(|place| self.declares_it(part, place, &prerequisites));
        let is_kept = |place: &&Place| {
            matches!(place.kind, PlaceKind::Package | PlaceKind::Own) && !place.version.is_none()
        };
        self.plan.kept.extend(others.into_iter().filter(is_kept).map(|place| Kept {
            package: place.name.clone(),
            version: place.spelled().map_or(Declared::Computed, Declared::Value),
            file: path.clone(),
            line: place.line,
        }));

        let mut edits = Edits::default();
        for place in &raised {
            let refusal = |reason| Refusal::at(path, place.line, reason);
            let written = place.written.as_ref().ok_or_else(|| {
                refusal("the version comes from a CVS keyword or an escape; write it as a plain literal".into())
            })?;
            edits.add(written.span.clone(), self.step.literal(written).map_err(refusal)?);
        }
        if !edits.is_empty() {
            self.step.verify(part, &edits, &edits.apply(bytes, &decoded))?;
        }
        let documentation = Documentation::new(self.distribution, &self.declared);
        for Statement { span, .. } in
            documentation.statements(part, &decoded.text, self.mentions_in(&decoded.text))
        {
            edits.add(span.clone(), self.step.in_place_of(&text::to_string(&decoded.text[span])));
        }

        self.add(&part.file, &decoded, edits, &prerequisites);
        Ok(())
    }

    fn mentions_in(&self, text: &[u8]) -> Vec<Range<usize>> {
        let mut mentions: Vec<_> =
            self.searches.iter().flat_map(|search| search.in_text(text)).collect();
        mentions.sort_by_key(|mention| mention.start);
        mentions
    }

    /// Adds the `edits` of one file to the plan. Any other mention of the old version there is
    /// changed too if `also` asks for that, and is otherwise reported.
    fn add(
        &mut self,
        file: &'a File,
        decoded: &Decoded<'_>,
        mut edits: Edits,
        prerequisites: &Edits,
    ) {
        let (File { path, bytes }, text) = (file, &*decoded.text);
        let mut mentions = self.mentions_in(text);
        if self.also.is_some_and(|also| also(path)) {
            for span in mentions.iter().filter(|span| !prerequisites.touches(span)) {
                edits.add(
                    span.clone(),
                    self.step.in_place_of(&text::to_string(&text[span.clone()])),
                );
            }
        }
        mentions.extend(self.other_notation.iter().flat_map(|search| search.in_text(text)));

        let mut counter = LineCounter::new(text);
        let left = mentions.iter().filter(|span| !edits.touches(span));
        let lines: BTreeSet<u64> = left.map(|span| counter.at(span.start)).collect();
        if !lines.is_empty() && self.step.target.to_string() != self.step.current.written {
            self.plan.mentions.push(Mention { path, lines: lines.into_iter().collect() });
        }
        let after = (!edits.is_empty()).then(|| edits.apply(bytes, decoded));
        self.plan.rewrites.extend(after.filter(|after| after != bytes).map(|after| Rewrite {
            path,
            before: bytes,
            after,
        }));
    }
}
