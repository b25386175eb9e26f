//! What every format needs to know of a student's cases.

use crate::grade::{Case, Grades};
use crate::{Finding, NoteKind, Status, Verdict};

/// How a case went.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Passed,
    Failed,
    /// Nothing was compared.
    Skipped,
}

impl Outcome {
    pub(super) fn of(case: &Case) -> Outcome {
        if case.verdicts.iter().all(|verdict| verdict.status == Status::Skipped) {
            Outcome::Skipped
        } else if case.is_right() {
            Outcome::Passed
        } else {
            Outcome::Failed
        }
    }
}

/// The part of the points that was won, if any were at stake. It is not rounded, as it will be scaled.
pub(crate) fn share(student: &Grades) -> Option<f64> {
    let won: f64 = student.cases.iter().map(|case| case.score).sum();
    let all: f64 = student.cases.iter().map(|case| case.max_score).sum();
    // The sum of no numbers is a zero with a minus sign.
    (all > 0.0).then(|| (won / all).abs().min(1.0))
}

/// Each case, with those of its verdicts that have a difference or a note. Guesses are much alike
/// from case to case, so they are told in the first that has any, and then only where they may
/// explain a failure.
pub(super) fn worth_telling<'g, 's>(
    student: &'g Grades<'s>,
) -> impl Iterator<Item = (&'g Case<'s>, Vec<Verdict>)> {
    let is_guess = |note: &Finding| note.kind == Some(NoteKind::Guess);
    let has_guess = |case: &Case| case.verdicts.iter().flat_map(|it| &it.notes).any(is_guess);
    let first = student.cases.iter().position(has_guess);
    student.cases.iter().enumerate().map(move |(index, case)| {
        let mut verdicts = case.verdicts.clone();
        if Some(index) != first && Outcome::of(case) != Outcome::Failed {
            verdicts.iter_mut().for_each(|verdict| verdict.notes.retain(|note| !is_guess(note)));
        }
        verdicts.retain(|verdict| verdict.status != Status::Same || !verdict.notes.is_empty());
        (case, verdicts)
    })
}
