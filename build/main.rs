//! Picks the scanner's vector form, and generates what the ABI tests compare against.

#[cfg(feature = "bindgen")]
mod bindings;
#[cfg(feature = "header")]
mod header;

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rustc-check-cfg=cfg(neon)");
    if has_neon() {
        println!("cargo::rustc-cfg=neon");
    }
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

fn has_neon() -> bool {
    let wanted = [("ARCH", "aarch64"), ("ENDIAN", "little"), ("FEATURE", "neon")];
    wanted.iter().all(|(key, value)| {
        let found = std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
        found.split(',').any(|found| found == *value)
    })
}

#[cfg(any(feature = "header", feature = "bindgen"))]
fn output(name: &str) -> std::path::PathBuf {
    std::path::Path::new(&std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name)
}
