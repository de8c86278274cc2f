//! The places in a file that give a version.

use super::role::{Role, SETTINGS};
use super::settings::{self, Format, Setting};
use crate::encoding::Decoded;
use crate::source::hidden::{self, Assignment};
use crate::source::pod::Pod;
use crate::source::{self, Declared, Form, Package};
use crate::{Version, text};
use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

/// What a place can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    /// Any text.
    Free,
    /// A value with no quotes around it.
    Bare(Format),
    /// The version in `package NAME VERSION`.
    Statement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A package, as Module::Metadata sees it.
    Package,
    /// A package's version that only perl sees.
    Hidden,
    /// The same once more, or `$XS_VERSION`. It matters only if it is the current one.
    Repeat,
    /// The distribution's own, in a build file or META.
    Own,
    /// A package's, under `provides`.
    Provided,
}

#[derive(Clone, Debug)]
pub(super) struct Place {
    pub(super) kind: Kind,
    /// The package, if it is a package's.
    pub(super) name: String,
    pub(super) line: u64,
    pub(super) version: Declared,
    pub(super) written: Option<Written>,
}

#[derive(Clone, Debug)]
pub(super) struct Written {
    pub(super) text: String,
    /// In the decoded text.
    pub(super) span: Range<usize>,
    pub(super) slot: Slot,
}

impl Place {
    fn of_package(package: Package, kind: Kind) -> Self {
        let written = package.literal.map(|literal| {
            let slot = match literal.form {
                Form::Quoted => Slot::Free,
                Form::Bare => Slot::Bare(Format::Perl),
                Form::Statement => Slot::Statement,
            };
            Written { text: literal.text, span: literal.span, slot }
        });
        Self {
            kind,
            name: package.name,
            line: package.line as u64,
            version: package.version,
            written,
        }
    }

    fn of_setting(setting: &Setting, format: Format) -> Option<Self> {
        let keys: Vec<&str> = setting.keys.iter().map(String::as_str).collect();
        let is_prerequisite = keys.iter().map(|key| key.to_ascii_lowercase()).any(|key| {
            ["req", "recommend", "suggest", "depend"].iter().any(|word| key.contains(word))
        });
        let (kind, name) = match (format, &keys[..]) {
            (Format::Perl, [.., "provides" | "%provides", name, "version"])
            | (_, ["provides", name, "version"]) => (Kind::Provided, *name),
            (Format::Perl, [.., "VERSION" | "XS_VERSION" | "dist_version"] | ["version()"])
                if !is_prerequisite =>
            {
                (Kind::Own, "")
            }
            (Format::Json | Format::Yaml | Format::Ini, ["version"]) => (Kind::Own, ""),
            _ => return None,
        };
        let Setting { value, span, is_quoted, line, .. } = setting.clone();
        value
            .trim_start_matches(['v', '.'])
            .starts_with(|first: char| first.is_ascii_digit())
            .then_some(())?;
        let version = Declared::Value(source::repair::repair(value.as_bytes())?);
        let slot = if is_quoted || format == Format::Ini { Slot::Free } else { Slot::Bare(format) };
        Some(Self {
            kind,
            name: name.into(),
            line,
            version,
            written: Some(Written { text: value, span, slot }),
        })
    }

    /// The version as its author wrote it, which for a bare `1.10` is not `1.1`.
    pub(super) fn spelled(&self) -> Option<Version> {
        let value = self.version.value()?;
        let written = self.written.as_ref().and_then(|written| Version::parse(&written.text).ok());
        let is_same =
            |written: &Version| written == value && written.is_dotted() == value.is_dotted();
        Some(written.filter(is_same).unwrap_or_else(|| value.clone()))
    }

    /// What is written, if that is not a version until it is repaired.
    pub(super) fn invalid_text(&self) -> Option<&str> {
        let written = self.written.as_ref()?;
        let is_code = written.slot == Slot::Bare(Format::Perl) && self.kind != Kind::Own;
        (!is_code && Version::parse(&written.text).is_err()).then_some(&written.text)
    }
}

/// The places in one file, in no order, and its settings if it has any.
pub(super) fn read(path: &Path, role: Role, decoded: &Decoded<'_>) -> (Vec<Place>, Vec<Setting>) {
    let format =
        SETTINGS.iter().find(|(name, ..)| path == Path::new(name)).map(|&(.., format)| format);
    let settings = format.map(|format| settings::read(&decoded.text, format)).unwrap_or_default();
    let mut places: Vec<_> =
        settings.iter().filter_map(|setting| Place::of_setting(setting, format?)).collect();
    match role {
        Role::Module | Role::Script | Role::MaybeScript => places = in_code(decoded),
        // `my $VERSION = '1.2'` in a Makefile.PL.
        Role::Build if format == Some(Format::Perl) => {
            let own = hidden::read(decoded)
                .into_iter()
                .filter(|found| found.is_first && found.package.name == "main");
            places.extend(own.map(|found| Place::of_package(found.package, Kind::Own)));
        }
        _ => {}
    }
    (places, settings)
}

fn in_code(decoded: &Decoded<'_>) -> Vec<Place> {
    let source = source::read_text(decoded);
    let mut places: Vec<_> = source
        .packages
        .into_iter()
        .map(|package| Place::of_package(package, Kind::Package))
        .collect();
    let seen: HashSet<u64> = places
        .iter()
        .filter(|place| place.version.value().is_some())
        .map(|place| place.line)
        .collect();
    let hidden = hidden::read(decoded).into_iter().map(|Assignment { package, is_first }| {
        Place::of_package(package, if is_first { Kind::Hidden } else { Kind::Repeat })
    });
    places.extend(hidden.filter(|place| !seen.contains(&place.line)));
    places
}

/// Where each VERSION section of the POD gives one of `spellings`, `v` or no `v`.
pub(super) fn in_pod(text: &[u8], spellings: &[&str]) -> Vec<Written> {
    // Data with a package in it is a template, and its POD is not this file's.
    let data = memchr::memmem::find(text, b"\n__DATA__").unwrap_or(text.len());
    let is_template = memchr::memmem::find(&text[data..], b"\npackage ").is_some();
    let sections = Pod::of(if is_template { &text[..data] } else { text }).sections.into_iter();
    let sections =
        sections.filter(|(heading, _)| heading.trim_ascii().eq_ignore_ascii_case(b"VERSION"));
    let mention = |(_, body): (_, Range<usize>)| {
        let mentions: Vec<_> = numbers(text, body)
            .map(|span| Written {
                text: text::to_string(&text[span.clone()]),
                span,
                slot: Slot::Free,
            })
            .filter(|found| {
                spellings.iter().any(|known| {
                    known.trim_start_matches('v') == found.text.trim_start_matches('v')
                })
            })
            .collect();
        // Another may be that of a prerequisite, or part of a date.
        let follows_word = |found: &&Written| {
            let before =
                text[found.span.start.saturating_sub(12)..found.span.start].to_ascii_lowercase();
            memchr::memmem::find(&before, b"version").is_some()
        };
        mentions.iter().find(follows_word).or(mentions.first()).cloned()
    };
    sections.filter_map(mention).collect()
}

/// The words in `span` that start like a version, without a full stop after them.
fn numbers(text: &[u8], span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut start = span.start;
    text[span].split(|byte| !byte.is_ascii_alphanumeric() && !b"._".contains(byte)).filter_map(
        move |word| {
            let at = start;
            start += word.len() + 1;
            let length = word.len() - usize::from(word.ends_with(b"."));
            matches!(word, [b'0'..=b'9', ..] | [b'v', b'0'..=b'9', ..]).then_some(at..at + length)
        },
    )
}
