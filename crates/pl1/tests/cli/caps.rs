//! pl1 on a machine that is short of memory, of processor time or of disk.

use std::fs::File;
use std::process::Command;

use crate::GOOD;
use crate::sandbox::{Run, Sandbox};

/// 1 GiB of memory. The processor time is only there to end a run that would never stop.
const SMALL_MACHINE: &str = "ulimit -v 1048576; ulimit -t 120";

/// Runs `pl1` after `setup`, a line for the shell.
fn capped(sandbox: &Sandbox, setup: &str, arguments: &str) -> Run {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{setup}; exec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_pl1")]);
    Run::of(shell.current_dir(sandbox.path("")).env("LC_ALL", "C"))
}

#[track_caller]
fn assert_ends(run: &Run, status: i32, reason: &str) {
    assert!(run.status == status && run.err.contains(reason), "{run:?}");
}

#[test]
fn a_file_of_any_size_is_refused_unread() {
    let sandbox = Sandbox::with(&[]);
    File::create(sandbox.path("huge.ces")).unwrap().set_len(4 << 30).unwrap();
    for call in ["huge.ces", "--lang ces - </dev/zero", "grammar /dev/zero", "run huge.ces"] {
        capped(&sandbox, SMALL_MACHINE, call).assert_refused("64 MiB");
    }
}

#[test]
fn a_class_that_never_ends_is_told_of_the_limit() {
    let sandbox = Sandbox::with(&[("suite/a.ces", GOOD)]);
    capped(&sandbox, SMALL_MACHINE, "grade suite /dev/zero").assert_refused("1 GiB");
}

#[test]
fn a_text_far_past_a_limit_is_told_of_it() {
    let many = |part: &str| part.repeat(100_000);
    let sandbox = Sandbox::with(&[
        ("deep.ces", &format!("vacio principal() {{ {}", many("("))),
        ("wrong.m", &format!("inicio {} fin", many("n := ;\n"))),
        ("wide.bnf", &format!("S -> {}", many("x "))),
        ("many.bnf", &format!("S -> {}", many("x|").repeat(100))),
        ("head.bnf", &format!("{} -> {}", many("S"), many("x|"))),
        ("deep.toml", &format!("base = {}", many("["))),
    ]);
    for (call, status, reason) in [
        ("deep.ces", 1, "256 levels"),
        ("wrong.m", 1, "99900 errors"),
        ("grammar wide.bnf", 1, "E6103"),
        ("grammar many.bnf", 1, "2 MiB"),
        ("grammar head.bnf", 1, "200 bytes"),
        ("--lang jspdl --dialect deep.toml -e ''", 2, "E7101"),
    ] {
        assert_ends(&capped(&sandbox, SMALL_MACHINE, call), status, reason);
    }
}

#[test]
fn a_program_that_would_take_the_machine_is_stopped_first() {
    let calling = |rest| format!("procedure p(); {rest} process M; begin p(); end");
    for (program, code) in [
        (calling("begin p(); end"), "E0304"),
        (calling("var v : array [100000] integer; begin p(); end"), "E0305"),
        ("var v : array [2000000000] integer; process M; begin v[0] := 1; end".into(), "E0305"),
        (calling("begin cobegin p(); p(); coend end"), "E0306"),
        ("process V[i : 1..2000000000]; begin print(i); end".into(), "E0306"),
    ] {
        let sandbox = Sandbox::with(&[("a.lmp", &format!("program P {program}"))]);
        assert_ends(&capped(&sandbox, SMALL_MACHINE, "run --seed 1 a.lmp"), 1, code);
    }
}

#[test]
fn a_search_that_runs_out_of_memory_is_incomplete() {
    let program = "program P var x : integer; var v : array [100000] integer;
        process V[i : 1..2]; begin
            << for j := 0 to 99999 do begin v[j] := 1000; end >>
            while true do begin x := x + 1; end
        end";
    let run = capped(&Sandbox::with(&[("a.lmp", program)]), "ulimit -v 65536", "explore a.lmp");
    assert!(run.status == 3 && run.out.contains("incomplete"), "{run:?}");
}

#[test]
fn every_command_says_that_the_disk_is_full() {
    let sandbox = Sandbox::with(&[
        ("suite/a.ces", "vacio principal() { mientras (1) escribeEnt(1); }"),
        ("a.lmp", "program P process M; begin print(1); end"),
        ("class/ana/a.tokens.txt", ""),
    ]);
    for call in [
        "suite/a.ces",
        "--emit tree --format json suite/a.ces a.lmp",
        "run suite/a.ces",
        "explore a.lmp",
        "diff suite/a.ces --tokens class/ana/a.tokens.txt",
        "grade suite class --format csv",
        "grammar --lang ces",
        "explain",
        "languages",
    ] {
        let mut command = sandbox.command(call);
        Run::of(command.stdout(File::create("/dev/full").unwrap())).assert_refused("disk is full");
    }
}

#[test]
fn a_write_that_fails_half_way_keeps_the_earlier_file() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD)]);
    sandbox.run("--out-dir out a.ces");
    let earlier = sandbox.read("out/a.tokens.txt");
    sandbox.write("a.ces", format!("vacio principal() {{ {} }}", "1;".repeat(5000)));
    // With that signal ignored, a write past the cap on a file's size fails as on a full disk.
    let run = capped(&sandbox, "trap '' XFSZ; ulimit -f 8", "--out-dir out a.ces");
    run.assert_refused("cannot write out/a.tokens.txt");
    assert_eq!(sandbox.list("out"), ["a.errors.txt", "a.tokens.txt"]);
    assert_eq!(sandbox.read("out/a.tokens.txt"), earlier);
}

#[test]
fn a_folder_that_takes_no_files_is_refused() {
    // Not even root can write there.
    let run = Sandbox::with(&[("a.ces", GOOD)]).run("--out-dir /proc/self a.ces");
    run.assert_refused("cannot write /proc/self/a.tokens.txt");
}
