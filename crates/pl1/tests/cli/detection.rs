//! Programs whose file does not tell their language or their dialect.

use std::fs::File;

use crate::sandbox::{Run, Sandbox, pl1};
use crate::{BAD_SYNTAX, UNDECLARED};

const OF_2025: &str = "let int n;\nn = 2;\nwhile (n < 4) {\n    write n;\n    n += 1;\n}\n";
const LAMPORT: &str = "program P\nprocess A;\nbegin\n    print(1);\nend\n";

#[test]
fn the_summary_names_what_the_text_was_taken_for() {
    let sandbox = Sandbox::with(&[("a.txt", OF_2025), ("b", LAMPORT), ("c.js", OF_2025)]);
    sandbox
        .run("a.txt b")
        .assert_prints(0, "a.txt: ok (read as JS-PDL 2025)\nb: ok (read as Lamport)\n");
    sandbox.run("--locale es b").assert_prints(0, "b: correcto (leído como Lamport)\n");
    sandbox.run("--dialect auto c.js").assert_prints(0, "c.js: ok (read as JS-PDL 2025)\n");
    let object = &sandbox.run("--format json a.txt").json()[0];
    assert_eq!([&object["language"], &object["dialect"]], ["jspdl", "2025"]);
}

#[test]
fn a_program_in_place_or_on_standard_input_needs_no_language() {
    let sandbox = Sandbox::with(&[("a", LAMPORT)]);
    let piped = Run::of(sandbox.command("-").stdin(File::open(sandbox.path("a")).unwrap()));
    piped.assert_prints(0, "<stdin>: ok (read as Lamport)\n");
    Run::of(sandbox.command("-e").arg(LAMPORT)).assert_prints(0, "<text>: ok (read as Lamport)\n");
}

#[test]
fn what_the_user_said_wins() {
    let sandbox = Sandbox::with(&[("a.txt", OF_2025)]);
    sandbox.run("--dialect 2025 a.txt").assert_prints(0, "a.txt: ok\n");
    sandbox.run("--lang JS-PDL --dialect 2025 a.txt").assert_prints(0, "a.txt: ok\n");
    assert_eq!(sandbox.run("--dialect 2023 a.txt").status, 1);
    assert_eq!(sandbox.run("--lang micro a.txt").status, 1);
    sandbox.run("--dialect 1999 a.txt").assert_refused("no language has the dialect `1999`");
    assert!(pl1("explain E0101 --dialect 2025").out.contains("Wrong (JS-PDL"));
}

#[test]
fn a_text_that_is_no_program_is_refused_by_every_command() {
    let sandbox = Sandbox::with(&[("a.txt", "Entregar la práctica antes del lunes.\n")]);
    for call in ["a.txt", "run a.txt", "explore a.txt", "diff a.txt --tokens a.txt"] {
        sandbox.run(call).assert_refused("cannot tell the language of a.txt");
    }
}

#[test]
fn every_command_tells_on_standard_error_what_it_guessed() {
    let sandbox = Sandbox::with(&[("a.txt", LAMPORT)]);
    sandbox.write("tokens", sandbox.run("--emit tokens a.txt").out);
    for call in ["--emit ast a.txt", "run a.txt", "explore a.txt", "diff a.txt --tokens tokens"] {
        let run = sandbox.run(call);
        assert_eq!((run.status, &*run.err), (0, "note: a.txt is read as Lamport\n"), "{call}");
    }
}

#[test]
fn a_js_file_of_another_year_shows_one_error_and_no_advice_from_g136() {
    let run = Sandbox::with(&[("a.js", &OF_2025.replace("n = 2;", "n = 2"))]).run("a.js");
    assert_eq!((run.status, run.err.matches("error[").count()), (1, 1), "{run:?}");
    assert!(run.err.contains("this looks like another dialect: try `--dialect 2025`"), "{run:?}");
    assert!(!run.err.contains("print") && !run.err.contains("let x int"), "{run:?}");
}

#[test]
fn only_a_program_that_does_not_parse_is_said_to_be_unchecked() {
    let sandbox = Sandbox::with(&[("a.ces", BAD_SYNTAX), ("b.ces", UNDECLARED)]);
    let says_so = |call| sandbox.run(call).err.contains("names and types were not checked");
    assert_eq!(["a.ces", "b.ces", "--phase parse a.ces"].map(says_so), [true, false, false]);
}

#[test]
fn a_suite_of_text_files_is_read_in_one_dialect() {
    let sandbox = Sandbox::with(&[
        ("suite/loop.txt", OF_2025),
        ("suite/vague.txt", "n = 1;\n"),
        ("suite/loop.input.txt", "7\n"),
        ("suite/leeme.txt", "Estas son las pruebas de la segunda entrega.\n"),
    ]);
    sandbox
        .run("--dialect 2025 --format course --out-dir class/ana suite/loop.txt suite/vague.txt");
    let run = sandbox.run("grade suite class");
    assert!(run.status == 0 && run.out.contains("ana: 2/2"), "{run:?}");
    assert!(run.err.contains("the suite is read as JS-PDL 2025\n"), "{run:?}");
    assert!(run.err.contains("leeme.txt is left out"), "{run:?}");
}
