//! Small changes to a program, with what the language says of each.

use std::ops::Range;

use pl1_core::grammar::Grammar;

use super::earley::Recogniser;
use crate::Reference;

/// How many of a program's first tokens are changed.
const CHANGED: usize = 100;
/// How many tokens past a change the language may take to refuse it.
const REACH: usize = 40;
/// A grammar that takes this many tokens after the language has refused has not noticed.
const GRACE: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    /// These four make a wrong program.
    Dropped,
    DroppedBracket,
    Doubled,
    Swapped,
    /// This one makes a right program.
    RepeatedStatement,
}

/// The program's first `kept` tokens, and then others of its tokens, by their indices.
pub(crate) struct Probe {
    pub(super) change: Change,
    pub(super) kept: usize,
    pub(super) then: Vec<usize>,
}

/// A program as one grammar sees it.
pub(super) struct Reader<'g> {
    recogniser: Recogniser<'g>,
    /// The terminal of each token. The last is the end, which a grammar need not name.
    terminals: Vec<Option<usize>>,
    taken: usize,
}

impl<'g> Reader<'g> {
    pub(super) fn new(grammar: &'g Grammar, terminals: Vec<Option<usize>>) -> Self {
        Reader { recogniser: Recogniser::new(grammar), terminals, taken: 0 }
    }

    /// Whether the grammar disagrees with the language about `probe`, unless that cannot be told.
    pub(super) fn is_wrong_about(&mut self, probe: &Probe) -> Option<bool> {
        let reach = self.reach(probe.kept, &probe.then)?;
        let is_right_program = probe.change == Change::RepeatedStatement;
        match probe.then.get(reach) {
            None => Some(!is_right_program),
            // A parse that stops at an error does not tell the terminals of the tokens after it.
            Some(&token) if self.terminals[token].is_none() && !self.is_end(token) => None,
            Some(_) => Some(is_right_program),
        }
    }

    /// How many of the tokens `then` fit after the first `kept`, unless that cannot be told.
    /// Calls come in order of `kept`.
    fn reach(&mut self, kept: usize, then: &[usize]) -> Option<usize> {
        while self.taken < kept {
            if !self.take(self.taken) {
                self.recogniser.rewind(self.taken);
                return None;
            }
            self.taken += 1;
        }
        let reach = then.iter().take_while(|&&token| self.take(token)).count();
        self.recogniser.rewind(kept);
        (!self.recogniser.is_exhausted()).then_some(reach)
    }

    fn is_end(&self, token: usize) -> bool {
        token + 1 == self.terminals.len()
    }

    fn take(&mut self, token: usize) -> bool {
        let terminal = self.terminals[token];
        (self.is_end(token) && self.recogniser.is_complete())
            || terminal.is_some_and(|it| self.recogniser.take(it))
    }
}

/// The changes whose outcome is clear, in order of `kept`.
pub(super) fn of(reference: &Reference) -> Vec<Probe> {
    let analysis = &reference.analysis;
    let Some(grammar) = analysis.frontend.grammar() else { return Vec::new() };
    let mut reader = Reader::new(grammar, analysis.words().iter().map(|it| it.terminal).collect());
    let count = reference.parsed_tokens();
    let usable = count + usize::from(reference.parses());
    let from = |start: usize| -> Range<usize> { start..usable.min(start + REACH) };
    let mut probes = Vec::new();
    for at in 0..count.min(CHANGED) {
        let is_bracket =
            ["(", ")", "{", "}", "[", "]"].contains(&reference.kind(analysis.tokens[at]).terminal);
        let mut slips = vec![
            (
                if is_bracket { Change::DroppedBracket } else { Change::Dropped },
                from(at + 1).collect::<Vec<_>>(),
            ),
            (Change::Doubled, [at].into_iter().chain(from(at)).collect()),
        ];
        if at + 1 < count {
            slips.push((Change::Swapped, [at + 1, at].into_iter().chain(from(at + 2)).collect()));
        }
        for (change, mut then) in slips {
            if let Some(reach) = reader.reach(at, &then).filter(|&reach| reach < then.len()) {
                then.truncate(reach + 1 + GRACE);
                probes.push(Probe { change, kept: at, then });
            }
        }
        if reference.kind(analysis.tokens[at]).terminal == ";" {
            let statement = analysis.statement_around(at);
            let then: Vec<usize> = statement.clone().chain(from(at + 1)).collect();
            if statement.end == at + 1 && reader.reach(at + 1, &then) == Some(then.len()) {
                probes.push(Probe { change: Change::RepeatedStatement, kept: at + 1, then });
            }
        }
    }
    probes
}
