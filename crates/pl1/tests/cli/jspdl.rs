//! JS-PDL's hand-in, its dialects and its dialect files.

use crate::sandbox::{Run, Sandbox, pl1};

const NEW_YEAR: &str = r#"format = 1
base = "2023"
[keywords]
output = "echo"
input = "prompt"
[order]
parameter = "name-type"
"#;

fn with_dialect_file(dialect: &str, program: &str) -> Run {
    Sandbox::with(&[("d.toml", dialect), ("a.js", program)]).run("--dialect d.toml a.js")
}

#[test]
fn a_hand_in_has_five_files_in_the_course_s_formats() {
    let sandbox = Sandbox::with(&[("a.js", "function f(string s) { n = 7; }")]);
    sandbox.run("--format course --out-dir out a.js").assert_prints(0, "a.js: ok\n");
    let files = ["errors", "grammar", "parse", "symbols", "tokens"].map(|it| format!("a.{it}.txt"));
    assert_eq!(sandbox.list("out"), files);

    let [errors, grammar, parse, symbols, tokens] =
        files.map(|name| sandbox.read(&format!("out/{name}")));
    assert_eq!(errors, "");
    assert_eq!(
        tokens.replace('\n', " "),
        "<FunID,> <ID,0> <ParOpen,> <TypeString,> <ID,0> <ParClose,> <KeyOpen,> \
         <ID,1> <AsValue,> <CteInt,7> <SemCol,> <KeyClose,> <Teof,> "
    );
    assert_eq!(parse, "D 2 53 28 54 25 57 40 35 36 51 20 9 16 5 14 41 3\n");
    let productions: Vec<_> = grammar.lines().filter(|line| line.contains(" -> ")).collect();
    assert_eq!(productions.len(), 57);
    assert!(productions[53 - 1].starts_with("FUN -> function id TDX ( PARM ) { BODY }"));
    assert_eq!(
        symbols,
        "\
TABLA GLOBAL #1:
* LEXEMA : 'f'
  + Tipo : 'funcion'
  + numParam : 1
  + TipoParam1 : 'cadena'
  + TipoRetorno : 'vacio'
  + EtiqFuncion : 'Et1f'
* LEXEMA : 'n'
  + Tipo : 'entero'
  + Despl : 0

TABLA DE f #2:
* LEXEMA : 's'
  + Tipo : 'cadena'
  + Despl : 0
"
    );
}

#[test]
fn a_wrong_program_still_gets_a_whole_hand_in() {
    for (statement, analyser, number) in
        [("n = 40000;", "LEXICAL", 4), ("n = ;", "SINTACTIC", 101), ("n = true;", "SEMANTIC", 206)]
    {
        let sandbox = Sandbox::with(&[("a.js", &format!("let n int;\n{statement}\n"))]);
        assert_eq!(sandbox.run("--format course --out-dir out a.js").status, 1);
        assert_eq!(sandbox.list("out").len(), 5);
        let start = format!(
            "ERROR FOUND USING THE {analyser} ANALYZER\n###################\nError #{number} @ line 2: "
        );
        let errors = sandbox.read("out/a.errors.txt");
        assert!(errors.starts_with(&start) && errors.ends_with("\n\n"), "{errors}");
    }
}

#[test]
fn the_lexer_alone_gives_one_table_of_bare_names() {
    let sandbox = Sandbox::with(&[("a.js", "function f(int b) { a = b; }")]);
    (sandbox.run("--phase lex --emit symbols --format course a.js"))
        .assert_prints(0, "TABLA GLOBAL #1:\n* LEXEMA : 'f'\n* LEXEMA : 'b'\n* LEXEMA : 'a'\n");
}

#[test]
fn a_dialect_file_can_describe_a_new_year() {
    let program = "let put int;\nfunction f int(a int) { prompt a; return a; }\necho f(put);\n";
    with_dialect_file(NEW_YEAR, program).assert_prints(0, "a.js: ok\n");
    let old_order = with_dialect_file(NEW_YEAR, "function f int(int a) {}");
    assert!(old_order.err.contains("`function f int(a int) { ... }`"), "{old_order:?}");
}

#[test]
fn a_mistake_in_a_dialect_file_is_refused_at_its_line() {
    for (addition, code, place) in [
        ("parametre = \"name-type\"", "E7201", "d.toml:8:1"),
        ("[options]\nstatements = [\"else\"]", "E7204", "d.toml:9:14"),
        ("[order]", "E7101", "d.toml:8:2"),
    ] {
        let run = with_dialect_file(&format!("{NEW_YEAR}{addition}\n"), "n = 1;");
        run.assert_refused(code);
        run.assert_refused(place);
    }
    let twice = with_dialect_file(&NEW_YEAR.replace("prompt", "echo"), "n = 1;");
    twice.assert_refused("E7203");
    twice.assert_refused("d.toml:5:9");
}

#[test]
fn format_is_1_or_left_out() {
    with_dialect_file("format = 1", "n = 1;").assert_prints(0, "a.js: ok\n");
    with_dialect_file("", "n = 1;").assert_prints(0, "a.js: ok\n");
    with_dialect_file("format = 2", "n = 1;").assert_refused("needs a later pl1");
}

#[test]
fn an_option_that_is_off_is_named_with_its_dialect() {
    for (options, program, option) in [
        ("initialisers = false", "let n int = 1;", "`initialisers`"),
        ("booleans = false", "let b boolean = true;", "`booleans`"),
        ("statements = []", "if (true) { n = 1; }", "`if-block` of `statements`"),
        ("signs = [\"-x\"]", "n = -1 - 1;", "`-` of `operators`"),
        ("operators = [\"-\"]", "n = -1 - 1;", "`-x` of `signs`"),
        ("comments = []", "n = 1; /* uno */", "`/* */` of `comments`"),
    ] {
        let run = with_dialect_file(&format!("name = \"g7\"\n[options]\n{options}"), program);
        run.assert_prints(1, "a.js: 1 error\n");
        assert!(
            run.err.contains(&format!("the option {option} is off in dialect `g7`")),
            "{run:?}"
        );
    }
}

#[test]
fn the_hint_names_a_dialect_that_accepts_the_program() {
    for (year, program) in [
        ("2018", "var bool b; prompt(n);"),
        ("2020", "let number n; alert(n);"),
        ("2022", "while (n < 3) { print n; }"),
        ("2023", "get n; put n;"),
        ("2025", "let float r; write r;"),
    ] {
        let sandbox = Sandbox::with(&[("a.js", program)]);
        let run = sandbox.run("a.js");
        assert_eq!(run.err.matches(&format!("try `--dialect {year}`")).count(), 1, "{run:?}");
        sandbox.run(&format!("--dialect {year} a.js")).assert_prints(0, "a.js: ok\n");
    }
    assert!(!pl1("--lang jspdl -e n=;").err.contains("--dialect"));
}

#[test]
fn explain_shows_a_dialect_file_for_a_code_of_settings() {
    assert!(pl1("explain E7203").out.contains("Wrong (a dialect file of JS-PDL):"));
    let object = &pl1("explain E7203 --format json").json()[0];
    let run = |key: &str| with_dialect_file(object["example"][key].as_str().unwrap(), "n = 1;");
    assert_eq!(object["subject"], "settings");
    run("wrong").assert_refused("E7203");
    run("mended").assert_prints(0, "a.js: ok\n");
}
