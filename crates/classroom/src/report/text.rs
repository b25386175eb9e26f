//! Reports for people.

use std::fmt::Write;

use pl1_compare::report;
use pl1_core::{Locale, text};
use pl1_render::printable;
use pl1_render::table::{Columns, Side};

use super::cases::worth_telling;
use crate::grade::{Class, Grades, rounded};

/// What there is to say about each of a student's cases.
pub(super) fn case_feedback(student: &Grades, locale: Locale) -> Vec<String> {
    let told = worth_telling(student).map(|(case, verdicts)| {
        verdicts.iter().map(|verdict| report::verdict(case.source, verdict, locale)).collect()
    });
    told.collect()
}

/// The notes on a hand-in as a whole. A note keeps its lines, and those after the first are indented.
pub(super) fn notes(student: &Grades, locale: Locale) -> String {
    let mut out = String::new();
    for note in &student.notes {
        let note = text!("note: {note}", "nota: {note}");
        for (index, line) in note.get(locale).lines().enumerate() {
            let indent = if index == 0 || line.is_empty() { "" } else { "  " };
            _ = writeln!(out, "{indent}{}", printable(&line.replace('\t', "    ")));
        }
    }
    out
}

/// One student's points, and what to mend.
pub fn feedback(student: &Grades, locale: Locale) -> String {
    let mut out =
        format!("{}: {}/{}\n", printable(&student.name), student.score(), student.max_score());
    notes(student, locale).lines().for_each(|line| _ = writeln!(out, "  {line}"));
    for (case, details) in student.cases.iter().zip(case_feedback(student, locale)) {
        if !details.is_empty() {
            _ = writeln!(
                out,
                "  {}: {}/{}",
                printable(case.source.name()),
                rounded(case.score),
                case.max_score
            );
            details.lines().for_each(|line| _ = writeln!(out, "    {line}"));
        }
    }
    out
}

/// The class as rows of cells, headings first.
pub(super) fn rows(class: &Class, locale: Locale) -> Vec<Vec<String>> {
    let headings =
        [text!("student", "estudiante"), text!("score", "nota"), text!("max_score", "máximo")];
    let programs = class
        .students
        .first()
        .into_iter()
        .flat_map(|it| &it.cases)
        .map(|case| case.source.name().to_owned());
    let row = |student: &Grades| {
        let points = [student.score(), student.max_score()]
            .into_iter()
            .chain(student.cases.iter().map(|case| rounded(case.score)));
        [student.name.clone()].into_iter().chain(points.map(|points| points.to_string())).collect()
    };
    let headings =
        headings.iter().map(|heading| heading.get(locale).to_owned()).chain(programs).collect();
    [headings].into_iter().chain(class.students.iter().map(row)).collect()
}

/// A row for each student, and a column for each program.
pub fn class_table(class: &Class, locale: Locale) -> String {
    const WIDEST_NAME: usize = 200;
    let mut rows = rows(class, locale);
    for cell in rows.iter_mut().flatten() {
        *cell = printable(cell).into_owned();
    }
    let columns = Columns::fitting(&rows, WIDEST_NAME);
    let side = |column| if column == 0 { Side::Left } else { Side::Right };
    rows.iter().map(|row| columns.line(row, "  ", side) + "\n").collect()
}
