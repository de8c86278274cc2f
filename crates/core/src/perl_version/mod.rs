//! Perl::Version: a version that can be changed, and keeps its spelling.
//!
//! Its ordering and arithmetic are its own, not Perl's: `1.10` is above `1.9`,
//! `5.11` equals `5.011`, and `0.99` is raised to `0.100`. For a release that
//! Perl will see as newer, use [`Version::next`](crate::Version::next).

mod error;
pub(crate) mod format;
pub(crate) mod part;
pub(crate) mod printf;
pub(crate) mod scan;
pub(crate) mod value;

pub use error::Error;
pub use part::Part;

use crate::text::{self, Text};
use crate::{Limit, order};
use format::Format;
use printf::Field;
use scan::{Encoding, Fields};
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

pub(crate) type Components = SmallVec<[i64; 6]>;

/// A version as Perl::Version reads it.
///
/// Components are signed, because the original's setters take any integer. A
/// method that fails leaves the version as it was.
///
/// ```
/// use plver_core::perl_version::{Part, PerlVersion};
///
/// let mut version: PerlVersion = "v1.02.03".parse()?;
/// version.increment(Part::VERSION)?;
/// assert_eq!(version.to_string(), "v1.03.00");
/// assert_eq!(version, "1.3".parse()?);
/// # Ok::<(), plver_core::perl_version::Error>(())
/// ```
#[derive(Clone)]
pub struct PerlVersion {
    components: Components,
    alpha: Option<i64>,
    prefix: SmallVec<[u8; 16]>,
    suffix: SmallVec<[u8; 16]>,
    fields: Fields,
    /// The fewest components to print.
    fewest: usize,
    /// False for the default version, which has no alpha width to pass on.
    has_own_format: bool,
}

