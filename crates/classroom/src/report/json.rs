//! Reports as JSON.

use pl1_core::{Locale, Source};
use serde_json::{Map, Value, json};

use crate::grade::{Case, Class, Grades, rounded};
use crate::{Finding, Status, Verdict};

/// What `pl1 diff` says of one program.
pub fn verdicts_json(source: &Source, verdicts: &[Verdict], locale: Locale) -> Value {
    let is_same = verdicts.iter().all(|verdict| verdict.status == Status::Same);
    json!({"file": source.name(), "same": is_same, "artefacts": artefacts(source, verdicts, locale)})
}

fn artefacts(source: &Source, verdicts: &[Verdict], locale: Locale) -> Map<String, Value> {
    let finding = |finding: &Finding| {
        let at = finding.span.map(|span| source.position(span));
        json!({
            "message": finding.message.get(locale),
            "line": at.map(|at| at.line),
            "column": at.map(|at| at.column),
            "student_line": finding.line,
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

/// The grades of a class.
pub fn class_json(class: &Class, locale: Locale) -> Value {
    let case = |case: &Case| {
        json!({
            "name": case.source.name(),
            "score": rounded(case.score),
            "max_score": case.max_score,
            "same": case.is_right(),
            "artefacts": artefacts(case.source, &case.verdicts, locale),
        })
    };
    let student = |student: &Grades| {
        let mut object = json!({"name": student.name, "score": student.score(), "max_score": student.max_score()});
        object["cases"] = student.cases.iter().map(case).collect();
        object
    };
    Value::from_iter([("students", class.students.iter().map(student).collect::<Value>())])
}
