//! What a course leaves open is read generously, and a wrong answer in the same form stays wrong.

use serde_json::Value;

use crate::diff::{assert_differs, assert_same, judge, verdict};
use crate::sandbox::Sandbox;

#[track_caller]
fn assert_different(verdict: &Value) {
    assert_eq!(verdict["status"], "different", "{verdict}");
}

/// The status of `mine.txt`, which `arguments` name, whatever the exit status is.
fn status(program: (&str, &str), artefact: &str, text: &str, options: &str) -> Value {
    let sandbox = Sandbox::with(&[program, ("mine.txt", text)]);
    let call = format!("diff {} --{artefact} mine.txt --format json {options}", program.0);
    sandbox.run(&call).json()[0]["artefacts"][artefact]["status"].take()
}

fn pairs(program: &str, tokens: &str) -> Value {
    judge(("a.js", program), "tokens", &tokens.replace("> <", ">\n<"))
}

#[test]
fn a_name_has_its_lexeme_or_a_position_in_any_spelling() {
    let copy = |to: &str, from: &str| pairs("x1 = y;", &format!("<N,{to}> <E,> <N,{from}> <S,>"));
    for (to, from) in [("G0", "G1"), ("TS1:0", "TS1:1"), ("#4", "#5"), ("x1", "y")] {
        assert_same(&copy(to, from), &[]);
    }
    assert_same(&copy("L0", "L0"), &["not consistent"]);
    for (to, from) in [("x2", "y"), ("y", "x1"), ("G0", "z")] {
        assert_different(&copy(to, from));
    }
}

#[test]
fn a_string_has_its_text_or_a_position() {
    let print = |first: &str, second: &str| {
        let tokens = format!("<P,> <C,{first}> <S,> <P,> <C,{second}> <S,>");
        pairs("print \"sol\"; print \"mar\";", &tokens)
    };
    assert_same(&print("3", "4"), &["table positions"]);
    assert_same(&print("G3", "G4"), &["table positions"]);
    for (first, second) in [("0", "0"), ("\"3\"", "\"4\""), ("sol", "mar2"), ("\"sol\"", "1")] {
        assert_different(&print(first, second));
    }
}

#[test]
fn a_repeated_end_and_a_whole_real_are_notes() {
    let print = |rest: &str| pairs("print 12;", &format!("<P,> <N,{rest}"));
    assert_same(&print("12.0> <S,> <Z,> <Z,>"), &["repeated", "as a real"]);
    for wrong in ["12.5> <S,>", "12> <S,> <S,> <S,>", "12> <S,> <Z,> <Y,>"] {
        assert_different(&print(wrong));
    }
}

#[test]
fn one_token_that_nothing_bears_out_is_not_the_same() {
    assert_eq!(status(("a.js", "let let;"), "tokens", "<junk,>", ""), "skipped");
    assert_eq!(status(("a.js", "$ let"), "tokens", "<junk,>", ""), "skipped");
    let word =
        |code| status(("a.m", ":="), "tokens", &format!("el token fue: {code}"), "--phase lex");
    assert_eq!([word("ASIGNAR"), word("junk")], ["same", "skipped"]);
}

#[test]
fn the_listing_of_another_program_is_one_difference() {
    let program =
        "let a int;\nfunction f int(int n) { return n % 2; }\nif (a > 3) { print f(a); }\n";
    let other = "<in,> <id,0> <pc,> <id,1> <eq,> <id,0> <mod,> <num,7> <pc,> <out,> <id,1> <pc,> ";
    let verdict = pairs(&program.repeat(4).replace(" f", " g"), other.repeat(9).trim_end());
    assert_differs(&verdict, (1, 4), "cannot be lined up");
}

#[test]
fn many_tokens_on_one_line_are_read_in_linear_time() {
    for token in ["<a,>", "<a,\"b>", "<a,'b>;"] {
        assert_different(&judge(("a.js", "print 1;"), "tokens", &token.repeat(100_000)));
    }
}

const MICRO_TOKENS: [(&str, &str); 9] = [
    ("inicio", "INICIO"),
    ("error", "ID"),
    (":=", "ASIGNA"),
    ("9", "CTE"),
    ("-", "MENOS"),
    ("2", "CTE"),
    ("+", "MAS"),
    ("error", "ID"),
    (";", "PUNTOYCOMA"),
];

