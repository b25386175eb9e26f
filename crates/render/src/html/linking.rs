//! What ties the panes of a page together: everything names the tokens that it covers.

use std::ops::Range;

use maud::{Markup, PreEscaped, html};
use pl1_core::{Analysis, Span, Token, TokenClass, Tree};

use crate::picture::Picture;

/// The tokens that `span` covers. An empty span covers none.
pub(super) fn tokens_in(analysis: &Analysis, span: Span) -> Range<usize> {
    let first =
        analysis.tokens.partition_point(|token| token.span.end <= span.start && token.span != span);
    let end = analysis.tokens.partition_point(|token| token.span.start < span.end);
    first..end.max(first)
}

/// The same, or else the nearest token after it.
pub(super) fn tokens_at(analysis: &Analysis, span: Span) -> Range<usize> {
    let tokens = tokens_in(analysis, span);
    let first = tokens.start.min(analysis.tokens.len().saturating_sub(1));
    first..tokens.end.max(first + 1)
}

pub(super) fn symbol_name(table: usize, entry: usize) -> String {
    format!("{table}.{entry}")
}

/// The numbered lines of the program, in which each token can be pointed at.
pub(super) fn source(analysis: &Analysis) -> Markup {
    const LINE_BREAK: &str = "</span><span class=\"line\">";
    let text = analysis.source.text();
    let wrong: Vec<Range<usize>> =
        analysis.diagnostics.errors().map(|it| tokens_at(analysis, it.span)).collect();
    let (mut out, mut at) = (String::new(), 0);
    let mut add = |part: &str, show: &dyn Fn(&str) -> Markup| {
        out += &part.split('\n').map(|piece| show(piece).0).collect::<Vec<_>>().join(LINE_BREAK);
    };
    let between = |piece: &str| {
        if piece.trim().is_empty() {
            html! { (piece) }
        } else {
            html! { span.faint { (piece) } }
        }
    };
    for (index, &token) in analysis.tokens.iter().enumerate() {
        let (start, end) = (token.span.range().start.max(at), token.span.range().end.max(at));
        let symbol = analysis.symbols.as_ref().and_then(|it| it.reference_at(token.span));
        add(&text[at..start], &between);
        add(&text[start..end], &|piece| {
            html! {
                span.(colour(analysis, token)).wrong[wrong.iter().any(|it| it.contains(&index))]
                    data-first=(index) data-end=(index + 1) data-symbol=[symbol.map(|it| symbol_name(it.table, it.entry))] { (piece) }
            }
        });
        at = end;
    }
    add(text[at..].trim_end(), &between);
    html! { pre.listing { span.line { (PreEscaped(out)) } } }
}

/// The class that a token is shown with.
pub fn colour(analysis: &Analysis, token: Token) -> &'static str {
    match analysis.lexicon[token.kind].class {
        TokenClass::Keyword => "keyword",
        TokenClass::Integer | TokenClass::Real | TokenClass::String | TokenClass::Character => {
            "literal"
        }
        _ => "plain",
    }
}

pub(super) fn tree(analysis: &Analysis, tree: &Tree, is_folded: bool) -> Markup {
    let mut parents = vec![None; tree.nodes().len()];
    for (index, node) in tree.nodes().iter().enumerate() {
        node.children.iter().for_each(|child| parents[child.index()] = Some(index));
    }
    let mut folded_in = vec![String::new(); parents.len()];
    let picture = if is_folded {
        let (picture, owners) = Picture::of_folded_tree(tree, analysis.source);
        owners
            .into_iter()
            .enumerate()
            .for_each(|(node, owner)| folded_in[owner] += &format!(" {node}"));
        picture
    } else {
        Picture::of_tree(tree, analysis.source, None)
    };
    let attributes = |node: usize| {
        let Range { start, end } = tokens_in(analysis, tree.nodes()[node].span);
        let parent =
            parents[node].map(|parent| format!(" data-parent=\"{parent}\"")).unwrap_or_default();
        let steps = if is_folded {
            format!(" data-steps=\"{}\"", folded_in[node].trim())
        } else {
            String::new()
        };
        format!(" data-node=\"{node}\"{parent}{steps} data-first=\"{start}\" data-end=\"{end}\"")
    };
    PreEscaped(picture.markup("", &attributes))
}
