//! `--format course`, with cES.

use crate::sandbox::on;
use crate::{BAD_CHARACTER, BAD_SYNTAX, GOOD, UNDECLARED};

const OPENING: &str = "[SYNTAX INFO] - Input file > a.ces\n[SYNTAX INFO] - Starting parsing...\n";

#[test]
fn tokens_are_the_lines_of_the_harness() {
    let expected = "\
[LEXICAL INFO] - Input file > a.ces
[LEXICAL INFO] - Token - [Id =  2, lexema = '+', line = 1, column = 1]
[LEXICAL INFO] - Token - [Id =  37, lexema = '\"ab\"', line = 2, column = 2]
[LEXICAL INFO] - End of file.
";
    on("+\n \"ab\"", "--format course --phase lex --emit tokens ./a.ces")
        .assert_prints(0, expected);
}

#[test]
fn with_no_artefact_it_is_the_parser_run() {
    let expected = format!("{OPENING}[SYNTAX INFO] - Parsing process ended.\n");
    on(GOOD, "--format course a.ces").assert_prints(0, &expected);
}

#[test]
fn errors_take_the_place_of_the_last_line() {
    for (program, line) in [
        (
            BAD_CHARACTER,
            "[LEXICAL ERROR] - [lexema = @, line = 1, column = 20] - unexpected character `@`",
        ),
        (
            BAD_SYNTAX,
            "[SYNTAX ERROR] - Token - [Id =  12, lexema = ';', line = 1, column = 20] - expected a statement, found `;`",
        ),
        ("entero n;", "[SYNTAX ERROR] - null - the program has no `principal`"),
        (UNDECLARED, "[SEMANTIC ERROR] - `n` is not declared"),
    ] {
        on(program, "--format course a.ces").assert_prints(1, &format!("{OPENING}{line}\n"));
    }
}

#[test]
fn an_artefact_that_the_course_lacks_is_text() {
    assert_eq!(on(GOOD, "--format course --emit ast a.ces"), on(GOOD, "--emit ast a.ces"));
}
