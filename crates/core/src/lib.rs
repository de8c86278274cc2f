//! Perl's version semantics, without a Perl interpreter.
//!
//! Perl reads `1.10` as a decimal fraction, so it is *below* `1.9`, and `2.2`
//! is `v2.200.0`, far above `2.2.1`. [`Version`] and [`compare`] follow those
//! rules to the letter:
//!
//! ```
//! use plver_core::{Range, Version};
//!
//! let old: Version = "0.99".parse()?;
//! let new: Version = "0.100".parse()?;
//! assert!(new < old);
//! assert_eq!(new.normal(), "v0.100.0");
//! assert_eq!(old.next()?.to_string(), "1.00");
//!
//! let wanted: Range = ">= 0.5, < 2".parse()?;
//! assert!(wanted.accepts(&old));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The dialects disagree with each other, so each is its own type:
//!
//! | Type | Follows | `1.10` against `1.9` |
//! | --- | --- | --- |
//! | [`Version`] | version.pm, and so perl and CPAN | below |
//! | [`PerlVersion`] | Perl::Version | above |
//! | [`ChangesVersion`] | Changes::Version | below |
//! | [`RakuVersion`] | Raku's `Version` | above |
//!
//! [`Range`], [`bulk`] and [`Version::key`] all use version.pm's ordering.
//! Every dialect refuses input beyond the [`Limit`]s.
//!
//! [`source`] finds the versions in Perl code without running it. [`Level`] raises a version,
//! and [`packaging`] and [`dpkg`] show what becomes of it in a Linux distribution.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `serde` | `Serialize` and `Deserialize` for the versions and for [`Range`], as strings |
//! | `capi` | The C ABI, which a Rust program does not need |

pub mod bulk;
pub mod changes_version;
pub mod dpkg;
#[cfg(feature = "capi")]
#[doc(hidden)]
pub mod ffi;
pub mod internals;
pub mod packaging;
pub mod perl_version;
pub mod raku;
pub mod range;
pub mod source;
pub mod version;

mod convert;
mod digits;
mod encoding;
mod level;
mod limit;
mod order;
mod text;
mod wording;

pub use changes_version::ChangesVersion;
pub use encoding::FileError;
pub use level::{Level, NoSuchLevel};
pub use limit::{Limit, MAX_COMPONENTS, MAX_FILE, MAX_OUTPUT, MAX_TEXT};
pub use perl_version::PerlVersion;
pub use raku::RakuVersion;
pub use range::Range;
pub use version::{Version, compare};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;
