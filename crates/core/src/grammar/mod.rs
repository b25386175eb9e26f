//! Context-free grammars: their sets, their LL(1) table, and the file format of the UPM course.

mod fixpoint;
mod ll1;
mod replay;
mod sentences;
mod sets;
pub mod upm;

pub use self::fixpoint::propagate;
pub use self::ll1::{Conflict, Derivation, Ll1Table};
pub use self::replay::{Action, Replay, Word};
pub use self::sentences::Sentences;
pub use self::sets::{Sets, TerminalSet};
use crate::{FastSet, Span, Text};

/// A terminal or a nonterminal, by its number in a [`Grammar`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal. Number 0 is the end of the input.
    Terminal(usize),
    /// A nonterminal.
    Nonterminal(usize),
}

/// `head → body`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production {
    /// The nonterminal on the left.
    pub head: usize,
    /// The symbols on the right.
    pub body: Vec<Symbol>,
    /// The comment that follows it in its file. Its first word is the production's label.
    pub comment: String,
    /// Where its file has it.
    pub span: Span,
}

/// A production as a file spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written<'a> {
    /// The name on the left.
    pub head: &'a str,
    /// The names on the right.
    pub body: Vec<&'a str>,
    /// See [`Production::comment`].
    pub comment: &'a str,
    /// See [`Production::span`].
    pub span: Span,
}

impl<'a> Written<'a> {
    /// `head → body`, with no comment or place.
    pub fn new(head: &'a str, body: Vec<&'a str>) -> Self {
        Written { head, body, comment: "", span: Span::default() }
    }
}

/// A grammar. Productions are numbered from 1, and symbols from 0 in order of appearance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    terminals: FastSet<String>,
    nonterminals: FastSet<String>,
    productions: Vec<Production>,
    alternatives: Vec<Vec<u32>>,
    start: usize,
    flaws: Vec<Text>,
}

impl Grammar {
    /// The terminal that stands for the end of the input.
    pub const END: usize = 0;
    /// Its name.
    pub const END_NAME: &'static str = "$";

    /// A grammar whose nonterminals are `start`, the heads and `declared`. The rest are terminals.
    pub fn new(start: &str, written: &[Written], declared: &[&str]) -> Grammar {
        let heads = written.iter().map(|production| production.head);
        let names: FastSet<&str> = heads.chain([start]).chain(declared.iter().copied()).collect();
        let mut terminals = FastSet::from_iter([Self::END_NAME]);
        let mut alternatives = vec![Vec::new(); names.len()];
        let mut productions = Vec::new();
        for (number, production) in (1..).zip(written) {
            let head = names.get_index_of(production.head).unwrap_or_default();
            let body = production.body.iter().map(|&name| match names.get_index_of(name) {
                Some(nonterminal) => Symbol::Nonterminal(nonterminal),
                None => Symbol::Terminal(terminals.insert_full(name).0),
            });
            productions.push(Production {
                head,
                body: body.collect(),
                comment: production.comment.to_owned(),
                span: production.span,
            });
            alternatives[head].push(number);
        }
        Grammar {
            start: names.get_index_of(start).unwrap_or_default(),
            terminals: terminals.into_iter().map(str::to_owned).collect(),
            nonterminals: names.into_iter().map(str::to_owned).collect(),
            productions,
            alternatives,
            flaws: Vec::new(),
        }
    }

    /// What was wrong with the file of an [`upm::embedded`] grammar.
    #[doc(hidden)]
    pub fn flaws(&self) -> &[Text] {
        &self.flaws
    }

    /// The start symbol.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The names of the terminals, the end first.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.terminals.iter().map(String::as_str)
    }

    /// The names of the nonterminals.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.nonterminals.iter().map(String::as_str)
    }

    /// The terminal of that name.
    pub fn terminal(&self, name: &str) -> Option<usize> {
        self.terminals.get_index_of(name)
    }

    /// The nonterminal of that name.
    pub fn nonterminal(&self, name: &str) -> Option<usize> {
        self.nonterminals.get_index_of(name)
    }

    /// The name of a symbol.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }

    /// Every production with its number.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = (u32, &Production)> + Clone {
        self.productions.iter().enumerate().map(|(index, it)| (index as u32 + 1, it))
    }

    /// The production of that number, if there is one.
    pub fn get(&self, number: u32) -> Option<&Production> {
        self.productions.get((number as usize).checked_sub(1)?)
    }

    /// The numbers of the productions of `nonterminal`.
    pub fn alternatives(&self, nonterminal: usize) -> &[u32] {
        &self.alternatives[nonterminal]
    }

    /// A production with its symbols by name.
    pub fn written<'a>(&'a self, production: &'a Production) -> Written<'a> {
        Written {
            head: &self.nonterminals[production.head],
            body: production.body.iter().map(|&symbol| self.name(symbol)).collect(),
            comment: &production.comment,
            span: production.span,
        }
    }

    /// A production as people write it: `A → x B`, or `A → λ`.
    pub fn show(&self, number: u32) -> String {
        let Written { head, body, .. } = self.written(&self[number]);
        format!("{head} → {}", if body.is_empty() { "λ".into() } else { body.join(" ") })
    }

    /// The number of the production whose comment starts with `label`.
    pub(crate) fn labelled(&self, label: &str) -> Option<u32> {
        let has_label = |it: &Production| it.comment.split_whitespace().next() == Some(label);
        self.productions().find(|(_, it)| has_label(it)).map(|(number, _)| number)
    }
}

impl std::ops::Index<u32> for Grammar {
    type Output = Production;

    fn index(&self, number: u32) -> &Production {
        &self.productions[number as usize - 1]
    }
}

#[cfg(test)]
pub(crate) fn example(rules: &str) -> Grammar {
    let written: Vec<Written> = (rules.split(';').filter_map(|rule| rule.split_once("->")))
        .flat_map(|(head, bodies)| {
            bodies
                .split('|')
                .map(|body| Written::new(head.trim(), body.split_whitespace().collect()))
        })
        .collect();
    Grammar::new(written[0].head, &written, &[])
}
