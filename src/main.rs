//! The `jarx` command.

fn main() -> std::process::ExitCode {
    jarx::cli::main()
}
