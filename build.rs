//! Generates what the ABI tests compare against. An ordinary build does nothing here.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    write_header();
    #[cfg(feature = "bindgen")]
    write_bindings();
    #[cfg(feature = "c-tests")]
    println!(
        "cargo::rustc-env=PLVER_TARGET={}",
        std::env::var("TARGET").expect("cargo sets TARGET")
    );
}

#[cfg(any(feature = "header", feature = "bindgen"))]
fn output(name: &str) -> std::path::PathBuf {
    std::path::Path::new(&std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name)
}

/// Writes the header that the source calls for.
#[cfg(feature = "header")]
fn write_header() {
    for input in ["cbindgen.toml", "src/limit.rs", "src/ffi"] {
        println!("cargo::rerun-if-changed={input}");
    }
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid"))
        .with_src("src/limit.rs")
        .with_src("src/ffi/mod.rs")
        .generate()
        .expect("cbindgen reads src/ffi")
        .write_to_file(output("plver.h"));
}

/// Reads the committed header back, and lists its functions and structs as
/// calls to the macros in `tests/bindgen.rs`.
#[cfg(feature = "bindgen")]
fn write_bindings() {
    use std::fmt::Write;

    println!("cargo::rerun-if-changed=include/plver.h");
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
