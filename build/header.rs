//! Writes the headers that the source calls for.
//!
//! cbindgen makes one list, with all the types first. Each template here has lines
//! such as `@ffi/raku/mod.rs@`, which take the declarations from those files.

use std::fs;

/// The source of the engine, which has the C ABI.
const SOURCE: &str = "crates/core/src";

pub fn write() {
    if !fs::exists(SOURCE).unwrap_or(false) {
        println!(
            "cargo::warning=the headers are regenerated only in a checkout, which has {SOURCE}"
        );
        return;
    }
    for input in ["cbindgen.toml", SOURCE] {
        println!("cargo::rerun-if-changed={input}");
    }
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid"))
        .with_src(format!("{SOURCE}/limit.rs"))
        .with_src(format!("{SOURCE}/ffi/mod.rs"))
        .generate()
        .expect("cbindgen reads the C ABI")
        .write(&mut generated);
    let generated = String::from_utf8(generated).expect("the source is UTF-8");
    let mut declarations: Vec<&str> = generated.trim().split("\n\n").collect();

    for name in ["plver.h", "plver_bindings.h"] {
        let template =
            fs::read_to_string(format!("build/{name}.in")).expect("the template is there");
        let pieces = template.split('@').enumerate().map(|(index, piece)| match index % 2 {
            0 => piece.to_owned(),
            _ => std::env::var(piece).unwrap_or_else(|_| take_from(piece, &mut declarations)),
        });
        fs::write(super::output(name), pieces.collect::<String>()).expect("OUT_DIR is writable");
    }
    assert!(declarations.is_empty(), "no template has a place for {declarations:?}");
}

/// Takes out the declarations that `files` define.
fn take_from(files: &str, declarations: &mut Vec<&str>) -> String {
    let read = |file| {
        fs::read_to_string(format!("{SOURCE}/{file}")).expect("a template names a source file")
    };
    let source: String = files.split(' ').map(read).collect();
    let is_defined = |declaration: &&str| {
        let name = name_of(declaration);
        let unprefixed = name.trim_start_matches("PLVER_");
        let definitions = [
            format!("fn {name}("),
            format!("const {name}:"),
            format!("pub const {unprefixed}: usize"),
            format!("struct {name}("),
            format!("struct {name} "),
            format!("enum {name} "),
        ];
        definitions.iter().any(|definition| source.contains(definition))
    };
    let (taken, rest): (Vec<_>, Vec<_>) = declarations.iter().copied().partition(is_defined);
    *declarations = rest;
    taken.into_iter().map(tightened).collect::<Vec<_>>().join("\n\n")
}

/// What a macro, a type or a prototype is called.
fn name_of(declaration: &str) -> &str {
    let code = declaration.split_once("*/\n").map_or(declaration, |(_, code)| code);
    let head = code.split(['(', '{', ';', '\n']).next().unwrap_or_default();
    let mut words = head.split([' ', '*']).filter(|word| !word.is_empty());
    let name = if head.starts_with("#define") { words.nth(1) } else { words.next_back() };
    name.expect("a declaration has a name")
}

/// Puts each comment of one line on one line.
fn tightened(declaration: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in declaration.lines() {
        match &lines[..] {
            [.., opening, text] if line.trim() == "*/" && opening.trim() == "/**" => {
                let whole = format!("{opening}{} */", text.trim_start().trim_start_matches('*'));
                lines.splice(lines.len() - 2.., [whole]);
            }
            _ => lines.push(line.into()),
        }
    }
    lines.join("\n")
}
