//! The packages and versions that Perl source declares, read without running it.
//!
//! The answer is Module::Metadata's, which is what the CPAN toolchain goes by.
//! That module looks at one line at a time, and evaluates the one that sets
//! `$VERSION`. Here such a line is only read, and if it does more than state a
//! constant, its version is [`Computed`](Declared::Computed).
//!
//! ```
//! use plver_core::source::{self, Declared};
//!
//! let text = "package Tool;\nour $VERSION = '1.20';\n\
//!             package Tool::Part;\nour $VERSION = Tool->VERSION;\n";
//! let source = source::read(text)?;
//! let [tool, part] = source.packages() else { panic!() };
//!
//! assert_eq!((&*tool.name, tool.line), ("Tool", 2));
//! assert_eq!(tool.version, Declared::Value("1.20".parse()?));
//! assert_eq!(&text[tool.literal.as_ref().unwrap().span.clone()], "1.20");
//! assert_eq!(part.version, Declared::Computed);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod fold;
pub(crate) mod module_metadata;
mod package;
pub(crate) mod pod;
pub(crate) mod repair;
pub(crate) mod search;

pub use package::{Declared, Form, Literal, Package};

use crate::FileError;
use crate::encoding::Decoded;
use module_metadata::attribution::Attribution;
use module_metadata::syntax::Syntax;

/// What one file declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// Those with a `package` statement, and then the rest.
    pub(crate) packages: Vec<Package>,
    listed: usize,
}

/// Reads a file of Perl source, in any encoding that perl takes.
pub fn read(file: impl AsRef<[u8]>) -> Result<Source, FileError> {
    let decoded = Decoded::new(file.as_ref())?;
    let mut source = read_text(&decoded);
    let literals = source.packages.iter_mut().filter_map(|package| package.literal.as_mut());
    move_to_file(literals, &decoded);
    Ok(source)
}

/// As [`read`], with spans that count the bytes of the decoded text.
pub(crate) fn read_text(decoded: &Decoded<'_>) -> Source {
    let mut attribution = Attribution::new(Syntax::of(decoded));
    search::visit(&decoded.text, &mut attribution, None);
    let (mut packages, mut listed) = attribution.close();

    let is_bare_main = |package: &Package| package.name == "main" && package.version.is_none();
    if let Some(index) = packages.iter().position(is_bare_main) {
        packages.remove(index);
        listed -= 1;
    }
    Source { packages, listed }
}

/// Makes the spans of `literals` count the file's bytes, not the decoded text's.
fn move_to_file<'a>(literals: impl Iterator<Item = &'a mut Literal>, decoded: &Decoded<'_>) {
    if decoded.is_unicode() {
        let mut spans: Vec<_> = literals.map(|literal| &mut literal.span).collect();
        spans.sort_by_key(|span| span.start);
        let mut in_file = decoded.file_offsets();
        for span in spans {
            *span = in_file(span.start)..in_file(span.end);
        }
    }
}

impl Source {
    /// The packages, in order of their first statements. `main` is among them
    /// only if it has a version.
    pub fn packages(&self) -> &[Package] {
        &self.packages[..self.listed]
    }

    /// The package with this name. It is found too if all that the file has of
    /// it is a qualified `$Name::VERSION`.
    ///
    /// ```
    /// let source = plver_core::source::read("$Other::VERSION = 1.10;")?;
    /// assert!(source.packages().is_empty());
    /// assert_eq!(source.package("Other").unwrap().version.to_string(), "1.1");
    /// # Ok::<(), plver_core::FileError>(())
    /// ```
    pub fn package(&self, name: &str) -> Option<&Package> {
        self.packages.iter().find(|package| package.name == name)
    }
}
