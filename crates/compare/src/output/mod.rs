//! Compares what a student's compiled program printed with what pl1's run of it prints.

mod values;

use std::io::{self, BufRead};
use std::sync::OnceLock;

use pl1_core::{Diagnostic, Phase, Request, Source, Span, Text, text};
use pl1_vm::{Detail, Divergence, Ending, Exploration, Explorer, Match, Order, Program, World};

use crate::align::{Extent, align};
use crate::tokens::list;
use crate::verdict::{mismatch, unrecognised};
use crate::{Criteria, Reference, Status, Subject, Verdict};

/// How much a program may print.
const MOST_MEBIBYTES: usize = 16;

/// How far pl1 goes to find out what a program prints.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The steps, loop trips and calls of a program with one thread.
    pub steps: u64,
    /// The states that are searched for one output of a concurrent program.
    pub states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { steps: 100_000_000, states: 1_000_000 }
    }
}

/// What a program may print.
pub(crate) enum Expected {
    /// Nothing: it has errors.
    Nothing,
    /// What its one possible run printed.
    Exactly(Transcript),
    /// Whatever some interleaving gives. They are all explored only if values alone are compared.
    AnyRunOf(Box<Program>, OnceLock<Exploration>),
    /// There is no telling, for this reason.
    Unknown(Text),
}

#[derive(Default)]
pub(crate) struct Transcript {
    text: String,
    /// Where each piece of the text starts, and the statement that printed it.
    origins: Vec<(usize, Span)>,
    /// Where each value or string that was printed ends, since nothing need stand between two.
    ends: Vec<u32>,
    /// The run-time error that ended it.
    fault: Option<Box<Diagnostic>>,
}

pub(crate) fn compare(
    reference: &Reference,
    file: &Source,
    criteria: &Criteria,
) -> Result<Verdict, Text> {
    let (mut verdict, found) = (Verdict::new(Subject::Output), file.text().trim_end());
    match reference.output.get_or_init(|| Expected::of(reference)) {
        Expected::Nothing if found.is_empty() => {}
        Expected::Nothing if criteria.is_values_only && values::has_none(found) => {}
        Expected::Nothing => {
            let span = reference.first_error.as_ref().map(|error| error.span);
            verdict.differ(span, Some(1), || {
                text!(
                    "the program has errors, so it does not run and prints nothing",
                    "el programa tiene errores, así que no se ejecuta ni escribe nada"
                )
            });
        }
        Expected::Exactly(run) if found.is_empty() && !run.text.trim_end().is_empty() => {
            return Err(unrecognised(found));
        }
        Expected::Exactly(run) if criteria.is_values_only => return Ok(values::of_run(run, found)),
        Expected::Exactly(run) => run.compare(found, &mut verdict),
        Expected::AnyRunOf(program, explored) => {
            let states = reference.limits.states;
            let by_text = search(program, found, states)?;
            if !criteria.is_values_only || by_text.status == Status::Same {
                return Ok(by_text);
            }
            let explored = explored.get_or_init(|| values::explore(program, states));
            return Ok(values::of_any_run(explored, found, states));
        }
        Expected::Unknown(why) => return Ok(Verdict::undecided(Subject::Output, why.clone())),
    }
    Ok(verdict)
}

/// How many bytes the program prints, or a generous guess for a concurrent one.
pub(crate) fn longest(reference: &Reference) -> usize {
    match reference.output.get_or_init(|| Expected::of(reference)) {
        Expected::Exactly(run) => run.text.len(),
        Expected::AnyRunOf(..) => 1 << 18,
        Expected::Nothing | Expected::Unknown(_) => 0,
    }
}

/// The program's bytecode, unless it has errors.
pub(crate) fn compile(reference: &Reference) -> Option<Program> {
    let request = Request::default().until(Phase::Run);
    let module = reference.analysis.frontend.analyse(reference.source(), request).module?;
    Some(Program::new(&module, Detail::Output))
}

impl Expected {
    /// Whatever a model printed. There is no telling which statement printed what.
    pub(crate) fn as_in(file: &Source) -> Expected {
        let (text, ends) = (file.text().to_owned(), vec![file.text().len() as u32]);
        Expected::Exactly(Transcript { text, ends, ..Transcript::default() })
    }

    fn of(reference: &Reference) -> Expected {
        let Some(program) = compile(reference) else { return Expected::Nothing };
        if program.is_concurrent() {
            return Expected::AnyRunOf(Box::new(program), OnceLock::new());
        }
        let input = reference.input.map_or("", Source::text).as_bytes();
        let mut recorder = Recorder { input, run: Transcript::default() };
        let steps = reference.limits.steps;
        match pl1_vm::run(&program, &Order::Seeded(0), Some(steps), &mut recorder) {
            Ending::Finished => Expected::Exactly(recorder.run),
            Ending::Failed(fault) => {
                Expected::Exactly(Transcript { fault: Some(fault), ..recorder.run })
            }
            Ending::Output(_) => Expected::Unknown(text!(
                "the program prints more than {MOST_MEBIBYTES} MiB, which is the limit",
                "el programa escribe más de {MOST_MEBIBYTES} MiB, que es el límite"
            )),
            _ => Expected::Unknown(text!(
                "the program does not end within the limit on steps (--max-steps {steps})",
                "el programa no termina dentro del límite de pasos (--max-steps {steps})"
            )),
        }
    }
}

