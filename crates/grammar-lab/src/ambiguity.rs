//! Looks for a sentence with two trees, outwards from a conflict.
//!
//! Two LR parsers start in the conflict's state and take its two actions. From there they shift the same
//! symbols and reduce as each likes. When one must pop more than is known, what came before is guessed.
//! If their stacks become equal, they have built two trees over the same symbols.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use pl1_core::grammar::Symbol;

use crate::lr::{Action, Automaton, Item, State};
use crate::sentence::leftmost;
use crate::shortest::{Yield, cheapest_path};
use crate::{Ambiguity, Lab};

/// How many configurations one search may make.
const MOST_CONFIGURATIONS: usize = 10_000;
/// How many items and predecessors it may look at. One state can have thousands.
const MOST_EFFORT: usize = 2_000_000;
/// How deep its stacks may get. Empty productions could fill them for ever.
const DEEPEST_STACK: usize = 24;

pub(crate) struct Search<'l, 'g> {
    lab: &'l Lab<'g>,
    automaton: &'l Automaton,
    /// For each state, the ones that lead to it, with the symbol on which they do.
    predecessors: Vec<Vec<(usize, Symbol)>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    stacks: [Vec<usize>; 2],
    /// The action of the conflict that each parser has still to take.
    owed: [Option<Move>; 2],
    /// Whether the conflict's terminal has been shifted.
    has_shifted: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Move {
    Prepend(Symbol),
    Shift(Symbol),
    Reduce { side: usize, production: u32 },
}

impl<'l, 'g> Search<'l, 'g> {
    pub(crate) fn new(lab: &'l Lab<'g>, automaton: &'l Automaton) -> Self {
        let mut predecessors = vec![Vec::new(); automaton.states.len()];
        for (from, state) in automaton.states.iter().enumerate() {
            for &(symbol, to) in &state.transitions {
                predecessors[to].push((from, symbol));
            }
        }
        Search { lab, automaton, predecessors }
    }

    pub(crate) fn find(
        &self,
        state: usize,
        terminal: usize,
        actions: &[Action],
    ) -> Option<Ambiguity> {
        let owed = |side: usize| match actions[side] {
            Action::Reduce(production) => Some(Move::Reduce { side, production }),
            Action::Shift(_) => Some(Move::Shift(Symbol::Terminal(terminal))),
            Action::Accept => None,
        };
        let start = Configuration {
            stacks: [vec![state], vec![state]],
            owed: [owed(0), owed(1)],
            has_shifted: false,
        };
        let (mut seen, mut queue) = (HashSet::default(), BinaryHeap::from([Reverse((0, 0))]));
        let mut made: Vec<(Configuration, Option<(usize, Move)>)> = vec![(start, None)];
        let mut effort = 0;
        while made.len() < MOST_CONFIGURATIONS
            && effort < MOST_EFFORT
            && let Some(Reverse((cost, index))) = queue.pop()
        {
            let current = made[index].0.clone();
            effort += self.tops(&current).map(|top| top.items.len()).iter().sum::<usize>();
            effort += self.predecessors[current.stacks[0][0]].len();
            if current.owed == [None, None] && current.stacks[0] == current.stacks[1] {
                let history = std::iter::successors(made[index].1, |&(parent, _)| made[parent].1);
                return self.ambiguity(&current.stacks[0], history.map(|(_, step)| step).collect());
            }
            for (step, next) in self.moves(&current, terminal) {
                let price = match step {
                    Move::Reduce { .. } => Some(1),
                    Move::Prepend(symbol) | Move::Shift(symbol) => {
                        self.lab.shortest.length(&[symbol]).map(|length| 6 + length.min(20))
                    }
                };
                let is_shallow = next.stacks.iter().all(|stack| stack.len() <= DEEPEST_STACK);
                if let Some(price) = price
                    && is_shallow
                    && seen.insert(next.clone())
                {
                    queue.push(Reverse((cost + price, made.len())));
                    made.push((next, Some((index, step))));
                }
            }
        }
        None
    }

    fn tops(&self, of: &Configuration) -> [&'l State; 2] {
        of.stacks.each_ref().map(|stack| &self.automaton.states[stack[stack.len() - 1]])
    }

