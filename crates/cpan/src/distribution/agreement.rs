//! Whether the modules, scripts, POD, build files and META agree on the version.

use super::documentation::Documentation;
use super::part::Part;
use super::place::{Place, PlaceKind, Slot};
use super::role::is_in_usual_place;
use super::settings::Format;
use super::{Distribution, Evidence, Role, main_module, undeclared};
use crate::findings::{Finding, Rule, audit};
use plver_core::Version;
use plver_core::source::Declared;
use std::collections::{BTreeMap, HashMap, HashSet};

/// The problems that many places may have at once. Each gets one warning, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Problem {
    Ahead,
    StaleMeta,
    StaleBuildFile,
    Forgotten,
    StalePod,
    Invalid,
    ComputedMain,
    Computed,
    BareZero,
}

/// The warnings about places in `distribution` that lack its current version.
pub(super) fn check(distribution: &Distribution, evidence: &Evidence) -> Vec<Finding> {
    let (current, declared) = (&distribution.current.version, distribution.declared());
    let earlier: Vec<Version> =
        distribution.releases(evidence).filter(|version| version < current).collect();
    let texts =
        earlier.iter().map(|version| version.to_string().trim_start_matches('v').into()).collect();
    let is_left_for_release = |part: &Part| {
        is_generated(distribution, part) && part.versions().any(|version| earlier.contains(version))
            || is_disused(distribution, part, evidence)
    };
    let forgotten = match is_kept_in_step(distribution) {
        true => earlier.clone(),
        false => distribution.previous_releases(evidence),
    };
    let forgotten = forgotten.into_iter().filter(|version| version < current).collect();
    let judge = Judge { distribution, declared: &declared, forgotten };
    let documentation = Documentation::new(distribution, &declared);

    let mut by_problem: BTreeMap<Problem, Vec<Finding>> = BTreeMap::new();
    for part in distribution
        .parts
        .iter()
        .filter(|part| !is_authors_tool(part) && !is_left_for_release(part))
    {
        // Few authors raise a script with each release. One that is far behind was not forgotten.
        let is_its_own = |version: &Version| is_script(part) && is_long_past(version, &earlier);
        let places = part.places.iter().filter(|place| {
            place.kind != PlaceKind::Repeat && !place.version.value().is_some_and(is_its_own)
        });
        let in_code = places.filter_map(|place| {
            let (problem, finding) = judge.place(part, place)?;
            Some((problem, finding.at(&part.file.path, place.line)))
        });
        let in_pod = documentation
            .stale_statement(part, &texts)
            .filter(|(stated, _)| part.versions().next().is_some() || !is_its_own(stated))
            .map(|(_, finding)| (Problem::StalePod, finding));
        for (problem, finding) in in_code.chain(in_pod).filter(|_| distribution.ships(part)) {
            by_problem.entry(problem).or_default().push(finding);
        }
    }
    by_problem.into_values().filter_map(Finding::for_all).collect()
}

/// Whether several of the `earlier` releases are above `version`.
fn is_long_past(version: &Version, earlier: &[Version]) -> bool {
    const SEVERAL: usize = 5;
    earlier.iter().filter(|other| *other > version).collect::<HashSet<_>>().len() >= SEVERAL
}

/// Whether `part` is a script. A `.pod` file also has [`Role::Script`], but is not a script.
fn is_script(part: &Part) -> bool {
    part.role == Role::Script && part.file.path.extension().is_none_or(|ending| ending != "pod")
}

/// Whether `part` is a script outside `bin/` and `script/`, which is not installed.
fn is_authors_tool(part: &Part) -> bool {
    let path = &part.file.path;
    part.role == Role::Script && (path.iter().count() == 1 || !is_in_usual_place(path))
}

/// Whether Dist::Zilla has generated this build file or META, and will do so again for the
/// next release. Many authors have it copy them into the checkout, where they then lag behind.
fn is_generated(distribution: &Distribution, part: &Part) -> bool {
    matches!(part.role, Role::Build | Role::Meta)
        && !distribution.is_packed
        && !part.file.path.ends_with("dist.ini")
        && main_module::has_dist_ini(&distribution.parts)
        && memchr::memmem::find(&part.file.bytes, b"Dist::Zilla").is_some()
}

/// Whether `part` is a generated META in a checkout, which an earlier release has gone out without.
/// The author's build then writes a new one for each archive, and nobody reads this copy.
fn is_disused(distribution: &Distribution, part: &Part, evidence: &Evidence) -> bool {
    let is_far_behind = |own: &Version| {
        let current = &distribution.current.version;
        distribution.releases(evidence).any(|release| *own < release && release < *current)
    };
    let own = part.places.iter().find(|place| place.kind == PlaceKind::Own);
    part.role == Role::Meta
        && !distribution.is_packed
        && part.settings.text("generated_by").is_some_and(|maker| !maker.contains("hand"))
        && own.and_then(|place| place.version.value()).is_some_and(is_far_behind)
}

