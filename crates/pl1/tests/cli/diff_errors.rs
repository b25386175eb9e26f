//! `pl1 diff`: which errors a one-pass compiler may tell first, and which notes can count.

use crate::diff::{VARIABLES, judge};
use crate::sandbox::Sandbox;

/// The kinds of the notes, or `different`.
fn outcome(program: (&str, &str), told: &str) -> String {
    let verdict = judge(program, "errors", told);
    if verdict["status"] != "same" {
        return "different".into();
    }
    let notes = verdict["notes"].as_array().unwrap().iter();
    notes.map(|note| note["kind"].as_str().unwrap()).collect::<Vec<_>>().join(",")
}

#[test]
fn a_line_is_right_from_the_start_of_the_construct_to_the_look_ahead() {
    let program = ("a.js", "let n int;\nn =\n\"x\"\n;\n\nprint n;\nprint n;\n");
    let at = |line| outcome(program, &format!("Error semántico en la línea {line}"));
    let reach = "error-line";
    assert_eq!([1, 2, 3, 4, 6, 7].map(at), ["different", reach, "", reach, reach, "different"]);
}

#[test]
fn a_semicolon_that_is_missing_before_a_brace_is_no_fault_of_the_whole_block() {
    let program = ("a.js", "function f() {\nprint 1;\nprint 2\n}\n");
    let is_right = |line| outcome(program, &format!("syntax error, line {line}")) != "different";
    assert_eq!([1, 2, 3, 4].map(is_right), [false, false, true, true]);
}

#[test]
fn a_semantic_error_may_come_before_a_later_one_of_syntax() {
    for program in [
        ("a.js", "let s string;\nprint s % 2\nlet;"),
        ("a.ces", "vacio principal() {\nn = 1;\n) }"),
        ("a.m", "inicio\nleer(abcdefghijklmnopqrstuvwxyzabcdefg);\nleer; fin"),
        ("a.lmp", "program p process q; begin\nn := 1;\n) end"),
    ] {
        assert_eq!(outcome(program, "Error semántico, línea 2"), "error-order", "{program:?}");
    }
    let later = ("a.js", "let;\nlet s string = 1;\n");
    assert_eq!(outcome(later, "Error semántico, línea 2"), "different");
}

#[test]
fn a_redeclaration_alone_may_be_called_lexical() {
    let told = "Error léxico en la línea 2";
    assert_eq!(outcome(("a.js", "let n int;\nlet n int;\n"), told), "error-class");
    assert_eq!(outcome(("a.js", "let n int;\nn = true;\n"), told), "different");
}

#[test]
fn only_the_first_of_a_list_of_guesses_counts() {
    let guesses = "Error léxico, línea 1\nError sintáctico, línea 1\nError semántico, línea 1\n";
    assert_eq!(outcome(("a.js", "let;"), guesses), "different");
}

#[test]
fn strict_takes_the_kinds_that_count() {
    let sandbox = Sandbox::with(&[
        ("a.js", "let n int;\nlet n int;\n"),
        ("told.txt", "Error léxico en la línea 2"),
    ]);
    let run = |option| sandbox.run(&format!("diff {option} a.js --errors told.txt"));
    let options = ["", "--strict=sizes,error-line", "--strict=format,error-class", "--strict"];
    assert_eq!(options.map(|it| run(it).status), [0, 0, 1, 1]);
    run("--strict=guess").assert_refused("error-class");
}

#[test]
fn what_is_skipped_neither_passes_nor_fails() {
    let sandbox = Sandbox::with(&[
        ("a.js", "var int n;\nn = 1;\n"),
        ("table.txt", "#1:\n* 'other'\n+ Tipo: 'cadena'\n"),
        ("told.txt", "Error sintáctico en la línea 1"),
    ]);
    let alone = sandbox.run("diff a.js --symbols table.txt --format json");
    assert!(alone.status == 3 && alone.json()[0]["same"] == false, "{alone:?}");
    assert!(alone.err.contains("--dialect"), "{alone:?}");
    assert_eq!(sandbox.run("diff a.js --symbols table.txt --errors told.txt").status, 0);
}

#[test]
fn an_endless_listing_is_read_only_as_far_as_it_can_matter() {
    let verdict = judge(("a.js", VARIABLES), "tokens", &"<id,1> ".repeat(200_000));
    assert_eq!(verdict["status"], "different");
    assert!(verdict["notes"].to_string().contains("KiB were read"), "{verdict}");
}
