//! Verdicts as text and as JSON. A student's text stays text in both.

use std::fmt::Write;

use pl1_core::{Locale, Source, Text, text};
use pl1_render::printable;
use serde_json::{Map, Value, json};

use crate::{Finding, NoteKind, Status, Subject, Verdict};

/// What `pl1 diff` says of one program: every verdict, with its notes and the renaming.
pub fn verdicts(source: &Source, verdicts: &[Verdict], locale: Locale) -> String {
    let mut out = String::new();
    for verdict in verdicts {
        out += &self::verdict(source, verdict, locale);
        if !verdict.renaming.is_empty() {
            _ = writeln!(
                out,
                "  {}",
                text!("your codes were read as:", "tus códigos se han leído como:").get(locale)
            );
        }
        for pairs in verdict.renaming.chunks(3) {
            let cells = pairs
                .iter()
                .map(|(code, kind)| format!("{:<31}", format!("{} = {kind}", Text::excerpt(code))));
            _ = writeln!(out, "    {}", cells.collect::<Vec<_>>().join(" ").trim_end());
        }
    }
    out
}

/// One line for a verdict.
#[doc(hidden)]
pub fn headline(verdict: &Verdict) -> Text {
    let count = Text::count(
        verdict.differences.len() + verdict.omitted,
        &Text::new("difference", "diferencia"),
    );
    let status = match verdict.status {
        Status::Same => text!("same", "sin diferencias"),
        Status::Different => text!("different ({count})", "{count}"),
        Status::Unreadable => text!("unreadable", "no se puede leer"),
        Status::Undecided => text!("undecided", "sin decidir"),
        Status::Skipped => text!("skipped", "no se compara"),
    };
    text!("{}: {status}", "{}: {status}", title(verdict.subject))
}

fn title(subject: Subject) -> Text {
    let spanish = match subject {
        Subject::Tokens => "tokens",
        Subject::Parse => "análisis sintáctico",
        Subject::Symbols => "símbolos",
        Subject::Code => "código",
        Subject::Errors => "errores",
        Subject::Output => "salida",
    };
    Text::new(subject.name(), spanish)
}

/// One verdict, with its differences and its notes.
#[doc(hidden)]
pub fn verdict(source: &Source, verdict: &Verdict, locale: Locale) -> String {
    let mut out = format!("{}\n", headline(verdict).get(locale));
    let mut write = |finding: &Finding, mark: &str| {
        let in_source =
            finding.span.map(|span| format!("{}:{}", source.name(), source.position(span)));
        let in_file =
            finding.line.zip(verdict.file.as_ref()).map(|(line, file)| format!("{file}:{line}"));
        let places = in_source.into_iter().chain(in_file).collect::<Vec<_>>().join(", ");
        let separator = if places.is_empty() { "" } else { ": " };
        _ = writeln!(
            out,
            "  {}",
            printable(&format!("{mark}{places}{separator}{}", finding.message.get(locale)))
        );
    };
    verdict.differences.iter().for_each(|difference| write(difference, ""));
    verdict.notes.iter().for_each(|note| write(note, text!("note: ", "nota: ").get(locale)));
    if verdict.omitted > 0 {
        _ = writeln!(out, "  {}", text!("and {} more", "y {} más", verdict.omitted).get(locale));
    }
    out
}

/// What `pl1 diff` says of one program.
pub fn verdicts_json(source: &Source, verdicts: &[Verdict], locale: Locale) -> Value {
    json!({"file": source.name(), "same": Verdict::are_same(verdicts), "artefacts": artefacts_json(source, verdicts, locale)})
}

/// Each verdict, under the name of its subject.
#[doc(hidden)]
pub fn artefacts_json(source: &Source, verdicts: &[Verdict], locale: Locale) -> Map<String, Value> {
    let finding = |finding: &Finding| {
        let at = finding.span.map(|span| source.position(span));
        json!({
            "message": finding.message.get(locale),
            "line": at.map(|at| at.line),
            "column": at.map(|at| at.column),
            "student_line": finding.line,
            "kind": finding.kind.map(NoteKind::name),
        })
    };
    let artefact = |verdict: &Verdict| {
        let mut object = json!({
            "status": verdict.status.name(),
            "file": verdict.file,
            "differences": verdict.differences.iter().map(finding).collect::<Value>(),
            "omitted": verdict.omitted,
            "notes": verdict.notes.iter().map(finding).collect::<Value>(),
        });
        if !verdict.renaming.is_empty() {
            object["renaming"] = verdict.renaming.iter().cloned().collect();
        }
        (verdict.subject.name().to_owned(), object)
    };
    verdicts.iter().map(artefact).collect()
}
