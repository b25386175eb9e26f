//! One page that shows a whole compilation.

use maud::html;
use pl1_core::{Analysis, Artefact, Locale, Text};

use super::linking;
use super::panes::{self, TreeView, pane};
use crate::printable;
use crate::text::verdict;

/// What an analysis should hold for its page.
pub const ARTEFACTS: [Artefact; 4] =
    [Artefact::Tokens, Artefact::Tree, Artefact::Ast, Artefact::Symbols];

const STYLE: [&str; 2] =
    [include_str!("../../assets/panes.css"), include_str!("../../assets/compilation.css")];
/// Each module before those that import it.
const MODULES: [&str; 5] = [
    include_str!("../../assets/dom.js"),
    include_str!("../../assets/links.js"),
    include_str!("../../assets/pictures.js"),
    include_str!("../../assets/stepper.js"),
    include_str!("../../assets/panes.js"),
];

/// The page of an analysis that has [`ARTEFACTS`], or why it would be too large.
pub fn compilation(analysis: &Analysis, locale: Locale) -> Result<String, Text> {
    panes::check_size(analysis)?;
    let say = |english, spanish| Text::new(english, spanish).get(locale).to_owned();
    let stepper = panes::stepper(analysis, locale);
    let (name, language) = (printable(analysis.source.name()), analysis.frontend.language().title);
    let body = html! {
        header {
            h1 { (name) }
            span.faint { (language) @if let Some(dialect) = analysis.frontend.dialect() { ", " (dialect) } }
            span.badge.good[analysis.is_ok()].bad[!analysis.is_ok()] { (verdict(analysis).get(locale)) }
            span.spacer {}
            span.faint {
                (say("Point at anything, or use Tab and ↑ ↓.", "Señala cualquier cosa, o usa Tab y ↑ ↓."))
                @if !stepper.0.is_empty() { (say(" Step with ← →, Home and End.", " Avanza con ← →, Inicio y Fin.")) }
            }
        }
        main {
            .column {
                (pane("source", &say("Source", "Programa"), linking::source(analysis)))
                @if !analysis.diagnostics.shown().is_empty() {
                    (pane("diagnostics", &say("Diagnostics", "Diagnósticos"), panes::diagnostics(analysis, locale)))
                }
                .row {
                    (pane("tokens", "Tokens", panes::tokens(analysis)))
                    (pane("symbols", &say("Symbols", "Símbolos"), panes::symbols(analysis, locale)))
                }
            }
            .column {
                (panes::trees(analysis, &[TreeView::Folded, TreeView::Whole, TreeView::Ast], locale))
                (stepper)
            }
        }
    };
    let lines = MODULES
        .iter()
        .flat_map(|module| module.lines())
        .filter(|line| !line.starts_with("import "));
    let script: String =
        lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect();
    let script = format!("\"use strict\";\n{script}enliven(document.body, {{}});");
    Ok(super::page(&name, locale, &body.0, &STYLE.concat(), &script))
}
