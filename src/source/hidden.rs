//! Versions that perl sees and Module::Metadata may not: one on the line of its
//! `package` or after that of its `=`, in a `BEGIN` block, beside other code, in a
//! package that is hidden from indexers, or repeated. Raising a distribution has
//! to raise these too.

use super::search::{self, Line, Visitor};
use super::syntax::{Syntax, Variable};
use super::{Declared, Literal, Package, fold};
use crate::encoding::Decoded;
use crate::text;
use memchr::memmem;

/// A literal that is assigned to a package's own `$VERSION` or `$XS_VERSION`.
pub(crate) struct Assignment {
    pub(crate) package: Package,
    /// Whether it is the one that gives the package its version.
    pub(crate) is_first: bool,
}

/// Those outside here-documents, in order.
pub(crate) fn read(decoded: &Decoded<'_>) -> Vec<Assignment> {
    let mut finder = Finder {
        syntax: Syntax::of(decoded),
        keyword: memmem::Finder::new("VERSION"),
        current: b"main",
        expects_version: true,
        expects_value: false,
        terminator: None,
        found: Vec::new(),
    };
    search::visit(&decoded.text, &mut finder, None);
    finder.found
}

struct Finder<'a> {
    syntax: Syntax,
    keyword: memmem::Finder<'static>,
    /// Empty while the name is on the line to come.
    current: &'a [u8],
    expects_version: bool,
    /// Whether the last line ended in `$VERSION =`.
    expects_value: bool,
    /// The line that ends the here-document that is open.
    terminator: Option<&'a [u8]>,
    found: Vec<Assignment>,
}

impl<'a> Visitor<'a> for Finder<'a> {
    fn wants_any_line(&self) -> bool {
        true
    }

    fn line(&mut self, line: &Line<'a>) {
        let words = line.text.trim_ascii();
        if let Some(terminator) = self.terminator {
            self.terminator = (words != terminator).then_some(terminator);
            return;
        }
        self.terminator = terminator_in(words);
        if words.starts_with(b"package")
            || words.starts_with(b"class")
            || words.starts_with(b"{")
            || self.current.is_empty()
        {
            self.follow_package(line.text);
        }
        if std::mem::take(&mut self.expects_value) {
            self.add(value_at(line, 0), line, true);
        } else if self.keyword.find(words).is_some() {
            self.assignment(line);
        }
    }
}

impl<'a> Finder<'a> {
    fn follow_package(&mut self, line: &'a [u8]) {
        if let Some(statement) = self.syntax.statement(line) {
            (self.current, self.expects_version) = (statement.name, statement.version.is_none());
        } else if code_of(line).trim_ascii_start() == b"package" {
            (self.current, self.expects_version) = (b"", true);
        } else if self.current.is_empty() {
            self.current =
                line.trim_ascii().split(|byte| b" \t;{".contains(byte)).next().unwrap_or_default();
        }
    }

    fn assignment(&mut self, line: &Line<'a>) {
        let code = code_of(line.text);
        let is_target = |before: &[u8], name: &[u8]| {
            let target = before.trim_ascii();
            target.strip_prefix(b"our").unwrap_or(target).trim_ascii_start() == name
        };
        let equals = memchr::memchr(b'=', code).unwrap_or(code.len());
        if equals + 1 == code.len() && is_target(&code[..equals], b"$VERSION") {
            self.expects_value = true;
        } else if let Some(variable) = self.syntax.variable(line.text) {
            if variable.package().is_none_or(|package| package == self.current) {
                self.add(assigned(&variable, line), line, true);
            }
        } else if equals < code.len() && is_target(&code[..equals], b"$XS_VERSION") {
            self.add(value_at(line, equals + 1), line, false);
        }
    }

    fn add(&mut self, found: Option<(Declared, Literal)>, line: &Line<'_>, is_version: bool) {
        let is_first = is_version && std::mem::take(&mut self.expects_version);
        if let Some((version, literal)) = found {
            let name = text::to_string(self.current);
            let package = Package { name, line: line.number, literal: Some(literal), version };
            self.found.push(Assignment { package, is_first });
        }
    }
}

/// `line` up to any comment, as far as that can be told without its quotes.
fn code_of(line: &[u8]) -> &[u8] {
    line[..memchr::memchr(b'#', line).unwrap_or(line.len())].trim_ascii_end()
}

/// The word that ends a here-document that starts on `line`. A shift has space
/// or a number after its `<<`.
fn terminator_in(line: &[u8]) -> Option<&[u8]> {
    memchr::memchr(b'<', line)?;
    let rest = &line[memmem::find(code_of(line), b"<<")? + 2..];
    let (word, is_quoted) = match rest.strip_prefix(b"~").unwrap_or(rest) {
        [quote @ (b'\'' | b'"'), rest @ ..] => (&rest[..memchr::memchr(*quote, rest)?], true),
        rest => (rest.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_').next()?, false),
    };
    (is_quoted || word.first().is_some_and(|first| !first.is_ascii_digit())).then_some(word)
}

fn assigned(variable: &Variable<'_>, line: &Line<'_>) -> Option<(Declared, Literal)> {
    // After a quote or a comment sign, it may not be code at all.
    let before = &line.text[..variable.start];
    before.iter().all(|byte| !b"'\"#".contains(byte)).then_some(())?;
    let start = before.iter().rposition(|byte| b";{".contains(byte)).map_or(0, |at| at + 1);
    let reading = fold::assignment(line.text, start, variable.name)?;
    let literal = reading.literal_from(line.start)?;
    Some((Declared::Value(reading.version), literal))
}

/// What the rest of `line`, from `start`, would give a `$VERSION`.
fn value_at(line: &Line<'_>, start: usize) -> Option<(Declared, Literal)> {
    const TARGET: &[u8] = b"$VERSION=";
    let reading = fold::assignment(&[TARGET, &line.text[start..]].concat(), 0, b"VERSION")?;
    let literal = reading.literal_from((line.start + start).checked_sub(TARGET.len())?)?;
    Some((Declared::Value(reading.version), literal))
}
