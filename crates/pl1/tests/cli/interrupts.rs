//! A signal that ends pl1 also ends what pl1 has started, and removes its temporary files.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::sandbox::Sandbox;

/// Sends pl1 each signal once a child of its has written to the pipe `alive`. That pipe ends when
/// the last process that holds it does.
fn interrupt(sandbox: &Sandbox, mut command: Command) {
    let pipe = sandbox.path("alive");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    fs::create_dir(sandbox.path("temporary")).unwrap();
    command.env("TMPDIR", sandbox.path("temporary")).env("ALIVE", &pipe).stdout(Stdio::null());
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let mut pl1 = command.spawn().unwrap();
        let mut alive = BufReader::new(File::open(&pipe).unwrap());
        alive.read_line(&mut String::new()).unwrap();
        Command::new("sh").args(["-c", &format!("kill -{name} {}", pl1.id())]).status().unwrap();
        assert_eq!(pl1.wait().unwrap().signal(), Some(number));
        let mut rest = String::new();
        alive.read_to_string(&mut rest).unwrap();
        assert_eq!((&*rest, sandbox.list("temporary")), ("", Vec::new()), "{name}");
    }
}

const LINGER: &str = "exec > \"$ALIVE\"; echo started; sleep 60; echo outlived";

#[test]
fn compilers_end_with_the_grading() {
    let sandbox = Sandbox::with(&[("suite/a.js", "print 1;"), ("class/ana/go.sh", LINGER)]);
    interrupt(&sandbox, sandbox.command("grade suite class --run auto --timeout 100"));
}

#[test]
fn a_simulator_ends_with_its_run() {
    // It stands in for a C compiler, and builds a simulator that is one process.
    let simulator = "#!/bin/sh\nexec > \"$ALIVE\"; echo started; exec sleep 600";
    let sandbox = Sandbox::with(&[
        ("cc.sh", "cp simulator \"$3\"; chmod +x \"$3\""),
        ("simulator", simulator),
        ("a.sdl", include_str!("../../../../testsuite/samples/sdl.txt")),
    ]);
    let mut command = sandbox.command("run a.sdl --seed 1");
    command.env("CC", "sh cc.sh");
    interrupt(&sandbox, command);
}
