//! `pl1 grade --run` and `pl1 test` on Windows, with batch files for compilers.

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;

use crate::grade::{hand_in, scores, students, suite};
use crate::grade_zips::zip;
use crate::sandbox::{Run, Sandbox};

const COMMAND: &str = "compiler.bat {file}";
const PRINTS_TOKENS: &str = "PL1 --emit tokens %1";
/// It outlasts any test, and still ends if pl1 fails to end it.
const SPINS: &str = "for /l %%i in (1,1,100000000) do rem";

/// A batch file of these `lines`, in which `PL1` calls pl1 itself.
fn batch(lines: &str) -> String {
    // The path has forward slashes if the tests were built on Unix.
    let pl1 = std::path::absolute(env!("CARGO_BIN_EXE_pl1")).unwrap();
    let lines = lines.replace("PL1", &format!("\"{}\" --format course", pl1.display()));
    format!("@echo off\n{lines}\n").replace('\n', "\r\n")
}

fn class(compilers: &[(&str, &str)]) -> Sandbox {
    let sandbox = suite();
    for (folder, lines) in compilers {
        sandbox.write(&format!("class/{folder}/compiler.bat"), batch(lines));
    }
    sandbox
}

fn grade(sandbox: &Sandbox, command: &str, options: &str) -> Run {
    let mut pl1 = sandbox.command(&format!("grade suite class --format json {options} --run"));
    Run::of(pl1.arg(command))
}

#[track_caller]
fn assert_scores(run: &Run, expected: &[&str]) {
    assert_eq!(scores(run), expected, "{}", run.out);
}

#[test]
fn files_or_what_is_printed_are_graded_and_the_hand_in_does_not_change() {
    let sandbox = class(&[
        ("Muñoz & Peña", "PL1 --out-dir out %1"),
        ("fixed names", "PL1 --emit tokens %1 > tokens.txt\nPL1 %1 > errors.txt"),
        ("printed/inner", PRINTS_TOKENS),
        ("stale", "rem"),
    ]);
    hand_in(&sandbox, "class/stale");
    let stale = sandbox.list("class/stale");
    let mut scores = scores(&grade(&sandbox, COMMAND, ""));
    scores.sort();
    assert_eq!(scores, ["Muñoz & Peña 2/2", "fixed names 2/2", "printed 2/2", "stale 0/2"]);
    assert_eq!(sandbox.list("class/fixed names"), ["compiler.bat"]);
    assert_eq!(sandbox.list("class/stale"), stale);
}

#[test]
fn a_command_may_have_backslashes_and_leave_out_the_extension() {
    let sandbox = class(&[("ana/code/bin", PRINTS_TOKENS)]);
    sandbox.write("class/ana/report.pdf", "");
    for command in [r".\bin\compiler.bat {file}", r"bin\compiler {file}", "compiler {file}"] {
        assert_scores(&grade(&sandbox, command, ""), &["ana 2/2"]);
    }
}

#[test]
fn without_a_file_the_program_is_the_input() {
    let sandbox = class(&[("ana", "PL1 --lang ces --emit tokens -")]);
    assert_scores(&grade(&sandbox, "compiler.bat", ""), &["ana 2/2"]);
}

#[test]
fn a_compiler_that_fails_costs_its_owner_with_the_reason() {
    for (lines, options, reason) in [
        // This status is that of an access violation.
        ("exit -1073741819", "", "the compiler crashed"),
        ("echo no such class 1>&2\nexit 1", "", "no such class"),
        (SPINS, "--timeout 0.2", "time limit of 200ms"),
    ] {
        let run = grade(&class(&[("ana", lines)]), COMMAND, options);
        assert_scores(&run, &["ana 0/2"]);
        assert!(students(&run)[0]["cases"][0].to_string().contains(reason), "{}", run.out);
    }
    let run = grade(&class(&[("ana", "")]), "./absent {file}", "");
    assert!(run.out.contains("cannot start `./absent`"), "{}", run.out);
}

#[test]
fn the_time_limit_ends_a_compilers_children_and_leaves_no_folder() {
    let sandbox = class(&[("ana", "cmd /c child.bat > \"%HELD%\"")]);
    sandbox.write("class/ana/child.bat", batch(&format!("echo started\n{SPINS}")));
    fs::remove_file(sandbox.path("suite/b.ces")).unwrap();
    fs::create_dir(sandbox.path("temporary")).unwrap();
    let mut pl1 = sandbox.command("grade suite class --timeout 5 --run compiler.bat");
    let run = Run::of(pl1.env("HELD", sandbox.path("held")).env("TMP", sandbox.path("temporary")));
    assert!(run.out.contains("time limit of 5s"), "{run:?}");
    // A file cannot be opened unshared while any process holds it.
    File::options().read(true).share_mode(0).open(sandbox.path("held")).unwrap();
    assert_eq!(sandbox.read("held"), "started\r\n");
    assert_eq!(sandbox.list("temporary"), [""; 0]);
}

#[test]
fn auto_finds_a_batch_file_in_a_zip_and_builds_with_quotes() {
    let sandbox = suite();
    let compiler = batch(PRINTS_TOKENS);
    sandbox.write("class/ana/code.zip", zip([("code/run.cmd".into(), compiler.clone().into())]));
    sandbox.write("class/bea/my source.txt", compiler);
    sandbox.write("class/bea/pl1.toml", "[run]\nbuild = 'copy \"my source.txt\" \"a b.bat\"'\n");
    assert_scores(&grade(&sandbox, "auto", ""), &["ana 2/2", "bea 2/2"]);
}

#[test]
fn names_that_windows_forbids_do_not_spoil_a_zip() {
    let sandbox = suite();
    let odd = ["why?.txt", "a|b/*.txt", "aux.py", "CON", "nul/a.txt", "notes. /a.txt", ".. /a.txt"];
    let files = odd.map(|name| (name.to_owned(), b"text".to_vec()));
    let compiler = ("compiler.bat".into(), batch(PRINTS_TOKENS).into());
    sandbox.write("class/ana/code.zip", zip(files.into_iter().chain([compiler])));
    assert_scores(&grade(&sandbox, COMMAND, ""), &["ana 2/2"]);
}

#[test]
fn test_passes_a_right_compiler() {
    // Left to itself, pl1 would read a wrong program in a dialect that forgives it.
    let compiler = batch("PL1 --lang jspdl --dialect 2025 --emit tokens %1");
    let sandbox = Sandbox::with(&[("compiler.bat", &compiler)]);
    let run = sandbox.run("test --lang jspdl --dialect 2025 --phase lex --timeout 60");
    assert!(run.status == 0 && run.out.starts_with("no failures"), "{run:?}");
}
