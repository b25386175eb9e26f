//! The shortest string that each nonterminal derives, and cheapest paths in general.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use foldhash::HashMap;
use pl1_core::grammar::{Grammar, Symbol};

/// Longer examples would teach nothing, and can be exponentially long.
const LONGEST_EXAMPLE: usize = 2000;

pub(crate) struct Shortest {
    /// For each productive nonterminal, the length of its string and the production to take.
    best: Vec<Option<(usize, u32)>>,
}

/// Terminals and reductions in the order in which a bottom-up parser meets them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Yield {
    pub(crate) terminals: Vec<usize>,
    pub(crate) reductions: Vec<u32>,
}

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub(crate) fn new(grammar: &Grammar) -> Shortest {
        let mut shortest = Shortest { best: vec![None; grammar.nonterminals().len()] };
        let (mut uses, mut unknown) =
            (vec![Vec::new(); shortest.best.len()], vec![0; grammar.productions().len() + 1]);
        let mut ready = BinaryHeap::new();
        for (number, production) in grammar.productions() {
            for symbol in &production.body {
                if let Symbol::Nonterminal(used) = *symbol {
                    uses[used].push(number);
                    unknown[number as usize] += 1;
                }
            }
            ready.extend(shortest.length(&production.body).map(|length| Reverse((length, number))));
        }
        while let Some(Reverse((length, number))) = ready.pop() {
            let head = grammar[number].head;
            if shortest.best[head].is_none() {
                shortest.best[head] = Some((length, number));
                for &user in &uses[head] {
                    unknown[user as usize] -= 1;
                    if unknown[user as usize] == 0 {
                        ready.extend(
                            shortest
                                .length(&grammar[user].body)
                                .map(|length| Reverse((length, user))),
                        );
                    }
                }
            }
        }
        shortest
    }

    /// The length of the shortest string of `symbols`, if they derive any.
    pub(crate) fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0usize, |sum, &symbol| match symbol {
            Symbol::Terminal(_) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(nonterminal) => Some(sum.saturating_add(self.best[nonterminal]?.0)),
        })
    }

    /// Appends that string, unless there is none of a sensible size.
    pub(crate) fn derive(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        into: &mut Yield,
    ) -> Option<()> {
        let mut pending: Vec<Result<Symbol, u32>> =
            symbols.iter().rev().map(|&symbol| Ok(symbol)).collect();
        while let Some(next) = pending.pop() {
            match next {
                _ if into.terminals.len() + into.reductions.len() > LONGEST_EXAMPLE => return None,
                Ok(Symbol::Terminal(terminal)) => into.terminals.push(terminal),
                Ok(Symbol::Nonterminal(nonterminal)) => {
                    let (_, number) = self.best[nonterminal]?;
                    pending.push(Err(number));
                    pending.extend(grammar[number].body.iter().rev().map(|&symbol| Ok(symbol)));
                }
                Err(number) => into.reductions.push(number),
            }
        }
        Some(())
    }
}

/// The labels along a cheapest path from `start` to a goal. `steps` gives a node's neighbours, each
/// with the cost and the label of getting there.
pub(crate) fn cheapest_path<N: Copy + Ord + Hash, L>(
    start: N,
    is_goal: impl Fn(N) -> bool,
    mut steps: impl FnMut(N) -> Vec<(N, usize, L)>,
) -> Option<Vec<L>> {
    let mut best: HashMap<N, (usize, Option<(N, L)>)> = HashMap::from_iter([(start, (0, None))]);
    let mut queue = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((cost, mut node))) = queue.pop() {
        if is_goal(node) {
            let mut labels = Vec::new();
            while let Some((_, Some((previous, label)))) = best.remove(&node) {
                labels.push(label);
                node = previous;
            }
            labels.reverse();
            return Some(labels);
        }
        for (next, step, label) in if best[&node].0 == cost { steps(node) } else { Vec::new() } {
            let total = cost.saturating_add(step);
            if best.get(&next).is_none_or(|&(known, _)| total < known) {
                best.insert(next, (total, Some((node, label))));
                queue.push(Reverse((total, next)));
            }
        }
    }
    None
}
