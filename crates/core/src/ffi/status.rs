//! Statuses, their messages, and the errors that they stand for.

use crate::changes_version::Error as ChangesError;
use crate::changes_version::property::BadProperty;
use crate::perl_version::Error as PerlVersionError;
use crate::version::{Error as VersionError, Fault, TooOld, Warnings};
use crate::{FileError, Limit, bulk, range};
use libc::{c_char, c_int};
use plver_status::*;
use std::ffi::CStr;
use std::fmt::Display;

/// How a call went. Below zero it failed. Above zero it gave the result that
/// Perl gives, and Perl would have warned.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum plver_status {
    /// Success.
    PLVER_OK = 0,
    /// A warning: text after the version was ignored.
    PLVER_WARN_IGNORED_TEXT = 1,
    /// A warning: a component was clamped to 2147483647.
    PLVER_WARN_OVERFLOW = 2,
    /// Both of those warnings.
    PLVER_WARN_IGNORED_TEXT_AND_OVERFLOW = 3,
    /// A warning: a decimal form lost the alpha.
    PLVER_WARN_LOSSY = 4,
    /// A required pointer is NULL.
    PLVER_NULL_POINTER = -1,
    /// The result does not fit. The size that it needs was reported, by any function
    /// that has a parameter for it.
    PLVER_BUFFER_TOO_SMALL = -2,
    /// An argument is none of the values that the function takes.
    PLVER_INVALID_ARGUMENT = -3,
    /// The text is not UTF-8.
    PLVER_INVALID_UTF8 = -4,
    /// A bug in plver.
    PLVER_INTERNAL_ERROR = -5,
    /// The text is longer than `PLVER_MAX_TEXT`.
    PLVER_TEXT_TOO_LONG = -6,
    /// There would be more than `PLVER_MAX_COMPONENTS` components.
    PLVER_TOO_MANY_COMPONENTS = -7,
    /// The result would be longer than `PLVER_MAX_OUTPUT`.
    PLVER_OUTPUT_TOO_LONG = -8,
    /// version.pm: the text is empty.
    PLVER_VERSION_REQUIRED = -20,
    /// version.pm: as in `1.2a`.
    PLVER_NON_NUMERIC_DATA = -21,
    /// version.pm: as in `-1`.
    PLVER_NEGATIVE = -22,
    /// version.pm: a `v` with no digit after it.
    PLVER_BARE_V = -23,
    /// version.pm: as in `1.x`.
    PLVER_FRACTION_REQUIRED = -24,
    /// version.pm: as in `1.2.`.
    PLVER_TRAILING_DECIMAL = -25,
    /// version.pm: as in `1_2`.
    PLVER_ALPHA_WITHOUT_DECIMAL = -26,
    /// version.pm: as in `1.2_`.
    PLVER_MISPLACED_UNDERSCORE = -27,
    /// version.pm: as in `1.2_3_4`.
    PLVER_MULTIPLE_UNDERSCORES = -28,
    /// version.pm: as in `1.2_3.4`.
    PLVER_UNDERSCORE_BEFORE_DECIMAL = -29,
    /// version.pm: text follows the version, where a warning will not do.
    PLVER_TRAILING_TEXT = -30,
    /// version.pm: a component is above 2147483647, where a warning will not do.
    PLVER_OVERFLOW = -31,
    /// version.pm: versions have no arithmetic.
    PLVER_NOT_SUPPORTED = -32,
    /// version.pm: the version is below the one required.
    PLVER_TOO_OLD = -33,
    /// Perl::Version: the text is not a version.
    PLVER_ILLEGAL_VERSION = -40,
    /// Perl::Version: a component would be above `INT64_MAX`.
    PLVER_COMPONENT_TOO_LARGE = -41,
    /// Perl::Version: no component has that name.
    PLVER_UNKNOWN_COMPONENT = -42,
    /// Perl::Version: there is no component at that index.
    PLVER_OUT_OF_RANGE = -43,
    /// Perl::Version: the number of components cannot be set to 0.
    PLVER_NO_COMPONENTS = -44,
    /// Perl::Version: a printf format is not one integer directive.
    PLVER_INVALID_FORMAT = -45,
    /// Changes::Version: the text is not a version.
    PLVER_INVALID_VERSION = -60,
    /// Changes::Version: a fragment would be too large.
    PLVER_FRAGMENT_TOO_LARGE = -61,
    /// Changes::Version: there is no such fragment.
    PLVER_UNKNOWN_FRAGMENT = -62,
    /// Changes::Version: a value is not a whole number.
    PLVER_NOT_WHOLE_NUMBER = -63,
    /// Changes::Version: an operand is infinite or not a number.
    PLVER_NOT_FINITE = -64,
    /// Changes::Version: the divisor is zero.
    PLVER_DIVISION_BY_ZERO = -65,
    /// Changes::Version: the pattern is empty.
    PLVER_EMPTY_PATTERN = -66,
    /// Changes::Version: the target is not `perl`.
    PLVER_UNKNOWN_TARGET = -67,
    /// Changes::Version: the type is neither `dotted` nor `decimal`.
    PLVER_UNKNOWN_TYPE = -68,
    /// Raku: a version cannot be captured.
    PLVER_CANNOT_CAPTURE = -80,
    /// Range: there is no clause.
    PLVER_EMPTY_RANGE = -90,
    /// Range: a clause has no valid version.
    PLVER_BAD_CLAUSE = -91,
    /// Range: two clauses contradict each other.
    PLVER_UNSATISFIABLE = -92,
    /// There is no item to choose.
    PLVER_EMPTY_LIST = -93,
    /// Source: the file is larger than `PLVER_MAX_FILE`.
    PLVER_FILE_TOO_LARGE = -100,
    /// Source: the file is in UTF-32.
    PLVER_UNSUPPORTED_ENCODING = -101,
    /// Source: the file says nothing of that package.
    PLVER_NO_SUCH_PACKAGE = -102,
    /// Source: only Module::Metadata's own evaluation will do.
    PLVER_NEEDS_PERL = -103,
}

