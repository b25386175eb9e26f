//! `--format svg`, `dot` and `html`. What needs a browser is in `testsuite/pages`.

use crate::sandbox::{Run, Sandbox, on, pl1};

const PROGRAM: &str = "vacio principal() {\n  escribeEnt(1 + 2);\n  escribe(\"a&amp;<b>\\n\");\n}";

#[test]
fn a_tree_in_dot_keeps_its_order_and_its_text() {
    on(PROGRAM, "a.ces --dialect pl2 --format dot --emit ast --lines 3").assert_prints(
        0,
        r##"digraph {
  ordering=out;
  edge [arrowhead=none];
  node [shape=box, style=rounded, fontname=monospace];
  edge [fontname=monospace];
  n0 [label="write-text"];
  n1 [label="string\n\"a&amp;amp;<b>\\n\"", style="rounded,filled", fillcolor="#e6f4ea"];
  n0 -> n1;
}
"##,
    );
}

#[test]
fn the_automaton_marks_only_what_the_input_visited() {
    let dot = Sandbox::with(&[("a.m", "12")]).run("a.m --phase lex --emit scan --format dot").out;
    let is_marked =
        |label: &str| dot.lines().find(|it| it.contains(label)).unwrap().contains("penwidth");
    assert!(is_marked("label=\"3\"") && is_marked("4\\nCONSTANTE") && is_marked("13\\nFDT"));
    assert!(!is_marked("label=\"1\"") && !is_marked("label=\"sp\""));
}

#[test]
fn an_automaton_in_dot_has_every_transition_and_each_state_once() {
    let sandbox = Sandbox::with(&[("g", "S -> ( S ) | x")]);
    let dot = sandbox.run("grammar g --format dot").out;
    assert_eq!((dot.matches(" -> ").count(), dot.matches("\\l\"").count()), (7, 6));
    assert_eq!(sandbox.run("grammar g --format dot --states 0").out.matches("dashed").count(), 3);
}

#[test]
fn what_is_too_large_is_refused_with_a_way_to_narrow_it() {
    let long = |count| format!("vacio principal() {{\n{}}}", "escribeEnt(1);\n".repeat(count));
    // The AST has four nodes, and two more for each statement.
    assert_eq!(on(&long(998), "a.ces --format svg --emit ast").status, 0);
    on(&long(999), "a.ces --format svg --emit ast").assert_refused("--lines");
    assert_eq!(
        on(&long(20_000), "a.ces --format svg --lines 9000-9002")
            .out
            .matches(">escribeEnt<")
            .count(),
        3
    );
    on(&long(1), "a.ces --format svg --lines 50").assert_refused("nothing to draw");
    assert_eq!(on(&long(1998), "a.ces --format html").status, 0);
    on(&long(1999), "a.ces --format html").assert_refused("at most 10000 tokens");
}

#[test]
fn a_wrong_program_is_drawn_as_far_as_it_goes() {
    let run = on("vacio principal() { escribeEnt(; }", "a.ces --format svg");
    assert!(run.status == 1 && run.out.contains(">escribeEnt<") && run.err.contains("E0101"));
}

#[test]
fn the_line_of_a_macro_call_draws_what_it_wrote() {
    let program = "MACRODEFINITION m;\nSIGNAL inner;\nENDMACRO;\nSYSTEM x; SIGNAL outer;\nMACRO m;\nENDSYSTEM;";
    let dot =
        Sandbox::with(&[("a.sdl", program)]).run("a.sdl --phase parse --format dot --lines 5").out;
    assert!(dot.contains("inner") && !dot.contains("outer"), "{dot}");
}

#[test]
fn a_rejected_sentence_is_an_error_with_or_without_a_tree() {
    let sandbox = Sandbox::with(&[("g", "S -> a b")]);
    for method in ["ll1", "slr1"] {
        let run = sandbox.run(&format!("grammar g --format svg --parse a --method {method}"));
        assert!(run.status == 1 && run.err.contains("rejected"), "{method}: {}", run.err);
    }
}

#[test]
fn a_page_leaves_out_a_tree_that_would_make_it_slow() {
    let program = format!("vacio principal() {{\n{}}}", "escribeEnt(1);\n".repeat(1000));
    let page = on(&program, "a.ces --format html").out;
    assert!(page.contains("--emit tree --lines") && page.contains("id=\"stepper\""));
    assert_eq!(page.matches("<svg").count(), 1);
}

#[test]
fn several_documents_need_a_folder() {
    let sandbox = Sandbox::with(&[("a.ces", PROGRAM), ("b.ces", PROGRAM)]);
    sandbox.run("a.ces b.ces --format html").assert_refused("--out-dir");
    sandbox.run("a.ces --format svg --emit tree,ast").assert_refused("--out-dir");
    sandbox.run("a.ces b.ces --format html --out-dir out");
    sandbox.run("a.ces --format svg --emit tree,ast --out-dir out");
    assert_eq!(
        sandbox.list("out"),
        ["a.ast.svg", "a.errors.txt", "a.html", "a.tree.svg", "b.errors.txt", "b.html"]
    );
}

#[test]
fn what_has_no_picture_is_refused() {
    on(PROGRAM, "a.ces --format svg --emit tokens").assert_refused("`tree`, `ast` or `scan`");
    on(PROGRAM, "a.ces --format svg --phase lex").assert_refused("--phase");
    on(PROGRAM, "a.ces --lines 1").assert_refused("--format svg");
    on(PROGRAM, "a.ces --format html --emit ast").assert_refused("leave out `--emit`");
    pl1("--lang micro -e inicio --format svg --emit scan --lines 1").assert_refused("drawn whole");
    pl1("--lang micro -e inicio --format svg --phase lex --lines 1").assert_refused("drawn whole");
    pl1("grammar --lang micro --format html --show sets").assert_refused("no `--show`");
    pl1("grammar --lang micro --format svg --show sets").assert_refused("--show states");
    pl1("grammar --lang micro --format svg --show conflicts").assert_refused("two trees");
    pl1("grammar --lang micro --format html --parse inicio").assert_refused("--format text");
}

#[test]
fn the_pictures_of_the_manual_are_what_pl1_draws() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let page = std::fs::read_to_string(root.join("book/src/pictures.md")).unwrap();
    let commands: Vec<_> = page
        .lines()
        .filter_map(|line| line.strip_prefix("pl1 ")?.strip_suffix(".svg")?.split_once(" > "))
        .collect();
    assert_eq!(commands.len(), 2);
    for (arguments, name) in commands {
        let kept =
            std::fs::read_to_string(root.join(format!("book/src/pictures/{name}.svg"))).unwrap();
        Run::of(Sandbox::with(&[]).command(arguments).current_dir(&root)).assert_prints(0, &kept);
    }
}
