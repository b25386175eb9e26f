//! A leftmost derivation, step by step: the source of the `trace` and of the parse tree.

use super::{Grammar, Symbol};
use crate::{Span, Tree};

/// A token as a grammar sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    /// Its terminal, unless the grammar has none for it.
    pub terminal: Option<usize>,
    /// Where it is.
    pub span: Span,
}

impl Word {
    /// The terminal at `position`. The end of the input goes on for ever.
    pub fn terminal_at(words: &[Word], position: usize) -> Option<usize> {
        words.get(position).map_or(Some(Grammar::END), |word| word.terminal)
    }
}

/// What a top-down parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Replaces the nonterminal on top with the body of this production.
    Expand(u32),
    /// Pops the terminal on top, and reads the look-ahead.
    Match,
    /// Ends: the input is a sentence.
    Accept,
    /// Ends: the derivation goes no further.
    Fail,
}

/// The stack machine of a top-down parser, following productions that are already known.
#[derive(Clone, Debug)]
pub struct Replay<'a> {
    grammar: &'a Grammar,
    words: Vec<Word>,
    productions: &'a [u32],
    stack: Vec<Symbol>,
    position: usize,
}

impl<'a> Replay<'a> {
    /// The machine before its first step.
    pub fn new(grammar: &'a Grammar, words: Vec<Word>, productions: &'a [u32]) -> Self {
        let stack = vec![Symbol::Terminal(Grammar::END), Symbol::Nonterminal(grammar.start())];
        Replay { grammar, words, productions, stack, position: 0 }
    }

    /// The grammar that it follows.
    pub fn grammar(&self) -> &'a Grammar {
        self.grammar
    }

    /// The stack, top last.
    pub fn stack(&self) -> &[Symbol] {
        &self.stack
    }

    /// How many words have been read.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The next word.
    pub fn lookahead(&self) -> Word {
        let span = self.words.last().map_or_else(Span::default, |last| last.span.after());
        let end = Word { terminal: Some(Grammar::END), span };
        self.words.get(self.position).copied().unwrap_or(end)
    }

    /// What the next step is.
    pub fn action(&self) -> Action {
        let terminal = self.lookahead().terminal;
        let expands = |head| {
            let number = *self.productions.first()?;
            (self.grammar.get(number)?.head == head).then_some(Action::Expand(number))
        };
        match self.stack[..] {
            [_] if terminal == Some(Grammar::END) => Action::Accept,
            [.., Symbol::Terminal(top)] if terminal == Some(top) => Action::Match,
            [.., Symbol::Nonterminal(top)] => expands(top).unwrap_or(Action::Fail),
            _ => Action::Fail,
        }
    }

    /// Takes the next step, and tells whether another follows.
    pub fn step(&mut self) -> bool {
        match self.action() {
            Action::Expand(number) => {
                self.stack.pop();
                self.stack.extend(self.grammar[number].body.iter().rev());
                self.productions = &self.productions[1..];
            }
            Action::Match => {
                let matched = self.stack.pop();
                if matched != Some(Symbol::Terminal(Grammar::END)) {
                    self.position += 1;
                }
            }
            Action::Accept | Action::Fail => return false,
        }
        true
    }

    /// The parse tree, as far as the derivation goes. Node `n` is made by step `n`.
    pub fn into_tree(mut self) -> Tree {
        let start = self.grammar.name(Symbol::Nonterminal(self.grammar.start()));
        let mut tree = Tree::new(start, self.lookahead().span.before());
        // This runs beside the stack, and holds the node that each symbol there will hang from.
        let mut parents = vec![None];
        while let (Some(parent), Some(&top)) = (parents.pop(), self.stack.last()) {
            let name = self.grammar.name(top);
            let span = self.lookahead().span;
            match (self.action(), parent) {
                (Action::Expand(number), _) => {
                    let node = match parent {
                        Some(parent) => tree.add(parent, name, span.before()),
                        None => Tree::ROOT,
                    };
                    tree.set_production(node, number);
                    parents.extend(self.grammar[number].body.iter().map(|_| Some(node)));
                }
                (Action::Match, Some(parent)) => {
                    tree.add_text(parent, name, span);
                }
                _ => {
                    tree.cut_short_at(parent);
                    break;
                }
            }
            self.step();
        }
        tree.finish()
    }
}
