//! The panes of a compilation, which its page and the playground both show.

use maud::{Markup, PreEscaped, html};
use pl1_core::{
    Analysis, Diagnostic, Diagnostics, Locale, Severity, Source, Span, Text, Tree, text,
};

pub use super::linking::colour;
use super::linking::{self, symbol_name, tokens_at};
use super::stepper::replay_if_parsed;
pub use super::stepper::stepper;
use super::symbol_kinds;
use crate::picture::Picture;
use crate::printable;
use crate::text::attributes;

const MOST_TOKENS: usize = 10_000;
/// Macros can make a short text mean much.
const MOST_SYMBOLS: usize = 10_000;
/// A browser is slow to step through a larger tree, so it is left out.
const MOST_NODES: usize = 5000;
/// How much of a line is quoted on each side of a place.
const QUOTED_BYTES: usize = 80;

/// One way to draw a program as a tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TreeView {
    /// The parse tree, without its chains and its λ.
    Folded,
    /// Every node of the parse tree.
    Whole,
    /// The abstract syntax tree.
    Ast,
}

impl TreeView {
    fn name(self) -> &'static str {
        match self {
            TreeView::Folded => "folded",
            TreeView::Whole => "tree",
            TreeView::Ast => "ast",
        }
    }

    fn title(self) -> Text {
        match self {
            TreeView::Folded => text!("Parse tree", "Árbol sintáctico"),
            TreeView::Whole => text!("Every node", "Todos los nodos"),
            TreeView::Ast => Text::plain("AST"),
        }
    }
}

/// Says why the panes of `analysis` would be too large, if they would.
pub fn check_size(analysis: &Analysis) -> Result<(), Text> {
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

/// A box with a title.
pub fn pane(id: &str, title: &str, contents: Markup) -> Markup {
    html! {
        section.pane #(id) {
            .bar { h2 { (title) } }
            .scroll tabindex="0" role="group" aria-label=(title) { (contents) }
        }
    }
}

/// A message, with what it quotes between backticks as code.
pub fn prose(text: &str) -> Markup {
    let mut out = String::new();
    let mut rest = text;
    // What is quoted has a character at least, so a backtick can itself be quoted.
    while let Some((before, after)) = rest.split_once('`')
        && let Some((end, _)) = after.char_indices().skip(1).find(|&(_, c)| c == '`')
    {
        out += &html! { (before) code { (printable(&after[..end])) } }.0;
        rest = &after[end + 1..];
    }
    html! { (PreEscaped(out)) (rest) }
}

/// Those of the `views` that the program has, with the buttons that choose, fit and zoom them.
pub fn trees(analysis: &Analysis, views: &[TreeView], locale: Locale) -> Markup {
    let parse_tree = replay_if_parsed(analysis).map(|replay| replay.into_tree());
    let tree_of =
        |view| if view == TreeView::Ast { analysis.ast.as_ref() } else { parse_tree.as_ref() };
    let trees: Vec<(TreeView, &Tree)> =
        views.iter().filter_map(|&view| Some((view, tree_of(view)?))).collect();
    let too_large = |view: TreeView| {
        let artefact = if view == TreeView::Ast { "ast" } else { "tree" };
        text!(
            "This tree has more than {MOST_NODES} nodes. Draw a part of it with `--format svg --emit {artefact} --lines 1-5`.",
            "Este árbol tiene más de {MOST_NODES} nodos. Dibuja una parte con `--format svg --emit {artefact} --lines 1-5`."
        )
    };
    let picture = |view: TreeView, tree: &Tree| match tree.nodes().len() {
        ..=MOST_NODES => linking::tree(analysis, tree, view == TreeView::Folded),
        _ => html! { p.faint { (prose(too_large(view).get(locale))) } },
    };
    let pictures =
        trees.iter().map(|&(view, tree)| (view.name(), view.title(), picture(view, tree)));
    pictures_pane(&pictures.collect::<Vec<_>>(), locale)
}

/// The scanner's automaton, with the states that the program went through.
pub fn automaton(analysis: &Analysis, locale: Locale) -> Markup {
    let picture =
        Picture::of(pl1_core::Artefact::Scan, analysis, None).filter(|it| it.check_size().is_ok());
    let drawn =
        picture.map(|it| ("scan", text!("Automaton", "Autómata"), PreEscaped(super::picture(&it))));
    pictures_pane(drawn.as_slice(), locale)
}