/// The message for `status`: a static string, and never NULL. Where Perl has a
/// message, it is Perl's.
#[unsafe(no_mangle)]
pub extern "C" fn plver_status_message(status: c_int) -> *const c_char {
    message(status).as_ptr()
}

pub(super) fn message(status: c_int) -> &'static CStr {
    let known = messages().into_iter().find(|&(known, _)| known as c_int == status);
    known.map_or(c"Unknown status", |(_, message)| message)
}

impl Display for plver_status {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&message(*self as c_int).to_string_lossy())
    }
}

fn messages() -> impl IntoIterator<Item = (plver_status, &'static CStr)> {
    [
        (PLVER_OK, c"Success"),
        (PLVER_WARN_IGNORED_TEXT, VersionError::IgnoredText { offset: 0 }.message()),
        (PLVER_WARN_OVERFLOW, VersionError::Overflow { offset: 0 }.message()),
        (
            PLVER_WARN_IGNORED_TEXT_AND_OVERFLOW,
            c"Integer overflow in version, and invalid data after it",
        ),
        (PLVER_WARN_LOSSY, VersionError::Lossy.message()),
        (PLVER_NULL_POINTER, c"A required pointer is NULL"),
        (PLVER_BUFFER_TOO_SMALL, c"The buffer is too small"),
        (PLVER_INVALID_ARGUMENT, c"An argument has an invalid value"),
        (PLVER_INVALID_UTF8, c"The text is not valid UTF-8"),
        (PLVER_INTERNAL_ERROR, c"Internal error in plver"),
        (PLVER_TEXT_TOO_LONG, Limit::Text.message()),
        (PLVER_TOO_MANY_COMPONENTS, Limit::Components.message()),
        (PLVER_OUTPUT_TOO_LONG, Limit::Output.message()),
        (PLVER_VERSION_REQUIRED, Fault::VersionRequired.message()),
        (PLVER_NON_NUMERIC_DATA, Fault::NonNumericData.message()),
        (PLVER_NEGATIVE, Fault::Negative.message()),
        (PLVER_BARE_V, Fault::BareV.message()),
        (PLVER_FRACTION_REQUIRED, Fault::FractionRequired.message()),
        (PLVER_TRAILING_DECIMAL, Fault::TrailingDecimal.message()),
        (PLVER_ALPHA_WITHOUT_DECIMAL, Fault::AlphaWithoutDecimal.message()),
        (PLVER_MISPLACED_UNDERSCORE, Fault::MisplacedUnderscore.message()),
        (PLVER_MULTIPLE_UNDERSCORES, Fault::MultipleUnderscores.message()),
        (PLVER_UNDERSCORE_BEFORE_DECIMAL, Fault::UnderscoreBeforeDecimal.message()),
        (PLVER_TRAILING_TEXT, VersionError::IgnoredText { offset: 0 }.message()),
        (PLVER_OVERFLOW, VersionError::Overflow { offset: 0 }.message()),
        (PLVER_NOT_SUPPORTED, c"operation not supported with version object"),
        (PLVER_TOO_OLD, c"The version is below the one required"),
        (PLVER_ILLEGAL_VERSION, PerlVersionError::Illegal { offset: 0 }.message()),
        (PLVER_COMPONENT_TOO_LARGE, PerlVersionError::TooLarge.message()),
        (PLVER_UNKNOWN_COMPONENT, PerlVersionError::UnknownComponent.message()),
        (PLVER_OUT_OF_RANGE, PerlVersionError::OutOfRange { index: 0, count: 0 }.message()),
        (PLVER_NO_COMPONENTS, PerlVersionError::NoComponents.message()),
        (PLVER_INVALID_FORMAT, PerlVersionError::Format.message()),
        (PLVER_INVALID_VERSION, ChangesError::Invalid { offset: 0 }.message()),
        (PLVER_FRAGMENT_TOO_LARGE, ChangesError::TooLarge.message()),
        (PLVER_UNKNOWN_FRAGMENT, ChangesError::UnknownFragment.message()),
        (PLVER_NOT_WHOLE_NUMBER, ChangesError::NotWholeNumber.message()),
        (PLVER_NOT_FINITE, ChangesError::NotFinite.message()),
        (PLVER_DIVISION_BY_ZERO, ChangesError::DivisionByZero.message()),
        (PLVER_EMPTY_PATTERN, ChangesError::EmptyPattern.message()),
        (PLVER_UNKNOWN_TARGET, BadProperty::Target.wording().whole),
        (PLVER_UNKNOWN_TYPE, BadProperty::Kind.wording().whole),
        (PLVER_CANNOT_CAPTURE, c"Cannot unpack or Capture a Version"),
        (PLVER_EMPTY_RANGE, c"The range is empty"),
        (PLVER_BAD_CLAUSE, c"A clause of the range has no valid version"),
        (PLVER_UNSATISFIABLE, c"No version can meet the range"),
        (PLVER_EMPTY_LIST, c"The list is empty"),
        (PLVER_FILE_TOO_LARGE, FileError::TooLarge.message()),
        (PLVER_UNSUPPORTED_ENCODING, FileError::Utf32.message()),
        (PLVER_NO_SUCH_PACKAGE, c"The file has no such package"),
        (PLVER_NEEDS_PERL, c"A line of the file has to be evaluated"),
    ]
}

