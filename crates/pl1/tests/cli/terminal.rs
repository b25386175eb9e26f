//! Locale, colour, the order of output, and closed pipes.

use std::process::Stdio;

use crate::sandbox::{Run, Sandbox, on};
use crate::{GOOD, UNDECLARED};

fn message(arguments: &str, environment: &[(&str, &str)]) -> String {
    let sandbox = Sandbox::with(&[("a.ces", UNDECLARED)]);
    Run::of(sandbox.command(arguments).arg("a.ces").envs(environment.iter().copied())).err
}

#[test]
fn the_locale_is_the_option_or_else_the_first_variable_that_is_set() {
    let is_spanish = |arguments, environment: &[_]| {
        message(arguments, environment).contains("no se ha declarado `n`")
    };
    assert!(!is_spanish("", &[]));
    assert!(is_spanish("", &[("LANG", "es_ES.UTF-8")]));
    assert!(!is_spanish("", &[("LANG", "et_EE")]));
    assert!(is_spanish("", &[("LC_MESSAGES", "es"), ("LANG", "en_GB")]));
    assert!(!is_spanish("", &[("LC_ALL", "C"), ("LC_MESSAGES", "es")]));
    assert!(is_spanish("", &[("LC_ALL", ""), ("LANG", "es_MX")]));
    assert!(is_spanish("--locale es", &[("LC_ALL", "C")]));
    assert!(!is_spanish("--locale en", &[("LC_ALL", "es_ES")]));
}

#[test]
fn the_locale_changes_only_prose() {
    let object = |locale| {
        let call = format!("--locale {locale} --format json --emit tokens,ast,symbols a.ces");
        on(UNDECLARED, &call).json().remove(0)
    };
    let [mut english, mut spanish] = ["en", "es"].map(object);
    assert_ne!(
        english["diagnostics"][0]["message"].take(),
        spanish["diagnostics"][0]["message"].take()
    );
    assert_eq!(english, spanish);
}

#[test]
fn a_pipe_gets_colour_only_when_asked() {
    let is_coloured =
        |arguments, environment: &[_]| message(arguments, environment).contains('\x1b');
    let (forced, barred) = (("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1"));
    assert!(!is_coloured("", &[]));
    assert!(is_coloured("--color auto", &[forced]));
    assert!(!is_coloured("--color auto", &[forced, barred]));
    assert!(is_coloured("--color always", &[barred]));
    assert!(!is_coloured("--color never", &[forced]));
}

fn long_program() -> String {
    format!("vacio principal() {{ {} }}", "escribeEnt(1);".repeat(20_000))
}

#[test]
fn files_print_in_the_order_given_though_the_first_is_slowest() {
    let sandbox = Sandbox::with(&[("slow.ces", &long_program())]);
    let (mut call, mut out) = ("slow.ces".to_owned(), "slow.ces: ok\n".to_owned());
    let mut places = Vec::new();
    for number in (0..200).rev() {
        let (name, is_right) = (format!("{number}.ces"), number % 3 == 0);
        sandbox.write(&name, if is_right { GOOD } else { UNDECLARED });
        call += &format!(" {name}");
        out += &format!("{name}: {}\n", if is_right { "ok" } else { "1 error" });
        places.extend((!is_right).then(|| format!(" --> {name}:2:5")));
    }
    let run = sandbox.run(&call);
    run.assert_prints(1, &out);
    assert_eq!(run.err.lines().filter(|line| line.contains("-->")).collect::<Vec<_>>(), places);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = Sandbox::with(&[("a.ces", &long_program())]);
    for arguments in ["a.ces", "--format json a.ces", "--format course a.ces", "a.ces a.ces"] {
        let mut command = sandbox.command(&format!("--emit tokens {arguments}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    }
}

#[test]
fn a_closed_pipe_ends_a_program_that_prints_for_ever() {
    let sandbox = Sandbox::with(&[("a.ces", "vacio principal() { mientras (1) escribeEnt(1); }")]);
    let mut command = sandbox.command("run a.ces --max-steps 10000000");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
