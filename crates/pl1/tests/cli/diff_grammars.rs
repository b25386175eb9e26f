//! `pl1 diff`: a parse counts only on a grammar of the language.

use serde_json::Value;

use crate::diff::{assert_same, verdict};
use crate::sandbox::Sandbox;

const SUM: (&str, &str) = ("a.js", "let n int;\nn = n % 2;\nprint (n);\n");

/// The `rules` are separated by commas.
fn replay((name, program): (&str, &str), rules: &str, parse: &str) -> Value {
    let grammar = format!("Producciones = {{\n{}\n}}\n", rules.replace(", ", "\n"));
    let sandbox = Sandbox::with(&[(name, program), ("g.txt", &grammar), ("p.txt", parse)]);
    verdict(&sandbox, &format!("{name} --parse p.txt --grammar g.txt"), "parse")
}

#[track_caller]
fn assert_objects(verdict: &Value, why: &str) {
    let message = verdict["differences"][0]["message"].as_str().unwrap_or_default();
    assert!(message.contains("the grammar is not one of") && message.contains(why), "{verdict}");
}

#[test]
fn a_small_or_ambiguous_grammar_is_fine_in_either_direction() {
    let rules = "P -> P S, P -> lambda, S -> let id tipo ;, S -> id = E ;, S -> print E ;, \
                 E -> E op E, E -> ( E ), E -> id, E -> cte";
    assert_same(&replay(SUM, rules, "D 1 1 1 2 3 4 6 8 9 5 7 8"), &[]);
    assert_same(&replay(SUM, rules, "A 2 3 1 8 9 6 4 1 8 7 5 1"), &[]);
    let micro = ("a.m", "inicio leer(a); escribir(a + 1 - a); fin");
    let rules = "P -> inicio L fin, L -> L S, L -> S, S -> leer ( id ) ;, S -> escribir ( E ) ;, \
                 E -> E mas T, E -> T, T -> id, T -> cte";
    assert_same(&replay(micro, rules, "A 4 3 8 7 9 6 8 6 5 2 1"), &[]);
}

#[test]
fn kinds_share_a_terminal_only_within_a_family() {
    let parse = format!("D {}2", "1 ".repeat(15));
    assert_objects(&replay(SUM, "S -> t S, S -> lambda", &parse), "stands both for");
}

#[test]
fn a_grammar_must_refuse_what_the_language_clearly_does() {
    let any = "let id int ; = % cte print ( )".split(' ').map(|it| format!("S -> {it} S, "));
    let rules = any.collect::<String>() + "S -> lambda";
    let parse = "D 1 2 3 4 2 5 2 6 7 4 8 9 2 10 4 11";
    assert_objects(&replay(SUM, &rules, parse), "many wrong programs");
}

#[test]
fn a_grammar_must_take_more_than_the_program() {
    let whole = "S -> let id int ; id = id % cte ; print ( id ) ;";
    assert_objects(&replay(SUM, whole, "D 1"), "no recursion");
    assert_objects(&replay(SUM, &format!("{whole}, S -> S S"), "D 1"), "twice in a row");
    let no_statement = ("a.ces", "vacio principal() {}");
    assert_objects(&replay(no_statement, "S -> vacio principal ( ) { }", "D 1"), "no recursion");
}

#[test]
fn a_grammar_that_is_too_costly_to_try_is_judged_by_the_changes_so_far() {
    let any = "let id int ; = % cte print ( )".split(' ').map(|it| format!("S -> {it} S, "));
    let rules = any.collect::<String>() + "S -> lambda";
    let parse = "D 1 2 3 4 2 5 2 6 7 4 8 9 2 10 4 11";
    // These rules add no sentence, but at each token they bring in every one of them.
    let with_ballast = |count: usize| {
        let ballast: String = (0..count).map(|it| format!(", S -> N{it}, N{it} -> S S")).collect();
        replay(SUM, &format!("{rules}{ballast}"), parse)
    };
    assert_objects(&with_ballast(2), "many wrong programs");
    assert_same(&with_ballast(9000), &[]);
}
