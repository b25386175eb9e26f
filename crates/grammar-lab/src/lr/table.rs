//! The ACTION and GOTO table of one LR method.

use std::cmp::Ordering;

use pl1_core::grammar::{Grammar, Symbol, TerminalSet};

use super::automaton::target;
use super::lookahead::{self, Plumbing, Refined};
use crate::read::Grouping;
use crate::{Definition, Lab, Limit, Method, Notation};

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
    /// The states that have cells with several actions.
    troubled: Vec<usize>,
    /// How many such cells there are. In LR(0), which has no look-ahead, a state counts once.
    pub(crate) clash_count: usize,
    pub(crate) has_shift_conflict: bool,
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
        let mut table = LrTable {
            method,
            states,
            plumbing,
            troubled: Vec::new(),
            clash_count: 0,
            has_shift_conflict: false,
            settled: 0,
        };
        for state in table.states_in_use(lab) {
            let (crowded, settled) = table.crowded(lab, state);
            let is_shift_crowded = table.shifts(state).any(|(terminal, _)| {
                crowded.contains(terminal) && table.keeps_shift(lab, state, terminal)
            });
            table.has_shift_conflict |= is_shift_crowded;
            table.troubled.extend((!crowded.is_clear()).then_some(state));
            table.clash_count += crowded.count_ones(..);
            table.settled += settled;
        }
        Ok(table)
    }

    /// Bison drops the states that precedence cuts off, and their conflicts with them.
    fn states_in_use(&self, lab: &Lab) -> Vec<usize> {
        let definition = lab.definition;
        if definition.notation() != Some(Notation::Yacc) || !has_precedence(definition) {
            return (0..self.states.len()).collect();
        }
        let (mut is_reached, mut pending) = (vec![false; self.states.len()], vec![0]);
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut is_reached[state], true) {
                continue;
            }
            let reductions = self.reductions(lab, state);
            for &(symbol, target) in &self.states[state].transitions {
                let is_cut = matches!(symbol, Symbol::Terminal(terminal)
                    if !self.cell(lab, state, terminal, &reductions).contains(&Action::Shift(target)));
                if !is_cut {
                    pending.push(target);
                }
            }
        }
        (0..self.states.len()).filter(|&state| is_reached[state]).collect()
    }

    /// The cells with several actions, state by state.
    pub(crate) fn clashes(&self, lab: &Lab) -> impl Iterator<Item = Clash> {
        self.troubled.iter().flat_map(move |&state| {
            let clash = move |terminal| Clash {
                state,
                terminal,
                actions: self.actions(lab, state, terminal),
            };
            self.crowded(lab, state).0.into_ones().map(clash)
        })
    }

    /// The terminals on which a state has several actions, and how many more precedence settles.
    fn crowded(&self, lab: &Lab, state: usize) -> (TerminalSet, usize) {
        let reductions = self.reductions(lab, state);
        let (mut seen, mut crowded) = (lab.no_terminals(), lab.no_terminals());
        let shifted = || self.shifts(state).map(|(terminal, _)| terminal);
        seen.extend(shifted());
        for (_, lookaheads) in &reductions {
            crowded.union_with(&(&seen & lookaheads));
            seen.union_with(lookaheads);
        }
        if self.method == Method::Lr0 {
            let sample = shifted().find(|&it| crowded.contains(it)).or_else(|| crowded.minimum());
            crowded.clear();
            crowded.extend(sample);
            return (crowded, 0);
        }
        let mut settled = 0;
        for terminal in shifted().filter(|_| has_precedence(lab.definition)) {
            if crowded.contains(terminal) && self.cell(lab, state, terminal, &reductions).len() < 2
            {
                crowded.remove(terminal);
                settled += 1;
            }
        }
        (crowded, settled)
    }

    /// Whether precedence leaves the shift of `terminal` in its cell.
    fn keeps_shift(&self, lab: &Lab, state: usize, terminal: usize) -> bool {
        !has_precedence(lab.definition)
            || self.actions(lab, state, terminal).iter().any(|it| matches!(it, Action::Shift(_)))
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
            let mut terminals = lab.no_terminals();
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
        let rivals = reductions.iter().filter(|(_, on)| on.contains(terminal));
        // LR(0) does not see the terminal, and CUP minds two reductions before it weighs the shift.
        let is_cup = lab.definition.notation() == Some(Notation::Cup);
        let uses_precedence = self.method != Method::Lr0 && !(is_cup && rivals.clone().count() > 1);
        let mut actions = Vec::new();
        for &(production, _) in rivals {
            let kept = if uses_precedence && shift.is_some() {
                settle(lab.definition, production, terminal)
            } else {
                Kept::Both
            };
            if matches!(kept, Kept::Reduction | Kept::Neither) {
                shift = None;
            }
            if matches!(kept, Kept::Reduction | Kept::Both) {
                actions.push(if production == 0 {
                    Action::Accept
                } else {
                    Action::Reduce(production)
                });
            }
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
        let mut used = lab.no_terminals();
        used.extend(self.shifts(state).map(|(terminal, _)| terminal));
        reductions.iter().for_each(|(_, terminals)| used.union_with(terminals));
        used.ones()
            .map(|terminal| (terminal, self.cell(lab, state, terminal, &reductions)))
            .filter(|(_, it)| !it.is_empty())
            .collect()
    }
}

/// What precedence leaves of a shift and a reduction that want the same cell.
enum Kept {
    Shift,
    Reduction,
    Neither,
    Both,
}

fn has_precedence(definition: &Definition) -> bool {
    !definition.terminal_precedence.is_empty() || !definition.production_precedence.is_empty()
}

fn settle(definition: &Definition, production: u32, terminal: usize) -> Kept {
    let reduced = definition.production_precedence.get(&production);
    let shifted = definition.terminal_precedence.get(&terminal);
    // For CUP, to have no level is to have the lowest. Yacc needs one on each side.
    let is_cup = definition.notation() == Some(Notation::Cup);
    let (reduced, shifted) = match (reduced, shifted) {
        (Some(reduced), Some(shifted)) => (reduced, shifted),
        (Some(_), None) if is_cup => return Kept::Reduction,
        (None, Some(_)) if is_cup => return Kept::Shift,
        _ => return Kept::Both,
    };
    match (shifted.level.cmp(&reduced.level), shifted.grouping) {
        (Ordering::Greater, _) | (Ordering::Equal, Grouping::Right) => Kept::Shift,
        (Ordering::Less, _) | (Ordering::Equal, Grouping::Left) => Kept::Reduction,
        (Ordering::Equal, Grouping::Neither) => Kept::Neither,
        (Ordering::Equal, Grouping::Unstated) => Kept::Both,
    }
}
