//! Versions that perl sees and Module::Metadata may not: one on the line of its
//! `package`, in a `BEGIN` block, beside other code, or in a package whose name is
//! on a line of its own to hide it from indexers. Raising a distribution has to
//! raise these too.

use super::search::{self, Line, Visitor};
use super::syntax::{Syntax, Variable};
use super::{Declared, Package, fold};
use crate::encoding::Decoded;
use crate::text;

/// The first literal that is assigned to `$VERSION` after each `package`.
pub(crate) fn read(decoded: &Decoded<'_>) -> Vec<Package> {
    let mut finder = Finder {
        syntax: Syntax::of(decoded),
        current: b"main",
        expects_version: true,
        found: Vec::new(),
    };
    search::visit(&decoded.text, &mut finder, None);
    finder.found
}

struct Finder<'a> {
    syntax: Syntax,
    /// Empty while the name is on the line to come.
    current: &'a [u8],
    expects_version: bool,
    found: Vec<Package>,
}

impl<'a> Visitor<'a> for Finder<'a> {
    fn wants_any_line(&self) -> bool {
        self.current.is_empty()
    }

    fn line(&mut self, line: &Line<'a>) {
        let words = line.text.trim_ascii();
        let is_split = words
            .strip_prefix(b"package")
            .is_some_and(|rest| matches!(rest.trim_ascii(), [] | [b'#', ..]));
        if let Some(statement) = self.syntax.statement(line.text) {
            (self.current, self.expects_version) = (statement.name, statement.version.is_none());
        } else if is_split {
            (self.current, self.expects_version) = (b"", true);
        } else if self.current.is_empty() {
            self.current = words.split(|byte| b" \t;{".contains(byte)).next().unwrap_or_default();
        }

        let Some(variable) = self.syntax.variable(line.text) else { return };
        let is_own = variable.package().is_none_or(|package| package == self.current);
        if is_own && std::mem::take(&mut self.expects_version) {
            self.found.extend(self.package(&variable, line));
        }
    }
}

impl Finder<'_> {
    fn package(&self, variable: &Variable<'_>, line: &Line<'_>) -> Option<Package> {
        // After a quote or a comment sign, it may not be code at all.
        let before = Some(&line.text[..variable.start])
            .filter(|before| !before.iter().any(|byte| b"'\"#".contains(byte)))?;
        let start = before.iter().rposition(|byte| b";{".contains(byte)).map_or(0, |at| at + 1);
        let reading = fold::assignment(line.text, start, variable.name)?;
        Some(Package {
            name: text::to_string(self.current),
            line: line.number,
            literal: Some(reading.literal_from(line.start)?),
            version: Declared::Value(reading.version),
        })
    }
}
