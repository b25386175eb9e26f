//! A dialect file, then a program in that dialect.

use pl1::{Frontend, Source};

use crate::programs::analyse_and_run;
use crate::{Reader, files_below, join, read, show, split};

/// JS-PDL's dialect files.
pub const DIALECTS: Reader = Reader {
    name: "dialects",
    exercise: |input| exercise("jspdl", input),
    seeds: || seeds("jspdl"),
};

/// Micro's dialect files.
pub const MICRO_DIALECTS: Reader = Reader {
    name: "micro_dialects",
    exercise: |input| exercise("micro", input),
    seeds: || seeds("micro"),
};

fn exercise(language: &str, input: &[u8]) {
    let Some([file, program]) = split(input) else { return };
    let language = pl1::language(language).unwrap();
    match language.read_dialect.unwrap()(&file) {
        Ok(frontend) => analyse_and_run(&*frontend, &program),
        Err(diagnostics) => {
            assert!(diagnostics.has_errors(), "refused with no reason");
            show(&file, &diagnostics);
        }
    }
}

/// A dialect file that pl1 infers is one that it can read.
pub(crate) fn infer(base: &dyn Frontend, programs: &[&Source]) {
    let language = base.language();
    let Some(text) = language.infer_dialect.and_then(|infer| infer(base, programs)) else { return };
    let file = Source::new("inferred", text).unwrap();
    if let Err(diagnostics) = language.read_dialect.unwrap()(&file) {
        panic!("{:?} in\n{}", diagnostics.shown(), file.text());
    }
}

/// Each program comes with the file of its own dialect, and with some other file.
fn seeds(language: &str) -> Vec<Vec<u8>> {
    let built_in = files_below(&[&format!("languages/{language}/dialects")]);
    let others = files_below(&[&format!("testsuite/settings/{language}")]);
    let programs = files_below(&[&format!("testsuite/programs/{language}")]);
    let mut seeds = Vec::new();
    for (program, other) in programs.iter().zip(others.iter().chain(&built_in).cycle()) {
        let dialect = std::path::Path::new(program.file_stem().unwrap()).extension();
        let own = built_in.iter().filter(|file| file.file_stem() == dialect);
        seeds.extend(own.chain([other]).map(|file| join(&[&read(file), &read(program)])));
    }
    seeds
}
