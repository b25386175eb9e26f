//! `pl1 grammar` on large grammars, and on small ones that explode.

use serde_json::json;

use crate::grammar::{grammar, report};
use crate::sandbox::Sandbox;

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn an_automaton_that_explodes_leaves_the_answers_that_were_reached() {
    // A state must remember which of the letters it has seen. The spare terminals make each item
    // weigh more, so that the limit comes soon.
    const LETTERS: usize = 16;
    let rule = |own: usize| {
        let other = |letter| if letter == own { "b".into() } else { format!("a{letter} A{own}") };
        format!("S -> A{own}\nA{own} -> {}", joined(LETTERS, " | ", other))
    };
    let spare =
        joined(6, "\n", |row| format!("S -> {}", joined(900, " ", |it| format!("t{row}_{it}"))));
    let text = format!("{}\n{spare}", joined(LETTERS, "\n", rule));
    let run = grammar(&text, &[]);
    assert_eq!(run.status, 3);
    assert!(run.out.contains("LL(1)    no: 17 conflicts"), "{}", run.out);
    assert!(run.out.contains("unknown: the limit on the items of the LR(0) states was reached"));
    let object = report(&text, &[]);
    let classes = json!({"ll1": false, "lr0": null, "slr1": null, "lalr1": null, "lr1": null});
    assert_eq!((&object["classes"], &object["follow"]["A0"]), (&classes, &json!(["$"])));
    assert_eq!(object["limit"], "the limit on the items of the LR(0) states");
}

#[test]
fn a_long_chain_is_analysed_rewritten_and_parsed() {
    let text = joined(3000, "\n", |it| format!("A{it} -> A{}", it + 1)) + "\nA3000 -> x";
    assert!(!grammar(&text, &[]).out.contains("no:"));
    assert_eq!(grammar(&text, &["--why", "x in FIRST(A0)"]).out.lines().count(), 3001);
    let trial = &report(&text, &["--parse", "x", "--method", "ll1"])["parse"];
    assert_eq!(trial["numbers"].as_array().unwrap().len(), 3001);
    let ring = grammar(&(text + " | A0 y"), &["--remove-left-recursion"]).out;
    assert!(ring.ends_with("A3000 -> x A3000'\nA3000' -> y A3000' | λ\n"));
}

#[test]
fn a_long_body_of_nullable_symbols_has_its_conflict() {
    let text = format!("S ->{}\nA -> a | ε", " A".repeat(1000));
    assert_eq!(report(&text, &["--method", "ll1"])["conflicts"][0]["kind"], "first/follow");
}

#[test]
fn thousands_of_bodies_are_left_factored() {
    let text = format!("S -> {}", joined(3000, " | ", |it| format!("t{it} a | t{it} b")));
    assert!(grammar(&text, &["--left-factor"]).out.ends_with("S_3000 -> a | b\n"));
}

#[test]
fn conflicts_are_counted_in_a_table_too_large_to_show() {
    let bodies = joined(1500, " | ", |it| format!("T u{it}"));
    let text = format!("S -> {bodies}\nT -> {}", joined(1500, " | ", |it| format!("t{it}")));
    let verdict = grammar(&text, &[]).out;
    assert!(verdict.contains("LL(1)    no: 1500 conflicts") && verdict.contains("and 1480 more\n"));
    let run = grammar(&text, &["--show", "table"]);
    assert!(run.status == 3 && run.err.contains("entries in the LL(1) table"), "{}", run.err);
}

#[test]
fn a_rewriting_that_explodes_names_its_limit() {
    let rule = |it| format!("A{} -> A{it} x | A{it} y", it + 1);
    let text = format!("A0 -> A40 x | A40 y | z\n{}", joined(40, "\n", rule));
    let run = grammar(&text, &["--remove-left-recursion"]);
    assert!(run.status == 3 && run.err.contains("the size of a rewritten grammar"), "{run:?}");
}

#[test]
fn a_derivation_that_explodes_is_not_called_endless() {
    let text = joined(60, "\n", |it| format!("A{it} -> A{0} A{0}", it + 1)) + "\nA60 -> ε";
    for method in ["ll1", "lalr1"] {
        let run = grammar(&text, &["--parse", "", "--method", method]);
        assert!(run.status == 3 && run.err.contains("steps between two words"), "{run:?}");
    }
}

#[test]
fn brackets_of_ebnf_nest_64_deep() {
    for (depth, status) in [(64, 0), (65, 1), (100_000, 1)] {
        let text = format!("S -> {}x{}", "( a ".repeat(depth), " )".repeat(depth));
        let run = Sandbox::with(&[("g", &text)]).run("grammar g --notation ebnf");
        assert_eq!((run.status, run.err.contains("E6103")), (status, status == 1), "{depth}");
    }
}

/// A grammar whose LL(1) table has `rows` times 1,000 entries, and a few more.
fn with_full_table(rows: usize) -> Sandbox {
    let terminals: Vec<String> = (0..1000).map(|it| format!("t{it}")).collect();
    let chain: String = (1..rows).map(|it| format!("N{it} -> N{}\n", it + 1)).collect();
    Sandbox::with(&[("g", &format!("{chain}N{rows} -> {}\n", terminals.join(" | ")))])
}

#[test]
fn a_table_is_written_up_to_4_mebibytes() {
    let call = "grammar g --show table --format csv";
    let run = with_full_table(280).run(call);
    assert!(run.status == 0 && run.out.len() > 7 << 19, "{} bytes", run.out.len());
    let run = with_full_table(320).run(call);
    assert!(run.status == 3 && run.err.contains("4 MiB"), "{}", run.err);
}

#[test]
fn marks_name_a_million_symbols() {
    for (rows, status) in [(1000, 1), (1001, 2)] {
        let sandbox = with_full_table(rows);
        sandbox.write(
            "sets",
            (1..=rows).map(|it| format!("FIRST(N{it}) = {{}}\n")).collect::<String>(),
        );
        let run = sandbox.run("grammar g --check-sets sets");
        assert_eq!((run.status, run.err.contains("1000000 symbols")), (status, status == 2));
    }
    let sandbox = with_full_table(1001);
    sandbox.write("table", ",t0,t1\nN1,1,1\n");
    sandbox.run("grammar g --check-table table").assert_refused("1000000 symbols");
}

#[test]
fn a_line_has_100_sets_and_a_set_21_lines() {
    let sandbox = Sandbox::with(&[("g", "S -> x S | y")]);
    let status = |sets: String| {
        sandbox.write("sets", sets);
        sandbox.run("grammar g --check-sets sets").status
    };
    assert_eq!([100, 101].map(|count| status("FIRST(S) = {x, y} ".repeat(count))), [0, 1]);
    let wrapped = |lines: usize| format!("FIRST(S) = {{x,\n{}y}}", "x,\n".repeat(lines - 2));
    assert_eq!([21, 22].map(|lines| status(wrapped(lines))), [0, 1]);
}

#[test]
fn a_hundred_cells_outside_the_grammar_are_told() {
    for count in [100, 101] {
        let rows: String = (0..count).map(|it| format!("Z{it},1,\n")).collect();
        let table = format!(",x,y\nS,1,2\n{rows}");
        let sandbox = Sandbox::with(&[("g", "S -> x S | y"), ("table", &table)]);
        let run = sandbox.run("grammar g --check-table table");
        assert!(run.out.contains("Z99") && !run.out.contains("Z100"), "{run:?}");
    }
}
