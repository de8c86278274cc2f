//! Whether a distribution is fit to release.

use super::main_module::own_package;
use super::place::{Kind, Place, Slot};
use super::settings::Format;
use super::{Current, Distribution, Part, Role};
use crate::history::index::Entry;
use crate::history::{self, Release};
use crate::release::step::{self, Step};
use crate::release::{Finding, Rule, audit};
use crate::source::Declared;
use crate::{Version, text};
use std::collections::{HashMap, HashSet};

/// What is known of a distribution's past, besides its change log.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// The releases that its [tags](Distribution::tag_scheme) mark, oldest first.
    pub tags: Vec<Release>,
    /// What a CPAN package index has for [its packages](Distribution::packages).
    pub indexed: Vec<Indexed>,
    /// Releases [before this](history::since) are forgiven.
    pub since: Option<Version>,
}

/// A package's entry in a CPAN package index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indexed {
    package: String,
    version: Option<Version>,
    distribution: String,
}

impl From<Entry<'_>> for Indexed {
    fn from(entry: Entry<'_>) -> Self {
        Self {
            package: text::to_string(entry.package),
            version: entry.version.and_then(|text| Version::parse(text).ok()),
            distribution: text::to_string(entry.distribution),
        }
    }
}

/// A release before the current one, and where that is recorded.
struct Past {
    version: Version,
    record: String,
}

impl Distribution {
    /// What is wrong or risky about releasing the current version. Past mistakes
    /// that no longer matter are left out.
    pub fn check(&self, evidence: &Evidence) -> Vec<Finding> {
        let Current { file, line, .. } = &self.current;
        let mut own = match self.origin().invalid_text() {
            Some(written) => vec![audit::invalid(written).error()],
            None => self.against_the_past(evidence),
        };
        if self.origin().kind == Kind::Hidden {
            let reason = "Module::Metadata cannot see this version, so installers will not";
            own.push(Finding::new(Rule::Computed, reason).remedy("assign it on a line of its own"));
        }
        let mut findings: Vec<_> =
            own.into_iter().map(|finding| with_command(finding).at(file, *line)).collect();
        findings.extend(self.about_the_change_log());
        findings.extend(self.against_the_index(&evidence.indexed));
        findings.extend(self.against_each_other());
        findings
    }

    fn against_the_past(&self, evidence: &Evidence) -> Vec<Finding> {
        let current = &self.current.version;
        let logged = self.changes().map(|(_, releases)| releases).unwrap_or_default();
        if logged.is_empty() && evidence.tags.is_empty() && evidence.indexed.is_empty() {
            let reason = format!(
                "{current} was compared with nothing, since no tag or change log has a release"
            );
            let nothing = Finding::new(Rule::NothingRead, reason)
                .remedy("add a Changes file, or fetch the tags");
            return step::risks_alone(current).into_iter().chain([nothing]).collect();
        }

        let histories = [&evidence.tags[..], logged]
            .map(|releases| self.past(releases, evidence.since.as_ref()));
        let by_version = |past: &&Past| past.version.clone();
        let Some(before) =
            histories.iter().filter_map(|past| past.last()).rev().max_by_key(by_version)
        else {
            return step::risks_alone(current);
        };
        let highest = histories.iter().flatten().rev().max_by_key(by_version).unwrap_or(before);
        let step = Step { earlier: &before.version, later: current, highest: &highest.version };
        let order = step.order();
        let mut findings = step.risks(order.as_ref());
        findings.splice(0..0, order);
        findings.iter_mut().for_each(|finding| {
            finding.reason += &format!(" ({} is {})", before.version, before.record)
        });
        // Once it is tagged, going back to a lower version would do more harm.
        if evidence.tags.last().and_then(|newest| self.respelled(newest)).as_ref() == Some(current)
        {
            let goes_back = |finding: &&mut Finding| {
                finding.suggestion.as_ref().is_some_and(|version| version <= current)
            };
            for finding in findings.iter_mut().filter(goes_back) {
                (finding.suggestion, finding.remedy) =
                    (None, Some("it is tagged already, so keep to this form".into()));
            }
        }
        if current > &before.version && current <= &highest.version {
            let Past { version, record } = highest;
            let reason = format!(
                "{current} is not above the older release {version} ({record}), so those who have that will not upgrade"
            );
            let suggestion =
                step.suggestion().map(|found| step::respelled(&found, current).unwrap_or(found));
            findings.push(Finding { suggestion, ..Finding::new(Rule::OlderIsHigher, reason) });
        }
        findings
    }

