//! Whether `v1.67` in a tag or a heading means the decimal 1.67.
//!
//! Perl reads it as v1.67.0, but most authors who write it have released 1.67. So it is
//! dotted only in a distribution whose own version starts with a `v`. Where that version
//! is as short, like `v1.68`, a bare `1.67` is dotted too. With two points, the `v`
//! makes no difference.

use super::Release;
use plver_core::Version;

impl Release {
    /// The version that was released, in a distribution that has come to `own`. It has
    /// a `v` only if that has.
    pub(crate) fn as_released(&self, own: Option<&Version>) -> Option<Version> {
        self.version.as_ref().ok()?;
        let is_short = |text: &str| text.matches('.').count() < 2;
        let own = own.map(Version::to_string).filter(|own| own.starts_with('v'));
        let has_v = own.is_some_and(|own| {
            self.written.starts_with('v') || !is_short(&self.written) || is_short(&own)
        });
        Version::parse(format!("{}{}", if has_v { "v" } else { "" }, self.bare())).ok()
    }

    /// Takes the value that it was [released as](Self::as_released).
    pub(crate) fn settle(&mut self, own: Option<&Version>) {
        let is_news = |new: &Version| {
            self.version.as_ref().is_ok_and(|old| old.is_dotted() != new.is_dotted())
        };
        if let Some(version) = self.as_released(own).filter(is_news) {
            if !version.is_dotted() {
                self.written = self.bare().into();
            }
            self.version = Ok(version);
        }
    }

    /// As it is written, without any `v`.
    pub(crate) fn bare(&self) -> &str {
        self.written.trim_start_matches('v')
    }
}
