//! The man pages and shell completions. They come from a test, so that the binary carries neither.
//!
//! `just dist` sets `PL1_COMPANIONS` to the folder that is to keep them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use clap::ValueEnum;
use clap_complete::Shell;

fn definition() -> clap::Command {
    pl1::cli::definition("pl1", pl1::LANGUAGES)
}

fn write_manual(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    clap_mangen::generate_to(definition(), folder)
}

fn write_completions(shell: Shell, folder: &Path) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    clap_complete::generate_to(shell, &mut definition(), "pl1", folder)
}

#[test]
fn the_companions_know_every_command_and_option() -> io::Result<()> {
    let scratch = tempfile::tempdir()?;
    let folder = env::var_os("PL1_COMPANIONS").map_or(scratch.path().into(), PathBuf::from);
    write_manual(&folder.join("man"))?;
    let mut scripts = Vec::new();
    for &shell in Shell::value_variants() {
        scripts.push(fs::read_to_string(write_completions(shell, &folder.join("completions"))?)?);
    }

    let mut pl1 = definition().disable_help_subcommand(true);
    pl1.build();
    let pages = pl1.get_subcommands().map(|it| (format!("man/pl1-{}.1", it.get_name()), it));
    for (page, command) in pages.chain([("man/pl1.1".into(), &pl1)]) {
        let page = fs::read_to_string(folder.join(page))?.replace("\\-", "-");
        let options = command.get_arguments().filter_map(|option| option.get_long());
        for word in options.chain([command.get_name()]) {
            assert!(scripts.iter().chain([&page]).all(|text| text.contains(word)), "{word}");
        }
    }
    Ok(())
}
