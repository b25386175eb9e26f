//! Compares token listings, up to a renaming of their codes.

mod details;
mod evidence;
mod fixed;
mod inference;
pub(crate) mod listed;
pub(crate) mod modelled;
mod renaming;
mod sorts;
mod values;

use pl1_core::listing::{self, ListedToken, Listing};
use pl1_core::{Source, Span, Text, text};

pub use self::fixed::FixedNames;
use self::inference::Case;
use self::renaming::{Codes, Renaming};
use crate::align::{Alignment, Hunk, out_of_step};
use crate::own_formats::{Document, is_decorated};
use crate::verdict::unrecognised;
use crate::{Reference, Status, Subject, Verdict};

/// Judges all the listings of one student.
pub(crate) fn compare(
    files: &[(&Reference, &Source)],
    fixed: &FixedNames,
) -> Vec<Result<Verdict, Text>> {
    let documents: Vec<Document> =
        files.iter().map(|(reference, file)| document(reference, file)).collect();
    let (mut codes, mut cases) = (Codes::default(), Vec::new());
    let mut verdicts = Vec::new();
    for (&(reference, _), document) in files.iter().zip(&documents) {
        let listing = read(document, reference);
        verdicts.push(listing.ok_or_else(|| unrecognised(document.text())).and_then(
            |mut listing| {
                drop_repeated_end(&mut listing, reference);
                let verdict = Verdict::of_listing(
                    Subject::Tokens,
                    &listing,
                    document.text(),
                    reference.required_tokens > 0,
                )?;
                cases.push(Case::new(reference, listing.items, &mut codes));
                Ok(verdict)
            },
        ));
    }
    let given = cases.first().map(|case| fixed.renaming(&case.reference.analysis.lexicon, &codes));
    let (renaming, alignments) = inference::infer(&cases, &given.unwrap_or_default());
    let witnesses = evidence::Witnesses::new(&cases, &alignments, fixed);
    for ((verdict, case), alignment) in verdicts.iter_mut().flatten().zip(&cases).zip(&alignments) {
        judge(case, alignment, &renaming, &codes, verdict);
        if verdict.status == Status::Same && !witnesses.bear_out(case, alignment) {
            *verdict = too_short();
        }
    }
    verdicts
}

fn document<'f>(reference: &Reference, file: &'f Source) -> Document<'f> {
    // The program's own strings must be listed as they are.
    let is_own = reference.tokens.iter().any(|it| is_decorated(reference.source().slice(it.span)));
    (if is_own { Document::verbatim } else { Document::new })(file.text(), "tokens")
}

fn too_short() -> Verdict {
    Verdict::new(Subject::Tokens).skip(text!(
        "there is at most one token to compare, and any code would pass for it",
        "hay como mucho un token que comparar, y cualquier código pasaría por él"
    ))
}

fn judge(
    case: &Case,
    alignment: &Alignment,
    renaming: &Renaming,
    codes: &Codes,
    verdict: &mut Verdict,
) {
    let span = |at: usize| case.reference.tokens.get(at).map(|token| token.span);
    let describe = |hunk: &Hunk, renaming: &Renaming| describe(hunk, case, renaming, codes);
    tell_hunks(alignment, &case.listed, renaming, span, describe, verdict);
    if alignment.is_chance() {
        return;
    }
    details::check(case, &alignment.pairs, verdict);
    verdict.differences.sort_by_key(|difference| difference.line);
    verdict.renaming = renaming.shown(case, codes);
}

/// Makes a difference of each hunk. `span` gives the place in the program of a right token.
fn tell_hunks(
    alignment: &Alignment,
    listed: &[ListedToken],
    renaming: &Renaming,
    span: impl Fn(usize) -> Option<Span>,
    describe: impl Fn(&Hunk, &Renaming) -> Text,
    verdict: &mut Verdict,
) {
    let is_chance = alignment.is_chance();
    for hunk in &alignment.hunks {
        let span = span(hunk.expected.start);
        let line = listed.get(hunk.found.start).or(listed.last()).map(|token| token.line);
        if is_chance {
            // The codes that were inferred from such a listing mean nothing.
            let first = describe(hunk, &Renaming::default());
            return verdict.differ(span, line, || out_of_step(&first));
        }
        verdict.differ(span, line, || describe(hunk, renaming));
    }
}

/// Reads pl1's own formats, the course's, or the `<code, attribute>` that any course may use.
fn read<'d>(document: &'d Document, reference: &Reference) -> Option<Listing<ListedToken<'d>>> {
    let text = document.text();
    let course = document.tokens().or_else(|| reference.frontend().read_tokens(text));
    let count = course.as_ref().map_or(0, |listing| listing.items.len());
    let may_have_more = text.bytes().filter(|&byte| byte == b'<').count() > count;
    let pairs = may_have_more.then(|| listing::read_pairs(text));
    pairs.filter(|pairs| pairs.items.len() > count).or(course)
}

/// A parser may ask for a token again after the end, and its lexer then lists the end again.
fn drop_repeated_end(listing: &mut Listing<ListedToken>, reference: &Reference) {
    let Some((end, repeats)) = (listing.items.get(reference.tokens.len().saturating_sub(1)..))
        .and_then(<[ListedToken]>::split_first)
    else {
        return;
    };
    let is_repeat = |it: &ListedToken| (it.code, it.attribute) == (end.code, end.attribute);
    if let Some(first) = repeats.first()
        && !reference.is_cut_short()
        && repeats.iter().all(is_repeat)
    {
        let how = Text::new("the end token is repeated", "el token de fin se repite");
        listing.depart(first.line, how);
        listing.items.truncate(reference.tokens.len());
    }
}

fn describe(hunk: &Hunk, case: &Case, renaming: &Renaming, codes: &Codes) -> Text {
    let reference = case.reference;
    let expected = list(hunk.expected.clone().map(|index| {
        let token = reference.tokens[index];
        let text = if token.span.range().is_empty() {
            reference.kind(token).describe()
        } else {
            Text::code(reference.source().slice(token.span))
        };
        with_code(text, renaming.code_of(token.kind.index(), codes))
    }));
    crate::verdict::mismatch(expected, list(case.listed[hunk.found.clone()].iter().map(show)))
}

/// A right token, with the student's code for it if there is one.
fn with_code(token: Text, code: Option<String>) -> Text {
    match code {
        Some(code) => {
            text!("{token} (your code {})", "{token} (tu código {})", Text::excerpt(&code))
        }
        None => token,
    }
}

fn show(listed: &ListedToken) -> Text {
    let code = text!("code {}", "el código {}", Text::excerpt(listed.code));
    match listed.attribute.or(listed.lexeme).unwrap_or_default() {
        "" => code,
        detail => text!("{code} with {}", "{code} con {}", Text::code(detail)),
    }
}

/// The first few of some items.
pub(crate) fn list(mut items: impl ExactSizeIterator<Item = Text>) -> Option<Text> {
    let shown = items.by_ref().take(3).reduce(|a, b| text!("{a}, {b}", "{a}, {b}"))?;
    Some(match items.len() {
        0 => shown,
        more => text!("{shown} and {more} more", "{shown} y {more} más"),
    })
}
