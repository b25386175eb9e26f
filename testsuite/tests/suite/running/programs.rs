//! Runs every program in `testsuite/runs`. One whose name starts with a code must fail with it.
//!
//! `NAME.in` is a program's input. Where the language has no comments, `NAME.out` is its output.

use std::fs;
use std::path::Path;

use pl1::Locale;
use pl1::render::diagnostics::{self, Style};
use pl1::vm::{self, Detail, Ending, Order};

use super::{code_of, lower, run, stated};
use crate::files_under;
use crate::programs::Program;
use crate::snapshot::Snapshot;

fn run_with(path: &Path, detail: Detail, seed: u64) -> (String, Ending) {
    let Program { frontend, source, .. } = Program::at(path);
    let module = lower(&*frontend, &source, stated(&source, "invariant").pop());
    let input = fs::read_to_string(path.with_extension("in")).unwrap_or_default();
    run(&vm::Program::new(&module, detail), &Order::Seeded(seed), &input)
}

#[test]
fn a_right_program_prints_what_it_says_whatever_the_seed_and_when_traced() {
    for path in files_under("runs").into_iter().filter(|path| pl1::language_of(path).is_some()) {
        let program = Program::at(&path);
        if !program.expected.is_empty() {
            continue;
        }
        let lines = stated(&program.source, "prints");
        let expected = fs::read_to_string(path.with_extension("out"))
            .unwrap_or_else(|_| lines.iter().map(|line| format!("{line}\n")).collect());
        for (seed, detail) in (0..8).zip([Detail::Output, Detail::Trace].into_iter().cycle()) {
            let (output, ending) = run_with(&path, detail, seed);
            assert_eq!((&output, code_of(&ending)), (&expected, None), "{path:?}, seed {seed}");
        }
    }
}

#[test]
fn a_wrong_program_fails_with_its_code_after_its_output() {
    insta::glob!("../../../runs", "*/E0*.{ces,m,js,lmp}", |path| {
        let program = Program::at(path);
        let (output, ending) = run_with(path, Detail::Output, 0);
        assert_eq!(code_of(&ending).as_slice(), program.expected);
        let Ending::Failed(fault) = ending else { unreachable!() };
        let mut snapshot = Snapshot::of(&program.source);
        snapshot.section("output", &output);
        for (title, locale) in [("en", Locale::English), ("es", Locale::Spanish)] {
            snapshot
                .section(title, &diagnostics::one(&program.source, &fault, Style::plain(locale)));
        }
        snapshot.check("runs");
    });
}
