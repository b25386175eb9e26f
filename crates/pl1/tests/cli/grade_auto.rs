//! `pl1 grade --run auto`, with shell scripts that behave as students' compilers do.

use crate::grade::scores;
use crate::sandbox::{Run, Sandbox};

/// `compile FILE TOKENS PARSE SYMBOLS ERRORS` is the inside of a right compiler.
const INSIDE: &str = concat!(
    "#!/bin/sh\ncompile() {\n cp \"$1\" .p.js || exit 1\n '",
    env!("CARGO_BIN_EXE_pl1"),
    "' --format course --out-dir .made .p.js >/dev/null 2>&1\n shift\n \
     for it in tokens parse symbols errors; do cat .made/.p.$it.txt >> \"$1\"; shift; done\n \
     rm -r .made .p.js\n}\n"
);

pub(crate) fn class(scripts: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("suite/right.js", "let n int;\nn = 1;\n"),
        ("suite/other.js", "let s string;\nprint s;\nprint s;\n"),
        ("suite/wrong.js", "let n int;\nprint n;\nprint n;\nn = $;\n"),
    ]);
    for (student, script) in scripts {
        sandbox.write(&format!("class/{student}/compiler"), format!("{INSIDE}{script}\n"));
    }
    sandbox
}

fn grade(sandbox: &Sandbox) -> Run {
    sandbox.run("grade suite class --run auto --format json")
}

#[track_caller]
fn assert_full_marks(sandbox: &Sandbox) {
    let run = grade(sandbox);
    assert_eq!((run.status, &*run.err), (0, ""), "{:?}\n{}", scores(&run), run.out);
}

#[test]
fn it_is_learnt_how_a_compiler_takes_its_program() {
    let has_crlf = "grep -q \"$(printf '\\r')\" $1";
    assert_full_marks(&class(&[
        ("path", "compile $1 a b c d"),
        ("asks", "echo 'Fichero:'; read name; compile \"$name\" a b c d"),
        ("text", "cat > .in; compile .in a b c d; rm .in"),
        ("crlf", &format!("{has_crlf} && compile $1 a b c d")),
        // Only a wrong program shows that this one needs CRLF to count its lines.
        (
            "lines",
            &format!("{has_crlf} || {{ tr '\\n' ' ' <$1 >.in; mv .in $1; }}; compile $1 a b c d"),
        ),
    ]));
}

#[test]
fn outputs_are_found_under_any_name_and_on_either_stream() {
    assert_full_marks(&class(&[
        ("folder", "d=${1%.js}; mkdir $d; compile $1 $d/0 $d/ParseDer.txt $d/FicheroDeTS $d/3"),
        ("named", "compile $1 t_$1 p_$1 s_$1 e_$1"),
        ("windows", "compile $1 'Resultados\\tokens.txt' b c d; cat d >&2; rm d"),
        ("label", "compile $1 a b c d; echo '2. Ver errores'; echo Parse: $(cat b); cat d; rm b d"),
        ("trace", "compile $1 a b c d; test ! -s d || echo 'ValueError: at line 90' >&2"),
    ]));
}

#[test]
fn what_cannot_be_guessed_is_said_in_the_suite_or_the_hand_in() {
    let sandbox = class(&[
        ("Grupo01", "compile in/fuente.txt a b c d"),
        ("menu", "read option; read name; [ \"$option\" = 2 ] && compile $name a b c d"),
    ]);
    sandbox.write("suite/pl1.toml", "[runs.'grupo 1']\nprogram = 'in/fuente.txt'");
    sandbox.write("class/Grupo01/pl1.toml", "[run]\nprogram = 'overruled.txt'");
    let own = "dialect = '2018'\n[run]\nbuild = 'mv compiler built'\ncommand = 'sh built'\n\
               stdin = \"2\\n{file}\\n\"";
    sandbox.write("class/menu/pl1.toml", own);
    assert_full_marks(&sandbox);
}

