//! One page that shows a whole compilation.

use maud::{Markup, html};
use pl1_core::{Analysis, Artefact, Locale, Severity, Tables, Text, Tree, text};

use super::linking::{self, symbol_name, tokens_at};
use super::{stepper, symbol_kinds};
use crate::diagnostics::{self, Style};
use crate::printable;
use crate::text::{attributes, verdict};

/// What an analysis should hold for its page.
pub const ARTEFACTS: [Artefact; 4] =
    [Artefact::Tokens, Artefact::Tree, Artefact::Ast, Artefact::Symbols];

const MOST_TOKENS: usize = 10_000;
/// Macros can make a short text mean much.
const MOST_SYMBOLS: usize = 10_000;
/// A browser is slow to step through a larger tree, so the page leaves it out.
const MOST_NODES: usize = 5000;
const STYLE: &str = include_str!("../../assets/compilation.css");
const LINKS: &str = include_str!("../../assets/links.js");

/// The page of an analysis that has [`ARTEFACTS`], or why it would be too large.
pub fn compilation(analysis: &Analysis, locale: Locale) -> Result<String, Text> {
    check_size(analysis)?;
    let say = |english, spanish| Text::new(english, spanish).get(locale).to_owned();
    let replay = analysis.replay().filter(|_| !analysis.parse.is_empty() || analysis.ast.is_some());
    let parse_tree = replay.clone().map(|replay| replay.into_tree());
    let trees = [
        ("tree", say("Parse tree", "Árbol sintáctico"), &parse_tree),
        ("ast", "AST".into(), &analysis.ast),
    ];
    let trees: Vec<_> = trees
        .into_iter()
        .filter_map(|(name, title, tree)| Some((name, title, tree.as_ref()?)))
        .collect();
    let (name, language) = (printable(analysis.source.name()), analysis.frontend.language().title);
    let body = html! {
        header {
            h1 { (name) }
            span.faint { (language) @if let Some(dialect) = analysis.frontend.dialect() { ", " (dialect) } }
            span.badge.good[analysis.is_ok()].bad[!analysis.is_ok()] { (verdict(analysis).get(locale)) }
            span.spacer {}
            span.faint {
                (say("Point at anything, or use Tab and ↑ ↓.", "Señala cualquier cosa, o usa Tab y ↑ ↓."))
                @if replay.is_some() { (say(" Step with ← →, Home and End.", " Avanza con ← →, Inicio y Fin.")) }
            }
        }
        main {
            .column {
                (pane("source", &say("Source", "Programa"), linking::source(analysis)))
                @if !analysis.diagnostics.shown().is_empty() {
                    (pane("diagnostics", &say("Diagnostics", "Diagnósticos"), diagnostics(analysis, locale)))
                }
                .row {
                    (pane("tokens", "Tokens", tokens(analysis)))
                    @let tables = analysis.symbols.as_ref().map(|tables| symbols(analysis, tables, locale));
                    @let none = say("Names were not checked.", "No se han comprobado los nombres.");
                    (pane("symbols", &say("Symbols", "Símbolos"), tables.unwrap_or(html! { p.faint { (none) } })))
                }
            }
            .column {
                @if !trees.is_empty() { (tree_pane(analysis, &trees, locale)) }
                @if let Some(replay) = replay.clone() { (stepper::panes(replay, analysis, locale)) }
            }
        }
    };
    let script = [LINKS, if replay.is_some() { stepper::SCRIPT } else { "" }].concat();
    Ok(super::page(&name, locale, &body.0, STYLE, &script))
}

fn check_size(analysis: &Analysis) -> Result<(), Text> {
    let entries = analysis
        .symbols
        .iter()
        .flat_map(|it| &it.tables)
        .map(|table| table.entries.len())
        .sum::<usize>();
    if analysis.tokens.len() <= MOST_TOKENS && entries <= MOST_SYMBOLS {
        return Ok(());
    }
    Err(text!(
        "a page holds at most {MOST_TOKENS} tokens and {MOST_SYMBOLS} symbols",
        "en una página caben como mucho {MOST_TOKENS} tokens y {MOST_SYMBOLS} símbolos"
    ))
}

