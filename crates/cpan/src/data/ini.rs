//! `dist.ini`, by the rules of Config::INI. A value has no quotes, a comment starts with
//! `;` after white space, and any line may be indented.

use super::{Fault, Node, Scalar};
use plver_core::internals::text::{self, is_space, leading_spaces, trim};

/// A map of the settings above the first section, followed by each section as a map of its own,
/// under a key such as `[MetaNoIndex]`.
pub(crate) fn read(file: &[u8]) -> Result<Node, Fault> {
    let (mut top, mut sections) = (Vec::new(), Vec::new());
    let (mut is_at_top, mut next) = (true, 0);
    for line in file.split_inclusive(|&byte| byte == b'\n') {
        let start = next + leading_spaces(line);
        next += line.len();
        let comment = line.windows(2).position(|pair| is_space(pair[0]) && pair[1] == b';');
        match trim(&line[..comment.unwrap_or(line.len())]) {
            [] | [b';', ..] => {}
            [b'[', name @ .., b']'] if !name.is_empty() => {
                // Config::INI calls the settings above the first section `_`, and `[_]` reopens them.
                is_at_top = trim(name) == b"_";
                sections.push((format!("[{}]", text::to_string(trim(name))), Vec::new()));
            }
            line => {
                let no_sense =
                    || Fault::new(start, "INI", "a line is neither `[section]` nor `key = value`");
                let section = sections.last_mut().filter(|_| !is_at_top);
                section
                    .map_or(&mut top, |(_, settings)| settings)
                    .push(setting(line, start).ok_or_else(no_sense)?);
            }
        }
    }
    top.extend(sections.into_iter().map(|(name, settings)| (name, Node::Map(settings))));
    Ok(Node::Map(top))
}

fn setting(line: &[u8], line_start: usize) -> Option<(String, Node)> {
    let equals = memchr::memchr(b'=', line)?;
    let (key, value) = (trim(&line[..equals]), trim(&line[equals + 1..]));
    let start = line_start + line.len() - value.len();
    let span = Some(start..start + value.len());
    let value = Scalar { text: text::to_string(value), start, span, is_quoted: false };
    (!key.is_empty() && !key.iter().any(u8::is_ascii_control))
        .then(|| (text::to_string(key), Node::Scalar(value)))
}
