//! Checks any context-free grammar, and explains what is wrong with it.
//!
//! ```
//! use pl1_core::{Diagnostics, Source};
//! use pl1_grammar_lab::{Lab, Method};
//!
//! let source = Source::new("sums", "E -> E + x | x")?;
//! let definition = pl1_grammar_lab::read(&source, &mut Diagnostics::default()).ok_or("no grammar")?;
//! let lab = Lab::new(&definition);
//! assert_eq!(lab.is_in(Method::Ll1), Ok(false));
//! assert_eq!(lab.is_in(Method::Slr1), Ok(true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ambiguity;
mod conflicts;
mod errors;
mod ll1;
mod lr;
mod marking;
mod read;
pub mod report;
mod rewriting;
mod sentence;
mod shape;
mod shortest;
pub mod transform;
mod why;

use std::cell::OnceCell;

use pl1_core::Text;
use pl1_core::grammar::{Grammar, Ll1Table, Sets, Symbol, TerminalSet};

pub use crate::conflicts::{Ambiguity, Conflict, ConflictKind, Rival};
use crate::lr::{Automaton, LrTable};
pub use crate::marking::{CellMark, Mark, mark_sets, mark_table};
pub use crate::read::{Definition, Notation, read, read_as};
pub use crate::rewriting::{Rewriting, Rewritten};
pub use crate::sentence::Trial;
use crate::shape::Shape;
use crate::shortest::Shortest;
pub use crate::why::{Answer, why};

/// The explanations of the diagnostic codes of grammar files, as TOML.
pub const EXPLANATIONS: &str = include_str!("../explanations.toml");

/// A way of parsing, and so a class of grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "they have their textbook names")]
pub enum Method {
    Ll1,
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
}

impl Method {
    /// Every method.
    pub const ALL: &[Method] = &[Self::Ll1, Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["ll1", "lr0", "slr1", "lalr1", "lr1"][self as usize]
    }

    /// Its name in prose.
    pub fn title(self) -> &'static str {
        ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

/// The limit that kept an answer from being reached.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// Its name and size.
    pub what: Text,
}

/// One grammar under study. Each automaton is built when it is first needed.
pub struct Lab<'g> {
    grammar: &'g Grammar,
    definition: &'g Definition,
    sets: Sets,
    shape: Shape,
    shortest: Shortest,
    ll1: OnceCell<Result<Ll1Table<'g>, Limit>>,
    ll1_clash_count: OnceCell<usize>,
    automaton: OnceCell<Result<Automaton, Limit>>,
    tables: [OnceCell<Result<LrTable, Limit>>; Method::ALL.len()],
}

impl<'g> Lab<'g> {
    /// Computes the sets of a grammar, and looks for cycles and left recursion.
    pub fn new(definition: &'g Definition) -> Self {
        let grammar = &definition.grammar;
        let sets = Sets::new(grammar);
        Lab {
            grammar,
            definition,
            shape: Shape::new(grammar, &sets),
            sets,
            shortest: Shortest::new(grammar),
            ll1: OnceCell::new(),
            ll1_clash_count: OnceCell::new(),
            automaton: OnceCell::new(),
            tables: Default::default(),
        }
    }

    /// The grammar.
    pub fn grammar(&self) -> &'g Grammar {
        self.grammar
    }

    /// Its nullable, FIRST and FOLLOW sets.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// Whether the grammar is in the class of `method`. A conflict that precedence settles is none.
    pub fn is_in(&self, method: Method) -> Result<bool, Limit> {
        if !self.shape.cycles.is_empty() {
            return Ok(false);
        }
        match method {
            Method::Ll1 => Ok(self.shape.left_recursion.is_empty() && self.ll1_clash_count() == 0),
            // Merging states never brings a shift into conflict, so the large automaton is seldom needed.
            Method::Lr1 if self.table(Method::Lalr1)?.clash_count == 0 => Ok(true),
            Method::Lr1 if self.table(Method::Lalr1)?.has_shift_conflict => Ok(false),
            _ => Ok(self.table(method)?.clash_count == 0),
        }
    }

    /// The method that suits the grammar best: LL(1), or else the simplest LR method with look-ahead.
    pub fn best_method(&self) -> Method {
        let suits = |method: &Method| *method != Method::Lr0 && self.is_in(*method) == Ok(true);
        Method::ALL.iter().copied().find(suits).unwrap_or(Method::Lalr1)
    }

    /// The names of some terminals, the end last.
    fn names(&self, set: &TerminalSet) -> Vec<&'g str> {
        let terminals = set
            .ones()
            .filter(|&it| it != Grammar::END)
            .chain(set.contains(Grammar::END).then_some(Grammar::END));
        terminals.map(|terminal| self.grammar.name(Symbol::Terminal(terminal))).collect()
    }

    fn no_terminals(&self) -> TerminalSet {
        TerminalSet::with_capacity(self.grammar.terminals().len())
    }

    fn automaton(&self) -> Result<&Automaton, Limit> {
        self.automaton.get_or_init(|| Automaton::new(self.grammar)).as_ref().map_err(Limit::clone)
    }

    fn table(&self, method: Method) -> Result<&LrTable, Limit> {
        self.tables[method as usize]
            .get_or_init(|| LrTable::new(self, method))
            .as_ref()
            .map_err(Limit::clone)
    }
}
