//! Perl's scalars, as far as a version line needs them.

use crate::Version;
use crate::source::{Form, repair};
use crate::text::Text;
use crate::version::{Warned, Warnings, scalar};
use std::ops::Range;

#[derive(Clone)]
pub(super) enum Value {
    Text(Vec<u8>),
    Integer(i64),
    /// As written, since how a perl rounds it depends on how that was built.
    Float(String),
    /// As written.
    VString(Vec<u8>),
    /// A version object, and whether making it was plain.
    Object(Box<(Version, bool)>),
}

#[derive(Clone)]
pub(super) struct Scalar {
    pub(super) value: Value,
    /// The literal that it came from.
    pub(super) origin: Option<(Range<usize>, Form)>,
}

impl Scalar {
    pub(super) fn text(text: impl Into<Vec<u8>>) -> Self {
        Self { value: Value::Text(text.into()), origin: None }
    }
}

/// A value as a program outside Module::Metadata gets it.
pub enum Printed {
    /// A string or a number, as Perl prints it.
    Text(Vec<u8>),
    /// It prints as its code points, and not as the version that it stands for.
    VString(Version),
    /// A `version` object.
    Object(Version),
}

/// What an expression gives.
#[derive(Clone)]
pub(super) enum Folded {
    One(Scalar),
    /// In scalar context it would give something else, which is not worked out.
    List(Vec<Scalar>),
}

impl Folded {
    pub(super) fn scalar(self) -> Option<Scalar> {
        if let Self::One(scalar) = self { Some(scalar) } else { None }
    }

    pub(super) fn list(self) -> Vec<Scalar> {
        match self {
            Self::One(scalar) => vec![scalar],
            Self::List(items) => items,
        }
    }

    pub(super) fn string(self) -> Option<Vec<u8>> {
        self.scalar()?.value.string()
    }
}

impl Value {
    pub(super) fn string(self) -> Option<Vec<u8>> {
        match self {
            Self::Text(text) => Some(text),
            Self::Integer(integer) => Some(integer.to_string().into()),
            Self::Object(object) => object.1.then(|| object.0.spelling().to_vec()),
            // Up to fifteen digits survive being printed.
            Self::Float(written) if written.len() <= 16 && !written.contains(['e', 'E']) => {
                let number: f64 = written.parse().ok()?;
                (number == 0.0 || number >= 1e-4).then(|| number.to_string().into())
            }
            Self::Float(_) | Self::VString(_) => None,
        }
    }

    pub(super) fn printed(self) -> Option<Printed> {
        match self {
            Self::Object(object) => Some(Printed::Object(object.0)),
            Self::VString(_) => self.construct(false).map(|(version, _)| Printed::VString(version)),
            _ => self.string().map(Printed::Text),
        }
    }

    /// What Module::Metadata makes of it, and whether that is [plain](super::Reading).
    pub(super) fn into_version(self) -> Option<(Version, bool)> {
        match self {
            Self::Object(object) => Some(*object),
            Self::Text(ref text) => {
                self.construct(false).or_else(|| Some((repair::repair(text)?, false)))
            }
            _ => self.construct(false),
        }
    }

    /// As `version->new` of it, or `version->declare`.
    pub(super) fn construct(&self, is_declared: bool) -> Option<(Version, bool)> {
        let mut spelled = Text::new();
        let is_exact = match self {
            Self::Object(_) => return None,
            Self::Text(text) => {
                spelled.extend_from_slice(text);
                true
            }
            Self::Integer(integer) => !scalar::integer(&mut spelled, *integer),
            Self::VString(written) => {
                scalar::vstring(&mut spelled, written);
                true
            }
            Self::Float(written) => {
                scalar::float(&mut spelled, written.parse().ok()?);
                written.trim_end_matches('0').trim_end_matches('.').as_bytes() == &spelled[..]
            }
        };
        let read = if is_declared { Version::declare_lossy } else { Version::parse_lossy };
        let Warned { value: version, warnings } = read(&spelled).ok()?;

        // A declared `1` is dotted, and so unlike any text's version.
        let is_like_its_text = |text: Version| text.is_dotted() == version.is_dotted();
        let is_plain = is_exact
            && warnings == Warnings::default()
            && spelled
                .ends_with(version.spelling().strip_prefix(b"v").unwrap_or(version.spelling()))
            && (!is_declared || Version::parse(version.spelling()).is_ok_and(is_like_its_text));
        Some((version, is_plain))
    }
}
