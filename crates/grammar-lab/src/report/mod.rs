//! What is shown of a grammar.

mod bnf;
mod contrast;
mod html;
mod json;
mod marks;
mod page;
mod pictures;
mod prose;
mod sheets;
mod tables;
mod text;

use pl1_core::Text;

pub use self::bnf::bnf;
pub use self::html::{html, html_panes};
pub use self::json::{json, trial_json};
pub use self::marks::{cell_marks, cell_marks_json, marks, marks_json, marks_json_in};
pub use self::pictures::{ambiguity, automaton};
pub use self::tables::{TableFormat, tables};
pub use self::text::{section, trial, verdict};
use crate::{Lab, Limit, Method};

/// How many conflicts of one table are explained at most.
const MOST_EXPLAINED: usize = 100;

/// Something that can be shown besides the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Section {
    /// The numbered productions.
    Productions,
    /// Nullable, FIRST and FOLLOW.
    Sets,
    /// Each production's predict set.
    Predict,
    /// The parsing table.
    Table,
    /// The states of an LR automaton.
    States,
    /// Every conflict, explained.
    Conflicts,
}

impl Section {
    /// Every section.
    pub const ALL: &[Section] =
        &[Self::Productions, Self::Sets, Self::Predict, Self::Table, Self::States, Self::Conflicts];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        ["productions", "sets", "predict", "table", "states", "conflicts"][self as usize]
    }

    /// The method that it is about: the `chosen` one, or else the usual one.
    fn method(self, chosen: Option<Method>) -> Method {
        match (self, chosen) {
            (Section::States, None | Some(Method::Ll1)) => Method::Lr0,
            _ => chosen.unwrap_or(Method::Ll1),
        }
    }
}

impl Lab<'_> {
    /// The first limit that kept a class from being known, or a table from being built.
    pub fn limit(&self) -> Option<Limit> {
        let of_table = || self.tables.iter().find_map(|table| table.get()?.as_ref().err().cloned());
        Method::ALL.iter().find_map(|&method| self.is_in(method).err()).or_else(of_table)
    }

    /// The tables whose conflicts tell most: LL(1)'s, and that of the strongest LR method that fails.
    fn telling_methods(&self, chosen: Option<Method>) -> Vec<Method> {
        let has_conflicts =
            |&method: &Method| self.conflict_count(method).is_ok_and(|count| count > 0);
        let bottom_up = || [Method::Lalr1, Method::Slr1].into_iter().find(has_conflicts);
        chosen.map_or_else(
            || Some(Method::Ll1).filter(has_conflicts).into_iter().chain(bottom_up()).collect(),
            |method| vec![method],
        )
    }
}

impl Limit {
    /// Says that it was reached.
    pub fn message(&self) -> Text {
        pl1_core::text!("{} was reached", "se alcanzó {}", self.what)
    }
}
