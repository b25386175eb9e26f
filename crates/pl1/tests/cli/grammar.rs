//! `pl1 grammar`.

use serde_json::{Value, json};

use crate::sandbox::{Run, Sandbox, pl1};

const SUMS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id";
/// Its LR(1) automaton has three states more than its LALR(1) one.
const PAIRS: &str = "S -> C C; C -> c C | d";
const METHODS: [&str; 5] = ["ll1", "lr0", "slr1", "lalr1", "lr1"];

pub(crate) fn grammar(text: &str, arguments: &[&str]) -> Run {
    Run::of(Sandbox::with(&[("g", text)]).command("grammar g").args(arguments))
}

pub(crate) fn report(text: &str, arguments: &[&str]) -> Value {
    grammar(text, &[arguments, &["--format", "json"]].concat()).json().remove(0)
}

fn classes(text: &str) -> Vec<&'static str> {
    let object = report(text, &[]);
    METHODS.into_iter().filter(|&class| object["classes"][class] == true).collect()
}

fn conflicts(text: &str, method: &str) -> Vec<Value> {
    report(text, &["--method", method])["conflicts"].as_array().unwrap().clone()
}

/// Each row of a table, as `heading: column entries, ...` with the columns sorted.
fn table(text: &str, method: &str) -> Vec<String> {
    let object = report(text, &["--show", "table", "--method", method]);
    let cell = |(column, entries): (&String, &Value)| {
        let entries: Vec<_> = entries.as_array().unwrap().iter().flat_map(Value::as_str).collect();
        format!("{column} {}", entries.join("/"))
    };
    let row = |(heading, cells): (&String, &Value)| {
        let mut cells: Vec<String> = cells.as_object().unwrap().iter().map(cell).collect();
        cells.sort();
        format!("{heading}: {}", cells.join(", "))
    };
    object["table"]["rows"].as_object().unwrap().iter().map(row).collect()
}

#[test]
fn a_cyclic_grammar_is_in_no_class() {
    let cyclic = "P -> L; L -> L | x";
    assert_eq!(report(cyclic, &[])["cycles"], json!([[2]]));
    assert_eq!(classes(cyclic), [""; 0]);
}

#[test]
fn no_parse_loops() {
    let looping = ["L -> I L | I; I -> x | ε", "P -> L; L -> L | x", "A -> O A x | y; O -> o | ε"];
    for (text, method) in looping.iter().flat_map(|text| METHODS.map(|method| (text, method))) {
        let trial = &report(text, &["--parse", "x x", "--method", method])["parse"];
        let steps = trial["steps"].as_array().unwrap();
        let last = steps.last().unwrap()["action"].as_str().unwrap();
        assert_eq!(last.starts_with("error"), trial["accepted"] == false, "{text} {method}");
        assert!(steps.len() < 25, "{text} {method}");
    }
    for (text, method) in
        [("L -> L x | x", "ll1"), ("S -> O S x | y; O -> ε", "lr0"), ("S -> O S x; O -> ε", "lr0")]
    {
        let run = grammar(text, &["--parse", "x", "--method", method]);
        assert!(run.status == 1 && run.out.contains("this would go on for ever"), "{run:?}");
    }
}

#[test]
fn a_nullable_body_is_under_its_first_and_its_follow() {
    assert_eq!(table("P -> D B; D -> var | ε; B -> go | ε", "ll1")[0], "P: $ 1, go 1, var 1");
}

#[test]
fn sets_pass_through_recursion() {
    assert_eq!(
        report("P -> L end; L -> x M | ε; M -> , L | ε", &[])["follow"]["M"],
        json!(["end"])
    );
    assert_eq!(report("P -> L end; L -> L x | ε", &[])["first"]["L"], json!(["x"]));
}

#[test]
fn left_recursion_is_found_behind_what_can_be_empty_and_removed() {
    let hidden = "A -> O A x | y; O -> o | ε";
    assert!(grammar(hidden, &[]).out.contains("behind what can be empty: A → O A x (1)"));
    let rewritten = grammar(hidden, &["--remove-left-recursion"]).out;
    assert_eq!(report(&rewritten, &[])["left_recursion"], json!([]));
    assert_eq!(report("A -> B x | y; B -> A z", &[])["left_recursion"], json!([[1, 3]]));
}

#[test]
fn each_grammar_is_in_just_its_classes() {
    assert_eq!(classes("P -> begin end"), METHODS);
    assert_eq!(classes("S -> ( S ) S | ε"), ["ll1", "slr1", "lalr1", "lr1"]);
    assert_eq!(classes("D -> var N; N -> N , id | id"), ["slr1", "lalr1", "lr1"]);
    assert_eq!(classes("S -> L = R | R; L -> * R | id; R -> L"), ["lalr1", "lr1"]);
    assert_eq!(classes("S -> a A d | b B d | a B e | b A e; A -> c; B -> c"), ["lr1"]);
}

#[test]
fn removing_left_recursion_does_not_remove_ambiguity() {
    let rewritten = grammar("L -> L , L | x", &["--remove-left-recursion"]);
    rewritten.assert_prints(0, "L -> x L'\nL' -> , L L' | λ\n");
    let terminals: Value =
        conflicts(&rewritten.out, "ll1").iter().map(|it| it["terminal"].clone()).collect();
    assert_eq!(terminals, json!([","]));
}

