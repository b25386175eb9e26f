//! `pl1 grade --run auto` with real compilers, and under bubblewrap. `.ci/run` installs what these need.

use std::process::Command;

use crate::grade::scores;
use crate::sandbox::{Run, Sandbox};

const COMPILERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testsuite/compilers");
const GRADE: &str = "grade suite class --run auto --format json";

/// Micro programs, two of them right and one for each class of error.
fn suite() -> Sandbox {
    Sandbox::with(&[
        ("suite/sum.m", "inicio\nleer(a, b);\nc := a + (b - 12);\nescribir(c, a + 1);\nfin\n"),
        ("suite/short.m", "inicio\nescribir(7);\nfin\n"),
        ("suite/character.m", "inicio\nleer(a);\nb := a * 2;\nfin\n"),
        ("suite/semicolon.m", "inicio\nleer(a)\nescribir(a);\nfin\n"),
        ("suite/name.m", &format!("inicio\nleer({});\nfin\n", "n".repeat(33))),
    ])
}

#[track_caller]
fn assert_full_marks(sandbox: &Sandbox, how: &str) {
    for option in ["", "--sandbox"] {
        let run = sandbox.run(&format!("{GRADE} {option}"));
        assert_eq!(scores(&run), ["ana 5/5"], "{option}: {run:?}");
        assert!(run.out.contains(how), "{}", run.out);
    }
}

#[test]
#[ignore = "needs a JDK and bubblewrap"]
fn a_jar_that_asks_for_its_file() {
    let sandbox = suite();
    sandbox.write("class/ana/entrega/memoria.txt", "Un compilador de Micro.");
    let build = |command: &mut Command| {
        assert!(command.current_dir(sandbox.path("")).status().unwrap().success());
    };
    let source = format!("{COMPILERS}/Micro.java");
    build(Command::new("javac").args(["-encoding", "UTF-8", "-d", "classes", &source]));
    build(Command::new("jar").args("cfe class/ana/entrega/tp.jar Micro -C classes .".split(' ')));
    build(Command::new("jar").args("cf class/ana/entrega/library.jar -C classes .".split(' ')));
    assert_full_marks(&sandbox, "`java -jar ./tp.jar`, with");
}

#[test]
#[ignore = "needs Python and bubblewrap"]
fn a_python_script_that_takes_a_path() {
    let sandbox = suite();
    sandbox
        .write("class/ana/src/micro.py", std::fs::read(format!("{COMPILERS}/micro.py")).unwrap());
    assert_full_marks(&sandbox, "`python3 ./micro.py {file}`");
}

#[test]
#[ignore = "needs bubblewrap"]
fn in_the_sandbox_a_compiler_sees_only_its_own_hand_in() {
    let sandbox = Sandbox::with(&[
        ("suite/pl1.toml", "artefacts = ['tokens']"),
        ("suite/a.js", "print 1;"),
        ("home/notes.txt", ""),
    ]);
    let sees = |name: &str| format!("test -e '{}'", sandbox.path(name).display());
    for (student, condition) in [
        ("home", sees("home/notes.txt")),
        ("others", sees("class/own")),
        ("own", "test -e go.sh".into()),
        ("suite", sees("suite/a.js")),
        ("variables", "test -n \"$PRIVATE\"".into()),
    ] {
        let script = format!("{condition} && printf '<P,>\\n<N,1>\\n<S,>\\n'");
        sandbox.write(&format!("class/{student}/go.sh"), script);
    }
    let with_marks = |option: &str| {
        let mut command = sandbox.command(&format!("{GRADE} {option}"));
        command.env("HOME", sandbox.path("home")).env("PRIVATE", "yes");
        let mut all = scores(&Run::of(&mut command));
        all.retain(|score| score.ends_with("1/1"));
        all
    };
    assert_eq!(with_marks("").len(), 5);
    assert_eq!(with_marks("--sandbox"), ["own 1/1"]);
}
