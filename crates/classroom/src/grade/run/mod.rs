//! Runs a student's compiler: finds it, learns how it takes a program, and starts it on a fresh copy.

mod bench;
mod discover;
mod launch;
mod learn;
mod process;
mod sandbox;
mod wishes;

use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use pl1_core::{Text, describe_io_error, text};

use self::bench::{Bench, Built};
pub(super) use self::launch::Launch;
pub(super) use self::learn::{Fit, Learnt, Outlook};
pub(super) use self::process::{Ended, Failure};
use self::sandbox::Sandbox;
pub(super) use self::wishes::Wishes;
use super::index::Index;
use super::suite::Program;

/// How a student's compiler is run on one program.
#[derive(Clone, Debug)]
pub struct Command {
    /// With none, they are found out for each hand-in.
    words: Option<Vec<String>>,
    time_limit: Duration,
    sandbox: Option<Sandbox>,
}

impl Command {
    /// Splits `line` into words as a shell would, though no shell runs it. `{file}` stands for the
    /// program and `{stem}` for its name without the extension. With no `{file}`, the program is the
    /// input. The line `auto` has each hand-in's own command found out.
    pub fn new(line: &str, time_limit: Duration) -> Result<Command, Text> {
        let words = (line.trim() != "auto").then(|| launch::split(line)).transpose()?;
        Ok(Command { words, time_limit, sandbox: None })
    }

    /// Runs it under bubblewrap, with no network and no sight of the `private` paths or the user's home.
    pub fn sandboxed(self, private: &[&Path]) -> Result<Command, Text> {
        Ok(Command { sandbox: Some(Sandbox::new(private)?), ..self })
    }

    pub(super) fn is_auto(&self) -> bool {
        self.words.is_none()
    }

    /// Whether the program's text goes to standard input.
    pub(super) fn feeds_the_program(&self) -> bool {
        self.words.as_deref().is_some_and(|words| !launch::names_the_program(words))
    }
}

/// One student's compiler, built and ready to run on several programs at once.
pub(super) struct Compiler<'c> {
    command: &'c Command,
    wishes: Wishes,
    built: Built,
    files: Index,
    idle: Mutex<Vec<Bench>>,
    runs: AtomicUsize,
}

/// What one run left.
pub(super) struct Run {
    pub(super) ended: Ended,
    /// The files that it made or changed.
    pub(super) written: Index,
    /// Those that it seems to have added to, as they were before.
    pub(super) extended: Index,
}

impl<'c> Compiler<'c> {
    /// Builds the hand-in that was copied to `copy`. `wishes` are the instructor's, and win over its own.
    pub(super) fn new(
        command: &'c Command,
        copy: &Path,
        wishes: Option<&Wishes>,
    ) -> Result<Self, Text> {
        let mut files = Index::new([copy]);
        let wishes = if command.is_auto() {
            Wishes::of_hand_in(&files)?.overruled(wishes)
        } else {
            Wishes::default()
        };
        if let Some(line) = &wishes.build {
            let home = wishes.home.clone().unwrap_or_else(|| discover::unwrapped(copy));
            process::build(command, line, copy, &home)?;
            files = Index::new([copy]);
        }
        Ok(Compiler {
            command,
            wishes,
            built: Built::new(copy),
            files,
            idle: Mutex::default(),
            runs: AtomicUsize::new(0),
        })
    }

    /// How often it has been started.
    pub(super) fn runs(&self) -> usize {
        self.runs.load(Ordering::Relaxed)
    }

    /// Runs it on `program`, in a copy of the hand-in as it was built, and lets `read` see the result.
    pub(super) fn run<T>(
        &self,
        launch: &Launch,
        program: &Program,
        read: impl FnOnce(Run) -> T,
    ) -> Result<T, Failure> {
        self.run_emptying(&[], launch, program, read)
    }

    /// Like [`Compiler::run`], with nothing in the files at the paths `emptied`.
    pub(super) fn run_emptying<T>(
        &self,
        emptied: &[String],
        launch: &Launch,
        program: &Program,
        read: impl FnOnce(Run) -> T,
    ) -> Result<T, Failure> {
        let unprepared = |error| {
            let why = describe_io_error(&error);
            Failure::Other(text!(
                "cannot prepare the compiler's folder: {why}",
                "no se puede preparar la carpeta del compilador: {why}"
            ))
        };
        let idle = self.idle.lock().ok().and_then(|mut idle| idle.pop());
        let bench = idle.map_or_else(|| Bench::new(&self.built), Ok).map_err(unprepared)?;
        for path in emptied {
            _ = std::fs::write(bench.root().join(path), "");
        }
        let (place, start) = launch.prepare(bench.root(), program).map_err(unprepared)?;
        let ended = process::run(self.command, bench.root(), start, self.command.time_limit);
        self.runs.fetch_add(1, Ordering::Relaxed);
        let changes = bench.changes(&self.built);
        let written = || changes.written().filter(|&path| path != place).map(Path::to_owned);
        let extended = written().filter(|path| bench.has_extended(&self.built, path));
        let result = self.blame(launch, ended).map(|ended| {
            let written = Index::of(bench.root(), written());
            read(Run { ended, written, extended: Index::of(&self.built.root, extended) })
        });
        if bench.restore(&self.built, changes).is_ok()
            && let Ok(mut idle) = self.idle.lock()
        {
            idle.push(bench);
        }
        result
    }

    /// Tells apart the failures to start that are the hand-in's own.
    fn blame(&self, launch: &Launch, ended: Result<Ended, Failure>) -> Result<Ended, Failure> {
        let has_own_command = self.wishes.home.is_some() && self.wishes.words.is_some();
        match (ended, launch.absent_script(&self.built.root)) {
            (Err(Failure::NotStarted(why)), _) if has_own_command => Err(Failure::Unfit(why)),
            (Ok(ended), Some(script)) if ended.blames(script) => {
                let script = Text::code(script);
                Err(Failure::Unfit(text!(
                    "there is no file {script}",
                    "no hay ningún fichero {script}"
                )))
            }
            (ended, _) => ended,
        }
    }
}