fn pictures_pane(pictures: &[(&str, Text, Markup)], locale: Locale) -> Markup {
    let zooms =
        [("0.7", "−", text!("Zoom out", "Alejar")), ("1.43", "+", text!("Zoom in", "Acercar"))];
    html! {
        @if !pictures.is_empty() {
            section.pane #tree {
                .bar {
                    @for (index, (name, title, _)) in pictures.iter().enumerate() {
                        button data-tree=(name) aria-pressed=(index == 0) { (title.get(locale)) }
                    }
                    span.spacer {}
                    button #enlarge aria-pressed="false" { (text!("Enlarge", "Ampliar").get(locale)) }
                    button #fit { (text!("Fit", "Ajustar").get(locale)) }
                    @for (factor, sign, title) in zooms { button data-zoom=(factor) aria-label=(title.get(locale)) { (sign) } }
                }
                @for (index, (name, title, picture)) in pictures.iter().enumerate() {
                    .scroll data-tree=(name) hidden[index > 0] tabindex="0" role="group" aria-label=(title.get(locale)) { (picture) }
                }
            }
        }
    }
}

/// The errors and warnings of a program, each tied to its tokens.
pub fn diagnostics(analysis: &Analysis, locale: Locale) -> Markup {
    let unchecked = text!(
        "Names and types were not checked, since the program does not parse.",
        "No se han comprobado los nombres ni los tipos, porque el programa tiene errores léxicos o sintácticos."
    );
    html! {
        @for it in analysis.diagnostics.shown() {
            @let tokens = tokens_at(analysis, it.span);
            div data-first=(tokens.start) data-end=(tokens.end) { (diagnostic(analysis.source, it, locale)) }
        }
        (omitted(&analysis.diagnostics, locale))
        @if analysis.is_left_unchecked() { p.faint { (unchecked.get(locale)) } }
    }
}

/// The errors and warnings of any other file.
pub fn diagnostics_of(source: &Source, diagnostics: &Diagnostics, locale: Locale) -> Markup {
    html! {
        @for it in diagnostics.shown() { (diagnostic(source, it, locale)) }
        (omitted(diagnostics, locale))
    }
}

fn omitted(diagnostics: &Diagnostics, locale: Locale) -> Markup {
    let count = diagnostics.omitted(Severity::Error) + diagnostics.omitted(Severity::Warning);
    html! { @if count > 0 { p.faint { (text!("and {count} more", "y {count} más").get(locale)) } } }
}

/// One error or warning, with its line, its other places and its help.
pub fn diagnostic(source: &Source, diagnostic: &Diagnostic, locale: Locale) -> Markup {
    let Diagnostic { code, span, message, labels, help, .. } = diagnostic;
    let (own, others): (Vec<_>, Vec<_>) = labels.iter().partition(|label| label.span == *span);
    let noun = crate::diagnostics::noun(code.severity());
    html! {
        .diagnostic.warning[!diagnostic.is_error()] {
            p { span.badge.bad[diagnostic.is_error()].partial[!diagnostic.is_error()] { (noun.get(locale)) " " (code) } " " (prose(message.get(locale))) }
            (quotation(source, *span, own.first().map(|it| &it.text), locale))
            @for label in others { (quotation(source, label.span, Some(&label.text), locale)) }
            @if let Some(help) = help {
                @for line in help.get(locale).lines() { p.help { b { (text!("help", "ayuda").get(locale)) } " " (prose(line)) } }
            }
        }
    }
}

fn quotation(source: &Source, span: Span, label: Option<&Text>, locale: Locale) -> Markup {
    let (text, at) = (source.text(), source.position(span));
    let line = source.line(at.line).range();
    let start = span.range().start.clamp(line.start, line.end);
    let end =
        text.floor_char_boundary(span.range().end.clamp(start, line.end).min(start + QUOTED_BYTES));
    let before =
        &text[text.ceil_char_boundary(start.saturating_sub(QUOTED_BYTES).max(line.start))..start];
    let after = &text[end..text.floor_char_boundary((end + QUOTED_BYTES).min(line.end))];
    let shown = |part: &str| printable(&part.replace('\t', " ")).into_owned();
    html! {
        p.quotation {
            span.faint.code { (at) }
            code { (shown(before.trim_start())) mark { (shown(&text[start..end])) } (shown(after.trim_end())) }
            @if let Some(label) = label { span.faint { (prose(label.get(locale))) } }
        }
    }
}

/// The table of tokens.
pub fn tokens(analysis: &Analysis) -> Markup {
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

/// The symbol tables.
pub fn symbols(analysis: &Analysis, locale: Locale) -> Markup {
    let Some(tables) = &analysis.symbols else {
        return html! { p.faint { (text!("Names were not checked.", "No se han comprobado los nombres.").get(locale)) } };
    };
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
