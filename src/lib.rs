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
//! [`pause`] tells which packages of a release CPAN would index, and [`requirements`]
//! which modules a project needs.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `capi` (default) | The C ABI. A Rust program should leave it out. |
//! | `cli` (default) | The `plver` command |
//! | `serde` | `Serialize` and `Deserialize` for the versions and for [`Range`], as strings |

pub use plver_core::changes_version as changes;
#[cfg(feature = "capi")]
#[doc(hidden)]
pub use plver_core::ffi;
pub use plver_core::{ChangesVersion, PerlVersion, RakuVersion, Range, Version, compare};
pub use plver_core::{FileError, Limit, MAX_COMPONENTS, MAX_FILE, MAX_OUTPUT, MAX_TEXT};
pub use plver_core::{bulk, perl_version, raku, range, source, version};

pub use plver_cpan::pause;

/// The releases that other files record: [`changes`](history::changes), [`tags`](history::tags)
/// and a CPAN package [`index`](history::index). The module [`release`] judges them.
pub mod history {
    pub use plver_cpan::history::{Release, since, without_trial};
    pub use plver_cpan::{archive_name as archive, changelog as changes, index, tags};
}

/// The modules that a project requires, read from its cpanfile or its META file.
///
/// A cpanfile is Perl code, and none of it is run. The answer is the one that Module::CPANfile
/// would give. Code that is more than declarations and simple conditions is an error at its line.
///
/// ```
/// use plver::requirements::{Phase, Relation, Requirements};
///
/// let cpanfile = "
///     requires 'Plack', '1.0';
///     requires 'Win32' if $^O eq 'MSWin32';
///     on test => sub { requires 'Plack', '< 2' };
///     on develop => sub { requires 'Perl::Tidy' };
/// ";
/// let requirements = Requirements::from_cpanfile(cpanfile, &"5.036".parse()?, "linux")?;
/// let wanted = requirements
///     .merged(|one| one.relation == Relation::Requires && one.phase != Phase::Develop)?;
///
/// let [plack] = &wanted[..] else { panic!() };
/// assert_eq!((plack.module, &*plack.range.to_string()), ("Plack", ">= 1.0, < 2"));
/// assert_eq!(plack.requirements[1].line, 4);
/// assert!(plack.range.accepts(&"1.0050".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub mod requirements {
    pub use plver_cpan::requirements::{Error, Phase, Relation, Requirement, Requirements, Wanted};
}

/// What is wrong or risky about a release, and what to use instead.
///
/// | For | Use |
/// | --- | --- |
/// | One step | [`judge`](release::judge) |
/// | A [history] | [`Audit`](release::Audit) |
/// | The version to release next | [`Level::raise`](release::Level::raise) |
/// | The files of a distribution | [`Distribution`](release::Distribution) |
pub mod release {
    pub use plver_core::{Level, NoSuchLevel, dpkg, packaging};
    pub use plver_cpan::advice;
    pub use plver_cpan::distribution::{
        Current, Distribution, Evidence, Extras, File, Indexed, Kept, Mention, Plan, Refusal,
        Rewrite, Role,
    };
    pub use plver_cpan::findings::{Audit, Finding, Rule, doubts, judge};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/raku.md")]
struct RakuExamples;
