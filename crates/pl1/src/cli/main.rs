//! The `pl1` command.

mod analyse;
mod arguments;
#[cfg(test)]
mod companions;
mod console;
mod diff;
mod explain;
mod explore;
mod form;
mod grade;
mod grammar;
mod input;
mod languages;
mod out_dir;
mod progress;
mod run;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

use crate::arguments::{Arguments, Command};
use crate::console::{Console, Outcome};

/// Ample for the deepest nesting. Unix gives a main thread as much, and Windows only 1 MiB.
const STACK_BYTES: usize = 8 << 20;

fn main() -> ExitCode {
    let roomy = || thread::Builder::new().stack_size(STACK_BYTES).spawn(obey).ok();
    match cfg!(windows).then(roomy).flatten() {
        Some(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        None => obey(),
    }
}

fn obey() -> ExitCode {
    // The shells of Windows leave `*.ces` for the program to expand.
    let arguments = Arguments::parse_from(wild::args_os());
    Console::session(arguments.common.style(), |console| dispatch(&arguments, console))
}

fn dispatch(Arguments { command, analyse, common }: &Arguments, console: &mut Console) -> Outcome {
    let Some(command) = command else { return analyse::run(analyse, common, console) };
    analyse.refuse_before_command()?;
    match command {
        Command::Run(options) => run::run(options, common, console),
        Command::Explore(options) => explore::run(options, common, console),
        Command::Diff(options) => diff::run(options, common, console),
        Command::Grade(options) => grade::run(options, common, console),
        Command::Grammar(options) => grammar::run(options, common, console),
        Command::Explain { code } => explain::run(code.as_deref(), common, console),
        Command::Languages => languages::run(common, console),
    }
}
