//! Finds the options that a program uses.
//!
//! Each token is judged by its neighbours, so this works on a program that does not parse. A token
//! counts only where its option would put it: the `for` of `let for int;` is no loop.

use enumset::{EnumSet, enum_set};
use pl1_core::{Diagnostics, Scanner, Token, lexing};

use super::{Dialect, Feature};
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

const OPERANDS: EnumSet<Kind> =
    enum_set!(Name | Integer | RealLiteral | StringLiteral | True | False | Invalid);
const INCREMENTS: EnumSet<Kind> = enum_set!(Increment | Decrement);
const OPERAND_STARTS: EnumSet<Kind> =
    enum_set!(OPERANDS | INCREMENTS | OpenParen | Not | Plus | Minus);
const OPERAND_ENDS: EnumSet<Kind> = enum_set!(OPERANDS | INCREMENTS | CloseParen);

/// The options in `text`, as read by the `widest` dialect of its year, which has them all.
pub(super) fn options_in(text: &str, widest: &Dialect) -> EnumSet<Feature> {
    let mut lexer = Lexer::new(text, widest);
    let mut ignored = Diagnostics::default();
    let tokens: Vec<Token<Kind>> = std::iter::from_fn(|| lexer.next_token(&mut ignored)).collect();
    let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();

    let mut used = statements_with_blocks(&kinds);
    if kinds.windows(4).any(|four| matches!(four, [Let, _, _, Assign])) {
        used |= Feature::Initialisers;
    }
    let mut before = End;
    let mut gap_start = 0;
    for (index, token) in tokens.iter().enumerate() {
        let range = token.span.range();
        used |= comments(&text[gap_start..range.start]);
        gap_start = range.end;
        let after = kinds.get(index + 1).copied().unwrap_or(End);
        if let Some(feature) = option_of(before, token.kind, after) {
            used |= feature;
        }
        // An apostrophe after a word opens no string.
        if !OPERANDS.contains(before) {
            used |= string_options(token.kind, &text[range]);
        }
        before = token.kind;
    }
    used |= comments(&text[gap_start..]);
    if used.contains(Feature::Else) {
        used |= Feature::IfBlock;
    }
    used
}

/// The option that a token stands for between these two others.
fn option_of(before: Kind, kind: Kind, after: Kind) -> Option<Feature> {
    let follows_operand = OPERAND_ENDS.contains(before);
    let precedes_operand = OPERAND_STARTS.contains(after);
    match (before, kind, after) {
        (_, Else | Do, OpenBrace)
        | (_, For | Switch, OpenParen)
        | (_, Case, Integer)
        | (_, True | False, _) => Feature::bringing(kind),
        (CloseParen | OpenBrace | CloseBrace | Semicolon | Colon | End, Break, Semicolon) => {
            Some(Feature::Switch)
        }
        (Name, Increment, _) if after != Name => Some(Feature::PostIncrement),
        (Name, Decrement, _) if after != Name => Some(Feature::PostDecrement),
        (_, Increment, Name) if before != Name => Some(Feature::PreIncrement),
        (_, Decrement, Name) if before != Name => Some(Feature::PreDecrement),
        _ if !precedes_operand => None,
        (_, Not, _) => Some(Feature::Not),
        (_, Plus, _) if !follows_operand => Some(Feature::PlusSign),
        (_, Minus, _) if !follows_operand => Some(Feature::MinusSign),
        _ if follows_operand => Feature::bringing(kind).filter(|&it| is_infix(it)),
        _ => None,
    }
}

fn is_infix(feature: Feature) -> bool {
    matches!(feature.setting().key, "operators" | "assignments")
}

/// Only the `{` after the condition tells a `while` from the end of a `do`, or one `if` from the other.
fn statements_with_blocks(kinds: &[Kind]) -> EnumSet<Feature> {
    let mut used = EnumSet::empty();
    // What stands before each parenthesis that is still open.
    let mut heads = Vec::new();
    for pair in kinds.windows(2) {
        if pair[0] == CloseParen {
            match (heads.pop(), pair[1]) {
                (Some(If), OpenBrace) => used |= Feature::IfBlock,
                (Some(While), OpenBrace) => used |= Feature::While,
                _ => {}
            }
        }
        if pair[1] == OpenParen {
            heads.push(pair[0]);
        }
    }
    used
}

/// A string that is too long or never closed still shows its quotes.
fn string_options(kind: Kind, lexeme: &str) -> EnumSet<Feature> {
    let quotes = match lexeme.chars().next() {
        Some('"') => Feature::DoubleQuotes,
        Some('\'') => Feature::SingleQuotes,
        _ => return EnumSet::empty(),
    };
    let has_escape = kind == StringLiteral && lexeme.contains('\\');
    if has_escape { quotes | Feature::Escapes } else { quotes.into() }
}

/// The styles of the comments in the `gap` between two tokens.
fn comments(mut gap: &str) -> EnumSet<Feature> {
    let mut used = EnumSet::empty();
    while let Some((_, rest)) = gap.split_once('/') {
        if let Some(comment) = rest.strip_prefix('*') {
            used |= Feature::BlockComments;
            gap = comment.split_once("*/").map_or("", |(_, after)| after);
        } else {
            used |= Feature::LineComments;
            gap = &rest[lexing::line_length(rest)..];
        }
    }
    used
}
