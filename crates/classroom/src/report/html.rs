//! A class on one page: students × programs, each cell opening its differences beside the program.

use maud::{Markup, html};
use pl1_compare::report::headline;
use pl1_core::{Locale, Position, Text, text};

use super::cases::Outcome;
use super::text::notes;
use crate::grade::{Case, Class, rounded};
use crate::{Finding, Status, Verdict};

const STYLE: &str = include_str!("../../assets/class.css");
const SCRIPT: &str = include_str!("../../assets/class.js");

/// The page.
pub fn html(class: &Class, locale: Locale) -> String {
    let say = |english, spanish| Text::new(english, spanish).get(locale).to_owned();
    let (title, programs) =
        (say("Grades", "Notas"), class.students.first().map_or(&[][..], |it| &it.cases));
    let body = html! {
        header {
            h1 { (title) }
            span.faint { (say("Choose a cell, with the mouse or the arrow keys.", "Elige una celda, con el ratón o con las flechas.")) }
        }
        main {
            section.pane #class { .scroll {
                table.grid {
                    thead { tr {
                        th { (say("student", "estudiante")) }
                        th { (say("score", "nota")) }
                        @for case in programs { th scope="col" { (case.source.name()) } }
                    } }
                    tbody {
                        @for (row, student) in class.students.iter().enumerate() {
                            tr {
                                th scope="row" { (student.name) }
                                td { (student.score()) "/" (student.max_score()) }
                                @for (column, case) in student.cases.iter().enumerate() { (cell(case, row, column)) }
                            }
                        }
                    }
                }
            } }
            section.pane #differences { .scroll tabindex="0" aria-live="polite" {
                @for (row, student) in class.students.iter().enumerate() {
                    @if !student.notes.is_empty() { pre.notes #{ "notes-" (row) } hidden { (notes(student, locale)) } }
                    @for (column, case) in student.cases.iter().enumerate() {
                        article #{ "case-" (row) "-" (column) } hidden {
                            .bar { h2 { (student.name) ": " (case.source.name()) } }
                            @for each in &case.verdicts { (verdict(case, each, link, locale)) }
                        }
                    }
                }
            } }
            section.pane #source { .scroll tabindex="0" {
                @for (column, case) in programs.iter().enumerate() {
                    pre.listing #{ "program-" (column) } hidden { @for line in case.source.text().lines() { span.line { (line) } } }
                }
            } }
        }
    };
    pl1_render::html::page(&title, locale, &body.0, STYLE, SCRIPT)
}

/// The style and the sign that show how a case went.
pub(super) fn look(case: &Case) -> (&'static str, &'static str) {
    match Outcome::of(case) {
        Outcome::Passed => ("good", "✓"),
        Outcome::Skipped => ("faint", "–"),
        Outcome::Failed if case.score > 0.0 => ("partial", "≈"),
        Outcome::Failed => ("bad", "✗"),
    }
}

fn cell(case: &Case, row: usize, column: usize) -> Markup {
    let (look, sign) = look(case);
    html! { td.(look) { button data-row=(row) data-column=(column) tabindex="-1" { (sign) " " (rounded(case.score)) } } }
}

fn link(at: Position) -> Markup {
    html! { button.code data-line=(at.line) { (at) } }
}

/// One verdict. `place` writes a position in the program.
pub(super) fn verdict(
    case: &Case,
    verdict: &Verdict,
    place: fn(Position) -> Markup,
    locale: Locale,
) -> Markup {
    let finding = |finding: &Finding, is_note: bool| {
        let at = finding.span.map(|span| case.source.position(span));
        let in_file = finding.line.zip(verdict.file.as_ref());
        html! {
            li.faint[is_note] {
                @if let Some(at) = at { (place(at)) " " }
                @if is_note { (text!("note: ", "nota: ").get(locale)) }
                (pl1_render::html::panes::prose(finding.message.get(locale)))
                @if let Some((line, file)) = in_file { " " span.faint { "(" (file) ":" (line) ")" } }
            }
        }
    };
    let look = match verdict.status {
        Status::Same => "good",
        Status::Skipped => "faint",
        _ => "bad",
    };
    html! {
        h3 { span.badge.(look) { (headline(verdict).get(locale)) } }
        ul {
            @for difference in &verdict.differences { (finding(difference, false)) }
            @if verdict.omitted > 0 { li.faint { (text!("and {} more", "y {} más", verdict.omitted).get(locale)) } }
            @for note in &verdict.notes { (finding(note, true)) }
        }
    }
}
