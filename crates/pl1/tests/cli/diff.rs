//! `pl1 diff`: what is the same, and where a difference is said to be.

use serde_json::Value;

use crate::sandbox::Sandbox;
use crate::{BAD_SYNTAX, GOOD, UNDECLARED};

pub(crate) const VARIABLES: &str = "let a int;\nlet s string;\nlet b int;\nlet c int;\n";
const MICRO: &str = "inicio\nleer(a);\nb := a + 1 - 2;\nescribir(b);\nfin\n";

/// The verdict on `text` as the `artefact` of a program.
pub(crate) fn judge((name, program): (&str, &str), artefact: &str, text: &str) -> Value {
    let sandbox = Sandbox::with(&[(name, program), ("mine.txt", text)]);
    verdict(&sandbox, &format!("{name} --{artefact} mine.txt"), artefact)
}

pub(crate) fn verdict(sandbox: &Sandbox, arguments: &str, artefact: &str) -> Value {
    let run = sandbox.run(&format!("diff --format json {arguments}"));
    let verdict =
        run.json().pop().unwrap_or_else(|| panic!("{run:?}"))["artefacts"][artefact].take();
    assert_eq!(run.status, i32::from(verdict["status"] != "same"), "{verdict}");
    verdict
}

/// Checks that it is the same, with one note for each of `notes`, which are parts of their messages.
#[track_caller]
pub(crate) fn assert_same(verdict: &Value, notes: &[&str]) {
    assert_eq!(verdict["status"], "same", "{verdict}");
    let found = verdict["notes"].as_array().unwrap();
    assert_eq!(found.len(), notes.len(), "{verdict}");
    for (note, part) in found.iter().zip(notes) {
        assert!(note["message"].as_str().unwrap().contains(part), "{verdict}");
    }
}

/// Checks that there is one difference, at this line of the program and this of the student's file.
#[track_caller]
pub(crate) fn assert_differs(verdict: &Value, (line, student_line): (u64, u64), part: &str) {
    let [only] = &verdict["differences"].as_array().unwrap()[..] else { panic!("{verdict}") };
    assert_eq!(verdict["status"], "different");
    assert!(only["line"] == line && only["student_line"] == student_line, "{verdict}");
    assert!(only["message"].as_str().unwrap().contains(part), "{verdict}");
}

#[test]
fn every_format_of_every_language_is_read_back() {
    let programs = [
        ("fibonacci.ces", "tokens,parse,symbols"),
        ("change.m", "tokens,parse,symbols,code"),
        ("gcd.js", "tokens,parse,symbols"),
        ("counter.lmp", "tokens,parse,symbols"),
    ];
    for (name, artefacts) in programs {
        let path = format!("{}/../../examples/{name}", env!("CARGO_MANIFEST_DIR"));
        let sandbox = Sandbox::with(&[(name, &std::fs::read_to_string(path).unwrap())]);
        for (format, artefact) in ["text", "json", "course"]
            .into_iter()
            .flat_map(|format| artefacts.split(',').map(move |artefact| (format, artefact)))
        {
            let print = |emit| sandbox.run(&format!("{name} --format {format} --emit {emit}")).out;
            sandbox.write("mine.txt", print(artefact));
            sandbox.write("grammar.txt", print("grammar"));
            let grammar = if artefact == "parse" { "--grammar grammar.txt" } else { "" };
            let arguments = format!("{name} --strict --{artefact} mine.txt {grammar}");
            assert_same(&verdict(&sandbox, &arguments, artefact), &[]);
        }
    }
}

#[test]
fn one_wrong_token_is_one_difference() {
    let program = ("a.js", "let a int;\nlet b int;\na = 7;\nb = 8;\n");
    let right =
        "<L,> <I,0> <T,> <S,> <L,> <I,1> <T,> <S,> <I,0> <E,> <N,7> <S,> <I,1> <E,> <N,8> <S,>";
    let judge = |from, to| judge(program, "tokens", &right.replace(from, to).replace(' ', "\n"));
    assert_same(&judge("<N,7>", "<n,07>"), &[]);
    assert_differs(&judge("<N,7> ", ""), (3, 11), "missing: expected `7`");
    assert_differs(&judge("<N,7>", "<N,7> <X,>"), (3, 12), "extra: found code X");
    assert_differs(&judge("<N,7>", "<N,9>"), (3, 11), "found code N with `9`");
    assert_same(&judge("<I,1> <E,>", "<I,5> <E,>"), &["table positions"]);
    assert_eq!(judge("<E,>", "<N,>")["status"], "different", "a number's code means nothing else");
    assert_eq!(judge("<E,>", "<S,>")["status"], "different", "one code for two kinds");
}

