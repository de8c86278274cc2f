//! Whether a mention of a version in POD or a README states the distribution's version.
//!
//! It has to stand beside the distribution's name or under a VERSION heading, in a phrase
//! that says nothing else: `This is Foo version 1.20`, `Foo-1.20.tar.gz`. Any other word may
//! make it history or a requirement, as in `since Foo 1.20` and `Foo 1.20 or later`.

use crate::archive_name;
use std::collections::HashSet;
use std::ops::Range;

/// The words that may lead up to the version, besides a name.
const FRAMING: &str = "this is it the a of for to following current latest readme document documentation docs \
    manual man page pod file module distribution package describes documents covers refers applies \
    head1 specification that corresponds welcome version ver v release number";

/// Words in the heading of a section that tells of the past, where no phrase is current.
const HISTORY: [&str; 5] = ["history", "change", "news", "releases", "release notes"];

/// A mention that states the distribution's version.
pub(super) struct Statement {
    pub(super) span: Range<usize>,
    /// Whether it says which release the text belongs to: it is under VERSION or NAME, or in a
    /// phrase such as `This is Foo 1.20`. An old `tar xf Foo-1.20.tgz` is still a good example.
    pub(super) is_label: bool,
}

/// The statements among `mentions`, which have to be in order. `names` are those that the
/// distribution and the file's subject go by, in lower case and with dashes, like `foo-bar`.
pub(super) fn statements(
    text: &[u8],
    mentions: Vec<Range<usize>>,
    names: &HashSet<String>,
) -> Vec<Statement> {
    let mut headings = Headings { text, line: 0..0, open: Vec::new() };
    let statement = |mention: Range<usize>| {
        let open = headings.above(mention.start);
        let is_history = |title: &str| {
            HISTORY.iter().any(|word| format!(" {title}").contains(&format!(" {word}")))
        };
        if open.iter().any(|(_, title)| is_history(title)) {
            return None;
        }
        statement(text, mention, names, open.last().map_or("", |(_, title)| title))
    };
    mentions.into_iter().filter_map(statement).collect()
}

/// Judges one mention, which stands under the `heading` with that title.
fn statement(
    text: &[u8],
    mention: Range<usize>,
    names: &HashSet<String>,
    heading: &str,
) -> Option<Statement> {
    // How many bytes on each side of the mention are looked at.
    const REACH: usize = 120;
    let [before, after] = [
        mention.start.saturating_sub(REACH)..mention.start,
        mention.end..text.len().min(mention.end + REACH),
    ]
    .map(|span| String::from_utf8_lossy(&text[span]).replace('\r', "").to_lowercase());
    let sentence = ["\n\n", ". ", ".\n", "version\n", "name\n", "--\n", "==\n"]
        .iter()
        .fold(&*before, |text, end| text.rsplit(end).next().unwrap_or(text));

    let leading = words(sentence);
    let is_folder_or_archive =
        matches!(leading[..], [.., "cd", _]) || archive_name::starts_with_ending(&after);
    if before.ends_with('-') && is_folder_or_archive {
        let is_ours = leading.last().is_some_and(|word| is_named(word, names));
        return is_ours.then_some(Statement { span: mention, is_label: false });
    }

    let (opening, closing) = (opening(sentence, names)?, closing(&after, names)?);
    let is_label = matches!(heading, "version" | "name") || leading.contains(&"this");
    // A remark such as `(Foo 1.20)` after the description of a feature says when it was added.
    let is_remark = sentence.trim_start().starts_with('(') && !is_label;
    let is_stated = heading == "version" || opening.has_name || closing.has_name;
    (is_stated && !is_remark).then_some(Statement { span: mention, is_label })
}

/// The words on one side of a version, if they only frame it and say nothing else.
struct Frame {
    has_name: bool,
}

