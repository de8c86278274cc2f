//! Perl::Version.

mod handle;
mod view;

pub use handle::*;
pub use view::*;
