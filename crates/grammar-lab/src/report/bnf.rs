//! Writes a grammar in plain BNF.

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Diagnostics, Locale, Source};

use super::page::Page;
use crate::read::{Notation, is_glued, is_plain_word, read};

/// A grammar in plain BNF, which reads back as itself.
pub fn bnf(grammar: &Grammar) -> String {
    let is_head = |name: &str| grammar.nonterminal(name).is_some();
    let can_go_bare = |name: &str| {
        is_plain_word(name) && !name.starts_with(['#', '%']) && !is_glued(name, is_head)
    };
    let light = written(grammar, can_go_bare);
    if is_taken_for_bnf(&light) {
        light
    } else {
        written(grammar, |it| is_head(it) && can_go_bare(it))
    }
}

/// Bare terminals can look like the marks of EBNF.
fn is_taken_for_bnf(text: &str) -> bool {
    let Ok(source) = Source::new("", text) else { return true };
    let mut diagnostics = Diagnostics::default();
    read(&source, &mut diagnostics).is_none_or(|it| it.notation() == Some(Notation::Bnf))
}

fn written(grammar: &Grammar, can_go_bare: impl Fn(&str) -> bool) -> String {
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
