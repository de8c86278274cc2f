//! The releases that the tags of a repository mark.
//!
//! ```
//! use plver_cpan::tags::Scheme;
//!
//! let tags = ["v0.99", "before-rewrite", "Tool-0.100", "0.100"];
//! let releases = Scheme::new().name("Tool").releases(&tags);
//! assert!(releases.iter().map(|release| &release.written).eq(["0.99", "0.100"]));
//! ```

use crate::history::Release;
use plver_core::Version;
use std::collections::HashMap;

/// How a distribution's tags are read. A tag is a release if it is a version after
/// nothing, `v`, `release-`, `release_`, `release/`, `rel-`, `rel_` or `version-`, in either
/// case; or after the distribution's name and `-` or `/`.
#[derive(Clone, Debug, Default)]
pub struct Scheme {
    names: Vec<String>,
    needs_name: bool,
    prefix: Option<String>,
    version: Option<Version>,
}

/// These may be in either case.
const USUAL_PREFIXES: [&str; 7] =
    ["", "release-", "release_", "release/", "rel-", "rel_", "version-"];

impl Scheme {
    /// The scheme for a distribution of which nothing is known.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a name of the distribution, such as `Foo-Bar`.
    pub fn name(mut self, name: &str) -> Self {
        self.names.extend(["-", "/"].map(|joint| name.replace("::", "-") + joint));
        self
    }

    /// Passes over tags without the name, as in a repository of several distributions.
    pub fn needs_name(self, needs_name: bool) -> Self {
        Self { needs_name, ..self }
    }

    /// Takes only the tags that start with `prefix`, which replaces the usual prefixes and the
    /// name.
    pub fn prefix(self, prefix: &str) -> Self {
        Self { prefix: Some(prefix.into()), ..self }
    }

    /// Gives the distribution's version, which decides how a tag such as `v1.67` is read. It marks
    /// the decimal release 1.67, unless this version also starts with a `v`.
    pub fn version(self, version: &Version) -> Self {
        Self { version: Some(version.clone()), ..self }
    }

    /// The releases among `tags`, which are oldest first. A release's line is its
    /// tag's place in that list, and two tags for one version are one release.
    ///
    /// If no tag has a usual prefix, and neither a prefix nor the name is required, the prefix that
    /// the most tags share is used, such as `cpan-`. If a name is known, at least two tags have to
    /// share it. If there is still no release, an underscore may stand for the point, as CVS
    /// required: `v1_23` and `release-1_23` are then 1.23.
    pub fn releases(&self, tags: &[impl AsRef<str>]) -> Vec<Release> {
        let tags: Vec<&str> = tags.iter().map(AsRef::as_ref).collect();
        let releases = self.by_prefix(&tags);
        if !releases.is_empty() {
            return releases;
        }
        let pointed: Vec<String> = tags.iter().map(|tag| with_point(tag)).collect();
        let mut releases =
            self.by_own_prefixes(&Vec::from_iter(pointed.iter().map(String::as_str)));
        for release in &mut releases {
            release.tag = Some(tags[release.line as usize - 1].into());
        }
        releases
    }

    /// The releases by this scheme's own prefixes, or else by the one that most tags share.
    fn by_prefix(&self, tags: &[&str]) -> Vec<Release> {
        let releases = self.by_own_prefixes(tags);
        if !releases.is_empty() || self.needs_name || self.prefix.is_some() {
            return releases;
        }
        let shared =
            commonest_prefix(tags).filter(|&(_, count)| count > 1 || self.names.is_empty());
        shared.map_or(releases, |(prefix, _)| self.clone().prefix(prefix).by_own_prefixes(tags))
    }

    fn by_own_prefixes(&self, tags: &[&str]) -> Vec<Release> {
        let mut releases: Vec<Release> = Vec::new();
        let mut indexes = HashMap::new();
        for release in tags.iter().zip(1..).filter_map(|(tag, line)| self.release(tag, line)) {
            // 0.1 and 0.10 are equal for Perl, but their tags are two releases unless one directly
            // follows the other.
            let is_repeat = releases.last().is_some_and(|last| last.version == release.version);
            let next = releases.len() - usize::from(is_repeat);
            let index = *indexes.entry(release.bare().to_owned()).or_insert(next);
            match releases.get_mut(index) {
                Some(first) => first.is_trial &= release.is_trial,
                None => releases.push(release),
            }
        }
        releases
    }

    fn release(&self, tag: &str, line: u64) -> Option<Release> {
        let after = |prefix: &str| numbered(tag.strip_prefix(prefix)?, line);
        let usual = USUAL_PREFIXES.into_iter().filter(|_| !self.needs_name).filter_map(|usual| {
            tag.get(..usual.len()).filter(|start| start.eq_ignore_ascii_case(usual))
        });
        let mut release = match &self.prefix {
            Some(prefix) => after(prefix),
            None => self.names.iter().map(String::as_str).chain(usual).find_map(after),
        }?;
        release.settle(self.version.as_ref());
        Some(Release { tag: Some(tag.into()), ..release })
    }
}

fn numbered(text: &str, line: u64) -> Option<Release> {
    let starts_well =
        text.strip_prefix('v').unwrap_or(text).starts_with(|first: char| first.is_ascii_digit());
    Some(Release::new(text, line)).filter(|release| starts_well && release.version.is_ok())
}

/// `tag` with a point for its last underscore, if digits surround it. With more than two parts,
/// as in `v1_02_01`, the result is no version, since it could be 1.02_01 as well as 1.2.1. CVS also
/// required a letter first, so `11_02` is left as it is.
fn with_point(tag: &str) -> String {
    let is_digit = |any: char| any.is_ascii_digit();
    let is_cvs = tag.starts_with(char::is_alphabetic);
    match tag
        .rsplit_once('_')
        .filter(|(start, end)| is_cvs && start.ends_with(is_digit) && end.starts_with(is_digit))
    {
        Some((start, end)) => format!("{start}.{end}"),
        None => tag.into(),
    }
}

/// The prefix that more of `tags` have than any other, and how many have it. Here a version needs a
/// point, since `RT-123` names a ticket.
fn commonest_prefix<'a>(tags: &[&'a str]) -> Option<(&'a str, usize)> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for tag in tags {
        let tag = &tag[..crate::history::without_trial(tag.as_bytes()).0.len()];
        let before =
            tag.trim_end_matches(|last: char| last.is_ascii_digit() || last == '.' || last == '_');
        let version = tag[before.len()..].trim_start_matches(['.', '_']);
        if version.contains('.') && numbered(version, 0).is_some() {
            let prefix = &tag[..tag.len() - version.len()];
            *counts.entry(prefix.strip_suffix('v').unwrap_or(prefix)).or_default() += 1;
        }
    }
    let (&prefix, &most) = counts.iter().max_by_key(|&(_, count)| count)?;
    (counts.values().filter(|&&count| count == most).count() == 1).then_some((prefix, most))
}
