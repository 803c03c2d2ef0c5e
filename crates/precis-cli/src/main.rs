//! The `precis` command.

fn main() -> std::process::ExitCode {
    precis_cli::main()
}
