//! Hands each of a student's files to the comparison for its subject.

use std::vec;

use pl1_core::{Source, Text};

use crate::model::{self, Truth};
use crate::{Criteria, HandedIn, NoteKind, Reference, Subject, Verdict, Work};
use crate::{code, errors, output, parse, symbols, tokens};

/// Judges one student's work on each program. Token codes are inferred once, from all of it.
pub fn compare(cases: &[(&Reference, &Work)], criteria: &Criteria) -> Vec<Vec<Verdict>> {
    let mut judge = Judge::new(cases, criteria);
    cases.iter().map(|&(reference, work)| judge.work(reference, work)).collect()
}

/// Token listings are judged all at once, ahead of the other files. Their verdicts wait here, in
/// the order of the cases.
struct Judge<'a> {
    criteria: &'a Criteria,
    tokens_against_model: vec::IntoIter<Result<Verdict, Text>>,
    tokens_against_pl1: vec::IntoIter<Result<Verdict, Text>>,
    grammars: parse::Grammars,
}

impl<'a> Judge<'a> {
    fn new(cases: &[(&Reference, &Work)], criteria: &'a Criteria) -> Self {
        let mut listings: Vec<(&Reference, &Source)> = Vec::new();
        for &(reference, work) in cases {
            for file in &work.files {
                if let (Subject::Tokens, Ok(listing)) = file {
                    listings.push((reference, listing));
                }
            }
        }
        let tokens_against_model = tokens::modelled::compare(&listings).into_iter();
        listings.retain(|(reference, _)| reference.truth(Subject::Tokens).is_none());
        let tokens_against_pl1 = tokens::compare(&listings, &criteria.names).into_iter();
        let grammars = parse::Grammars::default();
        Judge { criteria, tokens_against_model, tokens_against_pl1, grammars }
    }

    fn work(&mut self, reference: &Reference, work: &Work) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        for (subject, file) in &work.files {
            let judged = self.file(reference, work, *subject, file);
            let mut verdict = judged.unwrap_or_else(|why| Verdict::unreadable(*subject, why));
            for (_, remark) in work.remarks.iter().filter(|(about, _)| about == subject) {
                verdict.note(NoteKind::Guess, None, None, remark.clone());
            }
            verdicts.push(verdict.finish(file.as_ref().ok().map(Source::name), self.criteria));
        }
        verdicts
    }

    /// The verdict on one file, or why it cannot be read.
    fn file(
        &mut self,
        reference: &Reference,
        work: &Work,
        subject: Subject,
        file: &HandedIn,
    ) -> Result<Verdict, Text> {
        let file = file.as_ref().map_err(Text::clone);
        match reference.truth(subject) {
            Some(Truth::Lacking(why)) => Ok(model::skipped(subject, why)),
            Some(Truth::Tokens(_)) => file.and_then(|_| next(&mut self.tokens_against_model)),
            Some(Truth::Tables(tables)) => tables.compare(reference, file?),
            Some(Truth::Error(error)) => {
                Ok(errors::modelled::compare(error.as_ref(), reference, file?))
            }
            // The reference has taken a model's text for its own.
            Some(Truth::Text(_)) | None => self.against_reference(reference, work, subject, file?),
        }
    }

    fn against_reference(
        &mut self,
        reference: &Reference,
        work: &Work,
        subject: Subject,
        file: &Source,
    ) -> Result<Verdict, Text> {
        match subject {
            Subject::Tokens => next(&mut self.tokens_against_pl1),
            Subject::Parse => {
                let grammar = work.grammar.as_ref().map(|it| self.grammars.get(it)).transpose()?;
                parse::compare(reference, file, grammar)
            }
            Subject::Symbols => symbols::compare(reference, file),
            Subject::Code => code::compare(reference, file),
            Subject::Errors => Ok(errors::compare(reference, file)),
            Subject::Output => output::compare(reference, file, self.criteria),
        }
    }
}

fn next(waiting: &mut vec::IntoIter<Result<Verdict, Text>>) -> Result<Verdict, Text> {
    waiting.next().unwrap_or_else(|| Ok(Verdict::new(Subject::Tokens)))
}
