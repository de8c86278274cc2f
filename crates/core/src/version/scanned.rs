//! What the scanners give.

use super::{Components, Warnings};
use std::ffi::CStr;
use std::ops::Range;

/// A version as read from a text, which it does not keep.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Scan {
    pub(crate) components: Components,
    pub(crate) dotted: bool,
    pub(crate) alpha: bool,
    /// The digits between a decimal's point and its underscore, if under three.
    pub(crate) width: Option<u8>,
    /// The version prints as `prefix`, then this `span` of the text.
    pub(crate) prefix: &'static CStr,
    pub(crate) span: Range<usize>,
    pub(crate) warnings: Warnings,
}
