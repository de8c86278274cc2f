//! Perl's version semantics, without a Perl interpreter.
//!
//! Perl reads `1.10` as a decimal fraction, so it is *below* `1.9`, and `2.2`
//! is `v2.200.0`, far above `2.2.1`. [`Version`] and [`compare`] follow those
//! rules to the letter:
//!
//! ```
//! use plver::{Range, Version};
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
//! [`source`] finds the versions in Perl code without running it, [`history`] those
//! in change logs, tags and indexes, and [`release`] says what is wrong with them.
//! [`pause`] tells which packages of a release CPAN would index.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `capi` (default) | The C ABI. A Rust program should leave it out. |
//! | `cli` (default) | The `plver` command |
//! | `serde` | `Serialize` and `Deserialize` for the versions and for [`Range`], as strings |

// Some of the library is there only for the C ABI's views, and some only for `release`.
#![cfg_attr(any(not(feature = "capi"), plver_abi_only), allow(dead_code, unused_imports))]

pub mod bulk;
pub mod changes_version;
#[cfg(feature = "capi")]
#[doc(hidden)]
pub mod ffi;
pub mod perl_version;
pub mod raku;
pub mod range;
pub mod source;
pub mod version;

mod convert;
mod digits;
pub mod dpkg;
mod encoding;
pub mod internals;
mod level;
mod limit;
mod order;
pub mod packaging;
mod text;
mod wording;

#[cfg(not(plver_abi_only))]
pub mod advice;
#[cfg(not(plver_abi_only))]
pub mod archive_name;
#[cfg(not(plver_abi_only))]
pub mod changelog;
#[cfg(not(plver_abi_only))]
mod data;
#[cfg(not(plver_abi_only))]
mod distribution;
#[cfg(not(plver_abi_only))]
mod findings;
#[cfg(not(plver_abi_only))]
pub mod history;
#[cfg(not(plver_abi_only))]
pub mod index;
#[cfg(not(plver_abi_only))]
pub mod pause;
#[cfg(not(plver_abi_only))]
mod perl_code;
#[cfg(not(plver_abi_only))]
pub mod tags;

pub use changes_version as changes;
pub use changes_version::ChangesVersion;
pub use encoding::FileError;
pub use level::{Level, NoSuchLevel};
pub use limit::{Limit, MAX_COMPONENTS, MAX_FILE, MAX_OUTPUT, MAX_TEXT};
pub use perl_version::PerlVersion;
pub use raku::RakuVersion;
pub use range::Range;
pub use version::{Version, compare};

/// What is wrong or risky about a release, and what to use instead.
#[cfg(not(plver_abi_only))]
pub mod release {
    pub use crate::distribution::{
        Current, Distribution, Evidence, Extras, File, Indexed, Kept, Mention, Plan, Refusal,
        Rewrite, Role,
    };
    pub use crate::findings::{Audit, Finding, Rule, doubts, judge};
    pub use crate::level::{Level, NoSuchLevel};
    pub use crate::{advice, dpkg, packaging};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/raku.md")]
struct RakuExamples;
