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

/// The `scan` artefact: every transition taken over one text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scan {
    /// Whose transitions they are.
    pub automaton: &'static Automaton,
    /// In order.
    pub transitions: Vec<Transition>,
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
        let (mut state, mut at) = (0, start);
        loop {
            let character = text[at..].chars().next();
            let (column, after) =
                ((self.column_of)(character), at + character.map_or(0, char::len_utf8));
            let next = self.rows[usize::from(state)].1[column];
            let (character, column) = (Span::from(at..after), column as u8);
            watch(Transition { state, character, column, next, accepted: None });
            match self.rows[usize::from(next)].0 {
                Arrival::Continue if after > at => {}
                Arrival::AcceptBefore | Arrival::Reject if at > start => {
                    return (next, Span::from(start..at));
                }
                _ => return (next, Span::from(start..after)),
            }
            (state, at) = (next, after);
            if state == 0 {
                start = at;
            }
        }
    }

    /// Walks the whole of `text`. `kind_of` tells the token of a last state and its lexeme.
    pub fn scan(&'static self, text: &str, kind_of: impl Fn(u8, &str) -> KindId) -> Scan {
        let (mut transitions, mut at) = (Vec::new(), 0);
        loop {
            let (state, lexeme) = self.walk(text, at, |transition| transitions.push(transition));
            if let Some(last) = transitions.last_mut() {
                last.accepted = Some(kind_of(state, &text[lexeme.range()]));
            }
            if lexeme.range().is_empty() {
                return Scan { automaton: self, transitions };
            }
            at = lexeme.range().end;
        }
    }
}
