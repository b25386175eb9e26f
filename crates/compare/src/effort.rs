//! Takes back the marks that a hand-in would get by saying nothing, or always the same.

use pl1_core::{Source, text};

use crate::{Reference, Status, Subject, Verdict, Work, errors};

/// One file of a hand-in, as it was judged.
struct Judged<'a> {
    reference: &'a Reference<'a>,
    file: Option<&'a Source>,
    verdict: &'a mut Verdict,
}

impl Judged<'_> {
    /// Whether saying nothing is the right answer.
    fn is_free(&self) -> bool {
        self.verdict.subject == Subject::Errors && self.reference.is_right()
    }

    fn is_same(&self) -> bool {
        self.verdict.status == Status::Same
    }
}

/// Revises the `verdicts` that [`compare`](crate::compare) gave on all of one student's `cases`.
pub fn require_effort(cases: &[(&Reference, &Work)], verdicts: &mut [Vec<Verdict>]) {
    let mut all = Vec::new();
    for (&(reference, work), verdicts) in cases.iter().zip(verdicts) {
        let files = work.files.iter().map(|(_, file)| file.as_ref().ok());
        all.extend(files.zip(verdicts).map(|(file, verdict)| Judged { reference, file, verdict }));
    }
    refuse_constant_error(&mut all);
    refuse_silence(&mut all);
}

fn refuse_constant_error(all: &mut [Judged]) {
    let mut reports: Vec<_> =
        all.iter_mut().filter(|it| it.verdict.subject == Subject::Errors).collect();
    let Some(first) = reports.first().and_then(|it| it.file) else { return };
    let is_constant =
        reports.iter().all(|it| it.file.is_some_and(|file| file.text() == first.text()));
    // Two wrong programs may well have one error.
    let wrong = reports.iter().filter(|it| !it.is_same());
    let is_refuted = wrong.map(|it| if it.is_free() { 2 } else { 1 }).sum::<usize>() >= 2;
    if is_constant && is_refuted && errors::tells_of_one(reports[0].reference, first) {
        for report in reports.iter_mut().filter(|it| it.is_same()) {
            report.verdict.differ(None, None, || {
                text!(
                    "the same error is told of every program, which earns nothing",
                    "se indica el mismo error en todos los programas, y eso no puntúa"
                )
            });
        }
    }
}

fn refuse_silence(all: &mut [Judged]) {
    let says_something = |it: &Judged| it.file.is_some_and(|file| !file.text().trim().is_empty());
    if all.iter().any(|it| it.is_same() && !it.is_free() && says_something(it)) {
        return;
    }
    let could_have = all.iter().any(|it| !it.is_free());
    for silent in all.iter_mut().filter(|it| it.is_same()) {
        if could_have {
            silent.verdict.differ(None, None, || text!(
                "saying nothing is right here, but counts only once something else in the hand-in is right",
                "aquí lo correcto es no decir nada, pero solo puntúa cuando algo más de la entrega está bien"
            ));
        } else {
            *silent.verdict = silent.verdict.clone().skip(text!(
                "the suite has nothing that tells a right compiler from a silent one",
                "la batería no tiene nada que distinga un compilador correcto de uno que calla"
            ));
        }
    }
}
