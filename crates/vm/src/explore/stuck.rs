//! Finds a thread that can never move again, while others go on.

use fixedbitset::FixedBitSet;

use super::graph::Graph;
use super::search::Search;

/// The nearest state with a thread that no run from there moves, and that thread. One that only
/// waits for another to end comes second, since the other may be the cause.
pub(super) fn find(graph: &Graph, search: &mut Search) -> Option<(usize, usize)> {
    let (reversed, threads) = (graph.reversed(), graph.threads());
    // A thread that a signal wakes may end within that same step, so being gone counts as moving.
    let mut is_held = vec![FixedBitSet::with_capacity(graph.len()); threads];
    for state in 0..graph.len() {
        search.load(state);
        for thread in search.machine.living().take_while(|&thread| thread < threads) {
            is_held[thread].insert(state);
        }
        graph.edges(state).iter().for_each(|edge| is_held[usize::from(edge.thread)].remove(state));
    }
    let gets_on: Vec<FixedBitSet> =
        is_held.iter().map(|held| reversed.leading_to(held.zeroes().collect())).collect();
    let mut joiner = None;
    for state in 0..graph.len() {
        search.load(state);
        let is_stuck = |&thread: &usize| !gets_on.get(thread).is_some_and(|from| from[state]);
        for thread in search.machine.living().filter(is_stuck) {
            if !search.machine.is_joining(thread) {
                return Some((state, thread));
            }
            joiner.get_or_insert((state, thread));
        }
    }
    joiner
}
