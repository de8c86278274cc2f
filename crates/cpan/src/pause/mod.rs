//! What PAUSE, the indexer of CPAN, makes of a release.
//!
//! Its rules are not Module::Metadata's, which [`source`](plver_core::source) follows. For PAUSE
//! a file has one version, from the first line that seems to set any `$VERSION`, and all the
//! packages in the file share it. A `provides` in META overrules all the files.
//!
//! PAUSE runs the line that sets the version, whereas this module only reads it, and reports a
//! version that it cannot work out as computed. It does not judge who may upload which package.
//!
//! ```
//! use plver_cpan::pause::{Reason, Upload};
//!
//! let mut upload = Upload::new("Tool-1.2.3.tar.gz");
//! upload.add("Tool-1.2.3/META.json", b"{}");
//! upload.add("Tool-1.2.3/lib/Tool.pm", b"package Tool;\nour $VERSION = '1.2.3';\npackage Tool::Part;\n");
//! assert!(upload.refusals().is_empty());
//!
//! let [tool, part] = &upload.packages(|name| (name == "Tool").then_some("1.1"))[..] else { panic!() };
//! assert_eq!((&*tool.version, &tool.refusal), ("1.002003", &Some(Reason::Lower("1.1".into()))));
//! assert_eq!((&*part.version, &part.refusal), ("1.002003", &None));
//! ```

mod meta;
mod order;
mod package;
mod pmfile;
mod upload;
mod version;

pub(crate) use meta::Unindexed;
pub(crate) use package::LONGEST_VERSION;
pub use package::{Package, Reason};
pub use upload::{Refusal, Upload};
pub(crate) use version::too_long;
