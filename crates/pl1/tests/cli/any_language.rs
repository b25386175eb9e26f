//! `pl1 grade --reference`, and `language = "other"`.

use crate::grade::{hand_in, scores, students, suite};
use crate::grade_zips::zip;
#[cfg(unix)]
use crate::sandbox::Run;
use crate::sandbox::Sandbox;

const GRADE: &str = "grade suite class --reference model --format json";
const OTHER: &str = "language = \"other\"\nprograms = \"*.p\"\n";

/// A suite of one program, with the model's file about `artefact`.
fn of_one(program: &str, artefact: &str, model: &str) -> Sandbox {
    Sandbox::with(&[
        ("suite/pl1.toml", &format!("{OTHER}artefacts = [\"{artefact}\"]\n")),
        ("suite/a.p", program),
        (&format!("model/a.{artefact}.txt"), model),
    ])
}

/// Holds that each of the `right` files wins the point, and none of the `wrong` ones.
#[track_caller]
fn judge(program: &str, artefact: &str, model: &str, right: &[&str], wrong: &[&str]) {
    let sandbox = of_one(program, artefact, model);
    let files = [&[model], right, wrong, &[""]].concat();
    for (index, text) in files.iter().enumerate() {
        sandbox.write(&format!("class/s{index}/a.{artefact}.txt"), text);
    }
    for (index, student) in students(&sandbox.run(GRADE)).iter().enumerate() {
        let score = if index <= right.len() { 1.0 } else { 0.0 };
        assert_eq!(student["score"].as_f64(), Some(score), "{}\n{student}", files[index]);
        assert_eq!(student["max_score"].as_f64(), Some(1.0));
    }
}

/// The harness's lines for tokens that are written `ID LEXEME COLUMN`, with commas between them.
fn harness(tokens: &str) -> String {
    let line = |token: &str| {
        let [id, lexeme, column] = token.split(' ').collect::<Vec<_>>()[..] else { panic!() };
        format!(
            "[LEXICAL INFO] - Token - [Id =  {id}, lexema = '{lexeme}', line = 1, column = {column}]\n"
        )
    };
    tokens.split(", ").map(line).collect()
}

#[test]
fn the_harness_s_tokens_are_compared_under_a_renaming() {
    judge(
        "put \"a\" x y",
        "tokens",
        &harness("1 put 1, 2 \"a\" 5, 3 x 9, 3 y 11"),
        &[
            &harness("9 put 1, 8 \"a\" 5, 7 x 9, 7 y 11"),
            &harness("9 put 1, 8 a 6, 7 x 9, 7 y 11"),
            "<PUT,>\n<CAD,\"a\">\n<ID,0>\n<ID,1>\n<EOF,>\n",
        ],
        &[
            &harness("7 put 1, 8 \"a\" 5, 7 x 9, 7 y 11"),
            &harness("9 put 1, 8 \"a\" 5, 7 x 9, 6 y 11"),
            &harness("9 put 1, 8 \"a\" 5, 7 x 9, 7 z 11"),
            &harness("9 put 1, 8 \"a\" 5, 7 x 9, 7 y 12"),
            &harness("9 put 1, 8 \"a\" 5, 7 x 9"),
            &harness("9 put 1, 8 \"a\" 5, 7 x 9, 7 y 11, 5 ; 12"),
        ],
    );
}

