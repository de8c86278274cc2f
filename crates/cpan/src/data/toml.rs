//! Reads TOML, such as Minilla's `minil.toml`.

use super::{Fault, Masked, Node};
use ::toml::Spanned;
use ::toml::de::{DeTable, DeValue};

pub(crate) fn read(file: &[u8]) -> Result<Node, Fault> {
    let masked = Masked::new(file);
    let table = DeTable::parse(&masked.text).map_err(|error| {
        Fault::new(error.span().map_or(0, |span| span.start), "TOML", error.message())
    })?;
    Ok(map(table.get_ref(), &masked))
}

fn map(table: &DeTable<'_>, masked: &Masked<'_>) -> Node {
    Node::Map(
        table.iter().map(|(key, value)| (key.get_ref().to_string(), node(value, masked))).collect(),
    )
}

fn node(value: &Spanned<DeValue<'_>>, masked: &Masked<'_>) -> Node {
    let span = value.span();
    match value.get_ref() {
        DeValue::String(text) => Node::Scalar(masked.scalar(span.start, text)),
        DeValue::Array(items) => Node::List(items.iter().map(|item| node(item, masked)).collect()),
        DeValue::Table(table) => map(table, masked),
        _ => Node::Scalar(masked.scalar(span.start, &masked.text[span])),
    }
}
