//! Holds a student's token listings against a model's, up to one renaming of the codes.

use std::collections::BTreeSet;

use pl1_core::listing::ListedToken;
use pl1_core::{Source, Span, Text};

use super::details::misplaced;
use super::inference::{SideBySide, infer};
use super::listed::{Listed, Tokens, drop_repeated_end};
use super::renaming::{Codes, Key, Kind, Renaming};
use super::sorts::{Sort, is_no_text, is_quote};
use super::{document, list, read, show, tell_hunks, too_short, with_code};
use crate::align::{Alignment, Extent, Hunk};
use crate::model::Truth;
use crate::verdict::{mismatch, unrecognised};
use crate::{Reference, Status, Subject, Verdict};

/// For how many of a model's codes both readings are tried.
const MOST_DOUBTS: usize = 8;

/// One listing, beside the model's.
struct Case<'a> {
    source: &'a Source,
    model: &'a Tokens,
    listed: Vec<ListedToken<'a>>,
    keys: Vec<Key>,
    /// The codes in doubt that are read as keywords or symbols. The others are read as names.
    fixed: Vec<Kind>,
}

/// Judges those of one student's listings that a model has too.
pub(crate) fn compare(files: &[(&Reference, &Source)]) -> Vec<Result<Verdict, Text>> {
    let modelled =
        files.iter().filter_map(|&(reference, file)| match reference.truth(Subject::Tokens)? {
            Truth::Tokens(model) => Some((reference, model, document(reference, file))),
            _ => None,
        });
    let documents: Vec<_> = modelled.collect();
    let (mut codes, mut cases, mut verdicts) = (Codes::default(), Vec::new(), Vec::new());
    for (reference, model, document) in &documents {
        let listing = read(document, reference).ok_or_else(|| unrecognised(document.text()));
        verdicts.push(listing.and_then(|listing| {
            let verdict = Verdict::of_listing(Subject::Tokens, &listing, document.text(), true)?;
            let mut listed = listing.items;
            drop_repeated_end(&mut listed);
            let keys = listed.iter().map(|token| codes.key(token)).collect();
            cases.push(Case { source: reference.source(), model, listed, keys, fixed: Vec::new() });
            Ok(verdict)
        }));
    }
    let (renaming, alignments) = closest_reading(&mut cases);
    for ((verdict, case), alignment) in verdicts.iter_mut().flatten().zip(&cases).zip(&alignments) {
        case.judge(alignment, &renaming, &codes, verdict);
        if verdict.status == Status::Same && case.is_too_short() {
            *verdict = too_short();
        }
    }
    verdicts
}

/// Reads each of the model's codes that is in doubt in the way that suits the student.
fn closest_reading(cases: &mut [Case]) -> (Renaming, Vec<Alignment>) {
    let tokens = || cases.iter().flat_map(|case| &case.model.items);
    let doubts: BTreeSet<Kind> =
        tokens().filter(|it| it.sort == Sort::NameOrFixed).map(|it| it.broad_kind).collect();
    // Some code must be left for the names.
    let has_names = tokens().any(|it| it.sort == Sort::Name);
    let most_fixed = doubts.len().saturating_sub(usize::from(!has_names));
    let unmatched = |alignments: &[Alignment]| -> usize {
        alignments
            .iter()
            .flat_map(|it| &it.hunks)
            .map(|it| it.expected.len() + it.found.len())
            .sum()
    };
    let mut best = infer(cases, &Renaming::default());
    for code in doubts.into_iter().take(MOST_DOUBTS) {
        if unmatched(&best.1) == 0 || cases.iter().any(|case| case.fixed.len() == most_fixed) {
            break;
        }
        cases.iter_mut().for_each(|case| case.fixed.push(code));
        let other = infer(cases, &Renaming::default());
        if unmatched(&other.1) < unmatched(&best.1) {
            best = other;
        } else {
            cases.iter_mut().for_each(|case| case.fixed.retain(|&it| it != code));
        }
    }
    best
}