#[test]
fn micro_tokens_in_every_layout() {
    let layouts = [
        ("", "\tLEX\t->\tKIND"),
        ("Tokens de a.m:\n", "KIND => LEX"),
        ("┏━━━┓\n┃ LEXEME │ TOKEN │ LINE ┃\n┣━━━┫\n", "┃ LEX   │ KIND │ 1 ┃"),
        ("", "1 | KIND | LEX"),
        ("", "KIND 'LEX'"),
        ("", "KIND: 'LEX'"),
        ("", "KIND: LEX"),
        ("", "TOKEN : KIND   Lexema: LEX"),
    ];
    let program = ("a.m", "inicio error := 9 - 2 + error; fin");
    for (dialect, (heading, row)) in
        ["", "--dialect 2016"].into_iter().flat_map(|it| layouts.map(|layout| (it, layout)))
    {
        let rows = MICRO_TOKENS.iter().chain(&[("fin", "FIN")]);
        let rows =
            rows.map(|(lexeme, kind)| row.replace("KIND", kind).replace("LEX", lexeme) + "\n");
        let right = heading.to_owned() + &rows.collect::<String>();
        let tokens = |text: &str| status(program, "tokens", text, dialect);
        assert_eq!(tokens(&right), "same", "{right}");
        assert_eq!(status(program, "errors", &right, dialect), "same", "{right}");
        assert_eq!(tokens(&right.replace("MENOS", "Operador").replace("MAS", "Operador")), "same");
        for (from, to) in [("9", "8"), ("MENOS", "MAS"), ("INICIO", "ID")] {
            assert_eq!(tokens(&right.replace(from, to)), "different", "{right}{to}");
        }
    }
}

#[test]
fn a_table_scanner_lists_keywords_as_names_and_errors_with_no_class() {
    let listing = "Identificador 'programa'\nIdentificador 'p'\nIdentificador 'entero'\n\
                   Identificador 'n'\nPunto y coma ';'\nError general '?'\nIdentificador 'fin'\n";
    for artefact in ["tokens", "errors"] {
        let program = ("a.m", "programa p entero n; ? fin");
        assert_eq!(status(program, artefact, listing, "--dialect 2024"), "same");
    }
}

#[test]
fn the_books_code_in_the_spelling_of_any_year() {
    let right = "Load rtlib,\nReserve k,4\nReserve Temp@1,4\nSUBS 8,3,Temp@1\nStore Temp@1,k\n\
                 Write k,Integer\nExit ,\nCompilación terminada con éxito\n";
    let code = |text: &str| judge(("a.m", "inicio k := 8 - 3; escribir(k); fin"), "code", text);
    assert_same(&code(right), &["spelt in another way"]);
    assert_different(&code(&right.replace("SUBS", "MULT")));
    assert_different(&code(&right.replace("8,3", "3,8")));
}

#[test]
fn the_tables_of_the_uned_harness() {
    let program = "#constante N 2;\ntipo entero Par[N];\nentero mitad(entero n) { devuelve n; }\n\
                   vacio principal() { Par p; { tipo entero Trio[3]; { Trio t; } } }\n";
    let dump = "** TYPE TABLES **
        Type - TypeSimple [scope = global, name = ENTERO] - {}
        Type - TypeVector [scope = global, name = Par] - {n=2}
        Type - Firma [scope = global, name = mitad] - {}
        Type - TypeVector [scope = un bloque, name = Trio] - {n=3}
        ** SYMBOL TABLES **
        SYMBOL TABLE [global]
        Symbol - SymbolFunction [scope = global, name = mitad, type = mitad] - {de=[[n, type = x]]}
        Symbol - SymbolConstant [scope = global, name = N, type = Entero] - {}
        SYMBOL TABLE [un bloque]
        SYMBOL TABLE [un bloque]
        Symbol - SymbolVariable [scope = un bloque, name = t, type = Trio] - {}
        SYMBOL TABLE [Funcion principal]
        Symbol - SymbolVariable [scope = Funcion principal, name = p, type = Par] - {}
        SYMBOL TABLE [Funcion mitad]
        Symbol - SymbolParameter [scope = Funcion mitad, name = n, type = ENTERO] - {}";
    let tables = |from, to| {
        let dump = dump.replace(from, to);
        let lines = dump.lines().map(|it| format!("[java] [SEMANTIC DEBUG] - {}\n", it.trim()));
        judge(
            ("a.ces", program),
            "symbols",
            &format!("Buildfile: build.xml\n{}", lines.collect::<String>()),
        )
    };
    assert_same(&tables("type = mitad", "type = ENTERO"), &[]);
    assert_same(&tables("SymbolParameter", "SymbolVariable"), &[]);
    assert_differs(&tables("SymbolConstant", "SymbolVariable"), (1, 10), "`N` as a constant");
    let wrong = [
        ("type = mitad", "type = VACIO"),
        ("type = Par", "type = ENTERO"),
        ("name = Trio", "name = T"),
    ];
    for (from, to) in wrong {
        assert_different(&tables(from, to));
    }
}

