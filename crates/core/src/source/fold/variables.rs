//! The variables that one line declares and sets.

use super::cursor::Written;
use super::value::{Folded, Scalar};

/// A sigil and a name. `::` stands for each way to write a separator, and for `main::`.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Name(u8, Vec<u8>);

impl Name {
    pub(super) fn new((sigil, written): Written<'_>) -> Self {
        let name = written.split(|&byte| byte == b'\'').collect::<Vec<_>>().join(&b"::"[..]);
        let mut rest = &name[..];
        while let Some(after) = rest.strip_prefix(b"::").or(rest.strip_prefix(b"main::")) {
            rest = after;
        }
        let is_in_main = rest.len() < name.len() && !rest.contains(&b':');
        Self(sigil, [if is_in_main { &b"::"[..] } else { b"" }, rest].concat())
    }

    fn is_qualified(&self) -> bool {
        self.1.contains(&b':')
    }

    /// Whether it is one of Perl's own, which belong to `main` everywhere.
    fn is_special(&self) -> bool {
        let name = self.1.strip_prefix(b"::").unwrap_or(&self.1);
        ["_", "ARGV", "ENV", "INC", "SIG"].iter().any(|special| special.as_bytes() == name)
    }

    pub(super) fn is_array(&self) -> bool {
        self.0 == b'@'
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declarator {
    My,
    Our,
}

/// The index of a variable.
pub(super) type Cell = usize;

#[derive(Default)]
pub(super) struct Variables {
    cells: Vec<Option<Folded>>,
    globals: Vec<(Name, Cell)>,
    /// What `my` and `our` have made visible, innermost last.
    pub(super) visible: Vec<(Name, Cell)>,
    /// What they make visible once the statement ends.
    pub(super) announced: Vec<(Name, Cell)>,
    /// What `use vars` has named.
    pub(super) imported: Vec<Name>,
    pub(super) is_strict: bool,
}

fn find(names: &[(Name, Cell)], wanted: &Name) -> Option<Cell> {
    names.iter().rfind(|(name, _)| name == wanted).map(|&(_, cell)| cell)
}

impl Variables {
    pub(super) fn cell(&mut self, name: Name, declarator: Option<Declarator>) -> Option<Cell> {
        if name.is_special() || declarator.is_some() && name.is_qualified() {
            return None;
        }
        let cell = match declarator {
            Some(Declarator::My) => self.new_cell(),
            Some(Declarator::Our) => self.global(&name),
            None => {
                let is_allowed =
                    !self.is_strict || name.is_qualified() || self.imported.contains(&name);
                return find(&self.visible, &name)
                    .or_else(|| is_allowed.then(|| self.global(&name)));
            }
        };
        self.announced.push((name, cell));
        Some(cell)
    }

    fn global(&mut self, name: &Name) -> Cell {
        find(&self.globals, name).unwrap_or_else(|| {
            let cell = self.new_cell();
            self.globals.push((name.clone(), cell));
            cell
        })
    }

    fn new_cell(&mut self) -> Cell {
        self.cells.push(None);
        self.cells.len() - 1
    }

    /// What the line has put there. Anything else might be anything.
    pub(super) fn get(&self, cell: Cell) -> Option<Folded> {
        self.cells[cell].clone()
    }

    pub(super) fn set(&mut self, cell: Cell, value: Folded) {
        self.cells[cell] = Some(value);
    }

    /// The scalar called `name`, and whether no other package's variable was touched.
    pub(super) fn result(mut self, name: &[u8]) -> Option<(Scalar, bool)> {
        let cell = self.cell(Name::new((b'$', name)), None)?;
        let is_alone =
            self.globals.iter().all(|(name, other)| *other == cell || !name.is_qualified());
        Some((self.cells[cell].take()?.scalar()?, is_alone))
    }
}
