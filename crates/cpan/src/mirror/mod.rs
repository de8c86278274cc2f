//! A private CPAN mirror: where its files go, and which archive its index gives for each package.
//!
//! Each archive becomes a [`Release`], and an [`IndexBuilder`] takes those in any order. Whatever
//! is left out of the index comes back as a [`Note`].
//!
//! ```
//! use plver_cpan::mirror::{IndexBuilder, Release};
//! use plver_cpan::pause::Upload;
//!
//! let mut builder = IndexBuilder::default();
//! for (name, code) in [("App", "package App 2.0;\npackage Log 2.0;\n"), ("Log", "package Log 1.1;\n")] {
//!     let path = format!("M/ME/ME/{name}-1.tar.gz");
//!     let mut upload = Upload::new(&path);
//!     upload.add("top/META.json", b"{}");
//!     upload.add(&format!("top/lib/{name}.pm"), code.as_bytes());
//!     builder.add(Release::new(&path, &upload, &[]));
//! }
//!
//! // App only patches Log, so Log stays with the archive that has Log.pm.
//! let index = builder.finish(|_| None);
//! let text = index.text("Wed, 01 May 2024 12:00:00 GMT").to_string();
//! assert!(text.ends_with("1.1  M/ME/ME/Log-1.tar.gz\n"));
//! assert_eq!(index.notes[0].place, "Log 2.0 in M/ME/ME/App-1.tar.gz");
//! ```

mod builder;
mod checksums;
mod claim;
pub mod cpan_pm;
pub mod layout;
mod note;
mod release;

pub use builder::{Index, IndexBuilder};
pub use checksums::Checksums;
pub use note::{Cause, Note};
pub use release::Release;
