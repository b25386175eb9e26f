//! Writes a grammar in plain BNF.

use pl1_core::Locale;
use pl1_core::grammar::{Grammar, Symbol};

use super::page::Page;
use crate::read::{is_glued, is_plain_word};

/// A grammar in plain BNF, which reads back as itself.
pub fn bnf(grammar: &Grammar) -> String {
    let is_head = |name: &str| grammar.nonterminal(name).is_some();
    let can_go_bare = |name: &str| {
        is_plain_word(name) && !name.starts_with(['#', '%']) && !is_glued(name, is_head)
    };
    let quoted = |name: &str| match name {
        _ if can_go_bare(name) => name.to_owned(),
        _ if name.contains('"') => format!("'{name}'"),
        _ => format!("\"{name}\""),
    };
    let start_first = std::iter::once(grammar.start())
        .chain((0..grammar.nonterminals().len()).filter(|&it| it != grammar.start()));
    let mut page = Page::new(Locale::English);
    for head in start_first.filter(|&head| !grammar.alternatives(head).is_empty()) {
        let body = |&number: &u32| match &grammar[number].body[..] {
            [] => "λ".into(),
            body => body
                .iter()
                .map(|&symbol| quoted(grammar.name(symbol)))
                .collect::<Vec<_>>()
                .join(" "),
        };
        let bodies: Vec<String> = grammar.alternatives(head).iter().map(body).collect();
        page.line(&format!(
            "{} -> {}",
            quoted(grammar.name(Symbol::Nonterminal(head))),
            bodies.join(" | ")
        ));
    }
    page.text
}
