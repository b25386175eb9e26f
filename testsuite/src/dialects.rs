//! A dialect file, then a program in that dialect.

use crate::programs::analyse_and_run;
use crate::{Reader, files_below, join, read, show, split};

/// Dialect files, for every language that has them.
pub const DIALECTS: Reader = Reader { name: "dialects", exercise, seeds };

fn exercise(input: &[u8]) {
    let Some([file, program]) = split(input) else { return };
    for read_dialect in pl1::LANGUAGES.iter().filter_map(|language| language.read_dialect) {
        match read_dialect(&file) {
            Ok(frontend) => analyse_and_run(&*frontend, &program),
            Err(diagnostics) => {
                assert!(diagnostics.has_errors(), "refused with no reason");
                show(&file, &diagnostics);
            }
        }
    }
}

fn seeds() -> Vec<Vec<u8>> {
    let files =
        files_below(&["testsuite/settings", "languages/jspdl/dialects", "examples/new-year.toml"]);
    let programs = files_below(&["testsuite/programs/jspdl"]);
    let pairs = files.iter().cycle().zip(programs);
    pairs.map(|(file, program)| join(&[&read(file), &read(&program)])).collect()
}
