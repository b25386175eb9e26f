//! Compares token listings, up to a renaming of their codes.

mod fixed;
mod inference;
mod renaming;

use foldhash::HashMap;
use pl1_core::listing::{self, ListedToken, Listing};
use pl1_core::{Source, Text, Token, TokenClass, text};
use pl1_render::printable;

pub use self::fixed::FixedNames;
use self::inference::Case;
use self::renaming::{Codes, Renaming};
use crate::NoteKind;
use crate::align::Hunk;
use crate::own_formats::{Document, is_decorated};
use crate::verdict::unrecognised;
use crate::{Reference, Subject, Verdict};

/// Judges all the listings of one student.
pub(crate) fn compare(
    files: &[(&Reference, &Source)],
    fixed: &FixedNames,
) -> Vec<Result<Verdict, Text>> {
    let documents: Vec<Document> = (files.iter())
        .map(|(reference, file)| {
            // The program's own strings must be listed as they are.
            let is_own =
                reference.tokens.iter().any(|it| is_decorated(reference.source().slice(it.span)));
            (if is_own { Document::verbatim } else { Document::new })(file.text(), "tokens")
        })
        .collect();
    let (mut codes, mut cases) = (Codes::default(), Vec::new());
    let mut verdicts = Vec::new();
    for (&(reference, _), document) in files.iter().zip(&documents) {
        let listing = read(document, reference);
        verdicts.push(listing.ok_or_else(|| unrecognised(document.text())).and_then(|listing| {
            let verdict = Verdict::of_listing(
                Subject::Tokens,
                &listing,
                document.text(),
                reference.required_tokens > 0,
            )?;
            cases.push(Case::new(reference, listing.items, &mut codes));
            Ok(verdict)
        }));
    }
    let (renaming, alignments) = inference::infer(&cases, &codes, fixed);
    for ((verdict, case), alignment) in verdicts.iter_mut().flatten().zip(&cases).zip(alignments) {
        for hunk in &alignment.hunks {
            let span = case.reference.tokens.get(hunk.expected.start).map(|token| token.span);
            let line =
                case.listed.get(hunk.found.start).or(case.listed.last()).map(|token| token.line);
            verdict.differ(span, line, || describe(hunk, case, &renaming, &codes));
        }
        check_details(case, &alignment.pairs, verdict);
        verdict.differences.sort_by_key(|difference| difference.line);
        verdict.renaming = renaming.shown(case, &codes);
    }
    verdicts
}

/// Reads pl1's own formats, the course's, or the `<code, attribute>` that any course may use.
fn read<'d>(document: &'d Document, reference: &Reference) -> Option<Listing<ListedToken<'d>>> {
    let text = document.text();
    let has_tokens = |listing: &Listing<ListedToken>| !listing.items.is_empty();
    match document.tokens().or_else(|| reference.frontend().read_tokens(text)) {
        Some(listing) if has_tokens(&listing) => Some(listing),
        without_tokens => Some(listing::read_pairs(text)).filter(has_tokens).or(without_tokens),
    }
}

/// A token's text, and a string's without its quotes.
fn content<'a>(token: Token, reference: &Reference<'a>) -> &'a str {
    let text = reference.source().slice(token.span);
    if reference.kind(token).class == TokenClass::String { &text[1..text.len() - 1] } else { text }
}

/// Whether the student's lexeme or value, where there is one, is that of `token`.
fn agrees(token: Token, listed: &ListedToken, reference: &Reference) -> bool {
    let (class, content) = (reference.kind(token).class, content(token, reference));
    if let Some(lexeme) = listed.lexeme.filter(|_| class != TokenClass::End) {
        return lexeme == content
            || lexeme == printable(reference.source().slice(token.span))
            || lexeme == reference.source().slice(token.span);
    }
    let Some(attribute) = listed.attribute else { return true };
    let unescaped = |text: &str| text.replace("\\t", "\t").replace('\\', "");
    match class {
        _ if attribute == content => true,
        TokenClass::Name => attribute.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-'),
        TokenClass::Integer => {
            attribute.parse::<u64>().is_ok_and(|value| content.parse() == Ok(value))
        }
        TokenClass::Real => {
            attribute.parse::<f32>().is_ok_and(|value| content.parse() == Ok(value))
        }
        // Without its quotes a string also loses the spaces at its ends.
        TokenClass::String => {
            unescaped(attribute) == unescaped(content)
                || attribute == content.trim_matches([' ', '\t'])
                || (attribute.is_empty() && matches!(content, "-" | "_"))
        }
        _ => true,
    }
}

/// Checks what takes no part in lining up: positions in the program and in the symbol tables.
fn check_details(case: &Case, pairs: &[(usize, usize)], verdict: &mut Verdict) {
    let reference = case.reference;
    let (mut place_of_symbol, mut symbol_at_place) = (HashMap::default(), HashMap::default());
    for &(expected, found) in pairs {
        let (token, listed) = (reference.tokens[expected], &case.listed[found]);
        let class = reference.kind(token).class;
        let span = Some(token.span);
        let line = Some(listed.line);
        let is_unquoted =
            class == TokenClass::String && listed.lexeme == Some(content(token, reference));
        if is_unquoted {
            verdict.note(
                NoteKind::Format,
                span,
                line,
                text!("a string lacks its quotes", "a una cadena le faltan las comillas"),
            );
        }
        if let Some(position) = listed.position.filter(|_| class != TokenClass::End) {
            let right = reference.source().position(token.span);
            let is_past_quote = (position.line, position.column) == (right.line, right.column + 1);
            let is_right = position == right || (is_unquoted && is_past_quote);
            if !is_right {
                verdict.differ(span, line, || {
                    text!(
                        "expected the position {right}, found {position}",
                        "se esperaba la posición {right}, pero aparece {position}"
                    )
                });
            }
        }
        let symbols = reference.analysis.symbols.as_ref().filter(|_| class == TokenClass::Name);
        let symbol = symbols.and_then(|symbols| symbols.reference_at(token.span));
        if let Some((symbol, place)) = symbol.zip(listed.attribute) {
            let first_place = *place_of_symbol.entry((symbol.table, symbol.entry)).or_insert(place);
            let first_holder =
                *symbol_at_place.entry((symbol.table, place)).or_insert(symbol.entry);
            if first_place != place || first_holder != symbol.entry {
                let how = Text::new(
                    "the table positions of names are not consistent",
                    "las posiciones de los nombres en la tabla no son coherentes",
                );
                verdict.note(NoteKind::Positions, span, line, how);
            }
        }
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
        match renaming.code_of(token.kind, codes) {
            Some(code) => {
                text!("{text} (your code {})", "{text} (tu código {})", Text::excerpt(&code))
            }
            None => text,
        }
    }));
    let found = list(hunk.found.clone().map(|index| {
        let listed = &case.listed[index];
        let code = text!("code {}", "el código {}", Text::excerpt(listed.code));
        match listed.attribute.or(listed.lexeme).unwrap_or_default() {
            "" => code,
            detail => text!("{code} with {}", "{code} con {}", Text::code(detail)),
        }
    }));
    crate::verdict::mismatch(expected, found)
}

/// The first few of some items.
pub(crate) fn list(mut items: impl ExactSizeIterator<Item = Text>) -> Option<Text> {
    let shown = items.by_ref().take(3).reduce(|a, b| text!("{a}, {b}", "{a}, {b}"))?;
    Some(match items.len() {
        0 => shown,
        more => text!("{shown} and {more} more", "{shown} y {more} más"),
    })
}
