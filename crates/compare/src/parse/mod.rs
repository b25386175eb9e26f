//! Compares a parse: replays it on the student's own grammar, and lines its terminals up with the tokens.

mod earley;
mod finding;
mod probes;
mod read;
mod replay;
mod vetting;

use foldhash::HashMap;
use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{KindId, Source, Text, Token, TokenClass, text};

pub use self::finding::Shelf;
pub(crate) use self::finding::find;
pub(crate) use self::probes::Probe;
pub(crate) use self::read::Grammars;
use self::read::{Direction, Parse};
use self::replay::{Break, Leaf, Replayed};
use self::vetting::OwnGrammar;
use crate::{NoteKind, Reference, Status, Verdict};

/// Compares a parse on the student's `own` grammar, or else on pl1's.
pub(crate) fn compare(
    reference: &Reference,
    file: &Source,
    own: Option<&mut OwnGrammar>,
) -> Result<Verdict, Text> {
    let Some(own) = own else {
        let grammar = reference.frontend().grammar();
        let grammar = grammar
            .ok_or_else(|| text!("a parse needs its grammar", "un parse necesita su gramática"))?;
        return Ok(line_up(reference, file, grammar)?.0);
    };
    let (mut verdict, terminals) = line_up(reference, file, &own.grammar)?;
    if verdict.status == Status::Same
        && let Some(objection) = own.objection(reference, &terminals)
    {
        verdict.differ(None, None, || objection);
    }
    Ok(verdict)
}

/// The terminal that each kind of token is taken to be.
type Terminals = HashMap<KindId, usize>;

/// Whether the parse in `file` derives the program in `grammar`, whatever else that derives.
fn line_up(
    reference: &Reference,
    file: &Source,
    grammar: &Grammar,
) -> Result<(Verdict, Terminals), Text> {
    let (parse, mut verdict) = read::parse(file, reference.first_error.is_none())?;
    let replayed = match parse.direction {
        Direction::TopDown => replay::top_down(grammar, &parse.numbers),
        Direction::BottomUp => replay::bottom_up(grammar, &parse.numbers, &mut verdict),
    };
    let is_unfinished = replayed.broken.as_ref().is_some_and(|it| it.step == parse.numbers.len());
    let stops_at_error = is_unfinished && reference.first_error.is_some();
    if matches!(parse.direction, Direction::BottomUp) && (stops_at_error || !reference.parses()) {
        let why = text!(
            "the program has an error, and reductions that stop there derive nothing to compare",
            "el programa tiene un error, y unas reducciones que se detienen en él no derivan nada que comparar"
        );
        return Ok((verdict.skip(why), Terminals::default()));
    }
    let terminals = Judge { reference, grammar, parse: &parse }.judge(&replayed, &mut verdict);
    Ok((verdict, terminals))
}

struct Judge<'a> {
    reference: &'a Reference<'a>,
    grammar: &'a Grammar,
    parse: &'a Parse,
}

