//! Generated programs are what they claim to be, and a suite covers its dialect.

use std::collections::BTreeSet;

use pl1::generate::{Generator, INPUT, Program};
use pl1::vm::{self, Detail, Ending, Order, World};
use pl1::{Artefact, Frontend, Phase, Request, Source};
use proptest::prelude::*;

use crate::two_parsers::seeded;
use crate::{codes, frontend, jspdl_dialects, micro_editions, snapshot};

fn suite(frontend: &dyn Frontend, seed: u64, count: Option<usize>) -> Vec<Program> {
    Generator::new(frontend).unwrap().suite(seed, count, Phase::Semantic)
}

struct Input(&'static [u8]);

impl World for Input {
    fn write(&mut self, _: &str) -> std::io::Result<()> {
        Ok(())
    }

    fn input(&mut self) -> Option<&mut dyn std::io::BufRead> {
        Some(&mut self.0)
    }
}

fn assert_is_as_named(frontend: &dyn Frontend, program: &Program) {
    let Program { name, text, fault, .. } = program;
    let source = Source::new(name.as_str(), text.as_str()).unwrap();
    let analysis = frontend.analyse(&source, Request::default().until(Phase::Run));
    assert_eq!(name.starts_with("wrong-"), fault.is_some(), "{name}");
    let Some(fault) = fault else {
        assert_eq!(codes(&analysis), [""; 0], "{name}:\n{text}");
        let compiled = vm::Program::new(analysis.module.as_ref().unwrap(), Detail::Output);
        let input = &mut Input(INPUT.as_bytes());
        let ending = vm::run(&compiled, &Order::Seeded(0), Some(100_000), input);
        return assert!(matches!(ending, Ending::Finished), "{name}:\n{text}");
    };
    let errors: Vec<_> = analysis.diagnostics.errors().collect();
    assert_eq!(errors.iter().map(|it| it.code).collect::<Vec<_>>(), [*fault], "{name}:\n{text}");

    // A compiler of one pass would meet a semantic error that a later syntax error hides from pl1.
    let checked = frontend.analyse(&source, Request::default().despite_errors());
    let line = |error: &pl1::Diagnostic| source.position(error.span).line;
    let hidden = checked.diagnostics.errors().find(|it| line(it) + 1 < line(errors[0]));
    assert_eq!(hidden.map(|it| it.code), None, "{name}:\n{text}");
}

fn assert_default_suite_covers_the_grammar(language: &str, dialect: &str) {
    let frontend = frontend(language, Some(dialect));
    let programs = suite(&*frontend, 1, None);
    assert!(programs.len() <= 480, "{}", programs.len());
    let names: BTreeSet<&str> = programs.iter().map(|it| &*it.name).collect();
    assert_eq!(names.len(), programs.len());

    let grammar = frontend.grammar().unwrap();
    let mut unused: BTreeSet<u32> = grammar.productions().map(|(number, _)| number).collect();
    for program in &programs {
        assert_is_as_named(&*frontend, program);
        let source = Source::new("", program.text.as_str()).unwrap();
        if program.fault.is_none() {
            let parse = frontend.analyse(&source, Request::default().emit([Artefact::Parse])).parse;
            unused.retain(|number| !parse.contains(number));
        }
    }
    let unused: Vec<_> = unused.into_iter().map(|number| grammar.show(number)).collect();
    assert!(unused.is_empty(), "{language} {dialect}: {unused:?}");
}

#[test]
fn the_default_suites_of_ces_cover_its_grammars() {
    for dialect in ["pl1", "pl2"] {
        assert_default_suite_covers_the_grammar("ces", dialect);
    }
}

/// One edition for each place of the declarations, and the one that may be empty.
#[test]
fn the_default_suites_of_micro_cover_its_grammars() {
    for dialect in ["book", "2018", "2020"] {
        assert_default_suite_covers_the_grammar("micro", dialect);
    }
}

#[test]
fn the_default_suite_of_jspdl_covers_its_largest_grammar() {
    assert_default_suite_covers_the_grammar("jspdl", "2026");
}

#[test]
fn every_built_in_dialect_has_programs_that_are_as_named() {
    for frontend in ["ces", "micro", "jspdl"]
        .map(|it| pl1::language(it).unwrap().frontends())
        .into_iter()
        .flatten()
    {
        let programs = suite(&*frontend, 2, Some(10));
        assert_eq!(programs.len(), 10);
        programs.iter().for_each(|program| assert_is_as_named(&*frontend, program));
    }
}

#[test]
fn a_suite_for_a_lexer_has_only_lexical_faults() {
    let frontend = frontend("micro", Some("2021"));
    let programs = Generator::new(&*frontend).unwrap().suite(1, Some(20), Phase::Lexical);
    let phases: Vec<Phase> = programs.iter().filter_map(|it| Some(it.fault?.phase())).collect();
    assert_eq!(phases, [Phase::Lexical; 12]);
}

#[test]
fn a_seed_gives_the_same_suite_on_every_platform() {
    let frontend = frontend("micro", None);
    let texts = |seed| -> String {
        let programs = suite(&*frontend, seed, Some(5));
        programs.iter().map(|it| format!("---- {}\n{}\n", it.name, it.text.trim_end())).collect()
    };
    snapshot::check("generated", "micro-seed-1", &texts(1));
    assert_ne!(texts(1), texts(2));
}

fn assert_dialect_file_has_programs_as_named(language: &str, file: String, seed: u64) {
    let file = Source::new("random.toml", file).unwrap();
    let dialect = pl1::language(language).unwrap().read_dialect.unwrap()(&file).unwrap();
    let programs = suite(&*dialect, seed, Some(20));
    assert_eq!(programs.len(), 20, "{}", file.text());
    programs.iter().for_each(|program| assert_is_as_named(&*dialect, program));
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn any_dialect_of_jspdl_has_programs_that_are_as_named(seed: u64) {
        let file = jspdl_dialects::random_dialect_file(seed);
        assert_dialect_file_has_programs_as_named("jspdl", file, seed);
    }

    #[test]
    fn any_edition_of_micro_has_programs_that_are_as_named(seed: u64) {
        let file = micro_editions::random_dialect_file(seed);
        assert_dialect_file_has_programs_as_named("micro", file, seed);
    }
}
