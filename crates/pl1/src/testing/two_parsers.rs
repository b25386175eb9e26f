//! One grammar, two parsers: the hand-written one must agree with the grammar's LL(1) table.

use fastrand::Rng;
use pl1_core::grammar::{Grammar, Ll1Table, Sentences, Sets, Symbol};
use pl1_core::{Artefact, Frontend, KindInfo, Phase, Position, Request, Source, TokenClass};

use super::Flaw;

const SENTENCES: u64 = 300;

pub(super) fn check(frontend: &dyn Frontend) -> Result<(), Flaw> {
    let Some(grammar) = frontend.grammar() else { return Ok(()) };
    check_grammar(frontend, grammar)?;
    for seed in 0..SENTENCES {
        let slips = seed as usize % 3;
        check_parse(frontend, &sentence(frontend, seed, slips)?)?;
    }
    Ok(())
}

fn check_grammar(frontend: &dyn Frontend, grammar: &Grammar) -> Result<(), Flaw> {
    let malformed = |why: String| Err(Flaw(format!("the grammar is malformed: {why}")));
    if let Some(flaw) = grammar.flaws().first() {
        return malformed(flaw.to_string());
    }
    let lexicon = frontend.lexicon();
    for terminal in grammar.terminals().skip(1) {
        if lexicon.iter().all(|(_, kind)| kind.terminal != terminal) {
            return malformed(format!("`{terminal}` is no token, and has no productions"));
        }
    }
    let derives_something = Sets::deriving(grammar, |_| true);
    match grammar.nonterminals().zip(derives_something).find(|&(_, does)| !does) {
        Some((name, _)) => malformed(format!("`{name}` derives no string of terminals")),
        None => Ok(()),
    }
}

/// A random sentence of the front end's grammar, in which `slips` tokens are then dropped, added or
/// changed. The same `seed` gives the same sentence.
#[doc(hidden)]
pub fn sentence(frontend: &dyn Frontend, seed: u64, slips: usize) -> Result<Source, Flaw> {
    let no_sentence = || Flaw("the front end has no grammar with a sentence".into());
    let grammar = frontend.grammar().ok_or_else(no_sentence)?;
    let mut random = Rng::with_seed(seed);
    let mut terminals =
        Sentences::new(grammar, seed).generate(random.usize(1..400)).ok_or_else(no_sentence)?;
    for _ in 0..slips {
        let at = random.usize(..=terminals.len());
        let dropped = usize::from(random.bool() && at < terminals.len());
        let is_added = dropped == 0 || random.bool();
        let added = if is_added { random.choice(1..grammar.terminals().len()) } else { None };
        terminals.splice(at..at + dropped, added);
    }
    let lexicon = frontend.lexicon();
    let mut text = String::new();
    for terminal in terminals {
        let terminal = grammar.name(Symbol::Terminal(terminal));
        let kind = lexicon.iter().find(|(_, kind)| kind.terminal == terminal);
        text += kind.map_or(terminal, |(_, kind)| spell(frontend, kind, &mut random));
        text += if random.u8(..4) == 0 { "\n" } else { " " };
    }
    Source::new("sentence", text).map_err(|why| Flaw(why.to_string()))
}

/// A usual spelling of `kind` that the front end's lexer takes for one.
fn spell<'k>(frontend: &dyn Frontend, kind: &KindInfo<'k>, random: &mut Rng) -> &'k str {
    let usual: &[&str] = match kind.class {
        TokenClass::Name => &["a", "b", "f", "total", "A", "TOTAL"],
        TokenClass::Integer => &["0", "1", "12"],
        TokenClass::Real => &["2.5", "2,5"],
        TokenClass::String | TokenClass::Character => &["\"hola\"", "'hola'", "'c'", "\"c\""],
        TokenClass::End => return "",
        _ => return kind.terminal,
    };
    let is_one = |spelling: &&str| {
        let Ok(source) = Source::new("", *spelling) else { return false };
        let request = Request::default().until(Phase::Lexical).emit([Artefact::Tokens]);
        let analysis = frontend.analyse(&source, request);
        matches!(analysis.tokens[..], [only, _] if analysis.lexicon[only.kind].name == kind.name)
    };
    let from_anywhere = usual.iter().copied().cycle().skip(random.usize(..usual.len()));
    from_anywhere.take(usual.len()).find(is_one).unwrap_or(kind.terminal)
}

/// Fails unless the parser and the LL(1) table give `source` the same derivation and first error.
///
/// A parser may refuse more than its grammar does, with an error of the language's own.
#[doc(hidden)]
pub fn check_parse(frontend: &dyn Frontend, source: &Source) -> Result<(), Flaw> {
    let Some(grammar) = frontend.grammar().filter(|_| source.end().end > 0) else { return Ok(()) };
    let request = Request::default().quickly().until(Phase::Syntax).emit([Artefact::Parse]);
    let analysis = frontend.analyse(source, request);
    let by_table = Ll1Table::new(grammar).parse(&analysis.words());
    let flaw = |what: String| Err(Flaw(format!("{what}, in:\n{}", source.text())));
    if let Some(rule) = analysis.unknown_rules.first() {
        return flaw(format!("the parser applies `{rule}`, which labels no production"));
    }
    let error = analysis.diagnostics.errors().next();
    let ours = error.map(|error| source.position(error.span));
    let tables = by_table.error.map(|index| source.position(analysis.tokens[index].span));
    let is_own_error = error.is_some_and(|error| !error.code.is_shared());
    let is_beside_grammar = is_own_error && tables.is_none_or(|at| ours < Some(at));
    if is_beside_grammar && by_table.productions.starts_with(&analysis.parse) {
        return Ok(());
    }
    if ours != tables {
        let show = |at: Option<Position>| at.map_or("nowhere".into(), |at| format!("at {at}"));
        return flaw(format!("the parser fails {} and the table {}", show(ours), show(tables)));
    }
    if analysis.parse == by_table.productions {
        return Ok(());
    }
    let step = analysis.parse.iter().zip(&by_table.productions).take_while(|(a, b)| a == b).count();
    let show = |parse: &[u32]| {
        parse.get(step).map_or("nothing".into(), |&it| format!("`{}`", grammar.show(it)))
    };
    let ours = show(&analysis.parse);
    let tables = show(&by_table.productions);
    flaw(format!("at step {} the parser applies {ours} and the table {tables}", step + 1))
}
