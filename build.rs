//! Generates what the tests of the C ABI compare against: the headers, by cbindgen, and Rust
//! bindings to those headers, by bindgen. An ordinary build has neither feature, and does nothing here.

#[cfg(feature = "bindgen")]
#[path = "build/bindings.rs"]
mod bindings;
#[cfg(feature = "header")]
#[path = "build/header.rs"]
mod header;

fn main() {
    println!("cargo::rerun-if-changed=build");
    #[cfg(feature = "header")]
    header::write();
    #[cfg(feature = "bindgen")]
    bindings::write();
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