#[test]
fn an_attribute_is_a_value_a_place_or_part_of_the_code() {
    let program = "x := y + 7 - x; put 'hi';";
    let right = [
        "<N,5><A,><N,2><MAS,><E,7><MENOS,><N,5><S,1><P,><C,0><S,1>",
        "<N,x><O,c><N,y><O,a><E,7><O,b><N,x><S,><P,><C,\"hi\"><S,><FIN,>",
    ];
    let wrong = [
        "<N,5><A,><N,2><MAS,><E,8><MENOS,><N,5><S,><P,><C,0><S,>",
        "<N,5><A,><N,2><O,1><E,7><O,1><N,5><S,><P,><C,0><S,>",
        "<N,5><A,><K,><MAS,><E,7><MENOS,><N,5><S,><P,><C,0><S,>",
        "<N,5><A,><N,2><MAS,><E,7><MENOS,><N,5><S,><P,><C,\"ho\"><S,>",
        "<N,5><A,><N,2><MAS,><E,7><MENOS,><N,5><S,><P,><C,0>",
    ];
    for model in [
        "<ID,0><ASIG,><ID,1><OP,1><NUM,7><OP,2><ID,0><PYC,><PUT,><CAD,\"hi\"><PYC,><EOF,>",
        "<1,x><2,:=><1,y><2,+><3,7><8,><1,x><2,;><4,><5,hi><2,;><6,>",
        "<1,1><2,3><1,2><2,1><3,7><2,2><1,1><7,><4,><5,\"hi\"><7,>",
    ] {
        judge(program, "tokens", model, &right, &wrong);
    }
}

#[test]
fn keywords_may_share_a_code_in_the_model_and_not_in_a_hand_in() {
    judge(
        "begin x y end",
        "tokens",
        "<1,begin><2,x><2,y><1,end>",
        &["<B,><I,0><I,1><E,>", "<K,1><I,x><I,y><K,2>"],
        &["<B,><I,0><I,1><I,2>", "<B,><I,y><I,x><E,>", "<B,><I,0><I,1>", "<A,><B,><C,><D,>"],
    );
}

#[test]
fn the_renaming_is_one_across_the_suite() {
    let sandbox = of_one("a + b", "tokens", "<ID,0><MAS,><ID,1>");
    sandbox.write("suite/b.p", "a * b");
    sandbox.write("model/b.tokens.txt", "<ID,0><POR,><ID,1>");
    for (name, times) in [("right", "T"), ("wrong", "P")] {
        sandbox.write(&format!("class/{name}/a.tokens.txt"), "<I,0><P,><I,1>");
        sandbox.write(&format!("class/{name}/b.tokens.txt"), format!("<I,0><{times},><I,1>"));
    }
    assert_eq!(scores(&sandbox.run(GRADE)), ["right 2/2", "wrong 1/2"]);
}

#[test]
fn an_error_is_its_class_and_a_line_of_its_construct() {
    let program = "a;\nb;\nc\n\nd;\ne;\nf;\n";
    let [two, three, five, seven] =
        [2, 3, 5, 7].map(|it| format!("Error sintáctico en la línea {it}"));
    let wrong = [&two, &seven, "Error léxico en la línea 5", "Error sintáctico"];
    judge(program, "errors", "syntax error at line 5", &[&three, &five], &wrong);
    judge(program, "errors", &three, &[&five], &[&two, &seven]);
    judge(program, "errors", "Error léxico, línea 2", &[], &["Error léxico, línea 3"]);
    judge("a /* b\nc\nd\n", "errors", "Error léxico, línea 1", &["Error léxico, línea 4"], &[]);
    judge(program, "errors", "[SEMANTIC ERROR] - no", &["Error semántico, línea 6"], &[&two]);
    judge(program, "errors", "Error semántico, línea 6", &["[SEMANTIC ERROR] - no"], &[]);
}

