//! `--out-dir`.

use crate::sandbox::Sandbox;
use crate::{GOOD, UNDECLARED};

#[test]
fn each_file_holds_what_would_have_been_printed() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD)]);
    for (format, extension) in [("text", "txt"), ("json", "json"), ("course", "txt")] {
        sandbox.run(&format!("--format {format} --emit tokens,ast --out-dir new/{format} a.ces"));
        for artefact in ["tokens", "ast"] {
            let printed = sandbox.run(&format!("--format {format} --emit {artefact} a.ces")).out;
            assert_eq!(sandbox.read(&format!("new/{format}/a.{artefact}.{extension}")), printed);
        }
    }
}

#[test]
fn with_no_artefact_it_writes_what_the_course_hands_in() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD)]);
    sandbox.run("--out-dir out a.ces").assert_prints(0, "a.ces: ok\n");
    assert_eq!(sandbox.list("out"), ["a.errors.txt", "a.tokens.txt"]);
}

#[test]
fn the_errors_file_has_no_colour_and_is_emptied_once_the_program_is_mended() {
    let sandbox = Sandbox::with(&[("a.ces", UNDECLARED)]);
    assert_eq!(sandbox.run("--color always --out-dir out a.ces").status, 1);
    assert_eq!(sandbox.read("out/a.errors.txt"), sandbox.run("a.ces").err);
    sandbox.write("a.ces", GOOD);
    sandbox.run("--out-dir out a.ces");
    assert_eq!(sandbox.read("out/a.errors.txt"), "");
}

#[test]
fn the_second_file_with_a_stem_is_refused() {
    let sandbox = Sandbox::with(&[("x/a.ces", GOOD), ("y/a.ces", UNDECLARED)]);
    let run = sandbox.run("--out-dir out x/a.ces y/a.ces");
    assert!(run.status == 2 && run.err.contains("would overwrite that of x/a.ces"), "{run:?}");
    assert_eq!(sandbox.read("out/a.errors.txt"), "");
}

#[test]
fn an_input_is_never_overwritten() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD), ("a.tokens.txt", GOOD)]);
    let run = sandbox.run("--lang ces --out-dir . a.ces a.tokens.txt");
    assert!(run.status == 2 && run.err.contains("it is one of the inputs"), "{run:?}");
    assert_eq!(sandbox.read("a.tokens.txt"), GOOD);
}

#[test]
fn a_folder_that_cannot_be_made_is_refused() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD), ("taken", "")]);
    sandbox.run("--out-dir taken a.ces").assert_refused("cannot write taken");
}

#[test]
fn stems_that_differ_in_case_or_come_from_two_languages_are_one_stem() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD), ("y/A.ces", GOOD), ("a.js", "x = 1;")]);
    for second in ["y/A.ces", "a.js"] {
        let run = sandbox.run(&format!("--out-dir out a.ces {second}"));
        assert!(run.status == 2 && run.err.contains("would overwrite that of a.ces"), "{run:?}");
        assert_eq!(sandbox.list("out"), ["a.errors.txt", "a.tokens.txt"]);
        assert_eq!(sandbox.read("out/a.tokens.txt"), sandbox.run("--emit tokens a.ces").out);
    }
}

#[test]
fn a_file_that_cannot_be_put_in_place_leaves_no_draft() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD), ("out/a.tokens.txt/notes", "mine")]);
    sandbox.run("--out-dir out a.ces").assert_refused("a.tokens.txt: ");
    assert_eq!(sandbox.list("out"), ["a.tokens.txt"]);
    assert_eq!(sandbox.read("out/a.tokens.txt/notes"), "mine");
}
