//! `pl1 grade`: finding stored files, marks that take no work, and the instructor's mistakes.

use crate::grade::scores;
use crate::sandbox::Sandbox;

const GRADE: &str = "grade suite class --format json";
const ONE: &str = "<P,>\n<N,1>\n<S,>\n";
const TWO: &str = "<P,>\n<N,2>\n<S,>\n";

#[test]
fn a_file_is_found_by_its_stem_and_what_it_holds() {
    let sandbox = Sandbox::with(&[
        ("suite/pl1.toml", "artefacts = ['tokens']"),
        ("suite/ej1.js", "print 1;"),
        ("suite/tokens.js", "print 2;"),
        ("class/copies/ej1.tokens (1).txt", ONE),
        ("class/copies/tokens.tokens.txt.txt", TWO),
        ("class/folders/Ej01/tokens.txt", ONE),
        ("class/folders/tokens/lista", TWO),
        ("class/others/tokens_ej11.txt", ONE),
        ("class/torn/a_ej1.txt", ONE),
        ("class/torn/b_ej1.txt", "<P,>\n<P,>\n<S,>\n"),
    ]);
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run), ["copies 2/2", "folders 2/2", "others 0/2", "torn 0/2"]);
    assert!(run.out.contains("`Ej01/tokens.txt` was taken") && run.out.contains("they disagree"));
}

#[test]
fn of_several_grammars_the_one_that_derives_the_program_is_taken() {
    let grammar = |body| format!("Producciones = {{\nP -> {body} P\nP -> lambda\n}}\n");
    let sandbox = Sandbox::with(&[
        ("suite/pl1.toml", "artefacts = ['parse']"),
        ("suite/a.js", "print 1;"),
        ("class/ana/a.parse.txt", "D 1 2"),
        ("class/ana/gramatica 1.txt", &grammar("print cte")),
        ("class/ana/memoria/final.txt", &grammar("print cte ;")),
        ("class/bea/a.parse.txt", "D 1 2"),
    ]);
    let run = sandbox.run(GRADE);
    assert_eq!(scores(&run), ["ana 1/1", "bea 0/1"]);
    assert!(
        run.out.contains("`memoria/final.txt` was taken") && run.out.contains("pl1's stands in")
    );
}

#[test]
fn silence_and_a_constant_answer_earn_nothing() {
    let sandbox = Sandbox::with(&[
        ("suite/pl1.toml", "artefacts = ['errors']"),
        ("suite/right.js", "print 1;"),
        ("suite/wrong.js", "let;"),
        ("class/constant/right.errors.txt", "right.js\nError sintáctico en la línea 1"),
        ("class/constant/wrong.errors.txt", "wrong.js\nError sintáctico en la línea 1"),
        ("class/honest/wrong.errors.txt", "Error sintáctico en la línea 1"),
        ("class/silent/right.errors.txt", ""),
    ]);
    assert_eq!(scores(&sandbox.run(GRADE)), ["constant 0/2", "honest 2/2", "silent 0/2"]);
}

#[test]
fn one_listing_for_every_program_earns_nothing() {
    let sandbox = Sandbox::with(&[("suite/pl1.toml", "artefacts = ['tokens']")]);
    for number in 1..=3 {
        sandbox.write(&format!("suite/p{number}.js"), format!("print {number};"));
        sandbox.write(&format!("class/ana/p{number}.tokens.txt"), ONE);
    }
    assert_eq!(scores(&sandbox.run(GRADE)), ["ana 0/3"]);
}

#[test]
fn the_settings_say_which_notes_count_and_that_only_values_do() {
    let sandbox = Sandbox::with(&[
        ("suite/a.js", "print 1;"),
        ("class/ana/a.tokens.txt", "<P,->\n<N,1>\n<S,>\n"),
        ("class/ana/a.output.txt", "Resultado: 1\n"),
    ]);
    for (settings, score) in [
        ("strict = ['sizes']\nvalues_only = true", "ana 1/1"),
        ("strict = ['format']\nvalues_only = true", "ana 0.5/1"),
        ("strict = ['format']", "ana 0/1"),
    ] {
        sandbox.write("suite/pl1.toml", format!("artefacts = ['tokens', 'output']\n{settings}"));
        assert_eq!(scores(&sandbox.run(GRADE)), [score], "{settings}");
    }
}

#[test]
fn the_instructor_is_warned_of_what_would_be_the_students_zeros() {
    for (settings, program, warning) in [
        ("[groups]\n'grupo 8' = 'g136'", "print 1;", "`grupo 8` in `[groups]` matches nobody"),
        ("[runs.'grupo 8']\nprogram = 'a'", "print 1;", "`grupo 8` in `[runs]` matches nobody"),
        ("[groups]\n'grupo 7' = '2025'", "print 1;", "the group `grupo 7` must refuse it"),
        ("artefacts = ['tokens', 'parse']", "print 1;", "nobody produced `parse`"),
        ("artefacts = ['errors']", "print 1;", "add a wrong program"),
        ("", "var int n;\noutput n;\n", "2024"),
    ] {
        let sandbox = Sandbox::with(&[
            ("suite/pl1.toml", settings),
            ("suite/a.js", program),
            ("class/Grupo07/a.tokens.txt", ONE),
        ]);
        let said = sandbox.run(GRADE).err;
        assert!(said.contains(warning) && !said.contains("`grupo 7` in"), "{warning}: {said}");
    }
}