#[test]
fn tables_are_compared_in_either_course_s_format() {
    let program = "var n: integer; ok: boolean;";
    let dump = |symbols: &[(&str, &str, &str)]| {
        let rows = symbols.iter().map(|(class, name, of)| {
            format!("Symbol - Symbol{class} [scope = global, name = {name}, type = {of}] - {{}}\n")
        });
        format!("SYMBOL TABLE [global]\n{}", rows.collect::<String>())
    };
    let table = |of: &str, offset: u8| {
        format!(
            "TABLA #1:\n* 'n'\n+ tipo: 'int'\n+ despl: 0\n* 'ok'\n+ tipo: '{of}'\n+ despl: {offset}\n"
        )
    };
    let n = ("Variable", "n", "ENTERO");
    let model = dump(&[n, ("Variable", "ok", "BOOLEAN")]);
    let right = dump(&[("Variable", "OK", "Logico"), ("Variable", "N", "integer")]);
    let wrong = [
        dump(&[n]),
        dump(&[n, ("Variable", "ok", "ENTERO")]),
        dump(&[n, ("Constant", "ok", "BOOLEAN")]),
    ];
    judge(
        program,
        "symbols",
        &model,
        &[&right, &table("bool", 2)],
        &wrong.each_ref().map(String::as_str),
    );
    judge(
        program,
        "symbols",
        &table("bool", 2),
        &[&right, &table("logico", 4)],
        &[&table("cadena", 2), &table("bool", 0)],
    );
}

#[test]
fn output_is_compared_by_lines_or_by_values() {
    judge("put 6 * 7", "output", "x = 42\n", &["x = 42  \n\n"], &["x = 41\n", "42\n"]);
    let sandbox = of_one("put 6 * 7", "output", "x = 42\n");
    sandbox.write("class/ana/a.output.txt", "Vale 42");
    assert_eq!(scores(&sandbox.run(&format!("{GRADE} --values-only"))), ["ana 1/1"]);
}

#[test]
fn what_the_reference_lacks_is_skipped_with_a_warning() {
    let sandbox = of_one("a + b", "tokens", "<ID,0><MAS,><ID,1>");
    sandbox.write("suite/pl1.toml", OTHER);
    sandbox.write("suite/b.p", "?");
    sandbox.write("class/ana/a.tokens.txt", "<I,0><P,><I,1>");
    sandbox.write("class/ana/b.errors.txt", "Error léxico en la línea 1");
    sandbox.write("class/mute/readme.md", "");
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run), ["ana 1/1", "mute 0/1"]);
    assert_eq!(students(&run)[0]["cases"][1]["artefacts"]["errors"]["status"], "skipped");
    assert!(run.err.contains("`tokens` is skipped in 1 of 2 programs, such as b.p"), "{}", run.err);
    assert!(!run.err.contains("symbols"), "{}", run.err);
}

#[test]
fn the_instructor_s_mistakes_are_refused_with_the_mend() {
    let sandbox = of_one("a + b", "tokens", "nothing here");
    sandbox.write("class/ana/a.tokens.txt", "<I,0><P,><I,1>");
    sandbox.run("grade suite class").assert_refused("`--reference DIR`");
    sandbox.run("grade suite class --reference absent").assert_refused("cannot read absent");
    sandbox.run(GRADE).assert_refused("use `--run` if it is a compiler");
    for (settings, mend) in [
        ("language = \"other\"", "programs = \"*.p\""),
        ("language = \"other\"\nprograms = [\"*.p\", \"*.q\"]", "`*.q` in `programs`"),
        ("language = \"other\"\nprograms = \"[\"", "a pattern such as"),
        ("language = \"pascal\"", "language = \"other\""),
        (&format!("{OTHER}dialect = \"2024\""), "leave out `dialect`"),
        (&format!("{OTHER}artefacts = [\"parse\"]"), "`parse` cannot be compared"),
    ] {
        sandbox.write("suite/pl1.toml", settings);
        let run = sandbox.run(GRADE);
        assert!(run.status == 2 && run.err.contains(mend), "{run:?}");
    }
}

