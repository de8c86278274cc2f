//! The arguments of the build call in a `Makefile.PL` or a `Build.PL`, which is never run.
//!
//! The call is `WriteMakefile(...)` or a builder's `->new(...)`; for Module::Install it is
//! statements such as `version '1.2';`. A hash that is passed whole counts as its pairs,
//! and a scalar as its value if it is set just once. All else is [`Node::Nothing`].

use crate::data::{Node, Scalar};
use crate::perl_code::lexer::{Kind, Lexer, Token};
use plver_core::internals::text;
use std::cell::Cell;
use std::collections::HashMap;

type Tokens<'a> = &'a [Token<'a>];

/// The keys that show a `new` to be a builder's.
const BUILDER_KEYS: [&str; 4] = ["module_name", "dist_name", "dist_version", "dist_version_from"];
const INSTALL_COMMANDS: [&str; 5] = ["name", "module_name", "version", "version_from", "all_from"];
/// The keys that name the distribution or its main module. They are taken even from a hash that is
/// not seen to reach the call, since their values are only read and never changed.
const NAMING_KEYS: [&str; 6] =
    ["NAME", "DISTNAME", "VERSION_FROM", "module_name", "dist_name", "dist_version_from"];

/// The keys and values that are passed to all the build calls in `text`.
pub(super) fn arguments(text: &[u8]) -> Node {
    let tokens: Vec<_> = Lexer::new(text, 0..text.len()).collect();
    let program = Program::new(&tokens);
    let (mut passed, mut loose) = (Vec::new(), Vec::new());
    let is_declarative = tokens.iter().any(|token| token.text.ends_with(b"Module::Install"));
    let has_builder = memchr::memmem::find(text, b"Build").is_some();
    for (index, token) in tokens.iter().enumerate() {
        let (before, after) = (tokens[..index].last(), &tokens[index + 1..]);
        let name =
            token.text.rsplit(|&byte| byte == b':' || byte == b'&').next().unwrap_or_default();
        let starts_statement = before.is_none_or(|before| before.is_any(&[";", "{", "}"]));
        let is_call = token.kind == Kind::Word || token.text.starts_with(b"&");
        if is_call && name.starts_with(b"WriteMakefile") {
            passed.extend(program.pairs(program.call_arguments(after), 0));
        } else if has_builder && token.is("new") {
            let pairs = program.pairs(program.call_arguments(after), 0);
            if pairs.iter().any(|(key, _)| BUILDER_KEYS.contains(&&**key)) {
                passed.extend(pairs);
            }
        } else if is_declarative && starts_statement && token.is_any(&INSTALL_COMMANDS) {
            passed.push((
                text::to_string(token.text),
                program.value(program.call_arguments(after), 0),
            ));
        } else if is_declarative && starts_statement && token.is("no_index") {
            // The kind comes first, and then any number of entries.
            if let [Node::Scalar(kind), entries @ ..] =
                &program.list(program.call_arguments(after), 0)[..]
            {
                let rule = (kind.text.clone(), Node::List(entries.into()));
                passed.push(("no_index".into(), Node::Map(vec![rule])));
            }
        } else if let ([arrow, value, end, ..], Some(key)) = (after, key_of(token)) {
            if NAMING_KEYS.contains(&&*key) && arrow.is("=>") && end.is_any(&[",", ")", "}"]) {
                loose.push((key, program.value(std::slice::from_ref(value), 0)));
            }
        }
    }
    let is_named = passed.iter().any(|(key, _)| NAMING_KEYS.contains(&&**key) || key == "name");
    passed.extend(loose.into_iter().rev().filter(|_| !is_named));
    Node::Map(passed)
}

struct Program<'a> {
    /// For each variable, the tokens that follow each of its uses.
    uses: HashMap<&'a [u8], Vec<Tokens<'a>>>,
    /// How many more tokens may be looked at. Variables may refer to each other in a circle, and
    /// this ends the search.
    fuel: Cell<usize>,
}

/// How many brackets and variables are followed to reach a value.
const DEEPEST: usize = 8;

