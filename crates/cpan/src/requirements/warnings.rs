//! What the check of a distribution says about its requirements.

use super::cpanfile::Target;
use super::doubts::Doubt;
use super::error::Error;
use super::file;
use super::reading::Reading;
use super::requirement::{Relation, Requirement, Wanted};
use crate::findings::{Finding, Rule};
use std::path::Path;

/// The files whose requirements are checked. Only the first that exists is, since a META file
/// beside a cpanfile is made from it. `MYMETA.json` is not the author's, and is never shipped.
pub const FILES: [&str; 3] = ["cpanfile", "META.json", "META.yml"];

/// The warnings for the cpanfile or the META file at `path`. A release is for every perl and every
/// system, so all the branches of a condition are checked.
pub fn of(path: &Path, bytes: &[u8]) -> Vec<Finding> {
    let reading = match file::read(path, bytes, Target::default()) {
        Ok(reading) => reading,
        // The check has said so already, when it looked for the version in this META file.
        Err(error) if error.is_malformed => return Vec::new(),
        Err(error) => return vec![unread(path, error.lines().first().copied(), &error)],
    };
    let warning = |doubt: &Doubt| {
        Finding::new(Rule::Requirement, &doubt.reason).remedy(&doubt.remedy).at(path, doubt.line)
    };
    let contradiction = contradiction(&reading).map(|error| {
        let mut places = error.lines().iter().map(|&line| (path.into(), line));
        let (file, line) = places.next_back().unwrap_or((path.into(), 0));
        let finding = Finding::new(Rule::Requirement, error.to_string());
        Finding { file: Some(file), line, others: places.collect(), ..finding }
    });
    reading.doubts.iter().map(warning).chain(contradiction).collect()
}

/// The one warning for a file of requirements that cannot be read.
pub fn unread(path: &Path, line: Option<u64>, cause: &dyn std::fmt::Display) -> Finding {
    let reason = format!("its requirements were not checked: {cause}");
    Finding::new(Rule::NothingRead, reason).at(path, line.unwrap_or(0))
}

/// The first contradiction among the modules that the project itself requires. Two features may
/// contradict each other on purpose, so they are left out.
fn contradiction(reading: &Reading) -> Option<Error> {
    let counts = |one: &&Requirement| one.relation == Relation::Requires && one.feature.is_none();
    Wanted::merge(reading.requirements.iter().filter(counts)).err()
}
