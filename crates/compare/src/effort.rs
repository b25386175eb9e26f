//! Takes back the marks that a hand-in would get by saying nothing, or always the same.

use pl1_core::{Phase, Source, text};

use crate::{Reference, Status, Subject, Verdict, Work, errors};

/// One file of a hand-in, as it was judged.
struct Judged<'a> {
    reference: &'a Reference<'a>,
    file: Option<&'a Source>,
    verdict: &'a mut Verdict,
}

/// What a file says.
#[derive(PartialEq, Eq)]
enum Answer<'a> {
    Text(&'a str),
    /// The class and the line of an error, in whatever words.
    Error(Option<Phase>, Option<u32>),
}

impl<'a> Judged<'a> {
    /// Whether saying nothing is the right answer.
    fn is_free(&self) -> bool {
        self.verdict.subject == Subject::Errors && self.reference.is_right()
    }

    fn is_same(&self) -> bool {
        self.verdict.status == Status::Same
    }

    fn answer(&self) -> Option<Answer<'a>> {
        let text = self.file?.text().trim();
        if self.verdict.subject != Subject::Errors {
            return Some(Answer::Text(text));
        }
        errors::told::first(text, self.reference).map(|told| Answer::Error(told.phase, told.line))
    }
}

/// Revises the `verdicts` that [`compare`](crate::compare) gave on all of one student's `cases`.
#[doc(hidden)]
pub fn require_effort(cases: &[(&Reference, &Work)], verdicts: &mut [Vec<Verdict>]) {
    let mut all = Vec::new();
    for (&(reference, work), verdicts) in cases.iter().zip(verdicts) {
        let files = work.files.iter().map(|(_, file)| file.as_ref().ok());
        all.extend(files.zip(verdicts).map(|(file, verdict)| Judged { reference, file, verdict }));
    }
    for &subject in Subject::ALL {
        refuse_constant(subject, &mut all);
    }
    refuse_silence(&mut all);
}

/// An answer that never changes is right now and then, as a stopped clock is.
fn refuse_constant(subject: Subject, all: &mut [Judged]) {
    let mut files: Vec<_> = all.iter_mut().filter(|it| it.verdict.subject == subject).collect();
    // Two programs may well have one answer, so a single miss proves little. An error that is told
    // of a right program is worth two.
    let misses = files.iter().filter(|it| it.verdict.status == Status::Different);
    if misses.map(|it| if it.is_free() { 2 } else { 1 }).sum::<usize>() < 2 {
        return;
    }
    let first = files[0].answer();
    if first.is_none() || files.iter().any(|it| it.answer() != first) {
        return;
    }
    for lucky in files.iter_mut().filter(|it| it.is_same()) {
        lucky.verdict.differ(None, None, || {
            text!(
                "the answer is the same for every program, which earns nothing",
                "la respuesta es la misma para todos los programas, y eso no puntúa"
            )
        });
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
