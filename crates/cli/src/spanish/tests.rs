//! Holds the phrases against the definition of the command line.

use std::error::Error as _;

use clap::error::ErrorKind;
use clap::{Arg, Command};

use super::phrases::{self, ANY_COMMAND, ARGUMENTS, COMMANDS, FIXED_WORDS, VALUE_NAMES};
use super::{help, mistakes};

fn commands() -> Vec<Command> {
    let mut root = crate::definition("pl1", &[]);
    root.build();
    root.get_subcommands().chain([&root]).cloned().collect()
}

/// The lines that `phrases.rs` lacks for `argument`.
fn gaps(argument: &Arg, command: &str) -> Vec<String> {
    let mut gaps = Vec::new();
    if help::description(argument, command).is_none() {
        gaps.push("a line in ARGUMENTS".to_owned());
    }
    if let Some(name) = help::value_name(argument)
        && phrases::find(VALUE_NAMES, name).is_none()
    {
        gaps.push(format!("{name:?} in VALUE_NAMES"));
    }
    let values = argument.get_possible_values();
    let descriptions = values.iter().filter_map(|value| Some(value.get_help()?.to_string()));
    for words in descriptions.chain(argument.get_help_heading().map(|it| format!("{it}:"))) {
        if phrases::find(FIXED_WORDS, &words).is_none() {
            gaps.push(format!("{words:?} in FIXED_WORDS"));
        }
    }
    for refusal in refusals(argument) {
        if let (Some(english), None) = (refusal.source(), mistakes::reason(&refusal)) {
            gaps.push(format!("\"{english}\" in REASONS"));
        }
    }
    gaps
}

/// What the parser of `argument` says of some wrong values.
fn refusals(argument: &Arg) -> Vec<clap::Error> {
    let probe = Arg::new("value").value_parser(argument.get_value_parser().clone());
    let refusal =
        |value| Command::new("").arg(&probe).try_get_matches_from(["", "--", value]).err();
    let wrong = ["", "?", "-1", "0", "99999999999999999999999"];
    let all = wrong.into_iter().filter_map(refusal);
    all.filter(|error| error.kind() == ErrorKind::ValueValidation).collect()
}

#[test]
fn every_command_option_and_value_has_its_spanish() {
    let mut missing = Vec::new();
    for command in commands() {
        let name = command.get_name();
        if phrases::find(COMMANDS, name).is_none() {
            missing.push(format!("`{name}` needs a line in COMMANDS"));
        }
        for argument in command.get_arguments() {
            let key = help::key(argument);
            missing
                .extend(gaps(argument, name).iter().map(|it| format!("`{name} {key}` needs {it}")));
        }
    }
    assert!(missing.is_empty(), "in spanish/phrases.rs:\n{}", missing.join("\n"));
}

#[test]
fn an_option_with_no_spanish_is_noticed() {
    let value = clap::builder::PossibleValue::new("red").help("Like blood");
    let option = Arg::new("tint").long("tint").value_name("TINT").value_parser([value]);
    assert_eq!(
        gaps(&option, "run"),
        ["a line in ARGUMENTS", "\"TINT\" in VALUE_NAMES", "\"Like blood\" in FIXED_WORDS"]
    );
}

#[test]
fn no_phrase_outlives_its_option() {
    let commands = commands();
    for &(owner, key, _) in ARGUMENTS {
        let owners = commands.iter().filter(|it| owner == ANY_COMMAND || it.get_name() == owner);
        let mut arguments = owners.flat_map(Command::get_arguments);
        assert!(arguments.any(|it| help::key(it) == key), "there is no `{owner} {key}`");
    }
}

/// An option that only shares its name with another must not take that one's Spanish.
#[test]
fn options_that_share_a_phrase_say_the_same_in_english() {
    let commands = commands();
    for &(_, key, spanish) in ARGUMENTS.iter().filter(|row| row.0 == ANY_COMMAND) {
        let mut sharers = Vec::new();
        for command in &commands {
            let name = command.get_name();
            let has_phrase = |it: &&Arg| help::description(it, name) == Some(spanish);
            sharers.extend(command.get_arguments().filter(has_phrase).map(|it| (name, it)));
        }
        for pair in sharers.windows(2) {
            let [(first, one), (second, other)] = pair else { continue };
            assert!(
                one.get_help() == other.get_help(),
                "`{key}` differs in `{first}` and `{second}`: one needs its own line in ARGUMENTS"
            );
        }
    }
}
