//! version.pm.

mod handle;
mod texts;
mod view;

pub use handle::*;
pub use texts::*;
pub use view::*;
