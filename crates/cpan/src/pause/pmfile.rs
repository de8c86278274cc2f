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
        // Even the file's own package takes the file's version, if that looks higher.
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

/// Whether the last part of `package` is the name of the file, whatever its folder.
fn is_named_for(path: &str, package: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    let stem = name.replacen(if name.contains(".pm.PL") { ".pm.PL" } else { ".pm" }, "", 1);
    package
        .strip_suffix(&stem)
        .is_some_and(|before| !before.bytes().next_back().is_some_and(is_word))
}

const KEYWORDS: [&str; 3] = ["package", "class", "role"];

struct Reader<'a> {
    path: &'a str,
    length: usize,
    /// Whether the file has a byte-order mark.
    is_marked: bool,
    is_template: bool,
    /// Those that the file has switched on so far.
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

    /// What follows the `package` that `line` starts with.
    fn after_keyword<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        self.keywords.iter().find_map(|keyword| after_word(after_preamble(line), keyword))
    }

    fn version_on(&self, line: &[u8], follows_mark: bool) -> Option<FileVersion> {
        // A template's packages may be in its data, but its version may not.
        if ends_code(line) {
            return Some(FileVersion::undef(Declared::None));
        }
        // The search for packages passes a byte-order mark, and this one does not.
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

fn after_preamble(line: &[u8]) -> &[u8] {
    &line[line.iter().take_while(|&&byte| is_preamble(byte)).count()..]
}

/// What follows `word` and at least one space.
fn after_word<'a>(text: &'a [u8], word: &str) -> Option<&'a [u8]> {
    let rest = text.strip_prefix(word.as_bytes())?;
    Some(&rest[leading_spaces(rest)..]).filter(|after| after.len() < rest.len())
}

fn ends_code(line: &[u8]) -> bool {
    let rest = line.strip_prefix(b"__END__").or(line.strip_prefix(b"__DATA__"));
    rest.is_some_and(|rest| !rest.first().copied().is_some_and(is_word))
}

/// The keywords from here on, if `line` loads something that brings `class`, or `role` too.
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

/// The name that `text` starts with, if a statement may end or go on as it does; and any version.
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

fn indexable(name: &[u8]) -> Option<String> {
    const LONGEST: usize = 128;
    let name = text::to_string(name).replacen('\'', "::", 1);
    let is_reserved = matches!(&*name, "DB" | "main" | "Local") || name.starts_with("Local::");
    let is_whole = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().next_back().is_some_and(is_word);
    (is_whole && !is_reserved && name.len() <= LONGEST).then_some(name)
}

/// The word after the first in `text`, as far as a `;`, a `{` or a `:` follows it.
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

/// The name of the first `$VERSION` on the line, qualified or not, if an `=` that is no
/// comparison comes anywhere after it.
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
