//! Every declaration of a package or a version, as perl sees the file.
//!
//! Module::Metadata keeps one version for each package, looks at one line at a time, and
//! takes a here-document for code. Raising a distribution has to find all that perl would
//! run, such as a repeated `$VERSION` or an `$XS_VERSION`, and nothing that is only quoted.

use super::lexer::{Kind, Lexer, Token};
use memchr::memmem::Finder;
use plver_core::internals;
use plver_core::internals::fold::{self, Reading};
use plver_core::internals::pod;
use plver_core::internals::text::{self, LineCounter};
use plver_core::source::{Declared, Literal, Package};
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

pub(crate) struct Declarations {
    /// Each package, with the first version that it gets.
    pub(crate) packages: Vec<Package>,
    /// Each later assignment of a known version to a package, and each `$XS_VERSION`.
    pub(crate) repeats: Vec<Package>,
    /// The indexes of the packages that have a `package` statement. Any other is only named, as in
    /// `$Other::VERSION = 1`.
    pub(crate) stated: HashSet<usize>,
}

/// The declarations in a module or a script.
pub(crate) fn in_code(text: &[u8]) -> Declarations {
    // Most files declare everything at the top, so the rest is not even split into tokens.
    let last_clue = last_clue(text);
    let mut tokens = Vec::new();
    for token in Lexer::new(text, 0..text.len()) {
        tokens.push(token);
        if token.start > last_clue && token.is(";") {
            break;
        }
    }
    collect(text, &tokens)
}

/// The declarations in a `.PL` template, which prints a module from a here-document or from its
/// data. Like MakeMaker, this takes each line outside the POD for code.
pub(crate) fn in_template(text: &[u8]) -> Declarations {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let pod_start = pod::next_command(text, at);
        for line in text[at..pod_start].split_inclusive(|&byte| byte == b'\n') {
            // In a template, anything may come before a `package` line, such as `__DATA__`. A
            // semicolon is added so that it starts a statement.
            if line.trim_ascii_start().starts_with(b"package") {
                tokens.push(Token { kind: Kind::Symbol, text: b";", start: at });
            }
            tokens.extend(Lexer::new(text, at..at + line.len()));
            at += line.len();
        }
        at = pod::skip(text, pod_start);
    }
    collect(text, &tokens)
}

const KEYWORDS: [&str; 3] = ["package", "class", "role"];

/// The offset of the last text that could be part of a declaration, found by a quick search.
fn last_clue(text: &[u8]) -> usize {
    static FINDERS: LazyLock<[Finder<'static>; 4]> =
        LazyLock::new(|| ["VERSION", KEYWORDS[0], KEYWORDS[1], KEYWORDS[2]].map(Finder::new));
    let [variable, keywords @ ..] = &*FINDERS;
    let variables = variable
        .find_iter(text)
        .filter(|&at| matches!(text[..at], [.., b'$' | b'*' | b':' | b'\'' | b'_']));
    let statements = keywords.iter().flat_map(|keyword| keyword.find_iter(text)).filter(|&at| {
        let before = text[..at].iter().rfind(|byte| !b" \t".contains(byte));
        before.is_none_or(|byte| b"\n;{}".contains(byte))
    });
    variables.chain(statements).max().unwrap_or(0)
}

fn collect<'a>(text: &'a [u8], tokens: &[Token<'a>]) -> Declarations {
    let found = Declarations { packages: Vec::new(), repeats: Vec::new(), stated: HashSet::new() };
    let mut collector =
        Collector { text, lines: LineCounter::new(text), indexes: HashMap::new(), found };
    // `outer` has the package to go back to at the end of each open block. `announced` is the name
    // in a `package` statement, which takes effect at the next `;` or `{`.
    let (mut current, mut outer, mut announced): (&[u8], _, _) = (b"main", Vec::new(), None);
    for (index, token) in tokens.iter().enumerate() {
        let (before, after) = (tokens[..index].last(), &tokens[index + 1..]);
        match token.kind {
            Kind::Symbol if token.is("{") => {
                outer.push(current);
                current = announced.take().unwrap_or(current);
            }
            Kind::Symbol if token.is("}") => current = outer.pop().unwrap_or(current),
            Kind::Symbol if token.is(";") => current = announced.take().unwrap_or(current),
            Kind::Word
                if token.is_any(&KEYWORDS)
                    && before.is_none_or(|before| before.is_any(&[";", "{", "}"])) =>
            {
                announced = collector.statement(after);
            }
            Kind::Variable
                if token.text.ends_with(b"VERSION")
                    && !before.is_some_and(|before| before.is("local")) =>
            {
                collector.assignment(token, after, current);
            }
            _ => {}
        }
    }
    collector.found
}

struct Collector<'a> {
    text: &'a [u8],
    lines: LineCounter<'a>,
    indexes: HashMap<&'a [u8], usize>,
    found: Declarations,
}

