//! Lists the packages and versions in a file of Perl source, and runs none of it.
//!
//! `cargo run --package plver-core --example packages -- lib/My/Module.pm`

use plver_core::source::{self, Declared};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("Usage: packages FILE")?;
    for package in source::read(std::fs::read(path)?)?.packages() {
        let version = match &package.version {
            Declared::Value(version) => format!("is at {version}"),
            Declared::Computed => "computes its version".into(),
            _ => "has no version".into(),
        };
        println!("line {}: {} {version}", package.line, package.name);
    }
    Ok(())
}
