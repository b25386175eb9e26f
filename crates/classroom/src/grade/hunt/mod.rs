//! Looks for the bugs of one compiler: runs it on generated programs, and shrinks those that it fails on.

mod judge;
mod manner;
mod saved;
mod trial;

use std::path::Path;
use std::sync::Arc;

use pl1_core::{Frontend, Phase, Source, Text, text};
use pl1_generate::Generator;

use self::judge::Judge;
use self::saved::FOLDER;
pub use self::saved::programs_in;
use self::trial::Trial;
use super::collect::Runner;
use super::hand_ins::Purpose;
use super::run::Outlook;
use super::suite::{Program, USUAL};
use super::{Command, HandIns, Suite};
use crate::{Subject, Verdict, interrupt};

/// How many failing programs are shrunk, and how many runs each may take.
const MOST_SHRUNK: usize = 12;
const MOST_RUNS_TO_SHRINK: usize = 150;
/// A run that never ends costs the whole time limit.
const COST_OF_A_TIME_OUT: usize = 25;

/// What to try a compiler on.
pub struct Plan<'a> {
    /// The compiler's folder.
    pub folder: &'a Path,
    /// Its dialect.
    pub frontend: Arc<dyn Frontend>,
    /// How it is run.
    pub command: &'a Command,
    /// Which generated programs it gets.
    pub seed: u64,
    /// The last phase that it has.
    pub last_phase: Phase,
    /// Programs of the student's own, to try too.
    pub own_programs: Vec<Source>,
}

/// How far a hunt has got.
#[derive(Clone, Copy)]
pub enum Stage {
    /// So many programs have been run, of all that there are.
    Running(usize, usize),
    /// This failure, counting from 1, is being shrunk.
    Shrinking(usize),
}

/// One distinct way in which the compiler is wrong.
pub struct Failure {
    /// A smallest program that shows it, named as it was saved.
    pub program: Source,
    /// What was expected and what came.
    pub verdicts: Vec<Verdict>,
    /// The compiler's own line for the first difference.
    pub said: Option<String>,
    /// The rule that is broken.
    pub rule: Text,
}

/// What a hunt found.
#[derive(Default)]
pub struct Findings {
    /// How many programs the compiler was tried on, before any shrinking.
    pub programs: usize,
    /// How many of them it failed on.
    pub failed: usize,
    /// How often it was started.
    pub runs: usize,
    /// The artefacts that it produces, and that were judged.
    pub subjects: Vec<Subject>,
    /// Its distinct failures, simplest first.
    pub failures: Vec<Failure>,
    /// What was guessed, or could not be done.
    pub notes: Vec<Text>,
}

/// Fails if the compiler cannot be started at all.
pub fn hunt(plan: &Plan, on_progress: impl Fn(Stage) + Sync) -> Result<Findings, Text> {
    let generator = Generator::new(&*plan.frontend)?;
    let language = plan.frontend.language();
    let saved = programs_in(&plan.folder.join(FOLDER));
    let generated = generator.suite(plan.seed, None, plan.last_phase);
    let texts = saved
        .iter()
        .chain(&plan.own_programs)
        .map(Source::text)
        .chain(generated.iter().map(|it| &*it.text));
    let programs = texts.filter_map(|text| Program::generated("prueba", language, text)).collect();
    let suite = Suite::of(plan.frontend.clone(), programs, plan.last_phase);
    let references = suite.references(USUAL);

    let hand_ins = HandIns::of_student(plan.folder)?;
    let hand_in = hand_ins.open(&hand_ins.students[0], Purpose::Running)?;
    let (runner, notes) = Runner::new(&suite, &references, &hand_in, "", plan.command);
    let runner = runner
        .filter(|it| it.outlook == Outlook::Hopeful)
        .ok_or_else(|| Text::either(notes.clone()))?;
    let (judge, mut trials) = Judge::survey(&suite, &references, &runner, |done| {
        on_progress(Stage::Running(done, references.len()))
    })?;

    let mut findings = Findings {
        programs: trials.len(),
        subjects: judge.subjects.clone(),
        notes,
        ..Findings::default()
    };
    trials.retain(Trial::fails);
    findings.failed = trials.len();
    trials.sort_by_key(|trial| trial.text.len());
    if judge.fails_on_everything {
        trials.truncate(1);
        findings.notes.push(text!(
            "the compiler fails on everything, so only one program is shown: check the command, `--dialect` and `--phase`",
            "el compilador falla con todo, así que solo se muestra un programa: revisa la orden, `--dialect` y `--phase`"
        ));
    }
    let distinct = distinct(&generator, &judge, plan.last_phase, trials, &on_progress);
    findings.failures = saved::save(plan, &generator, distinct, &mut findings.notes);
    findings.runs = runner.compiler.runs();
    Ok(findings)
}

/// Shrinks the `failed` trials that no smaller one explains.
fn distinct(
    generator: &Generator,
    judge: &Judge,
    last_phase: Phase,
    mut failed: Vec<Trial>,
    on_progress: &impl Fn(Stage),
) -> Vec<Trial> {
    let mut distinct: Vec<Trial> = Vec::new();
    for turn in 1..=MOST_SHRUNK {
        // A manner that has not been seen yet is the likeliest to be another bug.
        let seen = |trial: &Trial| distinct.iter().filter(|it| it.manner == trial.manner).count();
        let Some(next) = (0..failed.len()).min_by_key(|&index| seen(&failed[index])) else { break };
        on_progress(Stage::Shrinking(turn));
        let mut smallest = failed.remove(next);
        let (start, mut runs) = (smallest.text.clone(), 0);
        generator.shrink(&start, last_phase, |text| {
            if runs >= MOST_RUNS_TO_SHRINK || interrupt::is_pending() {
                return false;
            }
            let Some(trial) = judge.try_on(text) else { return false };
            runs += if trial.has_timed_out { COST_OF_A_TIME_OUT } else { 1 };
            let fails_alike = trial.manner == smallest.manner;
            if fails_alike {
                smallest = trial;
            }
            fails_alike
        });
        failed.retain(|trial| !smallest.explains(trial));
        distinct.push(smallest);
    }
    // Of those that resemble one another, the shortest stays, and a right program before a wrong one.
    distinct.sort_by_key(|trial| (trial.fails_on_a_wrong_program(), trial.text.len()));
    let is_new =
        |index: usize| !distinct[..index].iter().any(|known| known.resembles(&distinct[index]));
    let mut are_new = (0..distinct.len()).map(is_new).collect::<Vec<_>>().into_iter();
    distinct.retain(|_| are_new.next() == Some(true));
    distinct
}
