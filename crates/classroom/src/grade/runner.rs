//! Runs a student's compiler. This is not a sandbox: it limits only time and output.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::time::{Duration, Instant};

use pl1_core::{Source, Text, describe_io_error, text};
use process_wrap::std::CommandWrap;

use super::index::Index;
use super::suite::{Program, Suite};
use crate::{HandedIn, Subject, files};

/// How much a compiler may print on each of its streams.
const MOST_OUTPUT_MEBIBYTES: u64 = 16;

/// The command that runs a student's compiler on one program.
#[derive(Clone, Debug)]
pub struct Command {
    words: Vec<String>,
    time_limit: Duration,
}

impl Command {
    /// Splits `line` into words as a shell would, though no shell runs it. `{file}` stands for the
    /// program and `{stem}` for its name without the extension. With no `{file}`, the program is the input.
    pub fn new(line: &str, time_limit: Duration) -> Result<Command, Text> {
        let line = if cfg!(windows) { line.replace('\\', "/") } else { line.to_owned() };
        let words = shlex::split(&line).filter(|words| !words.is_empty());
        let words = words.ok_or_else(|| {
            text!(
                "the command is empty or has an unclosed quote",
                "la orden está vacía o tiene una comilla sin cerrar"
            )
        })?;
        Ok(Command { words, time_limit })
    }

    pub(super) fn names_the_program(&self) -> bool {
        self.words.iter().any(|word| word.contains("{file}") || word.contains("{stem}"))
    }

    fn standard_input(&self, program: &Program) -> io::Result<Stdio> {
        if !self.names_the_program() {
            return Ok(File::open(&program.path)?.into());
        }
        let Some(input) = &program.input else { return Ok(Stdio::null()) };
        // A copy, so that the student's program reads the same text as pl1's run did.
        let mut copy = tempfile::tempfile()?;
        copy.write_all(input.text().as_bytes())?;
        copy.rewind()?;
        Ok(copy.into())
    }

    /// Whether some word of it names a file or a folder inside `folder`.
    fn is_at_home_in(&self, folder: &Path) -> bool {
        let inside = |word: &String| {
            let path = Path::new(word);
            (path.is_relative() && path.file_name().is_some()).then(|| folder.join(path))
        };
        // The folder `src/main/java` is not the program `java`.
        let has_program = inside(&self.words[0]).is_some_and(|path| path.is_file());
        has_program || self.words[1..].iter().filter_map(inside).any(|path| path.exists())
    }
}

/// A copy of one student's folder, in which the compiler is free to write.
pub(super) struct Workshop<'c> {
    command: &'c Command,
    folder: PathBuf,
}

struct Run {
    status: ExitStatus,
    out: File,
    err: File,
}

impl<'c> Workshop<'c> {
    /// A hand-in is often a folder inside another, or a zip beside a report. The compiler runs in
    /// the shallowest folder that has what the command names, or else in the first with a choice.
    pub(super) fn new(command: &'c Command, copy: &Path, files: &Index) -> Self {
        let inside_copy = |folder: &&Path| folder.starts_with(copy);
        let folders: BTreeSet<&Path> = (files.files.iter())
            .flat_map(|found| found.path.ancestors().skip(1).take_while(inside_copy))
            .collect();
        let homes = folders.into_iter().filter(|folder| command.is_at_home_in(folder));
        let home = homes.min_by_key(|folder| folder.components().count());
        Workshop { command, folder: home.map_or_else(|| unwrapped(copy), Path::to_owned) }
    }

    /// Runs the compiler on `program`, and gives what it wrote about each subject and its grammar.
    pub(super) fn run(
        &self,
        suite: &Suite,
        program: &Program,
        subjects: &[Subject],
    ) -> (Vec<(Subject, HandedIn)>, Option<HandedIn>) {
        let names = |subject: Subject| {
            [suite.file_name(subject.name(), program), format!("{}.txt", subject.name())]
        };
        let stale = Index::new([&*self.folder]);
        for name in subjects.iter().flat_map(|&subject| names(subject)) {
            for found in stale.matching(&name) {
                _ = fs::remove_file(&found.path);
            }
        }
        let mut run = self.execute(program);
        let written = Index::new([&*self.folder]);
        let mut file = |subject| {
            let run = run.as_mut().map_err(|why| why.clone())?;
            let own = names(subject).iter().find_map(|name| written.read(name));
            own.unwrap_or_else(|| run.printed(subject, subjects, &names(subject)[0]))
        };
        (
            subjects.iter().map(|&subject| (subject, file(subject))).collect(),
            written.read(&suite.file_name("grammar", program)),
        )
    }

