//! Starts one process, and waits for it within limits on time and output.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::time::{Duration, Instant};

use pl1_core::{Source, Text, describe_io_error, text};
use process_wrap::std::{ChildWrapper, CommandWrap};

use super::{Command, discover, sandbox};
use crate::{files, interrupt};

/// How much a compiler may print on each of its streams.
const MOST_OUTPUT_MEBIBYTES: u64 = 16;
/// A build may take as long as this many runs.
const BUILD_RUNS: u32 = 12;

pub(super) struct Start {
    pub(super) words: Vec<String>,
    /// The folder to run in, within the hand-in.
    pub(super) home: PathBuf,
    pub(super) input: Stdio,
}

/// A process that ended by itself.
pub(in crate::grade) struct Ended {
    pub(in crate::grade) status: ExitStatus,
    out: File,
    err: File,
}

#[derive(Clone)]
pub(in crate::grade) enum Failure {
    /// This machine lacks a program that the command needs.
    NotStarted(Text),
    /// The hand-in lacks a file that the command names, or that file cannot be started.
    Unfit(Text),
    TimedOut(Text),
    Other(Text),
}

impl Failure {
    pub(in crate::grade) fn text(self) -> Text {
        let (Failure::NotStarted(why)
        | Failure::Unfit(why)
        | Failure::TimedOut(why)
        | Failure::Other(why)) = self;
        why
    }
}

impl Ended {
    /// The first `most` bytes of standard output and of standard error.
    pub(in crate::grade) fn streams(&self, most: usize) -> [files::Start; 2] {
        [(&self.out, "<stdout>"), (&self.err, "<stderr>")].map(|(mut file, name)| {
            _ = file.rewind();
            files::start_of(file, name, most)
        })
    }

    /// How it ended and the first lines that it printed, indented.
    pub(in crate::grade) fn account(&self) -> Text {
        const LINES: usize = 6;
        let mut lines = String::new();
        for stream in self.streams(1 << 12).into_iter().rev().flat_map(|it| it.file) {
            for line in stream.text().lines().filter(|line| !line.trim().is_empty()).take(LINES) {
                lines += &format!("\n  | {}", &line[..line.floor_char_boundary(200)]);
            }
        }
        text!("{}{lines}", "{}{lines}", self.describe_status())
    }

    /// Whether it failed, and its first complaint is about `word`.
    pub(super) fn blames(&self, word: &str) -> bool {
        let [_, err] = self.streams(1 << 12);
        let is_about_it =
            |it: Source| it.text().lines().next().is_some_and(|line| line.contains(word));
        !self.status.success() && err.file.is_ok_and(is_about_it)
    }

    pub(in crate::grade) fn describe_status(&self) -> Text {
        described(self.status)
    }
}

/// Runs the shell's `line` in the hand-in itself.
pub(super) fn build(command: &Command, line: &str, root: &Path, home: &Path) -> Result<(), Text> {
    let shell = if cfg!(windows) { ["cmd", "/C", line] } else { ["sh", "-c", line] };
    let start = Start {
        words: shell.map(String::from).into(),
        home: home.to_owned(),
        input: Stdio::null(),
    };
    let why = match run(command, root, start, command.time_limit.saturating_mul(BUILD_RUNS)) {
        Ok(ended) if ended.status.success() => return Ok(()),
        Ok(ended) => ended.account(),
        Err(failure) => failure.text(),
    };
    Err(text!(
        "the build, {}, failed: {why}",
        "la construcción, {}, falló: {why}",
        Text::code(line)
    ))
}

