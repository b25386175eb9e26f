//! Runs the compiler on programs and judges the artefacts that it produces.

use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashSet;
use pl1_compare::sorting;
use pl1_core::Text;
use rayon::prelude::*;

use super::manner::{self, Manner};
use crate::grade::Suite;
use crate::grade::collect::{Runner, failed};
use crate::grade::gather::Question;
use crate::grade::run::Failure;
use crate::grade::suite::{Program, USUAL};
use crate::{Reference, Status, Subject, Verdict, Work};

/// So many right programs show which artefacts the compiler produces, and whether it works at all.
const FIRST_RIGHT: usize = 12;
/// After so many, the remaining programs are not run.
const MOST_TIME_OUTS: usize = 6;
const MOST_ANCHORS: usize = 16;

/// What came of one program.
pub(super) struct Trial {
    pub(super) text: String,
    pub(super) verdicts: Vec<Verdict>,
    pub(super) manner: Option<Manner>,
    pub(super) said: Option<String>,
    pub(super) has_timed_out: bool,
    gist: Vec<String>,
}

impl Trial {
    fn new(reference: &Reference, run: &Run, verdicts: Vec<Verdict>) -> Trial {
        let file = |subject| run.work.files.iter().find(|(it, _)| *it == subject)?.1.as_ref().ok();
        let told = file(Subject::Errors).and_then(|file| sorting::class_told(reference, file));
        let manner = Manner::of(reference, &verdicts, told);
        let said = manner.as_ref().and_then(|manner| {
            let line = verdicts
                .iter()
                .find(|it| it.subject == manner.subject)?
                .differences
                .first()?
                .line?;
            Some(
                file(manner.subject)?
                    .text()
                    .lines()
                    .nth(line.checked_sub(1)? as usize)?
                    .trim()
                    .to_owned(),
            )
        });
        let gist = if manner.is_some() { manner::gist(reference) } else { Vec::new() };
        Trial {
            text: reference.source().text().to_owned(),
            verdicts,
            manner,
            said,
            has_timed_out: run.has_timed_out,
            gist,
        }
    }

    fn has_symptom_of(&self, other: &Trial) -> bool {
        let symptom =
            |it: &Trial| it.manner.as_ref().map(|manner| manner.symptom(it.said.as_deref()));
        symptom(self) == symptom(other)
    }

    /// Whether `other` has this one's symptom, and all that its program has.
    pub(super) fn explains(&self, other: &Trial) -> bool {
        let mut theirs = other.gist.iter();
        self.has_symptom_of(other) && self.gist.iter().all(|word| theirs.any(|it| it == word))
    }

    /// Whether two shrunk failures are likely to be one bug. If not, mending one brings the other out.
    pub(super) fn resembles(&self, other: &Trial) -> bool {
        let share_a_word = self.gist.iter().any(|word| other.gist.contains(word));
        let is_right = |it: &Trial| it.manner.as_ref().is_none_or(|manner| manner.fault.is_none());
        // A compiler that refuses a right construct refuses it before a later fault too.
        let is_side_effect = is_right(self)
            && !is_right(other)
            && self.gist.iter().all(|word| other.gist.contains(word));
        let tells_an_error =
            |it: &Trial| it.manner.as_ref().is_some_and(Manner::is_about_a_told_error);
        (self.has_symptom_of(other)
            && (share_a_word || self.gist.is_empty() || other.gist.is_empty()))
            || (is_side_effect && tells_an_error(other))
    }
}

struct Run {
    work: Work,
    has_timed_out: bool,
}

pub(super) struct Judge<'a> {
    suite: &'a Suite,
    runner: &'a Runner<'a>,
    pub(super) subjects: Vec<Subject>,
    pub(super) fails_on_everything: bool,
    /// Programs whose tokens were right. Beside them, the codes of a short one mean what they did.
    anchors: Vec<(&'a Reference<'a>, Work)>,
}

