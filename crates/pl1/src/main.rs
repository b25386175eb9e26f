//! The `pl1` command.

fn main() -> std::process::ExitCode {
    pl1::cli::main(pl1::LANGUAGES)
}
