//! Looks for an interleaving that gives one particular output.

use pl1_core::Span;

use super::Explorer;
use super::search::Search;
use crate::Program;

/// How many steps in a row a thread may take in the quick search.
const LONG_TURN: usize = 1024;

/// Whether a program can print some output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Match {
    /// Some run does.
    Found,
    /// No run does.
    Impossible(Divergence),
    /// A limit was reached before the answer.
    Unknown,
}

/// Where the run that follows an output furthest parts from it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Divergence {
    /// The line of the output, from 1.
    pub line: usize,
    /// How that line starts in the run, unless the run never gets to it.
    pub instead: Option<String>,
    /// The step that parts from it.
    pub span: Option<Span>,
}

/// One hunt for an output. A state's tag is how many bytes of it have been printed.
struct Hunt<'p> {
    search: Search<'p>,
    output: &'p str,
    /// Depth first, a match comes soon.
    pending: Vec<usize>,
    nearest: Miss,
    is_complete: bool,
}

/// How far a run followed the output, and what it printed next.
#[derive(Default)]
struct Miss {
    matched: usize,
    instead: String,
    span: Option<Span>,
}

impl Explorer {
    /// Whether some run prints just `output` before it ends, fails or deadlocks. White space at the
    /// end of a line or of the output does not count.
    pub fn can_print(&self, program: &Program, output: &str) -> Match {
        let output: String =
            output.trim_end().lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        // Most outputs need no switch of threads between two prints, and such runs are few.
        let quick = Explorer { max_states: self.max_states / 8, ..self.clone() };
        match Hunt::new(program, &quick, &output).run(LONG_TURN) {
            Match::Found => Match::Found,
            _ => Hunt::new(program, self, &output).run(1),
        }
    }
}

impl<'p> Hunt<'p> {
    fn new(program: &'p Program, explorer: &Explorer, output: &'p str) -> Self {
        Hunt {
            search: Search::new(program, explorer),
            output,
            pending: Vec::new(),
            nearest: Miss::default(),
            is_complete: true,
        }
    }

    /// Tries the runs that are made of turns of up to `turn` steps. With 1, that is all of them.
    fn run(mut self, turn: usize) -> Match {
        let has_failed = self.search.machine.start(&mut self.search.printed).is_err();
        let mut is_found = self.arrive(0, has_failed, None);
        while !is_found && let Some(state) = self.pending.pop() {
            self.search.load(state);
            let movable: Vec<usize> = self.search.machine.movable().collect();
            is_found = movable.into_iter().any(|thread| self.take_turn(state, thread, turn));
        }
        match (is_found, self.is_complete) {
            (true, _) => Match::Found,
            (false, true) => Match::Impossible(self.divergence()),
            (false, false) => Match::Unknown,
        }
    }

    /// Moves `thread` until it prints, stops or has taken `turn` steps, and tells whether that
    /// completes the output.
    fn take_turn(&mut self, state: usize, thread: usize, turn: usize) -> bool {
        let matched = self.search.load(state);
        let Search { machine, printed, .. } = &mut self.search;
        let (mut span, mut has_failed) = (None, false);
        for _ in 0..turn {
            span = Some(machine.span(thread));
            has_failed = machine.step(thread, printed).is_err();
            if has_failed || !printed.is_empty() || !machine.can_move(thread) || machine.fuel == 0 {
                break;
            }
        }
        self.arrive(matched, has_failed, span)
    }

    /// Takes in the step at `span`, and tells whether it completes the output.
    fn arrive(&mut self, matched: usize, has_failed: bool, span: Option<Span>) -> bool {
        let (matched, instead) = follow(self.output, matched, &self.search.printed);
        let has_stopped = has_failed || self.search.machine.is_at_rest();
        if (matched, !instead.is_empty()) > (self.nearest.matched, !self.nearest.instead.is_empty())
        {
            self.nearest = Miss { matched, instead: instead.to_owned(), span };
        }
        if !instead.is_empty() {
            return false;
        }
        if has_stopped {
            return matches!(&self.output[matched..], "" | "\n");
        }
        match self.search.save(matched, (0, 0)) {
            Some((state, is_new)) => self.pending.extend(is_new.then_some(state)),
            None => self.is_complete = false,
        }
        false
    }

    fn divergence(&self) -> Divergence {
        let Miss { matched, instead, span } = &self.nearest;
        let agreed = &self.output[..*matched];
        let begun = agreed.rsplit('\n').next().unwrap_or_default();
        let line = format!("{begun}{}", instead.lines().next().unwrap_or_default());
        Divergence {
            line: agreed.matches('\n').count() + 1,
            instead: (!line.is_empty() || !instead.is_empty()).then_some(line),
            span: *span,
        }
    }
}

/// How far `output` goes on from `at` with `printed`, and the rest of `printed` if they part.
fn follow<'t>(output: &str, mut at: usize, printed: &'t str) -> (usize, &'t str) {
    for (index, character) in printed.char_indices() {
        let rest = &output[at..];
        let is_trailing = character.is_whitespace() && (rest.is_empty() || rest.starts_with('\n'));
        if rest.starts_with(character) {
            at += character.len_utf8();
        } else if !is_trailing {
            return (at, &printed[index..]);
        }
    }
    (at, "")
}
