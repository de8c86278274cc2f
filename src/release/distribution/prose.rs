//! Whether a mention in POD or a README states the current version.
//!
//! It does if it stands beside the distribution's name, or under a VERSION heading and
//! beside no other name; unless it tells of the past or of a requirement, as in
//! `since Foo 1.20` and `Foo 1.20 or later`.

use std::ops::Range;

const LINKING: &str = "version ver v release is number";
const LEADS_TO_THE_PAST: &str =
    "since in from before after until than with use require requires need needs";
const PAIRS_THAT_DO: [[&str; 2]; 3] = [["as", "of"], ["prior", "to"], ["up", "to"]];
const FOLLOWS_THE_PAST: &str =
    "or and onwards added introduced fixed changed removed deprecated dropped broke had";

/// Those of `mentions` that do. They are in order, and all within the prose of `text`.
pub(super) fn current(
    text: &[u8],
    mentions: Vec<Range<usize>>,
    names: &[String],
) -> Vec<Range<usize>> {
    let mut headings = Headings { text, at: 0, current: String::new() };
    let states_it = |mention: &Range<usize>| {
        let heading = headings.above(mention.start);
        let is_history = ["history", "change"].iter().any(|word| heading.contains(word));
        !is_history && is_stated(text, mention, names, heading == "version")
    };
    mentions.into_iter().filter(states_it).collect()
}

fn is_stated(
    text: &[u8],
    mention: &Range<usize>,
    names: &[String],
    is_under_heading: bool,
) -> bool {
    const REACH: usize = 120;
    let before = String::from_utf8_lossy(&text[mention.start.saturating_sub(REACH)..mention.start])
        .replace('\r', "");
    let after = String::from_utf8_lossy(&text[mention.end..text.len().min(mention.end + REACH)])
        .replace('\r', "");
    let in_paragraph = before.rsplit("\n\n").next().unwrap_or_default();
    let in_sentence = in_paragraph
        .rsplit(". ")
        .next()
        .unwrap_or_default()
        .rsplit(".\n")
        .next()
        .unwrap_or_default();
    let (mut before, after) =
        (words(in_sentence), words(after.split(['.', ';', '\n']).next().unwrap_or_default()));

    let is_in =
        |list: &str, word: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let is_ours = |word: &str| {
        let word = word.trim_end_matches(".pm").replace("::", "-").replace('/', "-");
        names.iter().any(|name| name.eq_ignore_ascii_case(&word))
    };
    let mut is_called_version = false;
    while let Some(word) = before.last().filter(|word| is_in(LINKING, word)) {
        is_called_version |= !is_in("is", word);
        before.pop();
    }
    // `Foo 1.20`, or `version 1.20 of Foo`.
    let subject = match after[..] {
        ["of", "the", name, ..] | ["of", name, ..] if is_called_version => Some(name),
        _ => before.last().copied(),
    };
    let is_beside_name = subject.is_some_and(is_ours);
    if before.last().is_some_and(|word| is_ours(word)) {
        before.pop();
    }

    let is_past = before.last().is_some_and(|word| is_in(LEADS_TO_THE_PAST, word))
        || before.last_chunk().is_some_and(|pair: &[&str; 2]| {
            PAIRS_THAT_DO.contains(&[&pair[0].to_lowercase(), pair[1]])
        })
        || after.first().is_some_and(|word| is_in(FOLLOWS_THE_PAST, word))
        || text[mention.end..].starts_with(b"+");
    let is_anothers = subject.is_some_and(|word| {
        word.contains("::")
            || is_in("perl", word)
            || before.len() > 1 && word.starts_with(char::is_uppercase)
    });
    !is_past && (is_beside_name || is_under_heading && !is_anothers)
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
    at: usize,
    /// In lower case.
    current: String,
}

impl Headings<'_> {
    fn above(&mut self, offset: usize) -> &str {
        let mut lines = self.text[self.at..].split_inclusive(|&byte| byte == b'\n').peekable();
        while let Some(line) = lines.next().filter(|line| self.at + line.len() <= offset) {
            self.at += line.len();
            let is_underlined = lines
                .peek()
                .is_some_and(|next| next.starts_with(b"===") || next.starts_with(b"---"));
            let is_in_capitals = line[0].is_ascii_uppercase()
                && line.iter().all(|byte| !byte.is_ascii_lowercase() && !byte.is_ascii_digit());
            let title = match line {
                [b'=', b'h', b'e', b'a', b'd', _, title @ ..] | [b'#', title @ ..] => title,
                _ if is_underlined || is_in_capitals => line,
                _ => continue,
            };
            self.current = words(&String::from_utf8_lossy(title)).join(" ").to_lowercase();
        }
        &self.current
    }
}
