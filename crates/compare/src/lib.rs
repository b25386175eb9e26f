//! Judges students' output by its meaning, whatever names and layout they chose.
//!
//! [`compare`] holds one student's files against a [`Reference`]. This crate touches no file or
//! process, and names no language: each front end reads its own course's formats.

mod align;
mod code;
mod effort;
mod errors;
#[doc(hidden)]
pub mod model;
mod notes;
mod output;
mod own_formats;
mod parse;
mod plain;
mod reference;
pub mod report;
#[doc(hidden)]
pub mod sorting;
mod symbols;
mod tokens;
mod verdict;
mod vocabulary;

use std::sync::Arc;

use pl1_core::{Source, Text};

pub use crate::effort::require_effort;
use crate::model::Truth;
pub use crate::notes::NoteKind;
pub use crate::output::Limits;
pub use crate::plain::plain;
pub use crate::reference::Reference;
pub use crate::tokens::FixedNames;
pub use crate::verdict::{Finding, Status, Subject, Verdict};

/// A student's file, or why it cannot be read.
pub type HandedIn = Result<Source, Text>;

/// What one student handed in for one program.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Work {
    /// The files to judge.
    pub files: Vec<(Subject, HandedIn)>,
    /// The grammar that the parse refers to, unless that is pl1's.
    pub grammar: Option<Arc<HandedIn>>,
    /// What the student should know of how a file was found or read.
    #[doc(hidden)]
    pub remarks: Vec<(Subject, Text)>,
}

impl Work {
    /// These files, and the grammar that their parse refers to.
    pub fn new(files: Vec<(Subject, HandedIn)>, grammar: Option<Arc<HandedIn>>) -> Work {
        Work { files, grammar, remarks: Vec::new() }
    }
}

/// How to judge.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Criteria {
    /// Whether every note counts as a difference.
    pub is_strict: bool,
    /// The kinds of note that count even if not all do.
    pub strict_about: Vec<NoteKind>,
    /// Whether only the numbers in a program's output are compared.
    pub is_values_only: bool,
    /// Token codes whose meaning is given, and so not inferred.
    pub names: FixedNames,
}

impl Criteria {
    fn counts(&self, kind: NoteKind) -> bool {
        NoteKind::COUNTABLE.contains(&kind) && (self.is_strict || self.strict_about.contains(&kind))
    }
}

/// Judges one student's work on each program. Token codes are inferred once, from all of it.
pub fn compare(cases: &[(&Reference, &Work)], criteria: &Criteria) -> Vec<Vec<Verdict>> {
    let mut listings: Vec<(&Reference, &Source)> = (cases.iter())
        .flat_map(|&(reference, work)| work.files.iter().map(move |file| (reference, file)))
        .filter_map(|(reference, (subject, file))| {
            Some((reference, file.as_ref().ok().filter(|_| *subject == Subject::Tokens)?))
        })
        .collect();
    let mut modelled_verdicts = tokens::modelled::compare(&listings).into_iter();
    listings.retain(|(reference, _)| reference.truth(Subject::Tokens).is_none());
    let mut token_verdicts = tokens::compare(&listings, &criteria.names).into_iter();
    let mut grammars = parse::Grammars::default();
    let mut judge = |reference: &Reference, work: &Work, subject: Subject, file: &HandedIn| {
        let file = file.as_ref().map_err(Text::clone);
        match reference.truth(subject) {
            Some(Truth::Lacking(why)) => return Ok(model::skipped(subject, why)),
            Some(Truth::Tokens(_)) => {
                return file.and_then(|_| {
                    modelled_verdicts.next().unwrap_or_else(|| Ok(Verdict::new(subject)))
                });
            }
            Some(Truth::Tables(tables)) => return tables.compare(reference, file?),
            Some(Truth::Error(error)) => {
                return Ok(errors::modelled::compare(error.as_ref(), reference, file?));
            }
            Some(Truth::Text(_)) | None => {}
        }
        let file = file?;
        match subject {
            Subject::Tokens => token_verdicts.next().unwrap_or_else(|| Ok(Verdict::new(subject))),
            Subject::Parse => parse::compare(
                reference,
                file,
                work.grammar.as_ref().map(|it| grammars.get(it)).transpose()?,
            ),
            Subject::Symbols => symbols::compare(reference, file),
            Subject::Code => code::compare(reference, file),
            Subject::Errors => Ok(errors::compare(reference, file)),
            Subject::Output => output::compare(reference, file, criteria),
        }
    };
    let mut verdicts_of = |&(reference, work): &(&Reference, &Work)| {
        let verdicts = work.files.iter().map(|(subject, file)| {
            let mut verdict = judge(reference, work, *subject, file)
                .unwrap_or_else(|why| Verdict::unreadable(*subject, why));
            for (_, remark) in work.remarks.iter().filter(|(about, _)| about == subject) {
                verdict.note(NoteKind::Guess, None, None, remark.clone());
            }
            verdict.finish(file.as_ref().ok().map(Source::name), criteria)
        });
        verdicts.collect()
    };
    cases.iter().map(&mut verdicts_of).collect()
}
