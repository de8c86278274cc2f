//! JSON, with none of the parser's extensions, since CPAN's tools have none.

use super::{Fault, Masked, Node};
use jsonc_parser::ast::Value;
use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};

const STRICT: ParseOptions = ParseOptions {
    allow_comments: false,
    allow_loose_object_property_names: false,
    allow_trailing_commas: false,
    allow_missing_commas: false,
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

pub(crate) fn read(file: &[u8]) -> Result<Node, Fault> {
    let masked = Masked::new(file);
    let parsed = parse_to_ast(&masked.text, &CollectOptions::default(), &STRICT)
        .map_err(|error| Fault::new(error.range().start, "JSON", error.kind()))?;
    let value = parsed.value.ok_or_else(|| Fault::new(0, "JSON", "it is empty"))?;
    Ok(node(&value, &masked))
}

fn node(value: &Value<'_>, masked: &Masked<'_>) -> Node {
    match value {
        Value::StringLit(string) => Node::Scalar(masked.scalar(value.start(), &string.value)),
        Value::NumberLit(number) => Node::Scalar(masked.scalar(value.start(), number.value)),
        Value::Array(array) => {
            Node::List(array.elements.iter().map(|item| node(item, masked)).collect())
        }
        Value::Object(object) => {
            let entries = object.properties.iter().map(|entry| {
                (
                    masked.scalar(entry.name.start(), entry.name.as_str()).text,
                    node(&entry.value, masked),
                )
            });
            Node::Map(entries.collect())
        }
        Value::BooleanLit(_) | Value::NullKeyword(_) => Node::Nothing,
    }
}
