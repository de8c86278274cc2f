//! Reading a cpanfile without running it.
//!
//! A cpanfile is Perl code, which Module::CPANfile evaluates. Nearly all real ones use only a
//! small part of the language. `syntax` parses that part and refuses the rest, `condition` decides
//! the tests on `$^O` and `$]`, and this file does what each call would do.

mod condition;
mod literal;
mod syntax;
mod tokens;

pub use condition::Target;

use super::doubts::Doubt;
use super::error::Error;
use super::reading::{self, Branch, Collector, Reading, Subject, Written};
use super::requirement::{Phase, Relation};
use literal::Literal;
use plver_core::internals::Decoded;
use plver_core::internals::text::LineCounter;
use std::collections::HashMap;
use syntax::{Argument, Call, Function, Statement};

/// The most bytes in a cpanfile. A long real one has about 20,000.
pub const LARGEST: usize = 1 << 20;

/// Reads a cpanfile, and decides its conditions for `target`.
pub fn read(file: &[u8], target: Target<'_>) -> Result<Reading, Error> {
    if file.len() > LARGEST {
        return Err(Error::of_file("the cpanfile is too large (the limit is 1 MiB)"));
    }
    let decoded = Decoded::new(file).map_err(Error::of_file)?;
    check_comments(&decoded.text)?;
    let statements = syntax::parse(&decoded.text, target)?;

    let mut evaluator = Evaluator::default();
    evaluator.collector.doubt(decoded.is_unicode().then(Doubt::byte_order_mark));
    let outermost = Scope { phase: Phase::Runtime.name(), feature: None, branch: Branch::Certain };
    evaluator.block(&statements, outermost)?;
    Ok(evaluator.collector.finish(false, evaluator.undecided))
}

/// Perl ends a comment only at a line feed. If lines end in a carriage return alone, as on the
/// old Mac OS, the first comment hides the rest of the file.
fn check_comments(text: &[u8]) -> Result<(), Error> {
    let mut start = 0;
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let comment = memchr::memchr(b'#', line).map_or(&[][..], |at| &line[at..]);
        if comment.trim_ascii_end().contains(&b'\r') {
            let reason =
                "a line ends in a carriage return alone, so perl takes the next for a comment";
            return Err(Error::at(LineCounter::new(text).at(start), reason));
        }
        start += line.len();
    }
    Ok(())
}

/// What the enclosing blocks say about a declaration.
#[derive(Clone, Copy)]
struct Scope<'a> {
    phase: &'a str,
    feature: Option<&'a str>,
    branch: Branch,
}

/// What a call returns, if that is known. It matters only when a stray comma makes one call an
/// argument of another.
type Returned = Option<usize>;

#[derive(Default)]
struct Evaluator<'a> {
    collector: Collector,
    undecided: Vec<u64>,
    branches: usize,
    /// The number of declarations so far in each feature, which is what a declaration returns.
    declared: HashMap<Option<&'a str>, usize>,
}

impl<'a> Evaluator<'a> {
    fn block(&mut self, statements: &'a [Statement], scope: Scope<'a>) -> Result<Returned, Error> {
        let mut returned = None;
        for statement in statements {
            returned = match statement {
                Statement::Call(call) => self.call(call, scope)?,
                Statement::Decided(taken) => self.block(taken, scope).map(|_| None)?,
                Statement::Undecided { line, branches } => {
                    self.undecided.push(*line);
                    for statements in branches {
                        self.branches += 1;
                        let branch = Branch::Undecided(self.branches);
                        self.block(statements, Scope { branch, ..scope })?;
                    }
                    None
                }
            };
        }
        Ok(returned)
    }

    fn call(&mut self, call: &'a Call, scope: Scope<'a>) -> Result<Returned, Error> {
        use Argument::{Block, Literal};
        // Perl evaluates the arguments first. Only the last can be a call, as `syntax` ensures.
        let inner = match call.arguments.last() {
            Some(Argument::Call(inner)) => Some(self.call(inner, scope)?),
            _ => None,
        };
        let usage =
            |example| Err(Error::at(call.line, format!("expected a call like `{example}`")));
        match (call.function, &call.arguments[..]) {
            (Function::Declare(relation, phase), _) => {
                let scope =
                    Scope { phase: phase.map_or(scope.phase, |phase| phase.name()), ..scope };
                self.declare(call, relation, inner, scope).map(Some)
            }
            (
                Function::On,
                [Literal(name), Block(block)] | [Literal(name), Block(block), Argument::Call(_)],
            ) => {
                if Phase::named(&name.text).is_none() {
                    self.collector.doubt(Doubt::unknown_phase(call.line, &name.text));
                }
                self.block(block, Scope { phase: &name.text, ..scope })
            }
            (Function::On, _) => usage("on test => sub { ... };"),
            (
                Function::Feature,
                [Literal(name), Block(block)]
                | [Literal(name), Literal(_), Block(block)]
                | [Literal(name), Literal(_), Block(block), Argument::Call(_)],
            ) => {
                self.collector.add_feature(&name.text, call.line)?;
                self.block(block, Scope { feature: name.is_true().then_some(&name.text), ..scope })
            }
            (Function::Feature, _) => usage("feature 'name', 'Description' => sub { ... };"),
            (Function::Mirror, [Literal(_)] | [Literal(_), Argument::Call(_)]) => Ok(None),
            (Function::Mirror, _) => usage("mirror 'URL';"),
        }
    }

    /// Does what `requires` and its kin do. `inner` is what the last argument returned, if that
    /// was a call.
    fn declare(
        &mut self,
        call: &'a Call,
        relation: Relation,
        inner: Option<Returned>,
        scope: Scope<'a>,
    ) -> Result<usize, Error> {
        let line = call.line;
        let returned = inner.flatten().map(|count| Literal::string(count.to_string()));
        let value = |argument: &'a Argument| match argument {
            Argument::Literal(literal) => Ok(literal),
            Argument::Call(_) => returned.as_ref().ok_or_else(|| {
                Error::at(line, "the declaration ends in a comma; end it with a semicolon")
            }),
            Argument::Block(_) => Err(Error::at(line, "a declaration cannot have a block")),
        };
        let values: Vec<&Literal> = call.arguments.iter().map(value).collect::<Result<_, _>>()?;
        let (Some(Argument::Literal(module)), [_, rest @ ..]) =
            (call.arguments.first(), &values[..])
        else {
            return Err(Error::at(line, "the declaration names no module"));
        };
        let module = &module.text;
        reading::check_module(module, line)?;

        // After the module come pairs of options. The range is there only if one value is left over.
        let (range, options) = rest.split_at(rest.len() % 2);
        let as_option = options.chunks(2).rfind(|pair| pair[0].text == "version");
        let range =
            as_option.map(|pair| &pair[1]).or(range.first()).filter(|range| range.is_true());
        let written = Written {
            range: range.map_or("0", |range| &range.text).into(),
            bare: range.and_then(|range| range.bare.clone()),
            line,
        };
        self.collector.doubt(match inner {
            Some(_) => Some(Doubt::comma(line, module, &written.range)),
            None => options
                .chunks(2)
                .find_map(|pair| Doubt::not_an_option(line, module, &pair[0].text, &pair[1].text)),
        });
        let (phase, feature) = (scope.phase.into(), scope.feature.map(Into::into));
        let subject = Subject { module: module.clone(), phase, relation, feature };
        self.collector.add(subject, written, scope.branch)?;
        let declared = self.declared.entry(scope.feature).or_default();
        *declared += 1;
        Ok(*declared)
    }
}
