//! The releases that the tags of a repository mark.
//!
//! ```
//! use plver::history::tags::Scheme;
//!
//! let tags = ["v0.99", "before-rewrite", "Tool-0.100", "0.100"];
//! let releases = Scheme::new().name("Tool").releases(&tags);
//! assert!(releases.iter().map(|release| &release.written).eq(["0.99", "0.100"]));
//! ```

use super::Release;
use crate::Version;
use std::collections::{HashMap, HashSet};

/// How a distribution's tags are read. A tag is a release if it is a version after
/// nothing, `v`, `release-`, `release_`, `rel-`, or the distribution's name and `-`.
#[derive(Clone, Debug, Default)]
pub struct Scheme {
    prefixes: Vec<String>,
    needs_name: bool,
    keeps_v: bool,
}

impl Scheme {
    /// The scheme for a distribution of which nothing is known.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a name of the distribution, such as `Foo-Bar`.
    pub fn name(mut self, name: &str) -> Self {
        self.prefixes.push(name.replace("::", "-") + "-");
        self
    }

    /// Passes over tags without the name, as in a repository of several distributions.
    pub fn needs_name(self, needs_name: bool) -> Self {
        Self { needs_name, ..self }
    }

    /// Gives the distribution's version. `v1.67` tags the decimal release 1.67,
    /// unless this too has a `v` and one point.
    pub fn version(self, version: &Version) -> Self {
        let text = version.to_string();
        Self { keeps_v: text.starts_with('v') && text.matches('.').count() == 1, ..self }
    }

    /// The releases among `tags`, which are oldest first. A release's line is its
    /// tag's place in that list, and two tags for one version are one release.
    ///
    /// If no name is known and no tag is a release without one, it goes by the
    /// name that the tags carry, if that is always the same.
    pub fn releases(&self, tags: &[impl AsRef<str>]) -> Vec<Release> {
        let mut releases: Vec<Release> = Vec::new();
        let mut indexes = HashMap::new();
        for release in
            tags.iter().zip(1..).filter_map(|(tag, line)| self.release(tag.as_ref(), line))
        {
            // 0.1 and 0.10 are equal, but tags for them are two releases, unless side by side.
            let is_repeat = releases.last().is_some_and(|last| last.version == release.version);
            let next = releases.len() - usize::from(is_repeat);
            let index =
                *indexes.entry(release.written.trim_start_matches('v').to_owned()).or_insert(next);
            match releases.get_mut(index) {
                Some(first) => first.is_trial &= release.is_trial,
                None => releases.push(release),
            }
        }
        match only_name(tags).filter(|_| releases.is_empty() && self.prefixes.is_empty()) {
            Some(name) => self.clone().name(name).releases(tags),
            None => releases,
        }
    }

    fn release(&self, tag: &str, line: u64) -> Option<Release> {
        let plain: &[&str] =
            if self.needs_name { &[] } else { &["", "release-", "release_", "rel-"] };
        let prefixes = self.prefixes.iter().map(String::as_str).chain(plain.iter().copied());
        let mut release = prefixes
            .filter_map(|prefix| tag.strip_prefix(prefix))
            .find_map(|rest| numbered(rest, line))?;
        if !self.keeps_v {
            release.make_decimal();
        }
        Some(Release { tag: Some(tag.into()), ..release })
    }
}

fn numbered(text: &str, line: u64) -> Option<Release> {
    let starts_well =
        text.strip_prefix('v').unwrap_or(text).starts_with(|first: char| first.is_ascii_digit());
    Some(Release::new(text, line)).filter(|release| starts_well && release.version.is_ok())
}

/// The name in tags such as `Foo-Bar-1.2`, if they all have the same.
fn only_name(tags: &[impl AsRef<str>]) -> Option<&str> {
    let names = tags.iter().filter_map(|tag| {
        let (name, version) = tag.as_ref()[..super::without_trial(tag.as_ref().as_bytes()).0.len()]
            .rsplit_once('-')?;
        numbered(version, 0).filter(|_| version.contains('.')).map(|_| name)
    });
    let names: HashSet<&str> = names.collect();
    names.iter().next().copied().filter(|_| names.len() == 1)
}
