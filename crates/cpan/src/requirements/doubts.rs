//! Declarations that do not say what their author meant.
//!
//! The installers accept most of these in silence, and then install the wrong thing.

use super::requirement::Phase;
use plver_core::internals::text::excerpt;
use plver_core::{Range, Version};
use std::fmt;

/// What an installer does with a doubtful declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It stops with an error.
    Stops,
    /// It goes on without a module or a version that the file names.
    Drops,
    /// It follows the declaration, which means something other than it seems to.
    Misleads,
}

/// One doubtful declaration. It prints as a sentence, without its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    /// The line, counted from 1.
    pub line: u64,
    /// What an installer does with it.
    pub effect: Effect,
    /// What the declaration really means.
    pub reason: String,
    /// How to write what was probably meant.
    pub remedy: String,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.reason, self.remedy)
    }
}

impl Doubt {
    fn new(line: u64, effect: Effect, reason: String, remedy: impl Into<String>) -> Self {
        Self { line, effect, reason, remedy: remedy.into() }
    }

    /// A version or a range that no installer can parse. `bare` is the number as it was typed, if
    /// it had no quotes.
    pub(super) fn invalid(
        line: u64,
        module: &str,
        range: &str,
        bare: Option<&str>,
        cause: &str,
    ) -> Self {
        let range = excerpt(range.as_bytes());
        let (reason, remedy) = match bare.filter(|&bare| bare != range) {
            Some(bare) => (
                format!("perl reads the {bare} for {module} as {range}, which is not a version"),
                format!("put it in quotes, as '{bare}'"),
            ),
            None => (
                format!("'{range}' is not a valid range for {module} ({cause})"),
                "write it like '1.2' or '>= 1.2, < 3'".into(),
            ),
        };
        Self::new(line, Effect::Stops, reason, remedy)
    }

    /// A phase that CPAN::Meta::Spec does not have, as in `on development`.
    pub(super) fn unknown_phase(line: u64, name: &str) -> Option<Self> {
        let start: String = name.to_ascii_lowercase().chars().take(3).collect();
        let remedy = match Phase::ALL.iter().find(|phase| phase.name().starts_with(&start)) {
            Some(phase) if !start.is_empty() => format!("write '{}'", phase.name()),
            _ => "the phases are configure, build, test, runtime and develop".into(),
        };
        Self::unknown(line, "phase", name, remedy)
    }

    /// A key of META's `prereqs` that is not a relation, such as `require`.
    pub(super) fn unknown_relation(line: u64, name: &str) -> Option<Self> {
        let remedy = "the relations are requires, recommends, suggests and conflicts";
        Self::unknown(line, "relation", name, remedy.into())
    }

    fn unknown(line: u64, noun: &str, name: &str, remedy: String) -> Option<Self> {
        let name = excerpt(name.as_bytes());
        let reason = format!("there is no {noun} '{name}', so installers drop all that is in it");
        (!is_extension(&name)).then(|| Self::new(line, Effect::Drops, reason, remedy))
    }

