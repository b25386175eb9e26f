//! The LR(0) automaton, which every LR method starts from.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use pl1_core::grammar::{Grammar, Symbol};

use super::check_size;
use crate::Limit;

/// A production with a dot in its body. Production 0 is `S' → S`, which augments the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub(crate) production: u32,
    pub(crate) dot: u32,
}

pub(crate) struct State {
    /// Its kernel, then the productions of each nonterminal of its closure.
    pub(crate) items: Vec<Item>,
    pub(crate) kernel_size: usize,
    /// In order of symbol.
    pub(crate) transitions: Vec<(Symbol, usize)>,
}

pub(crate) struct Automaton {
    pub(crate) states: Vec<State>,
    start_body: [Symbol; 1],
}

impl Automaton {
    /// The items of the next state. `closed_in` tells the last state that took each nonterminal.
    fn closure(&self, grammar: &Grammar, kernel: &[Item], closed_in: &mut [usize]) -> Vec<Item> {
        let (state, mut items, mut next) = (self.states.len(), kernel.to_vec(), 0);
        while let Some(&item) = items.get(next) {
            if let Some(&Symbol::Nonterminal(wanted)) = self.after_dot(grammar, item).first()
                && closed_in[wanted] != state
            {
                closed_in[wanted] = state;
                let productions = grammar.alternatives(wanted).iter();
                items.extend(productions.map(|&production| Item { production, dot: 0 }));
            }
            next += 1;
        }
        items
    }

    pub(crate) fn new(grammar: &Grammar) -> Result<Automaton, Limit> {
        let mut automaton =
            Automaton { states: Vec::new(), start_body: [Symbol::Nonterminal(grammar.start())] };
        let mut kernels: IndexSet<Vec<Item>, foldhash::fast::RandomState> =
            IndexSet::from_iter([vec![Item { production: 0, dot: 0 }]]);
        let (mut closed_in, mut item_count) = (vec![usize::MAX; grammar.nonterminals().len()], 0);
        while let Some(kernel) = kernels.get_index(automaton.states.len()) {
            let (items, kernel_size) =
                (automaton.closure(grammar, kernel, &mut closed_in), kernel.len());
            // States are numbered as a student finds them: by the first item that leads to each.
            let mut advanced: indexmap::IndexMap<Symbol, Vec<Item>, foldhash::fast::RandomState> =
                Default::default();
            for &item in &items {
                if let Some(&symbol) = automaton.after_dot(grammar, item).first() {
                    advanced.entry(symbol).or_default().push(Item { dot: item.dot + 1, ..item });
                }
            }
            let transitions: BTreeMap<Symbol, usize> = (advanced.into_iter())
                .map(|(symbol, mut kernel)| {
                    kernel.sort_unstable();
                    (symbol, kernels.insert_full(kernel).0)
                })
                .collect();
            item_count += items.len();
            check_size("LR(0)", kernels.len(), item_count, grammar.terminals().len())?;
            automaton.states.push(State {
                items,
                kernel_size,
                transitions: transitions.into_iter().collect(),
            });
        }
        Ok(automaton)
    }

    pub(crate) fn body<'s>(&'s self, grammar: &'s Grammar, production: u32) -> &'s [Symbol] {
        grammar.get(production).map_or(&self.start_body, |production| &production.body)
    }

    pub(crate) fn after_dot<'s>(&'s self, grammar: &'s Grammar, item: Item) -> &'s [Symbol] {
        &self.body(grammar, item.production)[item.dot as usize..]
    }

    /// `A → x • B`.
    pub(crate) fn show(&self, grammar: &Grammar, item: Item) -> String {
        let mut words: Vec<&str> = self
            .body(grammar, item.production)
            .iter()
            .map(|&symbol| grammar.name(symbol))
            .collect();
        words.insert(item.dot as usize, "•");
        let head = match grammar.get(item.production) {
            Some(production) => grammar.name(Symbol::Nonterminal(production.head)).to_owned(),
            None => crate::transform::primed(grammar.name(self.start_body[0]), |name| {
                grammar.nonterminal(name).is_some()
            }),
        };
        format!("{head} → {}", words.join(" "))
    }
}

/// Where `transitions` lead on `symbol`.
pub(crate) fn target(transitions: &[(Symbol, usize)], symbol: Symbol) -> Option<usize> {
    transitions
        .binary_search_by_key(&symbol, |&(symbol, _)| symbol)
        .ok()
        .map(|index| transitions[index].1)
}

impl State {
    pub(crate) fn next(&self, symbol: Symbol) -> Option<usize> {
        target(&self.transitions, symbol)
    }
}
