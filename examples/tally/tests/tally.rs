//! What the toolkit gives a language that says so little.

#![cfg(test)]

use std::fs;
use std::process::Command;

use pl1::toolkit::detection::Candidates;
use pl1::{Artefact, Request, Source, testing};

/// Each error's code and help.
fn errors(program: &str) -> Vec<String> {
    let (frontend, source) = (tally::LANGUAGE.frontend(), Source::new("a.tally", program).unwrap());
    let analysis = frontend.analyse(&source, Request::default());
    let show = |error: &pl1::Diagnostic| match &error.help {
        Some(help) => format!("{}: {help}", error.code),
        None => error.code.to_string(),
    };
    analysis.diagnostics.errors().map(show).collect()
}

#[test]
fn the_parser_follows_the_grammar() {
    testing::check_frontend(&*tally::LANGUAGE.frontend()).unwrap();
}

#[test]
fn the_trace_of_a_sum() {
    let tally = tally::LANGUAGE.frontend();
    insta::assert_snapshot!(testing::snapshot(&*tally, "print 1 + n;", &[Artefact::Trace]));
}

#[test]
fn the_driver_compares_grades_and_explains() {
    let folder = tempfile::tempdir().unwrap();
    let tokens = "<imprime,>\n<entero,7>\n<fin,>\n";
    for (name, text) in [("suite/a.tally", "print 7;"), ("class/ana/a.tokens.txt", tokens)] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let tally = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tally"));
        command.current_dir(&folder).args(arguments.split(' ')).args(["--locale", "en"]);
        let output = command.output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    assert!(
        tally("diff suite/a.tally --tokens class/ana/a.tokens.txt").starts_with("tokens: same")
    );
    assert!(tally("grade suite class").contains("ana: 1/1"));
    assert!(tally("explain E0201").starts_with("E0201: "));
    assert!(tally("explain E1201").contains("`tally explain` lists them all"));
    assert!(tally("suite/a.tally --format html").contains("Statement → print Sum ;"));
    assert!(tally("run suite/a.tally").contains("Tally programs do not run"));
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
fn it_is_told_from_the_built_in_languages_by_its_text() {
    let candidates = Candidates::of(&[pl1::LANGUAGES, &[&tally::LANGUAGE]].concat());
    for (program, language) in [
        ("let price = 2 * (3 + 4); print price;", "tally"),
        ("let a = 1; let b = a + ; let c = b * 2; print c;", "tally"),
        ("let price int = 2; print price;", "jspdl"),
    ] {
        let source = Source::new("a.txt", program).unwrap();
        assert_eq!(candidates.detect(&[&source]).unwrap().frontend.language().name, language);
    }
}

#[test]
fn no_input_overflows_the_stack() {
    assert!(errors(&format!("print {}", "(".repeat(100_000)))[0].starts_with("E0102"));
    assert_eq!(errors(&format!("print 1{};", " + 1".repeat(100_000))), [""; 0]);
}
