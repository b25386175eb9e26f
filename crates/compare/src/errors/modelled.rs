//! Holds a student's first error against a model's, with no parser to tell where its construct is.

use std::ops::RangeInclusive;

use pl1_core::{Phase, Source, Text, listing, text};

use super::describe;
use super::told::{self, Told};
use crate::verdict::mismatch;
use crate::{NoteKind, Reference, Subject, Verdict};

/// How the usual run times begin to tell of a crash. What follows may have a line and the word "error".
const CRASHES: [&str; 4] =
    ["Traceback (most recent call last)", "Exception in thread", " panicked at ", ".py\", line "];

/// The first error that a model tells of. It has a class, a line or both.
pub(crate) struct Error {
    told: Told,
    /// Whether a harness wrote it.
    is_logged: bool,
}

impl Error {
    /// Fails if the model has failed, and it is not known whether the program is to blame.
    pub(crate) fn read(reference: &Reference, file: &Source) -> Result<Option<Error>, Text> {
        let told = told::first(file.text(), reference);
        let mut so_far =
            listing::lines(file.text()).take_while(|it| told.is_none_or(|told| it.0 <= told.at));
        if let Some((_, line)) = so_far.find(|(_, line)| CRASHES.iter().any(|it| line.contains(it)))
        {
            return Err(text!("it crashed: {}", "ha fallado: {}", Text::code(line)));
        }
        match told {
            Some(Told { at, phase: None, line: None }) => Err(text!(
                "it tells of an error with neither a class nor a line: {}",
                "indica un error sin clase ni línea: {}",
                Text::code(file.slice(file.line(at)).trim())
            )),
            told => Ok(told.map(|told| Error { told, is_logged: is_logged(file, told) })),
        }
    }
}

pub(crate) fn compare(error: Option<&Error>, reference: &Reference, file: &Source) -> Verdict {
    let mut verdict = Verdict::new(Subject::Errors);
    let told = told::first(file.text(), reference);
    let at = told.map(|told| told.at);
    let found = told.map(|told| describe(told.phase, told.line));
    let Some(error) = error else {
        if told.is_some() {
            verdict.differ(None, at, || mismatch(Some(text!("no error", "ningún error")), found));
        }
        return verdict;
    };
    let (source, Told { phase, line, .. }) = (reference.source(), error.told);
    let span = line.map(|line| source.line(line));
    let expected = describe(phase, line);
    let in_class = told.filter(|told| phase.is_none() || told.phase == phase);
    match in_class.map(|told| (told, line, told.line)) {
        Some((_, None, _)) => {}
        Some((_, Some(ours), Some(theirs))) if ours == theirs => {}
        Some((_, Some(ours), Some(theirs))) if is_within_reach(source, phase, ours, theirs) => {
            let message = text!(
                "line {theirs} is within reach of the construct; the reference tells {expected}",
                "la línea {theirs} está al alcance de la construcción; la referencia indica {expected}"
            );
            verdict.note(NoteKind::ErrorLine, span, at, message);
        }
        Some((told, Some(_), None)) if needs_no_line(error, reference, is_logged(file, told)) => {}
        _ => verdict.differ(span, at, || mismatch(Some(expected), found)),
    }
    verdict
}

/// Whether the error is told as in `[SYNTAX ERROR] - ...`.
fn is_logged(file: &Source, told: Told) -> bool {
    let line = file.slice(file.line(told.at));
    line.contains("ERROR] -") || line.contains("FATAL] -")
}

/// The harness has no line for a semantic error, nor for a syntax error at the end of the input.
fn needs_no_line(error: &Error, reference: &Reference, is_logged: bool) -> bool {
    let Some(phase) = error.told.phase else { return false };
    let is_at_end = error.told.line >= Some(last_line(reference.source()));
    !reference.frontend().tells_error_line(phase)
        || (phase == Phase::Semantic && (error.is_logged || is_logged))
        || (phase == Phase::Syntax && is_logged && is_at_end)
}

fn last_line(source: &Source) -> u32 {
    source.position(source.end()).line
}

fn is_within_reach(source: &Source, phase: Option<Phase>, ours: u32, theirs: u32) -> bool {
    let (first, last) = (ours.min(theirs), ours.max(theirs));
    if last > source.text().lines().count() as u32 + 2 {
        return false;
    }
    let is_comment = last >= last_line(source) && opens_endless_comment(source, first);
    is_comment
        || (phase != Some(Phase::Lexical) && construct(source, phase, ours).contains(&theirs))
}

fn opens_endless_comment(source: &Source, line: u32) -> bool {
    let line = source.line(line).range();
    [("/*", "*/"), ("(*", "*)")].into_iter().any(|(opener, closer)| {
        let start = source.text()[line.clone()].rfind(opener);
        start.is_some_and(|at| !source.text()[line.start + at..].contains(closer))
    })
}

/// The lines from the start of the statement around `line` to the next one with text after it.
/// A statement is taken to end with a line that ends in `;` or a brace.
fn construct(source: &Source, phase: Option<Phase>, line: u32) -> RangeInclusive<u32> {
    const LONGEST_STATEMENT: usize = 3;
    // Without semicolons, a line is likely to be a statement.
    let most = if source.text().contains(';') { LONGEST_STATEMENT } else { 1 };
    let lines: Vec<(u32, &str)> = listing::lines(source.text()).collect();
    let ends_statement = |text: &str| {
        let code = ["//", "/*", "(*", "--"]
            .iter()
            .fold(text, |it, mark| it.split(mark).next().unwrap_or(it));
        [text, code.trim_end()].iter().any(|it| it.ends_with([';', '{', '}']))
    };
    let at = lines.partition_point(|it| it.0 < line);
    // A semantic error may be told at the look-ahead token, once its statement has ended.
    let ended = usize::from(phase != Some(Phase::Syntax) || at == lines.len());
    let before = lines[..at].iter().rev().take(most).enumerate();
    let first = before.take_while(|(count, it)| *count < ended || !ends_statement(it.1)).last();
    let open = lines[at..].iter().take(most - 1).take_while(|it| !ends_statement(it.1)).count();
    let rest = if phase == Some(Phase::Syntax) { 0 } else { open };
    first.map_or(line, |(_, it)| it.0)..=lines.get(at + rest + 1).map_or(u32::MAX, |it| it.0)
}
