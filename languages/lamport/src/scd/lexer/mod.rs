//! From text to tokens.

mod angles;
mod kinds;

use logos::Logos;
use pl1_core::{Diagnostics, Scanner, Span, Text, Token, lexing, text};

use self::angles::Angles;
pub(super) use self::kinds::Kind;
use crate::lexemes;

pub(super) struct Lexer<'a> {
    logos: logos::Lexer<'a, Kind>,
    angles: Angles,
    /// The end of the last token.
    end: usize,
    invariant_start: Option<u32>,
    /// The first token of the invariant, while the mark before it is handed out.
    held: Option<Token<Kind>>,
}

impl Scanner<Kind> for Lexer<'_> {
    fn next_token(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        let token = self.held.take().or_else(|| self.scan(diagnostics));
        let is_reached = |start: &mut u32| token.is_none_or(|it| it.span.start >= *start);
        let Some(start) = self.invariant_start.take_if(is_reached) else { return token };
        self.held = token;
        Some(Token { kind: Kind::Invariant, span: Span { start, end: start } })
    }
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, invariant_start: Option<u32>) -> Self {
        Lexer {
            logos: Kind::lexer(text),
            angles: Angles::default(),
            end: 0,
            invariant_start,
            held: None,
        }
    }

    fn scan(&mut self, diagnostics: &mut Diagnostics) -> Option<Token<Kind>> {
        let valid_if = |kind, is_right| Some(if is_right { kind } else { Kind::Invalid });
        loop {
            let (next, logos) = (self.logos.next()?, &mut self.logos);
            let kind = match next {
                Ok(Kind::Name) => keyword(logos.slice()).or(Some(Kind::Name)),
                Ok(kind @ Kind::IntegerLiteral) => valid_if(
                    kind,
                    lexemes::integer(logos, self.angles.is_after_a_sign(), diagnostics),
                ),
                Ok(kind @ Kind::StringLiteral) => {
                    valid_if(kind, lexemes::string(logos, diagnostics))
                }
                Ok(kind @ Kind::CharLiteral) => {
                    valid_if(kind, lexemes::character(logos, diagnostics))
                }
                Ok(Kind::Invalid) => {
                    let closer = if logos.slice() == "{" { "}" } else { "*/" };
                    (!lexemes::comment(logos, closer, diagnostics)).then_some(Kind::Invalid)
                }
                Ok(Kind::Slash) if logos.remainder().starts_with('/') => {
                    logos.bump(lexing::line_length(logos.remainder()));
                    None
                }
                Err(()) => lexing::take_stray(logos, Kind::Invalid, diagnostics, hint),
                Ok(kind) => Some(kind),
            };
            if let Some(kind) = kind {
                let span = logos.span();
                let gap = &logos.source()[std::mem::replace(&mut self.end, span.end)..span.start];
                let kind = self.angles.settle(kind, gap, logos.remainder());
                return Some(Token { kind, span: span.into() });
            }
        }
    }
}

/// Keywords come in any letter case.
fn keyword(word: &str) -> Option<Kind> {
    if word.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Kind::keyword(&word.to_ascii_lowercase())
    } else {
        Kind::keyword(word)
    }
}

fn hint(_: &str, rest: &str) -> Option<Text> {
    Some(match rest.chars().next()? {
        '&' | '|' | '!' => text!(
            "the logical operators are `and`, `or` and `not`",
            "los operadores lógicos son `and`, `or` y `not`"
        ),
        '}' => text!(
            "this closes no comment: comments do not nest, and a block is `begin ... end`",
            "esto no cierra ningún comentario: los comentarios no se anidan y un bloque es `begin ... end`"
        ),
        '≠' | '≤' | '≥' => text!("write `<>`, `<=` or `>=`", "escribe `<>`, `<=` o `>=`"),
        '⟨' | '⟩' | '〈' | '〉' => text!(
            "an atomic section goes between `<` and `>`",
            "una sección atómica va entre `<` y `>`"
        ),
        _ => return None,
    })
}
