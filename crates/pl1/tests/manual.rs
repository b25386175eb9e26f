//! Runs the `console` blocks of the README and the book. `TRYCMD=overwrite` renews their output.
//!
//! It is a target of its own because it changes the working directory of the whole process.

#[test]
fn every_command_prints_what_the_manual_shows() -> std::io::Result<()> {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))?;
    trycmd::TestCases::new()
        .register_bin("pl1", std::path::Path::new(env!("CARGO_BIN_EXE_pl1")))
        .env("LC_ALL", "C")
        .env("NO_COLOR", "1")
        .case("README*.md")
        .case("book/src/**/*.md")
        .run();
    Ok(())
}
