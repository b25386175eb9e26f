//! Whether a student's grammar is one of the language, and not just one that the parse fits.
//!
//! A group's grammar has fewer options than the dialect, and is often lax here or there. So it is
//! tried only on changes to a program that it derives, and fails only if it is wrong about most.

use foldhash::HashMap;
use pl1_core::grammar::{Grammar, Symbol};
use pl1_core::{KindId, KindInfo, Text, TokenClass, spelling, text};

use super::probes::{self, Change, Probe, Reader};
use crate::Reference;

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

/// Why `grammar` is not one of the language, if it is not. It has these `terminals` for the kinds
/// of the program's tokens.
pub(super) fn objection(
    reference: &Reference,
    grammar: &Grammar,
    terminals: &HashMap<KindId, usize>,
) -> Option<Text> {
    let why = merges_strangers(reference, grammar, terminals)
        .or_else(|| fails_probes(reference, grammar, terminals))?;
    let title = reference.frontend().language().title;
    Some(text!("the grammar is not one of {title}: {why}", "la gramática no es de {title}: {why}"))
}

fn merges_strangers(
    reference: &Reference,
    grammar: &Grammar,
    terminals: &HashMap<KindId, usize>,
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

fn fails_probes(
    reference: &Reference,
    grammar: &Grammar,
    terminals: &HashMap<KindId, usize>,
) -> Option<Text> {
    let tokens = &reference.analysis.tokens;
    let mut reader =
        Reader::new(grammar, tokens.iter().map(|it| terminals.get(&it.kind).copied()).collect());
    let probes = reference.probes.get_or_init(|| probes::of(reference));
    let is_wrong_about = |probe: &Probe| {
        let takes_it = reader.reach(probe.kept, &probe.then)? == probe.then.len();
        Some(takes_it != (probe.change == Change::RepeatedStatement))
    };
    let outcomes: Vec<bool> = probes.iter().map_while(is_wrong_about).collect();
    let mostly_wrong = |changes: &[Change], fewest: usize| {
        let tried = || probes.iter().zip(&outcomes).filter(|(it, _)| changes.contains(&it.change));
        let wrong = || tried().filter(|&(_, &is_wrong)| is_wrong).map(|(probe, _)| probe);
        wrong()
            .next()
            .filter(|_| tried().count() >= fewest && wrong().count() * 2 > tried().count())
    };
    let slips = [Change::Dropped, Change::DroppedBracket, Change::Doubled, Change::Swapped];
    let probe = mostly_wrong(&slips, 2)
        .or_else(|| slips.iter().find_map(|&change| mostly_wrong(&[change], 4)))
        .or_else(|| mostly_wrong(&[Change::RepeatedStatement], 1))?;
    Some(tell(reference, probe))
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