impl SideBySide for Case<'_> {
    fn extent(&self) -> Extent {
        let expected = self.model.items.len();
        Extent {
            required: expected.saturating_sub(1),
            ..Extent::whole(expected, self.listed.len())
        }
    }

    fn pair(&self, expected: usize, found: usize) -> (Kind, Key) {
        let (token, key) = (&self.model.items[expected], self.keys[found]);
        let is_whole = matches!(self.sort(token), Sort::Fixed | Sort::End);
        (self.kind(token), if is_whole { key } else { Key { attribute: None, ..key } })
    }

    fn agrees(&self, expected: usize, found: usize) -> bool {
        let (sort, theirs) = (self.sort(&self.model.items[expected]), &self.listed[found]);
        // Any code may be the end's, but a listing with no token to spare is likelier to have none.
        let has_no_end = self.listed.len() == self.extent().required && !is_no_text(theirs.code);
        !(sort == Sort::End && has_no_end) && self.model.agrees(expected, sort, theirs)
    }
}

impl Case<'_> {
    fn sort(&self, token: &Listed) -> Sort {
        if self.fixed.contains(&token.broad_kind) { Sort::Fixed } else { token.sort }
    }

    fn kind(&self, token: &Listed) -> Kind {
        if self.sort(token) == Sort::Fixed { token.narrow_kind } else { token.broad_kind }
    }

    fn span(&self, token: &Listed) -> Option<Span> {
        self.model.places.find(self.source, token.lexeme.as_ref()?, token.position?)
    }

    /// Any one token matches any other, unless both tell their text.
    fn is_too_short(&self) -> bool {
        let has_text = self.listed.iter().any(|it| it.lexeme.is_some());
        match &self.model.items[..] {
            [_end] => true,
            [only, _end] => !has_text || only.text().is_none(),
            _ => false,
        }
    }

    fn judge(
        &self,
        alignment: &Alignment,
        renaming: &Renaming,
        codes: &Codes,
        verdict: &mut Verdict,
    ) {
        let span = |at: usize| self.span(self.model.items.get(at)?);
        let describe = |hunk: &Hunk, renaming: &Renaming| self.describe(hunk, renaming, codes);
        tell_hunks(alignment, &self.listed, renaming, span, describe, verdict);
        if alignment.is_chance() {
            return;
        }
        for &(expected, found) in &alignment.pairs {
            self.check_position(&self.model.items[expected], &self.listed[found], verdict);
        }
        verdict.differences.sort_by_key(|difference| difference.line);
    }

    fn describe(&self, hunk: &Hunk, renaming: &Renaming, codes: &Codes) -> Text {
        let expected = self.model.items[hunk.expected.clone()].iter();
        let expected =
            expected.map(|it| with_code(it.show(), renaming.code_of(self.kind(it), codes)));
        mismatch(list(expected), list(self.listed[hunk.found.clone()].iter().map(show)))
    }

    fn check_position(&self, ours: &Listed, theirs: &ListedToken, verdict: &mut Verdict) {
        let (Some(right), Some(found)) = (ours.position, theirs.position) else { return };
        let lexeme = theirs.lexeme.unwrap_or_default();
        // A string without its quotes starts one column later.
        let is_beside = right.line == found.line && right.column.abs_diff(found.column) == 1;
        let lacks_quotes = ours.detail().starts_with(is_quote) != lexeme.starts_with(is_quote);
        // A model that counts columns in its own way must not cost those who count them rightly.
        let is_truer = || {
            self.span(ours).is_none()
                && self.model.places.find(self.source, lexeme, found).is_some()
        };
        if right != found && !(is_beside && lacks_quotes) && !is_truer() {
            verdict.differ(self.span(ours), Some(theirs.line), || misplaced(right, found));
        }
    }
}