#[test]
fn what_a_symbol_is_counts_in_pl1s_own_formats() {
    let sandbox = Sandbox::with(&[("a.ces", "entero total; vacio principal() {}")]);
    for format in ["text", "json"] {
        let right = sandbox.run(&format!("a.ces --emit symbols --format {format}")).out;
        sandbox.write("mine.txt", right.replace("variable", "type"));
        let verdict = verdict(&sandbox, "a.ces --symbols mine.txt", "symbols");
        assert!(verdict["differences"].to_string().contains("`total` as a type"), "{verdict}");
    }
}

#[test]
fn a_table_may_stop_at_the_first_error_and_no_sooner() {
    let program = "let a int;\nlet b int;\nb = true;\nlet c int;\nfunction f(int n) {}\n";
    let table = |text: &str| judge(("a.js", program), "symbols", &format!("#1:\n{text}"));
    let [a, b] =
        [("a", 0), ("b", 1)].map(|(it, at)| format!("* '{it}'\n+ Tipo: 'int'\n+ Despl: {at}\n"));
    let stopped = table(&format!("{a}{b}"));
    assert_same(&stopped, &["stop at"]);
    assert_eq!(stopped["notes"][0]["kind"], "partial");
    assert_same(&table(&format!("{a}{b}* 'c'\n")), &["stop at"]);
    assert_different(&table(&a));
    assert_different(&table(&format!("{a}{b}* 'c'\n+ Tipo: 'string'\n+ Despl: 2\n")));
}

#[test]
fn attributes_under_other_names() {
    let function = |attributes: &str| {
        let table = format!(
            "#1:\n* 'f'\n+ Tipo: 'función'\n{attributes}\n#2:\n* 'n'\n+ Tipo: 'ent'\n+ Despl: 0\n"
        );
        status(("a.js", "function f boolean(int n) { return true; }"), "symbols", &table, "")
    };
    assert_eq!(
        function("+ Nº de parámetros: 1\n+ tipo param 1: int\n+ Tipo de retorno: tipo_logico"),
        "same"
    );
    assert_eq!(function("+ tipos_parametros: [int]\n+ tipo devuelto: 'bool'"), "same");
    assert_eq!(function("+ tipos_parametros: [int]\n+ tipo devuelto: 'tipo_vacio'"), "different");
}

#[test]
fn only_the_values_of_an_output() {
    let output = |program, text| status(program, "output", text, "--values-only");
    let micro = ("a.m", "inicio escribir(30, 2 - 9); fin");
    assert_eq!(output(micro, "--- v1 ---\nValor: 30.0, valor: -7.\nAdiós"), "same");
    for wrong in ["Valor: 30\nValor: 7", "-7 30", "30 -7 0", "Adiós"] {
        assert_eq!(output(micro, wrong), "different", "{wrong}");
    }
    let glued = ("a.js", "print \"n\"; print 1; print 2;");
    assert_eq!(
        [output(glued, "n12"), output(glued, "1\n2"), output(glued, "n13")],
        ["same", "same", "different"]
    );
    assert_eq!(output(("a.js", "print \"hola\";"), "adiós"), "skipped");
    let race = ("a.lmp", "program r process p; begin print(1); end process q; begin print(5); end");
    assert_eq!([output(race, "q: 5, p: 1"), output(race, "q: 5, p: 5")], ["same", "different"]);
}
