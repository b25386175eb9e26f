//! Tells whether what a student lists with a token is that token's lexeme or value.

use pl1_core::listing::ListedToken;
use pl1_core::{Token, TokenClass};
use pl1_render::printable;

use crate::Reference;

/// The most bytes of a table position, or of the padding of a value.
const LONGEST_POSITION: usize = 64;

/// A token's text, and a string's without its quotes.
pub(super) fn content<'a>(token: Token, reference: &Reference<'a>) -> &'a str {
    let text = reference.source().slice(token.span);
    if reference.kind(token).class == TokenClass::String { &text[1..text.len() - 1] } else { text }
}

/// Whether the student's lexeme, value or table position, where there is one, may be that of `token`.
pub(super) fn agrees(token: Token, listed: &ListedToken, reference: &Reference) -> bool {
    let (class, content) = (reference.kind(token).class, content(token, reference));
    if class == TokenClass::End {
        return !listed.code.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("error"));
    }
    if let Some(lexeme) = listed.lexeme {
        let text = reference.source().slice(token.span);
        return lexeme == content || lexeme == text || lexeme == printable(text);
    }
    let Some(attribute) = listed.attribute else { return true };
    is_value(attribute, class, content) || is_position(listed, class)
}

/// Whether `attribute` spells the value of a token of this `class` and `content`.
pub(super) fn is_value(attribute: &str, class: TokenClass, content: &str) -> bool {
    let unescaped = |text: &str| text.replace("\\t", "\t").replace('\\', "");
    // Lining up looks at an attribute many times, so a huge one must be refused at a glance.
    let may_be_it = attribute.len() <= 2 * content.len() + LONGEST_POSITION;
    match class {
        _ if attribute == content => true,
        TokenClass::Name => false,
        TokenClass::Integer | TokenClass::Real | TokenClass::String if !may_be_it => false,
        TokenClass::Integer => {
            let (whole, fraction) = attribute.split_once('.').unwrap_or((attribute, ""));
            fraction.bytes().all(|digit| digit == b'0')
                && whole.parse::<u64>().is_ok_and(|value| content.parse() == Ok(value))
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

/// Whether the attribute can be a place in a table: a number, with whatever tells its table, as in
/// `G0`, `TS2:5` or `(1, 4)`. A name may have no attribute, and a string in quotes is a string.
pub(super) fn is_position(listed: &ListedToken, class: TokenClass) -> bool {
    let Some(attribute) = listed.attribute.filter(|it| it.len() <= LONGEST_POSITION) else {
        return false;
    };
    let has_digit = attribute.contains(|c: char| c.is_ascii_digit());
    match class {
        TokenClass::Name => has_digit || is_number(attribute),
        TokenClass::String => has_digit && !listed.is_quoted,
        _ => false,
    }
}

/// Whether `attribute` is nothing but a number, if it is anything.
pub(super) fn is_number(attribute: &str) -> bool {
    attribute.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-')
}
