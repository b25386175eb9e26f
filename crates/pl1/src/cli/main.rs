//! The `pl1` command.

mod analyse;
mod arguments;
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
mod run;

use std::process::ExitCode;

use clap::Parser;

use crate::arguments::{Arguments, Command};
use crate::console::{Console, Outcome};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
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
