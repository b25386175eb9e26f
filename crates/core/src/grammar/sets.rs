//! Nullable, FIRST and FOLLOW.

use std::collections::VecDeque;

use super::{Grammar, Symbol};

/// A set of terminals, by number.
pub type TerminalSet = fixedbitset::FixedBitSet;

/// The sets of one grammar, each indexed by nonterminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sets {
    /// Whether it derives the empty string.
    pub nullable: Vec<bool>,
    /// The terminals that can start it. λ is never a member: see `nullable`.
    pub first: Vec<TerminalSet>,
    /// The terminals that can come right after it.
    pub follow: Vec<TerminalSet>,
}

impl Sets {
    /// Computes the three.
    pub fn new(grammar: &Grammar) -> Sets {
        let empty = TerminalSet::with_capacity(grammar.terminals().len());
        let empties = vec![empty; grammar.nonterminals().len()];
        let nullable = Sets::deriving(grammar, |_| false);
        let mut sets = Sets { nullable, first: empties.clone(), follow: empties };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    /// Which nonterminals derive some string made only of `allowed` terminals.
    pub fn deriving(grammar: &Grammar, allowed: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut derives = vec![false; grammar.nonterminals().len()];
        let mut uses = vec![Vec::new(); derives.len()];
        let mut unproven = Vec::new();
        let mut proven = Vec::new();
        for (index, (_, production)) in grammar.productions().enumerate() {
            let mut count = 0;
            for &symbol in &production.body {
                match symbol {
                    Symbol::Terminal(terminal) if allowed(terminal) => continue,
                    Symbol::Terminal(_) => {}
                    Symbol::Nonterminal(used) => uses[used].push((index, production.head)),
                }
                count += 1;
            }
            unproven.push(count);
            proven.extend((count == 0).then_some(production.head));
        }
        while let Some(nonterminal) = proven.pop() {
            if !std::mem::replace(&mut derives[nonterminal], true) {
                for &(index, head) in &uses[nonterminal] {
                    unproven[index] -= 1;
                    proven.extend((unproven[index] == 0).then_some(head));
                }
            }
        }
        derives
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut flows_into = vec![Vec::new(); self.first.len()];
        for (_, production) in grammar.productions() {
            for &symbol in self.leading(&production.body) {
                match symbol {
                    Symbol::Terminal(terminal) => self.first[production.head].insert(terminal),
                    Symbol::Nonterminal(leader) => flows_into[leader].push(production.head),
                }
            }
        }
        propagate(&mut self.first, &flows_into);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let mut flows_into = vec![Vec::new(); self.follow.len()];
        self.follow[grammar.start()].insert(Grammar::END);
        for (_, production) in grammar.productions() {
            let mut next = TerminalSet::with_capacity(grammar.terminals().len());
            let mut is_last = true;
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    self.follow[nonterminal].union_with(&next);
                    flows_into[production.head].extend(is_last.then_some(nonterminal));
                }
                if !self.is_nullable(&[symbol]) {
                    next.clear();
                    is_last = false;
                }
                self.add_first(&[symbol], &mut next);
            }
        }
        propagate(&mut self.follow, &flows_into);
    }

    /// Whether every one of `symbols` derives the empty string.
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| matches!(symbol, Symbol::Nonterminal(n) if self.nullable[n]))
    }

    /// The symbols that can come first: up to and with the first that is not nullable.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(&[symbol]));
        solid.map_or(symbols, |solid| &symbols[..=solid])
    }

    /// Adds FIRST(`symbols`) to `set`.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) {
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => set.union_with(&self.first[nonterminal]),
            }
        }
    }

    /// The look-aheads on which a top-down parser chooses production `number`.
    pub fn predict(&self, grammar: &Grammar, number: u32) -> TerminalSet {
        let production = &grammar[number];
        let mut set = TerminalSet::with_capacity(grammar.terminals().len());
        self.add_first(&production.body, &mut set);
        if self.is_nullable(&production.body) {
            set.union_with(&self.follow[production.head]);
        }
        set
    }
}

/// Grows `sets` until each one is a subset of all those that it `flows_into`.
pub fn propagate(sets: &mut [TerminalSet], flows_into: &[Vec<usize>]) {
    let mut queue: VecDeque<usize> = (0..sets.len()).collect();
    let mut is_queued = vec![true; sets.len()];
    while let Some(from) = queue.pop_front() {
        is_queued[from] = false;
        for &into in &flows_into[from] {
            let Ok([source, target]) = sets.get_disjoint_mut([from, into]) else { continue };
            if !source.is_subset(target) {
                target.union_with(source);
                if !std::mem::replace(&mut is_queued[into], true) {
                    queue.push_front(into);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::example;
    use super::*;

    fn names(grammar: &Grammar, set: &TerminalSet) -> String {
        set.ones().map(|t| grammar.name(Symbol::Terminal(t))).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn follow_passes_through_mutual_recursion() {
        let grammar = example("P -> L end; L -> x M | ; M -> , L | ");
        let sets = Sets::new(&grammar);
        assert_eq!(sets.nullable, [false, true, true]);
        assert_eq!(names(&grammar, &sets.follow[2]), "end");
    }

    #[test]
    fn first_looks_past_nullable_left_recursion() {
        let grammar = example("P -> L end; L -> L x | ");
        assert_eq!(names(&grammar, &Sets::new(&grammar).first[1]), "x");
    }

    #[test]
    fn a_nullable_body_is_predicted_by_first_and_follow() {
        let grammar = example("P -> D B; D -> var | ; B -> go | ");
        assert_eq!(names(&grammar, &Sets::new(&grammar).predict(&grammar, 1)), "$ var go");
    }
}
