//! Whether `v1.67` in a tag or a heading means the decimal 1.67.
//!
//! Perl reads it as v1.67.0, but most authors who write it have released 1.67. So it counts as
//! dotted only in a distribution whose own version starts with a `v`. If that version also has just
//! one point, like `v1.68`, then a heading of `1.67` counts as dotted too. With two points, as in
//! `1.2.3`, the `v` makes no difference to Perl.

use super::Release;
use plver_core::Version;

impl Release {
    /// The version that this tag or heading stands for, in a distribution whose `own` version is
    /// given. The result has a `v` only if `own` has one.
    pub(crate) fn as_released(&self, own: Option<&Version>) -> Option<Version> {
        self.version.as_ref().ok()?;
        let is_short = |text: &str| text.matches('.').count() < 2;
        let own = own.map(Version::to_string).filter(|own| own.starts_with('v'));
        let has_v = own.is_some_and(|own| {
            self.written.starts_with('v') || !is_short(&self.written) || is_short(&own)
        });
        Version::parse(format!("{}{}", if has_v { "v" } else { "" }, self.bare())).ok()
    }

    /// Replaces the version with the one that it [stands for](Self::as_released), if that turns it
    /// from dotted to decimal or back.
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

    /// The version as it is written, without any `v`.
    pub(crate) fn bare(&self) -> &str {
        self.written.trim_start_matches('v')
    }
}