/// `Err` for any status but `PLVER_OK`, so that `?` returns it.
pub(super) type Outcome = Result<(), plver_status>;

/// The outcome of a call that has stored its result.
#[inline]
pub(super) fn warned(warnings: Warnings) -> Outcome {
    match (warnings.ignored_text, warnings.overflow) {
        (Some(_), Some(_)) => Err(PLVER_WARN_IGNORED_TEXT_AND_OVERFLOW),
        (Some(_), None) => Err(PLVER_WARN_IGNORED_TEXT),
        (None, Some(_)) => Err(PLVER_WARN_OVERFLOW),
        (None, None) if warnings.lossy => Err(PLVER_WARN_LOSSY),
        (None, None) => Ok(()),
    }
}

impl From<Limit> for plver_status {
    fn from(error: Limit) -> Self {
        match error {
            Limit::Text => PLVER_TEXT_TOO_LONG,
            Limit::Components => PLVER_TOO_MANY_COMPONENTS,
            Limit::Output => PLVER_OUTPUT_TOO_LONG,
        }
    }
}

impl From<FileError> for plver_status {
    fn from(error: FileError) -> Self {
        match error {
            FileError::TooLarge => PLVER_FILE_TOO_LARGE,
            FileError::Utf32 => PLVER_UNSUPPORTED_ENCODING,
        }
    }
}

