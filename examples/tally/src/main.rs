//! The whole `pl1` command line, for Tally.

fn main() -> std::process::ExitCode {
    pl1::cli::main(&[&tally::LANGUAGE])
}
