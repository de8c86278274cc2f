//! The one version that PAUSE gives a file: the value that its `$VERSION` line would set, and the
//! decimal that PAUSE writes in the index for that value.

use super::package::is_too_long;
use super::{Reason, order};
use plver_core::Version;
use plver_core::internals::digits;
use plver_core::internals::fold::{self, Printed};
use plver_core::internals::text::{self, is_space, trim};
use plver_core::source::Declared;

/// What PAUSE would write for a module at `version`, if it would then refuse that as too long.
///
/// PAUSE measures the decimal form, and not the author's text. So `v2024.1231.235959` fits, as
/// 2024.1231235959, and `1.2.3.4.5.6` does not. A trial is never indexed, and so never measured.
pub(crate) fn too_long(version: &Version) -> Option<String> {
    let FileVersion { written, refusal, .. } = FileVersion::of_text(version.to_string().as_bytes());
    (refusal.is_none() && is_too_long(&written)).then_some(written)
}

#[derive(Clone, Debug)]
pub(super) struct FileVersion {
    /// What PAUSE writes in the index, such as `1.002003` for 1.2.3.
    pub(super) written: String,
    pub(super) declared: Declared,
    /// Why PAUSE indexes none of the packages in the file, if the version is to blame.
    pub(super) refusal: Option<Reason>,
}

impl FileVersion {
    pub(super) fn undef(declared: Declared) -> Self {
        Self { written: "undef".into(), declared, refusal: None }
    }

    /// The version from a line that seems to set the variable called `name`.
    ///
    /// `is_elsewhere` is for a line such as `package Foo; $VERSION = 1;`. PAUSE runs the line in a
    /// package of its own and then reads `$VERSION` there, so it misses what was set in Foo.
    pub(super) fn of_line(line: &[u8], name: &[u8], is_elsewhere: bool) -> Self {
        let value = fold::effect(line, name).and_then(|effect| {
            match effect.loads_code || effect.needs_qv {
                false => Some(effect.value.filter(|_| !is_elsewhere)),
                true => after_last_assignment(line).map(Some),
            }
        });
        match value {
            None => Self::undef(Declared::Computed),
            Some(None) => Self::undef(Declared::None),
            Some(Some(Printed::Text(text))) => Self::of_text(&text),
            Some(Some(Printed::Object(version))) => {
                let decimal = Self::of_text(version.numify().value.as_bytes());
                Self { declared: Declared::Value(version), ..decimal }
            }
            Some(Some(Printed::VString(version))) => Self::of_vstring(version),
        }
    }

    /// The version from a bare v-string, such as `v1.2.3`. PAUSE sees only its characters, here
    /// `"\x01\x02\x03"`, and those are not a version unless the first is a NUL or a digit.
    fn of_vstring(version: Version) -> Self {
        let written = version.to_string();
        let points: Option<String> =
            written[1..].split('.').map(|digits| char::from_u32(digits.parse().ok()?)).collect();
        match points
            .map(|points| Self::of_text(points.as_bytes()))
            .filter(|printed| printed.refusal.is_none())
        {
            Some(printed) => Self { declared: Declared::Value(version), ..printed },
            None => {
                Self { written, declared: Declared::Value(version), refusal: Some(Reason::VString) }
            }
        }
    }

    pub(super) fn of_text(text: &[u8]) -> Self {
        if text.is_empty() || text == b"undef" {
            return Self::undef(Declared::None);
        }
        let text = trim(text.split(|&byte| byte == b'\n').next().unwrap_or_default());
        let version = Version::parse_lossy(text).map(|read| read.value);
        let declared = version.clone().map_or(Declared::None, Declared::Value);
        let refused = |reason| Self {
            written: text::to_string(text),
            declared: declared.clone(),
            refusal: Some(reason),
        };
        match version.ok().map(|version| decimal(text, &version)) {
            _ if text.contains(&b'_') => refused(Reason::Trial),
            Some(Some(written)) => Self { written, declared, refusal: None },
            _ => refused(Reason::BadVersion),
        }
    }
}

/// The value of a line that loads a module, such as `use version; our $VERSION = qv('1.2.3');`.
/// Such a line dies in PAUSE's sandbox. PAUSE then runs only what follows the last `=`, in a
/// package that has `qv`.
fn after_last_assignment(line: &[u8]) -> Option<Printed> {
    let expression = &line[memchr::memrchr(b'=', line)?..];
    fold::effect(&[b"$VERSION", expression].concat(), b"VERSION")
        .filter(|effect| !effect.loads_code)?
        .value
}

/// The decimal that PAUSE writes for `version`. The author's own `text` is kept if it is the same
/// number, so 1.10 stays 1.10 and does not become 1.100.
fn decimal(text: &[u8], version: &Version) -> Option<String> {
    let numified = version.numify().value;
    // PAUSE drops the `v` first, which makes a decimal of a version that has only one point. So
    // v2031.1 becomes 2031.100.
    if let Some(rest) = text.strip_prefix(b"v") {
        let rest = rest.split(|&byte| is_space(byte) || b";{}\0".contains(&byte)).next()?;
        return Version::parse_lossy(rest).ok().map(|read| read.value.numify().value);
    }
    let (whole, rest) = digits::split(text);
    let fraction = rest.strip_prefix(b".").map_or(0, |rest| 1 + digits::split(rest).0.len());
    let number = text::to_string(&text[..whole.len() + fraction]);
    let is_same = !number.is_empty() && order::number(&number) == order::number(&numified);
    Some(if is_same { number } else { numified })
}
