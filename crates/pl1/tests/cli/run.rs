//! `pl1 run`.

use std::collections::BTreeSet;
use std::fs::File;

use crate::UNDECLARED;
use crate::sandbox::{Run, Sandbox, on};

/// Prints 1 or 2.
pub(crate) const RACE: &str = "program P
var x : integer;
process Main;
begin
    cobegin
        x := x + 1;
        x := x + 1;
    coend
    print(x);
end
";

/// Schedules are kept in notes and scripts, so this one must go on losing an update.
const LOST_UPDATE: &str = "v1:1,2,3,2,3,1x3";

fn with_input(name: &str, program: &str, options: &str, input: &str) -> Run {
    let sandbox = Sandbox::with(&[(name, program), ("input", input)]);
    let input = File::open(sandbox.path("input")).unwrap();
    Run::of(sandbox.command(&format!("run {name} {options}")).stdin(input))
}

fn race(options: &str) -> Run {
    with_input("a.lmp", RACE, options, "")
}

#[track_caller]
fn assert_tells(run: &Run, parts: &[&str]) {
    let mut rest = run.err.as_str();
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in\n{}", run.err)).1;
    }
}

#[test]
fn input_and_output_are_the_program_s_alone() {
    let run = with_input("a.m", "inicio leer(a, b); escribir(a - b); fin", "", "9\r\n4");
    assert_eq!(run, Run { status: 0, out: "5\n".into(), err: String::new() });
}

#[test]
fn a_line_of_input_may_end_in_any_of_the_three_ways() {
    let lines = "let a int; let s string; let t string;
        input a; input s; input t; print t; print s; print a;";
    for (name, program, options, input, out) in [
        ("a.js", lines, "", "7\n\nde sal \n", "de sal 7"),
        ("a.m", "inicio leer(a, b); escribir(a - b); fin", "", "9\n4\n", "5\n"),
        ("a.lmp", RACE, "--step", "1\n2\n3\n\n\n\n\n\n", "1\n"),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            with_input(name, program, options, &input.replace('\n', line_end))
                .assert_prints(0, out);
        }
    }
}

#[test]
fn a_program_with_errors_is_not_run() {
    let run = on(UNDECLARED, "run a.ces");
    run.assert_prints(1, "");
    assert_tells(&run, &["E0201"]);
}

#[test]
fn a_fault_keeps_the_output_so_far() {
    let run = with_input("a.js", "print 4; print 1 % n;", "--locale es", "");
    run.assert_prints(1, "4");
    assert_tells(&run, &["E0302]: división por cero", "a.js:1:18"]);
}

#[test]
fn max_steps_ends_only_a_program_that_goes_on() {
    let with = |bound: &str| {
        let text = format!("vacio principal() {{ entero i; escribe(); mientras ({bound}) i++; }}");
        on(&text, "run a.ces --max-steps 100")
    };
    with("i < 90").assert_prints(0, "\n");
    with("i < 110").assert_prints(3, "\n");
    assert_tells(&with("1"), &["the limit of 100 steps"]);
}

#[test]
fn a_fresh_seed_is_shown_and_repeats_the_run() {
    let first = race("--trace");
    let (note, trace) = first.err.split_once('\n').unwrap();
    let again = race(&format!("--trace --seed {}", note.rsplit(' ').next().unwrap()));
    assert_eq!((again.out.as_str(), again.err.as_str()), (first.out.as_str(), trace));
}

#[test]
fn seeds_differ_and_a_trace_changes_none() {
    let output = |seed| {
        let run = race(&format!("--seed {seed}"));
        race(&format!("--seed {seed} --trace")).assert_prints(0, &run.out);
        run.out
    };
    assert_eq!((0..12).map(output).collect::<BTreeSet<_>>(), ["1\n".into(), "2\n".into()].into());
}

#[test]
fn a_stored_schedule_still_replays() {
    let run = race(&format!("--schedule {LOST_UPDATE} --trace"));
    run.assert_prints(0, "1\n");
    let steps = [
        "Main.1         line 6     reads x: 0\n",
        "Main.2         line 7     reads x: 0\n",
        "Main.1         line 6     x = 1\n",
        "Main.2         line 7     x = 1\n",
    ];
    assert_tells(&run, &steps);
}

#[test]
fn a_short_schedule_goes_on_only_with_a_seed() {
    let run = race("--schedule v1:1,2,3");
    run.assert_prints(0, "");
    assert_tells(&run, &["the schedule ends here"]);
    race("--schedule v1:1,2,3 --seed 0").assert_prints(0, "1\n");
}

#[test]
fn wrong_calls_are_refused() {
    race("--schedule 1,2").assert_refused("expected a schedule");
    race("--schedule v1:1,1").assert_refused("step 2 of the schedule");
    race("--schedule v1:1,1 --step").assert_refused("step 2 of the schedule");
    race("--step --seed 1").assert_refused("cannot be used with");
    race("--format json").assert_refused("`text`");
    with_input("a.js", "", "--invariant x", "").assert_refused("has no invariants");
}

#[test]
fn stepping_goes_back_and_takes_another_way() {
    // After both have read, take back the second read and let the first write.
    let run = with_input("a.lmp", RACE, "--step", "b\n1\n1\n2\n3\nb\n2\nv\n3\n\n\n\n\nq\n");
    run.assert_prints(0, "2\n");
    assert_tells(
        &run,
        &[
            "no earlier step",
            "Main waits for Main.1, Main.2",
            "cannot move",
            "globals: x = 1",
            "has ended",
        ],
    );
}

#[test]
fn stepping_goes_on_from_a_schedule() {
    with_input("a.lmp", RACE, "--step --schedule v1:1,2,3", &"\n".repeat(5))
        .assert_prints(0, "1\n");
}

#[test]
fn one_thread_steps_a_statement_at_a_time() {
    let text = "entero g;\nvacio principal() {\nentero n;\nn = 1;\ng = g + n;\nescribeEnt(g);\n}";
    let run = with_input("a.ces", text, "--step", "\nv\n\nv\n");
    run.assert_prints(0, "");
    let parts =
        ["4: n = 1;", "5: g = g + n;", "g = 0\nmain: n = 1", "6: escribeEnt", "globals: g = 1"];
    assert_tells(&run, &parts);
}
