//! Changes::Version.

mod fields;
mod handle;
mod property;
mod view;

pub use fields::*;
pub use handle::*;
pub use property::*;
pub use view::*;
