//! The part of Perl that a cpanfile may use: calls with constant arguments, and conditions.

use super::condition::{self, Target};
use super::literal::{self, Literal};
use super::tokens::Tokens;
use crate::perl_code::lexer::Kind;
use crate::requirements::error::Error;
use crate::requirements::requirement::{Phase, Relation};
use plver_core::internals::text;

pub(super) enum Statement {
    Call(Call),
    /// The branch of a condition that perl would take. It is empty if perl would take none.
    Decided(Vec<Statement>),
    /// The branches that perl might take, for a condition that the target does not decide.
    Undecided {
        line: u64,
        branches: Vec<Vec<Statement>>,
    },
}

pub(super) struct Call {
    pub(super) function: Function,
    pub(super) arguments: Vec<Argument>,
    pub(super) line: u64,
}

/// The functions that Module::CPANfile gives a cpanfile.
#[derive(Clone, Copy)]
pub(super) enum Function {
    /// `requires` and its kin. A shortcut such as `test_requires` has a phase of its own.
    Declare(Relation, Option<Phase>),
    On,
    Feature,
    Mirror,
}

impl Function {
    fn named(name: &[u8]) -> Option<Self> {
        let shortcut = |phase| Self::Declare(Relation::Requires, Some(phase));
        Some(match std::str::from_utf8(name).ok()? {
            "on" => Self::On,
            "feature" => Self::Feature,
            "mirror" => Self::Mirror,
            "configure_requires" => shortcut(Phase::Configure),
            "build_requires" => shortcut(Phase::Build),
            "test_requires" => shortcut(Phase::Test),
            "author_requires" => shortcut(Phase::Develop),
            name => Self::Declare(Relation::named(name)?, None),
        })
    }
}

pub(super) enum Argument {
    Literal(Literal),
    /// `sub { ... }`
    Block(Vec<Statement>),
    /// The next statement, after a comma that should have been a semicolon. It is always last.
    Call(Call),
}

const A_STATEMENT: &str = "a declaration, or a condition on $^O, $] or $^V (other code is not run)";
const AN_ARGUMENT: &str = "a string or a number (other code is not run)";
const MOST_ARGUMENTS: usize = 256;
const COMMAS: &[&str] = &[",", "=>"];

pub(super) fn parse(text: &[u8], target: Target<'_>) -> Result<Vec<Statement>, Error> {
    let mut tokens = Tokens::new(text);
    let statements = statements(&mut tokens, target)?;
    if tokens.peek().is_some() { Err(tokens.unexpected(A_STATEMENT)) } else { Ok(statements) }
}

