//! Holds each hand-written parser to its grammar, through the table-driven parser.

use pl1::toolkit::TokenClass;
use pl1::toolkit::grammar::{Ll1Table, Sentences, Symbol};
use pl1::{Artefact, Frontend, Phase, Request, Source};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{everything, frontends};

/// Syntax errors that a parser finds beside its grammar.
const BESIDE_THE_GRAMMAR: &[&str] = &["E1101", "E1102"];

pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn spell(frontend: &dyn Frontend, terminal: &str, random: &mut fastrand::Rng) -> String {
    let lexicon = frontend.lexicon();
    let (_, kind) = lexicon.iter().find(|(_, kind)| kind.terminal == terminal).unwrap();
    match kind.class {
        TokenClass::Name => ["a", "b", "f", "total"][random.usize(..4)],
        TokenClass::Integer => ["0", "1", "12"][random.usize(..3)],
        TokenClass::Real => "2.5",
        TokenClass::String => "\"hola\"",
        TokenClass::Character => "'c'",
        TokenClass::End => "",
        _ => terminal,
    }
    .to_owned()
}

/// A sentence of the front end's grammar, with some tokens then dropped, added or changed.
pub(crate) fn sentence(frontend: &dyn Frontend, seed: u64, mutations: usize) -> Source {
    let (grammar, mut random) = (frontend.grammar().unwrap(), fastrand::Rng::with_seed(seed));
    let mut terminals = Sentences::new(grammar, seed).generate(random.usize(1..400)).unwrap();
    for _ in 0..mutations {
        let at = random.usize(..=terminals.len());
        let dropped = usize::from(random.bool() && at < terminals.len());
        let added =
            (dropped == 0 || random.bool()).then(|| random.usize(1..grammar.terminals().len()));
        terminals.splice(at..at + dropped, added);
    }
    let mut text = String::new();
    for terminal in terminals {
        text += &spell(frontend, grammar.name(Symbol::Terminal(terminal)), &mut random);
        text += if random.u8(..4) == 0 { "\n" } else { " " };
    }
    Source::new("sentence", text).unwrap()
}

pub(crate) fn assert_parsers_agree(frontend: &dyn Frontend, source: &Source) {
    let analysis =
        frontend.analyse(source, Request::default().until(Phase::Syntax).emit([Artefact::Parse]));
    let by_table = Ll1Table::new(frontend.grammar().unwrap()).parse(&analysis.words());
    if source.end().end == 0 {
        return;
    }
    let (text, first) = (source.text(), analysis.diagnostics.errors().next());
    if first.is_some_and(|error| BESIDE_THE_GRAMMAR.contains(&error.code.to_string().as_str())) {
        assert!(by_table.productions.starts_with(&analysis.parse), "{text}");
        return;
    }
    let table_error = by_table.error.map(|index| source.position(analysis.tokens[index].span));
    assert_eq!(first.map(|error| source.position(error.span)), table_error, "{text}");
    assert_eq!(analysis.parse, by_table.productions, "{text}");
}

#[test]
fn every_grammar_is_ll1_but_for_the_dangling_sino() {
    for frontend in frontends() {
        let Some(grammar) = frontend.grammar() else { continue };
        let conflicts = Ll1Table::new(grammar).conflicts();
        let terminals: Vec<&str> =
            conflicts.iter().map(|it| grammar.name(Symbol::Terminal(it.terminal))).collect();
        assert_eq!(terminals, if frontend.language().name == "ces" { &["sino"][..] } else { &[] });
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_give_the_same_derivation_and_first_error(seed: u64, mutations in 0..3usize) {
        for frontend in frontends().iter().filter(|frontend| frontend.grammar().is_some()) {
            assert_parsers_agree(&**frontend, &sentence(&**frontend, seed, mutations));
        }
    }

    #[test]
    fn any_sentence_can_be_shown_whole(seed: u64, mutations in prop::sample::select(&[0, 0, 1, 30][..])) {
        for frontend in frontends().iter().filter(|frontend| frontend.grammar().is_some()) {
            let source = sentence(&**frontend, seed, mutations);
            let analysis = frontend.analyse(&source, everything(&**frontend));
            let shown = pl1::render::diagnostics::all(&source, &analysis.diagnostics, Default::default());
            prop_assert_eq!(shown.contains("error["), !analysis.is_ok());
        }
    }
}
