//! `pl1 run` on SDL, which goes through a C compiler.

use std::fs::File;

use crate::sandbox::{Run, Sandbox};

fn system(actions: &str) -> Sandbox {
    let text = format!(
        "SYSTEM s; BLOCK b; PROCESS p; DCL n Integer; START;\n{actions}\nENDPROCESS; ENDBLOCK; ENDSYSTEM;"
    );
    Sandbox::with(&[("a b.pr", &text), ("input", "21")])
}

fn run_in(sandbox: &Sandbox, options: &str, compiler: &str) -> Run {
    let mut command = sandbox.command("run");
    command.arg("a b.pr").args(options.split_whitespace()).env("CC", compiler);
    Run::of(command.stdin(File::open(sandbox.path("input")).unwrap()))
}

#[test]
#[cfg_attr(windows, ignore = "it needs a C compiler")]
fn the_simulator_has_the_input_and_the_output_and_leaves_no_file() {
    let sandbox = system("Leer(n); WRITE 2 * n; STOP;");
    let run = run_in(&sandbox, "", "cc -O0");
    assert_eq!(run, Run { status: 0, out: "42\n".into(), err: String::new() });
    assert_eq!(sandbox.list(""), ["a b.pr", "input"]);
}

#[test]
#[cfg_attr(windows, ignore = "it needs a C compiler")]
fn a_run_time_error_is_status_1_in_the_locale() {
    let run = run_in(&system("WRITE 1 / 0; STOP;"), "--locale es", "");
    run.assert_prints(1, "");
    assert!(run.err.starts_with("a b.pr:2: error: división por cero\n"), "{}", run.err);
}

#[test]
#[cfg_attr(windows, ignore = "it needs a C compiler")]
fn the_step_limit_and_what_follows_two_dashes_are_passed_on() {
    let run = run_in(&system("again: WRITE n = 0; JOIN again;"), "--max-steps 2 -- -G", "");
    run.assert_prints(3, "True\nTrue\n");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a C compiler")]
fn the_seed_that_is_told_repeats_the_run() {
    let sandbox = system("WRITE ANY(Real); WRITE ANY(Real); STOP;");
    let first = run_in(&sandbox, "", "");
    let seed = first.err.split_whitespace().last().unwrap();
    assert_eq!(first.status, 0, "{}", first.err);
    run_in(&sandbox, &format!("--seed {seed}"), "").assert_prints(0, &first.out);
}

#[test]
fn with_no_compiler_it_says_so() {
    let sandbox = system("STOP;");
    run_in(&sandbox, "", "./no-cc").assert_refused("needs a C compiler, and there is no `./no-cc`");
    let mut command = sandbox.command("run");
    command.arg("a b.pr").env_remove("CC").env("PATH", sandbox.path(""));
    Run::of(&mut command).assert_refused("there is no `cc`, `gcc` or `clang`");
}

#[test]
#[cfg_attr(windows, ignore = "it needs a C compiler")]
fn a_compiler_that_fails_is_quoted() {
    let run = run_in(&system("STOP;"), "", "cc --no-such-option");
    run.assert_refused("could not build the simulator");
    assert_eq!(run.err.matches("no-such-option").count().min(2), 2, "{}", run.err);
}

#[test]
fn a_wrong_system_or_call_needs_no_compiler() {
    let run = run_in(&system("WRITE m; STOP;"), "", "./no-cc");
    assert!(run.status == 1 && run.err.contains("E0201"), "{run:?}");
    run_in(&system("STOP;"), "--step", "./no-cc").assert_refused("its debugger is `-- -D`");
}