/// Judges the part of a `sentence` that comes before the version. The framing words have to be
/// all of it, or to include "this". An item of a list, or a bound such as `Foo >= 1.20`, is about
/// something else.
fn opening(sentence: &str, names: &HashSet<String>) -> Option<Frame> {
    let leading = words(sentence);
    let is_foreign =
        |word: &&str| !is_named(word, names) && !FRAMING.split(' ').any(|known| known == *word);
    let phrase = leading.rsplit(is_foreign).next().unwrap_or_default();
    let is_whole = phrase.len() == leading.len() || phrase.contains(&"this");

    let start = sentence.trim_start();
    let is_item = start.starts_with(['*', '-']) && !start.starts_with("**");
    let is_bound = matches!(
        sentence.split_whitespace().next_back(),
        Some("<" | "<=" | ">" | ">=" | "!=" | "==" | "=>")
    );
    (is_whole && !is_item && !is_bound)
        .then(|| Frame { has_name: phrase.iter().any(|word| is_named(word, names)) })
}

/// Judges the text `after` the version. It may name the distribution, as `of the Foo module`
/// does. Anything more has to be set apart by punctuation.
fn closing(after: &str, names: &HashSet<String>) -> Option<Frame> {
    // The sentence may go on after a remark: `Foo 1.20 (the first with XS) was slow`.
    let after_remark =
        after.trim_start().strip_prefix('(').and_then(|remark| remark.split_once(") "));
    if after_remark.is_some_and(|(_, rest)| rest.starts_with(char::is_alphabetic)) {
        return None;
    }
    let clause = [",", ";", "(", "\n", ". ", " - "]
        .iter()
        .fold(after, |text, end| text.split(end).next().unwrap_or(text));
    let clause = words(clause);
    let (has_name, rest) = match &clause[..] {
        ["of", "the", name, "module" | "distribution", rest @ ..] | ["of", name, rest @ ..]
            if is_named(name, names) =>
        {
            (true, rest)
        }
        rest => (false, rest),
    };
    (matches!(rest, [] | ["released", ..]) && !after.starts_with('+')).then_some(Frame { has_name })
}

fn is_named(word: &str, names: &HashSet<String>) -> bool {
    names.contains(&word.trim_end_matches(".pm").replace("::", "-").replace('/', "-"))
}

/// The words of `text`, without POD's or Markdown's markup.
fn words(text: &str) -> Vec<&str> {
    let is_in_word = |character: char| character.is_alphanumeric() || ":/-_.<".contains(character);
    let words =
        text.split(|character| !is_in_word(character)).filter_map(|word| word.rsplit('<').next());
    let words = words.map(|word| word.trim_matches(|character: char| !character.is_alphanumeric()));
    words.filter(|word| !word.is_empty()).collect()
}

/// Follows the headings of POD, Markdown, and the text that pod2text makes.
struct Headings<'a> {
    text: &'a [u8],
    /// The next line to look at.
    line: Range<usize>,
    /// The level and the title, in lower case, of each section that is open, the outermost first.
    open: Vec<(u8, String)>,
}

impl Headings<'_> {
    /// The sections that `offset` is in. Offsets have to be given in order.
    fn above(&mut self, offset: usize) -> &[(u8, String)] {
        while self.line.end <= offset {
            let (line, rest) = (&self.text[self.line.clone()], &self.text[self.line.end..]);
            self.line = self.line.end
                ..self.line.end
                    + memchr::memchr(b'\n', rest).map_or(rest.len(), |length| length + 1);
            let is_underlined = rest.starts_with(b"===") || rest.starts_with(b"---");
            let is_in_capitals =
                || line.iter().all(|byte| !byte.is_ascii_lowercase() && !byte.is_ascii_digit());
            // Only POD's sections nest here. The top heading of a README is its title, in which
            // `CPAN::Changes` would make all the rest look like history.
            let (level, title) = match line {
                [b'=', b'h', b'e', b'a', b'd', level, title @ ..] => (*level, title),
                [b'#', title @ ..] => (0, title),
                [b'A'..=b'Z', ..] if is_underlined || is_in_capitals() => (0, line),
                _ => continue,
            };
            let title = String::from_utf8_lossy(&title[..title.len().min(100)]).to_lowercase();
            self.open.retain(|&(outer, _)| outer < level && outer > 0);
            self.open.push((level, words(&title).join(" ")));
        }
        &self.open
    }
}
