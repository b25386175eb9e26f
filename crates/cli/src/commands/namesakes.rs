//! Files that have the name of a command.
//!
//! A new command takes a word that used to name a file. A call that analysed that file still does.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, FromArgMatches};
use pl1_core::Language;

use super::Arguments;
use crate::call::Call;
use crate::input::Input;

/// The commands that the first release did not have. Every new command belongs here.
const NEWER_COMMANDS: [&str; 3] = ["dialect", "generate", "test"];

/// The call that `words` make, if the name of a newer command in them stands for a file.
pub(crate) fn analysis(
    words: &[OsString],
    program: &str,
    languages: &[&'static Language],
) -> Option<Arguments> {
    if !words.iter().any(is_newer_command) {
        return None;
    }
    let mut matches = without_newer_commands().try_get_matches_from(words).ok()?;
    let arguments = Arguments::from_arg_matches_mut(&mut matches).ok()?;
    let first = arguments.analyse.files.first().filter(|_| arguments.command.is_none())?;
    let call = Call { program, languages, common: &arguments.common };
    // A command comes first, so any later word is a file.
    let is_analysis = !is_newer_command(first) || could_be_analysed(first, &call);
    is_analysis.then_some(arguments)
}

fn is_newer_command(word: impl AsRef<Path>) -> bool {
    NEWER_COMMANDS.iter().any(|name| word.as_ref().as_os_str() == *name)
}

fn without_newer_commands() -> clap::Command {
    let whole = Arguments::command();
    let older = whole.get_subcommands().filter(|it| !is_newer_command(it.get_name()));
    clap::Command::new("pl1").args(whole.get_arguments()).subcommands(older)
}

/// The first release refused a folder, and a file whose language only the text tells.
fn could_be_analysed(path: &Path, call: &Call) -> bool {
    let is_file = path.metadata().is_ok_and(|it| !it.is_dir());
    is_file && matches!(call.language_of(&Input::of(path)), Ok(Some(_)))
}
