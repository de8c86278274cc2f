//! version.pm: the versions that perl itself and the CPAN toolchain use.
//!
//! A *decimal* version is a number, whose fraction is cut into components of
//! three digits: `1.02` is `v1.20.0`. A *dotted* one has a `v` or at least two
//! points, and lists its components. An underscore marks an *alpha* release,
//! and has no effect on the value.

#[cfg(test)]
mod agreement;
mod error;
pub(crate) mod grammar;
mod kernel;
pub(crate) mod key;
mod next;
pub(crate) mod print;
pub(crate) mod scalar;
pub(crate) mod scan;
mod scanned;
mod shapes;
pub(crate) mod short;

pub use error::{Error, Fault, TooOld, Warned, Warnings};
pub use grammar::{is_lax, is_strict};

pub(crate) use scanned::Scan;

use crate::text::{self, Text};
use crate::{Limit, order};
use scan::Notation;
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

/// The largest component. Perl clamps to it.
pub const MAX_COMPONENT: u32 = 2_147_483_647;

pub(crate) type Components = SmallVec<[u32; 6]>;

/// A version as version.pm reads it.
///
/// It prints as it was written. Equality, ordering and hashing go by value:
///
/// ```
/// use plver_core::Version;
///
/// let decimal: Version = "5.008001".parse()?;
/// assert_eq!(decimal, "5.8.1".parse()?);
/// assert_eq!(decimal.to_string(), "5.008001");
/// assert_eq!(decimal.components(), [5, 8, 1]);
/// # Ok::<(), plver_core::version::Error>(())
/// ```
#[derive(Clone)]
pub struct Version {
    components: Components,
    spelling: SmallVec<[u8; 16]>,
    dotted: bool,
    alpha: bool,
}

