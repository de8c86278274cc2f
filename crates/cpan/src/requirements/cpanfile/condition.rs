//! Deciding a condition on the operating system (`$^O`) or the release of perl (`$]`, `$^V`).
//!
//! A condition has three possible answers: true, false, or `None` when it depends on something
//! that the [`Target`] does not say.

use super::literal::Literal;
use super::tokens::Tokens;
use crate::perl_code::lexer::Kind;
use crate::requirements::error::Error;
use plver_core::Version;
use regex_lite::RegexBuilder;
use std::cmp::Ordering;

/// The perl that a cpanfile is read for, as far as that is known.
#[derive(Clone, Copy, Debug, Default)]
pub struct Target<'a> {
    /// Its release.
    pub perl: Option<&'a Version>,
    /// Its `$^O`, such as `linux`.
    pub system: Option<&'a str>,
}

/// The operators that join conditions, from the loosest to the tightest, each with the value of
/// one side that settles the answer. Perl's `not` binds between `and` and `||`.
const JOINERS: [(&str, bool); 4] = [("or", true), ("and", false), ("||", true), ("&&", false)];
const LEVEL_OF_NOT: usize = 2;

/// The operators that compare: the numeric one, the one for strings, and the orders they accept.
const COMPARISONS: [(&str, &str, &[Ordering]); 6] = [
    ("==", "eq", &[Ordering::Equal]),
    ("!=", "ne", &[Ordering::Less, Ordering::Greater]),
    ("<", "lt", &[Ordering::Less]),
    (">", "gt", &[Ordering::Greater]),
    ("<=", "le", &[Ordering::Less, Ordering::Equal]),
    (">=", "ge", &[Ordering::Greater, Ordering::Equal]),
];

/// The most bytes in a pattern. Compiling one takes about a hundred times its size in memory.
const LONGEST_PATTERN: usize = 1024;

const A_VARIABLE: &str = "a comparison of $^O, $] or $^V (other code is not run)";

