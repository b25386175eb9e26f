//! What the compiler does with no bugs.

use std::collections::HashSet;

use pl1_pupil::{Output, compile, compile_without};

use crate::TOUR;

fn assert_error(text: &str, start: &str) {
    let errors = compile(text, &[]).errors;
    assert!(errors.starts_with(start), "{text}: {errors}");
}

/// Replays the parse as a leftmost derivation, and tells whether it used every production.
fn replay(output: &Output) -> bool {
    let productions: Vec<_> =
        output.grammar.lines().filter_map(|line| line.split_once(" -> ")).collect();
    let mut pending = vec!["Prog"];
    let mut used = HashSet::new();
    for number in output.parse.split_whitespace().skip(1) {
        let (head, body) = productions[number.parse::<usize>().unwrap() - 1];
        assert_eq!(pending.pop(), Some(head));
        pending.extend(body.rsplit(' ').filter(|symbol| symbol.starts_with(char::is_uppercase)));
        used.insert(number);
    }
    assert!(pending.is_empty());
    used.len() == productions.len()
}

#[test]
fn right_programs_have_no_error_and_a_whole_derivation() {
    for text in
        ["", TOUR, "x = 32767; write 117549436.0;", "function int f(int f) { return f; }", "// ñ"]
    {
        let output = compile(text, &[]);
        assert_eq!(output.errors, "", "{text}");
        assert_eq!(replay(&output), text == TOUR);
    }
}

#[test]
fn lexical_errors() {
    for text in [
        "x = 32768;",
        "write 117549436.5;",
        "write 2.;",
        "write 'a;",
        "/*/",
        "año = 1;",
        "x = 1 & 1;",
    ] {
        assert_error(text, "Error léxico en la línea 1:");
    }
}

#[test]
fn syntax_errors() {
    for text in
        [";", "x = 1", "let void v;", "let int a, b;", "for (;;) { }", "if (true) x = 1; else { }"]
    {
        assert_error(text, "Error sintáctico en la línea 1:");
    }
}

#[test]
fn semantic_errors() {
    for text in [
        "x = 1.0;",
        "g();",
        "break;",
        "return;",
        "x = 1; let int x;",
        "write true;",
        "while (1) { }",
    ] {
        assert_error(text, "Error semántico en la línea 1:");
    }
}

#[test]
fn the_first_error_ends_the_only_pass() {
    let output = compile("let int a = true;\n\nwrite $", &[]);
    assert!(output.errors.starts_with("Error semántico en la línea 3:"));
    assert_eq!(output.tokens.lines().count(), 7);
    assert!(output.symbols.contains("'a'"));
}

#[test]
fn deep_nesting_is_an_error_and_not_a_crash() {
    for (start, opening) in [("x = ", "("), ("x = ", "- "), ("", "while (true) {")] {
        assert_error(&format!("{start}{}", opening.repeat(10_000)), "Error sintáctico");
    }
}

#[test]
fn a_group_lacks_the_options_that_it_leaves_out() {
    let without = ["for", "switch", "%"];
    let output = compile_without("for = 1; case = for * 2;", &[], &without);
    assert_eq!(output.errors, "");
    assert!(!output.grammar.contains("Casos"));
    replay(&output);
    assert!(compile_without("x = 5 % 2;", &[], &without).errors.starts_with("Error léxico"));
}
