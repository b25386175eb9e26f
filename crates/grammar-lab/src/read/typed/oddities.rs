//! Warns about punctuation that is read as a terminal, and may have been meant as part of the notation.

use pl1_core::{Diagnostics, Text, text};

use super::rules::Stretch;
use super::words::{Form, Gap, Word};
use crate::Notation;
use crate::errors::GrammarError;

/// ISO's EBNF has `=` for its arrow, quotes its terminals, and puts a comma between two symbols.
pub(super) fn without_iso_commas(mut words: Vec<Word<'_>>) -> Vec<Word<'_>> {
    let is_quoted = |word: &Word| word.form == Form::Quoted;
    if words.get(1).is_some_and(|arrow| arrow.is("=")) && words.iter().any(is_quoted) {
        words.retain(|word| !word.is(","));
    }
    words
}

pub(super) fn doubt(stretches: &[Stretch], diagnostics: &mut Diagnostics) {
    let found = [separator(stretches), ellipsis(stretches), label(stretches)];
    for (word, help) in found.into_iter().flatten() {
        let doubt = GrammarError::Doubtful {
            what: Text::code(word.text),
            taken_as: text!("a terminal", "un terminal"),
        };
        diagnostics.report(word.span, doubt).help(help);
    }
}

/// A mark that ends every rule but the last, and stands nowhere else.
fn separator<'a>(stretches: &[Stretch<'_, 'a>]) -> Option<(Word<'a>, Text)> {
    let (_, others) = stretches.split_last().filter(|(_, others)| others.len() > 1)?;
    let mark = *others[0].rest.last().filter(|it| it.is(",") || it.is(";"))?;
    let count = stretches.iter().flat_map(|it| it.rest).filter(|it| it.is(mark.text)).count();
    let ends_each = others.iter().all(|it| it.rest.last().is_some_and(|last| last.is(mark.text)));
    let help =
        text!("if it only separates the rules, remove it", "si solo separa las reglas, quítalo");
    (ends_each && count == others.len()).then_some((mark, help))
}

/// The dots of `"0".."9"` and of `a | b | ... | z`.
fn ellipsis<'a>(stretches: &[Stretch<'_, 'a>]) -> Option<(Word<'a>, Text)> {
    let is_end = |word: &Word| {
        word.form == Form::Bar || (word.form == Form::Quoted && word.text.chars().count() == 1)
    };
    let mut triples = stretches.iter().flat_map(|it| it.rest.windows(3));
    let dots = triples.find(|it| {
        is_end(&it[0]) && ["..", "...", "…"].iter().any(|dots| it[1].is(dots)) && is_end(&it[2])
    })?;
    let help = text!(
        "pl1 fills in no ranges: list each terminal, or use one such as `digit` for them all",
        "pl1 no completa rangos: enumera cada terminal, o usa uno como `dígito` para todos"
    );
    Some((dots[1], help))
}

/// The colon of CUP's `expr:left`.
fn label<'a>(stretches: &[Stretch<'_, 'a>]) -> Option<(Word<'a>, Text)> {
    let is_glued = |word: &Word| word.gap == Gap::Nothing;
    let mut triples =
        stretches.iter().filter(|it| it.arrow.text == "::=").flat_map(|it| it.rest.windows(3));
    let label = triples.find(|it| {
        it[0].form == Form::Name
            && it[1].is(":")
            && it[2].form == Form::Name
            && it[1..].iter().all(is_glued)
    })?;
    Some((
        label[1],
        Notation::Cup.offer(text!("if it starts a label of CUP", "si empieza una etiqueta de CUP")),
    ))
}
