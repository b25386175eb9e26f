//! Grades for spreadsheets, CI servers, Gradescope and Moodle's VPL.

use std::fmt::Write;
use std::io;

use pl1_compare::report::headline;
use pl1_core::Locale;
use pl1_render::{escape_markup, printable};
use serde_json::{Value, json};

use super::text::{case_feedback, feedback, rows};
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

/// Text that no spreadsheet takes for a formula, whichever character it splits fields at.
fn inert(cell: &str) -> String {
    let guard = |part: &str| {
        if part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            format!("'{part}")
        } else {
            part.into()
        }
    };
    printable(cell).split_inclusive([',', ';']).map(guard).collect()
}

/// JUnit XML: a test suite for each student, and a test for each program.
pub fn junit(class: &Class, locale: Locale) -> String {
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    for student in &class.students {
        let (name, tests) = (escape_markup(&student.name), student.cases.len());
        let failures = student.cases.iter().filter(|case| !case.is_right()).count();
        _ = writeln!(
            out,
            "  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\">"
        );
        for case in &student.cases {
            _ = write!(
                out,
                "    <testcase classname=\"{name}\" name=\"{}\">",
                escape_markup(case.source.name())
            );
            if let Some(first) = case
                .verdicts
                .iter()
                .find(|verdict| !matches!(verdict.status, Status::Same | Status::Skipped))
            {
                let message = escape_markup(headline(first).get(locale));
                let details = escape_markup(&case_feedback(case, locale));
                _ = write!(out, "<failure message=\"{message}\">{details}</failure>");
            }
            out += "</testcase>\n";
        }
        out += "  </testsuite>\n";
    }
    out + "</testsuites>\n"
}

/// Gradescope's `results.json`. Its output is marked as text, or `<id,3>` would vanish as HTML.
pub fn gradescope(student: &Grades, locale: Locale) -> Value {
    let test = |case: &Case| {
        json!({
            "name": case.source.name(),
            "name_format": "text",
            "score": rounded(case.score),
            "max_score": case.max_score,
            "status": if case.is_right() { "passed" } else { "failed" },
            "output": case_feedback(case, locale),
            "output_format": "text",
        })
    };
    json!({
        "score": student.score(),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": student.cases.iter().map(test).collect::<Value>(),
    })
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
        _ = writeln!(
            out,
            "Comment :=>> {}",
            harmless.strip_prefix('-').map_or(harmless.clone(), |rest| format!("'-{rest}"))
        );
    }
    let scale =
        out_of.filter(|_| student.max_score() > 0.0).map_or(1.0, |top| top / student.max_score());
    out + &format!("Grade :=>> {}\n", rounded(student.score() * scale))
}
