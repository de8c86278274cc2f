//! Reads JSON. The parser gives each value as a slice of the text, and the slice's address shows
//! where in the file the value is.

use super::{DEEPEST, Fault, Masked, Node, check_limits};
use serde_json::value::RawValue;
use serde_json::{Error, from_str};
use std::collections::BTreeMap;

pub(crate) fn read(file: &[u8]) -> Result<Node, Fault> {
    check_limits(file)?;
    let masked = Masked::new(file);
    let whole = from_str(&masked.text).map_err(|error| {
        let lines_before = masked.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        fault(lines_before.map(str::len).sum(), &error)
    })?;
    node(whole, &masked, 0)
}

fn fault(offset: usize, error: &Error) -> Fault {
    Fault::new(offset, "JSON", error.to_string().split(" at line ").next().unwrap_or_default())
}

fn node(value: &RawValue, masked: &Masked<'_>, depth: usize) -> Result<Node, Fault> {
    let offset = |value: &RawValue| value.get().as_ptr().addr() - masked.text.as_ptr().addr();
    let (text, start) = (value.get(), offset(value));
    let (child, fault) = (|value| node(value, masked, depth + 1), |error| fault(start, &error));
    Ok(match text.as_bytes() {
        _ if depth > DEEPEST => return Err(Fault::new(start, "JSON", "it is nested too deeply")),
        [b'{', ..] => {
            let mut entries =
                Vec::from_iter(from_str::<BTreeMap<String, &RawValue>>(text).map_err(fault)?);
            entries.sort_by_key(|(_, value)| offset(value));
            Node::Map(
                entries
                    .into_iter()
                    .map(|(key, value)| Ok((key, child(value)?)))
                    .collect::<Result<_, _>>()?,
            )
        }
        [b'[', ..] => {
            let items: Vec<&RawValue> = from_str(text).map_err(fault)?;
            Node::List(items.into_iter().map(child).collect::<Result<_, _>>()?)
        }
        [b'"', ..] => Node::Scalar(masked.scalar(start, &from_str::<String>(text).map_err(fault)?)),
        [b'-' | b'0'..=b'9', ..] => Node::Scalar(masked.scalar(start, text)),
        _ => Node::Nothing,
    })
}
