//! The value of a version line, found by folding its constants.
//!
//! This knows a small part of Perl, with no loop, no condition and no call out.
//! Whatever is not in that part, and whatever Perl would die on, gives `None`.

mod cursor;
mod expression;
mod keyword;
mod number;
mod statement;
mod value;
mod variables;

use super::{Form, Literal};
use crate::Version;
use cursor::Cursor;
use std::ops::Range;
pub use value::Printed;
use value::{Scalar, Value};
use variables::Variables;

/// The version that a line gives.
pub struct Reading {
    /// The version, repaired as Module::Metadata would repair it.
    pub version: Version,
    /// Its span counts from the start of the line.
    literal: Option<Literal>,
    /// Whether evaluating the line does just what `version->new` does with the
    /// version's text, on any perl: it warns of nothing, and sets nothing else.
    pub(crate) is_plain: bool,
    /// Module::Metadata loses what a `BEGIN` block sets, and reports 0.
    pub(crate) is_in_begin: bool,
}

impl Reading {
    /// The literal, in a text where the line starts at `start`.
    pub fn literal_from(&self, start: usize) -> Option<Literal> {
        let Literal { span, text, form } = self.literal.clone()?;
        Some(Literal { span: start + span.start..start + span.end, text, form })
    }

    fn of(scalar: Scalar, line: &[u8]) -> Option<Self> {
        let (version, is_plain) = scalar.value.into_version()?;
        let literal = scalar.origin.map(|(span, form)| Literal::new(line, span, form));
        Some(Self { version, literal, is_plain, is_in_begin: false })
    }
}

/// Reads the version at `span` in a `package` statement.
pub fn statement(line: &[u8], span: Range<usize>) -> Option<Reading> {
    let value = Value::Text(line[span.clone()].to_vec());
    Reading::of(Scalar { value, origin: Some((span, Form::Statement)) }, line)
}

/// Reads what `line` leaves in the scalar called `name`.
pub fn line(line: &[u8], name: &[u8]) -> Option<Reading> {
    read(line, name, Evaluator::line)
}

/// Reads only the assignment that `line` starts with, and gives the scalar called `name`.
pub fn assignment(line: &[u8], name: &[u8]) -> Option<Reading> {
    read(line, name, Evaluator::lone_assignment)
}

fn read<'a>(
    line: &'a [u8],
    name: &[u8],
    fold: fn(&mut Evaluator<'a>) -> Option<()>,
) -> Option<Reading> {
    let evaluator = Evaluator::run(line, fold)?;
    let (scalar, is_alone) = evaluator.variables.result(name)?;
    let reading = Reading::of(scalar, line)?;
    let is_plain = reading.is_plain && is_alone && evaluator.is_quiet;
    Some(Reading { is_plain, is_in_begin: evaluator.has_begin, ..reading })
}

/// What a line leaves in a package's variable, before any tool has made a version of it.
pub struct Effect {
    /// `None` is undef.
    pub value: Option<Printed>,
    /// Whether the line has a `use`, a `no` or a `require`.
    pub loads_code: bool,
    /// Whether it calls a `qv` that has to have been imported.
    pub needs_qv: bool,
}

/// Reads what `line` does to the global called `name`, if that is cleared just before it runs.
pub fn effect(line: &[u8], name: &[u8]) -> Option<Effect> {
    let mut evaluator = Evaluator::run(line, Evaluator::open_line)?;
    evaluator.variables.visible.clear();
    evaluator.variables.is_strict = false;
    let value = match evaluator.variables.result(name) {
        Some((scalar, _)) if !evaluator.has_begin => Some(scalar.value.printed()?),
        _ => None,
    };
    Some(Effect { value, loads_code: evaluator.loads_code, needs_qv: evaluator.needs_qv })
}

/// These keep the time and the stack that one line takes small.
const MOST_STEPS: u32 = 64;
const DEEPEST: u32 = 12;

struct Evaluator<'a> {
    cursor: Cursor<'a>,
    variables: Variables,
    steps_left: u32,
    depth: u32,
    /// Whether every perl would evaluate the line alike, and say nothing.
    is_quiet: bool,
    has_begin: bool,
    loads_code: bool,
    needs_qv: bool,
    /// Whether a comment would swallow the semicolon that Module::Metadata adds.
    needs_semicolon: bool,
    /// String functions are folded only for the sake of CVS's keywords.
    has_keyword: bool,
    needs_keyword: bool,
}

impl<'a> Evaluator<'a> {
    fn run(line: &'a [u8], fold: fn(&mut Self) -> Option<()>) -> Option<Self> {
        let mut evaluator = Self {
            cursor: Cursor::new(line, 0),
            variables: Variables::default(),
            steps_left: MOST_STEPS,
            depth: 0,
            is_quiet: true,
            has_begin: false,
            loads_code: false,
            needs_qv: false,
            needs_semicolon: true,
            has_keyword: false,
            needs_keyword: false,
        };
        fold(&mut evaluator)?;
        (evaluator.has_keyword || !evaluator.needs_keyword).then_some(evaluator)
    }

    /// Takes one step, a level further down.
    fn step<T>(&mut self, fold: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.steps_left = self.steps_left.checked_sub(1).filter(|_| self.depth < DEEPEST)?;
        self.depth += 1;
        let folded = fold(self);
        self.depth -= 1;
        folded
    }
}
