//! `pl1 explore`.

use serde_json::json;

use crate::GOOD;
use crate::run::RACE;
use crate::sandbox::{Run, Sandbox, on};

const ONE_PROCESS: &str =
    "program P var x : integer; process M; begin x := 1; x := 2 / (x - 1); end";
const DEADLOCK: &str = "program P var s : semaphore; process M; begin WAIT s; end";
const STUCK: &str = "program P var s : semaphore; process M; begin WAIT s; end
    process N; begin while true do begin print(1); end end";

fn explore(program: &str, options: &str) -> Run {
    Sandbox::with(&[("a.lmp", program)]).run(&format!("explore a.lmp {options}"))
}

#[test]
fn each_verdict_has_its_exit_status() {
    for (program, options, verdict, status) in [
        (RACE, "", "ok", 0),
        (RACE, "--invariant x<2", "invariant", 1),
        (RACE, "--max-states 3", "incomplete", 3),
        (ONE_PROCESS, "", "fault", 1),
        (DEADLOCK, "", "deadlock", 1),
        (STUCK, "--progress", "stuck", 1),
    ] {
        let text = explore(program, options);
        assert!(text.status == status && text.out.starts_with(verdict), "{text:?}");
        let json = explore(program, &format!("{options} --format json"));
        assert_eq!((json.status, &json.json()[0]["verdict"]), (status, &json!(verdict)));
    }
}

#[test]
fn json_has_the_counterexample() {
    let object = &explore(ONE_PROCESS, "--format json").json()[0];
    assert_eq!(object["schedule"], "v1:1x2");
    assert_eq!(object["diagnostics"][0]["code"], "E0302");
    let read =
        json!({"process": "M", "line": 1, "events": [{"process": "M", "what": "reads x: 1"}]});
    assert_eq!(object["steps"][1], read);
}

#[test]
fn outputs_say_whether_they_are_all() {
    let object = &explore(RACE, "--outputs --format json").json()[0];
    assert_eq!((&object["outputs"], &object["cut_short"]), (&json!(["1\n", "2\n"]), &json!(false)));
    let run = explore(RACE, "--outputs --invariant x==0 --max-states 9");
    assert!(run.status == 1 && run.out.ends_with("there may be more\n"), "{run:?}");
}

#[test]
fn the_command_that_it_prints_replays_the_fault() {
    for (program, code) in [(ONE_PROCESS, "E0302"), (DEADLOCK, "E0310")] {
        let sandbox = Sandbox::with(&[("a.lmp", program)]);
        let report = sandbox.run("explore a.lmp").out;
        let replay = sandbox.run(&format!("{} --trace", report.split_once("with: pl1").unwrap().1));
        assert!(replay.status == 1 && replay.err.contains(code), "{replay:?}");
    }
}

#[test]
fn a_column_may_have_any_width() {
    let name = "M".repeat(70_000);
    let run = explore(&DEADLOCK.replace("M;", &format!("{name};")), "");
    assert!(run.status == 1 && run.out.contains(&name), "{}", run.err);
}

#[test]
fn wrong_calls_are_refused() {
    on(GOOD, "explore a.ces").assert_refused("only Lamport programs");
    explore(RACE, "--invariant y>0").assert_refused("`y` is not declared");
    explore(RACE, "--invariant x").assert_refused("expected `boolean`");
    explore(RACE, "--invariant Main()").assert_refused("with no calls");
    explore(RACE, "--invariant x>0)or(true").assert_refused("found `)`");
}

const FLAGS: &str = "var a, b : boolean;
    process A; begin a := true; while b do ; SC(); a := false end
    process B; begin b := true; while a do ; SC(); b := false end";