    /// The releases before the current one, as the distribution would spell them.
    fn past(&self, releases: &[Release], since: Option<&Version>) -> Vec<Past> {
        let current = &self.current.version;
        let releases =
            since.map_or(releases, |since| history::since(releases, since).unwrap_or_default());
        let mut past: Vec<(&Release, Version)> = Vec::new();
        for release in releases {
            let version =
                self.respelled(release).filter(|version| !release.is_pending || version <= current);
            past.extend(version.map(|version| (release, version)));
        }
        if past.last().is_some_and(|(_, newest)| newest == current) {
            past.pop();
        }
        past.retain(|(release, version)| !(release.is_trial && version == current));
        let record = |release: &Release| match (&release.tag, self.changes()) {
            (Some(tag), _) => format!("tag {tag}"),
            (None, log) => format!(
                "at {}:{}",
                log.map_or("".into(), |log| log.0.to_string_lossy()),
                release.line
            ),
        };
        past.into_iter()
            .map(|(release, version)| Past { version, record: record(release) })
            .collect()
    }

    /// Tags and headings add and drop a `v` that the releases never did.
    fn respelled(&self, release: &Release) -> Option<Version> {
        let (current, version) = (&self.current.version, release.version.as_ref().ok()?);
        let bare = release.written.trim_start_matches('v');
        let has_one_point = |text: &str| text.matches('.').count() == 1;
        let has_v = self.current.written.starts_with('v');
        let is_dotted = match has_one_point(bare) && current.is_dotted() {
            true => has_one_point(&self.current.written) && has_v,
            false => version.is_dotted() && release.as_decimal().is_none(),
        };
        Version::parse(format!("{}{bare}", if is_dotted && has_v { "v" } else { "" })).ok()
    }

    fn about_the_change_log(&self) -> Option<Finding> {
        let (path, releases) = self.changes()?;
        let current = &self.current.version;
        let Some(newest) = releases.last() else {
            let unread = Finding::new(Rule::NothingRead, "no release can be read in this file");
            return Some(
                unread
                    .remedy(format!("start an entry with a line like `{current}  YYYY-MM-DD`"))
                    .at(path, 1),
            );
        };
        let finding = match self.respelled(newest) {
            None => audit::invalid(&newest.written),
            Some(planned) if newest.is_pending && planned > *current => {
                let reason =
                    format!("the next release is {planned}, but the distribution has {current}");
                with_command(Finding {
                    suggestion: Some(planned),
                    ..Finding::new(Rule::Disagreement, reason)
                })
            }
            Some(_) => return None,
        };
        Some(finding.at(path, newest.line))
    }

    /// PAUSE indexes a package only if its version has not gone down.
    fn against_the_index(&self, indexed: &[Indexed]) -> Vec<Finding> {
        let mut best: HashMap<&str, (&Part, &Place)> = HashMap::new();
        for (part, place) in self.indexable() {
            let known = best.entry(&place.name).or_insert((part, place));
            if known.1.version.is_none() && !place.version.is_none() {
                *known = (part, place);
            }
        }
        // Where dist.ini has the version, the build gives it to each package.
        let added = Some(&self.current.version).filter(|_| self.current.file.ends_with("dist.ini"));
        let judge = |Indexed { package, version: indexed, distribution }: &Indexed| {
            let (&(part, place), indexed) = (best.get(&**package)?, indexed.as_ref()?);
            let has = match (&place.version, added) {
                (Declared::Value(version), _) | (Declared::None, Some(version))
                    if version < indexed =>
                {
                    format!("{version}, which is below")
                }
                (Declared::None, None)
                    if !indexed.is_zero() && self.owns(part, place, distribution) =>
                {
                    "no version, but had".into()
                }
                _ => return None,
            };
            let reason = format!(
                "{package} has {has} {indexed} in the index ({distribution}), so PAUSE will not index it"
            );
            let remedy = format!("give it a version of at least {indexed}");
            Some(
                Finding::new(Rule::Index, reason)
                    .error()
                    .remedy(remedy)
                    .at(&part.file.path, place.line),
            )
        };
        indexed.iter().filter_map(judge).collect()
    }

    /// Whether a package is ours, and not another's that a module reaches into.
    fn owns(&self, part: &Part, place: &Place, archive: &str) -> bool {
        let name = archive.rsplit('/').next().unwrap_or(archive);
        let is_ours = |own: &String| {
            let version = name.strip_prefix(own).and_then(|rest| rest.strip_prefix('-'));
            version.is_some_and(|version| {
                version.trim_start_matches('v').starts_with(|first: char| first.is_ascii_digit())
            })
        };
        self.names.iter().any(is_ours)
            || own_package(part).is_some_and(|own| own.name == place.name)
    }

