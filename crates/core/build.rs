//! Sets the cfg `neon` when the scanner can use ARM's vector instructions.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(neon)");
    if has_neon() {
        println!("cargo::rustc-cfg=neon");
    }
}

fn has_neon() -> bool {
    let wanted = [("ARCH", "aarch64"), ("ENDIAN", "little"), ("FEATURE", "neon")];
    wanted.iter().all(|(key, value)| {
        let found = std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
        found.split(',').any(|found| found == *value)
    })
}
