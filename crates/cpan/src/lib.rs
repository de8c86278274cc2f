//! The files of CPAN, and the rules that its tools apply to them.
//!
//! This is the library behind `plver check`, `set`, `index`, `outdated` and `unmet`. Like the
//! engine in [`plver_core`], it is pure: it takes bytes and returns values, and never opens a file.
//!
//! A program should depend on the crate `plver`, which re-exports the parts that are promised
//! to stay. The rest is public for the command, and may change in any release.

pub mod advice;
pub mod archive_name;
pub mod changelog;
pub mod distribution;
pub mod findings;
pub mod history;
pub mod index;
pub mod limits;
pub mod mirror;
pub mod pause;
pub mod requirements;
pub mod snapshot;
pub mod superseded;
pub mod tags;

mod data;
mod perl_code;
