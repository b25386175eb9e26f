//! Grades a class: every student's files for every program of a suite.

mod archive;
mod contents;
mod hand_ins;
mod index;
pub mod moodle;
mod names;
mod runner;
mod settings;
mod suite;
mod warnings;

use std::sync::Arc;

use pl1_core::{Source, Text, text};
use rayon::prelude::*;

pub use self::hand_ins::HandIns;
use self::hand_ins::{Opened, Purpose, Student};
pub use self::runner::Command;
use self::runner::Workshop;
pub use self::suite::{Options, Suite};
use crate::{HandedIn, Reference, Status, Subject, Verdict, Work};

/// The grades of a class.
#[derive(Debug)]
#[non_exhaustive]
pub struct Class<'s> {
    /// In order of name.
    pub students: Vec<Grades<'s>>,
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
        let references = &references[suite.dialect_of(&student.name)];
        let mut notes = Vec::new();
        let works = collect(suite, references, hand_ins, student, command, &mut notes);
        let works = works.unwrap_or_else(|why| {
            let lost = |reference| {
                let subjects = suite.subjects(reference).into_iter();
                Work::new(subjects.map(|subject| (subject, Err(why.clone()))).collect(), None)
            };
            references.iter().map(lost).collect()
        });
        let pairs: Vec<(&Reference, &Work)> = references.iter().zip(&works).collect();
        let mut verdicts = crate::compare(&pairs, &suite.criteria);
        pl1_compare::require_effort(&pairs, &mut verdicts);
        let cases = verdicts.into_iter().zip(&suite.programs);
        let cases = cases.map(|(verdicts, program)| score(suite, program, verdicts)).collect();
        on_graded();
        Grades { name: student.name.clone(), id: student.id.clone(), notes, cases }
    };
    Class { students: hand_ins.students.par_iter().map(grade).collect() }
}

/// One student's work on each program.
fn collect(
    suite: &Suite,
    references: &[Reference],
    hand_ins: &HandIns,
    student: &Student,
    command: Option<&Command>,
    notes: &mut Vec<Text>,
) -> Result<Vec<Work>, Text> {
    let reading = Purpose::Reading { most_bytes: 4 << 20 };
    let hand_in = hand_ins.open(student, command.map_or(reading, |_| Purpose::Running))?;
    notes.clone_from(&hand_in.notes);
    let shared_grammar = hand_in.files.read(&suite.shared_grammar).map(Arc::new);
    let workshop = (command.zip(hand_in.scratch.as_ref()))
        .map(|(command, copy)| Workshop::new(command, copy.path(), &hand_in.files));
    let work = |(program, reference): (&suite::Program, &Reference)| {
        let subjects = suite.subjects(reference);
        let (files, own_grammar) = match &workshop {
            Some(workshop) => workshop.run(suite, program, &subjects),
            None => read_stored(suite, program, &subjects, &hand_in),
        };
        let grammar = own_grammar.map(Arc::new).or_else(|| shared_grammar.clone());
        Work::new(files, grammar)
    };
    Ok(suite.programs.iter().zip(references).map(work).collect())
}

/// What a hand-in holds about each subject of `program`, and the grammar of that program alone.
fn read_stored(
    suite: &Suite,
    program: &suite::Program,
    subjects: &[Subject],
    hand_in: &Opened,
) -> (Vec<(Subject, HandedIn)>, Option<HandedIn>) {
    let name = |subject: Subject| suite.file_name(subject.name(), program);
    let stored: Vec<_> = subjects.iter().map(|&it| hand_in.files.read(&name(it))).collect();
    let has_any = stored.iter().any(Option::is_some);
    let absent = |subject: Subject| match &hand_in.loss {
        // A compiler that finds no errors need not write a file of them.
        _ if subject == Subject::Errors && has_any => {
            Source::new("", "").map_err(|error| error.text())
        }
        Some(why) => Err(text!("{}; {why}", "{}; {why}", missing(&name(subject)))),
        None => Err(missing(&name(subject))),
    };
    let files = subjects.iter().zip(stored);
    let files = files.map(|(&subject, file)| (subject, file.unwrap_or_else(|| absent(subject))));
    let grammar_name = suite.file_name("grammar", program);
    let has_own_grammar =
        subjects.contains(&Subject::Parse) && grammar_name != suite.shared_grammar;
    (files.collect(), has_own_grammar.then(|| hand_in.files.read(&grammar_name)).flatten())
}

fn missing(name: &str) -> Text {
    text!("there is no file {}", "no hay ningún fichero {}", Text::code(name))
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
