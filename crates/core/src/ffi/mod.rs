//! The C ABI. The headers in `include/` are generated from it, and are its manual.
//!
//! Each class has a folder. Its `handle.rs` is for C programs, and its `view.rs`
//! for bindings, which keep the data themselves.
//!
//! # Safety
//!
//! Every exported function has the same contract, stated at the top of the
//! header: each pointer is NULL, or valid for its type and stated length until
//! the call returns, and each handle came from this library and is not yet
//! freed. The functions only pass their pointers on to `pointer.rs`, which
//! checks for NULL and holds every dereference, with its reason.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, clippy::missing_safety_doc, non_camel_case_types)]

mod changes;
mod guard;
mod library;
mod perl_version;
mod pointer;
mod raku;
mod range;
mod source;
mod status;
mod version;

pub use changes::*;
pub use guard::plver_error;
pub use library::*;
pub use perl_version::*;
pub use pointer::plver_text;
pub use raku::*;
pub use range::*;
pub use source::*;
pub use status::{plver_status, plver_status_message};
pub use version::*;

/// What every file of exported functions needs.
mod prelude {
    pub(super) use super::guard::{guard, guard_reporting, plver_error, report};
    pub(super) use super::pointer::*;
    pub(super) use super::status::plver_status::{self, *};
    pub(super) use super::status::{Outcome, warned};
    pub(super) use libc::{c_char, c_int};
}
