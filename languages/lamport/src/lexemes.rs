//! Strings, characters, integers and comments, which both dialects write alike.
//!
//! Each function takes what is left of the lexeme that logos has begun, and tells whether it is right.

use logos::{Lexer, Logos};
use pl1_core::{Diagnostics, SharedError, Text, lexing};

use crate::errors::LamportError;

/// Takes the text up to and with `closer`, or else all that is left.
fn take_through<'a, K: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, K>, closer: &str) -> bool {
    let rest = lexer.remainder();
    let found = match *closer.as_bytes() {
        [byte] => memchr::memchr(byte, rest.as_bytes()),
        _ => rest.find(closer),
    };
    lexer.bump(found.map_or_else(|| rest.trim_ascii_end().len(), |at| at + closer.len()));
    found.is_some()
}

pub(crate) fn string<'a, K: Logos<'a, Source = str>>(
    lexer: &mut Lexer<'a, K>,
    diagnostics: &mut Diagnostics,
) -> bool {
    let is_closed = take_through(lexer, "\"");
    if !is_closed {
        lexing::unclosed_string(lexer.slice(), lexer.span().into(), diagnostics);
    }
    is_closed
}

pub(crate) fn comment<'a, K: Logos<'a, Source = str>>(
    lexer: &mut Lexer<'a, K>,
    closer: &str,
    diagnostics: &mut Diagnostics,
) -> bool {
    let opener = lexer.span().into();
    let is_closed = take_through(lexer, closer);
    if !is_closed {
        diagnostics.report(opener, SharedError::UnclosedComment);
    }
    is_closed
}

pub(crate) fn character<'a, K: Logos<'a, Source = str>>(
    lexer: &mut Lexer<'a, K>,
    diagnostics: &mut Diagnostics,
) -> bool {
    const LONGEST_ATTEMPT: usize = 80;
    let rest = lexer.remainder().as_bytes();
    if matches!(rest, [only, b'\'', ..] if only.is_ascii() && *only != b'\n') {
        lexer.bump(2);
        return true;
    }
    let mut line = rest.iter().take(LONGEST_ATTEMPT).take_while(|&&byte| byte != b'\n');
    lexer.bump(line.position(|&byte| byte == b'\'').map_or(0, |at| at + 1));
    diagnostics.report(lexer.span().into(), LamportError::BadCharacter);
    false
}

/// A literal has no sign, yet the lowest can only be written with one.
pub(crate) fn integer<'a, K: Logos<'a, Source = str>>(
    lexer: &Lexer<'a, K>,
    is_negated: bool,
    diagnostics: &mut Diagnostics,
) -> bool {
    let (digits, limit) = (lexer.slice(), i32::MAX as u64 + u64::from(is_negated));
    let fits = digits.parse::<u64>().is_ok_and(|value| value <= limit);
    if !fits {
        let fault = SharedError::NumberTooLarge { number: Text::code(digits), limit };
        diagnostics.report(lexer.span().into(), fault);
    }
    fits
}