#[test]
fn names_show_two_codes_that_are_swapped_throughout() {
    let sandbox = Sandbox::with(&[
        ("a.js", "print (1);\n"),
        ("mine.txt", "<print,>\n<par,2>\n<num,1>\n<par,1>\n<end,>\n"),
        ("names.txt", "# brackets\npar,1 = (\npar,2 = )\n"),
        ("bad.txt", "par = bracket\n"),
    ]);
    assert_same(&verdict(&sandbox, "a.js --tokens mine.txt", "tokens"), &[]);
    let fixed = verdict(&sandbox, "a.js --tokens mine.txt --names names.txt", "tokens");
    assert_eq!(fixed["differences"][0]["column"], 7, "{fixed}");
    (sandbox.run("diff a.js --tokens mine.txt --names bad.txt"))
        .assert_refused("bad.txt:1: there is no kind of token `bracket`");
}

#[test]
fn strict_makes_a_note_a_difference() {
    let sandbox = Sandbox::with(&[("a.js", "print 1;"), ("mine.txt", "<P,>\n<N,1>\n<S,->\n")]);
    assert_same(&verdict(&sandbox, "a.js --tokens mine.txt", "tokens"), &["no attribute"]);
    let strict = verdict(&sandbox, "a.js --tokens mine.txt --strict", "tokens");
    assert_eq!(strict["differences"][0]["student_line"], 3, "{strict}");
}

const SUMS: &str = "Terminales = { write name + ; $ }\nNoTerminales = { Z P E }\nAxioma = Z\n\
    Producciones = {\nZ -> P $\nP -> P write E ;\nP -> lambda\nE -> E + name\nE -> name\n}\n";

fn replay(grammar: &str, parse: &str) -> Value {
    let files = [("a.js", "write a\n+ b;\n"), ("g.txt", grammar), ("p.txt", parse)];
    verdict(&Sandbox::with(&files), "a.js --dialect 2025 --parse p.txt --grammar g.txt", "parse")
}

#[test]
fn a_parse_is_replayed_in_either_direction_on_its_own_grammar() {
    assert_same(&replay(SUMS, "Descendente 1 2 3 4 5"), &[]);
    assert_same(&replay(SUMS, "asc\n3 5\n4\t2 1"), &[]);
    assert_same(&replay(SUMS, "A 3 5 4 2"), &["start symbol"]);
    assert_differs(&replay(SUMS, "D 1 2\n4 4 5"), (1, 2), "does not expand `P`; the stack was");
    assert_differs(&replay(SUMS, "A 3\n4 2 1"), (1, 2), "step 2 (production 4");
    assert_differs(&replay(SUMS, "D 1 2 3 4"), (1, 1), "ends too soon");
    assert_differs(&replay(SUMS, "D 1 2 3 5"), (2, 1), "where the program has `+`");
}

#[test]
fn a_terminal_spelt_like_a_token_matches_only_that() {
    assert_same(&replay(&SUMS.replace('+', "plus"), "D 1 2 3 4 5"), &[]);
    assert_differs(&replay(&SUMS.replace('+', "*"), "D 1 2 3 4 5"), (2, 1), "puts `*`");
    assert_differs(&replay(&SUMS.replace("write", "read"), "D 1 2 3 4 5"), (1, 1), "puts `read`");
}

#[test]
fn offsets_may_be_any_that_pack_the_table() {
    let at = |offsets: [u32; 4]| {
        let symbols = [("a", "int"), ("s", "string"), ("b", "int"), ("c", "int")];
        let entries = symbols.iter().zip(offsets).map(|((name, type_name), offset)| {
            format!("* '{name}'\n+ Tipo: '{type_name}'\n+ Despl: {offset}\n")
        });
        judge(("a.js", VARIABLES), "symbols", &format!("#1:\n{}", entries.collect::<String>()))
    };
    assert_same(&at([0, 1, 65, 66]), &[]);
    assert_same(&at([0, 2, 130, 132]), &["other sizes"]);
    assert_same(&at([0, 3, 1, 2]), &["another order"]);
    assert_differs(&at([0, 1, 65, 68]), (4, 11), "expected `c` at offset 66, found 68");
    assert_differs(&at([0, 1, 65, 65]), (4, 11), "overlap");
    assert_differs(&at([1, 2, 66, 67]), (1, 2), "expected `a` at offset 0");
}

