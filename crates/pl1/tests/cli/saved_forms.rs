//! Grammars, settings and hand-ins, as editors, terminals and word processors leave them.

use crate::diff::{assert_same, judge};
use crate::sandbox::Sandbox;

const PROGRAM: &str = "let n int;\nprint \"¿qué año?\";\n";

fn saved_forms(text: &str) -> [Vec<u8>; 6] {
    let windows = text.replace('\n', "\r\n");
    [
        windows.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("\u{feff}{}", text.replace('\n', "\r")).into(),
        text.replace('\n', " \t\n").into(),
        text.trim_end().into(),
        format!("{text}\n\n\x1a").into(),
    ]
}

#[test]
fn the_way_any_file_is_saved_changes_nothing() {
    let sandbox = Sandbox::with(&[
        ("suite/a.js", PROGRAM),
        ("suite/pl1.toml", "# Año 1\n[cases]\na = 7\n"),
        ("year.toml", "name = \"año\"\n[keywords]\nwhile = \"mientras\"\n"),
        ("g.bnf", "Oración -> x Oración\n  | y\n"),
        ("g.csv", ";x;y\nOración;Oración -> x Oración;2\n"),
        ("g.sets", "FIRST(Oración) = { x, y }\n"),
    ]);
    sandbox.run("--format course --out-dir class/ana suite/a.js");
    let grade = "grade suite class --format json";
    for (name, call) in [
        ("suite/pl1.toml", grade),
        ("class/ana/a.tokens.txt", grade),
        ("class/ana/a.symbols.txt", grade),
        ("class/ana/a.parse.txt", grade),
        ("year.toml", "--dialect year.toml --format json --emit grammar suite/a.js"),
        ("g.bnf", "grammar g.bnf --show sets"),
        ("g.csv", "grammar g.bnf --check-table g.csv"),
        ("g.sets", "grammar g.bnf --check-sets g.sets"),
    ] {
        let (text, clean) = (sandbox.read(name), sandbox.run(call));
        assert_eq!(clean.status, 0, "{clean:?}");
        for bytes in saved_forms(&text) {
            sandbox.write(name, &bytes);
            assert_eq!(sandbox.run(call), clean, "{name}: {}", bytes.escape_ascii());
        }
    }
}

#[test]
fn the_way_a_grammar_or_an_exercise_is_saved_changes_nothing() {
    let show = "grammar a.txt --show sets";
    for (text, call) in [
        ("Frase -> año ( y año )* fin?\n", show),
        ("Frase -> año Frase .\nFrase -> .\n", show),
        ("S -> aSñ|b\n", show),
        ("frase:\n    año frase\n    fin\n", show),
        ("%token año\n%%\nfrase : año frase\n  | ;\n", show),
        ("terminal año;\nnon terminal frase;\nfrase ::= año frase | ;\n", show),
        (
            "var n : integer; // Año 1\nprocess P[i : 1..2];\nbegin\n  < n := n + i >\nend\n",
            "explore a.txt --dialect scd --final",
        ),
    ] {
        let sandbox = Sandbox::with(&[("a.txt", text)]);
        let clean = sandbox.run(call);
        assert_eq!(clean.status, 0, "{clean:?}");
        for bytes in saved_forms(text) {
            sandbox.write("a.txt", &bytes);
            assert_eq!(sandbox.run(call), clean, "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn an_accent_that_follows_its_letter_does_not_split_a_symbol() {
    for (grammar, notation) in [
        ("Oración -> año Oración | y\n", "bnf"),
        ("Oración -> año ( y año )* y?\n", "ebnf"),
        ("S -> ñS|y\n", "letters"),
        ("oración:\n    año oración\n    y\n", "lines"),
        ("%token año\n%%\noración : año oración | 'y' ;\n", "yacc"),
    ] {
        let sandbox = Sandbox::with(&[("a.txt", grammar)]);
        let call = "grammar a.txt --show sets --format json";
        let clean = sandbox.run(call);
        assert_eq!(clean.json()[0]["notation"], notation);
        sandbox.write("a.txt", grammar.replace('ó', "o\u{301}").replace('ñ', "n\u{303}"));
        let out = sandbox.run(call).out.replace("o\u{301}", "ó").replace("n\u{303}", "ñ");
        assert_eq!(out, clean.out);
    }
}

#[test]
fn what_is_pasted_from_a_pdf_is_named() {
    let sandbox = Sandbox::with(&[]);
    let programs = pl1::LANGUAGES.iter().map(|it| format!("a.{}", it.extensions[0]));
    let programs = programs.map(|name| (name.clone(), name));
    let dialect = ("a.toml".into(), "grammar --lang jspdl --dialect a.toml".into());
    for (name, call) in programs.chain([dialect]) {
        for (text, named) in
            [("a\u{a0}= 1", "non-breaking space"), ("a = “b”", "typographic quote")]
        {
            sandbox.write(&name, text);
            let run = sandbox.run(&call);
            assert!(run.status > 0 && run.err.contains(named), "{run:?}");
        }
    }
}

#[test]
fn a_hand_in_may_have_colour_codes_and_non_breaking_spaces() {
    let program = ("a.m", "inicio leer(a); escribir(a + 1); fin");
    let sandbox = Sandbox::with(&[program]);
    for artefact in ["tokens", "parse", "symbols", "code"] {
        let right = sandbox.run(&format!("--format course --emit {artefact} a.m")).out;
        let coloured = right.lines().map(|line| format!("\x1b[32m{line}\x1b[0m\n")).collect();
        for text in [right.replace(' ', "\u{a0}"), coloured] {
            assert_same(&judge(program, artefact, &text), &[]);
        }
    }
    let told = "\x1b[1;31mError sintáctico\x1b[0m en la línea\u{a0}\x1b[1m2\x1b[0m";
    assert_same(&judge(("a.js", "\nlet;"), "errors", told), &[]);
}

#[test]
fn a_non_breaking_space_in_a_programs_string_must_be_kept() {
    let program = ("a.js", "print \"1\u{a0}kg\";");
    let right = Sandbox::with(&[program]).run("--format course --emit tokens a.js").out;
    assert_same(&judge(program, "tokens", &right), &[]);
    assert_eq!(judge(program, "tokens", &right.replace('\u{a0}', " "))["status"], "different");
}
