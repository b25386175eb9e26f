//! What the toolkit gives a language that says so little.

#![cfg(test)]

use pl1_core::grammar::Ll1Table;
use pl1_core::{Artefact, Locale, Request, Source};

/// Each error's code and help.
fn errors(program: &str) -> Vec<String> {
    let (frontend, source) = (tally::LANGUAGE.frontend(), Source::new("a.tally", program).unwrap());
    let analysis = frontend.analyse(&source, Request::default());
    let show = |error: &pl1_core::Diagnostic| match &error.help {
        Some(help) => format!("{}: {help}", error.code),
        None => error.code.to_string(),
    };
    analysis.diagnostics.errors().map(show).collect()
}

#[test]
fn the_parser_agrees_with_the_grammar_and_fills_a_page() {
    let frontend = tally::LANGUAGE.frontend();
    let source = Source::new("a.tally", "let price = 2 * (3 + 4); print price;").unwrap();
    let analysis = frontend.analyse(&source, Request::default().emit(Artefact::all()));
    assert!(analysis.is_ok());
    let table = Ll1Table::new(frontend.grammar().unwrap());
    assert_eq!(table.conflicts(), []);
    assert_eq!(analysis.parse, table.parse(&analysis.words()).productions);
    assert_eq!(analysis.symbols.as_ref().unwrap().tables[0].entries[0].name, "price");
    let page = pl1_render::html::compilation(&analysis, Locale::English).unwrap();
    assert!(page.contains("Factors → * Factor Factors"));
}

#[test]
fn one_mistake_gives_one_error() {
    assert_eq!(errors("let a = 1 +; print a; print (a;"), ["E0101", "E0101"]);
    assert_eq!(
        errors("let price = 1; print pricw;"),
        ["E0201: did you mean `price` instead of `pricw`?"]
    );
    assert_eq!(errors("prnt 1;"), ["E0101: did you mean `print` instead of `prnt`?"]);
    assert_eq!(errors("let a = 1; let a = 2;"), ["E0202"]);
    assert_eq!(errors("print 1 ? 2;"), ["E0001"]);
}

#[test]
fn no_input_overflows_the_stack() {
    assert!(errors(&format!("print {}", "(".repeat(100_000)))[0].starts_with("E0102"));
    assert_eq!(errors(&format!("print 1{};", " + 1".repeat(100_000))), [""; 0]);
}