impl PerlVersion {
    /// Reads a version, with any space around it and a `v` or `Revision: `
    /// before it.
    ///
    /// ```
    /// assert_eq!(plver_core::PerlVersion::parse("5.008006")?.components(), [5, 8, 6]);
    /// # Ok::<(), plver_core::perl_version::Error>(())
    /// ```
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let scan = scan::scan(text.as_ref(), Encoding::Utf8)?;
        Ok(Self {
            components: scan.components()?,
            alpha: scan.alpha()?,
            prefix: scan.prefix.into(),
            suffix: scan.suffix.into(),
            fields: scan.fields(),
            fewest: 1,
            has_own_format: true,
        })
    }

    /// Makes a version that prints in normal form, as one from a v-string does.
    ///
    /// ```
    /// assert_eq!(plver_core::PerlVersion::from_components(&[1, 2])?.to_string(), "v1.2.0");
    /// # Ok::<(), plver_core::perl_version::Error>(())
    /// ```
    pub fn from_components(components: &[i64]) -> Result<Self, Error> {
        let mut version = Self { has_own_format: true, ..Self::default() };
        version.set_components(components)?;
        Ok(version)
    }

    /// Where the first version within `text` lies, as the pattern `REGEX` finds it.
    ///
    /// ```
    /// assert_eq!(plver_core::PerlVersion::find("use Foo v1.2_03;"), Some(8..15));
    /// ```
    pub fn find(text: impl AsRef<[u8]>) -> Option<std::ops::Range<usize>> {
        let text = text.as_ref();
        scan::find(text).map(|(start, scan)| start..text.len() - scan.suffix.len())
    }

    /// The components, without the alpha.
    pub fn components(&self) -> &[i64] {
        &self.components
    }

    /// Replaces the components, and keeps the alpha and the spelling.
    pub fn set_components(&mut self, components: &[i64]) -> Result<(), Error> {
        Limit::Components.check(components.len())?;
        self.components = components.into();
        Ok(())
    }

    /// Drops components, or adds zeros, until there are `count`.
    pub fn resize(&mut self, count: usize) -> Result<(), Error> {
        part::check_count(count)?;
        self.components.resize(count, 0);
        Ok(())
    }

    /// One component, if there is such. A missing alpha is 0.
    ///
    /// ```
    /// use plver_core::perl_version::{Part, PerlVersion};
    ///
    /// let version = PerlVersion::parse("1.2")?;
    /// assert_eq!(version.component(Part::Index(-1)), Some(2));
    /// assert_eq!(version.component(Part::SUBVERSION), None);
    /// # Ok::<(), plver_core::perl_version::Error>(())
    /// ```
    pub fn component(&self, part: Part) -> Option<i64> {
        match part {
            Part::Index(index) => {
                Some(self.components[part::existing(index, self.components.len()).ok()?])
            }
            Part::Alpha => Some(self.alpha.unwrap_or(0)),
        }
    }

    /// Sets one component, adding zeros before it if need be. An alpha of 0
    /// removes the alpha.
    pub fn set_component(&mut self, part: Part, value: i64) -> Result<(), Error> {
        match part {
            Part::Index(index) => {
                let position = part::assignable(index, self.components.len())?;
                self.components.resize(self.components.len().max(position + 1), 0);
                self.components[position] = value;
            }
            Part::Alpha => self.alpha = value::alpha(value),
        }
        Ok(())
    }

    /// Adds one to a component, zeroes those after it and drops the alpha; or
    /// adds one to the alpha.
    pub fn increment(&mut self, part: Part) -> Result<(), Error> {
        self.alpha = value::raise(&mut self.components, self.alpha, part)?;
        Ok(())
    }

    /// Takes the value and the alpha width of `other`, and otherwise keeps its
    /// own spelling.
    ///
    /// ```
    /// # use plver_core::PerlVersion;
    /// let mut version = PerlVersion::parse("v1.02")?;
    /// version.set(&PerlVersion::parse("3.4_005")?);
    /// assert_eq!(version.to_string(), "v3.04_005");
    /// # Ok::<(), plver_core::perl_version::Error>(())
    /// ```
    pub fn set(&mut self, other: &Self) {
        let format = other.has_own_format.then_some(other.fields.alpha);
        let taken = value::Taken::from(&other.components, other.alpha, format);
        (self.components, self.alpha) = (taken.components.into(), taken.alpha);
        if let Some(format) = taken.alpha_format {
            (self.fields.alpha, self.has_own_format) = (format, true);
        }
    }

    /// Whether it has an alpha, even `_0`.
    pub fn is_alpha(&self) -> bool {
        self.alpha.is_some()
    }

    /// The dotted form.
    ///
    /// ```
    /// assert_eq!(plver_core::PerlVersion::parse("5.008007_1")?.normal(), "v5.8.7_01");
    /// # Ok::<(), plver_core::perl_version::Error>(())
    /// ```
    pub fn normal(&self) -> String {
        text::to_string(&self.print(&format::NORMAL))
    }

    /// The decimal form.
    ///
    /// ```
    /// assert_eq!(plver_core::PerlVersion::parse("5.8.7_1")?.numify(), "5.008007_01");
    /// # Ok::<(), plver_core::perl_version::Error>(())
    /// ```
    pub fn numify(&self) -> String {
        text::to_string(&self.print(&format::NUMERIC))
    }

    fn print(&self, format: &Format<'_, impl AsRef<[u8]>>) -> Text {
        let mut out = Text::new();
        format
            .print(&mut out, &self.components, self.alpha)
            .expect("a built-in format prints any version");
        out
    }

    /// The text in its own spelling. It can fail only by passing
    /// [`MAX_OUTPUT`](crate::MAX_OUTPUT), when very wide components multiply.
    pub(crate) fn stringify(&self) -> Result<Text, Error> {
        let format = Format {
            prefix: &self.prefix,
            printf: &self.fields.printf,
            extend: self.fields.extend.as_ref(),
            alpha: self.fields.alpha.as_ref(),
            suffix: &self.suffix,
            fields: self.fewest,
        };
        let mut out = Text::new();
        format.print(&mut out, &self.components, self.alpha).map(|()| out)
    }
}

/// Orders by components and then by alpha, so 1.2_1 is above 1.2.
#[inline]
pub(crate) fn compare(left: (&[i64], Option<i64>), right: (&[i64], Option<i64>)) -> Ordering {
    order::compare(left.0, right.0).then(left.1.unwrap_or(0).cmp(&right.1.unwrap_or(0)))
}

/// `v0.0.0`, with one component.
impl Default for PerlVersion {
    fn default() -> Self {
        Self {
            components: smallvec![0],
            alpha: None,
            prefix: format::NORMAL.prefix.into(),
            suffix: SmallVec::new(),
            fields: Fields {
                printf: smallvec![Field::new(None, 0)],
                extend: Field::new(Some(b'.'), 0),
                alpha: Field::new(Some(b'_'), 2),
            },
            fewest: format::NORMAL.fields,
            has_own_format: false,
        }
    }
}

impl FromStr for PerlVersion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

/// Prints in the spelling that was read or, should that pass
/// [`MAX_OUTPUT`](crate::MAX_OUTPUT), in normal form.
impl fmt::Display for PerlVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::display(&self.stringify().unwrap_or_else(|_| self.print(&format::NORMAL)), f)
    }
}

impl fmt::Debug for PerlVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PerlVersion({self})")
    }
}

impl Ord for PerlVersion {
    fn cmp(&self, other: &Self) -> Ordering {
        compare((&self.components, self.alpha), (&other.components, other.alpha))
    }
}

order::ordered_by_cmp!(PerlVersion);

impl Hash for PerlVersion {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (order::significant(&self.components), self.alpha.unwrap_or(0)).hash(state);
    }
}