impl From<Fault> for plver_status {
    fn from(error: Fault) -> Self {
        match error {
            Fault::VersionRequired => PLVER_VERSION_REQUIRED,
            Fault::NonNumericData => PLVER_NON_NUMERIC_DATA,
            Fault::Negative => PLVER_NEGATIVE,
            Fault::BareV => PLVER_BARE_V,
            Fault::FractionRequired => PLVER_FRACTION_REQUIRED,
            Fault::TrailingDecimal => PLVER_TRAILING_DECIMAL,
            Fault::AlphaWithoutDecimal => PLVER_ALPHA_WITHOUT_DECIMAL,
            Fault::MisplacedUnderscore => PLVER_MISPLACED_UNDERSCORE,
            Fault::MultipleUnderscores => PLVER_MULTIPLE_UNDERSCORES,
            Fault::UnderscoreBeforeDecimal => PLVER_UNDERSCORE_BEFORE_DECIMAL,
        }
    }
}

impl From<VersionError> for plver_status {
    fn from(error: VersionError) -> Self {
        match error {
            VersionError::Invalid { fault, .. } => fault.into(),
            VersionError::IgnoredText { .. } => PLVER_TRAILING_TEXT,
            VersionError::Overflow { .. } => PLVER_OVERFLOW,
            VersionError::Lossy => PLVER_WARN_LOSSY,
            VersionError::Limit(limit) => limit.into(),
        }
    }
}

impl From<PerlVersionError> for plver_status {
    fn from(error: PerlVersionError) -> Self {
        match error {
            PerlVersionError::Illegal { .. } => PLVER_ILLEGAL_VERSION,
            PerlVersionError::TooLarge => PLVER_COMPONENT_TOO_LARGE,
            PerlVersionError::UnknownComponent => PLVER_UNKNOWN_COMPONENT,
            PerlVersionError::OutOfRange { .. } => PLVER_OUT_OF_RANGE,
            PerlVersionError::NoComponents => PLVER_NO_COMPONENTS,
            PerlVersionError::Format => PLVER_INVALID_FORMAT,
            PerlVersionError::Limit(limit) => limit.into(),
        }
    }
}

impl From<ChangesError> for plver_status {
    fn from(error: ChangesError) -> Self {
        match error {
            ChangesError::Invalid { .. } => PLVER_INVALID_VERSION,
            ChangesError::TooLarge => PLVER_FRAGMENT_TOO_LARGE,
            ChangesError::UnknownFragment => PLVER_UNKNOWN_FRAGMENT,
            ChangesError::NotWholeNumber => PLVER_NOT_WHOLE_NUMBER,
            ChangesError::NotFinite => PLVER_NOT_FINITE,
            ChangesError::DivisionByZero => PLVER_DIVISION_BY_ZERO,
            ChangesError::EmptyPattern => PLVER_EMPTY_PATTERN,
            ChangesError::Limit(limit) => limit.into(),
        }
    }
}

impl From<BadProperty> for plver_status {
    fn from(refusal: BadProperty) -> Self {
        match refusal {
            BadProperty::Value(error) => error.into(),
            BadProperty::Kind => PLVER_UNKNOWN_TYPE,
            BadProperty::Target => PLVER_UNKNOWN_TARGET,
        }
    }
}

impl From<range::Error> for plver_status {
    fn from(error: range::Error) -> Self {
        match error {
            range::Error::Empty => PLVER_EMPTY_RANGE,
            range::Error::Clause { .. } => PLVER_BAD_CLAUSE,
            range::Error::Unsatisfiable { .. } => PLVER_UNSATISFIABLE,
            range::Error::Limit(limit) => limit.into(),
        }
    }
}

impl From<bulk::Error> for plver_status {
    fn from(error: bulk::Error) -> Self {
        error.cause.into()
    }
}

impl From<TooOld> for plver_status {
    fn from(_: TooOld) -> Self {
        PLVER_TOO_OLD
    }
}