impl Judge<'_> {
    /// Reports the first thing that is wrong: after it, nothing else can be trusted.
    fn judge(&self, replayed: &Replayed, verdict: &mut Verdict) -> Terminals {
        let reference = self.reference;
        let count = reference.parsed_tokens();
        let (tokens, leaves) = (&reference.tokens[..count], &replayed.leaves[..]);
        let span = |index: usize| Some(reference.analysis.tokens[index.min(count)].span);
        let line = |step: usize| self.parse.lines.get(step).or(self.parse.lines.last()).copied();
        let (pinned, mut under) = self.terminals_of_kinds(tokens, leaves);
        let fits = |token: &Token, leaf: &Leaf| {
            let is_allowed = pinned[leaf.terminal].is_none_or(|kind| kind == token.kind);
            is_allowed && under.get(&token.kind) == Some(&leaf.terminal)
        };
        let is_end_marker = |leaf: &Leaf| {
            let is_free = pinned[leaf.terminal]
                .is_none_or(|kind| reference.analysis.lexicon[kind].class == TokenClass::End);
            let is_last = leaves.len() == count + 1;
            let stands_for_tokens = under.values().any(|&terminal| terminal == leaf.terminal);
            is_last && is_free && !stands_for_tokens
        };
        let surplus = leaves
            .get(count)
            .filter(|leaf| reference.parses() && !is_end_marker(leaf))
            .map(|_| count);
        let wrong_leaf =
            tokens.iter().zip(leaves).position(|(token, leaf)| !fits(token, leaf)).or(surplus);
        // The parse of a wrong program may stop anywhere, but must hold up to the error.
        let is_before_error = |it: &Break| it.step < self.parse.numbers.len() && it.read < count;
        let is_wrong = |it: &&Break| match &reference.first_error {
            None => true,
            Some(_) if !reference.parses() => is_before_error(it),
            Some(_) => it.step < self.parse.numbers.len() || it.read < self.start_of_failure(),
        };
        let broken = replayed.broken.as_ref().filter(is_wrong);
        if let Some(index) = wrong_leaf {
            let Leaf { terminal, step } = leaves[index];
            let derived = Text::code(self.grammar.name(Symbol::Terminal(terminal)));
            let token = self.token(index);
            let production = self.step(step);
            let stack = replayed.stack_at(step, self.grammar, self.parse);
            verdict.differ(span(index), line(step), || text!(
                "{production} puts {derived} where the program has {token}; the stack was {stack}",
                "{production} pone {derived} donde el programa tiene {token}; la pila era {stack}"
            ));
        } else if let Some(Break { step, read, why }) = broken {
            let stack = replayed.stack_at(*step, self.grammar, self.parse);
            let what = if *step < self.parse.numbers.len() {
                self.step(*step)
            } else {
                text!("the parse", "el parse")
            };
            verdict.differ(span(*read), line(*step), || {
                text!("{what} {why}; the stack was {stack}", "{what} {why}; la pila era {stack}")
            });
        } else if replayed.broken.is_some() && reference.parses() {
            let how = text!(
                "the parse stops at the first error",
                "el parse se detiene en el primer error"
            );
            verdict.note(NoteKind::Partial, span(leaves.len()), line(usize::MAX), how);
        } else if leaves.len() < count && reference.parses() {
            let token = self.token(leaves.len());
            verdict.differ(span(leaves.len()), line(usize::MAX), || {
                text!(
                    "the derivation ends, but the program goes on with {token}",
                    "la derivación termina, pero el programa sigue con {token}"
                )
            });
        }
        let marker = leaves.get(count).map(|it| it.terminal).or_else(|| self.last_of_start());
        if let Some(marker) = marker.filter(|_| reference.parses()) {
            under.insert(reference.tokens[count].kind, marker);
        }
        under
    }

    /// The `$` of `Z → P $`, which a bottom-up parse need not derive.
    fn last_of_start(&self) -> Option<usize> {
        let &[only] = self.grammar.alternatives(self.grammar.start()) else { return None };
        match self.grammar[only].body[..] {
            [Symbol::Nonterminal(_), Symbol::Terminal(last)]
                if !self.parse.numbers.contains(&only) =>
            {
                Some(last)
            }
            _ => None,
        }
    }

    /// Where the statement starts that has the program's first error.
    fn start_of_failure(&self) -> usize {
        self.reference.analysis.statement_around(self.reference.required_tokens).start
    }

    /// For each terminal, the one kind that its spelling allows; and for each kind, its terminal.
    fn terminals_of_kinds(
        &self,
        tokens: &[Token],
        leaves: &[Leaf],
    ) -> (Vec<Option<KindId>>, Terminals) {
        let mut pinned = vec![None; self.grammar.terminals().len()];
        for (kind, info) in
            self.reference.analysis.lexicon.iter().filter(|(_, it)| it.class != TokenClass::Invalid)
        {
            if let Some(terminal) = self.grammar.terminal(info.terminal) {
                pinned[terminal] = Some(kind);
            }
        }
        // Where the two are of one length the commonest pairing is the right one, and else the first.
        let is_in_step = leaves.len() == tokens.len() || leaves.len() == tokens.len() + 1;
        let mut votes: HashMap<(KindId, usize), (usize, usize)> = HashMap::default();
        for (index, (token, leaf)) in tokens.iter().zip(leaves).enumerate() {
            if pinned[leaf.terminal].is_none_or(|kind| kind == token.kind) {
                votes.entry((token.kind, leaf.terminal)).or_insert((0, usize::MAX - index)).0 +=
                    usize::from(is_in_step);
            }
        }
        let mut ranking: Vec<_> = votes.into_iter().collect();
        ranking.sort_by_key(|&(_, weight)| weight);
        (pinned, ranking.into_iter().map(|(pair, _)| pair).collect())
    }

    fn step(&self, step: usize) -> Text {
        let number = self.parse.numbers.get(step).copied().unwrap_or_default();
        let shown = self
            .grammar
            .get(number)
            .map(|_| format!(": {}", Text::excerpt(&self.grammar.show(number))))
            .unwrap_or_default();
        text!(
            "step {} (production {number}{shown})",
            "el paso {} (producción {number}{shown})",
            step + 1
        )
    }

    fn token(&self, index: usize) -> Text {
        let token = self.reference.analysis.tokens[index];
        match self.reference.source().slice(token.span) {
            "" => self.reference.kind(token).describe(),
            text => Text::code(text),
        }
    }
}
