//! Statements: blocks, pragmas, assignments and substitutions.

use super::cursor::Written;
use super::value::{Folded, Scalar, Value};
use super::variables::{Cell, Declarator, Name};
use super::{Evaluator, keyword, number};
use crate::compare;
use std::cmp::Ordering;

/// The left side of an assignment.
enum Target {
    Scalar(Cell),
    /// `*VERSION`, which takes a reference.
    Glob(Cell),
    List(Vec<Cell>),
    Array(Cell),
}

impl<'a> Evaluator<'a> {
    pub(super) fn line(&mut self) -> Option<()> {
        self.statements()?;
        matches!(self.cursor.rest(), [] | [b'#', ..]).then_some(())
    }

    /// The same, for a line that keeps its line feed, so that a comment ends a statement.
    pub(super) fn open_line(&mut self) -> Option<()> {
        self.needs_semicolon = false;
        self.line()
    }

    /// Folds one assignment, whatever else is on the line.
    pub(super) fn lone_assignment(&mut self) -> Option<()> {
        self.assignment()?;
        self.variables.visible.append(&mut self.variables.announced);
        matches!(self.cursor.rest(), [] | [b';' | b'}' | b'#', ..]).then_some(())
    }

    /// Folds a block whose `{` has been eaten. Returns its last statement's value.
    pub(super) fn block(&mut self) -> Option<Option<Folded>> {
        let outer = (self.variables.visible.len(), std::mem::take(&mut self.variables.announced));
        let last = self.step(Self::statements)?;
        self.variables.visible.truncate(outer.0);
        self.variables.announced = outer.1;
        self.cursor.expect("}").map(|()| last)
    }

    fn statements(&mut self) -> Option<Option<Folded>> {
        let mut last = None;
        loop {
            while self.cursor.eat(";") {}
            if let [] | [b'#' | b'}', ..] = self.cursor.rest() {
                return Some(last);
            }
            let is_begin = self.cursor.eat_word("BEGIN");
            if is_begin || self.cursor.rest().starts_with(b"{") {
                self.has_begin |= is_begin;
                self.cursor.expect("{")?;
                last = self.block().map(|_| None)?;
                continue;
            }
            if self.cursor.eat_word("sub") {
                last = self.accessor().map(|()| None)?;
                continue;
            }
            last = self.step(Self::statement)?;
            self.variables.visible.append(&mut self.variables.announced);
            match self.cursor.rest() {
                [] | [b';' | b'}', ..] => {}
                [b'#', ..] if !self.needs_semicolon => {}
                _ => return None,
            }
        }
    }

    fn statement(&mut self) -> Option<Option<Folded>> {
        self.loads_code |= matches!(self.cursor.word(), b"use" | b"no" | b"require");
        if self.cursor.eat_word("use") {
            return self.pragma().map(|()| None);
        }
        if self.cursor.eat_word("no") {
            (self.cursor.eat_word("strict") || self.cursor.eat_word("warnings")).then_some(())?;
            let is_known = |word: &Vec<u8>| matches!(&word[..], b"refs" | b"vars" | b"once");
            self.is_quiet = false;
            return self.words()?.iter().all(is_known).then_some(None);
        }
        if self.cursor.eat_word("require") {
            return (self.cursor.eat_word("version") || self.old_perl()).then_some(None);
        }
        if self.is_at(|evaluator| evaluator.cursor.eat("(") && evaluator.is_assignment()) {
            // ($VERSION = '1.2_3') =~ tr/_//d
            self.cursor.expect("(")?;
            let Target::Scalar(cell) = self.assignment()?.0 else { return None };
            self.cursor.expect(")")?;
            return self.substitution(cell).map(|()| None);
        }
        if self.is_at(|evaluator| evaluator.skip_target() && evaluator.cursor.eat("=~")) {
            let Target::Scalar(cell) = self.target()? else { return None };
            return self.substitution(cell).map(|()| None);
        }
        if self.is_assignment() {
            return self.assignment().map(|(_, value)| value);
        }
        if let b"my" | b"our" = self.cursor.word() {
            return self.target().map(|_| None);
        }
        self.expression().map(Some)
    }

    fn pragma(&mut self) -> Option<()> {
        if self.cursor.eat_word("strict") {
            self.variables.is_strict = true;
        } else if self.cursor.eat_word("warnings") {
            self.is_quiet = false;
        } else if self.cursor.eat_word("vars") {
            for word in self.words()? {
                let mut cursor = super::Cursor::new(&word, 0);
                self.variables.imported.push(Name::new(cursor.variable(b"$@%")?));
                // The pragma dies on some names, and creates qualified ones.
                (cursor.rest().is_empty() && !word.contains(&b':')).then_some(())?;
            }
        } else if !self.old_perl() {
            self.cursor.eat_word("version").then_some(())?;
            if let Some((_, length)) = number::read(self.cursor.rest()) {
                // Perl 5.26 has this release. Whether a later one is there, only perl knows.
                let wanted = &self.cursor.rest()[..length];
                self.is_quiet &= compare(wanted, "0.9917").ok()?.is_le();
                self.cursor.advance(length);
            }
            self.is_quiet &= self.words()?.iter().all(|word| word == b"qv");
        }
        Some(())
    }

    /// Eats a version of perl from before `use VERSION` switched anything on.
    fn old_perl(&mut self) -> bool {
        let length = number::read(self.cursor.rest()).map_or(0, |(_, length)| length);
        let written = &self.cursor.rest()[..length];
        let is_old =
            written.starts_with(b"5.00") && compare(written, "5.009").is_ok_and(Ordering::is_lt);
        self.cursor.advance(if is_old { length } else { 0 });
        is_old
    }

