//! The `precis` command.

/// An audit makes several short strings a row, on every core. This allocator is faster at that than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    precis_cli::main()
}
