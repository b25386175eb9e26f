//! The limits on students' files, hand-ins and worksheets, from both sides.

use crate::diff::judge;
use crate::grade::{hand_in, scores, students, suite};
use crate::sandbox::Sandbox;

const KIB: usize = 1 << 10;
const GRADE: &str = "grade suite class --format json";
const PROGRAM: &str = "let n int;\nprint n;\n";

/// `text`, with blank lines after it up to `size` bytes.
pub(crate) fn padded(text: &str, size: usize) -> String {
    text.to_owned() + &"\n".repeat(size - text.len())
}

#[test]
fn a_file_is_read_as_far_as_its_program_warrants() {
    let tokens = Sandbox::with(&[("a.js", PROGRAM)]).run("--emit tokens a.js").out;
    let room = tokens.lines().count() * KIB + 4 * PROGRAM.len();
    for (artefact, text, most) in [
        ("tokens", &*tokens, 256 * KIB + room),
        ("errors", "", 1024 * KIB + room),
        ("output", "0", 256 * KIB + 16),
    ] {
        for size in [most, most + 1] {
            let verdict = judge(("a.js", PROGRAM), artefact, &padded(text, size)).to_string();
            assert_eq!(verdict.contains("KiB"), size > most, "{size}: {verdict}");
        }
    }
}

/// A class of one, whose only right file has a name that says nothing and lies deeper than others.
fn with_hidden_tokens(others: usize, size: usize) -> Sandbox {
    let sandbox =
        Sandbox::with(&[("suite/a.js", PROGRAM), ("suite/pl1.toml", "artefacts = ['tokens']")]);
    let tokens = sandbox.run("--format course --emit tokens suite/a.js").out;
    sandbox.write("class/ana/deep/x.txt", padded(&tokens, tokens.len() + size));
    (0..others).for_each(|it| sandbox.write(&format!("class/ana/{it}.txt"), padded("nada", size)));
    sandbox
}

#[test]
fn only_so_many_files_are_told_apart_by_what_they_hold() {
    for (others, size, score) in [
        (255, 10, "ana 1/1"),
        (256, 10, "ana 0/1"),
        (3, 1000 * KIB, "ana 1/1"),
        (4, 1000 * KIB, "ana 0/1"),
    ] {
        assert_eq!(scores(&with_hidden_tokens(others, size).run(GRADE)), [score], "{others}");
    }
}

#[test]
fn a_grammar_is_sought_among_400_files_of_256_kibibytes() {
    // With its rules in the opposite order, only this grammar explains the parse.
    let sandbox = Sandbox::with(&[("a.js", PROGRAM)]);
    let ours = sandbox.run("--format course --emit grammar a.js").out;
    let (heading, rules) = ours.split_once("Producciones = {\n").unwrap();
    let rules: Vec<&str> = rules.lines().filter(|it| it.contains("->")).rev().collect();
    let grammar = format!("{heading}Producciones = {{\n{}\n}}\n", rules.join("\n"));
    let parse = sandbox.run("--emit parse a.js").out;
    let numbers = parse.split_whitespace().map(|it| rules.len() + 1 - it.parse::<usize>().unwrap());
    let parse: String = numbers.map(|it| format!(" {it}")).collect();
    for (others, size, score) in
        [(398, 256 * KIB, "ana 1/1"), (399, 256 * KIB, "ana 0/1"), (0, 256 * KIB + 1, "ana 0/1")]
    {
        let sandbox = Sandbox::with(&[
            ("suite/a.js", PROGRAM),
            ("suite/pl1.toml", "artefacts = ['parse']"),
            ("class/ana/a.parse.txt", &format!("D{parse}")),
            ("class/ana/deep/x.txt", &padded(&grammar, size)),
        ]);
        (0..others).for_each(|it| sandbox.write(&format!("class/ana/{it}.txt"), "nada"));
        assert_eq!(scores(&sandbox.run(GRADE)), [score], "{others} of {size}");
    }
}

#[test]
fn ten_archives_are_named() {
    for count in [10, 11] {
        let sandbox = suite();
        (0..count).for_each(|it| sandbox.write(&format!("class/ana/{it}.rar"), "Rar!"));
        assert_eq!(students(&sandbox.run(GRADE))[0]["notes"].as_array().unwrap().len(), 10);
    }
}

const HEADINGS: &str = "Identifier,Full name,Grade,Maximum grade,Feedback comments\n";
const ROW: &str = "Participant 1,ana,,10.00,\n";
const FILL: &str = "grade suite class --format moodle --worksheet w.csv";

#[test]
fn a_worksheet_has_a_size_and_starts_soon() {
    let sandbox = suite();
    hand_in(&sandbox, "class/ana");
    let plain = format!("{HEADINGS}{ROW}");
    let separators = plain.matches([',', '\n']).count();
    for (before, filler, most, reason) in [
        (true, "Notas\n", 20, "not a CSV"),
        (false, ":", 2_000_000 - separators, "past the limit"),
        (false, "x", (32 << 20) - plain.len(), "past the limit"),
    ] {
        let with = |count: usize| {
            let filler = filler.repeat(count);
            sandbox.write("w.csv", if before { filler + &plain } else { plain.clone() + &filler });
            sandbox.run(FILL)
        };
        assert!(with(most).out.contains("ana,10.00,"), "{filler}");
        with(most + 1).assert_refused(reason);
    }
}

#[test]
fn a_long_comment_is_cut_short() {
    for (programs, is_cut) in [(10, false), (200, true)] {
        let sandbox = Sandbox::with(&[("class/ana/x", ""), ("w.csv", &[HEADINGS, ROW].concat())]);
        (0..programs).for_each(|it| sandbox.write(&format!("suite/p{it}.js"), PROGRAM));
        let filled = sandbox.run(FILL).out;
        assert_eq!(filled.contains("cut short here"), is_cut);
        assert_eq!((16 * KIB..17 * KIB).contains(&filled.len()), is_cut, "{}", filled.len());
    }
}
