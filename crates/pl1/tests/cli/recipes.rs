//! The book's recipes for platforms, run as they are printed there.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::grade::{hand_in, suite};
use crate::sandbox::{Run, Sandbox};

const PAGE: &str = include_str!("../../../../book/src/platforms.md");

/// A `pl1` that crashes, one that panics, one that the system cannot load, and none.
const BROKEN: [Option<&str>; 4] =
    [Some("echo '{'; kill -KILL $$"), Some("echo '{'; exit 101"), Some("exit 1"), None];

/// A machine with a hand-in that has half of the points, in `submission`.
fn machine() -> Sandbox {
    let sandbox = suite();
    hand_in(&sandbox, "submission");
    sandbox.write("submission/b.errors.txt", "");
    ["bin", "results"].iter().for_each(|folder| fs::create_dir(sandbox.path(folder)).unwrap());
    for tool in ["cat", "chmod"] {
        symlink(format!("/bin/{tool}"), sandbox.path(&format!("bin/{tool}"))).unwrap();
    }
    symlink(env!("CARGO_BIN_EXE_pl1"), sandbox.path("bin/pl1")).unwrap();
    sandbox
}

fn replace_pl1(sandbox: &Sandbox, script: Option<&str>) {
    fs::remove_file(sandbox.path("bin/pl1")).unwrap();
    if let Some(script) = script {
        sandbox.write("bin/pl1", format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(sandbox.path("bin/pl1"), fs::Permissions::from_mode(0o755)).unwrap();
    }
}

/// Runs the block of the page that has `word`, with its paths moved into the sandbox.
fn follow(sandbox: &Sandbox, word: &str, then: &str) -> Run {
    let blocks = PAGE.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    let block = blocks.into_iter().find(|block| block.contains(word)).unwrap();
    let script = ["/autograder/source/", "/autograder/", "/usr/local/share/pl1/"]
        .iter()
        .fold(block.to_owned(), |script, folder| script.replace(folder, "../"));
    let mut shell = Command::new("/bin/sh");
    shell.arg("-c").arg(script + then).current_dir(sandbox.path("submission"));
    Run::of(shell.env("PATH", sandbox.path("bin")))
}

#[test]
fn gradescope_gets_results_only_from_a_pl1_that_worked() {
    let sandbox = machine();
    assert_eq!(follow(&sandbox, "gradescope", "").status, 0);
    assert!(sandbox.read("results/results.json").starts_with("{\"score\":1.0,"));
    fs::remove_file(sandbox.path("results/results.json")).unwrap();
    for script in BROKEN {
        replace_pl1(&sandbox, script);
        assert_ne!(follow(&sandbox, "gradescope", "").status, 0, "{script:?}");
        assert!(sandbox.list("results").is_empty());
    }
}

#[test]
fn vpl_gets_a_grade_only_from_a_pl1_that_worked_on_the_instructors_suite() {
    let sandbox = machine();
    sandbox.write("submission/vpl_environment.sh", "export VPL_GRADEMAX='10.00000'\n");
    sandbox.write("submission/suite/pl1.toml", "[cases]\na = 99\n");
    let run = follow(&sandbox, "vpl_execution", "./vpl_execution");
    assert!(run.status == 0 && run.out.ends_with("\nGrade :=>> 5\n"), "{run:?}");
    for script in BROKEN {
        replace_pl1(&sandbox, script);
        follow(&sandbox, "vpl_execution", "./vpl_execution").assert_prints(1, "");
    }
}
