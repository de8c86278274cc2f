//! Picks the newest of some versions that a range accepts, as an installer would.
//!
//! `cargo run --package plver-core --example newest -- '< 2' 0.99 0.100 2.5` prints 0.99.

use plver_core::{Range, Version};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let range: Range = arguments.next().ok_or("Usage: newest RANGE VERSION...")?.parse()?;
    let versions: Vec<Version> = arguments.map(|text| text.parse()).collect::<Result<_, _>>()?;

    let accepted = versions.iter().filter(|version| range.accepts(version));
    let newest = accepted.max().ok_or("The range accepts none of those versions")?;
    println!("{newest} ({})", newest.normal());
    Ok(())
}
