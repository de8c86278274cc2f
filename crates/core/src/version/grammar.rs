//! The lax and strict grammars. They judge a spelling, and neither is quite
//! what the scanner takes: `1_2` is lax but does not parse, and `1.2.3_`
//! parses but is not lax.

use super::short;
use crate::digits;

/// A text of the form `v1.2.3_4`, where any piece may be missing.
pub(crate) struct Pieces<'a> {
    pub(crate) has_v: bool,
    pub(crate) major: &'a [u8],
    /// Everything between the major and the underscore, as in `.2.3`.
    tail: &'a [u8],
    pub(crate) points: usize,
    /// The digits after the underscore.
    pub(crate) alpha: Option<&'a [u8]>,
}

impl<'a> Pieces<'a> {
    /// Splits `text`, or gives the offset of the first byte that has no place.
    pub(crate) fn split(text: &'a [u8]) -> Result<Self, usize> {
        let unprefixed = text.strip_prefix(b"v");
        let (major, tail) = digits::split(unprefixed.unwrap_or(text));
        let (mut rest, mut points) = (tail, 0);
        while let [b'.', after @ ..] = rest {
            rest = digits::split(after).1;
            points += 1;
        }
        let tail = &tail[..tail.len() - rest.len()];
        let mut alpha = None;
        if let [b'_', after @ ..] = rest {
            let (digits, after) = digits::split(after);
            (alpha, rest) = (Some(digits), after);
        }
        if !rest.is_empty() {
            return Err(text.len() - rest.len());
        }
        Ok(Self { has_v: unprefixed.is_some(), major, tail, points, alpha })
    }

    /// The digits after each point.
    pub(crate) fn groups(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.tail.split(|&byte| byte == b'.').skip(1)
    }

    pub(crate) fn is_dotted(&self) -> bool {
        self.has_v || self.points > 1
    }

    pub(crate) fn is_lax(&self) -> bool {
        let has_major = !self.major.is_empty();
        let well_formed = match (self.has_v, self.points) {
            (true, 0) => has_major && self.alpha.is_none(),
            (false, 0) => has_major,
            (false, 1) => has_major || self.tail.len() > 1,
            _ => (has_major || !self.has_v) && self.groups().all(|group| !group.is_empty()),
        };
        well_formed && self.alpha.is_none_or(|digits| !digits.is_empty())
    }

    fn is_strict(&self) -> bool {
        let well_formed = if self.has_v {
            self.points >= 2 && self.groups().all(|group| (1..=3).contains(&group.len()))
        } else {
            self.points <= 1 && self.tail != b"."
        };
        well_formed
            && self.alpha.is_none()
            && !self.major.is_empty()
            && !digits::is_zero_padded(self.major)
    }
}

/// Whether `text` matches `$version::LAX`.
///
/// ```
/// use plver_core::version::is_lax;
///
/// assert!(is_lax("1.02_03") && is_lax("1.2.3") && is_lax("undef"));
/// assert!(!is_lax("1.2a") && !is_lax(" 1.2"));
/// ```
pub fn is_lax(text: impl AsRef<[u8]>) -> bool {
    let text = text.as_ref();
    // Every shape that the tuned scanner knows is lax.
    short::read(text).is_some()
        || Pieces::split(text).map_or(text == b"undef", |pieces| pieces.is_lax())
}

/// Whether `text` matches `$version::STRICT`, as `package Foo VERSION` requires.
///
/// ```
/// use plver_core::version::is_strict;
///
/// assert!(is_strict("1.23") && is_strict("v1.2.3"));
/// assert!(!is_strict("1.02_03") && !is_strict("1.2.3") && !is_strict("v1.2"));
/// ```
pub fn is_strict(text: impl AsRef<[u8]>) -> bool {
    Pieces::split(text.as_ref()).is_ok_and(|pieces| pieces.is_strict())
}
