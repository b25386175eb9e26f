//! Earley's recogniser, which takes any context-free grammar and one terminal at a time.

use foldhash::HashSet;
use pl1_core::grammar::{Grammar, Sets, Symbol};

/// How many items one recogniser may handle. An ambiguous grammar needs cubic time.
const BUDGET: usize = 4_000_000;

/// A production under way: how much of its body has been seen, and after which terminal it began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: u32,
    seen: u32,
    origin: u32,
}

impl Item {
    fn advanced(self) -> Item {
        Item { seen: self.seen + 1, ..self }
    }
}

pub(super) struct Recogniser<'g> {
    grammar: &'g Grammar,
    nullable: Vec<bool>,
    /// The items before the first terminal, and after each one.
    chart: Vec<Vec<Item>>,
    budget: usize,
}

impl<'g> Recogniser<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let nullable = Sets::deriving(grammar, |_| false);
        let mut recogniser = Recogniser { grammar, nullable, chart: Vec::new(), budget: BUDGET };
        recogniser.close(recogniser.predictions(grammar.start()).collect());
        recogniser
    }

    /// Takes the next terminal, and tells whether some sentence starts with all those taken.
    pub(super) fn take(&mut self, terminal: usize) -> bool {
        let items = self.advanced_over(Symbol::Terminal(terminal), self.chart.len() - 1);
        let fits = !items.is_empty();
        self.close(items);
        fits
    }

    /// Whether the terminals taken are a sentence.
    pub(super) fn is_complete(&self) -> bool {
        self.chart[self.chart.len() - 1].iter().any(|&item| {
            let is_start = self.grammar[item.production].head == self.grammar.start();
            is_start && item.origin == 0 && self.next(item).is_none()
        })
    }

    /// Forgets all but the first `count` terminals.
    pub(super) fn rewind(&mut self, count: usize) {
        self.chart.truncate(count + 1);
    }

    /// After this its answers mean nothing.
    pub(super) fn is_exhausted(&self) -> bool {
        self.budget == 0
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.grammar[item.production].body.get(item.seen as usize).copied()
    }

    fn predictions(&self, nonterminal: usize) -> impl Iterator<Item = Item> + use<'g> {
        let origin = self.chart.len() as u32;
        let productions = self.grammar.alternatives(nonterminal).iter();
        productions.map(move |&production| Item { production, seen: 0, origin })
    }

    fn advanced_over(&mut self, symbol: Symbol, position: usize) -> Vec<Item> {
        let items = self.chart.get(position).map_or(&[][..], Vec::as_slice);
        self.budget = self.budget.saturating_sub(items.len());
        items
            .iter()
            .filter(|&&item| self.next(item) == Some(symbol))
            .map(|item| item.advanced())
            .collect()
    }

    /// Adds to the chart the `pending` items, with all that they predict and complete.
    fn close(&mut self, mut pending: Vec<Item>) {
        let mut items = HashSet::default();
        while let Some(item) = pending.pop().filter(|_| self.budget > 0) {
            self.budget -= 1;
            if !items.insert(item) {
                continue;
            }
            match self.next(item) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(wanted)) => {
                    pending.extend(self.predictions(wanted));
                    if self.nullable[wanted] {
                        pending.push(item.advanced());
                    }
                }
                None => {
                    let head = Symbol::Nonterminal(self.grammar[item.production].head);
                    pending.extend(self.advanced_over(head, item.origin as usize));
                }
            }
        }
        self.chart.push(items.into_iter().collect());
    }
}