impl Version {
    /// Reads a version. Text that Perl would warn about is an error here; see
    /// [`parse_lossy`](Self::parse_lossy).
    ///
    /// ```
    /// # use plver_core::Version;
    /// assert_eq!(Version::parse("1.02")?.components(), [1, 20]);
    /// assert!(Version::parse("1.02\n").is_err());
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::parse_lossy(text)?.clean()
    }

    /// Reads a version just as `version->parse` does, warnings and all.
    ///
    /// ```
    /// let read = plver_core::Version::parse_lossy("1.99999999999.3")?;
    /// assert_eq!(read.value.components(), [1, 2_147_483_647, 0]);
    /// assert_eq!(read.value.to_string(), "v.Inf");
    /// assert_eq!(read.warnings.overflow, Some(2));
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn parse_lossy(text: impl AsRef<[u8]>) -> Result<Warned<Self>, Error> {
        Self::read(text.as_ref(), Notation::Inferred)
    }

    /// Reads a version as dotted, even if it has only one point.
    ///
    /// ```
    /// assert_eq!(plver_core::Version::declare("1.02")?.normal(), "v1.2.0");
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn declare(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::declare_lossy(text)?.clean()
    }

    /// Reads a version just as `version->declare` does, warnings and all.
    pub fn declare_lossy(text: impl AsRef<[u8]>) -> Result<Warned<Self>, Error> {
        Self::read(text.as_ref(), Notation::Dotted)
    }

    fn read(text: &[u8], notation: Notation) -> Result<Warned<Self>, Error> {
        let scan = scan::scan(text, notation)?;
        Ok(Warned { warnings: scan.warnings, value: Self::from_scan(scan, text) })
    }

    pub(crate) fn from_scan(scan: Scan, text: &[u8]) -> Self {
        let mut spelling = SmallVec::from_slice(&text[scan.span]);
        if !scan.prefix.is_empty() {
            spelling.insert_from_slice(0, scan.prefix.to_bytes());
        }
        Self { components: scan.components, spelling, dotted: scan.dotted, alpha: scan.alpha }
    }

    /// Reads a number as Perl reads a bare `$VERSION = 1.10`: to nine places,
    /// without trailing zeros.
    ///
    /// ```
    /// assert_eq!(plver_core::Version::from_f64(1.10)?.to_string(), "1.1");
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn from_f64(number: f64) -> Result<Self, Error> {
        let mut text = Text::new();
        scalar::float(&mut text, number);
        Self::parse(text)
    }

    /// Makes a dotted version of exactly these components.
    ///
    /// ```
    /// assert_eq!(plver_core::Version::from_tuple(&[1, 2])?.to_string(), "v1.2");
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn from_tuple(components: &[u32]) -> Result<Self, Error> {
        Limit::Components.check(components.len())?;
        if components.is_empty() {
            return Err(Fault::VersionRequired.at(0));
        }
        let mut text = Text::new();
        print::tuple(&mut text, components);
        let mut scan = scan::unlimited(&text, Notation::Dotted)?;
        scan.warnings.check()?;
        scan.components.truncate(components.len());
        Ok(Self::from_scan(scan, &text))
    }

    /// The components, as Perl's `tuple` lists them.
    pub fn components(&self) -> &[u32] {
        &self.components
    }

    pub(crate) fn spelling(&self) -> &[u8] {
        &self.spelling
    }

    /// Whether it was written with an underscore.
    pub fn is_alpha(&self) -> bool {
        self.alpha
    }

    /// Whether it is dotted rather than decimal. Perl calls this `is_qv`.
    pub fn is_dotted(&self) -> bool {
        self.dotted
    }

    /// Whether every component is zero, which makes it false in Perl.
    pub fn is_zero(&self) -> bool {
        order::significant(&self.components).is_empty()
    }

    /// The dotted form, with a `v` and at least three components.
    ///
    /// ```
    /// assert_eq!(plver_core::Version::parse("2.2")?.normal(), "v2.200.0");
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn normal(&self) -> String {
        let mut text = Text::new();
        print::normal(&mut text, &self.components);
        text::to_string(&text)
    }

    /// The decimal form. It is lossy for an alpha.
    ///
    /// ```
    /// # use plver_core::Version;
    /// assert_eq!(Version::parse("v1.2.3")?.numify().clean()?, "1.002003");
    /// assert!(Version::parse("1.02_03")?.numify().warnings.lossy);
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn numify(&self) -> Warned<String> {
        let mut text = Text::new();
        print::numify(&mut text, &self.components);
        Warned {
            value: text::to_string(&text),
            warnings: Warnings { lossy: self.alpha, ..Warnings::default() },
        }
    }

    /// The version that [`numify`](Self::numify) spells.
    pub fn to_decimal(&self) -> Result<Warned<Self>, Error> {
        let Warned { value, warnings } = self.numify();
        Ok(Warned { value: Self::parse(value)?, warnings })
    }

    /// The version that [`normal`](Self::normal) spells.
    pub fn to_dotted_decimal(&self) -> Result<Self, Error> {
        Self::parse(self.normal())
    }

    /// The check that `use Module VERSION` makes.
    ///
    /// ```
    /// # use plver_core::Version;
    /// let too_old = Version::parse("1.5")?.require(&Version::parse("2.0.1")?).unwrap_err();
    /// assert_eq!(too_old.to_string(), "version v2.0.1 required--this is only version v1.500.0");
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn require(&self, wanted: &Self) -> Result<(), TooOld> {
        require(
            (&self.components, &self.spelling),
            (&wanted.components, &wanted.spelling),
            wanted.dotted,
        )
    }

    /// Bytes that order as the version does, for a database index. Two keys
    /// are equal exactly when the versions are, and none is a prefix of another.
    ///
    /// ```
    /// # use plver_core::Version;
    /// assert_eq!(Version::parse("v1.2.3")?.key(), [2, 3, 4, 0]);
    /// assert!(Version::parse("1.10")?.key() < Version::parse("1.9")?.key());
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn key(&self) -> Vec<u8> {
        let mut key = Text::new();
        key::write(&mut key, &self.components);
        key.into_vec()
    }

    /// The safe next release: spelled the same way, and always greater. It
    /// fails only when the first component would overflow.
    ///
    /// ```
    /// for (last, next) in [("0.99", "1.00"), ("0.12_99", "0.13_00"), ("v1.2.999", "v1.3.0")] {
    ///     assert_eq!(plver_core::Version::parse(last)?.next()?.to_string(), next);
    /// }
    /// # Ok::<(), plver_core::version::Error>(())
    /// ```
    pub fn next(&self) -> Result<Self, Error> {
        Self::after(&self.spelling, self.dotted)
    }

    /// The [next](Self::next) release after the version that prints as `spelling`.
    pub(crate) fn after(spelling: &[u8], is_dotted: bool) -> Result<Self, Error> {
        let notation = if is_dotted { Notation::Dotted } else { Notation::Inferred };
        // `declare(".5")` prints as `v.5`, which reads back only without its `v`.
        let text = spelling
            .strip_prefix(b"v")
            .filter(|rest| rest.starts_with(b".") && is_dotted)
            .unwrap_or(spelling);
        scan::scan(text, notation).map_err(|error| {
            if spelling == b"v.Inf" { Error::Overflow { offset: 0 } } else { error }
        })?;
        Self::read(&next::successor(text)?, notation)?.clean()
    }
}

