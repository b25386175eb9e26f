//! A grammar as it was read, with what its file says besides the productions.

use foldhash::{HashMap, HashSet};
use pl1_core::grammar::{Grammar, Symbol, Written};

use super::Notation;

/// A grammar, with the precedence that its file declares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The grammar. Each part of EBNF, and each action in the middle of a body, is a nonterminal.
    pub grammar: Grammar,
    pub(super) notation: Option<Notation>,
    pub(super) helpers: HashMap<usize, Helper>,
    pub(crate) terminal_precedence: HashMap<usize, Precedence>,
    pub(crate) production_precedence: HashMap<u32, Precedence>,
}

/// What a nonterminal that the writer did not name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Helper {
    /// A repeated, optional or grouped part of a body.
    Part,
    /// An action in the middle of a body, which derives the empty string.
    Action,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Precedence {
    /// Higher binds tighter.
    pub(crate) level: usize,
    pub(crate) grouping: Grouping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
    /// Two in a row are an error.
    Neither,
    /// Two in a row stay a conflict.
    Unstated,
}

impl From<Grammar> for Definition {
    fn from(grammar: Grammar) -> Definition {
        Definition {
            grammar,
            notation: None,
            helpers: HashMap::default(),
            terminal_precedence: HashMap::default(),
            production_precedence: HashMap::default(),
        }
    }
}

impl Definition {
    /// The notation in which it was read, unless it did not come from a text.
    pub fn notation(&self) -> Option<Notation> {
        self.notation
    }

    /// What a rewriting made of it: `grammar`, with no precedence, from a text in the same notation.
    pub(crate) fn rewritten(&self, grammar: Grammar) -> Definition {
        Definition { notation: self.notation, ..grammar.into() }
    }

    pub(crate) fn helper(&self, nonterminal: usize) -> Option<Helper> {
        self.helpers.get(&nonterminal).copied()
    }

    /// The nonterminals that the writer named, each with its index.
    pub(crate) fn named(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.grammar.nonterminals().enumerate().filter(|(index, _)| self.helper(*index).is_none())
    }

    /// The grammar with no actions, and with a name such as `list_1` for each part of EBNF.
    #[doc(hidden)]
    pub fn plain(&self) -> Grammar {
        let grammar = &self.grammar;
        if self.helpers.is_empty() {
            return grammar.clone();
        }
        let names = self.plain_names();
        let name = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => Some(grammar.name(symbol)),
            Symbol::Nonterminal(it) if self.helper(it) == Some(Helper::Action) => None,
            Symbol::Nonterminal(it) => Some(names[it].as_str()),
        };
        let productions = grammar.productions().filter_map(|(_, production)| {
            let head = name(&Symbol::Nonterminal(production.head))?;
            let mut written = Written::new(head, production.body.iter().filter_map(name).collect());
            written.span = production.span;
            Some(written)
        });
        let declared: Vec<&str> = self.named().map(|(_, name)| name).collect();
        Grammar::new(&names[grammar.start()], &productions.collect::<Vec<_>>(), &declared)
    }

    /// A part is named after the first rule in which it stands.
    fn plain_names(&self) -> Vec<String> {
        let grammar = &self.grammar;
        let mut names: Vec<String> = grammar.nonterminals().map(String::from).collect();
        let mut is_named = HashSet::default();
        for (owner, stem) in self.named() {
            let is_free = |name: &String| {
                grammar.nonterminal(name).is_none() && grammar.terminal(name).is_none()
            };
            let mut fresh = (1..).map(|number| format!("{stem}_{number}")).filter(is_free);
            let mut pending = vec![owner];
            while let Some(head) = pending.pop() {
                for &symbol in grammar.alternatives(head).iter().flat_map(|&it| &grammar[it].body) {
                    if let Symbol::Nonterminal(part) = symbol
                        && self.helper(part) == Some(Helper::Part)
                        && is_named.insert(part)
                    {
                        names[part] = fresh.next().unwrap_or_default();
                        pending.push(part);
                    }
                }
            }
        }
        names
    }
}
