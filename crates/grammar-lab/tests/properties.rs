//! What must hold for any grammar, tried on small random ones against plain enumeration.
#![allow(clippy::unwrap_used, reason = "this is how a test fails")]

use std::collections::BTreeSet;

use pl1_core::grammar::{Grammar, Ll1Table, Replay, Sets, Symbol, Word, Written, upm};
use pl1_core::{Diagnostics, Locale, Source, Span};
use pl1_grammar_lab::{Definition, Lab, Method, read, report, transform, why};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const LONGEST: usize = 5;

fn random_grammar(seed: u64, terminals: &[&str]) -> Grammar {
    let mut random = fastrand::Rng::with_seed(seed);
    let heads = &["S", "A", "B", "C'"][..random.usize(1..=4)];
    let mut productions = Vec::new();
    for head in heads.iter().cycle().take(heads.len() + random.usize(..6)) {
        let body = (0..random.usize(..4)).map(|_| {
            let symbols = if random.bool() { heads } else { terminals };
            symbols[random.usize(..symbols.len())]
        });
        productions.push(Written::new(head, body.collect()));
    }
    Grammar::new("S", &productions, &[])
}

/// Every sentence of at most [`LONGEST`] one-letter terminals.
fn language(grammar: &Grammar) -> BTreeSet<String> {
    let mut derived = vec![BTreeSet::<String>::new(); grammar.nonterminals().len()];
    loop {
        let before = derived.clone();
        for (_, production) in grammar.productions() {
            let strings =
                production.body.iter().fold(BTreeSet::from([String::new()]), |starts, &symbol| {
                    let own = BTreeSet::from([grammar.name(symbol).to_owned()]);
                    let ends =
                        if let Symbol::Nonterminal(index) = symbol { &before[index] } else { &own };
                    let joined = starts.iter().flat_map(|start| {
                        ends.iter()
                            .filter(|end| start.len() + end.len() <= LONGEST)
                            .map(move |end| format!("{start}{end}"))
                    });
                    joined.collect()
                });
            derived[production.head].extend(strings);
        }
        if derived == before {
            return derived.swap_remove(grammar.start());
        }
    }
}

fn productions(grammar: &Grammar) -> Vec<String> {
    let mut shown: Vec<String> =
        grammar.productions().map(|(number, _)| grammar.show(number)).collect();
    shown.sort();
    shown
}

