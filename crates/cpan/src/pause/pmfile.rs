//! The packages in one file, and the version that each gets.

use super::version::FileVersion;
use super::{Package, order};
use crate::limits::{Exceeded, PackageCount};
use plver_core::Version;
use plver_core::internals::digits;
use plver_core::internals::pod;
use plver_core::internals::search::{self, Clue, Ending, Line, Visitor, is_preamble};
use plver_core::internals::text::{self, is_space, leading_spaces};
use plver_core::source::Declared;
use plver_core::version::is_lax;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// The packages in the file at `path`, in order of name. They are added to the release's `count`.
pub(super) fn read(
    path: &str,
    text: &[u8],
    count: &mut PackageCount,
) -> Result<Vec<Package>, Exceeded> {
    let unmarked = text.strip_prefix("\u{feff}".as_bytes());
    let (text, is_marked) = (unmarked.unwrap_or(text), unmarked.is_some());
    let mut reader = Reader {
        path,
        is_marked,
        length: text.len(),
        is_template: path.ends_with(".PL"),
        keywords: &KEYWORDS[..1],
        version: None,
        statements: BTreeMap::new(),
    };
    search::visit(text, &mut reader, None);
    let (version, version_line) = reader.version.unwrap_or((FileVersion::undef(Declared::None), 0));
    count.add(reader.statements.len(), path.len() + version.written.len())?;

    let mut packages = Vec::new();
    for (name, Statement { version: own, line }) in reader.statements {
        let is_at_home = is_named_for(path, &name);
        // A version in the statement, as in `package Foo 1.2;`, counts only for the package that the
        // file is named for. Even that takes the file's version if it is higher, as a number or as
        // text.
        let keeps_own = |own: &String| {
            let is_outranked = order::number(&version.written) > order::number(own)
                || version.written != "0" && version.written > *own;
            is_at_home && version.declared != Declared::Computed && !is_outranked
        };
        let (written, declared, line) = match own.filter(keeps_own) {
            Some(own) => {
                (own.clone(), Version::parse(own).map_or(Declared::None, Declared::Value), line)
            }
            None => (
                version.written.clone(),
                version.declared.clone(),
                if is_at_home && version_line > 0 { version_line } else { line },
            ),
        };
        packages.push(Package {
            name,
            version: written,
            declared,
            file: path.into(),
            line,
            refusal: version.refusal.clone(),
            is_at_home,
        });
    }
    Ok(packages)
}

/// Whether the file is named for `package`, as `Bar.pm` is for `Foo::Bar`. PAUSE ignores the folder,
/// since old distributions keep their modules at the top.
fn is_named_for(path: &str, package: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    let stem = name.replacen(if name.contains(".pm.PL") { ".pm.PL" } else { ".pm" }, "", 1);
    package
        .strip_suffix(&stem)
        .is_some_and(|before| !before.bytes().next_back().is_some_and(is_word))
}

const KEYWORDS: [&str; 3] = ["package", "class", "role"];

/// Collects a file's `package` statements and its version, from the lines that may have either.
struct Reader<'a> {
    path: &'a str,
    /// The length of the text.
    length: usize,
    /// Whether the file has a byte-order mark.
    is_marked: bool,
    /// Whether it is a `.pm.PL`, which prints a module that may be in its `__DATA__`.
    is_template: bool,
    /// The keywords that declare a package here: `package`, and `class` or `role` once the file
    /// has loaded something that brings them.
    keywords: &'static [&'static str],
    /// The file's version, and its line.
    version: Option<(FileVersion, u64)>,
    /// The statement that counts for each package, by its name.
    statements: BTreeMap<String, Statement>,
}

struct Statement {
    version: Option<String>,
    line: u64,
}

