//! Grammars in which each letter is a symbol, as in `S -> aSb`.

use foldhash::HashSet;
use pl1_core::{Diagnostics, Text, text};

use super::naming::EMPTY;
use super::rules::Stretch;
use super::words::{Form, Gap, Word};
use crate::Notation;
use crate::errors::GrammarError;

/// The terminals that stay whole where every other letter is a symbol, as in `F -> (E)|id`.
const WHOLE_WORDS: [&str; 9] = ["id", "num", "int", "cte", "not", "and", "or", "true", "false"];

/// Whether every head is one letter, with its primes.
pub(super) fn are_heads(stretches: &[Stretch]) -> bool {
    stretches.iter().all(|it| it.head.text.trim_end_matches('\'').chars().count() == 1)
}

/// Whether the heads are letters, and no body has a space between its symbols.
fn is_compact(stretches: &[Stretch]) -> bool {
    let mut bodies = stretches.iter().flat_map(Stretch::alternatives);
    are_heads(stretches) && bodies.all(|body| body.iter().skip(1).all(|it| it.gap == Gap::Nothing))
}

fn names<'s, 'a>(stretches: &'s [Stretch<'_, 'a>]) -> impl Iterator<Item = &'s Word<'a>> {
    let words = stretches.iter().flat_map(|it| it.rest);
    words.filter(|word| word.form == Form::Name && !EMPTY.contains(&word.text))
}

/// Whether the text shows this notation: it is compact, and a head is glued to something.
pub(super) fn is_shown(stretches: &[Stretch]) -> bool {
    let heads: HashSet<&str> = stretches.iter().map(|it| it.head.text).collect();
    is_compact(stretches) && names(stretches).any(|it| is_glued(it.text, |it| heads.contains(it)))
}

/// Warns about the first word that was split and looks whole.
pub(super) fn doubt_splitting(stretches: &[Stretch], diagnostics: &mut Diagnostics) {
    let looks_whole = |run: &&str| {
        let is_vowel = |c: char| "aeiouáéíóú".contains(c);
        let is_pronounceable = run.contains(is_vowel) && !run.chars().all(is_vowel);
        is_pronounceable && !is_of_toy_alphabet(run) && !WHOLE_WORDS.contains(run)
    };
    let found = names(stretches).find_map(|word| {
        Some((word, word.text.split(|c: char| !c.is_lowercase()).find(looks_whole)?))
    });
    if let Some((word, run)) = found {
        let taken_as = text!("one symbol for each letter", "un símbolo por cada letra");
        diagnostics
            .report(word.span, GrammarError::Doubtful { what: Text::code(run), taken_as })
            .help(Notation::Bnf.offer(text!(
                "if it is one terminal, put spaces between the symbols; then, to be sure",
                "si es un solo terminal, separa los símbolos con espacios; luego, para asegurarte"
            )));
    }
}

/// Warns about the first word that was kept whole and looks like several letters.
pub(super) fn doubt_keeping(stretches: &[Stretch], diagnostics: &mut Diagnostics) {
    let looks_split = |word: &&Word| word.text.len() > 1 && is_of_toy_alphabet(word.text);
    if let Some(word) = names(stretches).find(looks_split).filter(|_| is_compact(stretches)) {
        let taken_as = text!("one terminal", "un solo terminal");
        let if_letters = text!("if each letter is a symbol", "si cada letra es un símbolo");
        diagnostics
            .report(word.span, GrammarError::Doubtful { what: Text::code(word.text), taken_as })
            .help(Notation::Letters.offer(if_letters));
    }
}

/// Whether `run` is made of the terminals that exercises use.
fn is_of_toy_alphabet(run: &str) -> bool {
    run.chars().all(|c| matches!(c, 'a'..='d' | 'x'..='z' | '0' | '1'))
}

/// The symbols of `word`: its heads, the longest first, its customary words and its other letters.
pub(super) fn split(word: &str, is_head: impl Fn(&str) -> bool) -> Vec<&str> {
    const LONGEST_HEAD: usize = 16;
    let (mut symbols, mut rest) = (Vec::new(), word);
    while let Some(letter) = letters(rest).next() {
        let prefixes = (letter.len()..=LONGEST_HEAD).rev().filter_map(|end| rest.get(..end));
        let head = prefixes.clone().find(|&it| is_head(it) && !rest[it.len()..].starts_with('\''));
        let starts_run = !word[..word.len() - rest.len()].ends_with(char::is_lowercase);
        let is_whole = |it: &&str| {
            WHOLE_WORDS.contains(it) && !rest[it.len()..].starts_with(char::is_lowercase)
        };
        let whole = prefixes.clone().find(is_whole).filter(|_| starts_run);
        let symbol = whole.or(head).unwrap_or(letter);
        symbols.push(symbol);
        rest = &rest[symbol.len()..];
    }
    symbols
}

/// Whether `name` looks like several symbols: it is no head, and its capitals are heads.
pub(crate) fn is_glued(name: &str, is_head: impl Fn(&str) -> bool) -> bool {
    let mut capitals = letters(name).filter(|it| it.starts_with(char::is_uppercase)).peekable();
    !is_head(name) && capitals.peek().is_some() && capitals.all(is_head)
}

/// Each letter of `text` with its primes.
pub(in crate::read) fn letters(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().filter(|&(at, c)| at == 0 || c != '\'').map(|(at, _)| at);
    starts.clone().zip(starts.skip(1).chain([text.len()])).map(|(start, end)| &text[start..end])
}
