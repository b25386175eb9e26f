//! Tells whether a listing that matches shows any work. Codes are inferred, so any one token
//! matches any other, unless something else bears it out.

use foldhash::HashSet;
use pl1_core::{Artefact, CourseFile, KindId, Locale, TokenClass};

use super::FixedNames;
use super::inference::Case;
use super::values::content;
use crate::align::Alignment;

/// What is known of a student's codes from outside one listing.
pub(super) struct Witnesses<'f> {
    /// The kinds that line up in the student's longer listings.
    matched: HashSet<KindId>,
    fixed: &'f FixedNames,
}

impl<'f> Witnesses<'f> {
    pub(super) fn new(cases: &[Case], alignments: &[Alignment], fixed: &'f FixedNames) -> Self {
        let mut matched = HashSet::default();
        // The same junk in every file must not bear itself out.
        for (case, alignment) in cases.iter().zip(alignments).filter(|(_, it)| it.pairs.len() > 1) {
            matched.extend(alignment.pairs.iter().map(|&(at, _)| case.reference.tokens[at].kind));
        }
        Witnesses { matched, fixed }
    }

    pub(super) fn bear_out(&self, case: &Case, alignment: &Alignment) -> bool {
        let reference = case.reference;
        if alignment.pairs.len() > 1 {
            return true;
        }
        let (Some(&token), Some(listed)) = (reference.analysis.tokens.first(), case.listed.first())
        else {
            return reference.first_error.is_none();
        };
        let kind = reference.kind(token);
        let has_text = kind.class != TokenClass::End
            && listed.lexeme.or(listed.attribute) == Some(content(token, reference));
        let is_known = self.matched.contains(&token.kind) || self.fixed.gives(kind.name);
        let is_usual =
            [kind.name, kind.terminal].iter().any(|it| it.eq_ignore_ascii_case(listed.code));
        has_text || is_known || is_usual || is_as_in_course(case, listed.code)
    }
}

/// Whether the course's own listing of the program starts with `code`.
fn is_as_in_course(case: &Case, code: &str) -> bool {
    let (frontend, analysis) = (case.reference.frontend(), &case.reference.analysis);
    let file = CourseFile::Artefact(Artefact::Tokens);
    let text = frontend.write_course(file, analysis, Locale::English).unwrap_or_default();
    let listing = frontend.read_tokens(&text).unwrap_or_default();
    listing.items.first().is_some_and(|first| first.code.eq_ignore_ascii_case(code))
}
