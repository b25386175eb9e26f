//! `pl1 grade --run`, with shell scripts for compilers.

use std::io::Read;

use crate::grade::{hand_in, scores, students, suite};
use crate::grade_zips::zip;
use crate::sandbox::{Run, Sandbox};

/// A script's call of pl1 itself.
const PL1: &str = concat!("'", env!("CARGO_BIN_EXE_pl1"), "' --format course");

fn class(scripts: &[(&str, &str)]) -> Sandbox {
    let sandbox = suite();
    for (folder, script) in scripts {
        sandbox.write(&format!("class/{folder}/compiler.sh"), script.replace("PL1", PL1));
    }
    sandbox
}

fn grade(sandbox: &Sandbox, command: &str, options: &str) -> Run {
    Run::of(
        sandbox.command(&format!("grade suite class --format json {options} --run")).arg(command),
    )
}

const COMMAND: &str = "sh compiler.sh {file}";

#[test]
fn files_or_what_is_printed_are_graded_and_the_hand_in_does_not_change() {
    let sandbox = class(&[
        ("files", "PL1 --out-dir out $1"),
        ("fixed names", "PL1 --emit tokens $1 > tokens.txt; PL1 $1 > errors.txt"),
        ("printed/inner", "PL1 --emit tokens $1"),
        ("stale", "true"),
    ]);
    hand_in(&sandbox, "class/stale");
    let stale = sandbox.list("class/stale");
    let run = grade(&sandbox, COMMAND, "");
    assert_eq!(scores(&run), ["files 2/2", "fixed names 2/2", "printed 2/2", "stale 0/2"]);
    assert_eq!(sandbox.list("class/files"), ["compiler.sh"]);
    assert_eq!(sandbox.list("class/stale"), stale);
    assert_eq!(grade(&sandbox, COMMAND, ""), run);
}

#[test]
fn a_compiler_is_found_in_a_zip_beside_a_report() {
    let sandbox = suite();
    let script = format!("{PL1} --emit tokens $1").into_bytes();
    sandbox.write("class/ana/code.zip", zip([("code/compiler.sh".into(), script)]));
    sandbox.write("class/ana/sh/report.pdf", "");
    assert_eq!(scores(&grade(&sandbox, COMMAND, "")), ["ana 2/2"]);
}

#[test]
fn without_a_file_the_program_is_the_input_and_no_shell_reads_the_command() {
    let sandbox = class(&[("ana", "test \"$1\" = '$HOME;' && PL1 --lang ces --emit tokens -")]);
    assert_eq!(scores(&grade(&sandbox, "sh compiler.sh $HOME;", "")), ["ana 2/2"]);
}

#[test]
fn a_compiler_that_fails_costs_its_owner_with_the_reason() {
    for (script, options, reason) in [
        ("kill -KILL $$", "", "the compiler crashed"),
        ("echo 'no such class' >&2; exit 1", "", "no such class"),
        ("exec sleep 600", "--timeout 0.2", "time limit of 200ms"),
        ("exec yes", "--timeout 600", "more than 16 MiB"),
    ] {
        let run = grade(&class(&[("ana", script)]), COMMAND, options);
        assert_eq!(scores(&run), ["ana 0/2"]);
        assert!(students(&run)[0]["cases"][0].to_string().contains(reason), "{}", run.out);
    }
    let run = grade(&class(&[("ana", "")]), "./absent {file}", "");
    assert!(run.out.contains("cannot start `./absent`"), "{}", run.out);
}

#[test]
fn a_child_that_is_left_behind_ends_too() {
    let sandbox = class(&[("ana", "exec 3> \"$2\"; (sleep 30; echo alive >&3) &")]);
    std::fs::remove_file(sandbox.path("suite/b.ces")).unwrap();
    let pipe = sandbox.path("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let command = format!("{COMMAND} '{}'", pipe.display());
    // The pipe ends when the last process that holds it does.
    let reader = std::thread::spawn(move || {
        let mut said = String::new();
        std::fs::File::open(pipe).unwrap().read_to_string(&mut said).map(|_| said).unwrap()
    });
    assert_eq!(scores(&grade(&sandbox, &command, "")), ["ana 0/1"]);
    assert_eq!(reader.join().unwrap(), "");
}
