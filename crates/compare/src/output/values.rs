//! Compares only the numbers of an output, for courses that leave its prompts and layout open.

use pl1_core::{Text, text};
use pl1_vm::{Exploration, Explorer, Program};

use super::{Transcript, lines};
use crate::align::{Extent, align};
use crate::tokens::list;
use crate::verdict::mismatch;
use crate::{Subject, Verdict};

#[derive(Clone, Copy)]
struct Number<'t> {
    /// Where it starts in the output.
    offset: usize,
    text: &'t str,
    value: f64,
}

/// Which digits are a number.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// Not those that end a word, which may be a name in a prompt.
    Apart,
    /// All of them, as where nothing is printed between a label and its value.
    Glued,
}

impl PartialEq for Number<'_> {
    /// Each language prints a real with its own number of digits.
    fn eq(&self, other: &Self) -> bool {
        const TOLERANCE: f64 = 1e-5;
        let are_real = self.value.fract() != 0.0 && other.value.fract() != 0.0;
        let slack = if are_real { TOLERANCE * self.value.abs() } else { 0.0 };
        self.text == other.text || (self.value - other.value).abs() <= slack
    }
}

/// The numbers of `text`, which starts at the byte `base` of an output.
fn numbers(text: &str, base: usize, reading: Reading) -> impl Iterator<Item = Number<'_>> {
    let digits_end =
        |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = 0;
    std::iter::from_fn(move || {
        loop {
            let mut start = end + text[end..].find(|c: char| c.is_ascii_digit())?;
            end = digits_end(start);
            if text[end..].starts_with('.') && digits_end(end + 1) > end + 1 {
                end = digits_end(end + 1);
            }
            let before = &text[..start];
            if reading == Reading::Apart
                && before.ends_with(|c: char| c.is_alphabetic() || c == '_')
            {
                continue;
            }
            // Several hyphens are a rule, not a sign.
            if before.ends_with('-') && !before.ends_with("--") {
                start -= 1;
            }
            let text = &text[start..end];
            return Some(Number { offset: base + start, text, value: text.parse().ok()? });
        }
    })
}

pub(super) fn has_none(text: &str) -> bool {
    numbers(text, 0, Reading::Apart).next().is_none()
}

/// The numbers of a run, each print taken alone.
fn printed(run: &Transcript, reading: Reading) -> impl Iterator<Item = Number<'_>> {
    let ends = run.ends.iter().map(|&end| end as usize);
    let pieces = std::iter::once(0).chain(ends.clone()).zip(ends);
    pieces.flat_map(move |(start, end)| numbers(&run.text[start..end], start, reading))
}

fn nothing_to_compare() -> Verdict {
    Verdict::new(Subject::Output).skip(text!(
        "the program prints no number, and only numbers are compared",
        "el programa no escribe ningún número, y solo se comparan los números"
    ))
}

/// Judges `found` against the one run of a sequential program.
pub(super) fn of_run(run: &Transcript, found: &str) -> Verdict {
    let mut verdict = Verdict::new(Subject::Output);
    let is_same_text =
        lines(&run.text).iter().map(|it| it.1).eq(lines(found).iter().map(|it| it.1));
    if is_same_text {
        return verdict;
    }
    let ours: Vec<Number> = printed(run, Reading::Apart).collect();
    if ours.is_empty() && has_none(found) {
        return nothing_to_compare();
    }
    let glued = || numbers(found, 0, Reading::Glued);
    if printed(run, Reading::Glued).eq(glued()) || numbers(&run.text, 0, Reading::Glued).eq(glued())
    {
        return verdict;
    }
    let theirs: Vec<Number> = numbers(found, 0, Reading::Apart).collect();
    let line_starts = lines(found);
    let show = |numbers: &[Number]| list(numbers.iter().map(|it| Text::code(it.text)));
    for hunk in align(Extent::whole(ours.len(), theirs.len()), |a, b| ours[a] == theirs[b]).hunks {
        let span = run.origin(ours.get(hunk.expected.start).map_or(run.text.len(), |it| it.offset));
        let offset = theirs.get(hunk.found.start).map_or(found.len(), |it| it.offset);
        let line = line_starts.partition_point(|&(start, _)| start <= offset) as u32;
        verdict.differ(span, Some(line), || {
            mismatch(show(&ours[hunk.expected]), show(&theirs[hunk.found]))
        });
    }
    verdict
}

/// Lists what the runs of a concurrent program print.
pub(super) fn explore(program: &Program, states: usize) -> Exploration {
    let mut explorer = Explorer::default();
    explorer.max_states = states;
    explorer.lists_outputs = true;
    explorer.explore(program, |_| {})
}

/// Judges `found` against every run of a concurrent program.
pub(super) fn of_any_run(explored: &Exploration, found: &str, states: usize) -> Verdict {
    let mut verdict = Verdict::new(Subject::Output);
    let is_complete = explored.verdict == pl1_vm::Verdict::Ok && !explored.is_cut_short;
    let outputs = || explored.outputs.iter().map(|output| numbers(output, 0, Reading::Glued));
    if is_complete && has_none(found) && outputs().all(|mut it| it.next().is_none()) {
        return nothing_to_compare();
    }
    let readings: [Vec<Number>; 2] =
        [Reading::Apart, Reading::Glued].map(|reading| numbers(found, 0, reading).collect());
    let mut with_numbers = readings.iter().filter(|it| !it.is_empty());
    if with_numbers.any(|theirs| outputs().any(|ours| ours.eq(theirs.iter().copied()))) {
        return verdict;
    }
    // These outputs do not say where one printed value ends and the next starts.
    let digits: String = readings[0].iter().map(|it| it.text).collect();
    if outputs().any(|ours| ours.flat_map(|it| it.text.chars()).eq(digits.chars())) {
        return Verdict::undecided(
            Subject::Output,
            text!(
                "some interleaving prints these digits, but it is not known whether as the same numbers",
                "alguna intercalación escribe estas cifras, pero no se sabe si como los mismos números"
            ),
        );
    }
    if !is_complete {
        return Verdict::undecided(
            Subject::Output,
            text!(
                "no run that prints these numbers was found, but the search stopped at a deadlock, an error or its limit (--max-states {states})",
                "no se halló ninguna ejecución que escriba estos números, pero la búsqueda se detuvo en un interbloqueo, un error o su límite (--max-states {states})"
            ),
        );
    }
    verdict.differ(None, None, || {
        text!("no interleaving prints these numbers", "ninguna intercalación escribe estos números")
    });
    verdict
}