/// Takes a whole condition, and decides it.
pub(super) fn decide(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Option<bool>, Error> {
    joined(tokens, target, 0)
}

/// A condition whose loosest operator is at `level` of [`JOINERS`].
fn joined(
    tokens: &mut Tokens<'_>,
    target: Target<'_>,
    level: usize,
) -> Result<Option<bool>, Error> {
    let Some(&(joiner, settling)) = JOINERS.get(level) else { return term(tokens, target) };
    if level == LEVEL_OF_NOT && tokens.take(&["not"]) {
        // With a bracket after it, `not` is a function of that bracket alone.
        if !tokens.is_at(&["("]) {
            return Ok(tokens.nested(|tokens| joined(tokens, target, level))?.map(|holds| !holds));
        }
        return Ok(term(tokens, target)?.map(|holds| !holds));
    }
    let mut holds = joined(tokens, target, level + 1)?;
    while tokens.take(&[joiner]) {
        holds = match (holds, joined(tokens, target, level + 1)?) {
            (Some(side), _) | (_, Some(side)) if side == settling => Some(settling),
            (left, right) => left.and(right),
        };
    }
    Ok(holds)
}

fn term(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Option<bool>, Error> {
    // `!` binds more tightly than a comparison does, so it makes sense only before a bracket.
    let is_negated = tokens.take(&["!"]);
    if !is_negated && !tokens.is_at(&["("]) {
        return comparison(tokens, target);
    }
    tokens.expect("(")?;
    let holds = tokens.nested(|tokens| decide(tokens, target))?;
    tokens.expect(")")?;
    Ok(holds.map(|holds| holds != is_negated))
}

#[derive(Clone, Copy, PartialEq)]
enum Variable {
    /// `$^O`
    System,
    /// `$]`, a decimal such as 5.036000.
    Decimal,
    /// `$^V`, a version object.
    Object,
}

impl Variable {
    /// Takes the next token if it is one of the variables. `"$]"` is a common way to write `$]`.
    fn take(tokens: &mut Tokens<'_>) -> Option<Self> {
        let token = tokens.peek()?;
        let variable = match (token.kind, token.text) {
            (Kind::Variable | Kind::Interpolated, b"$^O") => Self::System,
            (Kind::Variable | Kind::Interpolated, b"$]") => Self::Decimal,
            (Kind::Variable, b"$^V") => Self::Object,
            _ => return None,
        };
        tokens.advance();
        Some(variable)
    }
}

/// A variable and a constant, in either order, with an operator between them.
fn comparison(tokens: &mut Tokens<'_>, target: Target<'_>) -> Result<Option<bool>, Error> {
    let (line, left) = (tokens.line(), Variable::take(tokens));
    if left == Some(Variable::System) && tokens.is_at(&["=~", "!~"]) {
        return matches(tokens, target.system);
    }
    let (variable, (is_numeric, accepted), constant) = match left {
        Some(variable) => {
            (variable, operator(tokens)?, Literal::parse(tokens, "a string or a number")?)
        }
        None => {
            let (constant, operator) = (Literal::parse(tokens, A_VARIABLE)?, operator(tokens)?);
            (
                Variable::take(tokens).ok_or_else(|| tokens.unexpected(A_VARIABLE))?,
                operator,
                constant,
            )
        }
    };
    let order =
        order(variable, &constant, is_numeric, target).map_err(|reason| Error::at(line, reason))?;
    let order = order.map(|order| if left.is_some() { order } else { order.reverse() });
    Ok(order.map(|order| accepted.contains(&order)))
}

/// Takes an operator, and returns whether it is numeric and the orders that it accepts.
fn operator(tokens: &mut Tokens<'_>) -> Result<(bool, &'static [Ordering]), Error> {
    for (numeric, textual, accepted) in COMPARISONS {
        let is_numeric = tokens.is_at(&[numeric]);
        if tokens.take(&[numeric, textual]) {
            return Ok((is_numeric, accepted));
        }
    }
    Err(tokens.unexpected("an operator such as eq or >="))
}

/// How `variable` compares with `constant`, if the target says what the variable is.
fn order(
    variable: Variable,
    constant: &Literal,
    is_numeric: bool,
    target: Target<'_>,
) -> Result<Option<Ordering>, &'static str> {
    let decimal = || target.perl.map(|perl| format!("{:0<8}", perl.numify().value));
    Ok(match variable {
        // A version object compares as a version under both kinds of operator.
        Variable::Object => {
            let other = Version::parse(&constant.text)
                .map_err(|_| "$^V can be compared only with a version")?;
            target.perl.map(|perl| perl.cmp(&other))
        }
        _ if constant.is_vstring => return Err("only $^V can be compared with a v-string"),
        Variable::System if is_numeric => return Err("$^O is a string; compare it with eq or ne"),
        Variable::System => target.system.map(|system| system.cmp(&constant.text)),
        Variable::Decimal if is_numeric => {
            let other = constant.text.parse::<f64>().ok().filter(|other| other.is_finite());
            let other = other.ok_or("$] can be compared only with a decimal, such as 5.010")?;
            decimal().and_then(|own| own.parse::<f64>().ok()?.partial_cmp(&other))
        }
        Variable::Decimal => decimal().map(|own| own.cmp(&constant.text)),
    })
}

/// The rest of `$^O =~ /pattern/`, or of the same with `!~`.
fn matches(tokens: &mut Tokens<'_>, system: Option<&str>) -> Result<Option<bool>, Error> {
    let is_negated = tokens.is_at(&["!~"]);
    let operator_end = tokens.peek().map_or(0, |operator| operator.span().end);
    tokens.advance();
    let pattern = tokens.peek().filter(|token| token.kind == Kind::Quoted).and_then(|token| {
        // The lexer has one kind for patterns and for commands in backticks.
        let opening = tokens.text[operator_end..token.start].trim_ascii_start();
        let after = tokens.text.get(token.span().end + 1..)?;
        let flags = &after[..after.iter().take_while(|byte| byte.is_ascii_lowercase()).count()];
        let is_pattern = matches!(opening, [b'/'] | [b'm', _] | [b'q', b'r', _]);
        let is_known = is_pattern
            && is_portable(token.text)
            && flags.iter().all(|flag| b"imso".contains(flag));
        let text = std::str::from_utf8(token.text).ok().filter(|_| is_known)?;
        RegexBuilder::new(text).case_insensitive(flags.contains(&b'i')).build().ok()
    });
    let pattern = pattern
        .ok_or_else(|| tokens.unexpected("a simple pattern, such as /^(MSWin32|cygwin)$/"))?;
    tokens.advance();
    Ok(system.map(|system| pattern.is_match(system) != is_negated))
}

/// Whether a pattern has only syntax that means the same in Perl and in `regex_lite`, and has no
/// variable in it. It must not be too long, nor empty, which in Perl means the previous pattern.
fn is_portable(pattern: &[u8]) -> bool {
    let mut rest = pattern;
    while pattern.len() <= LONGEST_PATTERN {
        rest = match rest {
            [] => return !pattern.is_empty(),
            [b'\\', b'A' | b'z' | b'b' | b'd' | b'w' | b'.', rest @ ..]
            | [b'(', b'?', b':', rest @ ..] => rest,
            [b'$'] | [b'$', b'|' | b')', ..] => &rest[1..],
            // Perl reads `a++` as one possessive quantifier, and `(?` starts an extension.
            [b'?' | b'*' | b'+', b'+', ..] | [b'(', b'?' | b'*', ..] | [b'-', b'-', ..] => {
                return false;
            }
            [byte, rest @ ..] if byte.is_ascii_alphanumeric() || b"_-^|()[].?*+".contains(byte) => {
                rest
            }
            _ => return false,
        };
    }
    false
}
