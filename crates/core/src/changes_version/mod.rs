//! Changes::Version: named fragments, arithmetic on them, and patterns.
//!
//! It orders as version.pm orders the text that it prints without a pattern.

mod arithmetic;
mod error;
mod fragment;
pub(crate) mod pattern;
pub(crate) mod print;
#[cfg(feature = "capi")]
pub(crate) mod property;
mod satisfy;
pub(crate) mod state;

pub use arithmetic::Operation;
pub use error::Error;
pub use fragment::Fragment;
pub use state::{Flag, Kind};

use crate::text::{self, Text};
use crate::{Limit, order, range};
use print::Printer;
use state::State;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

/// A version as Changes::Version reads it. A method that fails leaves the
/// version as it was.
///
/// ```
/// use plver_core::changes_version::{ChangesVersion, Fragment, Kind};
///
/// let mut version: ChangesVersion = "v1.2.3_4".parse()?;
/// version.inc(Fragment::MINOR, 1)?;
/// assert_eq!(version.to_string(), "v1.3.0");
/// version.set_kind(Kind::Decimal);
/// assert_eq!(version.to_string(), "1.003000");
/// # Ok::<(), plver_core::changes_version::Error>(())
/// ```
#[derive(Clone)]
pub struct ChangesVersion {
    state: State,
    original: Option<Text>,
    pattern: Option<String>,
    default_fragment: Fragment,
    rc: Option<String>,
    debug: i32,
}

