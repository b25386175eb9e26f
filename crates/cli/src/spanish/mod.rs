//! The help and the errors of a wrong call, in Spanish.
//!
//! A call is always parsed with the English definition, so a right one pays nothing for this. Once
//! clap has stopped, the call is parsed again with a translated definition.

mod help;
mod mistakes;
mod phrases;
#[cfg(test)]
mod tests;

use std::ffi::OsString;

use clap::error::ErrorKind;
use pl1_core::{Language, Locale};

use crate::commands;

/// What clap would say in Spanish of the `words` that gave it the `english` stop, with its colours.
pub(crate) fn reply(
    english: &clap::Error,
    words: &[OsString],
    program: &str,
    languages: &[&Language],
) -> String {
    let examples = commands::examples(program, languages, Locale::Spanish);
    let definition = crate::definition(program, languages).bin_name(program).after_help(examples);
    let again = help::translated(definition).try_get_matches_from(words).err();
    let stop = again.as_ref().filter(|it| it.kind() == english.kind()).unwrap_or(english);
    match stop.kind() {
        ErrorKind::DisplayVersion => stop.to_string(),
        ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            help::reworded(&stop.render())
        }
        _ => mistakes::explained(stop),
    }
}