#[test]
fn a_dangling_else_is_one_conflict_with_two_trees() {
    let text = "S -> if c S | if c S else S | x";
    for method in METHODS {
        let [conflict] = &conflicts(text, method)[..] else { panic!("{method}") };
        let sentence = json!(["if", "c", "if", "c", "x", "else", "x"]);
        assert_eq!(conflict["ambiguity"]["sentence"], sentence);
    }
    assert_eq!(conflicts(text, "lalr1")[0]["input"], json!(["if", "c", "x"]));
    grammar(text, &["--left-factor"]).assert_prints(0, "S -> if c S S' | x\nS' -> λ | else S\n");
}

#[test]
fn a_first_follow_conflict_is_reached_where_the_terminal_can_follow() {
    let [conflict] = &conflicts("S -> A z | p q A O a; A -> a | ε; O -> ε", "ll1")[..] else {
        panic!()
    };
    assert_eq!(
        (&conflict["kind"], &conflict["input"]),
        (&json!("first/follow"), &json!(["p", "q"]))
    );
}

#[test]
fn the_slr_table_is_the_textbook_one() {
    let expected = [
        "0: ( s4, E 1, F 3, T 2, id s5",
        "1: $ acc, + s6",
        "2: $ r2, ) r2, * s7, + r2",
        "3: $ r4, ) r4, * r4, + r4",
        "4: ( s4, E 8, F 3, T 2, id s5",
        "5: $ r6, ) r6, * r6, + r6",
        "6: ( s4, F 3, T 9, id s5",
        "7: ( s4, F 10, id s5",
        "8: ) s11, + s6",
        "9: $ r1, ) r1, * s7, + r1",
        "10: $ r3, ) r3, * r3, + r3",
        "11: $ r5, ) r5, * r5, + r5",
    ];
    assert_eq!(table(SUMS, "slr1"), expected);
    assert_eq!(table(SUMS, "lalr1"), expected);
    assert_eq!(table(SUMS, "lr1").len(), 22);
}

#[test]
fn the_canonical_and_merged_tables_are_the_textbook_ones() {
    let canonical = [
        "0: C 2, S 1, c s3, d s4",
        "1: $ acc",
        "2: C 5, c s6, d s7",
        "3: C 8, c s3, d s4",
        "4: c r3, d r3",
        "5: $ r1",
        "6: C 9, c s6, d s7",
        "7: $ r3",
        "8: c r2, d r2",
        "9: $ r2",
    ];
    let merged = [
        "0: C 2, S 1, c s3, d s4",
        "1: $ acc",
        "2: C 5, c s3, d s4",
        "3: C 6, c s3, d s4",
        "4: $ r3, c r3, d r3",
        "5: $ r1",
        "6: $ r2, c r2, d r2",
    ];
    assert_eq!(table(PAIRS, "lr1"), canonical);
    assert_eq!(table(PAIRS, "lalr1"), merged);
    assert_eq!(table(PAIRS, "lr0")[5], "5: $ r1, c r1, d r1");
}

#[test]
fn every_section_is_shown_with_every_method() {
    let methods = [
        ("ll1", "LL(1) table", "LR(0) state 4\n  C → d •\n"),
        ("lr0", "LR(0) table", "LR(0) state 4\n  C → d •\n"),
        ("slr1", "SLR(1) table", "SLR(1) state 4\n  C → d •\n"),
        ("lalr1", "LALR(1) table", "LALR(1) state 4\n  C → d •   { c d $ }\n"),
        ("lr1", "LR(1) table", "LR(1) state 4\n  C → d •   { c d }\n"),
    ];
    for (method, table, state) in methods {
        let sections = [
            ("productions", "  2  C → c C\n"),
            ("sets", "C  no        c d    c d $\n"),
            ("predict", "1  S → C C     c d\n"),
            ("table", table),
            ("states", state),
            ("conflicts", "no conflicts\n"),
        ];
        for (section, part) in sections {
            let run = grammar(PAIRS, &["--show", section, "--method", method]);
            assert!(run.status == 0 && run.out.contains(part), "{part}: {run:?}");
        }
    }
}

#[test]
fn precedence_chooses_the_tree() {
    let text = "%nonassoc '<'\n%left '-'\n%right '^'\n%left NEG\n%%\n\
                e : e '<' e | e '-' e | e '^' e | '-' e %prec NEG | 'n' ;";
    assert_eq!(classes(text), ["slr1", "lalr1", "lr1"]);
    for (sentence, numbers) in [
        ("n-n-n", json!([5, 5, 2, 5, 2])),
        ("n^n^n", json!([5, 5, 5, 3, 3])),
        ("n-n^n", json!([5, 5, 5, 3, 2])),
        ("-n^n", json!([5, 4, 5, 3])),
    ] {
        assert_eq!(report(text, &["--parse", sentence])["parse"]["numbers"], numbers, "{sentence}");
    }
    assert!(grammar(text, &["--parse", "n<n<n"]).out.contains("rejected at word 4"));
    assert_eq!(conflicts("%precedence '-'\n%%\ne : e '-' e | 'n' ;", "lalr1").len(), 1);
}