impl ChangesVersion {
    /// Reads a dotted or a decimal version. A fraction of six digits is
    /// *packed*: it holds a minor and a patch. Any other is just a minor.
    ///
    /// ```
    /// use plver_core::changes_version::{ChangesVersion, Fragment};
    ///
    /// assert_eq!(ChangesVersion::parse("5.006_001")?.get(Fragment::PATCH), Some(1));
    /// assert_eq!(ChangesVersion::parse("1.2345")?.get(Fragment::MINOR), Some(2345));
    /// # Ok::<(), plver_core::changes_version::Error>(())
    /// ```
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let text = text.as_ref();
        Ok(Self { state: State::parse(text)?, original: Some(text.into()), ..Self::default() })
    }

    /// One fragment, if it is there.
    pub fn get(&self, fragment: Fragment) -> Option<u64> {
        self.state.get(fragment)
    }

    /// Sets or removes one fragment, and changes no other. A plain decimal is packed
    /// before it takes a patch, so `0.99` becomes `0.990001`.
    ///
    /// ```
    /// use plver_core::changes_version::{ChangesVersion, Fragment};
    ///
    /// let mut version = ChangesVersion::parse("v1.2.3_4")?;
    /// version.set(Fragment::MAJOR, Some(3))?;
    /// assert_eq!(version.to_string(), "v3.2.3_4");
    /// # Ok::<(), plver_core::changes_version::Error>(())
    /// ```
    pub fn set(&mut self, fragment: Fragment, value: Option<u64>) -> Result<(), Error> {
        self.state.set(fragment, value)
    }

    /// As [`set`](Self::set), from digits, so that an alpha or a fraction can
    /// have leading zeros.
    pub fn set_digits(
        &mut self,
        fragment: Fragment,
        digits: impl AsRef<[u8]>,
    ) -> Result<(), Error> {
        self.state.set_digits(fragment, digits.as_ref())
    }

    /// The fragments after the patch.
    pub fn extra(&self) -> &[u64] {
        &self.state.extra
    }

    /// Replaces the fragments after the patch.
    pub fn set_extra(&mut self, extra: &[u64]) -> Result<(), Error> {
        self.state.set_extra(extra)
    }

    /// Raises a fragment, zeroes those below it and drops the alpha. A decimal
    /// keeps its width, and carries. The result is higher, except where a dotted
    /// version loses the alpha on that very fragment: `v1.2.3_4` is v1.2.34.
    ///
    /// ```
    /// use plver_core::changes_version::{ChangesVersion, Fragment};
    ///
    /// let mut version = ChangesVersion::parse("0.99")?;
    /// version.inc(Fragment::MINOR, 1)?;
    /// assert_eq!(version.to_string(), "1.00");
    /// # Ok::<(), plver_core::changes_version::Error>(())
    /// ```
    pub fn inc(&mut self, fragment: Fragment, amount: u64) -> Result<(), Error> {
        self.change(|state| state.step(fragment, amount.into()))
    }

    /// Lowers a fragment as [`inc`](Self::inc) raises one. Below zero it
    /// borrows, so `v1.0.0` less one minor is `v0.9.0`; it stops at `v0.0.0`.
    pub fn dec(&mut self, fragment: Fragment, amount: u64) -> Result<(), Error> {
        self.change(|state| state.step(fragment, -i128::from(amount)))
    }

    /// Applies an operation to the [default fragment](Self::default_fragment),
    /// truncates the result, and goes on as [`inc`](Self::inc) does.
    ///
    /// ```
    /// use plver_core::changes_version::{ChangesVersion, Operation};
    ///
    /// let mut version = ChangesVersion::parse("v1.5.3")?;
    /// version.apply(Operation::Divide, 2.0)?;
    /// assert_eq!(version.to_string(), "v1.2.0");
    /// # Ok::<(), plver_core::changes_version::Error>(())
    /// ```
    pub fn apply(&mut self, operation: Operation, operand: f64) -> Result<(), Error> {
        let fragment = self.default_fragment;
        self.change(|state| state.apply(fragment, operation, operand))
    }

    /// The number that Perl gives with the version on the right, as in `3 + $v`.
    pub fn apply_swapped(&self, operation: Operation, operand: f64) -> Result<f64, Error> {
        self.state.apply_swapped(self.default_fragment, operation, operand)
    }

    fn change(
        &mut self,
        change: impl FnOnce(&mut State) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut state = self.state.clone();
        change(&mut state)?;
        self.state = state;
        Ok(())
    }

    /// The fragment that [`apply`](Self::apply) works on. It starts as the minor.
    pub fn default_fragment(&self) -> Fragment {
        self.default_fragment
    }

    /// Sets the [default fragment](Self::default_fragment).
    pub fn set_default_fragment(&mut self, fragment: Fragment) -> Result<(), Error> {
        self.default_fragment = fragment.checked()?;
        Ok(())
    }

    /// Whether it is dotted or decimal. Perl calls this `type`.
    pub fn kind(&self) -> Kind {
        self.state.kind
    }

    /// Changes the kind. It keeps the value, unless there is an alpha or a
    /// fragment above 999. [`Flag::Qv`] follows the kind.
    pub fn set_kind(&mut self, kind: Kind) {
        self.state.set_kind(kind);
    }

    /// Whether a setting is on.
    pub fn flag(&self, flag: Flag) -> bool {
        self.state.flag(flag)
    }

    /// Turns a setting on or off.
    pub fn set_flag(&mut self, flag: Flag, on: bool) {
        self.state.set_flag(flag, on);
    }

    /// Whether it has an alpha.
    pub fn is_alpha(&self) -> bool {
        self.state.alpha.is_some()
    }

    /// Whether it equals version 0, which makes it false in Perl.
    pub fn is_zero(&self) -> bool {
        self.printer().is_zero()
    }

    /// A dotted copy, with a `v` and no pattern.
    pub fn normal(&self) -> Self {
        self.converted(Kind::Dotted)
    }

    /// A decimal copy, with no pattern. Unlike version.pm, it keeps the alpha.
    ///
    /// ```
    /// assert_eq!(plver_core::ChangesVersion::parse("v1.2.3_4")?.numify().to_string(), "1.002003_4");
    /// # Ok::<(), plver_core::changes_version::Error>(())
    /// ```
    pub fn numify(&self) -> Self {
        self.converted(Kind::Decimal)
    }

    fn converted(&self, kind: Kind) -> Self {
        let mut copy = self.clone();
        copy.state.convert(kind, &mut copy.pattern);
        copy
    }

    /// The decimal form as a number, which is Perl's `0+`.
    pub fn to_f64(&self) -> f64 {
        self.state.to_f64()
    }

    /// Replaces the directives in `pattern`, and leaves all else as it is.
    ///
    /// | Directive | On `5.2.6.1_3` | With a point before it |
    /// | --- | --- | --- |
    /// | `%R` | `5` | |
    /// | `%M` | `2` | `%m` |
    /// | `%P` | `6` | |
    /// | `%D` | `2.6.1` | `%d` |
    /// | `%N` | `002006` | `%n` |
    /// | `%U` | `002_006` | `%u` |
    /// | `%A`, `%a` | `_3`, `3` | |
    ///
    /// ```
    /// assert_eq!(plver_core::ChangesVersion::parse("5.2.6_3")?.format("%R%n%A")?, "5.002006_3");
    /// # Ok::<(), plver_core::changes_version::Error>(())
    /// ```
    pub fn format(&self, pattern: &str) -> Result<String, Error> {
        let mut out = Text::new();
        pattern::expand(&mut out, &self.state, pattern.as_bytes())?;
        Ok(text::to_string(&out))
    }

    /// The pattern that it prints with.
    pub fn pattern(&self) -> Option<&str> {
        self.pattern.as_deref()
    }

    /// Sets or removes the pattern that it prints with.
    pub fn set_pattern(&mut self, pattern: Option<&str>) -> Result<(), Error> {
        pattern.map(|pattern| pattern::check(pattern.as_bytes())).transpose()?;
        self.pattern = pattern.map(str::to_owned);
        Ok(())
    }

    /// The text that it was parsed from, which it prints until it is changed.
    pub fn original(&self) -> Option<&str> {
        std::str::from_utf8(self.original.as_ref()?).ok()
    }

    /// Records an original text. If that is a version and nothing has been
    /// changed, this version becomes it.
    pub fn set_original(&mut self, original: Option<&str>) -> Result<(), Error> {
        if let Some(original) = original {
            Limit::Text.check(original.len())?;
            self.state.adopt(original.as_bytes());
        }
        self.original = original.map(|original| original.as_bytes().into());
        Ok(())
    }

    /// Stops printing the original text.
    pub fn reset(&mut self) {
        self.state.reset();
    }

    /// The release candidate, which is kept but neither printed nor compared.
    pub fn rc(&self) -> Option<&str> {
        self.rc.as_deref()
    }

    /// Sets or removes the release candidate.
    pub fn set_rc(&mut self, rc: Option<&str>) -> Result<(), Error> {
        Limit::Text.check(rc.map_or(0, str::len))?;
        self.rc = rc.map(str::to_owned);
        Ok(())
    }

    /// The debugging level, which is kept and has no effect.
    pub fn debug(&self) -> i32 {
        self.debug
    }

    /// Sets the debugging level.
    pub fn set_debug(&mut self, level: i32) {
        self.debug = level;
    }

    /// Whether it meets `predicate`, which is a [`Range`](crate::Range) in which
    /// a bare version means `==`.
    ///
    /// ```
    /// let version = plver_core::ChangesVersion::parse("0.1.1")?;
    /// assert!(version.satisfy("> 0, < 0.2, != 0.1.0")?);
    /// assert!(!version.satisfy("0.1.0")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn satisfy(&self, predicate: impl AsRef<[u8]>) -> Result<bool, range::Error> {
        self.printer().satisfy(predicate.as_ref())
    }

    pub(crate) fn printer(&self) -> Printer<'_> {
        Printer {
            state: &self.state,
            original: self.original.as_deref(),
            pattern: self.pattern().map(str::as_bytes),
        }
    }
}

/// `v0.0.0`, with no fragment set.
impl Default for ChangesVersion {
    fn default() -> Self {
        Self {
            state: State::default(),
            original: None,
            pattern: None,
            default_fragment: fragment::DEFAULT_FRAGMENT.1,
            rc: None,
            debug: 0,
        }
    }
}

impl FromStr for ChangesVersion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

/// Prints with the pattern, unless that would pass [`MAX_OUTPUT`](crate::MAX_OUTPUT).
impl fmt::Display for ChangesVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Text::new();
        if self.printer().print(&mut out).is_err() {
            out.clear();
            self.printer().print_without_pattern(&mut out, self.state.pretty);
        }
        text::display(&out, f)
    }
}

impl fmt::Debug for ChangesVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ChangesVersion({self})")
    }
}

impl Ord for ChangesVersion {
    fn cmp(&self, other: &Self) -> Ordering {
        self.printer().compare(other.printer())
    }
}

order::ordered_by_cmp!(ChangesVersion);

impl Hash for ChangesVersion {
    fn hash<H: Hasher>(&self, state: &mut H) {
        order::significant(&self.printer().components()).hash(state);
    }
}