impl<'a> Visitor<'a> for Reader<'_> {
    fn wants_any_line(&self) -> bool {
        false
    }

    fn clues() -> &'static [Clue] {
        static CLUES: LazyLock<[Clue; 6]> = LazyLock::new(|| {
            let [package, class, role] = KEYWORDS.map(Clue::keyword);
            [
                package,
                class,
                role,
                Clue::keyword("use"),
                Clue::anywhere("VERSION"),
                Clue::anywhere("\n__"),
            ]
        });
        &*CLUES
    }

    fn pod_start(text: &[u8], at: usize) -> usize {
        pod::loosely::next_command(text, at)
    }

    fn pod_end(text: &[u8], at: usize) -> usize {
        pod::loosely::skip(text, at)
    }

    fn ending(&self, line: &[u8]) -> Option<Ending> {
        (!self.is_template && ends_code(line)).then_some(Ending::End)
    }

    fn line(&mut self, line: &Line<'a>) {
        let number = line.number as u64;
        let code = &line.text[..memchr::memchr(b'#', line.text).unwrap_or(line.text.len())];
        self.keywords = keywords_after(code).unwrap_or(self.keywords);

        if let Some((name, version)) = self.after_keyword(code).and_then(statement) {
            if let Some(name) = indexable(name) {
                self.declare(name, Statement { version, line: number });
            }
        }
        if self.version.is_none() {
            // PAUSE drops the last byte of the line, even where that is no line feed.
            let is_unfinished = line.start + line.text.len() == self.length;
            let text = &line.text[..line.text.len() - usize::from(is_unfinished)];
            self.version = self
                .version_on(text, self.is_marked && number == 1)
                .map(|version| (version, number));
        }
    }
}

impl Reader<'_> {
    /// If a file declares a package twice, the first statement counts, except that for the
    /// package that the file is named for, the last does.
    fn declare(&mut self, name: String, statement: Statement) {
        let counts = !self.statements.contains_key(&name) || is_named_for(self.path, &name);
        if counts && !PackageCount::is_too_many(self.statements.len()) {
            self.statements.insert(name, statement);
        }
    }

    /// The rest of `line`, if it starts with `package` or another of the keywords.
    fn after_keyword<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        self.keywords.iter().find_map(|keyword| after_word(after_preamble(line), keyword))
    }

    /// The file's version, if this line settles it. `follows_mark` is for the first line of a file
    /// that has a byte-order mark.
    fn version_on(&self, line: &[u8], follows_mark: bool) -> Option<FileVersion> {
        // PAUSE looks for a template's packages after `__DATA__` too, but not for its version.
        if ends_code(line) {
            return Some(FileVersion::undef(Declared::None));
        }
        // PAUSE skips a byte-order mark when it looks for packages, but not when it looks for the
        // version. So it misses the version in a `package Foo 1.2;` just after the mark.
        let rest = self.after_keyword(line).filter(|_| !follows_mark);
        if let Some(version) = rest.and_then(version_after_name).filter(|version| is_lax(version)) {
            return Some(FileVersion::of_text(version));
        }
        let name = assigned_variable(line)?;
        let after_statement = after_word(line.trim_ascii_start(), "package").and_then(|rest| {
            rest.first().filter(|first| first.is_ascii_alphabetic())?;
            rest[name_length(rest)..].trim_ascii_start().strip_prefix(b";")
        });
        Some(FileVersion::of_line(
            after_statement.unwrap_or(line),
            name,
            after_statement.is_some() && name == b"VERSION",
        ))
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn name_length(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| is_word(byte) || byte == b':' || byte == b'\'').count()
}

/// `line` without the white space, braces and semicolons that may come before a statement.
fn after_preamble(line: &[u8]) -> &[u8] {
    &line[line.iter().take_while(|&&byte| is_preamble(byte)).count()..]
}

/// The rest of `text`, if it starts with `word` and at least one space.
fn after_word<'a>(text: &'a [u8], word: &str) -> Option<&'a [u8]> {
    let rest = text.strip_prefix(word.as_bytes())?;
    Some(&rest[leading_spaces(rest)..]).filter(|after| after.len() < rest.len())
}

fn ends_code(line: &[u8]) -> bool {
    let rest = line.strip_prefix(b"__END__").or(line.strip_prefix(b"__DATA__"));
    rest.is_some_and(|rest| !rest.first().copied().is_some_and(is_word))
}

/// The keywords that declare a package from here on, if `line` changes them. `use feature 'class';`
/// brings `class`, and `use Object::Pad;` brings `role` too.
fn keywords_after(line: &[u8]) -> Option<&'static [&'static str]> {
    let statement = after_word(after_preamble(line), "use")?;
    let statement = &statement[..memchr::memchr(b';', statement)?];
    let features =
        ["feature", "experimental"].iter().find_map(|pragma| after_word(statement, pragma));
    let mut features =
        features.into_iter().flat_map(|list| list.split(|&byte| !is_word(byte)).skip(1));
    if statement.starts_with(b"Object::Pad") {
        return Some(&KEYWORDS);
    }
    let has_class = statement.starts_with(b"Feature::Compat::Class")
        || features.any(|word| word.starts_with(b"class") || word.starts_with(b"all"));
    has_class.then_some(&KEYWORDS[..2])
}

