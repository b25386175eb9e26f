//! Gives each reader the project's own files, whole and damaged at random. `testsuite/fuzz` goes further.

use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;

use fastrand::Rng;
use pl1::compare::Reference;
use pl1::{Phase, Source};
use pl1_testsuite::Reader;

/// What a damaged file gets that no right one has.
const ODDITIES: &[&str] = &[
    "\u{a0}",
    "\u{feff}",
    "“",
    "ñ",
    "İ",
    "\u{301}",
    "𝑥",
    "\x1a",
    "\x1b[1m",
    "\r",
    "\n",
    "\"",
    "'",
    "\\",
    "(",
    ")",
    "{",
    "}",
    "/*",
    "<",
    "#",
    "$",
    "-",
    "0",
    "2147483648",
    "99999999999999999999",
];

#[test]
fn programs() {
    withstands(&pl1_testsuite::LANGUAGES, 1500);
}

#[test]
fn grammars() {
    withstands(&pl1_testsuite::GRAMMARS, 500);
}

#[test]
fn dialect_files() {
    withstands(&pl1_testsuite::DIALECTS, 300);
}

#[test]
fn marking() {
    withstands(&pl1_testsuite::MARKING, 500);
}

#[test]
fn hand_ins() {
    withstands(&pl1_testsuite::HAND_INS, 1500);
}

#[test]
fn scd_exercises() {
    withstands(&pl1_testsuite::SCD, 300);
}

#[test]
fn texts_of_no_known_language() {
    withstands(&pl1_testsuite::DETECTION, 200);
}

#[test]
fn micro_dialect_files() {
    withstands(&pl1_testsuite::MICRO_DIALECTS, 300);
}

#[test]
fn files_of_a_run() {
    withstands(&pl1_testsuite::SORTING, 300);
}

#[test]
fn suite_settings() {
    withstands(&pl1_testsuite::SETTINGS, 200);
}

#[test]
fn worksheets() {
    withstands(&pl1_testsuite::WORKSHEETS, 500);
}

#[test]
fn zips() {
    withstands(&pl1_testsuite::ZIPS, 100);
}

fn withstands(reader: &Reader, damaged_count: usize) {
    let (seeds, mut random) = ((reader.seeds)(), Rng::with_seed(0));
    let damaged = (0..damaged_count).map(|_| damage(&seeds, &mut random));
    for input in seeds.iter().cloned().chain(damaged) {
        let outcome = std::panic::catch_unwind(|| (reader.exercise)(&input));
        assert!(outcome.is_ok(), "on b\"{}\"", input.escape_ascii());
    }
}

/// One of `seeds`, with a few stretches deleted or replaced.
fn damage(seeds: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let mut input = random.choice(seeds).unwrap().clone();
    for _ in 0..random.usize(1..4) {
        let donor = random.choice(seeds).unwrap();
        let patch = match random.u8(..4) {
            0 => Vec::new(),
            1 => vec![random.u8(..)],
            2 => random.choice(ODDITIES).unwrap().as_bytes().to_vec(),
            _ => donor[stretch(donor, random)].to_vec(),
        };
        input.splice(stretch(&input, random), patch);
    }
    input
}

fn stretch(bytes: &[u8], random: &mut Rng) -> Range<usize> {
    let (start, longest) = (random.usize(..=bytes.len()), 1 << random.u8(..6));
    start..bytes.len().min(start + random.usize(..=longest))
}

/// To judge a student's errors, the checkers are given the trees of programs that do not parse.
#[test]
fn checkers_take_broken_trees() {
    let mut random = Rng::with_seed(0);
    for frontend in crate::frontends() {
        let name = frontend.language().name;
        let is_theirs = |path: &PathBuf| frontend.language().owns(path);
        let files = ["programs", "runs"].into_iter().flat_map(crate::files_under).filter(is_theirs);
        let mut seeds: Vec<Vec<u8>> = files.map(|path| std::fs::read(path).unwrap()).collect();
        seeds.sort();
        for _ in 0..300 {
            let input = damage(&seeds, &mut random);
            let Ok(source) = Source::new(name, &*input) else { continue };
            let judge = || drop(Reference::new(&*frontend, &source, Phase::Semantic));
            let outcome = std::panic::catch_unwind(AssertUnwindSafe(judge));
            assert!(outcome.is_ok(), "on {name} b\"{}\"", input.escape_ascii());
        }
    }
}