pub(super) fn pane(id: &str, title: &str, contents: Markup) -> Markup {
    html! {
        section.pane #(id) {
            .bar { h2 { (title) } }
            .scroll tabindex="0" role="group" aria-label=(title) { (contents) }
        }
    }
}

fn tree_pane(analysis: &Analysis, trees: &[(&str, String, &Tree)], locale: Locale) -> Markup {
    let zooms =
        [("0.7", "−", text!("Zoom out", "Alejar")), ("1.43", "+", text!("Zoom in", "Acercar"))];
    let too_large = text!(
        "This tree has more than {MOST_NODES} nodes. Draw a part of it with ",
        "Este árbol tiene más de {MOST_NODES} nodos. Dibuja una parte con "
    );
    html! {
        section.pane #tree {
            .bar {
                @for (index, (name, title, _)) in trees.iter().enumerate() {
                    button data-tree=(name) aria-pressed=(index == 0) { (title) }
                }
                span.spacer {}
                button #enlarge aria-pressed="false" { (text!("Tree only", "Solo el árbol").get(locale)) }
                @for (factor, sign, title) in zooms { button data-zoom=(factor) aria-label=(title.get(locale)) { (sign) } }
            }
            @for (index, (name, title, tree)) in trees.iter().enumerate() {
                .scroll data-tree=(name) hidden[index > 0] tabindex="0" role="group" aria-label=(title) {
                    @if tree.nodes().len() <= MOST_NODES {
                        (linking::tree(analysis, tree))
                    } @else {
                        p.faint { (too_large.get(locale)) code { "--format svg --emit " (name) " --lines 1-5" } }
                    }
                }
            }
        }
    }
}

fn diagnostics(analysis: &Analysis, locale: Locale) -> Markup {
    let omitted = analysis.diagnostics.omitted(Severity::Error)
        + analysis.diagnostics.omitted(Severity::Warning);
    html! {
        @for diagnostic in analysis.diagnostics.shown() {
            @let tokens = tokens_at(analysis, diagnostic.span);
            pre.warning[!diagnostic.is_error()] data-first=(tokens.start) data-end=(tokens.end) {
                @for line in diagnostics::one(analysis.source, diagnostic, Style::plain(locale)).trim_end().lines() {
                    span.prose[!is_quotation(line)] { (line) "\n" }
                }
            }
        }
        @if omitted > 0 { p.faint { (text!("and {omitted} more", "y {omitted} más").get(locale)) } }
    }
}

/// Whether a line of a diagnostic has a margin. If it were folded, its carets would point amiss.
fn is_quotation(line: &str) -> bool {
    line.trim_start_matches(|it: char| it == ' ' || it.is_ascii_digit()).starts_with(['|', '-'])
}

fn tokens(analysis: &Analysis) -> Markup {
    html! {
        table.code {
            @for (index, token) in analysis.listed_tokens().iter().enumerate() {
                tr data-first=(index) data-end=(index + 1) {
                    td.faint { (analysis.source.position(token.span)) }
                    td { (analysis.lexicon[token.kind].name) }
                    td { (printable(analysis.source.slice(token.span))) }
                }
            }
        }
    }
}

fn symbols(analysis: &Analysis, tables: &Tables, locale: Locale) -> Markup {
    html! {
        @for (number, table) in tables.tables.iter().enumerate().filter(|(_, it)| !it.entries.is_empty()) {
            h3 { (symbol_kinds::title(table.kind, locale)) " " (table.owner.as_deref().unwrap_or_default()) }
            table.code {
                @for (index, entry) in table.entries.iter().enumerate() {
                    @let tokens = linking::tokens_in(analysis, entry.span);
                    tr data-first=(tokens.start) data-end=(tokens.end) data-symbol=(symbol_name(number, index)) {
                        td { (entry.name) }
                        td.faint { (symbol_kinds::title(entry.role, locale)) }
                        td { (attributes(entry)) }
                    }
                }
            }
        }
    }
}
