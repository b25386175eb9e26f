//! "Repeat until nothing changes", done with worklists.
//!
//! Sweeping over all the productions again and again gives the same answers, but takes a sweep for
//! each link of a chain such as `A → B`, `B → C`, `C → D`. With the 20,000 productions that a
//! grammar may have, that is too slow. A worklist goes back only to what has changed.

use std::collections::VecDeque;

use super::{Grammar, Symbol, TerminalSet};

/// Grows `sets` until each one is a subset of all those that it `flows_into`.
pub fn propagate(sets: &mut [TerminalSet], flows_into: &[Vec<usize>]) {
    // A set is in the queue while it has members that it may not have passed on.
    let mut queue: VecDeque<usize> = (0..sets.len()).collect();
    let mut is_queued = vec![true; sets.len()];
    while let Some(from) = queue.pop_front() {
        is_queued[from] = false;
        for &into in &flows_into[from] {
            // A set that flows into itself gains nothing.
            let Ok([source, target]) = sets.get_disjoint_mut([from, into]) else { continue };
            if source.is_subset(target) {
                continue;
            }
            target.union_with(source);
            if !is_queued[into] {
                is_queued[into] = true;
                queue.push_front(into);
            }
        }
    }
}

/// Which nonterminals derive some string made only of `allowed` terminals.
///
/// Each production counts the symbols of its body that are not yet known to derive such a string.
/// When its count reaches 0 its head is proven, which lowers the count wherever that head is used.
pub(super) fn deriving(grammar: &Grammar, allowed: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut derives = vec![false; grammar.nonterminals().len()];
    let mut used_in = vec![Vec::new(); derives.len()];
    let mut unproven = vec![0; grammar.productions().len() + 1];
    let mut just_proven = Vec::new();
    for (number, production) in grammar.productions() {
        for &symbol in &production.body {
            match symbol {
                Symbol::Terminal(terminal) if allowed(terminal) => continue,
                // Any other terminal is counted and never proven, so its production never is.
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(used) => used_in[used].push(number),
            }
            unproven[number as usize] += 1;
        }
        if unproven[number as usize] == 0 {
            just_proven.push(production.head);
        }
    }
    while let Some(nonterminal) = just_proven.pop() {
        if derives[nonterminal] {
            continue;
        }
        derives[nonterminal] = true;
        for &number in &used_in[nonterminal] {
            unproven[number as usize] -= 1;
            if unproven[number as usize] == 0 {
                just_proven.push(grammar[number].head);
            }
        }
    }
    derives
}
