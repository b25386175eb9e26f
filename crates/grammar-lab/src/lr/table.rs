//! The ACTION and GOTO table of one LR method.

use std::cmp::Ordering;

use pl1_core::grammar::{Grammar, Symbol, TerminalSet};

use super::automaton::target;
use super::lookahead::{self, Plumbing, Refined};
use crate::read::Grouping;
use crate::{Definition, Lab, Limit, Method};

/// In the order in which a parser prefers them when they conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Accept,
    Shift(usize),
    Reduce(u32),
}

/// A cell with several actions.
pub(crate) struct Clash {
    pub(crate) state: usize,
    pub(crate) terminal: usize,
    pub(crate) actions: Vec<Action>,
}

/// Rows are worked out when they are asked for: a large table is mostly never looked at.
pub(crate) struct LrTable {
    method: Method,
    pub(crate) states: Vec<Refined>,
    plumbing: Vec<Plumbing>,
    /// In LR(0), where the look-ahead plays no part, just one for each state.
    pub(crate) conflicts: Vec<Clash>,
    /// How many cells precedence settles.
    pub(crate) settled: usize,
}

impl LrTable {
    pub(crate) fn new(lab: &Lab, method: Method) -> Result<LrTable, Limit> {
        let automaton = lab.automaton()?;
        let needs_plumbing = matches!(method, Method::Lalr1 | Method::Lr1);
        let plumbing: Vec<Plumbing> = automaton
            .states
            .iter()
            .filter(|_| needs_plumbing)
            .map(|state| Plumbing::new(lab.grammar, &lab.sets, automaton, state))
            .collect();
        let states = match method {
            Method::Lalr1 => lookahead::merged(automaton, &plumbing),
            Method::Lr1 => lookahead::canonical(lab.grammar, automaton, &plumbing)?,
            _ => lookahead::plain(automaton),
        };
        let mut table = LrTable { method, states, plumbing, conflicts: Vec::new(), settled: 0 };
        for state in 0..table.states.len() {
            table.find_conflicts(lab, state);
        }
        Ok(table)
    }

    fn find_conflicts(&mut self, lab: &Lab, state: usize) {
        let reductions = self.reductions(lab, state);
        let mut seen = TerminalSet::with_capacity(lab.grammar.terminals().len());
        let mut crowded = seen.clone();
        seen.extend(self.shifts(state).map(|(terminal, _)| terminal));
        for (_, lookaheads) in &reductions {
            crowded.union_with(&(&seen & lookaheads));
            seen.union_with(lookaheads);
        }
        let mut terminals: Vec<usize> = crowded.ones().collect();
        if self.method == Method::Lr0 {
            terminals = self
                .shifts(state)
                .map(|(terminal, _)| terminal)
                .find(|&it| crowded.contains(it))
                .or(crowded.minimum())
                .into_iter()
                .collect();
        }
        for terminal in terminals {
            match self.cell(lab, state, terminal, &reductions) {
                actions if actions.len() > 1 => {
                    self.conflicts.push(Clash { state, terminal, actions })
                }
                _ => self.settled += 1,
            }
        }
    }

    pub(crate) fn has_shift_conflict(&self) -> bool {
        self.conflicts.iter().any(|clash| matches!(clash.actions[0], Action::Shift(_)))
    }

    /// The look-aheads of one of a state's items, in the methods whose items have them.
    pub(crate) fn lookaheads(&self, state: usize, item: usize) -> Option<&TerminalSet> {
        let state = &self.states[state];
        state.slots.get(self.plumbing.get(state.core)?.slot_of[item])
    }

    pub(crate) fn next(&self, state: usize, symbol: Symbol) -> Option<usize> {
        target(&self.states[state].transitions, symbol)
    }

    fn shifts(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        self.states[state].transitions.iter().map_while(|&(symbol, target)| match symbol {
            Symbol::Terminal(terminal) => Some((terminal, target)),
            Symbol::Nonterminal(_) => None,
        })
    }

    /// Each complete item of a state, with the terminals on which it reduces.
    fn reductions(&self, lab: &Lab, state: usize) -> Vec<(u32, TerminalSet)> {
        let Ok(automaton) = lab.automaton() else { return Vec::new() };
        let items = automaton.states[self.states[state].core].items.iter().enumerate();
        let complete =
            items.filter(|&(_, &item)| automaton.after_dot(lab.grammar, item).is_empty());
        let reduction = |(index, item): (usize, &super::Item)| {
            let mut terminals = TerminalSet::with_capacity(lab.grammar.terminals().len());
            match (lab.grammar.get(item.production), self.lookaheads(state, index)) {
                (None, _) => terminals.insert(Grammar::END),
                (_, Some(lookaheads)) => terminals.union_with(lookaheads),
                (Some(production), _) if self.method == Method::Slr1 => {
                    terminals.union_with(&lab.sets.follow[production.head])
                }
                _ => terminals.insert_range(..),
            }
            (item.production, terminals)
        };
        complete.map(reduction).collect()
    }

    fn cell(
        &self,
        lab: &Lab,
        state: usize,
        terminal: usize,
        reductions: &[(u32, TerminalSet)],
    ) -> Vec<Action> {
        let mut shift = self.next(state, Symbol::Terminal(terminal)).map(Action::Shift);
        let (could_shift, mut actions) =
            (shift.is_some() && self.method != Method::Lr0, Vec::new());
        for &(production, _) in
            reductions.iter().filter(|(_, terminals)| terminals.contains(terminal))
        {
            let (keeps_shift, keeps_reduction) = could_shift
                .then(|| settle(lab.definition, production, terminal))
                .flatten()
                .unwrap_or((true, true));
            shift = shift.filter(|_| keeps_shift);
            actions.extend(keeps_reduction.then_some(if production == 0 {
                Action::Accept
            } else {
                Action::Reduce(production)
            }));
        }
        actions.extend(shift);
        actions.sort_unstable();
        actions
    }

    pub(crate) fn actions(&self, lab: &Lab, state: usize, terminal: usize) -> Vec<Action> {
        self.cell(lab, state, terminal, &self.reductions(lab, state))
    }

    /// The cells of a state that are not empty, by terminal.
    pub(crate) fn row(&self, lab: &Lab, state: usize) -> Vec<(usize, Vec<Action>)> {
        let reductions = self.reductions(lab, state);
        let mut used = TerminalSet::with_capacity(lab.grammar.terminals().len());
        used.extend(self.shifts(state).map(|(terminal, _)| terminal));
        reductions.iter().for_each(|(_, terminals)| used.union_with(terminals));
        used.ones()
            .map(|terminal| (terminal, self.cell(lab, state, terminal, &reductions)))
            .filter(|(_, it)| !it.is_empty())
            .collect()
    }
}

/// Whether precedence keeps the shift of `terminal`, and whether it keeps the reduction.
fn settle(definition: &Definition, production: u32, terminal: usize) -> Option<(bool, bool)> {
    let (reduced, shifted) = (
        definition.production_precedence.get(&production)?,
        definition.terminal_precedence.get(&terminal)?,
    );
    match (shifted.level.cmp(&reduced.level), shifted.grouping) {
        (Ordering::Greater, _) | (Ordering::Equal, Grouping::Right) => Some((true, false)),
        (Ordering::Less, _) | (Ordering::Equal, Grouping::Left) => Some((false, true)),
        (Ordering::Equal, Grouping::Neither) => Some((false, false)),
        (Ordering::Equal, Grouping::Unstated) => None,
    }
}
