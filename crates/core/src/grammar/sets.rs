//! Nullable, FIRST and FOLLOW.
//!
//! The textbooks give rules for each set, and say to apply them all until nothing changes. Every
//! rule has one of two forms: "this terminal is in that set", or "all of this set is in that set".
//! The functions here follow the same rules. They apply those of the first form at once, and write
//! down those of the second as flows from one set into another. `propagate` then repeats the flows
//! until nothing changes.

use super::fixpoint::{deriving, propagate};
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
    /// Computes the three, in that order, since each needs the ones before.
    pub fn new(grammar: &Grammar) -> Sets {
        // The empty string is the only one that is made of no terminals at all.
        let nullable = Sets::deriving(grammar, |_| false);
        let empty = TerminalSet::with_capacity(grammar.terminals().len());
        let empties = vec![empty; grammar.nonterminals().len()];
        let mut sets = Sets { nullable, first: empties.clone(), follow: empties };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    /// Which nonterminals derive some string made only of `allowed` terminals. `A` does if it has a
    /// production in which each symbol is such a terminal or such a nonterminal.
    pub fn deriving(grammar: &Grammar, allowed: impl Fn(usize) -> bool) -> Vec<bool> {
        deriving(grammar, allowed)
    }

    /// For each production `A → α X β` in which `α` is nullable:
    ///
    /// 1. If `X` is a terminal, it is in FIRST(A).
    /// 2. If `X` is a nonterminal, all of FIRST(X) is in FIRST(A).
    fn find_first(&mut self, grammar: &Grammar) {
        let mut flows_into = vec![Vec::new(); self.first.len()];
        for (_, production) in grammar.productions() {
            let a = production.head;
            for &symbol in self.leading(&production.body) {
                match symbol {
                    Symbol::Terminal(x) => self.first[a].insert(x),
                    Symbol::Nonterminal(x) => flows_into[x].push(a),
                }
            }
        }
        propagate(&mut self.first, &flows_into);
    }

    /// The end of the input is in FOLLOW of the start symbol. For each production `A → α B β`:
    ///
    /// 1. All of FIRST(β) is in FOLLOW(B).
    /// 2. If `β` is nullable, all of FOLLOW(A) is in FOLLOW(B).
    fn find_follow(&mut self, grammar: &Grammar) {
        self.follow[grammar.start()].insert(Grammar::END);
        let mut flows_into = vec![Vec::new(); self.follow.len()];
        for (_, production) in grammar.productions() {
            let a = production.head;
            // The body is read from the right, so that `β` grows by one symbol at a time.
            let mut first_of_beta = TerminalSet::with_capacity(grammar.terminals().len());
            let mut is_beta_nullable = true;
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(b) = symbol {
                    self.follow[b].union_with(&first_of_beta);
                    if is_beta_nullable {
                        flows_into[a].push(b);
                    }
                }
                if !self.is_nullable(&[symbol]) {
                    first_of_beta.clear();
                    is_beta_nullable = false;
                }
                self.add_first(&[symbol], &mut first_of_beta);
            }
        }
        propagate(&mut self.follow, &flows_into);
    }

    /// Whether every one of `symbols` derives the empty string.
    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| matches!(symbol, Symbol::Nonterminal(n) if self.nullable[n]))
    }

    /// The symbols that can come first. They end with the first one that is not nullable.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let last = symbols.iter().position(|&symbol| !self.is_nullable(&[symbol]));
        last.map_or(symbols, |last| &symbols[..=last])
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

    /// The look-aheads on which a top-down parser chooses production `number`. For `A → α` they
    /// are FIRST(α), and FOLLOW(A) too if `α` is nullable.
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