#[test]
fn micro_code_is_compared_up_to_spelling_and_temporaries() {
    let right = "== CODIGO ==\nDECLARE a\nleer a\nDeclarar b, Entera\nDeclare VarTemp7\n\
        ADD a, 1, VarTemp7\nDeclare Temp#1\nResta VarTemp7,2,Temp#1\nStore Temp#1,b\nEscribir b\nHALT\n";
    let judge = |from, to| judge(("a.m", MICRO), "code", &right.replace(from, to));
    assert_same(&judge("HALT", "Stop"), &["other text", "spelt in another way"]);
    assert_differs(&judge("Resta", "Suma"), (3, 8), "expected `Restar Temp&1,2,Temp&2`");
    assert_differs(&judge("Store Temp#1", "Store VarTemp7"), (3, 9), "another temporary");
    assert_differs(&judge("leer a\n", ""), (2, 3), "missing: expected `Read a`");
}

#[test]
fn errors_are_compared_by_the_class_and_line_of_the_first() {
    let judge = |program, text| judge(("a.ces", program), "errors", text);
    assert_same(
        &judge(UNDECLARED, "Error semántico en la línea 2: ¿n?\nError léxico, línea 9"),
        &[],
    );
    assert_same(&judge(UNDECLARED, "[java] [SEMANTIC FATAL] - no such name"), &[]);
    assert_same(&judge(GOOD, "Sin errores"), &[]);
    assert_same(&judge(UNDECLARED, "Error semántico en la línea 3"), &["within reach"]);
    assert_differs(&judge(UNDECLARED, "Error semántico en la línea 1"), (2, 1), "at line 1");
    assert_differs(&judge(BAD_SYNTAX, "Error léxico en la línea 1"), (1, 1), "found a lexical");
    assert_eq!(judge(BAD_SYNTAX, "")["status"], "different");
    assert_eq!(judge(GOOD, "syntax error at line 1")["status"], "different");
    for format in ["text", "json", "course"] {
        let sandbox = Sandbox::with(&[("a.ces", UNDECLARED)]);
        let run = sandbox.run(&format!("a.ces --format {format}"));
        sandbox.write("mine.txt", run.err + &run.out);
        assert_same(&verdict(&sandbox, "a.ces --errors mine.txt", "errors"), &[]);
    }
}

#[test]
fn an_empty_binary_or_garbled_file_is_unreadable() {
    for (text, reason) in [("", "empty"), ("\0\0\u{1}\0", "binary"), ("what is this\n", "neither")]
    {
        for artefact in ["tokens", "parse", "symbols"] {
            let verdict = judge(("a.js", VARIABLES), artefact, text);
            assert_eq!(verdict["status"], "unreadable", "{verdict}");
            assert!(verdict["differences"].to_string().contains(reason), "{verdict}");
        }
    }
}

#[test]
fn a_wrong_call_is_refused() {
    let sandbox = Sandbox::with(&[("a.ces", GOOD)]);
    sandbox.run("diff a.ces").assert_refused("give a file to compare");
    sandbox.run("diff a.ces --code a.ces").assert_refused("`code` cannot be compared");
    assert_eq!(sandbox.run("diff a.ces --tokens nowhere.txt").status, 2);
}

#[test]
fn strict_does_not_blame_a_file_that_is_not_compared() {
    let sandbox = Sandbox::with(&[
        ("a.m", "inicio a := 1; escribir(a; fin"),
        ("code", "Declara a,Entera,\n"),
        ("a.js", "let a int; let"),
        ("symbols", ""),
    ]);
    for call in ["diff a.m --code code --strict", "diff a.js --symbols symbols --strict"] {
        let run = sandbox.run(call);
        assert!(run.status == 3 && run.out.contains("not compared"), "{run:?}");
    }
}
