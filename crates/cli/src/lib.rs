//! The command line, for any list of languages. This crate names none of them.
//!
//! [`main`] is a whole driver. What a command needs to know, it asks of a [`Language`].

mod call;
mod commands;
mod compilers;
mod console;
mod form;
mod input;
mod judging;
mod moodle;
mod options;
mod out_dir;
mod progress;
mod reply;
mod running;
mod spanish;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, FromArgMatches};
use pl1_core::{Language, Locale};

use crate::call::Call;
use crate::commands::Arguments;
use crate::console::Console;

/// Ample for the deepest nesting. Unix gives a main thread as much, and Windows only 1 MiB.
const STACK_BYTES: usize = 8 << 20;

/// Does what the process's arguments say, for `languages`, and gives the exit status.
pub fn main(languages: &[&'static Language]) -> ExitCode {
    if !cfg!(windows) {
        return obey(languages);
    }
    thread::scope(|scope| {
        let roomy = thread::Builder::new().stack_size(STACK_BYTES);
        match roomy.spawn_scoped(scope, || obey(languages)) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => obey(languages),
        }
    })
}

/// The commands and options of a driver called `program`, to make man pages or completions from.
#[doc(hidden)]
pub fn definition(program: &str, languages: &[&Language]) -> clap::Command {
    Arguments::command().after_help(commands::examples(program, languages, Locale::English))
}

fn parse(
    words: &[OsString],
    program: &str,
    languages: &[&'static Language],
) -> Result<Arguments, clap::Error> {
    if let Some(analysis) = commands::namesakes::analysis(words, program, languages) {
        return Ok(analysis);
    }
    let mut matches = definition(program, languages).try_get_matches_from(words)?;
    Arguments::from_arg_matches_mut(&mut matches)
}

fn obey(languages: &[&'static Language]) -> ExitCode {
    // The shells of Windows leave `*.txt` for the program to expand.
    let words: Vec<OsString> = wild::args_os().collect();
    let own_name = words.first().and_then(|path| Path::new(path).file_stem()?.to_str());
    let program = own_name.unwrap_or("pl1");
    let arguments = match parse(&words, program, languages) {
        Ok(arguments) => arguments,
        Err(stop) => return reply::give(stop, &words, program, languages),
    };
    let call = Call { program, languages, common: &arguments.common };
    Console::session(call.common.style(), |console| arguments.obey(&call, console))
}
