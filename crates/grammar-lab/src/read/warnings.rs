//! Warns about the symbols that are undeclared, unreachable or unproductive.

use foldhash::HashSet;
use pl1_core::grammar::{Grammar, Sets, Symbol};
use pl1_core::{Diagnostics, Text, lexing, spelling, text};

use super::draft::{Draft, Mention};
use super::typed::{is_glued, letters};
use crate::errors::GrammarError;

impl Draft {
    /// Warns about each doubtful symbol once: at its first production, or else at its first use.
    pub(super) fn warn(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        let (is_productive, is_reachable) = (Sets::deriving(grammar, |_| true), reachable(grammar));
        let declared: Option<HashSet<&str>> =
            self.nonterminals.as_ref().map(|all| all.iter().map(String::as_str).collect());
        let mentions = self
            .rules
            .iter()
            .map(|rule| &rule.head)
            .chain(self.rules.iter().flat_map(|rule| &rule.body))
            .filter(|mention| !self.helpers.contains_key(&mention.name));
        let mut seen = HashSet::default();
        for Mention { name, span } in mentions.filter(|mention| seen.insert(&mention.name)) {
            let (shown, nonterminal) = (Text::code(name), grammar.nonterminal(name));
            let (is_declared, taken_as) = match nonterminal {
                Some(_) => (
                    declared.as_ref().is_none_or(|all| all.contains(name.as_str())),
                    text!("a nonterminal", "un no terminal"),
                ),
                None => (
                    name == Grammar::END_NAME
                        || self.terminals.as_ref().is_none_or(|all| all.contains(name)),
                    text!("a terminal", "un terminal"),
                ),
            };
            if !is_declared {
                let known = grammar
                    .nonterminals()
                    .chain(self.terminals.iter().flatten().map(String::as_str));
                diagnostics
                    .report(*span, GrammarError::Undeclared { name: shown.clone(), taken_as })
                    .help_with(|| spacing_advice(name, grammar).or_else(|| advice(name, known)));
            }
            match nonterminal {
                Some(index) if !is_reachable[index] => {
                    diagnostics.report(*span, GrammarError::Unreachable(shown));
                }
                Some(index) if !is_productive[index] => {
                    diagnostics
                        .report(*span, GrammarError::Unproductive(shown))
                        .help(unproductive_advice(grammar, index));
                }
                _ => {}
            }
        }
    }
}

fn unproductive_advice(grammar: &Grammar, nonterminal: usize) -> Text {
    if grammar.alternatives(nonterminal).is_empty() {
        return text!("it has no productions", "no tiene producciones");
    }
    text!(
        "each of its productions uses a nonterminal that derives none: a recursion needs a production that ends it",
        "todas sus producciones usan un no terminal que tampoco deriva ninguna: una recursión necesita una producción que la termine"
    )
}

/// For `aSb` among rules that put spaces between their symbols.
fn spacing_advice(name: &str, grammar: &Grammar) -> Option<Text> {
    let is_head = |name: &str| grammar.nonterminal(name).is_some();
    let spaced = Text::code(&letters(name).collect::<Vec<_>>().join(" "));
    is_glued(name, is_head).then(|| {
        text!(
            "if these are several symbols, put spaces between them: {spaced}",
            "si son varios símbolos, sepáralos con espacios: {spaced}"
        )
    })
}

fn advice<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<Text> {
    let mut known: Vec<&str> = known.collect();
    known.sort_unstable();
    match name {
        "|" => Some(text!(
            "this format has one production a line, with no `|`",
            "este formato lleva una producción por línea, sin `|`"
        )),
        "λ" | "ε" => {
            Some(text!("an empty body is written `lambda`", "un cuerpo vacío se escribe `lambda`"))
        }
        _ => match name.chars().find(|&c| lexing::is_blank(c)) {
            Some(blank) => Some(text!("it holds {}", "contiene {}", lexing::describe(blank))),
            None => spelling::suggest(name, known),
        },
    }
}

fn reachable(grammar: &Grammar) -> Vec<bool> {
    let (mut is_reached, mut pending) =
        (vec![false; grammar.nonterminals().len()], vec![Symbol::Nonterminal(grammar.start())]);
    while let Some(symbol) = pending.pop() {
        if let Symbol::Nonterminal(next) = symbol
            && !std::mem::replace(&mut is_reached[next], true)
        {
            pending.extend(
                grammar.alternatives(next).iter().flat_map(|&number| &grammar[number].body),
            );
        }
    }
    is_reached
}
