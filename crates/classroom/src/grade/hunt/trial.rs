//! What came of running the compiler on one program, and whether two failures are one bug.

use pl1_compare::sorting;
use pl1_core::{Source, TokenClass};

use super::manner::Manner;
use crate::{Reference, Subject, Verdict, Work};

/// What the compiler produced for one program.
pub(super) struct Run<'a> {
    pub(super) reference: &'a Reference<'a>,
    pub(super) work: Work,
    pub(super) has_timed_out: bool,
}

impl Run<'_> {
    fn file(&self, subject: Subject) -> Option<&Source> {
        self.work.files.iter().find(|(it, _)| *it == subject)?.1.as_ref().ok()
    }

    /// The line of the compiler's own file that has the first difference about `subject`.
    fn first_wrong_line(&self, subject: Subject, verdicts: &[Verdict]) -> Option<String> {
        let verdict = verdicts.iter().find(|it| it.subject == subject)?;
        let index = verdict.differences.first()?.line?.checked_sub(1)?;
        let line = self.file(subject)?.text().lines().nth(index as usize)?;
        Some(line.trim().to_owned())
    }
}

/// A run, once it is judged.
pub(super) struct Trial {
    pub(super) text: String,
    pub(super) is_program_right: bool,
    pub(super) verdicts: Vec<Verdict>,
    /// How the compiler fails, if it does.
    pub(super) manner: Option<Manner>,
    /// The compiler's own line for the first difference.
    pub(super) said: Option<String>,
    pub(super) has_timed_out: bool,
    gist: Vec<String>,
}

impl Trial {
    pub(super) fn new(run: &Run, verdicts: Vec<Verdict>) -> Trial {
        let reference = run.reference;
        let told = run.file(Subject::Errors).and_then(|file| sorting::class_told(reference, file));
        let manner = Manner::of(reference, &verdicts, told);
        Trial {
            text: reference.source().text().to_owned(),
            is_program_right: reference.is_right(),
            said: manner.as_ref().and_then(|it| run.first_wrong_line(it.subject, &verdicts)),
            gist: if manner.is_some() { gist(reference) } else { Vec::new() },
            has_timed_out: run.has_timed_out,
            verdicts,
            manner,
        }
    }

    pub(super) fn fails(&self) -> bool {
        self.manner.is_some()
    }

    pub(super) fn fails_on_a_wrong_program(&self) -> bool {
        self.fails() && !self.is_program_right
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
        // A compiler that refuses a right construct refuses it before a later fault too.
        let is_side_effect = !self.fails_on_a_wrong_program()
            && other.fails_on_a_wrong_program()
            && self.gist.iter().all(|word| other.gist.contains(word));
        let tells_an_error =
            |it: &Trial| it.manner.as_ref().is_some_and(Manner::is_about_a_told_error);
        (self.has_symptom_of(other)
            && (share_a_word || self.gist.is_empty() || other.gist.is_empty()))
            || (is_side_effect && tells_an_error(other))
    }
}

/// The keywords, operators, literals and comments of a program, in order. Names and delimiters say
/// little about which bug it shows.
pub(super) fn gist(reference: &Reference) -> Vec<String> {
    let (source, analysis) = (reference.source(), reference.analysis());
    let mut gist = Vec::new();
    let mut done = 0;
    for token in &analysis.tokens {
        let between = source.text().get(done..token.span.start as usize).unwrap_or_default().trim();
        gist.extend(between.get(..2).map(String::from));
        done = token.span.end as usize;
        let (kind, text) = (analysis.lexicon[token.kind], source.slice(token.span));
        let is_plain_literal = !kind.is_fixed() && text.len() < 5;
        if kind.class != TokenClass::Name && !is_plain_literal && !"(){};,=".contains(text) {
            gist.push(text.to_owned());
        }
    }
    gist
}