/// [`Version::require`], on each version's components and spelling.
#[inline]
pub(crate) fn require<C: order::Component>(
    found: (&[C], &[u8]),
    wanted: (&[C], &[u8]),
    is_wanted_dotted: bool,
) -> Result<(), TooOld> {
    let show = |(components, spelling): (&[C], &[u8])| {
        let mut normal = Text::new();
        print::normal(&mut normal, components);
        text::to_string(if is_wanted_dotted { &normal } else { spelling })
    };
    match order::compare(found.0, wanted.0) {
        Ordering::Less => Err(TooOld { wanted: show(wanted), found: show(found) }),
        _ => Ok(()),
    }
}

/// Compares two texts as versions, building neither.
///
/// ```
/// assert!(plver_core::compare("1.10", "1.9")?.is_lt());
/// assert!(plver_core::compare("1.10.0", "1.9.0")?.is_gt());
/// # Ok::<(), plver_core::version::Error>(())
/// ```
#[inline]
pub fn compare(left: impl AsRef<[u8]>, right: impl AsRef<[u8]>) -> Result<Ordering, Error> {
    let (left, right) = (left.as_ref(), right.as_ref());
    match compare_short(left, right) {
        Some(order) => Ok(order),
        None => compare_lossy(left, right)?.clean(),
    }
}

#[inline(always)]
pub(crate) fn compare_short(left: &[u8], right: &[u8]) -> Option<Ordering> {
    Some(short::read(left)?.compare(short::read(right)?))
}

/// Compares two texts just as Perl does, with the warnings from either.
///
/// ```
/// let compared = plver_core::version::compare_lossy("1.2\n", "1.20")?;
/// assert!(compared.value.is_eq() && compared.warnings.ignored_text.is_some());
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn compare_lossy(
    left: impl AsRef<[u8]>,
    right: impl AsRef<[u8]>,
) -> Result<Warned<Ordering>, Error> {
    let left = scan::scan(left.as_ref(), Notation::Inferred)?;
    let right = scan::scan(right.as_ref(), Notation::Inferred)?;
    Ok(Warned {
        value: order::compare(&left.components, &right.components),
        warnings: left.warnings.or(right.warnings),
    })
}

impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::display(&self.spelling, f)
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Version({self})")
    }
}

impl Ord for Version {
    fn cmp(&self, other: &Self) -> Ordering {
        order::compare(&self.components, &other.components)
    }
}

order::ordered_by_cmp!(Version);

impl Hash for Version {
    fn hash<H: Hasher>(&self, state: &mut H) {
        order::significant(&self.components).hash(state);
    }
}