#[test]
fn each_run_starts_from_the_hand_in_without_its_old_results() {
    let sandbox = class(&[
        ("appends", "compile $1 a b c d"),
        ("spoils", "test $(cat state) = new && compile $1 a b c d; echo used >> state"),
    ]);
    sandbox.write("class/appends/a", "<ResInput,>\n<ID,0>\n");
    sandbox.write("class/appends/d", "Error semántico en la línea 1\n");
    sandbox.write("class/spoils/state", "new\n");
    assert_full_marks(&sandbox);
}

#[test]
fn guesses_and_files_that_came_with_the_hand_in_earn_nothing() {
    let sandbox = class(&[
        ("deaf", "compile sample.txt a b c d"),
        ("guesses", "for n in 1 2 3 4; do echo Error léxico, línea $n > e$n; done"),
        ("stale", ""),
    ]);
    sandbox.write("suite/third.js", "let b boolean;\nb = true;\nb = b && b;\n");
    sandbox.write("class/deaf/sample.txt", sandbox.read("suite/right.js"));
    sandbox.write("class/stale/wrong/errores.txt", "Error léxico en la línea 4");
    let run = grade(&sandbox);
    assert_eq!(scores(&run), ["deaf 0/4", "guesses 0/4", "stale 0/4"]);
    assert!(run.out.contains("seems not to read the program"), "{}", run.out);
}

#[test]
fn a_compiler_that_misses_the_shortest_error_keeps_its_other_marks() {
    let sandbox = class(&[("ana", "grep -q @ $1 && echo 'Error léxico en la línea 5'")]);
    sandbox.write("suite/pl1.toml", "artefacts = ['errors']");
    sandbox.write("suite/long.js", "print 1;\n".repeat(4) + "print 2 @ 3;\n");
    assert_eq!(scores(&grade(&sandbox)), ["ana 3/4"]);
}

#[test]
fn a_compiler_that_does_not_start_is_shown_with_the_lines_to_write() {
    for (script, settings, said) in [
        ("echo 'no encuentro entrada.txt' >&2; exit 1", "", "| no encuentro entrada.txt"),
        ("exit 1", "", "program = "),
        ("", "[run]\nbuild = 'echo falta un punto; false'", "| falta un punto"),
        ("", "[run]\nprogram = '../a.js'", "pl1.toml:2:11"),
        ("", "[run]\ncommand = 'no-such-tool {file}'", "cannot start `no-such-tool`"),
    ] {
        let sandbox = class(&[("ana", script)]);
        sandbox.write("class/ana/pl1.toml", settings);
        let run = sandbox.run("grade suite class --run auto");
        assert!(run.status == 1 && run.out.contains(said), "{said}: {run:?}");
    }
}

#[test]
fn a_command_that_starts_for_nobody_is_the_instructors_mistake() {
    let sandbox = class(&[("ana", ""), ("bea", "")]);
    let run = |whom: &str, command| {
        Run::of(sandbox.command(&format!("grade suite {whom} --run")).arg(command))
    };
    for command in ["no-such-tool {file}", "./absent {file}", "sh absent.sh {file}"] {
        run("class", command).assert_refused("starts for nobody");
    }
    assert_eq!(run("--student class/ana", "sh absent.sh {file}").status, 1);
}

#[test]
fn a_tool_that_this_machine_lacks_is_told_to_the_instructor() {
    let sandbox = class(&[("ana", "compile $1 a b c d"), ("bea", "")]);
    sandbox.write("suite/pl1.toml", "[runs.bea]\ncommand = 'no-such-tool {file}'");
    assert!(grade(&sandbox).err.contains("`bea` has no marks because of this machine"));
    sandbox.run("grade suite --student class/bea --run auto").assert_refused("no-such-tool");
}

#[test]
fn without_bubblewrap_the_sandbox_refuses() {
    let sandbox = class(&[("ana", "")]);
    let mut command = sandbox.command("grade suite class --run auto --sandbox");
    Run::of(command.env("PATH", sandbox.path("suite"))).assert_refused("bubblewrap");
}
