//! The command line, which writes a hand-in into the current directory.

#![allow(clippy::print_stdout, clippy::print_stderr, reason = "this is the program's command line")]

use std::process::ExitCode;
use std::{env, fs};

use pl1_pupil::{Bug, OPTIONAL, compile_without};

const USAGE: &str =
    "usage: pupil [--bug NAME]... [--without TERMINAL]... FILE\n       pupil --list-bugs";

fn main() -> ExitCode {
    run().unwrap_or_else(|message| {
        eprintln!("{message}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, String> {
    let mut bugs = Vec::new();
    let mut without = Vec::new();
    let mut file = None;
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--list-bugs") => {
                for bug in Bug::ALL {
                    println!("{}", bug.name());
                }
                return Ok(ExitCode::SUCCESS);
            }
            Some("--bug") => {
                let name = arguments.next().ok_or(USAGE)?;
                let bug = Bug::ALL.iter().find(|bug| name == bug.name());
                bugs.push(*bug.ok_or_else(|| format!("there is no bug `{}`", name.display()))?);
            }
            Some("--without") => {
                let name = arguments.next().ok_or(USAGE)?;
                let terminal = OPTIONAL.iter().find(|terminal| name == **terminal);
                without
                    .push(*terminal.ok_or_else(|| {
                        format!("--without takes one of: {}", OPTIONAL.join(" "))
                    })?);
            }
            Some(option) if option.starts_with("--") => return Err(USAGE.into()),
            _ if file.is_some() => return Err(USAGE.into()),
            _ => file = Some(argument),
        }
    }

    let file = file.ok_or(USAGE)?;
    let bytes = fs::read(&file).map_err(|error| format!("{}: {error}", file.display()))?;
    // A file that is not UTF-8 is taken as Latin-1, which is what old editors on Windows save.
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().map(|&b| char::from(b)).collect());
    let output = compile_without(&text, &bugs, &without);
    for (name, content) in [
        ("tokens.txt", &output.tokens),
        ("parse.txt", &output.parse),
        ("gramatica.txt", &output.grammar),
        ("ts.txt", &output.symbols),
        ("errores.txt", &output.errors),
    ] {
        fs::write(name, content).map_err(|error| format!("{name}: {error}"))?;
    }
    // An error in the program is a result like any other, so it does not change the exit status.
    Ok(ExitCode::SUCCESS)
}
