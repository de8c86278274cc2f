//! The C ABI. `include/plver.h` is generated from it, and is its manual.
//!
//! # Safety
//!
//! Every exported function has the same contract, stated at the top of the
//! header: each pointer is NULL, or valid for its type and stated length until
//! the call returns, and each handle came from this library and is not yet
//! freed. The functions only pass their pointers on to `pointer.rs`, which
//! checks for NULL and holds every dereference, with its reason.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, clippy::missing_safety_doc, non_camel_case_types)]

mod bulk;
mod changes;
mod changes_fields;
mod changes_view;
mod perl_version;
mod perl_version_view;
mod pointer;
mod raku;
mod range;
mod source;
mod source_view;
mod status;
mod version;
mod version_view;

pub use bulk::*;
pub use changes::*;
pub use changes_fields::*;
pub use changes_view::*;
pub use perl_version::*;
pub use perl_version_view::*;
pub use pointer::plver_text;
pub use raku::*;
pub use range::*;
pub use source::*;
pub use source_view::*;
pub use status::{plver_error, plver_status, plver_status_message};
pub use version::*;
pub use version_view::*;

/// What every file of exported functions needs.
mod prelude {
    pub(super) use super::plver_status::*;
    pub(super) use super::pointer::*;
    pub(super) use super::status::{Outcome, guard, guard_reporting, report, warned};
    pub(super) use super::{plver_error, plver_status};
    pub(super) use libc::{c_char, c_int};
}
