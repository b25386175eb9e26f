//! Whether a student's grammar is one of the language, and not just one that the parse fits.
//!
//! A group's grammar has fewer options than the dialect, and is often lax here or there. So it is
//! tried only on changes to a program that it derives, and fails only if it is wrong about most.

use foldhash::HashMap;
use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{KindInfo, Text, TokenClass, spelling, text};

use super::Terminals;
use super::probes::{self, Change, Probe, Reader};
use crate::Reference;

/// A grammar that has passed this many is trusted for the student's other programs.
const ENOUGH_PROBES: usize = 150;

/// Kinds of token that a grammar may leave for the checker to tell apart.
#[derive(PartialEq, Eq)]
enum Family {
    Types,
    Literals,
    Operators,
}

fn family(kind: KindInfo) -> Option<Family> {
    let means = |words: &[&str]| {
        words.contains(&kind.terminal)
            || spelling::synonym(kind.terminal, words.iter().copied()).is_some()
    };
    match kind.class {
        TokenClass::Integer | TokenClass::Real | TokenClass::String | TokenClass::Character => {
            Some(Family::Literals)
        }
        TokenClass::Keyword if means(&["true", "false"]) => Some(Family::Literals),
        TokenClass::Keyword
            if means(&["int", "float", "bool", "string", "char", "void", "semaphore"]) =>
        {
            Some(Family::Types)
        }
        TokenClass::Keyword if means(&["and", "or", "not"]) => Some(Family::Operators),
        TokenClass::Symbol if !"( ) { } [ ] , ; : .".split(' ').any(|it| it == kind.terminal) => {
            Some(Family::Operators)
        }
        _ => None,
    }
}

/// A student's grammar, and how far it has been vetted.
pub(crate) struct OwnGrammar {
    pub(super) grammar: Grammar,
    is_recursive: bool,
    /// How many probes it has been given, in programs that it passed.
    passed: usize,
}

impl OwnGrammar {
    pub(super) fn new(grammar: Grammar) -> OwnGrammar {
        OwnGrammar { is_recursive: is_recursive(&grammar), grammar, passed: 0 }
    }

    /// Why it is not a grammar of the language, if it is not. It has these `terminals` for the
    /// kinds of the program's tokens.
    pub(super) fn objection(
        &mut self,
        reference: &Reference,
        terminals: &Terminals,
    ) -> Option<Text> {
        let is_finite = || {
            text!(
                "it has no recursion, so it takes only the few programs that it spells out",
                "no tiene recursión, así que solo admite los pocos programas que enumera"
            )
        };
        let why = merges_strangers(reference, &self.grammar, terminals)
            .or_else(|| (!self.is_recursive).then(is_finite))
            .or_else(|| self.fails_probes(reference, terminals))?;
        let title = reference.frontend().language().title;
        Some(text!(
            "the grammar is not one of {title}: {why}",
            "la gramática no es de {title}: {why}"
        ))
    }

    fn fails_probes(&mut self, reference: &Reference, terminals: &Terminals) -> Option<Text> {
        if self.passed >= ENOUGH_PROBES {
            return None;
        }
        let tokens = reference.analysis.tokens.iter();
        let mut reader =
            Reader::new(&self.grammar, tokens.map(|it| terminals.get(&it.kind).copied()).collect());
        let probes = reference.probes.get_or_init(|| probes::of(reference));
        let outcomes: Vec<(&Probe, bool)> = probes
            .iter()
            .filter_map(|probe| Some((probe, reader.is_wrong_about(probe)?)))
            .collect();
        let mostly_wrong = |changes: &[Change], fewest: usize| {
            let tried = || outcomes.iter().filter(|(probe, _)| changes.contains(&probe.change));
            let wrong = || tried().filter(|(_, is_wrong)| *is_wrong).map(|&(probe, _)| probe);
            let is_most = tried().count() >= fewest && wrong().count() * 2 > tried().count();
            wrong().next().filter(|_| is_most)
        };
        let slips = [Change::Dropped, Change::DroppedBracket, Change::Doubled, Change::Swapped];
        let failed = mostly_wrong(&slips, 2)
            .or_else(|| slips.iter().find_map(|&change| mostly_wrong(&[change], 4)))
            .or_else(|| mostly_wrong(&[Change::RepeatedStatement], 1));
        if failed.is_none() {
            self.passed += outcomes.len();
        }
        failed.map(|probe| tell(reference, probe))
    }
}

/// Whether some nonterminal leads back to itself.
fn is_recursive(grammar: &Grammar) -> bool {
    let mut uses = Vec::new();
    for (_, production) in grammar.productions() {
        for &symbol in &production.body {
            if let Symbol::Nonterminal(used) = symbol {
                uses.push((production.head as u32, used as u32));
            }
        }
    }
    toposort(&DiGraph::<(), ()>::from_edges(uses), None).is_err()
}

fn merges_strangers(
    reference: &Reference,
    grammar: &Grammar,
    terminals: &Terminals,
) -> Option<Text> {
    let mut first_kinds: HashMap<usize, KindInfo> = HashMap::default();
    for (id, &kind) in reference.analysis.lexicon.iter() {
        let Some(&terminal) = terminals.get(&id) else { continue };
        let first = *first_kinds.entry(terminal).or_insert(kind);
        if first != kind && (family(kind).is_none() || family(kind) != family(first)) {
            let name = Text::code(grammar.name(Symbol::Terminal(terminal)));
            let (one, other) = (first.describe(), kind.describe());
            return Some(text!(
                "its terminal {name} stands both for {one} and for {other}",
                "su terminal {name} representa tanto {one} como {other}"
            ));
        }
    }
    None
}

fn tell(reference: &Reference, probe: &Probe) -> Text {
    let token = reference.analysis.tokens
        [probe.kept - usize::from(probe.change == Change::RepeatedStatement)];
    let word = Text::code(reference.source().slice(token.span));
    let at = reference.source().position(token.span);
    let change = match probe.change {
        Change::RepeatedStatement => {
            return text!(
                "it takes little but this program, and not even the statement that ends at {at} twice in a row",
                "apenas admite otra cosa que este programa, y ni siquiera dos veces seguidas la sentencia que acaba en {at}"
            );
        }
        Change::Dropped | Change::DroppedBracket => {
            text!("without the {word} at {at}", "sin el {word} de {at}")
        }
        Change::Doubled => text!("with the {word} at {at} twice", "con el {word} de {at} repetido"),
        Change::Swapped => text!(
            "with the {word} at {at} after the next token",
            "con el {word} de {at} detrás del token siguiente"
        ),
    };
    text!(
        "it takes many wrong programs, such as this one {change}",
        "admite muchos programas incorrectos, como este mismo {change}"
    )
}