struct Recorder<'i> {
    input: &'i [u8],
    run: Transcript,
}

impl World for Recorder<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.run.text.len() + text.len() > MOST_MEBIBYTES << 20 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.run.text.push_str(text);
        if !text.is_empty() {
            self.run.ends.push(self.run.text.len() as u32);
        }
        Ok(())
    }

    fn print(&mut self, text: &str, origin: Span) -> io::Result<()> {
        if !text.is_empty() && self.run.origins.last().is_none_or(|&(_, last)| last != origin) {
            self.run.origins.push((self.run.text.len(), origin));
        }
        self.write(text)
    }

    fn input(&mut self) -> Option<&mut dyn BufRead> {
        Some(&mut self.input)
    }
}

impl Transcript {
    fn compare(&self, found: &str, verdict: &mut Verdict) {
        let (expected, found) = (lines(&self.text), lines(found));
        let extent = Extent::whole(expected.len(), found.len());
        for hunk in align(extent, |ours, theirs| expected[ours].1 == found[theirs].1).hunks {
            let (ours, theirs) = (&expected[hunk.expected.clone()], &found[hunk.found.clone()]);
            let agreed = ours.first().zip(theirs.first()).map_or(0, |(a, b)| agreement(a.1, b.1));
            let start = expected.get(hunk.expected.start).map(|&(start, _)| start + agreed);
            let line = (hunk.found.start + 1).min(found.len()) as u32;
            let message = || mismatch(show_all(ours, agreed), show_all(theirs, agreed));
            match self.fault.as_deref().filter(|_| start.is_none()) {
                Some(fault) => verdict.differ(Some(fault.span), Some(line), || {
                    text!(
                        "{}, after the program stops with a run-time error ({})",
                        "{}, después de que el programa se detiene por un error de ejecución ({})",
                        message(),
                        fault.message
                    )
                }),
                None => {
                    let span = self.origin(start.unwrap_or(self.text.len()));
                    verdict.differ(span, Some(line), message);
                }
            }
        }
    }

    /// The statement that printed the byte at `offset`.
    fn origin(&self, offset: usize) -> Option<Span> {
        let pieces = self.origins.partition_point(|&(start, _)| start <= offset);
        self.origins[..pieces].last().map(|&(_, span)| span)
    }
}

/// Looks for an interleaving that prints `found`.
fn search(program: &Program, found: &str, states: usize) -> Result<Verdict, Text> {
    let (mut verdict, mut explorer) = (Verdict::new(Subject::Output), Explorer::default());
    explorer.max_states = states;
    match explorer.can_print(program, found) {
        Match::Found => {}
        Match::Impossible(_) if found.is_empty() => return Err(unrecognised(found)),
        Match::Impossible(Divergence { line, instead, span, .. }) => {
            let theirs = found.lines().nth(line - 1).map(str::trim_end);
            let agreed = instead.as_deref().zip(theirs).map_or(0, |(a, b)| agreement(a, b));
            let [ours, theirs] = [instead.as_deref(), theirs].map(|it| Some(show(it?, agreed)));
            verdict.differ(span, Some(line.min(found.lines().count()) as u32), || match ours {
                None if theirs.is_none() => text!(
                    "no interleaving ends after printing this",
                    "ninguna intercalación termina tras escribir esto"
                ),
                _ => text!(
                    "no interleaving prints this; against the nearest one, {}",
                    "ninguna intercalación escribe esto; frente a la más cercana, {}",
                    mismatch(ours.clone(), theirs.clone())
                ),
            });
        }
        _ => {
            let why = text!(
                "no interleaving that prints this was found within the limit (--max-states {states})",
                "no se halló dentro del límite ninguna intercalación que escriba esto (--max-states {states})"
            );
            return Ok(Verdict::undecided(Subject::Output, why));
        }
    }
    Ok(verdict)
}

/// Each line with its offset. White space at the end of a line or of the text does not count.
fn lines(text: &str) -> Vec<(usize, &str)> {
    let placed = text.trim_end().split_inclusive('\n').scan(0, |offset, line| {
        Some((std::mem::replace(offset, *offset + line.len()), line.trim_end()))
    });
    placed.collect()
}

/// How many bytes two lines share at their start.
fn agreement(ours: &str, theirs: &str) -> usize {
    ours.chars().zip(theirs.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
}

/// Some lines, the first of which differs from the other side's after `agreed` bytes.
fn show_all(lines: &[(usize, &str)], agreed: usize) -> Option<Text> {
    let skipped = |index| if index == 0 { agreed } else { 0 };
    list(lines.iter().enumerate().map(|(index, (_, line))| show(line, skipped(index))))
}

/// A line from a little before its byte `at`, since a whole output may be one line.
fn show(line: &str, at: usize) -> Text {
    const CONTEXT: usize = 30;
    match line.floor_char_boundary(at.saturating_sub(CONTEXT)) {
        _ if line.is_empty() => text!("an empty line", "una línea vacía"),
        0 => Text::code(line),
        start => Text::code(&format!("...{}", &line[start..])),
    }
}
