//! Marks a student's own sets and LL(1) table.

mod entries;
mod equations;
mod grid;
mod members;
mod names;
mod set_tables;
mod sets;
mod subject;
mod table;
mod table_layout;
mod typography;

use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{Source, Text, text};

use self::names::not_a_nonterminal;
pub use self::sets::{Mark, mark_sets};
use self::subject::Kind;
pub use self::table::{CellMark, mark_table};
use crate::Lab;

const EMPTY: &str = "λ";
/// The size of the largest file that is marked.
pub(crate) const MOST_MEBIBYTES: usize = 4;
/// How many members, or symbols of productions, the marks of one file may name.
const MOST_NAMED: usize = 1_000_000;

fn check_size(file: &Source) -> Result<(), Text> {
    if file.text().len() > MOST_MEBIBYTES << 20 {
        return Err(text!(
            "{} has more than {MOST_MEBIBYTES} MiB, which is the limit for marking",
            "{} tiene más de {MOST_MEBIBYTES} MiB, que es el límite para corregir",
            file.name()
        ));
    }
    Ok(())
}

/// A short file can lack a great deal of a large grammar, so its marks are bounded too.
fn check_named(count: usize, file: &Source) -> Result<(), Text> {
    if count > MOST_NAMED {
        return Err(text!(
            "marking {} takes more than {MOST_NAMED} symbols, which is the limit",
            "corregir {} requiere más de {MOST_NAMED} símbolos, que es el límite",
            file.name()
        ));
    }
    Ok(())
}

/// FIRST or FOLLOW of one nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum SetName {
    First(usize),
    Follow(usize),
}

pub(crate) fn is_empty_word(word: &str) -> bool {
    const WORDS: [&str; 14] = [
        "λ", "ε", "ϵ", "ɛ", "lambda", "lambd", "landa", "epsilon", "épsilon", "eps", "%empty",
        "<empty>", "<vacío>", "<vacio>",
    ];
    WORDS.contains(&word.to_lowercase().as_str())
}

impl SetName {
    /// Finds `FIRST(A)` or `FOLLOW A`, in English or Spanish, and gives what stands before and after.
    pub(crate) fn find<'t>(
        text: &'t str,
        grammar: &Grammar,
    ) -> Option<(&'t str, Result<SetName, Text>, &'t str)> {
        let has_bracket = |end: usize| text[end..].trim_start().starts_with(['(', '[']);
        // A terminal may be called `first` too.
        let (word, kind) = Kind::all_in(text)
            .filter(|&(_, kind)| kind != Kind::Predict)
            .min_by_key(|(word, _)| (!has_bracket(word.end), word.start))?;
        let make = if kind == Kind::First { Self::First } else { Self::Follow };
        let rest = text[word.end..].trim_start();
        let (name, after) = match rest.strip_prefix(['(', '[']) {
            Some(inside) => inside.split_once([')', ']'])?,
            None => rest.split_at(rest.find([' ', ':', '='])?),
        };
        let name = name.trim().replace('’', "'");
        let nonterminal = grammar
            .nonterminal(&name)
            .or_else(|| grammar.nonterminal(&name.trim_matches(['<', '>']).replace(' ', "_")));
        let unknown = || not_a_nonterminal(&name, grammar);
        Some((&text[..word.start], nonterminal.map(make).ok_or_else(unknown), after))
    }

    pub(crate) fn nonterminal_name(self, grammar: &Grammar) -> &str {
        let (Self::First(nonterminal) | Self::Follow(nonterminal)) = self;
        grammar.name(Symbol::Nonterminal(nonterminal))
    }

    pub(crate) fn show(self, grammar: &Grammar) -> String {
        format!(
            "{}({})",
            if matches!(self, Self::First(_)) { "FIRST" } else { "FOLLOW" },
            self.nonterminal_name(grammar)
        )
    }

    /// As a student writes it: with λ in the FIRST of what can be empty.
    pub(crate) fn members<'l>(self, lab: &Lab<'l>) -> Vec<&'l str> {
        match self {
            Self::First(it) => lab
                .names(&lab.sets.first[it])
                .into_iter()
                .chain(lab.sets.nullable[it].then_some(EMPTY))
                .collect(),
            Self::Follow(it) => lab.names(&lab.sets.follow[it]),
        }
    }
}
