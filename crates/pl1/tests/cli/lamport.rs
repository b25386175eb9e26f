//! Lamport's course format.

use crate::sandbox::Sandbox;

#[test]
fn course_tokens_are_one_name_a_line() {
    let sandbox = Sandbox::with(&[("a.lmp", "<< WAIT s; { nada } >> 1..2.5 a-1 'c' \"x\ny\"")]);
    let names = "ATOM_INI SEM_WAIT IDENT DELIM_PC ATOM_FIN L_INTEGER DELIM_ARR L_REAL \
                 IDENT OP_MINUS L_INTEGER L_CHAR LITERAL ";
    (sandbox.run("--phase lex --emit tokens --format course a.lmp"))
        .assert_prints(0, &names.replace(' ', "\n"));
}

#[test]
fn json_gives_the_course_s_codes() {
    let sandbox = Sandbox::with(&[("a.lmp", "program >> print WAIT SIGNAL sleep")]);
    let objects = sandbox.run("--phase lex --emit tokens --format json a.lmp").json();
    let tokens = objects[0]["tokens"].as_array().unwrap();
    let codes: Vec<_> = tokens.iter().filter_map(|token| token["code"].as_u64()).collect();
    assert_eq!(codes, [258, 317, 318, 319, 320, 321]);
}