#[test]
fn each_method_gives_its_own_numbers_and_the_same_tree() {
    let trials =
        METHODS.map(|it| report(PAIRS, &["--parse", "c d d", "--method", it])["parse"].take());
    assert_eq!(trials[0]["numbers"], json!([1, 2, 3, 3]));
    for trial in &trials[1..] {
        assert_eq!((&trial["numbers"], &trial["tree"]), (&json!([3, 2, 3, 1]), &trials[0]["tree"]));
    }
}

#[test]
fn a_wrong_sentence_is_rejected_and_a_wrong_word_refused() {
    let run = grammar(SUMS, &["--parse", "id +"]);
    assert!(run.status == 1 && run.out.contains("SLR(1): rejected at the end"), "{run:?}");
    grammar(SUMS, &["--parse", "id - id"]).assert_refused("`-` is not a terminal");
    grammar(SUMS, &["--parse", "id $ id"]).assert_refused("`$` is the end");
    for method in ["ll1", "lalr1"] {
        assert_eq!(grammar("P -> x $", &["--parse", "x $", "--method", method]).status, 0);
    }
}

#[test]
fn why_gives_a_proof_or_the_set() {
    let text = "P -> L end; L -> first M | ε; M -> , L | ε";
    let why = |question| grammar(text, &["--why", question]);
    why("end in FOLLOW(M)").assert_prints(
        0,
        "`end` is in FOLLOW(L): production 1, P → L end, has `end` right after `L`\n\
         `end` is in FOLLOW(M): production 2, L → first M, ends with `M`, so what follows `L` follows it\n",
    );
    why("first in FIRST(L)").assert_prints(
        0,
        "`first` is in FIRST(L): production 2, L → first M, starts with `first`\n",
    );
    why("λ en Primeros(M)").assert_prints(0, "M can be empty, by 5: M → λ\n");
    why("$ in FOLLOW(M)").assert_prints(1, "`$` is not in FOLLOW(M), which is { end }\n");
    why("end in FOLLOW(Q)").assert_refused("`Q` is not a nonterminal");
    why("so?").assert_refused("ask as in");
    assert_eq!(grammar("L -> L x | ε", &["--why", "x in FIRST(L)"]).status, 0);
}

#[test]
fn sets_are_marked_however_they_are_written() {
    let mark = |sets| {
        let files = [("g", "P -> L end; L -> x M | ε; M -> , L | ε"), ("sets", sets)];
        Sandbox::with(&files).run("grammar g --check-sets sets")
    };
    for right in [
        "FIRST(M) = { ,, λ }\nFOLLOW(L) = {end}",
        "My sets\nFirst(M) = { , lambda }\nfollow L: end",
        "PRIM(M) = {',', ε};\nSIG(L) = {end}.",
        "FOLLOW(L) = FOLLOW(M) = { end }  // the same",
    ] {
        mark(right).assert_prints(0, "2 of 2 sets are right\n");
    }
    mark("FIRST(P) = { x, end }\nFOLLOW(M) = { $ }").assert_prints(
        1,
        "sets:2: FOLLOW(M) lacks end  and should not have $\n1 of 2 sets are right\n",
    );
    mark("FIRST(Q) = { x }").assert_refused("sets:1: `Q` is not a nonterminal");
    mark("nothing").assert_refused("has no line such as");
}

#[test]
fn require_sets_the_status_after_any_rewriting() {
    let statuses = METHODS.map(|class| grammar(SUMS, &["--require", class]).status);
    assert_eq!(statuses, [1, 1, 0, 0, 0]);
    assert_eq!(grammar(SUMS, &["--require", "ll1", "--remove-left-recursion"]).status, 0);
    assert_eq!(grammar(SUMS, &[]).status, 0);
}

#[test]
fn a_built_in_grammar_is_written_in_the_course_format_and_read_back() {
    for language in ["ces", "ces --dialect pl2", "micro", "jspdl", "lamport"] {
        let written = pl1(&format!("grammar --lang {language} --format course")).out;
        let again = grammar(&written, &["--format", "course"]);
        assert_eq!((again.out, again.err), (written, String::new()), "{language}");
    }
    assert_eq!(pl1("grammar --lang jspdl --require ll1").status, 0);
}

#[test]
fn a_malformed_grammar_or_a_wrong_call_has_its_status() {
    grammar("S <- x", &[]).assert_prints(1, "");
    assert_eq!(report("S <- x", &[])["diagnostics"][0]["code"], "E6101");
    pl1("grammar").assert_refused("give either a grammar file or `--lang`");
    grammar("S -> S x", &["--remove-left-recursion"]).assert_refused("derives no sentence");
}

#[test]
fn a_right_operand_stays_under_its_parent() {
    let run = Sandbox::with(&[("g", "E -> x ^ E | x")]).run("grammar g --parse x^x");
    assert!(run.out.ends_with("\nE (1)\n  x\n  ^\n  E (2)\n    x\n"), "{run:?}");
}
