//! What is wrong or risky about a release, and what to use instead.
//!
//! | For | Use |
//! | --- | --- |
//! | One step | [`judge`] |
//! | A [history](crate::history) | [`Audit`] |
//! | The version to release next | [`Level::raise`] |
//! | The files of a distribution | [`Distribution`] |
//!
//! ```
//! let findings = plver::release::judge(&"1.76".parse()?, &"1.791".parse()?);
//! assert_eq!(
//!     findings[0].to_string(),
//!     "1.76 to 1.791 widens the fraction from 2 digits to 3, \
//!      so dpkg will rank it above 1.80; try 1.80"
//! );
//! # Ok::<(), plver::version::Error>(())
//! ```

#[doc(hidden)]
pub mod advice;
mod audit;
mod distribution;
pub mod dpkg;
mod finding;
mod level;
pub mod packaging;
mod step;

pub use audit::Audit;
pub use distribution::{
    Current, Distribution, Evidence, File, Indexed, Kept, Mention, Plan, Refusal, Rewrite, Role,
};
pub use finding::{Finding, Rule};
pub use level::{Level, NoSuchLevel};
pub use step::judge;
#[doc(hidden)]
pub use {audit::doubts, distribution::Extras};
