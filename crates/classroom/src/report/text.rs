//! Reports for people.

use std::fmt::Write;

use pl1_core::{Locale, Source, Text, text};
use pl1_render::printable;

use crate::grade::{Case, Class, Grades, rounded};
use crate::{Finding, Status, Verdict};

/// What `pl1 diff` says of one program: every verdict, with its notes and the renaming.
pub fn verdicts(source: &Source, verdicts: &[Verdict], locale: Locale) -> String {
    let mut out = String::new();
    for verdict in verdicts {
        write_verdict(&mut out, source, verdict, locale);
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
pub(super) fn headline(verdict: &Verdict) -> Text {
    let count = Text::count(
        verdict.differences.len() + verdict.omitted,
        &Text::new("difference", "diferencia"),
    );
    let status = match verdict.status {
        Status::Same => text!("same", "igual"),
        Status::Different => text!("different ({count})", "distinto ({count:#})"),
        Status::Unreadable => text!("unreadable", "ilegible"),
        Status::Undecided => text!("undecided", "sin decidir"),
    };
    text!("{}: {status}", "{}: {status:#}", verdict.subject.name())
}

fn write_verdict(out: &mut String, source: &Source, verdict: &Verdict, locale: Locale) {
    _ = writeln!(out, "{}", headline(verdict).get(locale));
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
}

/// What there is to say about one case: the verdicts with a difference or a note.
pub(crate) fn case_feedback(case: &Case, locale: Locale) -> String {
    let mut out = String::new();
    for verdict in
        case.verdicts.iter().filter(|it| it.status != Status::Same || !it.notes.is_empty())
    {
        write_verdict(&mut out, case.source, verdict, locale);
    }
    out
}

/// One student's points, and what to mend.
pub fn feedback(student: &Grades, locale: Locale) -> String {
    let mut out =
        format!("{}: {}/{}\n", printable(&student.name), student.score(), student.max_score());
    for case in &student.cases {
        let details = case_feedback(case, locale);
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
    let rows = rows(class, locale);
    let width = |column: usize| {
        rows.iter().map(|row| printable(&row[column]).chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let mut out = String::new();
    for row in &rows {
        _ = write!(out, "{:<1$}", printable(&row[0]), widths[0].min(200));
        row.iter()
            .zip(&widths)
            .skip(1)
            .for_each(|(cell, width)| _ = write!(out, "  {:>width$}", printable(cell)));
        out.push('\n');
    }
    out
}