    fn execute(&self, program: &Program) -> Result<Run, Text> {
        let name = program.source.name();
        let words: Vec<String> = self
            .command
            .words
            .iter()
            .map(|word| word.replace("{file}", name).replace("{stem}", &program.stem))
            .collect();
        let start = || -> io::Result<_> {
            _ = fs::remove_file(self.folder.join(name));
            fs::write(self.folder.join(name), fs::read(&program.path)?)?;
            let input = self.command.standard_input(program)?;
            let (out, err) = (tempfile::tempfile()?, tempfile::tempfile()?);
            let own = Some(self.folder.join(&words[0])).filter(|path| path.is_file());
            let mut command =
                std::process::Command::new(own.unwrap_or_else(|| words[0].clone().into()));
            command
                .args(&words[1..])
                .current_dir(&self.folder)
                .stdin(input)
                .stdout(out.try_clone()?)
                .stderr(err.try_clone()?);
            Ok((spawn_group(command)?, out, err))
        };
        let (mut child, out, err) = start().map_err(|error| {
            text!(
                "cannot start {}: {}",
                "no se puede ejecutar {}: {}",
                Text::code(&words[0]),
                describe_io_error(&error)
            )
        })?;
        let (started, limit) = (Instant::now(), self.command.time_limit);
        let outcome = loop {
            let status = child.inner_mut().try_wait().ok().flatten();
            if is_past_limit(&out) || is_past_limit(&err) {
                break Err(text!(
                    "the compiler printed more than {MOST_OUTPUT_MEBIBYTES} MiB",
                    "el compilador escribió más de {MOST_OUTPUT_MEBIBYTES} MiB"
                ));
            } else if let Some(status) = status {
                break Ok(status);
            } else if started.elapsed() > limit {
                break Err(text!(
                    "the compiler did not end within the time limit of {limit:?}",
                    "el compilador no terminó en el tiempo límite de {limit:?}"
                ));
            }
            std::thread::sleep(
                (started.elapsed() / 20).clamp(Duration::from_millis(1), Duration::from_millis(20)),
            );
        };
        // Whatever it started ends with it.
        _ = child.start_kill();
        _ = child.inner_mut().wait();
        match outcome? {
            // Unix tells a crash by a signal, and Windows by a status with its top bit set.
            status if status.code().is_none_or(|code| code < -255) => {
                let status = described(status);
                Err(text!("the compiler crashed ({status})", "el compilador falló ({status})"))
            }
            status => Ok(Run { status, out, err }),
        }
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

/// Goes down from `folder` while there is nothing but one more folder.
fn unwrapped(folder: &Path) -> PathBuf {
    let mut folder = folder.to_owned();
    loop {
        let entries: Vec<_> = folder.read_dir().into_iter().flatten().flatten().take(2).collect();
        match &entries[..] {
            [only] if only.path().is_dir() => folder = only.path(),
            _ => return folder,
        }
    }
}

fn spawn_group(
    command: std::process::Command,
) -> io::Result<Box<dyn process_wrap::std::ChildWrapper>> {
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

impl Run {
    /// What the compiler printed stands for a file that it did not write.
    fn printed(&mut self, subject: Subject, graded: &[Subject], file_name: &str) -> HandedIn {
        let [out, err] =
            [(&mut self.out, "<stdout>"), (&mut self.err, "<stderr>")].map(|(file, name)| {
                _ = file.rewind();
                files::read_from(file, 0, name)
            });
        let (out, err) = (out?, err?);
        // Standard output then belongs to the program, which may well print the word "error".
        if subject == Subject::Errors && graded.contains(&Subject::Output) {
            return Ok(err);
        }
        if subject == Subject::Errors {
            return Source::new("<output>", format!("{}\n{}", err.text(), out.text()).trim_start())
                .map_err(|error| error.text());
        }
        let may_be_empty = subject == Subject::Output && self.status.success();
        if out.text().trim().is_empty() && !may_be_empty {
            let missing = super::missing(file_name);
            let status = described(self.status);
            let said = err
                .text()
                .lines()
                .next()
                .map(|line| format!(": {}", Text::excerpt(line)))
                .unwrap_or_default();
            return Err(text!(
                "{missing}, and nothing was printed ({status}{said})",
                "{missing} y no se escribió nada ({status}{said})"
            ));
        }
        Ok(out)
    }
}
