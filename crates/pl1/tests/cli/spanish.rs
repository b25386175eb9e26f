//! The help, the errors of a wrong call and the reports, in Spanish.

use std::process::Stdio;

use crate::run::RACE;
use crate::sandbox::{Run, Sandbox, on, pl1};
use crate::{GOOD, UNDECLARED};

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in\n{text}");
    }
}

#[test]
fn no_help_has_a_word_of_english_prose() {
    let english = ["Usage", "Options", "OPTIONS", "COMMAND", "FILE", "default", " values", " the "];
    let definition = pl1::cli::definition("pl1", pl1::LANGUAGES);
    for command in definition.get_subcommands().map(|it| it.get_name()).chain([""]) {
        let help = pl1(&format!("{command} --help --locale es"));
        assert_eq!((help.status, help.err.as_str()), (0, ""));
        assert_has(&help.out, &["Uso: pl1", "Opciones comunes:", "[por defecto: text]"]);
        assert!(!english.iter().any(|word| help.out.contains(word)), "{}", help.out);
        assert_eq!(pl1(&format!("--locale=es {command} -h")), help);
        assert_eq!(pl1(&format!("help {command} --locale es")), help);
    }
}

#[test]
fn help_takes_its_locale_as_other_calls_do() {
    let in_spain = |call| Run::of(Sandbox::with(&[]).command(call).env("LANG", "es_ES.UTF-8"));
    assert_has(&in_spain("--help").out, &["Órdenes:", "Ejemplos:", "Estado de salida:"]);
    assert_has(&in_spain("--help --locale en").out, &["Usage:"]);
    in_spain("").assert_refused("Órdenes:");
    in_spain("--locale fr").assert_refused("elige `en` o `es`");
    assert_eq!(in_spain("--version"), pl1("--version"));
    pl1("run --seed x a.ces -- --locale es").assert_refused("invalid value");
}

#[test]
fn a_wrong_call_is_explained() {
    for (call, reason) in [
        ("--emit tres a", "el valor `tres` no vale para `--emit <ARTEFACTOS>`: elige `expanded`"),
        ("--emit tres a", "ayuda: ¿querías decir `tree`?"),
        ("--phase", "falta el valor de `--phase <FASE>`: elige `lex`, `parse` o `check`"),
        ("run a --sed 1", "no se esperaba el argumento `--sed`"),
        ("run a --sed 1", "¿querías decir `--seed`?"),
        ("run a --sed 1", "para pasar `--sed` como un valor, usa `-- --sed`"),
        ("run", "falta indicar `<FICHERO>`\n\nUso: pl1 run <FICHERO>"),
        ("run a --seed x", "`--seed <N>`: se esperaba un número entero"),
        ("run a --schedule x", "se esperaba una planificación"),
        ("run a --step --seed 1", "`--step` no se puede usar con `--seed <N>`"),
        ("run a --step --step", "`--step` solo se puede indicar una vez"),
        ("run a --step=1", "sobra el valor `1` en `--step`"),
        ("help correr", "no existe la orden `correr`"),
    ] {
        let run = pl1(&format!("--locale es {call}"));
        run.assert_refused(reason);
        assert!(run.err.ends_with("\n\nPara más información, usa `--help`.\n"), "{}", run.err);
    }
}

#[test]
fn help_that_cannot_be_written_fails_as_other_output_does() {
    let sandbox = Sandbox::with(&[]);
    for call in ["--help", "--help --locale es", "--version"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let closed = Run::of(sandbox.command(call).stdout(Stdio::from(writer)));
        assert_eq!((closed.status, closed.err.as_str()), (0, ""));
        if cfg!(target_os = "linux") {
            let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
            Run::of(sandbox.command(call).stdout(full)).assert_refused("error: ");
        }
    }
}

#[test]
fn verdicts_are_spanish_and_json_keeps_its_names() {
    let sandbox = Sandbox::with(&[
        ("good.ces", GOOD),
        ("bad.ces", UNDECLARED),
        ("a.lmp", RACE),
        ("empty", ""),
    ]);
    for (call, text, json) in [
        ("diff good.ces --errors empty", "errores: sin diferencias\n", "\"errors\":{"),
        ("diff bad.ces --errors empty", "errores: 1 diferencia\n", "\"different\""),
        ("diff good.ces --symbols empty", "símbolos: no se puede leer\n", "\"unreadable\""),
        ("explore a.lmp", "correcto: todas las intercalaciones", "\"verdict\":\"ok\""),
        ("explore a.lmp --invariant x<2", "invariante incumplido: ", "\"invariant\""),
        ("explore a.lmp --max-states 2", "incompleto: ", "\"incomplete\""),
    ] {
        assert_has(&sandbox.run(&format!("{call} --locale es")).out, &[text]);
        assert_has(&sandbox.run(&format!("{call} --locale es --format json")).out, &[json]);
    }
}

#[test]
fn the_tables_of_a_grammar_translate_their_headings_and_no_symbol() {
    let sandbox = Sandbox::with(&[("g", "S -> state S | yes\n")]);
    let run = |options| sandbox.run(&format!("grammar g --locale es {options}")).out;
    assert_has(&run("--show sets,predict"), &["anulable", "producción", "directores", "yes"]);
    assert_has(&run("--show table,states --method slr1"), &["estado  state  yes", "ir_a(S)"]);
    assert_has(&run("--parse yes"), &["pila (cima al principio)", "emparejar", "frase aceptada"]);
    assert_has(&run("--parse yes --method slr1"), &["desplazar", "reducir 2", "análisis: A 2"]);
    assert_has(&run("--parse yes --format json"), &["\"match\"", "\"accept\""]);
}

#[test]
fn a_page_names_the_kinds_of_symbol() {
    let page = on("vacio f(entero n) {}\nvacio principal() {}", "a.ces --format html --locale es");
    assert_has(&page.out, &["<h3>función f</h3>", ">función</td>", ">parámetro</td>"]);
}

#[test]
fn the_reasons_that_libraries_give_are_spanish() {
    let sandbox = crate::grade::suite();
    sandbox.write("class.zip", "not a zip");
    sandbox.write("class/ana/crash.sh", "kill -KILL $$");
    sandbox.run("grade suite class.zip --locale es").assert_refused("está dañado, o no es un zip");
    if cfg!(unix) {
        let grade = |compiler| {
            Run::of(sandbox.command("grade suite class --locale es --run").arg(compiler)).out
        };
        assert_has(&grade("false"), &["(estado de salida 1)"]);
        assert_has(&grade("sh crash.sh"), &["el compilador falló (señal 9"]);
        let long_name = "a".repeat(300);
        sandbox.run(&format!("{long_name}.ces --locale es")).assert_refused("demasiado largo");
    }
}