    /// The rest of `sub Version { $VERSION }`, which old modules keep on this line.
    fn accessor(&mut self) -> Option<()> {
        self.cursor.eat_word("Version").then_some(())?;
        self.cursor.expect("{")?;
        self.cursor.eat_word("return");
        self.variables.cell(Name::new(self.cursor.variable(b"$")?), None)?;
        self.cursor.eat(";");
        // A second one would be warned of.
        self.is_quiet = false;
        self.cursor.expect("}")
    }

    /// The strings that a pragma is given.
    fn words(&mut self) -> Option<Vec<Vec<u8>>> {
        self.list()?.into_iter().map(|word| word.value.string()).collect()
    }

    /// Looks ahead, and comes back.
    fn is_at(&mut self, test: impl FnOnce(&mut Self) -> bool) -> bool {
        let start = self.cursor;
        let is_there = test(self);
        self.cursor = start;
        is_there
    }

    fn is_assignment(&mut self) -> bool {
        self.is_at(|evaluator| {
            evaluator.skip_target() && evaluator.cursor.eat_operator("=", b"=~>")
        })
    }

    fn skip_target(&mut self) -> bool {
        self.declarator();
        self.names().is_some()
    }

    fn declarator(&mut self) -> Option<Declarator> {
        let words = [("my", Declarator::My), ("our", Declarator::Our)];
        words.into_iter().find(|(word, _)| self.cursor.eat_word(word)).map(|(_, found)| found)
    }

    /// One variable or several in parentheses, and whether it has those.
    fn names(&mut self) -> Option<(Vec<Written<'a>>, bool)> {
        if !self.cursor.eat("(") {
            return Some((vec![self.cursor.variable(b"$@%*")?], false));
        }
        let mut names = vec![self.cursor.variable(b"$@%")?];
        while names.len() < super::MOST_STEPS as usize && self.cursor.eat(",") {
            names.push(self.cursor.variable(b"$@%")?);
        }
        self.cursor.expect(")").map(|()| (names, true))
    }

    fn target(&mut self) -> Option<Target> {
        let declarator = self.declarator();
        let (names, is_list) = self.names()?;
        let is_glob = names[0].0 == b'*';
        let are_scalars = names.iter().all(|&(sigil, _)| sigil == b'$');
        let as_scalar = |(sigil, name)| Name::new((if is_glob { b'$' } else { sigil }, name));
        let names: Vec<Name> = names.into_iter().map(as_scalar).collect();
        let is_array = names[0].is_array() && names.len() == 1;
        let cells = names.into_iter().map(|name| self.variables.cell(name, declarator));
        let cells: Vec<Cell> = cells.collect::<Option<_>>()?;
        match () {
            () if is_glob => {
                let is_global = declarator.is_none() && self.variables.visible.is_empty();
                is_global.then_some(Target::Glob(cells[0]))
            }
            () if is_array => Some(Target::Array(cells[0])),
            () if are_scalars && !is_list => Some(Target::Scalar(cells[0])),
            // A list with an array in it can be declared, and takes no values here.
            () => Some(Target::List(if are_scalars { cells } else { Vec::new() })),
        }
    }

    /// Folds `TARGET = TARGET = VALUE`. Returns the first target, and its value
    /// if it is a scalar.
    fn assignment(&mut self) -> Option<(Target, Option<Folded>)> {
        let target = self.target()?;
        self.cursor.expect("=")?;
        if let Target::Glob(_) = target {
            self.cursor.expect("\\")?;
        }
        let value = match target {
            Target::Glob(_) => self.step(Self::term)?,
            _ if self.is_assignment() => self.step(Self::assignment)?.1?,
            _ => self.expression()?,
        };
        match target {
            Target::Scalar(cell) => {
                self.variables.set(cell, Folded::One(value.clone().scalar()?));
                return Some((target, Some(value)));
            }
            // The variable is now a constant, so nothing may follow that could change it.
            Target::Glob(cell) => {
                self.variables.set(cell, Folded::One(value.scalar()?));
                self.steps_left = 0;
            }
            Target::Array(cell) => self.variables.set(cell, Folded::List(value.list())),
            Target::List(ref cells) => {
                let mut items = value.list().into_iter();
                cells.first()?;
                for &cell in cells {
                    self.variables.set(cell, Folded::One(items.next()?));
                }
            }
        }
        Some((target, None))
    }

    /// Folds `=~ s///` or `=~ tr///d` into `cell`.
    fn substitution(&mut self, cell: Cell) -> Option<()> {
        self.cursor.expect("=~")?;
        let is_regex = self.cursor.word() == b"s";
        let from = ["s", "tr", "y"].iter().find_map(|name| self.cursor.quoted_after(name))?;
        let to = self.cursor.second_half(&from)?;
        let flags = self.cursor.flags(&to);
        let Scalar { value: Value::Text(mut text), origin } = self.variables.get(cell)?.scalar()?
        else {
            return None;
        };
        let scalar = match (is_regex, from.raw, to.raw, flags) {
            (true, b"_", b"", b"g") | (false, b"_", b"", b"d") => {
                text.retain(|&byte| byte != b'_');
                Scalar { value: Value::Text(text), origin }
            }
            (true, _, b"", _) => {
                self.needs_keyword = true;
                Scalar::text(keyword::Pattern::new(&from, flags)?.remove_from(&text)?)
            }
            _ => return None,
        };
        self.variables.set(cell, Folded::One(scalar));
        Some(())
    }
}