/// Whether the author raises all modules together: four in five of those with a version have
/// the current one. Other authors raise a module only when it changes, so that an old version
/// is no sign that it was forgotten.
fn is_kept_in_step(distribution: &Distribution) -> bool {
    let current = &distribution.current.version;
    let modules = distribution.parts.iter().filter(|part| part.role == Role::Module);
    let versioned = modules.filter(|part| part.versions().next().is_some());
    let (in_step, others): (Vec<_>, Vec<_>) =
        versioned.partition(|part| part.versions().any(|version| version == current));
    // Matching against MANIFEST.SKIP takes time, and is seldom needed.
    let shipped = |parts: &[&Part]| parts.iter().filter(|part| distribution.ships(part)).count();
    others.is_empty() || shipped(&in_step) >= 4 * shipped(&others)
}

struct Judge<'a> {
    distribution: &'a Distribution,
    /// The version of each package that has one.
    declared: &'a HashMap<&'a str, &'a Version>,
    /// The earlier releases whose version shows that a module was forgotten.
    forgotten: HashSet<Version>,
}

impl Judge<'_> {
    fn place(&self, part: &Part, place: &Place) -> Option<(Problem, Finding)> {
        let subject = match &*place.name {
            "main" if is_script(part) => "this script",
            "main" => "this file",
            package => package,
        };
        if place.version == Declared::Computed {
            let reason = format!("the version of {subject} is computed, so it was not checked");
            // An author who computes the distribution's own version does so on purpose.
            let is_main =
                undeclared::computed_at(self.distribution) == Some((&*part.file.path, place.line));
            let (problem, remedy) = match is_main {
                true => (Problem::ComputedMain, "the newest release was judged in its place"),
                false => (Problem::Computed, "write it as a literal"),
            };
            let finding = Finding::new(Rule::Computed, reason).remedy(remedy);
            let lines = self.distribution.computed_in(&part.file.path);
            let matters = lines.is_some_and(|lines| lines.contains(&place.line));
            return matters.then_some((problem, finding));
        }
        if let Some(written) = place.invalid_text() {
            // The current version has had an error of its own.
            let is_current =
                self.distribution.origin().is_some_and(|(_, origin)| std::ptr::eq(place, origin));
            // An empty string only starts off a variable that is set later.
            return (!is_current && !written.is_empty())
                .then(|| (Problem::Invalid, audit::invalid(written)));
        }
        let (value, spelled) = (place.version.value()?, place.spelled()?);
        let expected = match place.kind {
            PlaceKind::Provided => self.declared.get(&*place.name)?,
            _ => &self.distribution.current.version,
        };
        if value == expected {
            return bare_zero(place, spelled).map(|finding| (Problem::BareZero, finding));
        }

        let (problem, remedy) = match part.role {
            // The file that is ahead is seldom the stale one, and a version should not be lowered.
            Role::Meta | Role::Build if place.kind == PlaceKind::Own && value > expected => {
                let behind = self.distribution.current.file.display();
                (
                    Problem::Ahead,
                    format!("write {spelled} in {behind} too, unless this file is wrong"),
                )
            }
            Role::Meta => (Problem::StaleMeta, format!("generate it again, or write {expected}")),
            Role::Build => (Problem::StaleBuildFile, format!("write {expected}")),
            // A module with any other version has a numbering of its own.
            _ if !self.forgotten.contains(value) => return None,
            _ => (
                Problem::Forgotten,
                format!("write {expected}, unless it has a version of its own"),
            ),
        };
        let reason = match place.kind {
            PlaceKind::Own => {
                format!("this file has {spelled}, but the distribution has {expected}")
            }
            PlaceKind::Provided => format!(
                "this file provides {} and has {spelled}, but the code has {expected}",
                place.name
            ),
            _ => {
                format!(
                    "{subject} has {spelled}, an earlier release, but the distribution has {expected}"
                )
            }
        };
        Some((problem, Finding::new(Rule::Disagreement, reason).remedy(remedy)))
    }
}

/// A warning if a number such as `1.10` has no quotes, so that perl drops its last zero.
fn bare_zero(place: &Place, spelled: Version) -> Option<Finding> {
    let text =
        &place.written.as_ref().filter(|written| written.slot == Slot::Bare(Format::Perl))?.text;
    (!spelled.is_dotted() && text.contains('.') && text.ends_with('0')).then(|| {
        let printed =
            Version::parse(text.trim_end_matches('0').trim_end_matches('.')).unwrap_or(spelled);
        let reason = format!("without quotes, {text} loses its last zero and becomes {printed}");
        Finding::new(Rule::BareZero, reason).remedy(format!("write '{text}'"))
    })
}
