//! Compares error reports by the class and the line of the first error, never by their wording.

mod told;

use pl1_core::{Phase, Source, Text, text};

use self::told::Told;
use crate::verdict::mismatch;
use crate::{Reference, Subject, Verdict};

pub(crate) fn compare(reference: &Reference, file: &Source) -> Result<Verdict, Text> {
    let told = told::first(file.text(), reference);
    let mut verdict = Verdict::new(Subject::Errors);
    let found = told.map(|told| describe(told.phase, told.line));
    let Some(error) = &reference.first_error else {
        if let Some(told) = told {
            verdict.differ(None, Some(told.at), || {
                mismatch(Some(text!("no error", "ningún error")), found)
            });
        }
        return Ok(verdict);
    };
    let (source, phase) = (reference.source(), error.code.phase());
    let first = source.position(error.span).line;
    let last = source.position(error.span.after()).line;
    // The end of the file is on the last line with text, or on any after it.
    let is_at_end = error.span == source.end();
    let is_right_line = |line: u32| (first..=last).contains(&line) || (is_at_end && line > last);
    let may_lack_line = is_at_end || !reference.analysis.frontend.tells_error_line(phase);
    let is_right =
        |told: Told| told.phase == Some(phase) && told.line.map_or(may_lack_line, is_right_line);
    if !told.is_some_and(is_right) {
        let expected =
            text!("{} ({})", "{} ({})", describe(Some(phase), Some(first)), error.message);
        verdict
            .differ(Some(error.span), told.map(|told| told.at), || mismatch(Some(expected), found));
    }
    Ok(verdict)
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
