//! One requirement, and several merged into one.

use super::error::Error;
use plver_core::Range;
use std::collections::BTreeMap;

/// The step of a distribution's life that needs a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Running `Makefile.PL` or `Build.PL`.
    Configure,
    /// Building.
    Build,
    /// Running the tests.
    Test,
    /// Using the installed code.
    Runtime,
    /// Working on the source.
    Develop,
}

impl Phase {
    /// The five phases of CPAN::Meta::Spec.
    pub const ALL: &[Self] =
        &[Self::Configure, Self::Build, Self::Test, Self::Runtime, Self::Develop];

    /// The name that files use for it, such as `runtime`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Configure => "configure",
            Self::Build => "build",
            Self::Test => "test",
            Self::Runtime => "runtime",
            Self::Develop => "develop",
        }
    }

    /// The phase that has this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|phase| phase.name() == name)
    }
}

/// How much a module is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// The phase cannot do without it.
    Requires,
    /// It should be installed wherever that is possible.
    Recommends,
    /// It is optional.
    Suggests,
    /// The versions in the range must *not* be installed.
    Conflicts,
}

impl Relation {
    /// The name that files use for it, such as `requires`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Requires => "requires",
            Self::Recommends => "recommends",
            Self::Suggests => "suggests",
            Self::Conflicts => "conflicts",
        }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        let all = [Self::Requires, Self::Recommends, Self::Suggests, Self::Conflicts];
        all.into_iter().find(|relation| relation.name() == name)
    }
}

/// One module that a file asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Requirement {
    /// The module's name, or `perl` for perl itself.
    pub module: String,
    /// The versions that will do. If the file names none, this is `0`, which accepts any.
    pub range: Range,
    /// When the module is needed.
    pub phase: Phase,
    /// How much it is needed.
    pub relation: Relation,
    /// The optional feature that needs it, or `None` if the project itself does.
    pub feature: Option<String>,
    /// The line that declares it, counted from 1.
    pub line: u64,
}

/// All that a file asks of one module, across phases and features.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wanted<'a> {
    /// The module's name.
    pub module: &'a str,
    /// The versions that meet all the `requirements`.
    pub range: Range,
    /// The requirements that were merged, in the order of the file. There is at least one.
    pub requirements: Vec<&'a Requirement>,
}

impl<'a> Wanted<'a> {
    pub(super) fn merge(all: impl Iterator<Item = &'a Requirement>) -> Result<Vec<Self>, Error> {
        let mut by_module: BTreeMap<&str, Self> = BTreeMap::new();
        for requirement in all {
            let Requirement { module, range, .. } = requirement;
            match by_module.get_mut(&**module) {
                Some(wanted) => wanted.add(requirement)?,
                None => {
                    let (range, requirements) = (range.clone(), vec![requirement]);
                    by_module.insert(module, Self { module, range, requirements });
                }
            }
        }
        Ok(by_module.into_values().collect())
    }

    fn add(&mut self, later: &'a Requirement) -> Result<(), Error> {
        self.range = self.range.intersect(&later.range).map_err(|_| self.contradiction(later))?;
        self.requirements.push(later);
        Ok(())
    }

    /// Usually one earlier requirement contradicts `later`. It can take several, as when `>= 1`
    /// and `<= 1` are followed by `!= 1`.
    fn contradiction(&self, later: &Requirement) -> Error {
        let contradicts = |earlier: &&&Requirement| earlier.range.intersect(&later.range).is_err();
        let (range, mut lines) = match self.requirements.iter().find(contradicts) {
            Some(earlier) => (&earlier.range, vec![earlier.line]),
            None => (&self.range, self.requirements.iter().map(|earlier| earlier.line).collect()),
        };
        lines.push(later.line);
        let (module, other) = (self.module, &later.range);
        Error::new(lines, format!("no version of {module} meets both '{range}' and '{other}'"))
    }
}
