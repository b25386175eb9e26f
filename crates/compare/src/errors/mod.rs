//! Compares error reports by the class and the line of the first error, never by their wording.

mod answers;
pub(crate) mod modelled;
pub(crate) mod told;

use pl1_core::{Phase, Source, Text, text};

pub(crate) use self::answers::{Answer, all as answers};
use self::told::Told;
use crate::verdict::mismatch;
use crate::{NoteKind, Reference, Subject, Verdict};

pub(crate) fn compare(reference: &Reference, file: &Source) -> Verdict {
    let told = told::first(file.text(), reference);
    let mut verdict = Verdict::new(Subject::Errors);
    let at = told.map(|told| told.at);
    let found = told.map(|told| describe(told.phase, told.line));
    let answers = &reference.answers;
    let Some(own) = answers.first() else {
        if told.is_some() {
            verdict.differ(None, at, || mismatch(Some(text!("no error", "ningún error")), found));
        }
        return verdict;
    };
    let matches = answers.iter().enumerate().filter_map(|(index, answer)| {
        let mut notes = departures(reference, answer, told?)?;
        notes.extend((index > 0).then(|| (NoteKind::ErrorOrder, comes_before(own, answer))));
        Some((answer, notes))
    });
    match matches.min_by_key(|(_, notes)| notes.len()) {
        Some((answer, notes)) => {
            for (kind, message) in notes {
                verdict.note(kind, Some(answer.error.span), at, message);
            }
        }
        None => verdict.differ(Some(own.error.span), at, || mismatch(Some(show(own)), found)),
    }
    verdict
}

/// Whether `file` tells of any error.
pub(crate) fn tells_of_one(reference: &Reference, file: &Source) -> bool {
    told::first(file.text(), reference).is_some()
}

/// What there is to note if `told` is taken for `answer`, unless it cannot be.
fn departures(reference: &Reference, answer: &Answer, told: Told) -> Option<Vec<(NoteKind, Text)>> {
    let phase = told.phase.filter(|&phase| answer.may_be_called(phase))?;
    let mut notes = Vec::new();
    let own = show(answer);
    if phase != answer.error.code.phase() {
        let message = text!(
            "the course allows this class too; pl1 tells {own}",
            "el curso admite también esta clase; pl1 indica {own}"
        );
        notes.push((NoteKind::ErrorClass, message));
    }
    let is_at_end = answer.error.span == reference.source().end();
    match told.line {
        None if is_at_end || !reference.frontend().tells_error_line(answer.error.code.phase()) => {}
        Some(line) if answer.lines.contains(&line) => {}
        Some(line) if answer.allowed_lines.contains(&line) => {
            let message = text!(
                "line {line} is within reach of the construct; pl1 tells {own}",
                "la línea {line} está al alcance de la construcción; pl1 indica {own}"
            );
            notes.push((NoteKind::ErrorLine, message));
        }
        _ => return None,
    }
    Some(notes)
}

fn comes_before(own: &Answer, other: &Answer) -> Text {
    let (own, other) = (show(own), show(other));
    text!(
        "one pass may meet {other} first; pl1 starts with {own}",
        "en una sola pasada puede aparecer antes {other}; pl1 empieza por {own}"
    )
}

fn show(answer: &Answer) -> Text {
    let error = describe(Some(answer.error.code.phase()), Some(*answer.lines.start()));
    text!("{error} ({})", "{error} ({})", answer.error.message)
}

fn describe(phase: Option<Phase>, line: Option<u32>) -> Text {
    let error = match phase {
        Some(Phase::Lexical) => text!("a lexical error", "un error léxico"),
        Some(Phase::Syntax) => text!("a syntax error", "un error sintáctico"),
        Some(_) => text!("a semantic error", "un error semántico"),
        None => text!("an error of no class", "un error sin clase"),
    };
    match line {
        Some(line) => text!("{error} at line {line}", "{error} en la línea {line}"),
        None => text!("{error} with no line", "{error} sin línea"),
    }
}
