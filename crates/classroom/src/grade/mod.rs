//! Grades a class: every student's files for every program of a suite.

mod archive;
mod collect;
mod contents;
mod gather;
mod generated;
mod hand_ins;
#[doc(hidden)]
pub mod hunt;
mod index;
mod model;
#[doc(hidden)]
pub mod moodle;
mod names;
mod other;
mod patterns;
mod run;
mod settings;
mod suite;
mod warnings;

use pl1_core::{Source, Text};
use rayon::prelude::*;

use self::collect::Collected;
#[doc(hidden)]
pub use self::generated::{MOST_GENERATED, extension_of};
pub use self::hand_ins::HandIns;
use self::hand_ins::{Purpose, Student};
pub use self::run::Command;
use self::run::Failure;
pub use self::suite::{Options, Suite};
use crate::{Reference, Status, Subject, Verdict, Work, interrupt};

/// The grades of a class.
#[derive(Debug)]
#[non_exhaustive]
pub struct Class<'s> {
    /// In order of name.
    pub students: Vec<Grades<'s>>,
    /// Why the command started for nobody, if that is the fault of whoever gave it.
    #[doc(hidden)]
    pub wrong_command: Option<Text>,
    /// The students whose compilers need a program that this machine lacks, with the reason.
    missing_tools: Vec<(String, Text)>,
}

/// The grades of one student.
#[derive(Debug)]
#[non_exhaustive]
pub struct Grades<'s> {
    /// The student's name.
    pub name: String,
    /// Moodle's number for the student or the group, if the hand-in came from an assignment.
    pub id: Option<String>,
    /// What there is to say of the hand-in as a whole.
    pub notes: Vec<Text>,
    /// One for each program of the suite.
    pub cases: Vec<Case<'s>>,
}

/// How one student did on one program.
#[derive(Debug)]
#[non_exhaustive]
pub struct Case<'s> {
    /// The program.
    pub source: &'s Source,
    /// The points won.
    pub score: f64,
    /// The points at stake.
    pub max_score: f64,
    /// One for each file that was graded.
    pub verdicts: Vec<Verdict>,
}

impl Grades<'_> {
    /// The points won.
    pub fn score(&self) -> f64 {
        rounded(self.cases.iter().map(|case| case.score).sum())
    }

    /// The points at stake.
    pub fn max_score(&self) -> f64 {
        rounded(self.cases.iter().map(|case| case.max_score).sum())
    }
}

impl Case<'_> {
    /// Whether every file that was compared is the same as the reference.
    pub fn is_right(&self) -> bool {
        Verdict::are_same(&self.verdicts)
    }
}

pub(crate) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0 + 0.0
}

/// Grades every hand-in, in parallel. With a `command`, it is run for each program in place of reading
/// stored files. `on_graded` is called once for each student.
pub fn grade<'s>(
    suite: &'s Suite,
    hand_ins: &HandIns,
    command: Option<&Command>,
    on_graded: impl Fn() + Sync,
) -> Class<'s> {
    let references = suite.references();
    let grade = |student: &Student| {
        let dialect = suite.dialect_of(&student.name);
        let extended = command.and_then(|_| suite.with_generated(dialect));
        let own_references = extended.as_ref().map(Suite::references);
        let references = own_references.as_ref().map_or(&references[dialect], |it| &it[0]);
        let whole = extended.as_ref().unwrap_or(suite);
        let Collected { works, notes, no_start } =
            collect(whole, references, hand_ins, student, command);
        let pairs: Vec<(&Reference, &Work)> = references.iter().zip(&works).collect();
        let mut verdicts = crate::compare(&pairs, &suite.criteria);
        pl1_compare::require_effort(&pairs, &mut verdicts);
        let generated = verdicts.split_off(suite.programs.len());
        let mut cases = scores(suite, &suite.programs, verdicts);
        if let Some(generation) = suite.settings.generation.as_ref().filter(|_| extended.is_some())
        {
            cases.push(generation.fold(scores(suite, &whole.programs[cases.len()..], generated)));
        }
        on_graded();
        (Grades { name: student.name.clone(), id: student.id.clone(), notes, cases }, no_start)
    };
    let (students, no_starts): (Vec<_>, Vec<_>) = hand_ins.students.par_iter().map(grade).unzip();
    let wrong_command = command.and_then(|it| wrong_command(it, &students, &no_starts));
    let missing_tool = |(student, no_start): (&Grades, Option<Failure>)| match no_start? {
        Failure::NotStarted(why) => Some((student.name.clone(), why)),
        _ => None,
    };
    let missing_tools = students.iter().zip(no_starts).filter_map(missing_tool).collect();
    Class { students, wrong_command, missing_tools }
}

