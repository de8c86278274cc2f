//! Reads the committed headers back, and lists their functions and structs as
//! calls to the macros in `tests/bindgen.rs`.

use super::output;
use std::fmt::Write;

pub fn write() {
    println!("cargo::rerun-if-changed=include");
    let bindings = bindgen::builder()
        .header("include/plver.h")
        .allowlist_item("(plver|PLVER)_.*")
        .generate_comments(false)
        .formatter(bindgen::Formatter::None)
        .generate()
        .expect("bindgen reads the header")
        .to_string();

    // Unformatted bindings have a space around every token.
    let items = |keyword: &'static str, open: char, close: char| {
        bindings.split(keyword).skip(1).filter_map(move |item| {
            let (name, rest) = item.split_once(open)?;
            let members =
                rest.split_once(close)?.0.split(',').filter_map(|member| member.split_once(" : "));
            let members = members.filter_map(|(name, _)| name.split_whitespace().last());
            Some((name.trim(), members.collect::<Vec<_>>()))
        })
    };
    let mut checks = String::from("{\n");
    for (name, parameters) in items("pub fn ", '(', ')') {
        writeln!(checks, "function!({name}, {});", vec!["_"; parameters.len()].join(", ")).unwrap();
    }
    for (name, fields) in
        items("pub struct ", '{', '}').filter(|(_, fields)| fields != &["_unused"])
    {
        writeln!(checks, "layout!({name}, {});", fields.join(", ")).unwrap();
    }
    std::fs::write(output("checks.rs"), checks + "}").expect("OUT_DIR is writable");
    std::fs::write(output("bindings.rs"), &bindings).expect("OUT_DIR is writable");
}
