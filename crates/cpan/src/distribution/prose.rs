//! Whether a mention in POD or a README states the current version.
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

/// Headings under which even such a phrase tells of the past.
const HISTORY: [&str; 5] = ["history", "change", "news", "releases", "release notes"];

/// Those of `mentions` that do. They are in order. The `names` are in lower case, like `foo-bar`.
pub(super) fn statements(
    text: &[u8],
    mentions: Vec<Range<usize>>,
    names: &HashSet<String>,
) -> Vec<Range<usize>> {
    let mut headings = Headings { text, line: 0..0, open: Vec::new() };
    let states_it = |mention: &Range<usize>| {
        let open = headings.above(mention.start);
        let is_history = |title: &str| {
            HISTORY.iter().any(|word| format!(" {title}").contains(&format!(" {word}")))
        };
        let is_under_version = open.last().is_some_and(|(_, title)| title == "version");
        !open.iter().any(|(_, title)| is_history(title))
            && is_stated(text, mention, names, is_under_version)
    };
    mentions.into_iter().filter(states_it).collect()
}

fn is_stated(
    text: &[u8],
    mention: &Range<usize>,
    names: &HashSet<String>,
    is_under_heading: bool,
) -> bool {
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
        return leading.last().is_some_and(|word| is_named(word, names));
    }

    match (opening(sentence, names), closing(&after, names)) {
        (Some(opening), Some(closing)) => is_under_heading || opening.has_name || closing.has_name,
        _ => false,
    }
}

/// The words on one side of a version, where they say nothing else.
struct Frame {
    has_name: bool,
}

/// What leads up to the version has to be all of its sentence, or to start with "this".
/// An item of a list and a bound such as `>=` are about something else.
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

/// What follows may name the distribution, and then has to be set apart by punctuation.
fn closing(after: &str, names: &HashSet<String>) -> Option<Frame> {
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
    /// The line that it has got to, which is not looked at yet.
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
