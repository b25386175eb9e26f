//! Second thoughts about a program's syntax errors, once the parser has ended.
//!
//! This is the idea of Burke and Fisher's error repair: change one token near an error, and see how
//! far the parser gets then. The errors that vanish with that change were echoes of the first.

mod blocks;
mod tokens;
mod trial;

use self::blocks::Suspect;
use self::trial::{Edit, Trials};
use super::{Parser, Syntax};
use crate::{Diagnostic, Diagnostics, Label, Phase, Source, Span, Text, TokenClass, text};

/// How far before an error a token is deleted or swapped, and how far one is put in or replaced.
const NEAR: usize = 16;
const VERY_NEAR: usize = 6;
/// A change is believed if the parser then gets this many tokens past the error, or to the end.
const CONVINCING: usize = 8;

/// Drops the echoes among the errors of `source`, and adds advice where a repair shows the mistake.
pub(crate) fn reconsider<'a, S: Syntax>(
    syntax: &'a S,
    source: &'a Source,
    program: &dyn Fn(&mut Parser<'a, S>),
    diagnostics: &mut Diagnostics,
) {
    let Some(mut trials) = Trials::new(syntax, source, program) else { return };
    let mut next_error = trials.first_error();
    while let Some(at) = next_error {
        let place = trials.span(at);
        let Some(error) = diagnostics.first_error_from(place) else { return };
        let end_of_error = error.span.start;
        let repair = explain(&mut trials, at, error);
        let is_later =
            |it: &Diagnostic| it.code.phase() == Phase::Syntax && it.span.start > end_of_error;
        if !diagnostics.errors().any(is_later) {
            return;
        }
        let Some((edit, reach)) = repair.or_else(|| search(&mut trials, at)) else { return };
        next_error = trials.make(edit, reach);
        let mended_until = next_error.map_or(u32::MAX, |at| trials.span(at).start);
        diagnostics.retain(|it| !is_later(it) || it.span.start >= mended_until);
    }
}

/// Tries the repairs that are sure enough to be told, and tells in `error` the one that works.
fn explain<S: Syntax>(
    trials: &mut Trials<S>,
    at: usize,
    error: &mut Diagnostic,
) -> Option<(Edit<S::Kind>, usize)> {
    if error.code.phase() != Phase::Syntax {
        return None;
    }
    for &pair in S::BLOCKS {
        for suspect in blocks::suspects(trials.source, &trials.tokens, pair, S::BOUNDARIES, at) {
            let edit = match suspect {
                Suspect::Unclosed { closer_at, .. } => Edit::Insert(closer_at, pair.1),
                Suspect::Unopened { opener_at, .. } => Edit::Insert(opener_at, pair.0),
                Suspect::Extra { closer } => Edit::Delete(closer),
            };
            if let Some(reach) = convincing_reach(trials, edit, at) {
                tell_of_block(trials, suspect, pair, at, error);
                return Some((edit, reach));
            }
        }
    }
    tokens::missing_comma(trials, at, error)
        .or_else(|| tokens::operator_in_words(trials, at, error))
        .or_else(|| tokens::foreign_keyword(trials, at, error))
}

fn convincing_reach<S: Syntax>(
    trials: &mut Trials<S>,
    edit: Edit<S::Kind>,
    at: usize,
) -> Option<usize> {
    trials.reach(edit).filter(|&reach| reach >= at + CONVINCING)
}

fn tell_of_block<S: Syntax>(
    trials: &Trials<S>,
    suspect: Suspect,
    pair: (S::Kind, S::Kind),
    at: usize,
    error: &mut Diagnostic,
) {
    let [opener, closer] = [pair.0, pair.1].map(|kind| trials.syntax.describe(kind).describe());
    let label = |span: Span, text: Text| Label { span, text };
    let belongs = |what: &Text, before: usize| {
        label(trials.span(before - 1).after(), text!("{what} belongs here", "aquí falta {what}"))
    };
    let (labels, is_at_error) = match suspect {
        Suspect::Unclosed { opener: open, closer_at } => {
            let to_close = text!("to close this {opener}", "para cerrar este {opener}");
            (vec![belongs(&closer, closer_at), label(trials.span(open), to_close)], closer_at == at)
        }
        // The parser has said as much.
        Suspect::Unopened { opener_at, .. } if opener_at == at => return,
        Suspect::Extra { closer } if closer == at => return,
        Suspect::Unopened { closer: close, opener_at } => {
            let to_open = text!("to match this {closer}", "para abrir lo que cierra este {closer}");
            (vec![belongs(&opener, opener_at), label(trials.span(close), to_open)], false)
        }
        Suspect::Extra { closer: close } => {
            let extra = text!("this {closer} is one too many", "este {closer} sobra");
            (vec![label(trials.span(close), extra)], false)
        }
    };
    error.labels = labels;
    // The advice of a language's own error is about the program, and any other about this token.
    if error.code.is_shared() || !is_at_error {
        let by_indentation = text!(
            "the indentation shows which block it is",
            "la sangría muestra de qué bloque se trata"
        );
        error.help = (!is_at_error).then_some(by_indentation);
    }
}

/// The change of one token, at the error or a little before it, that takes the parser furthest.
fn search<S: Syntax>(trials: &mut Trials<S>, at: usize) -> Option<(Edit<S::Kind>, usize)> {
    let places = |count: usize| (at.saturating_sub(count)..=at).rev();
    let mut edits: Vec<_> =
        places(NEAR).flat_map(|it| [Edit::Swap(it), Edit::Delete(it)]).collect();
    for place in places(VERY_NEAR) {
        edits.extend(
            trials.kinds().flat_map(|it| [Edit::Insert(place, it), Edit::Replace(place, it)]),
        );
    }
    let mut best = None;
    for edit in edits {
        let Some(reach) = convincing_reach(trials, edit, at) else { continue };
        if is_never_closed(trials, edit, reach) {
            continue;
        }
        if best.is_none_or(|(_, furthest)| reach > furthest) {
            best = Some((edit, reach));
        }
        if reach == Trials::<S>::WHOLE {
            break;
        }
    }
    best
}

/// Whether `edit` adds a keyword and the parser then fails only at the end. The keyword may have
/// opened something whose contents the parser skips, other mistakes and all.
fn is_never_closed<S: Syntax>(trials: &Trials<S>, edit: Edit<S::Kind>, reach: usize) -> bool {
    let (Edit::Insert(_, kind) | Edit::Replace(_, kind)) = edit else { return false };
    trials.syntax.describe(kind).class == TokenClass::Keyword
        && (trials.tokens.len()..Trials::<S>::WHOLE).contains(&reach)
}