/// The most bytes of an expression that are read to work out a version.
const LONGEST: usize = 1024;

impl<'a> Collector<'a> {
    /// Takes what follows `package`, `class` or `role`, and returns the name if it is a statement.
    fn statement(&mut self, tokens: &[Token<'a>]) -> Option<&'a [u8]> {
        let (name, rest) = tokens.split_first().filter(|(name, _)| name.kind == Kind::Word)?;
        let version = rest.first().filter(|version| version.kind == Kind::Number);
        let end = rest.get(usize::from(version.is_some()))?;
        end.is_any(&[";", "{", "}", ":", "isa", "does"]).then_some(())?;

        let index = self.index_of(name.text, name.start);
        self.found.stated.insert(index);
        if let Some(version) = version {
            self.add(
                name.text,
                version.start,
                value(fold::statement(self.text, version.span()), 0),
                true,
            );
        }
        Some(name.text)
    }

    fn assignment(
        &mut self,
        variable: &Token<'a>,
        after: &[Token<'a>],
        current: &'a [u8],
    ) -> Option<()> {
        let (package, is_version) = match variable.text {
            [b'$' | b'*', name @ ..] => match name.strip_suffix(b"VERSION")? {
                b"" => (current, true),
                b"XS_" => (current, false),
                b"::" => (&b"main"[..], true),
                [package @ .., b':', b':'] | [package @ .., b'\''] => (package, true),
                [package @ .., b':', b':', b'X', b'S', b'_'] => (package, false),
                _ => return None,
            },
            _ => return None,
        };
        let mut after = after.iter().skip(usize::from(after.first()?.is(")")));
        let equals = after.next().filter(|equals| equals.is("="))?;
        let found = self.assigned(equals.start + 1).or_else(|| self.left_by_line(variable));
        self.add(package, variable.start, found, is_version);
        Some(())
    }

    /// The value of the expression at `start`, which may be after a comment and a new line.
    fn assigned(&self, mut start: usize) -> Option<(Declared, Option<Literal>)> {
        const TARGET: &[u8] = b"$VERSION=";
        let end = self.text.len().min(start + LONGEST);
        while self.text[start..end].trim_ascii_start().starts_with(b"#") {
            start += text::leading_spaces(&self.text[start..end]);
            start += memchr::memchr(b'\n', &self.text[start..end])?;
        }
        let reading = fold::assignment(&[TARGET, &self.text[start..end]].concat(), b"VERSION");
        value(reading, start.checked_sub(TARGET.len())?)
    }

    /// What the whole line leaves in `variable`, which is how a CVS keyword is read.
    fn left_by_line(&self, variable: &Token<'_>) -> Option<(Declared, Option<Literal>)> {
        let is_in_line = |byte: &&u8| **byte != b'\n';
        let (before, after) = self.text.split_at(variable.start);
        let start =
            variable.start - before.iter().rev().take(LONGEST).take_while(is_in_line).count();
        let end = variable.start + after.iter().take(LONGEST).take_while(is_in_line).count();
        value(fold::line(&self.text[start..end], &variable.text[1..]), start)
    }

    fn add(
        &mut self,
        name: &'a [u8],
        at: usize,
        found: Option<(Declared, Option<Literal>)>,
        is_version: bool,
    ) {
        let is_known = found.is_some();
        let (version, literal) = found.unwrap_or((Declared::Computed, None));
        let line =
            self.lines.at(literal.as_ref().map_or(at, |literal| literal.span.start)) as usize;
        let package = internals::package(text::to_string(name), version, line, literal);
        match is_version.then(|| self.index_of(name, at)) {
            Some(index) if self.found.packages[index].version.is_none() => {
                self.found.packages[index] = package
            }
            _ => self.found.repeats.extend(is_known.then_some(package)),
        }
    }

    fn index_of(&mut self, name: &'a [u8], at: usize) -> usize {
        *self.indexes.entry(name).or_insert_with(|| {
            let (name, line) = (text::to_string(name), self.lines.at(at) as usize);
            self.found.packages.push(internals::package(name, Declared::None, line, None));
            self.found.packages.len() - 1
        })
    }
}

/// The version and the literal of a `reading` of the text that begins at the offset `start`.
fn value(reading: Option<Reading>, start: usize) -> Option<(Declared, Option<Literal>)> {
    reading.map(|reading| (Declared::Value(reading.version.clone()), reading.literal_from(start)))
}
