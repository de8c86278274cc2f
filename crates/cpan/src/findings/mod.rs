//! What is wrong or risky about a step from one release to the next, or about a whole history.
//!
//! ```
//! let findings = plver_cpan::findings::judge(&"1.76".parse()?, &"1.791".parse()?);
//! assert_eq!(
//!     findings[0].to_string(),
//!     "1.76 to 1.791 widens the fraction from 2 digits to 3, \
//!      so dpkg will rank it above 1.80; try 1.80"
//! );
//! # Ok::<(), plver_core::version::Error>(())
//! ```

mod action;
pub(crate) mod audit;
mod finding;
pub(crate) mod step;

pub use action::{Action, Actionable};
pub use audit::{Audit, doubts};
pub use finding::{Finding, Rule};
pub use step::judge;