#[test]
fn in_a_known_language_the_reference_wins_over_pl1() {
    let sandbox = suite();
    hand_in(&sandbox, "class/as pl1");
    let files = sandbox.list("right").into_iter().map(|name| {
        let text = sandbox.read(&format!("right/{name}"));
        (name, text.into_bytes())
    });
    sandbox.write("model.zip", zip(files));
    let run = sandbox.run("grade suite class --reference model.zip --format json");
    assert_eq!((scores(&run), run.err.as_str()), (vec!["as pl1 2/2".into()], ""));
    // This course declares a name at its first use.
    for folder in ["model", "class/as model"] {
        hand_in(&sandbox, folder);
        sandbox.write(&format!("{folder}/b.errors.txt"), "");
    }
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run), ["as model 2/2", "as pl1 1.5/2"]);
    assert!(run.err.contains("b.ces is graded as right"), "{}", run.err);
}

#[test]
fn a_pattern_chooses_the_programs_of_a_known_language() {
    let sandbox = suite();
    hand_in(&sandbox, "class/ana");
    sandbox.write("suite/a.src", crate::GOOD);
    for settings in ["programs = \"a.ces\"", "programs = \"*.SRC\"\nlanguage = \"ces\""] {
        sandbox.write("suite/pl1.toml", settings);
        assert_eq!(scores(&sandbox.run("grade suite class --format json")), ["ana 1/1"]);
    }
}

/// A lexer of words, which takes its program from `input`.
#[cfg(unix)]
fn lexer(input: &str) -> String {
    format!(
        "#!/bin/sh\nfor word in $(cat {input}); do case $word in
         begin|end) echo \"<$word,>\";; @) echo 'Error lexico en la linea 1';; *) echo \"<ID,$word>\";; esac; done\n"
    )
}

#[cfg(unix)]
fn compilers(model: &str) -> Sandbox {
    Sandbox::with(&[
        ("suite/pl1.toml", OTHER),
        ("suite/a.p", "begin x y end\n"),
        ("suite/b.p", "begin @ end\n"),
        ("model/main.sh", model),
        ("class/ana/main.sh", &lexer("$1")),
        ("class/mute/main.sh", "#!/bin/sh\n"),
    ])
}

#[cfg(unix)]
fn run(sandbox: &Sandbox, command: &str) -> Run {
    Run::of(sandbox.command(GRADE).args(["--run", command]))
}

#[cfg(unix)]
#[test]
fn the_reference_is_run_like_the_others() {
    for (input, command) in [("$1", "sh main.sh {file}"), ("$1", "auto"), ("", "auto")] {
        assert_eq!(scores(&run(&compilers(&lexer(input)), command)), ["ana 2/2", "mute 0/2"]);
    }
}

#[cfg(unix)]
#[test]
fn a_reference_that_does_not_start_is_no_student_s_zero() {
    for script in [
        "exit 1",
        "echo 'syntax error at line 1' >&2",
        "echo 'Error: no such file'",
        "kill -KILL $$",
    ] {
        for command in ["sh main.sh {file}", "auto"] {
            let sandbox = compilers(&format!("#!/bin/sh\n{script}\n"));
            run(&sandbox, command).assert_refused("gives no answers");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_crash_of_the_reference_is_not_an_error_in_the_program() {
    for crash in [
        "echo 'Traceback (most recent call last):'; echo 'KeyError: line 9'",
        "echo 'Exception in thread main' >&2; exit 1",
    ] {
        let sandbox = compilers(&lexer("$1").replace("echo 'Error lexico en la linea 1'", crash));
        let run = run(&sandbox, "sh main.sh {file}");
        assert_eq!(scores(&run), ["ana 1/1", "mute 0/1"]);
        assert!(run.err.contains("it crashed"), "{}", run.err);
    }
}

#[cfg(unix)]
#[test]
fn stored_answers_serve_for_compilers_that_are_run() {
    let sandbox = compilers("");
    sandbox.write("model/a.tokens.txt", "<B,><ID,0><ID,1><E,>");
    sandbox.write("model/b.errors.txt", "lexical error, line 1");
    let run = run(&sandbox, "sh main.sh {file}");
    assert_eq!(scores(&run), ["ana 2/2", "mute 0/2"]);
    assert!(run.err.contains("stored files are taken"), "{}", run.err);
}
