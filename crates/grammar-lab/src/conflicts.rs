//! Explains conflicts: what competes, an input that gets there, and if possible an ambiguous sentence.

use pl1_core::grammar::{Symbol, TerminalSet};
use pl1_core::{Text, text};

use crate::ambiguity::Search;
use crate::lr::{Action, LrTable};
use crate::shortest::{Yield, cheapest_path};
use crate::{Lab, Limit, Method};

/// A cell of a table that has more than one entry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// Whose table.
    pub method: Method,
    /// `first/first`, `first/follow`, `shift/reduce` or `reduce/reduce`.
    pub kind: &'static str,
    /// Its row: a nonterminal in LL(1), and else a state.
    pub row: usize,
    /// Its column.
    pub terminal: usize,
    /// Each production or item that competes, with its number and what it would do or why it is there.
    pub rivals: Vec<(u32, String, Text)>,
    /// A shortest input after which a parser is at this cell.
    pub input: Option<Vec<usize>>,
    /// Proof that no method could settle it.
    pub ambiguity: Option<Ambiguity>,
}

/// A sentence with two parse trees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// Its terminals.
    pub sentence: Vec<usize>,
    /// Its two leftmost derivations.
    pub derivations: [Vec<u32>; 2],
}

/// For how many conflicts of one table an ambiguous sentence is looked for.
const MOST_SEARCHES: usize = 12;

