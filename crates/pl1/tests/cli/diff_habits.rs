//! What students write in place of their course's format.

use crate::diff::{assert_same, judge};

#[test]
fn ces_tokens_among_the_lines_of_a_build() {
    let program = ("a.ces", "#constante N 1;\nvacio principal() { escribe(\"a b\"); }\n");
    let tokens = [
        ("#constante ", 1, 1),
        ("N", 1, 12),
        ("1", 1, 14),
        (";", 1, 15),
        ("vacio", 2, 1),
        ("principal", 2, 7),
        ("(", 2, 16),
        (")", 2, 17),
        ("{", 2, 19),
        ("escribe", 2, 21),
        ("(", 2, 28),
        ("a b", 2, 30),
        (")", 2, 34),
        (";", 2, 35),
        ("}", 2, 37),
    ];
    let lines = tokens.map(|(lexeme, line, column)| {
        let id = lexeme.as_bytes()[0];
        format!("  [java] [LEXICAL INFO] - Token - [Id =  {id}, lexema = '{lexeme}', line = {line}, column = {column}]\n")
    });
    let log = format!("Buildfile: build.xml\n\nflexTest:\n{}BUILD SUCCESSFUL\n", lines.concat());
    assert_same(&judge(program, "tokens", &log), &["includes a space", "lacks its quotes"]);
    let moved = judge(program, "tokens", &log.replace("column = 21", "column = 20"));
    assert_eq!(moved["differences"][0]["message"], "expected the position 2:21, found 2:20");
}

#[test]
fn jspdl_tokens() {
    let program = ("a.js", "let a int = 3;\nprint \"x, > // y\";\n");
    let official = "// tokens\n< PalRes , 1 >\n<ID, 0>\n\n<palres,2> // int\n<7,>\n<ent,3>\n<8, >\n\
                    <PALRES,3>\n<cad, \"x, > // y\">\n<8,>\n";
    let cases: [(&str, &str, &[&str]); 9] = [
        ("// tokens", "", &[]),
        ("<ID, 0>", "<ID, a>", &[]),
        ("<8,>\n", "<8,>\n<EOF,>\n", &[]),
        ("<ent,3>", "<ent,\"3\">", &[]),
        ("<7,>", "<7,_>", &["no attribute"]),
        ("<7,>", "<OP_ASIG,>", &["more than letters"]),
        ("<7,>", "<7>", &["no comma"]),
        ("\"", "'", &["single quotes"]),
        (">\n", ">;\n", &["follows a token"]),
    ];
    for (from, to, notes) in cases {
        assert_same(&judge(program, "tokens", &official.replace(from, to)), notes);
    }
    let unquoted = judge(("a.js", "print \"a, b\";"), "tokens", "<p,>\n<cad,a, b>\n<s,>");
    assert_same(&unquoted, &["lacks its quotes"]);
}

#[test]
fn jspdl_symbols() {
    let program = "function f int(string s) { return 1; }\nfunction g boolean() { return true; }\n";
    let official = "Tabla de f # 7 :\n* 's' (parámetro)\n+ tipo: 'cad'\n+ despl: 0\n+ Param: 1\n-----\t--\n\
        Principal #3:\n* LEXEMA : 'g'\nATRIBUTOS :\n+ Tipo: 'func'\n+ numParam: 0\n+ TipoRetorno: 'log'\n\
        + EtiqFuncion: 'g1'\n* LEXEMA : 'f'\n+ Tipo: 'function'\n+ Despl: '-'\n+ numParam: 1\n\
        + TipoParam01: 'string'\n+ ModoParam01: 1\n+ TipoRetorno: 'entera'\n";
    let cases: [(&str, &str, &[&str]); 10] = [
        ("Principal", "", &[]),
        ("Tabla de f", "Función f", &["title"]),
        ("TipoParam01", "TipoParam0", &["from 1"]),
        ("TipoParam01", "tipoParam", &["from 1"]),
        ("despl: 0", "desplazamiento: 0", &["`Despl`"]),
        ("despl: 0", "despl: '0'", &["in quotes"]),
        ("numParam", "numParams", &["`numParam`"]),
        ("EtiqFuncion", "etiqueta", &["`EtiqFuncion`"]),
        ("'func'\n+ numParam: 0\n+ TipoRetorno: 'log'", "'bool'\n+ numParam: 0", &["return type"]),
        ("'func'\n+ numParam: 0\n+ TipoRetorno: 'log'", "'booleano'", &["return type"]),
    ];
    let judge = |from, to| judge(("a.js", program), "symbols", &official.replace(from, to));
    for (from, to, notes) in cases {
        assert_same(&judge(from, to), notes);
    }
    for (from, to) in [("'log'", "'int'"), ("numParam: 1", "numParam: 2"), ("'s'", "'S'")] {
        assert_eq!(judge(from, to)["status"], "different", "{to}");
    }
}

#[test]
fn micro_and_lamport_tokens_under_other_names() {
    let micro =
        ["BEGIN", "NAME", "SET", "NUMBER", "STOP", "END"].map(|it| format!("El token fue: {it}\n"));
    assert_same(&judge(("a.m", "inicio a := 1; fin"), "tokens", &micro.concat()), &[]);
    let lamport = "program p process q; begin print(1); end";
    let names = "PROG ID PROC ID SEMI BEGIN PRINT OPEN INT CLOSE SEMI END".replace(' ', "\r\n");
    assert_same(&judge(("a.lmp", lamport), "tokens", &names), &[]);
}
