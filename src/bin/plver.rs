//! The `plver` command. Its code is in the crate `plver-cli`.

fn main() -> std::process::ExitCode {
    plver_cli::main()
}
