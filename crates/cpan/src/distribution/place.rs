//! The places in a file that declare a version.

use super::settings::Format;
use crate::data::{Node, Scalar};
use crate::perl_code::declarations::Declarations;
use plver_core::Version;
use plver_core::internals::text::LineCounter;
use plver_core::source::{Declared, Form, Package};
use std::ops::Range;

/// What surrounds a version, which limits what can be written in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    /// Quotes, or a value in an INI file. Any text fits.
    Free,
    /// A value with no quotes around it.
    Bare(Format),
    /// The version in `package NAME VERSION`.
    Statement,
}

/// Whose version a place declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PlaceKind {
    /// A package, with the first version that it gets, if any.
    Package,
    /// A later version of the same package, or its `$XS_VERSION`. It matters only if it is the
    /// current version.
    Repeat,
    /// The distribution's own version, in a build file or META.
    Own,
    /// The version of a package under `provides`.
    Provided,
}

/// One declaration of a version.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub(super) kind: PlaceKind,
    /// The name of the package. It is empty for the distribution's own version.
    pub(super) name: String,
    pub(super) line: u64,
    pub(super) version: Declared,
    /// The literal that gives the version, if there is one that can be changed.
    pub(super) written: Option<Written>,
    /// Whether the file has a `package` statement with this name.
    pub(super) is_stated: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Written {
    pub(super) text: String,
    /// Where the literal is, in the decoded text of the file.
    pub(super) span: Range<usize>,
    pub(super) slot: Slot,
}

impl Place {
    fn of_package(package: Package, kind: PlaceKind) -> Self {
        let written = package.literal.map(|literal| {
            let slot = match literal.form {
                Form::Quoted => Slot::Free,
                Form::Bare => Slot::Bare(Format::Perl),
                // A `package` statement takes the fewest spellings, so its rule is safe for any
                // other form too.
                _ => Slot::Statement,
            };
            Written { text: literal.text, span: literal.span, slot }
        });
        Self {
            kind,
            name: package.name,
            line: package.line as u64,
            version: package.version,
            written,
            is_stated: false,
        }
    }

    fn of_setting(
        keys: &[&str],
        scalar: &Scalar,
        format: Format,
        lines: &mut LineCounter<'_>,
    ) -> Option<Self> {
        let (kind, name) = match (format, keys) {
            (Format::Perl, ["VERSION" | "XS_VERSION" | "dist_version"]) | (_, ["version"]) => {
                (PlaceKind::Own, "")
            }
            (Format::Perl, [_, "provides", name, "version"])
            | (_, ["provides", name, "version"]) => (PlaceKind::Provided, *name),
            _ => return None,
        };
        let Scalar { text, start, span, is_quoted } = scalar;
        text.trim_start_matches(['v', '.'])
            .starts_with(|first: char| first.is_ascii_digit())
            .then_some(())?;
        let version = Declared::Value(plver_core::internals::repair(text.as_bytes())?);
        let slot =
            if *is_quoted || format == Format::Ini { Slot::Free } else { Slot::Bare(format) };
        let written = span.clone().map(|span| Written { text: text.clone(), span, slot });
        Some(Self {
            kind,
            name: name.into(),
            line: lines.at(*start),
            version,
            written,
            is_stated: false,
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

    /// The text of the literal, if Perl would refuse that as a version, as with `1.0-beta`.
    pub(super) fn invalid_text(&self) -> Option<&str> {
        let written = self.written.as_ref()?;
        let is_code = written.slot == Slot::Bare(Format::Perl) && self.kind != PlaceKind::Own;
        (!is_code && Version::parse(&written.text).is_err()).then_some(&written.text)
    }
}

pub(super) fn in_settings(settings: &Node, format: Format, text: &[u8]) -> Vec<Place> {
    let (mut places, mut lines) = (Vec::new(), LineCounter::new(text));
    settings.walk(&mut |keys, scalar| {
        places.extend(Place::of_setting(keys, scalar, format, &mut lines))
    });
    places
}

pub(super) fn in_source(Declarations { packages, repeats, stated }: Declarations) -> Vec<Place> {
    let packages = packages.into_iter().enumerate().map(|(index, package)| Place {
        is_stated: stated.contains(&index),
        ..Place::of_package(package, PlaceKind::Package)
    });
    packages
        .chain(repeats.into_iter().map(|package| Place::of_package(package, PlaceKind::Repeat)))
        .collect()
}