impl<'a> Program<'a> {
    fn new(tokens: Tokens<'a>) -> Self {
        let mut uses: HashMap<_, Vec<_>> = HashMap::new();
        for (index, token) in
            tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Variable)
        {
            uses.entry(token.text).or_default().push(&tokens[index + 1..]);
        }
        Self { uses, fuel: Cell::new(100 * tokens.len()) }
    }

    fn spend(&self) -> Option<()> {
        self.fuel.get().checked_sub(1).map(|left| self.fuel.set(left))
    }

    fn uses(&self, sigil: u8, name: &[u8]) -> impl Iterator<Item = Tokens<'a>> {
        let uses = self.uses.get(&[&[sigil], name].concat()[..]).into_iter().flatten();
        uses.copied().take_while(|_| self.spend().is_some())
    }

    /// The tokens up to the first of `ends` that is outside any brackets, or up to a closing
    /// bracket that they did not open.
    fn until(&self, tokens: Tokens<'a>, ends: &[&str]) -> Tokens<'a> {
        let mut depth = 0_usize;
        let is_inside = |token: &&Token<'_>| {
            let was_outside = depth == 0;
            depth += usize::from(token.is_any(&["(", "[", "{"]));
            let closes = token.is_any(&[")", "]", "}"]);
            depth = depth.saturating_sub(usize::from(closes));
            self.spend().is_some() && !(was_outside && (closes || token.is_any(ends)))
        };
        &tokens[..tokens.iter().take_while(is_inside).count()]
    }

    /// The arguments of a call, with or without parentheses.
    fn call_arguments(&self, after_name: Tokens<'a>) -> Tokens<'a> {
        match after_name {
            [open, rest @ ..] if open.is("(") => self.until(rest, &[]),
            [open, ..] if open.is("{") => &[],
            _ => self.until(after_name, &[";"]),
        }
    }

    /// The keys and values in a list such as `NAME => 'Foo', %more`.
    fn pairs(&self, mut list: Tokens<'a>, depth: usize) -> Vec<(String, Node)> {
        let mut pairs = Vec::new();
        let mut next = || {
            let item = self.until(list, &[",", "=>"]);
            list.first().and_then(|_| self.spend())?;
            list = list.get(item.len() + 1..).unwrap_or_default();
            Some(item)
        };
        while let Some(item) = next().filter(|_| depth < DEEPEST) {
            match item {
                [key] if !key.text.starts_with(b"%") && !key.text.starts_with(b"@") => {
                    let value = self.value(next().unwrap_or_default(), depth + 1);
                    pairs.extend(key_of(key).map(|key| (key, value)));
                }
                _ => pairs.extend(self.spliced(item, depth + 1)),
            }
        }
        pairs
    }

    fn list(&self, mut tokens: Tokens<'a>, depth: usize) -> Vec<Node> {
        let mut items = Vec::new();
        while !tokens.is_empty() && self.spend().is_some() {
            let item = self.until(tokens, &[",", "=>"]);
            tokens = tokens.get(item.len() + 1..).unwrap_or_default();
            match item {
                [words] if words.kind == Kind::Words => items.extend(split(words)),
                [word] if word.kind == Kind::Word => {
                    items.push(scalar(word.text, word.start, true))
                }
                _ => items.push(self.value(item, depth + 1)),
            }
        }
        items
    }

    /// The pairs that `%hash`, `%$reference` or `$test ? (KEY => 1) : ()` adds to a list.
    fn spliced(&self, item: Tokens<'a>, depth: usize) -> Vec<(String, Node)> {
        let pairs_of = |node| if let Node::Map(pairs) = node { pairs } else { Vec::new() };
        let branches = item.get(self.until(item, &["?"]).len() + 1..);
        match (item, branches) {
            _ if depth > DEEPEST => Vec::new(),
            (_, Some(branches)) => {
                let first = self.until(branches, &[":"]);
                let second = branches.get(first.len() + 1..).unwrap_or_default();
                [first, second].iter().flat_map(|branch| self.spliced(branch, depth + 1)).collect()
            }
            ([variable], _) if variable.kind == Kind::Variable => self.hash(variable.text, depth),
            ([sigil, reference] | [sigil, _, reference, _], _) if sigil.is("%") => {
                pairs_of(self.value(std::slice::from_ref(reference), depth))
            }
            ([open, rest @ ..], _) if open.is("(") => self.pairs(self.until(rest, &[]), depth),
            _ => Vec::new(),
        }
    }

    /// All that `%name = (...)` and `$name{KEY} = ...` put in a hash.
    fn hash(&self, variable: &[u8], depth: usize) -> Vec<(String, Node)> {
        let mut pairs = Vec::new();
        for after in self.uses(variable[0], &variable[1..]) {
            if let Some(list) = self.assigned(after) {
                pairs.extend(self.spliced(list, depth + 1));
            }
        }
        for after in self.uses(b'$', &variable[1..]) {
            if let [open, key, close, after @ ..] = after {
                let value = self.assigned(after).filter(|_| open.is("{") && close.is("}"));
                pairs.extend(key_of(key).zip(value.map(|value| self.value(value, depth + 1))));
            }
        }
        pairs
    }

    /// The expression after the `=` that `after` starts with.
    fn assigned(&self, after: Tokens<'a>) -> Option<Tokens<'a>> {
        after.first()?.is("=").then(|| self.until(&after[1..], &[";", "if", "unless"]))
    }

    /// The value of `$name`, if nothing but one assignment could have changed it.
    fn scalar(&self, name: &[u8], depth: usize) -> Node {
        const CHANGES: [&str; 10] = ["=", ".=", "+=", "-=", "*=", "/=", "||=", "//=", "&&=", "++"];
        let is_change = |after: &Tokens<'_>| match after {
            [close, equals, ..] if close.is(")") => equals.is("="),
            [binding, operand, ..] if binding.is("=~") => operand.kind == Kind::Substitution,
            [operator, ..] => operator.is_any(&CHANGES),
            [] => false,
        };
        match self.uses(b'$', name).filter(is_change).collect::<Vec<_>>()[..] {
            [after] => {
                self.assigned(after).map_or(Node::Nothing, |value| self.value(value, depth + 1))
            }
            _ => Node::Nothing,
        }
    }

    /// The value of an expression, if it is a literal, a list, a hash, or a variable that holds
    /// one.
    fn value(&self, tokens: Tokens<'a>, depth: usize) -> Node {
        match tokens {
            _ if depth > DEEPEST => Node::Nothing,
            [token] => match (token.kind, token.text) {
                (Kind::Variable | Kind::Interpolated, [b'$', name @ ..]) => {
                    self.scalar(name, depth)
                }
                (Kind::Interpolated, text) if text.iter().any(|byte| b"$@\\".contains(byte)) => {
                    Node::Nothing
                }
                (Kind::String | Kind::Interpolated | Kind::Number, text) => {
                    scalar(text, token.start, token.kind != Kind::Number)
                }
                _ => Node::Nothing,
            },
            [backslash, hash] if backslash.is("\\") && hash.kind == Kind::Variable => {
                Node::Map(self.hash(hash.text, depth + 1))
            }
            [open, inside @ .., _] if open.is("{") => Node::Map(self.pairs(inside, depth)),
            [open, inside @ .., _] if open.is("[") => Node::List(self.list(inside, depth)),
            _ => Node::Nothing,
        }
    }
}

fn scalar(text: &[u8], start: usize, is_quoted: bool) -> Node {
    let span = Some(start..start + text.len());
    Node::Scalar(Scalar { text: text::to_string(text), start, span, is_quoted })
}

/// The words of a `qw(...)`.
fn split(words: &Token<'_>) -> impl Iterator<Item = Node> {
    let mut next = words.start;
    words.text.split(|&byte| text::is_space(byte)).filter_map(move |word| {
        let start = next;
        next += word.len() + 1;
        (!word.is_empty()).then(|| scalar(word, start, true))
    })
}

fn key_of(token: &Token<'_>) -> Option<String> {
    matches!(token.kind, Kind::Word | Kind::String | Kind::Interpolated)
        .then(|| text::to_string(token.text))
}
