//! Module::Metadata's rules: which lines declare a package or a version, and whose version each is.
//!
//! The modules beside this one only find lines and work out their values. PAUSE, the indexer of
//! CPAN, has other rules, and `plver_cpan::pause` applies those with the same helpers.

pub(super) mod attribution;
#[cfg(feature = "capi")]
pub(crate) mod outline;
pub(super) mod syntax;
