//! The options of the main job, and its exit statuses.

use std::fs::File;

use crate::sandbox::{Run, Sandbox, on, pl1};
use crate::{BAD_CHARACTER, BAD_SYNTAX, GOOD, UNDECLARED, WARNED};

#[test]
fn a_right_program_gets_one_line() {
    assert_eq!(on(GOOD, "a.ces"), Run { status: 0, out: "a.ces: ok\n".into(), err: "".into() });
}

#[test]
fn an_error_goes_to_standard_error_and_gives_status_1() {
    let run = on(UNDECLARED, "a.ces");
    run.assert_prints(1, "a.ces: 1 error\n");
    assert!(run.err.starts_with("error[E0201]: `n` is not declared\n --> a.ces:2:5\n"), "{run:?}");
}

#[test]
fn a_warning_gives_status_0() {
    let run = on(WARNED, "a.ces");
    assert_eq!(run.status, 0);
    assert!(run.err.starts_with("warning[W1251]") && run.out.contains("1 warning"), "{run:?}");
}

#[test]
fn the_language_comes_from_lang_or_the_extension_in_any_case() {
    let sandbox = Sandbox::with(&[("A.CES", GOOD), ("a.txt", GOOD)]);
    sandbox.run("A.CES").assert_prints(0, "A.CES: ok\n");
    sandbox.run("--lang ces a.txt").assert_prints(0, "a.txt: ok\n");
}

#[test]
fn a_program_can_come_in_place_or_on_standard_input() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD)]);
    Run::of(sandbox.command("--lang ces -e").arg(GOOD)).assert_prints(0, "<text>: ok\n");
    let file = File::open(sandbox.path("a.ces")).unwrap();
    Run::of(sandbox.command("--lang ces -").stdin(file)).assert_prints(0, "<stdin>: ok\n");
}

#[test]
fn the_dialect_changes_the_verdict() {
    let program = r#"vacio principal() { escribe("hola!"); }"#;
    let calls = ["a.ces", "--dialect pl1 a.ces", "--dialect pl2 a.ces"];
    assert_eq!(calls.map(|call| on(program, call).status), [1, 1, 0]);
}

#[test]
fn phase_is_the_last_one_to_run() {
    let statuses = |program| {
        ["lex", "parse", "check"].map(|phase| on(program, &format!("--phase {phase} a.ces")).status)
    };
    assert_eq!(statuses(BAD_CHARACTER), [1, 1, 1]);
    assert_eq!(statuses(BAD_SYNTAX), [0, 1, 1]);
    assert_eq!(statuses(UNDECLARED), [0, 0, 1]);
}

#[test]
fn each_artefact_has_a_text_form() {
    for (artefact, start) in [
        ("tokens", "1:1     VACIO           vacio\n"),
        ("parse", "1 3 7 12 29 31 35 8\n"),
        ("trace", "stack (top first)"),
        ("tree", "Program (1)\n  Constants (3)\n"),
        ("ast", "program\n  function principal\n"),
        ("symbols", "table 0: global\n"),
        ("grammar", "  1  Program → Constants Items\n"),
    ] {
        let run = on(GOOD, &format!("--emit {artefact} a.ces"));
        assert!(run.status == 0 && run.out.starts_with(start), "{run:?}");
    }
}

#[test]
fn several_artefacts_come_once_each_under_headings_in_the_order_asked() {
    let run = on(GOOD, "--emit parse,tokens,parse a.ces");
    let headings: Vec<_> = run.out.lines().filter(|line| line.starts_with("==")).collect();
    assert_eq!(headings, ["== a.ces: parse ==", "== a.ces: tokens =="]);
}

#[test]
fn an_artefact_is_printed_as_far_as_it_exists() {
    let run = on(BAD_SYNTAX, "--emit parse a.ces");
    assert!(run.status == 1 && run.out.starts_with("1 3 7 12 29"), "{run:?}");
}

#[test]
fn a_wrong_call_is_refused_with_what_would_be_right() {
    for (call, reason) in [
        ("--lang cobol a.ces", "`ces`"),
        ("--dialect pl3 a.ces", "choose `pl1` or `pl2`"),
        ("--emit code a.ces", "cES pl1 has no `code`: choose among `tokens`"),
        ("--emit nothing a.ces", "tokens"),
        ("--phase lex --emit ast a.ces", "`ast` needs a later `--phase`"),
        ("--phase link a.ces", "lex, parse, check"),
        ("--format pdf a.ces", "json"),
        ("--locale fr a.ces", "en, es"),
        ("--lang ces", "give a file"),
        ("--lang ces - -", "only once"),
        ("-e x", "add `--lang`"),
        ("--emit tokens languages", "a command comes first"),
    ] {
        on(GOOD, call).assert_refused(reason);
    }
}

#[test]
fn help_and_version_are_there() {
    pl1("").assert_refused("Usage:");
    assert!(pl1("--help").out.contains("--out-dir"));
    pl1("--version").assert_prints(0, concat!("pl1 ", env!("CARGO_PKG_VERSION"), "\n"));
}
