//! From the declarations in a file to its requirements.
//!
//! The readers of cpanfiles and of META files both hand their declarations to a `Collector`, so
//! that the rules for repeats, ranges and limits exist once.

use super::doubts::{self, Doubt};
use super::error::Error;
use super::requirement::{Phase, Relation, Requirement};
use plver_core::Range;
use plver_core::internals::text::excerpt;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The most comparisons in all the ranges of one file, where `>= 1, < 2` has two. The largest real
/// projects have a few hundred.
const MOST_COMPARISONS: usize = 50_000;

/// The most bytes in the name of a module or a feature. No file system allows a longer file name.
const LONGEST_NAME: usize = 255;

/// The most bytes in one range.
const LONGEST_RANGE: usize = 1024;

/// All that was learned from a file.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(super) requirements: Vec<Requirement>,
    pub(super) features: Vec<String>,
    pub(super) is_dynamic: bool,
    /// The declarations that do not say what their author meant, in order of line.
    pub doubts: Vec<Doubt>,
    /// The lines of the conditions that depend on a perl or a system that is not known. What they
    /// guard is checked for doubts, and is left out of the requirements.
    pub undecided: Vec<u64>,
}

/// What makes two declarations repeats of each other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Subject {
    pub(super) module: String,
    /// The phase's name, which need not be one that installers have.
    pub(super) phase: String,
    pub(super) relation: Relation,
    pub(super) feature: Option<String>,
}

/// The versions that a declaration asks for, before they are parsed.
#[derive(Clone, Debug)]
pub(super) struct Written {
    /// The range as an installer gets it.
    pub(super) range: String,
    /// The number as it was typed, if it had no quotes. For a bare `1.10`, `range` is `1.1`.
    pub(super) bare: Option<String>,
    pub(super) line: u64,
}

/// Tells apart the branches of undecided conditions, since a declaration in an `else` does not
/// replace one in its `if`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Branch {
    /// Code that is known to run.
    #[default]
    Certain,
    /// One branch that may or may not run, with a number of its own.
    Undecided(usize),
}

/// Gathers the declarations of one file.
#[derive(Default)]
pub(super) struct Collector {
    /// For each subject, the last declaration in each branch, with the `count` at that time, which gives its order.
    latest: HashMap<Subject, BTreeMap<Branch, (usize, Written)>>,
    /// The number of comparisons so far.
    count: usize,
    features: BTreeSet<String>,
    doubts: Vec<Doubt>,
}

impl Collector {
    pub(super) fn doubt(&mut self, doubt: impl Into<Option<Doubt>>) {
        self.doubts.extend(doubt.into());
    }

    pub(super) fn add_feature(&mut self, name: &str, line: u64) -> Result<(), Error> {
        check_length("a feature's name", name, LONGEST_NAME, line)?;
        self.features.insert(name.into());
        Ok(())
    }

    /// Adds a declaration, which replaces any earlier one of the same subject.
    pub(super) fn add(
        &mut self,
        subject: Subject,
        written: Written,
        branch: Branch,
    ) -> Result<(), Error> {
        let (module, line) = (subject.module.clone(), written.line);
        check_length(
            "a range",
            written.bare.as_ref().unwrap_or(&written.range),
            LONGEST_RANGE,
            line,
        )?;
        check_length("a phase's name", &subject.phase, LONGEST_NAME, line)?;
        self.count += written.range.split(',').count();
        if self.count > MOST_COMPARISONS {
            let reason = format!(
                "there are too many requirements (the limit is {MOST_COMPARISONS} comparisons)"
            );
            return Err(Error::at(line, reason));
        }
        // Installers parse the ranges of an extension's phase, and do not look at any other's.
        if Phase::named(&subject.phase).is_none() && !doubts::is_extension(&subject.phase) {
            return Ok(());
        }
        // A later `conflicts` that covers more is stricter, so it loses nothing.
        let can_lose = subject.relation != Relation::Conflicts;
        let branches = self.latest.entry(subject).or_default();
        let replaced: Vec<_> = match branch {
            Branch::Certain => std::mem::take(branches).into_values().collect(),
            Branch::Undecided(_) => branches.remove(&branch).into_iter().collect(),
        };
        if can_lose && !replaced.is_empty() {
            let later = parse_range(&written.range).ok();
            self.doubts.extend(replaced.iter().find_map(|(_, earlier)| {
                let range = parse_range(&earlier.range).ok()?;
                Doubt::replaced(line, &module, later.as_ref()?, earlier.line, &range)
            }));
        }
        branches.insert(branch, (self.count, written));
        Ok(())
    }

    /// Parses the ranges. That waits until now because an installer never looks at the range of a
    /// declaration that a later one has replaced.
    pub(super) fn finish(self, is_dynamic: bool, undecided: Vec<u64>) -> Reading {
        let Self { latest, features, mut doubts, .. } = self;
        let mut standing: Vec<_> = latest
            .iter()
            .flat_map(|(subject, branches)| {
                branches.iter().map(move |(branch, last)| (last, subject, *branch))
            })
            .collect();
        standing.sort_unstable_by_key(|((position, written), ..)| (written.line, *position));

        let mut requirements = Vec::new();
        for ((_, Written { range, bare, line }), subject, branch) in standing {
            let (Subject { module, phase, relation, feature }, line) = (subject.clone(), *line);
            match parse_range(range) {
                Err(cause) => {
                    doubts.push(Doubt::invalid(line, &module, range, bare.as_deref(), &cause))
                }
                Ok(parsed) => {
                    let typed = bare.as_ref().unwrap_or(range);
                    let of_perl = (module == "perl").then(|| Doubt::perl_release(line, typed));
                    doubts.extend(
                        of_perl.flatten().or_else(|| Doubt::mixed_range(line, &module, range)),
                    );
                    if let (Branch::Certain, Some(phase)) = (branch, Phase::named(&phase)) {
                        requirements.push(Requirement {
                            module,
                            range: parsed,
                            phase,
                            relation,
                            feature,
                            line,
                        });
                    }
                }
            }
        }
        doubts.sort_by_key(|doubt| doubt.line);
        Reading {
            requirements,
            features: features.into_iter().collect(),
            is_dynamic,
            doubts,
            undecided,
        }
    }
}

/// Fails unless `name` can be a module's. Installers take almost any text, and report it as
/// missing, so this refuses only what could not stand in a column of output.
pub(super) fn check_module(name: &str, line: u64) -> Result<(), Error> {
    check_length("a module's name", name, LONGEST_NAME, line)?;
    if name.is_empty() || name.contains(|odd: char| odd.is_whitespace() || odd.is_control()) {
        return Err(Error::at(
            line,
            format!("'{}' is not a module's name", excerpt(name.as_bytes())),
        ));
    }
    Ok(())
}

fn check_length(what: &str, text: &str, limit: usize, line: u64) -> Result<(), Error> {
    match text.len() <= limit {
        true => Ok(()),
        false => Err(Error::at(line, format!("{what} is too long (the limit is {limit} bytes)"))),
    }
}

/// Parses a range as CPAN::Meta::Requirements does. [`Range`] also takes `1 .. 2` and a space after
/// the last version, but either of those stops an installer.
pub(super) fn parse_range(text: &str) -> Result<Range, String> {
    let range = Range::parse(text).map_err(|error| error.to_string())?;
    if text.contains("..") {
        Err("installers do not know '..'".into())
    } else if text.trim_end().len() < text.len() && !text.trim_end().ends_with(',') {
        Err("it ends in a space".into())
    } else {
        Ok(range)
    }
}
