//! One mistake gives one error, with advice that leads to the program that was meant.

use pl1::{Diagnostic, Request, Source};

use crate::samples::{CES, JSPDL, LAMPORT, MICRO, SDL, Sample};

fn errors(sample: Sample, source: &Source) -> Vec<Diagnostic> {
    sample.frontend().analyse(source, Request::default()).diagnostics.errors().cloned().collect()
}

#[track_caller]
fn only_error(sample: Sample, source: &Source) -> Diagnostic {
    let mut errors = errors(sample, source);
    assert_eq!(errors.len(), 1, "{}\n{errors:#?}", source.text());
    errors.remove(0)
}

#[track_caller]
fn help(sample: Sample, right: &str, wrong: &str) -> Option<String> {
    only_error(sample, &sample.with(&[(right, wrong)])).help.map(|help| help.to_string())
}

#[test]
fn swapping_any_two_neighbours_gives_at_most_one_syntax_error() {
    for sample in [CES, MICRO, JSPDL, LAMPORT, SDL] {
        let (frontend, right) = (sample.frontend(), sample.with(&[]));
        let tokens =
            frontend.analyse(&right, Request::default().emit([pl1::Artefact::Tokens])).tokens;
        for pair in tokens.windows(2) {
            let (first, second) = (pair[0].span, pair[1].span);
            let gap = right.slice(first.after().to(second.before()));
            let swapped = format!(" {} {gap}{} ", right.slice(second), right.slice(first));
            let mut text = right.text().to_owned();
            text.replace_range(first.to(second).range(), &swapped);
            let source = crate::samples::source(&text);
            let analysis = frontend.analyse(&source, Request::default().until(pl1::Phase::Syntax));
            assert!(analysis.diagnostics.errors().count() <= 1, "{text}");
        }
    }
}

#[test]
fn two_mistakes_are_both_kept() {
    for (sample, mistakes, lines) in [
        (CES, [("n + n", "n +"), ("i++;", "i++ 1;")], [2, 13]),
        (MICRO, [("a, b", "a b"), ("c, a", "c,")], [2, 4]),
        (JSPDL, [("a + b", "a b +"), ("1, 2", "1 2")], [6, 13]),
        (LAMPORT, [("to 3", "3 to"), ("n + 1", "n +")], [7, 10]),
        (SDL, [("pulsa(2)", "pulsa(2 +)"), ("quieta;", ";")], [7, 8]),
    ] {
        let source = sample.with(&mistakes);
        let line = |error: &Diagnostic| source.position(error.span).line;
        assert_eq!(errors(sample, &source).iter().map(line).collect::<Vec<_>>(), lines);
    }
}

/// The line and the text of each label of the only error.
#[track_caller]
fn labels(sample: Sample, right: &str, wrong: &str) -> Vec<String> {
    let source = sample.with(&[(right, wrong)]);
    let labels = only_error(sample, &source).labels;
    labels.iter().map(|it| format!("{}: {}", source.position(it.span).line, it.text)).collect()
}

#[test]
fn a_block_that_is_left_open_is_traced_to_its_own_opener() {
    assert_eq!(
        labels(CES, "        }\n        i++", "        i++"),
        ["11: `}` belongs here", "10: to close this `{`"]
    );
    assert_eq!(
        labels(JSPDL, "    }\n    return", "    return"),
        ["8: `}` belongs here", "7: to close this `{`"]
    );
    assert_eq!(
        labels(LAMPORT, "    end\n    if", "    if"),
        ["11: `end` belongs here", "8: to close this `begin`"]
    );
}

#[test]
fn a_closer_with_no_opener_is_traced_too() {
    assert_eq!(labels(CES, "10) {", "10)"), ["7: `{` belongs here", "14: to match this `}`"]);
    assert_eq!(labels(CES, "i = 0;", "i = 0; }"), ["6: this `}` is one too many"]);
}

#[test]
fn a_foreign_word_gets_the_keyword_that_it_means() {
    for (sample, keyword, word) in [
        (CES, "mientras", "while"),
        (CES, "devuelve", "retornar"),
        (CES, "sino", "else"),
        (MICRO, "inicio", "begin"),
        (MICRO, "escribir", "mostrar"),
        (JSPDL, "write", "print"),
        (JSPDL, "let", "var"),
        (JSPDL, "function", "funcion"),
        (JSPDL, "else", "sino"),
        (LAMPORT, "then", "entonces"),
        (LAMPORT, "process", "proceso"),
        (SDL, "DCL", "VAR"),
        (SDL, "OUTPUT", "ENVIAR"),
    ] {
        let advice = format!("did you mean `{keyword}` instead of `{word}`?");
        assert_eq!(help(sample, keyword, word), Some(advice));
    }
}

#[test]
fn an_operator_in_words_gets_its_symbol() {
    for (sample, right, wrong, advice) in [
        (CES, "i == 3", "i == 3 y i < 9", "`&&` instead of `y`"),
        (JSPDL, "a < b", "a < b or a < 0", "`||` instead of `or`"),
        (LAMPORT, "n > 2", "n > 2 o n < 0", "`or` instead of `o`"),
    ] {
        assert_eq!(help(sample, right, wrong), Some(format!("did you mean {advice}?")));
    }
}

#[test]
fn a_word_with_a_meaning_of_its_own_is_no_misspelling() {
    assert_eq!(help(SDL, "ENDBLOCK Casa", "END"), None);
    assert_eq!(help(SDL, "WRITE veces", "WRITE veces +"), None);
}

#[test]
fn a_missing_comma_is_named() {
    for (sample, right, wrong) in [
        (CES, "i, suma", "i suma"),
        (MICRO, "a, b", "a b"),
        (JSPDL, "1, 2", "1 2"),
        (JSPDL, "a, int", "a int"),
        (LAMPORT, "\"n\", n", "\"n\" n"),
        (SDL, "), suena", ") suena"),
    ] {
        assert_eq!(help(sample, right, wrong).as_deref(), Some("is a `,` missing before this?"));
    }
}

#[test]
fn blocks_are_traced_in_a_program_of_up_to_200_000_tokens() {
    let ces = crate::frontend("ces", None);
    for (statements, is_traced) in [(99_990, true), (100_000, false)] {
        let rest = "    1;\n".repeat(statements);
        let text = format!("vacio principal() {{\n    si (1) {{\n        1;\n{rest}}}\n");
        let source = pl1::Source::new("long", text).unwrap();
        let analysis = ces.analyse(&source, pl1::Request::default());
        let labels = &analysis.diagnostics.shown()[0].labels;
        let names_the_opener = labels.iter().any(|it| source.position(it.span).line == 2);
        assert_eq!(names_the_opener, is_traced, "{labels:?}");
    }
}
