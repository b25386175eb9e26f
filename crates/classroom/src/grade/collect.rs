//! Gets one student's work on every program, from stored files or by running the compiler.

use pl1_core::{Text, text};
use rayon::prelude::*;

use super::gather::{Gatherer, Question};
use super::hand_ins::{Opened, Student};
use super::run::{Compiler, Failure, Fit, Launch};
use super::{Command, Suite, model};
use crate::{Reference, Status, Subject, Work, interrupt};

/// One student's work on each program of a suite.
pub(super) struct Collected {
    pub(super) works: Vec<Work>,
    pub(super) notes: Vec<Text>,
    /// Why the compiler could not be started at all.
    pub(super) no_start: Option<Text>,
}

impl Collected {
    /// Nothing, for this reason.
    pub(super) fn lost(suite: &Suite, references: &[Reference], why: &Text) -> Collected {
        let works = references.iter().map(|it| failed(&suite.subjects(it), why)).collect();
        Collected { works, notes: Vec::new(), no_start: None }
    }

    pub(super) fn stored(suite: &Suite, references: &[Reference], hand_in: &Opened) -> Collected {
        let gatherer = Gatherer::new(suite, &hand_in.files);
        let work = |(program, reference)| {
            let subjects = &suite.subjects(reference);
            gatherer.stored(Question { program, reference, subjects }, hand_in.loss.as_ref())
        };
        Collected {
            works: suite.programs.iter().zip(references).map(work).collect(),
            notes: hand_in.notes.clone(),
            no_start: None,
        }
    }

    pub(super) fn by_running(
        suite: &Suite,
        references: &[Reference],
        hand_in: &Opened,
        student: &Student,
        command: &Command,
    ) -> Collected {
        let (runner, notes) = Runner::new(suite, references, hand_in, &student.name, command);
        let notes = [hand_in.notes.clone(), notes].concat();
        let Some(runner) = runner else {
            let why =
                text!("the compiler could not be started", "no se ha podido lanzar el compilador");
            return Collected { notes, ..Collected::lost(suite, references, &why) };
        };
        let run = |(program, reference)| {
            runner.run(Question { program, reference, subjects: &suite.subjects(reference) })
        };
        let outcomes: Vec<Result<Work, Failure>> =
            suite.programs.par_iter().zip(references).map(run).collect();
        let no_start = match &outcomes[..] {
            [Err(Failure::NotStarted(why)), ..] => Some(why.clone()),
            _ => None,
        };
        let work = |(outcome, reference): (Result<Work, Failure>, _)| {
            outcome.unwrap_or_else(|failure| failed(&suite.subjects(reference), &failure.text()))
        };
        Collected {
            works: outcomes.into_iter().zip(references).map(work).collect(),
            notes,
            no_start,
        }
    }
}

pub(super) fn failed(subjects: &[Subject], why: &Text) -> Work {
    Work::new(subjects.iter().map(|&subject| (subject, Err(why.clone()))).collect(), None)
}

/// A student's compiler, once it is known how to start it.
pub(super) struct Runner<'a> {
    pub(super) compiler: Compiler<'a>,
    gatherer: Gatherer<'a>,
    launch: Launch,
}

impl<'a> Runner<'a> {
    /// Builds the compiler and learns to start it, if that can be done, and tells how that went.
    pub(super) fn new(
        suite: &'a Suite,
        references: &[Reference],
        hand_in: &'a Opened,
        student: &str,
        command: &'a Command,
    ) -> (Option<Self>, Vec<Text>) {
        let Some(copy) = &hand_in.scratch else { return (None, Vec::new()) };
        // A compiler may append to its files, and must not find old ones there.
        for (program, reference) in suite.programs.iter().zip(references) {
            let names = suite
                .subjects(reference)
                .into_iter()
                .flat_map(|it| suite.names_of_written(it, program));
            for name in names {
                hand_in
                    .files
                    .matching(&name)
                    .for_each(|found| _ = std::fs::remove_file(&found.path));
            }
        }
        let compiler = match Compiler::new(command, copy.path(), suite.wishes_for(student)) {
            Ok(compiler) => compiler,
            Err(why) => return (None, vec![why]),
        };
        let gatherer = Gatherer::new(suite, &hand_in.files);
        let samples = samples(references);
        let learnt = compiler.learn(samples.len(), |launch, sample| {
            let (program, reference) =
                (&suite.programs[samples[sample]], &references[samples[sample]]);
            let mut subjects = suite.subjects(reference);
            if reference.is_right() && !subjects.contains(&Subject::Tokens) {
                subjects.push(Subject::Tokens);
            }
            let question = Question { program, reference, subjects: &subjects };
            if reference.awaits_model() {
                return model::fit(&compiler, &gatherer, launch, question);
            }
            compiler.run(launch, program, |run| Fit {
                account: Some(run.ended.account()),
                ..fit(suite, reference, &gatherer.written(question, &run))
            })
        });
        (
            learnt.launch.map(|launch| Runner { compiler, gatherer, launch }),
            learnt.note.into_iter().collect(),
        )
    }

    pub(super) fn run(&self, question: Question) -> Result<Work, Failure> {
        if interrupt::is_pending() {
            return Err(Failure::Other(text!("interrupted", "interrumpido")));
        }
        self.compiler
            .run(&self.launch, question.program, |run| self.gatherer.written(question, &run))
    }
}

/// The programs to learn from: the two shortest right ones and the shortest wrong one. One with
/// several lines and a few tokens shows more than one without.
fn samples(references: &[Reference]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..references.len()).collect();
    order.sort_by_key(|&index| {
        let text = references[index].source().text();
        (!text.contains('\n') || text.trim().len() < 8, text.len())
    });
    if references.iter().any(Reference::awaits_model) {
        order.truncate(model::MOST_SAMPLES);
        return order;
    }
    let (right, wrong): (Vec<usize>, Vec<usize>) =
        order.into_iter().partition(|&it| references[it].is_right());
    right.iter().take(1).chain(wrong.first()).chain(right.get(1)).copied().collect()
}

fn fit(suite: &Suite, reference: &Reference, work: &Work) -> Fit {
    let cases = [(reference, work)];
    let mut criteria = suite.criteria.clone();
    (criteria.is_strict, criteria.strict_about) = Default::default();
    let mut fit = Fit::default();
    for (verdict, (subject, file)) in
        crate::compare(&cases, &criteria).concat().iter().zip(&work.files)
    {
        let says_something = file.as_ref().is_ok_and(|it| !it.text().trim().is_empty());
        let is_free = *subject == Subject::Errors && reference.is_right();
        match verdict.status {
            Status::Same if says_something && !is_free => fit.right += 1,
            // A complaint about how it was started reads like an error in the program.
            Status::Different if says_something && *subject != Subject::Errors => fit.wrong += 1,
            Status::Different if is_free && fit.right > 0 => fit.wrong += 1,
            _ => {}
        }
    }
    fit
}