/// Why `command` started for nobody, if that is not the fault of the hand-ins.
fn wrong_command(
    command: &Command,
    students: &[Grades],
    no_starts: &[Option<Failure>],
) -> Option<Text> {
    let mut verdicts = students.iter().flat_map(|it| &it.cases).flat_map(|it| &it.verdicts);
    if verdicts.any(|it| matches!(it.status, Status::Same | Status::Different)) {
        return None;
    }
    // One student may simply have left their program out, but a whole class has not.
    let fits_nobody =
        !command.is_auto() && students.len() > 1 && no_starts.iter().all(Option::is_some);
    let is_to_blame = |why: &&Failure| fits_nobody || matches!(why, Failure::NotStarted(_));
    no_starts.iter().flatten().find(is_to_blame).cloned().map(Failure::text)
}

fn collect(
    suite: &Suite,
    references: &[Reference],
    hand_ins: &HandIns,
    student: &Student,
    command: Option<&Command>,
) -> Collected {
    if interrupt::is_pending() {
        return Collected::lost(suite, references, &Text::new("interrupted", "interrumpido"));
    }
    let most_bytes = || {
        let of = |it: &Reference| {
            suite.subjects(it).into_iter().map(|subject| it.most_bytes(subject)).max()
        };
        references.iter().filter_map(of).max().unwrap_or_default().max(1 << 20) as u64
    };
    let purpose =
        command.map_or_else(|| Purpose::Reading { most_bytes: most_bytes() }, |_| Purpose::Running);
    match (hand_ins.open(student, purpose), command) {
        (Err(why), _) => Collected::lost(suite, references, &why),
        (Ok(hand_in), None) => Collected::stored(suite, references, &hand_in),
        (Ok(hand_in), Some(command)) => {
            Collected::by_running(suite, references, &hand_in, student, command)
        }
    }
}

fn scores<'s>(
    suite: &Suite,
    programs: &'s [suite::Program],
    verdicts: Vec<Vec<Verdict>>,
) -> Vec<Case<'s>> {
    programs
        .iter()
        .zip(verdicts)
        .map(|(program, verdicts)| score(suite, program, verdicts))
        .collect()
}

/// A program's points are shared among its files by their weights.
fn score<'s>(suite: &Suite, program: &'s suite::Program, verdicts: Vec<Verdict>) -> Case<'s> {
    let weight = |only_right: bool| -> f64 {
        let compared = verdicts.iter().filter(|verdict| verdict.status != Status::Skipped);
        let counted = compared.filter(|verdict| !only_right || verdict.status == Status::Same);
        counted.map(|verdict| suite.weight(verdict.subject)).sum()
    };
    // Saying nothing is not enough to win the points for finding no errors.
    let mut others = verdicts.iter().filter(|it| it.subject != Subject::Errors).peekable();
    let has_only_silence =
        others.peek().is_some() && others.all(|it| it.status == Status::Unreadable);
    let (won, all) = (if has_only_silence { 0.0 } else { weight(true) }, weight(false));
    let max_score = if all > 0.0 { program.weight } else { 0.0 };
    Case {
        source: &program.source,
        score: if all > 0.0 { max_score * won / all } else { 0.0 },
        max_score,
        verdicts,
    }
}
