//! A version as a packager writes it, so that tools other than Perl order it as
//! Perl does.

use crate::Version;

/// The normal form without its `v`.
///
/// ```
/// assert_eq!(plver_core::packaging::dotted(&"0.037".parse()?), "0.37.0");
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn dotted(version: &Version) -> String {
    version.normal().trim_start_matches('v').into()
}

/// Gentoo's form, which is [`dotted`] with `_rc` after an alpha or a trial.
///
/// ```
/// assert_eq!(plver_core::packaging::gentoo(&"1.67_01".parse()?, false), "1.670.100_rc");
/// # Ok::<(), plver_core::version::Error>(())
/// ```
pub fn gentoo(version: &Version, is_trial: bool) -> String {
    dotted(version) + if is_trial || version.is_alpha() { "_rc" } else { "" }
}