/// Runs a command of the hand-in at `root`. Whatever that starts ends with it.
pub(super) fn run(
    command: &Command,
    root: &Path,
    start: Start,
    limit: Duration,
) -> Result<Ended, Failure> {
    if interrupt::is_pending() {
        return Err(Failure::Other(text!("interrupted", "interrumpido")));
    }
    let Start { words, home, input } = start;
    let own = discover::program_in(&root.join(&home), &words[0]);
    let is_own = own.is_some() && Path::new(&words[0]).is_relative();
    let not_started = |error: io::Error| {
        let (name, why) = (Text::code(&words[0]), describe_io_error(&error));
        let why = text!("cannot start {name}: {why}", "no se puede ejecutar {name}: {why}");
        let is_theirs = words[0].contains('/') && Path::new(&words[0]).is_relative();
        if is_own || is_theirs { Failure::Unfit(why) } else { Failure::NotStarted(why) }
    };
    let program = |root: &Path| match &own {
        Some(own) => root.join(&home).join(own),
        None => PathBuf::from(&words[0]),
    };
    let mut process = match &command.sandbox {
        Some(sandbox) => sandbox.command(root, &home, &program(Path::new(sandbox::ROOT))),
        None => std::process::Command::new(program(root)),
    };
    let spawn = || -> io::Result<_> {
        let (out, err) = (tempfile::tempfile()?, tempfile::tempfile()?);
        add_arguments(&mut process, &words);
        process.current_dir(root.join(&home)).stdin(input);
        process.stdout(out.try_clone()?).stderr(err.try_clone()?);
        Ok((spawn_group(process)?, out, err))
    };
    let (mut child, out, err) = spawn().map_err(not_started)?;
    let status = wait(&mut *child, [&out, &err], limit);
    _ = child.start_kill();
    _ = child.inner_mut().wait();
    let ended = Ended { status: status?, out, err };
    let code = ended.status.code();
    if command.sandbox.is_some() && sandbox::could_not_start(&ended) {
        return Err(not_started(io::ErrorKind::NotFound.into()));
    }
    // Unix tells a crash by a signal, and Windows by a status with its top bit set.
    if code.is_none_or(|code| code < -255 || (command.sandbox.is_some() && sandbox::is_crash(code)))
    {
        let status = ended.describe_status();
        return Err(Failure::Other(text!(
            "the compiler crashed ({status})",
            "el compilador falló ({status})"
        )));
    }
    Ok(ended)
}

/// Gives `process` the `words` that follow its name.
fn add_arguments(process: &mut std::process::Command, words: &[String]) {
    // `cmd` does not understand the `\"` with which other programs are given a quote.
    #[cfg(windows)]
    if let [shell, option, line] = words
        && shell.eq_ignore_ascii_case("cmd")
        && option.eq_ignore_ascii_case("/C")
    {
        std::os::windows::process::CommandExt::raw_arg(process, format!("/S /C \"{line}\""));
        return;
    }
    process.args(&words[1..]);
}

fn wait(
    child: &mut dyn ChildWrapper,
    streams: [&File; 2],
    limit: Duration,
) -> Result<ExitStatus, Failure> {
    let started = Instant::now();
    loop {
        let status = child.inner_mut().try_wait().ok().flatten();
        if streams.into_iter().any(is_past_limit) {
            return Err(Failure::Other(text!(
                "the compiler printed more than {MOST_OUTPUT_MEBIBYTES} MiB",
                "el compilador escribió más de {MOST_OUTPUT_MEBIBYTES} MiB"
            )));
        } else if let Some(status) = status {
            return Ok(status);
        } else if started.elapsed() > limit || interrupt::is_pending() {
            return Err(Failure::TimedOut(text!(
                "the compiler did not end within the time limit of {limit:?}",
                "el compilador no terminó en el tiempo límite de {limit:?}"
            )));
        }
        std::thread::sleep(
            (started.elapsed() / 16).clamp(Duration::from_micros(100), Duration::from_millis(20)),
        );
    }
}

/// The standard library knows the names of the signals, but words a status only in English.
fn described(status: ExitStatus) -> Text {
    const WORDS: [(&str, &str); 4] = [
        ("exit status:", "estado de salida"),
        ("exit code:", "estado de salida"),
        ("signal:", "señal"),
        ("core dumped", "con volcado de memoria"),
    ];
    let english = status.to_string();
    let spanish = WORDS.iter().fold(english.clone(), |text, (from, to)| text.replace(from, to));
    Text::owned(english, spanish)
}

fn is_past_limit(stream: &File) -> bool {
    stream.metadata().is_ok_and(|it| it.len() > MOST_OUTPUT_MEBIBYTES << 20)
}

fn spawn_group(command: std::process::Command) -> io::Result<Box<dyn ChildWrapper>> {
    let mut command = CommandWrap::from(command);
    #[cfg(unix)]
    command.wrap(process_wrap::std::ProcessGroup::leader());
    #[cfg(windows)]
    command.wrap(process_wrap::std::JobObject);
    // While another thread forks, a file that was just copied can still count as open for writing.
    for _ in 0..50 {
        match command.spawn() {
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => {
                std::thread::sleep(Duration::from_millis(10))
            }
            outcome => return outcome,
        }
    }
    command.spawn()
}
