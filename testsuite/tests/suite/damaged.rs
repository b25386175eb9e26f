//! Gives each reader the project's own files, whole and damaged at random. `testsuite/fuzz` goes further.

use std::ops::Range;

use fastrand::Rng;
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
fn hand_ins() {
    withstands(&pl1_testsuite::HAND_INS, 1500);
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
