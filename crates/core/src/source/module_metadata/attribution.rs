//! Which line gives which package its version.
//!
//! The first version that a package gets is the one that it keeps. An unqualified
//! `$VERSION` counts only if it is the first since a `package` statement that had
//! no version, or the first in a file's opening code, which is `main`.

use super::syntax::{Statement, Syntax, Variable};
use crate::source::fold::{self, Reading};
use crate::source::search::{Line, Visitor};
use crate::source::{Declared, Package};
use crate::text;
use std::collections::HashMap;

/// A package that the file has named so far.
struct Tracked {
    package: Package,
    /// Its place among those that have a statement.
    rank: Option<usize>,
}

pub(crate) struct Attribution<'a> {
    syntax: Syntax,
    entries: Vec<Tracked>,
    indexes: HashMap<&'a [u8], usize>,
    listed: usize,
    current: &'a [u8],
    expects_version: bool,
    /// Whether `main` has had a line of code or a version. After code, it no
    /// longer takes a version from a `package` statement.
    pub(super) main_has_begun: bool,
    /// Whether every line that Module::Metadata would evaluate is [plain](Reading).
    pub(super) is_plain: bool,
}

impl<'a> Visitor<'a> for Attribution<'a> {
    fn wants_any_line(&self) -> bool {
        self.current == b"main" && !self.main_has_begun
    }

    fn line(&mut self, line: &Line<'a>) {
        if let Some(statement) = self.syntax.statement(line.text) {
            return self.enter(&statement, line);
        }
        let variable = self.syntax.variable(line.text).filter(|_| self.syntax.has_code(line.text));
        let is_qualified = variable.as_ref().is_some_and(|variable| variable.package().is_some());
        if self.wants_any_line() && !is_qualified && self.syntax.has_code(line.text) {
            (self.main_has_begun, self.expects_version) = (true, true);
            self.list(b"main", line);
        }
        if let Some(variable) = variable {
            self.assign(&variable, line);
        }
    }
}

impl<'a> Attribution<'a> {
    pub(crate) fn new(syntax: Syntax) -> Self {
        Self {
            syntax,
            entries: Vec::new(),
            indexes: HashMap::new(),
            listed: 0,
            current: b"main",
            expects_version: false,
            main_has_begun: false,
            is_plain: true,
        }
    }

    /// The packages that have a statement, in order, and then the others; and
    /// how many have one.
    pub(crate) fn close(mut self) -> (Vec<Package>, usize) {
        self.entries.sort_by_key(|entry| entry.rank.unwrap_or(usize::MAX));
        (self.entries.into_iter().map(|entry| entry.package).collect(), self.listed)
    }

    fn enter(&mut self, statement: &Statement<'a>, line: &Line<'a>) {
        (self.current, self.expects_version) = (statement.name, statement.version.is_none());
        let index = self.list(statement.name, line);
        let is_open = self.is_open(index) && !(statement.name == b"main" && self.main_has_begun);
        if let Some(span) = statement.version.clone().filter(|_| is_open) {
            self.record(index, fold::statement(line.text, span), line);
        }
    }

    fn assign(&mut self, variable: &Variable<'a>, line: &Line<'a>) {
        let owner = variable.package().unwrap_or(self.current);
        let was_expected = owner == self.current && std::mem::take(&mut self.expects_version);
        let is_evaluated = match variable.package() {
            Some(_) => self.indexes.get(owner).is_none_or(|&index| self.is_open(index)),
            None => was_expected,
        };
        if is_evaluated {
            // Some perls warn of the old package separator.
            self.is_plain &= !variable.name.contains(&b'\'');
            let index = self.index_of(owner, line);
            let reading = fold::line(line.text, variable.name);
            self.record(index, reading.filter(|reading| !reading.is_in_begin), line);
        }
    }

    fn record(&mut self, index: usize, reading: Option<Reading>, line: &Line<'a>) {
        self.is_plain &= reading.as_ref().is_some_and(|reading| reading.is_plain);
        if self.is_open(index) {
            let package = &mut self.entries[index].package;
            self.main_has_begun |= package.name == "main";
            (package.line, package.version) = (line.number, Declared::Computed);
            if let Some(reading) = reading {
                package.literal = reading.literal_from(line.start);
                package.version = Declared::Value(reading.version);
            }
        }
    }

    fn is_open(&self, index: usize) -> bool {
        self.entries[index].package.version.is_none()
    }

    fn list(&mut self, name: &'a [u8], line: &Line<'a>) -> usize {
        let index = self.index_of(name, line);
        if self.entries[index].rank.is_none() {
            self.entries[index].rank = Some(self.listed);
            self.listed += 1;
        }
        index
    }

    fn index_of(&mut self, name: &'a [u8], line: &Line<'a>) -> usize {
        *self.indexes.entry(name).or_insert_with(|| {
            let (name, line) = (text::to_string(name), line.number);
            let package = Package { name, line, version: Declared::None, literal: None };
            self.entries.push(Tracked { package, rank: None });
            self.entries.len() - 1
        })
    }
}