    /// A pair of arguments that is taken for an option, though its `key` is no option's name. The
    /// real ones are lower-case words such as `git` and `dist`.
    pub(super) fn not_an_option(line: u64, module: &str, key: &str, value: &str) -> Option<Self> {
        let remedy = if Range::parse(key).is_ok() {
            "put a range in one string, as in '>= 1.2, < 3'"
        } else if key.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-')) {
            return None;
        } else {
            "declare each module in a statement of its own"
        };
        let [key, value] = [key, value].map(|text| excerpt(text.as_bytes()));
        let reason =
            format!("'{key}' and '{value}' are taken for an option of {module}, so neither counts");
        Some(Self::new(line, Effect::Drops, reason, remedy))
    }

    /// A declaration that ends in a comma, so that the next one is among its arguments. A
    /// declaration returns the number of requirements so far.
    pub(super) fn comma(line: u64, module: &str, range: &str) -> Self {
        let reason = format!(
            "the declaration of {module} ends in a comma, so the next call's result is one of its \
             arguments, and it asks for version {}",
            excerpt(range.as_bytes())
        );
        Self::new(line, Effect::Drops, reason, "end it with a semicolon")
    }

    /// A cpanfile with a byte-order mark, which perl cannot evaluate as a string.
    pub(super) fn byte_order_mark() -> Self {
        let reason = "installers cannot read a cpanfile in UTF-16 or with a byte-order mark";
        Self::new(1, Effect::Drops, reason.into(), "save it as plain UTF-8")
    }

    /// A declaration at `line` that replaces one at `earlier_line`, and accepts a version that the
    /// earlier one refused.
    pub(super) fn replaced(
        line: u64,
        module: &str,
        later: &Range,
        earlier_line: u64,
        earlier: &Range,
    ) -> Option<Self> {
        // Merging keeps either spelling of a bound that both have, so both orders are tried.
        let is_later = |both: Result<Range, _>| {
            both.is_ok_and(|both: Range| both.to_string() == later.to_string())
        };
        if is_later(earlier.intersect(later)) || is_later(later.intersect(earlier)) {
            return None;
        }
        let reason = format!(
            "{module} is declared again in the same phase, so '{later}' replaces the '{earlier}' \
             at line {earlier_line}"
        );
        Some(Self::new(line, Effect::Misleads, reason, "keep one of the two"))
    }

    /// A range for perl with a bound such as `5.20`, which is 5.200. `written` is the range as it
    /// was typed, since a bare `5.20` has lost its zero by the time it is a version.
    pub(super) fn perl_release(line: u64, written: &str) -> Option<Self> {
        let (bound, version) = bounds(written)
            .map(|(_, bound, version)| (bound, version))
            .find(|(_, version)| is_no_perl(version))?;
        let minor = version.components()[1];
        let reason = format!("perl {bound} means perl 5.{minor}, which no one has");
        let remedy = meant_perl(bound)
            .map_or("write perl 5.20.1 as 5.020001".into(), |meant| format!("write {meant}"));
        Some(Self::new(line, Effect::Misleads, reason, remedy))
    }

    /// A range such as `>= 2.2.2, < 2.3`, where the author took the decimal 2.3 for v2.3.0.
    pub(super) fn mixed_range(line: u64, module: &str, written: &str) -> Option<Self> {
        let all: Vec<_> = bounds(written).collect();
        let dotted: Vec<_> =
            all.iter().map(|(.., version)| version).filter(|version| version.is_dotted()).collect();
        all.iter().find_map(|(operator, bound, version)| {
            // A module that went from decimals to dotted versions has a range like
            // `>= 0.25, < v2.0.0`, and there the decimal is meant as one.
            let is_beside = |other: &&Version| {
                operator.starts_with('<') || other.components()[0] == version.components()[0]
            };
            // Whoever writes three digits or more, as in 2.003, knows how decimals work.
            bound.split_once('.').filter(|(_, fraction)| fraction.len() < 3)?;
            let meant = Version::declare(bound).ok()?;
            if !dotted.iter().any(is_beside) || meant == *version {
                return None;
            }
            let (normal, meant) = (version.normal(), meant.normal());
            let reason = format!(
                "in '{}' for {module}, {bound} is a decimal and means {normal}",
                excerpt(written.as_bytes())
            );
            Some(Self::new(line, Effect::Misleads, reason, format!("write {meant}")))
        })
    }
}

/// Whether the name of a phase or a relation is a tool's own extension, and so no mistake.
pub(super) fn is_extension(name: &str) -> bool {
    name.starts_with("x_") || name.starts_with("X_")
}

/// Whether `version` is a decimal such as 5.20, whose minor release (200) no perl has.
fn is_no_perl(version: &Version) -> bool {
    !version.is_dotted() && matches!(version.components(), [5, minor, ..] if *minor >= 60)
}

/// The release of perl that someone who writes `5.20` means, which is `5.020`. It is `None` for
/// any text that is right as it is, or that is too far off to guess from.
pub fn meant_perl(written: &str) -> Option<String> {
    let minor = written
        .strip_prefix("5.")
        .filter(|_| Version::parse(written).is_ok_and(|version| is_no_perl(&version)))?;
    (minor.len() <= 2).then(|| format!("5.{minor:0>3}"))
}

/// Each comparison in a range: its operator, which may be empty, and its version as text and value.
fn bounds(range: &str) -> impl Iterator<Item = (&str, &str, Version)> {
    range.split(',').filter_map(|clause| {
        let clause = clause.trim();
        let bound = clause.trim_start_matches(['<', '>', '=', '!', ' ', '\t']);
        Some((&clause[..clause.len() - bound.len()], bound, Version::parse(bound).ok()?))
    })
}
