//! Expressions: literals, version constructors, and the operators around them.

use super::cursor::Quoted;
use super::keyword::{self, Pattern};
use super::value::{Folded, Scalar, Value};
use super::variables::Name;
use super::{Evaluator, number};
use crate::source::Form;
use crate::text::is_space;

impl<'a> Evaluator<'a> {
    /// Expressions between commas, up to whatever closes them.
    pub(super) fn list(&mut self) -> Option<Vec<Scalar>> {
        let mut items = Vec::new();
        while !matches!(self.cursor.rest(), [] | [b';' | b')' | b'}' | b'#', ..]) {
            items.extend(self.expression()?.list());
            if !self.cursor.eat(",") {
                break;
            }
        }
        (items.len() <= keyword::LONGEST).then_some(items)
    }

    pub(super) fn expression(&mut self) -> Option<Folded> {
        let mut value = self.repetition()?;
        while self.cursor.eat_operator(".", b".=") {
            let pieces = [value.string()?, self.repetition()?.string()?];
            value = self.derived(pieces.concat())?;
        }
        Some(value)
    }

    fn repetition(&mut self) -> Option<Folded> {
        // With parentheses, it is the list that would be repeated.
        let is_list = self.cursor.rest().starts_with(b"(") || self.cursor.word() == b"qw";
        let value = self.binding()?;
        if is_list || !self.cursor.eat_word("x") {
            return Some(value);
        }
        let Value::Integer(count) = self.binding()?.scalar()?.value else { return None };
        let count = usize::try_from(count).ok().filter(|&count| count < 16)?;
        self.derived(value.string()?.repeat(count))
    }

    fn binding(&mut self) -> Option<Folded> {
        let value = self.step(Self::term)?;
        if !self.cursor.eat("=~") {
            return Some(value);
        }
        self.needs_keyword = true;
        Some(Folded::List(self.pattern()?.matches(&value.string()?)?))
    }

    fn pattern(&mut self) -> Option<Pattern> {
        let name = if self.cursor.rest().starts_with(b"/") { "" } else { "m" };
        let quoted = self.cursor.quoted_after(name)?;
        Pattern::new(&quoted, self.cursor.flags(&quoted))
    }

    /// A string that was worked out, and not written.
    fn derived(&mut self, text: Vec<u8>) -> Option<Folded> {
        self.needs_keyword = true;
        (text.len() <= keyword::LONGEST).then(|| Folded::One(Scalar::text(text)))
    }

    pub(super) fn term(&mut self) -> Option<Folded> {
        if let Some((value, length)) = number::read(self.cursor.rest()) {
            let origin = Some((self.cursor.advance(length), Form::Bare));
            return Some(Folded::One(Scalar { value, origin }));
        }
        if let Some(is_declared) = self.constructor() {
            self.cursor.expect("(")?;
            let Scalar { value, origin } = self.expression()?.scalar()?;
            self.cursor.expect(")")?;
            let value = Value::Object(value.construct(is_declared)?.into());
            return Some(Folded::One(Scalar { value, origin }));
        }
        match (self.cursor.rest().first()?, self.cursor.word()) {
            (b'\'', _) | (_, b"q") => self.string(|quoted| Some(quoted.single())),
            (b'"', _) | (_, b"qq") => self.string(Quoted::double),
            (b'$' | b'@', _) => self.variable(),
            (b'(', _) => self.parentheses(),
            (_, b"qw") => self.word_list(),
            (_, b"eval") => self.eval(),
            (_, b"do") => {
                self.needs_keyword = true;
                self.cursor.expect("do").and_then(|()| self.cursor.expect("{"))?;
                self.block()?
            }
            _ => self.function(),
        }
    }

    /// Eats the name of a constructor, and tells whether it is one that declares.
    fn constructor(&mut self) -> Option<bool> {
        self.needs_qv |= self.cursor.word() == b"qv";
        if self.cursor.eat_word("qv") || self.cursor.eat("version::qv") {
            return Some(true);
        }
        let mut cursor = self.cursor;
        let classes = ["version::", "version", "'version'", "\"version\""];
        classes.iter().find(|class| cursor.eat(class)).and_then(|_| cursor.expect("->"))?;
        let methods = [("new", false), ("parse", false), ("declare", true), ("qv", true)];
        let (_, is_declared) = methods.into_iter().find(|(name, _)| cursor.eat_word(name))?;
        self.cursor = cursor;
        Some(is_declared)
    }

