//! A scanner as the textbooks draw it: a transition table, and a loop that walks it.

use crate::{KindId, Span};

/// What it means to arrive at a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// The token goes on.
    Continue,
    /// The token ends with this character.
    Accept,
    /// The token ended before this character, which is given back.
    AcceptBefore,
    /// There is no such token. The character is given back, unless it is the first.
    Reject,
}

/// A deterministic finite automaton. State 0 is the start; a loop on it skips white space.
#[derive(Clone, Copy, Debug)]
pub struct Automaton {
    /// The heading of each column.
    pub columns: &'static [&'static str],
    /// The column of a character, or of the end of the text.
    pub column_of: fn(Option<char>) -> usize,
    /// For each state, what it means and its row of next states.
    pub rows: &'static [(Arrival, &'static [u8])],
}

/// A transition table that owns its rows, so that it can be built while the program runs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TransitionTable {
    /// The heading of each column.
    pub columns: Vec<String>,
    /// For each state, what it means and its row of next states.
    pub rows: Vec<(Arrival, Vec<u8>)>,
}

/// One transition that was taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// The state that it leaves.
    pub state: u8,
    /// The character read. It is empty at the end of the text.
    pub character: Span,
    /// That character's column.
    pub column: u8,
    /// The state that it reaches.
    pub next: u8,
    /// The token that it completes.
    pub accepted: Option<KindId>,
}

impl Transition {
    /// A transition that completes no token.
    pub fn new(state: u8, character: Span, column: u8, next: u8) -> Transition {
        Transition { state, character, column, next, accepted: None }
    }
}

/// The `scan` artefact: every transition taken over one text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scan {
    /// Whose transitions they are. It has no rows or columns if the table was built at run time.
    pub automaton: &'static Automaton,
    /// The table that the states and columns refer to, wherever it comes from.
    pub table: TransitionTable,
    /// In order.
    pub transitions: Vec<Transition>,
}

impl Scan {
    /// The `transitions` of a scanner whose `table` was built at run time.
    pub fn new(table: TransitionTable, transitions: Vec<Transition>) -> Scan {
        static NONE: Automaton = Automaton { columns: &[], column_of: |_| 0, rows: &[] };
        Scan { automaton: &NONE, table, transitions }
    }
}

impl Automaton {
    /// Reads one token from `start`, telling `watch` each step. Gives the last state and the lexeme.
    #[inline]
    pub fn walk(
        &self,
        text: &str,
        mut start: usize,
        mut watch: impl FnMut(Transition),
    ) -> (u8, Span) {
        let mut state = 0;
        let mut at = start;
        loop {
            let character = text[at..].chars().next();
            let column = (self.column_of)(character);
            let after = at + character.map_or(0, char::len_utf8);
            let next = self.rows[usize::from(state)].1[column];
            watch(Transition::new(state, Span::from(at..after), column as u8, next));
            match self.rows[usize::from(next)].0 {
                Arrival::Continue if after > at => {}
                Arrival::AcceptBefore | Arrival::Reject if at > start => {
                    return (next, Span::from(start..at));
                }
                _ => return (next, Span::from(start..after)),
            }
            state = next;
            at = after;
            if state == 0 {
                start = at;
            }
        }
    }

    /// Walks the whole of `text`. `kind_of` tells the token of a last state and its lexeme.
    pub fn scan(&'static self, text: &str, kind_of: impl Fn(u8, &str) -> KindId) -> Scan {
        let mut transitions = Vec::new();
        let mut at = 0;
        loop {
            let (state, lexeme) = self.walk(text, at, |transition| transitions.push(transition));
            if let Some(last) = transitions.last_mut() {
                last.accepted = Some(kind_of(state, &text[lexeme.range()]));
            }
            if lexeme.range().is_empty() {
                return Scan { automaton: self, table: self.table(), transitions };
            }
            at = lexeme.range().end;
        }
    }

    fn table(&self) -> TransitionTable {
        TransitionTable {
            columns: self.columns.iter().map(|&heading| heading.into()).collect(),
            rows: self.rows.iter().map(|&(arrival, row)| (arrival, row.into())).collect(),
        }
    }
}
