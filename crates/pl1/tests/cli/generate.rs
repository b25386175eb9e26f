//! `pl1 generate`, and the key `generate` of `pl1.toml`.

use crate::grade::scores;
#[cfg(unix)]
use crate::sandbox::Run;
use crate::sandbox::{Sandbox, pl1};

const EDITION: &str = "language = 'micro'\nbase = '2021'\n[keywords]\ndeclare = 'sea'\n";

#[test]
fn a_suite_is_written_that_grade_takes_as_it_is() {
    let sandbox = Sandbox::with(&[("own.toml", EDITION)]);
    sandbox
        .run("generate --lang micro --dialect own.toml --count 10 --out-dir suite")
        .assert_prints(0, "suite: 4 right programs, and 6 with one fault each\n");
    assert_eq!(sandbox.read("suite/dialect.toml"), EDITION);
    assert!(sandbox.read("suite/right-mixture-1.m").contains("sea"));

    let programs = sandbox.list("suite").into_iter().filter(|name| name.ends_with(".m"));
    let programs: String = programs.map(|name| format!(" suite/{name}")).collect();
    sandbox.run(&format!("--dialect own.toml --format course --out-dir class/ana {programs}"));
    assert_eq!(scores(&sandbox.run("grade suite class --format json")), ["ana 10/10"]);
}

#[test]
fn a_folder_is_written_again_only_with_the_same_suite() {
    let sandbox = Sandbox::with(&[]);
    let generate = |options: &str| {
        sandbox.run(&format!("generate --lang micro --count 5 --out-dir suite {options}"))
    };
    assert_eq!(generate("").status, 0);
    let names = sandbox.list("suite");
    generate("--seed 1 --locale es")
        .assert_prints(0, "suite: 2 programas correctos y 3 con un fallo cada uno\n");
    generate("--seed 2").assert_refused("suite has other files");
    assert_eq!(sandbox.list("suite"), names);
}

#[test]
fn the_suite_records_its_phase() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("generate --lang micro --phase lex --count 5 --out-dir suite");
    assert!(sandbox.read("suite/pl1.toml").contains("phase = \"lex\""));
}

#[test]
fn a_wrong_call_is_refused() {
    pl1("generate --lang lamport --out-dir suite").assert_refused("no generator of Lamport");
    pl1("generate --lang micro --count 10001 --out-dir suite").assert_refused("from 1 to 10000");
    pl1("generate --lang micro --count 0 --out-dir suite").assert_refused("from 1 to 10000");
    pl1("generate --lang micro").assert_refused("--out-dir");
}

#[test]
fn files_called_test_and_generate_are_still_analysed() {
    for name in ["test", "generate"] {
        let sandbox = Sandbox::with(&[(name, "inicio a := 1; fin\n")]);
        sandbox.run(&format!("--lang micro {name}")).assert_prints(0, &format!("{name}: ok\n"));
    }
}

fn graded_on(generate: &str) -> Sandbox {
    let settings =
        format!("language = 'micro'\ngenerate = {generate}\n[groups]\nown = '../own.toml'\n");
    Sandbox::with(&[("suite/pl1.toml", &settings), ("own.toml", EDITION), ("class/own/notes", "")])
}

#[cfg(unix)]
#[test]
fn each_group_is_graded_on_programs_of_its_own_dialect() {
    let sandbox = graded_on("{ seed = 3, points = 4, count = 5 }");
    let compiler = |dialect: &str| {
        let pl1 = env!("CARGO_BIN_EXE_pl1");
        format!("'{pl1}' --lang micro --dialect '{dialect}' --format course --out-dir . $1")
    };
    sandbox.write("class/book/c.sh", compiler("book"));
    sandbox.write("class/own/c.sh", compiler(&sandbox.path("own.toml").display().to_string()));
    sandbox.write("class/silent/c.sh", "true");
    let run =
        Run::of(sandbox.command("grade suite class --format json --run").arg("sh c.sh {file}"));
    assert_eq!(scores(&run), ["book 4/4", "own 4/4", "silent 0/4"]);
}

#[test]
fn generated_programs_need_compilers_to_run_and_a_fit_count() {
    graded_on("{ seed = 1 }").run("grade suite class").assert_refused("add `--run`");
    graded_on("{ count = 0 }").run("grade suite class --run c").assert_refused("from 1 to 10000");
}
