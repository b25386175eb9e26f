//! The repairs of a single token that are sure enough to be told: a missing `,`, and a foreign word.

use super::convincing_reach;
use super::trial::{Edit, Trials};
use crate::parser::Syntax;
use crate::spelling::{self, has};
use crate::{Diagnostic, TokenClass, text};

/// Operators that are a symbol in some languages and a word in others, or in plain Spanish.
const OPERATORS: &[&[&str]] = &[&["&&", "and", "y"], &["||", "or", "o"], &["%", "mod"]];

/// Tries a `,` before the error at position `at`, if the parser had no advice of its own.
pub(super) fn missing_comma<S: Syntax>(
    trials: &mut Trials<S>,
    at: usize,
    error: &mut Diagnostic,
) -> Option<(Edit<S::Kind>, usize)> {
    if error.help.is_some() || starts_line(trials, at) {
        return None;
    }
    let comma = trials.kinds().find(|&kind| trials.syntax.describe(kind).terminal == ",")?;
    let edit = Edit::Insert(at, comma);
    let reach = convincing_reach(trials, edit, at)?;
    error.help = Some(text!("is a `,` missing before this?", "¿falta una `,` antes de esto?"));
    Some((edit, reach))
}

/// Tries the operator that the name at the error stands for, as in `a y b`.
pub(super) fn operator_in_words<S: Syntax>(
    trials: &mut Trials<S>,
    at: usize,
    error: &mut Diagnostic,
) -> Option<(Edit<S::Kind>, usize)> {
    if error.help.is_some() || starts_line(trials, at) {
        return None;
    }
    let word = name_at(trials, at)?;
    let group = OPERATORS.iter().find(|group| has(group, word))?;
    let operator = trials.kinds().find(|&it| has(group, trials.syntax.describe(it).terminal))?;
    replace(trials, at, operator, at, error)
}

/// Tries the keyword that the name before the error stands for. The parser has tried that only
/// where a statement starts, and a word such as `else` belongs to the statement before it.
pub(super) fn foreign_keyword<S: Syntax>(
    trials: &mut Trials<S>,
    at: usize,
    error: &mut Diagnostic,
) -> Option<(Edit<S::Kind>, usize)> {
    if !error.code.is_shared() || !error.labels.is_empty() {
        return None;
    }
    let position = at.checked_sub(1)?;
    let word = name_at(trials, position)?;
    let syntax = trials.syntax;
    let keywords = || trials.kinds().filter(|&it| syntax.describe(it).class == TokenClass::Keyword);
    let meant = spelling::synonym(word, keywords().map(|it| syntax.describe(it).terminal))?;
    let keyword = keywords().find(|&it| syntax.describe(it).terminal == meant)?;
    if !S::ANCHORS.contains(keyword) {
        return None;
    }
    replace(trials, position, keyword, at, error)
}

/// Advises the token `meant` for the name at `position`, if that mends the error at `at`.
fn replace<S: Syntax>(
    trials: &mut Trials<S>,
    position: usize,
    meant: S::Kind,
    at: usize,
    error: &mut Diagnostic,
) -> Option<(Edit<S::Kind>, usize)> {
    let edit = Edit::Replace(position, meant);
    let reach = convincing_reach(trials, edit, at)?;
    let word = trials.source.slice(trials.span(position));
    error.help = Some(spelling::did_you_mean(word, trials.syntax.describe(meant).terminal));
    Some((edit, reach))
}

fn name_at<'a, S: Syntax>(trials: &Trials<'_, 'a, S>, position: usize) -> Option<&'a str> {
    let name = trials.tokens.get(position).filter(|token| token.kind == S::NAME)?;
    Some(trials.source.slice(name.span))
}

fn starts_line<S: Syntax>(trials: &Trials<S>, position: usize) -> bool {
    position.checked_sub(1).is_none_or(|previous| {
        let gap = trials.span(previous).to(trials.span(position).before());
        trials.source.slice(gap).contains('\n')
    })
}
