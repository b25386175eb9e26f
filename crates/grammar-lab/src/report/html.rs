//! A grammar on one page: its classes, sets and tables, with each conflict marked and explained.

use std::collections::HashMap;

use maud::{Markup, PreEscaped, html};
use pl1_core::grammar::Symbol;
use pl1_core::{Locale, Text, text};
use pl1_render::html::panes::prose;
use pl1_render::picture::Picture;

use super::prose::{explanation, membership, recursions, summary};
use super::sheets::Sheet;
use super::{MOST_EXPLAINED, pictures};
use crate::{Conflict, Lab, Limit, Method};

const STYLE: &str = include_str!("../../assets/grammar.css");
const MOST_CELLS: usize = 200_000;

/// A title, and what stands under it.
type Pane = (Text, Markup);

/// The page. It has the table of the `chosen` method, or else LL(1)'s and the most telling LR one.
pub fn html(lab: &Lab, name: &str, chosen: Option<Method>, locale: Locale) -> String {
    let body = html! {
        header { h1 { (name) } span.faint { (summary(lab).get(locale)) } }
        main { (PreEscaped(html_panes(lab, chosen, locale))) }
    };
    pl1_render::html::page(name, locale, &body.0, STYLE, "")
}

/// What the page has under its title. The playground shows it too.
#[doc(hidden)]
pub fn html_panes(lab: &Lab, chosen: Option<Method>, locale: Locale) -> String {
    let suits = |method: &Method| lab.is_in(*method) == Ok(true);
    let failing = lab.telling_methods(None).into_iter().filter(|&it| it != Method::Ll1);
    let mut methods = vec![Method::Ll1];
    methods.extend(failing.chain([Method::Slr1, Method::Lalr1].into_iter().find(suits)));
    let methods = chosen.map_or(methods, |method| vec![method]);
    let mut panes = vec![
        (text!("Classes", "Clases"), classes(lab, locale)),
        (text!("Productions", "Producciones"), list(&lab.predict_sheet(locale))),
        (text!("Sets", "Conjuntos"), list(&lab.sets_sheet(locale))),
    ];
    for &method in &methods {
        panes.extend(table_and_conflicts(lab, method, locale).unwrap_or_else(|limit| {
            vec![(table_title(method), html! { p.bad { (limit.message().get(locale)) } })]
        }));
    }
    if let Some(&method) = methods.iter().rfind(|&&it| it != Method::Ll1)
        && let Ok(automaton) = pictures::automaton(lab, Some(method), None)
    {
        let title = text!("{} automaton", "Autómata {}", method.title());
        panes.push((title, picture(&automaton, locale)));
    }
    let panes = html! { .grammar {
        nav {
            @for (number, (title, _)) in panes.iter().enumerate() { a href={ "#pane-" (number) } { (title.get(locale)) } }
        }
            @for (number, (title, contents)) in panes.iter().enumerate() {
                section.pane #{ "pane-" (number) } {
                    .bar { h2 { (title.get(locale)) } }
                    .scroll tabindex="0" role="group" aria-label=(title.get(locale)) { (contents) }
                }
            }
    } };
    panes.0
}

fn table_title(method: Method) -> Text {
    text!("{} table", "Tabla {}", method.title())
}

fn picture(picture: &Picture, locale: Locale) -> Markup {
    match picture.check_size() {
        Ok(()) => PreEscaped(pl1_render::html::picture(picture)),
        Err(why) => {
            html! { p.faint { (why.get(locale)) ": " code { "--format svg --states 0-20" } } }
        }
    }
}

fn classes(lab: &Lab, locale: Locale) -> Markup {
    html! {
        table.classes {
            @for &method in Method::ALL {
                @let is_in = lab.is_in(method) == Ok(true);
                tr {
                    th scope="row" { (method.title()) }
                    td { span.badge.good[is_in].bad[!is_in] { (membership(lab, method).get(locale)) } }
                }
            }
        }
        @for line in recursions(lab) { p { (line.get(locale)) } }
    }
}

fn list(sheet: &Sheet) -> Markup {
    html! {
        table.list.code {
            thead { tr { th {} @for column in &sheet.columns { th scope="col" { (column) } } } }
            tbody {
                @for row in &sheet.rows {
                    tr {
                        th scope="row" { (row.heading) }
                        @for (_, entries) in &row.cells { td { (entries.concat()) } }
                    }
                }
            }
        }
    }
}

fn table_and_conflicts(lab: &Lab, method: Method, locale: Locale) -> Result<Vec<Pane>, Limit> {
    let (conflicts, title) = (lab.conflicts(method, MOST_EXPLAINED)?, method.title());
    let more = lab.conflict_count(method)?.saturating_sub(conflicts.len());
    let explained = html! {
        @for (index, conflict) in conflicts.iter().enumerate() { (explained(lab, conflict, index, locale)) }
        @if more > 0 { p.faint { (text!("and {more} more", "y {more} más").get(locale)) } }
    };
    let table = table(lab, &lab.table_sheet(method)?, &conflicts, locale);
    let mut panes = vec![(table_title(method), table)];
    if !conflicts.is_empty() {
        panes.push((text!("{title} conflicts", "Conflictos {title}"), explained));
    }
    Ok(panes)
}

fn anchor(conflict: &Conflict, index: usize) -> String {
    format!("{}-{index}", conflict.method.name())
}

fn table(lab: &Lab, sheet: &Sheet, conflicts: &[Conflict], locale: Locale) -> Markup {
    if sheet.rows.len() * sheet.columns.len() > MOST_CELLS {
        let why = text!(
            "this table has more than {MOST_CELLS} cells",
            "esta tabla tiene más de {MOST_CELLS} celdas"
        );
        return html! { p.faint { (why.get(locale)) ": " code { "--show table" } } };
    }
    let cell_of = |it: &Conflict| (it.row, lab.grammar.name(Symbol::Terminal(it.terminal)));
    let anchors: HashMap<_, _> =
        conflicts.iter().enumerate().map(|(index, it)| (cell_of(it), anchor(it, index))).collect();
    html! {
        table.grid.code {
            thead { tr {
                th { (sheet.corner.get(locale)) }
                @for column in &sheet.columns { th scope="col" { (column) } }
            } }
            tbody {
                @for (number, row) in sheet.rows.iter().enumerate() {
                    tr {
                        th scope="row" { (row.heading) }
                        @for (column, heading) in sheet.columns.iter().enumerate() {
                            @let found = row.cells.binary_search_by_key(&column, |cell| cell.0);
                            @let entries = found.map_or(&[][..], |at| &row.cells[at].1);
                            @match anchors.get(&(number, heading.as_str())).filter(|_| entries.len() > 1) {
                                Some(anchor) => td.bad { a href={ "#" (anchor) } { (entries.join("/")) } },
                                None => td.bad[entries.len() > 1] { (entries.join("/")) },
                            }
                        }
                    }
                }
            }
        }
    }
}

fn explained(lab: &Lab, conflict: &Conflict, index: usize, locale: Locale) -> Markup {
    let lines = explanation(lab, conflict);
    html! {
        article #(anchor(conflict, index)) {
            @if let Some((heading, rest)) = lines.split_first() {
                h3 { (prose(heading.get(locale))) }
                pre { @for line in rest { (prose(line.get(locale))) "\n" } }
            }
            @if let Some(trees) = conflict.ambiguity.as_ref().and_then(|it| pictures::both_trees(lab, it)) {
                @if trees.check_size().is_ok() { (picture(&trees, locale)) }
            }
        }
    }
}
