//! Grades for spreadsheets, CI servers, Gradescope and Moodle's VPL.

use std::fmt::Write;
use std::io;

use pl1_compare::report::headline;
use pl1_core::Locale;
use pl1_render::escape_markup;
use pl1_render::table::inert;
use serde_json::{Value, json};

use super::cases::{Outcome, share};
use super::text::{case_feedback, feedback, notes, rows};
use crate::Status;
use crate::grade::{Case, Class, Grades, rounded};

/// The class table. A byte-order mark tells Excel that it is UTF-8. Excel splits fields as its own
/// locale does, so the Spanish file has semicolons and decimal commas.
pub fn csv(class: &Class, locale: Locale, out: &mut dyn io::Write) -> io::Result<()> {
    let is_spanish = locale == Locale::Spanish;
    out.write_all("\u{feff}".as_bytes())?;
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if is_spanish { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .from_writer(out);
    for (index, row) in rows(class, locale).into_iter().enumerate() {
        let cells = row.iter().enumerate().map(|(column, cell)| match (index, column) {
            (0, _) | (_, 0) => inert(cell),
            _ if is_spanish => cell.replace('.', ","),
            _ => cell.clone(),
        });
        writer.write_record(cells)?;
    }
    writer.flush()
}

/// JUnit XML: a test suite for each student, and a test for each program.
pub fn junit(class: &Class, locale: Locale) -> String {
    let suites: String = class.students.iter().map(|it| junit_suite(it, locale)).collect();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n{suites}</testsuites>\n")
}

fn junit_suite(student: &Grades, locale: Locale) -> String {
    let count = |outcome| student.cases.iter().filter(|it| Outcome::of(it) == outcome).count();
    let (name, tests) = (escape_markup(&student.name), student.cases.len());
    let (failures, skipped) = (count(Outcome::Failed), count(Outcome::Skipped));
    let mut out = format!("  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\"");
    if skipped > 0 {
        _ = write!(out, " skipped=\"{skipped}\"");
    }
    out += ">\n";
    // CI servers show the text of a test and often not that of a suite, so the notes go in a test.
    let noted = student.cases.iter().position(|it| Outcome::of(it) == Outcome::Failed).unwrap_or(0);
    let cases = student.cases.iter().zip(case_feedback(student, locale));
    for (index, (case, mut details)) in cases.enumerate() {
        if index == noted {
            details.insert_str(0, &notes(student, locale));
        }
        _ = writeln!(
            out,
            "    <testcase classname=\"{name}\" name=\"{}\">{}</testcase>",
            escape_markup(case.source.name()),
            junit_result(case, &escape_markup(&details), locale)
        );
    }
    out + "  </testsuite>\n"
}

fn junit_result(case: &Case, details: &str, locale: Locale) -> String {
    let message = |is_cause: fn(Status) -> bool| {
        let cause = case.verdicts.iter().find(|verdict| is_cause(verdict.status));
        cause.map(|verdict| escape_markup(headline(verdict).get(locale))).unwrap_or_default()
    };
    match Outcome::of(case) {
        Outcome::Failed => {
            let message = message(Status::is_failure);
            format!("<failure message=\"{message}\">{details}</failure>")
        }
        Outcome::Skipped => {
            format!("<skipped message=\"{}\">{details}</skipped>", message(|_| true))
        }
        Outcome::Passed if details.is_empty() => String::new(),
        Outcome::Passed => format!("<system-out>{details}</system-out>"),
    }
}

/// Gradescope's `results.json`. Its output is marked as text, or `<id,3>` would vanish as HTML.
pub fn gradescope(student: &Grades, locale: Locale) -> Value {
    let test = |(case, details): (&Case, String)| {
        let mut test = json!({"name": case.source.name(), "name_format": "text"});
        // Gradescope would show 0 out of 0 as passed.
        if Outcome::of(case) != Outcome::Skipped {
            test["score"] = rounded(case.score).into();
            test["max_score"] = case.max_score.into();
            test["status"] = if case.is_right() { "passed" } else { "failed" }.into();
        }
        test["output"] = details.into();
        test["output_format"] = "text".into();
        test
    };
    let tests = student.cases.iter().zip(case_feedback(student, locale)).map(test);
    let mut results = json!({
        "score": student.score(),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests.collect::<Value>(),
    });
    if !student.notes.is_empty() {
        results["output"] = notes(student, locale).into();
    }
    results
}

/// The lines that VPL reads. The grade is scaled to `out_of`, if that is given.
pub fn vpl(student: &Grades, out_of: Option<f64>, locale: Locale) -> String {
    let mut out = String::new();
    for line in feedback(student, locale).lines() {
        let harmless = line
            .replace(":=>>", ": =>>")
            .replace("<|--", "< |--")
            .replace("--|>", "--| >")
            .replace(['\u{2028}', '\u{2029}'], " ");
        // A comment that starts with `-` is a title, and can take points away.
        let guard = if harmless.trim_start().starts_with('-') { "'" } else { "" };
        _ = writeln!(out, "Comment :=>> {guard}{harmless}");
    }
    // Where nothing was compared there is no grade, which is not a zero.
    if let Some(share) = share(student) {
        let grade = out_of.map_or(student.score(), |top| rounded(share * top));
        _ = writeln!(out, "Grade :=>> {grade}");
    }
    out
}