impl Lab<'_> {
    /// How many conflicts the table of `method` has.
    pub fn conflict_count(&self, method: Method) -> Result<usize, Limit> {
        Ok(if method == Method::Ll1 {
            self.ll1().conflicts().len()
        } else {
            self.table(method)?.conflicts.len()
        })
    }

    /// The first `most` of them, explained.
    pub fn conflicts(&self, method: Method, most: usize) -> Result<Vec<Conflict>, Limit> {
        if method == Method::Ll1 {
            return Ok(self.ll1_conflicts(most));
        }
        let (table, automaton) = (self.table(method)?, self.automaton()?);
        // A grammar that some method can parse is not ambiguous.
        let search = (!table.conflicts.is_empty() && self.is_in(Method::Lr1) != Ok(true))
            .then(|| Search::new(self, automaton));
        let explain = |(index, clash): (usize, &crate::lr::Clash)| {
            let core = table.states[clash.state].core;
            let rival = |&item: &crate::lr::Item| {
                let next = automaton.after_dot(self.grammar, item).first();
                let is_rival = |action: &&Action| match **action {
                    Action::Shift(_) => next == Some(&Symbol::Terminal(clash.terminal)),
                    Action::Reduce(production) => next.is_none() && item.production == production,
                    Action::Accept => next.is_none() && item.production == 0,
                };
                let what = match clash.actions.iter().find(is_rival)? {
                    Action::Shift(_) => text!("shift", "desplazar"),
                    Action::Reduce(production) => {
                        text!("reduce by {production}", "reducir por {production}")
                    }
                    Action::Accept => text!("accept", "aceptar"),
                };
                Some((item.production, automaton.show(self.grammar, item), what))
            };
            Conflict {
                method,
                kind: if clash.actions.iter().any(|it| matches!(it, Action::Shift(_))) {
                    "shift/reduce"
                } else {
                    "reduce/reduce"
                },
                row: clash.state,
                terminal: clash.terminal,
                rivals: automaton.states[core].items.iter().filter_map(rival).collect(),
                input: self.input_to_state(table, clash.state),
                ambiguity: search
                    .as_ref()
                    .filter(|_| index < MOST_SEARCHES)
                    .and_then(|it| it.find(core, clash.terminal, &clash.actions)),
            }
        };
        Ok(table.conflicts.iter().take(most).enumerate().map(explain).collect())
    }

    fn ll1_conflicts(&self, most: usize) -> Vec<Conflict> {
        let mut cells = self.ll1().conflicts();
        cells.truncate(most);
        let bottom_up = if cells.is_empty() {
            Vec::new()
        } else {
            self.conflicts(Method::Lalr1, MOST_SEARCHES).unwrap_or_default()
        };
        let explain = |cell: pl1_core::grammar::Conflict| {
            let terminal = Text::code(self.grammar.name(Symbol::Terminal(cell.terminal)));
            let head = self.grammar.name(Symbol::Nonterminal(cell.nonterminal));
            let starts =
                |&number: &u32| self.first_of(&self.grammar[number].body).contains(cell.terminal);
            let rival = |number: &u32| {
                let why = if starts(number) {
                    text!("it can start with {terminal}", "puede empezar por {terminal}")
                } else {
                    text!(
                        "it can be empty, and {terminal} is in FOLLOW({head})",
                        "puede ser vacía, y {terminal} está en FOLLOW({head})"
                    )
                };
                (*number, self.grammar.show(*number), why)
            };
            let needs_follow = !cell.productions.iter().all(starts);
            // The two trees must part at this very choice.
            let parts_here = |it: &&Ambiguity| {
                let parting =
                    it.derivations[0].iter().zip(&it.derivations[1]).find(|(a, b)| a != b);
                parting.is_some_and(|(a, b)| {
                    cell.productions.contains(a) && cell.productions.contains(b)
                })
            };
            Conflict {
                method: Method::Ll1,
                kind: if needs_follow { "first/follow" } else { "first/first" },
                row: cell.nonterminal,
                terminal: cell.terminal,
                rivals: cell.productions.iter().map(rival).collect(),
                input: self
                    .input_to_nonterminal(cell.nonterminal, needs_follow.then_some(cell.terminal)),
                ambiguity: bottom_up
                    .iter()
                    .filter_map(|it| it.ambiguity.as_ref())
                    .find(parts_here)
                    .cloned(),
            }
        };
        cells.into_iter().map(explain).collect()
    }

    fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = TerminalSet::with_capacity(self.grammar.terminals().len());
        self.sets.add_first(symbols, &mut first);
        first
    }

    fn shortest_string(&self, symbols: &[Symbol]) -> Option<Vec<usize>> {
        let mut derived = Yield::default();
        self.shortest.derive(self.grammar, symbols, &mut derived).map(|()| derived.terminals)
    }

    fn input_to_state(&self, table: &LrTable, goal: usize) -> Option<Vec<usize>> {
        let steps = |state: usize| {
            let step = |&(symbol, target): &(Symbol, usize)| {
                Some((target, self.shortest.length(&[symbol])?, symbol))
            };
            table.states[state].transitions.iter().filter_map(step).collect()
        };
        self.shortest_string(&cheapest_path(0, |state| state == goal, steps)?)
    }

    /// What is read before `goal` is on top of the stack, in a place where `follower` can come after it.
    fn input_to_nonterminal(&self, goal: usize, follower: Option<usize>) -> Option<Vec<usize>> {
        let steps = |(head, is_followed): (usize, bool)| {
            let mut steps = Vec::new();
            for body in
                self.grammar.alternatives(head).iter().map(|&number| &self.grammar[number].body)
            {
                let mut cost = Some(0usize);
                for (at, &symbol) in body.iter().enumerate() {
                    if let (Symbol::Nonterminal(next), Some(cost)) = (symbol, cost) {
                        let rest = &body[at + 1..];
                        let follows = follower.is_none_or(|it| {
                            self.first_of(rest).contains(it)
                                || (is_followed && self.sets.is_nullable(rest))
                        });
                        steps.push(((next, follows), cost, &body[..at]));
                    }
                    cost = cost
                        .zip(self.shortest.length(&[symbol]))
                        .map(|(sum, more)| sum.saturating_add(more));
                }
            }
            steps
        };
        let start =
            (self.grammar.start(), follower.is_none_or(|it| it == pl1_core::grammar::Grammar::END));
        self.shortest_string(&cheapest_path(start, |node| node == (goal, true), steps)?.concat())
    }
}
