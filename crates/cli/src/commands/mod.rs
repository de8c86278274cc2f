//! A file for each subcommand: its arguments, and a `run`.

pub mod bump;
pub mod check;
pub mod compare;
pub mod explain;
pub mod filter;
pub mod format;
pub mod index;
pub mod next;
pub mod outdated;
pub mod scan;
pub mod set;
pub mod sort;
pub mod unmet;
