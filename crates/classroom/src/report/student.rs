//! One student's page. It has nobody else's data, and needs no script.

use std::collections::HashSet;

use maud::{Markup, html};
use pl1_core::{Locale, Position, text};

use super::cases::{Outcome, worth_telling};
use super::html::{look, verdict};
use super::text::notes;
use crate::grade::{Case, Grades, rounded};

const STYLE: &str = include_str!("../../assets/student.css");

pub(crate) fn student_page(student: &Grades, locale: Locale) -> String {
    let place = |at: Position| html! { code { (at) } };
    let body = html! {
        header { h1 { (student.name) ": " (student.score()) "/" (student.max_score()) } }
        main {
            @if !student.notes.is_empty() { section.pane { pre.notes { (notes(student, locale)) } } }
            @for (case, verdicts) in worth_telling(student) {
                @let (look, sign) = look(case);
                section.pane {
                    .bar {
                        h2 { (case.source.name()) }
                        span.badge.(look) { (sign) " " (rounded(case.score)) "/" (case.max_score) }
                    }
                    @for each in &verdicts { (verdict(case, each, place, locale)) }
                    @if Outcome::of(case) == Outcome::Failed { (program(case, locale)) }
                }
            }
        }
    };
    pl1_render::html::page(&student.name, locale, &body.0, STYLE, "")
}

/// The program, with the lines of the differences marked.
fn program(case: &Case, locale: Locale) -> Markup {
    let spans = case.verdicts.iter().flat_map(|it| &it.differences).filter_map(|it| it.span);
    let marked: HashSet<u32> = spans.map(|span| case.source.position(span).line).collect();
    html! {
        details {
            summary { (text!("The program", "El programa").get(locale)) }
            pre.listing {
                @for (number, line) in (1..).zip(case.source.text().lines()) {
                    span.line.differs[marked.contains(&number)] { (line) }
                }
            }
        }
    }
}