impl<'a> Judge<'a> {
    /// Tries the compiler on the whole suite, unless its start shows that to be useless.
    pub(super) fn survey(
        suite: &'a Suite,
        references: &'a [Reference<'a>],
        runner: &'a Runner<'a>,
        on_run: impl Fn(usize) + Sync,
    ) -> Result<(Self, Vec<Trial>), Text> {
        let offered = references
            .iter()
            .find(|it| it.is_right())
            .map(|it| suite.subjects(it))
            .unwrap_or_default();
        let mut judge = Judge {
            suite,
            runner,
            subjects: offered,
            fails_on_everything: false,
            anchors: Vec::new(),
        };
        let (done, time_outs) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let run_all = |judge: &Judge, indices: &[usize]| -> Result<Vec<(usize, Run)>, Text> {
            let due = indices
                .par_iter()
                .with_max_len(1)
                .filter(|_| time_outs.load(Ordering::Relaxed) < MOST_TIME_OUTS);
            let run = |&index: &usize| {
                let run = judge.run(&suite.programs[index], &references[index])?;
                time_outs.fetch_add(usize::from(run.has_timed_out), Ordering::Relaxed);
                on_run(done.fetch_add(1, Ordering::Relaxed) + 1);
                Ok((index, run))
            };
            due.map(run).collect()
        };
        let mut right = 0;
        let (first, rest): (Vec<usize>, Vec<usize>) = (0..references.len()).partition(|&index| {
            right += usize::from(references[index].is_right());
            right <= FIRST_RIGHT
        });
        let mut runs = run_all(&judge, &first)?;
        judge.keep_produced(references, &mut runs);
        let mut trials = judge.trials(references, &runs);
        let of_right = |trials: &[Trial], runs: &[(usize, Run)]| -> Vec<Option<Status>> {
            let right =
                trials.iter().zip(runs).filter(|(_, (index, _))| references[*index].is_right());
            right.map(|(trial, _)| trial.manner.as_ref().map(|it| it.status)).collect()
        };
        if of_right(&trials, &runs).iter().any(|&it| it != Some(Status::Unreadable)) {
            runs.extend(run_all(&judge, &rest)?);
            trials = judge.trials(references, &runs);
        }
        let refuses_all = of_right(&trials, &runs).iter().all(Option::is_some);
        if refuses_all {
            trials.retain(|trial| trial.manner.as_ref().is_none_or(|it| it.fault.is_none()));
        }
        // One that writes nothing passes every right program, and only those.
        let mut of_wrong =
            trials.iter().zip(&runs).filter(|(_, (index, _))| !references[*index].is_right());
        let is_mute = judge.subjects == [Subject::Errors]
            && of_wrong.all(|(trial, _)| trial.manner.is_some());
        judge.fails_on_everything = refuses_all || is_mute;
        judge.keep_anchors(references, runs);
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
            .map(|(reference, work)| (*reference, work));
        let cases: Vec<_> = anchors.chain([(&reference, &run.work)]).collect();
        let verdicts = crate::compare(&cases, &self.suite.criteria).pop()?;
        Some(Trial::new(&reference, &run, verdicts))
    }

    fn run(&self, program: &Program, reference: &Reference) -> Result<Run, Text> {
        let subjects = if reference.is_right() { &self.subjects[..] } else { &[Subject::Errors] };
        match self.runner.run(Question { program, reference, subjects }) {
            Ok(work) => Ok(Run { work, has_timed_out: false }),
            Err(Failure::NotStarted(why) | Failure::Unfit(why)) => Err(why),
            Err(failure) => {
                let has_timed_out = matches!(failure, Failure::TimedOut(_));
                Ok(Run { work: failed(&[Subject::Errors], &failure.text()), has_timed_out })
            }
        }
    }

    fn trials(&self, references: &[Reference], runs: &[(usize, Run)]) -> Vec<Trial> {
        let cases: Vec<_> =
            runs.iter().map(|(index, run)| (&references[*index], &run.work)).collect();
        let verdicts = crate::compare(&cases, &self.suite.criteria);
        runs.iter()
            .zip(verdicts)
            .map(|((index, run), verdicts)| Trial::new(&references[*index], run, verdicts))
            .collect()
    }

    /// Leaves out the artefacts that the `runs` do not have.
    fn keep_produced(&mut self, references: &[Reference], runs: &mut [(usize, Run)]) {
        let trials = self.trials(references, runs);
        let verdicts = || trials.iter().flat_map(|trial| &trial.verdicts);
        let is_produced = |subject: Subject| {
            let statuses = || verdicts().filter(|it| it.subject == subject).map(|it| it.status);
            // A stray message in a run or two may read like a listing.
            let readable = statuses().filter(|&it| it != Status::Unreadable).count();
            statuses().any(|it| it == Status::Same) || readable * 2 > statuses().count()
        };
        self.subjects.retain(|&subject| subject == Subject::Errors || is_produced(subject));
        for (_, run) in runs {
            run.work.files.retain(|(subject, _)| self.subjects.contains(subject));
        }
    }

    /// Keeps a few listings that have between them the most kinds of token.
    fn keep_anchors(&mut self, references: &'a [Reference<'a>], runs: Vec<(usize, Run)>) {
        let mut listings: Vec<_> =
            runs.into_iter().map(|(index, run)| (&references[index], run.work)).collect();
        for (_, work) in &mut listings {
            work.files.retain(|(subject, _)| *subject == Subject::Tokens);
        }
        let cases: Vec<_> = listings.iter().map(|(reference, work)| (*reference, work)).collect();
        let verdicts = crate::compare(&cases, &self.suite.criteria);
        let mut seen = HashSet::default();
        for ((reference, work), verdicts) in listings.into_iter().zip(verdicts) {
            let words =
                if Verdict::are_same(&verdicts) { manner::gist(reference) } else { Vec::new() };
            let new = words
                .into_iter()
                .filter(|word| word.len() < 10 && seen.insert(word.clone()))
                .count();
            if new > 0 && self.anchors.len() < MOST_ANCHORS {
                self.anchors.push((reference, work));
            }
        }
    }
}
