//! Puts the phrases into the definition of the command line, and into what clap prints of it.

use clap::builder::StyledStr;
use clap::{Arg, Command};

use super::phrases::{self, ANY_COMMAND, ARGUMENTS, COMMANDS, FIXED_WORDS, VALUE_NAMES};

/// `definition` with its descriptions and value names in Spanish.
pub(super) fn translated(mut definition: Command) -> Command {
    // Only now do `--help`, `help` and the options of each command come to exist.
    definition.build();
    command(definition)
}

fn command(english: Command) -> Command {
    let name = english.get_name().to_owned();
    let mut command = english.mut_args(|it| argument(it, &name)).mut_subcommands(command);
    if let Some(about) = phrases::find(COMMANDS, &name) {
        command = command.about(about).long_about(None);
    }
    command
}

fn argument(mut argument: Arg, command: &str) -> Arg {
    if let Some(help) = description(&argument, command) {
        argument = argument.help(help).long_help(None);
    }
    match value_name(&argument).and_then(|name| phrases::find(VALUE_NAMES, name)) {
        Some(name) => argument.value_name(name),
        None => argument,
    }
}

/// The command's own phrase for `argument`, or else the one that commands share.
pub(super) fn description(argument: &Arg, command: &str) -> Option<&'static str> {
    let key = key(argument);
    let within = |command| ARGUMENTS.iter().find(|row| row.0 == command && row.1 == key);
    within(command).or_else(|| within(ANY_COMMAND)).map(|row| row.2)
}

/// An argument as the English help has it: `--emit`, `-e` or `FILE`.
pub(super) fn key(argument: &Arg) -> String {
    match (argument.get_long(), argument.get_short()) {
        (Some(long), _) => format!("--{long}"),
        (None, Some(short)) => format!("-{short}"),
        (None, None) => value_name(argument).unwrap_or_default().to_owned(),
    }
}

pub(super) fn value_name(argument: &Arg) -> Option<&str> {
    let name = argument.get_value_names()?.first()?;
    argument.get_action().takes_values().then_some(name.as_str())
}

/// Help or usage, with the words that clap has no setting for replaced. Neither quotes the user.
pub(super) fn reworded(printed: &StyledStr) -> String {
    let replace = |text: String, &(english, spanish): &(&str, &str)| text.replace(english, spanish);
    FIXED_WORDS.iter().fold(printed.ansi().to_string(), replace)
}