#[test]
fn a_cycle_has_its_way_in_and_its_loop_and_replays() {
    let sandbox = Sandbox::with(&[("a.lmp", FLAGS)]);
    let object = &sandbox.run("explore a.lmp --dialect scd --format json").json()[0];
    assert_eq!((&object["schedule"], &object["loop_start"]), (&json!("v1:1,2,1,2"), &json!(2)));
    let report = sandbox.run("explore a.lmp --dialect scd").out;
    assert!(
        report.contains("the loop starts here") && report.contains("B waits busily"),
        "{report}"
    );
    let replay = sandbox.run(report.split_once("with: pl1").unwrap().1);
    assert!(replay.status == 0 && replay.err.contains("the schedule ends here"), "{replay:?}");
}

#[test]
fn final_values_are_sorted_and_keep_their_types() {
    let program =
        "var n : integer; v : array[1..1, 1..2] of boolean; r : real := 0.5; luz : (roja, verde);
        cobegin n := 10; n := 9; n := -1 coend";
    let object = &explore(program, "--dialect scd --final --format json").json()[0];
    let ending = |n| json!({"n": n, "v": [[false, false]], "r": 0.5, "luz": "roja"});
    assert_eq!(object["finals"], json!([-1, 9, 10].map(ending)));
    assert!(
        explore(RACE, "").out.contains("--final")
            && !explore(RACE, "--final").out.contains("--final")
    );
}

#[test]
fn what_grows_is_named() {
    for (program, name) in [
        ("process A; begin while true do send(1, B) end process B; begin end", "messages for B"),
        ("var s : semaphore; begin while true do sem_signal(s) end", "`s` keeps"),
        (
            "var x : integer; process P; var n : integer; begin while n >= x do n := n + 1 end",
            "`n` of `P`",
        ),
    ] {
        let run = explore(program, "--dialect scd --max-states 500");
        assert!(run.status == 3 && run.out.contains(name), "{run:?}");
    }
}

#[test]
fn an_invariant_that_cannot_be_evaluated_says_why() {
    let run = explore(RACE, "--invariant 1/x==1");
    assert!(
        run.status == 1 && run.out.contains("cannot be evaluated: division by zero"),
        "{run:?}"
    );
    explore(FLAGS, "--dialect scd --invariant SC()").assert_refused("in an invariant");
    explore(FLAGS, "--dialect scd --invariant a;").assert_refused("E0101");
}

#[test]
fn set_gives_or_overrides_a_constant_and_says_when_it_does_neither() {
    let sandbox = Sandbox::with(&[(
        "a.txt",
        "const A = 1; var v : array[A..N] of integer; begin print(A, N) end",
    )]);
    assert_eq!(sandbox.run("run a.txt --set N=4 --set A=2").out, "24\n");
    assert!(sandbox.run("a.txt --set N=4 --set n=2").err.contains("W4253"));
    assert!(sandbox.run("a.txt").err.contains("--set N=3"));
    sandbox.run("a.txt --set N").assert_refused("such as N=3");
}

#[test]
fn a_question_that_cannot_be_asked_is_refused() {
    explore(FLAGS, "--dialect scd --critical sc").assert_refused("write `SC`");
    explore(FLAGS, "--dialect scd --critical SC --remainder SC").assert_refused("two procedures");
    explore(RACE, "--signal sc").assert_refused("needs `--dialect scd`");
    explore(RACE, "--set N=1").assert_refused("needs `--dialect scd`");
}

#[test]
fn endings_are_listed_up_to_a_limit_on_their_values() {
    for (size, is_whole) in [((2 << 20) - 1, true), (2 << 20, false)] {
        let program = format!(
            "var n : integer; v : array[1..{size}] of boolean; process P[i : 1..2]; begin n := i end"
        );
        let run = Sandbox::with(&[("a.lmp", &program)]).run("explore a.lmp --dialect scd --final");
        assert_eq!(run.status, if is_whole { 0 } else { 3 }, "{}", run.err);
    }
}

#[test]
fn a_function_that_signal_and_exit_would_cut_short_gets_a_warning() {
    let program =
        "monitor M; var c : condition; function f : integer; begin c.signal(); return 1 end end
        process P; begin print(M.f) end";
    assert!(explore(program, "--dialect scd --signal ss").err.contains("W4254"));
    assert_eq!(explore(program, "--dialect scd").err, "");
}
