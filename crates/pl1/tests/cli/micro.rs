//! Micro's own artefacts and course format.

use crate::sandbox::{Sandbox, pl1};

#[test]
fn scan_shows_each_step_and_the_character_given_back() {
    pl1("--lang micro --phase lex --emit scan -e a:=1").assert_prints(
        0,
        "\
at      state  character  column   next  token
1:1     0      'a'        0 L      1
1:2     1      ':'        8 :      2     ID
1:2     0      ':'        8 :      11
1:3     11     '='        9 =      12    ASIGNACION
1:4     0      '1'        1 D      3
1:5     3      end        10 fdt   4     CONSTANTE
1:5     0      end        10 fdt   13    FDT
",
    );
}

#[test]
fn a_lone_colon_does_not_swallow_the_next_character() {
    let run = pl1("--lang micro --phase lex --emit scan --format json -e :a");
    let steps = run.json()[0]["scan"].as_array().unwrap().clone();
    let tokens: Vec<_> = steps.iter().filter_map(|step| step["token"].as_str()).collect();
    assert_eq!((run.status, tokens), (1, vec!["ERRORLEXICO", "ID", "FDT"]));
}

#[test]
fn code_goes_on_past_995_symbols() {
    let statements: String = (1..=1200).map(|n| format!("v{n} := {n} + 1;\n")).collect();
    let lines = |n| {
        format!(
            "Declara v{n},Entera,\nDeclara Temp&{n},Entera,\nSumar {n},1,Temp&{n}\nAlmacena Temp&{n},v{n},\n"
        )
    };
    let code: String = (1..=1200).map(lines).collect();
    let sandbox = Sandbox::with(&[("a.m", &format!("inicio\n{statements}fin\n"))]);
    sandbox.run("--emit code a.m").assert_prints(0, &(code + "Detiene ,,\n"));
}

#[test]
fn one_lexeme_gives_the_line_of_the_first_exercise() {
    for (lexeme, status, line) in [
        ("inicio", 0, "el token fue: INICIO\n"),
        ("Inicio", 0, "el token fue: ID\n"),
        ("007", 0, "el token fue: CONSTANTE\n"),
        (":=", 0, "el token fue: ASIGNAR\n"),
        ("-", 0, "el token fue: RESTA\n"),
        ("=", 1, "HUBO UN ERROR DE TOKEN\n"),
    ] {
        pl1(&format!("--lang micro -e {lexeme} --phase lex --emit tokens --format course"))
            .assert_prints(status, line);
    }
}

#[test]
fn a_line_of_the_errors_file_starts_with_its_class() {
    for (statement, class) in [
        ("a = 1;", "Lexico"),
        ("a := ;", "Sintactico"),
        (&format!("{} := 1;", "a".repeat(5000)), "Semantico"),
    ] {
        let sandbox = Sandbox::with(&[("a.m", &format!("inicio\n{statement}\nfin\n"))]);
        assert_eq!(sandbox.run("--format course --out-dir out a.m").status, 1);
        let errors = sandbox.read("out/a.errors.txt");
        assert!(errors.starts_with(&format!("Error {class} en la linea 2: ")), "{errors}");
    }
}
