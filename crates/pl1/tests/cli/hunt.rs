//! `pl1 test`, with shell scripts for compilers. Most are lexers of Micro, whose suite is the shortest.

use serde_json::{Value, json};

use crate::sandbox::{Run, Sandbox};

/// A script's call of pl1 itself.
const PL1: &str = concat!("'", env!("CARGO_BIN_EXE_pl1"), "' --lang micro --format course");
const LEXER: &str = "PL1 --phase lex --emit tokens $1";
/// Takes a name that starts with `leer` for that keyword and another name.
const GREEDY_LEXER: &str =
    "sed 's/leer\\([a-z]\\)/leer \\1/g' $1 | PL1 --phase lex --emit tokens -";

fn compiler(script: &str) -> Sandbox {
    Sandbox::with(&[("mine/c.sh", &script.replace("PL1", PL1))])
}

fn test(sandbox: &Sandbox, options: &str) -> Run {
    Run::of(
        sandbox.command(&format!("test mine --lang micro {options} --run")).arg("sh c.sh {file}"),
    )
}

fn report(run: &Run) -> Value {
    run.json().pop().unwrap_or_else(|| panic!("{run:?}"))
}

#[test]
fn a_right_compiler_has_no_failure_and_is_run_once_for_each_program() {
    let sandbox = compiler("PL1 --out-dir . $1");
    let run = test(&sandbox, "--format json");
    let report = report(&run);
    assert_eq!((run.status, &report["failures"]), (0, &json!([])));
    assert_eq!(report["runs"], report["programs"]);
    assert!((100..=500).contains(&report["runs"].as_u64().unwrap()));
    assert_eq!(sandbox.list("mine"), ["c.sh"]);
}

#[test]
fn a_bug_is_shrunk_and_saved_once() {
    let sandbox = compiler(GREEDY_LEXER);
    let run = test(&sandbox, "--phase lex --format json");
    let first = report(&run);
    let failure = &first["failures"][0];
    let program = failure["program"].as_str().unwrap();
    assert_eq!(run.status, 1);
    assert!(program.contains("leerq") && program.split_whitespace().count() <= 5, "{program}");
    assert_eq!(failure["artefacts"]["tokens"]["status"], "different");
    assert_eq!(sandbox.read(failure["file"].as_str().unwrap()), program);

    let saved = sandbox.list("mine/pl1-failures");
    let again = test(&sandbox, "--phase lex --locale es");
    assert_eq!(again.status, 1);
    for words in ["pl1-failures/1.m", "leerq", "regla: ", "como una palabra reservada"] {
        assert!(again.out.contains(words), "{}", again.out);
    }
    assert_eq!(sandbox.list("mine/pl1-failures"), saved);
}

#[test]
fn saved_programs_and_the_students_own_are_tried_too() {
    // No generated program has either name.
    let sandbox = compiler(&format!("sed -i.old 's/saved/1/; s/own/+/' $1; {LEXER}"));
    sandbox.write("mine/pl1-failures/1.m", "inicio saved := 1; fin\n");
    sandbox.write("programs/a.txt", "inicio leer(own); escribir(own + 1); fin\n");
    sandbox.write("programs/notes.txt", "Hand this in by Monday.\n");
    let run = test(&sandbox, "--phase lex --dialect book --programs programs");
    assert_eq!(run.status, 1);
    assert!(run.out.contains("saved") && run.out.contains("own"), "{}", run.out);
    test(&sandbox, "--programs absent").assert_refused("absent");
}

#[test]
fn a_compiler_that_fails_on_everything_gets_one_message() {
    for said in ["no such class", "Exception: boom"] {
        let run = test(&compiler(&format!("echo '{said}' >&2; exit 1")), "--format json");
        assert_eq!((run.status, report(&run)["failures"].as_array().unwrap().len()), (1, 1));
        assert!(run.err.contains("fails on everything"), "{}", run.err);
    }
}

#[test]
fn a_wrong_call_is_refused() {
    let sandbox = compiler(LEXER);
    sandbox.run("test mine --lang micro --run ./absent").assert_refused("cannot start `./absent`");
    sandbox.run("test mine --lang sdl --run c").assert_refused("no generator of SDL-88");
    sandbox.run("test mine --run c").assert_refused("--lang");
}

#[test]
fn a_folder_gives_500_programs_of_256_kibibytes() {
    let sandbox = Sandbox::with(&[]);
    let found = || pl1::classroom::grade::hunt::programs_in(&sandbox.path("")).len();
    sandbox.write("most.m", "\n".repeat(256 << 10));
    sandbox.write("past.m", "\n".repeat((256 << 10) + 1));
    assert_eq!(found(), 1);
    (1..500).for_each(|it| sandbox.write(&format!("{it}.m"), "inicio"));
    assert_eq!(found(), 500);
    sandbox.write("500.m", "inicio");
    assert_eq!(found(), 500);
}

#[test]
fn a_compiler_that_hangs_is_given_up_after_six_time_outs() {
    let sandbox = compiler("exec sleep 600");
    let mut command = sandbox.command("test mine --lang micro --timeout 0.1 --format json --run");
    let run = Run::of(command.arg("sh c.sh {file}").env("RAYON_NUM_THREADS", "1"));
    assert_eq!((run.status, &report(&run)["programs"]), (1, &json!(6)), "{run:?}");
}
