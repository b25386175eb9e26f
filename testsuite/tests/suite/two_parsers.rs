//! Holds each hand-written parser to its grammar, through the table-driven parser.

use pl1::toolkit::grammar::{Ll1Table, Symbol};
use pl1::{Frontend, Source, testing};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{everything, frontends};

pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn sentence(frontend: &dyn Frontend, seed: u64, slips: usize) -> Source {
    testing::sentence(frontend, seed, slips).unwrap()
}

pub(crate) fn assert_parsers_agree(frontend: &dyn Frontend, source: &Source) {
    testing::check_parse(frontend, source).unwrap();
}

#[test]
fn every_front_end_follows_its_grammar_and_its_explanations() {
    for frontend in frontends() {
        testing::check_frontend(&*frontend).unwrap();
    }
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
    fn any_sentence_can_be_shown_whole(seed: u64, mutations in prop::sample::select(&[0, 0, 1, 30][..])) {
        for frontend in frontends().iter().filter(|frontend| frontend.grammar().is_some()) {
            let source = sentence(&**frontend, seed, mutations);
            let analysis = frontend.analyse(&source, everything(&**frontend));
            let shown = pl1::render::diagnostics::all(&source, &analysis.diagnostics, Default::default());
            prop_assert_eq!(shown.contains("error["), !analysis.is_ok());
        }
    }
}
