//! Running a language that is translated to C: build it in a temporary folder, and start it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{env, fs, io};

use pl1_classroom::interrupt;
use pl1_core::{Artefact, Frontend, Locale, Request, Source, Text, describe_io_error, text};

use super::Options;
use crate::console::{Console, Failure, Outcome, Status};

/// Tried in turn when `CC` is not set. Windows has no `cc`.
const COMPILERS: [&str; 3] = ["cc", "gcc", "clang"];
/// The signal that ends a simulator whose output has lost its reader.
const SIGPIPE: i32 = 13;

pub(super) fn run(
    options: &Options,
    frontend: &dyn Frontend,
    source: &Source,
    console: &mut Console,
) -> Outcome {
    let analysis =
        frontend.analyse(source, Request::default().emit([Artefact::Tokens, Artefact::Code]));
    let facts = frontend.simulator(&analysis);
    if options.step || options.schedule.is_some() || options.subject.invariant.is_some() {
        return Err(no_stepping(frontend.language().title, facts.debugger_option).into());
    }
    console.show_analysis(&analysis);
    let Some(code) = &analysis.code else { return Ok(Status::Faulty) };
    let locale = if console.locale() == Locale::Spanish { "es" } else { "en" };
    let has_own_seed = options.passed_on.iter().any(|it| it == "--seed");
    let seed = options
        .seed
        .unwrap_or_else(|| super::fresh_seed(!has_own_seed && facts.uses_chance, console));
    let status = interrupt::cleanly(|| {
        let folder = tempfile::tempdir().map_err(cannot_build)?;
        let mut simulator = Command::new(build(code, folder.path())?);
        simulator.args(["--locale", locale, "--seed", &seed.to_string()]);
        simulator.args(
            options.max_steps.iter().flat_map(|steps| ["--max-steps".into(), steps.to_string()]),
        );
        simulator.args(facts.trace_option.filter(|_| options.trace)).args(&options.passed_on);
        Ok::<_, Failure>(wait(simulator).map_err(cannot_build)?)
    })?;
    match status.code() {
        Some(0) => Ok(Status::Fine),
        Some(1) => Ok(Status::Faulty),
        Some(2) => Ok(Status::Refused),
        Some(3) => Ok(Status::Unfinished),
        Some(code) => Err(text!(
            "the simulator ended with {status}",
            "el simulador terminó con el estado de salida {code}"
        )
        .into()),
        None => match signal(status) {
            SIGPIPE => Ok(Status::Fine),
            signal => Err(text!(
                "the simulator ended with {status}",
                "el simulador terminó por la señal {signal}"
            )
            .into()),
        },
    }
}

/// Runs the simulator to its end, or until pl1 is told to end.
fn wait(mut simulator: Command) -> io::Result<ExitStatus> {
    let mut child = simulator.spawn()?;
    let started = Instant::now();
    loop {
        if interrupt::is_pending() {
            _ = child.kill();
        }
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        std::thread::sleep(
            (started.elapsed() / 16).clamp(Duration::from_millis(1), Duration::from_millis(50)),
        );
    }
}

fn no_stepping(title: &str, debugger_option: Option<&str>) -> Text {
    let refusal = text!(
        "{title} has no `--step`, `--schedule` or `--invariant`",
        "{title} no tiene `--step`, `--schedule` ni `--invariant`"
    );
    let Some(option) = debugger_option else { return refusal };
    text!("{refusal}: its debugger is `-- {option}`", "{refusal}: su depurador es `-- {option}`")
}

#[cfg(unix)]
fn signal(status: ExitStatus) -> i32 {
    std::os::unix::process::ExitStatusExt::signal(&status).unwrap_or_default()
}

#[cfg(not(unix))]
fn signal(_: ExitStatus) -> i32 {
    0
}

fn build(code: &str, folder: &Path) -> Result<PathBuf, Failure> {
    let (file, binary) = (
        folder.join("simulator.c"),
        folder.join("simulator").with_extension(env::consts::EXE_EXTENSION),
    );
    fs::write(&file, code).map_err(cannot_build)?;
    let named = env::var_os("CC").filter(|it| !it.is_empty());
    for compiler in named.clone().map_or(COMPILERS.map(OsString::from).into(), |it| vec![it]) {
        let built =
            match command(&compiler).args(["-std=c11", "-o"]).args([&binary, &file]).output() {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                built => built.map_err(cannot_build)?,
            };
        if built.status.success() {
            return Ok(binary);
        }
        let (compiler, said) = (compiler.display(), String::from_utf8_lossy(&built.stderr));
        return Err(text!(
            "`{compiler}` could not build the simulator:\n{said}",
            "`{compiler}` no pudo compilar el simulador:\n{said}"
        )
        .into());
    }
    let tried =
        Text::either(named.map_or(COMPILERS.map(Text::code).into(), |it| {
            vec![Text::code(&it.to_string_lossy())]
        }));
    Err(text!(
        "running this needs a C compiler, and there is no {tried}: install one, or name it in CC",
        "para ejecutar esto hace falta un compilador de C, y no hay {tried}: instala uno, o indícalo en CC"
    )
    .into())
}

/// `CC` may be a path with spaces in it, or a command with options.
fn command(compiler: &OsString) -> Command {
    let text = compiler.to_str().filter(|_| !Path::new(compiler).is_file());
    let mut words = text.into_iter().flat_map(str::split_whitespace);
    let mut command = Command::new(words.next().map_or(compiler.clone(), OsString::from));
    command.args(words);
    command
}

fn cannot_build(error: io::Error) -> Text {
    let reason = describe_io_error(&error);
    text!(
        "cannot build and start the simulator: {reason}",
        "no se puede compilar y lanzar el simulador: {reason}"
    )
}
