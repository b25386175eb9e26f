//! `pl1 diff --output`, and `output` in `pl1 grade`.

use crate::UNDECLARED;
use crate::grade::scores;
use crate::sandbox::{Run, Sandbox};

const THREE: &str = "inicio\nescribir(1);\nescribir(2);\nescribir(3);\nfin\n";
const DOUBLE: &str = "inicio leer(n); escribir(n + n); fin";
const RACE: &str = "program Race\nvar n : integer := 0;\nprocess Main;\nbegin\ncobegin\n\
    n := n + 1;\nn := n + 1;\ncoend\nprint(\"n=\", n);\nend\n";

fn diff(name: &str, program: &str, output: &str, options: &str) -> Run {
    Sandbox::with(&[(name, program), ("out", output), ("in", "\u{feff}21\r\n")])
        .run(&format!("diff {name} --output out {options}"))
}

#[track_caller]
fn assert_differs(run: &Run, difference: &str) {
    run.assert_prints(1, &format!("output: different (1 difference)\n  {difference}\n"));
}

#[test]
fn only_white_space_at_the_ends_of_lines_is_free() {
    for output in ["1\n2\n3\n", "1 \r\n2\t\r\n3", "\u{feff}1\n2\n3\n\n\n"] {
        diff("a.m", THREE, output, "--strict").assert_prints(0, "output: same\n");
    }
    for output in [" 1\n2\n3\n", "1\n\n2\n3\n", "1 2 3\n"] {
        assert_eq!(diff("a.m", THREE, output, "").status, 1, "{output:?}");
    }
    diff("a.m", THREE, "", "").assert_prints(1, "output: unreadable\n  the file is empty\n");
    diff("a.m", "inicio n := 1; fin", "", "").assert_prints(0, "output: same\n");
}

#[test]
fn one_wrong_line_is_one_difference_at_the_statement_that_prints_it() {
    for (output, line, message) in [
        ("1\n5\n3\n", 3, "expected `2`, found `5`"),
        ("1\n3\n", 3, "missing: expected `2`"),
        ("1\n2\n7\n3\n", 4, "extra: found `7`"),
    ] {
        let report = diff("a.m", THREE, output, "--format json").json().remove(0);
        let differences = report["artefacts"]["output"]["differences"].as_array().unwrap();
        let found: Vec<_> = differences.iter().map(|it| (&it["line"], &it["message"])).collect();
        assert_eq!(found, [(&line.into(), &message.into())]);
    }
}

#[test]
fn a_long_line_is_shown_where_it_differs() {
    let program = format!("{}print 2;", "print 11111;\n".repeat(20));
    let run = diff("a.js", &program, &format!("{}3", "1".repeat(100)), "");
    assert!(run.out.contains("a.js:21:") && run.out.contains("12`, found `...1"), "{}", run.out);
}

#[test]
fn a_program_that_reads_needs_its_input() {
    diff("a.m", DOUBLE, "42", "--input in").assert_prints(0, "output: same\n");
    diff("a.m", DOUBLE, "42", "").assert_refused("--input");
    diff("a.m", DOUBLE, "42", "--input nowhere").assert_refused("cannot read nowhere");
}

#[test]
fn nothing_is_printed_after_an_error() {
    let faulty = "let zero int; print 1; print 1 % zero; print 2;";
    diff("a.js", faulty, "1", "--strict").assert_prints(0, "output: same\n");
    assert!(diff("a.js", faulty, "1\n2", "").out.contains("run-time error (division by zero)"));
    diff("a.ces", UNDECLARED, "", "").assert_prints(0, "output: same\n");
    assert_differs(
        &diff("a.ces", UNDECLARED, "1", ""),
        "a.ces:2:5, out:1: the program has errors, so it does not run and prints nothing",
    );
    diff("a.m", THREE, "1", "--phase parse").assert_refused("`output` cannot be compared");
}

#[test]
fn any_interleaving_is_right() {
    for output in ["n=1\n", "n=2 \r\n\r\n"] {
        diff("a.lmp", RACE, output, "").assert_prints(0, "output: same\n");
    }
    for (output, reason) in [("n=3", "found `n=3`"), ("n=2\nn=2", "extra"), ("n=", "expected")] {
        let run = diff("a.lmp", RACE, output, "");
        let is_placed = run.out.contains("a.lmp:9:") && run.out.contains("no interleaving");
        assert!(run.status == 1 && is_placed && run.out.contains(reason), "{}", run.out);
    }
}

#[test]
fn a_run_is_recognised_among_far_too_many_to_explore() {
    let program = "program Crowd var t : integer; process P[i : 1..6]; var k : integer;\n\
        begin for k := 1 to 5 do begin t := t + 1; print(\"p\", i, \"-\", k); end end";
    let printed = Sandbox::with(&[("a.lmp", program)]).run("run a.lmp --seed 1").out;
    assert_eq!(printed.lines().count(), 30);
    diff("a.lmp", program, &printed, "--max-states 80000").assert_prints(0, "output: same\n");
}

#[test]
fn a_limit_leaves_the_output_undecided() {
    let endless = "vacio principal() { mientras (1) {} }";
    for (run, limit) in [
        (diff("a.ces", endless, "1", "--max-steps 500"), "--max-steps 500"),
        (diff("a.lmp", RACE, "n=3", "--max-states 2"), "--max-states 2"),
    ] {
        let is_told = run.out.starts_with("output: undecided") && run.out.contains(limit);
        assert!(run.status == 3 && is_told, "{run:?}");
    }
}

fn suite() -> Sandbox {
    Sandbox::with(&[
        ("suite/a.m", DOUBLE),
        ("suite/a.input.txt", "21\n"),
        ("suite/pl1.toml", "artefacts = ['output', 'errors']\n[weights]\noutput = 3"),
    ])
}

#[test]
fn a_suite_keeps_each_programs_input_beside_it() {
    let sandbox = suite();
    sandbox.write("class/ana/a.output.txt", "42\n");
    sandbox.write("class/bea/a.output.txt", "21\n");
    assert_eq!(scores(&sandbox.run("grade suite class --format json")), ["ana 1/1", "bea 0/1"]);
    assert_eq!(sandbox.run("grade suite class --max-steps 0").status, 3);
    std::fs::remove_file(sandbox.path("suite/a.input.txt")).unwrap();
    sandbox.run("grade suite class").assert_refused("a.input.txt");
}

#[cfg(unix)]
#[test]
fn a_students_command_is_given_the_input() {
    let sandbox = suite();
    sandbox.write("class/ana/go.sh", "read n; echo $((n + n))");
    sandbox.write("class/bea/go.sh", "exit 1");
    let grade = |line| Run::of(sandbox.command("grade suite class --format json --run").arg(line));
    assert_eq!(scores(&grade("sh go.sh {file}")), ["ana 1/1", "bea 0/1"]);
    grade("sh go.sh").assert_refused("{file}");
}
