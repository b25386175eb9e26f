//! `pl1 dialect`, and files that have the name of a command.

use serde_json::json;

use crate::GOOD;
use crate::sandbox::Sandbox;

const LOOP: &str = "var int n;\nwhile (n < 5) { n += 2; }\noutput n;\n";
const MICRO: &str = "inicio a := 1; fin\n";

#[test]
fn the_output_reads_back_with_no_language_given() {
    let edition = "programa p entero a; a << -2 % 3; fin-programa\n";
    for (name, program, base) in [("a.js", LOOP, "2024"), ("a.m", edition, "2021")] {
        let sandbox = Sandbox::with(&[(name, program), ("b.txt", program)]);
        let run = sandbox.run(&format!("dialect {name}"));
        assert!(run.out.contains(&format!("base = \"{base}\"")), "{}", run.out);
        sandbox.write("own.toml", &run.out);
        sandbox.run("--dialect own.toml b.txt").assert_prints(0, "b.txt: ok\n");
    }
}

#[test]
fn a_wrong_program_is_named_and_still_counts() {
    let sandbox = Sandbox::with(&[("a.txt", LOOP), ("b.txt", "var int n;\nn = n % 2\n")]);
    let run = sandbox.run("dialect a.txt b.txt --format json");
    let object = &run.json()[0];
    assert_eq!((run.status, &object["rejected"]), (0, &json!(["b.txt"])));
    assert!(object["text"].as_str().unwrap().contains(r#"operators = ["%", "<"]"#));
    assert!(run.err.contains("b.txt is not accepted, at line 2"), "{}", run.err);

    let run = sandbox.run("dialect b.txt --locale es");
    assert!(run.status == 1 && run.err.contains("no se acepta ningún programa"), "{}", run.err);
}

#[test]
fn the_base_that_is_named_wins() {
    let sandbox = Sandbox::with(&[("a.txt", "n = 1;\n")]);
    let run = sandbox.run("dialect a.txt --lang jspdl --dialect 2019");
    assert!(run.out.contains("base = \"2019\"") && run.err.is_empty(), "{}", run.err);
}

#[test]
fn a_language_without_dialect_files_says_what_to_name() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD), ("a.sdl", "")]);
    let advice = "cES has only built-in dialects: use `--lang ces --dialect pl1`\n";
    sandbox.run("dialect a.ces").assert_prints(0, advice);
    assert!(sandbox.run("dialect a.sdl").out.contains("SDL-88 has no dialects"));
}

#[test]
fn what_has_no_one_base_is_refused() {
    let files = [("a.js", LOOP), ("a.m", MICRO), ("a.txt", "Due on Monday."), ("d.toml", "")];
    let sandbox = Sandbox::with(&files);
    sandbox.run("dialect a.js a.m").assert_refused("give those of one language");
    sandbox.run("dialect a.txt").assert_refused("cannot tell the language");
    sandbox.run("dialect a.js --dialect d.toml").assert_refused("a built-in dialect");
    sandbox.run("dialect a.js b.js").assert_refused("cannot read b.js");
}

#[test]
fn a_file_with_the_name_of_a_newer_command_is_analysed() {
    for name in ["test", "generate", "dialect"] {
        let sandbox = Sandbox::with(&[(name, MICRO), ("a.m", MICRO)]);
        for (call, out) in [
            ("--lang micro @", "@: ok\n"),
            ("@ --lang=micro --phase lex", "@: ok\n"),
            ("@ a.m --lang micro", "@: ok\na.m: ok\n"),
            ("a.m --lang micro @", "a.m: ok\n@: ok\n"),
        ] {
            sandbox.run(&call.replace('@', name)).assert_prints(0, &out.replace('@', name));
        }
    }
}

#[test]
fn a_call_that_did_not_analyse_that_file_is_the_command() {
    for (namesake, call) in [
        ("dialect", "dialect a.m"),
        ("dialect/b.m", "dialect a.m --lang micro"),
        ("test", "dialect test --lang micro"),
    ] {
        let run = Sandbox::with(&[(namesake, MICRO), ("a.m", MICRO)]).run(call);
        assert!(run.out.contains("base = \"book\""), "{call}: {}", run.err);
    }
}