    fn moves(&self, from: &Configuration, terminal: usize) -> Vec<(Move, Configuration)> {
        let (grammar, mut moves, mut needs_more) = (self.lab.grammar, Vec::new(), false);
        let tops = self.tops(from);
        let can_reduce = |item: &&Item| {
            item.production > 0 && self.automaton.after_dot(grammar, **item).is_empty()
        };
        for (side, stack) in from.stacks.iter().enumerate() {
            for item in tops[side].items.iter().filter(can_reduce) {
                let step = Move::Reduce { side, production: item.production };
                let production = &grammar[item.production];
                let may_precede =
                    from.has_shifted || self.lab.sets.follow[production.head].contains(terminal);
                if from.owed[side].is_some_and(|owed| owed != step) || !may_precede {
                    continue;
                }
                let kept = stack.len().saturating_sub(production.body.len());
                needs_more |= kept == 0;
                if let Some(top) = stack[..kept].last().and_then(|&below| {
                    self.automaton.states[below].next(Symbol::Nonterminal(production.head))
                }) {
                    let mut next = from.clone();
                    next.stacks[side].splice(kept.., [top]);
                    next.owed[side] = None;
                    moves.push((step, next));
                }
            }
        }
        for &(before, symbol) in self.predecessors[from.stacks[0][0]].iter().filter(|_| needs_more)
        {
            let mut next = from.clone();
            next.stacks.iter_mut().for_each(|stack| stack.insert(0, before));
            moves.push((Move::Prepend(symbol), next));
        }
        for &(symbol, target) in &tops[0].transitions {
            let may_come_next = from.has_shifted || symbol == Symbol::Terminal(terminal);
            let owes_no_other = from.owed.iter().flatten().all(|&owed| owed == Move::Shift(symbol));
            if may_come_next
                && owes_no_other
                && let Some(other) = tops[1].next(symbol)
            {
                let stacks = [
                    [&from.stacks[0][..], &[target]].concat(),
                    [&from.stacks[1][..], &[other]].concat(),
                ];
                moves.push((
                    Move::Shift(symbol),
                    Configuration { stacks, owed: [None, None], has_shifted: true },
                ));
            }
        }
        moves
    }

    /// Puts the two parses in a whole sentence. `history` has the moves, last first.
    fn ambiguity(&self, stack: &[usize], history: Vec<Move>) -> Option<Ambiguity> {
        let grammar = self.lab.grammar;
        let shortest = &self.lab.shortest;
        let states = &self.automaton.states;
        let forwards = |state: usize| {
            let step = |&(symbol, to): &(Symbol, usize)| {
                Some((to, shortest.length(&[symbol])?, (state, symbol)))
            };
            states[state].transitions.iter().filter_map(step).collect()
        };
        let (below, mut before): (Vec<usize>, Vec<Symbol>) =
            cheapest_path(0, |state| state == stack[0], forwards)?.into_iter().unzip();
        before.extend(history.iter().filter_map(|&step| {
            if let Move::Prepend(symbol) = step { Some(symbol) } else { None }
        }));
        let endings = self.finish(&[&below, stack].concat())?;
        let parse = |own: usize| {
            let mut parse = Yield::default();
            shortest.derive(grammar, &before, &mut parse)?;
            for &step in history.iter().rev() {
                match step {
                    Move::Shift(symbol) => shortest.derive(grammar, &[symbol], &mut parse)?,
                    Move::Reduce { side, production } if side == own => {
                        parse.reductions.push(production)
                    }
                    _ => {}
                }
            }
            for &item in &endings {
                shortest.derive(grammar, self.automaton.after_dot(grammar, item), &mut parse)?;
                parse.reductions.extend(Some(item.production).filter(|&production| production > 0));
            }
            Some(parse)
        };
        let parses = [parse(0)?, parse(1)?];
        let derivations = [0, 1].map(|side| leftmost(grammar, &parses[side].reductions));
        (derivations[0] != derivations[1])
            .then(|| Ambiguity { sentence: parses[0].terminals.clone(), derivations })
    }

    /// The items to complete, one after another, that take `stack` to acceptance on the least input.
    fn finish(&self, stack: &[usize]) -> Option<Vec<Item>> {
        let (grammar, states) = (self.lab.grammar, &self.automaton.states);
        // A node is a top state and how many states of `stack` lie under it. `None` is acceptance.
        let steps = |node: Option<(usize, usize)>| {
            let Some((under, top)) = node else { return Vec::new() };
            let step = |&item: &Item| {
                let cost = self.lab.shortest.length(self.automaton.after_dot(grammar, item))?;
                let Some(production) = grammar.get(item.production) else {
                    return Some((None, cost, item));
                };
                let below = under.checked_sub(item.dot as usize)?;
                Some((
                    Some((
                        below + 1,
                        states[stack[below]].next(Symbol::Nonterminal(production.head))?,
                    )),
                    cost,
                    item,
                ))
            };
            states[top].items[..states[top].kernel_size].iter().filter_map(step).collect()
        };
        cheapest_path(Some((stack.len() - 1, *stack.last()?)), |node| node.is_none(), steps)
    }
}
