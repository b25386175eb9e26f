//! Standard output, standard error and the exit status.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use anstream::AutoStream;
use pl1_classroom::files::Problem;
use pl1_core::detection::{Chosen, Detection, advise};
use pl1_core::{Analysis, Diagnostics, Locale, Severity, Source, Text, text};
use pl1_render::diagnostics::{self, Style};

/// How a command ended, best first. The numbers are the exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine = 0,
    Faulty = 1,
    Refused = 2,
    Unfinished = 3,
}

impl Status {
    pub(crate) fn of(is_fine: bool) -> Status {
        if is_fine { Status::Fine } else { Status::Faulty }
    }
}

/// Why a command could not do its job.
#[derive(Debug)]
pub(crate) enum Failure {
    /// A wrong call, or a file that cannot be used.
    Refusal(Text),
    /// A limit was reached before the answer.
    Limit(Text),
    /// A file of settings has mistakes.
    Malformed(Box<(Source, Diagnostics)>),
    /// Standard output cannot be written.
    Output(io::Error),
}

pub(crate) type Outcome = Result<Status, Failure>;

impl From<Text> for Failure {
    fn from(reason: Text) -> Failure {
        Failure::Refusal(reason)
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Failure {
        match problem {
            Problem::Plain(reason) => Failure::Refusal(reason),
            Problem::Malformed(file) => Failure::Malformed(file),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

/// Where a command writes.
pub(crate) struct Console<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) err: &'a mut dyn Write,
    pub(crate) style: Style,
}

impl Console<'_> {
    /// Runs `command` on the process's own streams.
    pub(crate) fn session(style: Style, command: impl FnOnce(&mut Console) -> Outcome) -> ExitCode {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let mut console =
            Console { out: &mut out, err: &mut AutoStream::always(io::stderr()), style };
        let outcome =
            command(&mut console).and_then(|status| Ok(console.out.flush().map(|()| status)?));
        let status = match outcome {
            Ok(status) => status,
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                Status::Fine
            }
            Err(Failure::Output(error)) => {
                let reason = pl1_core::describe_io_error(&error);
                console.refuse(&text!(
                    "cannot write the output: {reason}",
                    "no se puede escribir la salida: {reason}"
                ))
            }
            Err(Failure::Refusal(reason)) => console.refuse(&reason),
            Err(Failure::Limit(which)) => console.refuse(&which).max(Status::Unfinished),
            Err(Failure::Malformed(file)) => {
                console.show_diagnostics(&file.0, &file.1);
                Status::Refused
            }
        };
        ExitCode::from(status as u8)
    }

    pub(crate) fn locale(&self) -> Locale {
        self.style.locale
    }

    /// Writes a line of prose to standard output.
    pub(crate) fn say(&mut self, line: &Text) -> io::Result<()> {
        writeln!(self.out, "{}", line.get(self.style.locale))
    }

    /// Writes to standard error, after all the output so far. There is nowhere to report a failure.
    pub(crate) fn tell(&mut self, message: &str) {
        if !message.is_empty() {
            _ = self.out.flush();
            _ = self.err.write_all(message.as_bytes());
        }
    }

    /// Writes a line of prose to standard error.
    pub(crate) fn note(&mut self, line: &Text) {
        self.tell(&format!("{}\n", pl1_render::printable(line.get(self.style.locale))));
    }

    pub(crate) fn remark<'n>(&mut self, notes: impl IntoIterator<Item = &'n Text>) {
        for note in notes {
            self.note(&text!("note: {note}", "nota: {note}"));
        }
    }

    pub(crate) fn warn<'w>(&mut self, warnings: impl IntoIterator<Item = &'w Text>) {
        for warning in warnings {
            self.note(&text!("warning: {warning}", "aviso: {warning}"));
        }
    }

    pub(crate) fn refuse(&mut self, reason: &Text) -> Status {
        self.tell(&diagnostics::line(Severity::Error, reason, self.style));
        Status::Refused
    }

    pub(crate) fn show_diagnostics(&mut self, source: &Source, all: &Diagnostics) {
        self.tell(&diagnostics::all(source, all, self.style));
    }

    /// Shows a program's diagnostics, and says so if there may be more once they are mended.
    pub(crate) fn show_analysis(&mut self, analysis: &Analysis) {
        self.show_diagnostics(analysis.source, &analysis.diagnostics);
        if analysis.is_left_unchecked() {
            self.note(&text!(
                "note: names and types were not checked, since the program does not parse",
                "nota: no se han comprobado los nombres ni los tipos, porque el programa tiene errores léxicos o sintácticos"
            ));
        }
    }

    /// Like `show_analysis`, with advice on the dialect. Where the default one is the wrong one,
    /// its errors after the first would only mislead.
    pub(crate) fn show_with_advice(&mut self, analysis: &mut Analysis, chosen: Chosen) {
        let is_in_another_dialect = advise(analysis, chosen).is_some_and(|it| it.is_wrong_dialect);
        match analysis.diagnostics.errors().next() {
            Some(first) if is_in_another_dialect => {
                self.tell(&diagnostics::one(analysis.source, first, self.style));
                if analysis.diagnostics.count(Severity::Error) > 1 {
                    self.note(&text!(
                        "note: the other errors are not shown, since they may come from the dialect",
                        "nota: no se muestran los demás errores, porque pueden deberse al dialecto"
                    ));
                }
            }
            _ => self.show_analysis(analysis),
        }
    }

    pub(crate) fn note_detection(&mut self, source: &Source, detection: &Detection) {
        let (name, taken) = (source.name(), detection.describe());
        self.note(&text!("note: {name} is read as {taken}", "nota: {name} se lee como {taken}"));
    }
}