    fn quoted(&mut self) -> Option<Quoted<'a>> {
        let quoted = self.cursor.quoted_after(std::str::from_utf8(self.cursor.word()).ok()?)?;
        self.has_keyword |= keyword::is_in(&quoted);
        Some(quoted)
    }

    fn string(&mut self, read: fn(&Quoted<'a>) -> Option<Vec<u8>>) -> Option<Folded> {
        let quoted = self.quoted()?;
        let value = Value::Text(read(&quoted)?);
        Some(Folded::One(Scalar { value, origin: Some((quoted.span, Form::Quoted)) }))
    }

    fn word_list(&mut self) -> Option<Folded> {
        let quoted = self.quoted().filter(|quoted| !quoted.raw.contains(&b'\\'))?;
        let (mut words, mut start) = (Vec::new(), quoted.span.start);
        for word in quoted.raw.split(|&byte| is_space(byte)) {
            if !word.is_empty() {
                let origin = Some((start..start + word.len(), Form::Quoted));
                words.push(Scalar { value: Value::Text(word.to_vec()), origin });
            }
            start += word.len() + 1;
        }
        let is_one = words.len() == 1;
        let list = if is_one { Folded::One(words.pop()?) } else { Folded::List(words) };
        self.slice(list)
    }

    fn parentheses(&mut self) -> Option<Folded> {
        self.cursor.expect("(")?;
        let mut value = Folded::List(Vec::new());
        if !self.cursor.rest().starts_with(b")") {
            value = self.expression()?;
        }
        if self.cursor.eat(",") {
            value = Folded::List([value.list(), self.list()?].concat());
        }
        self.cursor.expect(")")?;
        self.slice(value)
    }

    /// `list`, or the item of it that a subscript picks.
    fn slice(&mut self, list: Folded) -> Option<Folded> {
        if !self.cursor.eat("[") {
            return Some(list);
        }
        let items = list.list();
        let index = self.integer()?;
        let index = if index < 0 { items.len() as i64 + index } else { index };
        let item = items.into_iter().nth(index.try_into().ok()?)?;
        self.cursor.expect("]")?;
        self.derived(item.value.string()?)
    }

    fn integer(&mut self) -> Option<i64> {
        let sign = if self.cursor.eat("-") { -1 } else { 1 };
        let Value::Integer(integer) = self.step(Self::term)?.scalar()?.value else { return None };
        integer.checked_mul(sign)
    }

    fn variable(&mut self) -> Option<Folded> {
        let is_last_index = self.cursor.rest().starts_with(b"$#");
        if is_last_index {
            self.cursor.advance(1);
        }
        let (sigil, name) = self.cursor.variable(b"$@#")?;
        let name = Name::new((if is_last_index { b'@' } else { sigil }, name));
        let cell = self.variables.cell(name, None)?;
        let value = self.variables.get(cell)?;
        if !is_last_index {
            return Some(value);
        }
        self.needs_keyword = true;
        let value = Value::Integer(value.list().len().checked_sub(1)? as i64);
        Some(Folded::One(Scalar { value, origin: None }))
    }

    /// `eval $VERSION`, which reads a string again as a bare literal.
    fn eval(&mut self) -> Option<Folded> {
        self.cursor.eat_word("eval").then_some(())?;
        let is_enclosed = self.cursor.eat("(");
        let Scalar { value, origin } = self.variable()?.scalar()?;
        let is_whole = match is_enclosed {
            true => self.cursor.eat(")"),
            false => matches!(self.cursor.rest(), [] | [b';' | b'}', ..]),
        };
        let text = value.string().filter(|_| is_whole)?;
        let (value, _) = number::read(&text).filter(|&(_, length)| length == text.len())?;
        Some(Folded::One(Scalar { value, origin }))
    }

    fn function(&mut self) -> Option<Folded> {
        let names = ["sprintf", "join", "substr", "split"];
        let name = names.into_iter().find(|name| self.cursor.eat_word(name))?;
        let is_enclosed = self.cursor.eat("(");
        let value = if name == "split" { self.split()? } else { self.call(name)? };
        (!is_enclosed || self.cursor.eat(")")).then_some(value)
    }

    fn call(&mut self, name: &str) -> Option<Folded> {
        let first = self.expression()?.string()?;
        self.cursor.expect(",")?;
        let text = if name == "substr" {
            let offset = self.integer()?;
            let length = if self.cursor.eat(",") { Some(self.integer()?) } else { None };
            keyword::substr(&first, offset, length)?.to_vec()
        } else {
            let items = self.list()?.into_iter().map(|item| item.value.string());
            let items: Vec<_> = items.collect::<Option<_>>()?;
            let is_short = |text: &Vec<u8>| text.len() <= keyword::LONGEST;
            items.iter().chain([&first]).all(is_short).then_some(())?;
            if name == "join" { items.join(&first[..]) } else { keyword::sprintf(&first, &items)? }
        };
        self.derived(text)
    }

    /// Splits at white space, where no two ways of asking for that differ.
    fn split(&mut self) -> Option<Folded> {
        self.needs_keyword = true;
        ["' '", "\" \"", "/ /", "/\\s+/", "/\\s/"].iter().find(|space| self.cursor.eat(space))?;
        self.cursor.expect(",")?;
        let text = self.expression()?.string()?;
        let words = keyword::subject(&text)?.trim_end().split(' ');
        let words = words.map(|word| (!word.is_empty()).then(|| Scalar::text(word)));
        // A third argument would be a limit.
        let words = words.collect::<Option<_>>().filter(|_| !self.cursor.rest().starts_with(b","));
        words.map(Folded::List)
    }
}
