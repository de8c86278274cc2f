//! A message that can also be said of a particular input.

use std::ffi::CStr;

#[cfg_attr(not(feature = "capi"), allow(dead_code, reason = "only the C ABI quotes an input"))]
pub(crate) struct Wording {
    pub(crate) subject: &'static str,
    /// What goes between the subject and an input.
    pub(crate) link: &'static str,
    pub(crate) hint: &'static str,
    /// The subject and the hint, with no input.
    pub(crate) whole: &'static CStr,
}

#[cfg(feature = "capi")]
impl Wording {
    pub(crate) fn about(&self, input: &str) -> String {
        [self.subject, self.link, input, self.hint].concat()
    }
}

/// A [`Wording`] from a subject, a link and a hint.
macro_rules! wording {
    ($subject:literal, $link:literal, $hint:literal) => {
        const {
            let whole =
                std::ffi::CStr::from_bytes_with_nul(concat!($subject, $hint, "\0").as_bytes());
            let Ok(whole) = whole else { panic!("a message has a NUL in it") };
            $crate::wording::Wording { subject: $subject, link: $link, hint: $hint, whole }
        }
    };
}
pub(crate) use wording;
