//! Reports as JSON.

use pl1_compare::report::artefacts_json;
use pl1_core::Locale;
use serde_json::{Value, json};

use crate::grade::{Case, Class, Grades, rounded};

/// The grades of a class.
pub fn class_json(class: &Class, locale: Locale) -> Value {
    let case = |case: &Case| {
        json!({
            "name": case.source.name(),
            "score": rounded(case.score),
            "max_score": case.max_score,
            "same": case.is_right(),
            "artefacts": artefacts_json(case.source, &case.verdicts, locale),
        })
    };
    let student = |student: &Grades| {
        json!({
            "name": student.name,
            "id": student.id,
            "score": student.score(),
            "max_score": student.max_score(),
            "notes": student.notes.iter().map(|note| note.get(locale)).collect::<Value>(),
            "cases": student.cases.iter().map(case).collect::<Value>(),
        })
    };
    Value::from_iter([("students", class.students.iter().map(student).collect::<Value>())])
}
