//! Reads every grammar in `testsuite/grammars/NOTATION`. Its name lists the codes it must raise.

use pl1::grammar_lab::report::{self, Section};
use pl1::grammar_lab::{self, Definition, Lab};
use pl1::toolkit::Diagnostics;
use pl1::{Locale, Source};

use crate::snapshot::Snapshot;
use crate::{codes_in, codes_in_name};

fn read(file: &Source) -> (Option<Definition>, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    (grammar_lab::read(file, &mut diagnostics), diagnostics)
}

/// The codes that a grammar raises.
pub(crate) fn raised_by(file: &Source) -> Vec<String> {
    codes_in(&read(file).1)
}

/// A right file's snapshot has its productions and verdict, and a wrong one's its messages.
#[test]
fn each_raises_the_codes_in_its_name_and_matches_its_snapshot() {
    insta::glob!("../../grammars", "*/*", |path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let file = Source::new(name, std::fs::read(path).unwrap()).unwrap();
        let (definition, diagnostics) = read(&file);
        assert_eq!(codes_in(&diagnostics), codes_in_name(name), "{name}");
        let mut snapshot = Snapshot::of(&file);
        match definition.filter(|_| diagnostics.shown().is_empty()) {
            Some(definition) => {
                let (lab, locale) = (Lab::new(&definition), Locale::English);
                let productions = report::section(&lab, Section::Productions, None, locale);
                snapshot.section("productions", &productions.unwrap());
                snapshot.section("verdict", &report::verdict(&lab, name, None, locale));
            }
            None => snapshot.messages(&diagnostics),
        }
        snapshot.check("grammars");
    });
}

#[test]
fn a_right_file_is_taken_for_the_notation_of_its_folder_and_reads_alike_when_told() {
    insta::glob!("../../grammars", "*/*", |path| {
        if !codes_in_name(path.file_name().unwrap().to_str().unwrap()).is_empty() {
            return;
        }
        let file = Source::new("grammar", std::fs::read(path).unwrap()).unwrap();
        let found = read(&file).0.unwrap();
        assert!(path.parent().unwrap().ends_with(found.notation().unwrap().name()));
        let told = grammar_lab::read_as(&file, found.notation(), &mut Diagnostics::default());
        assert_eq!(report::bnf(&told.unwrap().grammar), report::bnf(&found.grammar));
    });
}

#[test]
fn the_plain_grammar_of_ebnf_reads_back_with_the_same_classes() {
    insta::glob!("../../grammars", "ebnf/*", |path| {
        let ebnf = read(&Source::new("ebnf", std::fs::read(path).unwrap()).unwrap()).0.unwrap();
        let (plain, diagnostics) = read(&Source::new("plain", report::bnf(&ebnf.plain())).unwrap());
        assert_eq!(codes_in(&diagnostics), [""; 0]);
        let classes =
            |it| report::json(&Lab::new(it), &[], None, Locale::English)["classes"].clone();
        assert_eq!(classes(&plain.unwrap()), classes(&ebnf));
    });
}

#[test]
fn a_grammar_may_reach_each_limit_and_not_pass_it() {
    let productions = |count: usize| format!("S -> x{}", " | x".repeat(count - 1));
    let body = |length| format!("S ->{}", " x".repeat(length));
    let symbols = |count: usize| {
        let terminal = |number| format!("{} t{number}", if number % 100 == 0 { " |" } else { "" });
        format!("S ->{}", (1..count).map(terminal).collect::<String>())
    };
    let head = |length| format!("{} -> x | y", "S".repeat(length));
    let yacc_head = |length| format!("%%\n{} : 'x' | 'y' ;", "s".repeat(length));
    let bytes = |size: usize| format!("S -> x{}", " ".repeat(size - 6));
    let nesting = |depth| format!("S -> '(' {}x{}", "[ y ".repeat(depth), " ]".repeat(depth));
    let limits = [
        (nesting as fn(usize) -> String, 64),
        (productions, 20_000),
        (body, 1000),
        (symbols, 20_000),
        (head, 200),
        (yacc_head, 200),
        (bytes, 2 << 20),
    ];
    for (grammar, limit) in limits {
        let raised = |size| raised_by(&Source::new("large", grammar(size)).unwrap());
        assert_eq!(raised(limit), [""; 0]);
        assert_eq!(raised(limit + 1), ["E6103"]);
    }
}
