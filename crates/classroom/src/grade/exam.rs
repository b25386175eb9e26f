//! Grades one student on the programs of their dialect.

use pl1_core::Text;

use super::collect::Collected;
use super::hand_ins::{Purpose, Student};
use super::run::Failure;
use super::suite::{Program, USUAL};
use super::{Case, Command, Grades, HandIns, Suite};
use crate::{Reference, Status, Subject, Verdict, Work, interrupt};

/// What all the students of one dialect are asked, with the right answers.
pub(super) struct Exam<'s, 'e> {
    suite: &'s Suite,
    /// The same with the generated programs after its own, if there are any.
    extended: Option<&'e Suite>,
    references: Vec<Reference<'e>>,
}

impl<'s: 'e, 'e> Exam<'s, 'e> {
    /// `extended` comes from [`Suite::with_generated`], and so has no dialect but this one.
    pub(super) fn new(suite: &'s Suite, extended: Option<&'e Suite>, dialect: usize) -> Self {
        let references = match extended {
            Some(extended) => extended.references(USUAL),
            None => suite.references(dialect),
        };
        Exam { suite, extended, references }
    }

    /// A student's grades, and why their compiler did not start, if it did not.
    pub(super) fn grade(
        &self,
        hand_ins: &HandIns,
        student: &Student,
        command: Option<&Command>,
    ) -> (Grades<'s>, Option<Failure>) {
        let suite = self.suite;
        let Collected { works, notes, no_start } =
            collect(self.extended.unwrap_or(suite), &self.references, hand_ins, student, command);
        let pairs: Vec<(&Reference, &Work)> = self.references.iter().zip(&works).collect();
        let mut verdicts = crate::compare(&pairs, &suite.criteria);
        pl1_compare::require_effort(&pairs, &mut verdicts);
        let of_generated = verdicts.split_off(suite.programs.len());
        let mut cases = scores(suite, &suite.programs, verdicts);
        if let (Some(generation), Some(extended)) = (&suite.settings.generation, self.extended) {
            let generated = &extended.programs[suite.programs.len()..];
            cases.push(generation.fold(scores(suite, generated, of_generated)));
        }
        (Grades { name: student.name.clone(), id: student.id.clone(), notes, cases }, no_start)
    }
}

/// What a student has to show for each program: stored files, or what `command` produces.
pub(super) fn collect(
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
    programs: &'s [Program],
    verdicts: Vec<Vec<Verdict>>,
) -> Vec<Case<'s>> {
    programs
        .iter()
        .zip(verdicts)
        .map(|(program, verdicts)| score(suite, program, verdicts))
        .collect()
}

/// A program's points are shared among its files by their weights.
fn score<'s>(suite: &Suite, program: &'s Program, verdicts: Vec<Verdict>) -> Case<'s> {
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
