//! `pl1 grade`: finding files, `pl1.toml` and points.

use serde_json::Value;

use crate::sandbox::{Run, Sandbox};
use crate::{GOOD, UNDECLARED};

/// A suite of one right program and one wrong, with the right files for them in `right/`.
pub(crate) fn suite() -> Sandbox {
    let sandbox = Sandbox::with(&[("suite/a.ces", GOOD), ("suite/b.ces", UNDECLARED)]);
    sandbox.run("--format course --out-dir right suite/a.ces suite/b.ces");
    sandbox
}

/// Copies the right files to `folder`.
pub(crate) fn hand_in(sandbox: &Sandbox, folder: &str) {
    for name in sandbox.list("right") {
        sandbox.write(&format!("{folder}/{name}"), sandbox.read(&format!("right/{name}")));
    }
}

pub(crate) fn students(run: &Run) -> Vec<Value> {
    let mut class = run.json().pop().unwrap_or_else(|| panic!("{run:?}"));
    serde_json::from_value(class["students"].take()).unwrap()
}

/// `NAME SCORE/MAX_SCORE` for each student.
pub(crate) fn scores(run: &Run) -> Vec<String> {
    let score = |student: &Value| {
        let [score, most] = ["score", "max_score"].map(|key| student[key].as_f64().unwrap());
        format!("{} {score}/{most}", student["name"].as_str().unwrap())
    };
    students(run).iter().map(score).collect()
}

const GRADE: &str = "grade suite class --format json";

#[test]
fn our_own_output_gets_full_marks_and_an_empty_folder_none() {
    for (name, wrong) in [
        ("fibonacci.ces", UNDECLARED),
        ("change.m", "inicio fin"),
        ("gcd.js", "let;"),
        ("counter.lmp", "?"),
    ] {
        let path = format!("{}/../../examples/{name}", env!("CARGO_MANIFEST_DIR"));
        let (right, other) = (format!("suite/{name}"), format!("suite/wrong-{name}"));
        let text = std::fs::read_to_string(path).unwrap();
        let sandbox = Sandbox::with(&[(&right, &text), (&other, wrong)]);
        sandbox.run(&format!("--format course --out-dir class/ours {right} {other}"));
        assert_eq!(sandbox.run("grade suite class --strict").status, 0, "{name}");
        std::fs::create_dir(sandbox.path("class/empty")).unwrap();
        let run = sandbox.run(GRADE);
        assert_eq!((run.status, scores(&run)), (1, vec!["empty 0/2".into(), "ours 2/2".into()]));
    }
}

#[test]
fn a_bad_file_costs_only_itself() {
    let sandbox = suite();
    ["ana/deep/er", "bea", "carlos"]
        .iter()
        .for_each(|it| hand_in(&sandbox, &format!("class/{it}")));
    std::fs::remove_file(sandbox.path("class/ana/deep/er/a.errors.txt")).unwrap();
    sandbox.write("class/bea/b.errors.txt", [0, 1, 0, 2]);
    sandbox.write("class/carlos/a.tokens.txt", "");
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run), ["ana 2/2", "bea 1/2", "carlos 1/2"]);
    let lost = &students(&run)[1]["cases"][1]["artefacts"]["errors"];
    assert!(lost["status"] == "unreadable" && lost.to_string().contains("binary"), "{lost}");
}

#[test]
fn token_codes_are_inferred_once_for_all_of_a_students_programs() {
    let sandbox = Sandbox::with(&[
        ("suite/a.js", "print 1; print 2;"),
        ("suite/b.js", "print 3;"),
        ("suite/pl1.toml", "artefacts = ['tokens']"),
        ("class/ana/a.tokens.txt", "<P,>\n<N,1>\n<S,>\n<P,>\n<N,2>\n<S,>\n"),
        ("class/ana/b.tokens.txt", "<S,>\n<N,3>\n<P,>\n"),
    ]);
    assert_eq!(scores(&sandbox.run(GRADE)), ["ana 1/2"]);
}

#[test]
fn every_key_of_the_settings_counts() {
    let settings = "format = 1\nlanguage = 'jspdl'\ndialect = 2025\nphase = 'parse'\nstrict = true\n\
        names = 'names.txt'\nartefacts = ['tokens', 'parse']\n[groups]\n'Núñez' = '2023'\n\
        [weights]\ntokens = 3\n[cases]\na = 8\n[files]\ntokens = '{stem}/tok.txt'\n\
        parse = '{file}.parse'\ngrammar = 'gramatica.txt'\n";
    let sandbox = Sandbox::with(&[
        ("suite/a.js", "write x;"),
        ("suite/names.txt", "W = write"),
        ("suite/pl1.toml", settings),
    ]);
    // In 2023 `write` is a name, so the program is wrong and is graded on its errors.
    sandbox.write("class/Eva Nun\u{303}ez/a.errors.txt", "Error sintáctico en la línea 1");
    for (name, first) in [("ana", "<W,>"), ("noted", "<W,->"), ("renamed", "<X,>")] {
        sandbox.write(&format!("class/{name}/A/Tok.txt"), format!("{first}\n<I,0>\n<S,>\n"));
        sandbox.write(&format!("class/{name}/a.js.parse"), "D 1 2");
        sandbox.write(
            &format!("class/{name}/gramatica.txt"),
            "Producciones = {\nS -> write id ; S\nS -> lambda\n}",
        );
    }
    let expected = ["ana 8/8", "Eva Nun\u{303}ez 8/8", "noted 2/8", "renamed 2/8"];
    assert_eq!(scores(&sandbox.run(GRADE)), expected);
}

#[test]
fn a_mistake_in_the_settings_or_the_call_stops_before_grading() {
    let sandbox = suite();
    hand_in(&sandbox, "class/ana");
    for (settings, reason) in [
        ("dialekt = 'pl2'", "dialekt"),
        ("dialect = 'pl3'", "no dialect `pl3`"),
        ("artefacts = ['code']", "`code` cannot be compared"),
        ("[weights]\ntokens = -1", "0 or more"),
        ("[cases]\nzzz = 2", "zzz"),
    ] {
        sandbox.write("suite/pl1.toml", settings);
        sandbox.run("grade suite class").assert_refused(reason);
    }
    sandbox.write("suite/pl1.toml", "");
    sandbox.run("grade suite class/ana").assert_refused("`--student`");
    sandbox.run("grade class class").assert_refused("a folder of programs");
    sandbox.run("grade suite nowhere").assert_refused("cannot read nowhere");
}

#[test]
fn student_grades_one_hand_in() {
    let run = suite().run("grade suite --student right --format json");
    assert_eq!((run.status, scores(&run)), (0, vec!["right 2/2".into()]));
}
