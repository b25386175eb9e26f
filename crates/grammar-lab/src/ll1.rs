//! The conflicts of LL(1), found from the predict sets: the table can be too large to build.

use pl1_core::grammar::{Ll1Table, TerminalSet};
use pl1_core::text;

use crate::{Lab, Limit};

/// How many entries a table may have, to be shown or to parse with.
const MOST_ENTRIES: usize = 2_000_000;

/// A cell with several productions.
pub(crate) struct Clash {
    pub(crate) nonterminal: usize,
    pub(crate) terminal: usize,
    pub(crate) productions: Vec<u32>,
}

impl<'g> Lab<'g> {
    pub(crate) fn ll1_table(&self) -> Result<&Ll1Table<'g>, Limit> {
        let build = || {
            let numbers = self.grammar.productions().map(|(number, _)| number);
            let entries: usize = numbers.map(|number| self.predict(number).count_ones(..)).sum();
            if entries > MOST_ENTRIES {
                let what = text!(
                    "the limit of {MOST_ENTRIES} entries in the LL(1) table",
                    "el límite de {MOST_ENTRIES} entradas en la tabla LL(1)"
                );
                return Err(Limit { what });
            }
            Ok(Ll1Table::new(self.grammar))
        };
        self.ll1.get_or_init(build).as_ref().map_err(Limit::clone)
    }

    pub(crate) fn ll1_clash_count(&self) -> usize {
        let rows = 0..self.grammar.nonterminals().len();
        *self.ll1_clash_count.get_or_init(|| rows.map(|row| self.crowded(row).count_ones(..)).sum())
    }

    /// Row by row.
    pub(crate) fn ll1_clashes(&self) -> impl Iterator<Item = Clash> {
        (0..self.grammar.nonterminals().len()).flat_map(move |nonterminal| {
            self.crowded(nonterminal).into_ones().map(move |terminal| {
                let mut productions = self.grammar.alternatives(nonterminal).to_vec();
                productions.retain(|&number| self.predict(number).contains(terminal));
                Clash { nonterminal, terminal, productions }
            })
        })
    }

    /// The terminals that predict more than one production of `nonterminal`.
    fn crowded(&self, nonterminal: usize) -> TerminalSet {
        let (mut seen, mut crowded) = (self.no_terminals(), self.no_terminals());
        for &number in self.grammar.alternatives(nonterminal) {
            let predicted = self.predict(number);
            crowded.union_with(&(&seen & &predicted));
            seen.union_with(&predicted);
        }
        crowded
    }

    fn predict(&self, production: u32) -> TerminalSet {
        self.sets.predict(self.grammar, production)
    }
}
