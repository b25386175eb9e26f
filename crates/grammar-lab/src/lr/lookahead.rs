//! The look-aheads of LALR(1) and LR(1).
//!
//! In a state, each kernel item has a set, and all the productions of one nonterminal of the closure
//! share another. Each of these is a slot. The two methods differ only in whether sets that reach one
//! LR(0) state are merged.

use foldhash::HashMap;
use indexmap::IndexSet;
use pl1_core::grammar::{Grammar, Sets, Symbol, TerminalSet, propagate};

use super::automaton::{Automaton, State};
use super::{Item, check_size};
use crate::Limit;

/// How look-aheads flow within one LR(0) state, and out of it.
pub(super) struct Plumbing {
    /// The slot of each item.
    pub(super) slot_of: Vec<usize>,
    /// What each slot gets whatever reaches the state.
    spontaneous: Vec<TerminalSet>,
    flows_into: Vec<Vec<usize>>,
    /// For each transition, the slot that feeds each kernel item of its target.
    feeds: Vec<Vec<usize>>,
    /// The transitions in the order in which a student finds them, which numbers the states.
    by_discovery: Vec<usize>,
}

/// A state with its look-aheads.
pub(crate) struct Refined {
    /// Its LR(0) state.
    pub(crate) core: usize,
    pub(crate) transitions: Vec<(Symbol, usize)>,
    pub(super) slots: Vec<TerminalSet>,
}

impl Plumbing {
    pub(super) fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        state: &State,
    ) -> Plumbing {
        let mut slot_of_head: HashMap<usize, usize> = HashMap::default();
        let mut slot_of: Vec<usize> = (0..state.kernel_size).collect();
        for item in &state.items[state.kernel_size..] {
            let next = state.kernel_size + slot_of_head.len();
            slot_of.push(*slot_of_head.entry(grammar[item.production].head).or_insert(next));
        }
        let slots = state.kernel_size + slot_of_head.len();
        let mut spontaneous = vec![TerminalSet::with_capacity(grammar.terminals().len()); slots];
        let mut flows_into = vec![Vec::new(); slots];
        let mut advanced: Vec<Vec<(Item, usize)>> = vec![Vec::new(); state.transitions.len()];
        let mut by_discovery = Vec::with_capacity(advanced.len());
        for (&item, &slot) in state.items.iter().zip(&slot_of) {
            let [next, rest @ ..] = automaton.after_dot(grammar, item) else { continue };
            let transition = state.transitions.partition_point(|(symbol, _)| symbol < next);
            by_discovery.extend(advanced[transition].is_empty().then_some(transition));
            advanced[transition].push((item, slot));
            if let Symbol::Nonterminal(wanted) = next
                && let Some(&into) = slot_of_head.get(wanted)
            {
                sets.add_first(rest, &mut spontaneous[into]);
                flows_into[slot].extend(sets.is_nullable(rest).then_some(into));
            }
        }
        let in_kernel_order = |mut items: Vec<(Item, usize)>| {
            items.sort_unstable();
            items.into_iter().map(|(_, slot)| slot).collect()
        };
        Plumbing {
            slot_of,
            spontaneous,
            flows_into,
            by_discovery,
            feeds: advanced.into_iter().map(in_kernel_order).collect(),
        }
    }
}

/// The LR(0) states with no look-aheads.
pub(super) fn plain(automaton: &Automaton) -> Vec<Refined> {
    let refined = |(core, state): (usize, &State)| Refined {
        core,
        transitions: state.transitions.clone(),
        slots: Vec::new(),
    };
    automaton.states.iter().enumerate().map(refined).collect()
}

pub(super) fn merged(automaton: &Automaton, plumbing: &[Plumbing]) -> Vec<Refined> {
    let mut firsts = vec![0];
    firsts.extend(plumbing.iter().scan(0, |sum, state| {
        *sum += state.spontaneous.len();
        Some(*sum)
    }));
    let mut sets: Vec<TerminalSet> =
        plumbing.iter().flat_map(|state| state.spontaneous.iter().cloned()).collect();
    let mut flows_into = Vec::with_capacity(sets.len());
    for ((state, own), &first) in automaton.states.iter().zip(plumbing).zip(&firsts) {
        flows_into.extend(
            own.flows_into
                .iter()
                .map(|slots| slots.iter().map(|slot| first + slot).collect::<Vec<_>>()),
        );
        for (&(_, target), feeds) in state.transitions.iter().zip(&own.feeds) {
            feeds.iter().enumerate().for_each(|(kernel_item, slot)| {
                flows_into[first + slot].push(firsts[target] + kernel_item)
            });
        }
    }
    sets[0].insert(Grammar::END);
    propagate(&mut sets, &flows_into);
    let (mut states, mut sets) = (plain(automaton), sets.into_iter());
    for (state, own) in states.iter_mut().zip(plumbing) {
        state.slots = sets.by_ref().take(own.spontaneous.len()).collect();
    }
    states
}

pub(super) fn canonical(
    grammar: &Grammar,
    automaton: &Automaton,
    plumbing: &[Plumbing],
) -> Result<Vec<Refined>, Limit> {
    // A state is its core and the look-aheads of its kernel, each known by a number.
    type Interned<T> = IndexSet<T, foldhash::fast::RandomState>;
    let mut end = TerminalSet::with_capacity(grammar.terminals().len());
    end.insert(Grammar::END);
    let mut known_sets = Interned::from_iter([end]);
    let mut kernels: Interned<(usize, Vec<usize>)> = Interned::from_iter([(0, vec![0])]);
    let (mut states, mut item_count) = (Vec::new(), 0);
    while let Some(&(core, ref kernel)) = kernels.get_index(states.len()) {
        let (state, own) = (&automaton.states[core], &plumbing[core]);
        let mut slots = own.spontaneous.clone();
        slots.iter_mut().zip(kernel).for_each(|(slot, &set)| slot.union_with(&known_sets[set]));
        propagate(&mut slots, &own.flows_into);
        let intern = |set: &TerminalSet| match known_sets.get_index_of(set) {
            Some(number) => number,
            None => known_sets.insert_full(set.clone()).0,
        };
        let numbers: Vec<usize> = slots.iter().map(intern).collect();
        let mut transitions = Vec::with_capacity(state.transitions.len());
        for &transition in &own.by_discovery {
            let (symbol, core) = state.transitions[transition];
            let lookaheads = own.feeds[transition].iter().map(|&slot| numbers[slot]).collect();
            transitions.push((symbol, kernels.insert_full((core, lookaheads)).0));
        }
        transitions.sort_unstable();
        item_count += state.items.len();
        check_size("LR(1)", kernels.len(), item_count, grammar.terminals().len())?;
        states.push(Refined { core, transitions, slots });
    }
    Ok(states)
}
