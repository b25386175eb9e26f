//! The command line.

use std::fs;
use std::process::Command;

use pl1_pupil::{Bug, compile};

use crate::witnesses::witness;

const PUPIL: &str = env!("CARGO_BIN_EXE_pupil");

#[test]
fn it_writes_the_five_files() {
    let bug = Bug::ALL[0];
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), witness(bug)).unwrap();
    let status = Command::new(PUPIL)
        .args(["--bug", bug.name(), "a.txt"])
        .current_dir(&folder)
        .status()
        .unwrap();
    assert!(status.success());

    let output = compile(&witness(bug), &[bug]);
    let files = ["tokens.txt", "parse.txt", "gramatica.txt", "ts.txt", "errores.txt"];
    let written = files.map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!(
        written,
        [output.tokens, output.parse, output.grammar, output.symbols, output.errors]
    );
}

#[test]
fn it_lists_its_bugs_and_refuses_others() {
    let listed = Command::new(PUPIL).arg("--list-bugs").output().unwrap();
    assert_eq!(String::from_utf8(listed.stdout).unwrap().lines().count(), Bug::ALL.len());
    let refused = Command::new(PUPIL).args(["--bug", "none", "a.txt"]).output().unwrap();
    assert_eq!(refused.status.code(), Some(2));
}