#[test]
fn a_terminal_that_looks_like_two_symbols_is_written_in_quotes() {
    let grammar = Grammar::new("S", &[Written::new("S", vec!["aS"])], &[]);
    assert_eq!(report::bnf(&grammar), "S -> \"aS\"\n");
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn rewriting_keeps_the_language(seed: u64) {
        let grammar = random_grammar(seed, &["a", "b"]);
        let Ok(rewritten) = transform::remove_left_recursion(&grammar) else {
            prop_assert!(!Sets::deriving(&grammar, |_| true)[grammar.start()]);
            return Ok(());
        };
        let factored = transform::left_factor(&rewritten).unwrap();
        prop_assert_eq!(language(&rewritten), language(&grammar));
        prop_assert_eq!(language(&factored), language(&grammar));
        for head in 0..factored.nonterminals().len() {
            let starts: BTreeSet<_> = factored.alternatives(head).iter().map(|&it| factored[it].body.first()).collect();
            prop_assert_eq!(starts.len(), factored.alternatives(head).len());
        }
        let shown = report::json(&Lab::new(&factored.into()), &[], Some(Method::Ll1), Locale::English);
        prop_assert_eq!(shown["left_recursion"].to_string(), "[]");
    }

    #[test]
    fn a_method_without_conflicts_accepts_just_the_language(seed: u64) {
        let definition = Definition::from(random_grammar(seed, &["a", "b"]));
        let (lab, language) = (Lab::new(&definition), language(&definition.grammar));
        let classes: Vec<bool> = Method::ALL.iter().map(|&method| lab.is_in(method).unwrap()).collect();
        prop_assert!(classes[1..].is_sorted(), "each LR class holds the one before");
        let is_cyclic = report::verdict(&lab, "", None, Locale::English).contains("cyclic");
        prop_assert_eq!(classes[4], lab.conflict_count(Method::Lr1) == Ok(0) && !is_cyclic);
        for length in 0..=LONGEST {
            for bits in 0..1 << length {
                let text: String = (0..length).map(|bit| if bits >> bit & 1 == 0 { 'a' } else { 'b' }).collect();
                let Ok(words) = lab.words(&Source::new("sentence", text.as_str()).unwrap()) else { continue };
                for (&method, &is_in) in Method::ALL.iter().zip(&classes) {
                    let (is_accepted, is_sentence) = (lab.parse(&words, method).unwrap().is_accepted, language.contains(&text));
                    prop_assert!(is_accepted == is_sentence || (!is_in && is_sentence), "{method:?} on {text:?}");
                }
            }
        }
    }

    #[test]
    fn both_trees_of_an_ambiguous_sentence_derive_it(seed: u64) {
        let definition = Definition::from(random_grammar(seed, &["a", "b", "c"]));
        for ambiguity in Lab::new(&definition).conflicts(Method::Lalr1, 1).unwrap().into_iter().filter_map(|it| it.ambiguity) {
            prop_assert_ne!(&ambiguity.derivations[0], &ambiguity.derivations[1]);
            for derivation in &ambiguity.derivations {
                let words = ambiguity.sentence.iter().map(|&it| Word { terminal: Some(it), span: Span::default() });
                let mut replay = Replay::new(&definition.grammar, words.collect(), derivation);
                while replay.step() {}
                prop_assert_eq!(replay.action(), pl1_core::grammar::Action::Accept);
            }
        }
    }

    #[test]
    fn every_member_of_a_set_has_a_proof_and_nothing_else_has(seed: u64) {
        let definition = Definition::from(random_grammar(seed, &["a", "b"]));
        let lab = Lab::new(&definition);
        for (index, name) in lab.grammar().nonterminals().enumerate() {
            for (set, members) in [("FIRST", &lab.sets().first[index]), ("FOLLOW", &lab.sets().follow[index])] {
                for (terminal, member) in lab.grammar().terminals().enumerate() {
                    let holds = why(&lab, &format!("{member} in {set}({name})")).unwrap().holds;
                    prop_assert_eq!(holds, members.contains(terminal));
                }
            }
        }
    }

    #[test]
    fn ll1_conflicts_are_those_of_the_table(seed: u64) {
        let definition = Definition::from(random_grammar(seed, &["a", "b"]));
        let lab = Lab::new(&definition);
        let cells: Vec<_> = Ll1Table::new(lab.grammar()).conflicts().iter().map(|it| (it.nonterminal, it.terminal)).collect();
        let found: Vec<_> = lab.conflicts(Method::Ll1, 100).unwrap().iter().map(|it| (it.row, it.terminal)).collect();
        prop_assert_eq!(lab.conflict_count(Method::Ll1), Ok(cells.len()));
        prop_assert_eq!(found, cells);
    }

    #[test]
    fn what_is_written_is_read_back(seed: u64) {
        let odd = ["|", "}", "{", ";", ".", "->", "'", "\"", "<x>", "#", "//", "SA", "A-B", "ε", "=", "$", "%%", ":"];
        let grammar = random_grammar(seed, &odd);
        // The course's format has no quotes, so there a lone `ε` is the empty body.
        let in_course_format = grammar.terminal("ε").is_none().then(|| upm::write(&grammar));
        for text in in_course_format.into_iter().chain([report::bnf(&grammar)]) {
            let mut diagnostics = Diagnostics::default();
            let again = read(&Source::new("written", text.as_str()).unwrap(), &mut diagnostics).unwrap();
            prop_assert_eq!((productions(&again.grammar), diagnostics.has_errors()), (productions(&grammar), false), "{}", text);
        }
    }
}
