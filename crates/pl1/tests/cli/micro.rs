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

#[test]
fn an_edition_lists_its_tokens_and_lexical_errors_as_its_course_does() {
    let sandbox = Sandbox::with(&[("a.m", "codigo a<-12. b?c 4x 4x4 ?! fin")]);
    sandbox.run("--dialect 2018 --phase lex --emit tokens --format course a.m").assert_prints(
        1,
        "\
Token: Código
Token: Identificador\tlexema: a
Token: Asignación
Token: Constante\tlexema: 12
Token: '.'
Error léxico: identificador inválido: b?c
Error léxico: constante con sufijo inválido: 4x
Error léxico: constante inválida: 4x4
Error léxico: cadena desconocida: ?!
Token: Fin
Token: Fin de Archivo
",
    );
}

#[test]
fn an_error_line_of_an_edition_has_the_words_of_its_course() {
    for (statement, told) in [
        ("a <- 1 ? 2;", "Error léxico: cadena desconocida: ?"),
        ("leer(a;", "syntax error, unexpected ';', expecting ')' or ','"),
        ("a <- 1 1;", "syntax error, unexpected Constante"),
        ("leer(b);", "Error semántico: identificador b NO declarado"),
        ("declarar a;", "Error semántico: identificador a ya declarado"),
    ] {
        let sandbox =
            Sandbox::with(&[("a.m", &format!("programa declarar a;\n{statement}\nfin-prog"))]);
        assert_eq!(sandbox.run("--dialect 2020 --format course --out-dir out a.m").status, 1);
        assert_eq!(sandbox.read("out/a.errors.txt"), format!("línea #2: {told}\n"));
    }
}

#[test]
fn the_code_of_an_edition_is_compared_up_to_spelling_and_temporaries() {
    let code = "load rtlib,p\nDeclare a\nRead a\nDeclare t1\nNEG a,,t1\nWrite t1\nStop\n";
    let c = "int main(){\nint a;\nscanf(\"%d\",&a);\nint t;\nt=-a;\nprintf(\"%d\\n\",t);\nreturn 0;\n}\n";
    for (year, end, listing, status) in [
        ("2021", "fin-programa", code, 0),
        ("2021", "fin-programa", &code.replace("Write t1", "Write a"), 1),
        ("2024", "fin", c, 0),
        ("2024", "fin", &c.replace("-a", "a"), 1),
    ] {
        let program = format!("programa p entero a; leer(a); escribir(-a); {end}");
        let sandbox = Sandbox::with(&[("a.m", &program), ("code.txt", listing)]);
        let run = sandbox.run(&format!("diff --dialect {year} a.m --code code.txt"));
        assert_eq!(run.status, status, "{listing}");
    }
}
