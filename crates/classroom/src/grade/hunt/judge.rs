//! Runs the compiler on programs and judges the artefacts that it produces.

use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashSet;
use pl1_core::Text;
use rayon::prelude::*;

use super::trial::{Run, Trial, gist};
use crate::grade::Suite;
use crate::grade::collect::{Runner, failed};
use crate::grade::gather::Question;
use crate::grade::run::Failure;
use crate::grade::suite::{Program, USUAL};
use crate::{Reference, Status, Subject, Verdict};

/// So many right programs show which artefacts the compiler produces, and whether it works at all.
const FIRST_RIGHT: usize = 12;
/// After so many, the remaining programs are not run.
const MOST_TIME_OUTS: usize = 6;
const MOST_ANCHORS: usize = 16;

/// How the runs of a survey have gone so far.
#[derive(Default)]
struct Tally {
    done: AtomicUsize,
    time_outs: AtomicUsize,
}

pub(super) struct Judge<'a> {
    suite: &'a Suite,
    runner: &'a Runner<'a>,
    pub(super) subjects: Vec<Subject>,
    pub(super) fails_on_everything: bool,
    /// Programs whose tokens were right. Beside them, the codes of a short one mean what they did.
    anchors: Vec<Run<'a>>,
}

impl<'a> Judge<'a> {
    /// Tries the compiler on the whole suite, unless its start shows that to be useless.
    pub(super) fn survey(
        suite: &'a Suite,
        references: &'a [Reference<'a>],
        runner: &'a Runner<'a>,
        on_run: impl Fn(usize) + Sync,
    ) -> Result<(Self, Vec<Trial>), Text> {
        let a_right_one = references.iter().find(|it| it.is_right());
        let mut judge = Judge {
            suite,
            runner,
            subjects: a_right_one.map(|it| suite.subjects(it)).unwrap_or_default(),
            fails_on_everything: false,
            anchors: Vec::new(),
        };
        let cases: Vec<_> = suite.programs.iter().zip(references).collect();
        let mut right_ones = (0..references.len()).filter(|&index| references[index].is_right());
        let (first, rest) = cases.split_at(right_ones.nth(FIRST_RIGHT).unwrap_or(cases.len()));
        let tally = Tally::default();

        let mut runs = judge.run_all(first, &tally, &on_run)?;
        judge.keep_produced(&mut runs);
        let mut trials = judge.trials(&runs);
        if shows_signs_of_life(&trials) {
            runs.extend(judge.run_all(rest, &tally, &on_run)?);
            trials = judge.trials(&runs);
        }

        let refuses_all = trials.iter().filter(|it| it.is_program_right).all(Trial::fails);
        // One that writes nothing passes every right program, and only those.
        let is_mute = judge.subjects == [Subject::Errors]
            && trials.iter().filter(|it| !it.is_program_right).all(Trial::fails);
        if refuses_all {
            trials.retain(|trial| !trial.fails_on_a_wrong_program());
        }
        judge.fails_on_everything = refuses_all || is_mute;
        judge.keep_anchors(runs);
        Ok((judge, trials))
    }

    /// Tries the compiler on one more program.
    pub(super) fn try_on(&self, text: &str) -> Option<Trial> {
        let frontend = &*self.suite.frontends[USUAL];
        let program = Program::generated("prueba", frontend.language(), text)?;
        let reference = self.suite.reference(frontend, &program);
        let run = self.run(&program, &reference).ok()?;
        let anchors = self
            .anchors
            .iter()
            .filter(|_| reference.is_right())
            .map(|anchor| (anchor.reference, &anchor.work));
        let cases: Vec<_> = anchors.chain([(&reference, &run.work)]).collect();
        let verdicts = crate::compare(&cases, &self.suite.criteria).pop()?;
        Some(Trial::new(&run, verdicts))
    }

    /// Runs the `cases` in parallel, until too many have timed out.
    fn run_all(
        &self,
        cases: &[(&Program, &'a Reference<'a>)],
        tally: &Tally,
        on_run: &(impl Fn(usize) + Sync),
    ) -> Result<Vec<Run<'a>>, Text> {
        let run = |&(program, reference)| {
            let run = self.run(program, reference)?;
            tally.time_outs.fetch_add(usize::from(run.has_timed_out), Ordering::Relaxed);
            on_run(tally.done.fetch_add(1, Ordering::Relaxed) + 1);
            Ok(run)
        };
        let has_patience = || tally.time_outs.load(Ordering::Relaxed) < MOST_TIME_OUTS;
        cases.par_iter().with_max_len(1).filter(|_| has_patience()).map(run).collect()
    }

    fn run<'r>(&self, program: &Program, reference: &'r Reference<'r>) -> Result<Run<'r>, Text> {
        let subjects = if reference.is_right() { &self.subjects[..] } else { &[Subject::Errors] };
        match self.runner.run(Question { program, reference, subjects }) {
            Ok(work) => Ok(Run { reference, work, has_timed_out: false }),
            Err(Failure::NotStarted(why) | Failure::Unfit(why)) => Err(why),
            Err(failure) => {
                let has_timed_out = matches!(failure, Failure::TimedOut(_));
                let work = failed(&[Subject::Errors], &failure.text());
                Ok(Run { reference, work, has_timed_out })
            }
        }
    }

    fn verdicts(&self, runs: &[Run]) -> Vec<Vec<Verdict>> {
        let cases: Vec<_> = runs.iter().map(|run| (run.reference, &run.work)).collect();
        crate::compare(&cases, &self.suite.criteria)
    }

    fn trials(&self, runs: &[Run]) -> Vec<Trial> {
        let verdicts = self.verdicts(runs);
        runs.iter().zip(verdicts).map(|(run, verdicts)| Trial::new(run, verdicts)).collect()
    }

    /// Leaves out the artefacts that the `runs` do not have.
    fn keep_produced(&mut self, runs: &mut [Run]) {
        let verdicts = self.verdicts(runs);
        let is_produced = |subject: Subject| {
            let statuses =
                || verdicts.iter().flatten().filter(|it| it.subject == subject).map(|it| it.status);
            // A stray message in a run or two may read like a listing.
            let readable = statuses().filter(|&it| it != Status::Unreadable).count();
            statuses().any(|it| it == Status::Same) || readable * 2 > statuses().count()
        };
        self.subjects.retain(|&subject| subject == Subject::Errors || is_produced(subject));
        for run in runs {
            run.work.files.retain(|(subject, _)| self.subjects.contains(subject));
        }
    }

    /// Keeps a few listings that have between them the most kinds of token.
    fn keep_anchors(&mut self, mut runs: Vec<Run<'a>>) {
        for run in &mut runs {
            run.work.files.retain(|(subject, _)| *subject == Subject::Tokens);
        }
        let verdicts = self.verdicts(&runs);
        let right = runs.into_iter().zip(verdicts).filter(|(_, it)| Verdict::are_same(it));
        let mut seen = HashSet::default();
        for (run, _) in right {
            let seen_before = seen.len();
            seen.extend(gist(run.reference).into_iter().filter(|word| word.len() < 10));
            if seen.len() > seen_before && self.anchors.len() < MOST_ANCHORS {
                self.anchors.push(run);
            }
        }
    }
}

/// Whether the compiler produced something that can be read for any right program.
fn shows_signs_of_life(trials: &[Trial]) -> bool {
    let is_readable =
        |trial: &Trial| trial.manner.as_ref().is_none_or(|it| it.status != Status::Unreadable);
    trials.iter().filter(|it| it.is_program_right).any(is_readable)
}
