//! Checks what takes no part in lining up: positions in the program and in the symbol tables.

use foldhash::{HashMap, HashSet};
use pl1_core::listing::ListedToken;
use pl1_core::{Position, Text, Token, TokenClass, text};

use super::inference::Case;
use super::values::{content, is_number, is_value};
use crate::verdict::mismatch;
use crate::{NoteKind, Reference, Verdict};

/// A token of the program, and what the student lists for it.
type Pair<'c> = (Token, &'c ListedToken<'c>);

pub(super) fn check(case: &Case, indices: &[(usize, usize)], verdict: &mut Verdict) {
    let reference = case.reference;
    let pairs =
        || indices.iter().map(|&(ours, theirs)| (reference.tokens[ours], &case.listed[theirs]));
    for pair in pairs() {
        check_spelling_and_place(pair, reference, verdict);
    }
    let of_class = |class| -> Vec<Pair> {
        let has_attribute =
            |listed: &ListedToken| listed.attribute.is_some() && listed.lexeme.is_none();
        pairs()
            .filter(|&(it, listed)| reference.kind(it).class == class && has_attribute(listed))
            .collect()
    };
    let (names, strings) = (of_class(TokenClass::Name), of_class(TokenClass::String));
    if are_spelt_out(&names, reference) {
        let words = names.iter().filter(|(_, listed)| !is_number(attribute(listed)));
        words.for_each(|&pair| check_value(pair, reference, verdict));
    }
    check_places_of_names(&names, reference, verdict);
    if are_spelt_out(&strings, reference) || have_one_place(&strings, reference) {
        strings.iter().for_each(|&pair| check_value(pair, reference, verdict));
    } else if let Some((token, listed)) = strings.first() {
        let how = Text::new(
            "strings are given as table positions, so their text is not compared",
            "las cadenas se dan como posiciones de una tabla, así que su texto no se compara",
        );
        verdict.note(NoteKind::Positions, Some(token.span), Some(listed.line), how);
    }
}

fn attribute<'a>(listed: &ListedToken<'a>) -> &'a str {
    listed.attribute.unwrap_or_default()
}

fn has_value((token, listed): Pair, reference: &Reference) -> bool {
    is_value(attribute(listed), reference.kind(token).class, content(token, reference))
}

/// Whether the student lists these tokens by their text. Then `x1` is a wrong text, not a position.
fn are_spelt_out(pairs: &[Pair], reference: &Reference) -> bool {
    let texts: HashSet<&str> = pairs.iter().map(|&(token, _)| content(token, reference)).collect();
    let is_spelt = |&&pair: &&Pair| {
        let written = attribute(pair.1);
        has_value(pair, reference) || (texts.contains(written) && !is_number(written))
    };
    2 * pairs.iter().filter(is_spelt).count() >= pairs.len()
}

/// Whether strings that differ all have the same attribute, which is then no position.
fn have_one_place(strings: &[Pair], reference: &Reference) -> bool {
    let mut neighbours = strings.iter().zip(strings.iter().skip(1));
    neighbours.clone().all(|(a, b)| a.1.attribute == b.1.attribute)
        && neighbours.any(|(a, b)| content(a.0, reference) != content(b.0, reference))
}

fn check_value((token, listed): Pair, reference: &Reference, verdict: &mut Verdict) {
    if !has_value((token, listed), reference) {
        let [ours, theirs] = [content(token, reference), attribute(listed)];
        verdict.differ(Some(token.span), Some(listed.line), || {
            mismatch(Some(Text::code(ours)), Some(Text::code(theirs)))
        });
    }
}

fn check_spelling_and_place((token, listed): Pair, reference: &Reference, verdict: &mut Verdict) {
    let (class, span, line) = (reference.kind(token).class, Some(token.span), Some(listed.line));
    if class == TokenClass::Integer && attribute(listed).contains('.') {
        let how = Text::new("an integer is written as a real", "un entero se escribe como un real");
        verdict.note(NoteKind::Format, span, line, how);
    }
    let is_unquoted =
        class == TokenClass::String && listed.lexeme == Some(content(token, reference));
    if is_unquoted {
        let how = Text::new("a string lacks its quotes", "a una cadena le faltan las comillas");
        verdict.note(NoteKind::Format, span, line, how);
    }
    let Some(position) = listed.position.filter(|_| class != TokenClass::End) else { return };
    let right = reference.source().position(token.span);
    let is_past_quote = (position.line, position.column) == (right.line, right.column + 1);
    if position != right && !(is_unquoted && is_past_quote) {
        verdict.differ(span, line, || misplaced(right, position));
    }
}

pub(super) fn misplaced(right: Position, found: Position) -> Text {
    text!(
        "expected the position {right}, found {found}",
        "se esperaba la posición {right}, pero aparece {found}"
    )
}

/// Each symbol should have one position, which no other of its table has.
fn check_places_of_names(names: &[Pair], reference: &Reference, verdict: &mut Verdict) {
    let Some(symbols) = &reference.analysis.symbols else { return };
    let (mut place_of_symbol, mut symbol_at_place) = (HashMap::default(), HashMap::default());
    for (token, listed) in names {
        let Some(symbol) = symbols.reference_at(token.span) else { continue };
        let place = attribute(listed);
        let first_place = *place_of_symbol.entry((symbol.table, symbol.entry)).or_insert(place);
        let first_holder = *symbol_at_place.entry((symbol.table, place)).or_insert(symbol.entry);
        if first_place != place || first_holder != symbol.entry {
            let how = Text::new(
                "the table positions of names are not consistent",
                "las posiciones de los nombres en la tabla no son coherentes",
            );
            return verdict.note(NoteKind::Positions, Some(token.span), Some(listed.line), how);
        }
    }
}