/// The name and any version in what follows `package`, as in `Foo 1.2;` or `Foo {`. It is `None`
/// for prose such as `package manager for Perl`, where the name is followed by another word.
fn statement(text: &[u8]) -> Option<(&[u8], Option<String>)> {
    let (name, rest) = text.split_at(name_length(text));
    let after = &rest[leading_spaces(rest)..];
    match strict_start(after).filter(|_| after.len() < rest.len()) {
        Some(version) => Some((name, Some(text::to_string(version)))),
        None if matches!(after, [] | [b'}' | b';' | b'{' | b':', ..]) => Some((name, None)),
        // In `class Foo:isa(Bar)` the colon was no part of the name.
        None => Some((&name[..memchr::memrchr(b':', name)?], None)),
    }
}

/// The longest start of `text` that is a strict version, whatever follows: 1.2 in `1.2.3`.
fn strict_start(text: &[u8]) -> Option<&[u8]> {
    let is_dotted = text.starts_with(b"v");
    let start = usize::from(is_dotted);
    let whole = digits::split(&text[start..]).0;
    let (mut end, mut parts) = (start + if *whole.first()? == b'0' { 1 } else { whole.len() }, 0);
    while let Some(digits @ [_, ..]) =
        text[end..].strip_prefix(b".").map(|rest| digits::split(rest).0)
    {
        end += 1 + if is_dotted { digits.len().min(3) } else { digits.len() };
        parts += 1;
        if !is_dotted {
            break;
        }
    }
    (!is_dotted || parts > 1).then(|| &text[..end])
}

/// `name` with its first `'` as `::`, unless PAUSE never indexes such a name, as with `main`.
fn indexable(name: &[u8]) -> Option<String> {
    const LONGEST: usize = 128;
    let name = text::to_string(name).replacen('\'', "::", 1);
    let is_reserved = matches!(&*name, "DB" | "main" | "Local") || name.starts_with("Local::");
    let is_whole = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().next_back().is_some_and(is_word);
    (is_whole && !is_reserved && name.len() <= LONGEST).then_some(name)
}

/// The second word of `text`, if a `;`, a `{` or a `:` ends it: `1.2` in `Foo 1.2;`.
fn version_after_name(text: &[u8]) -> Option<&[u8]> {
    let rest = &text[text.iter().position(|&byte| is_space(byte))?..];
    let rest = &rest[leading_spaces(rest)..];
    let (word, after) = rest.split_at(rest.iter().take_while(|&&byte| !is_space(byte)).count());
    let is_end = |byte: &u8| b":;{".contains(byte);
    match after.get(leading_spaces(after)).is_some_and(is_end) {
        true => Some(word),
        false => Some(&word[..word.iter().rposition(is_end)?]),
    }
}

/// The name of the variable that PAUSE thinks `line` sets, such as `VERSION` or `Foo::VERSION`. That
/// is the first such variable on the line, if an `=` that is no comparison comes anywhere after it.
fn assigned_variable(line: &[u8]) -> Option<&[u8]> {
    let (start, name) = memchr::memchr2_iter(b'$', b'*', line).find_map(|sigil| {
        let run = &line[sigil + 1..][..name_length(&line[sigil + 1..])];
        let is_whole_word = |&at: &usize| {
            !run[..at].last().copied().is_some_and(is_word)
                && !run.get(at + 7).copied().is_some_and(is_word)
        };
        let at = memchr::memmem::rfind_iter(run, "VERSION").find(is_whole_word)?;
        Some((sigil + 1, &run[..at + 7]))
    })?;
    let is_assignment = |at: usize| {
        !b"!><=".contains(&line[at - 1]) && !matches!(line.get(at + 1), Some(b'=' | b'>'))
    };
    memchr::memchr_iter(b'=', &line[start..]).any(|at| is_assignment(start + at)).then_some(name)
}