    fn against_each_other(&self) -> Vec<Finding> {
        let current = &self.current.version;
        let declared = self.declared();
        let mut findings = Vec::new();
        // A script at the top is the author's own tool, and is not installed.
        let is_tool = |part: &Part| {
            matches!(part.role, Role::Script | Role::MaybeScript)
                && part.file.path.iter().count() == 1
        };
        for part in self.parts.iter().filter(|part| !is_tool(part)) {
            let found = part
                .places
                .iter()
                .filter(|place| place.kind == Kind::Hidden)
                .map(|place| place.line);
            let found: HashSet<u64> = found.collect();
            for place in part.places.iter().filter(|place| place.kind != Kind::Repeat) {
                let expected = declared.get(&*place.name).filter(|_| place.kind == Kind::Provided);
                let finding = match &place.version {
                    Declared::Computed if !found.contains(&place.line) => Some(computed(place)),
                    Declared::Value(_) => {
                        self.about(part, place, expected.copied().unwrap_or(current))
                    }
                    _ => None,
                };
                findings.extend(finding.map(|finding| finding.at(&part.file.path, place.line)));
            }
            findings.extend(self.about_the_status(part));
            if part.role == Role::Meta && !part.places.iter().any(|place| place.kind == Kind::Own) {
                let unread = Finding::new(Rule::NothingRead, "no version can be read in this file");
                findings.push(unread.remedy("generate it again").at(&part.file.path, 1));
            }
        }
        findings
    }

    /// CPAN::Meta refuses a stable release whose version has an underscore.
    fn about_the_status(&self, part: &Part) -> Option<Finding> {
        let status = part.settings.iter().find(|setting| setting.keys == ["release_status"])?;
        (status.value == "stable" && self.current.version.is_alpha()).then(|| {
            let reason =
                format!("the release_status is stable, but {} is a trial", self.current.version);
            Finding::new(Rule::Disagreement, reason)
                .remedy("generate it again, or write testing")
                .at(&part.file.path, status.line)
        })
    }

    fn about(&self, part: &Part, place: &Place, expected: &Version) -> Option<Finding> {
        let (value, spelled) = (place.version.value()?, place.spelled()?);
        if let Some(written) = place.invalid_text() {
            return (!std::ptr::eq(place, self.origin())).then(|| audit::invalid(written));
        }
        if value != expected {
            let (subject, owner) = match place.kind {
                Kind::Own => ("this file".into(), "the distribution"),
                Kind::Provided => (format!("this file provides {} and", place.name), "the code"),
                _ if place.name == "main" => ("this script".into(), "the distribution"),
                _ => (place.name.clone(), "the distribution"),
            };
            let remedy = match (part.role, place.kind) {
                (Role::Meta, _) => format!("generate it again, or write {expected}"),
                (_, Kind::Own | Kind::Provided) => format!("write {expected}"),
                _ => format!("write {expected}, unless it has a version of its own"),
            };
            let reason = format!("{subject} has {spelled}, but {owner} has {expected}");
            return Some(Finding::new(Rule::Disagreement, reason).remedy(remedy));
        }
        let written =
            place.written.as_ref().filter(|written| written.slot == Slot::Bare(Format::Perl))?;
        (!value.is_dotted() && written.text.contains('.') && written.text.ends_with('0')).then(
            || {
                let printed =
                    Version::parse(written.text.trim_end_matches('0').trim_end_matches('.'))
                        .unwrap_or(spelled);
                let reason = format!(
                    "without quotes, {} loses its last zero and becomes {printed}",
                    written.text
                );
                Finding::new(Rule::BareZero, reason).remedy(format!("write '{}'", written.text))
            },
        )
    }
}

fn computed(place: &Place) -> Finding {
    let reason = format!("the version of {} is computed, so it was not checked", place.name);
    Finding::new(Rule::Computed, reason).remedy("write it as a literal")
}

/// In a folder, a suggestion is one command away.
fn with_command(finding: Finding) -> Finding {
    match (&finding.suggestion, &finding.remedy) {
        (Some(version), None) => {
            let is_lower = finding.step.as_ref().is_some_and(|(_, current)| version <= current);
            let force = if is_lower || finding.rule == Rule::Invalid { "--force " } else { "" };
            let remedy = format!("try `plver set {force}{version}`");
            finding.remedy(remedy)
        }
        _ => finding,
    }
}
