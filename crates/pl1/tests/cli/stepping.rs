//! The dialogue of `pl1 run --step`, and what a run says on a terminal.

use std::fs::File;

use crate::run::RACE;
use crate::sandbox::{Run, Sandbox};

/// Prints without ending a line.
const UNENDED: &str = "print 1;\nprint 2;\n";

fn step(name: &str, program: &str, commands: &str) -> Run {
    let sandbox = Sandbox::with(&[(name, program), ("input", commands)]);
    let input = File::open(sandbox.path("input")).unwrap();
    Run::of(sandbox.command(&format!("run {name} --step")).stdin(input))
}

/// The lines at which the only thread has stopped.
fn stops(run: &Run) -> Vec<u32> {
    let places = run.err.lines().filter_map(|line| line.strip_prefix("  0  main"));
    places.map(|place| place.trim().split(':').next().unwrap().parse().unwrap()).collect()
}

#[test]
fn each_condition_is_a_stop() {
    let program = "vacio principal() { entero n;
        mientras (n < 2)
            n = n + 1;
        si (n == 5) n = 0;
        sino si (n)
            n = 1;
        mientras (0) n = 1;
        alternativas (n) { caso 1:
            escribeEnt(n); corte; } }";
    let run = step("a.ces", program, &"\n".repeat(11));
    run.assert_prints(0, "1\n");
    assert_eq!(stops(&run), [2, 3, 2, 3, 2, 4, 5, 6, 7, 8, 9]);
}

#[test]
fn continuing_runs_to_the_end_untraced_and_is_one_step_back() {
    let run = step("a.js", "print 1;\nprint 2;\nprint 3;", "\nc\nc\nb\n");
    run.assert_prints(0, "123");
    assert_eq!(stops(&run), [1, 2, 2]);
    assert_eq!(run.err.matches("prints").count(), 1, "{}", run.err);
}

#[test]
fn continuing_lets_every_thread_move_and_stops_at_a_fault() {
    let race = step("a.lmp", RACE, "c\n");
    assert!(["1\n", "2\n"].contains(&race.out.as_str()), "{race:?}");
    let busy_wait = "program P var x : integer;
        process A; begin while x == 0 do begin sleep(1); end print(x); end
        process B; begin x := 7; end";
    step("a.lmp", busy_wait, "c\n").assert_prints(0, "7\n");
    step("a.js", "print 1; print 1 % n; print 2;", "c\n").assert_prints(1, "1");
}

#[test]
fn output_has_lines_of_its_own_when_both_streams_go_to_one_file() {
    let sandbox = Sandbox::with(&[("a.js", UNENDED), ("input", "\nc\n")]);
    let both = File::create(sandbox.path("both")).unwrap();
    let mut command = sandbox.command("run a.js --step");
    command.stdin(File::open(sandbox.path("input")).unwrap());
    command.stdout(both.try_clone().unwrap()).stderr(both).status().unwrap();
    let both = sandbox.read("both");
    assert!(both.contains("\n1\nmain") && both.contains("\n2\nthe program has ended"), "{both}");
}

/// The screen after a call on the terminal that util-linux's `script` makes.
#[cfg(target_os = "linux")]
fn on_terminal(program: &str, options: &str, typed: &str) -> String {
    let sandbox = Sandbox::with(&[("a.js", program), ("input", typed)]);
    let call = format!("'{}' run a.js --locale en {options}", env!("CARGO_BIN_EXE_pl1"));
    let mut script = std::process::Command::new("script");
    script.args(["-qc", &call, "/dev/null"]).current_dir(sandbox.path(""));
    Run::of(script.stdin(File::open(sandbox.path("input")).unwrap())).out.replace('\r', "")
}

#[test]
#[cfg(target_os = "linux")]
fn on_a_terminal_output_has_a_margin() {
    let screen = on_terminal(UNENDED, "--step", "\nc\nq\n");
    assert!(screen.contains("output | 1\nmain") && screen.contains("output | 2\nthe"), "{screen}");
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_terminal_is_told_that_the_program_waits() {
    let program = "let n int; print \"n?\"; input n; print n;";
    let screen = on_terminal(program, "", "5\n");
    assert!(screen.contains("n?\nthe program waits for input"), "{screen}");
    assert!(on_terminal(program, "< input", "5\n").ends_with("n?5"));
}
