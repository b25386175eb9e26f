//! The marks of a student's sets and table, for people and as JSON.

use pl1_core::{Locale, Text, text};
use serde_json::{Value, json};

use super::page::Page;
use crate::{CellMark, Mark};

/// The sets that are wrong, and a count.
pub fn marks(marks: &[Mark], file: &str, locale: Locale) -> String {
    let mut page = Page::new(locale);
    for mark in marks {
        let line = mark.line;
        if let Some(problem) = &mark.problem {
            page.say(text!("{file}:{line}: {problem}", "{file}:{line}: {problem}"));
        }
        if let Some(fault) = fault(&mark.missing.join(" "), &mark.extra.join(" ")) {
            page.say(text!("{file}:{line}: {} {fault}", "{file}:{line}: a {} {fault}", mark.set));
        }
    }
    let right = marks.iter().filter(|mark| mark.is_right()).count();
    page.say(text!(
        "{right} of {} sets are right",
        "{right} de {} conjuntos son correctos",
        marks.len()
    ));
    page.text
}

/// The cells that are wrong, and a count.
#[doc(hidden)]
pub fn cell_marks(marks: &[CellMark], file: &str, locale: Locale) -> String {
    let quoted = |productions: &[String]| {
        productions.iter().map(|it| format!("`{it}`")).collect::<Vec<_>>().join(", ")
    };
    let mut page = Page::new(locale);
    for mark in marks {
        let place = mark.line.map_or(file.to_owned(), |line| format!("{file}:{line}"));
        let [row, column] = [&mark.row, &mark.column].map(|name| Text::code(name));
        let cell = text!("the cell of {row} and {column}", "la celda de {row} con {column}");
        if let Some(problem) = &mark.problem {
            page.say(text!("{place}: in {cell}, {problem}", "{place}: en {cell}, {problem}"));
        }
        if let Some(fault) = fault(&quoted(&mark.missing), &quoted(&mark.extra)) {
            page.say(text!("{place}: {cell} {fault}", "{place}: a {cell} {fault}"));
        }
    }
    let right = marks.iter().filter(|mark| mark.is_right()).count();
    page.say(text!(
        "{right} of {} cells are right",
        "{right} de {} celdas son correctas",
        marks.len()
    ));
    page.text
}

fn fault(missing: &str, extra: &str) -> Option<Text> {
    let lacks = text!("lacks {missing}", "le falta {missing}");
    let has = text!("should not have {extra}", "le sobra {extra}");
    match (missing, extra) {
        ("", "") => None,
        (_, "") => Some(lacks),
        ("", _) => Some(has),
        _ => Some(text!("{lacks}  and {has}", "{lacks}  y {has}")),
    }
}

/// The marks of a student's sets.
pub fn marks_json(marks: &[Mark]) -> Value {
    marks_json_in(marks, Locale::English)
}

/// As [`marks_json`], with each problem told in `locale`.
#[doc(hidden)]
pub fn marks_json_in(marks: &[Mark], locale: Locale) -> Value {
    let mark = |mark: &Mark| {
        let mut object = json!({
            "set": mark.set,
            "line": mark.line,
            "right": mark.is_right(),
            "missing": mark.missing,
            "extra": mark.extra,
        });
        if let Some(problem) = &mark.problem {
            object["problem"] = problem.get(locale).into();
        }
        object
    };
    marks.iter().map(mark).collect()
}

/// The marks of a student's table.
#[doc(hidden)]
pub fn cell_marks_json(marks: &[CellMark], locale: Locale) -> Value {
    let mark = |mark: &CellMark| {
        let mut object = json!({
            "row": mark.row,
            "column": mark.column,
            "line": mark.line,
            "right": mark.is_right(),
            "missing": mark.missing,
            "extra": mark.extra,
        });
        if let Some(problem) = &mark.problem {
            object["problem"] = problem.get(locale).into();
        }
        object
    };
    marks.iter().map(mark).collect()
}