/// The statements up to a closing brace or the end of the file.
fn statements(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Vec<Statement>, Error> {
    let mut all = Vec::new();
    while tokens.peek().is_some_and(|token| !token.is("}")) {
        if tokens.take(&[";"]) {
            continue;
        } else if tokens.is_at(&["if", "unless"]) {
            all.push(compound(tokens, target)?);
            continue;
        } else if tokens.take(&["use"]) {
            pragma(tokens, target)?;
        } else {
            all.extend(calls(tokens, target)?);
        }
        if tokens.peek().is_some_and(|token| !token.is_any(&[";", "}"])) {
            return Err(tokens.unexpected("a semicolon"));
        }
    }
    Ok(all)
}

fn block(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Vec<Statement>, Error> {
    tokens.expect("{")?;
    let inside = tokens.nested(|tokens| statements(tokens, target))?;
    tokens.expect("}").map(|()| inside)
}

/// The rest of `use strict` or `use warnings`, neither of which changes what a file declares.
fn pragma(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<(), Error> {
    let is_harmless = tokens.take(&["strict", "warnings"])
        && list(tokens, target)?.iter().all(|argument| matches!(argument, Argument::Literal(_)));
    if is_harmless {
        Ok(())
    } else {
        Err(tokens.unexpected("strict or warnings (no module is loaded)"))
    }
}

/// Takes `if` or `unless` or `elsif`, and returns whether the condition has to be false.
fn is_negated(tokens: &mut Tokens<'_>) -> bool {
    let is_negated = tokens.is_at(&["unless"]);
    tokens.advance();
    is_negated
}

/// `if (...) {...} elsif (...) {...} else {...}`, or the same with `unless`.
fn compound(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Statement, Error> {
    let (line, mut branches) = (tokens.line(), Vec::new());
    while branches.is_empty() || tokens.is_at(&["elsif"]) {
        let is_negated = is_negated(tokens);
        tokens.expect("(")?;
        let holds = condition::decide(tokens, target)?.map(|is_true| is_true != is_negated);
        tokens.expect(")")?;
        branches.push((holds, block(tokens, target)?));
    }
    if tokens.take(&["else"]) {
        branches.push((Some(true), block(tokens, target)?));
    }
    Ok(choice(line, branches))
}

/// Picks among branches, each of which comes with whether its condition holds.
fn choice(line: u64, all: Vec<(Option<bool>, Vec<Statement>)>) -> Statement {
    let mut branches = Vec::new();
    for (holds, branch) in all {
        match holds {
            Some(false) => {}
            Some(true) if branches.is_empty() => return Statement::Decided(branch),
            Some(true) => {
                branches.push(branch);
                break;
            }
            None => branches.push(branch),
        }
    }
    if branches.is_empty() {
        Statement::Decided(Vec::new())
    } else {
        Statement::Undecided { line, branches }
    }
}

/// A call, or several as in `requires('A'), requires('B')`, and any `if` or `unless` after them.
fn calls(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Vec<Statement>, Error> {
    let mut calls = Vec::new();
    while calls.is_empty() || tokens.take(&[","]) && !is_at_end_of_list(tokens) {
        let word = tokens.peek().filter(|token| token.kind == Kind::Word);
        let function = word.and_then(|word| Function::named(word.text));
        let function = function.ok_or_else(|| tokens.unexpected(A_STATEMENT))?;
        let line = tokens.line();
        tokens.advance();
        calls.push(Statement::Call(call(tokens, target, function, line)?));
    }
    if !tokens.is_at(&["if", "unless"]) {
        return Ok(calls);
    }
    let (line, is_negated) = (tokens.line(), is_negated(tokens));
    let holds = condition::decide(tokens, target)?.map(|is_true| is_true != is_negated);
    Ok(vec![choice(line, vec![(holds, calls)])])
}

/// The rest of a call, after the function's name.
fn call(
    tokens: &mut Tokens<'_>,
    target: Target<'_>,
    function: Function,
    line: u64,
) -> Result<Call, Error> {
    // To perl, `requires'Foo` is one name, with the old separator of packages in it.
    let is_joined = |start| matches!(tokens.text[..start], [.., b'a'..=b'z', b'\'']);
    if tokens.peek().is_some_and(|next| {
        next.kind == Kind::String
            && is_joined(next.start)
            && !tokens.text[..next.start].ends_with(b"q'")
    }) {
        return Err(tokens.error("perl needs a space between a function's name and a quote"));
    }
    let has_brackets = tokens.take(&["("]);
    let arguments = list(tokens, target)?;
    if has_brackets {
        tokens.expect(")")?;
    }
    Ok(Call { function, arguments, line })
}

fn is_at_end_of_list(tokens: &Tokens<'_>) -> bool {
    tokens.peek().is_none_or(|token| token.is_any(&[";", ")", "}", "if", "unless"]))
}

fn list(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Vec<Argument>, Error> {
    let mut arguments = Vec::new();
    while !is_at_end_of_list(tokens) {
        if let Some(Argument::Call(_)) = arguments.last() {
            return Err(tokens.unexpected("a semicolon at the end of the previous declaration"));
        }
        item(tokens, target, &mut arguments)?;
        if arguments.len() > MOST_ARGUMENTS {
            let reason = format!("a call has too many arguments (the limit is {MOST_ARGUMENTS})");
            return Err(tokens.error(&reason));
        }
        if !tokens.is_at(COMMAS) {
            break;
        }
        while tokens.take(COMMAS) {}
    }
    Ok(arguments)
}

/// Adds one item of a list to `arguments`. A `qw(...)` or a list in brackets adds several.
fn item(
    tokens: &mut Tokens<'_>,
    target: Target<'_>,
    arguments: &mut Vec<Argument>,
) -> Result<(), Error> {
    let string = |text: &str| Argument::Literal(Literal::string(text.into()));
    match tokens.peek() {
        Some(token) if token.is("(") => {
            tokens.advance();
            arguments.extend(tokens.nested(|tokens| list(tokens, target))?);
            tokens.expect(")")?;
        }
        Some(token) if token.kind == Kind::Words => {
            arguments.extend(
                literal::unquoted(tokens, token)?
                    .split_ascii_whitespace()
                    .take(MOST_ARGUMENTS + 1)
                    .map(string),
            );
            tokens.advance();
        }
        Some(word) if word.kind == Kind::Word => {
            let line = tokens.line();
            tokens.advance();
            arguments.push(match (word.text, Function::named(word.text)) {
                // `=>` quotes a plain word, but not one with `::` in it.
                (name, _) if name.contains(&b':') && tokens.is_at(COMMAS) => {
                    let reason = format!("{} needs quotes around it", text::excerpt(name));
                    return Err(Error::at(line, reason));
                }
                _ if tokens.is_at(&["=>"]) => string(&text::to_string(word.text)),
                (b"undef", _) => string(""),
                (b"sub", _) => Argument::Block(block(tokens, target)?),
                (_, Some(function)) => {
                    Argument::Call(tokens.nested(|tokens| call(tokens, target, function, line))?)
                }
                (word, None) => {
                    let reason =
                        format!("expected {AN_ARGUMENT}, but found '{}'", text::excerpt(word));
                    return Err(Error::at(line, reason));
                }
            });
        }
        _ => arguments.push(Argument::Literal(Literal::parse(tokens, AN_ARGUMENT)?)),
    }
    Ok(())
}
