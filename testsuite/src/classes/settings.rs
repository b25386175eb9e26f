//! A suite's `pl1.toml`.

use std::fs;

use pl1::classroom::files::Problem;
use pl1::classroom::grade::{self, HandIns, Options, Suite};

use super::{example, report_on};
use crate::{Reader, files_below, read, show};

/// The settings of a suite.
pub const SETTINGS: Reader = Reader { name: "settings", exercise, seeds };

fn exercise(input: &[u8]) {
    // The file may name others, and only those of its own folder are ours to read.
    if input.windows(2).any(|it| matches!(it, b"\"/" | b"'/" | b"\n/" | b".." | b"\\u" | b"\\x")) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    for name in ["digit.js", "mistyped.js"] {
        fs::copy(example("suite").join(name), folder.path().join(name)).unwrap();
    }
    fs::write(folder.path().join("pl1.toml"), input).unwrap();
    match Suite::open(folder.path(), pl1::LANGUAGES, &Options::default()) {
        Ok(suite) if suite.check_stored().is_ok() => {
            let hand_ins = HandIns::of_student(&example("hand-ins/bruno")).unwrap();
            let class = grade::grade(&suite, &hand_ins, None, || {});
            suite.warnings();
            suite.warnings_about(&class, None);
            report_on(&class);
        }
        Err(Problem::Malformed(file)) => show(&file.0, &file.1),
        _ => {}
    }
}

/// Between them they have every key.
const SAMPLES: [&str; 4] = [
    "format = 1\nlanguage = \"jspdl\"\ndialect = \"g136\"\nphase = \"parse\"\n\
     strict = [\"sizes\"]\nvalues_only = true\nprograms = [\"d*.js\", \"m?styped.js\"]\n",
    "dialect = \"g136\"\nartefacts = [\"tokens\", \"parse\", \"output\"]\nstrict = true\n\
     [groups]\nbruno = \"2025\"\n[files]\ntokens = \"{stem}.tokens.txt\"\ngrammar = \"g.txt\"\n",
    "generate = { seed = 1, points = 10, count = 3 }\n[weights]\nerrors = 0.5\ntokens = 1e3\n\
     [runs.bruno]\nbuild = \"make\"\ncommand = \"pdl {file}\"\nprogram = \"in.txt\"\n\
     stdin = \"1\\n\"\nnewline = \"crlf\"\n",
    "names = \"digit.js\"\n",
];

fn seeds() -> Vec<Vec<u8>> {
    let files = files_below(&["examples"]).into_iter().filter(|it| it.ends_with("pl1.toml"));
    files.map(|path| read(&path)).chain(SAMPLES.map(Vec::from)).collect()
}
