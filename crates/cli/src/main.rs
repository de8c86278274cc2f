//! The `plver` command, as Makefile.PL builds it.
//!
//! The crate `plver` has the same binary, for `cargo install`. That crate is also a C library, so
//! cargo compiles every dependency to machine code for the library, and then again as it links the
//! command. Building from here leaves out the first of those steps.

fn main() -> std::process::ExitCode {
    plver_cli::main()
}
