//! Grades a class: every student's files for every program of a suite.

mod archive;
mod collect;
mod contents;
mod exam;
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

use std::collections::BTreeMap;

use pl1_core::{Source, Text};
use rayon::prelude::*;

use self::exam::Exam;
#[doc(hidden)]
pub use self::generated::{MOST_GENERATED, extension_of};
pub use self::hand_ins::HandIns;
use self::hand_ins::Student;
pub use self::run::Command;
use self::run::Failure;
pub use self::suite::{Options, Suite};
use crate::{Status, Verdict};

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
    let mut by_dialect: BTreeMap<usize, Vec<(usize, &Student)>> = BTreeMap::new();
    for (place, student) in hand_ins.students.iter().enumerate() {
        by_dialect.entry(suite.dialect_of(&student.name)).or_default().push((place, student));
    }
    // The programs and their answers are worked out once for all who share a dialect.
    let grade_dialect = |(dialect, students): (usize, Vec<(usize, &Student)>)| -> Vec<_> {
        let extended = command.and_then(|_| suite.with_generated(dialect));
        let exam = Exam::new(suite, extended.as_ref(), dialect);
        let grade = |(place, student)| {
            let graded = exam.grade(hand_ins, student, command);
            on_graded();
            (place, graded)
        };
        students.into_par_iter().map(grade).collect()
    };
    let graded: BTreeMap<_, _> = by_dialect.into_par_iter().flat_map(grade_dialect).collect();
    let (students, no_starts): (Vec<_>, Vec<_>) = graded.into_values().unzip();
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
